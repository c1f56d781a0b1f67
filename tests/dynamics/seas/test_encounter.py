"""Encounter periods, and the wave periods that can lie behind one."""

import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from stability_wb.dynamics.seas.encounter import encounter_period, wave_length, wave_periods


def test_the_published_example():
    assert encounter_period(9, 20, 150) == pytest.approx(25.10, abs=0.005)
    assert wave_length(9) == pytest.approx(126.36)


def test_the_rounded_formula_is_close_to_deep_water_theory():
    frequency = 2 * math.pi / 9
    exact = 2 * math.pi / (frequency + frequency**2 * 20 * 1852 / 3600 / 9.81)
    assert encounter_period(9, 20, 0) == pytest.approx(exact, rel=0.005)


def test_a_ship_keeps_pace_with_the_waves_and_then_overtakes_them():
    assert encounter_period(6, np.array([12, 18, 24]), 180).tolist() == [18, math.inf, -18]
    assert encounter_period(6, 36, 120) == math.inf


@pytest.mark.parametrize(
    ("encounter", "speed", "heading", "expected"),
    [
        (8, 0, 0, [(8, False)]),
        (8, 15, 90, [(8, False)]),
        (4, 9, 0, [(6, False)]),
        (18, 12, 180, [(12, False), (6, False), (math.sqrt(153) - 9, True)]),
        (16, 12, 180, [(8, False), (math.sqrt(128) - 8, True)]),  # the shortest that can be met
        (2, 12, 180, [(2, True)]),
    ],
)
def test_every_solution_is_found_once(encounter, speed, heading, expected):
    found = wave_periods(encounter, speed, heading)
    assert [each.period for each in found] == pytest.approx([period for period, _ in expected])
    assert [each.overtaking for each in found] == [overtaking for _, overtaking in expected]


@given(st.floats(2, 20), st.floats(0, 40), st.floats(0, 360))
def test_the_true_period_is_among_the_solutions(period, speed, heading):
    met = float(encounter_period(period, speed, heading))
    assume(abs(met) < 1e4 and abs(met - 2 * period) > 1e-3)
    found = wave_periods(abs(met), speed, heading)
    nearest = min(found, key=lambda each: abs(each.period - period))
    assert (nearest.period, nearest.overtaking) == (pytest.approx(period), met < 0)
