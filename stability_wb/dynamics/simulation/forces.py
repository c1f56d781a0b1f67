"""The forces on the ship, each a function of time, position and velocity.

Positions are (3, runs): the height of G above still water in metres, roll to starboard and pitch
by the bow in radians. Forces are in kN and kN.m. A further force is one more such function.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.constants import GRAVITY
from stability_wb.dynamics.roll.damping import RollDamping
from stability_wb.dynamics.simulation.sections import SectionGrid

HEAVE, ROLL, PITCH = range(3)

Force = Callable[[float, Floats, Floats], Floats]
Signal = Callable[[float], np.ndarray | float]


@dataclass(frozen=True, eq=False)
class Buoyancy:
    """Weight, and hydrostatic pressure below the local surface on the hull where it now is.

    `surface(time)` is the elevation at each station, (runs, stations).
    """

    sections: SectionGrid
    mass: float  # t
    density: float  # t/m3
    surface: Signal = lambda time: 0.0

    def __call__(self, time: float, position: Floats, velocity: Floats) -> Floats:
        sin, cos = np.sin(position[PITCH]), np.cos(position[PITCH])
        levels = sin[:, None] * self.sections.x - position[HEAVE, :, None]
        levels += self.surface(time)
        levels /= cos[:, None]
        volume, moment_x, moment_u, moment_v = self.sections.immersed(position[ROLL], levels)
        lift = volume - self.mass / self.density
        pitching = -(moment_x * cos + moment_v * sin)
        return self.density * GRAVITY * np.array([lift, moment_u * cos, pitching])


@dataclass(frozen=True, eq=False)
class HeelingMoment:
    """A moment to starboard that depends on the heel alone, such as that of free surfaces."""

    heels: Floats  # rad, ascending
    moments: Floats

    def __call__(self, time: float, position: Floats, velocity: Floats) -> Floats:
        force = np.zeros(position.shape)
        force[ROLL] = np.interp(position[ROLL], self.heels, self.moments)
        return force


@dataclass(frozen=True, eq=False)
class RollDisturbance:
    """A moment (runs,) that depends on time alone."""

    moment: Signal

    def __call__(self, time: float, position: Floats, velocity: Floats) -> Floats:
        force = np.zeros(position.shape)
        force[ROLL] = self.moment(time)
        return force


@dataclass(frozen=True, eq=False)
class Damping:
    """Linear in heave and pitch. That of roll is given per unit of `roll_inertia`."""

    heave: float  # kN.s/m
    pitch: float  # kN.m.s
    roll: RollDamping
    roll_inertia: float  # t.m2

    def __call__(self, time: float, position: Floats, velocity: Floats) -> Floats:
        rate, roll = np.abs(velocity[ROLL]), self.roll
        force = velocity * [[-self.heave], [-self.roll_inertia], [-self.pitch]]
        force[ROLL] *= 2 * roll.linear + rate * (roll.quadratic + roll.cubic * rate)
        return force


@dataclass(frozen=True, eq=False)
class Equations:
    """Newton's law for each motion, with constant `inertia` (3,), the water's included."""

    inertia: Floats
    forces: Sequence[Force]

    def __call__(self, time: float, position: Floats, velocity: Floats) -> Floats:
        """The accelerations, (3, runs)."""
        total = np.zeros(position.shape)
        for force in self.forces:
            total += force(time, position, velocity)
        return total / self.inertia[:, None]
