"""What a joint's bars, bolts and welds are called, in the views and in the parts list alike."""

from checks.model.common import Language
from checks.model.truss_joint import Bar, TrussJoint, Weld
from dxf_export.words import grade_name, say, section_name


def tags(joint: TrussJoint) -> list[tuple[str, Bar]]:
    """Chords come first."""
    ordered = sorted(joint.bars, key=lambda bar: (bar.role != "chord", bar.angle_deg % 360))
    return [(chr(ord("A") + index), bar) for index, bar in enumerate(ordered)]


def bar_name(bar: Bar, language: Language) -> str:
    return "2 × " * (bar.count == 2) + section_name(bar.section, language)


def change_of_length(bar: Bar, language: Language) -> str:
    by = round(abs(bar.extended_mm), 1)
    return say("lengthen" if bar.extended_mm > 0 else "shorten", language, by=by) if by else ""


def drawn_leg(bar: Bar, weld: Weld) -> float:
    """The weld has to bridge the packing too."""
    return weld.leg_mm + bar.packing_mm


def bolt_count(joint: TrussJoint, bar: Bar) -> int:
    if not bar.bolts:
        return 0
    plies = len(joint.gusset.z_mm if joint.gusset else joint.host.walls_z)
    return len(bar.bolts.positions_mm) * (1 if bar.bolts.through else min(len(bar.walls_z), plies))


def bolt_remarks(bar: Bar, language: Language) -> list[str]:
    if not bar.bolts:
        return []
    keys = ["through"] * bar.bolts.through + ["threads_excluded"] * (not bar.bolts.threads_in_shear)
    return [say(key, language) for key in keys]


def bolt_callout(joint: TrussJoint, bar: Bar, language: Language) -> list[str]:
    if not (bolts := bar.bolts):
        return []
    return [
        say(
            "bolts",
            language,
            count=bolt_count(joint, bar),
            d=bolts.diameter_mm,
            grade=grade_name(bolts.grade, language),
        ),
        ", ".join([say("hole", language, d=bolts.hole_mm), *bolt_remarks(bar, language)]),
    ]
