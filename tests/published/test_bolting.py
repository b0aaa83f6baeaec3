"""The bolted connections course, and Pfeil's examples (8th edition)."""

import math

import numpy as np

from checks.catalogues.bolts import INCH, SIZES, length_for
from checks.kinds.bolt_group import check_bolt_group
from checks.kinds.end_plate import check_end_plate
from checks.kinds.hanger import check_hanger
from checks.mechanics.neutral_axis import bend
from checks.model.bolt_group import BoltGroup
from checks.model.common import Codes
from checks.model.end_plate import EndPlate
from checks.model.hanger import Hanger
from checks.model.materials import bolt_grade
from checks.standards import nbr8800
from checks.standards.nbr8800 import bolt_tension
from tests.published.table import Row, published

INCHES = ("1/2", "5/8", "3/4", "7/8", "1", "1 1/8", "1 1/4", "1 3/8", "1 1/2", "1 3/4", "2")
METRIC = ("M12", "M16", "M20", "M22", "M24", "M27", "M30", "M33", "M36", "M42", "M48")
TABLE_9 = {
    ("A307", "tension"): "29.1 45.7 65.7 89.5 116.7 147.8 182.6 220.9 262.8 357.8 467.3",
    ("A307", "shear"): "15.5 24.3 35.0 47.7 62.2 78.8 97.4 117.8 140.2 190.8 249.2",
    ("A325", "tension"): "57.8 90.8 130.6 177.8 231.9 258.2 319.0 385.9 459.2 625.1 816.4",
    ("A325", "shank shear"): "38.5 60.5 87.1 118.6 154.6 172.1 212.7 257.2 306.1 416.7 544.3",
    ("A325", "shear"): "30.8 48.4 69.7 94.8 123.7 137.7 170.1 205.8 244.9 333.4 435.4",
    ("A490", "tension"): "72.5 113.9 163.9 223.1 291.0 368.6 455.4 550.9 655.5 892.4 1165.5",
    ("A490", "shank shear"): "48.3 75.9 109.3 148.7 194.0 245.7 303.6 367.2 437.0 594.9 777.0",
    ("A490", "shear"): "38.6 60.7 87.4 119.0 155.2 196.6 242.9 293.8 349.6 475.9 621.6",
    ("4.6", "tension"): "25.1 44.7 69.8 84.4 100.4 127.3 157.1 190.0 226.2 307.8 402.2",
    ("4.6", "shear"): "13.4 23.8 37.2 45.0 53.6 67.9 83.8 101.3 120.7 164.1 214.5",
}


def results(ledger):
    verdict = ledger.verdict()
    return verdict, {each.id: each for each in verdict.checks}, {f.id: f.value for f in verdict.figures}


def strip(id, width, thickness, held, reach):
    """An A36 flat along x, which ends `reach` beyond the origin and is held on the other side."""
    start, end = (-reach, 400) if held == "+x" else (-400, reach)
    outline = [(start, -width / 2), (end, -width / 2), (end, width / 2), (start, width / 2)]
    return {"id": id, "outline_mm": outline, "thickness_mm": thickness, "steel": "A36", "held": held}


@published("Course, table 9")
def test_course_table_9():
    for (grade, what), values in TABLE_9.items():
        for size, value in zip(METRIC if grade == "4.6" else INCHES, values.split(), strict=True):
            d = SIZES[size].diameter
            fub = bolt_tension.bolt_strength(bolt_grade(grade), d, "2008")
            if what == "tension":
                ours = bolt_tension.bolt_tension(d, fub)
            else:
                ours = nbr8800.bolt_shear(d, fub, "2008", through_thread=what == "shear")
            yield Row(f"{grade} {size}, {what}, kN", float(value), ours.value / 1e3, 0.1)


@published("Course, table 14")
def test_course_table_14():
    areas = (0.92, 1.46, 2.15, 2.93, 3.91, 4.92, 6.25, 7.45, 9.07, 12.26, 16.13)
    areas += (0.84, 1.57, 2.45, 3.03, 3.53, 4.59, 5.61, 6.94, 8.17, 11.20, 14.70)
    for size, area in zip(INCHES + METRIC, areas, strict=True):
        misprint = (
            {"corrected": 0.77 * 3.88, "why": "Its own Ae/Ab of 0.77 gives 2.99."} if size == "7/8" else {}
        )
        yield Row(f"Stress area of {size}, cm²", area, SIZES[size].stress_area / 100, 0.01, **misprint)


