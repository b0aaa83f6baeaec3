"""Checks a beam's end: its bolts, welds and plates or angles, the beam's web, and the support's wall."""

import numpy as np

from checks.kinds.assumptions import note_defaults, note_edition
from checks.kinds.beam_end.beam import check_beam
from checks.kinds.beam_end.moment import check_moment_end_plate
from checks.kinds.beam_end.pinned import check_double_angle, check_fin_plate, check_shear_end_plate
from checks.kinds.bolting.loads import member_cases
from checks.ledger import Ledger
from checks.model.beam_end import BeamEnd, DoubleAngle, FinPlate, MomentEndPlate, ShearEndPlate
from checks.model.common import Codes


def check_beam_end(end: BeamEnd, codes: Codes) -> Ledger:
    ledger, detail = Ledger(), end.detail
    if not _is_in_scope(ledger, end):
        return ledger
    carried = ("N_kN", "Vz_kN", "My_kNm") if isinstance(detail, MomentEndPlate) else ("N_kN", "Vz_kN")
    N, V, M = member_cases(ledger, end.forces, carried, minimum=end.minimum_force)
    if N.any() and (end.support.face != "column_flange" or end.beam.cope):
        ledger.note("axial_on_cope" if end.beam.cope else "support_web_bent")
        N = np.zeros_like(N)
    check_beam(ledger, end, V)
    match detail:
        case DoubleAngle():
            check_double_angle(ledger, end, detail, N, V, codes)
        case ShearEndPlate():
            check_shear_end_plate(ledger, end, detail, N, V, codes)
        case FinPlate():
            check_fin_plate(ledger, end, detail, N, V, codes)
        case MomentEndPlate():
            check_moment_end_plate(ledger, end, detail, N, V, M, codes)
    steel = detail.steel if isinstance(detail, DoubleAngle) else detail.plate.steel
    note_defaults(ledger, [("beam", end.beam.steel), ("support", end.support.steel), ("detail", steel)], None)
    for code in ("beam_signs", "beam_restrained", "support_locally"):
        ledger.note(code)
    note_edition(ledger, codes)
    return ledger


def _is_in_scope(ledger: Ledger, end: BeamEnd) -> bool:
    sections = [("beam", end.beam.section, "I"), ("support", end.support.section, "I")]
    if isinstance(end.detail, DoubleAngle):
        sections.append(("angles", end.detail.section, "L"))
    for name, section, shape in sections:
        if section.shape != shape or (shape == "L" and section.flange_thickness != section.thickness_mm):
            ledger.note("shape", member=name, section=section.label)
            return False
        if shape == "L" and section.cold_formed:
            ledger.note("ply_is_sheet", subject=name)
    if isinstance(end.detail, MomentEndPlate) and end.support.face != "column_flange":
        ledger.note("support_web_bent")
        return False
    return True
