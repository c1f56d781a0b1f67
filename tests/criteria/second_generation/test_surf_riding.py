"""Surf-riding: Melnikov's threshold on a 34.5 m seiner, and the rule set on a fast barge."""

import math
from dataclasses import replace

import numpy as np
import pytest
from numpy.polynomial import Polynomial
from pytest import approx
from scipy.integrate import quad, solve_ivp
from scipy.optimize import brentq

from stability_wb.analyses.verdict import assess
from stability_wb.common.constants import KNOT
from stability_wb.common.errors import InputError
from stability_wb.criteria.second_generation.calculations.powering import Powering, ResistanceCurve
from stability_wb.criteria.second_generation.calculations.surf_riding import (
    LENGTH_RATIOS,
    STEEPNESSES,
    SurfRiding,
)
from stability_wb.criteria.second_generation.inputs import (
    ConditionResistance,
    Propeller,
    Resistance,
)
from stability_wb.dynamics.seas.scatter import north_atlantic
from stability_wb.dynamics.seas.spectra import midpoints
from stability_wb.dynamics.strips import Strips
from stability_wb.dynamics.surging import Propulsion, local_wave_density
from tests.support.ships.barge import barge, checks, sections
from tests.support.ships.failure_modes import PROPELLER, RESISTANCE, afloat

MODE = "sgisc.surf-riding"
LENGTH, MASS = 34.5, 424.35
UNIT_SPEED = math.sqrt(9.81 * LENGTH)
DRAG = Polynomial([0, -4273.53, 7491.11, -2668.12, 408.20, -17.005]) / 1000
THRUST = Polynomial([0.2244, -0.2283, -0.1373])
SCREW = {"diameter": 2.6, "wake_fraction": 0.156, "thrust_deduction": 0.142}
PROPULSION = Propulsion.of(DRAG, THRUST, density=1.025, **SCREW)

# Wave length over L, steepness, force in N, revolutions, Fn by Melnikov, Fn by direct integration
THRESHOLDS = [
    (1.0, 0.0504, 157390, 3.9753, 0.3126, 0.3192),
    (1.0, 0.0996, 311033, 3.4696, 0.2828, 0.2859),
    (1.25, 0.0504, 269156, 4.1900, 0.3243, 0.3334),
    (1.5, 0.0672, 467469, 4.1538, 0.3224, 0.3315),
    (2.0, 0.0504, 452205, 5.1578, 0.3727, 0.4011),
    (2.0, 0.0996, 893643, 4.1358, 0.3214, 0.3319),
    (3.0, 0.03, 323845, 7.4418, 0.4724, 0.5627),
    (3.0, 0.15, 1619224, 4.5592, 0.3435, 0.3484),
]


def seiner(strips=200, ratios=LENGTH_RATIOS, steepnesses=STEEPNESSES):
    x, step = midpoints(-LENGTH / 2, LENGTH / 2, strips)
    one = np.ones(strips)
    hull = Strips(x, step * one, 18 * (1 - (2 * x / LENGTH) ** 2), one, 2.65 * one)
    return SurfRiding(LENGTH, MASS, 1.025, hull, PROPULSION, 12.7, ratios, steepnesses)


SEINER = seiner()


def index(ship, froude):
    table, speeds = north_atlantic(), np.array(froude) * UNIT_SPEED / KNOT
    return [table.mean(seas) for seas in ship.short_term(table, speeds)]


def captured(ratio, force, revolutions):
    """Positive if the orbit that leaves one saddle astern turns back short of the next."""
    number = 2 * np.pi / (ratio * LENGTH)
    celerity, mass = math.sqrt(9.81 / number), 1.1 * MASS

    def surplus(speed):
        return PROPULSION.thrust(speed, revolutions) - DRAG(speed)

    def motion(_, state):
        x, lag = state
        return lag, (surplus(celerity + lag) - force * math.sin(number * x)) / mass

    if surplus(celerity) < -force:  # no place on the wave holds her at its speed
        return -1
    saddle = (np.pi - math.asin(surplus(celerity) / force)) / number

    def passed(_, state):
        return state[0] - saddle + ratio * LENGTH

    def turned(_, state):
        return state[1]

    passed.terminal = turned.terminal = True
    run = solve_ivp(motion, (0, 500), [saddle - 1e-3, -1e-4], events=(passed, turned), rtol=1e-6)
    return passed(0, run.y[:, -1]) + run.y[1, -1]


