"""Two bonded groups worked out step by step from ABECE 005:2019. They are our own, not published examples."""

from math import atan2, cos, hypot, pi, sin, sqrt

from pytest import approx

from tests.checks.anchor_builders import bonded, box, forces_of, found


def test_corner_group_under_eccentric_tension():
    """M16 at 150 × 120, hef 160, 100 and 130 from the edges of cracked C30 that is 300 thick; γ2 = 1.2."""
    verdict = bonded(
        {"N_kN": 40, "My_kNm": -0.9, "Mx_kNm": 0.6},
        anchors={"positions_mm": box(-75, -60, 75, 60)},
        concrete={"fck_MPa": 30, "outline_mm": box(-175, -190, 3000, 3000), "depth_mm": 300},
        product={"installation_factor": 1.2},
    )
    gamma, fcube, N = 1.5 * 1.2, 37, 40e3
    ex, ey = 0.9e6 / N, 0.6e6 / N

    # 7.1. The least loaded anchor has 10 - 3 - 2.5 kN, so all four are in tension.
    most = N / 4 + 0.9e6 * 75 / (4 * 75**2) + 0.6e6 * 60 / (4 * 60**2)
    rod = 0.75 * pi * 16**2 / 4 * 400 / 1.35
    assert forces_of(verdict, "anchor.tension") == approx((most, rod), rel=1e-5)

    # 8.1.2. ψre is 1, since hef is over 100.
    scr = 20 * 16 * sqrt(12 / 7.5)  # 404.8, less than 3·hef
    one = pi * 16 * 160 * 6
    areas = (100 + 150 + scr / 2) * (130 + 120 + scr / 2) / scr**2
    psi_s = 0.7 + 0.3 * 100 / (scr / 2)
    psi_g0 = 2 - (2 - 1) * (16 * 6 / (2.3 * sqrt(160 * fcube))) ** 1.5
    psi_g = psi_g0 - sqrt((150 + 120) / 2 / scr) * (psi_g0 - 1)
    psi_ec = 1 / (1 + 2 * ex / scr) / (1 + 2 * ey / scr)
    bond = one * areas * psi_s * psi_g * psi_ec / gamma
    assert forces_of(verdict, "anchor.bond") == approx((N, bond), rel=1e-5)

    # 8.1.3, with scr,N = 480.
    one = 7.2 * sqrt(fcube) * 160**1.5
    areas = (100 + 150 + 240) * (130 + 120 + 240) / 480**2
    psi_s = 0.7 + 0.3 * 100 / 240
    psi_ec = 1 / (1 + 2 * ex / 480) / (1 + 2 * ey / 480)
    cone = one * areas * psi_s * psi_ec / gamma
    assert forces_of(verdict, "anchor.cone") == approx((N, cone), rel=1e-5)

    # 8.1.5. scr,sp is 480 too, so only ψh,sp differs; h is less than 2·hef.
    assert forces_of(verdict, "anchor.splitting") == approx((N, cone * (300 / 200) ** (2 / 3)), rel=1e-5)
    assert (verdict.status, verdict.ratio) == ("fail", approx(N / bond, rel=1e-5))


def test_thin_slab_under_inclined_shear_with_torsion():
    """M12 at 100 × 100, hef 90, 120 and 150 from the edges of cracked C25 that is 120 thick."""
    verdict = bonded(
        {"Vx_kN": 8, "Vy_kN": 6, "T_kNm": 1.2},
        anchors={"positions_mm": box(-50, -50, 50, 50), "diameter_mm": 12, "embedment_mm": 90, "hole_mm": 14},
        concrete={"outline_mm": box(-3000, -3000, 170, 200), "depth_mm": 120},
        size={"least_depth_mm": 120},
    )
    fcube = 30

    # 7.2. Each anchor has (2, 1.5) kN, and torsion adds 1.2e6/(4·5000)·(-y, x), or 3 kN each way:
    #   (-50, 50): (-1, -1.5)    (50, 50): (-1, 4.5)
    #   (-50, -50): (5, -1.5)    (50, -50): (5, 4.5)
    most = hypot(5000, 4500)
    assert forces_of(verdict, "anchor.shear") == approx((most, 0.4 * pi * 12**2 / 4 * 400 / 1.35), rel=1e-5)

    # 8.2.2, on the anchor at (50, -50). scr,Np is capped at 3·hef = 270, so both modes have one area.
    areas = (50 + 120) * (50 + 135) / 270**2
    factors = (0.7 + 0.3 * 120 / 135) * (0.5 + 90 / 200)
    bond, cone = pi * 12 * 90 * 6, 7.2 * sqrt(fcube) * 90**1.5
    pryout = 2 * min(bond, cone) * areas * factors / 1.5
    assert forces_of(verdict, "anchor.pryout") == approx((most, pryout), rel=1e-5)

    # 8.2.3. The push towards an edge acts 50 from the row's middle. Along it, the row has its own share.
    for edge, c1, c2, towards, along in (("+x", 120, 150, 10e3, 9e3), ("+y", 150, 120, 9e3, 2e3)):
        one = 1.7 * 12 ** (0.1 * sqrt(90 / c1)) * 90 ** (0.1 * (12 / c1) ** 0.2) * sqrt(fcube) * c1**1.5
        areas = (1.5 * c1 + 100 + c2) * 120 / (4.5 * c1**2)
        psi_s = 0.7 + 0.3 * c2 / (1.5 * c1)
        psi_h = sqrt(1.5 * c1 / 120)
        V, angle = hypot(towards, along), atan2(along, towards)
        psi_alpha = 1 / sqrt(cos(angle) ** 2 + (sin(angle) / 2.5) ** 2)
        psi_ec = 1 / (1 + 2 * (50 * towards / V) / (3 * c1))
        resistance = one * areas * psi_s * psi_h * psi_alpha * psi_ec / 1.5
        assert forces_of(verdict, "anchor.edge_failure", f"edge {edge}") == approx((V, resistance), rel=1e-5)
    assert found(verdict, "anchor.interaction") is None
    assert verdict.status == "fail"  # the +x edge holds 13.1 of 13.5 kN
