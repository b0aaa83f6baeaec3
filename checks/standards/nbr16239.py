"""NBR 16239:2013, shear at column bases, as Abreu (2023) transcribes it."""

import numpy as np

from checks.clause import Num, clause


@clause("NBR 16239:2013, friction", "second-hand")
def friction(C: Num, fck: Num, A: Num) -> Num:
    """Friction under a plate of area A that carries a compression C."""
    return np.minimum(0.45 * C / 1.35, np.minimum(0.2 * fck / 1.4, 4) * A)


@clause("NBR 16239:2013; Abreu (2023), eqs. 2.8 and 2.9")
def anchor_interaction(Ft: Num, Fv: Num, alpha: Num, FvRd: Num) -> Num:
    """Tension, shear and bending of an anchor under a welded washer."""
    return np.sqrt((0.533 * Ft + alpha * Fv) ** 2 + Fv**2) / FvRd


@clause("NBR 16239:2013; Abreu (2023), eq. 2.12")
def anchor_crushing(d: Num, sigma: Num) -> Num:
    """Concrete crushed in front of an anchor."""
    return 5 * d**2 * sigma


def bending_factor(length: float, d: float, fy: float, fu: float) -> float:
    """α of Abreu's eq. 2.8, for an anchor that bends over `length`."""
    return 1.45 * length * fu * 1.1 / (d * fy * 1.35)
