"""Exports by other people, which are kept beside the repository and not in it."""

from collections import Counter
from functools import cache
from pathlib import Path

import ifcopenshell
import ifcopenshell.geom
import numpy as np
import pytest
from pytest import approx

from ifc_bridge.read import read_parts

FOLDER = Path(__file__).resolve().parents[3] / "shared" / "ifc"
FILES = sorted(path.stem for path in FOLDER.glob("*.ifc"))
LISTS = ("bars", "plates", "bolts", "rods", "beads", "blocks", "leftovers")

pytestmark = pytest.mark.skipif(not FILES, reason="the folder of real exports is absent")


@cache
def parts_of(stem):
    return read_parts(FOLDER / f"{stem}.ifc")


@pytest.mark.parametrize("stem", FILES)
def test_every_element_is_in_one_list(stem):
    parts, file = parts_of(stem), ifcopenshell.open(FOLDER / f"{stem}.ifc")
    listed = [
        step_id for name in LISTS for step_id in {part.element.step_id for part in getattr(parts, name)}
    ]
    physical = [
        element.id()
        for element in file.by_type("IfcElement")
        if not element.is_a("IfcOpeningElement") and (element.Representation or not element.IsDecomposedBy)
    ]
    assert sorted(listed) == sorted(physical)
    assert not [left.element for left in parts.leftovers if left.reason == "unreadable"]


@pytest.mark.parametrize("stem", FILES)
def test_bars_lie_where_the_geometry_kernel_puts_them(stem):
    bars, file = parts_of(stem).bars, ifcopenshell.open(FOLDER / f"{stem}.ifc")
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    for bar in bars[:: len(bars) // 5 + 1]:
        element = file.by_id(bar.element.step_id)
        body = next(r for r in element.Representation.Representations if r.RepresentationIdentifier == "Body")
        shape = ifcopenshell.geom.create_shape(settings, element, body)
        points = np.reshape(shape.geometry.verts, (-1, 3)) * 1000 - bar.start
        local = points @ np.array([bar.y_axis, bar.z_axis, bar.direction]).T
        left, low, right, high = bar.outline.bounds
        assert [*local.min(axis=0), *local.max(axis=0)] == approx(
            [left, low, 0, right, high, bar.length], abs=1
        )


def test_tecnometal():
    parts = parts_of("tecnometal_br_3trusses_10bases")
    assert (len(parts.bars), len(parts.leftovers)) == (455, 0)
    sections = {bar.section.name: bar.section for bar in parts.bars}
    web = sections["U92X30X2.25"]
    assert (web.shape, web.depth_mm, web.width_mm, web.thickness_mm, web.cold_formed) == (
        "U",
        92,
        30,
        2.25,
        True,
    )
    assert (sections["Z170X60X30X2.00"].shape, sections["Z170X60X30X2.00"].lip_mm) == ("Z", 30)
    assert not sections["L1.1/2''X1/8''"].cold_formed
    assert Counter((round(p.outline.area), p.thickness) for p in parts.plates) == {
        (406 * 248, 19): 6,
        (332 * 172, 19): 4,
    }
    assert [plate.origin[2] - 19 / 2 for plate in parts.plates] == approx([-13548] * 10, abs=1)
    assert Counter((rod.diameter, rod.end) for rod in parts.rods) == {(22, "hooked"): 52}
    assert {"S235JR", "A572 GR.50"} <= {bar.element.grade for bar in parts.bars}


def test_tekla_bolt_groups():
    bolts = parts_of("tekla2016_canopies_14bases").bolts
    assert Counter((bolt.diameter, bolt.hole, bolt.hole_only) for bolt in bolts) == {
        (20, 22, False): 214,
        (20, 26, True): 56,
    }


def test_tekla_holes_without_a_property_set():
    holes = [bolt for bolt in parts_of("tekla2024_es_pole_base_welds").bolts if bolt.hole_only]
    assert [(bolt.diameter, bolt.hole) for bolt in holes] == [(25.4, 28.4)] * 4


def test_sds2():
    parts = parts_of("sds2_aisc_sculpture_inch")
    assert Counter(bolt.diameter for bolt in parts.bolts) == {19.05: 192}
    assert sum(rod.end == "hooked" and rod.diameter == 19.05 for rod in parts.rods) == 6
    assert [block.element.step_id for block in parts.blocks] == [2867]


def test_midas_tubes_without_a_material():
    assert len(parts_of("midas_space_truss").bars) == 1408
