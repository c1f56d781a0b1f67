"""Boxes and prisms, whose hydrostatics are known in closed form."""

import math

import numpy as np
import pytest
from pytest import approx

from stability_wb.geometry.body import Body
from stability_wb.hydrostatics import (
    Wave,
    balance,
    bonjean,
    cross_curves,
    equilibrium,
    gz_curve,
    hydrostatics_at,
    sectional_areas,
)
from tests.support.ships import hulls

BARGE = Body.box(0, 60, -6, 6, 0, 8)
MASS = 60 * 12 * 4 * 1.025  # at 4 m draught, where KB = 2 and BM = 3


def test_upright_box():
    row = hydrostatics_at(BARGE, 4, length=60)
    expected = {
        "volume": 2880,
        "displacement": MASS,
        "lcb": 30,
        "tcb": 0,
        "kb": 2,
        "waterplane_area": 720,
        "lcf": 30,
        "bmt": 3,
        "bml": 75,
        "kmt": 5,
        "kml": 77,
        "tpc": 7.38,
        "mct": MASS * 75 / 6000,
        "wetted_area": 720 + 2 * 240 + 2 * 48,
        "waterline_length": 60,
        "waterline_beam": 12,
        "block_coefficient": 1,
        "prismatic_coefficient": 1,
        "midship_coefficient": 1,
        "waterplane_coefficient": 1,
    }
    assert {key: getattr(row, key) for key in expected} == approx(expected, abs=1e-8)


def test_trimmed_and_heeled_box():
    row = hydrostatics_at(BARGE, 4, trim=1.2, heel=10, length=60)
    tan, cos = math.tan(math.radians(10)), math.cos(math.radians(10))
    assert (row.draft_aft, row.draft_forward, row.volume) == approx((4.6, 3.4, 2880))
    assert (row.lcb, row.tcb) == approx((30 - 75 * 0.02, -3 * tan))
    assert row.kb == approx(2 + 3 * tan**2 / 2 + 75 * 0.02**2 / 2)
    assert row.waterplane_area == approx(720 * math.sqrt(1 + tan**2 + 0.02**2))
    assert row.waterline_beam == approx(12 / cos)


def test_coefficients_of_a_v_section():
    prism = Body.from_triangles(hulls.loft([0, 20], [[(0, 0), (3, 3), (-3, 3)]] * 2))
    row = hydrostatics_at(prism, 2)
    assert (row.block_coefficient, row.midship_coefficient) == approx((0.5, 0.5))
    assert (row.prismatic_coefficient, row.kb) == approx((1, 4 / 3))


def test_water_level_with_a_deck_is_just_below_it():
    stepped = Body.from_triangles(hulls.stepped_box())
    assert hydrostatics_at(stepped, 6).waterplane_area == approx(720)
    assert hydrostatics_at(stepped, 6.001).waterplane_area == approx(12 * (13.7 + 11.1))


def test_submerged_hull_has_no_waterplane():
    row = hydrostatics_at(BARGE, 9)
    assert (row.volume, row.kmt, row.waterplane_area) == approx((5760, 4, 0))
    assert math.isnan(row.lcf)


def test_tunnel_is_open_water():
    row = hydrostatics_at(Body.from_triangles(hulls.tunnel_barge()), 1)
    assert row.volume == approx(40 * 6)
    assert row.bmt == approx((10**3 - 4**3) / 12 / 6)


def test_wall_sided_gz():
    heels = np.arange(-33, 34, 3)
    angle = np.radians(heels)
    curve = gz_curve(BARGE, MASS, (30, 0, 4.2), heels)
    assert curve.gz == approx(np.sin(angle) * (0.8 + 1.5 * np.tan(angle) ** 2), abs=1e-7)


def test_gm_does_not_depend_on_the_heels():
    assert gz_curve(BARGE, MASS, (30, 0, 4.2), [40, 70]).gm == approx(0.8)


def test_kn_is_about_the_keel():
    kn = cross_curves(BARGE, [MASS / 2, MASS], [0, 10, 90, 180], kg=3).kn
    angle = math.radians(10)
    wall_sided = [
        math.sin(angle) * (km + bm * math.tan(angle) ** 2 / 2) for km, bm in [(7, 6), (5, 3)]
    ]
    assert kn == approx(np.array([[0, value, 4, 0] for value in wall_sided]), abs=1e-7)


