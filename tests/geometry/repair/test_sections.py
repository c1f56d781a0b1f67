"""Hulls that only their sections can close, against closed forms and their clean twins."""

from functools import cache

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from pytest import approx

from stability_wb.geometry import Body, HullError
from stability_wb.geometry.mesh.topology import box_triangles
from stability_wb.hydrostatics import gz_curve, hydrostatic_table
from stability_wb.ship import Project, Shape, Ship, Tank
from stability_wb.ship.shapes.silhouette import outline
from stability_wb.ship.shapes.symmetry import symmetric_hull
from tests.geometry.repair.test_envelopes import barge_without, kinds, refusal, voxels
from tests.support.clipping import below
from tests.support.ships import hulls, spoiling
from tests.support.ships.hulls import box
from tests.support.ships.spoiling import quad

HEELS = np.arange(-165, 181, 30.0)


def built(*parts, **options):
    return Body.from_parts(parts, station_count=options.pop("stations", 40), **options)


def slit(triangles, width):
    """Without a strip along the centreplane."""
    y = triangles[..., 1]
    return np.concatenate([below(triangles, width / 2 + side * y) for side in (-1, 1)])


def open_and_slit(triangles, width=0.04):
    return slit(spoiling.open_deck(triangles, None), width)


def assert_levers_alike(body, clean):
    for share in (0.25, 0.6):
        case = clean.volume * share, clean.centroid * [1, 1, 0.8], HEELS
        assert gz_curve(body, *case).gz == approx(gz_curve(clean, *case).gz, abs=0.003)


@cache
def slit_boat():
    return built(open_and_slit(hulls.round_bilge()), stations=240)


def dinghy(transom=0.8):
    """5 x 2 x 0.8 m, with a cockpit of 2.5 x 1.2 m whose floor is 0.1 m up."""
    filled = np.ones((3, 3, 3), dtype=bool)
    filled[1, 1, 1:], filled[0, 1, 2] = False, transom == 0.8
    filled[0, 1, 1] = transom > 0.1
    return voxels(filled, [(0, 0.05, 2.55, 5), (-1, -0.6, 0.6, 1), (0, 0.1, 0.4, 0.8)])


def test_a_slit_along_the_keel_of_an_open_hull_changes_no_figure():
    body, clean = slit_boat(), Body.from_triangles(hulls.round_bilge())
    assert {"slits", "open-deck"} <= kinds(body)
    assert_levers_alike(body, clean)
    for own, true in zip(*(hydrostatic_table(one, [1, 3]) for one in (body, clean)), strict=True):
        assert (own.volume, own.kmt) == approx((true.volume, true.kmt), rel=2e-4)
        assert own.wetted_area == approx(true.wetted_area, rel=2e-3)
    assert body.bounds == approx(clean.bounds, abs=0.01)
    for view in ("profile", "plan"):
        true = outline(clean.triangles, view).area
        assert outline(body.triangles, view).area == approx(true, rel=2e-3)


@settings(max_examples=10, phases=[Phase.generate])
@given(st.floats(0.01, 29.99))
def test_it_is_cut_anywhere_as_its_clean_twin_is(x):
    clean = built(hulls.round_bilge())
    assert slit_boat().cut([x]).areas == approx(clean.cut([x]).areas, rel=1e-4)


def test_its_deck_edge_tanks_and_flooding_line_are_found():
    hull = Shape.of(open_and_slit(box(), 0.2))
    tank = Tank(
        name="Bottom", shape=Shape(box=(10, 20, -9, 9, -1, 2)), density=1, trim_to_hull=True
    )
    ship = Project(ship=Ship(hull=hull, tanks=(tank,))).built
    assert ship.hull.envelope is not None
    assert symmetric_hull(ship.hull)
    assert ship.deck_edge.at(30)[:, 1:] == approx(np.array([[-6, 8]] * 2 + [[6, 8]] * 2), abs=1e-3)
    assert ship.tanks[0].capacity == approx(240, rel=1e-4)
    assert np.abs(ship.flooding_line[:, 1:]) == approx(
        np.tile([6, 8], (len(ship.flooding_line), 1)), abs=0.01
    )


