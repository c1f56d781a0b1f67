"""The range of stability and the heel on a passing wave (MSC.1/Circ.1627, 2.4.3)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stability_wb.common.arrays import Floats, Mask
from stability_wb.criteria.second_generation import mode
from stability_wb.dynamics.seas.scatter import ScatterTable
from stability_wb.dynamics.seas.spectra import effective_wave_deviation
from stability_wb.dynamics.wave_levers import STEEPNESSES, WaveLevers
from stability_wb.ship import LoadedShip

HEIGHT_PER_DEVIATION = 5.9725  # the mean of the highest 3 % of the effective waves
LEAST_VANISHING_ANGLE = 30.0  # degrees
GREATEST_HEEL, GREATEST_PASSENGER_HEEL = 25.0, 15.0  # degrees
LEVER_FACTOR = 8.0
NO_BALANCE = 180.0  # degrees: the heel that counts where GZ never reaches the lever
_HEEL_STEP = 0.25  # degrees, between which crossings are interpolated


@dataclass(frozen=True, eq=False)
class PureLoss:
    """Level 2 for any scatter table and speed in knots. Angles are in degrees, each the worst over
    both sides and all crest positions, by the wave heights of `levers`."""

    loaded: LoadedShip
    levers: WaveLevers

    @classmethod
    def of(cls, loaded: LoadedShip) -> "PureLoss":
        """With the waves of the rule."""
        return cls(loaded, WaveLevers.of(loaded))

    @classmethod
    def upper_bound(cls, loaded: LoadedShip, table: ScatterTable, share: float) -> float:
        """The greater of CR1 and CR2, with at most `share` of the seas, the steepest, as failed.

        Those waves are not solved. It is over `share` whenever the true index is, and only then if
        a higher wave is never the kinder.
        """
        effective = _effective_heights(table, loaded.length)
        heights = STEEPNESSES * loaded.length
        needed = 1 + sum(table.mean(effective > height) > share for height in heights)
        if needed >= len(heights):
            ship, beyond = cls.of(loaded), np.zeros(effective.shape, bool)
        else:
            ship = cls(loaded, WaveLevers.of(loaded, steepnesses=STEEPNESSES[: max(needed, 2)]))
            beyond = effective > ship.levers.heights[-1]
        failing = ship.short_term(table, loaded.service_speed)
        return max(table.mean(fails | beyond) for fails in failing)

    @property
    def limits(self) -> tuple[float, float]:
        """The least angle of vanishing stability, and the greatest heel."""
        passenger = self.loaded.ship.carries_passengers
        return LEAST_VANISHING_ANGLE, GREATEST_PASSENGER_HEEL if passenger else GREATEST_HEEL

    @cached_property
    def vanishing_angles(self) -> Floats:
        """Where the first range of stability ends, (heights,); at most the end of the table."""
        gz = self._gz
        righting = np.logical_or.accumulate((gz[..., 1:] > 0) & (np.diff(gz) > 0), axis=-1)
        angles = _first_zero(gz, righting & (gz[..., 1:] <= 0), self.levers.heels[-1])
        return np.where(righting[..., -1], angles, 0.0).min(axis=1)

    def heeling_levers(self, speed: float) -> Floats:
        """lPL2 in metres, (heights,)."""
        loaded = self.loaded
        steepness = self.levers.heights / loaded.length
        return LEVER_FACTOR * steepness * loaded.draft * mode.froude_number(loaded, speed) ** 2

    def static_heels(self, speed: float) -> Floats:
        """The stable heel under lPL2, list and loll included, (heights,)."""
        residual = self._gz - self.heeling_levers(speed)[:, None, None]
        return _first_zero(residual, residual[..., 1:] > 0, NO_BALANCE).max(axis=1)

    def effective_heights(self, table: ScatterTable) -> Floats:
        """The height in metres of the wave that stands for each sea state, (heights, periods)."""
        return np.minimum(_effective_heights(table, self.loaded.length), self.levers.heights[-1])

    def short_term(self, table: ScatterTable, speed: float) -> tuple[Mask, Mask]:
        """C1 and C2: the seas (heights, periods) with too short a range, and too much heel."""
        effective, heights = self.effective_heights(table), self.levers.heights
        least_range, greatest_heel = self.limits
        return (
            np.interp(effective, heights, self.vanishing_angles) < least_range,
            np.interp(effective, heights, self.static_heels(speed)) > greatest_heel,
        )

    @cached_property
    def _gz(self) -> Floats:
        """(heights, crests to starboard and then to port, heels from upright)."""
        heels = np.arange(0, self.levers.heels[-1] + _HEEL_STEP / 2, _HEEL_STEP)
        return np.hstack([self.levers.at(heels), -self.levers.at(-heels)])


def _effective_heights(table: ScatterTable, length: float) -> Floats:
    sea = effective_wave_deviation(table.heights[:, None], table.periods, length)
    return HEIGHT_PER_DEVIATION * sea


def _first_zero(values: Floats, beyond: Mask, otherwise: float) -> Floats:
    """The heel at which `values` reach zero, in the first step that ends `beyond` it."""
    step = beyond.argmax(axis=-1)[..., None]
    before, after = (np.take_along_axis(values, step + end, axis=-1) for end in (0, 1))
    share = np.divide(before, before - after, out=np.zeros(step.shape), where=before * after <= 0)
    return np.where(beyond.any(axis=-1), (step + share)[..., 0] * _HEEL_STEP, otherwise)
