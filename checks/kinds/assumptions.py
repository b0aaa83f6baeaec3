"""What every kind of connection assumes, and notes, in the same way."""

from checks.ledger import Ledger
from checks.model.common import Codes
from checks.model.materials import Electrode, Steel, steel

STRONG_STEEL = steel("A572 Gr50")  # a bar of unknown grade is checked as this one too


def note_defaults(ledger: Ledger, steels: list[tuple[str, Steel]], electrode: Electrode | None) -> None:
    for subject, grade in steels:
        if grade.source == "default":
            ledger.note("default_steel", subject=subject, fy=grade.fy_MPa, fu=grade.fu_MPa)
    if electrode and electrode.source == "default":
        ledger.note("default_electrode", name=electrode.name)


def note_edition(ledger: Ledger, codes: Codes) -> None:
    if codes.nbr8800 == "2024":
        ledger.note("edition_2024")
