"""A small model as STEP text, outcomes to write into it, and ways to read them back."""

from dataclasses import replace

import ifcopenshell
from ifcopenshell.util.element import get_pset

from ifc_bridge.write import Outcome, write_checked

SCHEMAS = ["IFC2X3", "IFC4", "IFC4X3_ADD2"]
CHORD, WEB, PLATE, PURLIN = 11, 12, 13, 14


def model(schema="IFC4", extra=b""):
    """A valid file with four elements. `extra` goes at the end of its data."""
    old = schema == "IFC2X3"
    owner, predefined_type = ("#9", "") if old else ("$", ",$")
    history = [
        "#5=IFCPERSON($,'Silva',$,$,$,$,$,$);",
        "#6=IFCORGANIZATION($,'Oficina',$,$,$);",
        "#7=IFCPERSONANDORGANIZATION(#5,#6,$);",
        "#8=IFCAPPLICATION(#6,'3','Modeller','M');",
        "#9=IFCOWNERHISTORY(#7,#8,$,.NOCHANGE.,$,$,$,1700000000);",
    ]
    elements = {CHORD: "IFCBEAM", WEB: "IFCMEMBER", PLATE: "IFCPLATE", PURLIN: "IFCBEAM"}
    lines = [
        "ISO-10303-21;",
        "HEADER;",
        "FILE_DESCRIPTION(('Sample'),'2;1');",
        "FILE_NAME('shed.ifc','2024-01-01T00:00:00',('a'),('b'),'c','d','e');",
        f"FILE_SCHEMA(('{schema}'));",
        "ENDSEC;",
        "DATA;",
        "#1=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);",
        "#2=IFCUNITASSIGNMENT((#1));",
        "#3=IFCCARTESIANPOINT((0.,0.,0.));",
        "#4=IFCAXIS2PLACEMENT3D(#3,$,$);",
        *(history if old else []),
        "#15=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#4,$);",
        f"#10=IFCPROJECT('{10:022}',{owner},'Shed',$,$,$,$,(#15),#2);",
        *(
            f"#{n}={kind}('{n:022}',{owner},'P{n}',$,$,$,$,${predefined_type});"
            for n, kind in elements.items()
        ),
        "",
    ]
    return "\n".join(lines).encode() + extra + b"ENDSEC;\nEND-ISO-10303-21;\n"


def outcome(**changes):
    plain = Outcome(
        id="J1",
        kind="truss_joint",
        status="pass",
        origin="modelled",
        ratio=0.5,
        governing_check="bolt_shear",
        clause="NBR 8800:2008, 6.3.3.2",
        combination="ELU 1",
        truss="T1",
        point_mm=(1500.0, -2e-7, 7.4e9),
        step_ids=(CHORD, WEB, PLATE),
        notes=(),
    )
    return replace(plain, **changes)


def written(folder, text, outcomes):
    (folder / "source.ifc").write_bytes(text)
    write_checked(folder / "source.ifc", outcomes, folder / "checked.ifc")
    return (folder / "checked.ifc").read_bytes()


def opened(text):
    return ifcopenshell.file.from_string(text.decode("latin-1"))


def properties(entity, name="LigAco_Check"):
    found = get_pset(entity, name, should_inherit=False)
    return found and {key: value for key, value in found.items() if key != "id"}
