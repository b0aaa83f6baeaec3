"""Load cases as arrays, and what loads along a member bring to its ends and to a cut."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from checks.errors import InputError
from checks.mechanics.frame.elements import Elements
from checks.mechanics.frame.model import Array, LineLoad, Load, NodeLoad, PointLoad

# Three Gauss points integrate a linear load against a cubic shape exactly.
_PLACES = 0.5 + np.sqrt(0.15) * np.array([-1.0, 0.0, 1.0])
_WEIGHTS = np.array([5.0, 8.0, 5.0]) / 18
SLACK = 1e-3  # mm by which a place may miss its member


@dataclass(frozen=True)
class SpanLoads:
    """Loads along members, in their axes, sorted by member. A point load has `start` equal to `end`."""

    member: NDArray[np.intp]
    case: NDArray[np.intp]
    start: Array
    end: Array
    first: Array
    last: Array

    def as_points(self, which: NDArray[np.intp], up_to: Array) -> tuple[Array, Array]:
        """Places (load, 3) and forces (load, 3, xyz) that stand for the part of each load before `up_to`."""
        start, whole = self.start[which], (self.end - self.start)[which]
        is_point = whole == 0
        reach = np.clip(up_to - start, 0, whole)
        along = reach[:, None] * _PLACES
        share = along / np.where(is_point, 1, whole)[:, None]
        intensity = self.first[which, None] + share[:, :, None] * (self.last - self.first)[which, None]
        weights = np.where(is_point, start < up_to, reach)[:, None] * _WEIGHTS
        return start[:, None] + along, intensity * weights[:, :, None]


def node_loads(cases: Sequence[Sequence[Load]], count: int) -> Array:
    """(node, 6, case)."""
    loads = np.zeros((count, 6, len(cases)))
    for index, case in enumerate(cases):
        found = [load for load in case if isinstance(load, NodeLoad)]
        nodes = np.array([load.node for load in found], dtype=np.intp)
        values = np.array([(*load.force, *load.moment) for load in found], dtype=float).reshape(-1, 6)
        if ((nodes < 0) | (nodes >= count)).any() or not np.isfinite(values).all():
            raise InputError("A load is not a number, or is on a node that the frame does not have.")
        np.add.at(loads[:, :, index], nodes, values)
    return loads


def span_loads(cases: Sequence[Sequence[Load]], elements: Elements) -> SpanLoads:
    lengths = elements.lengths.tolist()
    rows = [
        (load.member, index, load.local, *_extent(load, lengths))
        for index, case in enumerate(cases)
        for load in case
        if not isinstance(load, NodeLoad)
    ]
    table = np.array(rows, dtype=float).reshape(-1, 11)
    if not np.isfinite(table).all():
        raise InputError("A load on a member is not a number.")
    table = table[np.argsort(table[:, 0], kind="stable")]
    member, case = table[:, :2].astype(np.intp).T
    values = table[:, 5:].reshape(-1, 2, 3)
    values = np.where(table[:, 2, None, None] == 1, values, values @ elements.axes[member].swapaxes(1, 2))
    return SpanLoads(member, case, table[:, 3], table[:, 4], values[:, 0], values[:, 1])


def _extent(load: PointLoad | LineLoad, lengths: list[float]) -> tuple[float, ...]:
    if not 0 <= load.member < len(lengths):
        raise InputError(f"A load is on member {load.member}, which the frame does not have.")
    length = lengths[load.member]
    if isinstance(load, PointLoad):
        start, end, first, last = load.at, load.at, load.force, load.force
    else:
        start, end, first = load.start, length if load.end is None else load.end, load.intensity
        last = first if load.end_intensity is None else load.end_intensity
        if end <= start:
            raise InputError(f"A line load on member {load.member} does not end after it starts.")
    if start < -SLACK or end > length + SLACK:
        raise InputError(
            f"A load from {start:g} to {end:g} mm lies off member {load.member}, which is {length:g} mm long."
        )
    return (start, end, *first, *last)


def end_loads(loads: SpanLoads, lengths: Array, cases: int) -> Array:
    """(member, 12, case): what members with fixed ends put on their nodes, in their own axes."""
    places, forces = loads.as_points(np.arange(len(loads.member)), loads.end + 1)
    length = lengths[loads.member, None]
    s = places / length
    near, far = 1 - 3 * s**2 + 2 * s**3, 3 * s**2 - 2 * s**3
    near_turn, far_turn = length * s * (1 - s) ** 2, -length * s**2 * (1 - s)
    x, y, z = np.moveaxis(forces, 2, 0)
    at_start = [x * (1 - s), y * near, z * near, 0 * s, -z * near_turn, y * near_turn]
    at_end = [x * s, y * far, z * far, 0 * s, -z * far_turn, y * far_turn]
    totals = np.zeros((len(lengths), cases, 12))
    np.add.at(totals, (loads.member, loads.case), np.sum([*at_start, *at_end], axis=2).T)
    return totals.swapaxes(1, 2)
