"""Where the bars of a proposed joint sit: across the truss's plane, and along their own axes."""

import math
from dataclasses import dataclass

import shapely

from checks.kinds.truss_joint.ends import FAR
from checks.kinds.truss_joint.scope import FIT_UP
from checks.model.truss_joint import Bar, TrussJoint
from checks.standards.nbr8800 import THICKEST_PLAIN_PACKING

CLEARANCE = 5.0  # mm between a bar's end and whatever it would run into


@dataclass(frozen=True)
class Seating:
    bars: tuple[Bar, ...]
    planes: tuple[float, ...] = ()  # of the gussets
    butted: frozenset[str] = frozenset()  # chords whose toes meet the gussets' edges
    nests: frozenset[str] = frozenset()  # bars that the others may run into, as far as the heel


def _paired(bar: Bar, face: float) -> Bar:
    """A pair set against the faces at z = ±face, from outside if its legs point out."""
    gap = 2 * face if bar.legs == "front" else 2 * (face - bar.wall_thickness)
    return bar.model_copy(update={"z_mm": 0.0, "gap_mm": round(gap, 2)})


def _against(bar: Bar, middle: float, thickness: float) -> Bar:
    """A single wall laid on the face of a sheet that its legs point away from."""
    shift = (thickness + bar.wall_thickness) / 2 * (1 if bar.legs == "front" else -1)
    return bar.model_copy(update={"z_mm": round(middle + shift, 3)})


def _centred(bar: Bar) -> Bar:
    return bar.model_copy(update={"z_mm": 0.0})


def _toes_face(chord: Bar, bars: tuple[Bar, ...]) -> bool:
    others = [bar for bar in bars if bar is not chord and not bar.continuous]
    return all(bar.axes[0] @ chord.axes[1] > 0.05 for bar in others)


def seat_on_host(joint: TrussJoint) -> Seating | None:
    """For bars welded straight to the host, if their widths allow it."""
    host = joint.host
    others = [bar for bar in joint.bars if bar is not host]
    if any(bar.role == "chord" for bar in others) or host.count == 2:
        return None
    seated, nested = {}, False
    for bar in others:
        if host.attached_by != "flanges":
            if len(bar.walls_z) != 1:
                return None
            seated[bar.id] = _against(bar, host.z_mm, host.wall_thickness)
            nested |= bar.legs == host.legs
        elif bar.attached_by == "flanges":
            play = host.section.depth_mm - 2 * host.wall_thickness - bar.section.depth_mm
            if not -0.5 <= play <= 2 * FIT_UP or host.section.shape != "U":
                return None
            seated[bar.id], nested = _centred(bar), True
        elif bar.count == 2 and bar.legs == "front":
            seated[bar.id] = _paired(bar, host.section.depth_mm / 2)
        else:
            return None
    if nested and (host.attached_by == "web" or not _toes_face(host, joint.bars)):
        return None
    seated[host.id] = _centred(host) if host.attached_by == "flanges" else host
    return Seating(tuple(seated[bar.id] for bar in joint.bars), nests=frozenset([host.id]))


def seat_on_gussets(joint: TrussJoint, thickness: float) -> list[Seating]:
    """One gusset for angles; twin gussets where channels are attached by their flanges.

    Twin gussets lie against the narrowest channels and stand on the toes of wider ones, or else lie against
    the widest and are packed out from the narrower.
    """
    widths = [bar.section.depth_mm for bar in joint.bars if bar.attached_by == "flanges"]
    if not widths:
        if any(bar.count == 2 and bar.legs == "back" for bar in joint.bars):
            return []
        bars = (_paired(b, thickness / 2) if b.count == 2 else _against(b, 0, thickness) for b in joint.bars)
        return [Seating(tuple(bars), (0.0,))]
    narrow = max(width for width in widths if width <= min(widths) + 2 * FIT_UP)
    seatings = (_seat_on_twins(joint, thickness, width / 2) for width in sorted({narrow, max(widths)}))
    return [seating for seating in seatings if seating]


