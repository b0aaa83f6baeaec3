"""A single angle in compression, loaded through one leg at both ends."""

from typing import Literal, Self

from pydantic import Field, model_validator

from checks.model.common import Force, Frozen, Size
from checks.model.materials import DEFAULT_STEEL, SteelOrName
from checks.model.section import Section


class SingleAngle(Frozen):
    kind: Literal["single_angle"] = "single_angle"
    section: Section = Field(description="Its depth_mm is the attached leg")
    steel: SteelOrName = DEFAULT_STEEL
    length_mm: Size = Field(description="Between the work points on the chords' axes")
    truss: Literal["plane", "space"] = Field(
        default="plane", description="Its neighbours must be on the same side of the gussets or chords"
    )
    ends: Literal["welded", "two_or_more_bolts", "one_bolt"]
    forces: tuple[Force, ...] = ()

    @model_validator(mode="after")
    def _is_an_angle(self) -> Self:
        if self.section.shape != "L":
            raise ValueError("section.shape must be L")
        return self
