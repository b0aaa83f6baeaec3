"""A plate on its own, with every corner and hole located."""

from collections import Counter

import numpy as np
import shapely

from dxf_export.drafting.callouts import note
from dxf_export.drafting.dimensions import NEGLIGIBLE, Side, ordinates
from dxf_export.drafting.layers import Layer
from dxf_export.drafting.sketch import XY, Sketch, xy
from dxf_export.flat import corners
from dxf_export.marks import plate_mark
from dxf_export.parts_list import Plates
from dxf_export.words import say


def plate_view(sketch: Sketch, plates: Plates, along_deg: float = 0, origin_name: str = "") -> Sketch:
    """Ordinates run from the bottom left of the blank. The connection's origin is shown if it is named.

    The plate is seen from the same side as in the connection, turned so that an edge is level: one that
    runs at `along_deg` if it has one, or else its longest.
    """
    plate, language = plates.plate, sketch.language
    outline = corners(plate)
    edges = np.roll(outline, -1, axis=0) - outline
    angles, lengths = np.arctan2(edges[:, 1], edges[:, 0]), np.hypot(*edges.T)
    parallel = np.abs(np.sin(angles - np.radians(along_deg))) < 1e-3
    angle = np.arctan(np.tan(angles[np.lexsort((lengths, parallel))[-1]]))
    turn = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
    datum = (outline @ turn).min(axis=0)
    rim = [xy(corner) for corner in outline @ turn - datum]
    centres = [xy(hole.centre_mm @ turn - datum) for hole in plate.holes]
    origin = [xy(-datum)] if origin_name else []

    sketch.body(shapely.Polygon(rim), Layer.PLATES)
    for centre, hole in zip(centres, plate.holes, strict=True):
        sketch.hole(centre, hole.diameter_mm)
    for point in origin:
        sketch.work_point(point)
    _locate(sketch, rim + centres + origin)
    if origin:
        note(sketch, origin, origin_name)
    diameters = Counter(hole.diameter_mm for hole in plate.holes)
    for centre, hole in zip(centres, plate.holes, strict=True):
        if hole.diameter_mm != diameters.most_common(1)[0][0]:
            note(sketch, [centre], "Ø" + sketch.number(hole.diameter_mm, 2))
    facts = [
        say("thickness", language, t=plate.thickness_mm),
        say("quantity", language, count=plates.quantity),
    ]
    holes = [say("holes", language, count=count, d=diameter) for diameter, count in diameters.items()]
    sketch.title(plate_mark(plate), f"{say(plate.role, language)}, {', '.join(facts)}", *holes)
    return sketch


def _locate(sketch: Sketch, points: list[XY]) -> None:
    """Each ordinate is given once, on the side nearer to its point."""
    middle = (np.min(points, axis=0) + np.max(points, axis=0)) / 2
    sides: tuple[tuple[Side, Side], ...] = (("bottom", "top"), ("left", "right"))
    by_side: dict[Side, list[XY]] = {}
    for axis, (near_side, far_side) in enumerate(sides):
        near = [point for point in points if point[1 - axis] <= middle[1 - axis] + NEGLIGIBLE]
        far = [
            point for point in points if all(abs(point[axis] - other[axis]) >= NEGLIGIBLE for other in near)
        ]
        by_side |= {near_side: near, far_side: far}
    ordinates(sketch, by_side)
