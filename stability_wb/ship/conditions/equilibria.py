"""A hull with a mass on board, at any heel. Whatever has been solved is kept."""

import threading
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from stability_wb.common.arrays import Floats, Indices
from stability_wb.common.caching import Cache, by_content
from stability_wb.common.errors import ConvergenceError
from stability_wb.common.inputs import Point
from stability_wb.common.text import Text
from stability_wb.geometry import Body, Stations
from stability_wb.hydrostatics import (
    Flotation,
    LeverCurve,
    SectionTable,
    Wave,
    balance,
    stations_for,
)
from stability_wb.hydrostatics.section_table import HeeledLoops, sine_and_cosine
from stability_wb.ship.shapes.symmetry import ASYMMETRY, mirror_images, symmetric_hull
from stability_wb.ship.tanks.free_surface import Slack, spaces_of

_SHIFT_STEPS = 40
_SHIFT_TOLERANCE = 1e-7  # of the slope that the ship and her liquids share
_MOST_KEPT = 20_000  # heels
_NEIGHBOURS = (5.0, 0.02)  # degrees of heel and change of slope across which a guess is drawn
_SAME_HEEL = 1e-9  # degrees
_MANY_HEELS = 10
_REACH_STEP = 2.5  # degrees
_TABLES: Cache[SectionTable] = Cache(4)  # of up to 32 MB each
_FINEST_KEPT = 2.5 / 8  # degrees
_MOST_POINTS_KEPT = 80_000
_HEELED: Cache[HeeledLoops] = Cache(160)  # of 8 bytes a point
_FLOTATIONS: Cache[Flotation] = Cache(100)
_WAVE_STATIONS: Cache[Stations] = Cache(24)


