"""Hands a base's anchors, and their forces, to the checks of cast-in or of bonded anchors."""

import math
from typing import Any

import numpy as np

from checks.kinds.anchorage.forces import anchor_tensions
from checks.kinds.bonded_anchors import check_bonded
from checks.kinds.cast_in_anchors import check_cast_in
from checks.kinds.column_base.anchors import check_tension
from checks.kinds.column_base.plate import check_at_anchors
from checks.kinds.column_base.transfer import AnchorForces
from checks.ledger import Ledger
from checks.mechanics.groups import bolt_group
from checks.mechanics.plane import Array
from checks.model.anchorage import AnchorForce, ConcreteMember
from checks.model.bonded_anchors import BondedGroup, BondedOptions
from checks.model.cast_in_anchors import CastInGroup
from checks.model.column_base import Anchor, ColumnBase
from checks.model.common import Codes

_SAME_LENGTH = 5.0  # mm
_LEAST_EMBEDMENT = 1.0  # stands in where the rod does not reach the concrete, which a rule has failed


def check_anchorage(ledger: Ledger, base: ColumnBase, forces: AnchorForces, codes: Codes) -> None:
    if not base.anchors:
        return
    is_loaded = bool(forces.tension.any() or forces.shear.any())
    end, bonded = base.anchors[0].end, base.bonded
    if not _are_equal(base.anchors) or (end == "straight" and not bonded):
        if is_loaded:
            ledger.note("straight_anchors" if _are_equal(base.anchors) else "unequal_anchors")
        return
    concrete = _member(base)
    if end == "straight" and bonded:
        is_loaded |= _check_bonded(ledger, base, bonded, concrete, forces, codes)
    else:
        # The head, or the hook's own bar, is taken as one diameter deep.
        d = base.anchors[0].diameter_mm
        hook = max(min(math.hypot(*anchor.hook_mm) for anchor in base.anchors) - d / 2, 0)
        group = CastInGroup(**_group(base, d), end=end, hook_mm=hook if end == "hooked" else None)
        for shear in _shears(base, forces):
            check_cast_in(ledger, group, concrete, base.cast_in, forces.tension, shear, steel=False)
    if is_loaded and not (concrete.outline_mm and concrete.depth_mm):
        ledger.note("pedestal_missing")
    elif is_loaded and not base.grout:
        ledger.note("no_grout")


def _are_equal(anchors: tuple[Anchor, ...]) -> bool:
    alike = len({(anchor.end, round(anchor.diameter_mm, 1)) for anchor in anchors}) == 1
    return bool(alike and np.ptp([anchor.below_mm for anchor in anchors]) <= _SAME_LENGTH)


def _member(base: ColumnBase) -> ConcreteMember:
    given = base.concrete.model_dump(include=set(ConcreteMember.model_fields)) if base.concrete else {}
    return ConcreteMember.model_validate({"fck_MPa": base.fck} | given)


def _group(base: ColumnBase, end_depth: float) -> dict[str, Any]:
    """The shortest and the weakest of the anchors stand for all."""
    embedment = min(anchor.below_mm for anchor in base.anchors) - base.grout - end_depth
    fy, fu = (min(getattr(a.steel, name) for a in base.anchors) for name in ("fy_MPa", "fu_MPa"))
    return {
        "positions_mm": tuple(anchor.position_mm for anchor in base.anchors),
        "diameter_mm": base.anchors[0].diameter_mm,
        "embedment_mm": max(embedment, _LEAST_EMBEDMENT),
        "steel": base.anchors[0].steel.model_copy(update={"fy_MPa": fy, "fu_MPa": fu}),
    }


def _shears(base: ColumnBase, forces: AnchorForces) -> list[Array]:
    """Concrete is brittle, so it must stand the elastic shares as well as the steel's final ones."""
    points = np.array([anchor.position_mm for anchor in base.anchors])
    elastic = bolt_group(points).forces(forces.loads[:, 3:])
    return [elastic] if np.allclose(elastic, forces.shear, atol=1) else [elastic, forces.shear]


def _check_bonded(
    ledger: Ledger,
    base: ColumnBase,
    options: BondedOptions,
    concrete: ConcreteMember,
    forces: AnchorForces,
    codes: Codes,
) -> bool:
    """ABECE 005 takes its tensions from elastic theory; the plate must stand those too. True if any pulls."""
    hole = base.washers.hole_mm if base.washers else max(anchor.hole_mm for anchor in base.anchors)
    grip = base.plate.thickness_mm * (2 if base.washers else 1)
    grip += base.washers.thickness_mm if base.washers else 0  # its middle is where the rod is pushed
    group = BondedGroup(**_group(base, 0), hole_mm=hole, plate_thickness_mm=grip)
    known = {
        "bears_through_plate": options.bears_through_plate and base.washers is None,
        "grout_MPa": options.grout_MPa or (base.concrete.grout_fck_MPa if base.concrete else None),
    }
    on_plate = [
        AnchorForce.model_construct(combination=name, N_kN=N / 1e3, My_kNm=to_x / 1e6, Mx_kNm=-to_y / 1e6)
        for name, (N, to_x, to_y) in zip(ledger.cases, forces.loads[:, :3].tolist(), strict=True)
    ]
    tension = anchor_tensions(ledger, on_plate, group, concrete, base.plate.outline_mm, codes)
    check_at_anchors(ledger, base, tension)
    check_tension(ledger, base, tension)
    for shear in _shears(base, forces):
        check_bonded(ledger, group, concrete, options.model_copy(update=known), tension, shear, codes=codes)
    return bool(tension.any())
