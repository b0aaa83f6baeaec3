"""The sheet's corner: title block, connections served, parts list and stamps.

It is drawn in mm on paper, upwards from its bottom right corner at the origin.
"""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass

from checks.kinds import Drawn
from checks.model.common import Language
from checks.verdict import WORST_FIRST, Status, worst
from dxf_export.drafting import lettering
from dxf_export.drafting.layers import Layer
from dxf_export.drafting.sketch import Sketch
from dxf_export.marks import detail_mark
from dxf_export.parts_list import Row
from dxf_export.words import say

_WIDTH = 180.0
_ROW = 4.4
_SMALL = 2.0  # text height
_PARTS_COLUMNS = (21, 10, 103, 28, 18)
_MOST_LISTED, _LISTED_ACROSS = 12, 4


@dataclass(frozen=True)
class Served:
    """A connection that a sheet is the detail of."""

    id: str
    status: Status
    ratio: float | None


def title_block(
    connection: Drawn,
    rows: Sequence[Row],
    served: Sequence[Served],
    paper: str,
    scale: int,
    language: Language,
) -> Sketch:
    sketch = Sketch(1, language)
    status = worst(each.status for each in served)
    ratio = max((each.ratio for each in served if each.ratio is not None), default=None)
    electrode = connection.electrode
    fields = [
        ("LigAço", say(connection.kind, language), 38),
        (say("mark", language), detail_mark(connection), 30),
        (say("worst_status", language), say(status, language), 34),
        (say("largest_ratio", language), _ratio(ratio, language), 26),
        (say("electrode", language), electrode.name or f"{electrode.fw_MPa:.0f} MPa", 22),
        (say("scale", language), f"1:{scale}", 17),
        (say("sheet", language), paper, 13),
    ]
    top = _fields(sketch, fields)
    top = _notes(sketch, top, connection.kind)
    top = _connections(sketch, top, served)
    top = _parts(sketch, top, rows)
    _rectangle(sketch, -_WIDTH, 0, 0, top, Layer.FRAME)
    stamps = ["not_released"] * (status != "pass") + ["proposal"] * any(r.origin == "proposed" for r in rows)
    _stamps(sketch, top + 2, [say(stamp, language) for stamp in stamps])
    return sketch


def _ratio(ratio: float | None, language: Language) -> str:
    """Rounded up, so that a ratio over 1 never reads as 1."""
    if ratio is None:
        return "–"
    if ratio > 99:
        return "> 99"
    digits = f"{math.ceil(100 * ratio - 1e-9) / 100:.2f}"
    return digits.replace(".", ",") if language == "pt" else digits


def _rectangle(sketch: Sketch, left: float, low: float, right: float, high: float, layer: Layer) -> None:
    sketch.line([(left, low), (right, low), (right, high), (left, high)], layer, closed=True)


def _rule(sketch: Sketch, y: float) -> float:
    sketch.line([(-_WIDTH, y), (0, y)], Layer.TABLES)
    return y


def _cell(sketch: Sketch, text: str, left: float, y: float, room: float, height: float = _SMALL) -> None:
    sketch.text(lettering.shortened(text, room - 2, height), (left + 1.2, y), height, Layer.TABLES)


def _fields(sketch: Sketch, fields: Sequence[tuple[str, str, float]]) -> float:
    left, height = -_WIDTH, 11.0
    for caption, value, room in fields:
        _cell(sketch, caption, left, height - 2.2, room)
        _cell(sketch, value, left, 3.6, room, 3.2)
        left += room
        sketch.line([(left, 0), (left, height)], Layer.TABLES)
    return _rule(sketch, height)


def _notes(sketch: Sketch, low: float, kind: str) -> float:
    language = sketch.language
    lines = (say("responsibility", language), f"{say('units', language)} {say(f'{kind}_key', language)}")
    for index, line in enumerate(lines):
        _cell(sketch, line, -_WIDTH, low + 2.2 + 3.4 * index, _WIDTH)
    return _rule(sketch, low + 7.8)


def _connections(sketch: Sketch, low: float, served: Sequence[Served]) -> float:
    """The worst come first, so that abridging the list hides no failure behind a pass."""
    language, heading_room = sketch.language, 24.0
    room = (_WIDTH - heading_room) / _LISTED_ACROSS
    entries = []
    for each in sorted(served, key=lambda each: WORST_FIRST.index(each.status))[:_MOST_LISTED]:
        status = ": " + say(each.status, language)
        entries.append(
            lettering.shortened(each.id, room - 2 - lettering.width(status, _SMALL), _SMALL) + status
        )
    if len(served) > _MOST_LISTED:
        entries[-1] = say("more", language, count=len(served) - _MOST_LISTED + 1)
    top = low + 1 + 3.4 * math.ceil(len(entries) / _LISTED_ACROSS)
    _cell(sketch, say("connections", language, count=len(served)), -_WIDTH, top - 2.2, heading_room)
    for index, entry in enumerate(entries):
        row, column = divmod(index, _LISTED_ACROSS)
        _cell(sketch, entry, heading_room - _WIDTH + column * room, top - 2.2 - 3.4 * row, room)
    return _rule(sketch, top)


def _parts(sketch: Sketch, low: float, rows: Sequence[Row]) -> float:
    language = sketch.language
    table = [
        [say(key, language) for key in ("mark", "count", "description", "grade", "origin")],
        *([r.mark, str(r.quantity), r.description, r.grade, say(r.origin, language)] for r in rows),
    ]
    lefts = list(itertools.accumulate(_PARTS_COLUMNS[:-1], initial=-_WIDTH))
    top = low + _ROW * len(table)
    for index, cells in enumerate(table):
        y = _rule(sketch, top - _ROW * index) - _ROW / 2
        for cell, left, room in zip(cells, lefts, _PARTS_COLUMNS, strict=True):
            _cell(sketch, cell, left, y, room, 2.2 if index else _SMALL)
    for left in lefts[1:]:
        sketch.line([(left, low), (left, top)], Layer.TABLES)
    return top


def _stamps(sketch: Sketch, low: float, stamps: Sequence[str]) -> None:
    right, height = -2.0, 4.5
    for stamp in stamps:
        left = right - lettering.width(stamp, height) - 6
        _rectangle(sketch, left, low, right, low + 9, Layer.STAMPS)
        sketch.text(stamp, ((left + right) / 2, low + 4.3), height, Layer.STAMPS, "centre")
        right = left - 3
