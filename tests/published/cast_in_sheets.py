"""The inputs and printed results of Vergílio (2011), figs. 76 to 83, in kN, mm and MPa.

A result is written `name=value`, with the digits that the sheet prints. `x1` and `x2` are the front and back
rows under Vx, and `x along` is the side edge under Vx.
"""


def _block(right, left, top, bottom):
    return [(-left, -bottom), (right, -bottom), (right, top), (-left, top)]


def _input(positions, d, hef, outline, h, force, **options):
    return {
        "anchors": {"positions_mm": positions, "diameter_mm": d, "embedment_mm": hef, "steel": "A36"},
        "concrete": {"fck_MPa": 30, "outline_mm": outline, "depth_mm": h, "grout_mm": 25},
        "forces": [dict(zip(("N_kN", "Vx_kN", "Vy_kN"), force, strict=True))],
        "options": options,
    }


def _ending(sheet, *, hook=None, head=None):
    end = {"end": "hooked", "hook_mm": hook} if hook else {"end": "headed"}
    return sheet | {"anchors": sheet["anchors"] | end, "options": sheet["options"] | {"head_area_mm2": head}}


_SOUND = {"cracked": False, "supplementary_reinforcement": True}
_SQUARE = [(-75, -75), (-75, 75), (75, -75), (75, 75)]
# The sheets give no length for the bars; this one reaches the pedestal's foot.
_BARS = {"diameter_mm": 19, "per_corner": 2, "inset_mm": (50, 50), "good_bond": True, "length_mm": 950}
_TIES = {"diameter_mm": 12.5, "layers": 3, "hook_mm": 56, "hairpin_legs": 2, "hairpin_length_mm": 400}

_ONE = _input(
    [(0, 0)],
    16,
    120,
    _block(1000, 1000, 200, 200),
    200,
    (25, 10, 10),
    threads_in_shear_plane=False,
    edge_reinforcement="bar_and_stirrups",
    held_edges=("+x", "+y"),
)
_TWO = _input([(-50, 0), (50, 0)], 19, 250, _block(200, 400, 200, 400), 1000, (75, 0, 15), **_SOUND)
_FOUR = _input(_SQUARE, 25.4, 400, _block(250, 250, 250, 250), 1000, (80, 30, 30), **_SOUND)
# 457.9 is the embedment that the sheets find and then use. Fig. 82's ties are illegible: it has fig. 83's.
_LAPPED = _input(
    _SQUARE, 25.4, 457.9, _block(250, 250, 250, 250), 1000, (250, 30, 30), bars=_BARS, ties=_TIES, **_SOUND
)

INPUTS = {
    76: _ending(_ONE, head=293),
    77: _ending(_ONE, hook=60),
    78: _ending(_TWO, head=588),
    79: _ending(_TWO, hook=80),
    80: _ending(_FOUR, head=968),
    81: _ending(_FOUR, hook=100),
    82: _ending(_LAPPED, head=968),
    83: _ending(_LAPPED, hook=100),
}

_OF_ONE = {
    "steel in tension": "Ab=201 Abe=151 Rd=44.7 ratio=0.56",
    "steel in shear": "Vd=14.1 bare=29.8 Rd=23.8 ratio=0.59",
    "cone": "hef=120 psi2=1.00 psi3=1.00 ANo=129600 AN=129600 Nb=72.0 Ncb=72.0 Rd=49.7 ratio=0.50",
    "y1": "c=200 psi6=1.00 Avo=180000 Av=120000 Vb=55.7 ratio=0.00",
    "y along": "c=133 Avo=80000 Av=80000 2Vb=60.6 ratio=0.17",
    "x1": "ratio=0.00",
    "x along": "ratio=0.14",
    "pry-out": "kcp=2.0 Vcp=144.0 Rd=99.3 ratio=0.14",
}
_OF_TWO = {
    "steel in tension": "Ab=284 Abe=213 Rd=63.0 ratio=0.60",
    "steel in shear": "Vd=15.0 bare=33.6 Rd=26.9",
    "cone": "hef=233 psi2=0.83 psi3=1.25 Nb=195.2 Ncb=136.2 Rd=100.9 ratio=0.74",
    "x1": "c=150 Avo=101300 Av=95600 Vb=39.9 Rd=37.8 ratio=0.00",
    "x2": "c=250 psi6=0.86 Avo=281300 Av=215600 Vb=85.9 Rd=58.8 ratio=0.00",
    "y1": "c=200 psi6=0.85 Avo=180000 Av=165000 Vb=61.5 Rd=49.7 ratio=0.30",
    "x along": "c=200 Avo=180000 Av=165000 2Vb=123.0 Rd=116.9 ratio=0.00",
    "y along": "c=150 Avo=101300 Av=95600 2Vb=79.9 Rd=78.2 Sd=7.5 ratio=0.10",
}
_OF_FOUR = {
    "steel in tension": "Ab=507 Abe=380 Rd=112.6",
    "steel in shear": "Vd=42.4 bare=60.1 Rd=48.0 ratio=0.22",
    "x1": "c=175 psi6=0.90 Avo=137800 Av=131300 Vb=58.2 Rd=51.7 Sd=15.0 ratio=0.29",
    "x2": "c=325 psi6=0.81 Avo=475300 Av=243800 Vb=147.3 Rd=63.3 ratio=0.47",
    "y1": "c=175 psi6=0.90 Avo=137800 Av=131300 Vb=58.2",
    "y2": "c=325 psi6=0.90 Avo=137800 Av=243800 Vb=147.3 Rd=243.1 ratio=0.12",
    "x along": "c=175 Avo=137800 Av=131300 Rd=115.0 ratio=0.13",
}
_UNLAPPED = {
    "steel in tension": "ratio=0.18",
    "cone": "hef=117 psi2=1.00 psi3=1.25 ANo=122500 AN=250000 Nb=69.0 Ncb=176.1 Rd=130.4 ratio=0.61",
    "y1": "Rd=51.7 ratio=0.58",
    "x along": "2Vb=116.4",
}
_OF_LAPPED = {
    "steel in tension": "Sd=62.5 ratio=0.56",
    "y along": "c=175 Av=131300 2Vb=116.4 Sd=15.0 Rd=115.0 ratio=0.13",
    "lap": "g=177 As1=1000 As2=1040 As,ef=2270 As,min=1000 As,max=10000 fctm=2.9 fctd=2.0 fbd=4.6 lb=453 "
    "lb1=200 lb2=207 lb,nec=300 hef=458 g/hef=0.39",
    "struts": "tc=1.00 tm=1.67 corner-angle=45.00 middle-angle=59.04 Tc=5.6 Tm=9.4 Tf=5.6 Tmax=11.3 Cc=8.0 "
    "Cm=10.9 shared-Cc=15.9 Lc=155 Lm=124 fcu=25.5",
    "strut at anchor": "area=5200 stress=5.5 ratio=0.22",
    "strut at bar": "force=18.8 area=6600 stress=4.3 ratio=0.17",
}
_BIG_HEAD = {"pull-out": "psi4=1.4 Abrg=968 Np=232.3 Npn=325.2 Rd=224.3"}
_BIG_HOOK = {"pull-out": "psi4=1.4 Np=68.6 Npn=96.0 Rd=66.2"}

