"""Names as people type them, and what governs where a name and the solid disagree."""

import pytest
from pydantic import ValidationError
from pytest import approx

from checks.catalogues import grades
from checks.catalogues.section_names import designation, sections_named
from checks.errors import InputError
from ifc_bridge.recognise.materials import Materials
from tests.ifc_read.builder import channel, rectangle


@pytest.mark.parametrize(
    ("name", "shape", "sizes"),
    [
        ("U100X50X2.66", "U", (100, 50, 2.66, 0)),
        ("Ue 127x50x17x2,00", "Ue", (127, 50, 2, 17)),
        ("Perfil U enrijecido 150 × 60 × 20 × 2,25 mm", "Ue", (150, 60, 2.25, 20)),
        ("Z170X60X30X2.00", "Z", (170, 60, 2, 30)),
        ("L1.1/2''X1/8''", "L", (38.1, 38.1, 3.175, 0)),
        ('2L 2" x 3/16"', "L", (50.8, 50.8, 4.76, 0)),
        ("L3-1/2X3X3/8", "L", (88.9, 76.2, 9.525, 0)),
        ("L100/200/10", "L", (200, 100, 10, 0)),
        ("L100/8", "L", (100, 100, 8, 0)),
        ("RHS100*50*3.2", "RHS", (100, 50, 3.2, 0)),
        ("100x6.0SHS", "RHS", (100, 100, 6, 0)),
        ("HSS10X6X1/4", "RHS", (254, 152.4, 6.35, 0)),
        ("TC Ø88,9x3,2", "CHS", (88.9, 88.9, 3.2, 0)),
        ("FE RED 7/8''", "rod", (22.225, 22.225, 22.225, 0)),
    ],
)
def test_a_name_gives_its_sizes(name, shape, sizes):
    section = sections_named(name)[0]
    assert section.shape == shape
    assert (section.depth_mm, section.width_mm, section.thickness_mm, section.lip_mm) == approx(
        sizes, abs=0.01
    )


@pytest.mark.parametrize(
    "name", ["", "Diagonal 12", "L12", "U100x50", "U100x50x80", "L0x0", "L1/0x3", "PL10*20"]
)
def test_what_spells_out_no_section(name):
    assert sections_named(name) == ()


def test_trade_masses_are_metric_or_american():
    assert (designation("W150X13.0").kg_m, designation("W12x96").kg_m) == approx(
        (13, 96 * 0.4536 / 0.3048), rel=1e-3
    )


def test_grades():
    names = ["STEEL/S235JR", "ASTMA36", "A572 GR.50", "FE430B", "A572 GR.42", "P06"]
    assert list(map(grades.steel_name, names)) == ["S235", "A36", "A572 Gr50", "S275", None, None]
    assert list(map(grades.concrete_strength, ["C25/30", "Concreto fck=30MPa", "Concreto"])) == [25, 30, None]


def read_bar(model, profile, name):
    model.element(model.extrusion(profile, 2000), Name=name, Tag="B1")
    return model.read()


def outcome(parts):
    section = parts.bars[0].section
    notes = [(note.code, note.effect) for notes in parts.remarks.values() for note in notes]
    return section.shape, section.thickness_mm, notes


@pytest.mark.parametrize(
    ("name", "thickness", "notes"),
    [
        ("U100x50x3,00", 3, []),
        ("rb5", 3, []),
        ("U100x50x2", 2, [("section_thinner_by_name", "warning")]),
        ("U100x50x4.75", 3, [("section_smaller_than_name", "warning")]),
        ("U127x50x3", 3, [("section_smaller_than_name", "warning")]),
        ("U75x40x3", 3, [("section_conflict", "incomplete")]),
        ("L100x50x3", 3, [("section_conflict", "incomplete")]),
        ("W150x13", 3, [("section_conflict", "incomplete")]),
    ],
)
def test_the_safer_of_name_and_solid_governs(model, name, thickness, notes):
    assert outcome(read_bar(model, model.outline(channel(100, 50, 3)), name)) == ("U", thickness, notes)


@pytest.mark.parametrize("name", ["TQ 200x200x5", "Tubo quadrado#@?@#200x200x5"])
def test_a_square_tube_exported_solid(model, name):
    parts = read_bar(model, model.outline(rectangle(0, 0, 200, 200), name=name), "Pilar")
    assert outcome(parts) == ("RHS", 5, [("section_hollowed", "warning")])
    assert parts.bars[0].outline.area == approx(200**2 - 190**2)


def test_a_pipe_exported_solid_and_named_by_its_nominal_size(model):
    parts = read_bar(model, model.profile("Circle", Radius=114.3 / 2), "TUB.Ø4''X4")
    assert outcome(parts) == ("CHS", 4, [("section_hollowed", "warning")])


def test_a_solid_tube_with_no_wall_in_its_name_waits_for_the_project_file(model):
    parts = read_bar(model, model.profile("Circle", Radius=114.3 / 2), "TUBO 4'' SCH.40")
    assert outcome(parts) == ("rod", 114.3, [("section_wall_unknown", "incomplete")])
    given = Materials(sections={"B1": "TC 114,3x6,02"}).with_sections(parts)
    assert outcome(given) == ("CHS", 6.02, [("section_from_project", "assumption")])


@pytest.mark.parametrize(
    "given", ["U100x50x2.25", {"shape": "U", "depth_mm": 100, "width_mm": 50, "thickness_mm": 2.25}]
)
def test_the_project_file_settles_a_conflict(model, given):
    parts = read_bar(model, model.outline(channel(100, 50, 3)), "U75x40x3")
    settled = Materials(sections={"U75x40x3": given}).with_sections(parts)
    assert outcome(settled) == ("U", 2.25, [("section_from_project", "assumption")])


def test_overrides_that_cannot_be_used_are_refused(model):
    parts = read_bar(model, model.outline(channel(100, 50, 3)), "Banzo")
    with pytest.raises(InputError, match="no bar 'Banso'"):
        Materials(sections={"Banso": "U100x50x2"}).with_sections(parts)
    with pytest.raises(InputError, match="measures U 100x50x3"):
        Materials(sections={"Banzo": "U150x50x2"}).with_sections(parts)
    with pytest.raises(ValidationError, match="does not give every size"):
        Materials(sections={"Banzo": "W150x13"})
