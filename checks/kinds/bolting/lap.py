"""Lapped plies, loaded in their plane."""

from collections.abc import Sequence

import numpy as np

from checks.clause import Num
from checks.kinds.bolting import holes
from checks.kinds.bolting.pieces import Bolts, Sheet, is_thin
from checks.kinds.bolting.prying import check_prying
from checks.kinds.bolting.shanks import check_shanks, check_slip, describe_bolts, long_joint_factor
from checks.ledger import Ledger
from checks.mechanics.groups import bolt_group
from checks.mechanics.instant_centre import bolt_capacity
from checks.mechanics.plane import Array, cross
from checks.model.bolting import Method


def check_lap(
    ledger: Ledger, bolts: Bolts, stack: Sequence[Sheet], load: Array, method: Method, tension: Num = 0.0
) -> list[Array]:
    """Bolts, bearing, block shear and spacing. Returns the bolts' forces on each sheet, as (case, bolt, xy).

    `load` has rows of (Fx, Fy, M) about the origin, and acts on the first, third and further odd sheets.
    Every shear plane takes an equal share. `tension` is the pull on each bolt before prying.
    """
    group, planes, thin = bolt_group(bolts.points), len(stack) - 1, is_thin(stack)
    twist = np.abs(load[:, 2] - cross(group.centre, load[:, :2]))
    twisted = twist > 1e-3 * np.linalg.norm(load[:, :2], axis=1) + 1e-6
    force = elastic = group.forces(load)
    size, plastic = np.linalg.norm(elastic, axis=-1), method == "instant_centre" and len(bolts.points) > 1
    if plastic:
        share, force = bolt_capacity(bolts.points, load)
        size = np.broadcast_to(share[:, None], size.shape)
    if len(bolts.points) == 1 and twisted.any():
        ledger.note("moment_on_one_bolt", subject=bolts.subject)
    size, T = size * long_joint_factor(bolts), np.broadcast_to(tension, size.shape)
    check_shanks(ledger, bolts, size / planes, T + check_prying(ledger, bolts, stack, T), thin=thin)
    check_slip(ledger, bolts, elastic, T, planes)
    on_sheets = []
    for index, sheet in enumerate(stack):
        part = (1 if index in (0, planes) else 2) / planes
        on_sheet = force * part * (1 if index % 2 else -1)
        # The instantaneous centre needs every bolt to be as strong, so all take the worst hole's bearing.
        lf = (
            holes.least_clear_distance(bolts, sheet)
            if plastic
            else holes.clear_distance(bolts, sheet, on_sheet)
        )
        holes.check_bearing(ledger, bolts, sheet, size * part, lf, thin=thin)
        total, hole = on_sheet.sum(axis=1), holes.damaged_hole(bolts)
        holes.check_blocks(ledger, bolts.subject, sheet, bolts.points, hole, total, twisted, thin=thin)
        on_sheets.append(on_sheet)
    holes.check_spacing(ledger, bolts, stack)
    describe_bolts(ledger, bolts, stack)
    return on_sheets
