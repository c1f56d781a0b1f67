"""MSC.1/Circ.1228: the speeds and headings that are dangerous in a sea.

Speeds are in knots. Headings are in degrees: 0 is a head sea and 180 a following sea.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from stability_wb.common.arrays import Mask
from stability_wb.common.constants import GRAVITY
from stability_wb.dynamics.energy import gm_from_roll_period
from stability_wb.dynamics.roll.period import NaturalRoll, natural_roll
from stability_wb.dynamics.seas.encounter import encounter_period, speed_into_waves, wave_length
from stability_wb.ship import LoadedShip

SURF_RIDING_SECTOR = 45.0  # degrees to either side of a following sea
SURF_RIDING_SPEED = 1.8  # times the root of L, along the waves
MARGINAL_SPEED = 1.4  # the same, from the superseded MSC/Circ.707
HIGH_WAVE_LENGTH = 0.8  # over L
HIGH_WAVE_HEIGHT = 0.04  # over L
HIGH_WAVE_PERIODS = (1.8, 3.0)  # encounter period over wave period
CREST_LENGTHS = (0.6, 2.3)  # over L

MARGINAL = "marginal-surf-riding"
DANGERS = ("surf-riding", "high-waves", "synchronous-roll", "parametric-roll")

_ROUNDING = 1e-12  # a ratio this near the edge of a zone is on it


@dataclass(frozen=True)
class HeavyWeather:
    """A ship of `length` metres between perpendiculars, in waves of one height and period.

    The circular gives no figure for "close to" the roll period: `band` is that share, either side.
    """

    length: float
    roll_period: float  # s
    band: float
    wave_height: float  # m, significant
    wave_period: float  # s

    @property
    def wave_length(self) -> float:
        """In metres."""
        return float(wave_length(self.wave_period))

    @property
    def high_waves(self) -> bool:
        """Whether the waves are long and high enough for 4.2.2."""
        return (
            self.wave_length > HIGH_WAVE_LENGTH * self.length
            and self.wave_height > HIGH_WAVE_HEIGHT * self.length
        )

    @property
    def reduces_stability(self) -> bool:
        """Whether a crest amidships takes much of the stability, by section 3."""
        return bool(_between(self.wave_length / self.length, *CREST_LENGTHS))

    def zones(self, speed: Any, heading: Any) -> dict[str, Mask]:
        """Where each of `DANGERS` holds, and where surf-riding is `MARGINAL`. They broadcast."""
        encounter = encounter_period(self.wave_period, speed, heading)
        astern = np.abs(np.mod(heading, 360) - 180) < SURF_RIDING_SECTOR
        running = -speed_into_waves(speed, heading) / math.sqrt(self.length)
        surfing = astern & (running > SURF_RIDING_SPEED)
        synchronous, twice_a_roll = (
            _between(np.abs(encounter) / period, 1 - self.band, 1 + self.band)
            for period in (self.roll_period, self.roll_period / 2)
        )
        in_groups = _between(encounter / self.wave_period, *HIGH_WAVE_PERIODS)
        return {
            "surf-riding": surfing,
            "high-waves": in_groups & self.high_waves,
            "synchronous-roll": synchronous,
            "parametric-roll": synchronous | twice_a_roll,
            MARGINAL: astern & (running > MARGINAL_SPEED) & ~surfing,
        }


@dataclass(frozen=True)
class RollTest:
    """GM from the period of a free roll, for the inertia of one loading condition."""

    roll: NaturalRoll

    @classmethod
    def of(cls, loaded: LoadedShip) -> "RollTest":
        """Unless its period is stated, the condition's own GM plays no part."""
        return cls(natural_roll(loaded, None if loaded.condition.roll_period else 1.0))

    @property
    def gyradius(self) -> float:
        """In metres, with the inertia of the water."""
        return math.sqrt(GRAVITY * self.roll.gm) / self.roll.frequency

    def gm(self, period: float) -> float:
        """In metres, for the seconds from one side to the other and back."""
        return gm_from_roll_period(period, self.gyradius)


def _between(ratio: Any, low: float, high: float) -> Mask:
    return (ratio >= low - _ROUNDING) & (ratio <= high + _ROUNDING)
