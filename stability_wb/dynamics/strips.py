"""The upright hull as strips, and the Froude-Krylov loads of a wave on them."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.caching import by_content
from stability_wb.common.constants import GRAVITY
from stability_wb.common.text import Text
from stability_wb.hydrostatics import Flotation

_DRY = 1e-9  # m or m2
_LONG_WAVE = 1e-4  # wave number times draught, below which the formulas lose their digits
_ONE_HULL = 1.25  # the waterplane's inertia over that of its breadths laid about the centreline


@dataclass(frozen=True, eq=False)
class Strips:
    """What each station has under water. Arrays are (stations,), in metres."""

    x: Floats
    weight: Floats  # the length that the station stands for
    area: Floats
    breadth: Floats  # at the waterline
    draft: Floats
    warnings: tuple[str, ...] = ()

    @classmethod
    def of(cls, upright: Flotation) -> "Strips":
        """From one floating position without heel."""
        stations, wet = upright.stations, upright.sections()
        bottom = np.full(len(stations.x), np.inf)
        lowest = np.minimum.reduceat(stations.centred[1], stations.loop_start[:-1])
        np.minimum.at(bottom, stations.loop_station, lowest)
        draft = np.maximum(upright.water_heights(stations.x)[0, 0] - bottom, 0.0)
        breadth = wet.breadth[0]
        apart = upright.transverse_inertia.item() > _ONE_HULL * (stations.weight @ breadth**3) / 12
        warning = Text(
            "The waterplane is not that of a single hull. The effective wave slope and the roll "
            "damping are not valid for a multihull."
        )
        warnings = (warning,) if apart else ()
        return cls(stations.x, stations.weight, wet.area[0], breadth, draft, warnings)

    def effective_slope(self, frequency: Any, gm: float) -> Floats:
        """r: the roll moment of a beam wave over that of a tilted plane of the same slope.

        Each strip counts as a rectangle of its waterline breadth, and G lies where it gives those
        rectangles the ship's `gm`. The result has the shape of `frequency` (rad/s), and is
        negative where the moment is in opposite phase.
        """
        wet = (self.breadth > _DRY) & (self.area > _DRY)
        breadth = self.breadth[wet]
        depth = np.minimum(self.area[wet] / breadth, self.draft[wet])
        share = self.weight[wet] * breadth * depth
        share /= share.sum()
        g_above_water = share @ (breadth**2 / (12 * depth) - depth / 2) - gm
        moment, force = _in_beam_waves(np.square(frequency) / GRAVITY, breadth, depth, share)
        return (moment + force * g_above_water) / gm

    def surge_force(self, wave_length: Any, density: float) -> Floats:
        """Amplitude in kN per metre of wave height, for following waves of each length."""
        number = 2 * np.pi / np.asarray(wave_length)
        along = np.exp(number[..., None] * (1j * self.x - self.draft / 2))
        return density * GRAVITY * number / 2 * np.abs(along @ (self.weight * self.area))


@by_content(16)  # a search over KG asks for the same at every trial
def _in_beam_waves(
    number: Floats, breadth: Floats, depth: Floats, share: Floats
) -> tuple[Floats, Floats]:
    sides, bottom, force = rectangle_in_beam_wave(number[..., None], breadth, depth)
    return (sides + bottom) @ share, force @ share


def rectangle_in_beam_wave(number: Any, breadth: Any, depth: Any) -> tuple[Floats, Floats, Floats]:
    """K1, K2 and F: the roll moments on the sides and the bottom about the waterline, in metres,
    and the sway force, each per unit weight of displacement and wave slope."""
    half, deep = number * breadth / 2, number * depth
    across, decay = np.sinc(half / np.pi), np.exp(-deep)
    mean_decay = -np.expm1(-deep) / deep
    sides = (
        across * depth * np.where(deep < _LONG_WAVE, deep / 3 - 0.5, (decay - mean_decay) / deep)
    )
    bend = np.where(half < _LONG_WAVE, 1 / 3, (across - np.cos(half)) / half**2)
    return sides, decay * bend * breadth**2 / (4 * depth), -across * mean_decay
