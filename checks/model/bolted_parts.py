"""The physical pieces of beam ends and truss supports."""

from checks.model.beam_end import BeamEnd, DoubleAngle, FinPlate, MomentEndPlate
from checks.model.bolting import Bolt
from checks.model.parts import joint_parts
from checks.model.pieces import Part, Role, oblong
from checks.model.truss_support import Cap, Seat, TrussSupport
from checks.standards.nbr8800.holes import hole_size


def _hole(bolt: Bolt) -> float:
    return bolt.hole_mm or hole_size(bolt.diameter_mm, bolt.hole, "2008")[0]


def _cut(part: Part, bolt: Bolt) -> Part:
    """A cut file has only round holes, so a slotted plate gets none."""
    return part.model_copy(update={"plate": None}) if bolt.slot_along else part


def beam_end_parts(end: BeamEnd) -> tuple[Part, ...]:
    """An angle counts as a plate, and has no cut file."""
    detail, rows = end.detail, [row - end.detail.top_mm for row in end.detail.rows_mm]
    bolt, weld = Part(type="bolt", origin=detail.bolt_origin), Part(type="weld", origin=detail.weld_origin)
    if isinstance(detail, DoubleAngle):
        on_web = (weld,) * 6 if detail.weld_mm else (bolt,) * len(rows)
        return (Part(type="plate", origin="modelled"),) * 2 + (bolt,) * 2 * len(rows) + on_web
    role: Role = "fin_plate"
    if isinstance(detail, FinPlate):
        lines = detail.columns_mm
    else:
        role, lines = "end_plate", tuple((detail.width_mm + way * detail.gauge_mm) / 2 for way in (-1, 1))
    holes, plate = [(x, y) for x in lines for y in rows], detail.plate
    blank = oblong(
        role,
        detail.width_mm,
        detail.height_mm,
        plate.thickness_mm,
        plate.steel.name,
        holes,
        _hole(detail.bolt),
    )
    runs = 8 if isinstance(detail, MomentEndPlate) else 2  # a flange has one outside and two inside
    return (_cut(blank, detail.bolt), *(bolt,) * len(holes), *(weld,) * runs)


def support_parts(support: TrussSupport) -> tuple[Part, ...]:
    seat, cap, gusset = support.seat, support.column.cap, support.joint.gusset
    holes = [
        (seat.overhang_mm + row, (seat.width_mm + way * seat.gauge_mm) / 2)
        for row in seat.rows_mm
        for way in (-1, 1)
    ]

    def welded(role: Role, plate: Seat | Cap, walls: int) -> list[Part]:
        length, grade = seat.length + 2 * seat.overhang_mm, plate.steel.name
        blank = oblong(role, length, seat.width_mm, plate.thickness_mm, grade, holes, _hole(seat.bolt))
        return [_cut(blank, seat.bolt), *[Part(type="weld", origin=plate.weld_origin)] * 2 * walls]

    return (
        *joint_parts(support.joint),
        *welded("seat", seat, len(gusset.z_mm) if gusset else 0),
        *(welded("cap", cap, 1) if cap else ()),
        *[Part(type="bolt", origin=seat.bolt_origin)] * len(holes),
    )
