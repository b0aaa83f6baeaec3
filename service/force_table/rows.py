"""Turns a table's cells into forces."""

import math
from dataclasses import dataclass
from pathlib import Path

from pydantic import ValidationError

from checks.errors import InputError
from checks.model.common import Force
from checks.verdict import Note
from checks.wording.notes import note
from checks.wording.notes.force_sources import listed
from service.force_table.cases import design_cases
from service.force_table.decimals import Marks, is_numeric, marks_of, to_number
from service.force_table.delimited import read_delimited
from service.force_table.grid import Cell, Grid, Row, Unusable, row_error, shown
from service.force_table.headers import COORDINATES, FORCES, is_note, plain
from service.force_table.layout import Layout, layout_of
from service.force_table.mapping import NO_MAPPING, ColumnMapping
from service.force_table.table import ForceRow, ForceTable, Point, Station
from service.force_table.workbook import read_workbook

_ZIP_SIGNATURE = b"PK\x03\x04"
_PROTECTED_STARTS = ("'=", "'+", "'-", "'@")
_MAX_DISTANCE_M = 100
_PAST_THE_END = 10.0  # mm that rounding may add to the last station
_ENDS: dict[str, Station] = {"start": "start", "inicio": "start", "end": "end", "fim": "end", "final": "end"}


@dataclass(frozen=True)
class _Record:
    """One row's cells by column."""

    line: int
    cells: dict[str, Cell]
    layout: Layout
    marks: Marks

    def cell(self, column: str) -> Cell:
        return self.cells.get(column, "")

    def error(self, column: str, rest: str) -> InputError:
        return row_error(self.line, f"{self.layout.headers[column]} is {shown(self.cell(column))}{rest}")

    def name(self, column: str) -> str:
        cell = self.cell(column)
        if isinstance(cell, Unusable):
            raise self.error(column, ". Type the name as text, in a cell of its own.")
        if isinstance(cell, float):
            return repr(cell).removesuffix(".0")
        return cell[1:] if cell.startswith(_PROTECTED_STARTS) else cell

    def number(self, column: str) -> float:
        try:
            return to_number(self.cell(column), self.marks) * self.layout.factors[column]
        except ValueError as error:
            raise self.error(column, f", {error}") from error

    @property
    def case(self) -> str:
        return self.name("combination") or self.name("case")


def read_force_table(path: Path, mapping: ColumnMapping = NO_MAPPING) -> ForceTable:
    """Reads CSV, TSV or xlsx, whatever the file's extension. Rows with no force filled in are left out."""
    try:
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read the force table {path}: {error.strerror}.") from error
    grid = (read_workbook if content.startswith(_ZIP_SIGNATURE) else read_delimited)(content, mapping)
    layout = layout_of(grid, mapping)
    filled = {row.line: cells for row in layout.rows if (cells := _filled_cells(row, grid, layout))}
    numbers = (cells.get(column, "") for cells in filled.values() for column in layout.factors)
    marks = marks_of(numbers, grid.delimiter)
    records = [_Record(line, cells, layout, marks) for line, cells in filled.items()]
    records, notes = _design_records(records, layout, mapping)
    rows = tuple(_force_row(record, mapping) for record in records)
    _refuse_shared_names(records, rows)
    _refuse_repeats(rows)
    absent = tuple(name for column, name in FORCES.items() if column not in layout.positions)
    return ForceTable(rows, absent, tuple(notes), layout.from_program, mapping.same_direction)


def _filled_cells(row: Row, grid: Grid, layout: Layout) -> dict[str, Cell] | None:
    """The row's cells by column, or None if it gives no force."""
    (line, cells), header = row, grid.header.cells
    if grid.delimiter and len(cells) > len(header):
        raise _cell_count_error(row, grid, "Remove the extra ones, or quote cells that hold the separator.")
    for position, cell in enumerate(cells):
        if cell != "" and (position >= len(header) or header[position] == ""):
            raise row_error(
                line, f"{shown(cell)} is in a column with no header. Delete it, or name the column."
            )
    found = {
        column: cells[position] for column, position in layout.positions.items() if position < len(cells)
    }
    if all(found.get(column, "") == "" for column in FORCES):
        return None
    # A cell left out of a line shifts the ones after it into the wrong columns. A last note may be left off.
    left_off = [name for name in header[len(cells) :] if name != ""]
    if grid.delimiter and not all(map(is_note, left_off)):
        raise _cell_count_error(row, grid, "Give every column a cell, even an empty one.")
    return found


def _cell_count_error(row: Row, grid: Grid, fix: str) -> InputError:
    text = shown((grid.delimiter or "").join(map(str, row.cells)))
    return row_error(
        row.line, f"{text} has {len(row.cells)} cells, but the header has {len(grid.header.cells)}. {fix}"
    )


