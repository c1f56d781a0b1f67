import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from stability_wb.hydrostatics import Wave
from stability_wb.ship import Condition, Shape, Side, Weight, afloat
from tests.support import clipping
from tests.support.ships import hulls
from tests.support.ships.loading import MASS, barge, laden, tank

LIQUID = 136.0  # t in the half-full tank, with its centre 1 m up
RISE = 0.85 * 10 * 8**3 / 12 / MASS
SOLID_GM = 5 - ((MASS - LIQUID) * 4.2 + LIQUID) / MASS
HEELS = np.array([-25, -10, 0, 5, 15, 25.0])  # the liquid meets the tank's top at 26.6 degrees


def slack(method, **inputs):
    ship = barge(tanks=(tank(**inputs),), free_surface=method)
    return laden(ship, mass=MASS - LIQUID, tanks={"Fuel": 50})


def wall_sided(gm, bm):
    angle = np.radians(HEELS)
    return np.sin(angle) * (gm + bm * np.tan(angle) ** 2 / 2)


def test_the_moment_method_raises_g():
    loaded = slack("moment")
    assert (loaded.gm_solid, loaded.gm) == approx((SOLID_GM, SOLID_GM - RISE))
    assert loaded.gz(HEELS) == approx(wall_sided(SOLID_GM - RISE, 3), abs=1e-6)


def test_the_true_shift_lowers_gm_and_bm_alike_and_is_not_counted_twice():
    loaded = slack("shift")
    assert loaded.gm == approx(SOLID_GM - RISE)
    assert loaded.gz(HEELS) == approx(wall_sided(SOLID_GM - RISE, 3 - RISE), abs=1e-6)
    assert loaded.curve().slope(0.0) == approx(loaded.gm, abs=1e-4)


def test_a_stated_moment_takes_the_place_of_the_shift():
    loaded = slack("shift", fsm=500)
    assert loaded.gz(HEELS) == approx(wall_sided(SOLID_GM - 500 / MASS, 3), abs=1e-6)


@pytest.mark.parametrize("method", ["moment", "shift"])
def test_the_moment_of_a_weight_counts_under_either_method(method):
    weight = Weight(name="All", mass=MASS, cog=(30, 0, 4.2), fsm=295.2)
    loaded = afloat(barge(free_surface=method), Condition(name="Laden", weights=(weight,)))
    assert loaded.gz(HEELS) == approx(wall_sided(0.7, 3), abs=1e-6)


def test_liquid_that_runs_forward_adds_to_the_trim():
    long_tank = tank(limits=(2, 58, -5.5, 5.5, 0, 4), density=1.025)
    liquid = 56 * 11 * 2 * 1.025
    ship = barge(tanks=(long_tank,), free_surface="shift")
    loaded = laden(ship, mass=MASS - liquid, cog=(30.2, 0, 4), tanks={"Fuel": 50})
    bml = (12 * 60**3 - 11 * 56**3) / 12 / 2880
    arm, kg = 0.2 * (1 - liquid / MASS), loaded.kg_solid
    slope = brentq(lambda t: t * (2 + bml - kg + bml * t**2 / 2) - arm, 0, 1)
    assert loaded.trim == approx(-60 * slope, rel=1e-4)


def liquid_centre(triangles, volume, heel, trim):
    turn = clipping.rotation(heel, trim)
    turned = triangles @ turn.T
    low, high = turned[..., 2].min() + 1e-6, turned[..., 2].max()
    level = brentq(lambda z: clipping.at_draft(turned, z).volume - volume, low, high)
    return clipping.at_draft(turned, level).buoyancy @ turn


@pytest.mark.parametrize("heel", [-50, 20, 75, 140])
def test_shifted_liquids_agree_with_clipped_triangles(heel):
    hull = hulls.round_bilge(frames=16, girth=7)
    limits = {"Aft": (6, 14, 0, 2, 1.5, 3), "Forward": (16, 21, -2, 1, 1.5, 3.5)}
    volumes = {"Aft": 24 * 0.2, "Forward": 30 * 0.7}
    tanks = tuple(tank(name, limits[name], density=1.0) for name in limits)
    ship = barge(hull=Shape.of(hull), length=30, tanks=tanks, free_surface="shift")
    loaded = laden(ship, mass=200, cog=(13, 0, 2.4), tanks={"Aft": 20, "Forward": 70})

    trim, mass = 0.0, 200 + sum(volumes.values())
    for _ in range(4):
        moment = 200 * np.array([13, 0, 2.4]) + sum(
            volume * liquid_centre(hulls.box(*limits[name]), volume, heel, trim)
            for name, volume in volumes.items()
        )
        gz, trim, _ = clipping.floating(hull, mass / 1.025, moment / mass, heel)
    assert loaded.gz([heel]) == approx([gz], abs=1e-4)


def test_wing_tanks_at_unlike_levels_make_the_sides_differ_even_without_a_list():
    wings = (tank("Port", (25, 35, 1, 5, 0, 4)), tank("Starboard", (25, 35, -5, -1, 0, 4)))
    ship = barge(tanks=wings, free_surface="shift")
    assert laden(ship, tanks={"Port": 30, "Starboard": 30}).sides == (Side.STARBOARD,)
    uneven = laden(ship, mass=2040, cog=(30, 0.08, 4), tanks={"Port": 10, "Starboard": 50})
    assert uneven.heel == 0
    assert uneven.sides == tuple(Side)


@pytest.mark.parametrize("method", ["moment", "shift"])
def test_a_flat_wave_gives_the_calm_water_figures(method):
    loaded = slack(method).with_kg(4.5)
    flat = [Wave(60, 0.0, 30), Wave(5, 0.0, 10)]
    assert loaded.gz_in_waves(flat, HEELS) == approx(np.tile(loaded.gz(HEELS), (2, 1)), abs=1e-6)
    assert loaded.gm_in_waves(flat) == approx([0.5, 0.5], abs=1e-6)
