"""Bonded anchors in tension: bond, the concrete cone and splitting (ABECE 005:2019, 8.1)."""

import numpy as np
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import cdist

from checks.clause import Num, Value
from checks.kinds.anchorage.tally import Tally
from checks.kinds.bonded_anchors.design import Design
from checks.mechanics.plane import Array
from checks.mechanics.projected_areas import Chosen, Layout
from checks.standards import abece005


def bond(
    design: Design,
    layout: Layout,
    chosen: Chosen,
    strength: tuple[float, float],
    gamma: float,
    e: Num = (0, 0),
    only: int | None = None,
) -> Value:
    """Of the chosen anchors, or of the part that belongs to `only` one of them. `strength` is Design.bond."""
    tau, scr = strength
    narrowing = layout.narrowing(chosen, scr)
    hef, scr, psi_g = design.hef * narrowing, scr * narrowing, 1.0
    if only is None and len(chosen) > 1:
        closeness, cracked = _spacing(layout, chosen) / scr, design.options.cracked
        psi_g = abece005.group_factor(
            len(chosen), closeness, design.d, design.hef, tau, design.fcube, cracked=cracked
        )
    psi_s, psi_re, psi_ec = _factors(
        design, layout, chosen if only is None else np.array([only]), hef, scr / 2, scr, e
    )
    area = layout.area(chosen, scr, only)
    return abece005.bond(design.d, hef, tau, area, scr, psi_s, psi_g, psi_ec, psi_re, gamma)


def cone(
    design: Design, layout: Layout, chosen: Chosen, gamma: float, e: Num = (0, 0), only: int | None = None
) -> Value:
    """8.1.3 f counts the edges within ccr,Np, though its formula has ccr,N. Each case takes the weaker."""
    reaches = (design.bond[1] / 2 if design.bond else 0, 1.5 * design.hef)
    depths = {design.hef * layout.narrowing(chosen, 3 * design.hef, reach) for reach in reaches}
    first, *others = (_cone(design, layout, chosen, hef, gamma, e, only) for hef in depths)
    for other in others:
        weaker = other.value < first.value
        first = abece005.cone(
            **{name: np.where(weaker, other.arguments[name], own) for name, own in first.arguments.items()}
        )
    return first


def _cone(
    design: Design, layout: Layout, chosen: Chosen, hef: float, gamma: float, e: Num, only: int | None
) -> Value:
    N0 = abece005.basic_cone(hef, design.fcube, cracked=design.options.cracked)
    factors = _factors(
        design, layout, chosen if only is None else np.array([only]), hef, 1.5 * hef, 3 * hef, e
    )
    return abece005.cone(N0, layout.area(chosen, 3 * hef, only), 3 * hef, *factors, gamma)


def check_bond(tally: Tally, design: Design, layout: Layout, tension: Array) -> None:
    if strength := design.bond:
        for chosen, force, e in layout.groups(tension, strength[1]):
            tally.check(
                "anchor.bond", "concrete", force, bond(design, layout, chosen, strength, design.gamma, e)
            )


def check_cone(tally: Tally, design: Design, layout: Layout, tension: Array) -> None:
    for chosen, force, e in layout.groups(tension, 3 * design.hef):
        tally.check("anchor.cone", "concrete", force, cone(design, layout, chosen, design.gamma, e))


def check_splitting(tally: Tally, design: Design, layout: Layout, tension: Array) -> None:
    size, options, h = design.size, design.options, design.concrete.depth_mm
    ccr, scr, hmin = size.splitting_edge_mm, size.splitting_spacing_mm, size.least_depth_mm
    if not (ccr and scr and hmin):
        return
    is_massive = layout.edges(layout.everyone).min() > 1.2 * ccr and (h or 0) > 2 * hmin
    if is_massive and options.crack_control and options.cracked:
        tally.ledger.note("bonded_no_splitting")
        return
    N0 = abece005.basic_cone(design.hef, design.fcube, cracked=options.cracked)
    psi_h = abece005.depth_factor(h or hmin, hmin, design.hef)
    for chosen, force, e in layout.groups(tension, scr):
        factors = _factors(design, layout, chosen, design.hef, ccr, scr, e)
        resistance = abece005.splitting(N0, layout.area(chosen, scr), scr, *factors, psi_h, design.gamma)
        tally.check("anchor.splitting", "concrete", force, resistance)


def _factors(
    design: Design, layout: Layout, chosen: Chosen, hef: float, ccr: float, scr: float, e: Num
) -> tuple[float, float, Num]:
    """ψs, ψre and ψec."""
    return (
        abece005.edge_factor(layout.edges(chosen).min(), ccr),
        abece005.spalling_factor(hef, open_reinforcement=design.options.open_reinforcement),
        abece005.eccentricity_factor(e[0], scr) * abece005.eccentricity_factor(e[1], scr),
    )


def _spacing(layout: Layout, chosen: Chosen) -> float:
    """The mean spacing of a full grid; of any other layout, the longest gap between neighbours."""
    lines = [[face.distance[row].mean() for row in face.rows(chosen)] for face in layout.faces[::2]]
    if len(lines[0]) * len(lines[1]) == len(chosen):
        return float(np.concatenate([np.diff(each) for each in lines]).mean())
    points = layout.points[chosen]
    return float(minimum_spanning_tree(cdist(points, points)).toarray().max())
