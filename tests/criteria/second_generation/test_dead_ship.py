"""The dead ship condition, on a 100 m box barge."""

import math

import pytest
from pytest import approx

from stability_wb.analyses.verdict import assess
from stability_wb.criteria.second_generation.calculations.dead_ship import DeadShip
from stability_wb.criteria.second_generation.inputs import Settings
from stability_wb.dynamics.seas.scatter import north_atlantic
from stability_wb.ship import DampingCoefficients, Opening, Side, Windage
from tests.support.ships.barge import checks, sine_booklet, statuses
from tests.support.ships.failure_modes import afloat, large_barge

MODE = "sgisc.dead-ship"
DAMPING = DampingCoefficients(linear=0.01, quadratic=0.2)


def damped(**changes):
    return large_barge(MODE, roll_damping=DAMPING, **changes)


def test_both_levels_have_their_check_values():
    found = checks(damped())
    expected = {"lw1": 0.03759, "phi0": 0.994, "s": 0.06873, "r": 0.97, "phi1": 15.760}
    expected |= {"roll_period": 11.4677, "area_a": 0.0906, "area_b": 0.5878}
    assert {key: found["level-1"].details[key] for key in expected} == approx(expected, rel=5e-4)
    assert found["level-2"].value == approx(0.01976, abs=1e-5)
    assert [check.status for check in found.values()] == ["pass", "pass"]
    assert "1.22" in " ".join(found["level-2"].assumptions)


@pytest.mark.parametrize(
    ("cell", "steady", "rolling"),
    [
        (
            (5, 5),
            [18.856, 0.01977, 0.5227, 2.1674, 0.6127, 0.6403, 0.7519, 0.7687],
            [0.08493, 0.02355, 0.16277, 10.344, 0.01300],
        ),
        (
            (8, 6),
            [25.206, 0.03532, 0.9338, 2.1690, 0.6020, 0.6514, 0.7451, 0.7750],
            [0.11425, 0.02823, 0.21757, 10.453, 0.79477],
        ),
    ],
)
def test_the_working_of_a_sea_state_has_its_check_values(cell, steady, rolling):
    ship = DeadShip(afloat(damped()), north_atlantic())
    wind, motion = ship.winds[cell[0]], ship.motion
    areas = wind.leeward_area, wind.windward_area
    found = [wind.speed, wind.lever, wind.heel, wind.gm, *areas, *wind.ranges]
    assert found == approx(steady, rel=3e-4)
    by_sea = motion.rate_deviation, motion.equivalent_damping, ship.deviation, ship.crossing_period
    assert [values[cell] for values in (*by_sea, ship.short_term)] == approx(rolling, rel=1e-3)


@pytest.mark.parametrize(("period", "steepness"), [(19, 0.035), (23, 0.0265), (35, 0.020)])
def test_level_1_reads_the_longer_table_of_steepness(period, steepness):
    check = checks(sine_booklet(MODE, condition={"roll_period": period}))["level-1"]
    assert check.details["s"] == approx(steepness)


def test_level_1_fails_on_the_steady_heel_alone_and_is_open_without_a_deck_edge():
    check = checks(sine_booklet(MODE, deck_edge_angle=1.0))["level-1"]
    assert (check.status, check.value > 1) == ("fail", True)
    assert "more than 0.8°" in check.reason
    check = checks(sine_booklet(MODE, deck_edge_angle=None))["level-1"]
    assert (check.status, check.missing) == ("missing-input", "condition.tabulated.deck_edge_angle")


def test_a_ship_without_a_hull_is_judged_at_level_1_only():
    assert statuses(sine_booklet(MODE)) == {"level-1": "pass", "level-2": "missing-input"}


def test_a_wind_that_capsizes_the_ship_by_itself_counts_as_certain_failure():
    project = damped(windage=Windage(area=12000, lever=30))
    ship = DeadShip(afloat(project), north_atlantic())
    capsized = [math.isnan(wind.heel) for wind in ship.winds]
    assert capsized == [wind.lever > 1.5773 for wind in ship.winds]  # the greatest GZ
    assert any(capsized) and (ship.short_term[capsized] == 1).all()
    assert assess(project).status == "fail"


def test_the_worse_side_governs_a_listed_ship_and_mirrors_with_her():
    port, starboard = (checks(damped(to_port=offset))["level-2"] for offset in (0.2, -0.2))
    assert (port.side, starboard.side) == ("port", "starboard")
    assert port.value == approx(starboard.value, rel=1e-6)
    assert port.value > 0.01976


def test_an_opening_to_windward_ends_the_roll_to_windward():
    vent = Opening(name="Vent", at=(50, 10, 5 + 10 * math.tan(math.radians(15))))
    ship = DeadShip(afloat(damped(ship={"openings": (vent,)})), north_atlantic(), Side.STARBOARD)
    assert (ship.winds[0].windward_end, ship.winds[0].leeward_end) == approx((-15, 50))


def test_free_surfaces_count_as_a_rise_of_g():
    slack, raised = checks(damped(kg=6.5, fsm=5125)), checks(damped())
    for level in slack:
        assert slack[level].value == approx(raised[level].value, rel=1e-5)


def test_ikedas_clamps_reach_the_warnings():
    told = " ".join(assess(large_barge(MODE)).warnings)
    assert "CB = 1 as 0.85, CM = 1 as 0.99" in told


def test_no_gm_fails_no_damping_is_open_and_a_low_weather_deck_is_exempt():
    assert set(statuses(damped(kg=9.5)).values()) == {"fail"}
    undamped = checks(large_barge(MODE, roll_damping=DampingCoefficients()))["level-2"]
    assert undamped.missing == "condition.roll_damping"
    assert assess(damped(inputs=[Settings(low_weather_deck=True)])).status == "not-applicable"
