"""Turns the model's material names into grades, with the project's overrides."""

from pydantic import Field

from checks.catalogues import grades
from checks.model import materials
from checks.model.common import Frozen
from checks.model.materials import (
    BoltGrade,
    BoltGradeOrName,
    Electrode,
    ElectrodeOrName,
    Steel,
    SteelOrName,
)
from ifc_bridge.parts import Element

_FROM_PROJECT = {"source": "project"}


class Materials(Frozen):
    steel: SteelOrName | None = Field(default=None, description="For parts whose grade is not known")
    bolt: BoltGradeOrName | None = Field(default=None, description="For bolts whose grade is not known")
    electrode: ElectrodeOrName | None = None
    grades: dict[str, SteelOrName] = Field(default={}, description="Steels, by the model's material name")

    def steel_of(self, element: Element) -> Steel:
        if element.grade in self.grades:
            return self.grades[element.grade].model_copy(update=_FROM_PROJECT)
        if grades.steel_name(element.grade):
            return materials.steel(element.grade, "model")
        return self.steel.model_copy(update=_FROM_PROJECT) if self.steel else materials.DEFAULT_STEEL

    def weakest_steel(self, elements: list[Element]) -> Steel:
        return min((self.steel_of(element) for element in elements), key=lambda s: (s.fy_MPa, s.fu_MPa))

    def bolt_grade_of(self, element: Element) -> BoltGrade:
        if grades.bolt_name(element.grade):
            return materials.bolt_grade(element.grade, "model")
        return self.bolt.model_copy(update=_FROM_PROJECT) if self.bolt else materials.DEFAULT_BOLT

    @property
    def weld_metal(self) -> Electrode:
        return (
            self.electrode.model_copy(update=_FROM_PROJECT) if self.electrode else materials.DEFAULT_ELECTRODE
        )
