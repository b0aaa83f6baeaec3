import pytest
from pytest import approx

from tests.ifc_read.builder import channel, loft, rectangle


def beam(model, **attributes):
    return model.element(model.extrusion(model.outline(channel(100, 50, 3)), 2000), **attributes)


def test_where_a_grade_is_found(model):
    steel = model.new("IfcMaterial", "ASTM A36")
    beam(model, material="STEEL/S235JR")
    layers = model.new("IfcMaterialLayerSet", [model.new("IfcMaterialLayer", steel, 10.0)])
    model.associate(beam(model), model.new("IfcMaterialLayerSetUsage", layers, "AXIS3", "POSITIVE", 0.0))
    beam_type = model.rooted("IfcBeamType")
    profiles = [model.new("IfcMaterialProfile", Material=steel)]
    model.associate(beam_type, model.new("IfcMaterialProfileSet", MaterialProfiles=profiles))
    model.rooted("IfcRelDefinesByType", RelatedObjects=[beam(model)], RelatingType=beam_type)
    model.properties(beam(model, material="Steel"), "Data", {"Grade": "ZAR 345"})
    beam(model, Description="Mark:M2 Pos:M2 Material:A572 GR.50")
    beam(model, material="P06")
    model.properties(beam(model), "LigAco_Check", {"Grade": "A36"})
    grades = [bar.element.grade for bar in model.read().bars]
    assert grades == ["STEEL/S235JR", "ASTM A36", "ASTM A36", "ZAR 345", "A572 GR.50", "P06", ""]


def test_where_a_section_name_is_found(model):
    model.element(model.extrusion(model.outline(channel(100, 50, 3), name="U4"), 2000), Name="U100X50X3")
    model.properties(beam(model, Name="Banzo"), "Data", {"Profile": "U 100"})
    beam(model, Name="Viga", Description="U100*50*3")
    beam(model, Name="Canal:U100x50x3,00:40211")
    beam(model, Name="IPE200")
    for role in ("Diagonal 12", "M12", "Beam#1", "B_104"):
        beam(model, Name=role)
    names = [bar.section.name for bar in model.read().bars]
    assert names == ["U4", "U 100", "U100*50*3", "U100x50x3,00", "IPE200", "", "", "", ""]


@pytest.mark.parametrize(
    ("kind", "material", "size"),
    [
        ("IfcPlate", "Concreto C25", (400, 400, 30)),
        ("IfcColumn", "C25/30", (100, 100, 3000)),
        ("IfcSlab", None, (4000, 3000, 100)),
        ("IfcWall", None, (100, 3000, 2500)),
        ("IfcBuildingElementProxy", None, (500, 600, 400)),
        ("IfcColumn", None, (300, 300, 3000)),
        ("IfcPlate", "A36", (900, 900, 380)),
    ],
)
def test_concrete(model, kind, material, size):
    at = model.placement(origin=(4e8, 7e9, -500))
    model.element(model.box((0, 0, 0), size), kind=kind, material=material, at=at)
    (block,) = model.read().blocks
    assert block.top.bounds == approx((4e8, 7e9, 4e8 + size[0], 7e9 + size[1]), abs=0.01)
    assert block.points[:, 2].max() == approx(size[2] - 500)


def test_the_top_of_a_footing_is_its_pedestal_less_any_pocket(model):
    pad, pedestal = model.box((0, 0, 0), (1500, 1500, 400)), model.box((500, 500, 400), (900, 1000, 900))
    model.opening(
        model.element(pad, pedestal, kind="IfcFooting"), model.box((600, 600, 800), (700, 700, 900))
    )
    (block,) = model.read().blocks
    assert (block.top.bounds, block.top.area) == (
        approx((500, 500, 900, 1000)),
        approx(400 * 500 - 100 * 100),
    )


def test_a_sloping_top_is_no_top(model):
    base = rectangle(0, 0, 800, 800)
    model.element(model.brep(loft([[(x, y, 0) for x, y in base], [(x, y, 400 + x / 4) for x, y in base]])))
    assert model.read().blocks[0].top.is_empty


def test_a_tube_exported_without_its_inside_is_not_concrete(model):
    model.element(model.cylinder(219, 3000))
    model.element(model.box((0, 0, 0), (200, 200, 3000)), material="ASTMA36")
    assert len(model.read().bars) == 2


@pytest.mark.parametrize("material", ["STEEL/C45", "C10x20 stringer"])
def test_steel_named_like_a_concrete_class(model, material):
    beam(model, material=material)
    assert len(model.read().bars) == 1


@pytest.mark.parametrize("material", ["TIMBER/C24", "Madeira", "STEEL/NEOPRENE", "Aluminium 6061"])
def test_not_steel(model, material):
    beam(model, material=material)
    (left,) = model.read().leftovers
    assert (left.reason, len(left.points)) == ("not_steel", 16)
