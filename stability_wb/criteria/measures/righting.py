"""The righting curve towards one side, with the angles at which the rules stop counting it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Protocol

from stability_wb.common.caching import lazy
from stability_wb.common.errors import ConvergenceError
from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Criterion, Step, worst
from stability_wb.dynamics.energy import ON_HER_SIDE, Balance, least
from stability_wb.hydrostatics.lever_curve import Lever, LeverCurve
from stability_wb.ship import LoadedShip, MissingInput, Side

TABLE_KEY = "condition.tabulated.heel"
UPSIDE_DOWN = 180.0

_SAME_HEEL = 1e-6  # degrees


class Sided(Protocol):
    """Whatever concerns one side of the ship."""

    @property
    def side(self) -> Side: ...


@dataclass(frozen=True, eq=False)
class Righting:
    """GZ with heel and lever positive towards `side`. Degrees, metres and m.rad.

    Whatever a short GZ table cannot tell raises `MissingInput`. Whatever lies beyond the heel at
    which a hull ceases to find a stable trim raises `ConvergenceError`.
    """

    loaded: LoadedShip
    side: Side
    stop_at_flooding: bool = True

    @lazy
    def curve(self) -> LeverCurve:
        """GZ up to 90 degrees at least, or to the end of its table."""
        return self._over()

    @lazy
    def whole_curve(self) -> LeverCurve:
        """GZ at least as far as it is positive."""
        if self.curve(self.curve.high) > 0:
            return self._over(high=UPSIDE_DOWN)
        return self.curve

    @lazy
    def flooding_angle(self) -> float | None:
        """Where the first unprotected opening goes under, if that is to end the curve."""
        immersion = self.loaded.flooding(self.side) if self.stop_at_flooding else None
        return immersion.angle if immersion else None

    @lazy
    def deck_edge_angle(self) -> float | None:
        """Where the deck edge goes under."""
        immersion = self.loaded.deck_edge(self.side)
        if immersion is None and not self.loaded.has_hull:
            raise MissingInput(
                "condition.tabulated.deck_edge_angle",
                Text(
                    "The angle at which the deck edge goes under is needed. Give deck_edge_angle."
                ),
            )
        return immersion.angle if immersion else None

    @lazy
    def free(self) -> Balance:
        """The ship under no heeling lever: her list or loll, and her vanishing angle."""
        return self.under(0.0)

    @property
    def assumptions(self) -> tuple[str, ...]:
        """The defaults that the end of the curve rests on."""
        return self.loaded.assumed("flooding_angle")

    def under(self, lever: Lever, *, up_to: float = UPSIDE_DOWN) -> Balance:
        """The balance with a heeling lever, followed to its end or to `up_to` if that is less."""
        balance = Balance(self.curve, lever, self.flooding_angle)
        high = self.curve.high
        unfinished = least(up_to, self.flooding_angle) > high and balance.end >= high
        if unfinished and balance.static_heel is not None:
            return Balance(self._over(high=UPSIDE_DOWN), lever, self.flooding_angle)
        return balance

    def covering(self, *heels: float) -> LeverCurve:
        """GZ over a range that holds all of `heels`."""
        curve, low, high = self.curve, min(heels), max(heels)
        if low < curve.low or high > curve.high:
            low, high = max(min(low, curve.low), -UPSIDE_DOWN), max(high, curve.high)
            curve = self._over(low, min(high, UPSIDE_DOWN))
        for heel in heels:
            if not curve.low - _SAME_HEEL <= heel <= curve.high + _SAME_HEEL:
                raise self.undecided(
                    Text(
                        "GZ is needed at {heel:.1f}°, but its table ends at {end:g}°. Extend it.",
                        heel=abs(heel),
                        end=abs(curve.high if heel > 0 else curve.low),
                    )
                )
        return curve

    def area(self, start: float, end: float) -> float:
        """Signed area under GZ; zero if `end` does not lie beyond `start`."""
        return float(self.covering(start, end).area(start, end)) if end > start else 0.0

    def cut(self, heel: float) -> float:
        """`heel`, or the flooding angle if that comes first."""
        return least(heel, self.flooding_angle)

    def peak(self, start: float = 0.0) -> tuple[float, float]:
        """Heel and value of the greatest GZ from `start` until the ship floods or capsizes."""
        curve = self.covering(start)
        end = least(curve.high, self.flooding_angle, self._near.limit_angle)
        found = curve.maximum(start, max(start, end))
        if found[0] >= max(curve.high, ON_HER_SIDE):
            return self.free.righting.maximum(start, max(start, self.free.end))
        return found

    def table_ends_at(self, heel: float) -> bool:
        """Whether `heel` is where a GZ table stops, so that more may lie beyond."""
        end = self._greatest_heel
        return end < self.cut(UPSIDE_DOWN) and heel >= end - _SAME_HEEL

    def unless_cut_short(self, check: Check, heel: float) -> Check:
        """`check`, whose value was taken up to `heel` and could only grow with a longer table."""
        if not self.table_ends_at(heel):
            return check
        if check.status == "fail":
            raise self.undecided()
        return check.noting(self.end_note())

    def undecided(self, reason: str = "") -> MissingInput | ConvergenceError:
        """What stops a check that needs more of the curve than there is."""
        end = self._greatest_heel
        if self._is_solved:
            return ConvergenceError(
                Text(
                    "The hull finds no stable trim beyond {end:g}° of heel, and this check needs "
                    "more of the curve.",
                    end=end,
                )
            )
        short = Text("The GZ table ends at {end:g}°, before this is decided. Extend it.", end=end)
        return MissingInput(TABLE_KEY, reason or short)

    def end_note(self) -> str:
        """For a value that was taken to the end of the curve, and might be greater."""
        end = self._greatest_heel
        if self._is_solved:
            return Text(
                "The hull finds no stable trim beyond {end:g}° of heel, so this value ends there.",
                end=end,
            )
        return Text("The GZ table ends at {end:g}°, and so does this value.", end=end)

    def flooding_step(self) -> Step:
        """The flooding angle as a line of a check's working."""
        return Step("φf", Text("Flooding angle"), self.flooding_angle, "deg", 2)

    @lazy
    def _near(self) -> Balance:
        return Balance(self.curve)

    @property
    def _greatest_heel(self) -> float:
        return self.loaded.greatest_heel

    @property
    def _is_solved(self) -> bool:
        return self.loaded.has_hull

    def _over(self, low: float = -60, high: float = ON_HER_SIDE) -> LeverCurve:
        return self.loaded.curve(self.side, low, high)


