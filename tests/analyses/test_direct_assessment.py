"""Design seas, failure limits and verdicts of the simulation."""

import math
from types import SimpleNamespace

import numpy as np
import pytest

from stability_wb.analyses.direct_assessment import design_situations as rule
from stability_wb.analyses.direct_assessment.inputs import SimulationInputs
from stability_wb.analyses.direct_assessment.simulation import simulation, verdict
from stability_wb.analyses.direct_assessment.trials import extrapolate
from stability_wb.common.errors import InputError
from stability_wb.common.exhibits import Chart
from stability_wb.dynamics.seas.scatter import ScatterTable, north_atlantic
from stability_wb.dynamics.simulation.sea import Sea
from stability_wb.dynamics.simulation.statistics import Count
from stability_wb.ship import CrewPosition, MissingInput
from stability_wb.ship.inputs.condition import DampingCoefficients
from tests.support.ships import barge
from tests.support.ships.failure_modes import afloat, flared, large_barge

pytestmark = pytest.mark.long

SHORT = {"hours": 3, "run_minutes": 5, "waves_from": "astern"}


def simulated(project, **inputs):
    return simulation(afloat(project), project, SimulationInputs(**SHORT | inputs))


def outcome(failures=0, hours=15.0, roll=10.0, acceleration=2.0, height=5.0):
    count = Count(failures, 3600 * hours, 1000)
    return SimpleNamespace(count=count, roll=roll, acceleration=acceleration, sea=Sea(height, 8))


@pytest.mark.parametrize("route", ["deterministic", "probabilistic"])
def test_the_scatter_table_gives_back_the_design_heights(route):
    periods, heights = rule.heights_at_density(north_atlantic(), rule.DENSITIES[route])
    tabulated = np.array(rule.HEIGHTS[route])
    found = np.interp(4.5 + np.arange(len(tabulated)), periods, heights)
    assert found == pytest.approx(tabulated, abs=0.1)
    assert set(np.diff(rule.design_seas(north_atlantic(), route)[0])) == {0.5}


def test_a_single_sea_state_gives_no_design_seas():
    with pytest.raises(InputError, match="no design seas"):
        rule.design_seas(ScatterTable.single(3, 8), "deterministic")


def test_failure_is_the_least_of_40_degrees_flooding_and_vanishing_stability():
    def limit(**changes):
        return rule.RollLimit.of(afloat(barge.barge(**changes))).angle

    assert limit() == 40
    assert limit(ship={"openings": (barge.vent(25),)}) == pytest.approx(25, abs=0.01)
    tender = afloat(barge.sine_booklet(vanishing=32))
    assert rule.RollLimit.of(tender).angle == pytest.approx(32, abs=0.01)


@pytest.mark.parametrize(
    ("route", "changes", "expected"),
    [
        ("deterministic", {"roll": 20.0, "acceleration": 4.9}, "pass"),
        ("deterministic", {"roll": 20.1}, "fail"),
        ("deterministic", {"acceleration": 4.91}, "fail"),
        ("deterministic", {"failures": 1}, "fail"),
        ("probabilistic", {"failures": 2}, "pass"),  # at most 7.22 in 15 hours
        ("probabilistic", {"failures": 3}, "fail"),  # at most 8.77
        ("probabilistic", {"hours": 6}, "missing-input"),
        (None, {"failures": 30}, "not-applicable"),
    ],
)
def test_the_standards_of_the_two_routes(route, changes, expected):
    assert verdict(outcome(**changes), route, 40) == expected


def test_extrapolation_takes_only_rare_failures_that_rise_with_the_height():
    def seas(*hours):
        return [outcome(20, each, height=8 + at) for at, each in enumerate(hours)]

    def hours(height):
        return 20 * math.exp(4 + 250 / height**2) / 3600

    assert extrapolate(seas(*map(hours, (8, 9, 10))), 6, 15)[0].value == pytest.approx(
        math.exp(-4 - 250 / 36)
    )
    assert extrapolate(seas(9, 5, 1), 6, 15)[0] is None  # 0.083 failures in each roll period
    assert "does not rise" in extrapolate(seas(5, 7, 9), 6, 15)[1]


def test_a_box_is_safe_but_a_part_of_the_design_situations_is_no_pass():
    advice = simulated(large_barge(), wave_periods=(5,))
    (found,) = advice.data["situations"]
    assert (found["wave_height"], found["runs"], found["failures"]) == (pytest.approx(3.2), 36, 0)
    assert found["rate"]["upper"] == pytest.approx(3.689 / 10800, rel=1e-3)
    assert 2 < found["mean_three_hour_roll"] < 8  # a few deviations of the background roll
    assert (found["status"], advice.status) == ("pass", "missing-input")
    assert "not been validated against model tests" in advice.warnings[0]


def test_a_tender_ship_fails_more_often_in_higher_seas():
    project = flared(kg=5.9, roll_period=20, roll_damping=DampingCoefficients(linear=0.005))
    advice = simulated(project, seas="irregular", wave_heights=(0.2, 9), wave_periods=(7,))
    low, high = advice.data["situations"]
    assert (low["failures"], high["rate"]["lower"] > low["rate"]["upper"]) == (0, True)
    assert high["exposure"] < low["exposure"] == 10800
    assert "Add a crew position" in advice.warnings[1]
    assert sum(isinstance(each, Chart) for each in advice.exhibits) == 2


def test_acceleration_high_above_the_deck_is_a_failure_and_overrides_are_printed():
    crew = (CrewPosition(name="Mast", at=(50, 0, 6 + 500)),)
    project = large_barge(roll_period=12, ship={"crew_positions": crew})
    inputs = {"seas": "regular", "wave_heights": (0.01,), "wave_periods": (12,), "run_minutes": 1}
    advice = simulated(project, **inputs, added_mass=0.6)
    (found,) = advice.data["situations"]
    felt = math.radians(5) * (9.81 + 500 * (2 * math.pi / 12) ** 2)
    assert (found["failures_by_acceleration"], found["greatest_roll"]) == (1, pytest.approx(5))
    assert found["final_acceleration"] == pytest.approx(felt, rel=0.02)
    assert advice.exhibits[-1].facts[0].value == advice.data["model"]["added_mass"] == 0.6
    heave = 2 * math.pi * math.sqrt(1.6 * 5 / 9.81)
    assert advice.data["model"]["natural_periods"]["heave"] == pytest.approx(heave)


@pytest.mark.parametrize(
    ("inputs", "remedy"),
    [
        ({"wave_heights": (3,)}, "its own wave heights"),
        ({"seas": "irregular"}, "give wave_heights and wave_periods"),
        ({"run_minutes": 25}, "divisor of 180"),
        ({"extrapolate_from": (1, 2, 2.5)}, "span at least 2 m"),
        ({"heave_damping": 45}, "at most 1"),
        ({"wave_periods": (3,)}, "from 4.5 to 15.5 s"),
        ({"seas": "regular", "wave_heights": (9,), "wave_periods": (6,)}, "would break"),
        ({"seas": "regular", "wave_heights": (0.1,), "wave_periods": (2,)}, "too short"),
    ],
)
def test_bad_input_is_refused_with_its_remedy(inputs, remedy):
    with pytest.raises(InputError, match=remedy):
        simulated(large_barge(), **inputs)


def test_a_ship_without_a_hull_cannot_be_simulated():
    with pytest.raises(MissingInput):
        simulated(barge.sine_booklet())
