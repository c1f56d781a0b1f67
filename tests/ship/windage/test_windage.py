import numpy as np
import pytest
import shapely
import trimesh
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from stability_wb.ship import Icing, Project, Shape, Windage
from stability_wb.ship.shapes.silhouette import AXES, outline
from tests.support.ships import hulls
from tests.support.ships.loading import MASS, barge, box, laden

HOUSE = box(5, 15, -4, 4, 8, 14)


def test_the_lever_runs_from_the_centre_of_windage_to_the_centre_under_water():
    loaded = laden(barge(superstructure=HOUSE))
    height = (240 * 2 + 60 * 7) / 300
    assert tuple(vars(loaded.windage).values()) == approx((300, height + 2, height))
    assert loaded.underwater_area == approx(240)


def test_overlaps_count_once():
    ship = barge(superstructure=(HOUSE, box(10, 20, -6, -5, 2, 12)))
    cargo = (box(12, 30, 0, 2, 8, 10), box(12, 30, 3, 5, 8, 10))
    assert laden(ship, deck_cargo=cargo).windage.area == approx(240 + 60 + 20 + 20)


def test_the_waterline_is_the_trimmed_one():
    loaded = Project(ship=barge()).at_draft(4, 3)
    above, below = loaded.profile.above, loaded.profile.below
    assert (above.area, below.area) == approx((240, 240))
    assert below.centre == approx((30 - 60 * 3 / 48, 2 + 3**2 / 96))
    assert loaded.windage.lever == approx((4 - 3**2 / 48 + 7.5 * 0.05) / np.hypot(1, 0.05))


def test_rails_add_their_share_to_the_area_and_twice_that_to_the_moment():
    windage = laden(barge(windage_allowance=5)).windage
    assert (windage.area, windage.area * windage.height) == approx((252, 528))


def test_a_stated_windage_overrides_the_silhouette():
    windage = laden(windage=Windage(area=480, lever=6)).windage
    assert (windage.area, windage.lever, windage.height) == approx((480, 6, 4))


def test_a_sail_and_a_thin_mast_count_and_the_gap_under_a_bridge_does_not():
    sail = Shape.of([[(20, 0, 9), (30, 0, 9), (20, 0, 19)]])
    portal = (box(40, 40.05, 0, 1, 8, 12), box(49, 50, 0, 1, 8, 12), box(40, 50, 0, 1, 12, 13))
    assert laden(barge(superstructure=(sail, *portal))).windage.area == approx(240 + 50 + 14.2)


def assert_is_the_union_of(triangles, view, tolerance):
    flat = shapely.polygons(triangles[..., AXES[view]])
    exact, found = shapely.union_all(flat[shapely.area(flat) > 1e-12]), outline(triangles, view)
    assert found.area == approx(exact.area, rel=tolerance)
    assert found.centroid.distance(exact.centroid) < tolerance * np.sqrt(exact.area)


@pytest.mark.parametrize("view", AXES)
def test_the_outline_of_a_hull_is_the_union_of_its_triangles(view):
    assert_is_the_union_of(hulls.round_bilge(skew=0.1), view, 2e-4)


def test_a_fine_mesh_keeps_its_hole():
    ring = trimesh.creation.annulus(1, 2, 1, sections=700).triangles
    assert_is_the_union_of(ring + np.array([0.3, 0, 0]), "plan", 2e-4)


@given(st.integers(0, 10**6))
def test_loose_triangles_in_any_orientation_give_their_union(seed):
    assert_is_the_union_of(np.random.default_rng(seed).random((8, 3, 3)), "profile", 1e-3)


def test_ice_lies_on_all_that_is_seen_from_above_and_on_both_sides():
    loaded = laden(barge(superstructure=HOUSE), icing=Icing())
    deck, sides = loaded.loads[1:]
    assert deck.mass == approx(0.030 * 720)
    assert deck.cog == approx((30, 0, 8 + 6 * 80 / 720), abs=1e-6)
    assert sides.mass == approx(0.015 * 300 * 1.05)
    assert sides.cog == approx((26, 0, 4 + 3 * 1.1 / 1.05), abs=1e-6)
    assert loaded.displacement == approx(MASS + deck.mass + sides.mass)
