"""A bolted splice against a published sheet."""

from checks.kinds.splice import check_splice
from checks.model.common import Codes
from checks.model.splice import Splice
from tests.checks.builders import channel, find
from tests.published.table import Row, published


def fig_69(**bolts):
    """The sheet's input page is an image, so the geometry is recovered from its results.

    Gross yield and the walls' forces give U 200 × 75 × 6.35, with 8 and 4 bolts. The block areas give the
    gauge of 100, the flange line 37.5 from the toe, and 220 (web) or 185 (flange, cover) from the last bolt
    to the end. Dividing those lengths into a pitch of 50 and an end distance is our choice.
    """
    grid = {"rows": 4, "pitch_mm": 50, "cover_end_mm": 35}
    cover = {"thickness_mm": 8, "steel": "A36"}
    splice = Splice(
        bar={"section": channel(200, 75, 6.35), "steel": "A36"},
        bolts={"diameter_mm": 12.5, "hole_mm": 14, "grade": "A325", "threads_in_shear": False, **bolts},
        gap_mm=10,
        web=grid | {"outer": cover | {"width_mm": 175}, "lines": 2, "gauge_mm": 100, "end_mm": 70},
        flanges=grid | {"outer": cover | {"width_mm": 60}, "heel_mm": 37.5, "end_mm": 35},
        forces=[{"N_kN": 350}],
    )
    return check_splice(splice, Codes()).verdict()


@published("Vergílio (2011), fig. 69")
def test_vergilio_fig_69_bolted_splice():
    result, stretching = fig_69(), fig_69(holes_may_stretch=True)
    for what, id, subject, demand, resistance in (
        ("bolt shear", "bolt.shear", "web", 25.2, 37.5),
        ("bar bearing", "bar.bearing", "bar web", None, 56.4),
        ("cover bearing", "cover.bearing", "web outer", None, 71.1),
        ("flange block shear", "bar.block_shear", "bar flanges", 74.2, 187.9),
        ("web block shear", "bar.block_shear", "bar web", 201.6, 472.3),
        ("bar yield", "bar.gross_yield", "bar", None, 474.9),
        ("web cover yield", "cover.gross_yield", "web outer", None, 318.2),
        ("flange cover yield", "cover.gross_yield", "flanges outer", None, 109.1),
        ("web cover net section", "cover.net_section", "web outer", None, 339.0),
        ("flange cover net section", "cover.net_section", "flanges outer", None, 104.3),
    ):
        found = find(result, id, subject)
        yield Row(f"{what}, kN", resistance, found.resistance, 0.1)
        if demand:
            yield Row(f"{what}, demand, kN", demand, found.demand, 0.1)
    yield Row("bar bearing at 3·d, kN", 70.6, find(stretching, "bar.bearing", "bar web").resistance, 0.1)
    yield Row(
        "cover bearing at 3·d, kN", 88.9, find(stretching, "cover.bearing", "web outer").resistance, 0.1
    )
    # Four holes, with two steps of s = 15 over g = 50 + 37.5 − 1.644·6.35.
    An = 0.9 * (2089.6 - 4 * 14 * 6.35 + 2 * 6.35 * 15**2 / (4 * 77.06))
    yield Row(
        "bar net section, kN",
        432.6,
        find(result, "bar.net_section").resistance,
        corrected=An * 400 / 1.65 / 1e3,
        why="The sheet's stagger cannot be recovered, and its value exceeds the 417.1 kN of a straight cut "
        "through the two web holes alone. Ours is the worst zigzag for the pitch that we chose.",
    )
