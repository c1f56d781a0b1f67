import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from stability_wb.common.errors import InputError
from stability_wb.hydrostatics import gz_curve
from stability_wb.ship import (
    BarKeel,
    BilgeKeel,
    MissingInput,
    Project,
    Shape,
    Ship,
    Side,
    Weight,
)
from tests.support import clipping
from tests.support.ships import hulls
from tests.support.ships.loading import MASS, barge, condition, laden


def test_the_barge_floats_as_its_closed_forms_say():
    loaded = laden()
    assert (loaded.draft, loaded.trim, loaded.km, loaded.gm) == approx((4, 0, 5, 0.8), abs=1e-7)
    assert (loaded.heel, loaded.sides, loaded.warnings) == (0, (Side.STARBOARD,), ())
    expected = [-0.3416, 0.1470, 0.6500, 1.0051, 0.8083]
    assert loaded.gz([-20, 10, 30, 40, 60]) == approx(expected, abs=5e-5)
    assert loaded.curve().area(0, 40) == approx(0.28732, abs=1e-5)


def test_a_listed_ship_is_worse_on_her_low_side():
    tangent = 0.1
    loaded = laden(cog=(30, tangent * (0.8 + 1.5 * tangent**2), 4.2))
    assert loaded.heel == approx(-np.degrees(np.arctan(tangent)), abs=1e-5)
    assert loaded.sides == tuple(Side)
    loss = loaded.cog[1] * np.cos(np.radians(30))
    assert loaded.curve(Side.PORT)(30.0) == approx(0.65 - loss, abs=1e-6)
    assert loaded.curve(Side.PORT)(-30.0) == approx(-0.65 - loss, abs=1e-6)


def test_negative_gm_lolls_and_a_top_heavy_ship_capsizes():
    lolled, capsized = laden(cog=(30, 0, 5.1)), laden(cog=(30, 0, 8))
    assert lolled.heel == approx(np.degrees(np.arctan(np.sqrt(0.2 / 3))), abs=1e-4)
    assert "lolls to 14.5°" in lolled.warnings[0]
    assert capsized.heel is None
    assert "capsizes" in capsized.warnings[0]


@pytest.mark.parametrize(
    ("heel", "words"), [(4.9, ""), (5.1, "5.1° to starboard"), (-12, "12.0° to port")]
)
def test_a_list_of_over_five_degrees_is_a_warning(heel, words):
    tangent = np.tan(np.radians(heel))
    listed = laden(cog=(30, -tangent * (1 + 1.5 * tangent**2), 4))  # wall-sided; GM 1, BM 3
    assert [words in warning for warning in listed.warnings] == [True] * bool(words)


@pytest.mark.parametrize("skew", [0, 0.002, 0.1])
def test_both_sides_agree_with_clipped_triangles(skew):
    hull, heels = hulls.round_bilge(frames=16, girth=7, skew=skew), [-70, -30, 30]
    loaded = laden(barge(hull=Shape.of(hull), length=30), mass=205, cog=(13, 0, 2.4))
    assert loaded.gz(heels) == approx(
        clipping.gz(hull, 200, np.array([13, 0, 2.4]), heels), abs=1e-4
    )
    assert len(loaded.sides) == 2 or not skew


def test_the_area_under_gz_is_the_rise_of_g_over_b():
    ship = barge(hull=Shape.of(hulls.round_bilge(frames=16, girth=7)), length=30)
    loaded = laden(ship, mass=205, cog=(13, 0.05, 2.4))
    before, after = loaded.flotation([0, 70]).gravity_above_buoyancy[0]
    assert loaded.curve().area(0, 70) == approx(after - before, abs=1e-4)


@given(st.floats(2, 6), st.floats(-2, 2), st.floats(1, 6))
def test_a_ship_put_at_a_waterline_floats_there(draft, trim, kg):
    loaded = Project(ship=barge()).at_draft(draft, trim, kg)
    assert (loaded.draft, loaded.trim, loaded.kg) == approx((draft, trim, kg), abs=1e-5)
    assert loaded.displacement == approx(60 * 12 * draft * 1.025)
    assert loaded.waterline([0, 60]) == approx([draft + trim / 2, draft - trim / 2], abs=1e-5)


def test_another_kg_gives_what_a_fresh_condition_does():
    moved, fresh = laden().with_kg(3).with_kg(4.6), laden(cog=(30, 0, 4.6))
    assert (moved.gm, *moved.cog) == approx((fresh.gm, *fresh.cog))
    heels = np.arange(-55, 90, 7.0)
    assert moved.curve()(heels) == approx(fresh.gz(heels), abs=1e-4)
    more = Weight(name="Load", mass=48, cog=(30, 0, 9))
    assert moved.with_weight(more).kg == approx((MASS * 4.6 + 48 * 9) / 3000)


def test_a_stated_roll_period_keeps_its_radius_of_gyration_at_another_gm():
    loaded = laden(roll_period=11.0)
    for other in (loaded.with_kg(4.5), loaded.at_draft(3)):
        assert other.condition.roll_period is None
        assert other.condition.roll_gyradius == approx(11 * np.sqrt(9.81 * 0.8) / (2 * np.pi))


def test_what_is_left_out_is_measured_and_said_to_be():
    ship = Ship(hull=Shape.of(hulls.stepped_box()))
    project = Project(ship=ship, conditions=(condition(MASS / 2, name="Light"), condition()))
    loaded = project.loaded[0]
    assert (loaded.length, loaded.breadth, loaded.depth, loaded.full_draft) == approx(
        (60, 12, 6, 4)
    )
    assert "12.000 m" in loaded.assumed("breadth")[0]
    assert set(loaded.assumed("length", "sharp_bilge", "windage")) < set(loaded.assumptions)
    assert laden(barge(breadth=12.0)).assumed("breadth", "length") == ()
    with pytest.raises(MissingInput, match="service_speed"):
        _ = loaded.service_speed


def test_one_bad_condition_leaves_the_others_usable():
    project = Project(ship=barge(), conditions=(condition(), condition(9000, name="Sunk")))
    loaded = project.load(project.condition("Laden"))
    assert loaded.assumptions and loaded.fingerprint
    with pytest.raises(InputError, match="Sunk"):
        _ = loaded.full_draft


def test_both_bilge_keels_and_the_bar_keel_count():
    keels = {
        "bilge_keel": BilgeKeel(length=18, breadth=0.3),
        "bar_keel": BarKeel(length=50, depth=0.1),
    }
    loaded = laden(barge(**keels))
    assert (loaded.bilge_keel_area, loaded.keel_area) == approx((10.8, 15.8))


def test_she_floats_deeper_in_fresh_water():
    assert laden(density=1.0).draft == approx(4.1)


def test_a_curve_that_starts_from_its_neighbours_finds_the_same_positions():
    ship = barge(hull=Shape.of(hulls.round_bilge(frames=16, girth=7)), length=30)
    loaded = laden(ship, mass=480, cog=(12.5, 0.02, 2.4))
    curve = loaded.curve(Side.STARBOARD, -180, 180)
    cold = gz_curve(loaded.hull, 480, loaded.cog, curve.heels)
    assert curve.levers == approx(cold.gz, abs=1e-6)
