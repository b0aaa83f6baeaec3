"""Cells from CSV and TSV text."""

import codecs
import csv
import io
from collections.abc import Iterator

from checks.errors import InputError
from service.force_table.grid import Grid, Row, is_header, no_header_error, row_error, tidy

_DELIMITERS = ",;\t"
_ROWS_TO_DIAGNOSE = 50
# The UTF-32 mark starts with the UTF-16 one, so it comes first.
_BYTE_ORDER_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
    ((codecs.BOM_UTF8,), "utf-8-sig"),
)


def read_delimited(content: bytes) -> Grid:
    """The delimiter is the one that splits some line into a header."""
    lines = io.StringIO(_decode(content), newline=None).readlines()
    for number, line in enumerate(lines, start=1):
        for delimiter in _DELIMITERS:
            if is_header(_split_alone(number, line, delimiter)):
                header, *rows = _split_from(number, lines, delimiter)
                return Grid(header, rows, delimiter)
    raise no_header_error(
        _split_alone(number, line, max(_DELIMITERS, key=line.count))
        for number, line in enumerate(lines[:_ROWS_TO_DIAGNOSE], start=1)
    )


def _decode(content: bytes) -> str:
    for encoding in _possible_encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text
    raise InputError(
        "The force table is neither an xlsx workbook nor text in UTF-8, UTF-16 or Windows-1252. "
        "Save it as xlsx without a password, or as CSV UTF-8."
    )


def _possible_encodings(content: bytes) -> list[str]:
    for marks, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(marks):
            return [encoding]
    if b"\0" in content:
        return ["utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"]
    return ["utf-8", "cp1252"]


def _split_alone(number: int, line: str, delimiter: str) -> Row:
    """Splits one line leniently, so that a stray quote in a title cannot swallow the header."""
    cells = next(csv.reader([line[: csv.field_size_limit()]], delimiter=delimiter, skipinitialspace=True))
    return Row(number, [tidy(cell) for cell in cells])


def _split_from(first: int, lines: list[str], delimiter: str) -> Iterator[Row]:
    trimmed = (line.rstrip(" \n") + "\n" for line in lines[first - 1 :])
    reader = csv.reader(trimmed, delimiter=delimiter, skipinitialspace=True, strict=True)
    number = first
    try:
        for cells in reader:
            yield Row(number, [tidy(cell) for cell in cells])
            number = first + reader.line_num
    except csv.Error as error:
        raise row_error(
            number,
            f"cannot split {lines[number - 1].strip()[:80]!r} into cells ({error}). "
            "Close each quote right before the next separator, and double any quote inside a cell.",
        ) from error
