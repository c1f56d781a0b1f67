"""A tank in its ship: its capacity, soundings and outline."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from stability_wb.common.arrays import Floats, finite
from stability_wb.common.caching import record_fingerprint
from stability_wb.common.text import Text
from stability_wb.geometry import Body
from stability_wb.ship.inputs.items import Tank
from stability_wb.ship.shapes.silhouette import View
from stability_wb.ship.tanks.cavity import Cavity, cavity_of, overlap

_TOUCHING = 1e-4  # m


@dataclass(frozen=True, eq=False)
class Soundings:
    """A sounding table, with the ship level. Arrays are (rows,); metres, tonnes and t.m."""

    sounding: Floats  # above the lowest point of the tank
    ullage: Floats  # below its highest point
    percent: Floats
    volume: Floats
    mass: Floats
    cog: Floats  # (rows, 3)
    inertia: Floats  # m4, times the permeability
    fsm: Floats  # of the actual surface, before the 98 % rule


@dataclass(frozen=True, eq=False)
class TankSpace:
    """A tank as built into its ship."""

    tank: Tank
    cavity: Cavity

    @cached_property
    def fingerprint(self) -> str:
        """A digest of its inputs and its geometry."""
        return record_fingerprint(self)

    @property
    def capacity(self) -> float:
        """Volume of liquid when full, in m3."""
        return self.cavity.stations.volume * self.tank.permeability

    @property
    def centroid(self) -> Floats:
        """Centre of the full tank, (3,)."""
        return self.cavity.stations.centroid

    @property
    def bounds(self) -> Floats:
        """Least and greatest x, y and z, (2, 3)."""
        return self.cavity.bounds

    @property
    def height(self) -> float:
        """The sounding of the full tank, in metres."""
        return float(np.ptp(self.bounds[:, 2]))

    @property
    def greatest_fsm(self) -> float:
        """The greatest free-surface moment at any level, in t.m."""
        return self.cavity.greatest_inertia * self.tank.permeability * self.tank.density

    def soundings(self, depths: Any = None) -> Soundings:
        """The table at `depths` in metres; by default about 20 round ones, and the full tank."""
        depths = self._round_depths() if depths is None else finite(depths, Text("The sounding"))
        depths = np.atleast_1d(depths).clip(0, self.height)
        pools = self.cavity.up_to(self.bounds[0, 2] + depths)
        empty, full = depths == 0, depths == self.height
        volume = np.select(
            [empty, full], [0, self.capacity], pools.volume[:, 0] * self.tank.permeability
        )
        inertia = np.where(empty | full, 0, pools.inertia[:, 0] * self.tank.permeability)
        return Soundings(
            sounding=depths,
            ullage=self.height - depths,
            percent=100 * volume / self.capacity,
            volume=volume,
            mass=volume * self.tank.density,
            cog=pools.centre[:, 0],
            inertia=inertia,
            fsm=inertia * self.tank.density,
        )

    def outline(self, view: View = "profile", sounding: float | None = None) -> Any:
        """Shapely polygons of the tank, or of its liquid up to `sounding`, for a drawing."""
        whole = self.cavity.outline(view)
        if sounding is None or (view == "plan" and sounding > 0):
            return whole
        if sounding <= 0:
            return shapely.Polygon()
        left, bottom, right, _ = whole.bounds
        return whole.intersection(shapely.box(left, bottom, right, self.bounds[0, 2] + sounding))

    def _round_depths(self) -> Floats:
        steps = np.array([1, 2, 5, 10]) * 10 ** np.floor(np.log10(self.height / 25))
        step = steps[steps >= self.height / 25][0]
        return np.append(np.arange(0, self.height - step / 10, step), self.height)


def tank_space(tank: Tank, hull: Body | None) -> TankSpace:
    """Cut `tank` into stations, trimmed to `hull` if it asks for that."""
    return TankSpace(tank, cavity_of(tank, hull))


def overlapping(spaces: Sequence[TankSpace]) -> Iterator[tuple[Tank, Tank]]:
    """The pairs of tanks that share some of their space."""
    low, high = np.array([space.bounds for space in spaces]).reshape(-1, 2, 3).swapaxes(0, 1)
    shared = np.minimum(high[:, None], high) - np.maximum(low[:, None], low)
    for one, other in np.argwhere(np.triu((shared > _TOUCHING).all(axis=-1), 1)):
        if overlap(spaces[one].cavity, spaces[other].cavity):
            yield spaces[one].tank, spaces[other].tank