@pytest.mark.parametrize(("ratio", "steepness", "force", "turns", "froude", "direct"), THRESHOLDS)
def test_melnikovs_threshold_has_its_check_values_and_is_on_the_safe_side(
    ratio, steepness, force, turns, froude, direct
):
    wave = round((ratio - 1) / 0.025), round((steepness - 0.03) / 0.0012)
    assert SEINER.surge_forces[wave] == approx(force / 1000, rel=1e-5)
    assert SEINER.critical_revolutions[wave] == approx(turns, abs=1e-4)
    assert SEINER.critical_speeds[wave] * KNOT / UNIT_SPEED == approx(froude, abs=6e-5)
    slower, faster = PROPULSION.revolutions((direct + np.array([-5e-4, 5e-4])) * UNIT_SPEED)
    assert captured(ratio, force / 1000, slower) < 0 < captured(ratio, force / 1000, faster)
    assert SEINER.critical_revolutions[wave] < slower


def test_the_threshold_balances_thrust_and_resistance_along_the_orbit():
    assert 1000 * np.array(PROPULSION.tau) == approx([9018.356, -2978.376, -581.451], abs=1e-3)
    force, number, mass = 269.156, 2 * np.pi / (1.25 * LENGTH), 1.1 * MASS
    celerity, lag = math.sqrt(9.81 / number), 2 * math.sqrt(force / (number * mass))

    def surplus(turns):
        def at(y):
            speed = celerity - lag * math.cos(y / 2)
            return PROPULSION.thrust(speed, turns) - DRAG(speed)

        return quad(at, -np.pi, np.pi)[0]

    found = PROPULSION.critical_revolutions(1.25 * LENGTH, force, mass)
    assert found == approx(brentq(surplus, 2, 8), rel=1e-9)
    # The same balance as the rule writes it, with the check values of a0 to a5.
    terms = np.array([0.022014 * found, 0.782796, 0.196281, -0.021055, -0.016846, -0.001969])
    series = terms @ [8, 8, -4 * np.pi, 64 / 3, -12 * np.pi, 1024 / 15]
    shortfall = DRAG(celerity) - PROPULSION.thrust(celerity, found)
    assert series == approx(2 * np.pi * shortfall / force, abs=1e-4)


def test_the_weights_of_the_waves_have_their_check_values():
    weights = SEINER.wave_weights(2.5, 6.5)
    assert weights.sum() == approx(0.25092, abs=5e-6)
    assert weights[10, 17] == approx(1.35294e-4, rel=5e-6)
    (logs, step), (heights, rise) = midpoints(-2, 16, 1500), midpoints(0, 12, 600)
    lengths = np.exp(logs)[:, None]
    whole = local_wave_density(lengths, heights / lengths, 2.5, 6.5).sum() * step * rise
    assert whole == approx(0.9999, abs=1e-3)
    for length, most in ((34.5, 0.09174), (100, 0.06381), (199, 0.00794)):
        table = north_atlantic()
        every = replace(SEINER, length=length).short_term(table, 1000.0)
        assert table.mean(every) == approx(most, abs=6e-6)


def test_the_index_has_its_check_values_and_has_converged():
    froude = [0.30, 0.325, 0.35, 0.40, 0.45]
    found = index(SEINER, froude)
    assert found == approx([0.001415, 0.008678, 0.02476, 0.05884, 0.08690], rel=5e-4)
    assert index(seiner(strips=800), froude) == approx(found, rel=2e-3)
    # The rule fixes the grid of waves. Halving its steps over the same cells moves C a little.
    halved = midpoints(0.9875, 3.0125, 162)[0], midpoints(0.0294, 0.1506, 202)[0]
    assert index(seiner(200, *halved), froude) == approx(found, rel=0.02)


def test_the_surge_force_on_a_box_is_the_pressure_on_its_ends():
    strips, number = Strips.of(afloat(barge()).flotation([0.0])), 2 * np.pi / 100
    ends = 1.025 * 9.81 * 48 * math.exp(-2 * number) * math.sin(30 * number)
    assert strips.surge_force(100, 1.025) == approx(ends, rel=1e-6)


def fast(speed, *inputs, **more):
    return barge(MODE, inputs=inputs, ship={"service_speed": speed}, **more)


