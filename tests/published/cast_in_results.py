"""Our results for a cast-in group, under the names that the sheets of Vergílio (2011) use."""

import numpy as np

from checks.kinds.cast_in_anchors import check_cast_in_anchors, shear, struts, tension
from checks.kinds.cast_in_anchors.design import Design
from checks.mechanics.projected_areas import lay_out
from checks.model.cast_in_anchors import CastInAnchors
from checks.model.common import Codes
from checks.standards import nbr6118


class Run:
    def __init__(self, fields, **options):
        self.model = model = CastInAnchors(**fields | {"options": fields["options"] | options})
        self.design = Design(model.anchors, model.concrete, model.options)
        self.layout = lay_out(model.anchors.positions_mm, model.concrete.outline_mm)
        self.faces = {face.name: face for face in self.layout.faces}
        self.verdict = check_cast_in_anchors(model, Codes()).verdict(all_working=True)
        self.rules = {rule.id: rule for rule in self.verdict.detailing}
        self.figures = {figure.id: figure.value for figure in self.verdict.figures}

    def check(self, id, subject=None):
        for each in self.verdict.checks:
            if each.id == id and subject in (None, each.subject):
                return {"Sd": each.demand, "Rd": each.resistance, "ratio": each.ratio}
        return {"Sd": 0, "Rd": 0, "ratio": 0}

    def divisor(self, id):
        """The partial factor, as the working prints it."""
        return float(next(each for each in self.verdict.checks if each.id == id).working.split("/")[-1])


def results(fields):
    run, untied = Run(fields), Run(fields, ties=None)
    found = _steel(run) | _tension(run) | _edges(untied)
    if run.model.options.bars:
        found |= _lap(run, fields) | _struts(run)
    rN = max(run.check(f"anchor.{id}")["ratio"] for id in ("tension", "cone", "pullout", "blowout"))
    ratio = run.check("anchor.interaction")["ratio"]
    return found | {"interaction": {"rN": rN, "rV": 1.2 * ratio - rN, "sum": 1.2 * ratio, "ratio": ratio}}


def _steel(run):
    pulled, sheared, design = run.check("anchor.tension"), run.check("anchor.shear"), run.design
    Abe = pulled["Rd"] * 1e3 * 1.35 / design.anchors.steel.fu_MPa
    bare = sheared["Rd"] / design.steel_shear.arguments["kg"]
    Vd = sheared["Sd"] * len(run.layout.points)
    return {
        "steel in tension": pulled | {"Abe": Abe, "Ab": Abe / 0.75, "charted": pulled["ratio"]},
        "steel in shear": sheared | {"Vd": Vd, "bare": bare, "gamma": run.divisor("anchor.shear")},
    }


def _tension(run):
    design, pullout, pryout = run.design, run.check("anchor.pullout"), run.check("anchor.pryout")
    cone, gamma = tension.cone(design, run.layout, run.layout.everyone, 1.0), run.divisor("anchor.pullout")
    working = next(each.working for each in run.verdict.checks if each.id == "anchor.pullout")
    hef, Ncb, psi4, Npn = (
        cone.arguments["hef"],
        cone.value / 1e3,
        float(working.split("·")[0]),
        pullout["Rd"] * gamma,
    )
    row, Vcp = run.check("anchor.row_blowout"), pryout["Rd"] * run.divisor("anchor.pryout")
    return {
        "cone": cone.arguments
        | run.check("anchor.cone")
        | {"ANo": 9 * hef**2, "1.5hef": 1.5 * hef, "Nb": cone.arguments["Nb"] / 1e3, "Ncb": Ncb},
        "pull-out": pullout
        | {"psi4": psi4, "Abrg": design.head_area, "Np": Npn / psi4, "Npn": Npn, "gamma": gamma},
        "blowout": row
        | {
            "0.4hef": 0.4 * design.hef,
            "applies": float(run.check("anchor.blowout")["ratio"] > 0),
            "Nsbg": row["Rd"] * 1.45,
        },
        "pry-out": pryout | {"kcp": Vcp / Ncb, "Vcp": Vcp},
    }


