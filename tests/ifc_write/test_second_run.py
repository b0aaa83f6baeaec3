import re
from collections import Counter

import pytest
from ifcopenshell import guid

from .samples import CHORD, PURLIN, SCHEMAS, WEB, model, opened, outcome, properties, written

OUTCOMES = [outcome(combination="Combinação d'água"), outcome(id="J2", step_ids=(CHORD, PURLIN))]


def census(text):
    return Counter(entity.is_a() for entity in opened(text))


def dangling(text):
    return set(re.findall(rb"#(\d+)", text)) - set(re.findall(rb"#(\d+)\s*=", text))


def set_named(file, name):
    return next(found for found in file.by_type("IfcPropertySet") if found.Name == name)


@pytest.mark.parametrize("schema", SCHEMAS)
def test_a_second_run_gives_what_a_first_would(tmp_path, schema):
    first = written(tmp_path, model(schema), OUTCOMES)
    assert written(tmp_path, first, OUTCOMES[::-1]) == first
    changed = [outcome(id="J3", status="fail", ratio=1.2)]
    assert written(tmp_path, first, changed) == written(tmp_path, model(schema), changed)


@pytest.mark.parametrize("schema", SCHEMAS)
def test_after_another_tool_renumbered_and_reformatted(tmp_path, schema):
    first = written(tmp_path, model(schema), OUTCOMES)
    saved = opened(first).to_string().encode()
    saved = re.sub(rb"#(\d+)", lambda match: b"#%d" % (500 - int(match[1])), saved)
    saved = saved.replace(b"=IFC", b" = IFC").replace(b",$,", b" , /* unset */ $,\n  ")
    moved = [
        outcome(status="fail", step_ids=(500 - CHORD, 500 - WEB)),
        outcome(id="J2", step_ids=(500 - CHORD,)),
    ]
    second = written(tmp_path, saved, moved)
    file = opened(second)
    assert properties(file.by_id(500 - WEB))["Status"] == "fail"
    assert properties(file.by_id(500 - PURLIN)) is None
    assert not dangling(second)
    assert written(tmp_path, second, moved) == second
    assert census(written(tmp_path, saved, [])) == census(model(schema))


@pytest.mark.parametrize("schema", SCHEMAS)
def test_a_group_that_someone_annotated_is_reused_or_emptied(tmp_path, schema):
    file = opened(written(tmp_path, model(schema), OUTCOMES))
    group = file.by_type("IfcGroup")[0]
    remark = file.createIfcPropertySingleValue("Remark", None, file.createIfcLabel("seen"))
    review = file.createIfcPropertySet(guid.new(), group.OwnerHistory, "Review", None, [remark])
    file.createIfcRelDefinesByProperties(guid.new(), group.OwnerHistory, None, None, [group], review)
    annotated = file.to_string().encode()

    second = written(tmp_path, annotated, OUTCOMES)
    assert census(second) == census(annotated)
    assert written(tmp_path, second, OUTCOMES) == second
    file = opened(second)
    assert properties(file.by_id(group_id := review_target(file)), "LigAco_Connection")["Id"] == "J1"

    without = written(tmp_path, second, OUTCOMES[1:])
    file = opened(without)
    assert not dangling(without)
    assert properties(file.by_id(group_id), "Review") == {"Remark": "seen"}
    assert properties(file.by_id(group_id), "LigAco_Connection") is None
    assert file.by_id(group_id).IsGroupedBy


def review_target(file):
    (relation,) = file.get_inverse(set_named(file, "Review"))
    return relation.RelatedObjects[0].id()


def test_a_property_that_another_set_shares_stays(tmp_path):
    file = opened(written(tmp_path, model(), OUTCOMES))
    status = set_named(file, "LigAco_Check").HasProperties[0]
    file.createIfcPropertySet(guid.new(), None, "Theirs", None, [status])
    second = opened(written(tmp_path, file.to_string().encode(), []))
    assert [single.Name for single in second.by_type("IfcPropertySingleValue")] == ["Status"]
    assert [found.Name for found in second.by_type("IfcPropertySet")] == ["Theirs"]


def test_a_set_moved_onto_a_type_loses_its_name(tmp_path):
    file = opened(written(tmp_path, model(), [outcome()]))
    file.createIfcBeamType(guid.new(), Name="B", HasPropertySets=[set_named(file, "LigAco_Check")])
    second = written(tmp_path, file.to_string().encode(), [outcome(status="fail")])
    result = opened(second)
    assert result.by_type("IfcBeamType")[0].HasPropertySets[0].Name == "LigAco_Outdated"
    assert properties(result.by_id(WEB))["Status"] == "fail"
    assert max(Counter(root.GlobalId for root in result.by_type("IfcRoot")).values()) == 1
    assert not dangling(second)
    assert written(tmp_path, second, [outcome(status="fail")]) == second


def test_a_property_that_someone_added_to_our_set_stays_on_the_element(tmp_path):
    file = opened(written(tmp_path, model(), [outcome()]))
    remark = file.createIfcPropertySingleValue("Remark", None, file.createIfcLabel("seen"))
    set_named(file, "LigAco_Check").HasProperties += (remark,)
    second = opened(written(tmp_path, file.to_string().encode(), [outcome(status="fail")]))
    assert properties(second.by_id(WEB), "LigAco_Outdated")["Remark"] == "seen"
    assert properties(second.by_id(WEB))["Status"] == "fail"
