"""Warns of nodes at which the forces that were given do not add up."""

from collections import defaultdict
from itertools import product

import numpy as np

from checks.model.truss_joint import Bar, TrussJoint
from checks.verdict import Note
from checks.wording.notes import note
from ifc_bridge.parts import Array
from ifc_bridge.recognise.found import Found, Structure
from service.analysis.layout import Layout, lay_out, skyline

_SHARE, _FLOOR = 0.05, 1.0  # of the largest bar force, plus kN: room for self-weight and rounding
_LOADED_FROM_OUTSIDE = {"others_land_here", "bar_outside_truss"}


def unbalanced_nodes(structure: Structure, loaded: list[Found]) -> dict[str, Note]:
    """Supports are passed over, and so are nodes that another member may load in any direction."""
    nodes = [found for found in loaded if found.kind == "truss_joint"]
    upright = {truss.id: truss for truss in lay_out(structure) if truss.is_upright} if nodes else {}
    slopes = {id: slope for truss in upright.values() for id, slope in _roof_slopes(truss).items()}
    notes = {}
    for found in nodes:
        slope, joint = slopes.get(found.id), found.model
        is_open = slope == np.inf or (
            slope is None and any(n.code in _LOADED_FROM_OUTSIDE for n in found.notes)
        )
        if found.truss in upright and isinstance(joint, TrussJoint) and not is_open:
            names = dict.fromkeys(force.combination for force in joint.bars[0].forces)
            force, name = max(((_left_over(joint, name, slope), name) for name in names), default=(0.0, ""))
            if force:
                notes[found.id] = note("node_unbalanced", force=force, combination=name)
    return notes


def _roof_slopes(truss: Layout) -> dict[str, float]:
    """The steepest roof beside each node that has one. It is infinite at the ends, where walls push too."""
    lines = truss.local(np.array([(a.point, b.point) for a, b in truss.panels]))
    slopes: dict[str, float] = defaultdict(float)
    for index, _, _ in skyline(lines):
        run, _, rise = lines[index, 1] - lines[index, 0]
        for joint in truss.panels[index]:
            slopes[joint.id] = max(slopes[joint.id], abs(rise / run))
    x = truss.local(truss.points)[:, 0]
    at_an_end = np.minimum(x - x.min(), x.max() - x) < 150
    return slopes | {
        joint.id: np.inf for joint, is_end in zip(truss.joints, at_an_end, strict=True) if is_end
    }


def _left_over(joint: TrussJoint, combination: str, slope: float | None) -> float:
    """In kN, or zero within tolerance. A purlin may push anywhere from plumb to square to the roof."""
    given = [[force for force in bar.forces if force.combination == combination] for bar in joint.bars]
    if not all(given):
        return 0.0
    pulls = [
        _pulls(bar, [force.N_kN for force in forces]) for bar, forces in zip(joint.bars, given, strict=True)
    ]
    residuals = np.array([np.sum(each, axis=0) for each in product(*pulls)])
    # One value for a bar that runs through is an envelope, and says nothing of the change at the node.
    enveloped = [
        bar for bar, each in zip(joint.bars, pulls, strict=True) if bar.continuous and len(each) == 1
    ]
    if enveloped and slope is not None:
        return 0.0
    if enveloped:
        left = np.abs(residuals @ enveloped[0].axes[1])
    elif slope is None:
        left = np.linalg.norm(residuals, axis=1)
    else:
        left = np.abs(residuals[:, 0]) - slope * np.abs(residuals[:, 1])
    shears = sum(
        (1 + bar.continuous) * max(float(np.hypot(force.Vy_kN, force.Vz_kN)) for force in forces)
        for bar, forces in zip(joint.bars, given, strict=True)
    )
    largest = max(abs(force.N_kN) for forces in given for force in forces)
    return float(left.min()) if left.min() > _FLOOR + _SHARE * largest + shears else 0.0


def _pulls(bar: Bar, axial: list[float]) -> list[Array]:
    """What the bar may put on the node. Of one that runs through, either side may hold the larger force."""
    change = max(axial) - min(axial)
    return [N * bar.axes[0] for N in ({change, -change} if bar.continuous else {axial[0]})]
