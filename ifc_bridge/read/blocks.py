"""Measures concrete."""

import numpy as np
import shapely
from shapely import Polygon

from ifc_bridge.parts import Array, Block, Element
from ifc_bridge.read import frames, mesh, planar
from ifc_bridge.read.plates import footprints
from ifc_bridge.read.solids import Piece, all_points

MASSIVE = 150.0  # mm; steel is not made this thick


def measure_block(element: Element, pieces: list[Piece], openings: list[Piece]) -> Block:
    origin = pieces[0].matrix[:3, 3]
    nearby = frames.translation(-origin)
    triangles = np.concatenate([piece.moved(nearby).triangles for piece in pieces])
    heights = triangles[:, :, 2]
    level = (np.ptp(heights, axis=1) < 0.1) & (heights[:, 0] > heights.min() + 0.1)
    top = Polygon()
    if level.any():
        height = heights[level].max()
        faces = mesh.facets(triangles[level & (heights[:, 0] > height - 0.2)])[0]
        figure = shapely.union_all(shapely.polygons(faces[:, :, :2]), grid_size=1e-4)
        just_under = frames.translation(np.array([0, 0, 1 - height])) @ nearby
        for cut in (cut for opening in openings for cut in footprints(opening.moved(just_under))):
            figure = figure.difference(cut)
        if figures := planar.polygons(figure.simplify(planar.STRAIGHT)):
            top = planar.mapped(figures[0], np.eye(2), origin[:2])
    return Block(element, all_points(pieces), top)


def is_massive(solids: list[Array]) -> bool:
    """Whether it is thick in each of its main directions, and mostly material."""
    triangles, normals, areas = mesh.facets(np.concatenate(solids))
    for normal in mesh.main_normals(normals, areas, 3):
        heights = triangles @ normal
        if np.ptp(heights) < MASSIVE:
            return False
        axes = frames.axes_about(normal)
        section = mesh.section_at(
            [solid @ axes.T for solid in solids], heights.min() + 0.49 * np.ptp(heights)
        )
        if section.buffer(-0.49 * MASSIVE).is_empty:
            return False
    return True
