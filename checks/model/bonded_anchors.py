"""A group of bonded anchors, and the data of the product. The axes are those of `anchorage`."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from checks.model.anchorage import (
    AnchorForce,
    AnchorGroup,
    ConcreteMember,
    ConcreteState,
    Side,
    refuse_misfits,
)
from checks.model.common import Distance, Frozen, Outline, Size, Strength

Bond = Annotated[float, Field(ge=0.1, le=50)]
Flexibility = Annotated[float, Field(gt=0, le=10)]


class ProductSize(Frozen):
    """What an approval gives for one diameter at one embedment. Whatever is absent is asked for by name."""

    diameter_mm: Size
    embedment_mm: Size
    bond_cracked_MPa: Bond | None = Field(default=None, description="τRk,cr in C20/25")
    bond_uncracked_MPa: Bond | None = Field(default=None, description="τRk,ucr in C20/25; always needed")
    least_edge_mm: Size | None = Field(default=None, description="cmin")
    least_spacing_mm: Size | None = Field(default=None, description="smin")
    least_depth_mm: Size | None = Field(default=None, description="hmin")
    splitting_edge_mm: Size | None = Field(default=None, description="ccr,sp")
    splitting_spacing_mm: Size | None = Field(default=None, description="scr,sp")
    tension_mm_per_kN: Flexibility | None = Field(default=None, description="Displacement of one anchor")
    shear_mm_per_kN: Flexibility | None = None

    @model_validator(mode="after")
    def _cracks_do_not_help(self) -> Self:
        if (self.bond_cracked_MPa or 0) > (self.bond_uncracked_MPa or float("inf")):
            raise ValueError("bond_cracked_MPa is greater than bond_uncracked_MPa")
        return self


class ClassFactor(Frozen):
    """ψc: what the approval multiplies the bond strength by, from this class of concrete up."""

    fck_MPa: Strength
    factor: float = Field(ge=1, le=2)


class BondedProduct(Frozen):
    name: str = Field(min_length=1)
    approval: str = Field(default="", description="The document that the values come from")
    placeholder: bool = Field(default=False, description="The values are not real, so nothing can pass")
    installation_factor: float = Field(default=1.4, ge=1, le=1.4, description="γ2 in tension")
    class_factors: tuple[ClassFactor, ...] = ()
    sizes: tuple[ProductSize, ...] = ()

    def size_for(self, anchors: AnchorGroup) -> ProductSize | None:
        fitting = (
            size
            for size in self.sizes
            if abs(size.diameter_mm - anchors.diameter_mm) <= 0.1
            and abs(size.embedment_mm - anchors.embedment_mm) <= 0.5
        )
        return next(fitting, None)

    @model_validator(mode="after")
    def _lists_each_size_once(self) -> Self:
        if len({(size.diameter_mm, size.embedment_mm) for size in self.sizes}) < len(self.sizes):
            raise ValueError("sizes: two have the same diameter_mm and embedment_mm")
        return self


class BondedGroup(AnchorGroup):
    hole_mm: Size | None = Field(default=None, description="df, in the plate; needed for shear")
    plate_thickness_mm: Size | None = Field(default=None, description="Needed for shear with a lever arm")

    @model_validator(mode="after")
    def _fits_its_hole(self) -> Self:
        if self.hole_mm and self.hole_mm < self.diameter_mm:
            raise ValueError("hole_mm is smaller than diameter_mm")
        return self


class SupplementaryBars(Frozen):
    """Stirrups or hooked bars, the same for each anchor and symmetric about it."""

    diameter_mm: Annotated[float, Field(ge=4, le=40)]
    legs: int = Field(ge=1, le=20, description="For each anchor")
    fyk_MPa: Strength = 500
    distance_mm: Size = Field(description="From the anchor to its farthest leg")
    inside_mm: Size = Field(description="l1, anchored inside the breakout body")
    outside_mm: Size = Field(description="Straight length beyond the failure surface")
    good_bond: bool = False
    surface_mm2: Distance = Field(default=0, description="Surface bars that hold each anchor's struts")


class EdgeBars(SupplementaryBars):
    edges: tuple[Side, ...] = Field(min_length=1, description="The edges that they hold back")
    offset_mm: Distance = Field(description="es, from their axis to the line of the shear")
    useful_depth_mm: Size = Field(description="Of the member")


class BondedOptions(ConcreteState):
    """What is the engineer's to say. It can sit in a project file, and its defaults are the safe ones."""

    product: BondedProduct | None = None
    static: bool = Field(default=True, description="False for cyclic, impact or seismic actions")
    open_reinforcement: bool = Field(
        default=False, description="Surface bars are 150 mm apart, or 100 mm if no thicker than 10 mm"
    )
    crack_control: bool = Field(default=False, description="Bars keep splitting cracks within 0.3 mm")
    neighbour_mm: Size | None = Field(default=None, description="To the nearest anchor of another group")
    holes_filled: bool = False
    grout_MPa: Strength | None = None
    bears_through_plate: bool = Field(default=True, description="The anchor touches the plate's whole depth")
    nut_on_concrete: bool = False
    rotation_restrained: bool = False
    interaction: Literal["linear", "power"] = "linear"
    load_factor: float = Field(default=1, ge=1, le=2, description="Design over service forces")
    largest_displacement_mm: Annotated[float, Field(gt=0, le=100)] | None = None
    tension_bars: SupplementaryBars | None = None
    shear_bars: EdgeBars | None = None


class Slots(Frozen):
    anchors: tuple[int, ...] = Field(min_length=1, description="Counted from 1, in the order of positions_mm")
    along: Literal["x", "y"]


class BondedAnchors(Frozen):
    kind: Literal["bonded_anchors"] = "bonded_anchors"
    anchors: BondedGroup
    concrete: ConcreteMember
    product: BondedProduct | None = None
    plate_outline_mm: Outline | None = Field(default=None, description="Needed where the plate bears")
    slots: Slots | None = None
    forces: tuple[AnchorForce, ...] = ()
    options: BondedOptions = BondedOptions()

    @model_validator(mode="after")
    def _fits(self) -> Self:
        refuse_misfits(self.anchors, self.concrete, self.plate_outline_mm)
        if self.product and self.options.product:
            raise ValueError("give `product` or `options.product`, not both")
        if self.slots and not set(self.slots.anchors) < set(range(1, len(self.anchors.positions_mm) + 1)):
            raise ValueError("slots.anchors must be some of the anchors, counted from 1, and not all")
        return self
