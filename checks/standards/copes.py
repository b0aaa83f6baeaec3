"""Coped beams, by Cheng and Yura's method as the AISC Manual gives it, with NBR 8800's γa1. From memory."""

import numpy as np

from checks.clause import Num, clause


def is_within_method(length: float, top: float, bottom: float, depth: float) -> bool:
    return length <= 2 * depth and max(top, bottom) <= (0.2 if top and bottom else 0.5) * depth


def single_cope_factor(c: float, h0: float, d: float) -> float:
    """f·k, for a cope of length c that leaves h0 of the depth d."""
    f = 2 * c / d if c <= d else 1 + c / d
    return float(f * 2.2 * (h0 / c) ** (1.65 if c <= h0 else 1))


@clause("AISC Manual, coped beams", "from memory")
def single_cope(W: Num, fk: Num, tw: Num, h0: Num, fy: Num) -> Num:
    """Moment of the tee that one cope leaves, at first yield or local buckling."""
    return W * np.minimum(fy, np.pi**2 * 200_000 / (12 * (1 - 0.3**2)) * (tw / h0) ** 2 * fk) / 1.1


@clause("AISC Manual, coped beams", "from memory")
def double_cope(W: Num, c: Num, dc: Num, d: Num, tw: Num, h0: Num, fy: Num) -> Num:
    """Moment of the web between two copes, at first yield or lateral buckling."""
    return W * np.minimum(fy, 0.62 * np.pi * 200_000 * tw**2 / (c * h0) * (3.5 - 7.5 * dc / d)) / 1.1
