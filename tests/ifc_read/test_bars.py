import numpy as np
import pytest
from pytest import approx
from scipy.spatial.transform import Rotation

from tests.ifc_read.builder import SCHEMAS, UNITS, angle, channel, loft, prism_faces, rectangle, ring

CHANNEL = np.array(channel(100, 50, 3)) - (25, 50)
CENTROID_X = (100 * 3 * 1.5 + 2 * 47 * 3 * 26.5) / (100 * 3 + 2 * 47 * 3) - 25
TURN = Rotation.from_euler("xyz", (0.3, -1.1, 2.0)).as_matrix()


def parametric(m):
    return m.extrusion(
        m.profile("UShape", Depth=100, FlangeWidth=50, WebThickness=3, FlangeThickness=3), 2000
    )


def centre_line(m):
    line = m.polyline([(25, 48.5), (-23.5, 48.5), (-23.5, -48.5), (25, -48.5)], closed=False)
    return m.extrusion(m.new("IfcCenterLineProfileDef", "AREA", None, line, 3 / m.scale), 2000)


def derived(m):
    flip = m.new(
        "IfcCartesianTransformationOperator2D", m.direction((-1, 0)), m.direction((0, 1)), m.point((0, 0))
    )
    return m.extrusion(m.new("IfcDerivedProfileDef", "AREA", None, m.outline(CHANNEL * (-1, 1)), flip), 2000)


def stretched(m):
    half = m.brep(prism_faces(CHANNEL / 2, 100))
    return m.mapped(m.shape_map(half), scale=(2, 2, 20))


def three_plates(m):
    walls = [(-25, -47, -22, 47), (-25, -50, 25, -47), (-25, 47, 25, 50)]
    return m.mapped(m.shape_map(*(m.extrusion(m.outline(rectangle(*wall)), 2000) for wall in walls)))


ENCODINGS = {
    "parametric": parametric,
    "outline": lambda m: m.extrusion(m.outline(CHANNEL), 2000),
    "centre line": centre_line,
    "derived": derived,
    "mapped": lambda m: m.mapped(m.shape_map(parametric(m))),
    "mirrored": lambda m: m.mapped(
        m.shape_map(m.extrusion(m.outline(CHANNEL * (-1, 1)), 2000)), x=(-1, 0, 0)
    ),
    "stretched": stretched,
    "faceted": lambda m: m.brep(prism_faces(CHANNEL, 2000)),
    "three plates": three_plates,
    "backwards": lambda m: m.extrusion(m.outline(CHANNEL), 2000, along=(0, 0, -1), origin=(0, 0, 2000)),
}
FACE_SETS = {
    "polygons": lambda m: m.polygon_set(prism_faces(CHANNEL, 2000)),
    "triangles": lambda m: m.triangle_set(CHANNEL, 2000),
}


@pytest.mark.parametrize("unit", UNITS)
@pytest.mark.parametrize("schema", SCHEMAS)
def test_one_channel_written_in_every_way(new_model, schema, unit):
    model, origin = new_model(schema, unit), np.array([3.3e8, 7.4e9, 7e5])
    encodings = ENCODINGS | (FACE_SETS if schema != "IFC2X3" else {})
    site = model.placement(origin=origin)
    for name, solid in encodings.items():
        model.element(solid(model), at=model.placement(site, z=TURN[:, 2], x=TURN[:, 0]), Name=name)
    parts = model.read()
    assert parts.schema == schema
    assert [bar.element.name for bar in parts.bars] == list(encodings)
    for bar in parts.bars:
        assert bar.section.label == "U 100x50x3", bar.element.name
        assert bar.section.cold_formed
        assert bar.start - origin == approx(TURN @ (CENTROID_X, 0, 0), abs=0.01)
        assert bar.end - origin == approx(TURN @ (CENTROID_X, 0, 2000), abs=0.01)
        assert bar.y_axis == approx(TURN[:, 0], abs=1e-4)
        assert abs(bar.z_axis @ TURN[:, 1]) == approx(1)
        assert bar.outline.bounds == approx((-25 - CENTROID_X, -50, 25 - CENTROID_X, 50), abs=0.01)
        assert (bar.start_cut, bar.end_cut) == (0, 0)


def test_a_faceted_bar_with_far_coordinates_in_its_own_points(model):
    origin = np.array([3.3e8, 7.4e9, 7e5])
    rings = [[origin + TURN @ (x, y, z) for x, y in CHANNEL] for z in (0, 2000)]
    model.element(model.brep(loft(rings)))
    (bar,) = model.read().bars
    assert bar.section.label == "U 100x50x3"
    assert bar.length == approx(2000, abs=0.01)


def test_points_rounded_by_the_exporter(model):
    rings = [[(TURN @ (x, y, z)).round(2) for x, y in CHANNEL] for z in (0, 2000)]
    model.element(model.brep(loft(rings)))
    section = model.read().bars[0].section
    assert (section.shape, section.cold_formed, section.flange_mm) == ("U", True, None)
    assert (section.depth_mm, section.width_mm, section.thickness_mm) == approx((100, 50, 3), abs=0.03)


@pytest.mark.parametrize("mirror", [1, -1])
def test_an_angles_axes_run_along_its_legs_from_the_heel(model, mirror):
    long_leg_on_x = model.extrusion(model.outline(angle(50, 80, 5)), 900)
    model.element(model.mapped(model.shape_map(long_leg_on_x), y=(0, mirror, 0)))
    (bar,) = model.read().bars
    assert bar.section.label == "L 80x50x5"
    assert bar.z_axis == approx((1, 0, 0))
    assert bar.y_axis == approx((0, mirror, 0))
    left, low, _, _ = bar.outline.bounds
    assert bar.start + left * bar.y_axis + low * bar.z_axis == approx((0, 0, 0), abs=1e-3)


