"""Spectra of waves and gusts, and the regular wave that stands for a sea along a hull.

Frequencies are in rad/s, heights in metres and periods in seconds. All arguments broadcast.
"""

from typing import Any

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.constants import GRAVITY

MEAN_PERIOD_RATIO = 1.0864  # T01 / Tz of the Bretschneider spectrum
PEAK_PERIOD_RATIO = 1.4077  # Tp / Tz
HEIGHT_PER_WIND = 0.06717  # Hs = 0.06717 U^1.5
SURFACE_DRAG = 0.003  # K of the Davenport spectrum
EFFECTIVE_BAND = (0.01, 3.0)  # times the frequency of a wave as long as the ship

_EFFECTIVE_STEPS = 600


def wave_spectrum(frequency: Any, height: Any, period: Any) -> Floats:
    """Bretschneider's density in m2.s, for a significant `height` and a zero-crossing `period`."""
    ratio = (2 * np.pi / (np.asarray(period) * frequency)) ** 4
    return np.square(height) * (ratio * np.exp(-ratio / np.pi) / (4 * np.pi * frequency))


def mean_wind_speed(height: Any) -> Floats:
    """The wind in m/s that goes with a significant wave height."""
    return (np.asarray(height) / HEIGHT_PER_WIND) ** (2 / 3)


def gust_spectrum(frequency: Any, wind_speed: Any) -> Floats:
    """Davenport's density of the wind speed in m2/s, about a mean `wind_speed` in m/s."""
    x = 600 * np.asarray(frequency) / (np.pi * wind_speed)
    return 4 * SURFACE_DRAG * wind_speed**2 / frequency * x**2 / (1 + x**2) ** (4 / 3)


def wave_frequency(length: Any) -> Floats:
    """The frequency of a deep-water wave of this length."""
    return np.sqrt(2 * np.pi * GRAVITY / np.asarray(length))


def wave_speed(length: Any) -> Floats:
    """The speed in m/s of the crests of a deep-water wave of this length."""
    return GRAVITY / wave_frequency(length)


def encounter_frequency(frequency: Any, speed: Any, heading: Any) -> Floats:
    """How fast crests pass a ship at `speed` m/s; `heading` is in degrees, 0 into the waves.

    It is negative where the ship overtakes them.
    """
    return frequency + np.square(frequency) * speed * np.cos(np.radians(heading)) / GRAVITY


def effective_wave_gain(frequency: Any, length: float) -> Floats:
    """Grim's transfer function: the amplitude of the cosine of the ship's `length`, with its crest
    amidships, that best fits a wave of unit amplitude along her."""
    phase = np.square(frequency) * length / (2 * GRAVITY)
    return 2 * phase * np.sinc(1 - phase / np.pi) / (np.pi + phase)


def effective_wave_deviation(
    height: Any, period: Any, length: float, steps: int = _EFFECTIVE_STEPS
) -> Floats:
    """Standard deviation in metres of the elevation of Grim's effective wave."""
    low, high = wave_frequency(length) * np.array(EFFECTIVE_BAND)
    frequency, step = midpoints(low, high, steps)
    unit_sea = wave_spectrum(frequency, 1.0, np.asarray(period)[..., None])
    return height * np.sqrt(unit_sea @ effective_wave_gain(frequency, length) ** 2 * step)


def midpoints(low: float, high: float, count: int) -> tuple[Floats, float]:
    """The middles (count,) of equal steps from `low` to `high`, and the step."""
    step = (high - low) / count
    return low + step * (np.arange(count, dtype=np.float64) + 0.5), step
