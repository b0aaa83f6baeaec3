"""A braced shed: three Pratt trusses of 6 m on columns of 4 m, with the bracing in its first bay."""

from dataclasses import replace
from itertools import pairwise

from examples.make_shed.solids import circle, lipped_channel
from tests.analysis.test_loads import column
from tests.recognise.frames import member, pratt

BAY, HEIGHT, SPAN = 4000, 4000, 6000
FRAMES, NODES = (0, BAY, 2 * BAY), range(0, SPAN + 1, 1500)
ROD, PURLIN = circle(16, "Rod"), lipped_channel(150, 60, 20, 2)


def cross(tag, one, other):
    """Two rods over the first bay, between two places (x, z). The first runs from `one` at the front."""
    return [
        member(f"{tag}{letter}", (a[0], 0, a[1]), (b[0], BAY, b[1]), ROD, cut=150)
        for letter, a, b in (("a", one, other), ("b", other, one))
    ]


def braced_shed():
    solids = [member(f"purlin{x}", (x, 0, 1110), (x, 2 * BAY, 1110), PURLIN) for x in NODES]
    for y in FRAMES:
        solids += [*pratt(y), *column(f"A@{y}", 0, y=y), *column(f"B@{y}", SPAN, y=y)]
    for x in (0, SPAN):
        solids += [member(f"strut{x}@{a}", (x, a, -50), (x, b, -50), PURLIN, 80) for a, b in pairwise(FRAMES)]
        solids += cross(f"wall{x}", (x, -HEIGHT), (x, -50))
        solids += cross(f"eaves{x}", (x, -50), (x, 1000))
    for a, b in pairwise(NODES):
        solids += cross(f"roof{a}", (a, 1000), (b, 1000))
    return solids


def without(solids, *tags):
    return [solid for solid in solids if not solid.tag.startswith(tags)]


def turned(solids, matrix):
    return [
        replace(each, origin=matrix @ each.origin, axis=matrix @ each.axis, x_axis=matrix @ each.x_axis)
        for each in solids
    ]
