"""Truss seats against hand calculations: 170 long, with rows 100 apart, 60 from the work point."""

import math
import tomllib

import pytest
from pydantic import ValidationError
from pytest import approx

from tests.checks.builders import codes, find, verdict


@pytest.fixture
def support(examples):
    def with_reaction(Fx=0, Fy=0, **changes):
        fields = tomllib.loads((examples / "connections/truss_on_column.toml").read_text())
        fields["reactions"] = [
            {"combination": name, "Fx_kN": Fx, "Fy_kN": Fy} for name in ("gravity", "uplift")
        ]
        for name, change in changes.items():
            fields[name] |= change
        return fields

    return with_reaction


def test_a_reaction_presses_through_the_welds_onto_the_web(support):
    result = verdict(support(Fy=60))
    assert find(result, "weld.fillet", "seat").demand == approx(60 / (2 * 170), rel=1e-4)
    assert find(result, "column.web_yield").ratio == approx(60_000 / (170 * 6.3) / (250 / 1.1), rel=1e-4)
    assert not any(check.id == "bolt.tension" for check in result.checks)
    assert result.status == "pass"


def test_uplift_and_the_moment_of_a_horizontal_force_pull_on_the_bolts(support):
    """Each row takes 60/2 of the uplift, and 20 × 60/100 more or less."""
    result = verdict(support(Fx=20, Fy=-60))
    assert find(result, "seat.bending").demand == approx((30 + 12) / 2, rel=1e-4)
    assert find(result, "bolt.shear").demand == approx(20 / 4, rel=1e-4)
    peak = math.hypot(60 / 170 + 6 * 20 * 60 / 170**2, 20 / 170)
    assert find(result, "weld.fillet", "seat").demand == approx(peak / 2, rel=1e-4)


def test_the_moment_lifts_the_row_that_statics_says(support):
    """With rows 25 and 125 along, 40 kN of uplift at 85 is 60% on the second; a push to +x adds 12 to it."""
    seat = {"rows_mm": [25, 125]}
    towards, away = (
        find(verdict(support(Fx, -50, seat=seat)), "seat.strip_shear").demand for Fx in (-20, 20)
    )
    assert sorted([towards, away]) == approx(sorted([(30 + 12) / 2, (20 + 12) / 2]), rel=1e-4)
    assert away > towards


def test_a_small_reaction_is_raised_to_45_kn(support):
    found = find(verdict(support(Fy=-5)), "seat.bending")
    assert (found.demand, found.combination) == (approx(45 / 4), "minimum force")


def test_against_a_column_the_seat_is_bolted_to_its_flange(support):
    seat = {"start_mm": [-85, 60], "end_mm": [-85, -60], "rows_mm": [25, 95], "width_mm": 130, "gauge_mm": 70}
    result = verdict(support(Fx=-10, Fy=48, seat=seat, column={"cap": None}))
    pulled = 10 / 2 + 48 * 85 / 70
    assert find(result, "column.bending").demand == approx(pulled / 2, rel=1e-4)
    assert find(result, "bolt.shear").demand == approx(48 / 4, rel=1e-4)


def test_a_thin_seat_fails_in_bending(support):
    assert verdict(support(Fy=-90, seat={"thickness_mm": 6.35})).checks[0].id == "seat.bending"


def test_reactions_must_match_the_bars_combinations(support):
    fields = support(Fy=48)
    for reactions in (
        [],
        fields["reactions"][:1],
        [*fields["reactions"], {"combination": "crane", "Fy_kN": 1}],
    ):
        result = verdict(fields | {"reactions": reactions})
        assert (result.status, "reactions_missing" in codes(result)) == ("incomplete", True)


@pytest.mark.parametrize(
    ("seat", "named"),
    [
        ({"end_mm": [85, -40]}, "one edge"),
        ({"gauge_mm": 20}, "gauge_mm"),
        ({"rows_mm": [35, 300]}, "rows_mm"),
    ],
)
def test_an_impossible_seat_is_refused(support, seat, named):
    with pytest.raises(ValidationError, match=named):
        verdict(support(seat=seat))
