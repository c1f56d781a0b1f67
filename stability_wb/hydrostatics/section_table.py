"""Heeled sections, tabulated so that any water level costs one look-up per waterline crossing.

The heeled frame has its origin at the stations' pivot and keeps the ship's x axis. Its u axis is
horizontal, towards port, and v is the height within a section:
u = y cos(heel) - z sin(heel), v = y sin(heel) + z cos(heel).

At each heel a loop falls into runs that only rise or only fall. The height travelled along all the
loops is then one ascending array, in which a binary search finds where a run meets the water. The
immersed area and its moments are what the loop sweeps between its crossings, and that does not
depend on the heel. The result is exact for the polygon, with no division by a near-level edge.
"""

from dataclasses import dataclass

import numpy as np

from stability_wb.common.arrays import Floats, Indices, ragged_range
from stability_wb.geometry.stations import Stations

# Heights are whole multiples of about 2**-38 of the body's size. Sums of them are exact, so
# that water level with a deck finds the same edge on both sides.
_HEIGHT_BITS = 38


@dataclass(frozen=True)
class ImmersedSections:
    """What is under water at each station, in the heeled frame. Arrays are (positions, stations).

    Water exactly level with an edge counts as just below it.
    """

    area: Floats  # m2
    moment_u: Floats  # m3: the integral of u over the area
    moment_v: Floats  # m3
    breadth: Floats  # m: the waterline's total length within the section
    breadth_moment: Floats  # m2: the integral of u along the waterline
    breadth_inertia: Floats  # m3: the integral of u squared along the waterline


