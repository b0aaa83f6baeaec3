"""Checks a hanger: its bar, its head, and the flange and web that it hangs from."""

from dataclasses import replace

import numpy as np
import shapely

from checks.kinds.assumptions import note_defaults, note_edition
from checks.kinds.bolting import Bolts, Lever, Sheet, check_bolted_plate, strip_widths
from checks.kinds.bolting.fillets import Wall, check_base_metal, check_fillet, check_room
from checks.kinds.bolting.lap import check_lap
from checks.kinds.bolting.loads import member_cases
from checks.kinds.bolting.pieces import AXES
from checks.kinds.bolting.sections import check_sections
from checks.kinds.bolting.support import bolted_flange, check_web
from checks.ledger import Ledger
from checks.mechanics.plane import Array
from checks.mechanics.sections import properties
from checks.model.common import Codes
from checks.model.hanger import BoltedHead, Hanger, HungBar, WeldedHead
from checks.standards import methods, nbr8800
from checks.standards.nbr8800 import webs
from checks.standards.nbr8800.holes import HOLE_DAMAGE


def check_hanger(hanger: Hanger, codes: Codes) -> Ledger:
    ledger, head, bar, support = Ledger(), hanger.head, hanger.bar, hanger.support
    if not _is_in_scope(ledger, hanger):
        return ledger
    N, _, _ = member_cases(ledger, hanger.forces, ("N_kN",), minimum=hanger.minimum_force)
    if N.min() < 0:
        ledger.note("hanger_compressed")
        N = np.maximum(N, 0)
    area = head.length_mm * head.thickness_mm * (2 if head.type == "angles" else 1)
    ledger.check("head.yield", "head", N, nbr8800.plate_yield(area, head.steel.fy_MPa))
    if isinstance(head, WeldedHead):
        _check_welded_head(ledger, hanger, head, N)
    else:
        _check_bolted_head(ledger, hanger, head, N, codes)
    if bar:
        _check_bar(ledger, hanger, bar, N, codes)
    for name, piece in (("head", head), ("bar", bar), ("support", support)):
        if piece is None:
            ledger.note("piece_not_given", field=name)
        else:
            note_defaults(ledger, [(name, piece.steel)], None)
    ledger.note("support_locally")
    note_edition(ledger, codes)
    return ledger


def _is_in_scope(ledger: Ledger, hanger: Hanger) -> bool:
    bar_shapes = ("flat",) if hanger.head.type == "angles" else ("L", "flat")
    for name, piece, shapes in (("bar", hanger.bar, bar_shapes), ("support", hanger.support, ("I",))):
        if piece and piece.section.shape not in shapes:
            ledger.note("shape", member=name, section=piece.section.label)
            return False
    if hanger.bar and hanger.bar.section.shape == "L" and hanger.bar.section.cold_formed:
        ledger.note("ply_is_sheet", subject="bar")
    return True


def _check_welded_head(ledger: Ledger, hanger: Hanger, head: WeldedHead, N: Array) -> None:
    support, force, walls = hanger.support, N / (2 * head.length_mm), [Wall(head.thickness_mm, head.steel)]
    if support:
        tf = support.section.flange_thickness
        walls.append(Wall(tf, support.steel))
        check_base_metal(ledger, "support", "head", force, walls[1])
        check_web(ledger, support, N, head.thickness_mm if head.across else head.length_mm)
        if head.across:
            bending = webs.flange_bending(1 if support.end_mm >= 10 * tf else 0.5, tf, support.steel.fy_MPa)
            ledger.check("support.flange_bending", "support", N, bending)
    check_fillet(ledger, "head", force, head.weld_mm, head.length_mm, hanger.electrode, *walls)


