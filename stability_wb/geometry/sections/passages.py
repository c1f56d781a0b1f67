"""Where water can pass from one station to the next, which no section shows by itself."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from stability_wb.common.arrays import Floats, Mask
from stability_wb.geometry.mesh.rays import clearance
from stability_wb.geometry.mesh.topology import boxes

# An even scatter over the unit square, which keeps off the centreline and other round figures.
_SCATTER = (0.37 + np.arange(96, dtype=float)[:, None] * [0.7548776662, 0.5698402910]) % 1
_COLUMNS = np.array([0.002, 0.13, 0.31, 0.493, 0.69, 0.87, 0.998])
_ROWS = 24


@dataclass(frozen=True, eq=False)
class Passages:
    """Lines along x between the stations `x`, and the triangles (n, 3, 3) that may bar them."""

    triangles: Floats
    x: Floats
    slit: float  # m: an opening that is no wider counts as closed

    @cached_property
    def _spans(self) -> tuple[Floats, Floats]:
        low, high = boxes(self.triangles)
        return low[:, 0].copy(), high[:, 0].copy()

    def clear(self, points: Floats, station: int, to: int) -> Mask:
        """Whether the lines through `points` (n, 2) run free as far as station `to`.

        That may be -1 or the number of stations, which lie beyond the ends.
        """
        start = self.x[station]
        end = self.x[to] if 0 <= to < len(self.x) else np.inf * (to - station)
        aft, forward = self._spans
        near = self.triangles[(forward >= min(start, end)) & (aft <= max(start, end))]
        origins = np.column_stack([np.full(len(points), start), points])
        return clearance(near, origins, 0)[int(to > station)] >= abs(end - start)

    def clear_share(self, area: Any, station: int, to: int) -> float:
        """The share of a shapely `area` through which the lines run free."""
        return float(self.clear(scattered(area), station, to).mean())

    def see_through(self, areas: Sequence[Any]) -> Mask:
        """Through which shapely areas most lines run free from end to end of the hull."""
        scatters = [scattered(area)[:8] for area in areas]
        points = np.concatenate([np.empty((0, 2)), *scatters])
        free = np.isinf(clearance(self.triangles, np.insert(points, 0, 0, axis=1), 0)).all(axis=0)
        counts = np.array([len(scatter) for scatter in scatters], dtype=np.intp)
        owner = np.repeat(np.arange(len(areas), dtype=np.intp), counts)
        return np.bincount(owner, free, len(areas)) > counts / 2

    def sill(self, area: Any, station: int, to: int) -> Floats:
        """Points (n, 3) along the lower edge of the free part of `area`; none if it is barred."""
        y0, z0, y1, z1 = area.bounds
        y = y0 + (y1 - y0) * _COLUMNS
        low, step = np.full(len(y), z0), (z1 - z0) / _ROWS
        beside = np.array([0, -1, 1])[:, None, None] * [min(self.slit, (y1 - y0) / 2), 0]
        for _ in range(3):  # each round finds the edge within one step of the last
            z = low[:, None] + step * (np.arange(_ROWS, dtype=float) + 0.999)
            points = np.column_stack([np.repeat(y, _ROWS), z.ravel()]) + beside
            free = shapely.contains_xy(area, points[..., 0], points[..., 1])
            free[free] = self.clear(points[free], station, to)
            free = (free[0] & (free[1] | free[2])).reshape(-1, _ROWS)
            met = free.any(axis=1)
            y, low, step = y[met], (low + step * free.argmax(axis=1))[met], step / _ROWS
            if not len(y):
                break
        return np.column_stack([np.full(len(y), self.x[station]), y, low])


def scattered(area: Any) -> Floats:
    """Some points (n, 2) spread over a shapely area; at least one."""
    low, high = np.reshape(area.bounds, (2, 2))
    points = low + _SCATTER * (high - low)
    points = points[shapely.contains_xy(area, points)]
    return points if len(points) else shapely.get_coordinates(area.point_on_surface())
