"""Where a ship comes to rest: upright, listed, lolled or capsized."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.constants import SEA_WATER_DENSITY
from stability_wb.geometry.body import Body
from stability_wb.hydrostatics.cases import centre_of_gravity, displaced_volume, stations_for
from stability_wb.hydrostatics.flotation import Flotation
from stability_wb.hydrostatics.numerics.roots import root_between
from stability_wb.hydrostatics.solver import balance
from stability_wb.hydrostatics.tables import Hydrostatics, particulars
from stability_wb.hydrostatics.wave import Wave

_NO_LEVER = 1e-7  # m: below this, GZ upright is rounding
_JUST_OFF = 0.01  # degrees
# Groups of heels tried in turn, so that a small list costs no large heels.
_SEARCH = np.split(np.array([_JUST_OFF, *np.arange(1.0, 361.0)]), [3, 11, *range(31, 360, 30)])


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """The stable position that a ship reaches when let go upright."""

    heel: float  # degrees, positive to starboard
    gm: float  # m, upright
    hydrostatics: Hydrostatics  # at that heel
    flotation: Flotation  # one case by one heel

    @property
    def capsized(self) -> bool:
        """She rests on her side or beyond."""
        return abs(self.heel) >= 90

    @property
    def lolled(self) -> bool:
        """She is unstable upright, and may rest to either side."""
        return self.gm < 0 and not self.capsized


def equilibrium(
    hull: Body,
    mass: float,
    cog: Iterable[float],
    *,
    wave: Wave | None = None,
    length: float | None = None,
    density: float = SEA_WATER_DENSITY,
) -> Equilibrium:
    """Float `mass` in tonnes at `cog` (ship frame), free in sinkage, trim and heel."""
    volume, centre = displaced_volume(hull, [mass], density), centre_of_gravity(cog)
    stations = stations_for(hull, wave)

    def afloat(heels: Floats) -> Flotation:
        return balance(stations, heels, volume, centre, None if wave is None else [wave])

    heel = resting_heel(lambda heels: afloat(heels).gz[0])
    resting = afloat(np.array([heel]))
    found = particulars(hull, resting, length=length, density=density)
    return Equilibrium(heel, afloat(np.zeros(1)).gm.item(), found, resting)


def resting_heel(gz: Callable[[Floats], Floats]) -> float:
    """The first stable zero of `gz` (heels to levers) on the side to which the ship falls.

    A symmetric ship that is unstable upright is given her loll to starboard.
    """
    upright = gz(np.zeros(1))[0]
    side = -1.0 if upright > _NO_LEVER else 1.0

    def righting(heels: Floats) -> Floats:
        return side * gz(side * np.where(heels > 180, heels - 360, heels))

    last = 0.0
    for heels in _SEARCH:
        stable = np.flatnonzero(righting(heels) > (upright if abs(upright) <= _NO_LEVER else 0))
        if len(stable):
            low, high = np.append(last, heels)[stable[0] : stable[0] + 2]
            break
        last = heels[-1]
    else:
        return 0.0  # GZ is zero all round, as for a cylinder with G on its axis
    if abs(upright) <= _NO_LEVER and high == _JUST_OFF:
        return 0.0
    ends = righting(np.array([low, high]))
    if ends[0] * ends[1] >= 0:  # one end is the zero, to within rounding
        heel = low if abs(ends[0]) < abs(ends[1]) else high
    else:
        heel = root_between(lambda angle: righting(np.array([angle]))[0], low, high, 1e-8)
    return float(side * (heel - 360 if heel > 180 + 1e-6 else min(heel, 180)))
