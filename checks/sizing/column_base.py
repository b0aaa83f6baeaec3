"""Completes a column base with what exports leave out: the column's welds, and washers to pass on shear."""

import numpy as np

from checks.kinds.column_base import check_base
from checks.kinds.column_base.anchors import friction
from checks.model.column_base import ColumnBase, ColumnWelds, Washers
from checks.model.common import Codes
from checks.sizing.fastening import round_up
from checks.sizing.shop import Shop
from checks.standards import nbr8800
from checks.verdict import Note

_LARGEST_LEG = 16  # mm


def complete_base(base: ColumnBase, shop: Shop, codes: Codes) -> tuple[ColumnBase, list[Note]]:
    if base.column.section.shape != "I":
        return base, []
    if base.washers is None and base.anchors and _slides(base):
        base = base.model_copy(update={"washers": _washers(base, shop)})
    return (base if base.welds else _welded(base, codes)), []


def _slides(base: ColumnBase) -> bool:
    return any(
        np.hypot(force.Vy_kN, force.Vz_kN) * 1e3 > friction(base, force.N_kN * 1e3).value
        for force in base.column.forces
    )


def _washers(base: ColumnBase, shop: Shop) -> Washers:
    """As thick as those that Abreu (2023, table 5.2) pairs with each diameter."""
    d = max(anchor.diameter_mm for anchor in base.anchors)
    return Washers(
        side_mm=round_up(d + 25),
        thickness_mm=8 if d <= 25.4 else 9.5 if d <= 38.1 else 12.5 if d <= 44.5 else 16,
        hole_mm=d + 1.5,
        leg_mm=5,
        steel=shop.plate_steel,
        origin="proposed",
    )


def _welded(base: ColumnBase, codes: Codes) -> ColumnBase:
    section = base.column.section
    flange, web = (
        nbr8800.least_leg(min(t, base.plate.thickness_mm)).value
        for t in (section.flange_thickness, section.thickness_mm)
    )
    while True:
        welds = ColumnWelds(flange_leg_mm=flange, web_leg_mm=web, origin="proposed")
        welded = base.model_copy(update={"welds": welds})
        failing = {check.id for check in check_base(welded, codes).verdict().checks if check.ratio > 1}
        legs = (flange + ("weld.flange" in failing), web + ("weld.web" in failing))
        if legs == (flange, web) or max(legs) > _LARGEST_LEG:
            return welded
        flange, web = legs
