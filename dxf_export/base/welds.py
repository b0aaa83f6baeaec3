"""The welds of a column base."""

from checks.kinds.column_base.column import leg_of
from checks.kinds.column_base.washers import welded_sides
from checks.model.column_base import ColumnBase
from dxf_export.parts_list import Run


def column_runs(base: ColumnBase) -> dict[str, list[Run]]:
    """Along the flanges and along the webs, as far as they stand on the plate."""
    column, section = base.column, base.column.section
    if not (welds := base.welds) or column.form is None:
        return {}
    _, left, _, right = column.footprint.intersection(base.plate.polygon).bounds
    if column.form == "round":
        lengths = {"flange": [column.footprint.exterior.length]}
    elif column.form == "box":
        lengths = {"flange": [right - left] * 2, "web": [section.depth_mm] * 2}
    else:
        lengths = {"flange": [right - left] * 4, "web": [section.depth_mm - 2 * section.flange_thickness] * 2}
    return {
        role: [Run("fillet", leg_of(base, welds, role), length, welds.origin) for length in each]
        for role, each in lengths.items()
    }


def washer_sides(base: ColumnBase) -> list[int]:
    """How many sides of each washer have room for their weld."""
    return [len(welded_sides(base, base.washers, anchor)) for anchor in base.anchors] if base.washers else []


def all_runs(base: ColumnBase) -> list[Run]:
    runs = [run for each in column_runs(base).values() for run in each]
    if washers := base.washers:
        runs += [
            Run("fillet", washers.leg_mm, n * washers.side_mm, washers.weld_origin or washers.origin)
            for n in washer_sides(base)
        ]
    if lug := base.lug:
        runs += [Run("fillet", lug.leg_mm, width, lug.weld_origin or lug.origin) for width in lug.widths] * 2
    return runs
