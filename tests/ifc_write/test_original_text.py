import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from checks.errors import InputError
from ifc_bridge.write import write_checked

from .samples import WEB, model, opened, outcome, properties, written

AWKWARD = (
    b"/* it's #900=IFCGROUP('x',$,$,$,'LigAco_Connection'); ENDSEC; */\n"
    b"#20=IFCMATERIAL('Liga\xe7\xe3o \xc3\x9818; #901= /* ENDSEC;END-ISO-10303-21;',$,$);\n"
    b"#21 =\n  IfcMaterial( 'LigAco_Check', /* ; */\n  '1/2'''' \\\\',\n$\n) ;"
    b"#22=IFCMATERIAL('\\S\\' 5; \\X2\\00E7\\X0\\\\S\\'',$,$); /* last */ \n\n"
)


@pytest.mark.parametrize("ending", [b"\n", b"\r\n", b"\r"])
def test_the_output_is_the_source_with_one_block_of_lines_added(tmp_path, ending):
    source = model(extra=AWKWARD).replace(b"\n", ending)
    checked = written(tmp_path, source, [outcome()])
    before, block, after = re.split(rb"((?:%b#\d+=[^\r\n]*;)+)(?=\s*ENDSEC;\s*END[^']*$)" % ending, checked)
    assert before + after == source
    assert block.startswith(ending + b"#23=IFCGROUP(")
    assert written(tmp_path, checked, []) == source


def test_awkward_text_still_opens_with_the_sets(tmp_path):
    file = opened(written(tmp_path, model(extra=AWKWARD), [outcome()]))
    assert properties(file.by_id(WEB))["Status"] == "pass"
    assert len(file.by_type("IfcMaterial")) == 3


def test_a_file_on_one_line_with_text_after_its_end(tmp_path):
    source = model().replace(b"\n", b"") + b" it's #500"
    checked = written(tmp_path, source, [outcome()])
    assert b"\n#16=IFCGROUP(" in checked
    assert written(tmp_path, checked, []) == source


def test_a_dangling_reference_never_comes_to_point_at_ours(tmp_path):
    checked = written(tmp_path, model(extra=b"#20=IFCAXIS2PLACEMENT3D(#25,$,$);\n"), [outcome()])
    assert b"\n#26=IFCGROUP(" in checked


def test_an_ifc2x3_file_without_an_owner_history_gets_ours(tmp_path):
    source = re.sub(rb"#[5-9]=.*\n", b"", model("IFC2X3")).replace(b"#9,", b"$,")
    file = opened(written(tmp_path, source, [outcome()]))
    (history,) = file.by_type("IfcOwnerHistory")
    assert {root.OwnerHistory.id() for root in file.by_type("IfcRoot") if root.id() > 15} == {history.id()}


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (b"", "not an IFC file"),
        (b"%PDF-1.7", "not an IFC file"),
        (b"PK\x03\x04\xff", "damaged zip"),
        (model()[:-40], "cut short"),
        (model(extra=b"#20=IFCMATERIAL('open,$,$);\n"), "never closed"),
        (model(extra=b"#12345678901234567890=IFCMATERIAL('a',$,$);\n"), "entity number"),
    ],
)
def test_a_broken_source_writes_nothing(tmp_path, source, message):
    with pytest.raises(InputError, match=message):
        written(tmp_path, source, [outcome()])
    assert [path.name for path in tmp_path.iterdir()] == ["source.ifc"]


def test_a_target_that_cannot_be_written_leaves_no_draft(tmp_path):
    (tmp_path / "checked.ifc").mkdir()
    with pytest.raises(InputError, match="Cannot write"):
        written(tmp_path, model(), [outcome()])
    assert {path.name for path in tmp_path.iterdir()} == {"source.ifc", "checked.ifc"}


def test_the_target_may_be_the_source(tmp_path):
    expected = written(tmp_path, model(), [outcome()])
    write_checked(tmp_path / "source.ifc", [outcome()], tmp_path / "source.ifc")
    assert (tmp_path / "source.ifc").read_bytes() == expected


@pytest.mark.parametrize(
    ("outcomes", "message"),
    [
        ([outcome(), outcome()], "repeated"),
        ([outcome(step_ids=())], "no elements"),
        ([outcome(step_ids=(WEB, 77))], "77"),
    ],
)
def test_outcomes_that_would_make_the_file_invalid(tmp_path, outcomes, message):
    with pytest.raises(ValueError, match=message):
        written(tmp_path, model(), outcomes)


DAMAGE = st.tuples(
    st.floats(0, 1), st.integers(0, 9), st.sampled_from([b"", *(bytes([c]) for c in b"'#;(),=$")])
)


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(st.lists(DAMAGE, min_size=1, max_size=4))
def test_damaged_text_is_written_or_refused(tmp_path_factory, damage):
    folder = tmp_path_factory.getbasetemp()
    text = bytearray(written(folder, model("IFC2X3"), [outcome()]))
    for share, length, replacement in damage:
        start = int(share * len(text))
        text[start : start + length] = replacement
    try:
        checked = written(folder, bytes(text), [outcome(id="J2")])
    except ValueError as error:
        assert isinstance(error, InputError) or "STEP ids" in str(error)
    else:
        assert b"'J2',$,'LigAco_Connection');" in checked
