"""Checks the base of an I column: its welds, the plate, bearing on the concrete and the anchors' steel.

The concrete around the anchors is not checked, so a base whose anchors carry force is `unsupported`.
"""

from checks.catalogues.grades import WEAKEST_FCK
from checks.kinds.assumptions import note_defaults, note_edition
from checks.kinds.column_base.anchors import check_holes, check_shear, check_tension
from checks.kinds.column_base.column import check_column
from checks.kinds.column_base.loading import load_cases
from checks.kinds.column_base.plate import bearing_stress, check_plate
from checks.ledger import Ledger
from checks.mechanics.sections import properties
from checks.model.column_base import ColumnBase
from checks.model.common import Codes

_NEGLIGIBLE = 1e-3  # of the column's own resistance: a smaller torsion or weak-axis moment counts as zero


def check_base(base: ColumnBase, codes: Codes) -> Ledger:
    ledger = Ledger()
    _note_inputs(ledger, base, codes)
    check_holes(ledger, base, codes)
    if _is_in_scope(ledger, base):
        cases = load_cases(base)
        ledger.cases = cases.names
        stress = bearing_stress(ledger, base, codes)
        tension = check_plate(ledger, base, cases, stress)
        check_tension(ledger, base, tension)
        check_shear(ledger, base, cases, tension, stress)
        if base.welds:
            check_column(ledger, base, base.welds, cases)
    return ledger


def _note_inputs(ledger: Ledger, base: ColumnBase, codes: Codes) -> None:
    if not base.column.forces:
        ledger.note("forces_missing", members=base.column.id)
    if len(base.anchors) < 2:
        ledger.note("anchors_missing")
    if base.concrete is None:
        ledger.note("concrete_missing", fck=WEAKEST_FCK)
    elif base.concrete.source == "default":
        ledger.note("default_concrete", fck=base.concrete.fck_MPa)
    steels = [(base.column.id, base.column.steel), ("plate", base.plate.steel)]
    note_defaults(ledger, steels + [("anchors", anchor.steel) for anchor in base.anchors], base.electrode)
    note_edition(ledger, codes)


def _is_in_scope(ledger: Ledger, base: ColumnBase) -> bool:
    column, plate = base.column, base.plate.polygon
    if column.section.shape != "I":
        ledger.note("shape", member=column.id, section=column.section.label)
        return False
    back, left, front, right = plate.bounds
    if plate.area < 0.995 * plate.envelope.area or min(-back, front) < column.section.depth_mm / 2:
        ledger.note("plate_shape")
        return False
    if base.welds is None:
        ledger.note("unfastened", member=column.id)
    if min(-left, right) < column.section.width_mm / 2 - 0.5:
        ledger.note("column_overhangs")
    least = _NEGLIGIBLE * properties(column.section).Wz * column.steel.fy_MPa / 1.1e6
    if any(max(abs(force.Mz_kNm), abs(force.T_kNm)) > least for force in column.forces):
        ledger.note("weak_axis")
    return True
