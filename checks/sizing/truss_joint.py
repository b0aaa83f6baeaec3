"""Completes a truss joint: welds for a modelled gusset, or a whole plain joint for a bare node.

It tries welding straight to the host, then gussets from the thinnest up, and takes the first that passes.
"""

from collections.abc import Iterator

from checks.kinds.truss_joint import check_joint
from checks.kinds.truss_joint.ends import FAR
from checks.kinds.truss_joint.scope import unsupported_shapes
from checks.model.common import Codes
from checks.model.truss_joint import Bar, TrussJoint
from checks.sizing import gusset
from checks.sizing.fastening import butt_weld, lap_welds, round_up
from checks.sizing.seating import Seating, seat_on_gussets, seat_on_host, trim
from checks.sizing.shop import Shop
from checks.verdict import Note, Verdict
from checks.wording.notes import note

_LAP_STEP = 20.0  # mm
_LONGEST_LAP = 300.0
_WELL_SHORT = 60.0
_MOVED = 3.0  # mm; a bar that moves less is not reported
_OF_THE_BARS = ("bar.section", "bar.gross_yield")  # no gusset or weld changes these
_NOT_OF_THE_LAYOUT = ("not_pinned",)


def complete_joint(joint: TrussJoint, shop: Shop, codes: Codes) -> tuple[TrussJoint, list[Note]]:
    if unsupported_shapes(joint) or len(joint.bars) < 2 or sum(bar.continuous for bar in joint.bars) > 1:
        return joint, []
    if joint.gusset or any(bar.fastened for bar in joint.bars):
        return _weld_loose_bars(joint), []
    nearest: tuple[tuple[int, float], TrussJoint] | None = None
    for proposal, verdict in _proposals(joint, shop, codes):
        if any(n.effect == "unsupported" and n.code not in _NOT_OF_THE_LAYOUT for n in verdict.notes):
            continue
        if verdict.status != "fail":
            return proposal, _changes(joint, proposal)
        shortfall = (len(_failures(verdict)) > 0, round(verdict.ratio or 0, 1))
        if nearest is None or shortfall < nearest[0]:
            nearest = (shortfall, proposal)
        if proposal.gusset and not _failures(verdict):
            break
    if nearest is None:
        return joint, [note("no_plain_joint")]
    return nearest[1], [note("no_passing_proposal"), *_changes(joint, nearest[1])]


def _failures(verdict: Verdict) -> list[tuple[str, str, float]]:
    """What fails that a different joint could mend, as (id, subject, ratio)."""
    checks = [(c.id, c.subject, c.ratio) for c in verdict.checks if c.ratio > 1 and c.id not in _OF_THE_BARS]
    return checks + [(rule.id, rule.subject, 1.0) for rule in verdict.detailing if not rule.holds]


def _weld_loose_bars(joint: TrussJoint) -> TrussJoint:
    host, plate = joint.host, joint.gusset
    face = plate.polygon if plate else host.wall(FAR)
    thickness, planes = (plate.thickness_mm, plate.z_mm) if plate else (host.wall_thickness, host.walls_z)

    def welded(bar: Bar) -> Bar:
        if bar.fastened or (bar is host and plate is None):
            return bar
        welds = lap_welds(bar, face, thickness, sandwich=len(planes) < len(bar.walls_z))
        return bar.model_copy(update={"welds": welds or (butt_weld(bar, face) if plate else ())})

    return joint.model_copy(update={"bars": tuple(welded(bar) for bar in joint.bars)})


def _proposals(joint: TrussJoint, shop: Shop, codes: Codes) -> Iterator[tuple[TrussJoint, Verdict]]:
    host = joint.host.id
    if shop.joints == "welded" and (seating := seat_on_host(joint)):
        for extend in (False, True):
            direct = _weld_loose_bars(joint.model_copy(update={"bars": trim(seating, host, extend=extend)}))
            yield direct, check_joint(direct, codes).verdict()
    for thickness in _thicknesses(joint, shop):
        thicker_may_help = []
        for seating in seat_on_gussets(joint, thickness):
            for bars in _lengths_to_try(seating, host):
                seated = joint.model_copy(update={"bars": bars})
                laps: dict[str, float] | None = {
                    bar.id: round_up(max(50, bar.wall_width), 10) for bar in bars
                }
                while laps:
                    proposal = gusset.build(seated, seating, thickness, laps, shop, codes)
                    verdict = check_joint(proposal, codes).verdict()
                    yield proposal, verdict
                    laps = _longer(proposal, verdict, laps)
                thicker_may_help.append(_thicker_may_help(verdict))
        if thicker_may_help and not any(thicker_may_help):
            return


def _lengths_to_try(seating: Seating, host: str) -> Iterator[tuple[Bar, ...]]:
    """The bars as they are modelled, and then run on to the node if some stop well short of it."""
    yield trim(seating, host, extend=False)
    extended = trim(seating, host, extend=True)
    if any(bar.extended_mm > _WELL_SHORT for bar in extended):
        yield extended


def _thicker_may_help(verdict: Verdict) -> bool:
    if any(check.ratio > 1 and check.id in _OF_THE_BARS for check in verdict.checks):
        return False
    return not verdict.checks or any(not id.startswith("bar.") for id, _, _ in _failures(verdict))


def _thicknesses(joint: TrussJoint, shop: Shop) -> list[float]:
    """From the thinnest up, but first the one that pairs of angles are already spaced for."""
    gaps = [bar.gap_mm for bar in joint.bars if bar.count == 2]
    return sorted(shop.plates_mm, key=lambda t: (not any(abs(t - gap) < 0.4 for gap in gaps), t))


def _longer(joint: TrussJoint, verdict: Verdict, laps: dict[str, float]) -> dict[str, float] | None:
    """The laps to try next; none once only a thicker plate can help, or the laps at fault have run out."""
    failures = _failures(verdict)
    if any(id == "gusset.free_edge" or (id == "gusset.buckling" and ratio > 2) for id, _, ratio in failures):
        return None
    longer = dict(laps)
    for bar in joint.bars:
        at_fault = [ratio for _, subject, ratio in failures if subject == bar.id]
        if not any(subject in laps for _, subject, _ in failures):  # the plate as a whole is too small
            at_fault = [1.0 for _ in failures if bar.role == "chord" or bar is joint.host]
        longest = min(_LONGEST_LAP, max(0.4 * bar.length_mm, 200)) * (2 if bar.continuous else 1)
        if at_fault:
            wanted = max(laps[bar.id] + _LAP_STEP, round_up(laps[bar.id] * min(2, max(at_fault) ** 0.5), 10))
            longer[bar.id] = max(laps[bar.id], min(wanted, longest))
    chords = [bar.id for bar in joint.bars if bar.role == "chord" and not bar.continuous]
    longer |= dict.fromkeys(chords, max((longer[id] for id in chords), default=0))  # keeps a ridge symmetric
    return longer if longer != laps else None


def _changes(modelled: TrussJoint, proposed: TrussJoint) -> list[Note]:
    notes = []
    for before, after in zip(modelled.bars, proposed.bars, strict=True):
        if after.extended_mm:
            notes.append(note("bar_length_changed", member=after.id, change=after.extended_mm))
        shift = max(abs(a - b) for a, b in zip(before.walls_z, after.walls_z, strict=True))
        if shift > _MOVED:
            notes.append(note("bar_moved", member=after.id, shift=shift))
    return notes
