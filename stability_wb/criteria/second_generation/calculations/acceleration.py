"""Lateral acceleration from roll in irregular seas (MSC.1/Circ.1627, 2.3.3)."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.constants import GRAVITY, KNOT
from stability_wb.dynamics.roll.beam_sea import BeamSeaRoll
from stability_wb.dynamics.roll.damping import DampingModel
from stability_wb.dynamics.roll.period import natural_roll
from stability_wb.dynamics.seas.scatter import ScatterTable
from stability_wb.dynamics.seas.spectra import encounter_frequency, midpoints, wave_spectrum
from stability_wb.dynamics.strips import Strips
from stability_wb.ship import CrewPosition, LoadedShip

FAILURE_ACCELERATION = 9.81  # m/s2, level 2
SHORT_CRESTED = 0.75  # share of the variance in long-crested seas
BAND_PER_PERIOD = (0.5, 25.0)  # frequency times roll period
BAND = (0.2, 2.0)  # rad/s
DAMPING_AMPLITUDE = 15.0  # degrees
_FREQUENCY_COUNTS = (200, 2000)  # within these, as many as make the step half the damping


@dataclass(frozen=True)
class Place:
    """A crew position as the rule sees it."""

    name: str
    height: float  # m above the roll axis, which lies midway between the waterline and G
    coupling: float  # kL, for pitch and yaw

    @classmethod
    def of(cls, loaded: LoadedShip, position: CrewPosition) -> "Place":
        """In this loading condition."""
        x, _, z = position.at
        along = (x - loaded.perpendiculars[0]) / loaded.length
        return cls(position.name, z - (loaded.kg_solid + loaded.draft) / 2, coupling_factor(along))

    def per_roll(self, frequency: Any) -> Any:
        """Lateral acceleration in m/s2 per radian of roll at this frequency in rad/s."""
        return self.coupling * np.abs(GRAVITY + self.height * np.square(frequency))


def coupling_factor(along: float) -> float:
    """kL at a distance from the aft end, as a share of the length."""
    if along < 0.2:
        return 1.125 - 0.625 * along
    return 1.0 if along <= 0.65 else 0.527 + 0.727 * along


@dataclass(frozen=True, eq=False)
class Acceleration:
    """Level 2 in each sea state of `table`. Speeds are in knots; heading 0 is a head sea.

    The damping is that of the ship at rest in a beam sea, whatever the speed and heading.
    """

    loaded: LoadedShip
    table: ScatterTable
    stochastic: bool = True  # else the damping is that at a roll of 15 degrees

    @cached_property
    def damping(self) -> DampingModel:
        """The roll damping, for the uncorrected GM."""
        return DampingModel.of(self.loaded, natural_roll(self.loaded, self.loaded.gm_solid))

    @cached_property
    def motion(self) -> BeamSeaRoll:
        """The roll in waves alone."""
        strips = Strips.of(self.loaded.flotation([0.0]))
        roll = natural_roll(self.loaded, self.loaded.gm_solid)
        return BeamSeaRoll(strips, roll, self.damping.fitted(), self.table)

    @cached_property
    def equivalent_damping(self) -> Floats:
        """In 1/s, (heights, periods)."""
        if self.stochastic:
            return self.motion.equivalent_damping
        return np.full(self.table.weights.shape, self.damping.at_amplitude(DAMPING_AMPLITUDE))

    @property
    def band(self) -> tuple[float, float]:
        """The wave frequencies that count, in rad/s."""
        low, high = np.array(BAND_PER_PERIOD) / self.motion.roll.period
        return max(float(low), BAND[0]), min(float(high), BAND[1])

    def roll_response(self, frequency: Floats, encounter: Floats, damping: Any) -> Floats:
        """Roll amplitude in radians per metre of wave amplitude."""
        natural = self.motion.roll.frequency**2
        slope = self.motion.effective_slope(frequency) * frequency**2 / GRAVITY
        return natural * slope / np.hypot(natural - encounter**2, 2 * damping * encounter)

    def deviation(
        self, place: Place, speed: float = 0.0, heading: float = 90.0, count: int | None = None
    ) -> Floats:
        """Standard deviation of the lateral acceleration in m/s2, (heights, periods)."""
        table, damping, (low, high) = self.table, self.equivalent_damping, self.band
        count = count or int(np.clip(2 * (high - low) / damping.min(), *_FREQUENCY_COUNTS))
        frequency, step = midpoints(low, high, count)
        encounter = encounter_frequency(frequency, speed * KNOT, heading)
        roll = self.roll_response(frequency, encounter, damping[..., None])
        sea = wave_spectrum(frequency, table.heights[:, None, None], table.periods[:, None])
        variance = SHORT_CRESTED * step * (roll**2 * sea) @ place.per_roll(encounter) ** 2
        return np.sqrt(variance) * abs(math.sin(math.radians(heading)))

    def short_term(self, place: Place, speed: float = 0.0, heading: float = 90.0) -> Floats:
        """Cs, the chance that an amplitude exceeds 9.81 m/s2, (heights, periods)."""
        deviation = np.maximum(self.deviation(place, speed, heading), 1e-9)
        return np.exp(-((FAILURE_ACCELERATION / deviation) ** 2) / 2)
