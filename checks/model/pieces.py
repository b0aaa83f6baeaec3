"""One physical piece of a connection."""

from typing import Annotated, Literal

from pydantic import Field

from checks.model.common import Frozen, Origin, Point

Role = Literal[
    "gusset", "packing", "base_plate", "washer", "lug", "cover", "end_plate", "fin_plate", "seat", "cap",
    "loose_washer", "other",
]  # fmt: skip


class Hole(Frozen):
    centre_mm: Point
    diameter_mm: float


class FlatPlate(Frozen):
    """What is cut from sheet. A gusset, its packing and a base plate are in the connection's axes."""

    role: Role
    outline_mm: tuple[Point, ...]
    holes: tuple[Hole, ...]
    thickness_mm: float
    grade: str


class Part(Frozen):
    type: Literal["plate", "bolt", "anchor", "weld"]
    origin: Origin
    plate: FlatPlate | None = None


OtherParts = Annotated[
    tuple[Part, ...], Field(description="Parts that are listed and cut, and that no check counts")
]


def oblong(
    role: Role, length: float, width: float, thickness: float, grade: str, holes: list[Point], hole: float
) -> Part:
    """A modelled rectangular plate, with its holes measured from a corner."""
    plate = FlatPlate(
        role=role,
        outline_mm=((0, 0), (length, 0), (length, width), (0, width)),
        holes=tuple(Hole(centre_mm=centre, diameter_mm=hole) for centre in holes),
        thickness_mm=thickness,
        grade=grade,
    )
    return Part(type="plate", origin="modelled", plate=plate)