@dataclass(frozen=True, eq=False)
class Equilibria:
    """Free in sinkage and trim. Heels are in degrees, positive to starboard."""

    hull: Body
    mass: float
    density: float
    cog: Point  # with the liquids level
    moment_rise: float  # m: the free surfaces that are allowed for by their moment
    shifting: tuple[Slack, ...]  # and those that are moved
    results: Cache = field(default_factory=lambda: Cache(64), repr=False)  # of what uses it
    _solved: dict[float, Floats] = field(default_factory=dict, repr=False)
    _unsolved: set[float] = field(default_factory=set, repr=False)  # heels with no stable trim
    _lock: threading.Lock = field(default_factory=threading.Lock, repr=False)

    @cached_property
    def symmetric(self) -> bool:
        """Whether she behaves alike to both sides."""
        if abs(self.cog[1]) > ASYMMETRY or not symmetric_hull(self.hull):
            return False
        liquids = [(s.cavity.stations, s.volume, s.mass) for s in self.shifting]
        return mirror_images(liquids)

    @cached_property
    def upright(self) -> Flotation:
        """Held upright, in calm water."""
        return self._balance(np.zeros(1))

    def flotation(self, heels: Floats, waves: Sequence[Wave] | None = None) -> Flotation:
        """The positions (waves or 1, heels), with G moved by the liquids that shift."""
        key = (self, heels.tobytes(), tuple(waves or ()))
        return _FLOTATIONS.get(key, lambda: self._balance(heels, waves))

    def levers(self, flotation: Flotation) -> Floats:
        """GZ of `flotation`, corrected for every free surface."""
        return flotation.gz - self.moment_rise * sine_and_cosine(flotation.heels)[0]

    def gz(self, heels: Floats) -> Floats:
        """Corrected GZ in calm water, (heels,)."""
        lever = self._positions(heels)[:, 0]
        return lever * np.sign(heels) if self.symmetric else lever

    def heights(self, points: Floats, heels: Floats) -> Floats:
        """Vertical height of `points` (n, 3) above calm water, (heels, n)."""
        _, level, slope = self._positions(heels).T
        sin, cos = sine_and_cosine(heels)
        arms = points - self.hull.stations.pivot
        above = np.column_stack([-slope, sin, cos]) @ arms.T - level[:, None]
        return above / np.hypot(1, slope)[:, None]

    def curve(self, low: float, high: float) -> LeverCurve:
        """Corrected GZ from `low` to `high`, or as far as `solved_to` reaches."""

        def sample() -> LeverCurve:
            try:
                return LeverCurve.sample(self.gz, low, high)
            except ConvergenceError:
                reach = self.find_reach(max(-low, high))
                if not max(low, -reach) < min(high, reach):
                    raise
                return LeverCurve.sample(self.gz, max(low, -reach), min(high, reach))

        return self.results.get(("curve", low, high), sample)

    @property
    def solved_to(self) -> float:
        """The heel, to either side, beyond which no stable trim was found; 180 if none is known.

        A hull that is about as wide as it is long turns about another axis at large heel.
        """
        return min(self._unsolved, default=180 + _REACH_STEP) - _REACH_STEP

    def find_reach(self, most: float) -> float:
        """After a failure to converge, seek `solved_to` among the heels up to `most`."""
        for heel in np.arange(_REACH_STEP, min(most, self.solved_to) + 1e-9, _REACH_STEP).tolist():
            try:
                self.gz(np.array([heel, -heel]))
            except ConvergenceError:
                self._unsolved.add(heel)
                break
        return self.solved_to

    def _positions(self, heels: Floats) -> Floats:
        """GZ, and level and slope as in `Flotation`; (heels, 3)."""
        wanted = (np.abs(heels) if self.symmetric else heels).tolist()
        with self._lock:
            known = {heel: self._solved.get(heel) for heel in wanted}
        new = sorted(heel for heel, position in known.items() if position is None)
        if new:
            found = self._solve(np.array(new))
            rows = np.column_stack([self.levers(found)[0], found.level[0], found.slope[0]])
            known.update(zip(new, rows, strict=True))
            with self._lock:
                if len(self._solved) > _MOST_KEPT:
                    self._solved.clear()
                self._solved.update(zip(new, rows, strict=True))
        return np.array([known[heel] for heel in wanted]).reshape(-1, 3)

    def _solve(self, heels: Floats) -> Flotation:
        """In calm water, starting from what is known."""
        if not heels.any():
            return self.upright
        guess = self._between_solved(heels)
        if guess is None and np.abs(heels).max() <= _NEIGHBOURS[0]:
            level, slope = self.upright.level[0], self.upright.slope[0]
            guess = level * sine_and_cosine(heels)[1], slope.repeat(len(heels))
        return self._balance(heels, guess=guess)

    def _between_solved(self, heels: Floats) -> tuple[Floats, Floats] | None:
        """Level and slope between close neighbours that have nearly one trim; else NaN."""
        with self._lock:
            solved = sorted(self._solved)
            rows = np.array([self._solved[heel] for heel in solved])
        if len(solved) < 2:
            return None
        known = np.array(solved)
        after = known.searchsorted(heels).clip(1, len(known) - 1)
        close = (known[0] < heels) & (heels < known[-1])
        close &= known[after] - known[after - 1] <= _NEIGHBOURS[0]
        close &= np.abs(rows[after, 2] - rows[after - 1, 2]) <= _NEIGHBOURS[1]
        level, slope = np.where(close, _interpolated(known, rows[:, 1:].T, after, heels), np.nan)
        return level, slope

    def _balance(
        self,
        heels: Floats,
        waves: Sequence[Wave] | None = None,
        guess: tuple[Floats, Floats] | None = None,
    ) -> Flotation:
        stations = self._stations(waves)
        if self.shifting:
            return self._with_shift(stations, heels, waves, guess)
        volume = self.mass / self.density
        return balance(stations, heels, volume, self.cog, waves, guess=guess, tabulate=_table)

    def _stations(self, waves: Sequence[Wave] | None) -> Stations:
        if not waves:
            return self.hull.stations
        shortest = min(waves, key=lambda wave: wave.length)
        key = (self.hull.fingerprint, shortest.length)
        return _WAVE_STATIONS.get(key, lambda: stations_for(self.hull, shortest))

    @cached_property
    def _level_centres(self) -> Floats:
        spaces = spaces_of([slack.cavity for slack in self.shifting])
        volume = np.array([[slack.volume for slack in self.shifting]])
        return spaces.level.holding(volume, np.zeros(1)).centre

    def _with_shift(
        self,
        stations: Stations,
        heels: Floats,
        waves: Sequence[Wave] | None,
        guess: tuple[Floats, Floats] | None,
    ) -> Flotation:
        """Let the liquids and the ship settle to one trim, by the secant method on its slope."""
        spaces = spaces_of([slack.cavity for slack in self.shifting])
        volume = np.array([[slack.volume for slack in self.shifting]])
        share = np.array([slack.mass for slack in self.shifting]) / self.mass
        heeled, shape = spaces.heeled(heels), (len(waves or [0]), len(heels))
        tables: dict[bytes, SectionTable] = {}

        def tabulate(stations: Stations, heels: Floats) -> SectionTable:
            if heels.tobytes() not in tables:
                tables.clear()
                tables[heels.tobytes()] = _table(stations, heels)
            return tables[heels.tobytes()]

        slope = np.nan_to_num(guess[1]) if guess else np.zeros(shape).ravel()
        start, before, found = None, None, None
        for _ in range(_SHIFT_STEPS):
            pools = heeled.holding(volume, slope, start)
            cog = (self.cog + share @ (pools.centre - self._level_centres)).reshape(*shape, 3)
            found = balance(
                stations,
                heels,
                self.mass / self.density,
                cog,
                waves,
                guess=found or guess,
                tabulate=tabulate,
            )
            miss = found.slope.ravel() - slope
            if np.abs(miss).max() < _SHIFT_TOLERANCE:
                return found
            gain = np.ones(len(miss))
            if before is not None:
                eased = before[1] - miss
                np.divide(slope - before[0], eased, out=gain, where=np.abs(eased) > 1e-9)
            slope, start, before = slope + gain.clip(0.5, 10) * miss, pools.level, (slope, miss)
        raise ConvergenceError(
            Text(
                "The liquids and the ship do not settle to one trim at {heel:g}° of heel. Divide "
                'the long tanks, or set free_surface to "moment".',
                heel=heels[np.abs(miss).argmax() % len(heels)],
            )
        )


