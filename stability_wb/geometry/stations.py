"""Transverse sections of a body, as closed loops at the nodes of a quadrature along x."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from stability_wb.common.arrays import Floats, Indices, ragged_range
from stability_wb.common.errors import require_package

_THINNING = 7


@dataclass(frozen=True, eq=False)
class Stations:
    """Sections in the ship frame, in metres. A quantity's integral along x is `weight @ values`.

    A loop repeats its first point at its end. It runs anticlockwise in (y, z) around material and
    clockwise around a hole. Loops do not overlap, and a station may have none.
    """

    x: Floats  # (stations,), ascending
    weight: Floats  # (stations,)
    points: Floats  # (points, 2): y, z
    loop_start: Indices  # (loops + 1,): loop i is points[loop_start[i]:loop_start[i + 1]]
    loop_station: Indices  # (loops,), ascending

    @classmethod
    def from_polygons(cls, x: Floats, weight: Floats, polygons: Sequence[Any]) -> "Stations":
        """From one valid shapely geometry in (y, z) per station; lines and points are dropped."""
        shapely = require_package("shapely")
        parts, station = shapely.get_parts(np.asarray(polygons, dtype=object), return_index=True)
        parts, whole = shapely.get_parts(parts, return_index=True)  # collections may nest
        solid = shapely.area(parts) > 0
        rings, part = shapely.get_rings(parts[solid], return_index=True)
        outer = np.diff(part, prepend=-1) > 0
        points, ring = shapely.get_coordinates(rings, return_index=True)
        start = np.searchsorted(ring, np.arange(len(rings) + 1, dtype=np.intp)).astype(np.intp)
        order, turned = np.arange(len(ring), dtype=np.intp), (shapely.is_ccw(rings) != outer)[ring]
        order[turned] = (start[ring] + start[ring + 1] - 1 - order)[turned]
        return cls(
            np.asarray(x, dtype=float),
            np.asarray(weight, dtype=float),
            points[order],
            start,
            station[whole][solid][part],
        )

    def rings(self) -> Any:
        """The loops as an array of shapely rings, (loops,)."""
        if not len(self.points):
            return np.empty(0, dtype=object)
        return require_package("shapely").linearrings(self.points, indices=self.point_loop)

    def polygons(self) -> list[Any]:
        """One shapely geometry in (y, z) per station; empty where the station misses the body."""
        shapely = require_package("shapely")
        filled = shapely.polygons(self.rings()) if len(self.points) else np.empty(0, dtype=object)
        pinched = ~shapely.is_valid(filled)
        filled[pinched] = shapely.buffer(shapely.make_valid(filled[pinched]), 0)
        area = self.loop_moments[0]
        nothing = shapely.Polygon()
        sections = [nothing] * len(self.x)
        order = np.argsort(-np.abs(area), kind="stable")  # a hole follows what surrounds it
        for loop, station in zip(order.tolist(), self.loop_station[order].tolist(), strict=True):
            if area[loop] < 0:
                sections[station] = sections[station].difference(filled[loop])
            elif sections[station] is nothing or sections[station].is_empty:
                sections[station] = filled[loop]
            else:
                sections[station] = sections[station].union(filled[loop])
        return sections

    @cached_property
    def point_loop(self) -> Indices:
        """The loop of each point, (points,)."""
        return np.arange(len(self.loop_station), dtype=np.intp).repeat(np.diff(self.loop_start))

    @cached_property
    def pivot(self) -> Floats:
        """The middle of the sections' extent, (3,). Moments taken about it lose no digits."""
        across = [(axis.min() + axis.max()) / 2 if len(axis) else 0.0 for axis in self.points.T]
        return np.array([(self.x[0] + self.x[-1]) / 2, *across])

    @cached_property
    def centred(self) -> Floats:
        """y and z of the points from the pivot, (2, points)."""
        return np.ascontiguousarray(self.points.T) - self.pivot[1:, None]

    @cached_property
    def reach(self) -> float:
        """The greatest of `centred`, either way."""
        return float(np.abs(self.centred).max())

    @cached_property
    def swept(self) -> Floats:
        """Area and its y and z moments swept about the pivot up to each point, (3, points)."""
        y, z = self.centred
        area = (y[:-1] * z[1:] - z[:-1] * y[1:]) / 2
        area[self.loop_start[1:-1] - 1] = 0  # the step from one loop to the next is no edge
        swept = np.zeros((3, len(y)))
        swept[0, 1:] = area
        swept[1:, 1:] = area / 3 * (self.centred[:, :-1] + self.centred[:, 1:])
        return np.cumsum(swept, axis=1, out=swept)

    @cached_property
    def thinned(self) -> "Stations":
        """Every few stations, each with the weight of those around it; for first guesses."""
        first = np.arange(0, len(self.x), _THINNING, dtype=np.intp)
        kept = np.minimum(first + _THINNING // 2, len(self.x) - 1)
        loops = np.flatnonzero(np.isin(self.loop_station, kept))
        count = np.diff(self.loop_start)[loops]
        thin = Stations(
            self.x[kept],
            np.add.reduceat(self.weight, first),
            self.points[ragged_range(self.loop_start[loops], count)],
            np.concatenate([[0], np.cumsum(count, dtype=np.intp)]),
            np.searchsorted(kept, self.loop_station[loops]),
        )
        thin.__dict__["pivot"] = self.pivot  # so that a level means the same in both
        return thin

    @cached_property
    def loop_moments(self) -> Floats:
        """Signed area and its y and z moments about the pivot for each loop, (3, loops)."""
        return self.swept[:, self.loop_start[1:] - 1] - self.swept[:, self.loop_start[:-1]]

    @cached_property
    def areas(self) -> Floats:
        """Area of each whole section in m2, (stations,)."""
        return np.bincount(self.loop_station, self.loop_moments[0], len(self.x)).astype(float)

    @cached_property
    def volume(self) -> float:
        """Enclosed volume in m3."""
        return float(self.weight @ self.areas)

    @cached_property
    def centroid(self) -> Floats:
        """Centre of the enclosed volume, (3,)."""
        along = (self.weight * self.areas) @ (self.x - self.pivot[0])
        across = self.loop_moments[1:] @ self.weight[self.loop_station]
        return self.pivot + np.array([along, *across]) / self.volume
