"""What the solver returns. The first axis of each result is the load case, so cases combine by a product."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from checks.errors import InputError
from checks.mechanics.frame.elements import Elements
from checks.mechanics.frame.loads import SLACK, SpanLoads
from checks.mechanics.frame.model import Array, Vector


@dataclass(frozen=True)
class Solution:
    displacements: Array  # (case, node, 6), world axes
    reactions: Array  # (case, node, 6), world axes: what the supports put on the frame
    end_forces: Array  # (case, member, 12), member axes: what the nodes put on the member
    total_load: Array  # (case, 3), summed from the loads as given
    elements: Elements
    span_loads: SpanLoads

    @property
    def total_reaction(self) -> Array:
        return np.asarray(self.reactions[:, :, :3].sum(axis=1))

    def forces(self, members: Sequence[int], at: Vector) -> Array:
        """(case, station, 6): N, Vy, Vz, T, My, Mz at `at[i]` mm along `members[i]`.

        They act on the face that looks towards the member's end, along and about its axes. So tension
        is positive, and a positive My stretches the +z side. A point load at a station counts as past it.
        """
        member, place = np.asarray(members, dtype=np.intp), np.asarray(at, dtype=float)
        if not ((place >= -SLACK) & (place <= self.elements.lengths[member] + SLACK)).all():
            raise InputError("A station lies off its member.")
        start = self.end_forces[:, member, :6]
        forces = -start - _about_cut(start[..., :3], place) * (0, 0, 0, 1, 1, 1)
        first = np.searchsorted(self.span_loads.member, member)
        counts = np.searchsorted(self.span_loads.member, member, side="right") - first
        station = np.repeat(np.arange(len(member)), counts)
        load = np.arange(counts.sum()) + np.repeat(first - np.cumsum(counts) + counts, counts)
        places, pulls = self.span_loads.as_points(load, place[station])
        carried = _about_cut(pulls, place[station, None] - places).sum(axis=1)
        np.subtract.at(forces, (self.span_loads.case[load], station), carried)
        return np.asarray(forces)


def _about_cut(force: Array, behind: Array) -> Array:
    """A force on the axis, `behind` a cut, as a force and a moment at the cut."""
    x, y, z = np.moveaxis(force, -1, 0)
    return np.stack([x, y, z, 0 * x, z * behind, -y * behind], axis=-1)
