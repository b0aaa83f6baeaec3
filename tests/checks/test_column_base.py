"""Bases against hand calculations, on the 450 x 300 x 25 plate of Vergílio's (2011) figure 74."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from checks.mechanics.bearing_block import balance
from tests.checks.builders import base, codes, find, verdict

WASHERS = {"side_mm": 55, "thickness_mm": 8, "hole_mm": 27, "leg_mm": 5}


def loaded(N=-300, **more):
    force = {key: more.pop(key) for key in list(more) if key.endswith(("kN", "kNm"))}
    return base(forces=[{"N_kN": N, **force}], **more)


def test_centred_compression_passes():
    result = verdict(loaded(-600, Vz_kN=50))
    pressure = 600e3 / (450 * 300)
    assert find(result, "concrete.bearing").ratio == approx(pressure / (30 / 1.96), rel=1e-4)
    assert find(result, "plate.bending_under_bearing").demand == approx(pressure * 82.5**2 / 2e3, rel=1e-4)
    assert find(result, "base.friction").resistance == approx(0.45 * 600 / 1.35)
    assert result.status == "pass"


def test_a_small_moment_shortens_the_bearing_block():
    length = 450 - 2 * 100  # e = 30/300 m
    assert find(verdict(loaded(My_kNm=30)), "concrete.bearing").demand == approx(300e3 / (length * 300))


def test_a_wider_pedestal_raises_the_bearing_stress_and_2024_does_too():
    pedestal = {
        "fck_MPa": 30,
        "depth_mm": 900,
        "outline_mm": [(-338, -400), (338, -400), (338, 400), (-338, 400)],
    }
    assert find(verdict(loaded(concrete=pedestal)), "concrete.bearing").resistance == approx(
        30 / 1.96 * 1.5, rel=1e-3
    )
    assert find(verdict(loaded(), "2024"), "concrete.bearing").resistance == approx(0.85 * 30 / 1.4, rel=1e-4)


@pytest.mark.parametrize(
    ("N", "M", "row"),
    [
        (200, 0, 100),
        (200, 18.8, 150),  # e = f/2: 200 × (94 + 188)/376
        (0, 40, 99.46),  # Y = 413 − √(413² − 2 × 40e6/4592) = 21.66, and T = 4592·Y
    ],
)
def test_anchors_in_tension_are_checked_as_steel_and_never_pass(N, M, row):
    result = verdict(loaded(N, My_kNm=M))
    tension = find(result, "anchor.tension")
    assert tension.demand == approx(row / 2, rel=1e-3)
    assert tension.resistance == approx(0.75 * 506.7 * 0.4 / 1.35, rel=1e-3)
    assert (result.status, "anchorage_in_tension" in codes(result)) == ("unsupported", True)


def test_the_sign_of_the_moment_does_not_matter_on_an_off_centre_plate():
    plate = {"outline_mm": [(-225, -150), (300, -150), (300, 150), (-225, 150)], "thickness_mm": 25}
    one, other = (verdict(loaded(My_kNm=M, plate=plate)) for M in (40, -40))
    assert one.checks == other.checks


def test_shear_beyond_friction_fails_without_washers_and_goes_to_the_anchors_with_them():
    assert verdict(loaded(-30, Vz_kN=40)).checks[0].id == "base.friction"
    assert verdict(loaded(-30, Vz_kN=40)).status == "fail"
    result = verdict(loaded(-30, Vz_kN=40, washers=WASHERS))
    alpha = 1.45 * 29 * 400 * 1.1 / (25.4 * 250 * 1.35)
    assert find(result, "anchor.shear").ratio == approx(10 * math.hypot(alpha, 1) / 60.05, rel=1e-3)
    assert (result.status, "anchorage_in_shear" in codes(result)) == ("unsupported", True)


@pytest.mark.parametrize("force", [{"N": -2500}, {"N": -100, "My_kNm": 500}, {"N": -1500, "My_kNm": 150}])
def test_a_plate_too_small_to_balance_fails_on_the_concrete(force):
    assert any(check.subject == "concrete" and check.ratio > 1 for check in verdict(loaded(**force)).checks)


@pytest.mark.parametrize(
    ("fields", "status", "code"),
    [
        (base(), "incomplete", "forces_missing"),
        (loaded(concrete=None), "incomplete", "concrete_missing"),
        (loaded(anchors=[]), "incomplete", "anchors_missing"),
        (loaded(concrete={"fck_MPa": 30, "grout_mm": 300}), "unsupported", "thick_grout"),
        (loaded(welds=None), "unsupported", "unfastened"),
        (loaded(Mz_kNm=1), "unsupported", "weak_axis"),
        (loaded(T_kNm=1), "unsupported", "weak_axis"),
        (
            loaded(concrete={"fck_MPa": 30, "outline_mm": [(-200, -200), (400, -200), (400, 400)]}),
            "unsupported",
            "plate_off_concrete",
        ),
    ],
)
def test_what_is_missing_or_not_checked_never_passes(fields, status, code):
    result = verdict(fields)
    assert (result.status, code in codes(result)) == (status, True)


@pytest.mark.parametrize(
    ("change", "rule"),
    [
        ({"hole_mm": 60}, "hole_margin"),
        ({"above_mm": 20}, "room_for_nut"),
        ({"below_mm": 1}, "reaches_concrete"),
    ],
)
def test_an_anchor_that_cannot_work_fails(change, rule):
    fields = loaded()
    fields["anchors"][0] |= change
    assert [each.id for each in verdict(fields).detailing if not each.holds] == [f"anchor.{rule}"]


def test_an_anchor_near_the_edge_fails():
    fields = loaded()
    fields["anchors"][0]["position_mm"] = (-188, -137)
    rule = find(verdict(fields), "anchor.least_edge")
    assert (rule.value, rule.limit, verdict(fields).status) == (13, 32, "fail")


@given(st.floats(-5e5, 3e6), st.floats(0, 4e8), st.floats(190, 300), st.floats(190, 300))
def test_every_case_is_in_equilibrium(C, M, edge, heel):
    state = balance(C, M, 4600, (edge, heel), (180, 170))
    bearing = state.load * state.length
    assert bearing - state.tension - state.other_tension == approx(C, abs=1)
    moment = bearing * (state.reach - state.length / 2) + 170 * state.tension - 180 * state.other_tension
    assert moment == approx(M, abs=500)
    assert min(bearing, state.tension, state.other_tension) >= -1e-6
