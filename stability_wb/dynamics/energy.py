"""The work done by righting and heeling levers: static and dynamic heel, reserve and capsize.

Heels are in degrees, positive towards the side to which the lever heels the ship. Levers are in
metres and areas in m.rad; an area times the displacement is work in t.m.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.caching import lazy
from stability_wb.common.constants import GRAVITY
from stability_wb.hydrostatics.lever_curve import Lever, LeverCurve
from stability_wb.hydrostatics.numerics.roots import root_between

ON_HER_SIDE = 90.0  # degrees; a balance beyond this is that of a capsized ship
GYRADIUS_PER_BREADTH = 0.4  # in roll, with added mass; typical of large ships

_NO_LEVER = 1e-9  # m
_SAME_HEEL = 1e-5  # degrees
_TANGENT_SAMPLES = 181


@dataclass(frozen=True, eq=False)
class Balance:
    """A righting curve under one heeling lever, for a ship that floods at `flooding_angle`."""

    righting: LeverCurve
    lever: Lever = 0.0
    flooding_angle: float | None = None

    @lazy
    def residual(self) -> LeverCurve:
        """GZ less the heeling lever."""
        return self.righting.minus(self.lever)

    @lazy
    def static_heel(self) -> float | None:
        """Where the ship, let go upright, comes to rest; None if she capsizes.

        It is negative if her own list to the other side outweighs the lever. With no lever it is
        the angle of list or loll.
        """
        stable = [root for root, rises in self._roots if rises and abs(root) <= ON_HER_SIDE]
        if self.residual(0.0) > _NO_LEVER:
            return max((root for root in stable if root <= _SAME_HEEL), default=None)
        return min((root for root in stable if root >= -_SAME_HEEL), default=None)

    @lazy
    def limit_angle(self) -> float | None:
        """The second crossing of the curves; None if there is none before the GZ curve ends."""
        if self.static_heel is None:
            return None
        return min((root for root in self._unstable if root > self.static_heel), default=None)

    @property
    def end(self) -> float:
        """The least of the limit angle, the flooding angle and the end of the GZ curve."""
        return least(self.righting.high, self.limit_angle, self.flooding_angle)

    @property
    def reserve(self) -> float:
        """Reserve of dynamic stability: the area between the curves from static heel to `end`."""
        return self.area_to(self.end)

    def area_to(self, heel: float) -> float:
        """The area between the curves from the static heel to `heel`; zero if that comes first."""
        if self.static_heel is None or heel <= self.static_heel:
            return 0.0
        return float(self.residual.area(self.static_heel, heel))

    def dynamic_heel(self, start: float) -> float | None:
        """The heel reached from rest at `start`, no further than the static heel, without damping.

        None if the ship capsizes or floods first.
        """
        static, end = self.static_heel, self.end
        if static is None or static > end or self.capsizes_from(start):
            return None
        if start >= static - _SAME_HEEL:
            return start if start <= end else None
        if self.residual.area(start, end) < 0:
            return None
        return _root(lambda heel: self.residual.area(start, heel), static, end)

    def capsizes_from(self, start: float) -> bool:
        """Whether `start` lies so far to windward that the ship does not come back."""
        return start < self._windward_limit - _SAME_HEEL

    def furthest_start(self, windward_flooding: float | None = None) -> float | None:
        """The heel furthest to windward from which the ship, at rest, swings no further than `end`.

        It is never past the heel where she would capsize to windward, nor past `windward_flooding`
        (a negative heel). None if she has no static heel short of `end`.
        """
        static, end = self.static_heel, self.end
        if static is None or static > end:
            return None
        low = self._windward_limit
        if windward_flooding is not None:
            low = min(max(low, windward_flooding), static)
        if self.residual.area(low, end) >= 0:
            return low
        return _root(lambda heel: self.residual.area(heel, end), low, static)

    @lazy
    def _windward_limit(self) -> float:
        before = (root for root in self._unstable if root < (self.static_heel or 0.0))
        return max(before, default=self.righting.low)

    @lazy
    def _unstable(self) -> list[float]:
        return [root for root, rises in self._roots if not rises]

    @lazy
    def _roots(self) -> list[tuple[float, bool]]:
        """Where the curves cross, and whether GZ rises through the lever there."""
        residual, found = self.residual, []
        for root, following in pairwise([*residual.crossings().tolist(), self.righting.high]):
            # The sign after a root still tells where the slope does not, as when GM is zero.
            at_end = following - root < _SAME_HEEL
            after = residual.slope(root) if at_end else residual((root + following) / 2)
            found.append((root, bool(after > 0)))
        return found


def capsizing_lever(righting: LeverCurve, start: float, end: float) -> tuple[float, float]:
    """The least constant lever that, applied suddenly at rest at `start`, throws the ship to `end`.

    It is the greatest mean of GZ from `start`: the tangent to the dynamic lever curve, or the chord
    where `end` comes before the point of contact. Returns that heel and the lever.
    """
    if end <= start + _SAME_HEEL:
        return end, 0.0

    def mean_lever(heel: np.ndarray) -> np.ndarray:
        return righting.area(start, heel) / np.radians(heel - start)

    heels = np.linspace(start, end, _TANGENT_SAMPLES)[1:]
    climbing = righting(heels) > mean_lever(heels)
    contacts = [
        _root(lambda heel: righting(heel) - mean_lever(heel), heels[index], heels[index + 1])
        for index in np.flatnonzero(climbing[:-1] & ~climbing[1:])
    ]
    candidates = np.array([*contacts, end])
    levers = mean_lever(candidates)
    return float(candidates[levers.argmax()]), max(float(levers.max()), 0.0)


def lever_at(lever: Lever, heels: Floats) -> Floats:
    """The values (H,) of a heeling lever, constant or not, at heels (H,)."""
    return lever(heels) if callable(lever) else np.full(np.shape(heels), lever)


def gm_from_roll_period(period: float, gyradius: float) -> float:
    """GM in metres from a timed natural roll in seconds and the radius of gyration in metres."""
    return (2 * math.pi * gyradius / period) ** 2 / GRAVITY


def least(angle: float, *others: float | None) -> float:
    """The least of some angles, where None stands for one that is never reached."""
    return min([angle, *(other for other in others if other is not None)])


def _root(function: Callable[..., float | np.ndarray], low: float, high: float) -> float:
    return root_between(function, low, high, 1e-9)
