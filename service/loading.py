"""The load stage: gives each connection the forces of its members, and the project's concrete."""

import unicodedata
from collections import defaultdict
from dataclasses import replace

from checks.errors import InputError
from checks.model.column_base import ColumnBase, Concrete
from checks.model.common import Force
from checks.verdict import Note
from checks.wording.notes import note
from ifc_bridge.parts import Element
from ifc_bridge.recognise.found import Found, Station
from service.force_table import ForceRow, ForceTable
from service.inputs import Project

_COMPONENTS = ("N_kN", "Vy_kN", "Vz_kN", "T_kNm", "My_kNm", "Mz_kNm")
_STATION_PLAY = 150.0  # mm; an analysis model's stations and the cut bar do not agree more closely
_LISTED = 5

Rows = dict[Element, list[ForceRow]]


def match_rows(table: ForceTable, elements: tuple[Element, ...]) -> tuple[Rows, list[Note]]:
    """By GlobalId, else by Tag, else by Name."""
    keys: list[dict[str, list[Element]]] = [defaultdict(list) for _ in range(3)]
    for element in elements:
        for index, key in zip(keys, (element.global_id, element.tag, element.name), strict=True):
            index[unicodedata.normalize("NFC", key).replace("\xa0", " ").strip()].append(element)
    rows: Rows = defaultdict(list)
    unmatched: dict[str, int] = {}
    for row in table.rows:
        matches = next((index[row.member] for index in keys if row.member in index), [])
        if len(matches) > 1:
            raise InputError(
                f"Force table, row {row.line}: {len(matches)} elements go by {row.member!r}. "
                "Name the member by a GlobalId or Tag that only it has."
            )
        if matches:
            rows[matches[0]].append(row)
        else:
            unmatched.setdefault(row.member, row.line)
    if not unmatched:
        return rows, []
    members = ", ".join(list(unmatched)[:_LISTED]) + (
        f" (+{len(unmatched) - _LISTED})" * (len(unmatched) > _LISTED)
    )
    return rows, [note("unmatched_rows", row=min(unmatched.values()), members=members)]


def load(found: Found, rows: Rows, absent_columns: tuple[str, ...], project: Project) -> Found:
    model, notes = found.model, list(found.notes)
    if model is None:
        return found
    forces: dict[str, tuple[Force, ...]] = {}
    for id in dict.fromkeys(station.bar_id for station in found.stations):
        stations = [station for station in found.stations if station.bar_id == id]
        forces[id] = _of_member(stations, rows, notes)
    if absent_columns and any(forces.values()):
        notes.append(note("absent_columns", columns=", ".join(absent_columns)))
    if isinstance(model, ColumnBase):
        column = model.column.model_copy(update={"forces": forces[model.column.id]})
        model = model.model_copy(update={"column": column, "concrete": _concrete(model.concrete, project)})
    else:
        bars = tuple(bar.model_copy(update={"forces": forces[bar.id]}) for bar in model.bars)
        model = model.model_copy(update={"bars": bars})
    return replace(found, model=model, notes=tuple(notes))


def _concrete(modelled: Concrete | None, project: Project) -> Concrete | None:
    fck = project.concrete.fck_MPa
    if fck is None or (modelled and modelled.source != "default"):
        return modelled
    return (modelled or Concrete(fck_MPa=fck)).model_copy(update={"fck_MPa": fck, "source": "project"})


def _of_member(stations: list[Station], rows: Rows, notes: list[Note]) -> tuple[Force, ...]:
    """A pair carries the sum of its two bars. One without forces is not taken as unloaded."""
    each = [_at_station(station, rows.get(station.element, [])) for station in stations]
    forces: list[Force] = []
    for name in dict.fromkeys(name for by_combination in each for name in by_combination):
        given = [by_combination[name] for by_combination in each if name in by_combination]
        if len(given) < len(stations):
            known = next(
                s for s, by_combination in zip(stations, each, strict=True) if name in by_combination
            )
            notes.append(note("pair_doubled", member=known.element.global_id))
            given *= 2
        forces += given[0] if len(given) == 1 else [_sum(a, b) for a in given[0] for b in given[1]]
    return tuple(dict.fromkeys(forces))


def _sum(one: Force, other: Force) -> Force:
    """The two bars' own axes may be opposed, so all but the axial force add by size."""
    sizes = {name: abs(getattr(one, name)) + abs(getattr(other, name)) for name in _COMPONENTS}
    return one.model_copy(update=sizes | {"N_kN": one.N_kN + other.N_kN})


def _at_station(station: Station, rows: list[ForceRow]) -> dict[str, list[Force]]:
    """For each combination: the rows for this end, or for both sides of a node that the bar runs through.

    Rows for the whole member stand in where no station is near. A station farther away says nothing.
    """
    by_combination = defaultdict(list)
    for row in rows:
        by_combination[row.force.combination].append(row)
    low, high = station.span[0] - _STATION_PLAY, station.span[1] + _STATION_PLAY
    forces = {}
    for name, given in by_combination.items():
        whole = [row.force for row in given if row.at is None]
        placed = [(_distance(row.at, station), row.force) for row in given if row.at is not None]
        near = [(at - station.at, force) for at, force in placed if low <= at <= high]
        if station.through:
            sides = [
                _nearest([(abs(at), f) for at, f in near if sign * at > -_STATION_PLAY]) for sign in (-1, 1)
            ]
            chosen = [force for side in sides for force in side or whole] if whole or all(sides) else []
        else:
            here = _nearest([(abs(at), force) for at, force in near]) or whole
            chosen = [_largest(here, station, name)] if here else []
        if chosen:
            forces[name] = chosen
    return forces


def _distance(at: str | float, station: Station) -> float:
    return at if not isinstance(at, str) else 0.0 if at == "start" else station.length


def _nearest(rows: list[tuple[float, Force]]) -> list[Force]:
    least = min((distance for distance, _ in rows), default=0)
    return [force for distance, force in rows if distance <= least + 1]


def _largest(forces: list[Force], station: Station, combination: str) -> Force:
    """The envelope of rows that all claim one end."""
    if min(force.N_kN for force in forces) < 0 < max(force.N_kN for force in forces):
        raise InputError(
            f"Force table: {station.element.global_id} has both tension and compression at one end in "
            f"combination {combination!r}. Give them as two combinations."
        )
    return forces[0].model_copy(
        update={name: max((getattr(f, name) for f in forces), key=abs) for name in _COMPONENTS}
    )
