"""Bolt and fillet weld groups loaded in their plane, by the instantaneous centre of rotation.

A load is an array of rows (Fx, Fy, M), one for each case, with M taken about the origin. The unknown is the
part's rigid motion, not its centre, so that a concentric load and a pure moment are ordinary cases. Inside
this module a vector in the plane is a complex number.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from checks.mechanics.groups import Group, bolt_group, weld_group
from checks.mechanics.plane import Array, cross

Curve = Callable[[NDArray[Any]], Array]  # from each point's slip, at any scale, to its force at rupture

_BOLT_RUPTURE = 0.34  # inches of slip
_TOLERANCE = 1e-7  # on the angle between the load and what the group resists
_STEPS = 60
_NUDGE = 1e-8
_STENCIL = np.array([0, _NUDGE, 1j * _NUDGE])
_TINY = 1e-30


class Capacity(NamedTuple):
    share: Array  # for each case, the demand to set against the resistance of one fastener
    forces: Array  # as (case, point, xy), in equilibrium with the load


def bolt_capacity(points: Array, load: Array) -> Capacity:
    """By the AISC curve R = (1 − e^(−10Δ))^0.55; the share is AISC's P/C.

    The curve ends at 0.98, so n bolts under a concentric load count as 0.98·n. A lone bolt takes the whole
    force, and its share is infinite under a moment, which it cannot resist.
    """
    group, load = bolt_group(np.asarray(points, dtype=float)), np.asarray(load, dtype=float)
    if group.polar_inertia <= 1e-9:
        forces = group.forces(load)
        size = np.hypot(*forces[:, 0].T)
        turns = np.abs(load[:, 2] - cross(group.centre, load[:, :2])) > 1e-6 * (1 + size)
        return Capacity(np.where(turns, np.inf, size), forces)

    def curve(slip: NDArray[Any]) -> Array:
        size = np.abs(slip)
        return np.asarray((-np.expm1(-10 * _BOLT_RUPTURE * size / size.max(axis=-1, keepdims=True))) ** 0.55)

    return _solve(group, curve, load)


def weld_points(runs: Array, legs: Array) -> Group:
    """Points along each run in turn, weighted by length times leg. Each run's last two are its ends."""
    lines = weld_group(runs)
    points = np.concatenate([lines.points.reshape(len(runs), -1, 2), runs], axis=1)
    weights = np.pad(lines.weights.reshape(len(runs), -1), ((0, 0), (0, 2))) * legs[:, None]
    return Group(points.reshape(-1, 2), weights.ravel())


def weld_capacity(runs: Array, legs: Array, load: Array) -> Capacity:
    """By the curves of NBR 8800:2008, 6.2.5.2 b, with the forces at `weld_points`.

    The share, in N per mm of length and of leg, is the demand on a fillet's resistance along its axis.
    """
    group = weld_points(runs, legs)
    each = len(group.points) // len(runs)
    spans = _complex(runs[:, 1] - runs[:, 0])
    to_axis, leg = np.repeat(np.conj(spans) / np.abs(spans), each), np.repeat(legs, each)

    def curve(slip: NDArray[Any]) -> Array:
        local = slip * to_axis
        theta = np.arctan2(np.abs(local.imag), np.abs(local.real))
        at_peak = 0.209 * (np.degrees(theta) + 2) ** -0.32 * leg
        at_rupture = np.minimum(1.087 * (np.degrees(theta) + 6) ** -0.65, 0.17) * leg
        size = np.abs(slip)
        p = size / (size / at_rupture).max(axis=-1, keepdims=True) / at_peak
        return np.asarray((1 + 0.5 * np.sin(theta) ** 1.5) * (p * (1.9 - 0.9 * p)) ** 0.3)

    return _solve(group, curve, np.asarray(load, dtype=float))


def _complex(vectors: Array) -> NDArray[Any]:
    return vectors[..., 0] + 1j * vectors[..., 1]


def _solve(group: Group, curve: Curve, load: Array) -> Capacity:
    """Whatever the search leaves unbalanced is shared elastically and added, so it errs on the safe side."""
    centre, weights = group.centre, group.weights
    radius = np.sqrt(group.polar_inertia / weights.sum())
    turn = 1j * _complex(group.points - centre) / radius
    modes = np.stack([np.ones_like(turn), np.full_like(turn, 1j), turn])  # slips under three unit motions
    wrench = np.column_stack([load[:, :2], (load[:, 2] - cross(centre, load[:, :2])) / radius])
    size = np.linalg.norm(wrench, axis=1)
    heading = np.where(size[:, None] > _TINY, wrench / (size[:, None] + _TINY), (1.0, 0.0, 0.0))

    def respond(motion: Array) -> tuple[NDArray[Any], Array]:
        slip = motion @ modes
        intensity = curve(slip) * slip / (np.abs(slip) + _TINY)
        return intensity, ((intensity * weights) @ modes.conj().T).real

    intensity, resisted = respond(_motion(heading, lambda motion: respond(motion)[1]))
    scale = size / np.sum(resisted * heading, axis=1)
    rest = (wrench - scale[:, None] * resisted) @ modes / weights.sum()
    forces = (scale[:, None] * intensity + rest) * weights
    return Capacity(scale + np.abs(rest).max(axis=1), np.stack([forces.real, forces.imag], axis=-1))


def _motion(heading: Array, resist: Callable[[Array], Array]) -> Array:
    """The motion whose resistance lies along each heading: Newton's method, from the elastic answer.

    A motion is its heading plus an offset square to it, whose two components are one complex number.
    """
    first = np.cross(heading, np.eye(3)[np.abs(heading).argmin(axis=1)])
    first /= np.linalg.norm(first, axis=1, keepdims=True)
    square = first + 1j * np.cross(heading, first)
    count = len(heading)
    offset, step = np.zeros(count, dtype=complex), np.zeros(count, dtype=complex)
    error, damping = np.full(count, np.inf), np.ones(count)
    live = np.arange(count)
    for _ in range(_STEPS):
        if not live.size:
            break
        trial = offset[live] + damping[live] * step[live]
        along, across = heading[live, None], square[live, None]
        resisted = resist(along + ((trial[:, None] + _STENCIL).conj()[..., None] * across).real)
        miss, *nudged = (np.sum(resisted * across, axis=-1) / np.sum(resisted * along, axis=-1)).T
        a, b = ((each - miss) / _NUDGE for each in nudged)
        newton = ((b.conj() * miss).imag - 1j * (a.conj() * miss).imag) / ((a.conj() * b).imag + _TINY)
        better = np.abs(miss) < (1 - 0.25 * damping[live]) * error[live]
        taken = live[better]
        offset[taken], error[taken] = trial[better], np.abs(miss[better])
        step[taken] = (newton / np.maximum(1, np.abs(newton)))[better]
        damping[live] = np.where(better, 1, damping[live] / 2)
        live = live[error[live] > _TOLERANCE]
    return np.asarray(heading + (offset.conj()[:, None] * square).real)
