"""Fits the modelled gussets, bolts and welds to a joint's bars, and owns up to what does not fit."""

from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from checks.kinds.by_thickness import standard_hole
from checks.kinds.truss_joint.ends import FAR
from checks.model.truss_joint import Bar, Bolts, Gusset, TrussJoint, Weld
from checks.standards.nbr14762 import THICKEST_SHEET
from checks.verdict import Note
from checks.wording.notes import note
from ifc_bridge.parts import Array, Bead, Bolt, Element, Plate
from ifc_bridge.recognise.holes import axis_of
from ifc_bridge.recognise.members import ALIGNED, Member
from ifc_bridge.recognise.space import Frame, norm
from ifc_bridge.recognise.surroundings import Surroundings, corners_of

_ZONE = 600.0  # mm from a work point, within which parts may belong to its joint
_TOUCH = 3.0  # mm
_NEARLY_TOUCH = 30.0
_LONGEST_FITTING = 400.0
_NEXT_PLY = 15.0  # mm; a hole in one ply is drilled through those against it


@dataclass
class _Fitting:
    joint: TrussJoint
    frame: Frame
    around: Surroundings
    walls: dict[str, BaseGeometry]  # as far as they belong to this node
    holes: list[tuple[Array, float]] = field(default_factory=list)  # the gusset's, until a bolt takes them
    used: list[Element] = field(default_factory=list)
    strange: list[Element] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)

    def touched(self, points: Array, slack: float = _TOUCH) -> list[Bar]:
        """The bars that a solid with these local points reaches."""
        shadow, low, high = (
            shapely.MultiPoint(points[:, :2]).convex_hull,
            points[:, 2].min(),
            points[:, 2].max(),
        )
        return [
            bar
            for bar in self.joint.bars
            if self.walls[bar.id].distance(shadow) <= slack
            and low - slack <= _depth_range(bar)[1]
            and high + slack >= _depth_range(bar)[0]
        ]


def _depth_range(bar: Bar) -> tuple[float, float]:
    out = bar.wall_thickness / 2 if bar.attached_by == "flanges" else bar.section.width_mm
    return bar.walls_z[0] - out, bar.walls_z[-1] + out


def fit_parts(
    joint: TrussJoint, frame: Frame, outsiders: list[Member], around: Surroundings
) -> tuple[TrussJoint, list[Element], list[Element], list[Note]]:
    """Returns the elements that fit, and then those that do not."""
    reaches = {bar.id: max(min(_ZONE, 0.5 * bar.length_mm), (bar.start_mm or 0) + 20) for bar in joint.bars}
    fitting = _Fitting(joint, frame, around, {bar.id: bar.wall(reaches[bar.id]) for bar in joint.bars})
    plates = around.plates.near(frame.origin, _ZONE)
    gussets = _fit_gussets(fitting, plates)
    _fit_bolts(fitting)
    _fit_welds(fitting)
    _flag_other_parts(fitting, [plate for plate in plates if plate not in gussets], outsiders)
    if fitting.holes:
        fitting.strange += [plate.element for plate in gussets]
    checked = TrussJoint.model_validate(fitting.joint.model_dump())
    return checked, fitting.used, fitting.strange, fitting.notes


def _lies_in_plane(plate: Plate, frame: Frame) -> bool:
    return abs(float(plate.normal @ frame.axes[2])) > ALIGNED


def _fit_gussets(fitting: _Fitting, plates: list[Plate]) -> list[Plate]:
    frame = fitting.frame
    found = [
        plate
        for plate in plates
        if _lies_in_plane(plate, frame)
        and len(fitting.touched(frame.local(corners_of(plate)), _NEARLY_TOUCH)) > 1
    ]
    if not found:
        return []
    outlines = [
        frame.local(p.to_world(shapely.get_coordinates(p.outline.exterior)[:-1]))[:, :2] for p in found
    ]
    shape, first = shapely.Polygon(outlines[0]), found[0]
    planes = sorted({round(float(frame.local(plate.origin)[2]), 1) + 0.0 for plate in found})
    for plate, outline in zip(found, outlines, strict=True):
        alike = (
            shape.hausdorff_distance(shapely.Polygon(outline)) < 1
            and abs(plate.thickness - first.thickness) < 0.05
        )
        if not alike or plate.outline.interiors or len(planes) > 2:
            fitting.strange.append(plate.element)
        fitting.holes += [(frame.local(plate.to_world(np.array([x, y])))[:2], d) for x, y, d in plate.holes]
    elements = [plate.element for plate in found]
    gusset = Gusset(
        outline_mm=(
            np.round(
                shapely.get_coordinates(shapely.normalize(shapely.Polygon(outlines[0].round(2))))[:-1], 2
            )
            + 0.0
        ).tolist(),
        thickness_mm=round(first.thickness, 2),
        steel=fitting.around.materials.weakest_steel(elements),
        z_mm=tuple(planes[:2]),
    )
    fitting.joint = fitting.joint.model_copy(update={"gusset": gusset})
    for bar in fitting.joint.bars:  # a large gusset takes its bars' fasteners farther out
        lap = bar.wall(FAR).intersection(shape)
        fitting.walls[bar.id] = shapely.union_all([fitting.walls[bar.id], lap]).convex_hull
    fitting.used += elements
    return found


