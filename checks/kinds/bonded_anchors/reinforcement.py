"""Supplementary bars, which take the place of the cone or of an edge (ABECE 005:2019, 10)."""

import numpy as np

from checks.kinds.anchorage.tally import Tally
from checks.kinds.bonded_anchors.design import Design
from checks.mechanics.plane import Array
from checks.model.bonded_anchors import EdgeBars, SupplementaryBars
from checks.standards import abece005, methods, nbr6118


def check_tension_bars(tally: Tally, design: Design, bars: SupplementaryBars, tension: Array) -> None:
    if not bars.surface_mm2:
        tally.ledger.note("bonded_surface_bars_missing")
    in_cone = methods.clearance(design.hef - bars.distance_mm / 1.5)
    tally.ledger.at_most("bars.inside_cone", "tension bars", bars.inside_mm, in_cone)
    _check_bars(tally, design, bars, "tension bars", tension.max(axis=1), 1.0)


def check_edge_bars(tally: Tally, design: Design, bars: EdgeBars, subject: str, V: Array, c1: float) -> Array:
    """V pushes the most loaded anchor towards the edge. Returns the largest ratio of each case."""
    useful = min(bars.useful_depth_mm, design.concrete.depth_mm or bars.useful_depth_mm)
    force = V * abece005.edge_bar_factor(bars.offset_mm, design.hef, c1, useful)
    in_wedge = methods.clearance(c1 - bars.distance_mm / 1.5)
    tally.ledger.at_most("bars.inside_wedge", subject, bars.inside_mm, in_wedge)
    return _check_bars(tally, design, bars, subject, force, 1.0 if bars.surface_mm2 else 0.5)


def _check_bars(
    tally: Tally, design: Design, bars: SupplementaryBars, subject: str, force: Array, k10: float
) -> Array:
    """Struts at 45° give the surface bars the same force. Bond inside the breakout body is our addition."""
    ledger, phi, fyk = tally.ledger, bars.diameter_mm, min(bars.fyk_MPa, abece005.LARGEST_FYK)
    As, fbd = (
        bars.legs * nbr6118.bar_area(phi),
        nbr6118.bond_strength(design.concrete.fck_MPa, phi, good=bars.good_bond),
    )
    lb = nbr6118.basic_length(phi, fyk, fbd)
    inside = nbr6118.bars_bond(As, fyk, bars.inside_mm, nbr6118.HOOKED, lb, nbr6118.GAMMA_S)
    ratios = [
        tally.check("bars.yield", subject, force, abece005.supplementary_bars(k10, As, fyk)),
        tally.check("bars.bond_inside", subject, force, inside),
    ]
    if bars.surface_mm2:
        surface = nbr6118.bars_yield(bars.surface_mm2, fyk, nbr6118.GAMMA_S)
        ratios.append(tally.check("bars.surface", subject, force, surface))
    needed = nbr6118.needed_length(1.0, lb, min(1, ratios[0].max()), phi, 100)
    ledger.at_most("bars.largest_diameter", subject, phi, abece005.largest_bar())
    ledger.at_most("bars.distance", subject, bars.distance_mm, abece005.farthest_bar(design.hef))
    ledger.at_least("bars.length_inside", subject, bars.inside_mm, abece005.least_inside(phi))
    ledger.at_least("bars.length_outside", subject, bars.outside_mm, needed)
    return np.asarray(np.max(ratios, axis=0))