def _design_records(
    records: list[_Record], layout: Layout, mapping: ColumnMapping
) -> tuple[list[_Record], list[Note]]:
    """A column of cases may hold anything, so only the case type or the project file vouches for a row."""
    names = dict.fromkeys(record.case for record in records)
    if "" in names and len(names) > 1:
        line = next(record.line for record in records if not record.case)
        raise row_error(line, "combination is empty, but other rows name theirs. Name it on every row.")
    if "case_type" in layout.positions:
        combinations = {r.case for r in records if plain(r.name("case_type")).startswith("combina")}
    elif "case" in layout.positions or (layout.from_program and "combination" not in layout.positions):
        combinations = set()
    else:
        combinations = set(names)
    kept, notes = design_cases(
        [name or "1" for name in names], {name or "1" for name in combinations}, mapping.combinations
    )
    wanted = set(kept)
    records = [record for record in records if (record.case or "1") in wanted]
    if envelopes := [record.case for record in records if plain(record.name("step")) in ("max", "min")]:
        notes.append(note("envelope_steps", cases=listed(envelopes)))
    return records, notes


def _force_row(record: _Record, mapping: ColumnMapping) -> ForceRow:
    ends, member = _ends(record, mapping), record.name("member")
    if not member and not ends:
        raise row_error(record.line, "member is empty. Give the GlobalId, Tag or Name on every row.")
    if record.cells.get("N") == "":
        header = record.layout.headers["N"]
        raise row_error(
            record.line, f"{header} is empty beside other forces. Fill it in, with 0 if there is none."
        )
    at = _station(record)
    if ends and isinstance(at, float) and at > math.dist(*ends) + _PAST_THE_END:
        raise record.error("at", f", but the member's ends are {math.dist(*ends) / 1000:.3f} m apart.")
    values = {name: record.number(column) for column, name in FORCES.items() if record.cell(column) != ""}
    combination = " ".join(
        filter(None, [record.case or "1", record.name("step"), record.name("step_number")])
    )
    try:
        force = Force.model_validate({**values, "combination": combination, "source": "force_table"})
    except ValidationError as error:
        column = str(error.errors()[0]["loc"][0]).partition("_")[0]
        raise record.error(column, ", which is out of range. Check its unit.") from error
    return ForceRow(record.line, member, at, force, ends)


def _ends(record: _Record, mapping: ColumnMapping) -> tuple[Point, Point] | None:
    if all(record.cell(column) == "" for column in COORDINATES):
        return None
    x1, y1, z1, x2, y2, z2 = (
        record.number(column) + shift
        for column, shift in zip(COORDINATES, 2 * mapping.offset_mm, strict=True)
    )
    if not 1 <= (length := math.dist((x1, y1, z1), (x2, y2, z2))) <= _MAX_DISTANCE_M * 1000:
        raise row_error(record.line, f"the ends are {length / 1000:g} m apart. Check them, and their unit.")
    return (x1, y1, z1), (x2, y2, z2)


def _station(record: _Record) -> Station:
    cell = record.cell("at")
    if cell == "":
        return None
    if isinstance(cell, str) and plain(cell) in _ENDS:
        return _ENDS[plain(cell)]
    if is_numeric(cell) and 0 <= (distance := record.number("at")) <= _MAX_DISTANCE_M * 1000:
        return round(distance, 6)
    raise record.error(
        "at",
        f". Write start, end or a distance of 0 to {_MAX_DISTANCE_M} metres, "
        "or leave it empty for the whole member.",
    )


def _refuse_shared_names(records: list[_Record], rows: tuple[ForceRow, ...]) -> None:
    """ETABS repeats a label on every storey."""
    first_seen: dict[str, _Record] = {}
    for record, row in zip(records, rows, strict=True):
        first = record if row.ends else first_seen.setdefault(row.member, record)
        if first.name("story") != record.name("story"):
            raise row_error(
                row.line,
                f"{row.member!r} also names a member of another storey, on row {first.line}. "
                "Export the Unique Name column, or give end coordinates.",
            )


def _refuse_repeats(rows: tuple[ForceRow, ...]) -> None:
    """A distance may repeat, because analysis programs print both sides of a node."""
    first_lines: dict[tuple[object, ...], int] = {}
    for row in rows:
        first = first_lines.setdefault((row.member, row.ends, row.force.combination, row.at), row.line)
        if first != row.line and not isinstance(row.at, float):
            place = f" at its {row.at}" if row.at else ""
            raise row_error(
                row.line,
                f"member {row.member!r}{place} in combination {row.force.combination!r} repeats row {first}. "
                "Delete one of them, or give it another combination.",
            )
