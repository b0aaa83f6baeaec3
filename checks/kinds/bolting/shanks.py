"""The bolts themselves: shear, tension, their interaction and slip."""

from collections.abc import Sequence

import numpy as np
from scipy.spatial.distance import pdist

from checks.catalogues import bolts as catalogue
from checks.clause import Num
from checks.kinds import by_thickness
from checks.kinds.bolting.pieces import Bolts, Sheet, is_thin
from checks.ledger import Ledger
from checks.mechanics.plane import Array
from checks.standards import nbr8800, nbr14762
from checks.standards.nbr8800 import bolt_tension, slip

_INCH_HOLE = 0.11  # mm; a clearance of 1/16", as shops round it, is this much over 1.5 mm


def long_joint_factor(bolts: Bolts) -> float:
    """The joint's length is taken as that between its farthest bolts, whichever way the force acts."""
    edition = bolts.codes.nbr8800
    is_long = pdist(bolts.points).max(initial=0) > nbr8800.LONGEST_PLAIN_JOINT[edition]
    return bolt_tension.LONG_JOINT_FACTOR[edition] if is_long else 1.0


def check_shanks(ledger: Ledger, bolts: Bolts, shear: Array, tension: Num, *, thin: bool) -> None:
    """`shear` is on one plane, and `tension` includes prying; both are by case and bolt."""
    bolt = bolts.bolt
    in_shear = by_thickness.bolt_shear(
        bolt.grade, bolts.d, bolts.codes, threads_in_shear=bolt.threads_in_shear, thin=thin
    )
    ledger.check("bolt.shear", bolts.subject, shear, in_shear)
    if np.any(tension > 0):
        in_tension = bolt_tension.bolt_tension(bolts.d, bolts.fub)
        ledger.check("bolt.tension", bolts.subject, tension, in_tension)
        total = bolt_tension.bolt_interaction(tension, in_tension.value, shear, in_shear.value)
        ledger.interaction("bolt.interaction", bolts.subject, total)


def check_slip(ledger: Ledger, bolts: Bolts, force: Array, tension: Num, planes: int) -> None:
    """`force` is (case, bolt, xy). Prying is left out of `tension`, since it presses the plies as much."""
    bolt, size = bolts.bolt, np.linalg.norm(force, axis=-1)
    along_slot = np.abs(force @ bolts.play) > 1e-3 * size * np.linalg.norm(bolts.play) + 1e-6
    can_travel = along_slot.any(axis=1, keepdims=True) | (bolt.hole == "oversize")
    if bolt.slip is None:
        if can_travel.any():
            ledger.note("holes_need_friction", subject=bolts.subject)
        return
    FTb = slip.pretension(bolt.grade, bolts.d, bolts.fub)
    if FTb is None:
        ledger.note("no_pretension", subject=bolts.subject)
        return
    mu, Ch = slip.slip_coefficient(bolt.slip.surface, bolts.codes.nbr8800), slip.HOLE_FACTOR[bolt.hole]
    share = bolt.slip.service_share
    in_service = slip.service_slip(mu, Ch, FTb, planes, share * tension)
    ledger.check("bolt.service_slip", bolts.subject, share * size, in_service)
    at_ultimate = size * (can_travel | bolt.slip.ultimate)
    resistance = slip.ultimate_slip(mu, Ch, FTb, planes, tension)
    ledger.check("bolt.ultimate_slip", bolts.subject, at_ultimate, resistance)
    ledger.figure("bolt.pretension", bolts.subject, FTb, "kN")
    ledger.note("friction_grip", subject=bolts.subject, mu=mu, pretension=FTb / 1e3, share=share)


def describe_bolts(ledger: Ledger, bolts: Bolts, stack: Sequence[Sheet]) -> None:
    """The bolt's length, what was assumed of it, and whatever puts it outside the formulas."""
    bolt, subject, grip = bolts.bolt, bolts.subject, sum(sheet.thickness for sheet in stack)
    ledger.figure("bolt.grip", subject, grip, "mm")
    ledger.figure("bolt.length", subject, catalogue.length_for(bolts.d, grip), "mm")
    ledger.figure("bolt.hole", subject, bolts.hole, "mm")
    least, largest = catalogue.DIAMETERS.get(bolt.grade.name, (12, 101.6))
    if not least <= bolts.d <= largest:
        ledger.note("bolt_size_unlisted", subject=subject, least=least, largest=largest)
    if bolts.hole > bolts.largest_hole[0] + _INCH_HOLE:
        ledger.note("hole_beyond_type", subject=subject, largest=bolts.largest_hole[0])
    if grip > bolt_tension.LONGEST_PLAIN_GRIP * bolts.d and bolt.slip is None:
        ledger.note("grip_too_long", subject=subject)
    if any(sheet.thickness <= nbr14762.THICKEST_SHEET and not sheet.rolled_web for sheet in stack):
        ledger.note("ply_is_sheet", subject=subject)
    if is_thin(stack):
        ledger.note("thin_web", subject=subject)
        standard = nbr14762.standard_hole(bolts.d)
        if bolt.hole != "standard" or bolts.hole > standard + _INCH_HOLE:
            ledger.note("thin_web_holes", subject=subject, largest=standard)
    if bolt.hole == "long_slot":
        ledger.note("long_slot_in_one_ply", subject=subject)
    if bolt.grade.source == "default":
        ledger.note("default_bolt", grade=bolt.grade.name)
    if bolt.threads_in_shear:
        ledger.note("threads_in_shear")
    if bolt.hole_may_deform:
        ledger.note("holes_may_deform", subject=subject)
    if not all(sheet.sheared for sheet in stack):
        ledger.note("edges_not_sheared")
    if (factor := long_joint_factor(bolts)) > 1:
        ledger.note("long_joint_factor", subject=subject, factor=factor)
    if bolts.codes.nbr8800 == "2024":
        ledger.note("bolting_2024")