def _interpolated(known: Floats, values: Floats, after: Indices, heels: Floats) -> Floats:
    """`values` (n, known) at `heels`, each of which lies just before `known[after]`.

    A cubic saves Newton a step. It is kept near the chord, since the values may jump further off.
    """
    near = (after + np.arange(-2, 2, dtype=np.intp)[:, None]).clip(0, len(known) - 1)
    x, y = known[near], values[:, near]
    chords = (y[:, 1:] - y[:, :-1]) / np.maximum(x[1:] - x[:-1], _SAME_HEEL)
    bends = (chords[:, 1:] - chords[:, :-1]) / np.maximum(x[2:] - x[:-2], _SAME_HEEL)
    share = np.where(near[0] == near[1], 1.0, (heels - x[0]) / np.maximum(x[3] - x[0], _SAME_HEEL))
    share[near[2] == near[3]] = 0.0
    bulge = (bends[:, 0] + share * (bends[:, 1] - bends[:, 0])) * (heels - x[1]) * (heels - x[2])
    room = np.abs(y[:, 2] - y[:, 1])
    return y[:, 1] + chords[:, 1] * (heels - x[1]) + bulge.clip(-room, room)


def _table(stations: Stations, heels: Floats) -> SectionTable:
    """Curves start at the same heels and halve their steps alike, so conditions share the work."""
    if (heels % _FINEST_KEPT).any():
        return SectionTable(stations, heels)
    if len(heels) < _MANY_HEELS or (heels % 2.5).any():
        kept = _HEELED if len(stations.points) <= _MOST_POINTS_KEPT else None
        return SectionTable(stations, heels, kept)
    return _TABLES.get((stations, heels.tobytes()), lambda: SectionTable(stations, heels))


@by_content(256)
def floating(
    hull: Body,
    mass: float,
    density: float,
    cog: Point,
    moment_rise: float = 0.0,
    shifting: tuple[Slack, ...] = (),
) -> Equilibria:
    """The one `Equilibria` for these figures, with all that it has solved so far."""
    return Equilibria(hull, mass, density, cog, moment_rise, shifting)
