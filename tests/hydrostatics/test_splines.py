"""Splines and roots against scipy's, which the product does not load for them."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.interpolate import CubicSpline

from stability_wb.common.errors import ConvergenceError
from stability_wb.hydrostatics.numerics.roots import root_between
from stability_wb.hydrostatics.numerics.splines import (
    Piecewise,
    cubic_terms,
    cubic_weights,
    periodic_weights,
)


@pytest.mark.parametrize("count", [2, 3, 4, 5, 60])
@given(seed=st.integers(0, 10_000))
def test_values_slopes_areas_and_roots_are_scipys(count, seed):
    random = np.random.default_rng(seed)
    knots = np.cumsum(10 ** random.uniform(-2, 0.5, count))
    values = random.normal(size=count)
    ours, theirs = Piecewise(knots, cubic_terms(knots, values)), CubicSpline(knots, values)
    x = np.append(random.uniform(knots[0], knots[-1], 20), knots)
    for one, other in (
        (ours, theirs),
        (ours.derivative, theirs.derivative()),
        (ours.integral, theirs.antiderivative()),
    ):
        assert one(x) == pytest.approx(other(x), rel=1e-8, abs=1e-8)
        assert [one(np.asarray(each)) for each in x] == one(x).tolist()
    assert ours.roots == pytest.approx(np.sort(theirs.roots(extrapolate=False)), abs=1e-7)
    if count > 2:
        turns = np.sort(theirs.derivative().roots(extrapolate=False))
        assert ours.derivative.roots == pytest.approx(turns, abs=1e-7)


def test_a_jump_across_zero_is_a_root():
    steps = Piecewise(np.array([0.0, 1, 2]), np.array([[0.0, 0], [1, -1]]))
    assert steps.roots.tolist() == [1]


@pytest.mark.parametrize(
    ("function", "root", "most_calls"),
    [
        (lambda x: math.cos(x), math.pi / 2, 10),
        (lambda x: x**9 - 2, 2 ** (1 / 9), 20),
        (lambda x: -1 if x < 0.3 else 5, 0.3, 45),
        (lambda x: x, 0, 2),
    ],
)
def test_a_bracketed_root_is_found_in_few_calls(function, root, most_calls):
    calls = []
    found = root_between(lambda x: calls.append(x) or function(x), 0, 3, 1e-10)
    assert found == pytest.approx(root, abs=1e-10)
    assert len(calls) <= most_calls


@pytest.mark.parametrize(
    "function", [lambda x: x + 1, lambda x: x - 1 if x in (0, 3) else math.nan]
)
def test_no_root_is_made_up(function):
    with pytest.raises(ConvergenceError):
        root_between(function, 0, 3, 1e-10)


@pytest.mark.parametrize("known", [2, 3, 10, 21])
def test_weights_give_scipys_open_and_closed_splines(known):
    random = np.random.default_rng(known)
    knots, values = np.cumsum(random.uniform(1, 5, known)), random.normal(size=known)
    x = random.uniform(knots[0], knots[-1], 30)
    assert values @ cubic_weights(knots, x) == pytest.approx(CubicSpline(knots, values)(x))
    closed = CubicSpline(np.linspace(0, 1, known + 1), [*values, values[0]], bc_type="periodic")
    assert values @ periodic_weights(known, 48) == pytest.approx(closed(np.arange(48) / 48))
