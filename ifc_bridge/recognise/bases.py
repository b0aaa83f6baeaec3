"""Finds column bases, and measures their plates, anchors and concrete."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from pydantic import ValidationError

from checks.catalogues import grades
from checks.model.column_base import Anchor, BasePlate, Column, ColumnBase, Concrete
from checks.model.materials import Steel
from checks.standards import nbr8800
from checks.verdict import Note
from checks.wording.notes import note
from ifc_bridge.parts import Array, Block, Element, Plate
from ifc_bridge.recognise.base_fittings import (
    FOOT_PLAY,
    braces_at,
    column_welds,
    is_boxed,
    plates_on_edge,
    station_at,
)
from ifc_bridge.recognise.found import Found, as_point, impossible, in_order, names, place_id
from ifc_bridge.recognise.members import ALIGNED, Member
from ifc_bridge.recognise.space import UP, nearest_on, norm
from ifc_bridge.recognise.surroundings import Surroundings, corners_of

_SHORTEST_COLUMN = 300.0  # mm
_THICKEST_GROUT = 150.0
_NEAR_THE_GROUND = 1500.0  # mm over the model's lowest bar, within which a bare foot is a base
_AT_THE_FOOT = 300.0


@dataclass(frozen=True)
class _Rod:
    """Anything that passes through a plate as an anchor does."""

    element: Element
    path: Array
    diameter: float
    end: str
    hole: float | None = None


def find_bases(members: list[Member], around: Surroundings) -> Iterator[tuple[Member, Found]]:
    for member in members:
        if not member.is_upright or member.length < _SHORTEST_COLUMN or member.section.shape == "rod":
            continue
        plates = _plates_under(member, around)
        point = member.foot.copy()
        if plates:
            point[2] = plates[0].origin[2] - plates[0].thickness / 2
        block = _concrete_under(point, around)
        if _is_in_a_chord(member, point, around) or (not block and _stands_on_steel(member, point, around)):
            continue
        if plates:
            yield member, _measure(member, point, plates, block, around)
        elif block or (member.foot[2] < around.lowest + _NEAR_THE_GROUND and not _beside(member, around)):
            elements = in_order(member.elements + ([block.element] if block else []))
            notes = (note("no_base_plate"),)
            yield (
                member,
                Found(place_id("CB", point), "column_base", None, as_point(point), elements, None, (), notes),
            )


def _plates_under(column: Member, around: Surroundings) -> list[Plate]:
    """Level plates at the foot, the largest first."""
    foot, found = column.foot, []
    for plate in around.plates.near(foot, FOOT_PLAY):
        spot = shapely.Point(np.array([plate.x_axis, plate.y_axis]) @ (foot - plate.origin))
        if abs(plate.normal[2]) > ALIGNED and shapely.Polygon(plate.outline.exterior).contains(spot):
            found.append(plate)
    return sorted(found, key=lambda plate: (-round(plate.outline.area), plate.element.step_id))


def _beside(column: Member, around: Surroundings) -> list[Member]:
    """The other members that reach the column's foot."""
    reach = _AT_THE_FOOT + column.size / 2
    near = around.members.near(column.foot, reach)
    return [other for other in near if other is not column and other.distance(column.foot) < reach]


def _standing_on(plate: Plate, around: Surroundings) -> list[Member]:
    """The members, other than anchors, that end on the plate or just over it."""
    corners = corners_of(plate)
    plan, underside = shapely.MultiPoint(corners[:, :2]).convex_hull, corners[:, 2].min()
    return [
        member
        for member in around.members.around(corners, _AT_THE_FOOT)
        if not _is_anchor_like(member)
        and any(
            underside <= end[2] <= underside + _AT_THE_FOOT and plan.contains(shapely.Point(end[:2]))
            for end in (member.start, member.end)
        )
    ]


def _is_in_a_chord(post: Member, point: Array, around: Surroundings) -> bool:
    """A truss's vertical, even where the truss has a bearing plate under it."""
    return post.section.shape in ("L", "U", "Ue") and any(
        abs(other.direction[2]) < 0.5 and other.distance(point) < other.size + 100
        for other in around.members.near(point, _AT_THE_FOOT)
        if other.section.shape != "rod"
    )


