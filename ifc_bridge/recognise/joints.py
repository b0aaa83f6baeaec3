"""Turns a truss's node into a connection: its bars, whatever fastens them, and what it stands on."""

import math
from typing import Any

import numpy as np
import shapely
from pydantic import ValidationError

from checks.mechanics.plane import cross, left_of
from checks.model.truss_joint import Bar, TrussJoint
from checks.verdict import Note
from checks.wording.notes import note
from ifc_bridge import parts
from ifc_bridge.parts import Array, Element
from ifc_bridge.recognise.found import Found, Station, as_point, impossible, in_order, names, place_id
from ifc_bridge.recognise.joint_parts import Frame, fit_parts
from ifc_bridge.recognise.members import ALIGNED, Facing, Member, facing
from ifc_bridge.recognise.nodes import Arm, Node
from ifc_bridge.recognise.space import nearest_on
from ifc_bridge.recognise.surroundings import Surroundings
from ifc_bridge.recognise.trusses import PARALLEL, Truss

_BESIDE = 150.0  # mm from a work point to the face of something that lands there


def measure_joint(
    node: Node, truss: Truss, truss_id: str, columns: set[Member], around: Surroundings
) -> Found | None:
    """None for a bar's free end."""
    frame = Frame(truss.origin + node.point @ truss.axes[:2], truss.axes)
    outsiders = [
        member
        for member in around.members.near(frame.origin, 4 * _BESIDE)
        if member.distance(frame.origin) < _BESIDE + member.size / 2 and member not in truss.members
    ]
    supports = _supports(frame.origin, outsiders, columns, around)
    if len(node.arms) < 2 and not supports:
        return None
    arms = sorted(node.arms, key=lambda arm: (not arm.through, _angle(arm) % 360))
    ids = _bar_ids(arms)
    elements = [element for arm in arms for element in arm.line.member.elements]
    stations = tuple(
        station for arm, id in zip(arms, ids, strict=True) for station in _stations(arm, id, frame)
    )
    kind, notes = "truss_joint", []
    if supports:
        kind, notes = "truss_support", [note("support", members=names(supports))]
    elif _is_splice(arms):
        kind, notes = "splice", [note("splice")]
    if others := [e for member in outsiders for e in member.elements if e not in supports]:
        notes.append(note("others_land_here", members=names(others)))
    model = None
    try:
        if len(arms) > 1 and kind != "splice":
            bars = [_bar(arm, id, frame, truss, around, notes) for arm, id in zip(arms, ids, strict=True)]
            bare = TrussJoint(bars=tuple(bars), electrode=around.materials.weld_metal)
            model, fitted, more = fit_parts(bare, frame, outsiders, around)
            elements, notes = elements + fitted, notes + more
    except ValidationError as error:
        notes.append(impossible(error))
    id, point = place_id("N", frame.origin), as_point(frame.origin)
    return Found(id, kind, truss_id, point, in_order(elements), model, stations, tuple(notes))


def _angle(arm: Arm) -> float:
    """A bar that runs through points right, or else up, whichever way it was drawn."""
    angle = round(math.degrees(math.atan2(arm.outwards[1], arm.outwards[0])), 3)
    return round(90.5 - (90.5 - angle) % 180, 3) + 0.0 if arm.through else angle % 360


def _bar_ids(arms: list[Arm]) -> list[str]:
    firsts = [arm.line.member.elements[0] for arm in arms]
    repeated = len({element.global_id for element in firsts}) < len(firsts)
    return [f"{e.global_id}#{e.step_id}" if repeated else e.global_id for e in firsts]


def _is_splice(arms: list[Arm]) -> bool:
    return len(arms) == 2 and abs(float(cross(arms[0].outwards, arms[1].outwards))) < PARALLEL


def _supports(
    point: Array, outsiders: list[Member], columns: set[Member], around: Surroundings
) -> list[Element]:
    """Columns, beams below the node, and concrete."""
    found = []
    for member in outsiders:
        below = point[2] - nearest_on(member.start, member.end, point)[2] > member.section.depth_mm / 4
        is_beam = member.section.shape in ("I", "RHS")
        if member in columns or (
            below and (is_beam or (member.is_upright and member.section.shape != "rod"))
        ):
            found += member.elements
    spot = shapely.Point(point[:2])
    for block in around.blocks.near(point, 2 * _BESIDE):
        if (
            block.points[:, 2].min() < point[2]
            and shapely.MultiPoint(block.points[:, :2]).convex_hull.distance(spot) < _BESIDE
        ):
            found.append(block.element)
    return found