@published("Course, table of A325 lengths")
def test_course_bolt_lengths():
    for size, grip, inches in (
        ("1/2", 35, 2.25),
        ("5/8", 50, 3),
        ("3/4", 60, 3.5),
        ("7/8", 25, 2.25),
        ("1", 92, 5),
    ):
        yield Row(
            f"{size} on a grip of {grip} mm, inches", inches, length_for(SIZES[size].diameter, grip) / INCH
        )


@published("Course, exercise 1")
def test_course_exercise_1():
    """The drawing is lost, so the edge distances are ours. No published value depends on them."""
    angle = {"shape": "L", "depth_mm": 76.2, "width_mm": 76.2, "thickness_mm": 4.76, "cold_formed": False}
    hanger = Hanger(
        head={
            "type": "plate",
            "thickness_mm": 6.35,
            "length_mm": 90,
            "depth_mm": 120,
            "steel": "A36",
            "weld_mm": 5,
        },
        bar={
            "section": angle,
            "steel": "A36",
            "bolt": {"diameter_mm": "1", "grade": "A325"},
            "end_mm": 50,
            "edge_mm": 56,
        },
        electrode="E70",
        forces=[{"N_kN": 92}],
    )
    _, checks, figures = results(check_hanger(hanger, Codes()))
    yield Row("Shear on each plane, kN", 46, checks["bolt.shear"].demand)
    yield Row("Hole, mm", 26.98, figures["bolt.hole"])
    yield Row("Gross area needed, cm²", 4.05, checks["bar.yield"].ratio * 14.06)
    why = "Each of the two angles loses a hole, not one of them."
    yield Row(
        "Net area, cm²", 12.67, figures["bar.net_area"] / 100, corrected=14.06 - 2 * 2.9 * 0.476, why=why
    )
    yield Row("Gusset for yield, mm", 4.49, checks["stem.yield"].ratio * 6.35)
    yield Row("Gusset for rupture, mm", 5.09, checks["stem.net_rupture"].ratio * 6.35)
    yield Row("Weld area, cm²", 4.26, 0.7 * 92e3 / nbr8800.fillet(1, 485, math.inf, 1).value / 100)
    yield Row("Base metal area, cm²", 6.74, checks["weld.fillet"].ratio * 2 * 9 * 0.5)
    yield Row("Length of 5 mm fillet, mm", 135, checks["weld.fillet"].ratio * 2 * 90)
    yield Row("Grip, mm", 15.87, figures["bolt.grip"])
    yield Row("Bolt length, inches", 2.25, figures["bolt.length"] / INCH)


@published("Course, exercise 2")
def test_course_exercise_2():
    """The course sets the same 450 kN against service slip and against the plates' design resistance."""
    group = BoltGroup(
        bolt={"diameter_mm": "M27", "grade": "A325", "slip": {"surface": "mill_scale", "service_share": 1}},
        positions_mm=[(x, y) for x in (-85, 0, 85) for y in (-25, 25)],
        plies=[strip("plate", 100, 30, "+x", 140), strip("other", 100, 30, "-x", 140)],
        forces=[{"Fx_kN": 450}],
    )
    verdict, checks, figures = results(check_bolt_group(group, Codes()))
    ratio = checks["bolt.service_slip"].ratio
    assert (round(ratio, 3), verdict.status) == (1.003, "fail")  # the course accepts it
    yield Row("Pretension needed, kN", 267.84, ratio * figures["bolt.pretension"], tolerance=0.001)
    yield Row("Pretension of an M27, which falls short, kN", 267, figures["bolt.pretension"])
    yield Row("Plate for yield, mm", 19.8, checks["plate.yield"].ratio * 30)
    corrected, why = 450e3 * 1.35 / (400 * (100 - 2 * 30.5)), "An M27 needs holes of 28.5 mm, not 21.5."
    yield Row(
        "Plate for rupture, mm", 28.6, checks["plate.net_rupture"].ratio * 30, corrected=corrected, why=why
    )


