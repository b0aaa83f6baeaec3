"""Decides which parts an element is, from its shape and from what the file says of it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np

from ifc_bridge.parts import Array, Bar, Bead, Block, Bolt, Element, Leftover, Plate, Rod
from ifc_bridge.read import frames, placing, planar, shapes, wording
from ifc_bridge.read.bars import LARGEST_HOLE, directed
from ifc_bridge.read.beads import measure_beads
from ifc_bridge.read.blocks import MASSIVE, less_openings, thickest, top_face
from ifc_bridge.read.bodies import Bodies
from ifc_bridge.read.bolts import Shank, measure_bolts
from ifc_bridge.read.labels import Label
from ifc_bridge.read.model import BrokenElement, Entity, Model
from ifc_bridge.read.plates import with_openings
from ifc_bridge.read.rods import bent_rods
from ifc_bridge.read.shapes import Form
from ifc_bridge.read.solids import Piece, Prism, all_points, fingerprint, localised

Part = Bar | Plate | Bolt | Rod | Bead | Block | Leftover
Measured = TypeVar("Measured")

_THICKEST_FLOOR_PLATE = 50.0  # mm; a thicker slab, wall or footing of no stated material is concrete
_WIDEST_TUBE = 400.0  # mm
_WIDEST_WASHER = 4  # diameters
_LONGEST_BOLT = 8  # diameters; a longer headed rod that nothing calls a bolt is an anchor
_UNTYPED_CLASSES = ("IfcBuildingElementProxy", "IfcDiscreteAccessory", "IfcFastener")


@dataclass(frozen=True)
class _Subject:
    """An element with its solids, in world coordinates."""

    entity: Entity
    element: Element
    label: Label
    placement: Array
    pieces: list[Piece]


class Roles:
    def __init__(self, model: Model) -> None:
        self._scale = model.millimetres
        self._bodies = Bodies(model)
        self._measured: dict[tuple[object, ...], Any] = {}
        self._openings: dict[int, list[Entity]] = {}
        for link in model.file.by_type("IfcRelVoidsElement"):
            if hasattr(link.RelatingBuildingElement, "is_a"):
                self._openings.setdefault(link.RelatingBuildingElement.id(), []).append(
                    link.RelatedOpeningElement
                )

    def parts_of(self, entity: Entity, element: Element, label: Label) -> Sequence[Part]:
        placement = self._bodies.placement(entity)
        pieces = self._bodies.pieces(entity, placement)
        solids = [piece for piece in pieces if piece.has_volume]
        is_bolt = entity.is_a("IfcMechanicalFastener") or (
            element.ifc_class in _UNTYPED_CLASSES and bool(wording.BOLT.search(label.name))
        )
        subject = _Subject(entity, element, label, placement, solids)
        if not is_bolt and entity.is_a("IfcFastener"):
            beads = self._beads(subject) if solids and len(solids) == len(pieces) else []
            return beads or [Leftover(element, "unmeasured_weld", self._points(entity, pieces))]
        if not solids:
            return [Leftover(element, "no_geometry", self._points(entity, pieces))]
        return (self._fasteners(subject) if is_bolt else []) or self._by_shape(subject)

    def whereabouts(self, entity: Entity) -> Array:
        """The origin of its placement, or nothing."""
        return self._bodies.placement(entity)[None, :3, 3] if entity.ObjectPlacement else np.empty((0, 3))

    def _points(self, entity: Entity, pieces: list[Piece]) -> Array:
        return all_points(pieces) if pieces else self.whereabouts(entity)

    def _once(
        self, measure: Callable[[list[Piece]], Measured], pieces: list[Piece], *, turning: bool = True
    ) -> tuple[Array, Measured]:
        """A frame, and what `measure` gives in that frame. Equal bodies share the result."""
        frame, local = localised(pieces, turning=turning)
        key = (measure, *fingerprint(local))
        result = self._measured.get(key)
        if result is None:
            result = self._measured[key] = measure(local)
        return frame, result

    def _beads(self, subject: _Subject) -> list[Bead]:
        frame, beads = self._once(measure_beads, subject.pieces)
        return [placing.place_bead(bead, subject.element, frame) for bead in beads]

    def _fasteners(self, subject: _Subject) -> Sequence[Part]:
        """Empty for a proxy that is called a bolt and does not look like one."""
        entity, label = subject.entity, subject.label
        element = replace(subject.element, grade=label.bolt_grade)
        frame, shanks = self._once(measure_bolts, subject.pieces)
        if not all(_looks_like_bolt(s) and s.length < _LONGEST_BOLT * s.diameter for s in shanks):
            frame, rods = self._once(bent_rods, subject.pieces)
            if rods:
                return [placing.place_rod(rod, element, frame) for rod in rods]
        if not entity.is_a("IfcMechanicalFastener") and not all(_looks_like_bolt(shank) for shank in shanks):
            return []
        stated = (getattr(source, "NominalDiameter", None) for source in (entity, label.type))
        nominal = self._millimetres(next(filter(None, stated), None))
        hole = self._millimetres(label.number("hole"))
        kind = f"{label.name} {label.description} {getattr(entity, 'PredefinedType', '')}"
        parts: list[Part] = []
        for shank in shanks:
            ends, diameter = (
                frames.apply(frame, np.array([shank.start, shank.end])),
                nominal or shank.diameter,
            )
            if wording.STUD.search(kind) and not wording.BOLT.search(kind):
                parts.append(Rod(element, ends, diameter, "headed"))
            elif shank.is_plain and (shank.diameter > diameter + 0.4 or label.number("nuts") == 0):
                parts.append(
                    Bolt(element, ends[0], ends[1], diameter, hole or shank.diameter, hole_only=True)
                )
            else:
                parts.append(Bolt(element, ends[0], ends[1], diameter, hole))
        return parts

    def _millimetres(self, length: float | None) -> float | None:
        return round(length * self._scale, 2) if length and length > 0 else None

    def _block(self, subject: _Subject, cutters: list[Piece]) -> Block:
        frame, (height, top) = self._once(top_face, subject.pieces, turning=False)
        top = less_openings(planar.mapped(top, np.eye(2), frame[:2, 3]), height + frame[2, 3], cutters)
        return Block(subject.element, all_points(subject.pieces), top)

    def _by_shape(self, subject: _Subject) -> Sequence[Part]:
        element, pieces = subject.element, subject.pieces
        substance = wording.substance(element.grade)
        if substance == "other":
            return [Leftover(element, "not_steel", all_points(pieces))]
        openings = self._openings.get(element.step_id, [])
        cutters = [
            p for opening in openings for p in self._bodies.pieces(opening, self._bodies.placement(opening))
        ]
        if substance == "concrete":
            return [self._block(subject, cutters)]
        frame, form = self._once(shapes.measure, pieces)
        if _is_concrete(subject.entity, form, substance == "steel"):
            return [self._block(subject, cutters)]
        if isinstance(form, Plate):
            plate = placing.place_plate(form, element, frame)
            return [with_openings(plate, cutters) if cutters else plate]
        if not all(_is_bolt_hole(cutter) for cutter in cutters):
            if not (voided := self._bodies.voided(subject.entity, openings, subject.placement)):
                raise BrokenElement("the openings leave nothing of the element")
            frame, form = self._once(shapes.measure, voided)
        return _placed(form, frame, subject)


def _placed(form: Form, frame: Array, subject: _Subject) -> Sequence[Part]:
    element, first = subject.element, subject.pieces[0]
    if isinstance(form, Bar):
        extrusion = first.matrix[:3, :3] @ first.solid.extrusion if first.solid.extrusion else None
        bar = placing.place_bar(form, element, frame, first.profile_name or subject.label.section_name)
        return [directed(bar, subject.placement[:3, 3], extrusion)]
    if isinstance(form, Plate):
        return [placing.place_plate(form, element, frame)]
    if not isinstance(form, list):
        return [Leftover(element, "unknown_shape", all_points(subject.pieces))]
    rods = [placing.place_rod(rod, element, frame) for rod in form]
    path, diameter = rods[0].path, rods[0].diameter
    if rods[0].end == "headed" and np.linalg.norm(path[-1] - path[0]) < _LONGEST_BOLT * diameter:
        return [Bolt(replace(element, grade=subject.label.bolt_grade), path[0], path[-1], diameter)]
    return rods


def _is_concrete(entity: Entity, form: Form, called_steel: bool) -> bool:
    """For an element whose material does not say so."""
    if isinstance(form, list) or (
        isinstance(form, Bar) and form.section.shape not in ("flat", "rod", "other")
    ):
        return False
    limit = MASSIVE
    thickness: float | None
    if isinstance(form, Bar):
        thickness = thickest(form.outline) if form.section.shape == "other" else form.section.thickness_mm
        # Some exporters leave out a tube's inside, so a long solid needs more to be taken for concrete.
        if form.length > 4 * thickness and (called_steel or form.section.shape == "rod"):
            limit = math.inf if called_steel else _WIDEST_TUBE
    else:
        thickness = form.thickness if isinstance(form, Plate) else None
    if not called_steel and any(map(entity.is_a, wording.CONCRETE_CLASSES)):
        return thickness is None or thickness > _THICKEST_FLOOR_PLATE
    return form == "massive" if thickness is None else thickness >= limit


def _looks_like_bolt(shank: Shank) -> bool:
    return shank.is_round and shank.diameter < shank.length and shank.widest < _WIDEST_WASHER * shank.diameter


def _is_bolt_hole(cutter: Piece) -> bool:
    if not isinstance(cutter.solid, Prism) or not frames.keeps_lengths(cutter.matrix):
        return False
    circle = planar.circle_of(cutter.solid.profile.exterior)
    return circle is not None and circle.diameter <= LARGEST_HOLE
