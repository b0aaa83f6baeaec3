"""Published values, within 1% or the last printed digit."""

import numpy as np
import pytest
from pytest import approx

from checks.mechanics.bearing_block import balance
from checks.mechanics.groups import weld_group
from checks.mechanics.sections import properties
from checks.model.section import Section
from checks.standards import nbr8800, nbr14762, nbr16239
from tests.checks.builders import angle, bar, base, find, hanger, verdict, weld

# Figure 70's runs, with y measured from the heel.
RUNS = [((0, 0), (85, 0)), ((0, 0), (0, 50)), ((0, 50), (45, 50)), ((45, 50), (85, 0))]


def printed(value, digit):
    return approx(value, rel=0.01, abs=digit / 2)


def test_vergilio_fig_70_weld_group():
    group = weld_group(np.array(RUNS, dtype=float))
    assert group.centre == printed([36.0, 50 - 29.1], 0.1)
    assert group.polar_inertia == printed((10.09 + 19.78) * 1e4, 100)
    section = properties(Section(**angle(50, 3.75, 40)))
    assert section.area == printed(314, 1)
    assert group.centre[1] - section.z == printed(5.2, 0.1)


def test_vergilio_fig_70_weld_resistances():
    assert nbr14762.flare_weld(3.75, 420, 0).value == printed(660, 10)
    assert nbr14762.short_fillet(3.75, 50, 420, 1).value == printed(1020, 10)
    assert nbr14762.short_fillet(3.75, 45, 420, 0).value == printed(840, 10)
    assert nbr14762.short_fillet(3.75, 64, 420, 0).value == printed(790, 10)
    assert nbr14762.weld_metal(3, 415).value == printed(400, 10)


def test_vergilio_fig_70_welded_angle_as_a_whole_joint():
    welds = [weld((100 + x0, y0), (100 + x1, y1)) for (x0, y0), (x1, y1) in RUNS]
    web = bar("L", angle(50, 3.75, 40), 55, steel="COR 420", start_mm=100, welds=welds)
    heel = -15.7  # the gusset's edge follows the oblique run
    outline = [(-150, -50), (150, -50), (150, 145), (heel + 50, 145), (heel, 185), (-150, 185)]
    result = verdict(hanger(web, t=5, outline=outline))
    rupture = find(result, "weld.rupture", "L")
    assert (rupture.demand, rupture.ratio) == (printed(0.25, 0.01), printed(0.63, 0.02))
    assert find(result, "bar.block_shear", "L").resistance == printed(82.5, 0.1)
    assert find(result, "bar.gross_yield", "L").resistance == printed(85.7, 0.1)
    assert find(result, "bar.net_section", "L").resistance == printed(68.1, 0.1)
    assert (result.status, result.ratio) == ("pass", printed(0.81, 0.01))


def test_vergilio_fig_73a_lipped_channel():
    area = properties(Section(shape="Ue", depth_mm=127, width_mm=50, lip_mm=20, thickness_mm=2.25)).area
    assert area == printed(570, 10)
    assert nbr14762.minimum_force(area, 250).value == printed(64_500, 100)
    assert nbr14762.flare_weld(2.25, 400, 0).value == printed(380, 10.1)
    assert nbr14762.long_fillet(2.25, 400, 1).value == printed(580, 10)


def test_nbr_14762_class_example_of_one_bolt():
    assert nbr14762.tear_out(2, 25, 400).value == printed(13_800, 100)
    assert nbr14762.bearing(12.5, 2, 400).value == printed(12_300, 100)
    assert nbr14762.bolt_shear(0.4, 12.5, 415).value == printed(15_100, 100)


def test_vergilio_fig_69_bolts_in_plate():
    assert nbr8800.bolt_shear(12.5, 825, "2008", through_thread=False).value == printed(37_500, 100)
    assert nbr8800.bearing(100, 12.5, 6.35, 400).value == printed(56_400, 100)
    assert nbr8800.bearing(100, 12.5, 8.0, 400).value == printed(71_100, 100)
    assert nbr8800.block_shear(1175, 864, 194, 250, 400).value == printed(187_900, 100)
    assert nbr8800.block_shear(2794, 2172, 546, 250, 400).value == printed(472_300, 100)
    assert nbr8800.plate_yield(175 * 8, 250).value == printed(318_200, 100)


@pytest.mark.parametrize(
    ("d", "fub", "through_thread", "kN"),
    [(12.7, 415, True, 15.5), (19.05, 825, True, 69.7), (25.4, 1035, False, 194.0), (20, 400, True, 37.2)],
)
def test_bolted_connections_course_table_9(d, fub, through_thread, kN):
    assert nbr8800.bolt_shear(d, fub, "2008", through_thread=through_thread).value == printed(kN * 1e3, 100)


def test_bolted_connections_course_exercise_1_fillet():
    assert 92_000 / nbr8800.fillet(5, 485, 250, 1).value == printed(135, 1)


def test_vergilio_fig_74_base_plate():
    result = verdict(base(forces=[{"N_kN": -45, "My_kNm": 100, "Vz_kN": 15}]))
    pressed, lifted = find(result, "plate.bending_under_bearing"), find(result, "plate.bending_at_anchors")
    assert (pressed.demand, lifted.demand, pressed.resistance) == printed((48.8, 34.0, 35.5), 0.1)
    assert (pressed.ratio, lifted.ratio) == printed((1.37, 0.96), 0.01)
    assert 2 * find(result, "anchor.tension").demand == printed(238.9, 0.1)
    flange = find(result, "column.flange_yield")
    assert (flange.demand, flange.resistance) == printed((359.5, 431.8), 0.1)
    assert find(result, "weld.flange").resistance * 2 * 200 == printed(545.5, 0.1)
    web = find(result, "weld.web")
    assert np.array([web.demand, web.resistance]) * 2 * 281 == printed([20.8, 459.8], 0.1)
    assert result.status == "fail"


@pytest.mark.parametrize(("side", "f", "M", "Y", "T"), [(19, 8, 940, 14.0, 0), (22, 9.5, 3600, 9.31, 76.6)])
def test_aisc_design_guide_1_examples_4_6_and_4_7(side, f, M, Y, T):
    """In kip and inches, with the guide's own bearing stress of 0.65 × 0.85 × 4 ksi."""
    state = balance(376, M, 2.21 * side, (side / 2, side / 2), (f, f))
    assert (state.length, state.tension) == printed((Y, T), 0.1)


@pytest.mark.parametrize(("d", "length", "kN"), [(19, 25.7, 138.8), (25, 36, 227.3), (50, 71, 920.8)])
def test_abreu_table_5_2_anchors_in_shear(d, length, kN):
    """Eight anchors of 320/440 steel, with the partial factors taken out again."""
    alpha = nbr16239.bending_factor(length, d, 320, 440) * 1.35 / 1.1
    shear = nbr8800.bolt_shear_2008(0.4, d, 440).value * 1.35
    assert nbr16239.anchor_interaction(0, kN * 1e3 / 8, alpha, shear).value == approx(1, rel=0.01)
