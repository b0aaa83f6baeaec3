"""The load cases of a base."""

from dataclasses import dataclass

import numpy as np

from checks.ledger import MINIMUM_FORCE
from checks.mechanics.plane import Array
from checks.model.column_base import ColumnBase
from checks.standards import nbr8800


@dataclass(frozen=True)
class Cases:
    names: list[str]
    N: Array
    M: Array  # positive presses the +x side
    Vy: Array
    Vz: Array


def load_cases(base: ColumnBase) -> Cases:
    """Each combination twice, since the sign of My does not say which side of the plate it lifts.

    The minimum force acts in each sense that the column is loaded in; in compression where none is known.
    """
    forces = base.column.forces
    names = [force.combination for force in forces for _ in range(2)]
    rows = [
        (force.N_kN * 1e3, sense * force.My_kNm * 1e6, abs(force.Vy_kN) * 1e3, abs(force.Vz_kN) * 1e3)
        for force in forces
        for sense in (1, -1)
    ]
    for sense in sorted({float(np.sign(force.N_kN)) for force in forces} - {0.0}) or [-1.0]:
        names.append(MINIMUM_FORCE)
        rows.append((sense * nbr8800.MINIMUM_FORCE, 0, 0, 0))
    return Cases(names, *np.array(rows).T)
