import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from stability_wb.ship import Opening, Project, Shape, Ship, Side, immersion_angles
from tests.support import clipping
from tests.support.ships import hulls
from tests.support.ships.loading import barge, box, laden

DECK_EDGE = np.degrees(np.arctan(4 / 6))


def vented(at, cog=(30, 0, 4.2), **inputs):
    return laden(barge(openings=(Opening(name="Vent", at=at, **inputs),)), cog=cog)


def edge_of(*hull, **inputs):
    return Project(ship=Ship(hull=hull, **inputs)).built.deck_edge


def prism(half, x=(0, 60)):
    """From the port half of a section, bottom to top."""
    return Shape.of(hulls.loft(x, [[*half, *((-y, z) for y, z in half[::-1])]] * 2))


@given(st.floats(0.5, 6), st.floats(4.01, 12))
def test_a_half_immersed_box_turns_about_its_centre(y, z):
    loaded, angle = vented((30, -y, z), cog=(30, 0, 4)), np.degrees(np.arctan2(z - 4, y))
    assert loaded.flooding(Side.STARBOARD).angle == approx(angle, abs=1e-3)
    assert loaded.flooding(Side.PORT).angle == approx(180 - angle, abs=1e-3)
    assert loaded.flooding_angle == approx(angle, abs=1e-3)


def test_a_twin_opening_floods_to_both_sides():
    loaded = vented((10, 5, 6), both_sides=True)
    assert [loaded.flooding(side).point for side in Side] == [(10, -5, 6), (10, 5, 6)]
    assert loaded.sides == (Side.STARBOARD,)
    assert vented((10, 5, 6)).sides == tuple(Side)


@pytest.mark.parametrize("z", [3.5, 4.0])
def test_an_opening_that_is_already_under_water_floods_at_zero(z):
    loaded = vented((10, 6, z))
    assert [loaded.flooding(side).angle for side in Side] == [0, 0]


def test_an_opening_that_a_list_puts_under_water_is_a_warning():
    loaded = vented((30, -6, 4.3), cog=(30, -0.1, 4.2))
    assert loaded.flooding_angle < loaded.heel
    assert '"Vent" is' in loaded.warnings[-1]


def test_a_weathertight_opening_is_listed_and_does_not_flood():
    loaded = vented((10, -5, 9), kind="weathertight")
    assert loaded.flooding_angle is None
    assert loaded.assumed("flooding_angle")
    edge, vent = loaded.clearances
    assert (edge.freeboard, edge.starboard, edge.port) == approx((4, DECK_EDGE, DECK_EDGE))
    assert (vent.freeboard, vent.starboard, vent.port) == (approx(5), approx(45), None)


@pytest.mark.parametrize("side", Side)
def test_at_the_flooding_angle_the_opening_is_on_the_clipped_waterplane(side):
    hull, cog = hulls.round_bilge(frames=16, girth=7, skew=0.05), np.array([13, 0.1, 2.4])
    vent = Opening(name="Vent", at=(2, 1.5, 4.6), both_sides=True)
    ship = barge(hull=Shape.of(hull), length=30, openings=(vent,))
    found = laden(ship, mass=307.5, cog=tuple(cog)).flooding(side)
    _, trim, _ = clipping.floating(hull, 300, cog, side * found.angle)
    turn = clipping.rotation(side * found.angle, trim)
    assert clipping.at_draft(hull @ turn.T, turn[2] @ found.point).volume == approx(300, rel=1e-4)


def test_a_point_that_only_dips_between_two_sampled_heels_is_found():
    # A light box rolls on its bilge, so a point inside it comes near the water and leaves again.
    light, heels = {"mass": 738, "cog": (30, 0, 3)}, np.arange(0, 30, 0.05)
    positions = laden(**light).flotation(heels)
    height = positions.freeboard([(30, -1, 2)])[0, :, 0]
    point = (30, -1, 2 - (height / np.cos(np.radians(heels))).min() - 1e-4)
    wet = positions.freeboard([point])[0, :, 0] <= 0
    assert not wet[::50].any()
    loaded = laden(barge(openings=(Opening(name="Drain", at=point),)), **light)
    assert loaded.flooding(Side.STARBOARD).angle == approx(heels[wet][0], abs=0.05)


def test_the_deck_edge_follows_poop_and_forecastle():
    loaded = laden(barge(hull=Shape.of(hulls.stepped_box())), cog=(31, 0, 4))
    assert loaded.clearances[0].point == approx((48.9, -6, 6))
    heights = [loaded.deck_freeboard_at(x) for x in (-5, 30, 48.9, 55)]
    tops = np.array([8, 6, 6, 9]) - loaded.waterline([0, 30, 48.9, 55])
    assert heights == approx(tops / np.hypot(1, loaded.trim / 60), abs=1e-6)


def test_the_deck_edge_follows_the_sheer():
    edge = edge_of(Shape.of(hulls.round_bilge()))
    x, y, z = edge.port.T
    assert z == approx(4 + 3.2 * (x / 30 - 0.4) ** 2, abs=2e-3)
    assert (x[0], x[-1], y.max()) == approx((0, 30, 3.55), abs=1e-6)


