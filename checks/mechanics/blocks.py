"""The blocks that a group of fasteners could tear out of a plate."""

from dataclasses import dataclass

import numpy as np
import shapely

from checks.mechanics.plane import Array, left_of, to_edge


@dataclass(frozen=True)
class Block:
    """Lengths of a block's torn edges."""

    gross_shear: float
    net_shear: float
    net_tension: float


def blocks(plate: shapely.Polygon, points: Array, hole: float, pull: Array) -> list[Block]:
    """Between the outer lines of fasteners, and from each of those lines to the far side's edge.

    `points` are bolts, or the ends of welds with `hole` zero. Staggered holes are taken as if in line.
    """
    side = left_of(pull)
    along, across = points @ pull, points @ side
    lines = 1 + int(np.sum(np.diff(np.sort(across)) > hole / 2))
    width = float(np.ptp(across))
    gross, net, beyond = [], [], []
    for outer, towards in ((across.min(), side), (across.max(), -side)):
        on_line = np.abs(across - outer) <= max(hole / 2, 1.0)
        last = points[on_line][np.argmin(along[on_line])]
        length, to_side = to_edge(plate, last, [pull, towards])
        gross.append(length)
        net.append(max(0.0, length - (on_line.sum() - 0.5) * hole))
        beyond.append(max(0.0, to_side - (lines - 0.5) * hole))
    found = [Block(*lengths) for lengths in zip(gross, net, beyond, strict=True)]
    if width > max(hole, 1.0):
        found.append(Block(sum(gross), sum(net), max(0.0, width - (lines - 1) * hole)))
    return found
