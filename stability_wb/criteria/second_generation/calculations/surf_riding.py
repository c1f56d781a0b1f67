"""The chance that a wave captures the ship (MSC.1/Circ.1627, 2.6.3)."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.caching import by_content
from stability_wb.common.constants import KNOT
from stability_wb.criteria.second_generation.calculations.powering import Powering
from stability_wb.dynamics.seas.scatter import ScatterTable
from stability_wb.dynamics.strips import Strips
from stability_wb.dynamics.surging import Propulsion, local_wave_density
from stability_wb.ship import LoadedShip

LENGTH_RATIOS = np.linspace(1.0, 3.0, 81)  # wave length over L
STEEPNESSES = np.linspace(0.03, 0.15, 101)
ADDED_MASS = 0.1  # in surge, over the ship's mass


@dataclass(frozen=True, eq=False)
class SurfRiding:
    """Level 2 for any scatter table and speed in knots. Results by wave are (ratios, steepnesses).

    `fastest` is the speed in m/s up to which the resistance holds.
    """

    length: float  # m
    displacement: float  # t
    density: float  # t/m3
    strips: Strips
    propulsion: Propulsion
    fastest: float
    ratios: Floats
    steepnesses: Floats

    @classmethod
    def of(cls, loaded: LoadedShip, powering: Powering) -> "SurfRiding":
        """With the waves of the rule."""
        ship = loaded.length, loaded.displacement, loaded.density
        strips, grid = Strips.of(loaded.flotation([0.0])), (LENGTH_RATIOS, STEEPNESSES)
        return cls(*ship, strips, powering.propulsion, powering.fastest, *grid)

    @cached_property
    def surge_forces(self) -> Floats:
        """Amplitudes in kN."""
        per_height = self.strips.surge_force(self._lengths, self.density)
        return per_height * self._lengths * self.steepnesses

    @cached_property
    def critical_revolutions(self) -> Floats:
        """Per second; NaN for a wave that has no threshold."""
        mass = (1 + ADDED_MASS) * self.displacement
        return self.propulsion.critical_revolutions(self._lengths, self.surge_forces, mass)

    @cached_property
    def critical_speeds(self) -> Floats:
        """The calm-water speeds at those revolutions; zero for a wave that has no threshold."""
        speeds = self.propulsion.calm_speed(self.critical_revolutions, self.fastest)
        return np.nan_to_num(speeds) / KNOT

    def wave_weights(self, height: Any, period: Any) -> Floats:
        """The probability of each wave in these seas, (..., ratios, steepnesses).

        Most waves lie outside the grid, so the weights add up to well under 1.
        """
        return _wave_weights(self.length, self.ratios, self.steepnesses, height, period)

    def short_term(self, table: ScatterTable, speed: Any) -> Floats:
        """The chance that a wave captures the ship, (*speed.shape, heights, periods)."""
        captured = np.asarray(speed)[..., None, None] > self.critical_speeds
        waves = self.length, self.ratios, self.steepnesses
        weights = _weights_in_seas(*waves, table.heights, table.periods)
        return np.tensordot(captured, weights, ((-2, -1), (-2, -1)))

    @property
    def _lengths(self) -> Floats:
        return self.length * self.ratios[:, None]


def _wave_weights(
    length: float, ratios: Floats, steepnesses: Floats, height: Any, period: Any
) -> Floats:
    seas = (np.asarray(each, float)[..., None, None] for each in (height, period))
    cell = length * np.diff(ratios)[0] * np.diff(steepnesses)[0]
    return local_wave_density(length * ratios[:, None], steepnesses, *seas) * cell


@by_content(1)  # 18 MB, which every condition of a ship shares
def _weights_in_seas(
    length: float, ratios: Floats, steepnesses: Floats, heights: Floats, periods: Floats
) -> Floats:
    return np.array([_wave_weights(length, ratios, steepnesses, each, periods) for each in heights])
