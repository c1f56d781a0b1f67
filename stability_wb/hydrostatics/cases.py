"""From the mass, density and wave that a user gives to what the solver takes."""

from collections.abc import Iterable

import numpy as np

from stability_wb.common.arrays import Floats, finite
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.geometry.body import Body
from stability_wb.geometry.station_spacing import gauss_stations, split_panels
from stability_wb.geometry.stations import Stations
from stability_wb.hydrostatics.solver import TOLERANCE
from stability_wb.hydrostatics.wave import Wave, too_short

_PANELS_PER_WAVE = 24
_MOST_WAVES_ALONG_HULL = 100
_DENSITY_RANGE = (0.4, 2.5)  # t/m3; a value outside it was given in another unit


def check_density(density: float) -> None:
    """Refuse a density in t/m3 that no water has."""
    low, high = _DENSITY_RANGE
    if not low <= finite(density, Text("The density")) <= high:
        raise InputError(
            Text(
                "The density of the water is {density:g} t/m³. Give it in t/m³, from {low:g} to "
                "{high:g}; sea water is 1.025.",
                density=density,
                low=low,
                high=high,
            )
        )


def displaced_volume(hull: Body, mass: float | Iterable[float], density: float) -> Floats:
    """Volume in m3 for each mass in tonnes, (masses,), provided that the hull can carry it."""
    check_density(density)
    masses = finite(mass, Text("The mass"), positive=True).ravel()
    capacity = hull.volume * density
    if masses.max() >= capacity * (1 - 2 * TOLERANCE):
        raise InputError(
            Text(
                'The mass is {mass:.6g} t, but "{name}" carries at most {capacity:.6g} t, when it '
                "is wholly under water. Reduce the mass, or check the hull's units.",
                mass=masses.max(),
                name=hull.name,
                capacity=capacity,
            )
        )
    return masses / density


def centre_of_gravity(cog: Iterable[float]) -> Floats:
    """x, y and z as an array, (3,)."""
    centre = finite(cog, Text("The centre of gravity"))
    if centre.shape != (3,):
        raise InputError(
            Text("The centre of gravity has {count} values. Give x, y and z.", count=centre.size)
        )
    return centre


def perpendiculars(hull: Body, length: float | None) -> tuple[float, float]:
    """x of the aft and forward perpendiculars; the hull's ends if `length` is not known."""
    if length is None:
        return float(hull.bounds[0, 0]), float(hull.bounds[1, 0])
    return 0.0, float(finite(length, Text("The length between perpendiculars"), positive=True))


def held_slope(hull: Body, trim: float | None, length: float | None) -> float | None:
    """The slope of the water plane for a fixed `trim` in metres upright; None for free trim."""
    if trim is None:
        return None
    aft, forward = perpendiculars(hull, length)
    return -float(finite(trim, Text("The trim"))) / (forward - aft)


def stations_for(hull: Body, wave: Wave | None) -> Stations:
    """The hull's stations, cut anew and closer where they are too far apart for `wave`."""
    if wave is None or np.diff(hull.panel_edges).max() <= wave.length / _PANELS_PER_WAVE:
        return hull.stations
    shortest = np.ptp(hull.bounds[:, 0]) / _MOST_WAVES_ALONG_HULL
    if wave.length < shortest:
        raise too_short(wave, shortest)
    return hull.cut(*gauss_stations(split_panels(hull.panel_edges, wave.length / _PANELS_PER_WAVE)))
