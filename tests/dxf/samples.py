"""Connections of every arrangement that is drawn."""

from checks.model.column_base import ColumnBase
from checks.model.truss_joint import TrussJoint

ANGLE = {"shape": "L", "depth_mm": 50, "width_mm": 50, "thickness_mm": 4.75}
CHORD_CHANNEL = {"shape": "U", "depth_mm": 127, "width_mm": 50, "thickness_mm": 3}
WEB_CHANNEL = {"shape": "U", "depth_mm": 117, "width_mm": 40, "thickness_mm": 2}
I_COLUMN = {"shape": "I", "depth_mm": 250, "width_mm": 150, "thickness_mm": 6.3, "flange_mm": 9.5}


def bar(id, angle_deg, start_mm, section=ANGLE, **fields):
    attached_by = {"L": "leg", "U": "flanges"}.get(section["shape"], "web")
    role = "chord" if start_mm is None else "web"
    common = {"id": id, "role": role, "section": section, "attached_by": attached_by, "length_mm": 1500}
    return common | {"angle_deg": angle_deg, "start_mm": start_mm} | fields


def weld(x0, x1, y, leg_mm=3, type="fillet", origin="modelled"):
    return {"start_mm": (x0, y), "end_mm": (x1, y), "leg_mm": leg_mm, "type": type, "origin": origin}


def bolts(*stations, gauge=28, **fields):
    return {"diameter_mm": 12.7, "hole_mm": 14.3, "positions_mm": [(x, gauge) for x in stations]} | fields


def bolted_pairs(*, start_mm=90, pitch=42, angle_deg=52, section=ANGLE, steel="A36", thickness_mm=8):
    pair = {"count": 2, "gap_mm": 8, "section": section, "steel": steel}
    stations = (117, 117 + pitch)
    return TrussJoint(
        bars=[
            bar("chord", 0, None, heel="right", bolts=bolts(-75, 0, 75), **pair),
            bar("diagonal", angle_deg, start_mm, offset_mm=-7, bolts=bolts(*stations), **pair),
            bar("post", 135, 96, heel="right", bolts=bolts(121, 166), **pair),
        ],
        gusset={
            "outline_mm": [(-110, -10), (110, -10), (165, 120), (95, 175), (-105, 175), (-165, 110)],
            "thickness_mm": thickness_mm,
            "steel": steel,
        },
    )


def crowded_ridge():
    """Five channels between twin gussets, the narrower ones on packing."""
    chords = [
        bar(
            id,
            angle,
            12,
            CHORD_CHANNEL,
            role="chord",
            heel=heel,
            welds=[weld(30, 190, 50, origin="proposed")],
        )
        for id, angle, heel in (("left", 195, "right"), ("right", 345, "left"))
    ]
    webs = [
        bar(
            f"web {angle}",
            angle,
            start,
            WEB_CHANNEL,
            packing_mm=5,
            extended_mm=change,
            welds=[weld(start, start + 64, 0, 2, "flare"), weld(start + 8, start + 63, 40, 2)],
        )
        for angle, start, change in ((232, 105, -12), (270, 100, 0), (308, 115, 23))
    ]
    outline = [(-200, -65), (0, -10), (200, -65), (150, -160), (90, -185), (-110, -185), (-190, -130)]
    gusset = {"outline_mm": outline, "thickness_mm": 4.75, "z_mm": (-65.875, 65.875), "origin": "proposed"}
    return TrussJoint(bars=chords + webs, gusset=gusset)


def butted_channels():
    return TrussJoint(
        bars=[
            bar("chord", 8, None, CHORD_CHANNEL, heel="right", welds=[weld(-70, 70, 50, 3, "butt")]),
            bar("post", 90, 45, WEB_CHANNEL, bolts=bolts(70, 110, gauge=21, through=True)),
        ],
        gusset={
            "outline_mm": [(-74.5, 27.3), (64.1, 46.8), (30, 140), (-50, 140)],
            "thickness_mm": 6,
            "z_mm": (-61.5, 61.5),
        },
    )


def angles_on_the_chord():
    chord = ANGLE | {"depth_mm": 100, "thickness_mm": 6}
    across = {"start_mm": (22, 0), "end_mm": (22, 50), "leg_mm": 4}
    return TrussJoint(
        bars=[
            bar("chord", 0, None, chord, heel="right", legs="back"),
            bar("diagonal", 40, 48, z_mm=5.375, welds=[weld(48, 80, 0, 4), weld(48, 125, 50, 4)]),
            bar("post", 110, 22, z_mm=5.375, welds=[weld(22, 65, 0, 4), across]),
        ]
    )


