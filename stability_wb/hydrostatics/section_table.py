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
from functools import partial

import numpy as np

from stability_wb.common.arrays import ROUNDER, Floats, Indices
from stability_wb.common.caching import Cache, lazy
from stability_wb.geometry.stations import Stations

# Heights are whole multiples of about 2**-38 of the body's size. Sums of them are exact, so
# that water level with a deck finds the same edge on both sides.
_HEIGHT_BITS = 38
_ROUNDER_BITS = np.array(ROUNDER).view(np.int64)
_FEW_CROSSINGS = 1500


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


@dataclass(frozen=True)
class HeeledLoops:
    """The loops at one heel: all that a row of a table needs of their points."""

    travel: Indices  # (points,), from zero
    turns: Indices  # the points at which runs begin or end
    heights: Indices  # of those
    start_heights: Indices  # (loops,)


class SectionTable:
    """The sections of `stations` at each of `heels` (degrees), which are the table's rows.

    Tables that are given one cache as `kept` share the work for the heels that they have in common.
    """

    def __init__(
        self, stations: Stations, heels: Floats, kept: Cache[HeeledLoops] | None = None
    ) -> None:
        self.stations = stations
        self.heels = np.asarray(heels, dtype=float)
        self.sin, self.cos = sine_and_cosine(self.heels)
        self._size = stations.reach
        self._scale = 2.0 ** (_HEIGHT_BITS - np.ceil(np.log2(self._size)))
        self._tabulate_runs(kept)

    @lazy
    def thinned(self) -> "SectionTable":
        """The same on every few stations, for first guesses."""
        return SectionTable(self.stations.thinned, self.heels)

    def immerse(self, levels: Floats, rows: Indices) -> ImmersedSections:
        """Immerse to the heights v in `levels` (positions, stations), at `rows` (positions,)."""
        levels = np.minimum(np.maximum(levels, -2 * self._size), 2 * self._size)
        steps = np.rint(levels * self._scale).astype(np.int64)
        count, cell, side, point, share = self._crossings(steps, rows)

        # A loop enters and leaves the water by turns, so its crossings pair off.
        cell, side = cell[::2].copy(), side[::2].astype(float)

        def total(values: Floats) -> Floats:
            sums = np.bincount(cell, side * (values[::2] - values[1::2]), steps.size)
            return sums.astype(float, copy=False).reshape(steps.shape)

        y, z = self.stations.centred
        y0, z0 = y.take(point), z.take(point)
        y1, z1 = y0 + share * (y[1:].take(point) - y0), z0 + share * (z[1:].take(point) - z0)
        swept, third = self.stations.swept, (y0 * z1 - z0 * y1) * (1 / 6)
        area = total(swept[0].take(point) + 3 * third)
        moment_y = total(swept[1].take(point) + third * (y0 + y1))
        moment_z = total(swept[2].take(point) + third * (z0 + z1))
        for start_height, whole in zip(self._start_height, self._whole_loops, strict=True):
            wet = (start_height[rows] < steps).astype(
                float
            )  # the wet part runs past the loop's end
            area += wet * whole[0]
            moment_y += wet * whole[1]
            moment_z += wet * whole[2]

        sin, cos = self.sin[rows], self.cos[rows]
        u = y1 * cos.repeat(count) - z1 * sin.repeat(count)
        breadth = total(u)
        breadth_moment = total(square := u * u) / 2
        closing = breadth * levels  # twice the triangle between the pivot and the waterline
        sin, cos = sin[:, None], cos[:, None]
        return ImmersedSections(
            area=area + closing / 2,
            moment_u=moment_y * cos - moment_z * sin + breadth_moment * levels / 3,
            moment_v=moment_y * sin + moment_z * cos + closing * levels / 3,
            breadth=breadth,
            breadth_moment=breadth_moment,
            breadth_inertia=total(square * u) / 3,
        )

    def _crossings(
        self, steps: Indices, rows: Indices
    ) -> tuple[Indices, Indices, Indices, Indices, Floats]:
        """The number of places where a loop meets the water, for each position. Then for each
        place: its cell in `steps`, +1 where the loop leaves the water and -1 where it enters, the
        point before it and its share of the edge from there."""
        positions, width = np.arange(len(rows) + 1, dtype=np.intp), self._low.shape[1]
        cell = self._station.take(rows, axis=0)
        cell += positions[:-1, None] * steps.shape[1]
        level = steps.take(cell)
        within = (self._low.take(rows, axis=0) < level) & (level <= self._high.take(rows, axis=0))
        met = within.ravel().nonzero()[0]
        ends = met.searchsorted(positions * width)
        count = ends[1:] - ends[:-1]
        run = met + ((rows - positions[:-1]) * width).repeat(count)
        side = self._side.take(run)
        sought = self._offset.take(run) + side * level.take(met)
        search = self._as_last_time if len(rows) <= len(self.heels) else self._last_below
        edge = search(sought + (side < 0), run)  # a point at the level is dry
        before = self._travel.take(edge)
        share = (sought - before) / (self._travel[1:].take(edge) - before)
        point = edge - (rows * len(self.stations.points)).repeat(count)
        return count, cell.take(met), side, point, share

    def _as_last_time(self, sought: Indices, run: Indices) -> Indices:
        """With one position to a row, Newton's last steps seldom take the water off its edge."""
        found = self._last_edge.take(run)
        stays = (self._travel.take(found) < sought) & (sought <= self._travel[1:].take(found))
        moved = (~stays).nonzero()[0]
        run = run.take(moved)
        self._last_edge[run] = found[moved] = self._last_below(sought.take(moved), run)
        return found

    def _last_below(self, sought: Indices, run: Indices) -> Indices:
        """Bisect many runs in step. That is several times faster than `searchsorted` over all."""
        if len(run) < _FEW_CROSSINGS:
            return self._travel.searchsorted(sought) - 1
        found = self._run_start.take(run)
        for bit in reversed(range(self._bisections)):
            further = self._travel[1 << bit :].take(found, mode="clip") < sought
            found += (
                further.view(np.uint8) * np.uint8(1 << bit) if bit < 8 else further * (1 << bit)
            )
        return found

    def _tabulate_runs(self, kept: Cache[HeeledLoops] | None) -> None:
        point_count = len(self.stations.points)
        self._travel = np.empty(len(self.heels) * point_count, dtype=np.int64)
        rows, travelled = [], 0
        for row, travel in enumerate(self._travel.reshape(-1, point_count)):
            if kept is None:
                rows.append(self._heeled(row, travel))
            else:
                key = self.stations, self.heels.item(row)
                rows.append(kept.get(key, partial(self._heeled, row)))
            travelled = np.add(rows[-1].travel, travelled, out=travel)[-1]
        self._index_runs([each.turns for each in rows], np.hstack([each.heights for each in rows]))
        self._index_loops(np.array([each.start_heights for each in rows]))

    def _heeled(self, row: int, room: Indices | None = None) -> HeeledLoops:
        (y, z), first = self.stations.centred, self.stations.loop_start[:-1]
        rounded = y * (self.sin[row] * self._scale)
        rounded += z * (self.cos[row] * self._scale)
        rounded += ROUNDER
        height = rounded.view(np.int64)
        travel = np.empty_like(height) if room is None else room
        rise = np.subtract(height[1:], height[:-1], out=travel[1:])
        rising, turn = rise > 0, np.empty(len(y), dtype=bool)
        np.not_equal(rising[1:], rising[:-1], out=turn[1:-1])
        turn[first] = turn[first - 1] = True
        turns = turn.nonzero()[0]
        np.abs(rise, out=rise)
        travel[0] = 0
        at_turns, at_starts = (height.take(points) - _ROUNDER_BITS for points in (turns, first))
        return HeeledLoops(travel.cumsum(out=travel), turns, at_turns, at_starts)

    def _index_runs(self, turns: list[Indices], height: Indices) -> None:
        """Lay the runs out as (rows, most runs). A row is filled up with runs of no height."""
        stations, rows = self.stations, np.arange(len(turns), dtype=np.intp)
        row = rows.repeat([len(found) for found in turns])
        point = np.concatenate(turns)
        loop = stations.point_loop.take(point[:-1])
        within = point[1:] < stations.loop_start[1:].take(loop)
        run = (within & (point[1:] > point[:-1]) & (height[1:] != height[:-1])).nonzero()[0]
        count = np.bincount(row.take(run), minlength=len(turns))
        used = np.arange(count.max(), dtype=np.intp) < count[:, None]

        def laid_out(values: Indices) -> Indices:
            table = np.zeros(used.shape, dtype=values.dtype)
            table[used] = values
            return table

        start, end = laid_out(height.take(run)), laid_out(height[1:].take(run))
        self._low, self._high = np.minimum(start, end), np.maximum(start, end)
        self._side = np.sign(end - start)
        self._station = laid_out(stations.loop_station.take(loop.take(run)))
        self._run_start = laid_out(point.take(run)) + rows[:, None] * len(stations.points)
        self._last_edge = self._run_start.flatten()  # only ever a guess, so threads may share it
        longest = (point[1:] - point[:-1]).take(run).max(initial=1)
        self._bisections = int(longest - 1).bit_length()
        self._offset = self._travel.take(self._run_start) - self._side * start
        firsts = row.searchsorted(rows)
        self.bottom = np.minimum.reduceat(height, firsts) / self._scale
        self.top = np.maximum.reduceat(height, firsts) / self._scale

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
    arms = points - pivot
    y, z = arms[..., 1], arms[..., 2]
    across = y * cos - z * sin
    heeled = np.empty((*across.shape, 3))
    heeled[..., 0], heeled[..., 1], heeled[..., 2] = arms[..., 0], across, y * sin + z * cos
    return heeled


def to_ship(points: Floats, pivot: Floats, heels: Floats) -> Floats:
    """The inverse of `to_heeled`."""
    return to_heeled(points, np.zeros(3), -heels) + pivot
