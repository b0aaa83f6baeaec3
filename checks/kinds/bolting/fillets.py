"""The fillet welds that hold a bolted plate, and the room that they leave for its bolts."""

from checks.clause import Num
from checks.kinds.assumptions import note_defaults
from checks.kinds.bolting.pieces import Bolts
from checks.ledger import Ledger
from checks.model.materials import Electrode, Steel
from checks.standards import methods, nbr8800, nbr14762

Wall = tuple[float, Steel]  # by its thickness


def check_fillet(
    ledger: Ledger, subject: str, force: Num, leg: float, length: float, electrode: Electrode, *walls: Wall
) -> None:
    """`force` is per mm of one fillet, and `length` that of its shortest run."""
    thinnest, fy = min(t for t, _ in walls), min(steel.fy_MPa for _, steel in walls)
    ledger.check("weld.fillet", subject, force, nbr8800.fillet(leg, electrode.fw_MPa, fy, 1.0), "kN/mm")
    ledger.at_least("weld.least_leg", subject, leg, nbr8800.least_leg(thinnest))
    ledger.at_least("weld.least_length", subject, length, nbr8800.least_fillet_length(leg))
    note_defaults(ledger, [], electrode)
    if thinnest <= nbr14762.THICKEST_SHEET:
        ledger.note("ply_is_sheet", subject=subject)


def check_base_metal(ledger: Ledger, name: str, subject: str, force: Num, wall: Wall) -> None:
    """A wall in shear beside a weld, per mm."""
    ledger.check(f"{name}.base_metal", subject, force, nbr8800.shear_yield(wall[0], wall[1].fy_MPa), "kN/mm")


def check_room(ledger: Ledger, bolts: Bolts, to_wall: float, fillet: float) -> None:
    """A washer is about two diameters wide, and must sit clear of a weld or root."""
    ledger.at_least("bolt.clear_of_wall", bolts.subject, to_wall, methods.clearance(bolts.d + fillet))
