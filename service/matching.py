"""Sorts rows of forces out by the element that they belong to."""

import unicodedata
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property

from checks.errors import InputError
from checks.verdict import Note
from checks.wording.notes import note
from ifc_bridge.parts import Element
from ifc_bridge.recognise.found import Structure
from service.force_table import ForceRow, ForceTable

_LISTED = 5


@dataclass(frozen=True)
class Matched:
    """A force table, sorted out by element."""

    rows: dict[Element, list[ForceRow]]
    unmatched: list[ForceRow]
    absent_columns: tuple[str, ...]
    remarks: dict[Element, tuple[Note, ...]] = field(default_factory=dict)  # for its connections

    @cached_property
    def stray_combinations(self) -> dict[str, None]:
        """Those of the unmatched rows, any of which may be a member's with its name mistyped."""
        return dict.fromkeys(row.force.combination for row in self.unmatched)

    @property
    def notes(self) -> list[Note]:
        if not self.unmatched:
            return []
        names = list(dict.fromkeys(row.member for row in self.unmatched))
        more = f" (+{len(names) - _LISTED})" if len(names) > _LISTED else ""
        return [note("unmatched_rows", row=self.unmatched[0].line, members=", ".join(names[:_LISTED]) + more)]


def match_rows(table: ForceTable, structure: Structure) -> Matched:
    """By GlobalId, else by Tag, else by Name."""
    keys: list[dict[str, list[Element]]] = [defaultdict(list) for _ in range(3)]
    for element in structure.elements:
        for index, key in zip(keys, (element.global_id, element.tag, element.name), strict=True):
            index[unicodedata.normalize("NFC", key).replace("\xa0", " ").strip()].append(element)
    rows = defaultdict(list)
    unmatched = []
    for row in table.rows:
        matches = next((index[row.member] for index in keys if row.member in index), [])
        if len(matches) > 1:
            raise InputError(
                f"Force table, row {row.line}: {len(matches)} elements go by {row.member!r}. "
                "Name the member by a GlobalId or Tag that only it has."
            )
        if matches:
            rows[matches[0]].append(row)
        else:
            unmatched.append(row)
    return Matched(dict(rows), unmatched, table.absent_columns)
