"""The pull on each bolt of a plate in bending."""

import numpy as np

from checks.kinds.bolting.pieces import Bolts
from checks.ledger import Ledger
from checks.mechanics.neutral_axis import bend
from checks.mechanics.plane import Array
from checks.standards import nbr8800


def bolt_pulls(
    ledger: Ledger, bolts: Bolts, width: float, contact: tuple[float, float], N: Array, M: Array, fy: float
) -> tuple[Array, Array]:
    """Checks the contact. Returns the pull on one bolt of each row of two, and the contact's force."""
    bent = bend(bolts.points[:, 1], 2 * np.pi * bolts.d**2 / 4, width, contact, N, M)
    ledger.check("plate.contact", bolts.subject, bent.pressure, nbr8800.plate_yield(1.0, fy), "MPa")
    worst = int(bent.tension.max(axis=1).argmax())
    if bent.tension.any():
        ledger.figure("plate.compressed_depth", bolts.subject, bent.depth[worst], "mm")
        ledger.figure("bolt.pull", bolts.subject, bent.tension.max() / 2, "kN")
    return bent.tension / 2, bent.compression
