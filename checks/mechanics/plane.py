"""Measurements on plane outlines."""

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
_SKIN = 0.5  # mm; lets a ray start on the outline


def cross(a: ArrayLike, b: ArrayLike) -> Array:
    u, v = np.asarray(a, dtype=float), np.asarray(b, dtype=float)
    return np.asarray(u[..., 0] * v[..., 1] - u[..., 1] * v[..., 0])


def left_of(direction: Array) -> Array:
    return np.stack([-direction[..., 1], direction[..., 0]], axis=-1)


def to_edge(polygon: shapely.Polygon, points: ArrayLike, directions: ArrayLike) -> Array:
    """How far rays from inside run before they leave the polygon. Points and directions broadcast."""
    ring = shapely.get_coordinates(polygon.buffer(_SKIN, join_style="mitre").exterior)
    edges = np.diff(ring, axis=0)
    to_corner = ring[:-1] - np.asarray(points, dtype=float)[..., None, :]
    rays = np.asarray(directions, dtype=float)[..., None, :]
    with np.errstate(divide="ignore", invalid="ignore"):
        sine = cross(rays, edges)
        along, across = cross(to_corner, edges) / sine, cross(to_corner, rays) / sine
        skin = _SKIN * np.hypot(*edges.T) / np.abs(sine)
        hits = (along > 0) & (across >= -1e-9) & (across <= 1 + 1e-9)
        nearest = np.where(hits, np.maximum(along - skin, 0), np.inf).min(axis=-1)
    return np.where(np.isfinite(nearest), nearest, 0.0)


def to_next_hole(holes: Array, diameters: Array, points: Array, directions: Array) -> Array:
    """How far rays from hole centres run to the rim of the next hole in their way; infinite if none is."""
    offsets = holes - points[..., None, :]
    rays = directions[..., None, :]
    along = np.sum(offsets * rays, axis=-1)
    in_the_way = (along > 1e-6) & (np.abs(cross(rays, offsets)) < diameters)
    return np.asarray(np.where(in_the_way, along - diameters / 2, np.inf).min(axis=-1))


def margin(polygon: shapely.Polygon, points: ArrayLike) -> Array:
    """Distance from each point to the outline, negative outside it."""
    spots = shapely.points(np.asarray(points, dtype=float))
    distance = shapely.distance(polygon.exterior, spots)
    return np.asarray(np.where(shapely.intersects(polygon, spots), distance, -distance))


def width_lost_to_holes(holes: Array, diameters: Array) -> float:
    """The most that any zigzag path across holes at (along, across) takes out: Σ d − Σ s²/4g."""
    order = np.argsort(holes[:, 1])
    holes, losses = holes[order], diameters[order].astype(float)
    for i, size in enumerate(diameters[order]):
        for j in range(i):
            s, g = holes[i] - holes[j]
            if g > 1e-6:
                losses[i] = max(losses[i], losses[j] + size - s**2 / (4 * g))
    return float(losses.max(initial=0))
