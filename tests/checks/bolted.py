"""The examples of the bolted kinds, with changes, and their verdicts."""

import tomllib
from pathlib import Path

import numpy as np

from checks.kinds.beam_end import check_beam_end
from checks.kinds.bolt_group import check_bolt_group
from checks.kinds.end_plate import check_end_plate
from checks.kinds.hanger import check_hanger
from checks.model.beam_end import BeamEnd
from checks.model.bolt_group import BoltGroup
from checks.model.common import Codes
from checks.model.end_plate import EndPlate
from checks.model.hanger import Hanger

PINNED = ("beam_double_angle", "beam_fin_plate", "beam_shear_end_plate")
BEAMS = (*PINNED, "beam_moment_end_plate")
EXAMPLES = ("bolt_group", "hanger", "hanger_tee", "end_plate", *BEAMS)
_FOLDER = Path(__file__).parents[2] / "examples" / "connections"
_KINDS = {
    "bolt_group": (BoltGroup, check_bolt_group),
    "hanger": (Hanger, check_hanger),
    "end_plate": (EndPlate, check_end_plate),
    "beam_end": (BeamEnd, check_beam_end),
}


def example(name, **changes):
    """A change is named by its path, as in `detail__bolt__grade` or `plies__0__held`."""
    data = tomllib.loads((_FOLDER / f"{name}.toml").read_text("utf-8"))
    for path, value in changes.items():
        *parents, last = (int(key) if key.isdigit() else key for key in path.split("__"))
        place = data
        for key in parents:
            place = place[key]
        place[last] = value
    return data


def verdict_of(data, edition="2008"):
    model, check = _KINDS[data["kind"]]
    return check(model(**data), Codes(nbr8800=edition)).verdict(all_working=True)


def run(name, edition="2008", **changes):
    return verdict_of(example(name, **changes), edition)


def found(verdict, id, subject=None):
    """The worst check, or the rule, of that id."""
    return next(
        e for e in (*verdict.checks, *verdict.detailing) if e.id == id and subject in (None, e.subject)
    )


def codes(verdict):
    return {note.code for note in verdict.notes}


def ratios(verdict):
    return {(each.id, each.subject): each.ratio for each in verdict.checks if each.ratio > 1e-6}


def on_a_calculator(working):
    return eval(working.replace("·", "*").replace("^", "**"), {"min": min, "sqrt": np.sqrt, "pi": np.pi})
