"""A loaded ship as the inertia, buoyancy and damping of the simulation."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.constants import GRAVITY
from stability_wb.common.errors import ConvergenceError, InputError, require_package
from stability_wb.common.text import Text
from stability_wb.dynamics.roll.damping import DampingModel
from stability_wb.dynamics.roll.period import NaturalRoll, natural_roll
from stability_wb.dynamics.simulation.forces import (
    HEAVE,
    PITCH,
    Buoyancy,
    Damping,
    Equations,
    HeelingMoment,
)
from stability_wb.dynamics.simulation.sections import GREATEST_HEEL, SectionGrid
from stability_wb.geometry import Stations
from stability_wb.geometry.station_spacing import gauss_stations, split_panels
from stability_wb.hydrostatics import balance
from stability_wb.ship import LoadedShip

SHORTEST_WAVE = 0.1  # over the hull's length; the stations cannot follow shorter ones

_PANELS = 20  # of two stations; steps in the hull and the splitting of long panels add some
_LONGEST_PANEL = 0.65  # of the shortest wave
_LEAST_STEP, _MOST_STEPS = 0.05, 10  # a sudden change of section, over the greatest section
_CORRECTED_HEELS = np.arange(-GREATEST_HEEL, GREATEST_HEEL + 1, 2.5)
_AT_REST = 1e-8  # m/s2 or rad/s2


@dataclass(frozen=True)
class Coefficients:
    """What stands in for the radiation forces in heave and pitch."""

    added_mass: float = 1.0  # over the ship's mass
    added_inertia: float = 1.0  # over the ship's own in pitch
    pitch_gyradius: float = 0.25  # over L, of the ship alone
    heave_damping: float = 0.45  # over the critical damping
    pitch_damping: float = 0.45


@dataclass(frozen=True, eq=False)
class Vessel:
    """Arrays of three are for heave, roll and pitch, in tonnes, metres, kN and radians."""

    loaded: LoadedShip
    coefficients: Coefficients = Coefficients()

    @cached_property
    def roll(self) -> NaturalRoll:
        """The natural roll, which gives the inertia."""
        return natural_roll(self.loaded)

    @cached_property
    def roll_damping(self) -> DampingModel:
        """The condition's own, or Ikeda's."""
        return DampingModel.of(self.loaded, self.roll)

    @cached_property
    def inertia(self) -> Floats:
        """With that of the water."""
        mass, given = self.loaded.displacement, self.coefficients
        pitch = mass * (given.pitch_gyradius * self.loaded.length) ** 2 * (1 + given.added_inertia)
        return np.array([mass * (1 + given.added_mass), self.roll.inertia(mass), pitch])

    @cached_property
    def natural_periods(self) -> Floats:
        """In seconds, of each motion with the other two held and without damping."""
        loaded, upright = self.loaded, self.loaded.flotation([0.0])
        area, off_centre = upright.waterplane_area, upright.centre_of_flotation - upright.cog
        pitch = upright.volume * upright.gml + area * off_centre[..., 0] ** 2
        stiffness = np.array([area.item(), loaded.volume * loaded.gm, pitch.item()])
        return 2 * math.pi * np.sqrt(self.inertia / (loaded.density * GRAVITY * stiffness))

    @property
    def shortest_wave(self) -> float:
        """In metres."""
        return SHORTEST_WAVE * float(np.ptp(self.loaded.hull.bounds[:, 0]))

    @cached_property
    def stations(self) -> Stations:
        """Fewer than those of the hydrostatics: some of their panels joined, but not at steps."""
        hull = self.loaded.hull
        fine, areas = hull.panel_edges, hull.stations.areas
        beyond = np.searchsorted(hull.stations.x, fine[1:-1])
        change = np.abs(areas[beyond] - areas[beyond - 1]) / areas.max()
        largest = np.argsort(-change, kind="stable")[:_MOST_STEPS]
        spread = np.linspace(0, len(fine) - 1, _PANELS + 1).round().astype(np.intp)
        edges = fine[np.union1d(spread, 1 + largest[change[largest] > _LEAST_STEP])]
        return hull.cut(*gauss_stations(split_panels(edges, _LONGEST_PANEL * self.shortest_wave)))

    @cached_property
    def buoyancy(self) -> Buoyancy:
        """In calm water."""
        loaded = self.loaded
        sections = SectionGrid.of(self.stations, loaded.cog)
        return Buoyancy(sections, loaded.displacement, loaded.density)

    @cached_property
    def liquids(self) -> HeelingMoment:
        """What turns the solid GZ of `stations` into the condition's own corrected curve."""
        loaded = self.loaded
        solid = balance(self.stations, _CORRECTED_HEELS, loaded.volume, loaded.cog).gz[0]
        lost = solid - loaded.gz(_CORRECTED_HEELS)
        return HeelingMoment(np.radians(_CORRECTED_HEELS), loaded.displacement * GRAVITY * lost)

    def damping(self, speed: float) -> Damping:
        """At a speed in m/s."""
        critical = 4 * math.pi * self.inertia / self.natural_periods
        return Damping(
            self.coefficients.heave_damping * critical[HEAVE],
            self.coefficients.pitch_damping * critical[PITCH],
            self.roll_damping.fitted(speed),
            self.roll.inertia(self.loaded.displacement),
        )

    @cached_property
    def rest(self) -> Floats:
        """The position in calm water, with any list."""
        loaded = self.loaded
        if loaded.heel is None:
            raise InputError(Text('"{name}" capsizes in calm water. Lower G.', name=loaded.name))
        afloat = loaded.flotation([loaded.heel])
        height = afloat.earth(np.array([loaded.cog]))[0, 0, 0, 2]
        guess = np.array([height, math.radians(loaded.heel), math.atan(afloat.slope.item())])
        calm = Equations(self.inertia, (self.buoyancy, self.liquids))

        def residual(offset: Floats) -> Floats:
            return calm(0.0, (guess + offset)[:, None], np.zeros((3, 1)))[:, 0]

        root = require_package("scipy.optimize", "scipy").root
        found = root(residual, np.zeros(3), options={"eps": 1e-10, "xtol": 1e-12}).x
        if not np.abs(residual(found)).max() < _AT_REST:
            raise ConvergenceError(
                Text('The simulation finds no position of rest for "{name}".', name=loaded.name)
            )
        return guess + found
