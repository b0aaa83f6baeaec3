import numpy as np
import pytest
from pytest import approx

from tests.ifc_read.builder import prism_faces, rectangle, ring

OUTLINE = rectangle(0, 0, 300, 200)
CENTRES = [(50, 40), (250, 160)]


def world_corners(plate):
    return sorted(plate.to_world(np.array(plate.outline.exterior.coords[:-1])).round(2).tolist())


def world_holes(plate):
    return sorted([*plate.to_world(np.array(hole[:2])).round(2).tolist(), hole[2]] for hole in plate.holes)


@pytest.mark.parametrize("kind", ["IfcPlate", "IfcBeam", "IfcSlab"])
def test_the_same_plate_however_it_is_extruded(model, kind):
    lengthwise = model.extrusion(model.outline(rectangle(0, 0, 200, 12)), 300, z=(1, 0, 0), x=(0, 1, 0))
    for solid in (model.box((0, 0, 0), (300, 200, 12)), lengthwise, model.brep(prism_faces(OUTLINE, 12))):
        model.element(solid, kind=kind, at=model.placement(origin=(0, 0, 100)))
    plates = model.read().plates
    assert len(plates) == 3
    for plate in plates:
        assert plate.thickness == 12
        assert world_corners(plate) == sorted([x, y, 106] for x, y in OUTLINE)


@pytest.mark.parametrize(("length", "bars"), [(390, 0), (410, 2)])
def test_a_strip_is_a_bar_from_eight_times_its_width(model, length, bars):
    model.element(model.box((0, 0, 0), (length, 50, 6)), kind="IfcPlate")
    model.element(model.box((0, 0, 0), (6, 50, length)))
    parts = model.read()
    assert [bar.section.label for bar in parts.bars] == ["flat 50x6x6"] * bars
    assert len(parts.plates) == 2 - bars


@pytest.mark.parametrize("unit", ["mm", "m", "inch"])
def test_round_holes_from_any_source(new_model, unit):
    model = new_model(unit=unit)
    loops, whole = [ring(22, 12, centre) for centre in CENTRES], model.box((0, 0, 0), (300, 200, 12))
    drills = [model.cylinder(22, 40, origin=(x, y, -10)) for x, y in CENTRES]
    model.element(model.extrusion(model.outline(OUTLINE, loops), 12))
    model.element(model.brep(prism_faces(OUTLINE, 12, loops)))
    model.element(model.minus(model.minus(whole, drills[0]), drills[1]))
    drilled, pierced = model.element(whole), model.element(whole)
    for drill, loop in zip(drills, loops, strict=True):
        model.opening(drilled, drill)
        model.opening(pierced, model.brep(prism_faces(loop, 12)))
    model.element(whole)
    *holed, plain = model.read().plates
    assert len(holed) == 5
    assert not plain.holes
    for plate in holed:
        assert world_holes(plate) == [approx([x, y, 6, 22], abs=0.02) for x, y in CENTRES]
        assert plate.outline.area == approx(300 * 200)


def test_other_cuts_show_in_the_outline(model):
    host = model.element(model.box((0, 0, 0), (300, 200, 12)))
    model.opening(host, model.box((100, 80, -1), (160, 120, 13)))
    model.opening(host, model.box((-5, -5, -1), (30, 20, 13)))
    model.opening(host, model.cylinder(40, 12, origin=(300, 100, 0)))
    model.opening(host, model.cylinder(20, 12, origin=(200, 50, 30)))
    (plate,) = model.read().plates
    assert (plate.holes, len(plate.outline.interiors)) == ((), 1)
    assert plate.outline.area == approx(300 * 200 - 60 * 40 - 30 * 20 - np.pi * 20**2 / 2, abs=3)


def test_a_clipped_corner(model):
    model.element(model.clipped(model.box((0, 0, 0), (300, 200, 8)), (250, 200, 0), (1, 1, 0)))
    (plate,) = model.read().plates
    assert world_corners(plate) == [[0, 0, 4], [0, 200, 4], [250, 200, 4], [300, 0, 4], [300, 150, 4]]


def test_a_round_plate(model):
    model.element(model.cylinder(440, 19))
    (plate,) = model.read().plates
    assert (plate.thickness, plate.outline.area) == (19, approx(np.pi * 220**2, rel=0.005))
