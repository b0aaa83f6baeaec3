"""The flange and web of an unstiffened I section, where something is fastened to its flange."""

import numpy as np
import shapely

from checks.kinds.bolting.fillets import check_room
from checks.kinds.bolting.pieces import Bolts, Lever, Sheet
from checks.kinds.bolting.prying import strip_widths
from checks.ledger import Ledger
from checks.mechanics.plane import Array
from checks.model.support import Support
from checks.standards import nbr8800
from checks.standards.nbr8800 import webs


def bolted_flange(
    ledger: Ledger, support: Support, bolts: Bolts, extent: tuple[float, float], width: float, T: Array
) -> Sheet:
    """Checks the web behind the bolts, and returns half the flange, under a part of that extent and width."""
    section, (x, rows) = support.section, bolts.points.T
    low, high = extent[0] - support.end_mm, extent[1] + support.end_mm
    b = x[0] - section.thickness_mm / 2
    lever = Lever(min(width, section.width_mm) / 2 - x[0], b, strip_widths(rows, low, high, b, bolts.d))
    web = nbr8800.plate_yield(lever.p * section.thickness_mm, support.steel.fy_MPa)
    ledger.check("support.web_tension", "support", 2 * T, web)
    check_room(ledger, bolts, b, support.root_mm)
    outline = shapely.box(0, low, section.width_mm / 2, high)
    return Sheet("support", section.flange_thickness, support.steel, outline, ("-x",), lever=lever)


def check_web(ledger: Ledger, support: Support, N: Array, length: float) -> None:
    """The web under a pull, or a negative push, that the flange receives over `length`."""
    section, fy = support.section, support.steel.fy_MPa
    d, tw, tf = section.depth_mm, section.thickness_mm, section.flange_thickness
    spread, share = 5 if support.end_mm > d else 2.5, 1 if support.end_mm >= d / 2 else 0.5
    yields = webs.web_yield(spread, tf + support.root_mm, length, tw, fy)
    ledger.check("support.web_yield", "support", np.abs(N), yields)
    ledger.check(
        "support.web_crippling", "support", -N, webs.web_crippling(0.66 * share, length, d, tw, tf, fy)
    )
    ledger.check("support.web_buckling", "support", -N, webs.web_buckling(share, support.flat_web, tw, fy))