def _replace_bars(fitting: _Fitting, updates: dict[str, dict[str, object]]) -> None:
    bars = tuple(bar.model_copy(update=updates.get(bar.id, {})) for bar in fitting.joint.bars)
    fitting.joint = fitting.joint.model_copy(update={"bars": bars})


def _support(joint: TrussJoint) -> tuple[shapely.Polygon, tuple[float, ...], float, list[Bar]]:
    """The face that bars are fastened to, its planes and thickness, and those bars."""
    if joint.gusset:
        return joint.gusset.polygon, joint.gusset.z_mm, joint.gusset.thickness_mm, list(joint.bars)
    host = joint.host
    return host.wall(FAR), host.walls_z, host.wall_thickness, [bar for bar in joint.bars if bar is not host]


def _fit_bolts(fitting: _Fitting) -> None:
    frame, (face, planes, thickness, bars) = fitting.frame, _support(fitting.joint)
    groups: dict[str, list[Bolt]] = {bar.id: [] for bar in bars}
    for bolt in fitting.around.bolts.near(frame.origin, 2 * _ZONE):
        ends = _ends(bolt, frame)
        spot, touched = shapely.Point(ends[0, :2]), fitting.touched(ends, 0)
        square = norm(ends[1, :2] - ends[0, :2]) < 1
        owners = [bar for bar in touched if bar in bars]
        if square and len(owners) == 1 and face.contains(spot):
            groups[owners[0].id].append(bolt)
        elif touched or (fitting.joint.gusset and face.contains(spot) and _spans(ends, planes)):
            fitting.strange.append(bolt.element)
    updates: dict[str, dict[str, object]] = {}
    for bar in bars:
        if groups[bar.id] and (bolts := _bolts(fitting, bar, groups[bar.id], planes, thickness)):
            updates[bar.id] = {"bolts": bolts}
            fitting.used += [bolt.element for bolt in groups[bar.id]]
        else:
            fitting.strange += [bolt.element for bolt in groups[bar.id]]
    _replace_bars(fitting, updates)


def _ends(bolt: Bolt, frame: Frame) -> Array:
    more = _NEXT_PLY * bolt.hole_only * axis_of(bolt)
    return frame.local(np.array([bolt.start - more, bolt.end + more]))


def _spans(ends: Array, planes: tuple[float, ...]) -> list[float]:
    return [z for z in planes if ends[:, 2].min() < z < ends[:, 2].max()]


def _bolts(
    fitting: _Fitting, bar: Bar, found: list[Bolt], planes: tuple[float, ...], thickness: float
) -> Bolts | None:
    """None unless the bolts are of one size, and every ply is clamped at every position."""
    plies, diameter = {*planes, *bar.walls_z}, round(found[0].diameter, 2)
    places: list[tuple[Array, set[float]]] = []
    for bolt in found:
        ends = _ends(bolt, fitting.frame)
        clamped = set(_spans(ends, tuple(plies)))
        if (
            abs(bolt.diameter - diameter) > 0.1
            or bolt.hole_only != found[0].hole_only
            or clamped.isdisjoint(planes)
            or clamped.isdisjoint(bar.walls_z)
        ):
            return None
        same = next((place for place in places if norm(place[0] - ends[0, :2]) < 1), None)
        if same:
            same[1].update(clamped)
        else:
            places.append((ends[0, :2], clamped))
    if any(clamped != plies for _, clamped in places):
        return None
    spots = np.array([spot for spot, _ in places])
    drilled = [np.linalg.norm(spots - centre, axis=1).min() < 1 for centre, _ in fitting.holes]
    sizes = [size for (_, size), hit in zip(fitting.holes, drilled, strict=True) if hit]
    fitting.holes = [hole for hole, hit in zip(fitting.holes, drilled, strict=True) if not hit]
    hole = max(sizes + [bolt.hole for bolt in found if bolt.hole], default=None)
    if hole is None:
        hole = standard_hole(
            diameter, fitting.around.codes, thin=min(thickness, bar.wall_thickness) <= THICKEST_SHEET
        )
        fitting.notes.append(note("holes_assumed", hole=hole))
    grades = [fitting.around.materials.bolt_grade_of(bolt.element) for bolt in found]
    return Bolts(
        diameter_mm=diameter,
        hole_mm=round(hole, 2),
        positions_mm=sorted((np.round(bar.to_bar(spots), 1) + 0.0).tolist()),
        grade=min(grades, key=lambda grade: grade.fub_MPa),
        through=len(planes) == 2 and len(found) == len(places),
        origin="proposed" if found[0].hole_only else "modelled",
    )