@pytest.mark.parametrize(("seed", "half_way"), [(0, False), (1, True), (2, True)])
def test_plating_with_broken_frames_and_bulkheads_displaces_what_it_surrounds(seed, half_way):
    rng, t = np.random.default_rng(seed), 0.02
    plates = [box(z1=t), box(y1=t - 6), box(y0=6 - t), box(x1=t), box(x0=60 - t)]
    frames = [box(x, x + 0.1, t - 6, 6 - t, t, 3 if half_way else 8) for x in range(4, 60, 4)]
    broken = [frame[rng.random(len(frame)) < 0.8] for frame in frames]
    body = built(*plates, *broken)
    assert body.volume == approx(5760, rel=2e-4)
    assert "open-end" not in kinds(body)
    assert hydrostatic_table(body, [4])[0].wetted_area == approx(720 + 144 * 4, rel=2e-3)


@pytest.mark.parametrize("cells", [(slice(None), 1, 1), (1, slice(None), 1)])
def test_a_duct_or_a_tunnel_stays_open_while_a_tank_inside_does_not(cells):
    hull = barge_without(*cells)
    body = built(slit(hull[hull[..., 2].min(axis=1) < 8], 0.04), box(3, 9, 3, 5, 1, 2))
    clean = built(hull)
    assert body.envelope is not None
    assert body.volume == approx(clean.volume, rel=1e-4)
    assert body.cut([31.7]).areas == approx(clean.cut([31.7]).areas, rel=1e-4)


def test_a_slit_hull_without_a_transom_is_closed_there_too():
    body = built(open_and_slit(spoiling.open_transom(box(), None)))
    [row] = hydrostatic_table(body, [4])
    assert (row.volume, row.wetted_area) == approx((2880, 720 + 144 * 4), rel=2e-3)
    assert "open-end" in kinds(body)


def test_a_slit_hull_whose_raked_transom_is_missing_too_is_refused_there():
    hull = spoiling.open_transom(box(), None)
    hull[..., 0] -= 0.3 * hull[..., 2] * (hull[..., 0] == 0)
    with pytest.raises(HullError, match=r"from x = -2\.400"):
        built(open_and_slit(hull))


@pytest.mark.parametrize("shell", ["closed", "open", "short of the keel", "fused"])
def test_half_a_hull_with_a_whole_keel(shell):
    keel = box(0 if shell == "short of the keel" else 20, 60, -0.5, 0.5, -2, 1)
    parts = {
        "closed": [box(y0=0), keel],
        "open": [below(box(), -box()[..., 1]), keel],
        "short of the keel": [below(box(), 0.05 - box()[..., 1]), keel],
        "fused": [
            voxels(
                np.array([[[0, 0], [0, 1], [0, 1]], [[1, 0], [1, 1], [0, 1]]], dtype=bool),
                [(0, 20, 60), (-0.5, 0, 0.5, 6), (-2, 0, 8)],
            )
        ],
    }[shell]
    [row] = hydrostatic_table(built(*parts), [4])
    assert row.volume == approx(2880 + 2 * np.ptp(keel[..., 0]), rel=1e-4)


def test_half_a_hull_that_stops_just_short_of_the_centreplane_keeps_its_breadth():
    body = built(below(box(), 0.05 - box()[..., 1]))
    assert (body.volume, *body.bounds[:, 1]) == approx((5760, -6, 6), rel=1e-5)


@pytest.mark.parametrize(("x", "z"), [(8, 1), (22, 1.5)])
def test_a_refusal_names_the_station_and_marks_the_gap(x, z):
    triangles = hulls.round_bilge()
    middle = triangles.mean(axis=1)
    lost = (np.hypot(middle[:, 0] - x, middle[:, 2] - z) < 1.5) & (middle[:, 1] > 0.5)
    with pytest.raises(HullError, match="The section of") as caught:
        built(triangles[~lost])
    assert caught.value.message.arguments["x"] == approx(x, abs=2)
    marked = np.concatenate(caught.value.findings[-1].places)
    low, high = triangles[lost].min(axis=(0, 1)), triangles[lost].max(axis=(0, 1))
    assert ((low - 1e-6 <= marked) & (marked <= high + 1e-6)).all()


