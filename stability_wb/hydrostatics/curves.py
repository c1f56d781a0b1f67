"""GZ and KN at given heels."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from stability_wb.common.arrays import Floats, finite
from stability_wb.common.constants import SEA_WATER_DENSITY
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.geometry.body import Body
from stability_wb.hydrostatics.cases import (
    centre_of_gravity,
    displaced_volume,
    held_slope,
    stations_for,
)
from stability_wb.hydrostatics.flotation import Flotation
from stability_wb.hydrostatics.section_table import sine_and_cosine
from stability_wb.hydrostatics.solver import balance
from stability_wb.hydrostatics.wave import Wave


@dataclass(frozen=True, eq=False)
class RightingCurve:
    """One loading at each heel. Arrays are (heels,), in metres and degrees."""

    heel: Floats
    gz: Floats  # positive when it turns the ship towards port
    trim_angle: Floats  # by the stern
    gm: float  # upright, from the waterplane's inertia, whatever the heels
    flotation: Flotation  # one case by the heels


@dataclass(frozen=True, eq=False)
class CrossCurves:
    """KN about the keel point on the centreline: GZ = KN - KG sin(heel) + TCG cos(heel)."""

    mass: Floats  # (masses,), t
    heel: Floats  # (heels,), degrees
    kn: Floats  # (masses, heels), m
    lcg: Floats  # (masses,), m: where G was taken, which sets a free trim
    trim_angle: Floats | None = None  # (masses, heels), degrees by the stern


def gz_curve(
    hull: Body,
    mass: float,
    cog: Iterable[float],
    heels: Iterable[float],
    *,
    wave: Wave | None = None,
    trim: float | None = None,
    length: float | None = None,
    density: float = SEA_WATER_DENSITY,
    gaps: bool = False,
) -> RightingCurve:
    """GZ for `mass` in tonnes at `cog` (ship frame), at `heels` from -180 to 180 degrees.

    Trim is free unless `trim` holds its angle, given as metres by the stern over `length`, or over
    the hull's own length. A heel with no equilibrium raises `ConvergenceError`; with `gaps` its
    figures are NaN instead, unless that leaves none, or it is an upright that was not asked for.
    """
    angles = _heels(heels)
    volume, centre = displaced_volume(hull, [mass], density), centre_of_gravity(cog)
    stations, slope = stations_for(hull, wave), held_slope(hull, trim, length)
    waves = None if wave is None else [wave]
    solved = angles if 0 in angles else np.append(angles, 0.0)  # GM is that of the upright ship
    found = balance(stations, solved, volume, centre, waves, slope, gaps=gaps)
    gm = float(found.gm[0, np.argmax(solved == 0)])
    heeled = found.at_heels(np.arange(len(angles), dtype=np.intp))
    if np.isnan(heeled.gz).all() or (np.isnan(gm) and 0 not in angles):
        balance(stations, solved, volume, centre, waves, slope)  # which raises, and says why
    return RightingCurve(angles, heeled.gz[0], heeled.trim_angle[0], gm, heeled)


def cross_curves(
    hull: Body,
    masses: Iterable[float],
    heels: Iterable[float],
    *,
    lcg: float | Iterable[float] | None = None,
    kg: float = 0.0,
    initial_trim: float = 0.0,
    wave: Wave | None = None,
    trim: float | None = None,
    length: float | None = None,
    density: float = SEA_WATER_DENSITY,
    gaps: bool = False,
) -> CrossCurves:
    """KN at `masses` in t and `heels` in degrees; `trim`, `length`, `gaps` as for `gz_curve`.

    A free trim depends on where G is: at the height `kg` and at `lcg` (one, or one per mass).
    Without `lcg`, G is over the B of the upright hull in calm water at `initial_trim` metres.
    """
    angles = _heels(heels)
    tonnes = finite(masses, Text("The mass")).ravel()
    volume = displaced_volume(hull, tonnes, density)
    height = float(finite(kg, Text("The centre of gravity")))
    if lcg is None:
        slope = held_slope(hull, initial_trim, length)
        level = balance(hull.stations, [0.0], volume, slope=slope)
        x, _, z = level.buoyancy[:, 0].T
        along = x + level.slope[:, 0] * (z - height)
    else:
        given = finite(lcg, Text("The centre of gravity")).ravel()
        if len(given) not in (1, len(volume)):
            raise InputError(
                Text(
                    "There are {count} values of LCG. Give one, or one per mass.", count=len(given)
                )
            )
        along = np.broadcast_to(given, volume.shape)
    cog = np.stack(np.broadcast_arrays(along, 0.0, height), axis=-1)
    waves = None if wave is None else [wave]
    heeled = balance(
        stations_for(hull, wave),
        angles,
        volume,
        cog,
        waves,
        held_slope(hull, trim, length),
        gaps=gaps,
    )
    sin, _ = sine_and_cosine(angles)
    return CrossCurves(tonnes, angles, heeled.gz + height * sin, along, heeled.trim_angle)


def _heels(heels: Iterable[float]) -> Floats:
    angles = finite(heels, Text("The heel")).ravel()
    beyond = np.abs(angles) > 180
    if beyond.any():
        raise InputError(
            Text("The heel is {heel:g}°. Give heels from -180° to 180°.", heel=angles[beyond][0])
        )
    return angles
