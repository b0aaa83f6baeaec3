"""Base plates and shear lugs, which the Brazilian standards leave to the engineer."""

import numpy as np

from checks.clause import Num, clause


@clause("Vergílio (2011), 4.4, after Fisher and Kloiber (2006)")
def overturning(sigma: Num, S: Num) -> Num:
    """Largest moment about a line of anchors; S is the first moment of the plate on its pressed side."""
    return sigma * S


@clause("Vergílio (2011), 4.4.1")
def span_between_flanges(d: Num, bf: Num) -> Num:
    """The cantilever n' that stands for the plate between an I's flanges, with λ = 1."""
    return np.sqrt(d * bf) / 4


@clause("Yield lines of a hinged panel", "from memory")
def panel_span(a: Num, b: Num) -> Num:
    """The cantilever that bends as much as the plate inside a tube of sides a ≤ b."""
    return a * (np.sqrt(3 + (a / b) ** 2) - a / b) / np.sqrt(12)


@clause("Shear lug, at the bearing stress of NBR 8800", "from memory")
def lug_bearing(sigma: Num, b: Num, h: Num) -> Num:
    """Bearing of a lug's face of width b, over the depth h below the grout."""
    return sigma * b * h


@clause("Shear lug, after Fisher and Kloiber (2006) and ACI 349", "from memory")
def lug_breakout(Vx: Num, Ax: Num, Vy: Num, Ay: Num, fck: Num) -> Num:
    """Concrete in front of a lug, on the areas that it projects on the free faces; 0.33 is 4 in psi."""
    return (Vx / Ax + Vy / Ay) / (0.33 * np.sqrt(fck) / 1.45)
