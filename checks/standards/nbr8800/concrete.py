"""Bearing on concrete."""

import numpy as np

from checks.clause import Num, Value, clause
from checks.model.common import Edition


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