def exercise_3(d, t, status, *, y, inertia, pulls, Ma, alpha, Q, resistance, interaction):
    rows, plate = [25, 75, 150, 225, 275], {"thickness_mm": t, "steel": "A36", "sheared": False}
    joint = EndPlate(
        plate=plate,
        backing=plate,
        width_mm=100,
        height_mm=300,
        bolt={"diameter_mm": d, "grade": "A325", "hole_mm": d + 1.6},
        gauge_mm=50,
        rows_mm=rows,
        forces=[{"My_kNm": 70}],
    )
    verdict, checks, figures = results(check_end_plate(joint, Codes()))
    assert verdict.status == status
    bent = bend(np.array(rows), 2 * math.pi * d**2 / 4, 100, (0, 300), np.zeros(1), np.array([70e6]))
    yield Row("Neutral axis, mm", y, figures["plate.compressed_depth"])
    yield Row("Inertia, cm⁴", inertia, 70e6 / bent.gradient[0] / 1e4)
    for row, pull, ours in zip(rows, pulls, bent.tension[0] / 2e3, strict=True):
        yield Row(f"Pull on a bolt at {row} mm, kN", pull, ours, 0.01)
    yield Row("Ma, kN·cm", Ma, bolt_tension.strip_moment(50, t, 250) / 1e4)
    yield Row("α", alpha, figures["plate.alpha"], 0.01)
    yield Row("Prying, kN", Q, figures["plate.prying"])
    yield Row("Bolt's resistance, kN", resistance, checks["bolt.tension"].resistance)
    yield Row("Interaction", interaction, checks["bolt.interaction"].ratio, 0.01)


@published('Course, exercise 3, with 5/8" bolts')
def test_course_exercise_3_with_larger_bolts():
    pulls = (0, 4.71, 30.98, 57.25, 74.76)
    yield from exercise_3(
        15.87,
        19,
        "pass",
        y=61.6,
        inertia=3953.3,
        pulls=pulls,
        Ma=102.56,
        alpha=0.38,
        Q=7.60,
        resistance=90.66,
        interaction=0.83,
    )


@published("Course, exercise 3, with 12 mm bolts")
def test_course_exercise_3_with_12_mm_bolts():
    pulls = (0, 8.27, 32.08, 55.89, 71.76)
    yield from exercise_3(
        12,
        16.7,
        "fail",
        y=48.9,
        inertia=2494.2,
        pulls=pulls,
        Ma=79.24,
        alpha=0.99,
        Q=18.42,
        resistance=51.84,
        interaction=3.03,
    )


@published("Pfeil, 3.5.1")
def test_pfeil_3_5_1():
    """The pitch of 70 mm and the side edges of 38 mm are those that give the published block's areas."""
    group = BoltGroup(
        bolt={"diameter_mm": 22.2, "grade": "A307"},
        positions_mm=[(x, y) for x in (-35, 35) for y in (-64, 0, 64)],
        plies=[
            strip("cover", 204, 9.5, "+x", 86),
            strip("plate", 204, 12.7, "-x", 86),
            strip("back", 204, 9.5, "+x", 86),
        ],
        forces=[{"Fx_kN": 300}],
    )
    _, checks, _ = results(check_bolt_group(group, Codes()))
    yield Row("Bolt shear, kN", 572, 300 / checks["bolt.shear"].ratio)
    yield Row("Net rupture, kN", 477.6, checks["plate.net_rupture"].resistance)
    yield Row("Gross yield, kN", 588.8, checks["plate.yield"].resistance)
    yield Row("Block shear, kN", 530, checks["plate.block_shear"].resistance)


@published("Pfeil, 3.5.8")
def test_pfeil_3_5_8():
    group = BoltGroup(
        bolt={"diameter_mm": "5/8", "grade": "A325", "slip": {"surface": "mill_scale", "service_share": 1}},
        positions_mm=[(0, -30), (0, 30)],
        plies=[strip("tee", 130, 16, "+x", 40), strip("flange", 130, 16, "-x", 40)],
        forces=[{"Fx_kN": 25, "tension_kN": 2 * 25}],
    )
    _, checks, figures = results(check_bolt_group(group, Codes()))
    yield Row("Pretension, kN", 85, figures["bolt.pretension"])
    yield Row("Service slip under 25 kN of tension, kN", 15.0, checks["bolt.service_slip"].resistance, 0.1)
