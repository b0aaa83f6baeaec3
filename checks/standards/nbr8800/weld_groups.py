"""The two halves of a fillet's resistance, apart because only the weld metal gains from direction."""

from checks.clause import Num, clause


@clause("NBR 8800:2008, 6.2.5.2 b")
def fillet_group(w: Num, fw: Num, beta: Num) -> Num:
    """Weld metal per mm, against the instantaneous centre's demand. beta, for long runs, is second-hand."""
    return beta * 0.6 * 0.7 * w * fw / 1.35


@clause("NBR 8800:2008, fillet welds")
def fusion_face(w: Num, fy: Num, beta: Num) -> Num:
    """Base metal under a fillet of leg w, per mm."""
    return beta * 0.6 * w * fy / 1.1
