"""Reads a table of member forces. Whatever could be misread is refused, with its row and the fix."""

from service.force_table.mapping import ColumnMapping
from service.force_table.rows import read_force_table
from service.force_table.table import ForceRow, ForceTable

__all__ = ["ColumnMapping", "ForceRow", "ForceTable", "read_force_table"]
