"""The node arrangements of Vergílio (2011), 3.7 and 3.8, typed in whole.

In each, a vertical carries its minimum force. What must hold is how that force divides among the plies.
"""

import pytest
from pytest import approx

from checks.kinds import parts
from checks.model.truss_joint import TrussJoint
from tests.checks.builders import angle, bar, bolts, channel, chord, find, verdict, weld

CHANNEL, ANGLE, T = channel(100, 50, 3), angle(50, 3), 4.75
LAPPED = [weld((-90, y), (90, y)) for y in (10, 50)]
BUTTED = [weld((-90, 50), (90, 50), type="butt")]
CHORD_BOLTS = bolts((-60, 28), (0, 28), (60, 28))
TOE = 50 - 13.9  # from a chord's axis

# name: the chord, the web bar, the gussets' planes, and the y of their lower edge
ARRANGEMENTS = {
    "3.7.1 channels, gussets beside the flanges": (
        chord(CHANNEL, welds=LAPPED),
        {"section": CHANNEL},
        50 + T / 2,
        -3.9,
    ),
    "3.7.2 channels, gussets on the flanges": (
        chord(CHANNEL, welds=BUTTED),
        {"section": channel(93, 50, 3)},
        46.5 + T / 2,
        TOE,
    ),
    "3.7.3 angles, gussets beside the flanges": (
        chord(CHANNEL, welds=LAPPED),
        {"count": 2, "gap_mm": 100 + 2 * T},
        50 + T / 2,
        -3.9,
    ),
    "3.7.4 angles, gussets on the flanges": (
        chord(CHANNEL, welds=BUTTED),
        {"count": 2, "gap_mm": 93 + 2 * T},
        46.5 + T / 2,
        TOE,
    ),
    "3.7.5 double angles, one gusset": (
        chord(ANGLE, count=2, gap_mm=T, bolts=CHORD_BOLTS),
        {"count": 2, "gap_mm": T},
        0,
        -20,
    ),
    "3.7.6 single angles": (chord(ANGLE, welds=LAPPED), {}, 0, -3.9),
}


@pytest.mark.parametrize("fastening", ["bolted", "welded"])
@pytest.mark.parametrize("name", ARRANGEMENTS)
def test_each_arrangement_with_gussets(name, fastening):
    host, fields, z, edge = ARRANGEMENTS[name]
    web = bar("web", fields.get("section", ANGLE), 10, start_mm=50) | fields
    if fastening == "bolted":
        web["bolts"] = bolts((75, 28), (115, 28), (155, 28), (195, 28))
    else:
        web["welds"] = [weld((50, y), (220, y)) for y in (0, 50)]
    outline = [(-90, edge), (90, edge), (90, 220), (-90, 220)]
    gusset = {"outline_mm": outline, "thickness_mm": T, "steel": "A36", "z_mm": sorted({-z, z})}
    joint = {"bars": [host, web], "gusset": gusset}
    result = verdict(joint)
    force, walls, plates = find(result, "bar.gross_yield", "web").demand, 2 if fields else 1, 2 if z else 1
    assert find(result, "gusset.whitmore_yield", "web").demand == approx(force / plates, rel=1e-4)
    assert find(result, "bar.block_shear", "web").demand == approx(force / walls, rel=1e-4)
    assert result.status == "pass"
    of_the_web = sum(part.type == "bolt" for part in parts(TrussJoint.model_validate(joint))) - 3 * (
        "bolts" in host
    )
    assert of_the_web == 4 * plates * (fastening == "bolted")


@pytest.mark.parametrize(
    "web", [{"section": channel(93, 30, 2.25)}, {"section": angle(30, 2.25), "count": 2, "gap_mm": 100}]
)
def test_3_8_4_bars_welded_straight_to_a_channel(web):
    runs = [weld((-5, y), (TOE, y), 2.25) for y in (0, 30)]
    result = verdict(
        {"bars": [chord(CHANNEL), bar("web", web["section"], 10, start_mm=-5, welds=runs) | web]}
    )
    assert find(result, "host.block_shear").demand == approx(
        find(result, "bar.gross_yield").demand / 2, rel=1e-4
    )
    assert result.status == "pass"


def test_a_ridge_passes_the_chords_thrust_across_the_gusset():
    """60 kN in each chord at 15°, whose thrust crosses the plate's 160 mm depth 60 above its middle."""
    sides = [weld((20, y), (150, y)) for y in (0, 50)]
    chords = [
        bar(
            f"chord{at}",
            ANGLE,
            -60,
            role="chord",
            count=2,
            gap_mm=8,
            angle_deg=at,
            heel=heel,
            start_mm=20,
            welds=sides,
        )
        for at, heel in ((195, "right"), (345, "left"))
    ]
    gusset = {
        "outline_mm": [(-170, -140), (170, -140), (170, 20), (-170, 20)],
        "thickness_mm": 8,
        "steel": "A36",
    }
    thrust = 60_000 * 0.9659
    at_least = (thrust / (160 * 8) + thrust * 60 / (8 * 160**2 / 6)) / (250 / 1.1)
    result = verdict({"bars": chords, "gusset": gusset})
    assert at_least * 0.999 <= find(result, "gusset.section_bending").ratio < 1.15 * at_least
    assert result.status == "pass"
