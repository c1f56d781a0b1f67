"""Roll at rest in an irregular beam sea, as a linear oscillator with equivalent damping.

Angles are in radians here. Results are by sea state, (heights, periods).
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.constants import GRAVITY
from stability_wb.common.progress import checkpoint
from stability_wb.dynamics.roll.damping import RollDamping
from stability_wb.dynamics.roll.period import NaturalRoll
from stability_wb.dynamics.seas.scatter import ScatterTable
from stability_wb.dynamics.seas.spectra import wave_spectrum
from stability_wb.dynamics.strips import Strips
from stability_wb.hydrostatics.numerics.splines import Piecewise, cubic_terms

FREQUENCY_BAND = (0.005, 8.0)  # rad/s; the top is raised for a ship that rolls faster than 2 rad/s

_PANELS = 48
_NEAR_RESONANCE = 0.5 ** np.arange(
    1, 14, dtype=np.intp
)  # panel edges, as shares of the resonant frequency
_SLOPE_SAMPLES = 240
_DAMPING_BRACKET = (1e-6, 1e2)  # 1/s
_DAMPING_TOLERANCE = 2e-8  # relative
_MOST_STEPS = 60


@dataclass(frozen=True, eq=False)
class BeamSeaRoll:
    """The ship in every sea state of `table`.

    A steady heel may change her `stiffness`, the slope of GZ over GM, (heights,). `gusts` gives the
    spectrum of the wind's lever over GM at frequencies (heights, n).
    """

    strips: Strips
    roll: NaturalRoll
    damping: RollDamping
    table: ScatterTable
    stiffness: Floats | float = 1.0
    gusts: Callable[[Floats], Floats] = np.zeros_like
    order: int = 4  # Gauss points in each panel of frequency

    @cached_property
    def resonance(self) -> Floats:
        """The natural frequency about the steady heel in rad/s, (heights,)."""
        return self.roll.frequency * np.sqrt(self.stiffness * np.ones(len(self.table.heights)))

    @property
    def frequencies(self) -> Floats:
        """Ascending nodes (heights, 1, n) of a quadrature that crowds about the resonance."""
        return self._quadrature[0]

    def effective_slope(self, frequency: Any) -> Floats:
        """The effective wave slope coefficient r, at frequencies in rad/s."""
        return np.abs(self._slope_spline(np.asarray(frequency, dtype=float)))

    @cached_property
    def equivalent_damping(self) -> Floats:
        """The linear coefficient in 1/s that agrees with the roll rate which it allows."""
        # In logarithms the miss rises with a slope of 1 to 3, so secants close in quickly.
        low, high = (np.full(self.table.weights.shape, np.log(end)) for end in _DAMPING_BRACKET)
        trial, slope, before = (low + high) / 2, np.full(low.shape, 1.5), None
        for _ in range(_MOST_STEPS):
            checkpoint()
            allowed = self.damping.in_random_roll(self._rate_deviation(np.exp(trial)))
            miss = trial - np.log(np.clip(allowed, *_DAMPING_BRACKET))
            if np.abs(miss).max() < _DAMPING_TOLERANCE:
                break
            low, high = np.where(miss < 0, trial, low), np.where(miss > 0, trial, high)
            if before is not None:
                run = trial - before[0]
                np.divide(miss - before[1], run, out=slope, where=np.abs(run) > 1e-12)
            before, trial = (trial, miss), trial - miss / slope.clip(1, 3)
            trial = np.where((low <= trial) & (trial <= high), trial, (low + high) / 2)
        return np.exp(trial)

    @property
    def rate_deviation(self) -> Floats:
        """Standard deviation of the absolute roll rate in rad/s."""
        return self._rate_deviation(self.equivalent_damping)

    @cached_property
    def relative_spectrum(self) -> Floats:
        """Spectrum of roll against the effective wave slope at `frequencies`, in rad2.s."""
        friction = (2 * self.equivalent_damping[..., None] * self.frequencies) ** 2
        waves = (self.frequencies**4 + friction) * self.slope_spectrum
        return (waves + self.roll.frequency**4 * self._gust_spectrum) / (self._detuning + friction)

    def relative_moment(self, power: int) -> Floats:
        """The moment m0 or m2 of `relative_spectrum`."""
        nodes, weights = self._quadrature
        return (self.relative_spectrum * nodes**power * weights).sum(axis=-1)

    @cached_property
    def slope_spectrum(self) -> Floats:
        """Spectrum of the effective wave slope at `frequencies`, in rad2.s."""
        table = self.table
        nodes = self.frequencies if np.ndim(self.stiffness) else self.frequencies[:1]  # all alike
        sea = wave_spectrum(nodes, 1.0, table.periods[:, None])
        slopes = (self.effective_slope(nodes) * nodes**2 / GRAVITY) ** 2
        return slopes * sea * table.heights[:, None, None] ** 2

    @cached_property
    def _gust_spectrum(self) -> Floats:
        return self.gusts(self.frequencies[:, 0])[:, None]

    @cached_property
    def _detuning(self) -> Floats:
        return (self.resonance[:, None, None] ** 2 - self.frequencies**2) ** 2

    @cached_property
    def _rate_forcing(self) -> Floats:
        nodes, weights = self._quadrature
        forcing = self.slope_spectrum + self._gust_spectrum
        return forcing * (self.roll.frequency**4 * nodes**2 * weights)

    def _rate_deviation(self, damping: Floats) -> Floats:
        response = self._detuning + (4 * damping**2)[..., None] * self.frequencies**2
        return np.sqrt((self._rate_forcing / response).sum(axis=-1))

    @property
    def _band(self) -> tuple[float, float]:
        low, high = FREQUENCY_BAND
        return low, max(high, 4 * self.roll.frequency)

    @cached_property
    def _quadrature(self) -> tuple[Floats, Floats]:
        near = self.resonance[:, None] * (1 + np.concatenate([-_NEAR_RESONANCE, _NEAR_RESONANCE]))
        spread = np.tile(np.geomspace(*self._band, _PANELS + 1), (len(near), 1))
        edges = np.sort(np.clip(np.hstack([near, spread]), *self._band))[..., None]
        points, weights = np.polynomial.legendre.leggauss(self.order)
        half = np.diff(edges, axis=1) / 2
        shape = (len(near), 1, -1)
        return (edges[:, :-1] + half * (1 + points)).reshape(shape), (half * weights).reshape(shape)

    @cached_property
    def _slope_spline(self) -> Piecewise:
        low, high = np.sqrt(self._band)
        samples = np.linspace(low, high, _SLOPE_SAMPLES) ** 2
        slopes = self.strips.effective_slope(samples, self.roll.gm)
        return Piecewise(samples, cubic_terms(samples, slopes))
