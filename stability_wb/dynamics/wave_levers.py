"""GZ and GM of a loaded ship as the crest of a longitudinal wave passes along her."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.caching import by_content
from stability_wb.hydrostatics import Wave
from stability_wb.hydrostatics.numerics.splines import cubic_weights, periodic_weights
from stability_wb.ship import LoadedShip

CREST_COUNT = 10
STEEPNESSES = np.linspace(0.0, 0.1, 11)  # height over length
HEELS = np.array([*np.arange(0, 20, 2.5), *np.arange(20, 60, 5), 60, 70, 80, 90])  # degrees

_PROBES = np.array([0.0, 30.0, 60.0])  # degrees; GZ is exactly odd only for a symmetric ship

_weights = by_content(8)(cubic_weights)


@dataclass(frozen=True, eq=False)
class WaveLevers:
    """Corrected `gz` (heights, crests, heels) in metres, in waves as long as the ship.

    Crest j of n lies j/n of a wave length forward of amidships. Heels run from port to starboard.
    """

    heights: Floats  # m, ascending from calm water
    heels: Floats  # degrees
    gz: Floats

    @classmethod
    def of(
        cls,
        loaded: LoadedShip,
        heels: Floats = HEELS,
        steepnesses: Floats = STEEPNESSES,
        crests: int = CREST_COUNT,
    ) -> "WaveLevers":
        """Balance the ship on every wave, at `heels` (ascending from 0) to both sides."""
        length, heights = loaded.length, steepnesses * loaded.length
        waves = [Wave(length, 0.0), *passing_waves(loaded, length, heights[1:], crests)]
        both = np.concatenate([-heels[:0:-1], heels])
        if not np.array_equal(loaded.gz(_PROBES), -loaded.gz(-_PROBES)):
            gz = loaded.gz_in_waves(waves, both)
        else:
            half = loaded.gz_in_waves(waves, heels[1:])
            gz = np.hstack([-half[:, ::-1], np.zeros((len(waves), 1)), half])
        gz = np.vstack([np.tile(gz[0], (crests - 1, 1)), gz])
        return cls(heights, both, gz.reshape(len(heights), crests, -1))

    def at(self, heels: Any) -> Floats:
        """GZ (heights, crests, heels) at other heels within the range, by a cubic spline."""
        return self.gz @ _weights(self.heels, np.asarray(heels, dtype=float))

    def with_mirror_image(self) -> "WaveLevers":
        """The same, followed by every height again with port for starboard if the sides differ."""
        mirrored = -self.gz[..., ::-1]
        if np.array_equal(mirrored, self.gz):
            return self
        return WaveLevers(np.tile(self.heights, 2), self.heels, np.vstack([self.gz, mirrored]))


def crest_offsets(count: int = CREST_COUNT) -> Floats:
    """Where the crests lie, in wave lengths forward of amidships: 0 up to 0.5, then aft."""
    offsets = np.arange(count, dtype=np.intp) / count
    return np.where(offsets > 0.5, offsets - 1, offsets)


def passing_waves(
    loaded: LoadedShip, lengths: Any, heights: Any, crests: int = CREST_COUNT
) -> Sequence[Wave]:
    """Each wave of `lengths` and `heights`, which broadcast, at each crest position in turn."""
    return [
        Wave(float(length), float(height), float(loaded.midships + offset * length))
        for length, height in np.broadcast(lengths, heights)
        for offset in crest_offsets(crests)
    ]


def passing_gm(loaded: LoadedShip, lengths: Any, heights: Any, crests: int = CREST_COUNT) -> Floats:
    """Corrected upright GM (waves, crests) in metres, on the `passing_waves`."""
    return loaded.gm_in_waves(passing_waves(loaded, lengths, heights, crests)).reshape(-1, crests)


def between_crests(values: Floats, count: int) -> Floats:
    """`values` (heights, crests, ...) at `count` crest positions, by a periodic cubic spline."""
    return periodic_weights(values.shape[1], count).T @ values
