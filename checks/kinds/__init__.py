"""The kinds of connection that can be checked. A new kind is one module and one line of `KINDS`."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import Field

from checks.kinds.column_base import check_base
from checks.kinds.truss_joint import check_joint
from checks.ledger import Ledger
from checks.model.column_base import ColumnBase
from checks.model.common import Codes
from checks.model.parts import Part, base_parts, joint_parts
from checks.model.truss_joint import TrussJoint
from checks.verdict import Verdict

Connection = Annotated[TrussJoint | ColumnBase, Field(discriminator="kind")]


@dataclass(frozen=True)
class Kind:
    model: type[TrussJoint | ColumnBase]
    check: Callable[[Any, Codes], Ledger]
    parts: Callable[[Any], tuple[Part, ...]]


KINDS = {
    "truss_joint": Kind(TrussJoint, check_joint, joint_parts),
    "column_base": Kind(ColumnBase, check_base, base_parts),
}


def check(connection: Connection, codes: Codes | None = None, *, all_working: bool = True) -> Verdict:
    return KINDS[connection.kind].check(connection, codes or Codes()).verdict(all_working=all_working)


def parts(connection: Connection) -> tuple[Part, ...]:
    return KINDS[connection.kind].parts(connection)
