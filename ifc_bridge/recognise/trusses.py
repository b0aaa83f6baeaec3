"""Finds plane trusses: members that form triangles, edge to edge, in one plane."""

import itertools
from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np
import shapely
from scipy.cluster.hierarchy import DisjointSet

from ifc_bridge.parts import Array
from ifc_bridge.recognise.members import Member, straight_runs
from ifc_bridge.recognise.space import UP, Index, norm

REACH = 400.0  # mm by which a bar may stop short of the axis that it aims at
OFF_PLANE = 80.0  # mm by which a bar's axis may miss the plane of its truss
PARALLEL = 0.05  # sine below which two bars are in line
_SMALLEST_TRIANGLE = 120.0  # mm of height; smaller ones are bars that miss each other at a node
_FEWEST_TRIANGLES = 3

Meetings = dict[Member, dict[Member, Array]]


@dataclass(frozen=True, eq=False)
class Triangle:
    sides: tuple[Member, Member, Member]
    corners: Array  # each is opposite the side with its index
    normal: Array


@dataclass(frozen=True, eq=False)
class Truss:
    members: list[Member]
    chords: set[Member]
    origin: Array
    axes: Array  # rows: x and y in the plane, and the normal

    def local(self, points: Array) -> Array:
        return np.asarray((points - self.origin) @ self.axes.T)

    def in_world(self, point: Array) -> Array:
        return np.asarray(self.origin + point @ self.axes[:2])


def find_trusses(members: list[Member], columns: set[Member]) -> list[Truss]:
    """Columns and rods make no triangles, so braced bays and wind bracing are not trusses.

    Upright groups claim their members first, and bracing that leans on those then falls apart.
    """
    runs = straight_runs([member for member in members if member not in columns and not _is_fitting(member)])
    index = Index(list(runs), [np.array([run.start, run.end]) for run in runs])
    meetings = _meetings(list(runs), index)
    trusses: list[Truss] = []
    claimed: set[Member] = set()
    for group in sorted(_groups(_triangles(meetings)), key=_priority):
        free = [triangle for triangle in group if claimed.isdisjoint(triangle.sides)]
        if len(free) >= max(_FEWEST_TRIANGLES, 0.6 * len(group)) and _is_a_truss(free):
            truss = _truss(free, meetings, claimed, index)
            claimed.update(truss.members)
            pieces = [piece for run in truss.members for piece in runs[run]]
            chords = {piece for run in truss.chords for piece in runs[run]}
            trusses.append(replace(truss, members=pieces, chords=chords))
    return trusses


def _is_a_truss(triangles: list[Triangle]) -> bool:
    is_floor = not _is_upright(triangles) and any(m.section.shape in ("I", "Z") for m in _members(triangles))
    return not is_floor and _is_flat(triangles) and _is_close_knit(triangles)


def _is_fitting(member: Member) -> bool:
    """A bolt or a weld bead that was read as a bar."""
    return member.length < REACH and (member.size < 20 or member.section.shape == "rod")


def _priority(group: list[Triangle]) -> tuple[bool, float]:
    """Bracing between trusses makes larger triangles than the trusses do."""
    sides = [
        np.linalg.norm(triangle.corners - triangle.corners[[1, 2, 0]], axis=1).max() for triangle in group
    ]
    return not _is_upright(group), round(float(np.mean(sides)), -1)


def _is_close_knit(triangles: list[Triangle]) -> bool:
    """Most of a truss's steel lies in its triangles, unlike that of a purlin with fly braces."""
    members = _members(triangles)
    flat = _plane(members)[1][:2].T
    area = shapely.union_all([shapely.Polygon(triangle.corners @ flat) for triangle in triangles]).buffer(
        OFF_PLANE
    )
    lines = shapely.MultiLineString([np.array([member.start, member.end]) @ flat for member in members])
    return bool(lines.intersection(area).length > 0.65 * lines.length)


def _off_plane(one: Member, other: Member) -> float:
    """How far two axes may pass each other by, as when an angle lies on the outside of a channel."""
    return max(OFF_PLANE, (one.size + other.size) / 2)


