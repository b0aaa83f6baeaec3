import numpy as np

from checks.mechanics.groups import weld_group
from checks.mechanics.sections import properties
from checks.model.section import Section
from checks.standards import nbr14762
from tests.checks.builders import angle, bolts, find, verdict, weld
from tests.published.table import Row, published

# The sheets' runs, with y measured from the heel.
FIGURE_70 = [((0, 0), (85, 0)), ((0, 0), (0, 50)), ((0, 50), (45, 50)), ((45, 50), (85, 0))]
FIGURE_73 = [((0, 0), (100, 0)), ((0, 50), (60, 50))]


def inertias(group):
    x, y = (group.points - group.centre).T
    return group.weights @ y**2 / 1e4, group.weights @ x**2 / 1e4


@published("Vergílio (2011), fig. 70: welded angle")
def test_vergilio_fig_70():
    section, group = angle(50, 3.75, 40), weld_group(np.array(FIGURE_70, dtype=float))
    result = verdict(
        {
            "kind": "bar_end",
            "section": section,
            "steel": "COR 420",
            "attached_by": "leg",
            "plate": {"thickness_mm": 5, "steel": "COR 420"},
            "welds": [weld(*run) for run in FIGURE_70],
            "electrode": "E60",
            "forces": [{"N_kN": 55}],
        }
    )
    shape, (Ix, Iy), rupture = properties(Section(**section)), inertias(group), find(result, "weld.rupture")
    yield Row("Area, cm²", 3.14, shape.area / 100, 0.01)
    yield Row("Minimum force, kN", 42.9, nbr14762.minimum_force(shape.area, 300).value / 1e3, 0.1)
    yield Row("Weld centroid x, mm", 36.0, group.centre[0], 0.1)
    yield Row("Weld centroid y, mm", 29.1, 50 - group.centre[1], 0.1)
    yield Row("Weld Ix, cm⁴", 10.09, Ix, 0.01)
    # Each run adds L·(x̄ − 36)² + L·Δx²/12.
    by_hand = (
        85 * 6.5**2 + 85**3 / 12 + 50 * 36**2 + 45 * 13.5**2 + 45**3 / 12 + 64 * 29**2 + 64 * 40**2 / 12
    ) / 1e4
    yield Row("Weld Iy, cm⁴", 10.78, Iy, corrected=by_hand, why="A misprint of 19.78.")
    yield Row("Eccentricity, mm", 5.2, group.centre[1] - shape.z, 0.1)
    yield Row("Worst weld force, kN/mm", 0.25, rupture.demand, 0.01)
    yield Row("Base metal on the bend, kN/mm", 0.66, nbr14762.flare_weld(3.75, 420, 0).value / 1e3, 0.01)
    yield Row("Base metal across, kN/mm", 1.02, nbr14762.short_fillet(3.75, 50, 420, 1).value / 1e3, 0.01)
    yield Row(
        "Base metal along 45 mm, kN/mm", 0.84, nbr14762.short_fillet(3.75, 45, 420, 0).value / 1e3, 0.01
    )
    yield Row(
        "Base metal along 64 mm, kN/mm", 0.79, nbr14762.short_fillet(3.75, 64, 420, 0).value / 1e3, 0.01
    )
    yield Row("Weld metal, kN/mm", 0.40, rupture.resistance, 0.01)
    yield Row("Weld ratio", 0.63, rupture.ratio, 0.01)
    yield Row("Block shear, kN", 82.5, find(result, "bar.block_shear").resistance, 0.1)
    yield Row("Gross yield, kN", 85.7, find(result, "bar.gross_yield").resistance, 0.1)
    yield Row("Net section, kN", 68.1, find(result, "bar.net_section").resistance, 0.1)
    yield Row("Efficiency", 0.79, find(result, "efficiency").value, 0.01)


@published("Vergílio (2011), fig. 73-a: welded lipped channel")
def test_vergilio_fig_73a():
    section = {"shape": "Ue", "depth_mm": 127, "width_mm": 50, "lip_mm": 20, "thickness_mm": 2.25}
    result = verdict(
        {
            "kind": "bar_end",
            "section": section,
            "steel": "A36",
            "attached_by": "flanges",
            "plate": {"thickness_mm": 5, "steel": "A36"},
            "welds": [weld(*run, leg=2.25) for run in FIGURE_73],
        }
    )
    yield Row("Area, cm²", 5.7, properties(Section(**section)).area / 100, 0.1)
    yield Row("Minimum force, kN", 64.5, find(result, "bar.gross_yield").demand, 0.1)
    yield Row("Base metal on the bend, kN/mm", 0.38, nbr14762.flare_weld(2.25, 400, 0).value / 1e3, 0.01)
    yield Row("Base metal across, kN/mm", 0.58, nbr14762.long_fillet(2.25, 400, 1).value / 1e3, 0.01)


@published("A class example of NBR 14762: one bolt in 2 mm sheet")
def test_nbr_14762_class_example():
    result = verdict(
        {
            "kind": "bar_end",
            "section": angle(50, 2),
            "steel": "A36",
            "attached_by": "leg",
            "plate": {"thickness_mm": 5, "steel": "A36"},
            "bolts": bolts((25, 28), grade="A307"),
        }
    )
    yield Row("Tear-out, kN", 13.8, find(result, "bar.tear_out").resistance, 0.1)
    yield Row("Bearing, kN", 12.3, find(result, "bar.bearing").resistance, 0.1)
    yield Row("Bolt shear, kN", 15.1, find(result, "bolt.shear").resistance, 0.1)
