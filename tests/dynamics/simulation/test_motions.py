"""The simulated ship against closed forms for a box, Mathieu's equation, and the check C2."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from scipy.signal import find_peaks

from stability_wb.common.errors import CancelledError, ConvergenceError
from stability_wb.common.progress import watch
from stability_wb.criteria.second_generation.calculations.parametric_roll import ParametricRoll
from stability_wb.dynamics.simulation.forces import HEAVE, PITCH, ROLL, Equations
from stability_wb.dynamics.simulation.integrator import History, integrate
from stability_wb.dynamics.simulation.runs import Passage, lateral_acceleration
from stability_wb.dynamics.simulation.sea import Sea
from stability_wb.dynamics.simulation.vessel import Coefficients, Vessel
from stability_wb.dynamics.wave_levers import passing_gm
from stability_wb.ship.inputs.condition import DampingCoefficients
from tests.support.ships.failure_modes import afloat, flared, large_barge

G, MASS = 9.81, 10250
ONE_RUN = [np.random.default_rng(0)]
WAVE_PERIOD = math.sqrt(2 * math.pi * 100 / G)  # of a wave as long as the ships


@cache
def box(**changes):
    damping = DampingCoefficients(linear=0.02)
    loaded = afloat(large_barge(roll_period=12, roll_damping=damping, **changes))
    return Vessel(loaded, Coefficients(heave_damping=0.05, pitch_damping=0.08))


def released(vessel, offsets, seconds, *, damped=True, step=0.1):
    forces = [vessel.buoyancy, vessel.liquids, *[vessel.damping(0.0)] * damped]
    start = vessel.rest[:, None] + np.array(offsets, dtype=float).reshape(3, -1)
    return integrate(Equations(vessel.inertia, forces), start, step, round(seconds / step))


def period_and_decay(times, values):
    """Of the peaks, each placed by a parabola. The decay is in 1/s."""
    at = find_peaks(values)[0]
    before, top, after = values[at - 1], values[at], values[at + 1]
    shift = (after - before) / (2 * (2 * top - before - after))
    moments, tops = times[at] + shift * (times[1] - times[0]), top + shift * (after - before) / 4
    return np.diff(moments).mean(), -np.polyfit(moments, np.log(tops), 1)[0]


def following_at(frequency, height):
    """Waves as long as the ship, with the speed at which they are met at `frequency`."""
    speed = (2 * math.pi / WAVE_PERIOD - frequency) * 100 / (2 * math.pi)
    return Sea(height, WAVE_PERIOD, True, speed, regular=True)


def test_the_integrator_is_of_fourth_order():
    def error(count):
        def forced(time, position, velocity):
            return 2 * math.cos(time) - 2 * velocity - position

        end = integrate(forced, np.zeros((1, 1)), 3 / count, count).position[-1].item()
        return end - (math.sin(3) - 3 * math.exp(-3))

    assert error(30) / error(60) == pytest.approx(16, rel=0.15)


def test_a_motion_that_runs_away_is_an_error_and_a_lost_run_stands_still():
    def unstable(time, position, velocity):
        return position**3

    with pytest.raises(ConvergenceError):
        integrate(unstable, np.ones((1, 1)), 0.1, 200)
    history = integrate(unstable, np.array([[1.0, 0.0]]), 0.1, 200, lambda at: at[0] > 2)
    assert history.stopped.tolist() == [True, False]
    assert 2 < history.position[50, 0, 0] == history.position[-1, 0, 0] < 2.5


def test_a_run_shows_progress_and_can_be_cancelled():
    shown = []
    with (
        pytest.raises(CancelledError),
        watch(lambda at, _: shown.append(at), lambda: len(shown) > 3),
    ):
        integrate(lambda time, position, velocity: -position, np.ones((1, 1)), 0.1, 999)
    assert shown == pytest.approx([0, 0.1, 0.2, 0.3])


def test_in_calm_water_a_listed_ship_with_a_slack_tank_stays_at_rest():
    vessel = box(to_port=0.2, fsm=5000)
    history = Passage(vessel, Sea(0, 10), 100).run(ONE_RUN).history
    assert np.abs(history.position - vessel.rest[:, None]).max() < 1e-7
    assert math.degrees(vessel.rest[ROLL]) == pytest.approx(vessel.loaded.heel, abs=0.02)
    assert vessel.loaded.heel < -6


def test_free_decay_returns_the_natural_periods_and_the_damping():
    vessel = box()
    history = released(vessel, np.diag([0.2, math.radians(2), math.radians(0.3)]), 50)
    heave = math.sqrt(G / (2 * 5))
    pitch = math.sqrt(G * (2.5 + 100**2 / 60 - 7) / (2 * 25**2))
    expected = [(heave, 0.05 * heave), (2 * math.pi / 12, 0.02), (pitch, 0.08 * pitch)]
    for motion, (frequency, decay) in enumerate(expected):
        values = history.position[:, motion, motion] - vessel.rest[motion]
        period = 2 * math.pi / math.sqrt(frequency**2 - decay**2)
        assert period_and_decay(history.times, values) == pytest.approx((period, decay), rel=0.003)
        assert vessel.natural_periods[motion] == pytest.approx(2 * math.pi / frequency, rel=1e-4)


def test_a_free_surface_leaves_the_stated_roll_period():
    vessel = box(fsm=10000)
    history = released(vessel, [0, math.radians(1), 0], 40, damped=False, step=0.2)
    period, _ = period_and_decay(history.times, history.position[:, ROLL, 0])
    assert period == pytest.approx(12, rel=0.003)


def test_energy_is_conserved_without_damping():
    vessel = box()
    history = released(vessel, [0.5, math.radians(12), math.radians(1)], 60, damped=False)
    height, roll, pitch = history.position[..., 0].T
    upright = np.cos(roll) * np.cos(pitch)
    # The sides stay vertical in the ship's frame, so the pressure's work is a quadratic form.
    squares = (7 - height / upright) ** 2 + (100 * np.tan(pitch) / np.cos(roll)) ** 2 / 12
    squares += (20 * np.tan(roll)) ** 2 / 12
    potential = MASS * G * (height - 2) + 1.025 * G * 2000 * (upright * squares - 25) / 2
    kinetic = history.velocity[..., 0] ** 2 @ vessel.inertia / 2
    assert kinetic.max() > 0.8 * potential[0]
    assert kinetic + potential == pytest.approx(potential[0], rel=0.002)


@pytest.mark.parametrize("following", [False, True])
def test_very_long_waves_are_followed_quasi_statically(following):
    vessel, frequency = replace(box(), coefficients=Coefficients()), 2 * math.pi / 200
    history = Passage(vessel, Sea(6, 200, following, regular=True), 220).run(ONE_RUN).history
    settled = history.times > 60
    position, phase = history.position[settled, :, 0].T, frequency * history.times[settled]
    slope = 3 * frequency**2 / G * (1 if following else -1) * np.sin(phase)
    assert position[HEAVE] - 2 == pytest.approx(3 * np.cos(phase), abs=0.03 * 3)
    assert position[PITCH] == pytest.approx(-slope, abs=0.05 * slope.max())


def test_heave_in_a_shorter_wave_is_that_of_a_damped_oscillator():
    vessel, frequency = replace(box(), coefficients=Coefficients()), 2 * math.pi / 11
    history = Passage(vessel, Sea(1, 11, speed=3, regular=True), 90).run(ONE_RUN).history
    number = frequency**2 / G
    tuning = (frequency + 3 * number) / math.sqrt(G / 10)
    expected = 0.5 * np.sinc(50 * number / math.pi) / math.hypot(1 - tuning**2, 0.9 * tuning)
    assert np.ptp(history.position[history.times > 60, HEAVE]) / 2 == pytest.approx(expected, 0.005)


def test_the_background_roll_has_the_standard_deviation_asked_for():
    passage = Passage(box(), Sea(0, 10), 500, background_roll=1.5)
    history = passage.run([np.random.default_rng(run) for run in range(40)]).history
    roll = np.degrees(history.position[history.times > 100, ROLL])
    assert roll.std() == pytest.approx(1.5, rel=0.06)


def test_lateral_acceleration_adds_gravity_to_that_of_the_roll():
    position, acceleration = np.zeros((2, 1, 3, 1))
    position[0, ROLL], acceleration[0, :, 0] = 0.1, (1.0, -0.25 * 0.1, 0.02)
    history = History(1.0, position, np.zeros((1, 3, 1)), acceleration, np.zeros(1, bool))
    expected = (G + 1 + 40 * 0.02) * math.sin(0.1) + 20 * 0.25 * 0.1
    assert lateral_acceleration(history, (-40, 0, 20)).item() == pytest.approx(expected)


@pytest.mark.parametrize("excess", [0.9, 1.1])
def test_parametric_roll_begins_at_the_threshold_of_mathieu(excess):
    natural, still = 2 * math.pi / 40, afloat(flared(kg=5.3))
    gm = passing_gm(still, 100.0, 1.5, 20)[0] / still.gm
    tuned = natural * math.sqrt(gm.mean())
    threshold = abs(np.fft.rfft(gm)[1]) / 10 * natural**2 / (4 * tuned)
    damping = DampingCoefficients(linear=threshold / excess)
    vessel = Vessel(afloat(flared(kg=5.3, roll_period=40, roll_damping=damping)))
    history = Passage(vessel, following_at(2 * tuned, 1.5), 800, 0.3).run(ONE_RUN).history
    late = history.times > 450
    period, decay = period_and_decay(history.times[late], history.position[late, ROLL, 0])
    assert period == pytest.approx(2 * math.pi / tuned, rel=0.01)
    assert (decay < 0) == (excess > 1)
    assert damping.linear - decay == pytest.approx(threshold, rel=0.05)


def test_parametric_roll_in_slow_following_seas_has_the_amplitude_of_c2():
    damping = DampingCoefficients(linear=0.004, cubic=3)
    loaded = afloat(flared(kg=5.3, roll_period=40, roll_damping=damping))
    sea = following_at(2.2 * 2 * math.pi / 40, 3)
    expected = ParametricRoll.at(loaded, sea.speed * 3600 / 1852, True).amplitudes[0, 3]
    history = Passage(Vessel(loaded), sea, 1200, 5).run(ONE_RUN).history
    found = np.degrees(np.abs(history.position[history.times > 1100, ROLL]).max())
    assert expected > 10
    assert found == pytest.approx(expected, rel=0.03)