def _members(triangles: list[Triangle]) -> list[Member]:
    return list(dict.fromkeys(member for triangle in triangles for member in triangle.sides))


def _is_upright(group: list[Triangle]) -> bool:
    return abs(float(group[0].normal[2])) < 0.5


def _is_flat(triangles: list[Triangle]) -> bool:
    """A shell's triangles each lie nearly in their neighbours' plane, but not all in one."""
    corners = np.concatenate([triangle.corners for triangle in triangles])
    corners -= corners.mean(axis=0)
    normal = np.linalg.svd(corners, full_matrices=False)[2][-1]
    return bool(np.abs(corners @ normal).max() < 2 * OFF_PLANE)


def _cross(a: Array, b: Array) -> Array:
    return np.array([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]])


def _meetings(members: list[Member], index: Index[Member]) -> Meetings:
    """Where one member ends at another's axis. Members that only cross do not meet."""
    meetings: Meetings = {member: {} for member in members}
    for member in members:
        for end in (member.start, member.end):
            for other in index.near(end, REACH):
                if other in meetings and other not in meetings[member] and other is not member:
                    point = _meeting(member, other, end)
                    if point is not None:
                        meetings[member][other] = meetings[other][member] = point
    return meetings


def _meeting(member: Member, other: Member, end: Array) -> Array | None:
    normal = _cross(member.direction, other.direction)
    sine, between = norm(normal), other.start - end
    if sine < PARALLEL or abs(between @ normal) > _off_plane(member, other) * sine:
        return None
    along = float(_cross(between, other.direction) @ normal) / sine**2
    point = end + along * member.direction
    reach = REACH + member.size / sine
    nearer_this_end = abs(along) < min(norm(point - tip) for tip in (member.start, member.end)) + 1
    if abs(along) > reach or not nearer_this_end or other.distance(point) > reach:
        return None
    return point


def _triangles(meetings: Meetings) -> list[Triangle]:
    rank = {member: i for i, member in enumerate(meetings) if member.section.shape != "rod"}
    triangles = []
    for a in rank:
        later = sorted((m for m in meetings[a] if rank.get(m, -1) > rank[a]), key=rank.__getitem__)
        for b, c in itertools.combinations(later, 2):
            if c not in meetings[b]:
                continue
            corners = np.array([meetings[b][c], meetings[a][c], meetings[a][b]])
            edges = corners - corners[[1, 2, 0]]
            normal = _cross(edges[0], edges[1])
            if norm(normal) > _SMALLEST_TRIANGLE * max(norm(edge) for edge in edges):
                normal = max(
                    (_cross(p.direction, q.direction) for p, q in ((a, b), (b, c), (a, c))), key=norm
                )
                triangles.append(Triangle((a, b, c), corners, normal / norm(normal)))
    return triangles


def _groups(triangles: list[Triangle]) -> list[list[Triangle]]:
    """Triangles in one plane that share a stretch of a member."""
    stretches = defaultdict(list)
    for triangle in triangles:
        for i, member in enumerate(triangle.sides):
            low, high = sorted(np.delete(triangle.corners, i, axis=0) @ member.direction)
            stretches[member].append((low, high, triangle))
    groups = DisjointSet(range(len(triangles)))
    number = {triangle: i for i, triangle in enumerate(triangles)}
    for on_member in stretches.values():
        for (low, high, one), (start, end, other) in itertools.combinations(on_member, 2):
            if (
                min(high, end) - max(low, start) > _SMALLEST_TRIANGLE
                and abs(one.normal @ other.normal) > 0.995
            ):
                groups.merge(number[one], number[other])
    # A bay without a diagonal splits a truss's triangles, but its chords still run through.
    for on_member in stretches.values():
        rigid = [t for _, _, t in on_member if groups.subset_size(number[t]) >= 2]
        for one, other in itertools.combinations(rigid, 2):
            if abs(one.normal @ other.normal) > 0.995:
                groups.merge(number[one], number[other])
    subsets = sorted(sorted(subset) for subset in groups.subsets())
    return [[triangles[i] for i in subset] for subset in subsets if len(subset) >= _FEWEST_TRIANGLES]


