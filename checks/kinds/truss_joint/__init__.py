"""Checks a truss node: each bar's end, what it is fastened to, and the node as a whole."""

from checks.kinds.assumptions import note_defaults, note_edition
from checks.kinds.truss_joint.bars import check_end_in_tension, check_section
from checks.kinds.truss_joint.bolts import check_bolts
from checks.kinds.truss_joint.ends import ends_of
from checks.kinds.truss_joint.gusset import check_free_edges, check_sections, check_under_bar
from checks.kinds.truss_joint.host import check_host
from checks.kinds.truss_joint.loading import load_cases
from checks.kinds.truss_joint.scope import is_in_scope, note_forces
from checks.kinds.truss_joint.welds import check_welds
from checks.ledger import Ledger
from checks.model.common import Codes
from checks.model.materials import steel
from checks.model.truss_joint import TrussJoint

_STRONG = steel("A572 Gr50")


def check_joint(joint: TrussJoint, codes: Codes) -> Ledger:
    ledger = Ledger()
    note_forces(ledger, joint)
    if not is_in_scope(ledger, joint):
        return ledger
    _check(ledger, joint, codes)
    if any(bar.steel.source == "default" and not bar.continuous for bar in joint.bars):
        # A stronger bar has a larger minimum force, so the weakest grade is not safe for all of the joint.
        bars = [
            bar.model_copy(update={"steel": _STRONG}) if bar.steel.source == "default" else bar
            for bar in joint.bars
        ]
        _check(ledger, joint.model_copy(update={"bars": tuple(bars)}), codes)
    _note_assumptions(ledger, joint, codes)
    return ledger


def _check(ledger: Ledger, joint: TrussJoint, codes: Codes) -> None:
    ends = ends_of(joint)
    loading = load_cases(joint, ends)
    ledger.cases = loading.names
    for end in ends:
        load = loading.on_node[end.bar.id]
        if end.bar.bolts:
            check_bolts(ledger, end, end.bar.bolts, load, codes)
        else:
            check_welds(ledger, end, load, joint.electrode)
        check_end_in_tension(ledger, end, load)
        check_under_bar(ledger, joint, end, ends, load)
    for bar in joint.bars:
        check_section(ledger, bar, loading)
    check_host(ledger, joint, ends, loading)
    if joint.gusset:
        check_sections(ledger, ends, loading)
        check_free_edges(ledger, ends, loading)


def _note_assumptions(ledger: Ledger, joint: TrussJoint, codes: Codes) -> None:
    steels = [(bar.id, bar.steel) for bar in joint.bars]
    steels += [("gusset", joint.gusset.steel)] if joint.gusset else []
    note_defaults(ledger, steels, joint.electrode if any(bar.welds for bar in joint.bars) else None)
    for bar in joint.bars:
        if bar.bolts and bar.bolts.grade.source == "default":
            ledger.note("default_bolt", grade=bar.bolts.grade.name)
        if bar.bolts and bar.bolts.threads_in_shear:
            ledger.note("threads_in_shear")
        if len(bar.walls_z) == 1:
            ledger.note("one_sided")
    ledger.note("node_only")
    note_edition(ledger, codes)
