"""Bolts in tension, and the prying of the plates that they hold."""

import numpy as np

from checks.catalogues import grades
from checks.clause import Num, clause
from checks.model.common import Edition
from checks.model.materials import BoltGrade

LONG_JOINT_FACTOR = {"2008": 1.25, "2024": 1.20}  # on the force; second-hand
LONGEST_PLAIN_GRIP = 5.0  # diameters, for a bolt that is not pretensioned; from memory
LONGEST_PRYING_TOE = 1.25  # a counts up to this many b; from memory, after the AISC Manual
_STRENGTHS_2024 = {"A325": 830.0, "A490": 1040.0}  # second-hand


def bolt_strength(grade: BoltGrade, d: float, edition: Edition) -> float:
    """fub at this size. In 2008 an A325 is weaker above 24 mm, but for the 1" size (the course's table 7)."""
    if edition == "2024" and grade.name in _STRENGTHS_2024 and grade.fub_MPa == grades.BOLTS[grade.name][0]:
        return _STRENGTHS_2024[grade.name]
    if edition == "2008" and grade.name == "A325" and d > 24 and abs(d - 25.4) > 0.06:
        return min(grade.fub_MPa, 725.0)
    return grade.fub_MPa


@clause("NBR 8800:2008, bolt tension")
def bolt_tension(d: Num, fub: Num) -> Num:
    """Rupture of a bolt at its thread."""
    return 0.75 * np.pi * d**2 / 4 * fub / 1.35


@clause("NBR 8800:2008, tension with shear")
def bolt_interaction(Ft: Num, FtRd: Num, Fv: Num, FvRd: Num) -> Num:
    """A bolt in tension, prying included, and shear."""
    return (Ft / FtRd) ** 2 + (Fv / FvRd) ** 2


def strip_moment(p: Num, t: Num, fy: Num) -> Num:
    """Ma, of the strip of plate that one bolt holds."""
    return 1.5 * p * t**2 * fy / (6 * 1.1)


@clause("The course, prying")
def prying_limit(delta: Num, p: Num, t: Num, fy: Num, b: Num, d: Num) -> Num:
    """The pull on a bolt at which its strip of plate fails in bending, where α reaches 1."""
    return (1 + delta) * 1.5 * p * t**2 * fy / (6 * 1.1) / (b - d / 2)


def prying_degree(T: Num, Ma: Num, delta: Num, b: Num, d: Num) -> Num:
    """α: there is no prying up to 0, and the plate fails above 1."""
    return (T * (b - d / 2) - Ma) / (delta * Ma)


@clause("The course, prying")
def prying_force(T: Num, delta: Num, alpha: Num, a: Num, b: Num, d: Num) -> Num:
    """Q, which adds to the pull T on a bolt, for α from 0 to 1."""
    return T * delta * alpha / (1 + delta * alpha) * (b - d / 2) / (a + d / 2)
