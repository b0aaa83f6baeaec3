"""The cells of a table, whichever kind of file they came from, and the meaning of its header."""

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from checks.errors import InputError

FORCE_COLUMNS = ("N_kN", "Vy_kN", "Vz_kN", "T_kNm", "My_kNm", "Mz_kNm")
COLUMNS = ("member", "combination", "at", *FORCE_COLUMNS, "note")

_COLUMN_BY_LOWER_CASE = {column.lower(): column for column in COLUMNS}
_COLUMN_ADVICE = (
    f"Name the columns {', '.join(COLUMNS)}, with values in those units; only member and one force are "
    "needed. Translated names, units in brackets and analysis programs' own layouts are not read."
)
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\x1a"))
_NO_BREAK_SPACES = dict.fromkeys(map(ord, "\u00a0\u2007\u202f"), " ")
_PLAIN = _INVISIBLE | _NO_BREAK_SPACES
_SHOWN_LENGTH = 80


@dataclass(frozen=True)
class Unusable:
    """A workbook cell that is neither text nor a number."""

    description: str


Cell = str | float | Unusable


class Row(NamedTuple):
    line: int
    cells: Sequence[Cell]


@dataclass(frozen=True)
class Grid:
    """A header and the rows under it. A workbook has no delimiter."""

    header: Row
    rows: Sequence[Row]
    delimiter: str | None = None


def tidy(text: str) -> str:
    return unicodedata.normalize("NFC", text).translate(_PLAIN).strip()


def shown(cell: Cell) -> str:
    """A cell as a message quotes it."""
    if isinstance(cell, Unusable):
        return cell.description
    if isinstance(cell, str) and len(cell) > _SHOWN_LENGTH:
        return repr(cell[:_SHOWN_LENGTH] + "...")
    return repr(cell)


def row_error(line: int, message: str) -> InputError:
    return InputError(f"Force table, row {line}: {message}")


def column_named(cell: Cell) -> str | None:
    return _COLUMN_BY_LOWER_CASE.get(cell.lower()) if isinstance(cell, str) else None


def is_header(row: Row) -> bool:
    """One known name is not enough, since a title may hold it."""
    return len({column_named(cell) for cell in row.cells} - {None}) > 1


def no_header_error(rows: Iterable[Row]) -> InputError:
    """Points at the row that looks most like a header."""
    filled = [Row(line, [cell for cell in cells if cell != ""]) for line, cells in rows]
    likeliest = max(filled, key=lambda row: (any(map(column_named, row.cells)), len(row.cells)), default=None)
    if likeliest is None or not likeliest.cells:
        return InputError(f"The force table is empty. {_COLUMN_ADVICE}")
    cells = ", ".join(map(shown, likeliest.cells[: len(COLUMNS)]))
    return row_error(likeliest.line, f"{cells} is not a header with member and a force. {_COLUMN_ADVICE}")


def column_positions(header: Row) -> dict[str, int]:
    positions: dict[str, int] = {}
    for position, cell in enumerate(header.cells):
        if cell == "":
            continue
        column = column_named(cell)
        if column is None:
            raise row_error(header.line, f"unknown column {shown(cell)}. {_COLUMN_ADVICE}")
        if column in positions:
            raise row_error(header.line, f"column {shown(cell)} is repeated. Keep only one.")
        positions[column] = position
    if "member" not in positions:
        raise row_error(header.line, "there is no member column. Add one with each GlobalId, Tag or Name.")
    if positions.keys().isdisjoint(FORCE_COLUMNS):
        raise row_error(header.line, f"there is no force column. Add any of {', '.join(FORCE_COLUMNS)}.")
    return positions
