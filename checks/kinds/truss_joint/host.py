"""What the other bars do to the host: holes in its section, and shear between them."""

from dataclasses import replace

import numpy as np
import shapely

from checks.kinds.truss_joint.bars import check_end_in_tension, is_rolled_and_thick, net_area
from checks.kinds.truss_joint.bolts import check_clear_of_bends
from checks.kinds.truss_joint.ends import FAR, End
from checks.kinds.truss_joint.loading import Loading
from checks.ledger import Ledger
from checks.mechanics.plane import Array
from checks.model.truss_joint import Bar, TrussJoint
from checks.standards import nbr8800, nbr14762


def check_host(ledger: Ledger, joint: TrussJoint, ends: list[End], loading: Loading) -> None:
    host = joint.host
    own = next((end for end in ends if end.bar is host), None)
    ply, thin = own.wall if own else ends[0].support, any(end.thin for end in ends)
    if len(ply.holes):
        check_clear_of_bends(ledger, host, host.id, ply.holes, ply.hole_sizes)
    if len(ply.holes) and host.continuous:
        rupture = (nbr8800 if is_rolled_and_thick(host, thin=thin) else nbr14762).net_rupture
        resistance = rupture(1.0, net_area(host, ply, thin=thin), host.steel.fu_MPa)
        tension = _largest(loading.names, [(force.combination, force.N_kN * 1e3) for force in host.forces])
        ledger.check("bar.net_section", host.id, tension, resistance)
    if own is None and not host.continuous:
        check_end_in_tension(ledger, _seen_from(host, ends), loading.on_node[host.id])
    if own is None or host.continuous:
        _check_shear(ledger, joint, [end for end in ends if end is not own], loading)


def _seen_from(host: Bar, ends: list[End]) -> End:
    """The other bars' welds, or else their bolts, as the end of a host that stops at the node."""
    welded = [end for end in ends if end.bar.welds]
    points = np.concatenate([end.points for end in welded or ends])
    runs = host.to_bar(points).reshape(-1, 2, 2).tolist() if welded else []
    theirs = [weld for end in welded for weld in end.bar.welds]
    welds = [
        weld.model_copy(update={"start_mm": a, "end_mm": b})
        for weld, (a, b) in zip(theirs, runs, strict=True)
    ]
    bolts = None if welded else ends[0].bar.bolts
    if bolts:
        bolts = bolts.model_copy(update={"positions_mm": host.to_bar(points).tolist()})
    bar = host.model_copy(update={"welds": tuple(welds), "bolts": bolts})
    return replace(
        ends[0], bar=bar, wall=replace(ends[0].support, name="bar"), support=ends[0].wall, points=points
    )


def _check_shear(ledger: Ledger, joint: TrussJoint, others: list[End], loading: Loading) -> None:
    """On sections square to the host. Between two bars, the gusset that is there helps to carry it."""
    host, gusset, fy = joint.host, joint.gusset, joint.host.steel.fy_MPa
    area = len(host.walls_z) * (host.wall_width - host.section.thickness_mm) * host.wall_thickness
    own = _largest(loading.names, [(f.combination, np.hypot(f.Vy_kN, f.Vz_kN) * 1e3) for f in host.forces])
    ledger.check("bar.shear", host.id, own, nbr8800.shear_yield(min(area, _area_across(host)), fy))
    places = np.array([host.to_bar(end.group.centre)[0] for end in others])
    across = np.array([loading.on_node[end.bar.id][:, :2] @ host.axes[1] for end in others])
    corners = host.to_bar(gusset.outline_mm)[:, 0] if gusset else np.empty(0)
    for x in (*(places - 1), *(places + 1), *corners):
        if places.min() < x < places.max():
            shear = np.maximum(
                np.abs(across[places < x].sum(axis=0)), np.abs(across[places >= x].sum(axis=0))
            )
            helping = 0.0
            if gusset:
                depth = gusset.polygon.intersection(
                    shapely.LineString(host.to_joint([(x, -FAR), (x, FAR)]))
                ).length
                helping = depth * gusset.thickness_mm * len(gusset.z_mm) * min(1, gusset.steel.fy_MPa / fy)
            name = "gusset" if gusset else "bar"
            ledger.check(f"{name}.shear", host.id, own + shear, nbr8800.shear_yield(area + helping, fy))


def _area_across(host: Bar) -> float:
    """Of the walls square to the plane, since the host's own shear may lie either way."""
    section = host.section
    if host.attached_by == "flanges":
        return (section.depth_mm - 2 * section.flange_thickness) * section.thickness_mm
    flanges = host.count * (1 if section.shape == "L" else 2)
    return flanges * (section.width_mm - section.thickness_mm) * section.flange_thickness


def _largest(cases: list[str], values: list[tuple[str, float]]) -> Array:
    by_name = dict(sorted(values, key=lambda pair: pair[1]))
    return np.array([by_name.get(name, 0.0) for name in cases])
