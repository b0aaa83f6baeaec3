import math

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from checks.mechanics.blocks import blocks
from checks.mechanics.groups import bolt_group, weld_group
from checks.mechanics.plane import cross, to_edge, width_lost_to_holes
from checks.mechanics.sections import properties
from checks.model.section import Section

loads = st.tuples(*[st.floats(-1e5, 1e5)] * 3)


@given(loads)
def test_fastener_forces_balance_the_load(load):
    runs = np.array([[(0, 0), (85, 0)], [(10, 50), (45, 70)]], dtype=float)
    for group in (weld_group(runs), bolt_group(runs.reshape(-1, 2))):
        forces = group.forces(np.array([load]))[0]
        assert [*forces.sum(axis=0), cross(group.points, forces).sum()] == approx(load, abs=1e-5)


def test_a_ray_stops_at_a_notch():
    plate = shapely.box(0, 0, 100, 100).difference(shapely.box(40, 30, 60, 100))
    assert to_edge(plate, (10, 50), [(1, 0), (0, -1), (-0.6, 0.8)]) == approx([30, 50, 10 / 0.6])


def test_a_zigzag_governs_only_when_the_stagger_is_short():
    sizes = np.array([14.0, 14.0])
    assert width_lost_to_holes(np.array([(0, 0), (30, 40)]), sizes) == approx(28 - 30**2 / 160)
    assert width_lost_to_holes(np.array([(0, 0), (60, 40)]), sizes) == 14


def test_blocks_of_two_bolt_lines():
    holes = np.array([(x, y) for x in (20.0, 70.0) for y in (30.0, 90.0)])
    found = blocks(shapely.box(-100, 0, 100, 140), holes, 14, np.array([1.0, 0]))
    lengths = sorted((block.gross_shear, block.net_shear, block.net_tension) for block in found)
    expected = [(80, 59, 90 - 21), (80, 59, 110 - 21), (160, 118, 60 - 14), (160, 118, 30 + 50 - 14)]
    assert np.array(lengths) == approx(np.array(expected))


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ((20, 100, 180), (2 * 80, 2 * 59, 2 * 13)),
        ((20, 70, 130, 180), (4 * 80, 4 * 59, 2 * 13 + 60 - 14)),
    ],
)
def test_the_outer_strips_tear_off_with_the_block_between_any_inner_lines(lines, expected):
    holes = np.array([(x, y) for x in (20.0, 70.0) for y in lines])
    strips = blocks(shapely.box(-100, 0, 100, 200), holes, 14, np.array([1.0, 0]))[-1]
    assert (strips.gross_shear, strips.net_shear, strips.net_tension) == approx(expected)


def test_welds_tear_off_no_outer_strips():
    ends = np.array([(x, y) for x in (20.0, 100.0) for y in (10.0, 130.0)])
    found = blocks(shapely.box(-100, 0, 100, 140), ends, 0, np.array([1.0, 0]))
    assert sorted(block.net_tension for block in found) == approx([120, 130, 130])


@pytest.mark.parametrize(
    ("shape", "lip", "outside", "bends"), [("L", 0, 150, 1), ("U", 0, 200, 2), ("Ue", 17, 234, 4)]
)
def test_cold_formed_area_loses_1_644_t_for_each_bend(shape, lip, outside, bends):
    section = Section(shape=shape, depth_mm=100, width_mm=50, thickness_mm=3, lip_mm=lip)
    assert properties(section).area == approx(3 * (outside - 1.644 * 3 * bends), rel=1e-3)


def test_an_angle_bends_askew():
    """For thin equal legs b, free to deflect sideways, W is 2·t·b²/9; about the weak axis it is t·b²·√2/6."""
    section = properties(Section(shape="L", depth_mm=100, width_mm=100, thickness_mm=0.2, cold_formed=False))
    assert section.Wy == approx(2 * 0.2 * 100**2 / 9, rel=0.01)
    assert section.W_least < 0.2 * 100**2 * math.sqrt(2) / 6
