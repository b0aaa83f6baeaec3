"""The bars' own sections at the splice."""

import itertools

import numpy as np

from checks.clause import Value
from checks.kinds import by_thickness, sections
from checks.kinds.splice.walls import Holes, flattened, holes, is_thin, lip_length, path
from checks.kinds.truss_joint.tearing import HOLE_DAMAGE
from checks.ledger import Ledger
from checks.mechanics.blocks import blocks
from checks.mechanics.plane import Array, width_lost_to_holes
from checks.mechanics.sections import half_centroid, properties
from checks.model.section import Section
from checks.model.splice import Splice, SpliceBolts, SplicedBar
from checks.standards import nbr8800, nbr14762

ALONG = np.array([1.0, 0.0])


def gross_yield(splice: Splice, bar: SplicedBar) -> Value:
    return sections.gross_yield(bar.section, splice.count, bar.steel.fy_MPa)


def is_rolled_and_thick(splice: Splice, section: Section) -> bool:
    return not (section.cold_formed or is_thin(splice))


def torn_hole(splice: Splice, bolts: SpliceBolts) -> float:
    return bolts.hole_mm + (0 if is_thin(splice) else HOLE_DAMAGE)


def bending(splice: Splice, section: Section) -> tuple[float, float]:
    """A bar's share, by stiffness, of the distance between the two centroids; and its section modulus."""
    both = [properties(bar.section) for bar in splice.bars.values()]
    own, angle = properties(section), section.shape == "L"
    apart = np.hypot(both[0].y - both[-1].y, (both[0].z - both[-1].z) * angle)
    shares = [own.Iz / sum(each.Iz for each in both)] + [own.Iy / sum(each.Iy for each in both)] * angle
    return float(apart * max(shares)), own.W_least if angle else own.Wz


def check_gross_section(ledger: Ledger, splice: Splice, name: str, N: Array) -> None:
    bar = splice.bars[name]
    ledger.check("bar.gross_yield", name, N, gross_yield(splice, bar))
    (arm, W), (effective, share) = (
        bending(splice, bar.section),
        sections.effective(bar.section, bar.steel.fy_MPa),
    )
    force = np.abs(N) / splice.count * ((N < 0) | (arm > 0))  # plain tension is the check above
    area = np.where(N < 0, effective, properties(bar.section).area)
    total = nbr14762.section_interaction(force, area, force * arm, share * W, 0, share * W, bar.steel.fy_MPa)
    ledger.interaction("bar.section", name, total)


def check_holed_section(ledger: Ledger, splice: Splice, bolts: SpliceBolts, name: str, N: Array) -> None:
    """The net section, and every block that one wall or several neighbours could lose."""
    if N.max() <= 0:
        return
    bar = splice.bars[name]
    drilled = holes(splice, bar.section)
    ledger.check("bar.net_section", name, N, _net_section(ledger, splice, bolts, name, drilled))
    for first, last in itertools.combinations(range(len(drilled) + 1), 2):
        walls = drilled[first:last]
        share = max(
            sum(path(splice, side.section, each.wall).share for each in walls)
            for side in splice.bars.values()
        )
        points, t = np.concatenate([each.points for each in walls]), min(each.thickness for each in walls)
        subject = name if len(walls) > 1 else f"{name} {walls[0].wall}"
        for block in blocks(flattened(bar.section), points, torn_hole(splice, bolts), -ALONG):
            resistance = by_thickness.block_shear(block, t, bar.steel, thin=is_thin(splice))
            ledger.check("bar.block_shear", subject, N * share, resistance)


def _net_section(
    ledger: Ledger, splice: Splice, bolts: SpliceBolts, name: str, drilled: list[Holes]
) -> Value:
    bar = splice.bars[name]
    section, fu = bar.section, bar.steel.fu_MPa
    rolled, whole = is_rolled_and_thick(splice, section), properties(section)
    points, t = np.concatenate([each.points for each in drilled]), min(each.thickness for each in drilled)
    depths = np.concatenate([np.full(len(each.points), each.thickness / t) for each in drilled])
    lost = t * width_lost_to_holes(points, (bolts.hole_mm + HOLE_DAMAGE * rolled) * depths)
    An = splice.count * (whole.area - lost if rolled else nbr14762.net_area(whole.area, lost))
    rupture = nbr8800.net_rupture if rolled else nbr14762.net_rupture
    if not rolled and min(lap.rows for lap in splice.laps.values()) == 1:
        return rupture(nbr14762.shear_lag_of_one_row(bolts.diameter_mm, _gauge(section, points)), An, fu)
    if len(splice.laps) == 2:  # every wall is connected but the lips, which are left out
        return rupture(1 - 2 * lip_length(section) * section.thickness_mm / (whole.area - lost), An, fu)
    ((covered, lap),) = splice.laps.items()
    x = whole.y if covered == "web" else whole.z if section.shape == "L" else half_centroid(section)
    if rolled:
        Ct, least = nbr8800.shear_lag(x, max(lap.length, 1.0)), nbr8800.least_shear_lag()
    else:
        Ct, least = nbr14762.shear_lag(x, lap.length), nbr14762.least_shear_lag(0.4)
    ledger.at_least("bar.shear_lag", name, Ct, least, "-")
    return rupture(max(Ct, least.value), An, fu)


def _gauge(section: Section, points: Array) -> float:
    """g of a single row on the flattened section: the widest gap, or both margins together."""
    _, low, _, high = flattened(section).bounds
    lines = np.sort(points[:, 1])
    return float(np.diff(lines).max(initial=high - low - np.ptp(lines)))
