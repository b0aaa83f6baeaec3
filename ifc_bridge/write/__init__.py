"""Writes verdicts into an IFC file by adding to its text, so that the original entities keep their bytes."""

from ifc_bridge.write.checked import write_checked, write_zipped
from ifc_bridge.write.outcome import Outcome

__all__ = ["Outcome", "write_checked", "write_zipped"]
