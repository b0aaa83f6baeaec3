"""Notes that every kind of connection makes in the same way."""

from checks.ledger import Ledger
from checks.model.common import Codes
from checks.model.materials import Electrode, Steel


def note_defaults(ledger: Ledger, steels: list[tuple[str, Steel]], electrode: Electrode | None) -> None:
    for subject, steel in steels:
        if steel.source == "default":
            ledger.note("default_steel", subject=subject, fy=steel.fy_MPa, fu=steel.fu_MPa)
    if electrode and electrode.source == "default":
        ledger.note("default_electrode", name=electrode.name)


def note_edition(ledger: Ledger, codes: Codes) -> None:
    if codes.nbr8800 == "2024":
        ledger.note("edition_2024")
