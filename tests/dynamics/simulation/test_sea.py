"""The generated sea, and the statistics of failures."""

import math

import numpy as np
import pytest

from stability_wb.dynamics.simulation.sea import Clock, Sea
from stability_wb.dynamics.simulation.statistics import (
    Count,
    HeightFit,
    first_exceedance,
    three_hour_maxima,
)

HALF_HOUR = Clock(0.1, 18000)


def generators(count, seed=0):
    return [np.random.default_rng([seed, run]) for run in range(count)]


def record(sea, runs, x=(0.0,), shortest=0.1, clock=HALF_HOUR):
    return sea.elevations(np.array(x), clock, generators(runs), shortest).astype(float)


def test_the_sea_has_its_height_and_period_and_is_gaussian():
    waves = record(Sea(4, 8), 30)[..., 0]
    crossings = ((waves[:-1] < 0) & (waves[1:] >= 0)).sum()
    assert 4 * waves.std() == pytest.approx(4, rel=0.015)
    assert 30 * 1800 / crossings == pytest.approx(8, rel=0.015)
    assert (waves**4).mean() / waves.var() ** 2 == pytest.approx(3, abs=0.1)


@pytest.mark.parametrize("following", [False, True])
def test_speed_changes_how_often_waves_are_met_and_not_their_height(following):
    waves = record(Sea(4, 8, following, speed=8), 40, shortest=15)[..., 0]
    frequency = np.linspace(0.2, math.sqrt(2 * math.pi * 9.81 / 15), 2000)
    density = frequency**-5 * np.exp(-((2 * math.pi / 8 / frequency) ** 4) / math.pi)
    met = frequency + frequency**2 * (-8 if following else 8) / 9.81
    expected = math.sqrt((density * met**2).sum() / density.sum())
    assert 4 * waves.std() == pytest.approx(4, rel=0.04)
    assert (np.diff(waves, axis=0) / 0.1).std() / waves.std() == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize("speed", [0, 10])
def test_no_group_of_waves_comes_back_within_a_run(speed):
    waves = record(Sea(4, 8, speed=speed), 40, shortest=15)[..., 0]
    power = np.abs(np.fft.rfft(waves, 2 * len(waves), axis=0)) ** 2
    correlation = np.fft.irfft(power.mean(axis=1))[: len(waves)]
    assert np.abs(correlation[600:] / correlation[0]).max() < 0.04


@pytest.mark.parametrize("regular", [False, True])
@pytest.mark.parametrize("following", [False, True])
def test_waves_run_aft_in_a_head_sea_and_forward_in_a_following_one(regular, following):
    waves = record(Sea(2, 8, following, regular=regular), 1, x=(0, 0.5), shortest=15)[:, 0]
    slope, rising = np.diff(waves)[1:-1, 0], waves[2:, 0] - waves[:-2, 0]
    assert np.corrcoef(slope, rising)[0, 1] * (-1 if following else 1) > 0.9


def test_waves_that_the_ship_overtakes_run_aft_along_her():
    waves = record(Sea(1, 3, True, speed=14), 1, x=(0, 0.2), shortest=10)[:, 0]
    assert np.corrcoef(np.diff(waves)[1:-1, 0], waves[2:, 0] - waves[:-2, 0])[0, 1] > 0.9


def test_a_run_depends_on_its_own_seed_alone():
    few, many = record(Sea(4, 8), 2, shortest=15), record(Sea(4, 8), 3, shortest=15)
    assert np.array_equal(few, many[:, :2])
    assert abs(np.corrcoef(few[:, 0, 0], few[:, 1, 0])[0, 1]) < 0.2


@pytest.mark.parametrize(
    ("failures", "factor"), [(1, 3.689), (5, 2.048), (20, 1.484), (200, 1.143)]
)
def test_upper_bounds_of_runs_that_all_end_on_a_failure(failures, factor):
    rate = Count(failures, 1000.0, failures).rate
    assert (rate.value, rate.upper / rate.value) == pytest.approx((failures / 1000, factor), 1e-3)


def test_no_failure_still_has_an_upper_bound_and_no_time_an_infinite_one():
    rate = Count.of(np.full(4, np.inf), 250).rate
    assert (rate.value, rate.lower, rate.upper) == pytest.approx((0, 0, -math.log(0.025) / 1000))
    assert Count.of(np.zeros(4), 250).rate.upper == math.inf


@pytest.mark.parametrize("mean_time", [200, 3000, 30000])
def test_the_bounds_cover_a_known_poisson_rate(mean_time):
    times = np.random.default_rng(3).exponential(mean_time, (2000, 30))
    rates = [Count.of(np.where(each < 1800, each, np.inf), 1800).rate for each in times]
    covered = np.mean([rate.lower <= 1 / mean_time <= rate.upper for rate in rates])
    assert 0.94 <= covered <= 0.995


def test_first_failures_and_three_hour_maxima():
    values = np.array([[0, 0, 5], [3, 1, 0], [4, 2, 0]])
    assert first_exceedance(values, 2, 0.5).tolist() == [0.5, math.inf, 0]
    assert three_hour_maxima(np.array([1, 4, 2, 3, 3, 7]), 3600).tolist() == [4, 7]


def test_extrapolation_recovers_a_rate_of_its_own_form_within_its_bounds():
    def mean_time(height):
        return math.exp(4 + 300 / height**2)

    heights, random = (9, 10, 11), np.random.default_rng(5)
    exact = HeightFit.of(heights, [Count(50, 50 * mean_time(each), 50) for each in heights])
    assert exact.rate(6).value == pytest.approx(1 / mean_time(6))
    rates = [
        HeightFit.of(
            heights, [Count(50, random.gamma(50, mean_time(h)), 50) for h in heights]
        ).rate(6)
        for _ in range(600)
    ]
    covered = np.mean([rate.lower <= 1 / mean_time(6) <= rate.upper for rate in rates])
    assert covered == pytest.approx(0.95, abs=0.025)
