"""What stands round a column's foot: its welds, stiffeners and braces."""

import numpy as np
import shapely

from checks.model.column_base import Brace, ColumnWelds
from ifc_bridge.parts import Array, Bar, Element, Plate
from ifc_bridge.recognise.found import Station
from ifc_bridge.recognise.members import ALIGNED, Member
from ifc_bridge.recognise.space import norm
from ifc_bridge.recognise.surroundings import Surroundings, corners_of

FOOT_PLAY = 25.0  # mm by which a column may stop short of its plate
_TOUCHING = 3.0


def is_boxed(column: Member) -> bool:
    """Two channels whose toes meet."""
    if len(column.bars) != 2 or column.section.shape not in ("U", "Ue"):
        return False
    one, other = column.bars
    apart = float((other.start - one.start) @ one.y_axis)
    return bool(abs(apart - 2 * one.outline.bounds[2]) <= _TOUCHING)


def station_at(bar: Bar, point: Array, id: str) -> Station:
    """The bar's end that is nearer to the point."""
    at = 0.0 if norm(bar.start - point) < norm(bar.end - point) else bar.length
    return Station(id, bar.element, bar.length, at, (at - FOOT_PLAY, at + FOOT_PLAY))


def braces_at(
    members: list[Member], column_id: str, point: Array, axes: Array, reach: float
) -> tuple[tuple[Brace, ...], list[Station], list[Element]]:
    """The bars that end at a base, where to look up their forces, and the bars that only pass by."""
    braces: list[Brace] = []
    stations, passing = [], []
    for bar in sorted(
        (bar for member in members for bar in member.bars), key=lambda bar: bar.element.step_id
    ):
        near, far = sorted((bar.start, bar.end), key=lambda end: norm(end - point))
        if norm(near - point) > reach:
            passing.append(bar.element)
            continue
        id = bar.element.global_id
        id += f"#{bar.element.step_id}" if id in (column_id, *(each.id for each in braces)) else ""
        direction, end = np.round(axes @ (far - near) / bar.length, 5), np.round(axes @ (near - point), 1)
        braces.append(Brace(id=id, direction=(direction + 0.0).tolist(), point_mm=(end + 0.0).tolist()))
        stations.append(station_at(bar, point, id))
    return tuple(braces), stations, passing


def plates_on_edge(base: Plate, point: Array, around: Surroundings) -> tuple[list[Element], list[Element]]:
    """Upright plates that stand on the base plate, and those that hang under it."""
    corners = corners_of(base)
    plan, above, below = shapely.MultiPoint(corners[:, :2]).convex_hull, [], []
    for plate in around.plates.around(corners, _TOUCHING):
        own = corners_of(plate)
        if abs(plate.normal[2]) < 0.5 and plan.intersects(shapely.MultiPoint(own[:, :2]).convex_hull):
            if own[:, 2].max() > point[2] + base.thickness + _TOUCHING:
                above.append(plate.element)
            else:
                below.append(plate.element)
    return above, below


def column_welds(column: Member, around: Surroundings) -> tuple[ColumnWelds | None, list[Element]]:
    """The welds at the foot, which are measured only if they go all round a section of flat walls."""
    foot, section, boxed = column.foot, column.section, is_boxed(column)
    reach = max(column.size / 2, section.width_mm * (section.shape in ("U", "Ue")))
    beads = [
        bead
        for bead in around.beads.near(foot, reach + FOOT_PLAY)
        if max(abs(bead.start[2] - foot[2]), abs(bead.end[2] - foot[2])) < FOOT_PLAY
    ]
    others = [item for item in around.leftovers.near(foot, reach) if item.reason == "unmeasured_weld"]
    elements = [bead.element for bead in beads] + [item.element for item in others]
    if section.shape not in ("I", "U", "Ue", "RHS"):
        return None, elements
    # Four runs of a section's width, which a boxed pair has on the outside of its two channels.
    flanges = (2 if section.shape == "RHS" else 4) * section.width_mm
    webs = 2 * (section.depth_mm - (0 if boxed or section.shape == "RHS" else 2 * section.flange_thickness))
    legs = []
    for axis, needed in ((column.bars[0].y_axis, flanges), (column.bars[0].z_axis, webs)):
        runs = [
            bead
            for bead in beads
            if abs((bead.end - bead.start) @ axis) > ALIGNED * norm(bead.end - bead.start)
        ]
        length = sum(norm(bead.end - bead.start) for bead in runs)
        if length < 0.85 * needed:
            return None, elements
        legs.append(
            round(min(bead.leg for bead in runs) * min(1.0, length / (needed - 2 * section.thickness_mm)), 1)
        )
    return ColumnWelds(flange_leg_mm=legs[0], web_leg_mm=legs[1]), elements
