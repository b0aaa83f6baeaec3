"""The ways to make steel give way before concrete, or to keep a reserve where it does not."""

from checks.kinds.anchorage.tally import Tally
from checks.kinds.cast_in_anchors.design import RESERVES, Design
from checks.ledger import Ledger
from checks.mechanics.plane import Array
from checks.standards import aci318, nbr6118

STEEL_FIRST = ("design_guide_7", "aci349_strength", "aci349_yield")


def check_ductility(
    ledger: Ledger, design: Design, pulled: Tally, N: Array, sheared: Tally, V: Array
) -> None:
    """N and V are the forces of the most loaded anchor in each case."""
    choice = design.options.ductility
    in_tension, in_shear = _capacity(N, pulled.concrete), _capacity(V, sheared.concrete)
    if choice == "not_required":
        ledger.note("cast_in_brittle")
    elif choice in RESERVES:
        ledger.note("cast_in_reserve", percent=100 * RESERVES[choice])
    elif choice == "attachment_yields":
        ledger.note("cast_in_attachment")
        for id, weakest, yield_kN in (
            ("anchor.ductile_in_tension", _capacity(N, pulled.worst), design.options.attachment_yield_kN),
            ("anchor.ductile_in_shear", _capacity(V, sheared.worst), design.options.attachment_shear_kN),
        ):
            if weakest and yield_kN:
                ledger.at_least(id, "anchors", weakest, aci318.ductile_strength(1, yield_kN * 1e3), "kN")
            elif weakest:
                ledger.note("cast_in_attachment_shear_missing")
    else:
        yields = 0.75 * nbr6118.bar_area(design.anchors.diameter_mm) * design.anchors.steel.fy_MPa
        targets = {
            "design_guide_7": ((1.25, yields / 1.1), (0.6 * 1.25, yields / 1.1)),
            "aci349_strength": ((1, design.rod_strength), (1 / 0.65, design.rod_strength)),
            "aci349_yield": ((1.33, yields), (1.33, yields)),
        }[choice]
        for id, capacity, target in (
            ("anchor.ductile_in_tension", in_tension, targets[0]),
            ("anchor.ductile_in_shear", in_shear, targets[1]),
        ):
            if capacity:
                ledger.at_least(id, "anchors", capacity, aci318.ductile_strength(*target), "kN")


def _capacity(force: Array, ratios: Array) -> float | None:
    """In kN: what the most loaded anchor carries when the load has grown until a ratio reaches 1."""
    loaded = ratios > 0
    return float((force[loaded] / ratios[loaded]).min()) / 1e3 if loaded.any() else None
