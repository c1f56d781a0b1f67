"""MSC.1/Circ.1627, 4.5.6: the speeds and headings that each mode's level 2 results rule out.

Speeds (n,) are in knots, from zero to the service speed. Headings (m,) are in degrees, from 0 in
a head sea to 180. A mode's zone broadcasts to (n, m, heights, periods).
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from stability_wb.analyses.operational_measures.cut_off import acceleration_model
from stability_wb.common.arrays import Floats, Mask
from stability_wb.common.constants import KNOT
from stability_wb.common.errors import ConvergenceError
from stability_wb.common.progress import steps
from stability_wb.common.text import Text
from stability_wb.criteria.second_generation.acceleration import places
from stability_wb.criteria.second_generation.calculations.acceleration import FAILURE_ACCELERATION
from stability_wb.criteria.second_generation.calculations.parametric_roll import ParametricRoll
from stability_wb.criteria.second_generation.calculations.powering import Powering
from stability_wb.criteria.second_generation.calculations.pure_loss import PureLoss
from stability_wb.criteria.second_generation.calculations.surf_riding import SurfRiding
from stability_wb.criteria.second_generation.parametric_roll import cannot_roll
from stability_wb.dynamics.seas.encounter import speed_into_waves, wave_length
from stability_wb.dynamics.seas.scatter import ScatterTable
from stability_wb.dynamics.seas.spectra import MEAN_PERIOD_RATIO
from stability_wb.ship import LoadedShip, MissingInput, Project

ACCELERATION_INDEX = 1e-6
PURE_LOSS_SPEED = 0.752  # m/s over the root of L
SURF_RIDING_INDEX = 0.005
SURF_RIDING_SPEED = 0.94  # m/s over the root of L; this and the next three are for option 1
SURF_RIDING_SECTOR = 45.0  # degrees
SURF_RIDING_WAVE_LENGTH = 0.8  # over L
SURF_RIDING_WAVE_HEIGHT = 0.04  # over L

_ROLLED_SPEEDS = 25
_CLOSING_SPEEDS = 33
_OBLIQUE = 45.0  # degrees: any heading with both a sine and a cosine would do


@dataclass(frozen=True)
class Avoidance:
    """`zone(table, speeds, headings)` is true where the ship should not sail."""

    zone: Callable[[ScatterTable, Floats, Floats], Mask]
    rule: str
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def _acceleration(loaded: LoadedShip, project: Project, area: ScatterTable) -> Avoidance:
    in_area, positions = acceleration_model(loaded, project, area), places(loaded)
    low, high = in_area.band
    if low >= high:
        raise ConvergenceError(Text("The roll period leaves no wave frequencies to sum over."))
    allowed = FAILURE_ACCELERATION / math.sqrt(-2 * math.log(ACCELERATION_INDEX))
    closing = np.linspace(-1, 1, _CLOSING_SPEEDS) * max(loaded.service_speed, 1.0)
    cos, sin = math.cos(math.radians(_OBLIQUE)), math.sin(math.radians(_OBLIQUE))

    def zone(table: ScatterTable, speeds: Floats, headings: Floats) -> Mask:
        # But for the sine of the heading, only the speed into the waves counts.
        ship = in_area if table is area else acceleration_model(loaded, project, table)
        by_speed = [
            np.max([ship.deviation(place, speed / cos, _OBLIQUE) for place in positions], axis=0)
            for speed in steps(closing.tolist())
        ]
        at = speed_into_waves(speeds[:, None], headings)
        deviation = np.apply_along_axis(lambda row: np.interp(at, closing, row), 0, by_speed)
        return deviation * (np.sin(np.radians(headings)) / sin)[:, None, None] > allowed

    rule = Text("where more than one roll in a million would exceed 9.81 m/s² at a crew position")
    motion, damping = in_area.motion, in_area.damping
    assumed = (*motion.roll.assumptions, *damping.assumptions)
    return Avoidance(zone, rule, assumed, (*damping.warnings, *motion.strips.warnings))


def _pure_loss(loaded: LoadedShip, project: Project, area: ScatterTable) -> Avoidance:
    ship, least = PureLoss.of(loaded), PURE_LOSS_SPEED * math.sqrt(loaded.length) / KNOT

    def zone(table: ScatterTable, speeds: Floats, headings: Floats) -> Mask:
        short_range, heeled = ship.short_term(table, loaded.service_speed)
        return _sector(speeds >= least, headings >= 90) & (short_range | heeled)

    rule = Text(
        "{speed:.1f} kn and more in following to beam seas, in the sea states that fail level 2",
        speed=least,
    )
    return Avoidance(zone, rule, loaded.assumed("length"))


def _parametric_roll(loaded: LoadedShip, project: Project, area: ScatterTable) -> Avoidance:
    if reason := cannot_roll(loaded):
        raise ConvergenceError(reason)
    rolled = np.unique(np.linspace(0, loaded.service_speed, _ROLLED_SPEEDS))
    ship = ParametricRoll.at(loaded, np.tile(rolled, 2), np.repeat([True, False], len(rolled)))

    def zone(table: ScatterTable, speeds: Floats, headings: Floats) -> Mask:
        following, head = np.split(ship.short_term(table), 2)
        # An amplitude can jump between two speeds, so the worse of them counts.
        place = np.interp(speeds, rolled, np.arange(len(rolled), dtype=np.intp)).round(9)
        fails = (following | head)[:, None]
        return fails[np.floor(place).astype(np.intp)] | fails[np.ceil(place).astype(np.intp)]

    rule = Text("at every heading, the speeds at which the roll of check C2 exceeds 25°")
    assumed = (*ship.roll.assumptions, *ship.damping.assumptions)
    return Avoidance(zone, rule, assumed, ship.damping.warnings)


def _surf_riding(loaded: LoadedShip, project: Project, area: ScatterTable) -> Avoidance:
    try:
        powering = Powering.of(loaded, project)
        ship = SurfRiding.of(loaded, powering)
    except MissingInput as lack:
        return _surf_riding_by_length(loaded, lack.message)
    least = float(ship.critical_speeds.min())

    def zone(table: ScatterTable, speeds: Floats, headings: Floats) -> Mask:
        captured = ship.short_term(table, loaded.service_speed) > SURF_RIDING_INDEX
        return _sector(speeds >= least, headings >= 90) & captured

    rule = Text(
        "{speed:.1f} kn, the least critical speed, and more in following to beam seas, where the "
        "short-term index at the service speed exceeds 0.005",
        speed=least,
    )
    return Avoidance(zone, rule, loaded.assumed("length"), powering.warnings)


def _surf_riding_by_length(loaded: LoadedShip, cause: str) -> Avoidance:
    length = loaded.length
    least = SURF_RIDING_SPEED * math.sqrt(length) / KNOT

    def zone(table: ScatterTable, speeds: Floats, headings: Floats) -> Mask:
        long = wave_length(MEAN_PERIOD_RATIO * table.periods) > SURF_RIDING_WAVE_LENGTH * length
        high = table.heights[:, None] > SURF_RIDING_WAVE_HEIGHT * length
        return _sector(speeds >= least, headings >= 180 - SURF_RIDING_SECTOR) & long & high

    rule = Text(
        "{speed:.1f} kn and more within 45° of a following sea, in waves longer than 0.8 L and "
        "higher than 0.04 L",
        speed=least,
    )
    instead = Text("Surf-riding goes by the ship's length, not by level 2. {cause}", cause=cause)
    return Avoidance(zone, rule, (*loaded.assumed("length"), instead))


def _sector(speeds: Mask, headings: Mask) -> Mask:
    return np.outer(speeds, headings)[..., None, None]


AVOIDANCES: dict[str, Callable[[LoadedShip, Project, ScatterTable], Avoidance]] = {
    "acceleration": _acceleration,
    "pure-loss": _pure_loss,
    "parametric-roll": _parametric_roll,
    "surf-riding": _surf_riding,
}
