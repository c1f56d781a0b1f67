"""Recognising a hull that is modelled as its plating, and taking off the inner skin."""

import numpy as np

from stability_wb.common.arrays import Floats, Mask
from stability_wb.geometry.mesh.rays import clearance
from stability_wb.geometry.mesh.skin import Skin, off_faces
from stability_wb.geometry.mesh.topology import by_area, extent

# Mean thickness over the lesser of breadth and depth. Whole hulls lie between 0.3 and 0.9.
THIN = 0.12
SURELY_PLATING = 0.025

_INNER_SHARE = 0.25  # of the area
_SAMPLES = 400


def thinness(volume: float, area: float, bounds: Floats) -> float:
    """The mean thickness of a body over its least extent."""
    return float(2 * volume / area / np.ptp(bounds, axis=0).min())


def outer_plating(skin: Skin, volume: float) -> Floats | None:
    """The triangles of a thin body that do not face its inside; None if it has no inside."""
    triangles, area = skin.triangles, skin.area
    thin = thinness(volume, area, extent(triangles))
    if thin > THIN:
        return None
    off = 0.2 * volume / area
    chosen, weight = by_area(triangles, _SAMPLES)
    points = off_faces(triangles[chosen], off)
    inner = _held(triangles, points)
    if thin > SURELY_PLATING:  # a dock is open at its ends
        inner &= np.isfinite(clearance(triangles, points, 0)).all(axis=0)
    if weight @ inner < _INNER_SHARE * weight.sum():
        return None
    return triangles[~_held(triangles, off_faces(triangles, off))]


def _held(triangles: Floats, points: Floats) -> Mask:
    """Which points have the body below them and on both sides."""
    below, beside = clearance(triangles, points, 2)[0], clearance(triangles, points, 1)
    return np.isfinite(below) & np.isfinite(beside).all(axis=0)
