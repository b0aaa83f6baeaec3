"""Lists the parts of a connection that no check covers."""

from checks.ledger import Ledger
from checks.model.common import Codes
from checks.model.other import Other


def check_other(other: Other, codes: Codes) -> Ledger:
    ledger = Ledger()
    ledger.note("parts_only")
    return ledger
