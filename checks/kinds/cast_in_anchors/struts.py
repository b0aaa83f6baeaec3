"""Shear that struts carry from four anchors to a pedestal's bars, and ties hold back."""

from dataclasses import dataclass

import numpy as np

from checks.kinds.anchorage.tally import Tally
from checks.kinds.cast_in_anchors.design import Design
from checks.ledger import Ledger
from checks.mechanics.plane import Array
from checks.mechanics.projected_areas import Face, Layout
from checks.model.cast_in_anchors import PedestalBars, Ties
from checks.standards import aci318, nbr6118

_GAMMA = 1.35
_COUNTED_LAYERS = 2
_SHORTEST_HAIRPIN = 300.0


@dataclass(frozen=True)
class Truss:
    """The struts from the two front anchors to one face. Forces are for a unit shear, one for each anchor."""

    tan_corner: Array
    tan_middle: float
    corner: Array  # along the load, at the corner bar
    middle: Array  # along the load, at the bar between the anchors
    across: Array  # along the face
    corner_length: Array  # centre to centre
    middle_length: float

    @property
    def corner_strut(self) -> Array:
        return np.hypot(self.corner, self.across)


def truss(layout: Layout, face: Face, bars: PedestalBars, *, hairpins: bool) -> Truss | None:
    """None unless four anchors stand in a rectangle inside the bars, with struts at 25° to 65°."""
    rows = face.rows(layout.everyone)
    if [len(row) for row in rows] != [2, 2] or np.ptp(np.sort(face.along[np.array(rows)]), axis=0).max() > 5:
        return None
    ahead, aside = bars.inset_mm if face.name[1] == "x" else bars.inset_mm[::-1]
    u, w = face.distance[rows[0]].min() - ahead, np.array(face.sides(rows[0])) - aside
    half = np.ptp(face.along[rows[0]]) / 2
    angles = np.degrees(np.arctan2(u, [*w, half] if hairpins else w))
    if angles.min() < aci318.STRUT_ANGLES[0] or angles.max() > aci318.STRUT_ANGLES[1]:
        return None
    tc, tm = u / w, u / half
    middle = 0.5 / (1 + tc / tm) * hairpins
    return Truss(tc, tm, 0.5 - middle, middle, (0.5 - middle) / tc, np.hypot(u, w), np.hypot(u, half))


def check_struts(
    tally: Tally, design: Design, layout: Layout, bars: PedestalBars, ties: Ties, shear: Array
) -> None:
    ledger, total, phi, gamma = tally.ledger, shear.sum(axis=1), bars.diameter_mm, design.gamma(_GAMMA)
    if np.ptp(shear, axis=1).max() > 1:
        return ledger.note("cast_in_struts")
    legs = np.zeros((2, len(total)))  # the force in the ties that run along x, and along y
    corner, middle, length = np.zeros(len(total)), np.zeros(len(total)), np.inf
    for face in layout.faces:
        V, axis = total @ face.normal, int(face.name[1] == "y")
        if V.max() < 1e-3:
            continue
        if (found := truss(layout, face, bars, hairpins=ties.hairpin_legs > 0)) is None:
            return ledger.note("cast_in_struts")
        V = np.maximum(V, 0)
        legs[axis] += V * found.corner.max()
        legs[1 - axis] += V * found.across.max()
        corner += V * found.corner_strut.max()
        middle = np.maximum(middle, V * found.middle.sum())
        length = min(length, *found.corner_length, found.middle_length if ties.hairpin_legs else np.inf)

    d, fck, dt, layers = design.d, design.fck, ties.diameter_mm, min(ties.layers, _COUNTED_LAYERS)
    at_bar = aci318.strut_at_bar(d, max(length - (d + phi) / 2, 0), bars.top_cover_mm, phi, fck, gamma)
    crushing = np.maximum(
        tally.check(
            "strut.at_anchor", "concrete", np.hypot(*total.T) / 2, aci318.strut_at_anchor(d, fck, gamma)
        ),
        tally.check("strut.at_bar", "concrete", np.maximum(corner, middle), at_bar),
    )
    eh = min(ties.hook_mm, 4.5 * dt)  # the range of eq. D-14, which is the hook's formula
    leg = aci318.tie(layers, dt, aci318.TIE_STRESS, eh, fck, gamma)
    yielding = tally.check("tie.tension", "ties", legs.max(axis=0), leg)
    if ties.hairpin_legs and ties.hairpin_length_mm:
        ld = nbr6118.basic_length(dt, nbr6118.CA50, nbr6118.bond_strength(fck, dt, good=False))
        fs = min(aci318.TIE_STRESS, nbr6118.CA50 * ties.hairpin_length_mm / ld)
        leg = aci318.tie(layers, dt, fs, eh, fck, gamma)
        yielding = np.maximum(yielding, tally.check("tie.hairpin", "ties", middle / ties.hairpin_legs, leg))
    if (crushing > yielding).any():
        ledger.note("cast_in_struts_first")
    return None


def check_tie_details(ledger: Ledger, ties: Ties) -> None:
    ledger.at_least("tie.least_diameter", "ties", ties.diameter_mm, aci318.tie_detail(10))
    least = aci318.tie_detail(2 if ties.diameter_mm >= 12.5 else 3)
    ledger.at_least("tie.least_layers", "ties", ties.layers, least, "-")
    if ties.hairpin_legs and ties.hairpin_length_mm:
        ledger.at_least(
            "tie.hairpin_length", "ties", ties.hairpin_length_mm, aci318.tie_detail(_SHORTEST_HAIRPIN)
        )
