"""Bracketed roots of costly functions: one, or many at once."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import ConvergenceError
from stability_wb.common.text import Text

_MOST_STEPS = 120


def root_between(
    function: Callable[[float], Any], low: float, high: float, tolerance: float
) -> float:
    """Where `function` changes sign between `low` and `high`, by Chandrupatla's method (1997).

    It stands in for scipy's `brentq`, whose import would double the time of a check.
    """
    (new, at_new), (far, at_far) = ((float(x), float(function(x))) for x in (low, high))
    share = 0.5
    for _ in range(_MOST_STEPS if at_new * at_far <= 0 else 0):
        width = abs(far - new)
        if at_new == 0 or at_far == 0 or width <= tolerance + 4 * math.ulp(new):
            return new if abs(at_new) <= abs(at_far) else far
        edge = tolerance / (2 * width)
        x = new + min(max(share, edge), 1 - edge) * (far - new)
        if math.isnan(value := float(function(x))):
            break
        if (value > 0) == (at_new > 0):
            old, at_old = new, at_new
        else:
            old, at_old, far, at_far = far, at_far, new, at_new
        new, at_new, share = x, value, 0.5
        along, up = (new - far) / (old - far), (at_new - at_far) / (at_old - at_far)
        if up**2 < along and (1 - up) ** 2 < 1 - along:  # an inverse parabola is monotonic here
            share = at_new / (at_far - at_new) * at_old / (at_far - at_old)
            share += (
                (old - new) / (far - new) * at_new / (at_old - at_new) * at_far / (at_old - at_far)
            )
    raise ConvergenceError(
        Text("No balance was found between {low:g}° and {high:g}° of heel.", low=low, high=high)
    )


def rising_roots(
    function: Callable[[Floats], tuple[Floats, Floats]],
    bracket: tuple[Floats, Floats],
    start: Floats,
    tolerance: Floats | float,
    failure: str,
) -> Floats:
    """Where rising functions are within `tolerance` of zero, or jump across it.

    `function(x)` gives their values and rates, exact or estimated; its last call is at the result.
    A Newton step is taken if it stays in the bracket and shrinks, else the bracket is halved.
    """
    (low, high), x = bracket, start
    last = high - low
    closed = 1e-12 * last
    for _ in range(_MOST_STEPS):
        value, rate = function(x)
        low, high = np.where(value < 0, x, low), np.where(value > 0, x, high)
        done = (np.abs(value) <= tolerance) | (high - low <= closed)
        if done.all():
            return x
        step = -value / np.where(rate > 0, rate, np.inf)
        trusted = (low < x + step) & (x + step < high) & (np.abs(step) < 0.6 * last)
        step = np.where(trusted, step, (low + high) / 2 - x)
        x, last = np.where(done, x, x + step), np.where(trusted, np.abs(step), high - low)
    raise ConvergenceError(failure)
