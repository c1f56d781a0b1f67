"""Roll damping by the simplified Ikeda method (Kawahara, Maekawa and Ikeda, 2009), with lift.

Outside its range a parameter is held at the nearest limit, in the regressions only: friction, lift
and the scale of the result keep the true dimensions.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.constants import GRAVITY, SEA_WATER_DENSITY
from stability_wb.common.text import Text
from stability_wb.dynamics.roll.ikeda_waves import wave_making

VISCOSITY = 1.14e-6  # m2/s
RANGES = {
    "CB": (0.5, 0.85),
    "B/d": (2.5, 4.5),
    "OG/d": (-1.5, 0.2),  # positive with G below the waterline
    "CM": (0.9, 0.99),
    "ω√(B/2g)": (0.0, 1.0),
    "bBK/B": (0.01, 0.06),
    "lBK/L": (0.05, 0.4),
}


@dataclass(frozen=True)
class Parameter:
    """One argument of the regressions, and the range that they were fitted over."""

    symbol: str
    value: float
    low: float
    high: float

    @property
    def used(self) -> float:
        """The value, held within the range."""
        return min(max(self.value, self.low), self.high)

    @property
    def clamped(self) -> bool:
        """Whether the value lies outside the range by more than rounding."""
        return not math.isclose(self.value, self.used, rel_tol=1e-6)


@dataclass(frozen=True)
class DampingParts:
    """Equivalent linear damping as B44 sqrt(B / 2g) / (rho V B^2), in the shape of the request."""

    friction: Floats
    waves: Floats
    eddies: Floats
    bilge_keels: Floats
    lift: Floats

    @property
    def total(self) -> Floats:
        """The five together."""
        return self.friction + self.waves + self.eddies + self.bilge_keels + self.lift


@dataclass(frozen=True, kw_only=True)
class Ikeda:
    """A hull rolling at `frequency` rad/s. Lengths are in metres; the bilge keel is one side's."""

    length: float
    breadth: float
    draft: float
    block_coefficient: float
    midship_coefficient: float
    kg: float
    frequency: float
    keel_length: float = 0.0
    keel_breadth: float = 0.0
    density: float = SEA_WATER_DENSITY

    @cached_property
    def parameters(self) -> tuple[Parameter, ...]:
        """The arguments of the regressions; those of the bilge keels only if there are any."""
        values = [
            self.block_coefficient,
            self.breadth / self.draft,
            self._depth_of_g,
            self.midship_coefficient,
            self.frequency * self._time_scale,
        ]
        if self.keel_length and self.keel_breadth:
            values += [self.keel_breadth / self.breadth, self.keel_length / self.length]
        return tuple(
            Parameter(symbol, value, *limits)
            for (symbol, limits), value in zip(RANGES.items(), values, strict=False)
        )

    @property
    def warnings(self) -> tuple[str, ...]:
        """Every clamp, and every part that was set to zero."""
        found = []
        clamps = [
            Text("{symbol} = {value:.4g} as {used:g}", symbol=p.symbol, value=p.value, used=p.used)
            for p in self.parameters
            if p.clamped
        ]
        if clamps:
            found.append(
                Text(
                    "The hull is outside the range of the simplified Ikeda roll damping, which "
                    "takes {clamps}. Give roll_damping if it is known.",
                    clamps=clamps,
                )
            )
        if any(keel.clamped and keel.used > keel.value for keel in self.parameters[5:]):
            found.append(
                Text(
                    "The bilge keels are smaller than any in the simplified Ikeda method, so their "
                    "roll damping is overstated."
                )
            )
        if self._eddy_factor < 0:
            found.append(Text("Ikeda's eddy damping is negative for this hull and is taken as 0."))
        if self._wave_making < 0:
            found.append(Text("Ikeda's wave damping is negative for this hull and is taken as 0."))
        return tuple(found)

    def parts(self, amplitude: Any, speed: Any = 0.0) -> DampingParts:
        """Each part at roll amplitudes in degrees and speeds in m/s, which broadcast."""
        degrees, speeds = np.broadcast_arrays(np.asarray(amplitude, float), speed)
        *_, frequency = self._used[:5]
        eddies = 4 / (3 * np.pi) * frequency * np.radians(degrees) * max(self._eddy_factor, 0.0)
        return DampingParts(
            friction=np.full(degrees.shape, self._friction / self._scale),
            waves=np.full(degrees.shape, max(self._wave_making, 0.0)),
            eddies=eddies,
            bilge_keels=self._bilge_keels(degrees),
            lift=self._lift_per_speed * speeds / self._scale,
        )

    def damping(self, amplitude: Any, speed: Any = 0.0) -> Floats:
        """B44 in kN.m.s/rad, at roll amplitudes in degrees and speeds in m/s."""
        return self.parts(amplitude, speed).total * self._scale

    @property
    def _used(self) -> list[float]:
        return [parameter.used for parameter in self.parameters]

    @property
    def _depth_of_g(self) -> float:
        return 1 - self.kg / self.draft

    @property
    def _time_scale(self) -> float:
        return math.sqrt(self.breadth / (2 * GRAVITY))

    @property
    def _scale(self) -> float:
        volume = self.block_coefficient * self.length * self.breadth * self.draft
        return self.density * volume * self.breadth**2 / self._time_scale

    @property
    def _friction(self) -> float:
        """The amplitude cancels, since the friction coefficient is inversely proportional to it."""
        block, draft = self.block_coefficient, self.draft
        girth = (0.887 + 0.145 * block) * (1.7 + block * self.breadth / draft)
        radius = draft * (girth - 2 * self._depth_of_g) / math.pi
        surface = self.length * (1.75 * draft + block * self.breadth)
        drag = 1.328 * math.sqrt(2 * math.pi * VISCOSITY / (3.22 * self.frequency))
        return 4 / (3 * math.pi) * self.density * surface * radius**2 * self.frequency * drag

    @cached_property
    def _wave_making(self) -> float:
        block, ratio, depth, midship, frequency = self._used[:5]
        return wave_making(ratio, block, midship, 1 - depth, frequency)

    @cached_property
    def _eddy_factor(self) -> float:
        block, ratio, depth, midship, _ = self._used[:5]
        size = (0.0155 - 0.0182 * block) * (ratio - 1.8) ** 3
        size += float(np.polyval((-79.414, 215.695, -215.883, 93.894, -14.848), block))
        e1 = (3.98 * block - 5.1525) * (1.6 - 0.2 * ratio) * depth
        e1 *= (0.9717 * block**2 - 1.55 * block + 0.723) * depth + 0.04567 * block + 0.9408
        e2 = (0.25 * depth + 0.95) * depth + np.polyval((-219.2, 443.7, -283.3, 59.6), block)
        e3 = (46.5 - 15 * ratio) * block + 11.2 * ratio - 28.6
        return float(size * math.exp(e1 + e2 * midship**e3) / (block * ratio**3))

    def _bilge_keels(self, degrees: Floats) -> Floats:
        block, ratio, depth, midship, frequency, *keel = self._used
        if not keel:
            return np.zeros(degrees.shape)
        width, span = keel
        g1 = (0.3907 - 0.3651 * block) * (ratio - 2.83) ** 2 - 2.21 * block + 2.632
        g2 = np.polyval((0.00255, 0.122, 0.4794), degrees)
        g3 = -(0.8913 * width + 0.0733) * width * span**2
        g3 += (5.2857 * width**2 - 0.01185 * width + 0.00189) * span
        n1 = 5 * width + 0.3 * ratio - 0.2 * span + np.polyval((0.00125, -0.0425, -1.86), degrees)
        n2 = 1.2 * block - 15 * width - 0.1 * ratio + np.polyval((-0.0657, 0.0586, 1.6164), depth)
        return g1 * g2 * g3 * np.exp(n1 * depth + n2 * midship ** (2.5 * depth + 15.75)) * frequency

    @property
    def _lift_per_speed(self) -> float:
        length, draft, midship = self.length, self.draft, self.midship_coefficient
        kappa = 0.0 if midship <= 0.92 else 0.1 if midship <= 0.97 else 0.3
        slope = 2 * math.pi * draft / length + kappa * (4.1 * self.breadth / length - 0.045)
        inflow, arm, below = 0.3 * draft, 0.5 * draft, self._depth_of_g * draft
        arms = inflow * arm - 1.4 * below * inflow + 0.7 * below**2
        return 0.5 * self.density * length * draft * slope * arms
