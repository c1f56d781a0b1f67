"""A ship with spaces open to the sea, by lost buoyancy at free trim.

Every quantity is worked out on first use. A solver that fails raises `ConvergenceError`; it is
never taken for sinking or capsizing. Metres, tonnes and degrees, in the ship frame.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np

from stability_wb.common.arrays import Floats, finite
from stability_wb.common.caching import lazy
from stability_wb.common.errors import ConvergenceError
from stability_wb.common.text import Text
from stability_wb.hydrostatics import Flotation, LeverCurve
from stability_wb.hydrostatics.buoyancy import Integrals, integrate
from stability_wb.hydrostatics.numerics.roots import rising_roots
from stability_wb.hydrostatics.numerics.splines import Piecewise, cubic_terms
from stability_wb.hydrostatics.section_table import SectionTable, sine_and_cosine
from stability_wb.ship.conditions.calculated import CalculatedCondition
from stability_wb.ship.conditions.interface import LoadedShip
from stability_wb.ship.flooding.aboard import Aboard, Floodwater, aboard
from stability_wb.ship.flooding.balance import STEP, Positions, immersed
from stability_wb.ship.flooding.layout import Space
from stability_wb.ship.flooding.residual import Residual, Way, first_immersion, ways_in
from stability_wb.ship.results import Load, MissingInput, Side

Outcome = Literal["afloat", "sinks", "capsizes"]

OUTCOMES: Mapping[Outcome, str] = {
    "afloat": Text("Afloat"),
    "sinks": Text("Sinks"),
    "capsizes": Text("Capsizes"),
}
UPRIGHT = 1.0  # degrees of list within which she may as well heel either way

_CURVE_TOLERANCE = 2e-4  # m
_KNUCKLE = 1 / 40  # a cubic's error, over the jump in curvature beside it times its width squared
_MOST_HALVINGS = 8
_NO_LEVER = 1e-6  # m
_ROLLED_OVER = 30.0  # degrees: lost beyond this heel, she has capsized rather than sunk
_STAGES = np.split(np.arange(0, 90 + STEP, STEP), [13, 21, 29])  # a small list costs no large heels


@dataclass(frozen=True, eq=False)
class FloodedShip:
    """`loaded` with `spaces` open to the sea, and with `water` held in others.

    Openings into the spaces named in `reached` are left out: their flooding is followed.
    """

    loaded: LoadedShip = field(repr=False)
    spaces: tuple[Space, ...]
    water: tuple[Floodwater, ...] = ()
    reached: frozenset[str] = frozenset()  # their names, `composed`
    _residuals: dict[tuple[Side, float], Residual] = field(
        default_factory=dict, init=False, repr=False
    )

    def with_kg(self, kg: float) -> "FloodedShip":
        """The same at another corrected KG of the intact ship. It shares the solved positions."""
        return replace(self, loaded=self.loaded.with_kg(kg))

    @property
    def displacement(self) -> float:
        """The intact ship's, less what has run off. GZ and GM refer to it."""
        return self._aboard.mass

    @property
    def run_off(self) -> tuple[Load, ...]:
        """The liquids that the breached tanks held."""
        return self._aboard.run_off

    @property
    def outcome(self) -> Outcome:
        """She sinks if she lacks buoyancy, or has no balance within 45 degrees of trim."""
        return self._rest[0]

    @property
    def heel(self) -> float | None:
        """At rest, positive to starboard; None unless she is afloat."""
        return self._rest[1]

    @lazy
    def gm(self) -> float | None:
        """Upright and corrected; None if she sinks upright."""
        moment = self.loaded.density * self._positions(np.zeros(1)).stiffness.item()
        gm = (moment - self._aboard.fsm) / self.displacement
        return None if np.isnan(gm) else gm

    @lazy
    def sides(self) -> tuple[Side, ...]:
        """Those towards which she may lie: that of her list first, and the other if she is all
        but upright or can loll there."""
        heel = self._at_rest
        side = Side.PORT if heel < 0 else Side.STARBOARD
        both = abs(heel) < UPRIGHT or self._loll(side.opposite) is not None
        return (side, side.opposite) if both else (side,)

    def draft(self, x: float) -> float | None:
        """At rest, on the centreline at `x`; None unless she is afloat."""
        return None if self.heel is None else self.flotation.draft(x).item()

    @property
    def draft_aft(self) -> float | None:
        """At the aft perpendicular."""
        return self.draft(self.loaded.perpendiculars[0])

    @property
    def draft_forward(self) -> float | None:
        """At the forward perpendicular."""
        return self.draft(self.loaded.perpendiculars[1])

    @lazy
    def flotation(self) -> Flotation:
        """The hull at rest, (1, 1), for its water plane. Its integrals are the whole hull's."""
        return self.held_at(self._at_rest)

    def held_at(self, heel: float) -> Flotation:
        """As `flotation`, at any heel at which she floats."""
        stations, heels = self.loaded.hull.stations, np.array([heel])
        level, slope = self._positions(heels)[:2]
        sums = integrate(SectionTable(stations, heels), np.zeros(1, np.intp), level, slope, None)
        cog = np.array(self._aboard.floating.cog).reshape(1, 1, 3)
        integrals = Integrals(*sums[..., None])
        return Flotation(stations, heels, level[None], slope[None], cog, None, integrals)

    @lazy
    def floodwater(self) -> Mapping[str, float]:
        """The m3 of sea in each of `spaces` at rest, by name."""
        heel, pivot = self._at_rest, self.loaded.hull.stations.pivot
        level, slope = (each.item() for each in self._positions(np.array([heel]))[:2])
        return {
            space.name: space.volume
            and space.permeability * immersed(space.region.stations, heel, level, slope, pivot)
            for space in self.spaces
        }

    def gz(self, heels: Any) -> Floats:
        """Corrected GZ (H,) at heels (H,) positive to starboard; NaN where she would sink."""
        angles = finite(heels, Text("The heel")).ravel()
        moment = self.loaded.density * self._positions(angles).moment
        return (moment - self._aboard.fsm * sine_and_cosine(angles)[0]) / self.displacement

    def freeboard(self, points: Any, heel: float | None = None) -> Floats:
        """Height (n,) of points (n, 3) above the water, at rest or else at `heel`."""
        heels = np.array([self._at_rest if heel is None else heel], dtype=float)
        return self._heights(points, heels, *self._positions(heels)[:2])[0]

    def least_freeboard(self, points: Any) -> float:
        """Of the lowest of `points` (n, 3) at rest. If she may loll to both sides, on the worse."""
        return min(float(self.freeboard(points, heel).min()) for heel in self._rests)

    @lazy
    def openings(self) -> tuple[Way, ...]:
        """Those through which water could reach a space that is taken as dry."""
        held = [space for each in self.water for space in each.spaces]
        wet = {space.name for space in (*self.spaces, *held)}
        return tuple(way for way in ways_in(self.loaded.built, wet) if way.into not in self.reached)

    @lazy
    def immersed(self) -> tuple[Way, ...]:
        """Those of `openings` that are under water at rest."""
        return tuple(way for way in self.openings if self.least_freeboard(way.points) < 0)

    def curve(
        self, side: Side = Side.STARBOARD, lo: float = 0, hi: float = 60
    ) -> LeverCurve | None:
        """GZ with heel and lever positive towards `side`. It ends early where she would sink, and
        is None if nothing is left of it."""
        grid = np.append(np.arange(lo, hi - STEP / 2, STEP), hi)
        afloat = np.isfinite(self.gz(side * grid))
        first = int(afloat.argmax())
        grid = grid[first:][np.logical_and.accumulate(afloat[first:])]
        return self._sample(side, grid) if len(grid) > 1 else None

    def residual(self, side: Side | None = None, enough: float = 90.0) -> Residual:
        """Her stability beyond her position at rest, towards `side` or else that of her list.

        Where no more than `enough` degrees of range are of interest, it may stop soon after them.
        """
        key = (self.sides[0] if side is None else Side(side), enough)
        if key not in self._residuals:
            self._residuals[key] = self._residual(*key)
        return self._residuals[key]

    @lazy
    def _aboard(self) -> Aboard:
        if not isinstance(self.loaded, CalculatedCondition):
            raise MissingInput(
                "condition.weights",
                Text("A tabulated condition cannot be flooded. Give its weights, and the hull."),
            )
        return aboard(self.loaded, self.spaces, self.water)

    def _positions(self, heels: Floats) -> Positions:
        return self._aboard.floating.at(heels)

    def _heights(self, points: Any, heels: Floats, level: Floats, slope: Floats) -> Floats:
        arms = np.asarray(points, float).reshape(-1, 3) - self.loaded.hull.stations.pivot
        above = np.column_stack([-slope, *sine_and_cosine(heels)]) @ arms.T - level[:, None]
        return above / np.hypot(1, slope)[:, None]

    def _march(self, side: Side) -> Iterator[tuple[float, float]]:
        """Heel and lever towards `side`, step by step from upright."""
        for heels in _STAGES:
            yield from zip(heels.tolist(), (side * self.gz(side * heels)).tolist(), strict=True)

    @property
    def _at_rest(self) -> float:
        if self.heel is None:
            raise ValueError("a ship that is lost has no position at rest")
        return self.heel

    @lazy
    def _rests(self) -> tuple[float, ...]:
        other = self.sides[0].opposite
        loll = self._loll(other)
        return (self._at_rest,) if loll is None else (self._at_rest, other * loll)

    @lazy
    def _rest(self) -> tuple[Outcome, float | None]:
        upright = self.gz(np.zeros(1)).item()
        if self.gm is None:
            return "sinks", None
        if abs(upright) <= _NO_LEVER and self.gm > 0:
            return "afloat", 0.0
        return self._fall(Side.PORT if upright > _NO_LEVER else Side.STARBOARD, 0.0)

    def _fall(self, side: Side, start: float) -> tuple[Outcome, float | None]:
        """Where she comes to rest from `start`, at which her lever is not positive."""
        for heel, lever in self._march(side):
            if heel > start and np.isnan(lever):
                return "capsizes" if heel > _ROLLED_OVER else "sinks", None
            if heel > start and lever > _NO_LEVER:
                return "afloat", side * self._balance(side, heel)
        return "capsizes", None

    def _balance(self, side: Side, high: float) -> float:
        """The rising zero of the lever within the step before `high`."""

        def lever(heel: Floats) -> tuple[Floats, Floats]:
            return self._known(side, heel), self._rate(side * heel)

        ends = np.array([high - STEP, high])
        start = np.append(high, self._cubics(side, ends).crossings(rising=True))[-1:]
        failure = Text("The heel of the damaged ship was not found. Check the flooded spaces.")
        return rising_roots(lever, (ends[:1], ends[1:]), start, _NO_LEVER, failure).item()

    def _loll(self, side: Side) -> float | None:
        """The heel towards `side` at which she also rests, being unstable near upright."""
        if (self.gm or 0.0) >= 0:
            return None
        before = np.inf
        for heel, lever in self._march(side):
            if lever <= _NO_LEVER:
                found = self._fall(side, heel)[1]
                return None if found is None else side * found
            if not lever < before:
                break
            before = lever
        return None

    def _known(self, side: Side, heels: Floats) -> Floats:
        levers = side * self.gz(side * heels)
        if np.isnan(levers).any():
            raise ConvergenceError(
                Text(
                    "The damaged ship has no balance in trim at {heel:g}° of heel, but has on "
                    "either side of it. Her stability there is in doubt.",
                    heel=side * heels[np.isnan(levers)][0],
                )
            )
        return levers

    def _rate(self, heels: Floats) -> Floats:
        """Of GZ per degree, at free trim."""
        moment = self.loaded.density * self._positions(heels).rates[2]
        return np.radians(moment - self._aboard.fsm * sine_and_cosine(heels)[1]) / self.displacement

    def _cubics(self, side: Side, heels: Floats) -> LeverCurve:
        levers = self._known(side, heels)
        return LeverCurve(heels, levers, cubic_terms(heels, levers, self._rate(side * heels)))

    def _sample(self, side: Side, heels: Floats) -> LeverCurve:
        """The slope of GZ is known at each heel, so only a knuckle needs more of them. It shows
        as a jump in curvature from one cubic to the next."""
        for _ in range(_MOST_HALVINGS):
            curve, widths = self._cubics(side, heels), np.diff(heels)
            assert curve.cubics is not None
            cubes, squares = curve.cubics[:2]
            jumps = np.pad(
                np.abs(6 * cubes * widths + 2 * squares - 2 * np.roll(squares, -1))[:-1], 1
            )
            rough = np.maximum(jumps[:-1], jumps[1:]) * widths**2 * _KNUCKLE > _CURVE_TOLERANCE
            if not rough.any():
                break
            heels = np.union1d(heels, (heels[:-1] + widths / 2)[rough])
        return curve

    def _residual(self, side: Side, enough: float) -> Residual:
        start = side * self._at_rest
        if start < 0 and (loll := self._loll(side)) is not None:
            start = loll
        unprotected = [way for way in self.openings if way.kind == "unprotected"]
        high, founders = self._far_enough(side, (start, start + enough), unprotected)
        low = STEP * float(np.floor(min(start, high - 2 * STEP) / STEP))
        curve = self._sample(side, np.append(np.arange(low, high - _NO_LEVER, STEP), high))
        falling = curve.crossings(0.0, start, rising=False)
        vanishing = next((heel for heel in falling.tolist() if heel > start), None)
        if vanishing is None and (founders or curve(curve.high) < 0):
            vanishing = curve.high if curve(curve.high) >= 0 else start
        found = self._positions(side * curve.heels)
        level, slope = (
            Piecewise(curve.heels, cubic_terms(curve.heels, values, side * np.radians(rates)))
            for values, rates in zip(found[:2], found.rates, strict=False)
        )

        def heights(points: Floats, heels: Floats) -> Floats:
            return self._heights(points, side * heels, level(heels), slope(heels))

        flooding = first_immersion(unprotected, heights, start, curve.high)
        return Residual(side, curve, start, vanishing, flooding)

    def _far_enough(
        self, side: Side, span: tuple[float, float], ways: Sequence[Way]
    ) -> tuple[float, bool]:
        """A heel at or beyond the end of her range, and whether she would sink just after it."""
        points = np.concatenate([np.empty((0, 3)), *(way.points for way in ways)])
        last = start = span[0]
        for stage in (each for each in _STAGES if each[-1] > start):
            heels = stage[(stage > start) & (stage <= max(span[1], 0) + STEP)]
            levers, found = side * self.gz(side * heels), self._positions(side * heels)
            wet = self._heights(points, side * heels, *found[:2]).min(axis=1, initial=np.inf) < 0
            for heel, lever, floods in zip(heels.tolist(), levers.tolist(), wet, strict=True):
                if np.isnan(lever):
                    return last, True
                if lever < 0 or floods or heel >= span[1]:
                    return heel, False
                last = heel
        return last, False
