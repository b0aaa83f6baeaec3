"""Completes a column base with what exports leave out: welds, anchors, and a way out for shear."""

import shapely

from checks.catalogues.grades import steel_name
from checks.kinds.column_base import check_base, check_plate_and_shear
from checks.model.column_base import ColumnBase, ColumnWelds, Lug, Washers
from checks.model.common import Codes
from checks.model.materials import DEFAULT_STEEL, steel
from checks.sizing.fastening import round_up
from checks.sizing.shop import Shop
from checks.standards import nbr8800
from checks.verdict import Note
from checks.wording.notes import note

_LARGEST_LEG = 16  # mm
_LUG_PLATES = (12.5, 16.0, 19.0, 22.4, 25.0, 31.5, 37.5, 50.0)
_DEEPEST_LUG = 200  # mm into the concrete
_EMBEDMENTS = (12, 16, 20, 25)  # in diameters
_UNDER_A_HEAD = 75  # mm of concrete
_SMALLEST_WASHER = 40  # mm, which is the shortest fillet


def complete_base(base: ColumnBase, shop: Shop, codes: Codes) -> tuple[ColumnBase, list[Note]]:
    if base.column.form is None:
        return base, []
    base = _with_anchors(base, _EMBEDMENTS[0], shop)
    unwelded = base.welds is None
    if unwelded:
        base = _welded(base, codes)
    if base.lug and base.lug.weld_origin == "proposed":
        base = _with_lug_welds(base, codes)
    if not (base.lug or base.washers) and ("base.friction", "plate") in _faults(base, codes):
        base = _with_lug(base, shop, codes) if base.shear_by == "lug" else _with_washers(base, shop, codes)
        if unwelded and base.lug:  # its moment adds to the anchors' pull
            base = _welded(base, codes)
    if not any(anchor.origin == "proposed" for anchor in base.anchors):
        return base, []
    trials = dict.fromkeys(_with_anchors(base, diameters, shop) for diameters in _EMBEDMENTS)
    base = min(trials, key=lambda trial: round(max(1, check_base(trial, codes).verdict().ratio or 0), 2))
    first = base.anchors[0]
    return base, [note("anchors_proposed", diameter=first.diameter_mm, below=first.below_mm)]


def _with_anchors(base: ColumnBase, diameters: int, shop: Shop) -> ColumnBase:
    """Proposed anchors go that deep, or as deep as the concrete allows."""
    depth = base.concrete.depth_mm if base.concrete else None
    anchors = []
    for anchor in base.anchors:
        if anchor.origin == "proposed":
            d = anchor.diameter_mm
            embedded = max(4 * d, min(round_up(diameters * d, 10), (depth or 1e5) - _UNDER_A_HEAD))
            anchor = anchor.model_copy(update={"below_mm": base.grout + embedded, "steel": shop.plate_steel})
        anchors.append(anchor)
    return base.model_copy(update={"anchors": tuple(anchors)})


def _with_lug_welds(base: ColumnBase, codes: Codes) -> ColumnBase:
    while base.lug and base.lug.leg_mm < _LARGEST_LEG and ("weld.lug", "lug") in _faults(base, codes):
        base = base.model_copy(update={"lug": base.lug.model_copy(update={"leg_mm": base.lug.leg_mm + 1})})
    return base


def _with_modelled_washers(base: ColumnBase) -> ColumnBase:
    """Proposes to weld the loose washers, if every anchor has the same square one."""
    loose = [part.plate for part in base.other_parts if part.plate and part.plate.role == "loose_washer"]
    shapes = [shapely.Polygon(plate.outline_mm) for plate in loose]
    side, t = shapes[0].length / 4, loose[0].thickness_mm
    alike = all(
        abs(shape.area**0.5 - side) < 0.05 and plate.thickness_mm == t and len(plate.holes) == 1
        for shape, plate in zip(shapes, loose, strict=True)
    )
    if not alike or len(loose) != len(base.anchors):
        return base
    grades = [steel(plate.grade, "model") if steel_name(plate.grade) else DEFAULT_STEEL for plate in loose]
    washers = Washers(
        side_mm=round(side, 1),
        thickness_mm=t,
        hole_mm=max(plate.holes[0].diameter_mm for plate in loose),
        leg_mm=nbr8800.least_leg(min(t, base.plate.thickness_mm)).value,
        steel=min(grades, key=lambda grade: grade.fy_MPa),
        weld_origin="proposed",
    )
    others = tuple(part for part in base.other_parts if part.plate not in loose)
    return base.model_copy(update={"washers": washers, "other_parts": others})


