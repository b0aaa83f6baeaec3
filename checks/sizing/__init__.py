"""Proposals for what a model leaves out."""

from checks.kinds import Connection
from checks.model.column_base import ColumnBase
from checks.model.common import Codes
from checks.sizing.column_base import complete_base
from checks.sizing.shop import Shop
from checks.sizing.truss_joint import complete_joint
from checks.verdict import Note


def complete(connection: Connection, shop: Shop, codes: Codes) -> tuple[Connection, list[Note]]:
    """The connection with its missing parts proposed, and what the engineer must know of the proposal."""
    if isinstance(connection, ColumnBase):
        return complete_base(connection, shop, codes)
    return complete_joint(connection, shop, codes)
