"""Base plates, and anchors in shear."""

import math

from checks.kinds.anchor_shear_models import compare_shear_models
from checks.mechanics.rigid_plate import balance
from checks.model.anchor_shear_models import AnchorShearModels
from checks.model.common import Codes
from tests.checks.builders import base, find, verdict
from tests.published.table import Row, published

INCH, KIP, KSI = 25.4, 4448.22, 6.89476


def figures(result):
    return {(each.id, each.subject): each.value for each in result.figures}


def largest_eccentricity_without_tension(C, stress):
    plate = ((-225, -150), (225, -150), (225, 150), (-225, 150))
    anchors = tuple((x, y) for x in (-188, 188) for y in (-112, 112))
    low, high = 0, 225
    while high - low > 0.01:
        e = (low + high) / 2
        pulls = balance(plate, anchors, (1,) * 4, (-C, C * e, 0), stress).tension.any()
        low, high = (low, e) if pulls else (e, high)
    return low


@published("Vergílio (2011), fig. 74: base plate")
def test_vergilio_fig_74_base_plate():
    result = verdict(base(forces=[{"N_kN": -45, "My_kNm": 100, "Vz_kN": 15}]))
    stress = find(result, "concrete.bearing").resistance
    pressed, lifted = find(result, "plate.bending_under_bearing"), find(result, "plate.bending_at_anchors")
    flange, web = find(result, "column.flange_yield"), find(result, "weld.web")
    yield Row("Bearing stress, MPa", 15.3, stress, 0.1)
    yield Row("ecrit, mm", 220, largest_eccentricity_without_tension(45e3, stress), 1)
    yield Row("Y, mm", 62, figures(result)["C3.bearing_length", "1"], 1)
    yield Row("T, kN", 238.9, figures(result)["C3.total_tension", "1"], 0.1)
    yield Row("Plate moment over the bearing, kN·cm/cm", 48.8, pressed.demand, 0.1)
    yield Row("Plate moment at the anchors, kN·cm/cm", 34.0, lifted.demand, 0.1)
    yield Row("Plate resistance, kN·cm/cm", 35.5, pressed.resistance, 0.1)
    yield Row("Ratio over the bearing", 1.37, pressed.ratio, 0.01)
    yield Row("Ratio at the anchors, on the whole width", 0.96, lifted.ratio, 0.01)
    yield Row("Thickness needed over the bearing, mm", 29, 25 * math.sqrt(pressed.ratio), 1)
    yield Row("Flange force, kN", 359.5, flange.demand, 0.1)
    yield Row("Flange resistance, kN", 431.8, flange.resistance, 0.1)
    yield Row("Flange weld resistance, kN", 545.5, find(result, "weld.flange").resistance * 2 * 200, 0.1)
    yield Row("Web weld force, kN", 20.8, web.demand * 2 * 281, 0.1)
    yield Row("Web weld resistance, kN", 459.8, web.resistance * 2 * 281, 0.1)


def design_guide(side, f, M):
    """With strengths that turn our partial factors into the guide's: 0.65 × 0.85 × 4 ksi, and 0.9 × 36."""
    half, section = side / 2 * INCH, {"depth_mm": 12.7 * INCH, "width_mm": 12.2 * INCH}
    fields = base(forces=[{"N_kN": -376 * KIP / 1e3, "My_kNm": M * KIP * INCH / 1e6}])
    fields["column"]["section"] |= section
    fields["concrete"] = {"fck_MPa": 0.65 * 0.85 * 4 * KSI * 1.96}
    fields["plate"] = {
        "outline_mm": [(-half, -half), (half, -half), (half, half), (-half, half)],
        "thickness_mm": INCH,
        "steel": {"fy_MPa": 0.9 * 36 * KSI * 1.1, "fu_MPa": 400},
    }
    for anchor in fields["anchors"]:
        anchor["position_mm"] = [math.copysign(f * INCH, each) for each in anchor["position_mm"]]
    result = verdict(fields)
    return figures(result), math.sqrt(find(result, "plate.bending_under_bearing").ratio)


@published("Fisher and Kloiber (2006), AISC Design Guide 1, example 4.6: small moment")
def test_aisc_design_guide_1_example_4_6():
    found, thickness = design_guide(19, 8, 940)
    yield Row("Y, in", 14.0, found["C2.bearing_length", "1"] / INCH, 0.1)
    yield Row("Thickness, in", 1.36, thickness, 0.01)


