"""Turns a table's cells into forces."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from pydantic import ValidationError

from checks.errors import InputError
from checks.model.common import Force
from service.force_table.decimals import decimal_mark, is_numeric, to_number
from service.force_table.delimited import read_delimited
from service.force_table.grid import (
    FORCE_COLUMNS,
    Cell,
    Grid,
    Row,
    Unusable,
    column_positions,
    row_error,
    shown,
)
from service.force_table.workbook import read_workbook

Station = Literal["start", "end"] | float | None
Record = dict[str, Cell]

_ZIP_SIGNATURE = b"PK\x03\x04"
_PROTECTED_STARTS = ("'=", "'+", "'-", "'@")
_MAX_DISTANCE_M = 100


@dataclass(frozen=True)
class ForceRow:
    """`at` is an end, a distance from the start in millimetres, or None for the whole member."""

    line: int
    member: str
    at: Station
    force: Force


@dataclass(frozen=True)
class ForceTable:
    """`absent_columns` are the force columns that the table lacks, which are taken as zero."""

    rows: tuple[ForceRow, ...]
    absent_columns: tuple[str, ...]


def read_force_table(path: Path) -> ForceTable:
    """Reads CSV, TSV or xlsx, whatever the file's extension. Rows with no force filled in are left out."""
    try:
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read the force table {path}: {error.strerror}.") from error
    grid = read_workbook(content) if content.startswith(_ZIP_SIGNATURE) else read_delimited(content)
    positions = column_positions(grid.header)
    records = {row.line: record for row in grid.rows if (record := _filled_record(row, grid, positions))}
    mark = decimal_mark(
        (record.get(column, "") for record in records.values() for column in ("at", *FORCE_COLUMNS)),
        grid.delimiter,
    )
    names_combinations = any(record.get("combination", "") != "" for record in records.values())
    rows = tuple(_force_row(line, record, mark, names_combinations) for line, record in records.items())
    _refuse_repeats(rows)
    return ForceTable(rows, tuple(column for column in FORCE_COLUMNS if column not in positions))


def _filled_record(row: Row, grid: Grid, positions: dict[str, int]) -> Record | None:
    """The row's cells by column, or None if it gives no force."""
    line, cells = row
    if all(cell == "" for cell in cells):
        return None
    if grid.delimiter and len(cells) > len(grid.header.cells):
        raise _cell_count_error(row, grid, "Remove the extra ones, or quote cells that hold the separator.")
    for position, cell in enumerate(cells):
        if cell != "" and position not in positions.values():
            raise row_error(
                line, f"{shown(cell)} is in a column with no header. Delete it, or name the column."
            )
    record = {column: cells[position] for column, position in positions.items() if position < len(cells)}
    if all(record.get(column, "") == "" for column in FORCE_COLUMNS):
        return None
    # A cell left out of a line shifts the ones after it into the wrong columns.
    if grid.delimiter and positions.keys() - record.keys() - {"note"}:
        raise _cell_count_error(row, grid, "Give every column a cell, even an empty one.")
    return record


def _cell_count_error(row: Row, grid: Grid, fix: str) -> InputError:
    text = shown((grid.delimiter or "").join(map(str, row.cells)))
    return row_error(
        row.line, f"{text} has {len(row.cells)} cells, but the header has {len(grid.header.cells)}. {fix}"
    )


def _force_row(line: int, record: Record, mark: str | None, names_combinations: bool) -> ForceRow:
    member = _name(line, "member", record.get("member", ""))
    if not member:
        raise row_error(line, "member is empty. Give the GlobalId, Tag or Name on every row.")
    combination = _name(line, "combination", record.get("combination", ""))
    if not combination and names_combinations:
        raise row_error(line, "combination is empty, but other rows name theirs. Name it on every row.")
    if record.get("N_kN") == "":
        raise row_error(line, "N_kN is empty beside other forces. Fill it in, with 0 if there is none.")
    at = _station(line, record.get("at", ""), mark)
    values = {
        column: _number(line, column, record[column], mark)
        for column in FORCE_COLUMNS
        if record.get(column, "") != ""
    }
    try:
        force = Force.model_validate({**values, "combination": combination or "1", "source": "force_table"})
    except ValidationError as error:
        column = str(error.errors()[0]["loc"][0])
        raise row_error(
            line, f"{column} is {shown(record[column])}, which is out of range. Give it in kN or kN.m."
        ) from error
    return ForceRow(line, member, at, force)


def _name(line: int, column: str, cell: Cell) -> str:
    if isinstance(cell, Unusable):
        raise row_error(line, f"{column} is {shown(cell)}. Type the name as text, in a cell of its own.")
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    return cell[1:] if cell.startswith(_PROTECTED_STARTS) else cell


def _number(line: int, column: str, cell: Cell, mark: str | None) -> float:
    try:
        return to_number(cell, mark)
    except ValueError as error:
        raise row_error(line, f"{column} is {shown(cell)}, {error}") from error


def _station(line: int, cell: Cell, mark: str | None) -> Station:
    match cell.lower() if isinstance(cell, str) else cell:
        case "":
            return None
        case "start":
            return "start"
        case "end":
            return "end"
    if is_numeric(cell) and 0 <= (metres := _number(line, "at", cell, mark)) <= _MAX_DISTANCE_M:
        return round(metres * 1000, 6)
    raise row_error(
        line,
        f"at is {shown(cell)}. Write start, end or a distance of 0 to {_MAX_DISTANCE_M} metres, "
        "or leave it empty for the whole member.",
    )


def _refuse_repeats(rows: tuple[ForceRow, ...]) -> None:
    """A distance may repeat, because analysis programs print both sides of a node."""
    first_lines: dict[tuple[str, str, Station], int] = {}
    for row in rows:
        first = first_lines.setdefault((row.member, row.force.combination, row.at), row.line)
        if first != row.line and not isinstance(row.at, float):
            place = f" at its {row.at}" if row.at else ""
            raise row_error(
                row.line,
                f"member {row.member!r}{place} in combination {row.force.combination!r} repeats row {first}. "
                "Delete one of them, or give it another combination.",
            )
