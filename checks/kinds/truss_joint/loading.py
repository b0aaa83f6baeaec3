"""The load cases of a node: each combination, and each bar's minimum force."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from checks.kinds.truss_joint.ends import End
from checks.ledger import MINIMUM_FORCE
from checks.mechanics.plane import Array, cross
from checks.mechanics.sections import properties
from checks.model.truss_joint import Bar, TrussJoint
from checks.standards import nbr8800, nbr14762

SEAT = "seat"
Reactions = Sequence[tuple[str, tuple[float, float]]]


@dataclass(frozen=True)
class Loading:
    names: list[str]
    on_node: dict[str, Array]  # for each bar, rows of (Fx, Fy, M about the work point) that it applies
    balanced: NDArray[np.bool_]  # the cases in which those loads add up to nothing
    bending: dict[str, dict[str, float]]  # each bar's share of the eccentric moment, by combination


def minimum_force(bar: Bar, *, thin: bool) -> float:
    half = nbr14762.minimum_force(bar.count * properties(bar.section).area, bar.steel.fy_MPa).value
    if thin:
        return float(half)
    return float(max(nbr8800.MINIMUM_FORCE, half if bar.section.cold_formed else 0))


def senses(bar: Bar) -> list[float]:
    """The minimum force acts in each sense that the bar is loaded in; in tension where none is known."""
    return sorted({float(np.sign(force.N_kN)) for force in bar.forces} - {0.0}) or [1.0]


def _has_one_bolt(bar: Bar) -> bool:
    return bar.bolts is not None and len(bar.bolts.positions_mm) == 1


def unit_pull(bar: Bar) -> Array:
    """The load of a unit tension, which acts along the centroid, or through the bolt if there is only one."""
    y = bar.bolts.positions_mm[0][1] if bar.bolts and _has_one_bolt(bar) else bar.centroid_y
    along = bar.axes[0]
    return np.array([*along, cross(bar.to_joint((0, y)), along)])


def _stiffness(bar: Bar) -> float:
    """I/L in the plane, of one side of the node. One bolt is a pin."""
    if _has_one_bolt(bar) and not bar.continuous:
        return 0.0
    section = properties(bar.section)
    return bar.count * (section.Iz if bar.attached_by == "flanges" else section.Iy) / bar.length_mm


def _carried_on(joint: TrussJoint, ends: list[End], loads: Array) -> Array:
    """With no gusset, what is unbalanced along an ending host goes through the fasteners of `ends`."""
    along, loads = joint.host.axes[0], loads.copy()
    share = -(loads[:, :2].sum(axis=0) @ along) * along / len(ends)
    for end in ends:
        loads[joint.bars.index(end.bar)] += [*share, cross(end.group.centre, share)]
    return loads


def load_cases(joint: TrussJoint, ends: list[End], reactions: Reactions = ()) -> Loading:
    """The host takes whatever the other bars leave unbalanced, as a purlin's or a support's load would.

    Where no bar is continuous, each chord does so in turn, besides carrying its own force. The moment of
    axes that do not meet is shared by stiffness (Vergílio 2011, 4.2.2). A seat's reactions act through the
    work point, and are listed under `SEAT`; a combination may have several, each a case of its own.
    """
    bars, host = joint.bars, joint.host
    pulls = np.array([unit_pull(bar) * (not bar.continuous) for bar in bars])
    stiffness = np.array([_stiffness(bar) for bar in bars])
    total = stiffness @ [2 if bar.continuous else 1 for bar in bars]
    shares = stiffness / total if total else stiffness
    on_host = host.to_joint((0, host.centroid_y))
    receivers = [host] if host.continuous else [bar for bar in bars if bar is host or bar.role == "chord"]
    lapped_host = joint.gusset is None and not host.continuous
    names: list[str] = []
    rows: list[Array] = []
    balanced: list[bool] = []
    bending: dict[str, dict[str, float]] = {bar.id: {} for bar in bars}

    def add(name: str, loads: Array, receiver: Bar | None = None, seat: tuple[float, float] = (0, 0)) -> None:
        loads = np.vstack([loads, (*seat, 0)])
        if receiver:
            loads[bars.index(receiver)] -= loads.sum(axis=0)
        names.append(name)
        rows.append(loads)
        balanced.append(receiver is not None)

    axial = [{force.combination: force.N_kN * 1e3 for force in bar.forces} for bar in bars]
    for name in dict.fromkeys(name for given in axial for name in given):
        complete = all(name in given or bar.continuous for bar, given in zip(bars, axial, strict=True))
        for seat in [force for each, force in reactions if each == name] or [(0.0, 0.0)]:
            loads = pulls * np.array([[given.get(name, 0.0)] for given in axial])
            if complete:
                moment = loads[:, 2].sum() - cross(on_host, loads[:, :2].sum(axis=0) + seat)
                loads[:, 2] -= moment * shares * [not bar.continuous for bar in bars]
                for bar, share in zip(bars, shares, strict=True):
                    bending[bar.id][name] = max(abs(float(moment * share)), bending[bar.id].get(name, 0.0))
            add(name, loads, seat=seat)
            for end in ends if complete and lapped_host else ():
                add(name, _carried_on(joint, [end], loads))
            for receiver in receivers if complete else ():
                add(name, loads, receiver, seat)
    for end in ends:
        for sense in () if end.bar.continuous else senses(end.bar):
            loads = pulls * [
                [sense * minimum_force(end.bar, thin=end.thin) * (bar is end.bar)] for bar in bars
            ]
            add(MINIMUM_FORCE, loads, None if end.bar in receivers else host)
    for sense in senses(host) if lapped_host else ():
        force = sense * minimum_force(host, thin=any(end.thin for end in ends))
        add(MINIMUM_FORCE, _carried_on(joint, ends, pulls * [[force * (bar is host)] for bar in bars]))
    for name, seat in reactions:
        if name == MINIMUM_FORCE:
            add(name, 0 * pulls, seat=seat)
    table = np.array(rows)
    on_node = {SEAT: table[:, -1]} | {bar.id: table[:, i] for i, bar in enumerate(bars)}
    return Loading(names, on_node, np.array(balanced), bending)
