import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from ifcopenshell.validate import validate_guid

from ifc_bridge.write import literals

from .samples import CHORD, PLATE, PURLIN, SCHEMAS, WEB, model, opened, outcome, properties, written


@pytest.mark.parametrize("schema", SCHEMAS)
def test_sets_read_back(tmp_path, schema):
    file = opened(written(tmp_path, model(schema), [outcome(notes=("No concrete.", "No weld."))]))
    verdict = {
        "Status": "pass",
        "Ratio": 0.5,
        "GoverningCheck": "bolt_shear",
        "Clause": "NBR 8800:2008, 6.3.3.2",
        "Combination": "ELU 1",
    }
    (group,) = file.by_type("IfcGroup")
    (assignment,) = file.by_type("IfcRelAssignsToGroup")
    assert (group.Name, assignment.RelatingGroup) == ("J1", group)
    assert [element.id() for element in assignment.RelatedObjects] == [CHORD, WEB, PLATE]
    assert [properties(element) for element in assignment.RelatedObjects] == [
        verdict | {"Connections": "J1"}
    ] * 3
    assert properties(file.by_id(PURLIN)) is None
    assert properties(group, "LigAco_Connection") == verdict | {
        "Id": "J1",
        "Kind": "truss_joint",
        "Origin": "modelled",
        "Truss": "T1",
        "PointX_mm": 1500,
        "PointY_mm": -2e-7,
        "PointZ_mm": 7.4e9,
        "Notes": "No concrete.\nNo weld.",
    }


@pytest.mark.parametrize(
    ("better", "worse"),
    [
        (("pass", 0.9), ("incomplete", 0.1)),
        (("incomplete", 0.9), ("unsupported", None)),
        (("unsupported", 0.9), ("fail", 0.2)),
        (("pass", 0.3), ("pass", 0.7)),
        (("incomplete", None), ("incomplete", 0.0)),
    ],
)
def test_an_element_takes_the_worst_of_its_connections(tmp_path, better, worse):
    outcomes = [
        outcome(id="J1", status=better[0], ratio=better[1], step_ids=(CHORD, WEB)),
        outcome(id="J2", status=worse[0], ratio=worse[1], step_ids=(CHORD, CHORD), combination="wind"),
    ]
    file = opened(written(tmp_path, model(), outcomes))
    chord, web = properties(file.by_id(CHORD)), properties(file.by_id(WEB))
    assert (chord["Status"], chord.get("Ratio")) == worse
    assert (chord["Combination"], chord["Connections"]) == ("wind", "J1, J2")
    assert (web["Status"], web.get("Ratio")) == better


@pytest.mark.parametrize("ratio", [None, math.inf])
def test_values_that_do_not_exist_are_left_out(tmp_path, ratio):
    file = opened(written(tmp_path, model(), [outcome(status="fail", ratio=ratio, truss=None)]))
    names = {single.Name for single in file.by_type("IfcPropertySingleValue")}
    assert "Status" in names
    assert names.isdisjoint({"Ratio", "Truss", "Notes"})


def test_text_too_long_for_a_label_stays_whole(tmp_path):
    file = opened(written(tmp_path, model(), [outcome(id="J" * 256)]))
    (identity,) = (single for single in file.by_type("IfcPropertySingleValue") if single.Name == "Id")
    assert (identity.NominalValue.is_a(), identity.NominalValue.wrappedValue) == ("IfcText", "J" * 256)
    assert file.by_type("IfcGroup")[0].Name == "J" * 255


def test_global_ids_are_valid_and_differ_between_projects(tmp_path):
    outcomes = [outcome(), outcome(id="J2", step_ids=(CHORD,))]
    global_ids = []
    for text in (model(), model().replace(b"00010'", b"00099'")):
        file = opened(written(tmp_path, text, outcomes))
        global_ids += [root.GlobalId for root in file.by_type("IfcRoot") if root.id() > 15]
    assert len(set(global_ids)) == len(global_ids) == 24
    assert not any(map(validate_guid, global_ids))


def test_escapes_follow_the_standard():
    assert literals.string("it's a\\b\nçã😀") == r"'it''s a\\b\X2\000A00E700E3\X0\\X4\0001F600\X0\'"


def test_reals_always_have_a_point():
    assert [literals.real(value) for value in (2, 1e-7, -1.5e22)] == ["2.0", "1.E-07", "-1.5E+22"]


SYNTAX = ["'", "\\", "\\S\\", "\\X2\\", ";", "#12", "/*", "*/", "ENDSEC;", "\r\n", "(", ",", "LigAco_Check"]


@settings(derandomize=True, max_examples=60, deadline=None, database=None)
@given(
    st.lists(
        st.sampled_from(SYNTAX) | st.characters(min_codepoint=1, max_codepoint=0xD7FF) | st.just("😀")
    ).map("".join)
)
def test_any_combination_name_survives_two_runs(tmp_path_factory, name):
    folder = tmp_path_factory.getbasetemp()
    first = written(folder, model(), [outcome(combination=name)])
    assert first.isascii()
    file = opened(first)
    assert properties(file.by_id(WEB))["Combination"] == name
    assert written(folder, first, [outcome(combination=name)]) == first
