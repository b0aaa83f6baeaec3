"""The base plate, and the concrete that it bears on (Vergílio 2011, 4.4)."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import affinity

from checks.clause import Value
from checks.kinds.column_base.loading import Cases
from checks.ledger import Ledger
from checks.mechanics.bearing_block import Equilibrium, balance
from checks.mechanics.plane import Array
from checks.model.column_base import ColumnBase
from checks.model.common import Codes
from checks.standards import methods, nbr8800

_SAME_ROW = 10.0  # mm
_THICKEST_GROUT = 100.0


@dataclass(frozen=True)
class _Side:
    """The plate beyond one flange."""

    edge: float  # from the column's axis
    row: float  # likewise, to the outermost anchors
    shares: Array | None  # each anchor's part of the row's tension; none if the row can take no tension


def bearing_stress(ledger: Ledger, base: ColumnBase, codes: Codes) -> Value:
    """A2 is the largest area like the plate and centred on it that the concrete's top and depth allow."""
    concrete, plate, spread = base.concrete, base.plate.polygon, 1.0
    if concrete and concrete.outline_mm:
        top = shapely.Polygon(concrete.outline_mm).buffer(0.5, join_style="mitre")
        if not top.covers(plate):
            ledger.note("plate_off_concrete")
        back, left, front, right = plate.bounds
        deepest = 1 + (concrete.depth_mm or 0) / max(front - back, right - left)  # spreading 1 in 2
        scales = np.linspace(min(2.0, deepest), 1, 51)
        spread = next((float(k) for k in scales if top.covers(affinity.scale(plate, k, k))), 1.0)
    if concrete and concrete.grout_mm:
        ledger.note("grout" if concrete.grout_mm <= _THICKEST_GROUT else "thick_grout", limit=_THICKEST_GROUT)
    return nbr8800.concrete_bearing(base.fck, spread, codes.nbr8800)


def _side(base: ColumnBase, sign: int) -> _Side:
    back, _, front, _ = base.plate.polygon.bounds
    edge, flange = front if sign > 0 else -back, base.column.section.depth_mm / 2
    x, y = np.array([anchor.position_mm for anchor in base.anchors]).reshape(-1, 2).T
    x = x * sign
    in_row = (x > flange) & (x > x.max(initial=0) - _SAME_ROW)
    if not in_row.any():
        return _Side(edge, flange, None)
    # The shares vary linearly, so that the row's resultant lies in the plane of the web.
    middle = y[in_row].mean()
    offsets = (y - middle) * in_row
    spread = float(offsets @ offsets)
    shares = in_row / in_row.sum() - middle * offsets / max(spread, 1)
    usable = shares.min() >= 0 and (spread >= 1 or abs(middle) < 1)
    return _Side(edge, float(x[in_row].mean()), shares if usable else None)


def check_plate(ledger: Ledger, base: ColumnBase, cases: Cases, stress: Value) -> Array:
    """Returns each anchor's tension in each case. Only the width that is centred on the web bears."""
    section, B = base.column.section, base.centred_width
    q, sides = stress.value * B, (_side(base, 1), _side(base, -1))
    pressure, overturning, arm, under_bearing, at_anchors = np.zeros((5, len(cases.names)))
    tension = np.zeros((len(cases.names), len(base.anchors)))
    for i, (C, M) in enumerate(zip(-cases.N, cases.M, strict=True)):
        pressed, lifted = sides if M >= 0 else sides[::-1]
        state = balance(C, abs(M), q, (pressed.edge, lifted.edge), (pressed.row, lifted.row))
        arm[i] = pressed.edge + lifted.row
        if state.tension > 0:
            overturning[i] = abs(M) + C * lifted.row
        else:
            pressure[i] = state.load / B
        under_bearing[i] = _bearing_moment(base, state)
        for side, force in ((lifted, state.tension), (pressed, state.other_tension)):
            if side.shares is not None:
                tension[i] += force * side.shares
                lever = side.row - section.depth_mm / 2 + section.flange_thickness / 2
                at_anchors[i] = max(at_anchors[i], force * lever / B)
            elif force > 0:
                ledger.note("anchor_layout")
    bending = nbr8800.plate_bending(base.plate.thickness_mm, base.plate.steel.fy_MPa)
    ledger.check("concrete.bearing", "concrete", pressure, stress, "MPa")
    ledger.check(
        "concrete.overturning", "concrete", overturning, methods.bearing_block_moment(q, arm), "kN.m"
    )
    ledger.check("plate.bending_under_bearing", "plate", under_bearing, bending, "kN.m/m")
    ledger.check("plate.bending_at_anchors", "plate", at_anchors, bending, "kN.m/m")
    return tension


def _bearing_moment(base: ColumnBase, state: Equilibrium) -> float:
    """Per mm of width, on the longest of the cantilevers m, n and n' (with λ = 1)."""
    d, bf, B = base.column.section.depth_mm, base.column.section.width_mm, base.centred_width
    m = max(state.reach, state.length - state.reach) - 0.95 * d / 2
    span = max(m, (B - 0.8 * bf) / 2, math.sqrt(d * bf) / 4)
    loaded = min(state.length, span)
    return state.load / B * loaded * (span - loaded / 2)
