"""A plate's cut file."""

from pathlib import Path

from checks.model.common import Language
from checks.model.parts import FlatPlate
from dxf_export.document import Placement, draw, new_document, save
from dxf_export.drafting.layers import Layer
from dxf_export.drafting.sketch import Circle, Sketch, xy
from dxf_export.flat import on_longest_edges
from dxf_export.marks import plate_mark
from dxf_export.words import grade_text, say


def write_cut_file(
    plate: FlatPlate, quantity: int, path: Path, language: Language, *, released: bool
) -> None:
    """The text stands above the plate, clear of every cut."""
    laid = next(on_longest_edges(plate))
    corner = laid.outline.min(axis=0)
    length, height = xy(laid.outline.max(axis=0) - corner)
    sketch = Sketch(max(1, round(length / 100)), language)
    sketch.line(laid.outline - corner, Layer.CUT_OUTLINE, closed=True)
    for centre, hole in zip(laid.centres, plate.holes, strict=True):
        sketch.add(Circle(xy(centre - corner), hole.diameter_mm / 2, Layer.CUT_HOLES))
    lines = [
        plate_mark(plate),
        say("thickness", language, t=plate.thickness_mm),
        grade_text(plate.grade, language),
        say("quantity", language, count=quantity),
        "" if released else say("plate_not_released", language),
    ]
    for row, line in enumerate(filter(None, reversed(lines)), start=1):
        sketch.text(line, (0, height + 4.5 * row * sketch.scale), layer=Layer.MARK)
    document = new_document()
    draw(document, sketch.shapes, Placement())
    save(document, path, sketch.bounds)
