"""Analyses each truss that was given no forces, with the columns that it stands on."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field

import numpy as np

from checks.errors import InputError
from checks.mechanics.frame import Solution, solve
from checks.verdict import Note
from checks.wording.notes import note
from ifc_bridge.parts import Array, Element
from ifc_bridge.recognise.found import Structure
from service.analysis import cases, rows
from service.analysis.bents import Bent, bearings, find_bents, refuse_entangled
from service.analysis.columns import Column, Neighbours, find_columns
from service.analysis.layout import Joint, Layout, NotAnalysed, lay_out
from service.analysis.roof import Roof, find_roof
from service.analysis.settings import AnalysisSettings, Loads
from service.analysis.skeleton import Skeleton, build
from service.force_table import ForceRow

_SMALL_MOVEMENT = 1 / 50  # of the span, or of the columns' height
_OFF_PLANE = 25.0  # mm between a truss and the axis of its column
_UNBALANCED = 1e-4  # of the load
_LISTED = 3


@dataclass
class Analysis:
    rows: dict[Element, list[ForceRow]] = field(default_factory=lambda: defaultdict(list))
    notes: dict[str, list[Note]] = field(default_factory=lambda: defaultdict(list))  # by connection id
    totals: dict[str, Array] = field(default_factory=dict)  # by case: load and reaction, in world axes and N
    run_notes: list[Note] = field(default_factory=list)

    def tell(self, joints: Iterable[Joint], *notes: Note) -> None:
        for joint in joints:
            self.notes[joint.id] += notes


@dataclass(frozen=True)
class _Context:
    loads: Loads
    settings: AnalysisSettings
    trusses: list[Layout]  # all that carry roof, analysed or not
    around: Neighbours
    given: Collection[Element]


def analyse(
    structure: Structure, loads: Loads, settings: AnalysisSettings, given: Collection[Element] = ()
) -> Analysis:
    """`given` are the elements that have forces already. Their trusses and bases are left to those."""
    layouts, analysis = lay_out(structure), Analysis()
    if unknown := sorted(settings.trusses.keys() - {truss.id for truss in layouts}):
        raise InputError(
            f"Project file: the model has no truss {', '.join(unknown)}. `ligaco init` lists the ids."
        )
    waiting = [truss for truss in layouts if not _has_forces(truss, given)]
    roofed = [truss for truss in layouts if truss.is_upright and not settings.of(truss.id).bracing]
    for truss in (truss for truss in waiting if truss not in roofed):
        analysis.tell(truss.joints, note("analysis_no_roof", truss=truss.id))
    columns = find_columns(structure)
    context = _Context(loads, settings, roofed, Neighbours(structure.parts), given)
    for bent in find_bents(roofed, columns, settings):
        if all(truss in waiting for truss in bent.trusses):
            try:
                _analyse_bent(bent, context, analysis)
            except NotAnalysed as reason:
                analysis.tell((joint for truss in bent.trusses for joint in truss.joints), reason.note)
        elif any(truss in waiting for truss in bent.trusses):
            raise InputError(
                f"The trusses {bent.name} are one frame. Give forces for all of them, or for none."
            )
    for column in columns:
        if not _is_given(column, given) and column.base.id not in analysis.notes:
            analysis.notes[column.base.id].append(note("base_not_analysed"))
    analysis.run_notes = _run_notes(analysis, loads)
    return analysis


def _has_forces(truss: Layout, given: Collection[Element]) -> bool:
    """Forces from two sources do not balance at a node, nor share their combinations."""
    lacking = [piece for piece in truss.pieces if not any(bar.element in given for bar in piece.bars)]
    if 0 < len(lacking) < len(truss.pieces):
        missing = lacking[0].bars[0].element.global_id
        raise InputError(
            f"The truss {truss.id} has forces for some bars and not for {missing}, "
            "and the project file has [loads]. Give forces for all its bars or none, or remove [loads]."
        )
    return not lacking


def _is_given(column: Column, given: Collection[Element]) -> bool:
    return any(bar.element in given for bar in column.bars)


def _analyse_bent(bent: Bent, context: _Context, analysis: Analysis) -> None:
    refuse_entangled(bent, context.trusses)
    arrangements, notes = bearings(bent, context.settings)
    skeleton = build(bent)
    roof = find_roof(skeleton, context.trusses, context.around, context.settings)
    loads, combinations = cases.load_cases(skeleton, roof.strips, context.loads), cases.factors(context.loads)
    factors = np.array([[each.get(case, 0.0) for case in loads] for each in combinations.values()])
    fixed = context.settings.bases == "fixed"
    solutions = [
        solve(skeleton.frame(each, fixed_bases=fixed), [*loads.values()]) for each in arrangements.values()
    ]
    for solution in solutions:
        _refuse_unbalanced(bent, solution)
        notes += _movement(skeleton, solution, factors)
    names = [name + suffix for suffix in arrangements for name in combinations]
    forces = np.concatenate([rows.end_forces(solution, factors) for solution in solutions], axis=2)
    notes += _of_loads(skeleton, roof, context.loads)

    found = [row for piece in skeleton.panels for row in rows.of_piece(piece, skeleton, forces, names)]
    analysis.tell(skeleton.node_of, *notes)
    analysis.tell((joint for joint in roof.nodes if joint.is_support), note("support_loaded"))
    analysis.tell(roof.bent_panels, note("purlin_between_nodes"))
    analysis.tell((joint for joint in arrangements[""] if not joint.is_support), note("assumed_support"))
    for column in (column for column in bent.columns if not _is_given(column, context.given)):
        if reason := _left_out_of(column, bent, context):
            analysis.notes[column.base.id].append(reason)
        else:
            found += rows.of_column(column, skeleton, forces, names)
            lengthwise = "braced_lengthwise" if context.settings.braced_lengthwise else "lengthwise_wind"
            analysis.notes[column.base.id] += [*notes, note(lengthwise)]
    for element, row in found:
        analysis.rows[element].append(row)
    totals = np.stack([solutions[0].total_load, solutions[0].total_reaction], axis=1) @ bent.plane.axes
    for case, total in zip(loads, totals, strict=True):
        analysis.totals[case] = analysis.totals.get(case, 0) + total


def _refuse_unbalanced(bent: Bent, solution: Solution) -> None:
    if (
        np.abs(solution.total_load + solution.total_reaction).max()
        > 1 + _UNBALANCED * abs(solution.total_load).max()
    ):
        raise InputError(f"The reactions of {bent.name} miss its loads: it is nearly a mechanism.")


def _movement(skeleton: Skeleton, solution: Solution, factors: Array) -> list[Note]:
    """A frame held only by the bending of a chord is no mechanism, yet first order does not suit it."""
    moves = np.abs(np.einsum("kc,cnf->knf", factors, solution.displacements[:, :, [0, 2]])).max(axis=0)
    span, _, height = np.ptp(skeleton.points, axis=0)
    shares = moves / (height if skeleton.shafts else span, span)
    node = int(shares.max(axis=1).argmax())
    if shares.max() < _SMALL_MOVEMENT:
        return []
    return [note("large_movement", node=skeleton.names[node], movement=moves[node].max())]


def _of_loads(skeleton: Skeleton, roof: Roof, loads: Loads) -> list[Note]:
    bent, widths = skeleton.bent, [strip.width / 1000 for strip in roof.strips]
    area = sum(strip.width * (strip.high - strip.low) for strip in roof.strips) / 1e6
    width = " - ".join(dict.fromkeys(f"{each:.2f}" for each in (min(widths), max(widths))))
    notes = [note("first_order"), note("roof_carried", truss=bent.name, area=area, width=width)]
    has_walls = loads.wall_dead_kN_m2 or any(any(wind.walls_kN_m2) for wind in loads.wind)
    if has_walls and not all(cases.outer_shaft(skeleton, side) for side in (0, 1)):
        notes.append(note("walls_left_out", truss=bent.name))
    return notes if loads.wind else [*notes, note("no_wind")]


def _left_out_of(column: Column, bent: Bent, context: _Context) -> Note | None:
    known = {bar.element for truss in bent.trusses for piece in truss.pieces for bar in piece.bars}
    if others := context.around.touching(column, known):
        more = f" (+{len(others) - _LISTED})" if len(others) > _LISTED else ""
        return note(
            "column_carries_more", members=", ".join(each.global_id for each in others[:_LISTED]) + more
        )
    offset = float(np.abs(bent.plane.local(np.array([column.foot, column.top]))[:, 1]).max())
    return note("column_off_plane", offset=offset) if offset > _OFF_PLANE else None


def _run_notes(analysis: Analysis, loads: Loads) -> list[Note]:
    def in_kN(force: Array) -> str:
        return ", ".join(f"{each:.2f}" for each in (force / 1000).round(2) + 0.0)

    totals = [
        note("load_against_reaction", case=case, load=in_kN(load), reaction=in_kN(reaction))
        for case, (load, reaction) in analysis.totals.items()
    ]
    return [note("first_order"), *totals] if totals else [note("loads_unused")]
