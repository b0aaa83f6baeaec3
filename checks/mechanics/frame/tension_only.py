"""Frames with members that go slack in compression. Cases no longer add up, so each combination is solved."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from checks.errors import InputError
from checks.mechanics.frame.model import Array, Frame, Load, Mechanism
from checks.mechanics.frame.solution import Solution
from checks.mechanics.frame.solver import solve

# A slack member keeps this share of its area, so that a cross with both rods slack can still be solved.
_SLACK = 1e-4
_MOST_IN_SLACK = 100.0  # N; if that remnant carries more, it is holding a mechanism
_UNDECIDED = 1.0  # N, within which a member stays as it is
_ALL_AT_ONCE, _ROUNDS = 12, 200  # after the first rounds, one member changes at a time, which stops cycling


def solve_combinations(
    frame: Frame, cases: Sequence[Sequence[Load]], factors: Array, tension_only: Sequence[int]
) -> list[Solution]:
    """For each row of `factors`, the cases on the frame as that combination leaves it.

    Only that row's sum of the cases has a meaning. The `tension_only` members take no load along them.
    """
    slender = np.array(tension_only, dtype=np.intp)

    @lru_cache(maxsize=8)
    def with_slack(slack: frozenset[int]) -> Solution:
        members = [replace(m, A=m.A * _SLACK) if i in slack else m for i, m in enumerate(frame.members)]
        return solve(replace(frame, members=members), cases)

    def settled(row: Array) -> Solution:
        is_slack = np.zeros(len(slender), dtype=bool)
        for attempt in range(_ROUNDS):
            solution = with_slack(frozenset(slender[is_slack].tolist()))
            axial = row @ solution.end_forces[:, slender, 6]
            wrong = np.flatnonzero(np.where(is_slack, axial / _SLACK, -axial) > _UNDECIDED)
            if not len(wrong):
                if axial.min(initial=0) < -_MOST_IN_SLACK:
                    raise _pushes(frame, int(slender[axial.argmin()]), row, solution)
                return solution
            is_slack[wrong if attempt < _ALL_AT_ONCE else wrong[:1]] ^= True
        raise InputError("The analysis could not settle which braces are slack. Give forces with --forces.")

    return [settled(row) for row in factors]


def _pushes(frame: Frame, index: int, row: Array, solution: Solution) -> Mechanism:
    member = frame.members[index]
    moves = np.linalg.norm(np.tensordot(row, solution.displacements[:, :, :3], 1), axis=1)
    node, other = sorted((member.start, member.end), key=lambda end: -moves[end])
    return Mechanism(
        f"The structure is a mechanism: node {frame.name(node)} is loose once its brace to node "
        f"{frame.name(other)} goes slack, since that is too slender to take compression.",
        node,
    )