def test_points_on_the_curves_give_the_curves_back(tmp_path):
    speeds, ratios = np.linspace(2, 13, 9), np.linspace(0, 0.6, 5)
    rows = "".join(f"{speed};{1000 * DRAG(speed)}\n" for speed in speeds[::-1])
    (tmp_path / "drag.csv").write_text("Speed (m/s);Resistance (N)\n" + rows.replace(".", ","))
    screws = Propeller(
        advance_ratio=tuple(ratios), thrust_coefficient=tuple(THRUST(ratios)), count=2, **SCREW
    )
    inputs = Resistance(table=tmp_path / "drag.csv"), screws
    project = barge(MODE, inputs=inputs, ship={"length": LENGTH})
    powering = Powering.of(afloat(project), project)
    assert powering.resistance.polynomial.coef == approx(DRAG.coef)
    assert powering.propulsion.tau == approx(2 * np.array(PROPULSION.tau))
    assert powering.warnings == ()


def test_a_resistance_that_falls_with_speed_is_warned_of():
    hump = Resistance(speed=(8, 14, 20, 26, 33), force=(80, 300, 700, 500, 900))
    assert "falls or is negative" in checks(fast(16, hump, PROPELLER))["level-2"].warnings[0]


def test_level_1_is_passed_by_a_slow_or_a_long_ship():
    limit = 0.3 * math.sqrt(9.81 * 60) / KNOT
    assert checks(fast(limit))["level-1"].status == "pass"
    assert checks(fast(limit + 0.01))["level-1"].status == "fail"
    long = barge(MODE, ship={"length": 200, "service_speed": None})
    assert checks(long)["level-1"].status == "pass"


def test_level_1_failing_without_powering_is_open_and_names_the_input():
    short = Resistance(speed=(5, 8, 10), force=(30, 80, 130))
    for inputs, key in (
        ((), "resistance"),
        ((RESISTANCE,), "propeller"),
        ((short, PROPELLER), "resistance"),
    ):
        project = fast(16, *inputs)
        assert assess(project).status == "missing-input"
        assert checks(project)["level-2"].missing == key


def test_level_2_clears_a_speed_just_over_the_limit_and_fails_a_high_one():
    near, far = (assess(fast(speed, RESISTANCE, PROPELLER)) for speed in (14.3, 22))
    assert [check.status for check in near.conditions[0].checks] == ["fail", "pass"]
    assert (near.status, far.status) == ("pass", "fail")


def test_a_conditions_own_resistance_is_used_and_its_doubts_are_told():
    own = ConditionResistance(speed=(8, 12, 16, 20), force=(8e4, 2e5, 5e5, 6e5))
    told = " ".join(
        checks(fast(16, RESISTANCE, PROPELLER, sections=sections(own)))["level-2"].warnings
    )
    for doubt in ("extrapolated to 32.6 kn", "power of 0.82", "Check that it is in kN"):
        assert doubt in told


def test_scattered_points_that_end_at_the_service_speed_never_flatter_the_ship():
    true, speeds = index(SEINER, [0.32])[0], np.linspace(0.15, 0.325, 5) * UNIT_SPEED
    for scatter in np.random.default_rng(0).normal(1, 0.02, (5, 5)):
        curve = ResistanceCurve.fitted(speeds, DRAG(speeds) * scatter)
        ship = replace(SEINER, propulsion=replace(PROPULSION, resistance=curve))
        assert 0.005 < true < index(ship, [0.32])[0] < 3 * true


def test_a_wave_without_a_threshold_counts_as_a_capture():
    towed = replace(SEINER, propulsion=replace(PROPULSION, resistance=Polynomial([-1e4])))
    assert np.isnan(towed.critical_revolutions).all()
    assert index(towed, [0.1]) == approx([0.09174], abs=6e-6)


@pytest.mark.parametrize(
    ("make", "complaint"),
    [
        (lambda: Resistance(speed=(5, 10, 15), force=(1, 2)), "Give one of each"),
        (lambda: Resistance(speed=(5, 5, 15), force=(1, 2, 3)), "2 different values"),
        (lambda: Resistance(speed=(5, 9, 15), force=(1, 2, 3), table="a.csv"), "not both"),
        (lambda: Resistance(speed=(5, 9, 15), force=(1, 0, 3)).points(), "at 9 kn is 0 kN"),
        (lambda: replace(PROPELLER, diameter=2600), "diameter is 2600 m"),
        (
            lambda: assess(
                fast(16, RESISTANCE, replace(PROPELLER, thrust_coefficient=(0, 0.2, 0.4)))
            ),
            "start above zero and fall",
        ),
    ],
)
def test_powering_that_cannot_be_right_is_refused(make, complaint):
    with pytest.raises(InputError, match=complaint):
        make()