class SectionTable:
    """The sections of `stations` at each of `heels` (degrees), which are the table's rows."""

    def __init__(self, stations: Stations, heels: Floats) -> None:
        self.stations = stations
        self.heels = np.asarray(heels, dtype=float)
        self.sin, self.cos = sine_and_cosine(self.heels)
        self._size = float(np.abs(stations.centred).max())
        self._scale = 2.0 ** (_HEIGHT_BITS - np.ceil(np.log2(self._size)))
        self._tabulate_runs()

    def immerse(self, levels: Floats, rows: Indices) -> ImmersedSections:
        """Immerse to the heights v in `levels` (positions, stations), at `rows` (positions,)."""
        levels = np.clip(levels, -2 * self._size, 2 * self._size)
        steps = np.rint(levels * self._scale).astype(np.int64)
        position, cell, side, point, share = self._crossings(steps, rows)

        def total(values: Floats) -> Floats:
            return np.bincount(cell, values, steps.size).astype(float, copy=False).reshape(shape)

        shape = steps.shape
        y, z = self.stations.centred
        y0, z0 = y.take(point), z.take(point)
        y1, z1 = y0 + share * (y.take(point + 1) - y0), z0 + share * (z.take(point + 1) - z0)
        swept, third = self.stations.swept, (y0 * z1 - z0 * y1) / 6
        area = total(side * (swept[0].take(point) + 3 * third))
        moment_y = total(side * (swept[1].take(point) + third * (y0 + y1)))
        moment_z = total(side * (swept[2].take(point) + third * (z0 + z1)))
        for start_height, whole in zip(self._start_height, self._whole_loops, strict=True):
            wet = start_height[rows] < steps  # the wet part then runs past the loop's end
            area += wet * whole[0]
            moment_y += wet * whole[1]
            moment_z += wet * whole[2]

        sin, cos = self.sin[rows], self.cos[rows]
        u = y1 * cos.take(position) - z1 * sin.take(position)
        breadth = total(power := side * u)
        breadth_moment = total(power := power * u) / 2
        closing = breadth * levels  # twice the triangle between the pivot and the waterline
        sin, cos = sin[:, None], cos[:, None]
        return ImmersedSections(
            area=area + closing / 2,
            moment_u=moment_y * cos - moment_z * sin + breadth_moment * levels / 3,
            moment_v=moment_y * sin + moment_z * cos + closing * levels / 3,
            breadth=breadth,
            breadth_moment=breadth_moment,
            breadth_inertia=total(power * u) / 3,
        )

    def _crossings(
        self, steps: Indices, rows: Indices
    ) -> tuple[Indices, Indices, Floats, Indices, Floats]:
        """For each place where a loop meets the water: its position, its cell in `steps`, +1 where
        the loop leaves the water and -1 where it enters, the point before it and its share of
        the edge from there."""
        count = self._run_count[rows]
        run = ragged_range(self._first_run[rows], count)
        position = np.repeat(np.arange(len(rows), dtype=np.intp), count)
        cell = position * steps.shape[1] + self._station.take(run)
        level = steps.take(cell)
        met = np.flatnonzero((self._low.take(run) < level) & (level <= self._high.take(run)))
        run, position = run.take(met), position.take(met)
        side = self._side.take(run)
        sought = self._offset.take(run) + side * level.take(met)
        edge = self._last_below(sought + (side < 0), run)  # a point at the level is dry
        before = self._travel.take(edge)
        share = (sought - before) / (self._travel.take(edge + 1) - before)
        point = edge - (rows * len(self.stations.points)).take(position)
        return position, cell.take(met), side.astype(float), point, share

    def _last_below(self, sought: Indices, run: Indices) -> Indices:
        """Bisect all runs in step. That is several times faster than `searchsorted` over all."""
        found = self._run_start.take(run)
        for bit in reversed(range(self._bisections)):
            beyond = self._travel[1 << bit :].take(found, mode="clip")
            found += (beyond < sought) * (1 << bit)
        return found

    def _tabulate_runs(self) -> None:
        stations = self.stations
        point_count = len(stations.points)
        first, last = stations.loop_start[:-1], stations.loop_start[1:] - 1
        y, z = stations.centred * self._scale
        self._travel = np.empty(len(self.heels) * point_count, dtype=np.int64)
        start_height = np.empty((len(self.heels), len(first)), dtype=np.int64)
        turns, heights, travelled = [], [], 0
        turn = np.empty(point_count, dtype=bool)
        for row, travel in enumerate(self._travel.reshape(-1, point_count)):
            height = np.rint(y * self.sin[row] + z * self.cos[row]).astype(np.int64)
            rise = np.subtract(height[1:], height[:-1], out=travel[1:])
            rising = rise > 0
            np.not_equal(rising[1:], rising[:-1], out=turn[1:-1])
            turn[first] = turn[last] = True
            turns.append(np.flatnonzero(turn))
            heights.append(height.take(turns[-1]))
            start_height[row] = height.take(first)
            np.abs(rise, out=rise)
            travel[0] = travelled
            travelled = np.cumsum(travel, out=travel)[-1]
        self._index_runs(turns, np.concatenate(heights))
        self._index_loops(start_height)

    def _index_runs(self, turns: list[Indices], height: Indices) -> None:
        stations = self.stations
        row = np.repeat(np.arange(len(turns), dtype=np.intp), [len(found) for found in turns])
        point = np.concatenate(turns)
        loop = np.repeat(
            np.arange(len(stations.loop_station), dtype=np.intp), np.diff(stations.loop_start)
        )[point]
        run = np.flatnonzero(
            (point + 1 < stations.loop_start[loop + 1])[:-1] & (np.diff(height) != 0)
        )
        start, end = height[run], height[run + 1]
        self._low, self._high = np.minimum(start, end), np.maximum(start, end)
        self._side = np.sign(end - start)
        self._station = stations.loop_station[loop[run]]
        self._run_start = row[run] * len(stations.points) + point[run]
        self._bisections = int((point[run + 1] - point[run]).max(initial=1) - 1).bit_length()
        self._offset = self._travel[self._run_start] - self._side * start
        self._run_count = np.bincount(row[run], minlength=len(turns))
        self._first_run = np.cumsum(self._run_count, dtype=np.intp) - self._run_count
        rows = np.searchsorted(row, np.arange(len(turns), dtype=np.intp))
        self.bottom = np.minimum.reduceat(height, rows) / self._scale
        self.top = np.maximum.reduceat(height, rows) / self._scale

    def _index_loops(self, start_height: Indices) -> None:
        """Lay the loops out by station: the first loop of each, then the second, and so on."""
        station = self.stations.loop_station
        rank = np.arange(len(station), dtype=np.intp) - np.searchsorted(station, station)
        shape = (rank.max() + 1, len(self.stations.x))
        self._whole_loops = np.zeros((shape[0], 3, shape[1]))
        self._whole_loops[rank, :, station] = self.stations.loop_moments.T
        self._start_height = np.zeros((shape[0], len(self.heels), shape[1]), dtype=np.int64)
        self._start_height[rank, :, station] = start_height.T


def sine_and_cosine(degrees: Floats) -> tuple[Floats, Floats]:
    """Sine and cosine, exactly zero at the multiples of 90 degrees where they should be."""
    angle = np.radians(degrees)
    sin, cos = np.sin(angle), np.cos(angle)
    return np.where(np.abs(sin) < 1e-15, 0.0, sin), np.where(np.abs(cos) < 1e-15, 0.0, cos)


def to_heeled(points: Floats, pivot: Floats, heels: Floats) -> Floats:
    """Ship-frame `points` (..., 3) as x, u, v at `heels`, which broadcast against (...)."""
    sin, cos = sine_and_cosine(heels)
    x, y, z = np.moveaxis(points - pivot, -1, 0)
    return np.stack(np.broadcast_arrays(x, y * cos - z * sin, y * sin + z * cos), axis=-1)


def to_ship(points: Floats, pivot: Floats, heels: Floats) -> Floats:
    """The inverse of `to_heeled`."""
    return to_heeled(points, np.zeros(3), -heels) + pivot
