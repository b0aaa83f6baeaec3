"""The plate that bars are fastened to: a gusset, or the host's own wall (Vergílio 2011, 4.3)."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from checks.clause import Num
from checks.kinds.truss_joint.ends import FAR, End
from checks.kinds.truss_joint.loading import Loading
from checks.kinds.truss_joint.tearing import HOLE_DAMAGE, check_blocks
from checks.kinds.truss_joint.welds import runs_along
from checks.ledger import Ledger
from checks.mechanics.plane import Array, cross, left_of, to_edge, width_lost_to_holes
from checks.model.truss_joint import Bar, TrussJoint
from checks.standards import methods, nbr8800

_BESIDE = 0.5  # mm between a section and the fasteners that it passes
_HELD = 25.0  # mm; an edge this near to a bar all along is held by it


def check_under_bar(ledger: Ledger, joint: TrussJoint, end: End, ends: list[End], loading: Loading) -> None:
    """Block shear, and yield, rupture and buckling of the Whitmore section."""
    bar, ply, load = end.bar, end.support, loading.on_node[end.bar.id]
    butted = any(weld.type == "butt" for weld in bar.welds)
    if not butted:
        check_blocks(ledger, end, ply, load[:, :2])
    local, axial = bar.to_bar(end.points), load[:, :2] @ bar.axes[0] / ply.count
    if bar.continuous:
        return
    if butted or (joint.gusset and bar.role == "chord" and local[:, 0].min() < 0):
        # Fastened along an edge or across the node, it loads no strip of its own: see check_sections.
        gap = _gap(joint, end, ends)
        check_buckling(ledger, end, axial, bar.wall_width + np.ptp(local[:, 0]) * methods.WHITMORE_SLOPE, gap)
        return
    section = _whitmore(end, local)
    width, t, steel = float(np.linalg.norm(section[-1] - section[0])), ply.thickness, ply.steel
    ledger.check(f"{ply.name}.whitmore_yield", bar.id, axial, nbr8800.plate_yield(width * t, steel.fy_MPa))
    Ct, net = 1.0, width
    if bar.bolts:
        lost = width_lost_to_holes(local, np.full(len(local), bar.bolts.hole_mm + HOLE_DAMAGE))
        net = min(width - lost, 0.85 * width)
    elif all(runs_along(weld) for weld in bar.welds):
        Ct = nbr8800.shear_lag_of_plate(*np.ptp(local, axis=0))
    ledger.check(
        f"{ply.name}.whitmore_rupture", bar.id, axial, nbr8800.net_rupture(Ct, net * t, steel.fu_MPa)
    )
    if axial.min() < 0:
        held = _held_straight(joint, bar, loading) if joint.gusset and bar.role == "web" else False
        check_buckling(ledger, end, axial, width, _longest_strip(joint, end, ends, section), held)


def _held_straight(joint: TrussJoint, strut: Bar, loading: Loading) -> Num:
    """The cases in which a web bar on the strut's side of the host pulls about as hard as all others push."""
    ending, across = [bar for bar in joint.bars if not bar.continuous], joint.host.axes[1]
    N = np.array([loading.on_node[bar.id][:, :2] @ bar.axes[0] for bar in ending])
    beside = [bar.role == "web" and (bar.axes[0] @ across) * (strut.axes[0] @ across) > 0 for bar in ending]
    return N[beside].max(axis=0, initial=0) >= -methods.HOLDING_PULL * np.minimum(N, 0).sum(axis=0)


def check_buckling(
    ledger: Ledger, end: End, axial: Array, width: float, length: float, held: Num = False
) -> None:
    t, fy = end.support.thickness, end.support.steel.fy_MPa
    chi = np.where(
        held,
        nbr8800.buckling_factor(methods.HELD_BUCKLING_K * length, t, fy),
        nbr8800.buckling_factor(methods.SWAY_BUCKLING_K * length, t, fy),
    )
    ledger.check(
        f"{end.support.name}.buckling", end.bar.id, -axial, nbr8800.plate_buckling(chi, width * t, fy)
    )


def fasteners_hull(bar: Bar) -> BaseGeometry:
    points = (
        bar.bolts.positions_mm
        if bar.bolts
        else [end for weld in bar.welds for end in (weld.start_mm, weld.end_mm)]
    )
    return shapely.MultiPoint(bar.to_joint(points)).convex_hull


def _whitmore(end: End, local: Array) -> Array:
    """The two ends and the middle of the Whitmore section, clipped to the plate."""
    bar, (x, y) = end.bar, local.T
    spread = (x - x.min()) * methods.WHITMORE_SLOPE
    if bar.bolts:  # a single row spreads nothing, so give it the width of one least pitch
        spread = np.maximum(spread, 1.5 * bar.bolts.diameter_mm * (np.ptp(x) < 1))
    start = y[np.argmin(x)]
    below, above = to_edge(end.support.polygon, bar.to_joint((x.min(), start)), [-bar.axes[1], bar.axes[1]])
    low, high = max((y - spread).min(), start - below), min((y + spread).max(), start + above)
    return bar.to_joint([(x.min(), low), (x.min(), (low + high) / 2), (x.min(), high)])


def _holding(joint: TrussJoint, end: End, ends: list[End]) -> list[End]:
    """The other ends that keep the gusset in its plane: the chords', if there are any."""
    others = [other for other in ends if other is not end]
    return [other for other in others if other.bar.role == "chord" or other.bar is joint.host] or others


def _from_heel(joint: TrussJoint, end: End) -> float:
    """With no gusset, the host's wall stands out from its heel."""
    return max(0.0, float(joint.host.to_bar(end.points)[:, 1].min()))


