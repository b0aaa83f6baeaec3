import itertools
import math

import ezdxf
import numpy as np
import pyogrio.raw
import pytest
import shapely

from checks.kinds import parts
from dxf_export.marks import plate_mark
from dxf_export.package import Item, write_package
from tests.dxf import samples
from tests.dxf.reading import texts


def read_with_gdal(path):
    """The closed contours on each layer."""
    meta, _, geometries, fields = pyogrio.raw.read(path, force_2d=True)
    layers = fields[list(meta["fields"]).index("Layer")]
    shapes = shapely.from_wkb(geometries)
    return {
        name: [shapely.Polygon(shapely.get_coordinates(shape)) for shape in shapes[layers == name]]
        for name in ("CUT_OUTLINE", "CUT_HOLES")
    }


def distances(centres, corners):
    """The same for congruent figures, wherever they lie."""
    return sorted(math.dist(*pair) for pair in itertools.combinations([*centres, *corners], 2))


def cut_texts(folder, connection):
    plate = next(part.plate for part in parts(connection) if part.plate)
    return texts(ezdxf.readfile(folder / "cut" / f"{plate_mark(plate)}.dxf"))


@pytest.mark.parametrize(
    "sample",
    [samples.bolted_pairs, samples.crowded_ridge, samples.pedestal_base, samples.base_at_a_slab_edge],
)
def test_another_reader_finds_the_outline_and_holes_that_were_checked(sample, tmp_path):
    write_package([Item("N-1", sample(), "pass", 0.5)], tmp_path, "pt")
    plates = {plate_mark(part.plate): part.plate for part in parts(sample()) if part.plate}
    assert {path.stem for path in (tmp_path / "cut").iterdir()} == set(plates)
    for mark, plate in plates.items():
        found = read_with_gdal(tmp_path / "cut" / f"{mark}.dxf")
        (outline,), holes = found["CUT_OUTLINE"], found["CUT_HOLES"]
        assert outline.area == pytest.approx(shapely.Polygon(plate.outline_mm).area)
        diameters = [2 * math.sqrt(hole.area / math.pi) for hole in holes]
        assert diameters == pytest.approx([hole.diameter_mm for hole in plate.holes], rel=2e-3)
        assert distances([hole.centroid.coords[0] for hole in holes], outline.exterior.coords[:-1]) == (
            pytest.approx(distances([hole.centre_mm for hole in plate.holes], plate.outline_mm), abs=0.01)
        )
        edges = np.diff(shapely.get_coordinates(outline), axis=0)
        assert np.abs(edges[:, 0]).max() == pytest.approx(np.hypot(*edges.T).max())
        assert outline.bounds[:2] == pytest.approx((0, 0), abs=1e-6)


def test_a_cut_file_holds_nothing_but_cuts_and_marks(tmp_path):
    write_package([Item("N-1", samples.bolted_pairs(), "pass", 0.5)], tmp_path, "pt")
    (path,) = (tmp_path / "cut").iterdir()
    document = ezdxf.readfile(path)
    assert (document.acad_release, document.units, document.header["$MEASUREMENT"]) == ("R2010", 4, 1)
    assert {(entity.dxftype(), entity.dxf.layer) for entity in document.modelspace()} == {
        ("LWPOLYLINE", "CUT_OUTLINE"),
        ("CIRCLE", "CUT_HOLES"),
        ("TEXT", "MARK"),
    }
    assert [outline.closed for outline in document.modelspace().query("LWPOLYLINE")] == [True]
    assert set(texts(document)) == {path.stem, "esp. 8", "A36", "qtd. 1"}
    auditor = document.audit()
    assert not auditor.errors and not auditor.fixes


@pytest.mark.parametrize("status", ["fail", "incomplete", "unsupported"])
def test_one_connection_that_does_not_pass_holds_back_a_shared_plate(status, tmp_path):
    one, other = samples.bolted_pairs(), samples.bolted_pairs(start_mm=85)
    write_package([Item("N-1", one, "pass", 0.5), Item("N-2", other, status, None)], tmp_path, "pt")
    assert len(list((tmp_path / "details").iterdir())) == 2
    assert {"qtd. 2", "NÃO LIBERADO"} <= set(cut_texts(tmp_path, one))


def test_quantities_count_twin_plates_in_every_connection(tmp_path):
    joint = samples.butted_channels()
    write_package([Item(f"N-{index}", joint, "fail", 2) for index in range(3)], tmp_path, "en")
    assert {"qty 6", "NOT FOR FABRICATION"} <= set(cut_texts(tmp_path, joint))