@published("Fisher and Kloiber (2006), AISC Design Guide 1, example 4.7: large moment")
def test_aisc_design_guide_1_example_4_7():
    found, thickness = design_guide(22, 9.5, 3600)
    yield Row("Y, in", 9.31, found["C3.bearing_length", "1"] / INCH, 0.01)
    yield Row("T, kip", 76.6, found["C3.total_tension", "1"] * 1e3 / KIP, 0.1)
    yield Row("Thickness, in", 2.26, thickness, 0.01)


def compared(**fields):
    result = compare_shear_models(AnchorShearModels(**fields), Codes()).verdict()
    return {(id.split(".")[0], over): kN for (id, over), kN in figures(result).items()}


# d, tp and ta, then VRk1 in table 5.2 and in table 5.3
ABREU = [
    (19, 21.7, 8, 138.8, 160.5),
    (22, 25, 8, 190.3, 216.1),
    (25, 32, 8, 227.3, 252.2),
    (32, 38, 9.5, 398.0, 440.6),
    (38, 44, 9.5, 581.4, 634.7),
    (44, 50, 12.5, 781.9, 864.5),
    (50, 63, 16, 920.8, 1022.5),
]


def eight_anchors(d, tp, ta):
    return compared(count=8, diameter_mm=d, plate_mm=tp, washer_mm=ta, steel={"fy_MPa": 320, "fu_MPa": 440})


@published("Abreu (2023), table 5.2: eight anchors in shear, by NBR 16239")
def test_abreu_table_5_2():
    for d, tp, ta, kN, _ in ABREU:
        yield Row(f"VRk1 for {d} mm, kN", kN, eight_anchors(d, tp, ta)["nbr16239", "plate and washer"], 0.1)


@published("Abreu (2023), table 5.3: the same, bending over the plate alone")
def test_abreu_table_5_3():
    for d, tp, ta, _, kN in ABREU:
        yield Row(f"VRk1 for {d} mm, kN", kN, eight_anchors(d, tp, ta)["abreu", "plate"], 0.1)


# Count, diameter, fu, tension, plate, washer and grout. DT5 and DT6 bend from the middle of their plate.
SPECIMENS = {
    "#4": (4, 19.05, 665, 178, 50.8, 6.35, 31.75),
    "#5": (4, 31.75, 517, 480, 50.8, 12.7, 25.4),
    "DT5": (2, 20, 1152, 141, 7.5, 0, 30),
    "DT6": (2, 20, 1076, 141, 7.5, 0, 30),
}
TABLE_2_5 = {
    (1, "gomez", "no bending"): (288.3, 602.5, 279.6, 259.8),
    (2, "gomez", "plate and washer"): (57.2, 166.6, 225.6, 207.8),
    (3, "gomez", "plate, washer and grout"): (36.6, 118.6, 85.5, 78.0),
    (4, "gresnigt", "large displacement"): (159.4, 387.9, 134.6, 125.7),
    (5, "bouwman", "grout"): (115.5, 211.4, 127.9, 115.5),
    (8, "aisc", "no bending"): (272.9, 589.2, 260.6, 243.4),
    (9, "nbr16239", "plate and washer"): (40.2, 118.9, 198.9, 182.7),
    (10, "nbr16239", "plate, washer and grout"): (25.5, 83.5, 61.2, 55.8),
}


@published("Abreu (2023), table 2.5: models of anchors in shear, on four test specimens")
def test_abreu_table_2_5():
    keys = ("tension_kN", "plate_mm", "washer_mm", "grout_mm")
    for column, (name, (n, d, fu, *rest)) in enumerate(SPECIMENS.items()):
        steel, more = {"fy_MPa": 0.8 * fu, "fu_MPa": fu}, dict(zip(keys, rest, strict=True))
        ours = compared(count=n, diameter_mm=d, steel=steel, friction=0.3, E_MPa=210_000, **more)
        for (row, model, over), kN in TABLE_2_5.items():
            yield Row(f"{name}, row {row} ({model}, {over}), kN", kN[column], ours[model, over], 0.1)
