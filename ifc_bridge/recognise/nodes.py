"""Finds a truss's nodes from where its bars would land, since most stop short of their work points."""

import itertools
from dataclasses import dataclass

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from checks.mechanics.plane import cross, left_of
from ifc_bridge.parts import Array
from ifc_bridge.recognise.members import Member
from ifc_bridge.recognise.space import norm
from ifc_bridge.recognise.trusses import PARALLEL, REACH, Truss

_SAME_NODE = 100.0  # mm between landings, whatever they land on
_SAME_NODE_ON_ONE_BAR = 200.0  # mm between landings on one bar, as in a gap joint
_OVERHANG = 300.0  # mm; a bar that runs on farther than this past a node is continuous there


@dataclass(frozen=True, eq=False)
class Line:
    """A member's axis in the plane of its truss."""

    member: Member
    start: Array
    direction: Array
    length: float

    def at(self, point: Array) -> float:
        return float((point - self.start) @ self.direction)

    def overrun(self, point: Array) -> float:
        """How far past either end a point on the axis is; negative inside."""
        return max(-self.at(point), self.at(point) - self.length)


@dataclass(frozen=True)
class Arm:
    """A member as one node sees it."""

    line: Line
    outwards: Array
    through: bool
    span: tuple[float, float]  # along the member, to the next node or its end on each side
    panel: float  # to the next node


@dataclass(frozen=True, eq=False)
class Node:
    point: Array  # in the truss's plane
    arms: list[Arm]

    @property
    def members(self) -> list[Member]:
        return [arm.line.member for arm in self.arms]


@dataclass(frozen=True, eq=False)
class _Landing:
    line: Line
    point: Array
    on: Line | None


def find_nodes(truss: Truss) -> list[Node]:
    """Includes one for each free end of a bar, which is a connection only if something holds it."""
    lines = []
    for member in truss.members:
        start, end = truss.local(np.array([member.start, member.end]))[:, :2]
        lines.append(Line(member, start, (end - start) / norm(end - start), norm(end - start)))
    landings = [
        _landing(line, sense, lines, may_overhang=line.member in truss.chords)
        for line in lines
        for sense in (-1, 1)
    ]
    places = []
    for cluster in _clusters(landings):
        present = list(dict.fromkeys(line for each in cluster for line in (each.line, each.on) if line))
        places.append((_work_point(present, cluster, truss), present))
    stops: dict[Line, list[float]] = {line: [] for line in lines}
    for point, present in places:
        for line in present:
            stops[line].append(line.at(point))
    nodes = [Node(point, [_arm(line, point, stops[line]) for line in present]) for point, present in places]
    return sorted(nodes, key=lambda node: node.point.round(-1).tolist())


def _landing(line: Line, sense: int, lines: list[Line], *, may_overhang: bool) -> _Landing:
    """Of the axes that an end meets first: a bar before a bar's projection, and then the heaviest."""
    tip, ahead = line.start + (sense > 0) * line.length * line.direction, sense * line.direction
    options = []
    for other in lines:
        sine = float(cross(ahead, other.direction))
        if other is line:
            continue
        if abs(sine) < PARALLEL:
            gap = other.overrun(tip)
            if (
                abs(cross(tip - other.start, other.direction)) < line.member.size
                and -_SAME_NODE < gap < REACH
            ):
                options.append((gap / 2, 2, other))
            continue
        distance = float(cross(other.start - tip, other.direction)) / sine
        reach = REACH + line.member.size / abs(sine)
        overrun = other.overrun(tip + distance * ahead)
        farthest = min(reach, 0.45 * line.length + line.member.size) if may_overhang else reach
        if -min(_OVERHANG, 0.3 * line.length) < distance < farthest and overrun < reach:
            options.append((distance, int(overrun > line.member.size), other))
    if not options:
        return _Landing(line, tip, None)
    nearest = min((distance for distance, _, _ in options), key=abs)
    distance, _, other = min(
        (option for option in options if abs(option[0] - nearest) < _SAME_NODE_ON_ONE_BAR),
        key=lambda option: (
            option[1],
            -round(option[2].member.area),
            -round(option[2].length),
            abs(option[0]),
        ),
    )
    return _Landing(line, tip + distance * ahead, other)


def _in_line(one: Line, other: Line) -> bool:
    beside = abs(cross(other.start - one.start, one.direction))
    return bool(abs(cross(one.direction, other.direction)) < PARALLEL and beside < one.member.size)


def _clusters(landings: list[_Landing]) -> list[list[_Landing]]:
    """`landings` holds each line's two in turn."""
    groups = DisjointSet(range(len(landings)))
    lengths = {a.line: norm(a.point - b.point) for a, b in zip(landings[::2], landings[1::2], strict=True)}
    for (i, one), (j, other) in itertools.combinations(enumerate(landings), 2):
        apart = norm(one.point - other.point)
        if apart > REACH or one.line is other.line:
            continue
        size = max(one.line.member.size, other.line.member.size)
        shortest = min(lengths[one.line], lengths[other.line])
        limit = max(_SAME_NODE, size)
        if one.on and other.on and _in_line(one.on, other.on):
            limit = max(limit, min(max(_SAME_NODE_ON_ONE_BAR, 2 * size), 0.45 * shortest))
        if apart < limit:
            groups.merge(i, j)
    return [[landings[i] for i in sorted(subset)] for subset in groups.subsets()]


def _work_point(lines: list[Line], cluster: list[_Landing], truss: Truss) -> Array:
    """The point nearest to every axis, held to those of the chords and of any bar that runs through."""
    middle = np.mean([landing.point for landing in cluster], axis=0)
    ending = {landing.line for landing in cluster}
    matrix, right = 1e-3 * np.eye(2), 1e-3 * middle
    for line in lines:
        weight = 1e8 if line not in ending else 1e4 if line.member in truss.chords else 1.0
        normal = left_of(line.direction)
        matrix = matrix + weight * np.outer(normal, normal)
        right = right + weight * normal * (normal @ line.start)
    point = np.linalg.solve(matrix, right)
    # Chords that are nearly in line may cross far away.
    return np.asarray(point if norm(point - middle) < _SAME_NODE_ON_ONE_BAR else middle, dtype=float)


def _arm(line: Line, point: Array, stops: list[float]) -> Arm:
    at = line.at(point)
    before = max((stop for stop in stops if stop < at - 1), default=None)
    after = min((stop for stop in stops if stop > at + 1), default=None)
    forwards = after is not None or (before is None and at < line.length / 2)
    return Arm(
        line,
        outwards=line.direction if forwards else -line.direction,
        through=before is not None and after is not None,
        span=(min(at, 0) if before is None else before, max(at, line.length) if after is None else after),
        panel=min((abs(stop - at) for stop in (before, after) if stop is not None), default=line.length),
    )
