"""Writes small IFC4 analysis models, in metres and kilonewtons."""

import ifcopenshell
import ifcopenshell.guid

FIXED = (True,) * 6
PINNED = (True, True, True, False, False, False)


class Builder:
    """Every member is a 200 x 100 x 6 x 10 I of A36 unless it is given another profile."""

    def __init__(self):
        self.file = file = ifcopenshell.file(schema="IFC4")
        self.units = file.createIfcUnitAssignment(
            [
                file.createIfcSIUnit(None, "LENGTHUNIT", None, "METRE"),
                file.createIfcSIUnit(None, "FORCEUNIT", "KILO", "NEWTON"),
            ]
        )
        self.add("IfcProject", UnitsInContext=self.units)
        self.profile = file.createIfcIShapeProfileDef("AREA", "I200", None, 0.1, 0.2, 0.006, 0.01)

    def add(self, kind, **attributes):
        return self.file.create_entity(kind, GlobalId=ifcopenshell.guid.new(), **attributes)

    def vertex(self, point):
        return self.file.createIfcVertexPoint(self.file.createIfcCartesianPoint([float(c) for c in point]))

    def shape(self, item):
        topology = self.file.createIfcTopologyRepresentation(None, "Reference", None, [item])
        return self.file.createIfcProductDefinitionShape(None, None, [topology])

    def condition(self, held):
        values = [
            self.file.createIfcBoolean(each)
            if isinstance(each, bool)
            else self.file.createIfcLinearStiffnessMeasure(each)
            for each in held
        ]
        return self.file.createIfcBoundaryNodeCondition(None, *values)

    def node(self, point, held=None):
        return self.add(
            "IfcStructuralPointConnection",
            Representation=self.shape(self.vertex(point)),
            AppliedCondition=held and self.condition(held),
        )

    def member(self, *nodes, axis=(0, 0, 1), kind="RIGID_JOINED_MEMBER", profile=None):
        """From the first node to the last, through the others."""
        file = self.file
        ends = [node.Representation.Representations[0].Items[0] for node in (nodes[0], nodes[-1])]
        member = self.add(
            "IfcStructuralCurveMember",
            Representation=self.shape(file.createIfcEdge(*ends)),
            PredefinedType=kind,
            Axis=file.createIfcDirection([float(c) for c in axis]),
        )
        for node in nodes:
            self.add(
                "IfcRelConnectsStructuralMember",
                RelatingStructuralMember=member,
                RelatedStructuralConnection=node,
            )
        part = file.createIfcMaterialProfile(
            None, None, file.createIfcMaterial("A36"), profile or self.profile
        )
        profiles = file.createIfcMaterialProfileSet(None, None, [part])
        self.add("IfcRelAssociatesMaterial", RelatedObjects=[member], RelatingMaterial=profiles)
        return member

    def case(self, name, weight=0.0):
        return self.add(
            "IfcStructuralLoadCase",
            Name=name,
            PredefinedType="LOAD_CASE",
            SelfWeightCoefficients=(0.0, 0.0, -weight),
        )

    def combination(self, name, factors, **attributes):
        group = self.add("IfcStructuralLoadGroup", Name=name, PredefinedType="LOAD_COMBINATION", **attributes)
        for case, factor in factors.items():
            self.add(
                "IfcRelAssignsToGroupByFactor", RelatedObjects=[case], RelatingGroup=group, Factor=factor
            )
        return group

    def activity(self, kind, group, target, load, **attributes):
        activity = self.add(kind, AppliedLoad=load, **{"GlobalOrLocal": "GLOBAL_COORDS"} | attributes)
        self.add(
            "IfcRelConnectsStructuralActivity", RelatingElement=target, RelatedStructuralActivity=activity
        )
        if group:
            self.add("IfcRelAssignsToGroup", RelatedObjects=[activity], RelatingGroup=group)

    def force(self, values):
        return self.file.createIfcStructuralLoadSingleForce(None, *map(float, values))

    def push(self, case, target, *values, **attributes):
        self.activity("IfcStructuralPointAction", case, target, self.force(values), **attributes)

    def spread(self, case, member, *values, **attributes):
        load = self.file.createIfcStructuralLoadLinearForce(None, *map(float, values))
        self.activity("IfcStructuralCurveAction", case, member, load, PredefinedType="CONST", **attributes)

    def result(self, case, member, length, head, tail, linear=True):
        group = self.add("IfcStructuralResultGroup", ResultForLoadGroup=case, IsLinear=linear)
        forces = [self.force(head), self.force(tail)]
        load = self.file.createIfcStructuralLoadConfiguration(None, forces, [[0.0], [float(length)]])
        self.activity("IfcStructuralCurveReaction", group, member, load, PredefinedType="DISCRETE")

    def write(self, folder):
        path = folder / "analysis.ifc"
        self.file.write(str(path))
        return path
