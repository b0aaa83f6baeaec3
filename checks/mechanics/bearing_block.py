"""Equilibrium of a base plate on a uniform block of bearing stress, with one row of anchors each side.

It is written in N and M, so that no axial force is an ordinary case (Vergílio 2011, 4.4).
"""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Equilibrium:
    length: float  # of the bearing block
    reach: float  # from the column's axis to the block's end on the pressed side
    load: float  # on the block, per mm of its length
    tension: float = 0  # in the row that the moment lifts
    other_tension: float = 0  # in the row on the pressed side


def balance(
    C: float, M: float, q: float, edges: tuple[float, float], rows: tuple[float, float]
) -> Equilibrium:
    """For a compression C, a moment M ≥ 0 and concrete that bears at most q per mm.

    `edges` and `rows` are distances from the column's axis, on the pressed side and then on the lifted one.
    A plate that is too small comes back with a load over q.
    """
    (edge, heel), (pressed, lifted) = edges, rows
    arm, about_row = edge + lifted, M + C * lifted
    if about_row <= 0 and C <= 0:
        other = -about_row / (lifted + pressed)
        return Equilibrium(0, 0, 0, -C - other, other)
    load = max(q, 2 * about_row / arm**2)
    length = arm - math.sqrt(max(0.0, arm**2 - 2 * about_row / load))
    if load * length > C:
        return Equilibrium(length, edge, load, load * length - C)
    half = min(edge - M / C, heel + M / C)
    return Equilibrium(2 * half, M / C + half, C / (2 * half))
