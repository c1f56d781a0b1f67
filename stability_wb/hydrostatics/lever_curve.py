"""A lever as a continuous function of heel, on which areas, maxima and crossings are solved."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, overload

import numpy as np

from stability_wb.common.arrays import Floats, finite
from stability_wb.common.caching import lazy
from stability_wb.common.errors import ConvergenceError, InputError
from stability_wb.common.text import Text
from stability_wb.hydrostatics.numerics.splines import Piecewise, cubic_terms

TOLERANCE = 5e-5  # m: an interval is halved while the spline misses its middle by more

_FIRST_STEP = 5.0  # degrees; every interval is halved at least once
_MOST_HALVINGS = 12
_JUMP = 0.002  # more metres than this within fewer degrees than this
_ROUNDING = 1e-9  # degrees

Lever = float | Callable[[Floats], Floats]


@dataclass(frozen=True, eq=False)
class LeverCurve:
    """A cubic spline through levers in metres at ascending heels in degrees.

    It is never extrapolated: a heel outside its range is an error.
    """

    heels: Floats
    levers: Floats
    cubics: Floats | None = field(default=None, repr=False)  # (4, intervals), if already known

    @classmethod
    def through(
        cls, heels: Sequence[float] | Floats, levers: Sequence[float] | Floats
    ) -> "LeverCurve":
        """The curve through a table."""
        curve = cls(finite(heels, Text("The heel")), finite(levers, Text("The lever")))
        if curve.heels.ndim != 1 or curve.heels.shape != curve.levers.shape or len(curve.heels) < 2:
            raise InputError(
                Text(
                    "The curve has {heels} heels and {levers} levers. Give one lever for each of "
                    "at least two heels.",
                    heels=curve.heels.size,
                    levers=curve.levers.size,
                )
            )
        if (np.diff(curve.heels) <= 0).any():
            raise InputError(
                Text("The heels {heels:g} do not rise. Sort them.", heels=curve.heels.tolist())
            )
        return curve

    @classmethod
    def sample(
        cls,
        function: Callable[[Floats], Floats],
        low: float,
        high: float,
        tolerance: float = TOLERANCE,
    ) -> "LeverCurve":
        """Follow `function` (heels to levers), more closely where it bends, as at a deck edge.

        The samples include every multiple of 2.5 degrees in the range.
        """
        inner = (
            np.arange(np.floor(low / _FIRST_STEP) + 1, np.ceil(high / _FIRST_STEP)) * _FIRST_STEP
        )
        coarse = np.concatenate(
            [[low], inner[(inner > low + 0.01) & (inner < high - 0.01)], [high]]
        )
        middles = (coarse[:-1] + coarse[1:]) / 2
        values = function(np.concatenate([coarse, middles]))
        curve, found = cls.through(coarse, values[: len(coarse)]), values[len(coarse) :]
        for _ in range(_MOST_HALVINGS):
            missed = middles[np.abs(curve(middles) - found) > tolerance]
            heels = np.concatenate([curve.heels, middles])
            order = np.argsort(heels)
            curve = cls.through(heels[order], np.concatenate([curve.levers, found])[order])
            if not len(missed):
                break
            # A spline rings beside a knuckle, so the neighbouring intervals are halved as well.
            beside = np.searchsorted(curve.heels, missed)[:, None] + np.arange(-2, 2, dtype=np.intp)
            halved = np.unique(np.clip(beside, 0, len(heels) - 2))
            middles = (curve.heels[halved] + curve.heels[halved + 1]) / 2
            found = function(middles)
        return curve

    @lazy
    def low(self) -> float:
        """The least heel that the curve covers."""
        return float(self.heels[0])

    @lazy
    def high(self) -> float:
        """The greatest heel that the curve covers."""
        return float(self.heels[-1])

    @overload
    def __call__(self, heel: float) -> float: ...
    @overload
    def __call__(self, heel: Floats | Sequence[float]) -> Floats: ...
    def __call__(self, heel: Any) -> Any:
        """The lever at one heel or many."""
        return self._spline(self._within(heel))

    def slope(self, heel: Any) -> Any:
        """Rate of the lever in metres per radian, at one heel or many."""
        return np.degrees(self._spline.derivative(self._within(heel)))

    def area(self, start: Any, end: Any) -> Any:
        """Signed area from `start` to `end` in m.rad; either may be an array."""
        integral = self._spline.integral
        return np.radians(integral(self._within(end)) - integral(self._within(start)))

    def maximum(self, start: float | None = None, end: float | None = None) -> tuple[float, float]:
        """Heel and value of the greatest lever from `start` to `end`, ends included."""
        start, end = self._range(start, end)
        turning = self._spline.derivative.roots
        heels = np.array([start, *(heel for heel in turning.tolist() if start < heel < end), end])
        levers = self._spline(heels)
        best = levers.argmax()
        return heels.item(best), levers.item(best)

    def peaks(self, start: float | None = None, end: float | None = None) -> Floats:
        """Heels of the local maxima strictly between `start` and `end`, ascending."""
        start, end = self._range(start, end)
        turning = self._spline.derivative.roots
        bend = self._spline.derivative.derivative(turning)
        return turning[(turning > start) & (turning < end) & (bend < 0)]

    def crossings(
        self,
        lever: Lever = 0.0,
        start: float | None = None,
        end: float | None = None,
        *,
        rising: bool | None = None,
    ) -> Floats:
        """Heels from `start` to `end`, ascending, where the curve meets a heeling `lever`.

        `rising` picks those where the curve passes above it (stable), or below it (unstable).
        """
        start, end = self._range(start, end)
        residual = self.minus(lever)
        # Rounding can put a root that lies on a sample just outside both of its intervals.
        on_samples = self.heels[np.abs(residual.levers) < 1e-12]
        found = sorted([-np.inf, *residual._spline.roots.tolist(), *on_samples.tolist()])
        roots = np.array(
            [
                min(max(root, start), end)
                for before, root in pairwise(found)
                if root - before > 1e-6 and start - 1e-6 < root < end + 1e-6
            ]
        )
        return (
            roots if rising is None else roots[(residual._spline.derivative(roots) > 0) == rising]
        )

    def minus(self, lever: Lever) -> "LeverCurve":
        """The residual curve under a heeling lever: a constant, or a smooth function of heel."""
        if not callable(lever) and lever == 0:
            return self
        heeling = lever(self.heels) if callable(lever) else lever
        levers = self.levers - heeling
        if not np.isfinite(levers).all():
            raise ConvergenceError(Text("A heeling lever is not a finite number."))
        if callable(lever):
            return LeverCurve(self.heels, levers)
        return LeverCurve(
            self.heels, levers, self._spline.terms - np.array([[0], [0], [0], [lever]])
        )

    def mirrored(self) -> "LeverCurve":
        """The same curve with the other side as the positive one: -GZ(-heel)."""
        return LeverCurve(-self.heels[::-1], -self.levers[::-1])

    def raised(self, rise: float) -> "LeverCurve":
        """GZ with G higher by `rise` metres, at the same trim."""
        sine = self._sine  # a spline is linear in its values, so none need be fitted anew
        cubics = self._spline.terms - rise * sine._spline.terms
        return LeverCurve(self.heels, self.levers - rise * sine.levers, cubics)

    @lazy
    def _sine(self) -> "LeverCurve":
        return LeverCurve(self.heels, np.sin(np.radians(self.heels)))

    @lazy
    def _spline(self) -> Piecewise:
        if self.cubics is not None:
            return Piecewise(self.heels, self.cubics)
        # GZ jumps where a free trim flips over. One spline across that would overshoot.
        jumps = np.flatnonzero(
            (np.diff(self.heels) < _JUMP) & (np.abs(np.diff(self.levers)) > _JUMP)
        )
        ends = sorted({0, *jumps, *(jumps + 1), len(self.heels) - 1})
        pieces = [
            cubic_terms(self.heels[start : end + 1], self.levers[start : end + 1])
            for start, end in pairwise(ends)
        ]
        return Piecewise(self.heels, np.concatenate(pieces, axis=1))

    def _range(self, start: float | None, end: float | None) -> tuple[float, float]:
        return (
            self.low if start is None else float(self._within(start)),
            self.high if end is None else float(self._within(end)),
        )

    def _within(self, heel: Any) -> Floats:
        heels = np.asarray(heel, dtype=float)
        if heels.ndim == 0 and self.low <= float(heels) <= self.high:
            return heels
        inside = (heels >= self.low - _ROUNDING) & (heels <= self.high + _ROUNDING)
        if not inside.all():
            raise InputError(
                Text(
                    "The curve is needed at {heel:.1f}°, but runs from {low:g}° to {high:g}°. "
                    "Extend it.",
                    heel=heels[~inside].flat[0],
                    low=self.low,
                    high=self.high,
                )
            )
        return heels
