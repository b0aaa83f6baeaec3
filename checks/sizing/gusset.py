"""Draws a gusset around given lengths of lap, and fastens the bars to it."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from checks.kinds.truss_joint.ends import FAR
from checks.mechanics.plane import Array
from checks.model.common import Codes
from checks.model.truss_joint import Bar, Gusset, TrussJoint
from checks.sizing.fastening import bolt_line, butt_weld, end_distance, lap_welds
from checks.sizing.seating import Seating
from checks.sizing.shop import Shop

_LEDGE = 10.0  # mm of plate beside a bar, for its weld


def build(
    joint: TrussJoint, seating: Seating, thickness: float, laps: dict[str, float], shop: Shop, codes: Codes
) -> TrussJoint:
    """`joint` holds the seated bars. Web bars are bolted if the shop prefers it and bolts fit."""
    host = joint.host
    allowed: BaseGeometry = shapely.box(-FAR, -FAR, FAR, FAR)
    for bar in joint.bars:
        if bar.id in seating.butted:
            allowed = allowed.intersection(shapely.Polygon(_zone(bar, -FAR, FAR, bar.wall_width, FAR)))
    zones, bolts = [], {}
    for bar in joint.bars:
        if bar is host:
            continue
        first, lap, ledge = _first_on_plate(bar, allowed), laps[bar.id], _LEDGE
        bolted = shop.joints == "bolted" and bar.role == "web"
        if bolted and (line := bolt_line(bar, first, lap, shop, thickness, codes)):
            bolts[bar.id] = line
            lap = line.positions_mm[-1][0] + end_distance(line.diameter_mm) - first
            ledge = max(ledge, end_distance(line.diameter_mm) - line.positions_mm[0][1])
        zones.append(_zone(bar, first - _LEDGE, first + lap, -ledge, bar.wall_width + ledge))
    if host.id in seating.butted:
        zones = [shapely.get_coordinates(shapely.Polygon(zone).intersection(allowed)) for zone in zones]
    zones.append(
        _host_zone(host, np.concatenate(zones), laps[host.id], sandwich=len(seating.planes) < host.count)
    )
    outline = _tidy(host, shapely.MultiPoint(np.concatenate(zones)).convex_hull.intersection(allowed))
    plate, bars = shapely.Polygon(outline), []
    for bar in joint.bars:
        if bar.id in bolts:
            bars.append(bar.model_copy(update={"bolts": bolts[bar.id]}))
        elif bar.id in seating.butted:
            bars.append(bar.model_copy(update={"welds": butt_weld(bar, plate)}))
        else:
            welds = lap_welds(bar, plate, thickness, sandwich=len(seating.planes) < len(bar.walls_z))
            bars.append(bar.model_copy(update={"welds": welds}))
    gusset = Gusset(
        outline_mm=outline.tolist(),
        thickness_mm=thickness,
        steel=shop.plate_steel,
        z_mm=seating.planes,
        origin="proposed",
    )
    return joint.model_copy(update={"bars": tuple(bars), "gusset": gusset})


def _zone(bar: Bar, x0: float, x1: float, y0: float, y1: float) -> Array:
    return bar.to_joint([(x0, y0), (x1, y0), (x1, y1), (x0, y1)])


def _first_on_plate(bar: Bar, allowed: BaseGeometry) -> float:
    """The x from which the bar's whole width is where the gusset may be."""
    start = bar.start_mm or 0.0
    edges = [shapely.LineString(bar.to_joint([(start, y), (FAR / 2, y)])) for y in (0, bar.wall_width)]
    inside = [shapely.get_coordinates(edge.intersection(allowed.buffer(0.01))) for edge in edges]
    return max(float(bar.to_bar(points)[:, 0].min()) for points in inside if len(points))


def _host_zone(host: Bar, others: Array, lap: float, *, sandwich: bool) -> Array:
    """Along the host as far as the other bars reach, and at least `lap`.

    On its far side the plate stops short of the edge, clear of purlins; a sandwiched plate must show there.
    """
    x, y = host.to_bar(others).T
    if host.start_mm is None:
        more = max(0.0, lap - float(np.ptp(x))) / 2
        x0, x1 = x.min() - more, x.max() + more
    else:
        x0, x1 = host.start_mm, max(x.max(), max(host.start_mm, 0) + lap)
    far_side = _LEDGE if sandwich else -min(_LEDGE, host.wall_width / 4)
    if y.mean() > host.wall_width / 2:
        return _zone(host, x0, x1, -far_side, host.wall_width + _LEDGE)
    return _zone(host, x0, x1, -_LEDGE, host.wall_width + far_side)


def _tidy(host: Bar, outline: BaseGeometry) -> Array:
    """Corners on whole millimetres along the host and from its toe, without the ones that hardly turn."""
    datum = (0, host.wall_width)
    corners = np.round(host.to_bar(shapely.get_coordinates(outline)) - datum) + datum
    plain = shapely.MultiPoint(corners).convex_hull.simplify(0.3)
    return np.round(host.to_joint(shapely.get_coordinates(plain)[:-1]), 3)
