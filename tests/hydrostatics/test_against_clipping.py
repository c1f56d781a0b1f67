"""The stations against exact clipping of the same triangles, and against published figures."""

import numpy as np
import pytest
from pytest import approx

from stability_wb.geometry.body import Body
from stability_wb.geometry.station_spacing import panel_edges
from stability_wb.hydrostatics import Wave, balance, gz_curve, hydrostatic_table
from tests.support import clipping
from tests.support.ships import hulls

ALL_ROUND = [-150, -75, -20, 0, 7, 33, 58, 90, 121, 180]


def worst_gz_error(triangles, share, cog, heels, wave=None):
    hull = Body.from_triangles(triangles)
    volume = share * hull.volume
    found = gz_curve(hull, volume * 1.025, cog, heels, wave=wave).gz
    surface = clipping.strips(triangles, 60) if wave else triangles
    return np.abs(found - clipping.gz(surface, volume, np.array(cog), heels, wave=wave)).max()


@pytest.mark.parametrize("share", [0.05, 0.5, 0.85])
@pytest.mark.parametrize(
    ("shape", "cog"),
    [
        (hulls.box, (28.5, 0.2, 4)),
        (hulls.stepped_box, (30.5, 0, 4)),
        (hulls.tunnel_barge, (20.4, 0, 2.5)),
    ],
)
def test_boxes_to_a_tenth_of_a_millimetre(shape, cog, share):
    assert worst_gz_error(shape(), share, cog, ALL_ROUND) < 1e-4


@pytest.mark.parametrize("shape", [hulls.catamaran, lambda: hulls.round_bilge(16, 7, skew=0.2)])
def test_multihull_and_asymmetric_hull(shape):
    assert worst_gz_error(shape(), 0.35, (13.5, 0.1, 2.6), ALL_ROUND) < 2e-4


@pytest.mark.parametrize("wave", [Wave(30, 1, 8), Wave(45, 3, 25, "trochoid")])
def test_waves(wave):
    assert worst_gz_error(hulls.round_bilge(9, 5), 0.4, (13, 0, 2.6), [-40, 15, 70], wave) < 1e-3


def test_fixed_trim():
    triangles, cog, heels = hulls.round_bilge(16, 7), np.array([13, 0, 2.6]), [10, 50, 100]
    found = gz_curve(Body.from_triangles(triangles), 246, cog, heels, trim=0.9, length=30)
    angle = np.degrees(np.arctan(0.03))
    assert found.trim_angle == approx([angle] * 3)
    assert found.gz == approx(clipping.gz(triangles, 240, cog, heels, trim=-angle), abs=1e-4)


@pytest.fixture(scope="module")
def dtmb():
    triangles = hulls.dtmb_5415()
    return triangles, Body.from_triangles(triangles)


def test_dtmb_5415_hydrostatics(dtmb):
    triangles, hull = dtmb
    for row in hydrostatic_table(hull, [1, 2, 3.1, 4.5, 6.15, 8, 9.5]):
        exact = clipping.at_draft(triangles, row.draft)
        kb = exact.buoyancy[2]
        assert row.volume == approx(exact.volume, rel=2e-4)
        assert (row.kb, row.kmt) == approx((kb, kb + exact.inertia[1] / exact.volume), rel=5e-4)
        assert row.waterplane_area == approx(exact.waterplane_area, rel=1e-3)
        assert row.wetted_area == approx(exact.wetted_area, rel=1e-3)
        assert (row.lcb, row.lcf) == approx((exact.buoyancy[0], exact.flotation[0]), abs=0.02)


@pytest.mark.parametrize(("share", "lcg"), [(0.1, 76), (0.75, 69)])
def test_dtmb_5415_light_and_deep(dtmb, share, lcg):
    assert worst_gz_error(dtmb[0], share, (lcg, 0, 7.5), [-25, 10, 45, 80, 130, 170]) < 1e-3


def test_dtmb_5415_published_curve(dtmb):
    """Ariffin (2017), read from a figure to about 3 cm."""
    found = gz_curve(dtmb[1], 8635, (70.26, 0, 7.555), range(10, 61, 10)).gz
    assert found == approx([0.339, 0.674, 0.993, 1.077, 0.924, 0.625], abs=0.035)


@pytest.mark.parametrize(
    ("wave", "exact", "tolerance"),
    [
        (None, [0.3320, 0.6644, 0.9783, 1.0556, 0.8977, 0.5944], 1e-3),
        (Wave(142, 4.7, 71), [0.2866, 0.5984, 0.7711, 0.7614, 0.6176, 0.3742], 3e-3),
        (Wave(142, 4.7, 0), [0.3950, 0.7820, 1.0580, 1.1991, 1.0895, 0.7996], 3e-3),
    ],
)
def test_dtmb_5415_against_another_clipping_program(dtmb, wave, exact, tolerance):
    found = gz_curve(dtmb[1], 8635, (70.26, 0, 7.555), range(10, 61, 10), wave=wave).gz
    assert found == approx(exact, abs=tolerance)


def test_a_batch_large_enough_for_a_rough_start():
    triangles, cog = hulls.round_bilge(31, 7), np.array([13, 0.1, 2.6])
    stations, heels = Body.from_triangles(triangles).stations, np.arange(-180, 181, 6.0)
    found = balance(stations, heels, [90, 400], cog)
    for volume, levers in zip((90, 400), found.gz, strict=True):
        assert levers[::7] == approx(clipping.gz(triangles, volume, cog, heels[::7]), abs=2e-4)


def test_a_step_of_very_many_faces_still_ends_a_panel():
    wall = np.array([[13.7, 0, 0], [13.7, 0.01, 0], [13.7, 0, 0.01]])
    vertices = np.concatenate([hulls.box().reshape(-1, 3), wall])
    faces = np.concatenate([np.arange(len(vertices) - 3).reshape(-1, 3), [[-3, -2, -1]] * 130_000])
    assert np.abs(panel_edges(vertices, faces) - 13.7).min() < 1e-6
