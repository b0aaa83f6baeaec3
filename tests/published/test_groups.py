"""Bolt and weld groups against published coefficients."""

import numpy as np

from checks.kinds.weld_group import check_weld_group
from checks.mechanics.groups import weld_group
from checks.mechanics.instant_centre import bolt_capacity, weld_capacity
from checks.model.common import Codes
from checks.model.weld_group import WeldGroup
from tests.checks.builders import find
from tests.published.table import Row, published


@published("AISC Manual, bolt groups")
def test_aisc_manual_bolt_groups():
    for rows, lines, e, C in ((4, 1, 8, 1.34), (3, 3, 3, 5.79), (2, 2, 10, 0.78)):
        points = np.array([(3.0 * i, 3.0 * j) for i in range(lines) for j in range(rows)])
        load = np.array([[0, -1, -(points[:, 0].mean() + e)]])
        yield Row(f'C of {rows} × {lines} at {e}"', C, 1 / bolt_capacity(points, load).share[0], 0.01)


@published("AISC Manual, weld groups")
def test_aisc_manual_weld_groups():
    """l = 1, and the load lies a·l from the centroid, on the side that a C's or an L's arms point to."""
    per_sixteenth = 0.6 * 70 / np.sqrt(2) / 16  # kip per inch of an E70 fillet, which C includes
    upright = [(0, 0), (0, 1)]
    for shape, runs, C in (
        ("two vertical lines", [upright, [(0.5, 0), (0.5, 1)]], 2.44),
        ("two horizontal lines", [[(0, 0), (1, 0)], [(0, 0.5), (1, 0.5)]], 2.62),
        ("a C shape", [upright, [(0, 0), (0.5, 0)], [(0, 1), (0.5, 1)]], 2.85),
        ("an L shape", [upright, [(0, 1), (0.5, 1)]], 1.95),
    ):
        lines = np.array(runs, dtype=float)
        load = np.array([[0, -1, -(weld_group(lines).centre[0] + 0.5)]])
        share = weld_capacity(lines, np.ones(len(lines)), load).share[0]
        yield Row(f"C of {shape}", C, per_sixteenth / share, 0.01)


@published("Vergílio (2011), fig. 70, as a weld group")
def test_vergilio_fig_70_as_a_weld_group():
    sheet = {"thickness_mm": 3.75, "steel": "COR 420"}
    ends = [((0, 50), (85, 50)), ((0, 0), (0, 50)), ((0, 0), (45, 0)), ((45, 0), (85, 50))]
    runs = [{"start_mm": start, "end_mm": end, "leg_mm": 3} for start, end in ends]
    runs[0]["along"] = "bend"
    group = WeldGroup(
        attached=sheet,
        support=sheet,
        runs=runs,
        electrode="E60",
        load_at_mm=(0, 29.1 + 5.2),
        forces=[{"Fx_kN": 55}],
        minimum_force_kN=85.7 / 2,
    )
    result = check_weld_group(group, Codes()).verdict()
    worst = result.checks[0]
    yield Row("centroid x, mm", 36.0, find(result, "centroid_x").value, 0.1)
    yield Row("centroid y, mm", 29.1, find(result, "centroid_y").value, 0.1)
    yield Row("worst force, kN/mm", 0.25, worst.demand, 0.01)
    yield Row("weld metal, kN/mm", 0.40, worst.resistance, 0.01)
    yield Row("on the bend, kN/mm", 0.66, find(result, "attached.base_metal", "run 1").resistance, 0.01)
    yield Row("ratio", 0.63, result.ratio, 0.01)
