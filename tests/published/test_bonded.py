"""The one published value found for bonded anchors. Groups are worked out in tests/checks."""

from checks.kinds.bonded_anchors import check_bonded_anchors
from checks.model.bonded_anchors import BondedAnchors
from checks.model.common import Codes
from tests.published.table import Row, published


@published("EOTA TR 029, through a maker's data sheet (second-hand): one 25 mm bar far from edges")
def test_tr_029_data_sheet():
    size = {"diameter_mm": 25, "embedment_mm": 210, "bond_uncracked_MPa": 7.5}
    slab = [(-5000, -5000), (5000, -5000), (5000, 5000), (-5000, 5000)]
    model = BondedAnchors(
        anchors={"positions_mm": [(0, 0)], "diameter_mm": 25, "embedment_mm": 210},
        concrete={"fck_MPa": 20, "outline_mm": slab, "depth_mm": 500},
        product={"name": "data sheet", "installation_factor": 1.4, "sizes": [size]},
        forces=[{"N_kN": 10}],
        options={"cracked": False},
    )
    resistances = {each.id: each.resistance for each in check_bonded_anchors(model, Codes()).verdict().checks}
    yield Row("bond, kN", 58.9, resistances["anchor.bond"], 0.1)
    yield Row("cone, kN", 73.2, resistances["anchor.cone"], 0.1)
