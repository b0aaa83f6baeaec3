"""Reads every physical element of a file."""

import logging
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from ifc_bridge.parts import Bar, Bead, Block, Bolt, Element, Leftover, Parts, Plate, Rod
from ifc_bridge.read.bodies import body_of
from ifc_bridge.read.damage import Damage, find_damage
from ifc_bridge.read.labels import Labels
from ifc_bridge.read.model import Entity, Model, open_model
from ifc_bridge.read.roles import Part, Roles

_log = logging.getLogger(__name__)


def read_parts(path: Path) -> Parts:
    """Raises `InputError` for a file that cannot be used. A broken element becomes a `Leftover`."""
    model = open_model(path)
    labels, roles, damage = Labels(model), Roles(model), find_damage(model, path)
    found: dict[type, list[Any]] = {kind: [] for kind in (Bar, Plate, Bolt, Rod, Bead, Block, Leftover)}
    with np.errstate(divide="raise", invalid="raise", over="raise"):
        for entity in _physical_elements(model):
            for part in _read_element(entity, labels, roles, damage):
                found[type(part)].append(part)
    found[Leftover] += [Leftover(element, "unreadable", np.empty((0, 3))) for element in damage.lost]
    return Parts(model.file.schema, *map(tuple, found.values()))


def _physical_elements(model: Model) -> list[Entity]:
    file = model.file
    skipped = {e.id() for kind in ("IfcFeatureElement", "IfcVirtualElement") for e in file.by_type(kind)}
    for link in file.by_type("IfcRelAggregates"):
        with suppress(AttributeError, TypeError, RuntimeError):
            if link.RelatedObjects and body_of(link.RelatingObject) is None:
                skipped.add(link.RelatingObject.id())
    return sorted((e for e in file.by_type("IfcElement") if e.id() not in skipped), key=lambda e: e.id())


def _read_element(entity: Entity, labels: Labels, roles: Roles, damage: Damage) -> Sequence[Part]:
    grade = ""
    try:
        label = labels.of(entity)
        grade = label.grade
        if entity.id() not in damage.spoilt:
            return roles.parts_of(entity, _element(entity, grade), label)
    except Exception:  # a malformed entity can fail in any way, and must not stop the rest
        _log.debug("Element #%d is unreadable", entity.id(), exc_info=True)
    points = np.empty((0, 3))
    with suppress(Exception):
        points = roles.whereabouts(entity)
    return [Leftover(_element(entity, grade), "unreadable", points)]


def _element(entity: Entity, grade: str) -> Element:
    global_id, name, tag = (str(entity.get_argument(index) or "") for index in (0, 2, 7))
    return Element(entity.id(), global_id, entity.is_a(), name, tag, grade)
