import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from shapely import box

from checks.kinds.bolting import Bolts, Sheet
from checks.kinds.bolting.lap import check_lap
from checks.ledger import Ledger
from checks.mechanics.neutral_axis import bend
from checks.mechanics.plane import cross
from checks.model.bolting import Bolt
from checks.model.common import Codes
from checks.model.materials import steel
from tests.checks.bolted import BEAMS, EXAMPLES, example, on_a_calculator, ratios, run, verdict_of

few = settings(max_examples=8)
forces = st.tuples(*[st.integers(-200, 200)] * 3)
methods = st.sampled_from(["elastic", "instant_centre"])
spots = st.tuples(st.sampled_from([-50, 5, 60]), st.sampled_from([-90, -30, 35, 95]))
patterns = st.lists(spots, min_size=2, max_size=7, unique=True)


def loaded(name, force, scale=1.0):
    a, b, c = (scale * each for each in force)
    if name == "bolt_group":
        return [{"Fx_kN": a, "Fy_kN": b, "M_kNm": c / 10}]
    if name.startswith("hanger"):
        return [{"N_kN": abs(a)}]
    return [{"N_kN": a, "Vz_kN": b, "My_kNm": c / 2}]


def plain(name):
    """With no cope, so that every detail takes axial force."""
    return {"beam__cope": None, "support__face": "column_flange"} if name in BEAMS else {}


@pytest.mark.parametrize("edition", ["2008", "2024"])
@pytest.mark.parametrize("name", EXAMPLES)
def test_each_example_passes_and_its_working_gives_its_numbers(name, edition):
    assert run(name, edition).status == "pass"
    scales = {"kN": 1e3, "kN/mm": 1e3, "kN.m": 1e6, "MPa": 1, "-": 1}
    pushed, pulled = (run(name, edition, forces=loaded(name, (N, 90, 50)), **plain(name)) for N in (-70, 70))
    for each in (*run(name, edition).checks, *pushed.checks, *pulled.checks):
        shown = each.demand if each.unit == "-" else each.resistance
        assert on_a_calculator(each.working) == approx(shown * scales[each.unit], rel=1e-3)


@pytest.mark.parametrize("name", EXAMPLES)
@few
@given(force=forces, scale=st.floats(1, 4))
def test_a_larger_force_never_lowers_a_ratio(name, force, scale):
    less, more = (ratios(run(name, forces=loaded(name, force, by), **plain(name))) for by in (1, scale))
    assert [key for key in less if more.get(key, 0) < less[key] * (1 - 1e-5)] == []


@few
@given(force=forces, points=patterns, method=methods)
def test_mirroring_a_bolt_group_changes_nothing(force, points, method):
    data = example("bolt_group", positions_mm=points, method=method, forces=loaded("bolt_group", force))
    image = data | {
        "positions_mm": [(-x, y) for x, y in points],
        "forces": loaded("bolt_group", np.multiply(force, (-1.0, 1, -1))),
        "plies": [
            ply
            | {"outline_mm": [(-x, y) for x, y in ply["outline_mm"]], "held": ply["held"].replace("+x", "-x")}
            for ply in data["plies"]
        ],
    }
    assert ratios(verdict_of(image)) == approx(ratios(verdict_of(data)), rel=1e-3)


@pytest.mark.parametrize("name", ["end_plate", *BEAMS])
@few
@given(force=forces.filter(lambda force: force[0] or force[1]))
def test_turning_a_beam_end_upside_down_changes_nothing(name, force):
    data, image = (example(name, forces=loaded(name, np.multiply(force, (1.0, s, s)))) for s in (1, -1))
    if name == "end_plate":
        data["rows_mm"], image["rows_mm"] = [25, 75, 275], [275, 225, 25]
    else:
        detail, depth = image["detail"], image["beam"]["section"]["depth_mm"]
        detail["top_mm"] = depth - detail["top_mm"] - detail["height_mm"]
        detail["rows_mm"] = [depth - row for row in detail["rows_mm"]]
        if cope := image["beam"].get("cope"):
            cope["bottom_mm"] = cope.pop("top_mm")
    assert ratios(verdict_of(image)) == approx(ratios(verdict_of(data)), rel=1e-3)


@given(force=forces, points=patterns, method=methods, plies=st.integers(2, 5))
def test_the_bolts_balance_the_load_on_each_side_of_a_lap(force, points, method, plies):
    ledger, load, points = Ledger(), np.array([force]) * (1e3, 1e3, 1e5), np.array(points, float)
    ledger.cases = ["1"]
    stack = [Sheet("ply", 10, steel("A36"), box(-150, -150, 150, 150))] * plies
    on_sheets = check_lap(ledger, Bolts("bolts", Bolt(diameter_mm=16), points, Codes()), stack, load, method)
    for side, sign in ((on_sheets[::2], -1), (on_sheets[1::2], 1)):
        total = sum(side)[0]
        assert [*total.sum(axis=0), cross(points, total).sum()] == approx(sign * load[0], abs=1)


@given(force=forces, rows=st.lists(st.integers(-14, 14), min_size=1, max_size=6, unique=True))
def test_bolts_and_contact_balance_the_load_on_an_end_plate(force, rows):
    rows, N, M = 10.0 * np.array(rows), force[0] * 1e3, force[2] * 1e6
    pulls, push, depth, peak, gradient = (
        each[0] for each in bend(rows, 400, 100, (-150, 150), np.array([N]), np.array([M]))
    )
    toe = peak - abs(gradient) * depth  # the pressure at the contact's other edge
    arm = 150 - depth * (peak + 2 * toe) / (3 * (peak + toe)) if push > 1e-6 else 0
    assert min(pulls.min(), push, toe) >= -1e-6
    assert push == approx(100 * depth * (peak + toe) / 2, abs=1)
    assert pulls.sum() - push == approx(N, abs=1)
    assert pulls @ rows + push * arm * np.sign(gradient) == approx(M, abs=100)
