"""Sinkage and trim for many floating positions at once.

Newton's method, with the waterplane as its Jacobian, settles nearly every position. The rest are
bracketed. A position is accepted only if its residuals are small and it is stable in trim.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from stability_wb.common.arrays import Floats, Indices, Mask, finite
from stability_wb.common.caching import lazy
from stability_wb.common.errors import ConvergenceError, InputError
from stability_wb.common.text import Text
from stability_wb.geometry.stations import Stations
from stability_wb.hydrostatics.buoyancy import INTEGRAL_COUNT, Integrals, integrate
from stability_wb.hydrostatics.flotation import Flotation, batch_waves
from stability_wb.hydrostatics.section_table import SectionTable, to_heeled
from stability_wb.hydrostatics.wave import Wave, WaveBatch, too_short

TOLERANCE = 1e-8  # of the volume, and of the length for the distance between B and G

_NEWTON_STEPS = 14
_ROUGH_STEPS, _CLOSE = 3, 0.02
_MANY_POSITIONS, _MANY_STATIONS = 24, 140  # from which a rough solution first saves time
_BRACKET_STEPS = 90
_TRIM_SEARCH = np.radians([0.25, 0.5, 1, 2, 3.5, *range(5, 86, 2)])
_POINTS_PER_TABLE = 4_000_000  # heels times section points; bounds the memory
_STATIONS_PER_WAVE = 4  # fewer, and the sum over stations no longer follows the wave


def balance(
    stations: Stations,
    heels: Floats | Sequence[float],
    volume: Floats | float,
    cog: Floats | Sequence[float] = (0.0, 0.0, 0.0),
    waves: Sequence[Wave] | None = None,
    slope: Floats | float | None = None,
    *,
    guess: tuple[Floats, Floats] | Flotation | None = None,
    tabulate: Callable[[Stations, Floats], SectionTable] = SectionTable,
    gaps: bool = False,
) -> Flotation:
    """Float each case at each of `heels` (degrees).

    The cases are given by `volume` in m3, (cases,), `cog` in the ship frame, (cases, 3) or
    (cases, heels, 3), and `waves`; one value serves for all cases. Trim is free unless `slope`
    holds it; that broadcasts against (cases, heels). A tank is a body at the slope of its ship.

    A `guess` of level and slope, NaN where there is none, saves steps. It must be close, since a
    hull may balance at more than one trim. The same cases as they floated with G a little way off
    save one more. `tabulate` may hand out tables that it has kept.

    Raises `ConvergenceError` unless every position is found. With `gaps` it does so only if none
    is, and all the figures of a position that is not found are NaN.
    """
    heels = np.atleast_1d(finite(heels, Text("The heel")))
    volume = finite(volume, Text("The volume"), positive=True).reshape(-1, 1)
    centre = finite(cog, Text("The centre of gravity"))
    centre = centre if centre.ndim == 3 else centre.reshape(-1, 1, 3)
    held = None if slope is None else finite(slope, Text("The trim"))
    shape = np.broadcast_shapes(
        volume.shape,
        centre.shape[:2],
        () if held is None else held.shape,
        (len(waves or [0]), len(heels)),
    )
    waves = None if not waves else tuple(waves) * (shape[0] // len(waves))
    _check_cases(stations, volume, waves)
    centre = np.broadcast_to(centre, (*shape, 3))
    gravity = to_heeled(centre, stations.pivot, heels)
    sums = np.empty((INTEGRAL_COUNT, *shape))
    evaluated = isinstance(guess, Flotation) and held is None
    if isinstance(guess, Flotation):
        sums[:], guess = list(vars(guess.integrals).values()), (guess.level, guess.slope)
    level, slopes = (np.zeros(shape) + part for part in guess or (np.nan, 0.0))
    slopes = np.nan_to_num(slopes) if held is None else np.zeros(shape) + held

    per_table = max(_POINTS_PER_TABLE // len(stations.points), 1)
    error = None
    for start in range(0, len(heels), per_table):
        part = slice(start, start + per_table)
        count = len(heels[part])
        batch = _Batch(
            table=tabulate(stations, heels[part]),
            rows=np.tile(np.arange(count, dtype=np.intp), shape[0]),
            volume=np.broadcast_to(volume, (shape[0], count)).ravel(),
            gravity=gravity[:, part].reshape(-1, 3),
            waves=batch_waves(waves, stations, count),
            free_trim=held is None,
            level=level[:, part].flatten(),
            slope=slopes[:, part].flatten(),
            sums=sums[:, :, part].reshape(INTEGRAL_COUNT, -1),
        )
        failed = batch.solve(evaluated)
        if len(failed):
            error = error or batch.failure(failed[0])
            if not gaps:
                raise error
            batch.level[failed] = batch.slope[failed] = batch.sums[:, failed] = np.nan
        level[:, part] = batch.level.reshape(-1, count)
        slopes[:, part] = batch.slope.reshape(-1, count)
        sums[:, :, part] = batch.sums.reshape(INTEGRAL_COUNT, -1, count)
    if error and np.isnan(level).all():
        raise error
    return Flotation(stations, heels, level, slopes, centre, waves, Integrals(*sums))


def _check_cases(stations: Stations, volume: Floats, waves: Sequence[Wave] | None) -> None:
    if volume.max() >= stations.volume * (1 - TOLERANCE):
        raise InputError(
            Text(
                "The body encloses {capacity:.6g} m³, so it cannot float displacing {volume:.6g} "
                "m³. Reduce the mass, or check the body's units.",
                capacity=stations.volume,
                volume=volume.max(),
            )
        )
    shortest = _STATIONS_PER_WAVE * stations.weight.max()
    for wave in waves or ():
        if wave.height > 0 and wave.length < shortest:
            raise too_short(wave, shortest)


@dataclass
class _Batch:
    """The positions that share a table, and their present state. Arrays are (positions, ...)."""

    table: SectionTable
    rows: Indices
    volume: Floats
    gravity: Floats  # x, u, v
    waves: WaveBatch | None
    free_trim: bool
    level: Floats
    slope: Floats
    sums: Floats  # (fields, positions), for the last level and slope tried

    def solve(self, evaluated: bool) -> Indices:
        """Settle every position, and return those that have no equilibrium.

        They are `evaluated` if `sums` holds for their present level and slope.
        """
        if np.isnan(self.level).all() and len(self.rows) >= _MANY_POSITIONS:
            self._guess_on_fewer_stations()
        if np.isnan(self.level).any():
            self._guess()
            evaluated = False
        open_ = self._newton(np.arange(len(self.rows), dtype=np.intp), evaluated=evaluated)
        if not len(open_):
            return open_
        if self.free_trim:
            self._bracket_trim(open_)
        else:
            self._bracket_level(open_)
        sums = Integrals(*self.sums[:, open_])
        return open_[~self._settled(open_, sums, self._trimming(open_, sums))]

    def failure(self, position: int) -> ConvergenceError:
        return ConvergenceError(
            Text(
                "No stable floating position was found for {volume:.6g} m³ at {heel:g}° of "
                "heel: the hull would stand on end, or the wave is too steep. Check the "
                "mass and the longitudinal centre of gravity, or hold the trim.",
                volume=self.volume[position],
                heel=self.table.heels[self.rows[position]],
            )
        )

    @lazy
    def _length(self) -> float:
        return float(self.table.stations.weight.sum())

    def _guess(self) -> None:
        bottom, top = self.table.bottom[self.rows], self.table.top[self.rows]
        share = self.volume / self.table.stations.volume
        # Most hulls are fine at both top and bottom, once heeled.
        depth = (top - bottom) * (0.3 * share + 0.7 * np.arccos(1 - 2 * share) / np.pi)
        np.copyto(self.level, bottom + depth, where=np.isnan(self.level))

    def _guess_on_fewer_stations(self) -> None:
        """Take the first steps where they cost a fraction, and keep those that came close."""
        stations = self.table.stations
        if len(stations.x) < _MANY_STATIONS or not stations.thinned.volume > self.volume.max():
            return
        table = self.table.thinned
        rough = replace(self, table=table, level=self.level.copy(), slope=self.slope.copy())
        rough._guess()
        rough._newton(np.arange(len(self.rows), dtype=np.intp), _ROUGH_STEPS)
        close = np.abs(rough.sums[0] / self.volume - 1) < _CLOSE
        self.level[close], self.slope[close] = rough.level[close], rough.slope[close]

    def _evaluate(self, at: Indices) -> Integrals:
        waves = None if self.waves is None else self.waves.take(at)
        sums = integrate(self.table, self.rows[at], self.level[at], self.slope[at], waves)
        self.sums[:, at] = sums
        return Integrals(*sums)

    def _trimming(self, at: Indices, sums: Integrals) -> tuple[Floats, Floats, Floats]:
        """The moment of buoyancy forward of G, its rate with level, and its rate with slope when
        the volume is kept."""
        slope, (along, _, height) = self.slope[at], self.gravity[at].T
        arm = along + slope * height
        moment = sums.moment_x + slope * sums.moment_v - arm * sums.volume
        per_level = sums.plane_x + slope * sums.plane_h - arm * sums.plane
        per_slope = (
            sums.moment_x_per_slope
            + slope * sums.moment_v_per_slope
            - arm * sums.volume_per_slope
            + (sums.moment_v - height * sums.volume)
        )
        return moment, per_level, per_slope - per_level * _ratio(sums.volume_per_slope, sums.plane)

    def _settled(self, at: Indices, sums: Integrals, trimming: tuple[Floats, ...]) -> Mask:
        volume = self.volume[at]
        afloat = np.abs(sums.volume - volume) <= self._volume_tolerance(at)
        if not self.free_trim:
            return afloat
        moment, _, stiffness = trimming
        return afloat & (np.abs(moment) <= TOLERANCE * self._length * volume) & (stiffness > 0)

    def _volume_tolerance(self, at: Indices) -> Floats:
        # The floor is the rounding of the table, which the last drop in a tank would fall below.
        return np.maximum(TOLERANCE * self.volume[at], 1e-10 * self.table.stations.volume)

    def _newton(self, at: Indices, steps: int = _NEWTON_STEPS, evaluated: bool = False) -> Indices:
        """Iterate the positions `at`, and return those that did not settle."""
        for step in range(steps):
            sums = Integrals(*self.sums[:, at]) if evaluated and not step else self._evaluate(at)
            moment, per_level, stiffness = trimming = self._trimming(at, sums)
            going = ~self._settled(at, sums, trimming)
            if not going.any():
                return at[going]
            reach = going * (self.table.top - self.table.bottom)[self.rows[at]] / 3
            sinkage = _within(_ratio(self.volume[at] - sums.volume, sums.plane), reach)
            if self.free_trim:
                limit = 2 * reach / self._length
                turn = _within(-_ratio(moment + per_level * sinkage, stiffness), limit)
                self.slope[at] += turn
                sinkage -= turn * _ratio(sums.volume_per_slope, sums.plane)
            self.level[at] += sinkage
            at = at[going]
        return at

    def _bracket_level(self, at: Indices) -> None:
        """Find the level at the present slope. Volume never falls as the level rises."""

        def excess(level: Floats, among: Indices) -> tuple[Floats, Floats]:
            self.level[at[among]] = level
            sums = self._evaluate(at[among])
            return sums.volume - self.volume[at[among]], sums.plane

        x = self.table.stations.x
        margin = np.abs(self.slope[at]) * (x[-1] - x[0]) / 2
        if self.waves is not None:
            margin += 2 * self.waves.amplitude[at] * np.hypot(1, self.slope[at])
        low, high = (
            self.table.bottom[self.rows[at]] - margin,
            self.table.top[self.rows[at]] + margin,
        )
        start = np.clip(self.level[at], low, high)
        _bracketed_root(excess, low, high, start, self._volume_tolerance(at) / 4)

    def _bracket_trim(self, at: Indices) -> None:
        """Let the hull turn from level keel the way its moment turns it, to the first balance."""

        def trimming(slope: Floats, among: Indices) -> tuple[Floats, Floats]:
            self.slope[at[among]] = slope
            self._bracket_level(at[among])
            moment, _, stiffness = self._trimming(at[among], Integrals(*self.sums[:, at[among]]))
            return moment, stiffness

        near, far = np.zeros(len(at)), np.zeros(len(at))
        turning = np.arange(len(at), dtype=np.intp)
        way = np.where(trimming(near, turning)[0] > 0, -1.0, 1.0)
        for angle in _TRIM_SEARCH:
            near[turning], far[turning] = far[turning], way[turning] * np.tan(angle)
            turning = turning[trimming(far[turning], turning)[0] * way[turning] < 0]
            if not len(turning):
                break
        near[turning] = far[turning]  # no balance: an empty bracket ends the search at once
        tolerance = TOLERANCE * self._length * self.volume[at]
        low, high = np.minimum(near, far), np.maximum(near, far)
        _bracketed_root(trimming, low, high, (low + high) / 2, tolerance)


def _within(step: Floats, reach: Floats) -> Floats:
    return np.minimum(np.maximum(step, -reach), reach)


def _ratio(numerator: Floats, denominator: Floats) -> Floats:
    """The quotient where the denominator is positive, and zero elsewhere: no step is taken."""
    usable = (denominator > 0) & np.isfinite(numerator)
    return np.divide(numerator, denominator, out=np.zeros(len(numerator)), where=usable)


def _bracketed_root(
    function: Callable[[Floats, Indices], tuple[Floats, Floats]],
    low: Floats,
    high: Floats,
    start: Floats,
    tolerance: Floats,
) -> None:
    """Drive rising functions to zero by Newton steps that stay in their brackets, else by halving.

    `function(x, among)` gives value and rate, and keeps the state at its last call as the result.
    """
    among, x, last = np.arange(len(low), dtype=np.intp), start, high - low
    for _ in range(_BRACKET_STEPS):
        value, rate = function(x, among)
        low, high = np.where(value < 0, x, low), np.where(value > 0, x, high)
        step = -_ratio(value, rate)
        trusted = (low < x + step) & (x + step < high) & (np.abs(step) < last / 2)
        step = np.where(trusted, step, (low + high) / 2 - x)
        going = (np.abs(value) > tolerance[among]) & (x + step != x)
        if not going.any():
            return
        among, x, last = among[going], (x + step)[going], np.abs(step)[going]
        low, high = low[going], high[going]
