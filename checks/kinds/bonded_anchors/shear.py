"""The concrete around bonded anchors in shear: pry-out and edge failure (ABECE 005:2019, 8.2)."""

import numpy as np

from checks.clause import Num, Value
from checks.kinds.anchorage.tally import Tally
from checks.kinds.bonded_anchors.design import Design
from checks.kinds.bonded_anchors.reinforcement import check_edge_bars
from checks.kinds.bonded_anchors.tension import bond, cone
from checks.mechanics.plane import Array
from checks.mechanics.projected_areas import Chosen, Face, Layout, patterns
from checks.standards import abece005, aci318


def check_pryout(tally: Tally, design: Design, layout: Layout, shear: Array) -> None:
    """Where torsion loads the anchors unequally, each is checked on its own part of the areas."""
    if (strength := design.bond) is None:
        return
    size, k = np.linalg.norm(shear, axis=2), 2 if design.hef >= 60 else 1

    def resistance(chosen: Chosen, only: int | None = None) -> Value:
        in_bond = bond(design, layout, chosen, strength, 1.0, only=only)
        return abece005.pryout(k, in_bond.value, cone(design, layout, chosen, 1.0, only=only).value)

    # Anchors whose cones overlap may still be too far apart to share a bond failure.
    for side in {3 * design.hef, strength[1]}:
        for chosen, force, _ in layout.groups(size, side):
            tally.check("anchor.pryout", "concrete", force, resistance(chosen))
    for loaded, in_case in patterns(size):
        if (twisted := in_case & (np.ptp(shear[:, loaded], axis=1).max(axis=1) > 1)).any():
            for i in loaded:
                tally.check("anchor.pryout", "concrete", size[:, i] * twisted, resistance(loaded, i))


def check_edges(
    tally: Tally, design: Design, layout: Layout, depth: float, shear: Array, holding: Chosen
) -> None:
    """The nearest row of `holding` takes every push towards an edge, and its own share of that along it.

    An anchor that does not stand behind one of that row may be weaker, so it is checked for its own shear.
    """
    bars = design.options.shear_bars
    for face in layout.faces:
        (towards, along), (front, *others) = face.components(shear), face.rows(holding)
        in_bars, subject = np.zeros(len(shear)), f"edge {face.name}"
        if bars and towards.any() and layout.is_named(face, bars.edges):
            each = np.array([towards @ face.shares(np.array([i]), front) for i in front])
            in_bars = check_edge_bars(
                tally, design, bars, subject, each.max(axis=0), face.distance[front].min()
            )
            towards = np.zeros_like(towards)
        runs = [(run, face.shares(run, front)) for run in face.runs(front, 3 * face.distance[front].min())]
        for row in (row for row in others if not face.is_behind(row, front)):
            runs += [
                (run, np.isin(layout.everyone, run).astype(float))
                for run in face.runs(row, 3 * face.distance[row].min())
            ]
        for run, shares in runs:
            pushes, drag = towards * shares, along[:, run].sum(axis=1)
            angle, total = np.arctan2(drag, pushes.sum(axis=1)), np.hypot(drag, pushes.sum(axis=1))
            e = face.eccentricity(run, pushes) * np.cos(angle) * (len(run) > 1)  # square to the resultant
            ratios = tally.check(
                "anchor.edge_failure", subject, total, wedge(design, face, run, depth, angle, e)
            )
            both = (in_bars > 0) & (ratios > 0)
            tally.interaction(
                "anchor.breakout_oblique", subject, aci318.oblique_breakout(in_bars * both, ratios * both)
            )


def wedge(design: Design, face: Face, run: Chosen, depth: float, angle: Num, e: Num) -> Value:
    options, c1 = design.options, float(face.distance[run].min())
    if face.is_narrow(run, c1, depth):
        c1 = face.narrowed(run, c1, depth)
    return abece005.edge_failure(
        abece005.basic_wedge(design.d, design.hef, design.fcube, c1, cracked=options.cracked),
        face.area(run, c1, depth),
        c1,
        abece005.edge_factor(min(face.sides(run)), 1.5 * c1),
        abece005.thickness_factor(c1, depth),
        abece005.angle_factor(angle),
        abece005.eccentricity_factor(e, 3 * c1),
        abece005.EDGE_REINFORCEMENT[options.edge_reinforcement] if options.cracked else 1.0,
    )
