"""The frame solver against closed forms, and against PyNiteFEA."""

from dataclasses import replace
from math import inf, sqrt

import numpy as np
import pytest

from checks.errors import InputError
from checks.mechanics.frame import (
    FIXED,
    HINGE,
    PINNED,
    Frame,
    LineLoad,
    Mechanism,
    Member,
    NodeLoad,
    PointLoad,
    solve,
)

E, A, IY, IZ, J = 200e3, 2000.0, 8e6, 2e6, 1e5
IN_PLANE = (0, inf, 0, 0, 0, 0)


def beam(start, end, **options):
    return Member(start, end, A, IY, IZ, J, **options)


def bar(start, end):
    return beam(start, end, start_releases=HINGE, end_releases=HINGE)


def test_three_bar_truss_shares_its_load_by_stiffness():
    # Compatibility at 45 degrees: the middle bar takes P / (1 + 2 cos^3), each outer one cos^2 of that.
    nodes = [(0, 0, 0), (-1000, 0, 1000), (0, 0, 1000), (1000, 0, 1000)]
    frame = Frame(nodes, [bar(0, 1), bar(0, 2), bar(0, 3)], {0: IN_PLANE, 1: PINNED, 2: PINNED, 3: PINNED})
    solution = solve(frame, [[NodeLoad(0, (0, 0, -1e4))]])
    middle = 1e4 / (1 + 2 / sqrt(8))
    assert solution.forces([0, 1, 2], [0, 0, 0])[0, :, 0] == pytest.approx([middle / 2, middle, middle / 2])
    assert solution.displacements[0, 0, 2] == pytest.approx(-middle * 1000 / (E * A))


def test_tripod_by_the_method_of_joints():
    feet = [(3000 * np.cos(turn), 3000 * np.sin(turn), 0) for turn in np.radians([10, 130, 250])]
    frame = Frame([*feet, (0, 0, 4000)], [bar(i, 3) for i in range(3)], dict.fromkeys(range(3), PINNED))
    solution = solve(frame, [[NodeLoad(3, (0, 0, -12e3))]])
    assert solution.forces([0, 1, 2], [0, 10, 5000])[0, :, 0] == pytest.approx([-4e3 * 5 / 4] * 3)


def test_propped_cantilever_made_by_a_release():
    frame = Frame([(0, 0, 0), (4000, 0, 0)], [beam(0, 1, end_releases=HINGE)], {0: FIXED, 1: FIXED})
    solution = solve(frame, [[LineLoad(0, (0, 0, -2))]])
    assert solution.reactions[0, :, 2] == pytest.approx([5 / 8 * 8000, 3 / 8 * 8000])
    moments = solution.forces([0, 0, 0], [0, 2500, 4000])[0, :, 4]
    assert moments == pytest.approx([2 * 4000**2 / 8, -9 / 128 * 2 * 4000**2, 0], abs=1e-3)


def test_spring_shares_a_load_with_a_cantilever():
    frame = Frame(
        [(0, 0, 0), (2000, 0, 0)], [beam(0, 1)], {0: FIXED, 1: (0, 0, 3 * E * IY / 2000**3, 0, 0, 0)}
    )
    assert solve(frame, [[NodeLoad(1, (0, 0, -1000))]]).reactions[0, :, 2] == pytest.approx([500, 500])


def test_unbraced_panel_names_its_loose_node_even_when_no_load_pushes_it():
    nodes = [(0, 0, 0), (1000, 0, 0), (500, 0, 900), (3000, 0, 0), (3000, 0, 1000), (4000, 0, 500)]
    members = [bar(0, 2), bar(1, 2), bar(3, 4), bar(2, 4), bar(4, 5)]
    supports = dict.fromkeys((2, 4, 5), IN_PLANE) | dict.fromkeys((0, 1, 3), PINNED)
    with pytest.raises(Mechanism, match=r"node F is free to move along \(0.5, 0, 1\)"):
        solve(Frame(nodes, members, supports, list("ABCDEF")), [[NodeLoad(2, (0, 0, -1))]])


