import numpy as np
import pytest
from pytest import approx

from stability_wb.common.errors import InputError
from stability_wb.ship import Condition, Inclining, Project, Reading, Weight, afloat
from tests.support.ships.loading import MASS, barge, laden, tank

MOMENTS = (0, 60, 120, 60, 0, -60, -120, -60)
PENDULUMS = (4.0, 5.0)


def inclining(tangents, **inputs):
    readings = tuple(
        Reading(moment=moment, deflections=tuple(tangent * length for length in PENDULUMS))
        for moment, tangent in zip(MOMENTS, tangents, strict=True)
    )
    water = {"draft_aft": 4, "draft_forward": 4, "density": 1.025}
    return Inclining(**water | inputs, pendulums=PENDULUMS, readings=readings)


def reduced(test, **inputs):
    return Project(ship=barge(inclining=test, **inputs)).built.inclining


def test_gm_is_the_slope_over_the_displacement_whatever_the_zero():
    found = reduced(inclining(np.array(MOMENTS) / (MASS * 0.8) + 0.002))
    assert (found.gm, found.lightship.mass) == approx((0.8, MASS))
    assert found.lightship.cog == approx((30, 0, 4.2), abs=1e-9)
    assert found.warnings == ()


def test_a_simulated_test_recovers_the_lightship():
    tanks, fills = (tank(worst_fsm=False),), {"Fuel": 40}
    ballast = Weight(name="Test weights", mass=30, cog=(35, 0, 8.5))
    boats = Weight(name="Boats", mass=10, cog=(10, 0, 11))
    ship = laden(barge(tanks=tanks), mass=2000, cog=(29, -0.01, 4), tanks=fills, density=1.01)
    moved = [Weight(name="Moved", mass=30, cog=(35, -moment / 30, 8.5)) for moment in MOMENTS]
    heels = np.radians([ship.with_weight(weight).heel for weight in moved])
    start = ship.with_weight(ballast)
    test = inclining(
        np.tan(heels - heels[0]),
        draft_aft=start.draft_aft,
        draft_forward=start.draft_forward,
        density=1.01,
        heel=start.heel,
        remove=(ballast,),
        add=(boats,),
        tanks=fills,
    )
    estimate = (Weight(name="Estimate", mass=1, cog=(0, 0, 0)),)
    built = barge(tanks=(tank(fsm=9999),), inclining=test, lightship=estimate)
    light = afloat(built, Condition(name="Light")).lightship
    assert light.mass == approx(2010)
    expected = (2000 * np.array([29, -0.01, 4]) + 10 * np.array(boats.cog)) / 2010
    assert light.cog[:2] == approx(expected[:2], abs=2e-4)
    assert light.cog[2] == approx(expected[2], abs=5e-3)  # BM tan^2 / 2, which the method neglects


def test_small_heels_and_a_stray_reading_are_warnings():
    tangents = np.array(MOMENTS) / (MASS * 4)
    tangents[3] *= 1.3
    heel, swing, stray = reduced(inclining(tangents)).warnings
    assert "0.6° to port" in heel
    assert "41 mm" in swing
    assert "Reading 4 " in stray


def test_readings_that_cannot_be_right_are_refused():
    tangents = np.array(MOMENTS) / MASS
    with pytest.raises(InputError, match="does not follow the moment"):
        reduced(inclining(-tangents))
    with pytest.raises(InputError, match="removes 3000 t"):
        reduced(inclining(tangents, remove=(Weight(name="All", mass=3000, cog=(0, 0, 0)),)))
