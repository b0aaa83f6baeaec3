"""Measures straight fillet welds."""

import numpy as np

from ifc_bridge.parts import Array, Bead
from ifc_bridge.read import mesh, planar
from ifc_bridge.read.bars import Lengthwise, likely_axes
from ifc_bridge.read.solids import NO_ELEMENT, Piece


def measure_beads(pieces: list[Piece]) -> list[Bead]:
    """Empty unless every solid is a straight prism of triangular section."""
    if not all(len(piece.solid.triangles) for piece in pieces):
        return []
    beads = []
    for shell in (shell for piece in pieces for shell in mesh.shells(piece.triangles)):
        bead = _bead(shell)
        if bead is None:
            return []
        beads.append(bead)
    return beads


def _bead(triangles: Array) -> Bead | None:
    view = Lengthwise([triangles], likely_axes([triangles])[0])
    figures = planar.polygons(view.stretches[0].section) if len(view.stretches) == 1 else []
    if len(figures) != 1:
        return None
    corners = planar.corners(figures[0].simplify(0.05).exterior)
    offsets = np.linalg.norm(view.points[:, None, :2] - corners, axis=2)
    if len(corners) != 3 or offsets.min(axis=1).max() > 0.2:
        return None
    opposite = np.linalg.norm(np.roll(corners, 1, axis=0) - np.roll(corners, -1, axis=0), axis=1)
    legs = np.column_stack([np.roll(opposite, 1), np.roll(opposite, -1)])
    # The root lies between equal legs, or else opposite the longest side.
    inequality = np.ptp(legs, axis=1)
    root = int(inequality.argmin() if inequality.min() < 0.05 else opposite.argmax())
    levels = view.points[offsets[:, root] < 0.2, 2]
    start, end = view.point(corners[root], levels.min()), view.point(corners[root], levels.max())
    return Bead(NO_ELEMENT, start, end, round(float(legs[root].min()), 2))
