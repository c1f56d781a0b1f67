"""Array types, and the check that numbers from outside pass on their way in."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stability_wb.common.errors import InputError
from stability_wb.common.text import Text

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

MOST_VALUES = 2000  # in one list that a user types


def finite(values: Any, name: str, *, positive: bool = False) -> Floats:
    """Return a number or any iterable of numbers as an array, or refuse it by `name`."""
    try:
        listed = isinstance(values, Iterable) and not isinstance(values, np.ndarray | str)
        array = np.asarray(list(values) if listed else values, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        raise InputError(
            Text("{name} is {value}. Give numbers.", name=name, value=repr(values))
        ) from None
    if array.size == 0:
        raise InputError(Text("{name} is empty. Give at least one value.", name=name))
    if not np.isfinite(array).all():
        value = array[~np.isfinite(array)].flat[0]
        raise InputError(Text("{name} is {value}. Give a finite number.", name=name, value=value))
    if positive and array.min() <= 0:
        raise InputError(
            Text("{name} is {value:g}. Give a value above zero.", name=name, value=array.min())
        )
    return array


def ragged_range(starts: Indices, counts: Indices) -> Indices:
    """Join `arange(start, start + count)` for every pair, as one array."""
    ends = np.cumsum(counts)
    return np.repeat(starts - (ends - counts), counts) + np.arange(ends[-1] if len(ends) else 0)


def stepped(start: float, stop: float, step: float) -> list[float]:
    """The range `start:stop:step`, with both ends included."""
    if step == 0 or not (count := (stop - start) / step) >= 0:
        raise InputError(
            Text(
                "Steps of {step:g} never lead from {start:g} to {stop:g}.",
                step=step,
                start=start,
                stop=stop,
            )
        )
    if count > MOST_VALUES:
        raise InputError(
            Text("The range has over {most} values. Take a longer step.", most=MOST_VALUES)
        )
    inner = (start + index * step for index in range(math.ceil(count - 1e-9)))
    digits = 10 - math.floor(math.log10(abs(step)))  # so that 0.1 + 0.2 is 0.3
    return [*(round(value, digits) + 0.0 for value in inner), stop]
