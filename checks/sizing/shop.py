"""What a shop prefers to build with."""

from typing import Literal

from pydantic import Field

from checks.model.common import Frozen, Size
from checks.model.materials import BoltGradeOrName, SteelOrName, bolt_grade, steel


class Shop(Frozen):
    joints: Literal["welded", "bolted"] = "welded"
    plates_mm: tuple[Size, ...] = Field(default=(4.75, 6.35, 8.0, 9.5, 12.5), min_length=1, max_length=20)
    plate_steel: SteelOrName = steel("A36", "project")
    bolt_mm: Size = 12.7
    bolt_grade: BoltGradeOrName = bolt_grade("A325", "project")
