"""Piecewise polynomials, and the cubic spline through a table.

scipy has both, but takes as long to import as a whole check takes to run. Tests compare the two.
"""

import math
from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import pairwise
from typing import Any

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.hydrostatics.numerics.roots import root_between

_ROOT_TOLERANCE = 1e-13  # share of an interval


@dataclass(frozen=True, eq=False)
class Piecewise:
    """Between ascending `knots` (n + 1,), polynomials in the distance from each interval's start.

    `terms` is (degree + 1, n), with the highest power first.
    """

    knots: Floats
    terms: Floats

    def __call__(self, x: Floats) -> Any:
        """The values at `x`, of any shape. The end pieces go on beyond the ends."""
        if x.ndim == 0:
            knots, at = self._knot_list, float(x)
            piece = bisect_right(knots, at, 1, len(knots) - 1) - 1
            return np.float64(_horner(self.terms[:, piece].tolist(), at - knots[piece]))
        pieces = np.searchsorted(self.knots[1:-1], x, side="right")
        return _horner(self.terms[:, pieces], x - self.knots[pieces])

    @cached_property
    def derivative(self) -> "Piecewise":
        """Its slope."""
        powers = np.arange(len(self.terms) - 1, 0, -1, dtype=np.intp)
        return Piecewise(self.knots, self.terms[:-1] * powers[:, None])

    @cached_property
    def integral(self) -> "Piecewise":
        """The area from the first knot."""
        terms = self.terms / np.arange(len(self.terms), 0, -1, dtype=np.intp)[:, None]
        widths = np.diff(self.knots)
        areas = _horner(terms, widths) * widths
        return Piecewise(self.knots, np.vstack([terms, np.append(0.0, np.cumsum(areas[:-1]))]))

    @cached_property
    def roots(self) -> Floats:
        """Where pieces of at most the third degree reach zero, or jump across it; ascending."""
        widths, starts = np.diff(self.knots), self.terms[-1]
        ends = _horner(self.terms, widths)
        found = self.knots[1:-1][ends[:-1] * starts[1:] < 0].tolist()
        reach = _horner(np.abs(self.terms[:-1]), widths) * widths
        for piece in np.flatnonzero(np.abs(starts) <= 1.001 * reach).tolist():
            zeros = _zeros(self.terms[:, piece].tolist(), float(widths[piece]))
            found += [self._knot_list[piece] + zero for zero in zeros]
        return np.unique(found)

    @cached_property
    def _knot_list(self) -> list[float]:
        return self.knots.tolist()


def cubic_terms(knots: Floats, values: Floats) -> Floats:
    """The terms (4, n) of the not-a-knot spline through `values` (n + 1,) at `knots`."""
    widths = np.diff(knots)
    chords = np.diff(values) / widths
    slopes = _slopes(widths, chords)
    excess = (slopes[:-1] + slopes[1:] - 2 * chords) / widths
    squares = (chords - slopes[:-1]) / widths - excess
    return np.array([excess / widths, squares, slopes[:-1], values[:-1]])


def _slopes(widths: Floats, chords: Floats) -> Floats:
    """At the knots, such that curvature is continuous, and the end pairs are single cubics."""
    if len(widths) == 1:
        return np.repeat(chords, 2)
    if len(widths) == 2:  # a parabola
        bend = (chords[1] - chords[0]) / widths.sum()
        return chords[0] + bend * np.array([-widths[0], widths[0], widths[0] + 2 * widths[1]])
    h, d = widths.tolist(), chords.tolist()
    first, last = h[0] + h[1], h[-1] + h[-2]
    below = [0.0, *h[1:], last]
    middle = [h[1], *(2 * (widths[:-1] + widths[1:])).tolist(), h[-2]]
    above = [first, *h[:-1]]
    sums = [
        ((h[0] + 2 * first) * h[1] * d[0] + h[0] ** 2 * d[1]) / first,
        *(3 * (widths[1:] * chords[:-1] + widths[:-1] * chords[1:])).tolist(),
        ((h[-1] + 2 * last) * h[-2] * d[-1] + h[-1] ** 2 * d[-2]) / last,
    ]
    for row in range(1, len(sums)):
        factor = below[row] / middle[row - 1]
        middle[row] -= factor * above[row - 1]
        sums[row] -= factor * sums[row - 1]
    sums[-1] /= middle[-1]
    for row in reversed(range(len(above))):
        sums[row] = (sums[row] - above[row] * sums[row + 1]) / middle[row]
    return np.array(sums)


def _horner(terms: Any, x: Any) -> Any:
    value = terms[0]
    for term in terms[1:]:
        value = value * x + term
    return value


def _zeros(terms: list[float], width: float) -> list[float]:
    """Those of one piece from 0 to `width`, sought between its turning points."""
    cubic, square, linear, _ = [0.0] * (4 - len(terms)) + terms
    turns = []
    if (discriminant := square**2 - 3 * cubic * linear) > 0:
        pivot = -square - math.copysign(math.sqrt(discriminant), square)
        turns = [linear / pivot, *([pivot / (3 * cubic)] if cubic else [])]
    marks = [0.0, *sorted(turn for turn in turns if 0 < turn < width), width]
    value = partial(_horner, terms)
    return [
        root_between(value, low, high, _ROOT_TOLERANCE * width)
        for low, high in pairwise(marks)
        if value(low) * value(high) <= 0
    ]