@pytest.mark.parametrize(
    ("half", "expected"),
    [
        ([(6, 0), (6, 8), (0.1, 8.3)], (6, 8)),  # camber
        ([(6, 0), (6, 4), (5, 8)], (5, 8)),  # tumblehome
        ([(6, 0), (6, 8), (4, 8), (4, 11)], (6, 8)),  # a trunk
        ([(6, 0), (6, 6), (6.1, 6), (6.1, 6.2), (6, 6.2), (6, 8)], (6, 8)),  # a fender
        ([(6, 0), (6, 9), (5.95, 9), (5.95, 8)], (5.95, 8)),  # a bulwark
        ([(6, 0), (6, 9), (5.85, 9), (5.85, 8)], (6, 8)),  # a thicker one
        ([(6, 0), (6, 9), (5, 9), (5, 8)], (6, 8)),  # one as wide as a walkway
        ([(5, 0), (6, 9), (5.4, 9), (5.4, 7.2), (0.1, 7.4)], (5.8, 7.2)),  # one with flare
        ([(6, 0), (6, 9), (5.6, 9), (5.6, 8.4), (5, 8.4), (5, 8)], (6, 8)),  # one with a step
        ([(6, 0), (6, 9), (5.6, 9), (5.6, 8), (4, 8), (4, 11)], (6, 8)),  # one beside a trunk
        ([(6, 0), (6, 8), (5, 8), (5, 1)], (6, 8)),  # an open hold
        ([(6, 0), (6, 8), (2, 8), (2, 7)], (6, 8)),  # a recess
        ([(6, 0), (6, 8), (5.82, 8), (5.82, 10)], (6, 8)),  # a narrow side deck
        ([(6, 0), (6, 8), (5.6, 8), (5.6, 3)], (6, 3)),  # a high bulwark
        ([(5, 0), (5, 5), (6, 8), (5, 8), (5, 10)], (6, 8)),  # flare, under a trunk in line
        ([(6, 0), (6, 4), (7, 4.5), (7, 6), (6, 6), (6, 8)], (6, 8)),  # a sponson
        ([(7, 0), (7, 6), (6, 6), (6, 8)], (7, 6)),  # a blister, or a side deck: the lower
        ([(1, 0), (6, 8), (5, 8), (5, 10)], (6, 8)),  # a side deck over a flared side
        ([(6, 0), (6, 5), (0.01, 12)], (6, 5)),  # a pitched roof
    ],
)
def test_the_deck_edge_is_where_the_side_meets_the_deck(half, expected):
    edge = edge_of(prism(half))
    assert edge.port[:, 1:] == approx(np.tile(expected, (len(edge.port), 1)))
    assert edge.starboard[:, 1] == approx(-expected[0])


def test_a_choice_of_deck_is_told():
    blistered = prism([(7, 0), (7, 6), (6, 6), (6, 8)])
    assert any("ledge" in warning for warning in Project(ship=Ship(hull=blistered)).warnings)
    assert edge_of(prism([(6, 0), (6, 8), (0.1, 8.3)])).doubts == ()


def test_the_top_of_a_bulb_or_of_a_raked_transom_is_no_deck_edge():
    tops = {0: 2, 2.1: 8, 60: 8}
    raked = hulls.loft(list(tops), [hulls.rectangle(-6, 6, 0, top) for top in tops.values()])
    edge = edge_of(Shape.of(raked), box(60.01, 64, -1, 1, 0, 3))
    assert edge.points[:, 2] == approx(8)
    assert edge.points[:, 0].max() == approx(60)


def test_a_catamaran_has_its_deck_edge_outboard():
    edge = edge_of(Shape.of(hulls.catamaran()))
    assert edge.port[:, 1].min() > 4 > -4 > edge.starboard[:, 1].max()


def test_a_deck_edge_picked_on_one_side_serves_for_both():
    loaded = laden(barge(deck_edge=((60, -6, 7), (0, -6, 7))))
    assert [loaded.deck_edge(side).angle for side in Side] == approx([26.56505] * 2)
    assert loaded.depth == 7
    assert loaded.assumed("deck_edge") == ()


def test_a_deck_that_the_repair_closed_floods_until_it_is_declared_watertight():
    closed = hulls.box()
    undecked = Shape.of(closed[closed[..., 2].min(axis=1) < 8])
    assert laden(barge(hull=undecked)).flooding_angle == approx(DECK_EDGE)
    assert laden(barge(hull=undecked, watertight_deck=True)).flooding_angle is None
    assert any("deck" in warning for warning in Project(ship=barge(hull=undecked)).warnings)


def test_the_angles_fall_as_the_displacement_grows():
    ship = barge(openings=(Opening(name="Vent", at=(30, 6, 7.5)),))
    rows = immersion_angles(Project(ship=ship), [4, 5, 6])
    assert [row.displacement for row in rows] == approx([2952, 3690, 4428])
    for top, found in ((8, "deck_edge"), (7.5, "flooding")):
        expected = np.degrees(np.arctan((top - np.array([4, 5, 6])) / 6))
        assert [getattr(row, found).angle for row in rows] == approx(expected, abs=1e-4)
