"""The wetted surface and the waterline's outline, from the hull's own triangles.

Stations cannot see a transom or measure a length, so these come from clipping the skin.
"""

from dataclasses import dataclass

import numpy as np

from stability_wb.common.arrays import Floats, ragged_range
from stability_wb.geometry.body import Body
from stability_wb.geometry.mesh.skin import Skin
from stability_wb.hydrostatics.flotation import Flotation

_FACETS_PER_WAVE = 64
_ON_THE_WATER = 1e-10  # share of the length; a face level with the water is dry


@dataclass(frozen=True)
class WettedSurface:
    """The skin under water at one floating position."""

    area: float  # m2
    waterline: Floats  # (segments, 2, 3), in the ship frame
    depth: float  # m from the water down to the deepest point


def wetted_surface(body: Body, flotation: Flotation, case: int = 0, heel: int = 0) -> WettedSurface:
    """Clip `body` at the position `[case, heel]` of `flotation`."""
    position = flotation.pick(case, heel)
    skin = body.skin
    if position.waves:
        longest = position.waves[0].length / _FACETS_PER_WAVE
        skin = Skin(*_shorten(skin.triangles, skin.exposed, longest))
    triangles, exposed = skin.triangles, skin.exposed
    height = position.freeboard(triangles.reshape(-1, 3)).reshape(-1, 3)
    height[np.abs(height) < _ON_THE_WATER * np.ptp(body.bounds[:, 0])] = 0
    wet = (height < 0) & (exposed != 0)[:, None]
    count = wet[:, 0].astype(np.int8) + wet[:, 1] + wet[:, 2]

    cut = np.flatnonzero((count == 1) | (count == 2))
    lone = np.argmax(wet[cut] == (count[cut] == 1)[:, None], axis=1)  # alone on its side
    turned = cut[:, None], (lone[:, None] + np.arange(3, dtype=np.intp)) % 3
    corners, heights = triangles[turned], height[turned]
    share = heights[:, :1] / (heights[:, :1] - heights[:, 1:])
    waterline = corners[:, :1] + share[..., None] * (corners[:, 1:] - corners[:, :1])

    under = (count == 3).astype(float)
    under[cut] = np.where(count[cut] == 1, share.prod(axis=1), 1 - share.prod(axis=1))
    return WettedSurface(
        float(under @ skin.exposed_areas), waterline, float(-height[wet].min(initial=0))
    )


def waterline_extent(wetted: WettedSurface, position: Flotation) -> tuple[float, float]:
    """Horizontal length of the waterline, and its greatest breadth across any one station."""
    if not len(wetted.waterline):
        return 0.0, 0.0
    forward, across, _ = position.earth(wetted.waterline.reshape(-1, 3))[0, 0].T
    x, u = wetted.waterline[..., 0], across.reshape(-1, 2)
    samples = np.unique(x)
    first = np.searchsorted(samples, x.min(axis=1))
    count = np.searchsorted(samples, x.max(axis=1), side="right") - first
    segment, sample = np.repeat(np.arange(len(x), dtype=np.intp), count), ragged_range(first, count)
    x, u = x[segment], u[segment]
    share = (samples[sample] - x[:, 0]) / np.where(x[:, 1] == x[:, 0], np.inf, x[:, 1] - x[:, 0])
    at = u[:, 0] + share * (u[:, 1] - u[:, 0])
    port, starboard = np.full(len(samples), -np.inf), np.full(len(samples), np.inf)
    np.maximum.at(port, sample, at)
    np.minimum.at(starboard, sample, at)
    return float(np.ptp(forward)), float((port - starboard).max())


def _shorten(triangles: Floats, exposed: Floats, longest: float) -> tuple[Floats, Floats]:
    """Cut triangles into strips that span at most `longest` in x, so that they follow a wave."""
    long = np.ptp(triangles[..., 0], axis=1) > longest
    by_x = np.argsort(triangles[long, :, 0], axis=1)
    aft, middle, forward = triangles[np.flatnonzero(long)[:, None], by_x].transpose(1, 0, 2)
    opposite = aft + (forward - aft) * ((middle - aft) / (forward - aft)[:, :1])[:, :1]
    # Each half has an apex, and a base that lies in one station.
    apex = np.concatenate([aft, forward])
    count = np.ceil(np.abs(np.tile(middle[:, 0], 2) - apex[:, 0]) / longest).clip(1).astype(np.intp)
    half = np.repeat(np.arange(len(apex), dtype=np.intp), count)
    strip = ragged_range(np.zeros_like(count), count)
    a, b, c, d = (
        apex[half] + ((strip + end) / count[half])[:, None] * (np.tile(base, (2, 1)) - apex)[half]
        for end, base in ((0, middle), (1, middle), (1, opposite), (0, opposite))
    )
    pieces = triangles[~long], np.stack([a, b, c], axis=1), np.stack([a, c, d], axis=1)
    shares = np.tile(exposed[long], 2)[half]
    return np.concatenate(pieces), np.concatenate([exposed[~long], shares, shares])
