"""Bolt and weld groups by the instantaneous centre."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from checks.mechanics.instant_centre import bolt_capacity, weld_capacity, weld_points
from checks.mechanics.plane import cross

SQUARE = np.array([(0.0, 0.0), (60.0, 0.0), (0.0, 80.0), (60.0, 80.0)])
AT_RUPTURE = (1 - np.exp(-3.4)) ** 0.55

spots = st.tuples(st.integers(-5, 5), st.integers(-5, 5))
patterns = st.lists(spots, min_size=2, max_size=9, unique=True).map(lambda rows: 40.0 * np.array(rows))
loads = st.tuples(*[st.integers(-100, 100)] * 3).map(lambda row: np.array([row]) * (1e3, 1e3, 1e5))


def chain(points):
    runs = np.stack([points[:-1], points[1:]], axis=1)[:4]
    return runs, 3.0 + np.arange(len(runs))


def resultant(points, forces):
    return [*forces[0].sum(axis=0), cross(points, forces[0]).sum()]


def test_bolts_under_a_concentric_load_a_pure_moment_and_nothing():
    load = np.array([(0, 1000, 30 * 1000), (0, 0, 1e5), (0, 0, 0)])
    expected = [1000 / 4 / AT_RUPTURE, 1e5 / (4 * 50) / AT_RUPTURE, 0]
    assert bolt_capacity(SQUARE, load).share == approx(expected)
    assert bolt_capacity(SQUARE, load[:0]).forces.shape == (0, 4, 2)


def test_a_bolt_at_the_centre_of_rotation_carries_nothing():
    share, forces = bolt_capacity(np.array([(-50.0, 0), (0, 0), (50, 0)]), np.array([(0, 0, 1e5)]))
    assert share == approx([1000 / AT_RUPTURE], rel=1e-4)
    assert forces[0] == approx(np.array([(0, -1000), (0, 0), (0, 1000)]), abs=0.1)


def test_a_lone_bolt_takes_a_force_through_it_and_no_moment():
    load = np.array([(300, 400, 10 * 400), (300, 400, 0)])
    assert list(bolt_capacity(np.array([(10.0, 0.0)]), load).share) == [approx(500), np.inf]


def test_a_fillet_is_half_as_strong_again_across_its_axis():
    run, load = np.array([[(-50.0, 0.0), (50.0, 0.0)]]), np.array([(500, 0, 0), (0, 500, 0), (0, 0, 0)])
    assert weld_capacity(run, np.array([5.0]), load).share == approx([1, 1 / 1.5, 0], rel=5e-3)


@given(patterns, loads)
def test_forces_are_in_equilibrium(points, load):
    assert resultant(points, bolt_capacity(points, load).forces) == approx(load[0], abs=1e-3)
    runs, legs = chain(points)
    forces = weld_capacity(runs, legs, load).forces
    assert resultant(weld_points(runs, legs).points, forces) == approx(load[0], abs=1e-3)


@given(patterns, loads)
def test_the_most_loaded_bolt_is_at_the_end_of_its_curve(points, load):
    share, forces = bolt_capacity(points, load)
    assert np.linalg.norm(forces, axis=-1).max() == approx(AT_RUPTURE * share[0], rel=1e-3)


@given(patterns, loads)
def test_shares_grow_with_the_load_and_survive_a_mirror(points, load):
    for share in (lambda p, q: bolt_capacity(p, q).share, lambda p, q: weld_capacity(*chain(p), q).share):
        assert share(points, 3 * load) == approx(3 * share(points, load), rel=1e-3)
        assert share(points * (-1, 1), load * (-1, 1, -1)) == approx(share(points, load), rel=1e-3)
