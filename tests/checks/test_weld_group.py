"""The weld_group kind."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import ValidationError
from pytest import approx

from checks.kinds.weld_group import check_weld_group, weld_group_parts
from checks.model.common import Codes
from checks.model.weld_group import WeldGroup
from tests.checks.builders import codes, find


def run(start, end, leg=5, **more):
    return {"start_mm": start, "end_mm": end, "leg_mm": leg, **more}


def piece(t, steel="A36"):
    return {"thickness_mm": t, "steel": steel}


def bracket(**changes):
    """Two upright runs of 200 mm, 100 mm apart, with a load 150 mm from their middle."""
    return {
        "attached": piece(8),
        "support": piece(10),
        "runs": [run((x, -100), (x, 100)) for x in (-50, 50)],
        "electrode": "E70",
        "load_at_mm": (150, 0),
        "forces": [{"Fy_kN": -70}],
    } | changes


def verdict(**changes):
    return check_weld_group(WeldGroup(**bracket(**changes)), Codes()).verdict()


def test_the_elastic_method_adds_the_force_and_the_moment():
    twist = 70 * 150 / (2 * (200**3 / 12 + 200 * 50**2))
    result = verdict()
    worst = find(result, "weld.fillet", "run 2")
    assert worst.demand == approx(math.hypot(70 / 400 + twist * 50, twist * 100), rel=1e-4)
    assert worst.resistance == approx(0.6 * 5 * 0.250 / 1.1, rel=1e-4)
    assert find(result, "attached.base_metal", "run 2").resistance == approx(0.6 * 8 * 0.250 / 1.1, rel=1e-4)
    assert result.status == "pass"


def test_the_instant_centre_gains_on_the_weld_metal_only():
    result = verdict(method="instant_centre", load_at_mm=(100, 0))
    # The AISC Manual's C = 2.44 for k = a = 0.5 is 2.44/1.856 of one run's strength along its axis.
    assert find(result, "weld.group").ratio == approx(
        70e3 / (2.44 / 1.856 * 200 * 0.6 * 0.7 * 5 * 485 / 1.35), rel=5e-3
    )
    across = verdict(method="instant_centre", load_at_mm=(0, 0), forces=[{"Fx_kN": 300}])
    assert find(across, "weld.group").ratio < 1
    assert find(across, "weld.fusion_face", "run 1").ratio == approx(750 / (0.6 * 5 * 250 / 1.1), rel=1e-3)


def test_runs_share_the_load_by_their_legs():
    runs = [run((-50, -100), (-50, 100), 3), run((50, -100), (50, 100), 6)]
    result = verdict(runs=runs, load_at_mm=(50 / 3, 0), forces=[{"Fy_kN": 90}])
    assert [find(result, "weld.fillet", f"run {i}").demand for i in (1, 2)] == approx([0.15, 0.30])


def test_fillets_on_both_faces_of_a_plate_share_its_thickness():
    tee = verdict(runs=[run((x, -100), (x, 100), along="corner") for x in (-4, 4)])
    assert find(tee, "attached.base_metal", "run 1").resistance == approx(0.6 * 4 * 0.250 / 1.1, rel=1e-4)
    one, two = (find(verdict(sides=n), "support.base_metal", "run 2") for n in (1, 2))
    assert (two.demand, two.ratio) == approx((one.demand / 2, one.ratio), rel=1e-4)
    assert len(weld_group_parts(WeldGroup(**bracket(sides=2)))) == 4


def test_a_long_run_is_reduced_however_it_is_listed():
    halves = [run((0, 0), (500, 0)), run((500, 0), (1000, 0))]
    found = find(verdict(runs=halves), "weld.fillet", "run 1")
    assert found.resistance == approx((1.2 - 0.002 * 200) * 0.6 * 5 * 0.250 / 1.1, rel=1e-4)


def test_the_minimum_force_can_fail_a_group_but_not_pass_it():
    light = {"load_at_mm": (500, 0), "forces": [{"Fy_kN": -5}]}
    assert (verdict(**light).status, verdict(**light).checks[0].combination) == ("fail", "minimum force")
    assert verdict(**light, minimum_force_kN=0).status == "pass"
    assert verdict(forces=[]).status == verdict(forces=[{}], method="instant_centre").status == "incomplete"


def test_sheet_goes_by_the_elastic_method_and_needs_its_minimum_force():
    runs = [run((x, -100), (x, 100), 2) for x in (-50, 50)]
    sheet = {"attached": piece(2), "runs": runs, "load_at_mm": (0, 0), "method": "instant_centre"}
    assert verdict(**sheet).status == "incomplete"
    result = verdict(**sheet, minimum_force_kN=50)
    assert result.ratio == approx(70e3 / 400 / (0.75 * 2 * 400 / 2.0))
    assert result.status == "pass"
    assert "group_elastic_in_sheet" in codes(result)


@pytest.mark.parametrize(
    ("rule", "runs"),
    [
        ("weld.largest_leg", [run((0, 0), (0, 200), 7)]),
        ("weld.least_leg", [run((0, 0), (0, 200), 4)]),
        ("weld.least_length", [run((0, 0), (0, 35))]),
        ("weld.side_length", [run((x, 0), (x, 80)) for x in (100, 200)]),
    ],
)
def test_detailing(rule, runs):
    assert [each.id for each in verdict(runs=runs).detailing if not each.holds] == [rule]


@pytest.mark.parametrize("x", [0, 3])
def test_a_run_listed_twice_or_inside_another_is_refused(x):
    with pytest.raises(ValidationError, match=r"runs\[1\] lies on runs\[0\]"):
        verdict(runs=[run((0, 0), (0, 200)), run((x, 150), (x, 50))])


@given(
    st.tuples(*[st.integers(-80, 80)] * 3).filter(any),
    st.floats(1, 5),
    st.sampled_from([(8, "elastic"), (8, "instant_centre"), (3, "elastic")]),
)
def test_a_larger_load_never_lowers_the_ratio_and_a_mirror_changes_nothing(load, factor, choice):
    def ratio(scale, flip):
        Fx, Fy, M = (scale * each for each in load)
        return verdict(
            attached=piece(choice[0]),
            method=choice[1],
            runs=[run((0, 0), (0, 150)), run((0, 150), (flip * 90, 120), 6)],
            load_at_mm=(flip * 120, 40),
            forces=[{"Fx_kN": flip * Fx, "Fy_kN": Fy, "M_kNm": flip * M / 10}],
        ).ratio

    assert ratio(factor, 1) >= ratio(1, 1) * (1 - 1e-5)
    assert ratio(1, -1) == approx(ratio(1, 1), rel=1e-4)