def _check_bolted_head(ledger: Ledger, hanger: Hanger, head: BoltedHead, N: Array, codes: Codes) -> None:
    rows, support, length = np.sort(head.rows_mm), hanger.support, head.length_mm
    bolts = Bolts.in_two_lines("head", head.bolt, head.gauge_mm, rows, codes)
    T = N[:, None] / (2 * len(rows))
    to_stem = (head.gauge_mm - hanger.between_bolts) / 2
    b = to_stem + (head.thickness_mm / 2 if head.type == "angles" else 0)  # an angle bends at its heel
    a = (min(head.width_mm, support.section.width_mm if support else np.inf) - head.gauge_mm) / 2
    lever, outline = (
        Lever(a, b, strip_widths(rows, 0, length, b, bolts.d)),
        shapely.box(0, 0, head.width_mm / 2, length),
    )
    flange = Sheet("flange", head.flange, head.steel, outline, ("-x",), head.sheared, lever)
    above = bolted_flange(ledger, support, bolts, (0, length), head.width_mm, T) if support else flange
    check_bolted_plate(ledger, bolts, flange, above, T, np.zeros((len(N), 2)))
    check_room(ledger, bolts, to_stem, head.weld_mm or 0)
    behind = nbr8800.plate_yield(lever.p * head.thickness_mm, head.steel.fy_MPa)
    ledger.check("head.stem_tension", "head", T if head.type == "angles" else 2 * T, behind)
    if head.weld_mm:
        walls = (Wall(head.thickness_mm, head.steel), Wall(head.flange, head.steel))
        check_fillet(ledger, "head", T / lever.p, head.weld_mm, length, hanger.electrode, *walls)
    elif head.type == "tee":
        ledger.note("tee_in_one_piece")


def _check_bar(ledger: Ledger, hanger: Hanger, bar: HungBar, N: Array, codes: Codes) -> None:
    """Here y runs up from the support's face, and the bolts are on x = 0."""
    head, section, is_angle = hanger.head, bar.section, bar.section.shape == "L"
    y = bar.edge_mm - head.depth_mm + bar.pitch_mm * np.arange(bar.count)
    bolts = Bolts("bar", bar.bolt, np.column_stack([0 * y, y]), codes)
    outline = shapely.box(-head.length_mm / 2, -head.depth_mm, head.length_mm / 2, 0)
    stem = Sheet("stem", head.thickness_mm, head.steel, outline, ("+y",), head.sheared)
    outline = shapely.box(-bar.gauge, -head.depth_mm, section.depth_mm - bar.gauge, y[-1] + bar.end_mm)
    leg = Sheet("bar", section.thickness_mm, bar.steel, outline, ("-y",))
    loaded = head.length_mm if isinstance(head, WeldedHead) else np.ptp(head.rows_mm)
    if loaded > 3 * bolts.d - 2 * y[0] * methods.WHITMORE_SLOPE:
        ledger.note("head_too_long")
    if is_angle:
        leg = replace(leg, held=("-y", "-x"))
        _check_angles(ledger, bar, bolts, N)
    stack, sign = ((stem, leg, stem), 1) if head.type == "angles" else ((leg, stem, leg), -1)
    forces = check_lap(ledger, bolts, stack, np.outer(N, (0, sign, 0)), "elastic")
    for sheet, force in zip(stack[:2], forces, strict=False):
        if sheet is stem or not is_angle:
            check_sections(ledger, bolts, sheet, force)


def _check_angles(ledger: Ledger, bar: HungBar, bolts: Bolts, N: Array) -> None:
    section, t, fu = bar.section, bar.section.thickness_mm, bar.steel.fu_MPa
    shape, hole = properties(section), bolts.hole_along(AXES["+x"]) + HOLE_DAMAGE
    An, Ct = 2 * (shape.area - hole * t), 1.0
    ledger.check("bar.yield", "bar", N, nbr8800.plate_yield(2 * shape.area, bar.steel.fy_MPa))
    ledger.figure("bar.net_area", "bar", An, "mm2")
    if bar.count > 1:
        length = (bar.count - 1) * bar.pitch_mm
        Ct = nbr8800.shear_lag(shape.y, length) if bolts.codes.nbr8800 == "2008" else 1 - shape.y / length
        ledger.at_least("bar.shear_lag", "bar", Ct, nbr8800.least_shear_lag(), "-")
    else:  # One bolt gives Ct no length, so only the part of the leg that is centred on it counts.
        An = 2 * (2 * min(bar.gauge, section.depth_mm - bar.gauge) - hole) * t
    ledger.check("bar.net_rupture", "bar", N, nbr8800.net_rupture(Ct, An, fu))
    check_room(ledger, bolts, bar.gauge - section.flange_thickness, 0)
