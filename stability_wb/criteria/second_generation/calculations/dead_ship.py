"""The chance of failure beam on to wind and waves (MSC.1/Circ.1627, 2.2.3)."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.constants import GRAVITY
from stability_wb.criteria.measures.righting import Righting
from stability_wb.criteria.second_generation.inputs import WIND_MOMENT_COEFFICIENT
from stability_wb.dynamics.energy import Balance, least
from stability_wb.dynamics.roll.beam_sea import BeamSeaRoll
from stability_wb.dynamics.roll.damping import DampingModel
from stability_wb.dynamics.roll.period import natural_roll
from stability_wb.dynamics.seas.scatter import ScatterTable
from stability_wb.dynamics.seas.spectra import gust_spectrum, mean_wind_speed
from stability_wb.dynamics.strips import Strips
from stability_wb.hydrostatics import LeverCurve
from stability_wb.ship import LoadedShip, Side

EXPOSURE = 3600.0  # s
FAILURE_HEEL = 50.0  # degrees
AIR_DENSITY = 1.222  # kg/m3


@dataclass(frozen=True)
class SteadyWind:
    """The ship under a mean wind. Heels are in degrees, positive to leeward; areas in m.rad.

    All but the first two are NaN where she capsizes or floods in the mean wind alone.
    """

    speed: float  # m/s
    lever: float  # m
    heel: float = math.nan
    gm: float = math.nan  # the slope of GZ at `heel`
    leeward_end: float = math.nan
    windward_end: float = math.nan
    leeward_area: float = math.nan
    windward_area: float = math.nan

    @property
    def ranges(self) -> tuple[float, float]:
        """In radians to leeward and to windward: how far a straight GZ must go for those areas."""
        leeward, windward = 2 * self.leeward_area / self.gm, 2 * self.windward_area / self.gm
        return math.sqrt(leeward), math.sqrt(windward)


@dataclass(frozen=True, eq=False)
class DeadShip:
    """Level 2 in each sea state of `table`, with the wind heeling the ship towards `side`."""

    loaded: LoadedShip
    table: ScatterTable
    side: Side = Side.STARBOARD
    moment_coefficient: float = WIND_MOMENT_COEFFICIENT

    @cached_property
    def damping(self) -> DampingModel:
        """The roll damping at zero speed."""
        return DampingModel.of(self.loaded, natural_roll(self.loaded))

    @cached_property
    def curve(self) -> LeverCurve:
        """GZ with heel positive to leeward."""
        return Righting(self.loaded, self.side).covering(-FAILURE_HEEL, FAILURE_HEEL)

    @cached_property
    def winds(self) -> tuple[SteadyWind, ...]:
        """One for each wave height of the table."""
        return tuple(self._steady(speed) for speed in mean_wind_speed(self.table.heights).tolist())

    @cached_property
    def motion(self) -> BeamSeaRoll:
        """The roll about the steady heel."""
        loaded = self.loaded
        strips = Strips.of(loaded.flotation([0.0]))
        speed, lever, gm = np.array([(each.speed, each.lever, each.gm) for each in self.winds]).T
        per_gust = 2 * lever / (speed * loaded.gm)
        return BeamSeaRoll(
            strips,
            natural_roll(loaded),
            self.damping.fitted(),
            self.table,
            np.nan_to_num(gm / loaded.gm, nan=1.0),
            lambda frequency: per_gust[:, None] ** 2 * gust_spectrum(frequency, speed[:, None]),
        )

    @cached_property
    def deviation(self) -> Floats:
        """Standard deviation of the effective relative roll in radians, (heights, periods)."""
        return np.sqrt(self.motion.relative_moment(0))

    @cached_property
    def crossing_period(self) -> Floats:
        """Its zero-crossing period in seconds, (heights, periods)."""
        return 2 * np.pi * self.deviation / np.sqrt(self.motion.relative_moment(2))

    @cached_property
    def short_term(self) -> Floats:
        """Cs, the index of failure within an hour, (heights, periods)."""
        ranges = np.array([wind.ranges for wind in self.winds]).T[..., None]
        rate = np.exp(-((ranges / self.deviation) ** 2) / 2).sum(axis=0) / self.crossing_period
        return np.where(np.isnan(ranges[0]), 1.0, -np.expm1(-rate * EXPOSURE))

    @property
    def index(self) -> float:
        """C, the long-term mean of Cs."""
        return self.table.mean(self.short_term)

    def _steady(self, speed: float) -> SteadyWind:
        loaded, windage = self.loaded, self.loaded.windage
        pressure = AIR_DENSITY * speed**2 * self.moment_coefficient / 2
        lever = pressure * windage.area * windage.lever / (1000 * GRAVITY * loaded.displacement)
        balance = Balance(self.curve, lever)
        heel, residual = balance.static_heel, balance.residual
        if heel is None:
            return SteadyWind(speed, lever)
        lee, weather = (Righting(loaded, side) for side in (self.side, self.side.opposite))
        leeward = least(FAILURE_HEEL, balance.limit_angle, lee.flooding_angle)
        capsizes = -residual.crossings(end=heel, rising=False)
        windward = -least(FAILURE_HEEL, weather.flooding_angle, *capsizes.tolist())
        gm = float(residual.slope(heel))
        areas = float(residual.area(heel, leeward)), float(residual.area(heel, windward))
        if not (windward < heel < leeward and min(gm, *areas) > 0):
            return SteadyWind(speed, lever)
        return SteadyWind(speed, lever, heel, gm, leeward, windward, *areas)
