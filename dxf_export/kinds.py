"""How each kind of connection is drawn."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from checks.model.common import Language
from dxf_export.base.contents import base_extent, base_rows, base_views
from dxf_export.drafting.sketch import Sketch
from dxf_export.joint.contents import joint_extent, joint_rows, joint_views
from dxf_export.parts_list import Row


@dataclass(frozen=True)
class Draughting:
    extent: Callable[[Any], float]  # of the largest view, in mm
    views: Callable[[Any, float, Language], list[Sketch]]  # at a scale, the main one first
    rows: Callable[[Any, Language], list[Row]]


DRAUGHTING = {
    "truss_joint": Draughting(joint_extent, joint_views, joint_rows),
    "column_base": Draughting(base_extent, base_views, base_rows),
}
