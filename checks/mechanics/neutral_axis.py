"""A bolted plate that stays plane: its bolts take the tension, and contact takes the compression."""

from typing import NamedTuple

import numpy as np

from checks.mechanics.plane import Array

_HALVINGS = 52


class Bending(NamedTuple):
    tension: Array  # in each row, as (case, row)
    compression: Array  # the resultant of the contact
    depth: Array  # of the contact
    pressure: Array  # at its edge
    gradient: Array  # of stress with height; under a moment alone it is M/I


def bend(rows: Array, area: float, width: float, contact: tuple[float, float], N: Array, M: Array) -> Bending:
    """Rows of bolts, each of `area`, on a plate that can bear between the heights in `contact`.

    N pulls at height zero, and a positive M stretches the top. Some row must lie inside `contact`.
    """
    height = contact[1] - contact[0]
    at, low, high = rows / height, contact[0] / height, contact[1] / height

    def respond(angle: Array) -> tuple[Array, Array, Array, Array]:
        """Under the stress cos + sin·y/height: the rows' forces, and the contact's force, moment, depth."""
        c, k = np.cos(angle), np.sin(angle)
        k = np.where(np.abs(k) < 1e-12, 1e-12, k)
        axis = np.clip(-c / k, low, high)
        start, end = np.where(k > 0, low, axis), np.where(k > 0, axis, high)
        m1, m2, m3 = (width * height * (end**n - start**n) / n for n in (1, 2, 3))
        return (
            area * np.maximum(c[:, None] + k[:, None] * at, 0),
            c * m1 + k * m2,
            c * m2 + k * m3,
            end - start,
        )

    # The response turns steadily with the angle and stays within 90° of it, so halving finds the load's.
    angle, step = np.arctan2(M / height, N), np.pi / 4
    for _ in range(_HALVINGS):
        pulls, force, moment, _ = respond(angle)
        angle = angle - step * np.sign(N * (pulls @ at + moment) - M / height * (pulls.sum(axis=1) + force))
        step /= 2
    pulls, force, moment, depth = respond(angle)
    scale = np.hypot(N, M / height) / np.hypot(pulls.sum(axis=1) + force, pulls @ at + moment)
    peak = np.maximum(-np.cos(angle) - np.minimum(np.sin(angle) * low, np.sin(angle) * high), 0)
    return Bending(
        scale[:, None] * pulls, -scale * force, depth * height, scale * peak, scale * np.sin(angle) / height
    )
