"""Materials. Each can be given by its catalogue name alone, and records where it came from."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, model_validator

from checks.catalogues import grades
from checks.model.common import Frozen, Source, Strength


class Steel(Frozen):
    name: str = ""
    fy_MPa: Strength
    fu_MPa: Strength
    source: Source = "input"

    @model_validator(mode="after")
    def _yields_before_it_breaks(self) -> Self:
        if self.fy_MPa > self.fu_MPa:
            raise ValueError("fy_MPa is greater than fu_MPa")
        return self


class BoltGrade(Frozen):
    name: str = ""
    fub_MPa: Strength
    high_strength: bool = False
    source: Source = "input"


class Electrode(Frozen):
    name: str = ""
    fw_MPa: Strength
    source: Source = "input"


def _unknown(what: str, text: str, known: Any) -> ValueError:
    return ValueError(f"unknown {what} {text!r}; use one of {', '.join(known)}, or give its strengths")


def steel(text: str, source: Source = "input") -> Steel:
    name = grades.steel_name(text)
    if name is None:
        raise _unknown("steel", text, grades.STEELS)
    fy, fu = grades.STEELS[name]
    return Steel(name=name, fy_MPa=fy, fu_MPa=fu, source=source)


def bolt_grade(text: str, source: Source = "input") -> BoltGrade:
    name = grades.bolt_name(text)
    if name is None:
        raise _unknown("bolt grade", text, grades.BOLTS)
    fub, high_strength = grades.BOLTS[name]
    return BoltGrade(name=name, fub_MPa=fub, high_strength=high_strength, source=source)


def electrode(text: str, source: Source = "input") -> Electrode:
    name = text.strip().upper()[:3]
    if name not in grades.ELECTRODES:
        raise _unknown("electrode", text, grades.ELECTRODES)
    return Electrode(name=name, fw_MPa=grades.ELECTRODES[name], source=source)


def _by_name(look_up: Any, model: type[Frozen]) -> BeforeValidator:
    return BeforeValidator(
        lambda value: look_up(value) if isinstance(value, str) else value,
        json_schema_input_type=model | str,
    )


SteelOrName = Annotated[Steel, _by_name(steel, Steel)]
BoltGradeOrName = Annotated[BoltGrade, _by_name(bolt_grade, BoltGrade)]
ElectrodeOrName = Annotated[Electrode, _by_name(electrode, Electrode)]

DEFAULT_STEEL = steel(grades.WEAKEST_STEEL, "default")
DEFAULT_BOLT = bolt_grade(grades.WEAKEST_BOLT, "default")
DEFAULT_ELECTRODE = electrode(grades.WEAKEST_ELECTRODE, "default")