def _plane(members: list[Member]) -> tuple[Array, Array]:
    """x is level and y points up, so that equal joints of different trusses read the same."""
    directions = np.array([member.direction * member.length for member in members])
    normal = np.linalg.svd(directions, full_matrices=False)[2][-1]
    level = _cross(UP, normal)
    x = level / norm(level) if norm(level) > 0.1 else max(members, key=lambda m: m.length).direction
    x = x - (x @ normal) * normal
    x *= np.sign(x[np.argmax(np.abs(x).round(3))]) / norm(x)
    y = _cross(normal, x)
    y *= np.sign(y[np.argmax(np.abs(y).round(3))])
    normal = _cross(x, y)
    heaviest = max(members, key=lambda member: member.area * member.length)
    return (heaviest.start + heaviest.end) / 2, np.array([x, y, normal])


def _truss(triangles: list[Triangle], meetings: Meetings, taken: set[Member], index: Index[Member]) -> Truss:
    members = _members(triangles)
    origin, axes = _plane(members)
    truss = Truss(members, set(), origin, axes)
    while more := _also_belonging(truss, meetings, taken, index):
        members.extend(more)
    truss.chords.update(_chords(truss, triangles))
    return truss


def _chords(truss: Truss, triangles: list[Triangle]) -> list[Member]:
    """The members that run lengthwise along the truss's outline."""
    snug = [
        t
        for t in triangles
        if all(
            m.distance(c) < REACH / 2 for i, m in enumerate(t.sides) for c in np.delete(t.corners, i, axis=0)
        )
    ]
    area = shapely.union_all([shapely.Polygon(truss.local(t.corners)[:, :2]) for t in snug or triangles])
    inside = area.buffer(_SMALLEST_TRIANGLE / 2).buffer(-_SMALLEST_TRIANGLE)
    left, low, right, high = area.bounds
    lengthwise = truss.axes[0] if right - left >= high - low else truss.axes[1]
    chords = []
    for member in truss.members:
        line = shapely.LineString(truss.local(np.array([member.start, member.end]))[:, :2])
        if abs(member.direction @ lengthwise) > 0.5 and line.intersection(inside).length < 0.3 * line.length:
            chords.append(member)
    return chords


def _also_belonging(
    truss: Truss, meetings: Meetings, taken: set[Member], index: Index[Member]
) -> list[Member]:
    """Members in the plane that are held by the truss at both ends, or carry a chord on to a support."""
    members, more = set(truss.members), []
    widest = max(truss.members, key=lambda member: member.size)
    ends = [end for member in truss.members for end in (member.start, member.end)]
    near = [other for end in ends for other in index.near(end, REACH)]
    near += [other for member in truss.members for other in meetings[member]]
    for other in dict.fromkeys(near):
        tips = np.array([other.start, other.end])
        off_plane = np.abs(truss.local(tips)[:, 2]).max() > _off_plane(widest, other)
        if other in members or other in taken or off_plane:
            continue
        points = [point for member, point in meetings[other].items() if member in members]
        middle = tips.mean(axis=0)
        held = [any(norm(point - tip) < min(REACH, norm(point - middle)) for point in points) for tip in tips]
        if (all(held) and other.section.shape != "I") or any(_continues(member, other) for member in members):
            more.append(other)
    return more


def _continues(member: Member, other: Member) -> bool:
    """Whether `other` is the next length of the same line, and of the same shape."""
    if member.section.shape != other.section.shape or abs(member.direction @ other.direction) < 0.999:
        return False
    gaps = [theirs - mine for mine in (member.start, member.end) for theirs in (other.start, other.end)]
    gap = min(gaps, key=norm)
    beyond = norm(max(gaps, key=norm)) > member.length + other.length / 2
    return beyond and norm(gap) < REACH and norm(_cross(gap, member.direction)) < member.size / 2
