"""A column base.

Base axes: the origin is on the column's axis, at the underside of the plate. x runs along the column's
depth, so My and Vz act in the x-z plane; y runs along its width, and z points up.
"""

from typing import Literal, Self

import shapely
from pydantic import Field, model_validator
from shapely import affinity

from checks.catalogues.grades import WEAKEST_FCK
from checks.mechanics.sections import outline
from checks.model.common import Distance, Force, Frozen, Origin, Outline, Point, Size, Source, Strength
from checks.model.materials import DEFAULT_ELECTRODE, DEFAULT_STEEL, ElectrodeOrName, SteelOrName
from checks.model.section import Section


class Column(Frozen):
    id: str = "column"
    section: Section
    steel: SteelOrName = DEFAULT_STEEL
    forces: tuple[Force, ...] = Field(default=(), description="At the foot")

    @property
    def footprint(self) -> shapely.Polygon:
        """The section in base axes."""
        shape = outline(self.section)
        return affinity.affine_transform(shape, [0, 1, 1, 0, -shape.centroid.y, -shape.centroid.x])


class BasePlate(Frozen):
    """Its holes are those of the anchors."""

    outline_mm: Outline
    thickness_mm: Size
    steel: SteelOrName = DEFAULT_STEEL
    origin: Origin = "modelled"

    @property
    def polygon(self) -> shapely.Polygon:
        return shapely.Polygon(self.outline_mm)


class Anchor(Frozen):
    position_mm: Point
    diameter_mm: Size
    hole_mm: Size
    below_mm: Size = Field(description="From the plate's underside down to the rod's lowest point")
    above_mm: Size = Field(description="From the plate's underside up to the rod's top")
    end: Literal["straight", "hooked", "headed"] = "straight"
    hook_mm: Point = Field(default=(0, 0), description="From the shank's axis to the hook's tip, in plan")
    hook_rise_mm: Distance = Field(default=0, description="Of the hook's tip over the lowest point")
    steel: SteelOrName = DEFAULT_STEEL
    origin: Origin = "modelled"

    @model_validator(mode="after")
    def _fits_its_hole(self) -> Self:
        if self.hole_mm < self.diameter_mm:
            raise ValueError("hole_mm is smaller than diameter_mm")
        return self


class ColumnWelds(Frozen):
    """Fillets on both sides of each flange and of the web."""

    flange_leg_mm: Size
    web_leg_mm: Size
    origin: Origin = "modelled"


class Washers(Frozen):
    """Square washers with standard holes, one on each anchor and welded to the plate, to pass on shear."""

    side_mm: Size
    thickness_mm: Size
    hole_mm: Size
    leg_mm: Size
    steel: SteelOrName = DEFAULT_STEEL
    origin: Origin = "modelled"


class Concrete(Frozen):
    fck_MPa: Strength
    outline_mm: Outline | None = Field(default=None, description="Its top face; without it, A2 = A1")
    depth_mm: Size | None = None
    grout_mm: Distance = Field(default=0, description="From its top face to the plate's underside")
    source: Source = Field(default="input", description="Of fck_MPa")


class ColumnBase(Frozen):
    kind: Literal["column_base"] = "column_base"
    column: Column
    plate: BasePlate
    anchors: tuple[Anchor, ...] = Field(default=(), max_length=100)
    welds: ColumnWelds | None = None
    washers: Washers | None = None
    concrete: Concrete | None = None
    electrode: ElectrodeOrName = DEFAULT_ELECTRODE

    @property
    def fck(self) -> float:
        return self.concrete.fck_MPa if self.concrete else WEAKEST_FCK

    @property
    def centred_width(self) -> float:
        """As much of the plate's width as is centred on the column's web."""
        _, left, _, right = self.plate.polygon.bounds
        return 2 * min(-left, right)

    @model_validator(mode="after")
    def _stands_on_its_plate(self) -> Self:
        if not self.plate.polygon.contains(shapely.Point(0, 0)):
            raise ValueError("plate.outline_mm does not surround the column's axis at (0, 0)")
        for anchor in self.anchors:
            if not self.plate.polygon.contains(shapely.Point(anchor.position_mm)):
                raise ValueError(f"anchors: position_mm {anchor.position_mm} is outside the plate")
        if len({anchor.position_mm for anchor in self.anchors}) < len(self.anchors):
            raise ValueError("anchors: two have the same position_mm")
        return self
