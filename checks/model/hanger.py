"""A bar hung from a beam's flange, by a welded plate or by a bolted tee or pair of angles."""

from typing import Literal, Self

from pydantic import Field, model_validator

from checks.model.bolting import Bolt, MinimumForce, Plate, Rows, require, require_gauge, require_rows
from checks.model.common import Distance, Force, Frozen, Size
from checks.model.materials import DEFAULT_ELECTRODE, DEFAULT_STEEL, ElectrodeOrName, SteelOrName
from checks.model.section import Section
from checks.model.support import Support


class Stem(Plate):
    """The part of a head that hangs down. An angle's other leg is as thick."""

    length_mm: Size = Field(description="Horizontally, in its own plane")
    depth_mm: Size = Field(description="From the support's face to its lower edge")


class WeldedHead(Stem):
    type: Literal["plate"]
    weld_mm: Size = Field(description="Leg of the fillet on each face")
    across: bool = Field(default=False, description="Whether it lies across the flange, not under the web")

    @property
    def taken(self) -> float:
        """The depth that the bar cannot reach."""
        return self.weld_mm


class BoltedHead(Stem):
    """Its stem lies under the support's web."""

    type: Literal["tee", "angles"]
    width_mm: Size = Field(description="Across the support, from toe to toe")
    flange_mm: Size | None = Field(default=None, description="A tee's flange, where it differs from its stem")
    weld_mm: Size | None = Field(default=None, description="Leg of the two fillets of a tee made of plates")
    bolt: Bolt
    gauge_mm: Size = Field(description="Between the two lines of bolts")
    rows_mm: Rows = Field(description="From one end of the head")

    @property
    def flange(self) -> float:
        return self.flange_mm or self.thickness_mm

    @property
    def taken(self) -> float:
        return self.flange + (self.weld_mm or 0)

    @model_validator(mode="after")
    def _holes_fit(self) -> Self:
        require_rows(self.rows_mm, 0, self.length_mm, self.bolt)
        mirrored = zip(sorted(self.rows_mm), sorted(self.rows_mm, reverse=True), strict=True)
        even = all(abs(a + b - self.length_mm) <= 1 for a, b in mirrored)
        require(even, "rows_mm must be symmetric about the middle of length_mm")
        require(
            self.type == "tee" or not (self.flange_mm or self.weld_mm), "flange_mm and weld_mm are a tee's"
        )
        return self


class HungBar(Frozen):
    """Two angles or flats beside a stem, or one flat between angles, on a line of bolts down the middle."""

    section: Section
    steel: SteelOrName = DEFAULT_STEEL
    bolt: Bolt
    count: int = Field(default=1, ge=1, le=30, description="Of bolts")
    pitch_mm: Distance = 0
    end_mm: Size = Field(description="From the bar's end to the highest bolt")
    edge_mm: Size = Field(description="From the stem's lower edge to the lowest bolt")
    gauge_mm: Size | None = Field(default=None, description="From an angle's heel; by default mid-width")

    @property
    def gauge(self) -> float:
        return self.gauge_mm or self.section.depth_mm / 2

    @model_validator(mode="after")
    def _holes_fit(self) -> Self:
        hole, section = self.bolt.least_hole, self.section
        heel = section.flange_thickness if section.shape == "L" else 0
        require(self.count == 1 or self.pitch_mm > hole, "pitch_mm: two holes overlap")
        require(min(self.end_mm, self.edge_mm) > hole / 2, "end_mm or edge_mm puts a hole off the part")
        require(section.thickness_mm <= section.width_mm, "section: thickness_mm is more than width_mm")
        require(section.shape == "L" or self.gauge_mm is None, "gauge_mm is for angles only")
        require_rows((self.gauge,), heel, section.depth_mm - heel, self.bolt, "gauge_mm")
        return self


class Hanger(Frozen):
    kind: Literal["hanger"] = "hanger"
    head: WeldedHead | BoltedHead = Field(discriminator="type")
    bar: HungBar | None = None
    support: Support | None = None
    electrode: ElectrodeOrName = DEFAULT_ELECTRODE
    forces: tuple[Force, ...] = Field(default=(), max_length=500)
    minimum_force: MinimumForce = True

    @property
    def between_bolts(self) -> float:
        """The thickness of all that hangs between the head's two lines of bolts."""
        if self.head.type != "angles":
            return self.head.thickness_mm
        return 2 * self.head.thickness_mm + (self.bar.section.thickness_mm if self.bar else 0)

    @model_validator(mode="after")
    def _parts_fit(self) -> Self:
        head, bar, support = self.head, self.bar, self.support
        if bar:
            reach = bar.edge_mm + (bar.count - 1) * bar.pitch_mm + bar.end_mm
            require(reach <= head.depth_mm - head.taken, "head.depth_mm is too short for the bar's bolts")
            require(head.length_mm > bar.bolt.least_hole, "head.length_mm is too short for the bar's holes")
        if isinstance(head, BoltedHead):
            require_gauge(head.gauge_mm, self.between_bolts, head.width_mm, head.bolt)
            if support:
                require_gauge(
                    head.gauge_mm, support.section.thickness_mm, support.section.width_mm, head.bolt
                )
        elif support and head.across:
            require(
                head.length_mm <= support.section.width_mm, "head.length_mm overhangs the support's flange"
            )
        return self