def test_mitres(model):
    stock = model.extrusion(model.outline(CHANNEL), 2000)
    mitred = model.clipped(model.clipped(stock, (0, 0, 100), (0, 1, -1)), (0, 0, 1900), (0, 1, 2))
    model.element(mitred)
    (bar,) = model.read().bars
    assert (bar.start[2], bar.end[2]) == approx((50, 1925))
    assert (bar.start_cut, bar.end_cut) == approx((100, 50))
    assert bar.section.label == "U 100x50x3"


def test_a_tube_cut_to_a_point(model):
    stock = model.extrusion(model.profile("CircleHollow", Radius=30, WallThickness=3), 1000)
    model.element(model.clipped(model.clipped(stock, (0, 0, 990), (1, 0, 1)), (0, 0, 990), (-1, 0, 1)))
    (bar,) = model.read().bars
    assert (bar.length, bar.start_cut, bar.end_cut) == approx((990, 0, 30), abs=0.01)
    assert bar.section.label == "CHS 60x60x3"


def test_an_oblique_extrusion_is_measured_square_to_its_axis(model):
    model.element(model.extrusion(model.outline(rectangle(0, 0, 10, 50)), 1000, along=(0, 3, 4)))
    (bar,) = model.read().bars
    assert bar.section.label == "flat 40x10x10"
    assert (bar.length, bar.start_cut, bar.end_cut) == approx((1030, 30, 30))


def cut(model, how, *cutters):
    solid = model.extrusion(model.outline(CHANNEL), 2000)
    for cutter in cutters if how == "boolean" else ():
        solid = model.minus(solid, cutter)
    host = model.element(solid, at=model.placement(origin=(5e8, 7e9, 0)))
    for cutter in cutters if how == "opening" else ():
        model.opening(host, cutter)
    (bar,) = model.read().bars
    return bar


@pytest.mark.parametrize("how", ["boolean", "opening"])
class TestCuts:
    def test_a_cope(self, new_model, how):
        model = new_model(unit="inch")
        bar = cut(model, how, model.box((-40, 30, 1880), (40, 60, 2010)))
        assert bar.section.label == "U 100x50x3"
        assert (bar.length, bar.start_cut, bar.end_cut) == approx((2000, 0, 120), abs=0.01)
        assert bar.start == approx((5e8 + CENTROID_X, 7e9, 0), abs=0.01)

    def test_bolt_holes_leave_the_section_whole(self, model, how):
        holes = [model.cylinder(18, 20, origin=(-30, 0, z), z=(1, 0, 0), x=(0, 1, 0)) for z in (40, 90, 1000)]
        bar = cut(model, how, *holes)
        assert (bar.section.label, bar.start_cut, bar.end_cut) == ("U 100x50x3", 0, 0)

    def test_a_notch_in_the_middle(self, model, how):
        assert cut(model, how, model.box((0, 30, 990), (40, 60, 1010))).section.shape == "other"

    def test_a_large_web_opening(self, model, how):
        opening = model.cylinder(70, 20, origin=(-30, 0, 1000), z=(1, 0, 0), x=(0, 1, 0))
        assert cut(model, how, opening).section.shape == "other"


class TestStart:
    def test_at_the_placement(self, model):
        model.element(model.extrusion(model.outline(CHANNEL), 2000, origin=(0, 0, -2040)))
        assert model.read().bars[0].start[2] == approx(-40)

    def test_where_the_extrusion_begins(self, model):
        downwards = model.extrusion(model.outline(CHANNEL), 2000, along=(0, 0, -1), origin=(0, 0, 1000))
        model.element(model.clipped(downwards, (0, 0, 900), (0, 1, 1)))
        (bar,) = model.read().bars
        assert (bar.start[2], bar.start_cut) == approx((950, 100))

    @pytest.mark.parametrize("axis", [(0, 0, 1), (1, 0, 0), (0, 1, 0)])
    @pytest.mark.parametrize("sense", [1, -1])
    def test_lowest_then_least_x_then_least_y(self, model, axis, sense):
        solid = model.brep(loft([[(x, y, z) for x, y in CHANNEL] for z in (-1000, 1000)]))
        model.element(solid, at=model.placement(z=np.multiply(axis, sense), x=np.roll(axis, 1)))
        assert model.read().bars[0].direction == approx(axis, abs=1e-6)


def test_a_faceted_rod_is_measured_across_its_corners(model):
    model.element(model.brep(prism_faces(ring(12.7, 8), 3000)))
    assert model.read().bars[0].section.label == "rod 12.7x12.7x12.7"


def test_a_short_offcut_is_still_its_section(model):
    model.element(model.extrusion(model.outline(angle(100, 100, 6)), 35))
    (bar,) = model.read().bars
    assert (bar.section.label, bar.length) == ("L 100x100x6", approx(35))


def test_the_axis_representation_is_not_used(model):
    beam = model.element(parametric(model))
    wrong = model.representation([model.polyline([(0, 0, 0), (500, 0, 0)], closed=False)], "Axis")
    beam.Representation.Representations = [wrong, *beam.Representation.Representations]
    assert model.read().bars[0].length == approx(2000)
