"""Finds what lies near a point."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np
import shapely

from ifc_bridge.parts import Array

T = TypeVar("T")
UP = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True)
class Frame:
    """A connection's axes in the world."""

    origin: Array
    axes: Array

    def local(self, points: Array) -> Array:
        return np.asarray((points - self.origin) @ self.axes.T)


class Index(Generic[T]):
    """Items by the bounding box of their points."""

    def __init__(self, items: Sequence[T], points: Sequence[Array]) -> None:
        self.items = items
        self._low = np.array([each.min(axis=0) for each in points]).reshape(-1, 3)
        self._high = np.array([each.max(axis=0) for each in points]).reshape(-1, 3)
        self._plan = shapely.STRtree(shapely.box(*self._low[:, :2].T, *self._high[:, :2].T))

    def near(self, point: Array, reach: float) -> list[T]:
        return self.around(point[None], reach)

    def around(self, points: Array, reach: float) -> list[T]:
        """Those that reach the points' bounding box."""
        (x0, y0, z0), (x1, y1, z1) = points.min(axis=0) - reach, points.max(axis=0) + reach
        hits = np.sort(self._plan.query(shapely.box(x0, y0, x1, y1)))
        return [self.items[i] for i in hits[(self._low[hits, 2] <= z1) & (self._high[hits, 2] >= z0)]]


def nearest_on(start: Array, end: Array, point: Array) -> Array:
    """On a segment, for one point or for rows of them."""
    span = end - start
    return np.asarray(start + np.clip((point - start) @ span / (span @ span), 0, 1)[..., None] * span)


def norm(vector: Array) -> float:
    return float(np.sqrt(vector @ vector))
