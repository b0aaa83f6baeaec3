"""The welds of a column base."""

from checks.model.column_base import ColumnBase
from dxf_export.parts_list import Run


def column_runs(base: ColumnBase) -> tuple[Run, Run] | None:
    """One side of a flange, and one side of the web, as far as they stand on the plate."""
    if not (welds := base.welds):
        return None
    section = base.column.section
    _, left, _, right = base.column.footprint.intersection(base.plate.polygon).bounds
    flange = min(section.width_mm, right - left) if right > left else section.width_mm
    web = max(0, section.depth_mm - 2 * section.flange_thickness)
    return (
        Run("fillet", welds.flange_leg_mm, flange, welds.origin),
        Run("fillet", welds.web_leg_mm, web, welds.origin),
    )


def all_runs(base: ColumnBase) -> list[Run]:
    runs = []
    if column := column_runs(base):
        runs += [column[0]] * 4 + [column[1]] * 2
    if washers := base.washers:
        runs += [Run("fillet", washers.leg_mm, 4 * washers.side_mm, washers.origin)] * len(base.anchors)
    return runs
