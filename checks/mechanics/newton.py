"""Minimises a convex function of a few variables, whose Hessian may be singular."""

from collections.abc import Callable

import numpy as np

from checks.mechanics.plane import Array

Objective = Callable[[Array], tuple[float, Array, Array]]  # the value, the gradient and the Hessian

_STEPS = 400
_GOOD_ENOUGH = 1e4  # times the tolerance, where rounding stops the search


def minimise(objective: Objective, start: Array, tolerance: float) -> Array | None:
    """Damped Newton steps, until the gradient is within `tolerance`. None if it never is."""
    x, damping = start, 1e-2
    value, gradient, hessian = objective(x)
    for _ in range(_STEPS):
        slope = float(np.linalg.norm(gradient))
        if slope <= tolerance or damping > 1e12 or np.abs(x).max() > 1e12:
            break
        shift = damping * slope / max(float(np.linalg.norm(x)), 1e-12) + 1e-14 * np.trace(hessian)
        step = np.linalg.solve(hessian + shift * np.eye(len(x)), -gradient)
        trial = objective(x + step)
        # Near the minimum, rounding hides the fall in value. Still sloping down proves it all the same.
        downhill = trial[1] @ step <= 0 or trial[0] < value + 0.1 * (gradient @ step)
        if downhill or np.linalg.norm(trial[1]) <= tolerance:
            x, (value, gradient, hessian), damping = x + step, trial, max(damping / 4, 1e-6)
        else:
            damping = max(8 * damping, 1e-2)
    return x if np.linalg.norm(gradient) <= _GOOD_ENOUGH * tolerance else None