def _stands_on_steel(column: Member, point: Array, around: Surroundings) -> bool:
    """A post on a beam, or the upper length of a spliced column."""
    for other in around.members.near(point, 600):
        if other is column or other.section.shape == "rod":
            continue
        nearest = nearest_on(other.start, other.end, point)
        in_plan, below = norm((nearest - point)[:2]), float(point[2] - nearest[2])
        if other.is_upright:
            if other.foot[2] < point[2] - _SHORTEST_COLUMN and in_plan < other.size and below < 100:
                return True
        elif in_plan < other.size / 2 + 25 and -25 < below < other.size + 100:
            return True
    return False


def _concrete_under(point: Array, around: Surroundings) -> Block | None:
    spot = shapely.Point(point[:2])
    under = [
        block
        for block in around.blocks.near(point, _THICKEST_GROUT)
        if block.top.intersects(spot) and -5 <= point[2] - block.points[:, 2].max() <= _THICKEST_GROUT
    ]
    return max(under, key=lambda block: block.points[:, 2].max(), default=None)


def _measure(
    column: Member, point: Array, plates: list[Plate], block: Block | None, around: Surroundings
) -> Found:
    bar, plate = column.bars[0], plates[0]
    x_axis, boxed = np.array([*bar.z_axis[:2], 0.0]) / norm(bar.z_axis[:2]), is_boxed(column)
    if bar.section.shape in ("U", "Ue") and not boxed:
        x_axis *= np.sign(np.cross(UP, x_axis) @ bar.y_axis)  # the toes point to +y
    else:
        x_axis *= np.sign(x_axis[np.argmax(np.abs(x_axis).round(3))])
    axes = np.array([x_axis, np.cross(UP, x_axis), UP])

    def local(points: Array) -> Array:
        return np.asarray(np.round((points - point) @ axes.T, 2) + 0.0)

    outline = local(plate.to_world(shapely.get_coordinates(plate.outline.exterior)[:-1]))[:, :2]
    holes = [(*local(plate.to_world(np.array([x, y])))[:2], d) for x, y, d in plate.holes]
    rods = _rods_through(shapely.Polygon(outline), plate, point, around)
    elements = column.elements + [plate.element] + [rod.element for rod in rods]
    elements += [block.element] if block else []
    notes: list[Note] = []
    welds, weld_elements = column_welds(column, around)
    beside = _beside(column, around)
    sharing = [
        other
        for other in _standing_on(plate, around)
        if other is not column and (other.is_upright or other not in beside)
    ]
    others = [other for other in beside if not _is_anchor_like(other) and other not in sharing]
    braces, brace_stations, passing = braces_at(
        others, bar.element.global_id, point, axes, _AT_THE_FOOT + column.size / 2
    )
    above, below = plates_on_edge(plate, point, around)
    if below:
        notes.append(note("lug_ignored", elements=names(below)))
    strange = [other.element for other in plates[1:] if not _coincide(plate, other)]
    strange += [] if welds else weld_elements
    strange += [bolt.element for bolt in around.bolts.near(point, column.size) if bolt.hole_only and not rods]
    model: ColumnBase | None = None
    try:
        anchors = [_anchor(rod, local(rod.path), holes, around, notes) for rod in rods]
        model = ColumnBase(
            column=Column(
                id=bar.element.global_id, section=bar.section, boxed=boxed, steel=_weakest(column, around)
            ),
            plate=BasePlate(
                outline_mm=outline.tolist(),
                thickness_mm=round(plate.thickness, 2),
                steel=around.materials.steel_of(plate.element),
                stiffened=bool(above),
            ),
            anchors=tuple(sorted(anchors, key=lambda anchor: np.round(anchor.position_mm).tolist())),
            braces=braces,
            welds=welds,
            concrete=_concrete(block, point, axes) if block else None,
            electrode=around.materials.weld_metal,
        )
    except ValidationError as error:
        notes.append(impossible(error))
    if plate.outline.interiors or len(holes) > len(rods) or (len(column.bars) > 1 and not boxed):
        strange.append(plate.element)
    if strange:
        notes.append(note("parts_not_understood", elements=names(strange)))
    if abs(column.direction @ plate.normal) < 0.9998:
        notes.append(note("leaning_column"))
    if passing:
        notes.append(note("braced_base", members=names(passing)))
    if sharing:
        notes.append(note("shared_plate", members=names([e for other in sharing for e in other.elements])))
    if bar.section.shape in ("RHS", "CHS") and abs(bar.section.depth_mm - bar.section.width_mm) < 1:
        x, y = x_axis[:2].round(2) + 0.0
        notes.append(note("no_strong_axis", x=x, y=y))
    stations = [station_at(each, point, bar.element.global_id) for each in column.bars]
    everything = in_order(elements + weld_elements + strange)
    return Found(
        place_id("CB", point),
        "column_base",
        None,
        as_point(point),
        everything,
        model,
        (*stations, *brace_stations),
        tuple(notes),
    )


