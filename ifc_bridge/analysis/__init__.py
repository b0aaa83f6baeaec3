"""IFC structural analysis models: their members and loads, and the design forces that follow."""

from ifc_bridge.analysis.bars import with_analysis_members
from ifc_bridge.analysis.model import AnalysisModel
from ifc_bridge.analysis.reader import read_analysis

__all__ = ["AnalysisModel", "read_analysis", "with_analysis_members"]