@pytest.mark.parametrize(
    ("member", "supports", "load", "message"),
    [
        (bar(0, 1), {0: PINNED, 1: PINNED}, NodeLoad(1, moment=(0, 5, 0)), "carries a moment"),
        (beam(0, 1), {0: PINNED, 1: PINNED}, NodeLoad(1), r"turn about \(1, 0, 0\)"),
        (beam(0, 1), {}, NodeLoad(1), "mechanism"),
        (beam(0, 1, start_releases=(True,) * 6, end_releases=HINGE), {0: FIXED}, NodeLoad(1), "releases"),
        (beam(0, 1), {0: FIXED}, LineLoad(0, (0, 0, 1), end=1200), "lies off"),
        (beam(0, 1), {0: FIXED}, NodeLoad(-1), "does not have"),
        (beam(0, 0), {0: FIXED}, NodeLoad(1), "no length"),
        (replace(beam(0, 1), A=0), {0: FIXED}, NodeLoad(1), "above zero"),
    ],
)
def test_refuses(member, supports, load, message):
    with pytest.raises(InputError, match=message):
        solve(Frame([(0, 0, 0), (1000, 0, 0)], [member], supports), [[load]])


def test_skew_space_frame_agrees_with_pynite():
    pynite = pytest.importorskip("Pynite")
    feet = [(0, 0, 0), (5000, 0, 0), (5000, 0, 4000), (0, 0, 4000)]
    nodes = [*feet, (200, 3000, 100), (5100, 3600, -200), (4800, 3300, 4100), (0, 2800, 4300)]
    ends = [(0, 4), (1, 5), (2, 6), (3, 7), (4, 5), (5, 6), (6, 7), (7, 4), (0, 5)]
    supports = {0: FIXED, 1: PINNED, 2: FIXED, 3: PINNED}
    oracle = pynite.FEModel3D()
    oracle.add_material("steel", E, 77e3, 0.3, 0)
    oracle.add_section("section", A, IY, IZ, J)
    for index, node in enumerate(nodes):
        oracle.add_node(f"N{index}", *node)
        oracle.def_support(f"N{index}", *(k > 0 for k in supports.get(index, [0] * 6)))
    for index, (start, end) in enumerate(ends):
        oracle.add_member(f"M{index}", f"N{start}", f"N{end}", "steel", "section", rotation=17 * index)
    oracle.def_releases("M8", Rxi=True, Ryi=True, Rzi=True, Ryj=True, Rzj=True)
    oracle.def_releases("M5", Rzj=True)
    oracle.add_node_load("N6", "FX", 7e3)
    oracle.add_node_load("N7", "MY", 2e6)
    oracle.add_member_dist_load("M4", "FY", -3, -8, 700, 3900)
    oracle.add_member_dist_load("M5", "Fy", 4, 4)
    oracle.add_member_dist_load("M8", "FZ", 1, 1, 0, 2000)
    oracle.add_member_pt_load("M6", "Fz", 5e3, 1300)
    oracle.analyze_linear()

    theirs = [oracle.members[f"M{index}"] for index in range(len(ends))]
    members = [beam(*pair, z_axis=each.T()[2, :3]) for pair, each in zip(ends, theirs, strict=True)]
    members[8] = replace(members[8], start_releases=HINGE, end_releases=HINGE)
    members[5] = replace(members[5], end_releases=(False,) * 5 + (True,))
    nodal = [NodeLoad(6, (7e3, 0, 0)), NodeLoad(7, moment=(0, 2e6, 0))]
    along = [
        LineLoad(4, (0, -3, 0), 700, 3900, (0, -8, 0)),
        LineLoad(5, (0, 4, 0), local=True),
        LineLoad(8, (0, 0, 1), end=2000),
        PointLoad(6, 1300, (0, 0, 5e3), local=True),
    ]
    solution = solve(Frame(nodes, members, supports), [nodal, along])

    assert solution.total_reaction == pytest.approx(-solution.total_load, abs=1e-6)
    for index in range(len(nodes)):
        node = oracle.nodes[f"N{index}"]
        moves = [getattr(node, key)["Combo 1"] for key in ("DX", "DY", "DZ", "RX", "RY", "RZ")]
        pushes = [getattr(node, f"Rxn{key}")["Combo 1"] for key in ("FX", "FY", "FZ", "MX", "MY", "MZ")]
        assert solution.displacements[:, index].sum(axis=0) == pytest.approx(moves, rel=1e-6, abs=1e-9)
        assert solution.reactions[:, index].sum(axis=0) == pytest.approx(pushes, rel=1e-6, abs=1e-3)
    for index, each in enumerate(theirs):
        for x in np.linspace(0, each.L(), 5):
            # Pynite reports the forces on the opposite face, all but My.
            shears = [each.shear("Fy", x), each.shear("Fz", x)]
            expected = [each.axial(x), *shears, each.torque(x), each.moment("My", x), each.moment("Mz", x)]
            ours = solution.forces([index], [x]).sum(axis=0)[0]
            assert ours * (-1, -1, -1, -1, 1, -1) == pytest.approx(expected, rel=1e-6, abs=1e-2)
