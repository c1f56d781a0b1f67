"""The two checks of level 2 for parametric roll (MSC.1/Circ.1627, 2.5.3)."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from stability_wb.common.arrays import Floats, Mask
from stability_wb.common.constants import KNOT
from stability_wb.criteria.second_generation.calculations.waterplanes import (
    RollStandard,
)
from stability_wb.dynamics.roll.damping import DampingModel
from stability_wb.dynamics.roll.parametric import CAPSIZED, steady_amplitudes
from stability_wb.dynamics.roll.period import NaturalRoll, natural_roll
from stability_wb.dynamics.seas.scatter import ScatterTable
from stability_wb.dynamics.seas.spectra import effective_wave_deviation, wave_speed
from stability_wb.dynamics.wave_levers import WaveLevers, passing_gm
from stability_wb.ship import LoadedShip

GREATEST_ROLL = 25.0  # degrees
HEIGHT_PER_DEVIATION = 4.0043  # the mean of the highest third of the effective waves
# Shares of the service speed, which stand for evenly spread headings.
SPEED_FACTORS = (1.0, 0.991, 0.966, 0.924, 0.866, 0.793, 0.707, 0.609, 0.5, 0.383, 0.259, 0.131)


@dataclass(frozen=True, eq=False)
class FirstCheck:
    """C1: the change of GM in one regular wave for each period. Arrays are (waves,), in metres."""

    weights: Floats
    lengths: Floats
    heights: Floats
    mean_gm: Floats
    gm_amplitude: Floats
    resonant_speed: Floats  # knots; NaN without a positive mean GM
    fails: Mask

    @classmethod
    def of(cls, loaded: LoadedShip, table: ScatterTable) -> "FirstCheck":
        """In the waves that stand for `table`."""
        roll, service_speed = natural_roll(loaded), loaded.service_speed
        weights, lengths, heights = table.reference_waves()
        gm = passing_gm(loaded, lengths, heights)
        mean, amplitude = gm.mean(axis=1), np.ptp(gm, axis=1) / 2
        stiffness = np.where(mean > 0, mean / roll.gm, np.nan)
        speed = np.abs(2 * lengths / roll.period * np.sqrt(stiffness) - wave_speed(lengths)) / KNOT
        safe = (amplitude < RollStandard.of(loaded).value * mean) | (speed > service_speed)
        return cls(weights, lengths, heights, mean, amplitude, speed, ~safe)

    @property
    def index(self) -> float:
        """C1."""
        return float(self.weights @ self.fails)


@dataclass(frozen=True, eq=False)
class ParametricRoll:
    """C2: steady roll in waves as long as the ship, at `speeds` (n,) in knots.

    `following` (n,) tells the speeds in following seas from those in head seas.
    """

    loaded: LoadedShip
    levers: WaveLevers
    speeds: Floats
    following: Mask

    @classmethod
    def at(cls, loaded: LoadedShip, speeds: Any, following: Any) -> "ParametricRoll":
        """With the waves of the rule. The two arguments broadcast."""
        speeds, following = np.broadcast_arrays(np.atleast_1d(speeds).astype(float), following)
        return cls(loaded, WaveLevers.of(loaded), speeds, following.astype(bool))

    @classmethod
    def of(cls, loaded: LoadedShip) -> "ParametricRoll":
        """At the speeds of the rule: from full speed in following seas to full in head seas."""
        falling = loaded.service_speed * np.array([*SPEED_FACTORS, 0.0])
        return cls.at(loaded, [*falling, *falling[::-1]], np.repeat([True, False], len(falling)))

    @cached_property
    def roll(self) -> NaturalRoll:
        """The roll in calm water."""
        return natural_roll(self.loaded)

    @cached_property
    def damping(self) -> DampingModel:
        """The roll damping."""
        return DampingModel.of(self.loaded, self.roll)

    @property
    def crest_rates(self) -> Floats:
        """Encounter frequencies (n,) in rad/s, positive where the crests move forward."""
        length = self.loaded.length
        crests = np.where(self.following, 1, -1) * wave_speed(length)
        return 2 * np.pi / length * (crests - self.speeds * KNOT)

    @cached_property
    def amplitudes(self) -> Floats:
        """In degrees, (n, wave heights of `levers`); 180 for a capsize.

        A listed ship starts from either side, since a start at her own list hardly disturbs her.
        """
        return self._amplitudes()

    def amplitudes_in(self, table: ScatterTable) -> Floats:
        """In degrees, (n, heights, periods), in the effective wave of each sea state."""
        return self._in_seas(self.amplitudes, self._effective_heights(table))

    def index_against(self, table: ScatterTable, standard: float) -> float:
        """A bound on C2, on the same side of `standard`, from no more runs than it takes."""
        heights = self._effective_heights(table)

        def bound(amplitudes: Floats, unsettled: float) -> float:
            rolls = self._in_seas(np.nan_to_num(amplitudes, nan=unsettled), heights)
            return table.mean(self._over_speeds(rolls > GREATEST_ROLL))

        def decided(amplitudes: Floats) -> bool:
            # A pass is followed until it shows whether its margin is wide.
            return bound(amplitudes, CAPSIZED) <= standard / 2 or bound(amplitudes, 0.0) > standard

        found = self._amplitudes(decided)
        upper = bound(found, CAPSIZED)
        return upper if upper <= standard else bound(found, 0.0)

    def short_term(self, table: ScatterTable) -> Mask:
        """Whether the roll exceeds 25 degrees, (n, heights, periods)."""
        return self.amplitudes_in(table) > GREATEST_ROLL

    def failing_share(self, table: ScatterTable) -> Floats:
        """The share of the speeds that fail, (heights, periods); its long-term mean is C2.

        The two at rest, in head and in following seas, count as one.
        """
        return self._over_speeds(self.short_term(table))

    def _over_speeds(self, fails: Mask) -> Floats:
        return np.average(fails, axis=0, weights=np.where(self.speeds, 1.0, 0.5))

    def _amplitudes(self, enough: Callable[[Floats], bool] | None = None) -> Floats:
        dampings = [self.damping.matched(speed * KNOT) for speed in self.speeds.tolist()]
        levers = self.levers.with_mirror_image()

        def worse_side(found: Floats) -> Floats:
            return found.reshape(len(dampings), -1, len(self.levers.heights)).max(axis=1)

        stop = None if enough is None else lambda found: enough(worse_side(found))
        return worse_side(
            steady_amplitudes(levers, self.roll, self.crest_rates, dampings, enough=stop)
        )

    def _effective_heights(self, table: ScatterTable) -> Floats:
        sea = effective_wave_deviation(table.heights[:, None], table.periods, self.loaded.length)
        return HEIGHT_PER_DEVIATION * sea

    def _in_seas(self, amplitudes: Floats, heights: Floats) -> Floats:
        return np.array([np.interp(heights, self.levers.heights, row) for row in amplitudes])
