"""Sections of shells that overlap: finding the overlap, and counting it once."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from stability_wb.common.arrays import Floats, ragged_range
from stability_wb.common.errors import require_package
from stability_wb.common.progress import checkpoint
from stability_wb.geometry.stations import Stations

_LEVELS = 8
_STAGGER = 0.6180339887  # no two stations are probed at the same heights


@dataclass(frozen=True)
class Chords:
    """Level lines across the sections, from one crossing of the surface to the next."""

    length: Floats
    winding: Floats  # 1 in material, 0 in water; anything else is an overlap or inside out
    middle: Floats  # (n, 3)
    volume: Floats  # m3 that each stands for

    @property
    def overlap(self) -> float:
        """The share of the enclosed length that is not enclosed exactly once."""
        enclosed = self.length @ (self.winding != 0)
        return float(1 - self.length @ (self.winding == 1) / enclosed) if enclosed else 1.0


def probe(stations: Stations) -> Chords:
    """A few chords of each section: a quick sample of how the loops lie."""
    if not len(stations.points):
        return Chords(np.empty(0), np.empty(0), np.empty((0, 3)), np.empty(0))
    y, z = stations.centred
    station = np.repeat(stations.loop_station, np.diff(stations.loop_start))
    stagger = np.arange(1, len(stations.x) + 1, dtype=np.intp) * _STAGGER % 1
    bottom, spacing = z.min(), max(np.ptp(z), 1e-150) / _LEVELS
    height = (z - bottom) / spacing + stagger.take(station)
    band = height.astype(np.intp)
    rise = np.diff(band)
    rise[stations.loop_start[1:-1] - 1] = 0
    edge = np.flatnonzero(rise)
    count = np.abs(rise[edge])
    level = ragged_range(np.minimum(band[edge], band[edge + 1]) + 1, count)
    edge = np.repeat(edge, count)
    share = (level - height[edge]) / (height[edge + 1] - height[edge])
    across = y[edge] + share * (y[edge + 1] - y[edge])
    line = station[edge] * (_LEVELS + 2) + level
    order = np.argsort(line * (2 * np.ptp(y)) + across)
    edge, level, across = edge[order], level[order], across[order]
    start = np.flatnonzero(np.diff(line[order]) == 0)
    length, at = np.diff(across)[start], station[edge[start]]
    middle = stations.pivot + np.column_stack(
        [
            stations.x[at] - stations.pivot[0],
            across[start] + length / 2,
            bottom + (level[start] - stagger[at]) * spacing,
        ]
    )
    winding = -np.cumsum(np.sign(rise[edge]), dtype=float)[start]
    return Chords(length, winding, middle, length * spacing * stations.weight[at])


def united(stations: Stations) -> Stations:
    """Sections that hold once whatever the loops of `stations` enclose at all."""
    shapely = require_package("shapely")
    rings = stations.rings()
    plain = shapely.is_simple(rings)
    sound = plain & (stations.loop_moments[0] > 0)
    filled = shapely.polygons(rings) if len(rings) else rings
    starts = np.searchsorted(stations.loop_station, np.arange(len(stations.x) + 1, dtype=np.intp))
    sections = []
    for first, last in pairwise(starts):
        checkpoint()
        if not sound[first:last].all():
            sections.append(_enclosed(shapely, rings[first:last]))
        elif last - first == 1:
            sections.append(filled[first])
        else:
            sections.append(shapely.union_all(filled[first:last]))
    return Stations.from_polygons(stations.x, stations.weight, sections)


def _enclosed(shapely: Any, rings: np.ndarray) -> Any:
    """The cells between crossing rings about which the rings wind."""
    lines = shapely.get_parts(shapely.union_all(rings))
    cells = shapely.get_parts(shapely.polygonize(lines))
    cells = cells[shapely.area(cells) > 0]
    y, z = shapely.get_coordinates(shapely.point_on_surface(cells)).T[..., None]
    points, ring = shapely.get_coordinates(rings, return_index=True)
    edge = np.flatnonzero(np.diff(ring) == 0)
    (y0, z0), (y1, z1) = points[edge].T, points[edge + 1].T
    rising = (z1 > z).astype(np.intp) - (z0 > z)
    beyond = rising * ((y1 - y0) * (z - z0) - (z1 - z0) * (y - y0)) > 0
    return shapely.union_all(cells[(rising * beyond).sum(axis=1) != 0])
