"""Marks, hashed from what is drawn: equal connections and equal plates share one.

Numbers are put on a grid first. Its cells are small enough to tell apart anything that differs by 1 mm, and
their borders avoid round values, so that noise about a round value stays within one cell.
"""

import hashlib
import math
import string
from collections.abc import Iterable, Sequence
from functools import lru_cache

from checks.kinds import Drawn, parts
from checks.model.column_base import ColumnBase
from checks.model.materials import Steel
from checks.model.parts import FlatPlate
from checks.model.section import Section
from checks.model.truss_joint import Bar, TrussJoint
from dxf_export.flat import on_longest_edges

_DIGITS = string.digits + string.ascii_uppercase
_MARK_LENGTH = 8  # enough that two different plates do not, in practice, share a mark

Content = tuple[object, ...]


def detail_mark(connection: Drawn) -> str:
    plates = sorted(plate_mark(part.plate) for part in parts(connection) if part.plate)
    common = (plates, connection.electrode.name, round(connection.electrode.fw_MPa))
    if isinstance(connection, ColumnBase):
        return "B-" + _digest((_base(connection), common))
    return "J-" + _digest((_joint(connection), common))


@lru_cache(maxsize=4096)
def plate_mark(plate: FlatPlate) -> str:
    diameters = [_size(hole.diameter_mm) for hole in plate.holes]
    shape = min(
        (
            [_point(corner) for corner in laid.outline.tolist()],
            sorted(zip(map(_point, laid.centres.tolist()), diameters, strict=True)),
        )
        for laid in on_longest_edges(plate, tolerance=0.3)
    )
    return "P-" + _digest((shape, _size(plate.thickness_mm), plate.grade))


def _digest(content: Content) -> str:
    number = int.from_bytes(hashlib.sha256(ascii(content).encode()).digest())
    return "".join(_DIGITS[number // 36**place % 36] for place in range(_MARK_LENGTH))


def _length(value: float) -> int:
    return math.floor(value + 0.2629)


def _size(value: float) -> int:
    """Thicknesses, diameters and legs, whose commercial sizes are tenths of a millimetre apart."""
    return _length(10 * value)


def _point(point: Sequence[float]) -> tuple[int, int]:
    """On a half-millimetre grid, since a step of 1 mm along a diagonal is only 0.7 mm along each axis."""
    return math.floor(2 * point[0] + 0.4871), math.floor(2 * point[1] + 0.4871)


def _unordered(contents: Iterable[object]) -> list[str]:
    return sorted(map(ascii, contents))


def _steel(steel: Steel) -> Content:
    return steel.name, round(steel.fy_MPa), round(steel.fu_MPa)


def _section(section: Section) -> Content:
    lengths = [_length(value) for value in (section.depth_mm, section.width_mm, section.lip_mm)]
    sizes = _size(section.thickness_mm), _size(section.flange_thickness)
    return section.shape, section.name, section.cold_formed, lengths, sizes


def _joint(joint: TrussJoint) -> Content:
    bars = _unordered(map(_bar, joint.bars))
    if not (gusset := joint.gusset):
        return (bars,)
    planes = sorted(map(_length, gusset.z_mm))
    return bars, sorted(map(_point, gusset.outline_mm)), planes, _steel(gusset.steel), gusset.origin


def _bar(bar: Bar) -> Content:
    """A continuous bar reads the same from either end."""
    tenths = _size(bar.angle_deg) % 3600
    way = -1 if bar.continuous and tenths >= 1800 else 1
    place = (
        tenths % 1800 if bar.continuous else tenths,
        (bar.heel == "left") == (way == 1),
        None if bar.start_mm is None else _length(bar.start_mm),
        [_length(value) for value in (way * bar.offset_mm, bar.extended_mm, bar.z_mm, bar.gap_mm)],
        bar.legs,
        _size(bar.packing_mm),
    )
    welds = _unordered(
        (
            sorted((_length(way * x), _length(y)) for x, y in (weld.start_mm, weld.end_mm)),
            _size(weld.leg_mm),
            weld.type,
            weld.origin,
        )
        for weld in bar.welds
    )
    bolts = bar.bolts and (
        sorted(_point((way * x, y)) for x, y in bar.bolts.positions_mm),
        (_size(bar.bolts.diameter_mm), _size(bar.bolts.hole_mm)),
        (bar.bolts.grade.name, round(bar.bolts.grade.fub_MPa)),
        (bar.bolts.threads_in_shear, bar.bolts.through, bar.bolts.origin),
    )
    return _section(bar.section), _steel(bar.steel), bar.attached_by, bar.count, place, welds, bolts


def _base(base: ColumnBase) -> Content:
    plate, welds, washers, concrete = base.plate, base.welds, base.washers, base.concrete
    anchors = _unordered(
        (
            (_point(anchor.position_mm), _size(anchor.diameter_mm), _point(anchor.hook_mm)),
            [_length(value) for value in (anchor.below_mm, anchor.above_mm, anchor.hook_rise_mm)],
            (_size(anchor.hole_mm), anchor.end, _steel(anchor.steel), anchor.origin),
        )
        for anchor in base.anchors
    )
    return (
        (_section(base.column.section), _steel(base.column.steel), base.column.boxed),
        (sorted(map(_point, plate.outline_mm)), _steel(plate.steel), plate.origin, plate.stiffened),
        (anchors, bool(base.bonded)),
        base.lug and (base.lug.faces, _size(base.lug.leg_mm), _steel(base.lug.steel), base.lug.origin),
        welds and (_size(welds.flange_leg_mm), _size(welds.web_leg_mm), welds.origin),
        washers and (_size(washers.leg_mm), _steel(washers.steel), washers.origin),
        concrete
        and (
            sorted(map(_point, concrete.outline_mm or ())),
            (_size(concrete.fck_MPa), _length(concrete.depth_mm or 0), _length(concrete.grout_mm)),
        ),
    )
