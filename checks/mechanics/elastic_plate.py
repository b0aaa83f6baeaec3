"""A rigid plate on elastic anchors that take only tension and concrete that takes only compression.

The strain under the plate is a plane, u·(1, x, y). A load is (ΣF, ΣF·x, ΣF·y), with tension positive.
"""

from dataclasses import dataclass

import numpy as np

from checks.mechanics.newton import minimise
from checks.mechanics.plane import Array, cross


@dataclass(frozen=True)
class Seating:
    tension: Array  # of each anchor
    stress: float  # the largest on the concrete
    strain: Array  # u


def seat(load: Array, points: Array, outline: Array | None, EA: float, Ec: float) -> Seating | None:
    """None if there is no equilibrium. Without an outline, every anchor must be in tension."""
    centre = points.mean(axis=0)
    size = max(float(np.abs((points if outline is None else outline) - centre).max()), 1.0)
    to_unit = np.array([[size, 0, 0], [-centre[0], 1, 0], [-centre[1], 0, 1]]) / size  # for conditioning
    force, anchors = to_unit @ load, _rows(points) @ to_unit.T
    total = float(np.linalg.norm(force))
    if total == 0:
        return Seating(np.zeros(len(points)), 0.0, np.zeros(3))
    if outline is None:
        u = np.linalg.lstsq(anchors.T @ anchors, force / total, rcond=1e-10)[0]
        found = np.abs(anchors.T @ np.maximum(anchors @ u, 0) - force / total).max() < 1e-6
        stress = 0.0
    else:
        corners = _rows(outline) @ to_unit.T
        u, found = _solve(force / total, anchors, corners, Ec * size**2 / EA)
        stress = max(0.0, float(-(corners @ u).min())) * total * Ec / EA
    tension = np.where(anchors @ u > 1e-6, anchors @ u, 0) * total
    return Seating(tension, stress, to_unit.T @ u * total / EA) if found else None


def _rows(points: Array) -> Array:
    return np.column_stack([np.ones(len(points)), points])


def _solve(force: Array, anchors: Array, corners: Array, modulus: float) -> tuple[Array, bool]:
    """Minimises the potential energy, which is convex."""

    def energy(u: Array) -> tuple[float, Array, Array]:
        taut = anchors[anchors @ u > 0]
        stiffness = taut.T @ taut + modulus * _inertia(_pressed(corners, u))
        return float(u @ stiffness @ u / 2 - force @ u), stiffness @ u - force, stiffness

    start = np.asarray(np.linalg.solve(anchors.T @ anchors + modulus * _inertia(corners), force), dtype=float)
    found = minimise(energy, start, 1e-10)
    return (start, False) if found is None else (found, True)


def _pressed(corners: Array, u: Array) -> Array:
    """The part of the outline where the strain is negative."""
    kept = []
    for here, there in zip(corners, np.roll(corners, -1, axis=0), strict=True):
        a, b = here @ u, there @ u
        if a < 0:
            kept.append(here)
        if (a < 0) != (b < 0):
            kept.append(here + a / (a - b) * (there - here))
    return np.array(kept).reshape(-1, 3)


def _inertia(corners: Array) -> Array:
    """∫ p·pᵀ dA over a polygon whose corners are p = (1, x, y), by a fan of triangles."""
    if len(corners) < 3:
        return np.zeros((3, 3))
    a, b, c = np.broadcast_arrays(corners[0], corners[1:-1], corners[2:])
    areas = cross((b - a)[:, 1:], (c - a)[:, 1:]) / 2
    terms = np.array([a, b, c, a + b + c])
    return np.asarray(np.einsum("t,kti,ktj->ij", areas, terms, terms) / 12 * np.sign(areas.sum()))