def _weakest(column: Member, around: Surroundings) -> Steel:
    return min(map(around.materials.steel_of, column.elements), key=lambda steel: steel.fy_MPa)


def _is_anchor_like(member: Member) -> bool:
    return member.is_upright and (member.section.shape in ("rod", "flat") or member.length < _SHORTEST_COLUMN)


def _coincide(plate: Plate, other: Plate) -> bool:
    mine, theirs = corners_of(plate), corners_of(other)
    return np.allclose([mine.min(axis=0), mine.max(axis=0)], [theirs.min(axis=0), theirs.max(axis=0)], atol=1)


def _rods_through(outline: shapely.Polygon, plate: Plate, point: Array, around: Surroundings) -> list[_Rod]:
    reach = float(np.abs(outline.bounds).max()) * 1.5
    rods = [_Rod(rod.element, rod.path, rod.diameter, rod.end) for rod in around.rods.near(point, reach)]
    for bolt in around.bolts.near(point, reach):
        if not bolt.hole_only:
            rods.append(
                _Rod(bolt.element, np.array([bolt.start, bolt.end]), bolt.diameter, "straight", bolt.hole)
            )
    for member in around.members.near(point, reach):
        if member.section.shape == "rod":
            rods.append(
                _Rod(member.elements[0], np.array([member.start, member.end]), member.size, "straight")
            )
    plan = shapely.MultiPoint(corners_of(plate)[:, :2]).convex_hull
    through: dict[tuple[float, ...], _Rod] = {}
    for rod in rods:
        path = rod.path if rod.path[0, 2] > rod.path[-1, 2] else rod.path[::-1]
        shank = path[0] - path[1]
        spans = path[:, 2].min() < point[2] - 1 and path[0, 2] > point[2] + plate.thickness / 2
        if spans and shank[2] > ALIGNED * norm(shank) and plan.contains(shapely.Point(path[0, :2])):
            spot = tuple(np.round(path[0, :2]))  # a coincident copy is the same anchor
            through.setdefault(spot, _Rod(rod.element, path, rod.diameter, rod.end, rod.hole))
    return list(through.values())


def _anchor(
    rod: _Rod, path: Array, holes: list[tuple[float, ...]], around: Surroundings, notes: list[Note]
) -> Anchor:
    top, tip, d = path[0], path[-1], round(rod.diameter, 2)
    hole = next((size for x, y, size in holes if norm(top[:2] - (x, y)) < size / 2), rod.hole)
    if hole is None:
        hole = nbr8800.oversize_hole(d)
        notes.append(note("holes_assumed", hole=hole))
    hooked, lowest = rod.end == "hooked", float(path[:, 2].min())
    return Anchor.model_validate(
        {
            "position_mm": top[:2].tolist(),
            "diameter_mm": d,
            "hole_mm": round(hole, 2),
            "below_mm": round(-lowest + hooked * d / 2, 1),
            "above_mm": round(top[2], 1),
            "end": rod.end,
            "hook_mm": np.round(tip[:2] - top[:2], 1).tolist() if hooked else (0, 0),
            "hook_rise_mm": round(tip[2] - lowest, 1) if hooked else 0,
            "steel": around.materials.steel_of(rod.element),
        }
    )


def _concrete(block: Block, point: Array, axes: Array) -> Concrete:
    fck = grades.concrete_strength(block.element.grade)
    top, bottom = block.points[:, 2].max(), block.points[:, 2].min()
    # Only the concrete near the base counts, and a slab may be far larger than a connection.
    near = block.top.intersection(shapely.Point(point[:2]).buffer(5000, cap_style="square"))
    face = next(part for part in shapely.get_parts(near) if part.intersects(shapely.Point(point[:2])))
    corners = (shapely.get_coordinates(face.exterior)[:-1] - point[:2]) @ axes[:2, :2].T
    return Concrete(
        fck_MPa=fck or grades.WEAKEST_FCK,
        outline_mm=(np.round(corners, 1) + 0.0).tolist(),
        depth_mm=round(top - bottom, 1),
        grout_mm=max(0.0, round(point[2] - top, 1)),
        source="model" if fck else "default",
    )
