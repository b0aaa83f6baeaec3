"""Small parts whose class does not say what they are, holes in bars, and copies."""

import numpy as np
import pytest
from pytest import approx

from ifc_bridge.read import read_parts
from tests.ifc_read.builder import angle, channel, prism_faces, rectangle, ring

CLASSES = ["IfcBeam", "IfcPlate", "IfcBuildingElementProxy", "IfcDiscreteAccessory"]
CORNERS = 30 / np.cos(np.pi / 6)  # of a hexagon 30 across its flats


def codes(parts):
    return [note.code for notes in parts.remarks.values() for note in notes]


@pytest.mark.parametrize("kind", [*CLASSES, "IfcMechanicalFastener"])
def test_a_nut_and_a_washer(model, kind):
    at = model.placement(origin=(100, 200, 300), z=(1, 0, 0), x=(0, 1, 0))
    model.element(model.brep(prism_faces(ring(CORNERS, 6), 16, [ring(20)])), kind=kind, at=at)
    model.element(model.extrusion(model.outline(ring(37), [ring(21)]), 3), kind=kind)
    nut, washer = model.read().hardware
    assert (nut.kind, nut.width, nut.thickness, nut.bore) == ("nut", 30, 16, 20)
    assert [*nut.centre, abs(nut.axis[0])] == approx([108, 200, 300, 1])
    assert (washer.kind, washer.width, washer.thickness, washer.bore) == ("washer", 37, 3, 21)


def test_what_is_no_nut_or_washer(model):
    model.element(model.extrusion(model.outline(rectangle(-25, -25, 25, 25), [ring(21)]), 6))
    model.element(model.extrusion(model.outline(ring(300), [ring(100)]), 10))
    model.element(model.extrusion(model.outline(ring(CORNERS, 6)), 900))
    model.element(model.extrusion(model.outline(ring(60), [ring(50)]), 40))
    parts = model.read()
    assert (len(parts.hardware), len(parts.plates), len(parts.bars)) == (0, 2, 2)


@pytest.mark.parametrize("kind", [*CLASSES, "IfcFastener"])
def test_a_group_of_bolts_with_no_name(model, kind):
    bolt = model.shape_map(
        model.cylinder(20, 60), model.extrusion(model.outline(ring(CORNERS, 6)), 13, origin=(0, 0, 60))
    )
    model.element(*(model.mapped(bolt, origin=(x, 0, 0)) for x in (0, 70, 140)), kind=kind)
    parts = model.read()
    assert [(round(bolt.start[0]), bolt.diameter) for bolt in parts.bolts] == [(0, 20), (70, 20), (140, 20)]
    assert not codes(parts)


@pytest.mark.parametrize(
    ("words", "length", "bolts", "notes"),
    [
        ({"material": "ASTM A325"}, 50, 1, []),
        ({"Name": "Parafuso", "material": "A36"}, 200, 1, []),
        ({}, 50, 1, ["bolt_by_shape"]),
        ({"material": "A36"}, 50, 0, []),
        ({}, 400, 0, []),
    ],
)
def test_a_plain_cylinder(model, words, length, bolts, notes):
    model.element(model.cylinder(16, length), kind="IfcMember", **words)
    parts = model.read()
    assert (len(parts.bolts), len(parts.bars), codes(parts)) == (bolts, 1 - bolts, notes)


def test_a_plate_and_an_angle_in_the_class_of_bolts(model):
    model.element(model.box((0, 0, 0), (200, 150, 8)), kind="IfcMechanicalFastener")
    model.element(model.extrusion(model.outline(angle(50, 50, 5)), 900), kind="IfcMechanicalFastener")
    parts = model.read()
    assert (len(parts.plates), len(parts.bars), len(parts.bolts)) == (1, 1, 0)


@pytest.mark.parametrize("kind", CLASSES)
def test_a_bead_is_told_from_a_triangular_stiffener(model, kind):
    model.element(model.extrusion(model.outline([(0, 0), (5, 0), (0, 5)]), 80), kind=kind)
    model.element(model.extrusion(model.outline([(0, 0), (90, 0), (0, 90)]), 8), kind=kind)
    model.element(model.cylinder(6, 80), kind=kind, Name="Solda")
    parts = model.read()
    (bead,) = parts.beads
    assert (bead.leg, sorted([bead.start[2], bead.end[2]])) == (5, approx([0, 80]))
    assert (len(parts.plates), [left.reason for left in parts.leftovers]) == (1, ["unmeasured_weld"])


