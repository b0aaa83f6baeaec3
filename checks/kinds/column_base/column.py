"""The column's foot and its welds (Vergílio 2011, fig. 74)."""

import numpy as np

from checks.kinds.column_base.loading import Cases
from checks.ledger import Ledger
from checks.model.column_base import ColumnBase, ColumnWelds
from checks.standards import nbr8800


def check_column(ledger: Ledger, base: ColumnBase, welds: ColumnWelds, cases: Cases) -> None:
    """The welds carry compression too: the column's end is not taken as milled to bear."""
    column, plate, section = base.column, base.plate, base.column.section
    d, tw, tf = section.depth_mm, section.thickness_mm, section.flange_thickness
    bf, hw = min(section.width_mm, base.centred_width), d - 2 * tf
    area = 2 * bf * tf + hw * tw
    fy, fw = min(column.steel.fy_MPa, plate.steel.fy_MPa), base.electrode.fw_MPa
    flange = np.abs(cases.M) / (d - tf) + np.abs(cases.N) * bf * tf / area
    on_flange = np.hypot(flange, cases.Vy / 2) / (2 * bf)
    on_web = np.hypot(cases.Vz, cases.N * hw * tw / area) / (2 * hw)
    for id, force, leg, t in (
        ("weld.flange", on_flange, welds.flange_leg_mm, tf),
        ("weld.web", on_web, welds.web_leg_mm, tw),
    ):
        ledger.check(id, column.id, force, nbr8800.fillet(leg, fw, fy, 1.0), "kN/mm")
        ledger.at_least("weld.least_leg", column.id, leg, nbr8800.least_leg(min(t, plate.thickness_mm)))
    ledger.check("column.flange_yield", column.id, flange, nbr8800.plate_yield(bf * tf, column.steel.fy_MPa))
    for shear, walls in ((cases.Vz, d * tw), (cases.Vy, 2 * bf * tf)):
        ledger.check("column.shear", column.id, shear, nbr8800.shear_yield(walls, column.steel.fy_MPa))
