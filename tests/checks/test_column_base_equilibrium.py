"""What must hold of any base: equilibrium, no jumps between cases, and no preferred direction."""

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from checks.mechanics.rigid_plate import balance
from tests.checks.builders import base, verdict

STRESS = 15.0
PLATE = ((-225, -150), (225, -150), (225, 150), (-225, 150))
ROWS = tuple((x, y) for x in (-188, 188) for y in (-112, 112))
RING = tuple((180 * np.cos(a), 180 * np.sin(a)) for a in np.arange(6) * np.pi / 3)
LAYOUTS = [
    (PLATE, ROWS),
    (PLATE, ((0, -60), (0, 60))),
    (
        ((-170, -110), (260, -110), (260, 190), (-170, 190)),
        tuple((x, y) for x in (-130, 10, 215) for y in (-70, 150)),
    ),
    (tuple((1.3 * x, 1.3 * y) for x, y in RING), RING),
]
layouts = st.sampled_from(LAYOUTS)
loads = st.tuples(
    *(st.integers(-n, n).map(lambda k, s=s: k * s) for n, s in ((900, 1e3), (90, 1e6), (50, 1e6)))
)


def solved(layout, load):
    return balance(*layout, (1,) * len(layout[1]), tuple(load), STRESS)


@settings(max_examples=300)
@given(layouts, loads)
def test_every_case_is_in_equilibrium(layout, load):
    state = solved(layout, load)
    total = state.tension @ np.column_stack([np.ones(len(layout[1])), -np.array(layout[1])])
    if state.stress:
        block = shapely.Polygon(state.block)
        assert shapely.Polygon(layout[0]).buffer(1e-6).covers(block)
        total += state.stress * block.area * np.array([-1, block.centroid.x, block.centroid.y])
    assert total / (1, 200, 200) == approx(np.array(load) / (1, 200, 200), abs=5)
    assert state.tension.min() >= 0


@pytest.mark.parametrize(
    ("N", "M"),
    [
        (-300e3, 0),  # C1 to C2
        (-300e3, 300e3 * (225 - 300e3 / (2 * STRESS * 300))),  # C2 to C3, at e = ecrit
        (0, 40e6),  # C3 to T3
        (200e3, 200e3 * 188),  # T3 to T2, at e = f
        (200e3, 0),  # T2 to T1
    ],
)
def test_anchor_tension_does_not_jump_at_a_case_boundary(N, M):
    around = [(N + dN, M + dM, sideways) for dN in (-10, 10) for dM in (-2e3, 2e3) for sideways in (0, 1e3)]
    assert np.ptp([solved(LAYOUTS[0], load).tension for load in around], axis=0).max() < 50


@given(layouts, loads, loads)
def test_anchor_tension_does_not_jump_along_any_path(layout, start, end):
    """Halving towards the steeper half 14 times would leave a jump whole."""
    ends = [0.4 * np.array(start), 0.4 * np.array(end)]
    for _ in range(14):
        middle = (ends[0] + ends[1]) / 2
        steps = [np.abs(solved(layout, each).tension - solved(layout, middle).tension).max() for each in ends]
        ends = [ends[np.argmax(steps)], middle]
    assert max(steps) < 500


@given(layouts, loads, st.floats(0, 2 * np.pi), st.sampled_from([1, -1]))
def test_the_tensions_are_the_same_at_any_angle(layout, load, angle, hand):
    turn = np.array([[np.cos(angle), np.sin(angle)], [-hand * np.sin(angle), hand * np.cos(angle)]])
    turned = [tuple(map(tuple, (np.array(points) @ turn).tolist())) for points in layout]
    load = 0.5 * np.array(load)
    assert solved(turned, (load[0], *load[1:] @ turn)).tension == approx(solved(layout, load).tension, abs=5)


TUBE = {"shape": "RHS", "depth_mm": 200, "width_mm": 200, "thickness_mm": 8}
MOVES = [((-1, 0), (0, 1)), ((1, 0), (0, -1)), ((-1, 0), (0, -1)), ((0, 1), (-1, 0)), ((0, 1), (1, 0))]


def lopsided(move, N, moments, shears, T, *, tube, lug):
    """Nothing about it is symmetric but the column."""
    move = np.array(move)

    def moved(points):
        return (np.array(points) @ move).tolist()

    (My, Mz), (Vz, Vy) = moved(moments), moved(shears)
    force = {
        "N_kN": N,
        "My_kNm": My,
        "Mz_kNm": Mz,
        "Vz_kN": Vz,
        "Vy_kN": Vy,
        "T_kNm": T * round(np.linalg.det(move)),
    }
    fields = base(forces=[force], signs="as_given", welds={"flange_leg_mm": 8, "web_leg_mm": 8})
    fields["plate"]["outline_mm"] = moved([(-240, -170), (270, -170), (270, 200), (-240, 200)])
    for anchor, spot in zip(
        fields["anchors"], moved([(-195, -120), (-195, 150), (215, -120), (215, 150)]), strict=True
    ):
        anchor |= {"position_mm": spot, "end": "headed", "below_mm": 400}
    pedestal = moved([(-400, -350), (520, -350), (520, 420), (-400, 420)])
    fields["concrete"] |= {"outline_mm": pedestal, "depth_mm": 900, "grout_mm": 30}
    if tube:
        fields["column"]["section"] = TUBE
    if lug:
        return fields | {
            "lug": {"faces": "both", "width_mm": 150, "depth_mm": 100, "thickness_mm": 19, "leg_mm": 8}
        }
    return fields | {"washers": {"side_mm": 55, "thickness_mm": 8, "hole_mm": 26.9, "leg_mm": 5}}


pairs = st.tuples(st.integers(-40, 40), st.integers(-25, 25))


@given(st.sampled_from(MOVES), st.integers(-400, 150), pairs, pairs, st.integers(-3, 3), st.booleans())
def test_a_rotated_or_mirrored_base_gives_the_same_result(move, N, moments, shears, T, lug):
    """A quarter turn takes a square tube, whose flanges then become its webs."""
    results = []
    for each in (((1, 0), (0, 1)), move):
        result, ratios = verdict(lopsided(each, N, moments, shears, T, tube=move[0][0] == 0, lug=lug)), {}
        for check in result.checks:
            id = check.id.replace("web", "flange").removesuffix("_x").removesuffix("_y")
            ratios[id] = max(ratios.get(id, 0), check.ratio)
        results.append((result.status, {id: ratio for id, ratio in ratios.items() if ratio > 1e-3}))
    assert results[0][0] == results[1][0]
    assert results[0][1] == approx(results[1][1], rel=1e-3)