def test_cross_curves_keep_their_initial_trim():
    curves = cross_curves(BARGE, [MASS], [0], initial_trim=1.2, kg=4, length=60)
    resting = equilibrium(BARGE, MASS, (curves.lcg[0], 0, 4), length=60)
    assert resting.hydrostatics.trim == approx(1.2, abs=1e-5)


def test_loll():
    resting = equilibrium(BARGE, MASS, (30, 0, 5.2))
    assert resting.lolled
    assert resting.heel == approx(math.degrees(math.atan(math.sqrt(0.4 / 3))), abs=1e-4)


def test_small_loll_is_not_taken_for_upright():
    resting = equilibrium(BARGE, MASS, (30, 0, 5.0001))
    assert resting.heel == approx(math.degrees(math.atan(math.sqrt(0.0002 / 3))), abs=1e-3)


@pytest.mark.parametrize("heel", [-12.0, -0.005, 0.0, 0.4, 3.0])
def test_list_is_towards_the_weight(heel):
    tan = math.tan(math.radians(heel))
    resting = equilibrium(BARGE, MASS, (30, -tan * (0.8 + 1.5 * tan**2), 4.2))
    assert resting.heel == approx(heel, abs=1e-5)
    assert not resting.lolled


def test_capsize_is_named():
    resting = equilibrium(BARGE, MASS, (30, 0, 7.9))
    assert resting.capsized
    assert resting.heel == approx(180)


def test_trim_from_a_shifted_weight():
    tan = 0.03  # wall-sided fore and aft: the shift is tan * (GML + BML tan^2 / 2)
    lcg = 30 - tan * (77 - 4.2 + 75 * tan**2 / 2)
    row = equilibrium(BARGE, MASS, (lcg, 0, 4.2), length=60).hydrostatics
    assert (row.draft_aft, row.draft_forward) == approx((4.9, 3.1), abs=1e-6)


def test_a_wave_raises_the_gm_of_a_wall_sided_hull():
    curve = gz_curve(BARGE, MASS, (30, 0, 4.2), [0], wave=Wave(60, 3, 30))
    assert curve.gm == approx(0.8 + 3**2 / (16 * 4), abs=1e-6)


def test_a_short_wave_gets_closer_stations():
    row = hydrostatics_at(BARGE, 4, wave=Wave(1.5, 0.1, 0.3))
    assert (row.volume, row.kb) == approx((2880, 2 + 0.1**2 / (16 * 4)), rel=1e-8)


@pytest.mark.parametrize("profile", ["cosine", "trochoid"])
def test_a_whole_wave_adds_no_volume_or_wetted_side(profile):
    row = hydrostatics_at(BARGE, 4, wave=Wave(60, 3, 0, profile))
    crest = 1.5 + (math.pi * 3**2 / (4 * 60) if profile == "trochoid" else 0)
    assert row.volume == approx(2880)
    assert row.wetted_area == approx(720 + 480 + 24 * (4 + crest), rel=2e-4)


def test_bonjean_and_sectional_areas():
    assert bonjean(BARGE, [0, 30, 60, 61], [1, 9]) == approx(np.array([[12, 96]] * 3 + [[0, 0]]))
    afloat = balance(BARGE.stations, [0, 20], 2880, slope=-0.02)
    areas = sectional_areas(BARGE, afloat, [0, 30])[0]
    assert areas[:, 0] == approx(48 + 12 * 0.6 / np.cos(np.radians([0, 20])))
    assert areas[:, 1] == approx([48, 48])


def test_freeboard_heeled_and_on_a_wave():
    heeled = balance(BARGE.stations, [20], 2880, (30, 0, 4))
    sin, cos = math.sin(math.radians(20)), math.cos(math.radians(20))
    found = heeled.freeboard(np.array([[5, -6, 8], [50, 6, 8]]))
    assert found[0, 0] == approx([4 * cos - 6 * sin, 4 * cos + 6 * sin])
    hogging = balance(BARGE.stations, [0], 2880, (30, 0, 4), [Wave(60, 3, 30)])
    assert hogging.freeboard(np.array([[0, 0, 8], [30, 0, 8]]))[0, 0] == approx([5.5, 2.5])


@pytest.mark.parametrize("afloat", [{"trim": 1.5}, {"wave": Wave(60, 2, 20)}])
def test_every_section_of_a_box_is_full(afloat):
    row = hydrostatics_at(Body.box(0, 60, -6, 6, 0, 8), 4, **afloat)
    assert row.midship_coefficient == approx(1)