def _stations(arm: Arm, id: str, frame: Frame) -> list[Station]:
    member, stations = arm.line.member, []
    for bar in member.bars:
        points = np.array([frame.origin, *(member.start + s * member.direction for s in arm.span)])
        at, *span = ((points - bar.start) @ bar.direction).tolist()
        stations.append(Station(id, bar.element, bar.length, at, (min(span), max(span)), arm.through))
    return stations


def _bar(arm: Arm, id: str, frame: Frame, truss: Truss, around: Surroundings, notes: list[Note]) -> Bar:
    member, normal = arm.line.member, frame.axes[2]
    front = max(member.bars, key=lambda bar: float(bar.start @ normal))
    lying = facing(front, normal)
    apart = (member.bars[-1].start - member.bars[0].start) @ normal
    if lying is None or (len(member.bars) == 2 and abs(apart) < 1):
        if front.section.shape in ("L", "U", "Ue"):
            notes.append(note("skewed", member=id))
        unknown = front.section.model_copy(update={"shape": "other", "name": front.section.label})
        lying = Facing(unknown, "web", front.z_axis, front.y_axis)
    angle = _angle(arm)
    along = np.array([math.cos(math.radians(angle)), math.sin(math.radians(angle))])
    ahead, left = along @ frame.axes[:2], left_of(along) @ frame.axes[:2]
    heel_is_left = lying.across @ left < 0 or lying.attached_by == "web"
    # Place the bar by its faces: its measured centroid differs a little from that of a section with bends.
    profile = shapely.get_coordinates(front.outline) @ np.array([front.y_axis, front.z_axis])
    axis = nearest_on(front.start, front.end, frame.origin) - frame.origin
    sideways, depthwise = (axis + profile) @ left, (axis + profile) @ normal
    fields: dict[str, Any] = {
        "id": id,
        "role": "chord" if member in truss.chords else "web",
        "section": lying.section,
        "steel": around.materials.weakest_steel(member.elements),
        "attached_by": lying.attached_by,
        "count": len(member.bars),
        "angle_deg": angle,
        "heel": "left" if heel_is_left else "right",
        "start_mm": None
        if arm.through
        else round(max(_cut_end(bar, frame.origin, ahead) for bar in member.bars), 1),
        "length_mm": round(arm.panel, 1),
    }
    bar = Bar(**fields)
    offset = sideways.max() - bar.centroid_y if heel_is_left else sideways.min() + bar.centroid_y
    fields["offset_mm"] = round(offset, 2) + 0.0
    return Bar(**fields, **_across_the_plane(bar, lying, depthwise, member, frame))


def _cut_end(bar: parts.Bar, origin: Array, ahead: Array) -> float:
    """From where the section is whole."""
    if bar.direction @ ahead > 0:
        return float((bar.start - origin) @ ahead + bar.start_cut)
    return float((bar.end - origin) @ ahead + bar.end_cut)


def _across_the_plane(
    bar: Bar, lying: Facing, depthwise: Array, member: Member, frame: Frame
) -> dict[str, Any]:
    """`depthwise` holds the z of the corners of the section, or of a pair's front one."""
    if bar.attached_by == "flanges" or bar.section.shape not in ("L", "U", "Ue"):
        return {"z_mm": round((depthwise.min() + depthwise.max()) / 2, 2) + 0.0}
    t, to_front = bar.wall_thickness, lying.outwards @ frame.axes[2] > ALIGNED
    wall = depthwise.min() + t / 2 if to_front else depthwise.max() - t / 2
    legs = "front" if to_front else "back"
    if bar.count == 1:
        return {"z_mm": round(wall, 2) + 0.0, "legs": legs}
    middle = frame.local(nearest_on(member.start, member.end, frame.origin))[2]
    return {
        "z_mm": round(middle, 2) + 0.0,
        "gap_mm": max(0.0, round(2 * (wall - middle) - t, 2)),
        "legs": legs,
    }