def _fit_welds(fitting: _Fitting) -> None:
    frame, (face, _, _, bars) = fitting.frame, _support(fitting.joint)
    runs: dict[str, list[tuple[Weld, float, Bead]]] = {bar.id: [] for bar in bars}
    for bead in fitting.around.beads.near(frame.origin, _ZONE):
        ends = frame.local(np.array([bead.start, bead.end]))
        line, touched = shapely.LineString(ends[:, :2]), [bar for bar in fitting.touched(ends) if bar in bars]
        in_plane = abs(ends[0, 2] - ends[1, 2]) < 1 and line.length > 5 and face.buffer(_TOUCH).covers(line)
        owners = [bar for bar in touched if in_plane and _lies_on(bar, line, ends[0, 2])]
        if owners:
            bar = max(owners, key=lambda bar: abs(float((ends[1, :2] - ends[0, :2]) @ bar.axes[0])))
            wall = min(bar.walls_z, key=lambda z: abs(z - ends[0, 2]))
            runs[bar.id].append((_weld(bar, ends[:, :2], bead.leg), wall, bead))
        elif any(not bar.continuous for bar in touched):
            fitting.strange.append(bead.element)
    updates: dict[str, dict[str, object]] = {}
    for bar in bars:
        welds = []
        for weld, wall, bead in runs[bar.id]:
            walls = {z for other, z, _ in runs[bar.id] if _same_run(weld, other)}
            (fitting.used if len(walls) == len(bar.walls_z) else fitting.strange).append(bead.element)
            if len(walls) == len(bar.walls_z) and wall == bar.walls_z[0]:
                welds.append(weld)
        updates[bar.id] = {"welds": tuple(sorted(welds, key=lambda weld: (weld.start_mm, weld.end_mm)))}
    _replace_bars(fitting, updates)


def _lies_on(bar: Bar, line: shapely.LineString, z: float) -> bool:
    at_a_wall = min(abs(wall - z) for wall in bar.walls_z) < bar.wall_thickness / 2 + _TOUCH
    return at_a_wall and bool(bar.wall(FAR).buffer(_TOUCH).covers(line))


def _weld(bar: Bar, ends: Array, leg: float) -> Weld:
    near = -FAR if bar.start_mm is None else bar.start_mm
    start, end = sorted((np.clip(bar.to_bar(ends), (near, 0), (FAR, bar.wall_width)).round(1) + 0.0).tolist())
    return Weld(start_mm=start, end_mm=end, leg_mm=round(leg, 2))


def _same_run(one: Weld, other: Weld) -> bool:
    ends = np.allclose([one.start_mm, one.end_mm], [other.start_mm, other.end_mm], atol=1)
    return ends and abs(one.leg_mm - other.leg_mm) < 0.05


def _flag_other_parts(fitting: _Fitting, plates: list[Plate], outsiders: list[Member]) -> None:
    """Parts that may carry a bar's force. Battens, and cleats on a chord, do not."""
    frame, gusset = fitting.frame, fitting.joint.gusset
    for plate in plates:
        corners = frame.local(corners_of(plate))
        touched, normal = fitting.touched(corners), (frame.axes @ plate.normal)[:2]
        if _lies_in_plane(plate, frame):  # a gusset that the bars do not reach
            carries = touched and shapely.MultiPoint(corners[:, :2]).convex_hull.contains(shapely.Point(0, 0))
        else:  # an end plate
            carries = any(
                not b.continuous and (b.role == "web" or abs(normal @ b.axes[0]) > 0.7) for b in touched
            )
        if carries:
            fitting.strange.append(plate.element)
    # A bolt or a weld of a class that does not say so is read as a short bar, a rod or an unknown shape.
    small = [
        (m.elements[0], np.array([m.start, m.end]), m.size) for m in outsiders if m.length < _LONGEST_FITTING
    ]
    small += [(rod.element, rod.path, 0) for rod in fitting.around.rods.near(frame.origin, _ZONE)]
    for element, points, size in small:
        is_inside = gusset is not None and gusset.polygon.contains(
            shapely.MultiPoint(frame.local(points)[:, :2])
        )
        touched = fitting.touched(frame.local(points), min(size, _NEARLY_TOUCH))
        if any(bar.role == "web" or (is_inside and size < _NEARLY_TOUCH) for bar in touched):
            fitting.strange.append(element)
    for item in fitting.around.leftovers.near(frame.origin, _ZONE):
        is_weld = item.reason == "unmeasured_weld"
        touched = fitting.touched(frame.local(item.points))
        if any(bar.role == "web" or (is_weld and not bar.continuous) for bar in touched):
            fitting.strange.append(item.element)
