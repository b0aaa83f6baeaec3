"""Checks bonded anchors, alone or in a group, to ABECE 005:2019."""

from collections.abc import Sequence

import numpy as np

from checks.kinds.anchorage.forces import anchor_shears, anchor_tensions, each_anchor, without_noise
from checks.kinds.anchorage.member import layout_of
from checks.kinds.anchorage.standalone import open_ledger
from checks.kinds.anchorage.tally import Tally
from checks.kinds.bonded_anchors import scope
from checks.kinds.bonded_anchors.design import Design
from checks.kinds.bonded_anchors.reinforcement import check_tension_bars
from checks.kinds.bonded_anchors.shear import check_edges, check_pryout
from checks.kinds.bonded_anchors.steel import check_holes, check_steel
from checks.kinds.bonded_anchors.tension import check_bond, check_cone, check_splitting
from checks.ledger import Ledger
from checks.mechanics.plane import Array
from checks.mechanics.projected_areas import Layout
from checks.model.anchorage import ConcreteMember
from checks.model.bonded_anchors import BondedAnchors, BondedGroup, BondedOptions
from checks.model.common import Codes
from checks.standards import abece005


def check_bonded_anchors(model: BondedAnchors, codes: Codes) -> Ledger:
    ledger, anchors, concrete = open_ledger(model, codes), model.anchors, model.concrete
    tension = anchor_tensions(
        ledger, model.forces, anchors, concrete, model.plate_outline_mm, codes, model.options.grout_MPa
    )
    points, slotted = (
        np.array(anchors.positions_mm),
        [n - 1 for n in model.slots.anchors] if model.slots else [],
    )
    holding, shear = np.delete(np.arange(len(points)), slotted), np.zeros((*tension.shape, 2))
    shear[:, holding] = anchor_shears(ledger, model.forces, points[holding])
    if model.slots:
        # A plate that turns also pushes the slotted anchors sideways.
        turns = (np.ptp(shear[:, holding], axis=1) > 1).any()
        if turns or without_noise(shear[..., int(model.slots.along == "x")]).any():
            ledger.note("bonded_across_slots")
    options = model.options.model_copy(update={"product": model.product or model.options.product})
    check_bonded(ledger, anchors, concrete, options, tension, shear, codes=codes, slotted=slotted)
    return ledger


def check_bonded(
    ledger: Ledger,
    anchors: BondedGroup,
    concrete: ConcreteMember,
    options: BondedOptions,
    tension: Array,
    shear: Array,
    *,
    steel: bool = True,
    codes: Codes | None = None,
    slotted: Sequence[int] = (),
) -> None:
    """Adds the limit states, rules and notes of a bonded group to `ledger`, for every one of its `cases`.

    anchors: equal rods. Shear needs `hole_mm`, which under a welded washer is the washer's hole.
    concrete: in the same plan axes. Without `outline_mm` or `depth_mm`, the modes that need them are left
        out, and an `incomplete` note says what to supply.
    options: the engineer's choices and the `product`, which can sit in a project file. Product data that is
        needed and absent is `incomplete`.
    tension: in N, as (case, anchor). The standard wants it from a rigid plate on elastic anchors, not from a
        plastic bearing block: `checks.kinds.anchorage.forces.anchor_tensions` gives it.
    shear: in N, on the concrete, as (case, xy) for a total that the anchors share equally, or as
        (case, anchor, xy). Its sign says which edge is pushed: if that is unknown, give each sense a case.
    steel: false leaves out the rods' tension, shear and bending, for a caller that checks them itself. The
        ratios of tension and plain shear still count in `anchor.interaction`.
    slotted: indices of anchors in slots, to which `shear` gives nothing.

    Where no case loads the anchors, only the product's least distances are checked and asked for.
    """
    design = Design(anchors, concrete, options)
    tension, shear = without_noise(np.maximum(tension, 0)), each_anchor(shear, len(anchors.positions_mm))
    scope.check_installation(ledger, design)
    if not (tension.any() or shear.any()):
        scope.note_product(ledger, design, loaded=False, in_tension=False)
        layout_of(ledger, anchors, concrete, needed=not (concrete.outline_mm and concrete.depth_mm))
        return
    pulled, sheared, size = Tally(ledger), Tally(ledger), np.linalg.norm(shear, axis=2)
    check_holes(ledger, design, in_shear=bool(shear.any()))
    check_steel(pulled, sheared, design, tension, size, codes or Codes(), listed=steel)
    if scope.is_in_scope(ledger, design):
        scope.note_premises(ledger, design, in_tension=bool(tension.any()))
        if layout := layout_of(ledger, anchors, concrete, needed=True):
            if tension.any():
                _check_tension(pulled, design, layout, tension)
            _check_shear(sheared, design, layout, without_noise(shear @ layout.axes), slotted)
        _check_displacement(ledger, design, tension, size)
    _check_interaction(ledger, options, pulled, sheared)


