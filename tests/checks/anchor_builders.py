"""Anchor groups for tests. The product's numbers are made up, and belong to no adhesive."""

from checks.kinds.bonded_anchors import check_bonded_anchors
from checks.kinds.cast_in_anchors import check_cast_in_anchors
from checks.model.bonded_anchors import BondedAnchors
from checks.model.cast_in_anchors import CastInAnchors
from checks.model.common import Codes


def box(left, bottom, right, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def square(half):
    return box(-half, -half, half, half)


def cast_in(force, *, anchors=None, concrete=None, plate=None, **options):
    """Four 20 mm headed anchors at 200 mm, 200 mm deep in a large C25 block."""
    rods = {
        "positions_mm": square(100),
        "diameter_mm": 20,
        "embedment_mm": 200,
        "end": "headed",
        "steel": "A36",
    }
    model = CastInAnchors(
        anchors=rods | (anchors or {}),
        concrete={"fck_MPa": 25, "outline_mm": square(3000), "depth_mm": 1000} | (concrete or {}),
        plate_outline_mm=plate,
        forces=[force] if force else [],
        options=options,
    )
    return check_cast_in_anchors(model, Codes()).verdict(all_working=True)


def bonded(force, *, anchors=None, concrete=None, size=None, product=(), plate=None, slots=None, **options):
    """Four 16 mm anchors at 200 mm, 160 mm deep in a large C25 block."""
    rods = {
        "positions_mm": square(100),
        "diameter_mm": 16,
        "embedment_mm": 160,
        "hole_mm": 18,
        "steel": "A36",
    }
    rods |= anchors or {}
    data = {
        "diameter_mm": rods["diameter_mm"],
        "embedment_mm": rods["embedment_mm"],
        "bond_cracked_MPa": 6,
        "bond_uncracked_MPa": 12,
        "least_edge_mm": 60,
        "least_spacing_mm": 60,
        "least_depth_mm": 200,
        "splitting_edge_mm": 240,
        "splitting_spacing_mm": 480,
    }
    model = BondedAnchors(
        anchors=rods,
        concrete={"fck_MPa": 25, "outline_mm": square(3000), "depth_mm": 500} | (concrete or {}),
        product=None if product is None else {"name": "test", "sizes": [data | (size or {})]} | dict(product),
        plate_outline_mm=plate,
        slots=slots,
        forces=[force] if force else [],
        options=options,
    )
    return check_bonded_anchors(model, Codes()).verdict(all_working=True)


def found(verdict, id, subject=None):
    """The governing check of that id, or None."""
    return next((each for each in verdict.checks if each.id == id and subject in (None, each.subject)), None)


def forces_of(verdict, id, subject=None):
    """Its demand and resistance in N."""
    check = found(verdict, id, subject)
    return check.demand * 1e3, check.resistance * 1e3


def broken(verdict):
    return {rule.id for rule in verdict.detailing if not rule.holds}


def codes(verdict):
    return {note.code for note in verdict.notes}
