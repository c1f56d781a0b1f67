"""Long-crested seas that run along the ship, as elevations at places that move with her.

Metres, seconds and rad/s. x is forward, and speeds are in m/s.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from stability_wb.common.arrays import Floats
from stability_wb.common.constants import GRAVITY
from stability_wb.common.errors import require_package
from stability_wb.common.progress import checkpoint
from stability_wb.dynamics.seas.spectra import (
    PEAK_PERIOD_RATIO,
    encounter_frequency,
    wave_frequency,
    wave_spectrum,
)

Samples = NDArray[np.float32]  # single precision halves the memory of the largest arrays

BAND = (0.5, 12.0)  # times the peak frequency; it holds all but 0.01 % of the variance

_MAPPING_POINTS = 2001


@dataclass(frozen=True)
class Clock:
    """`count` instants, `interval` seconds apart, from time zero."""

    interval: float
    count: int

    @property
    def times(self) -> Floats:
        """(count,)."""
        return np.arange(self.count, dtype=np.float64) * self.interval

    @property
    def cycle(self) -> int:
        """The instants after which a `gaussian_series` would repeat: more than there are."""
        return int(require_package("scipy.fft", "scipy").next_fast_len(self.count + 1, real=True))

    @property
    def resolution(self) -> float:
        """The spacing of the frequencies that fit the `cycle` a whole number of times."""
        return 2 * math.pi / (self.cycle * self.interval)


@dataclass(frozen=True)
class Sea:
    """A `regular` wave by its height and period, or a Bretschneider sea by its Hs and Tz."""

    height: float
    period: float
    following: bool = False
    speed: float = 0.0  # of the ship
    regular: bool = False

    def band(self, shortest: float) -> tuple[float, float]:
        """The range of wave frequencies, without waves under `shortest` metres long."""
        if self.regular:
            return 2 * math.pi / self.period, 2 * math.pi / self.period
        low, high = (2 * math.pi * end / (PEAK_PERIOD_RATIO * self.period) for end in BAND)
        high = min(high, float(wave_frequency(shortest)))
        return min(low, high), high

    def encounter(self, frequency: Floats | float) -> Floats:
        """The frequency at which the ship meets waves; negative where she overtakes them."""
        return encounter_frequency(frequency, self.speed, 180.0 if self.following else 0.0)

    def fastest_encounter(self, shortest: float) -> float:
        """The highest frequency at which any wave of the `band` is met."""
        return float(np.abs(self.encounter(np.linspace(*self.band(shortest), 100))).max())

    def elevations(
        self, x: Floats, clock: Clock, generators: Sequence[Generator], shortest: float
    ) -> Samples:
        """One realisation for each generator, (instants, realisations, places).

        A regular wave starts with its crest at x = 0.
        """
        found = np.empty((clock.count, len(generators), len(x)), dtype=np.float32)
        if self.regular:
            frequency = np.array([2 * math.pi / self.period])
            phase = clock.times[:, None] * self.encounter(frequency) + self._lead(frequency, x)
            found[:] = self.height / 2 * np.cos(phase)[:, None]
            return found
        frequency, width = self._components(clock.resolution, shortest)
        deviation = np.sqrt(wave_spectrum(frequency, self.height, self.period) * width)
        shapes = deviation[:, None] * np.exp(1j * self._lead(frequency, x))
        for run, generator in enumerate(generators):
            checkpoint()
            found[:, run] = gaussian_series(self.encounter(frequency), shapes, clock, generator)
        return found

    def _lead(self, frequency: Floats, x: Floats) -> Floats:
        """The phase at each place ahead of that at x = 0, (frequencies, places)."""
        return np.outer(frequency**2 / GRAVITY, -x if self.following else x)

    def _components(self, resolution: float, shortest: float) -> tuple[Floats, Floats]:
        """Frequencies and their bandwidths, no wider than `resolution` as waves or as encounters.

        Wider gaps between encounter frequencies would bring each group of waves back in the run.
        """
        frequency = np.linspace(*self.band(shortest), _MAPPING_POINTS)
        steps = np.maximum(np.diff(frequency), np.abs(np.diff(self.encounter(frequency))))
        travelled = np.concatenate([[0.0], np.cumsum(steps)])
        marks = np.arange(0, travelled[-1], resolution)
        edges = np.interp(marks, travelled, frequency)
        return (edges[:-1] + edges[1:]) / 2, np.diff(edges)


def gaussian_series(
    frequencies: Floats, shapes: np.ndarray, clock: Clock, generator: Generator
) -> Samples:
    """Harmonics of random amplitude and phase, summed at each place, (instants, places).

    `shapes` (frequencies, places) is complex: the standard deviation of a harmonic, and its phase
    at each place. Every frequency moves to the nearest multiple of the clock's resolution.
    """
    cycle = clock.cycle
    # Rounding halves upwards keeps evenly spaced frequencies from sharing a line in pairs.
    lines = np.floor(frequencies / clock.resolution + 0.5 + 1e-3).astype(np.intp)
    draws = generator.standard_normal((len(lines), 2)) @ np.array([1, 1j])
    terms = draws[:, None] * shapes * np.where(lines == 0, cycle, cycle / 2)[:, None]
    spectrum = np.zeros((cycle // 2 + 1, shapes.shape[1]), dtype=np.complex64)
    np.add.at(spectrum, np.abs(lines), np.where(lines[:, None] < 0, terms.conj(), terms))
    return require_package("scipy.fft", "scipy").irfft(spectrum, cycle, axis=0)[: clock.count]
