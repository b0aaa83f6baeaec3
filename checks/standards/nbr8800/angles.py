"""Single angles in compression (annex E), as appendix A of Vergílio (2011) transcribes them."""

import math

from checks.clause import Num, clause
from checks.standards.nbr8800.plates import E

MOST_UNEQUAL_LEGS = 1.7
MOST_SLENDER_LEG = 20.0  # b/t, beyond which torsional buckling needs a check of its own; from memory


def equivalent_length(L: float, r: float, *, space: bool) -> float:
    """E.1.4.2 and E.1.4.3, with r about the axis along the attached leg."""
    if space:
        return 60 * r + 0.80 * L if L / r <= 75 else 45 * r + L
    return 72 * r + 0.75 * L if L / r <= 80 else 32 * r + 1.25 * L


def by_the_shorter_leg(KL: float, L: float, r: float, r_min: float, legs: float, *, space: bool) -> float:
    """The equivalent length when the attached leg is the shorter; `legs` is the longer over the shorter."""
    added, least = (6, 0.82) if space else (4, 0.95)
    return max(KL + added * (legs**2 - 1) * r, least * L * r / r_min)


def column_curve(reduced: float) -> float:
    """χ at the reduced slenderness λ0."""
    return float(0.658 ** (reduced**2)) if reduced <= 1.5 else 0.877 / reduced**2


def leg_factor(b: float, t: float, fy: float) -> float:
    """Q of an angle's leg, for local buckling; from memory."""
    slenderness = b / t * math.sqrt(fy / E)
    if slenderness <= 0.45:
        return 1.0
    return 1.340 - 0.76 * slenderness if slenderness <= 0.91 else 0.53 / slenderness**2


@clause("NBR 8800:2008, E.1.4; Vergílio (2011), appendix A")
def longest_equivalent_length(r: Num) -> Num:
    """Longest equivalent length of a single angle."""
    return 200 * r


@clause("NBR 8800:2008, E.1.4 and axial compression", "from memory")
def angle_compression(chi: Num, Q: Num, A: Num, fy: Num, gamma: Num) -> Num:
    """A single angle over its equivalent length; gamma is 1.1, or 1.2 if it is cold-formed."""
    return chi * Q * A * fy / gamma
