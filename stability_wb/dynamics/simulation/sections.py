"""What each station has under water, tabulated by heel and water level for look-up in a run.

Lengths are in metres from the centre of gravity, in the heeled frame of `SectionTable`.
"""

from dataclasses import dataclass

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.inputs import Point
from stability_wb.common.progress import checkpoint
from stability_wb.geometry import Stations
from stability_wb.hydrostatics import SectionTable
from stability_wb.hydrostatics.section_table import to_heeled

GREATEST_HEEL = 90.0  # degrees to either side

_HEELS = np.linspace(-GREATEST_HEEL, GREATEST_HEEL, 181)
_LEVELS = 160


@dataclass(frozen=True, eq=False)
class SectionGrid:
    """Volume and its moments in u and v for the slice of hull that each station stands for."""

    x: Floats  # (stations,)
    reach: float  # the levels run from -reach to reach, which is clear of the hull at any heel
    values: Floats  # (3, heels * stations * levels)

    @classmethod
    def of(cls, stations: Stations, cog: Point) -> "SectionGrid":
        """Tabulate about the centre of gravity `cog`, given in the ship frame."""
        reach = float(np.hypot(*(stations.points - cog[1:]).T).max())
        levels = np.linspace(-reach, reach, _LEVELS)[:, None] * np.ones(len(stations.x))
        table = SectionTable(stations, _HEELS)
        values = np.empty((3, len(_HEELS), len(stations.x), _LEVELS))
        for row, (_, u, v) in enumerate(to_heeled(np.array(cog), stations.pivot, _HEELS)):
            checkpoint()
            wet = table.immerse(levels + v, np.full(_LEVELS, row))
            about_g = wet.area, wet.moment_u - u * wet.area, wet.moment_v - v * wet.area
            values[:, row] = np.swapaxes(np.array(about_g) * stations.weight, 1, 2)
        return cls(stations.x - cog[0], reach, values.reshape(3, -1))

    def immersed(self, heel: Floats, levels: Floats) -> Floats:
        """Volume and its moments in x, u and v, (4, runs), by linear interpolation.

        `heel` (runs,) is in radians, and `levels` (runs, stations) are the heights v of the water.
        """
        count = len(self.x)
        row, across = _cell(heel, np.radians(GREATEST_HEEL), len(_HEELS))
        level, up = _cell(levels, self.reach, _LEVELS)
        level += np.arange(0, count * _LEVELS, _LEVELS, dtype=np.intp)
        index = level + (np.array([row, row + 1]) * (count * _LEVELS))[..., None]
        below = self.values.take(index, axis=1, mode="clip")
        index += 1
        wet = self.values.take(index, axis=1, mode="clip")
        wet -= below
        wet *= up
        wet += below
        volume, moment_u, moment_v = wet @ np.ones(count)
        sums = np.array([volume, wet[0] @ self.x, moment_u, moment_v])
        return sums[:, 0] + across * (sums[:, 1] - sums[:, 0])


def _cell(values: Floats, reach: float, count: int) -> tuple[np.ndarray, Floats]:
    """The node below each value among `count` from -reach to reach, and the share to the next."""
    place = (values + reach) * ((count - 1) / (2 * reach))
    np.minimum(np.maximum(place, 0.0, out=place), count - 1 - 1e-9, out=place)
    node = place.astype(np.intp)
    return node, place - node
