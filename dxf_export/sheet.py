"""Chooses a detail's paper and scale, and arranges its views inside the frame."""

import itertools
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

from checks.kinds import Drawn
from checks.model.common import Language
from dxf_export.document import Placement, draw, new_document, save, set_up_sheet
from dxf_export.drafting.arranging import arrange
from dxf_export.drafting.layers import Layer
from dxf_export.drafting.sketch import XY, Sketch
from dxf_export.kinds import DRAUGHTING
from dxf_export.title_block import Served, title_block

_SCALES = [step * 10**power for power in range(6) for step in (1, 2, 5)]
_PAPERS = {"A3": (420, 297), "A2": (594, 420), "A1": (841, 594), "A0": (1189, 841)}
_BINDING, _MARGIN = 20, 10  # mm on paper
_LARGEST_VIEW = 170  # mm on paper, before any dimension or note


def write_sheet(connection: Drawn, served: Sequence[Served], path: Path, language: Language) -> None:
    draughting = DRAUGHTING[connection.kind]
    rows = draughting.rows(connection, language)
    views_at = cache(lambda scale: draughting.views(connection, scale, language))
    for name, (width, height), scale in _formats(draughting.extent(connection)):
        frame = (_BINDING, _MARGIN, width - _MARGIN, height - _MARGIN)
        block = title_block(connection, rows, served, name, scale, language)
        left, _, _, top = block.bounds
        views = views_at(scale)
        corners = arrange([_size(view) for view in views], frame, (frame[2] + left, 0, width, _MARGIN + top))
        if corners and _MARGIN + top <= frame[3]:
            break
    document = new_document()
    set_up_sheet(document, name, (width, height), scale, language)
    border = Sketch(1, language)
    for (x0, y0, x1, y1), layer in ((frame, Layer.FRAME), ((0, 0, width, height), Layer.TABLES)):
        border.line([(x0, y0), (x1, y0), (x1, y1), (x0, y1)], layer, closed=True)
    draw(document, border.shapes, Placement(zoom=scale))
    draw(document, block.shapes, Placement((scale * frame[2], scale * frame[1]), scale))
    for view, (x, y) in zip(views, corners or (), strict=True):
        left, _, _, top = view.bounds
        draw(document, view.shapes, Placement((round(scale * x - left), round(scale * y - top))))
    save(document, path, (0, 0, scale * width, scale * height))


def _formats(extent: float) -> Iterator[tuple[str, XY, int]]:
    """A3 at the largest scale that fits. Paper grows only where two steps down the scales do not help."""
    scales = [scale for scale in _SCALES if extent / scale <= _LARGEST_VIEW][:3]
    yield from ((name, paper, scale) for name, paper in _PAPERS.items() for scale in scales)
    width, height = _PAPERS["A0"]
    for times in itertools.count(2):
        yield f"{times**2}A0", (times * width, times * height), scales[-1]


def _size(view: Sketch) -> XY:
    left, low, right, high = view.bounds
    return (right - left) / view.scale, (high - low) / view.scale
