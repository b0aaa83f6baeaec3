"""From parts to trusses, joints and bases, by geometry alone."""

from collections import Counter
from dataclasses import replace

import numpy as np

from checks.model.common import Codes
from checks.wording.notes import note
from ifc_bridge.parts import Element, Parts
from ifc_bridge.recognise.bases import find_bases
from ifc_bridge.recognise.found import Found, FoundTruss, Structure, in_order, names, place_id
from ifc_bridge.recognise.joints import measure_joint
from ifc_bridge.recognise.materials import Materials
from ifc_bridge.recognise.members import Member, members_of
from ifc_bridge.recognise.nodes import find_nodes
from ifc_bridge.recognise.space import norm
from ifc_bridge.recognise.supports import find_supports
from ifc_bridge.recognise.surroundings import Surroundings
from ifc_bridge.recognise.trusses import REACH, find_trusses

_LOAD_BEARING = ("IfcBeam", "IfcColumn", "IfcMember", "IfcPlate", "IfcMechanicalFastener", "IfcFastener")


def recognise(parts: Parts, materials: Materials, codes: Codes) -> Structure:
    members = members_of(parts.bars)
    around = Surroundings(parts, members, materials, codes)
    bases = dict(find_bases(members, around))
    columns = _with_upper_lengths(set(bases), around)
    trusses: list[FoundTruss] = []
    connections: list[Found] = []
    for truss in find_trusses(members, columns):
        ends = np.array([end for member in truss.members for end in (member.start, member.end)])
        low, high = ends.min(axis=0), ends.max(axis=0)
        id = _unique(place_id("T", (low + high) / 2), {each.id for each in trusses})
        trusses.append(FoundTruss(id, in_order([e for member in truss.members for e in member.elements])))
        nodes = find_nodes(truss)
        supports = find_supports(truss, nodes, columns, around)
        joints = [measure_joint(node, truss, id, supports.get(node, []), around) for node in nodes]
        connections += [_doubted(joint, parts, low, high) for joint in joints if joint]
    for base in bases.values():
        connections.append(_doubted(base, parts, np.array(base.point), np.array(base.point)))
    connections = _with_unique_ids(sorted(connections, key=lambda found: (found.truss or "~", found.point)))
    used = {element for found in connections for element in found.elements}
    reasons = _reasons(parts)
    return Structure(
        tuple(sorted(trusses, key=lambda truss: truss.id)),
        tuple(connections),
        tuple((element, reasons[element]) for element in in_order(list(reasons)) if element not in used),
        in_order(list(reasons)),
        parts,
    )


def _with_upper_lengths(columns: set[Member], around: Surroundings) -> set[Member]:
    """Adds the lengths that are spliced on above, which have the same shape."""
    waiting = list(columns)
    while waiting:
        lower = waiting.pop()
        top = lower.start + lower.end - lower.foot
        for upper in around.members.near(top, 100):
            same_line = upper.is_upright and norm(upper.foot - top) < 100
            if same_line and upper.section.shape == lower.section.shape == "I" and upper not in columns:
                columns.add(upper)
                waiting.append(upper)
    return columns


def _doubted(found: Found, parts: Parts, low: np.ndarray, high: np.ndarray) -> Found:
    """An unreadable part may belong to the connection if it lies in the box, or nowhere known."""
    doubts = [
        item.element
        for item in parts.leftovers
        if (
            item.reason == "unreadable"
            or (item.reason == "no_geometry" and item.element.ifc_class in _LOAD_BEARING)
        )
        and (
            not len(item.points)
            or ((item.points > low - REACH) & (item.points < high + REACH)).all(axis=1).any()
        )
    ]
    return (
        replace(found, notes=(*found.notes, note("unreadable_nearby", elements=names(doubts))))
        if doubts
        else found
    )


def _unique(id: str, taken: set[str]) -> str:
    return id if id not in taken else _unique(id + "+", taken)


def _with_unique_ids(connections: list[Found]) -> list[Found]:
    seen: Counter[str] = Counter()
    unique = []
    for found in connections:
        seen[found.id] += 1
        unique.append(found if seen[found.id] == 1 else replace(found, id=f"{found.id}-{seen[found.id]}"))
    return unique


def _reasons(parts: Parts) -> dict[Element, str]:
    """Why each element is skipped, should no connection use it."""
    reasons = {bar.element: "loose_bar" for bar in parts.bars}
    for group in (parts.plates, parts.bolts, parts.rods, parts.beads):
        reasons |= {part.element: "loose_part" for part in group}
    reasons |= {block.element: "loose_concrete" for block in parts.blocks}
    return reasons | {item.element: item.reason for item in parts.leftovers}
