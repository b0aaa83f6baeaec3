"""Bolt and weld groups loaded in their plane, by the elastic method.

A load is an array of rows (Fx, Fy, M), one for each case, with M taken about the origin.
"""

from dataclasses import dataclass

import numpy as np

from checks.mechanics.plane import Array, cross, left_of

_PIECES = 16  # a weld run is split into this many pairs of Gauss points, which keep its inertia exact


@dataclass(frozen=True)
class Group:
    """Points that share a load by weight: 1 for a bolt, a length for a piece of weld."""

    points: Array
    weights: Array

    @property
    def centre(self) -> Array:
        return np.asarray(self.weights @ self.points / self.weights.sum())

    @property
    def polar_inertia(self) -> float:
        return float(self.weights @ np.sum((self.points - self.centre) ** 2, axis=1))

    def intensity(self, load: Array, at: Array) -> Array:
        """Force per unit weight, as (case, point, xy). A lone bolt takes no moment."""
        force, centre, inertia = load[:, :2], self.centre, self.polar_inertia
        twist = (load[:, 2] - cross(centre, force)) / inertia if inertia > 1e-9 else np.zeros(len(load))
        return np.asarray(force[:, None] / self.weights.sum() + twist[:, None, None] * left_of(at - centre))

    def forces(self, load: Array) -> Array:
        return self.intensity(load, self.points) * self.weights[:, None]


def bolt_group(points: Array) -> Group:
    return Group(points, np.ones(len(points)))


def weld_group(runs: Array) -> Group:
    """`runs` holds a start and an end point for each straight run."""
    middles = np.arange(_PIECES) + 0.5
    shares = np.concatenate([middles - 0.5 / np.sqrt(3), middles + 0.5 / np.sqrt(3)]) / _PIECES
    spans = runs[:, 1] - runs[:, 0]
    points = runs[:, :1] + shares[:, None] * spans[:, None]
    return Group(points.reshape(-1, 2), np.repeat(np.hypot(*spans.T) / len(shares), len(shares)))