def bare_odd_sections():
    sizes = {"depth_mm": 60, "width_mm": 60, "thickness_mm": 3}
    shapes = ("CHS", "rod", "Z", "other")
    return TrussJoint(
        bars=[
            bar("chord", 0, None, I_COLUMN, attached_by="flanges"),
            *(bar(shape, 30 + 40 * i, 170, sizes | {"shape": shape}) for i, shape in enumerate(shapes)),
        ]
    )


def lone_bar():
    return TrussJoint(bars=[bar("alone", 270, 0)])


def anchor(x, y, **fields):
    sizes = {"diameter_mm": 19, "hole_mm": 33, "below_mm": 430, "above_mm": 115}
    return {"position_mm": (x, y)} | sizes | fields


def pedestal_base(*, below_mm=430, grout_mm=35):
    hook = {"end": "hooked", "hook_rise_mm": 60, "below_mm": below_mm}
    return ColumnBase(
        column={"section": I_COLUMN},
        plate={"outline_mm": [(-220, -130), (236, -130), (236, 130), (-220, 130)], "thickness_mm": 22.4},
        anchors=[anchor(x, y, hook_mm=(-x / abs(x) * 90, 0), **hook) for x in (-172, 184) for y in (-77, 77)],
        welds={"flange_leg_mm": 6, "web_leg_mm": 4, "origin": "proposed"},
        washers={"side_mm": 60, "thickness_mm": 8, "hole_mm": 20.5, "leg_mm": 5},
        concrete={
            "fck_MPa": 25,
            "outline_mm": [(-310, -240), (330, -240), (330, 240), (-310, 240)],
            "depth_mm": 900,
            "grout_mm": grout_mm,
        },
    )


def base_at_a_slab_edge():
    return ColumnBase(
        column={"section": {"shape": "CHS", "depth_mm": 114, "width_mm": 114, "thickness_mm": 4}},
        plate={"outline_mm": [(-150, -90), (150, -90), (150, 60), (0, 160), (-150, 60)], "thickness_mm": 16},
        anchors=[
            anchor(-105, -40, end="headed", below_mm=150),
            anchor(105, -40, end="headed", below_mm=150),
            anchor(0, 110, end="hooked", hook_mm=(0, 80), below_mm=160),
        ],
        concrete={
            "fck_MPa": 30,
            "outline_mm": [(-260, -7000), (9000, -7000), (9000, 4000), (-260, 4000)],
            "depth_mm": 200,
        },
    )


def boxed_channels_on_a_lug():
    return ColumnBase(
        column={
            "section": {"shape": "Ue", "depth_mm": 200, "width_mm": 75, "lip_mm": 20, "thickness_mm": 3},
            "boxed": True,
        },
        plate={
            "outline_mm": [(-190, -140), (190, -140), (190, 140), (-190, 140)],
            "thickness_mm": 19,
            "stiffened": True,
        },
        anchors=[anchor(x, y, end="headed", below_mm=330) for x in (-145, 145) for y in (-95, 95)],
        welds={"flange_leg_mm": 3, "web_leg_mm": 3},
        lug={"faces": "both", "width_mm": 120, "depth_mm": 105, "thickness_mm": 16, "leg_mm": 6},
        concrete={"fck_MPa": 25, "grout_mm": 30},
    )


def channel_with_tight_washers():
    return ColumnBase(
        column={"section": {"shape": "U", "depth_mm": 200, "width_mm": 75, "thickness_mm": 4.75}},
        plate={"outline_mm": [(-120, -50), (120, -50), (120, 90), (-120, 90)], "thickness_mm": 16},
        anchors=[anchor(x, 21, below_mm=200, hole_mm=24) for x in (-50, 50)],
        welds={"flange_leg_mm": 4, "web_leg_mm": 3},
        washers={"side_mm": 55, "thickness_mm": 8, "hole_mm": 20.5, "leg_mm": 5},
        bonded={},
    )


def bare_base():
    return ColumnBase(
        column={"section": I_COLUMN},
        plate={"outline_mm": [(-150, -100), (150, -100), (150, 100), (-150, 100)], "thickness_mm": 12.5},
    )


ALL = (
    bolted_pairs,
    crowded_ridge,
    butted_channels,
    angles_on_the_chord,
    bare_odd_sections,
    lone_bar,
    pedestal_base,
    base_at_a_slab_edge,
    boxed_channels_on_a_lug,
    channel_with_tight_washers,
    bare_base,
)
