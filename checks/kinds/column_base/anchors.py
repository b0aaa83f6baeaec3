"""The anchors' holes and steel, and how shear leaves the plate."""

import itertools
import math

import numpy as np
import shapely

from checks.clause import Num, Value
from checks.kinds.column_base.loading import Cases
from checks.ledger import Ledger
from checks.mechanics.plane import Array, margin
from checks.model.column_base import ColumnBase
from checks.model.common import Codes
from checks.standards import methods, nbr8800, nbr16239


def check_holes(ledger: Ledger, base: ColumnBase, codes: Codes) -> None:
    """Anchors are held to the edge distance and pitch of bolts, and must have room to work."""
    column, grout = base.column.footprint, base.concrete.grout_mm if base.concrete else 0
    for anchor in base.anchors:
        d, edge = anchor.diameter_mm, float(margin(base.plate.polygon, anchor.position_mm))
        ledger.at_least("anchor.least_edge", "anchors", edge, nbr8800.least_edge(d, codes.nbr8800))
        ledger.note("cut_edges")
        for id, room, needed in (
            ("anchor.hole_margin", edge - anchor.hole_mm / 2, d / 2),
            (
                "anchor.clear_of_column",
                column.distance(shapely.Point(anchor.position_mm)),
                anchor.hole_mm / 2,
            ),
            ("anchor.room_for_nut", anchor.above_mm - base.plate.thickness_mm, d / 2),
            ("anchor.reaches_concrete", anchor.below_mm - grout, d),
        ):
            ledger.at_least(id, "anchors", room, methods.clearance(needed))
    for one, other in itertools.combinations(base.anchors, 2):
        least = nbr8800.least_pitch(max(one.diameter_mm, other.diameter_mm))
        ledger.at_least("anchor.least_pitch", "anchors", math.dist(one.position_mm, other.position_mm), least)


def check_tension(ledger: Ledger, base: ColumnBase, tension: Array) -> None:
    for anchor, force in zip(base.anchors, tension.T, strict=True):
        rod = nbr8800.rod_tension(anchor.diameter_mm, anchor.steel.fy_MPa, anchor.steel.fu_MPa)
        ledger.check("anchor.tension", "anchors", force, rod)
    if tension.any():
        ledger.note("anchorage_in_tension")


def friction(base: ColumnBase, N: Num) -> Value:
    """On the column's own compression, without the bearing that a moment adds."""
    return nbr16239.friction(np.maximum(-N, 0), base.fck, base.plate.polygon.area)


def check_shear(ledger: Ledger, base: ColumnBase, cases: Cases, tension: Array, stress: Value) -> None:
    """Friction alone where it is enough; otherwise the anchors alone, if they have welded washers."""
    V, grip = np.hypot(cases.Vy, cases.Vz), friction(base, cases.N)
    slides = (grip.value < V) & (base.washers is not None and bool(base.anchors))
    ledger.check("base.friction", "plate", V * ~slides, grip)
    if not (slides.any() and base.washers):
        return
    each = V * slides / len(base.anchors)
    grout = base.concrete.grout_mm if base.concrete else 0
    length = base.plate.thickness_mm + base.washers.thickness_mm / 2 + grout
    for anchor, pull in zip(base.anchors, tension.T, strict=True):
        d, steel = anchor.diameter_mm, anchor.steel
        alpha = nbr16239.bending_factor(length, d, steel.fy_MPa, steel.fu_MPa)
        FvRd = nbr8800.bolt_shear_2008(0.4, d, steel.fu_MPa).value
        ledger.interaction(
            "anchor.shear", "anchors", nbr16239.anchor_interaction(pull * slides, each, alpha, FvRd)
        )
        ledger.check(
            "concrete.crushing_at_anchor", "concrete", each, nbr16239.anchor_crushing(d, stress.value)
        )
    ledger.note("anchorage_in_shear")
