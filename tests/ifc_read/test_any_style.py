"""One shed, written in many ways, gets the same connections, parts and ratios."""

import math
from collections import Counter

import numpy as np
import pytest
from hypothesis import Phase, example, given, settings
from hypothesis import strategies as st
from pytest import approx

from examples.make_shed import Shed, Style, write_shed
from service.pipeline import Inputs, run

SHED = Shed(frames=1, panels=2)
CLASSES = (
    *("IfcBeam", "IfcColumn", "IfcMember", "IfcPlate"),
    *("IfcBuildingElementProxy", "IfcDiscreteAccessory"),
)
STYLES = st.builds(
    Style,
    schema=st.sampled_from(["IFC2X3", "IFC4", "IFC4X3"]),
    unit=st.sampled_from(["mm", "m", "inch"]),
    geometry=st.sampled_from(["parametric", "outline", "mapped", "faceted", "tessellated"]),
    turn_deg=st.floats(-180, 180),
    shift_mm=st.tuples(st.floats(-8e8, 8e8), st.floats(-9e9, 9e9), st.floats(-2e6, 2e6)),
    classes=st.lists(st.sampled_from(CLASSES), unique=True).map(tuple),
    named=st.booleans(),
)


def checked(folder, style, examples):
    """The connections by their place in the shed's own axes."""
    model, forces = write_shed(folder, SHED, style)
    results = run(Inputs(model, examples / "shed" / "project.toml", forces), folder, only=())
    found = {}
    for each in results.connections:
        x, y, z = np.subtract(each.point_mm, style.shift_mm)
        plan = complex(x, y) * np.exp(-1j * np.radians(style.turn_deg))
        found[plan.real, plan.imag, z] = each
    return results, found


def outline(connection):
    parts = Counter((part.type, part.origin) for part in connection.parts)
    return connection.kind, connection.status, connection.origin, len(connection.elements), parts


@pytest.fixture(scope="module")
def plain(tmp_path_factory, examples):
    return checked(tmp_path_factory.mktemp("plain"), Style(), examples)


def test_the_plain_shed_has_what_was_put_in_it(plain):
    _, found = plain
    assert Counter(each.truss is None for each in found.values()) == {False: 10, True: 2}
    assert {"pass", "fail"} <= {each.status for each in found.values()}


@pytest.mark.filterwarnings("ignore:Generating overly large repr")
@settings(max_examples=8, phases=[Phase.explicit, Phase.generate])
@given(style=STYLES)
@example(style=Style("IFC2X3", "inch", "faceted", 37, (3.3e8, 7.4e9, 7e5), CLASSES, named=False))
@example(style=Style("IFC4X3", "m", "tessellated", -118, (-5e8, 9e9, 0), ("IfcBuildingElementProxy",)))
def test_the_way_it_is_written_changes_nothing(plain, tmp_path_factory, examples, style):
    (expected, at), (results, found) = plain, checked(tmp_path_factory.mktemp("styled"), style, examples)
    assert len(found) == len(at)
    for place, connection in at.items():
        (same,) = [each for point, each in found.items() if math.dist(point, place) < 1]
        assert outline(same) == outline(connection)
        assert same.ratio == approx(connection.ratio, rel=2e-3)
    assert Counter(each.code for each in results.skipped) == Counter(each.code for each in expected.skipped)