def _check_tension(tally: Tally, design: Design, layout: Layout, tension: Array) -> None:
    check_bond(tally, design, layout, tension)
    check_splitting(tally, design, layout, tension)
    if design.options.tension_bars:
        check_tension_bars(tally, design, design.options.tension_bars, tension)
    else:
        check_cone(tally, design, layout, tension)


def _check_shear(tally: Tally, design: Design, layout: Layout, shear: Array, slotted: Sequence[int]) -> None:
    is_far = abece005.is_far_from_edges(layout.edges(layout.everyone).min(), design.d, design.hef)
    at_an_edge = bool(shear.any()) and not is_far
    scope.note_arrangement(tally.ledger, design, layout, sheared_at_an_edge=at_an_edge)
    check_pryout(tally, design, layout, shear)
    if at_an_edge and design.concrete.depth_mm:
        holding = np.delete(layout.everyone, list(slotted))
        check_edges(tally, design, layout, design.concrete.depth_mm, shear, holding)


def _check_interaction(ledger: Ledger, options: BondedOptions, pulled: Tally, sheared: Tally) -> None:
    both = (pulled.worst > 0) & (sheared.worst > 0)
    beta_N, beta_V = pulled.worst * both, sheared.worst * both
    if options.interaction == "linear":
        total = abece005.linear_interaction(beta_N, beta_V)
    else:
        in_steel = (pulled.steel > pulled.concrete) & (sheared.steel > sheared.concrete)
        total = abece005.power_interaction(beta_N, beta_V, np.where(in_steel, 2, 1.5))
        # Weak steel must not excuse the concrete from its own, lower, power.
        hidden = abece005.power_interaction(pulled.concrete * in_steel, sheared.concrete * in_steel, 1.5)
        ledger.interaction("anchor.interaction", "anchors", hidden)
    ledger.interaction("anchor.interaction", "anchors", total)


def _check_displacement(ledger: Ledger, design: Design, tension: Array, shear: Array) -> None:
    """Linear in each anchor's service forces, with the two components added as vectors."""
    limit, forces = design.options.largest_displacement_mm, {"tension": tension, "shear": shear}
    rates = {name: getattr(design.size, f"{name}_mm_per_kN") for name in forces}
    if lacking := [f"{name}_mm_per_kN" for name in forces if forces[name].any() and rates[name] is None]:
        if limit:
            scope.note_lacking(ledger, design, lacking)
    else:
        axial, sideways = (
            forces[name] / 1e3 / design.options.load_factor * (rates[name] or 0) for name in forces
        )
        total = float(np.hypot(axial, sideways).max())
        ledger.figure("anchor.axial_displacement", "anchors", axial.max(), "mm")
        ledger.figure("anchor.shear_displacement", "anchors", sideways.max(), "mm")
        ledger.figure("anchor.displacement", "anchors", total, "mm")
        if limit:
            ledger.at_most(
                "anchor.displacement",
                "anchors",
                total * 1e3,
                abece005.allowed_displacement(limit * 1e3),
                "µm",
            )
    if limit is None:
        ledger.note("bonded_no_displacement_limit")