def _edges(run):
    found = {}
    for axis, other in ("xy", "yx"):
        face = run.faces[f"+{axis}"]
        for number, row in enumerate(face.rows(run.layout.everyone), 1):
            pair = shear.wedges(run.design, face, row, run.model.concrete.depth_mm)[0]
            towards, along = (
                run.check(f"anchor.breakout_{way}", f"edge +{axis}, row {number}")
                | value.arguments
                | {"Avo": 4.5 * value.arguments["c"] ** 2, "Rd": value.value / 1e3}
                | {"Vb": value.arguments["Vb"] / 1e3, "2Vb": 2 * value.arguments["Vb"] / 1e3}
                for way, value in zip(("towards", "along"), pair, strict=True)
            )
            found[f"{axis}{number}"] = towards
            found.setdefault(f"{other} along", along)
    return found


def _lap(run, fields):
    rules, figures = run.rules, run.figures
    adopted = Run(fields | {"anchors": fields["anchors"] | {"embedment_mm": 500}})  # fig. 82 adopts this
    available = (adopted if run.model.anchors.end == "headed" else run).figures["lap.available_length"]
    lap = {
        "g": rules["lap.distance"].value,
        "g/hef": rules["lap.distance"].value / rules["lap.embedment"].limit,
        "As1": figures["lap.area_for_force"],
        "As2": figures["lap.area_for_steel"],
        "As,ef": rules["lap.least_area"].value,
        "As,min": rules["lap.least_area"].limit,
        "As,max": rules["lap.largest_area"].limit,
        "fctm": nbr6118.mean_tensile_strength(30),
        "fctd": nbr6118.design_tensile_strength(30),
        "fbd": nbr6118.bond_strength(30, 19, good=True),
        "lb": figures["lap.basic_length"],
        "lb1": figures["lap.length_for_force"],
        "lb2": figures["lap.length_for_steel"],
        "lb,nec": figures["lap.needed_length"],
        "hef": rules["lap.embedment"].limit,
        "ratio": figures["lap.length_for_force"] / available,
        "ductile": float(Run(fields, ductility="design_guide_7").rules["anchor.ductile_in_tension"].holds),
    }
    return {"lap": lap}


def _struts(run):
    bars, d, V = run.model.options.bars, run.design.d, run.model.forces[0].Vx_kN
    truss = struts.truss(run.layout, run.faces["+x"], bars, hairpins=True)
    at_anchor, at_bar, tie = run.check("strut.at_anchor"), run.check("strut.at_bar"), run.check("tie.tension")
    fcu, clear = at_anchor["Rd"] * 1.35e3 / (8 * d**2), (d + bars.diameter_mm) / 2
    working = next(each.working for each in run.verdict.checks if each.id == "tie.tension")
    layers, (steel, hook) = float(working[0]), _arguments_of_min(working)
    found = {
        "struts": {
            "tc": truss.tan_corner[0],
            "tm": truss.tan_middle,
            "corner-angle": np.degrees(np.arctan(truss.tan_corner[0])),
            "middle-angle": np.degrees(np.arctan(truss.tan_middle)),
            "Tc": V * truss.corner[0],
            "Tm": V * truss.middle[0],
            "Tf": V * truss.across[0],
            "Tmax": tie["Sd"],
            "Cc": V * truss.corner_strut[0],
            "Cm": V * np.hypot(truss.middle[0], truss.across[0]),
            "shared-Cc": 2 * V * truss.corner_strut[0],
            "Lc": truss.corner_length[0] - clear,
            "Lm": truss.middle_length - clear,
            "fcu": fcu,
        },
        "ties": tie
        | {"layers": layers, "At": layers * steel / 140, "steel": tie["Rd"], "hook": layers * hook / 1.35e3},
    }
    for name, each in (("strut at anchor", at_anchor), ("strut at bar", at_bar)):
        found[name] = each | {
            "force": each["Sd"],
            "area": each["Rd"] * 1.35e3 / fcu,
            "stress": each["ratio"] * fcu,
        }
    return found


def _arguments_of_min(working):
    inside = working[working.index("min(") + 4 : working.rindex(")")]
    return eval(inside.replace("·", "*").replace("^", "**"), {"pi": np.pi})
