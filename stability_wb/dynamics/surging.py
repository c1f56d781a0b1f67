"""The threshold of surf-riding in a regular following wave, by Melnikov's method.

Speeds are in m/s, forces in kN, masses in tonnes and propeller revolutions per second.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.polynomial import Polynomial

from stability_wb.common.arrays import Floats
from stability_wb.common.constants import GRAVITY
from stability_wb.dynamics.seas.spectra import wave_speed

BAND_WIDTH = 0.425  # of the wave spectrum
MEAN_PERIOD_RATIO = 1.086  # T01 / Tz, as the rule rounds it

_ORBIT_POINTS = 32  # of Gauss; exact to rounding for a polynomial of the fifth degree
_SPEED_SAMPLES = 4001


@dataclass(frozen=True)
class Propulsion:
    """Calm-water `resistance` against speed, and the net thrust tau0 n^2 + tau1 n u + tau2 u^2
    at revolutions n and speed u."""

    resistance: Callable[[Any], Any]
    tau: tuple[float, float, float]

    @classmethod
    def of(
        cls,
        resistance: Callable[[Any], Any],
        thrust_coefficient: Polynomial,
        *,
        diameter: float,
        wake_fraction: float,
        thrust_deduction: float,
        density: float,
        count: int = 1,
    ) -> "Propulsion":
        """From KT as a quadratic in the advance ratio, for `count` equal propellers."""
        scale = count * (1 - thrust_deduction) * density * diameter**4
        inflow = (1 - wake_fraction) / diameter
        k0, k1, k2 = (*np.real(thrust_coefficient.coef).tolist(), 0.0, 0.0)[:3]
        return cls(resistance, (scale * k0, scale * k1 * inflow, scale * k2 * inflow**2))

    def thrust(self, speed: Any, revolutions: Any) -> Floats:
        """Thrust less its deduction."""
        tau0, tau1, tau2 = self.tau
        return tau0 * revolutions**2 + tau1 * revolutions * speed + tau2 * speed**2

    def revolutions(self, speed: Any) -> Floats:
        """Those that hold `speed` in calm water; NaN where none do."""
        return self._balancing(speed, np.square(speed), self.resistance(speed))

    def calm_speed(self, revolutions: Any, fastest: float) -> Floats:
        """The speed that the ship works up to in calm water, as far as `fastest`."""
        speeds = np.linspace(0, fastest, _SPEED_SAMPLES)
        needed = np.maximum.accumulate(np.nan_to_num(self.revolutions(speeds)))
        return np.interp(revolutions, needed, speeds)

    def critical_revolutions(self, wave_length: Any, force: Any, mass: float) -> Floats:
        """Above these a wave of surge amplitude `force` captures the ship from any start.

        Thrust and resistance then cancel on average along the orbit from crest to crest,
        u = c - 2 sqrt(f / k M) cos(y/2). `mass` includes the added mass. NaN where they cannot.
        """
        celerity = wave_speed(wave_length)
        lag = 2 * np.sqrt(force * np.asarray(wave_length) / (2 * np.pi * mass))
        points, weights = np.polynomial.legendre.leggauss(_ORBIT_POINTS)
        speed = celerity[..., None] - lag[..., None] * np.cos(np.pi / 2 * points)
        means = (each @ weights / 2 for each in (speed, speed**2, self.resistance(speed)))
        return self._balancing(*means)

    def _balancing(self, speed: Any, speed_squared: Any, resistance: Any) -> Floats:
        tau0, tau1, tau2 = self.tau
        discriminant = (tau1 * speed) ** 2 - 4 * tau0 * (tau2 * speed_squared - resistance)
        root = (np.sqrt(np.abs(discriminant)) - tau1 * speed) / (2 * tau0)
        return np.where((discriminant >= 0) & (root > 0), root, np.nan)


def fit_polynomial(x: Floats, y: Floats, degree: int, *, through_zero: bool = False) -> Polynomial:
    """The least-squares polynomial, with no constant term if `through_zero`."""
    powers = list(range(through_zero, degree + 1))
    return Polynomial(np.polynomial.polynomial.polyfit(x, y, powers))


def local_wave_density(wave_length: Any, steepness: Any, height: Any, period: Any) -> Floats:
    """Longuet-Higgins' joint density of a single wave's length (per metre) and steepness, in a sea
    of significant `height` and zero-crossing `period`. The arguments broadcast."""
    mean_period = MEAN_PERIOD_RATIO * np.asarray(period)
    root = math.hypot(1, BAND_WIDTH)
    detuning = (1 - mean_period * np.sqrt(GRAVITY / (2 * np.pi * wave_length))) / BAND_WIDTH
    scale = 4 * math.sqrt(GRAVITY) / (np.pi * BAND_WIDTH) * root / (1 + root)
    size = scale * mean_period / height**3 * wave_length**1.5 * steepness**2
    return size * np.exp(-2 * (wave_length * steepness / height) ** 2 * (1 + detuning**2))