@dataclass(frozen=True, eq=False, kw_only=True)
class GivenRighting(Righting):
    """A curve that is not that of `loaded` as she is, such as hers after damage.

    `gz` includes upright, and is positive towards `side`, as are the two angles. A check that needs
    more of it than there is lacks input.
    """

    gz: LeverCurve
    flooding: float | None = None
    deck_edge: float | None = None

    @lazy
    def flooding_angle(self) -> float | None:
        return self.flooding if self.stop_at_flooding else None

    @lazy
    def deck_edge_angle(self) -> float | None:
        return self.deck_edge

    @property
    def _greatest_heel(self) -> float:
        return self.gz.high

    @property
    def _is_solved(self) -> bool:
        return False

    def _over(self, low: float = -60, high: float = ON_HER_SIDE) -> LeverCurve:
        return self.gz


def known_flooding_angle(loaded: LoadedShip) -> float | None:
    """The lesser flooding angle, for display: None also where a booklet has left it out."""
    try:
        return loaded.flooding_angle
    except MissingInput:
        return None


def each_side(loaded: LoadedShip, *, stop_at_flooding: bool = True) -> tuple[Righting, ...]:
    """The curve to starboard, and that to port where it differs."""
    return tuple(Righting(loaded, side, stop_at_flooding) for side in loaded.sides)


def on_worse_side(
    criterion: Criterion, sides: Sequence[Sided], judge: Callable[..., Check], *arguments: object
) -> Check:
    """The worst of `judge(one of sides, criterion, *arguments)`, naming its side if two differ."""
    found = [criterion.attempt(judge, each, criterion, *arguments) for each in sides]
    if len(found) == 1:
        return found[0]
    return worst(
        replace(check, side=each.side.name.lower())
        for check, each in zip(found, sides, strict=True)
    )
