"""IFC in: a file's elements as bars, plates, bolts, rods, weld beads and concrete blocks."""

from ifc_bridge.read.reader import read_parts

__all__ = ["read_parts"]
