"""Lays out welds and bolts for one bar."""

import math

import numpy as np
import shapely

from checks.kinds.by_thickness import standard_hole
from checks.kinds.truss_joint.ends import FAR, bends
from checks.model.common import Codes
from checks.model.truss_joint import Bar, Bolts, Weld
from checks.sizing.shop import Shop
from checks.standards import nbr8800, nbr14762

_SHORTEST_RUN = 20.0  # mm; shorter runs are not worth laying
_NEAR = 0.75  # mm


def round_up(value: float, step: float = 5) -> float:
    return step * math.ceil(value / step - 1e-9)


def _in_bar_axes(bar: Bar, polygon: shapely.Polygon) -> shapely.Polygon:
    return shapely.Polygon(bar.to_bar(shapely.get_coordinates(polygon.exterior)))


def _leg(bar: Bar, support_thickness: float) -> float:
    thinnest = min(bar.wall_thickness, support_thickness)
    return (
        thinnest if thinnest <= nbr14762.THICKEST_SHEET else math.floor(nbr8800.largest_leg(thinnest).value)
    )


def lap_welds(bar: Bar, support: shapely.Polygon, thickness: float, *, sandwich: bool) -> tuple[Weld, ...]:
    """Along the sides of the lap, and across it too where the sides are shorter than the wall is wide.

    A plate sandwiched between two walls has its own edges hidden, so no weld is laid on them.
    """
    near, width, leg = -FAR if bar.start_mm is None else bar.start_mm, bar.wall_width, _leg(bar, thickness)
    lap = _in_bar_axes(bar, support).intersection(shapely.box(near, 0, FAR, width))
    if lap.area < 1:
        return ()
    largest = max(shapely.get_parts(lap), key=lambda part: part.area)
    corners = shapely.get_coordinates(largest.simplify(0.2).exterior)
    thin = min(bar.wall_thickness, thickness) <= nbr14762.THICKEST_SHEET
    shortest = _SHORTEST_RUN if thin else nbr8800.least_fillet_length(leg).value
    sides: list[Weld] = []
    tips: list[Weld] = []
    crossings: list[Weld] = []
    for first, second in zip(corners[:-1].tolist(), corners[1:].tolist(), strict=True):
        (x0, y0), (x1, y1) = sorted([first, second])
        along = abs(y1 - y0) < _NEAR
        on_side = along and min(abs(y0), abs(y0 - width)) < _NEAR
        at_tip = max(x0, x1) < near + _NEAR
        if along:
            x1 = x0 + 5 * math.floor((x1 - x0) / 5 + 0.01)
        if math.hypot(x1 - x0, y1 - y0) < shortest or (sandwich and not (on_side or at_tip)):
            continue
        on_bend = on_side and bar.section.cold_formed and any(abs(y0 - y) < _NEAR for y in bends(bar))
        start, end = np.round([(x0, y0), (x1, y1)], 2).tolist()
        weld = Weld(
            start_mm=start, end_mm=end, leg_mm=leg, type="flare" if on_bend else "fillet", origin="proposed"
        )
        (sides if along else tips if at_tip else crossings).append(weld)
    if len(sides) > 1 and (bar.continuous or min(weld.length for weld in sides) >= width):
        return tuple(sides)
    return (*sides, *(crossings or tips))


def butt_weld(bar: Bar, gusset: shapely.Polygon) -> tuple[Weld, ...]:
    """Along all of the gusset's edge that meets the bar's toe."""
    near, y = -FAR if bar.start_mm is None else bar.start_mm, bar.wall_width
    met = _in_bar_axes(bar, gusset).exterior.intersection(shapely.box(near, y - _NEAR, FAR, y + _NEAR))
    if met.is_empty or met.bounds[2] - met.bounds[0] < _SHORTEST_RUN:
        return ()
    x0, _, x1, _ = np.round(met.bounds, 1).tolist()
    x1 = x0 + math.floor(x1 - x0)
    return (
        Weld(start_mm=(x0, y), end_mm=(x1, y), leg_mm=bar.wall_thickness, type="butt", origin="proposed"),
    )


def bolt_line(bar: Bar, first: float, lap: float, shop: Shop, thickness: float, codes: Codes) -> Bolts | None:
    """At least two bolts within `lap` of x = first, at Vergílio's (2011) margins. None if they do not fit."""
    d = shop.bolt_mm
    hole = round(
        standard_hole(d, codes, thin=min(bar.wall_thickness, thickness) <= nbr14762.THICKEST_SHEET), 2
    )
    from_bend = 2 * bar.section.thickness_mm + hole / 2
    from_toe = (
        from_bend if len(bends(bar)) == 2 else max(d + hole / 2, nbr8800.least_edge(d, codes.nbr8800).value)
    )
    low, high = math.ceil(from_bend + 0.6 * d), math.floor(bar.wall_width - from_toe)  # room for the nut
    if low > high:
        return None
    y = min(max(round(bar.centroid_y), low), high)
    end, pitch = end_distance(d), round_up(3 * d + 1.5)
    count = max(2, 1 + int((lap - 2 * end) // pitch))
    positions = tuple((first + end + i * pitch, y) for i in range(count))
    return Bolts(
        diameter_mm=d, hole_mm=hole, positions_mm=positions, grade=shop.bolt_grade, origin="proposed"
    )


def end_distance(d: float) -> float:
    return round_up(1.85 * d)
