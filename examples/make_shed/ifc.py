"""Writes solids as an IFC file, in one of the ways that exporters do."""

import random
import uuid
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

import ifcopenshell
import ifcopenshell.guid
import numpy as np
from numpy.typing import ArrayLike

from examples.make_shed.solids import Profile, Solid

Entity = Any
_MILLIMETRES = {"mm": 1.0, "m": 1000.0, "inch": 25.4}


@dataclass(frozen=True)
class Style:
    schema: Literal["IFC2X3", "IFC4", "IFC4X3"] = "IFC4"
    unit: Literal["mm", "m", "inch"] = "mm"
    geometry: Literal["parametric", "outline", "mapped", "faceted", "tessellated"] = "parametric"
    turn_deg: float = 0  # of the whole shed, about the vertical
    shift_mm: tuple[float, float, float] = (0, 0, 0)
    classes: tuple[str, ...] = ()  # each element takes one of these at random, in place of its own
    named: bool = True  # or else no element or profile has a name


def _prism_loops(low: list[Any], high: list[Any]) -> list[list[Any]]:
    return [low[::-1], high] + [[low[i - 1], low[i], high[i], high[i - 1]] for i in range(len(low))]


class _Writer:
    def __init__(self, style: Style) -> None:
        self.style, self.file = style, ifcopenshell.file(schema=style.schema)
        self.new, self.scale = self.file.create_entity, 1 / _MILLIMETRES[style.unit]
        self.shapes: dict[object, list[Entity]] = {}
        self.identity = self.placement((0, 0, 0))
        self.context = self.new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.identity)
        maker = self.new("IfcOrganization", Name="LigAco examples")
        user = self.new("IfcPersonAndOrganization", self.new("IfcPerson", FamilyName="Example"), maker)
        tool = self.new("IfcApplication", maker, "1", "make_shed", "make_shed")
        self.history = self.new("IfcOwnerHistory", user, tool, None, "NOCHANGE", CreationDate=0)

    def root(self, ifc_class: str, key: str, **attributes: Any) -> Entity:
        guid = ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, f"{ifc_class} {key}").hex)
        return self.new(ifc_class, GlobalId=guid, OwnerHistory=self.history, **attributes)

    def point(self, coordinates: ArrayLike) -> Entity:
        return self.new(
            "IfcCartesianPoint", (np.round(np.asarray(coordinates) * self.scale, 7) + 0.0).tolist()
        )

    def direction(self, ratios: ArrayLike) -> Entity:
        return self.new("IfcDirection", (np.asarray(ratios).round(10) + 0.0).tolist())

    def placement(
        self, origin: ArrayLike, axis: ArrayLike = (0, 0, 1), x_axis: ArrayLike = (1, 0, 0)
    ) -> Entity:
        return self.new(
            "IfcAxis2Placement3D", self.point(origin), self.direction(axis), self.direction(x_axis)
        )

    def units(self) -> Entity:
        prefix = "MILLI" if self.style.unit == "mm" else None
        unit = self.new("IfcSIUnit", None, "LENGTHUNIT", prefix, "METRE")
        if self.style.unit == "inch":
            factor = self.new("IfcMeasureWithUnit", self.new("IfcLengthMeasure", 0.0254), unit)
            length = self.new("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
            unit = self.new("IfcConversionBasedUnit", length, "LENGTHUNIT", "inch", factor)
        return self.new(
            "IfcUnitAssignment", [unit, self.new("IfcSIUnit", None, "PLANEANGLEUNIT", None, "RADIAN")]
        )

    def profile(self, profile: Profile) -> Entity:
        name = profile.name if self.style.named else None
        if profile.entity and self.style.geometry != "outline":
            centre = self.new("IfcAxis2Placement2D", self.point((0, 0)))
            sizes = {name: size * self.scale for name, size in profile.sizes}
            return self.new(profile.entity, "AREA", name, centre, **sizes)
        points = [self.point(corner) for corner in profile.outline]
        return self.new(
            "IfcArbitraryClosedProfileDef",
            "AREA",
            name,
            self.new("IfcPolyline", [*points, points[0]]),
        )

    def brep(self, solid: Solid) -> Entity:
        low, high = ([self.point((x, y, z)) for x, y in solid.profile.outline] for z in (0, solid.length))
        faces = [
            self.new("IfcFace", [self.new("IfcFaceOuterBound", self.new("IfcPolyLoop", loop), True)])
            for loop in _prism_loops(low, high)
        ]
        return self.new("IfcFacetedBrep", self.new("IfcClosedShell", faces))

    def face_set(self, solid: Solid) -> Entity:
        corners = [(x, y, z) for z in (0, solid.length) for x, y in solid.profile.outline]
        points = self.new("IfcCartesianPointList3D", np.round(np.array(corners) * self.scale, 7).tolist())
        count = len(solid.profile.outline)
        low, high = (list(range(first, first + count)) for first in (1, count + 1))
        faces = [self.new("IfcIndexedPolygonalFace", loop) for loop in _prism_loops(low, high)]
        return self.new("IfcPolygonalFaceSet", Coordinates=points, Faces=faces)

    def body(self, kind: str, item: Entity) -> Entity:
        return self.new("IfcShapeRepresentation", self.context, "Body", kind, [item])

    def shape(self, solid: Solid) -> tuple[str, Entity]:
        """The representation's type and its one item."""
        if solid.path:
            line = self.new("IfcPolyline", [self.point(corner) for corner in solid.path])
            radius = dict(solid.profile.sizes)["Radius"] * self.scale
            return "AdvancedSweptSolid", self.new(
                "IfcSweptDiskSolid", line, radius, None, 0.0, len(solid.path) - 1.0
            )
        if self.style.geometry == "tessellated" and self.style.schema != "IFC2X3":  # which has no face sets
            return "Tessellation", self.face_set(solid)
        if self.style.geometry in ("faceted", "tessellated"):
            return "Brep", self.brep(solid)
        profile, up = self.profile(solid.profile), self.direction((0, 0, 1))
        item = self.new(
            "IfcExtrudedAreaSolid", profile, self.identity, up, round(solid.length * self.scale, 7)
        )
        if self.style.geometry != "mapped":
            return "SweptSolid", item
        source = self.new("IfcRepresentationMap", self.identity, self.body("SweptSolid", item))
        target = self.new("IfcCartesianTransformationOperator3D", LocalOrigin=self.point((0, 0, 0)))
        return "MappedRepresentation", self.new("IfcMappedItem", source, target)

    def element(self, solid: Solid, parent: Entity) -> Entity:
        key = (solid.profile, round(solid.length, 3))
        if key not in self.shapes:
            self.shapes[key] = list(self.shape(solid))
        ifc_class = random.Random(solid.tag).choice(self.style.classes or [solid.ifc_class])
        element = self.root(
            ifc_class,
            solid.tag,
            Name=solid.profile.name if self.style.named else None,
            Tag=solid.tag,
            ObjectPlacement=self.new(
                "IfcLocalPlacement", parent, self.placement(solid.origin, solid.axis, solid.x_axis)
            ),
            Representation=self.new("IfcProductDefinitionShape", None, None, [self.body(*self.shapes[key])]),
        )
        if ifc_class == "IfcFooting":
            element.PredefinedType = "PAD_FOOTING"
        if ifc_class == solid.ifc_class == "IfcMechanicalFastener":
            element.NominalDiameter = 2 * dict(solid.profile.sizes)["Radius"] * self.scale
            element.NominalLength = solid.length * self.scale
        return element


def write_ifc(solids: list[Solid], path: Path, style: Style) -> None:
    writer = _Writer(style)
    turn = np.radians(style.turn_deg)
    on_site = writer.placement(style.shift_mm, x_axis=(np.cos(turn), np.sin(turn), 0))
    ground = writer.new("IfcLocalPlacement", None, on_site)
    project = writer.root("IfcProject", "", Name="Galpão de exemplo", RepresentationContexts=[writer.context])
    project.UnitsInContext = writer.units()
    building = writer.root(
        "IfcBuilding", "", Name="Galpão", ObjectPlacement=ground, CompositionType="ELEMENT"
    )
    writer.root("IfcRelAggregates", "", RelatingObject=project, RelatedObjects=[building])
    by_material = defaultdict(list)
    for solid in solids:
        by_material[solid.material].append(writer.element(solid, ground))
    for name, elements in by_material.items():
        material = writer.new("IfcMaterial", name)
        writer.root("IfcRelAssociatesMaterial", name, RelatedObjects=elements, RelatingMaterial=material)
    everything = [element for elements in by_material.values() for element in elements]
    writer.root(
        "IfcRelContainedInSpatialStructure", "", RelatedElements=everything, RelatingStructure=building
    )
    writer.file.header.file_name.name = path.name
    writer.file.header.file_name.time_stamp = "2026-01-01T00:00:00"
    writer.file.write(str(path))
