"""The physical pieces of a connection, as a shop counts them."""

import shapely

from checks.model.column_base import Base
from checks.model.pieces import FlatPlate, Hole, Part
from checks.model.truss_joint import Bar, TrussJoint

__all__ = ["FlatPlate", "Hole", "Part", "base_parts", "joint_parts"]


def _packing(bar: Bar, gusset: FlatPlate) -> list[FlatPlate]:
    if not bar.packing_mm:
        return []
    lap = bar.wall(1e5).intersection(shapely.Polygon(gusset.outline_mm))
    return [
        FlatPlate(
            role="packing",
            outline_mm=shapely.get_coordinates(piece.simplify(0.1))[:-1].round(3).tolist(),
            holes=tuple(hole for hole in gusset.holes if piece.contains(shapely.Point(hole.centre_mm))),
            thickness_mm=bar.packing_mm,
            grade=gusset.grade,
        )
        for piece in shapely.get_parts(lap)
        if piece.area > 1
    ]


def joint_parts(joint: TrussJoint) -> tuple[Part, ...]:
    parts = []
    if gusset := joint.gusset:
        holes = tuple(
            Hole(centre_mm=(x, y), diameter_mm=bar.bolts.hole_mm)
            for bar in joint.bars
            if bar.bolts
            for x, y in bar.to_joint(bar.bolts.positions_mm)
        )
        plate = FlatPlate(
            role="gusset",
            outline_mm=gusset.outline_mm,
            holes=holes,
            thickness_mm=gusset.thickness_mm,
            grade=gusset.steel.name,
        )
        parts += [Part(type="plate", origin=gusset.origin, plate=plate)] * len(gusset.z_mm)
        for bar in joint.bars:
            parts += [Part(type="plate", origin=gusset.origin, plate=p) for p in _packing(bar, plate)] * len(
                bar.walls_z
            )
    plies = len(gusset.z_mm if gusset else joint.host.walls_z)
    for bar in joint.bars:
        walls = len(bar.walls_z)
        if bar.bolts:
            count = len(bar.bolts.positions_mm) * (1 if bar.bolts.through else min(walls, plies))
            parts += [Part(type="bolt", origin=bar.bolts.origin)] * count
        parts += [Part(type="weld", origin=weld.origin) for weld in bar.welds] * walls
    return (*parts, *joint.other_parts)


def base_parts(base: Base) -> tuple[Part, ...]:
    plate = FlatPlate(
        role="base_plate",
        outline_mm=base.plate.outline_mm,
        holes=tuple(Hole(centre_mm=a.position_mm, diameter_mm=a.hole_mm) for a in base.anchors),
        thickness_mm=base.plate.thickness_mm,
        grade=base.plate.steel.name,
    )
    parts = [Part(type="plate", origin=base.plate.origin, plate=plate)]
    parts += [Part(type="anchor", origin=anchor.origin) for anchor in base.anchors]
    if base.welds:
        sides = 1 if base.column.form in ("box", "round") else 2
        parts += [Part(type="weld", origin=base.welds.origin)] * sides * len(base.column.walls)
    if lug := base.lug:
        for width in lug.widths:
            blank = FlatPlate(
                role="lug",
                outline_mm=((0, 0), (width, 0), (width, lug.depth_mm), (0, lug.depth_mm)),
                holes=(),
                thickness_mm=lug.thickness_mm,
                grade=lug.steel.name,
            )
            parts += [Part(type="plate", origin=lug.origin, plate=blank)]
            parts += [Part(type="weld", origin=lug.weld_origin or lug.origin)] * 2
    if washers := base.washers:
        half = washers.side_mm / 2
        square = FlatPlate(
            role="washer",
            outline_mm=((-half, -half), (half, -half), (half, half), (-half, half)),
            holes=(Hole(centre_mm=(0, 0), diameter_mm=washers.hole_mm),),
            thickness_mm=washers.thickness_mm,
            grade=washers.steel.name,
        )
        each = [
            Part(type="plate", origin=washers.origin, plate=square),
            Part(type="weld", origin=washers.weld_origin or washers.origin),
        ]
        parts += each * len(base.anchors)
    return (*parts, *base.other_parts)
