"""NBR 8800, from Vergílio (2011) and second-hand sources. Weld resistances are per mm.

Functions that differ between editions take the edition. The 2024 values are all second-hand.
"""

import math

import numpy as np

from checks.clause import Num, Value, clause
from checks.model.common import Edition

E = 200_000.0
MINIMUM_FORCE = 45_000.0  # 6.1.5.2
THICKEST_PLAIN_PACKING = 6.0  # thinner packing needs no reduction, only a larger weld; from memory
LONGEST_PLAIN_JOINT = {"2008": 1270.0, "2024": 950.0}

# Bolt diameter: least distance from the hole's centre to a rolled or flame-cut edge
_LEAST_EDGE = {
    "2008": {
        12.7: 19,
        16: 22,
        19.05: 26,
        20: 27,
        22.25: 29,
        24: 31,
        25.4: 32,
        27: 38,
        30: 39,
        31.75: 42,
        36: 46,
    },
    "2024": {12.7: 19, 16: 22, 19.05: 25, 20: 26, 22.25: 28, 24: 30, 25.4: 32, 27: 34, 30: 38},
}


@clause("NBR 8800:2008, gross yield (6.5.3 a for plates)")
def plate_yield(A: Num, fy: Num) -> Num:
    """Yield of a gross section."""
    return A * fy / 1.1


@clause("NBR 8800:2008, net rupture (6.5.3 b for plates)")
def net_rupture(Ct: Num, An: Num, fu: Num) -> Num:
    """Rupture of a net section."""
    return Ct * An * fu / 1.35


@clause("NBR 8800:2008, 5.2.5", "second-hand")
def least_shear_lag() -> Num:
    """Least Ct of a rolled bar."""
    return 0.6


def shear_lag(ec: float, lc: float) -> float:
    """Ct (5.2.5), second-hand. The 2008 cap of 0.9 is kept for 2024, on the safe side."""
    return min(0.9, 1 - ec / lc)


def shear_lag_of_plate(lw: float, b: float) -> float:
    """Ct (5.2.5 d) of a plate loaded through side welds b apart."""
    return 1.0 if lw >= 2 * b else 0.87 if lw >= 1.5 * b else 0.75


@clause("NBR 8800:2008, 6.5.4")
def plate_buckling(chi: Num, A: Num, fy: Num) -> Num:
    """Compression of a plate strip."""
    return chi * A * fy / 1.1


def buckling_factor(KL: float, t: float, fy: float) -> float:
    """χ of a strip of thickness t (6.5.4)."""
    slenderness = KL * math.sqrt(12) / t
    reduced = slenderness / math.pi * math.sqrt(fy / E)
    if slenderness <= 25:
        return 1.0
    return float(0.658 ** (reduced**2)) if reduced <= 1.5 else 0.877 / reduced**2


@clause("NBR 8800:2008; Vergílio (2011), 4.3")
def shear_yield(A: Num, fy: Num) -> Num:
    """Yield of a plate in shear."""
    return 0.6 * A * fy / 1.1


@clause("NBR 8800:2008, 6.5.6")
def block_shear(Agv: Num, Anv: Num, Ant: Num, fy: Num, fu: Num) -> Num:
    """Tearing of a block, with Cts = 1."""
    return (np.minimum(0.6 * Agv * fy, 0.6 * Anv * fu) + Ant * fu) / 1.35


@clause("NBR 8800:2008, 6.3.3.3", "second-hand")
def bearing(lf: Num, d: Num, t: Num, fu: Num) -> Num:
    """Bearing and tear-out of one hole whose deformation is limited; lf is the clear distance."""
    return np.minimum(1.2 * lf, 2.4 * d) * t * fu / 1.35


@clause("NBR 8800:2008, 6.3.3.2")
def bolt_shear_2008(k: Num, d: Num, fub: Num) -> Num:
    """One shear plane of a bolt; k is 0.4 through the thread and 0.5 through the shank."""
    return k * np.pi * d**2 / 4 * fub / 1.35


@clause("NBR 8800:2024, bolt shear", "second-hand")
def bolt_shear_2024(k: Num, d: Num, fub: Num) -> Num:
    """One shear plane of a bolt; k is 0.45 through the thread and 0.56 through the shank."""
    return k * np.pi * d**2 / 4 * fub / 1.35


