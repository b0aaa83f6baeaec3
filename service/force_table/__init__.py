"""Reads a table of member forces. Whatever could be misread is refused, with its row and the fix."""

from service.force_table.rows import ForceRow, ForceTable, read_force_table

__all__ = ["ForceRow", "ForceTable", "read_force_table"]