def _seat_on_twins(joint: TrussJoint, thickness: float, inside: float) -> Seating | None:
    plane, seated, butted = inside + thickness / 2, [], set()
    for bar in joint.bars:
        gap = inside - bar.section.depth_mm / 2
        if len(bar.walls_z) == 1 or (bar.count == 1 and gap > THICKEST_PLAIN_PACKING):
            return None
        if bar.count == 2:
            seated.append(_paired(bar, inside + thickness * (bar.legs == "front")))
            continue
        seated.append(bar.model_copy(update={"z_mm": 0.0, "packing_mm": round(gap, 1) * (gap > FIT_UP)}))
        if gap < 0:
            in_line = abs(seated[-1].walls_z[1] - plane) <= (thickness - bar.wall_thickness) / 2 + 0.5
            if not (in_line and bar.section.shape == "U" and _toes_face(bar, joint.bars)):
                return None
            butted.add(bar.id)
    return Seating(tuple(seated), (-plane, plane), frozenset(butted), frozenset(butted))


def trim(seating: Seating, host_id: str, *, extend: bool) -> tuple[Bar, ...]:
    """Cuts back bars that clash: chords first, then web bars from the steepest.

    With `extend`, it also runs them on as far as they can go.
    """
    host = next(bar for bar in seating.bars if bar.id == host_id)
    main = [bar for bar in seating.bars if bar.role == "chord" or bar.continuous or bar is host]
    placed = {}
    for bar in main:
        in_the_way = [
            _room_for(other, bar) for other in main if other is not bar and _gives_way(bar, other, host)
        ]
        placed[bar.id] = _trimmed(bar, shapely.union_all(in_the_way), extend)
    obstacles = [_heel(bar) if bar.id in seating.nests else bar.wall(FAR) for bar in placed.values()]
    for bar in sorted(seating.bars, key=lambda bar: round(abs(float(bar.axes[0] @ host.axes[0])), 3)):
        if bar.id not in placed:
            placed[bar.id] = _trimmed(bar, shapely.union_all(obstacles), extend)
            obstacles.append(placed[bar.id].wall())
    return tuple(placed[bar.id] for bar in seating.bars)


def _meet_head_on(one: Bar, other: Bar) -> bool:
    return not (one.continuous or other.continuous) and float(one.axes[0] @ other.axes[0]) < -0.3


def _gives_way(bar: Bar, other: Bar, host: Bar) -> bool:
    return not bar.continuous and (other is host or _meet_head_on(bar, other))


def _room_for(other: Bar, bar: Bar) -> shapely.Polygon:
    """Chords that meet head on, as at a ridge, each keep to their own side of the node."""
    if not _meet_head_on(bar, other):
        return other.wall(FAR)
    away = other.axes[0] - bar.axes[0]
    return shapely.LineString([(0, 0), away * FAR]).buffer(FAR, cap_style="flat")


def _heel(bar: Bar) -> shapely.Polygon:
    t = bar.section.thickness_mm
    return shapely.Polygon(bar.to_joint([(-FAR, 0), (FAR, 0), (FAR, t), (-FAR, t)]))


def _trimmed(bar: Bar, obstacles: shapely.Geometry, extend: bool) -> Bar:
    start = bar.start_mm or 0.0
    strip = bar.model_copy(update={"start_mm": min(start, 0) - bar.wall_width}).wall(
        max(0.6 * bar.length_mm, start + 1)
    )
    met = shapely.get_coordinates(strip.intersection(obstacles))
    if not len(met):
        return bar
    touching = float(bar.to_bar(met)[:, 0].max())
    change = start - math.ceil(touching + CLEARANCE)
    if start < touching - FIT_UP or (extend and change > CLEARANCE):
        change = math.floor(change)
        return bar.model_copy(update={"start_mm": start - change, "extended_mm": float(change)})
    return bar
