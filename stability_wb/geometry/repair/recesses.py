"""Hollows that the calculation fills with sea water, though the sea may never reach them."""

import numpy as np

from stability_wb.common.arrays import Floats, Mask
from stability_wb.common.text import Text
from stability_wb.geometry.findings import Finding, marks, position
from stability_wb.geometry.mesh.rays import clearance
from stability_wb.geometry.mesh.topology import Surface
from stability_wb.geometry.overlaps import Chords

_NOTABLE = 0.01  # share of the volume
_UNDER_ROOF = 0.9  # share of the way up to it


def could_hold_water(surface: Surface, chords: Chords) -> bool:
    """Whether the body has as much room within its sides and over its floor as plating has."""
    solid = chords.winding != 0
    floor = np.isfinite(clearance(surface.triangles, chords.middle[~solid], 2)[0])
    return bool(chords.volume[~solid] @ floor > chords.volume[solid].sum() / 2)


def _is_canopy(surface: Surface, points: Floats) -> Mask:
    """Whether points (n, 3) just under a roof are in the open on three sides, as under a T-top."""
    free = [np.isinf(clearance(surface.triangles, points, axis)) for axis in (0, 1)]
    return np.concatenate(free).sum(axis=0) >= 3


def recess_finding(name: str, surface: Surface, chords: Chords) -> Finding | None:
    """An error for a room inside the hull, and a warning for a deep well.

    A tunnel, a moonpool or the gap between two hulls is open below or at an end, and is neither.
    """
    solid = chords.winding != 0
    least = _NOTABLE * chords.volume[solid].sum()
    points, volume = chords.middle[~solid], chords.volume[~solid]
    if volume.sum() <= least:
        return None
    below, above = clearance(surface.triangles, points, 2)
    floor = np.isfinite(below)
    points, volume, above = points[floor], volume[floor], above[floor]
    roof = np.isfinite(above)
    roof[roof] = ~_is_canopy(surface, points[roof] + np.outer(_UNDER_ROOF * above[roof], [0, 0, 1]))
    held = np.isfinite(clearance(surface.triangles, points, 0)).all(axis=0)
    if volume @ (held & roof) > least:
        message = Text(
            "{name} has a cabin, a hold or another room of about {volume:.1f} m³ near {place}, "
            "which would count as flooded. Fill it in, or give the outer surface alone.",
            name=name,
            volume=volume @ (held & roof),
            place=position(points[held & roof]),
        )
        return Finding("room", "error", message, marks(points[held & roof]))
    deep = held & (points[:, 2] < np.average(chords.middle[solid, 2], weights=chords.volume[solid]))
    if volume @ deep > least / 2:
        message = Text(
            "The well near {place} counts as open to the sea wherever it lies below the waterline. "
            "If it stays dry, say so (--dry-wells, or Wells stay dry): its rim is then a "
            "flooding line.",
            place=position(points[deep]),
        )
        return Finding("well", "warning", message, marks(points[deep]))
    return None