def test_lugs_are_plates_or_stubs_of_a_section(model):
    model.element(model.box((0, 0, -100), (250, 32, 0)), kind="IfcDiscreteAccessory")
    model.element(model.extrusion(model.outline(channel(150, 60, 8)), 90), kind="IfcPlate")
    parts = model.read()
    assert [plate.thickness for plate in parts.plates] == [32]
    assert [(bar.section.shape, round(bar.length)) for bar in parts.bars] == [("U", 90)]


def holes_of(bar):
    return np.array(sorted([*hole.centre.round(2), hole.diameter, hole.slot] for hole in bar.holes))


@pytest.mark.parametrize("cut", ["opening", "boolean"])
def test_staggered_holes_in_both_legs_of_an_angle(model, cut):
    solid = model.extrusion(model.outline(angle(100, 100, 8)), 1500)
    drills = [
        model.cylinder(18, 40, origin=(-10, y, z), z=(1, 0, 0), x=(0, 1, 0)) for y, z in ((40, 50), (75, 60))
    ]
    drills.append(model.cylinder(22, 40, origin=(55, -10, 700), z=(0, 1, 0)))
    for drill in drills if cut == "boolean" else ():
        solid = model.minus(solid, drill)
    element = model.element(solid, at=model.placement(origin=(1000, 0, 0)))
    for drill in drills if cut == "opening" else ():
        model.opening(element, drill)
    (bar,) = model.read().bars
    expected = [[1004, 40, 50, 18, 0], [1004, 75, 60, 18, 0], [1055, 4, 700, 22, 0]]
    assert (bar.section.shape, holes_of(bar)) == ("L", approx(np.array(expected), abs=0.1))
    assert sorted(int(abs(hole.axis).argmax()) for hole in bar.holes) == [0, 0, 1]


def test_a_slot_in_a_web(model):
    element = model.element(model.extrusion(model.outline(channel(100, 50, 4)), 1500))
    model.opening(element, model.box((-5, 43, 500), (10, 57, 530)))
    assert holes_of(model.read().bars[0]) == approx(np.array([[2, 50, 515, 14, 30]]), abs=0.1)


def test_a_bolt_through_a_round_tube_makes_two_holes(model):
    tube = model.extrusion(model.profile("CircleHollow", Radius=50, WallThickness=4), 1500)
    model.element(model.minus(tube, model.cylinder(14, 200, origin=(-100, 0, 600), z=(1, 0, 0), x=(0, 1, 0))))
    expected = [[-48, 0, 600, 14, 0], [48, 0, 600, 14, 0]]
    assert holes_of(model.read().bars[0]) == approx(np.array(expected), abs=0.6)


def test_of_coincident_plates_the_weakest_stays(model):
    strong, weak = (model.element(model.box((0, 0, 0), (300, 200, 10)), material=m) for m in ("S355", "S235"))
    beside = model.element(model.box((0, 0, 10), (300, 200, 20)))
    parts = read_parts(model.save())
    assert [plate.element.step_id for plate in parts.plates] == [weak.id(), beside.id()]
    assert [(left.element.step_id, left.reason) for left in parts.leftovers] == [(strong.id(), "duplicate")]
    assert strong.GlobalId in parts.remarks[weak.id()][0].message


def test_a_bolt_modelled_twice_counts_once_and_crossing_bars_are_two(model):
    for origin, z in (((0, 0, 0), (0, 0, 1)), ((0, 0, 50), (0, 0, -1))):
        model.element(model.cylinder(16, 50, origin=origin, z=z), kind="IfcMechanicalFastener")
    model.element(model.cylinder(16, 2000, origin=(0, 0, -1000)))
    model.element(model.cylinder(16, 2000, origin=(0, -1000, 0), z=(0, 1, 0)))
    parts = read_parts(model.save())
    assert (len(parts.bolts), len(parts.bars), len(parts.leftovers)) == (1, 2, 1)
