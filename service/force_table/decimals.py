"""Numbers typed with a decimal point or a decimal comma."""

import math
import re
from collections.abc import Iterable

from service.force_table.grid import Cell

_NUMBER = re.compile(r"[+-]?(?:[0-9]+|[0-9]+([.,])[0-9]*|([.,])[0-9]+)(?:[eE][+-]?[0-9]+)?")
_MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = re.compile(r"[+-]?[0-9]{1,3}(?:[.,'\s][0-9]{3})+(?:[.,][0-9]*)?")
_MARK_IMPLIED_BY_DELIMITER = {",": ".", ";": ","}


def decimal_mark(cells: Iterable[Cell], delimiter: str | None) -> str | None:
    """The table's decimal mark, or None where its numbers and its delimiter leave that in doubt."""
    used, proven = set(), set()
    for text in {_with_plain_minus(cell) for cell in cells if isinstance(cell, str)}:
        if (match := _NUMBER.fullmatch(text)) and (mark := match[1] or match[2]):
            used.add(mark)
            if not _MAYBE_THOUSANDS.fullmatch(text):
                proven.add(mark)
    implied = _MARK_IMPLIED_BY_DELIMITER.get(delimiter or "")
    candidates = proven or (used if used == {implied} else set())
    return candidates.pop() if len(candidates) == 1 else None


def to_number(cell: Cell, mark: str | None) -> float:
    """Raises a ValueError that says what is wrong with the cell, and how to mend it."""
    if isinstance(cell, float) and math.isfinite(cell):
        return cell
    text = _with_plain_minus(cell) if isinstance(cell, str) else ""
    if _MAYBE_THOUSANDS.fullmatch(text) and text[-4] != mark:
        raise ValueError(
            f"which is ambiguous: {text[-4]!r} may mark decimals or thousands. Write {text[:-4]}{text[-3:]} "
            f"or {text[:-4]}{mark or text[-4]}{text[-3:]}0, and keep to one decimal mark."
        )
    if _NUMBER.fullmatch(text):
        return float(text.replace(",", "."))
    if _GROUPED.fullmatch(text):
        raise ValueError("which has a thousands separator. Write it without one.")
    raise ValueError("which is not a number. Write a plain number such as -12.5, with no unit.")


def is_numeric(cell: Cell) -> bool:
    text = _with_plain_minus(cell) if isinstance(cell, str) else ""
    return isinstance(cell, float) or bool(_NUMBER.fullmatch(text) or _GROUPED.fullmatch(text))


def _with_plain_minus(text: str) -> str:
    return text.replace("\N{MINUS SIGN}", "-")