def _faults(base: ColumnBase, codes: Codes) -> set[tuple[str, str]]:
    verdict = check_plate_and_shear(base, codes).verdict()
    failed = {(check.id, check.subject) for check in verdict.checks if check.ratio > 1}
    return failed | {(rule.id, rule.subject) for rule in verdict.detailing if not rule.holds}


def _welded(base: ColumnBase, codes: Codes) -> ColumnBase:
    section = base.column.section
    flange, web = (
        nbr8800.least_leg(min(t, base.plate.thickness_mm)).value
        for t in (section.flange_thickness, section.thickness_mm)
    )
    while True:
        if base.column.form in ("box", "round"):  # one weld runs all round
            flange = web = max(flange, web)
        welds = ColumnWelds(flange_leg_mm=flange, web_leg_mm=web, origin="proposed")
        welded = base.model_copy(update={"welds": welds})
        failing = {id.removesuffix("_at_anchors") for id, _ in _faults(welded, codes)}
        legs = (flange + ("weld.flange" in failing), web + ("weld.web" in failing))
        if legs == (flange, web) or max(legs) > _LARGEST_LEG:
            return welded
        flange, web = legs


def _with_washers(base: ColumnBase, shop: Shop, codes: Codes) -> ColumnBase:
    """As thick as those that Abreu (2023, table 5.2) pairs with each diameter, and as large as fit."""
    if not base.anchors:
        return base
    if any(part.plate and part.plate.role == "loose_washer" for part in base.other_parts):
        return _with_modelled_washers(base)
    d, hole = (max(getattr(a, size) for a in base.anchors) for size in ("diameter_mm", "hole_mm"))
    t = 8 if d <= 25.4 else 9.5 if d <= 38.1 else 12.5 if d <= 44.5 else 16
    least = int(max(round_up(2 * hole - d), round_up(d + 10), _SMALLEST_WASHER))
    trials = [
        base.model_copy(
            update={
                "washers": Washers(
                    side_mm=side,
                    thickness_mm=t,
                    hole_mm=d + 1.5,
                    leg_mm=max(5, nbr8800.least_leg(min(t, base.plate.thickness_mm)).value),
                    steel=shop.plate_steel,
                    origin="proposed",
                )
            }
        )
        for side in range(max(int(round_up(d + 25)), least), least - 1, -5)
    ]
    return min(trials, key=lambda trial: sum(subject == "washers" for _, subject in _faults(trial, codes)))


def _with_lug(base: ColumnBase, shop: Shop, codes: Codes) -> ColumnBase:
    """The widest that clears the anchors, grown in whichever size fails. The plate is left as it is."""
    forces = base.column.forces
    along_x, along_y = any(f.Vz_kN for f in forces), any(f.Vy_kN for f in forces)
    faces = "both" if base.braces or along_x == along_y else "x" if along_x else "y"
    back, left, front, right = base.column.footprint.bounds
    widest = {"x": right - left, "y": front - back, "both": min(right - left, front - back)}[faces]
    first = {"thickness_mm": _LUG_PLATES[0], "depth_mm": round_up(base.grout + 50), "leg_mm": 6}
    fixed = {"faces": faces, "steel": shop.plate_steel, "origin": "proposed"}
    widths = range(int(widest // 10) * 10, 39, -10)
    lugs = (Lug.model_validate(first | fixed | {"width_mm": width}) for width in widths)
    lug = next((lug for lug in lugs if _has_room(base, lug)), None)
    while lug:
        base = base.model_copy(update={"lug": lug})
        failing, t = {id for id, subject in _faults(base, codes) if subject == "lug"}, lug.thickness_mm
        thicker = [each for each in _LUG_PLATES if t < each <= lug.width_mm / 2]
        if "lug.bearing" in failing and lug.depth_mm - base.grout < _DEEPEST_LUG:
            lug = lug.model_copy(update={"depth_mm": lug.depth_mm + 25})
        elif failing & {"lug.bending", "lug.shear"} and thicker:
            lug = lug.model_copy(update={"thickness_mm": thicker[0]})
        elif failing & {"weld.lug", "weld.least_leg"} and lug.leg_mm < _LARGEST_LEG:
            lug = lug.model_copy(update={"leg_mm": lug.leg_mm + 1})
        else:
            break
    return base


def _has_room(base: ColumnBase, lug: Lug) -> bool:
    welded = lug.footprint.buffer(_LARGEST_LEG)
    clear = all(welded.distance(shapely.Point(a.position_mm)) >= a.hole_mm / 2 for a in base.anchors)
    return clear and base.plate.polygon.covers(lug.footprint)