def test_a_missing_length_under_a_whole_deck_is_refused():
    hull = open_and_slit(box())
    ends = [below(hull, hull[..., 0] - 25), below(hull, 30 - hull[..., 0])]
    deck = quad((0, -6, 8), (60, -6, 8), (60, 6, 8), (0, 6, 8))
    assert "x = 25.000 to 30.000" in refusal(np.concatenate([*ends, deck])).message


def test_a_dry_cockpit_floats_as_if_it_were_decked_and_the_warning_offers_that():
    assert "--dry-wells" in built(dinghy()).warnings[0]
    body = built(dinghy(), dry_wells=True)
    [row] = hydrostatic_table(body, [0.3])
    assert (row.volume, row.wetted_area) == approx((3, 10 + 14 * 0.3))
    assert_levers_alike(body, built(box_triangles(0, 5, -1, 1, 0, 0.8)))
    x, y, z = body.flooding_line.T
    assert (x.min(), x.max(), *np.unique(y), *np.unique(z)) == approx((0.05, 2.55, -0.6, 0.6, 0.8))
    assert kinds(body) == {"dry-well"}


def test_the_rim_of_a_well_follows_a_low_transom_and_outlasts_a_watertight_deck():
    hull = Shape.of(dinghy(transom=0.4))
    line = Project(ship=Ship(hull=hull, dry_wells=True, watertight_deck=True)).built.flooding_line
    lowest = line[line[:, 2] < 0.5]
    assert lowest[:, 2] == approx(0.4, abs=1e-3)
    assert (lowest[:, 1].min(), lowest[:, 1].max()) == approx((-0.6, 0.6), abs=0.01)
    assert lowest[:, 0].max() < 0.1


@pytest.mark.parametrize(
    "triangles",
    [
        pytest.param(dinghy(transom=0.1), id="open transom"),
        pytest.param(barge_without(1, 1, slice(None)), id="moonpool"),
        pytest.param(box(), id="no well"),
    ],
)
def test_what_is_open_at_an_end_or_below_is_no_dry_well(triangles):
    body = built(triangles, dry_wells=True)
    assert body.volume == built(triangles).volume
    assert "has no well" in body.warnings[-1]


def topless(*bounds):
    whole = box(*bounds)
    return whole[(whole[..., 2] < bounds[5]).any(axis=1)]


@pytest.mark.parametrize("gap", [0.01, 0.06, 0.2])
@pytest.mark.parametrize("is_slit", [False, True], ids=["mended", "by sections"])
def test_the_open_top_of_a_rudder_is_no_flooding_line(gap, is_slit):
    hull, rudder = box(0, 10, -2, 2, 0, 2), topless(0.5, 1.5, 0.9, 1.1, -1, -gap)
    body = built(slit(hull, 0.04) if is_slit else hull, rudder)
    assert body.volume == approx(80 + 0.2 * (1 - gap), rel=5e-4)
    assert not len(body.flooding_line)


@pytest.mark.parametrize(
    ("other", "part"),
    [
        (box(0, 10, -2, 2, 2.2, 6), (0, 10, -2, 2, 0, 2)),  # a hull under a house
        (box(0, 10, -2, 2, 0, 6), (3, 6, 3, 3.5, 0, 2)),  # a float beside a hull
    ],
)
def test_an_open_deck_stays_a_flooding_line_whatever_is_near(other, part):
    line = built(other, topless(*part)).flooding_line
    assert len(line)
    assert line[:, 2] == approx(2, abs=1e-3)


def test_a_cockpit_under_a_t_top_is_a_well():
    filled = np.ones((3, 3, 2), dtype=bool)
    filled[1, 1, 1] = False
    boat = voxels(filled, [(0, 0.3, 7, 10), (-2, -1.5, 1.5, 2), (0, 0.6, 2)])
    top = box(1, 6, -2, 2, 3.5, 3.6)
    assert "well" in kinds(built(boat, top))
    dry = built(boat, top, dry_wells=True)
    assert dry.volume == approx(82, rel=1e-4)
    assert dry.well_rims[:, 2] == approx(2, abs=1e-3)
