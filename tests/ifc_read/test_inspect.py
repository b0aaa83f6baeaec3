import json
from collections import Counter
from xml.etree import ElementTree

from typer.testing import CliRunner

from examples.make_shed import Shed
from examples.make_shed.structure import build
from service.cli import app
from tests.ifc_read.builder import channel

SVG = "{http://www.w3.org/2000/svg}"


def inspect(model, out, *options):
    result = CliRunner().invoke(
        app, ["inspect", str(model), "--out", str(out), *options], catch_exceptions=False
    )
    assert result.exit_code == 0
    return result.stdout, ElementTree.parse(out / "inspect.svg")


def test_every_element_of_the_shed_is_listed_and_drawn(small_shed, tmp_path):
    solids, _ = build(Shed(frames=1, panels=2))
    text, drawing = inspect(small_shed[0], tmp_path, "--json")
    found = json.loads(text)
    assert sorted(each["tag"] for each in found["elements"]) == sorted(solid.tag for solid in solids)
    assert all(bool(each["connections"]) != bool(each["skipped"]) for each in found["elements"])
    kinds = Counter(kind for each in found["elements"] for kind in each["read_as"])
    assert (kinds["plate"], kinds["hooked rod"], kinds["concrete"]) == (10 + 2, 2 * 4, 2)
    views = drawing.findall(f"{SVG}g")
    counts = [(len(view.findall(f"{SVG}polyline")), len(view.findall(f"{SVG}circle"))) for view in views]
    assert counts == [(len(solids), 10 + 2)] * 4


def test_it_says_why_an_element_is_skipped_and_names_stay_text(model, tmp_path):
    name = "<script>[bold]Terça\x1b[2J"
    purlin = model.outline(channel(100, 50, 3), name="U100x50x2")
    model.element(model.extrusion(purlin, 2000, z=(0, 1, 0)), Name=name)
    model.element(model.box((0, 0, 0), (60, 120, 3000)), material="Madeira")
    model.file.header.file_description.description = ("Option [Bolts:Off]",)
    model.file.header.file_name.originating_system = "Tekla Structures 2024"
    text, drawing = inspect(model.save(), tmp_path)
    for words in (
        "from Tekla Structures",
        "bolts were left out",
        "neither steel nor concrete",
        "lesser thickness",
    ):
        assert words in text
    assert "<script>[bold]Terça" in text and "\x1b" not in text
    assert any("<script>" in title.text for title in drawing.iter(f"{SVG}title"))


def test_an_empty_model(model, tmp_path):
    text, drawing = inspect(model.save(), tmp_path)
    assert "0 elements" in text and "No connection found" in text
    assert not drawing.findall(f"{SVG}g")