def _gap(joint: TrussJoint, end: End, ends: list[End]) -> float:
    """From the bar's fasteners to the nearest that hold the plate."""
    if joint.gusset is None:
        return _from_heel(joint, end)
    own = fasteners_hull(end.bar)
    return min(own.distance(fasteners_hull(other.bar)) for other in _holding(joint, end, ends))


def _longest_strip(joint: TrussJoint, end: End, ends: list[End], section: Array) -> float:
    """From the Whitmore section towards the node, to a chord's fasteners or the plate's edge."""
    if joint.gusset is None:
        return _from_heel(joint, end)
    held = shapely.union_all([fasteners_hull(other.bar).buffer(1) for other in _holding(joint, end, ends)])
    inward, longest = -end.bar.axes[0], 0.0
    for start, reach in zip(section, to_edge(end.support.polygon, section, inward), strict=True):
        stop = shapely.LineString([start, start + reach * inward]).intersection(held)
        longest = max(longest, reach if stop.is_empty else stop.distance(shapely.Point(start)))
    return longest


def _cuts(ends: list[End]) -> Iterator[tuple[Array, float]]:
    """Lines along and across each bar, as a normal and an offset.

    They pass between the groups of fasteners or at a notch, beside a chord's fasteners, or through the work
    point. None crosses a continuous bar's fasteners, because that bar bridges the cut.
    """
    angles = {round((end.bar.angle_deg + turn) % 180, 1) % 180 for end in ends for turn in (0, 90)}
    plate = ends[0].support.polygon
    corners = shapely.get_coordinates(plate)
    notches = corners[shapely.distance(plate.convex_hull.boundary, shapely.points(corners)) > _BESIDE]
    for angle in np.radians(sorted(angles)):
        normal = np.array([np.cos(angle), np.sin(angle)])
        spans = [((end.points @ normal).min(), (end.points @ normal).max()) for end in ends]
        offsets = {offset + side: False for offset in notches @ normal for side in (-_BESIDE, _BESIDE)}
        offsets[0.0] = True
        for end, (low, high) in zip(ends, spans, strict=True):
            beside_chord = (end.bar.role == "chord" or end.bar.continuous) and abs(
                end.bar.axes[0] @ normal
            ) < 0.01
            offsets |= {low - _BESIDE: beside_chord, high + _BESIDE: beside_chord}
        for offset, may_cross in offsets.items():
            crossed = [end for end, (low, high) in zip(ends, spans, strict=True) if low < offset < high]
            if not crossed or (may_cross and not any(end.bar.continuous for end in crossed)):
                yield normal, offset


def check_sections(ledger: Ledger, ends: list[End], loading: Loading) -> None:
    """Axial force, shear and bending on straight cuts through the gusset, less the holes on them."""
    ply = ends[0].support
    t, fy = ply.thickness, min(ply.steel.fy_MPa, ply.steel.fu_MPa * 1.1 / 1.35)
    points = np.concatenate([end.group.points for end in ends])
    forces = np.concatenate([end.group.forces(loading.on_node[end.bar.id]) for end in ends], axis=1)
    forces = forces * loading.balanced[:, None, None] / ply.count
    found = []
    for normal, offset in _cuts(ends):
        along, beyond = left_of(normal), points @ normal > offset
        line = shapely.LineString([offset * normal - FAR * along, offset * normal + FAR * along])
        cut = ply.polygon.intersection(line)
        if beyond.all() or not beyond.any() or cut.length < 1:
            continue
        if beyond.sum() > (~beyond).sum():
            beyond = ~beyond
        half_chords = np.sqrt(np.maximum(ply.hole_sizes**2 / 4 - (ply.holes @ normal - offset) ** 2, 0))
        resultant = forces[:, beyond].sum(axis=1)
        moment = cross(points[beyond] - shapely.get_coordinates(cut.centroid)[0], forces[:, beyond]).sum(
            axis=1
        )
        width = np.full(len(moment), max(1.0, cut.length - 2 * half_chords.sum()))
        found.append(np.abs([resultant @ normal, resultant @ along, moment, width]))
    if not found:
        ledger.note("no_gusset_section")
        return
    N, V, M, b = np.stack(found, axis=-1)
    ledger.interaction("gusset.section_bending", "gusset", methods.gusset_bending(N, M, b, t, fy))
    ledger.interaction("gusset.section_shear", "gusset", methods.gusset_shear(N, V, b, t, fy))
    m = M / (t * b**2 / 4 * fy / 1.35)
    n, v = N / nbr8800.plate_yield(b * t, fy).value, V / nbr8800.shear_yield(b * t, fy).value
    ledger.interaction("gusset.section_plastic", "gusset", methods.gusset_plastic(m, n, v))


def check_free_edges(ledger: Ledger, ends: list[End], loading: Loading) -> None:
    if all(
        (loading.on_node[end.bar.id][:, :2] @ end.bar.axes[0]).min() > -1
        for end in ends
        if not end.bar.continuous
    ):
        return
    ply = ends[0].support
    bars = shapely.union_all([end.bar.wall(FAR).buffer(1, join_style="mitre") for end in ends])
    held, longest = bars.buffer(_HELD), 0.0
    free = ply.polygon.exterior.difference(bars)
    for edge in shapely.get_parts(shapely.line_merge(shapely.multilinestrings(shapely.get_parts(free)))):
        corners = shapely.get_coordinates(edge.simplify(ply.thickness))
        sides = [shapely.LineString(side) for side in pairwise(corners)]
        longest = max([longest, *(side.length for side in sides if not held.covers(side))])
    limit = methods.longest_free_edge(ply.thickness, ply.steel.fy_MPa)
    ledger.at_most("gusset.free_edge", "gusset", longest, limit)
