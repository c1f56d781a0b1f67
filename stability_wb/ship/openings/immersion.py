"""The heel at which points first go under water, at free trim."""

from collections.abc import Sequence

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.caching import fingerprint
from stability_wb.common.errors import ConvergenceError
from stability_wb.common.text import Text
from stability_wb.hydrostatics.numerics.roots import rising_roots
from stability_wb.ship.conditions.equilibria import Equilibria
from stability_wb.ship.results import Side

_STEP = 2.5  # degrees; the GZ curve has solved these heels already
_STAGES = (0.0, 60.0, 90.0)
_FINE_STEP = 0.25
_TOLERANCE = 1e-6  # m

Wetting = tuple[float, int]  # the angle from upright, and the index of the point


def immersions(
    floating: Equilibria, groups: Sequence[Floats], side: Side, limit: float = 180.0
) -> list[Wetting | None]:
    """For each group of points (n, 3), when the first goes under; None if dry up to `limit`.

    A point that is under water with the ship upright gives 0, to either side. One that is still
    dry where the hull ceases to find a stable trim is taken to go under there.
    """

    def search() -> list[Wetting | None]:
        try:
            return _Search(floating, groups, side).run(limit)
        except ConvergenceError:
            if not 0 < (reach := floating.find_reach(limit)) < limit:
                raise
            return [found or (reach, 0) for found in _Search(floating, groups, side).run(reach)]

    return floating.results.get(("immersion", fingerprint(groups), side, limit), search)


class _Search:
    def __init__(self, floating: Equilibria, groups: Sequence[Floats], side: Side) -> None:
        self.floating, self.groups, self.side = floating, groups, side
        self.points = np.concatenate(groups)
        self.first = np.cumsum([0, *map(len, groups[:-1])], dtype=np.intp)

    def run(self, limit: float) -> list[Wetting | None]:
        found = np.full(len(self.groups), np.nan)
        for end in (*(stage for stage in _STAGES if stage < limit), limit):
            dry = np.flatnonzero(np.isnan(found))
            if not len(dry):
                break
            angles = self._with_dips(np.arange(0, end + _STEP / 2, _STEP), dry)
            heights = self._least(angles)[:, dry]
            wet = heights <= _TOLERANCE
            at, met = wet.argmax(axis=0), wet.any(axis=0)
            if not end:
                found[dry[met]] = 0.0
            elif met.any():
                found[dry[met]] = self._solve(dry[met], angles[at[met] - 1], angles[at[met]])
        return [
            None if np.isnan(angle) else (angle, int(self._heights(points, [angle]).argmin()))
            for points, angle in zip(self.groups, found.tolist(), strict=True)
        ]

    def _heights(self, points: Floats, angles: Floats | list[float]) -> Floats:
        return self.floating.heights(points, self.side * np.asarray(angles))

    def _least(self, angles: Floats) -> Floats:
        """Height of the lowest point of each group, (angles, groups)."""
        return np.minimum.reduceat(self._heights(self.points, angles), self.first, axis=1)

    def _with_dips(self, angles: Floats, groups: np.ndarray) -> Floats:
        """Add angles where a point comes so close that it may dip under between two of them."""
        heights = self._least(angles)[:, groups]
        before, here, after = heights[:-2], heights[1:-1], heights[2:]
        close = (here <= np.minimum(before, after)) & (3 * here < before + after)
        close &= np.minimum.accumulate(heights)[1:-1] > _TOLERANCE
        around = angles[1:-1][close.any(axis=1), None] + np.arange(-_STEP, _STEP, _FINE_STEP)
        return np.union1d(angles, around)

    def _solve(self, groups: np.ndarray, low: Floats, high: Floats) -> Floats:
        def depth(angles: Floats) -> Floats:
            return -self._least(angles)[np.arange(len(groups), dtype=np.intp), groups]

        shallow, deep = depth(low), depth(high)
        last: list[Floats] = []

        def depth_and_secant(angles: Floats) -> tuple[Floats, Floats]:
            value, moved = depth(angles), angles - last[0]
            rate = np.divide(value - last[1], moved, out=last[2].copy(), where=moved != 0)
            last[:] = angles, value, rate
            return value, rate

        # The curve of GZ has solved the middle too, so a parabola gives a close start for nothing.
        half = (high - low) / 2
        middle = depth(low + half)
        rate, bend = (deep - shallow) / (2 * half), (deep - 2 * middle + shallow) / (2 * half**2)
        step = -middle / rate
        step = (step - bend * step**2 / rate).clip(-half, half)
        start = np.where(deep > _TOLERANCE, low + half + step, high)
        last[:] = start, np.zeros(len(start)), rate + 2 * bend * step
        failure = Text("An angle of immersion was not found. Check the hull and the openings.")
        return rising_roots(depth_and_secant, (low, high), start, _TOLERANCE, failure)