def bolt_shear(d: float, fub: float, edition: Edition, *, through_thread: bool) -> Value:
    if edition == "2024":
        return bolt_shear_2024(0.45 if through_thread else 0.56, d, fub)
    return bolt_shear_2008(0.4 if through_thread else 0.5, d, fub)


@clause("NBR 8800:2008, threaded bars")
def rod_tension(d: Num, fy: Num, fu: Num) -> Num:
    """A threaded rod: rupture at the thread, or yield of the shank."""
    return np.pi * d**2 / 4 * np.minimum(0.75 * fu / 1.35, fy / 1.1)


@clause("NBR 8800:2008, fillet welds")
def fillet(w: Num, fw: Num, fy: Num, beta: Num) -> Num:
    """A fillet of leg w: the weld metal or the base metal. beta, for long ones, is second-hand."""
    return beta * np.minimum(0.6 * 0.7 * w * fw / 1.35, 0.6 * w * fy / 1.1)


def long_fillet_factor(L: float, w: float) -> float:
    """Second-hand."""
    return min(1.0, max(0.6, 1.2 - 0.002 * L / w))


@clause("NBR 8800:2008, table 10")
def least_leg(t: Num) -> Num:
    """Least fillet leg, by the thinner part."""
    return 3 if t <= 6.35 else 5 if t <= 12.5 else 6 if t <= 19 else 8


@clause("NBR 8800:2008, 6.2.6.2.2")
def largest_leg(t: Num) -> Num:
    """Largest fillet leg along an edge."""
    return t if t < 6.35 else t - 1.5


@clause("NBR 8800:2008, fillet welds", "second-hand")
def least_fillet_length(w: Num) -> Num:
    """Least length of a fillet."""
    return max(4 * w, 40)


@clause("NBR 8800:2008, bolt spacing", "second-hand")
def least_pitch(d: Num) -> Num:
    """Least distance between hole centres."""
    return 2.7 * d


@clause("NBR 8800:2008, 6.3.10", "second-hand")
def largest_pitch(t: Num) -> Num:
    """Largest distance between holes, in painted steel."""
    return min(24 * t, 300)


@clause("NBR 8800:2008, edge distance", "second-hand")
def largest_edge(t: Num) -> Num:
    """Largest distance from a hole to the nearest edge."""
    return min(12 * t, 150)


@clause("NBR 8800, least edge distance", "second-hand")
def least_edge(d: Num, edition: Edition) -> Num:
    """Least distance from a hole's centre to a rolled or flame-cut edge, from the edition's table."""
    return next((edge for size, edge in _LEAST_EDGE[edition].items() if d <= size + 0.01), 1.25 * d)


def standard_hole(d: float, edition: Edition) -> float:
    """Table 12 of 2008; the 2024 values are second-hand."""
    if edition == "2008":
        return d + 1.5
    if d != round(d) and abs(d / 3.175 - round(d / 3.175)) < 0.02:  # a size in eighths of an inch
        return d + (25.4 / 16 if d < 25 else 25.4 / 8)
    return d + (2 if d < 24 else 3)


def oversize_hole(d: float) -> float:
    """Table 12 of 2008, to the nearest mm."""
    return round(d + (5 if d <= 24 else 6 if d < 28 else 8))


@clause("NBR 8800:2008, 6.6.5")
def concrete_bearing_2008(fck: Num, spread: Num) -> Num:
    """Bearing stress on concrete; spread is √(A2/A1)."""
    return np.minimum(fck / 1.96 * spread, fck)


@clause("NBR 8800:2024, concrete bearing", "second-hand")
def concrete_bearing_2024(fck: Num, spread: Num) -> Num:
    """Bearing stress on concrete; spread is √(A2/A1)."""
    return np.minimum(0.85 * fck / 1.4 * spread, 1.7 * fck / 1.4)


def concrete_bearing(fck: float, spread: float, edition: Edition) -> Value:
    return (concrete_bearing_2024 if edition == "2024" else concrete_bearing_2008)(fck, spread)


@clause("NBR 8800:2008, G.2.6; Vergílio (2011), 4.4.1")
def plate_bending(t: Num, fy: Num) -> Num:
    """Plastic moment of a plate, per mm of width."""
    return t**2 / 4 * fy / 1.1