PRINTED = {
    76: [
        _OF_ONE,
        {
            "pull-out": "psi4=1.0 Abrg=293 Np=70.3 Npn=70.3 Rd=48.5 ratio=0.52",
            "blowout": "0.4hef=48 applies=0",
            "y along": "Rd=58.6",
            "interaction": "rN=0.56 rV=0.59 sum=1.15 ratio=0.96",
        },
    ],
    77: [
        _OF_ONE,
        {
            "steel in tension": "charted=0.59",
            "pull-out": "psi4=1.0 Np=25.9 Npn=25.9 Rd=17.9 ratio=1.40",
            "x1": "c=133 psi6=1.00 Avo=80000 Av=80000 Vb=30.3",
            "x along": "c=200 Avo=180000 Av=120000 2Vb=111.4 Rd=71.7",
            "interaction": "rN=1.40 rV=0.59 sum=1.99 ratio=1.99",
        },
    ],
    78: [
        _OF_TWO,
        {
            "steel in shear": "ratio=0.28",
            "pull-out": "psi4=1.4 Abrg=588 Np=141.1 Npn=197.6 Rd=136.3 ratio=0.28",
            "blowout": "0.4hef=100 applies=0",
        },
    ],
    79: [
        _OF_TWO,
        {
            "cone": "ANo=490000 AN=330000",
            "x1": "psi6=0.97",
            "pull-out": "psi4=1.4 Np=41.0 Npn=57.5 Rd=39.6 ratio=0.95",
        },
    ],
    80: [
        _OF_FOUR,
        _UNLAPPED,
        _BIG_HEAD,
        {"steel in shear": "gamma=1.25", "pull-out": "ratio=0.18", "blowout": "0.4hef=160 applies=0"},
    ],
    81: [_OF_FOUR, _UNLAPPED, _BIG_HOOK, {"pull-out": "ratio=0.60"}],
    82: [
        _OF_FOUR,
        _OF_LAPPED,
        _BIG_HEAD,
        {
            "y1": "Rd=51.7 ratio=0.29",
            "y along": "Avo=137800",
            "lap": "ratio=0.58",
            "pull-out": "gamma=1.40 ratio=0.28",
            "blowout": "0.4hef=183.14 applies=1 Nsbg=463.4 Rd=319.6 ratio=0.39",
        },
    ],
    83: [
        _OF_FOUR,
        _OF_LAPPED,
        _BIG_HOOK,
        {
            "lap": "ratio=0.67 ductile=1",
            "pull-out": "ratio=0.94",
            "strut at anchor": "force=21.2",
            "ties": "layers=3 At=370 steel=38.2 hook=42.0 ratio=0.29",
            "cone": "hef=117 1.5hef=263 psi2=1.00 psi3=1.25 Nb=69.0 Ncb=176.1",
            "pry-out": "kcp=2.0 Vcp=352.1 Rd=260.9 ratio=0.04",
            "interaction": "rN=0.94 rV=0.29 sum=1.24 ratio=1.03",
        },
    ],
}
