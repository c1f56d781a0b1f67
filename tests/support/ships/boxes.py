"""A box that floats without trim, worked out by clipping rectangles. It uses no product code.

Heel, y and GZ are positive towards one side of the ship. A test says which side that is, so one
calculation serves for port and for starboard. The units are metres, tonnes and degrees.
"""

import math
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
import pytest
from scipy.optimize import brentq, minimize_scalar

DENSITY = 1.025
# `y` turns a distance towards that side into the product's y, which is positive to port.
to_each_side = pytest.mark.parametrize("y", [1, -1], ids=["port", "starboard"])


class Block(NamedTuple):
    """A part of the box, centred amidships."""

    length: float
    y: tuple[float, float]
    z: tuple[float, float]
    permeability: float = 1.0


def turned(y, z, heel):
    """A point of the section, as its distance across and its height."""
    sin, cos = math.sin(math.radians(heel)), math.cos(math.radians(heel))
    return y * cos + z * sin, z * cos - y * sin


def below(blocks, heel, level):
    """The volume of the blocks below `level`, and its moment across."""
    volume = moment = 0.0
    for length, (y0, y1), (z0, z1), permeability in blocks:
        corners = [turned(y, z, heel) for y, z in ((y0, z0), (y1, z0), (y1, z1), (y0, z1))]
        wet = []
        for (a, b), (c, d) in zip(corners, corners[1:] + corners[:1], strict=True):
            if b < level:
                wet.append((a, b))
            if (b < level) != (d < level):
                wet.append((a + (c - a) * (level - b) / (d - b), level))
        for (a, b), (c, d) in zip(wet, wet[1:] + wet[:1], strict=True):
            triangle = length * permeability * (a * d - c * b) / 2
            volume, moment = volume + triangle, moment + triangle * (a + c) / 3
    return volume, moment


@cache
def filled(blocks, heel, volume):
    """The level of `volume` in the blocks, and its moment across."""
    level = brentq(lambda at: below(blocks, heel, at)[0] - volume, -30, 30, xtol=1e-12)
    return level, below(blocks, heel, level)[1]


def first_rise(function, start=0.0, end=180.0):
    """The first heel after `start` at which `function` becomes positive, or else `end`."""
    for low in np.arange(start + 1e-4, end - 1, 1.0).tolist():
        if function(low + 1) > 0:
            return brentq(function, low, low + 1) if function(low) < 0 else start
    return end


@dataclass(frozen=True)
class Box:
    hull: Block
    mass: float
    kg: float
    tcg: float = 0.0
    vent: tuple[float, float] = (0.0, 99.0)  # y and z of her one unprotected opening
    holed: tuple[Block, ...] = ()  # open to the sea
    water: tuple[tuple[tuple[Block, ...], float], ...] = ()  # blocks with one surface, and m3

    def mirrored(self):
        """The same ship, with heel measured towards her other side."""

        def across(blocks):
            return tuple(each._replace(y=(-each.y[1], -each.y[0])) for each in blocks)

        water = tuple((across(blocks), volume) for blocks, volume in self.water)
        vent = -self.vent[0], self.vent[1]
        return replace(self, tcg=-self.tcg, vent=vent, holed=across(self.holed), water=water)

    def afloat(self, heel):
        """The level of the sea, and the moment of her buoyancy across."""
        lost = (each._replace(length=-each.length) for each in self.holed)
        volume = self.mass / DENSITY + sum(volume for _, volume in self.water)
        return filled((self.hull, *lost), heel, volume)

    def gz(self, heel):
        """The righting moment over her mass without the floodwater."""
        water = sum(filled(blocks, heel, volume)[1] for blocks, volume in self.water)
        buoyancy = DENSITY * (self.afloat(heel)[1] - water) / self.mass
        return buoyancy - turned(self.tcg, self.kg, heel)[0]

    def height(self, y, z, heel):
        """Of a point above the sea."""
        return turned(y, z, heel)[1] - self.afloat(heel)[0]

    def heel_under(self, lever):
        """`lever` is a function of heel. The result is negative if she still lies the other way."""
        if self.gz(0) - lever(0) > 1e-9:
            return -first_rise(lambda heel: lever(-heel) - self.gz(-heel))
        return first_rise(lambda heel: self.gz(heel) - lever(heel))

    @property
    def gm(self):
        return (self.gz(0.01) - self.gz(-0.01)) / math.radians(0.02)

    @cached_property
    def heel(self):
        return self.heel_under(lambda _: 0.0)

    @cached_property
    def vanishing(self):
        return first_rise(lambda heel: -self.gz(heel), self.heel)

    @cached_property
    def flooding(self):
        return first_rise(lambda heel: -self.height(*self.vent, heel), self.heel)

    @property
    def end(self):
        """Of her range of stability."""
        return min(self.vanishing, self.flooding)

    def peak(self, end=180.0):
        """The heel of the greatest GZ within her range, and before `end`."""
        end = min(end, self.end)
        best = max(np.linspace(self.heel, end, 31).tolist(), key=self.gz)
        step = (end - self.heel) / 30
        around = max(best - step, self.heel), min(best + step, end)
        return minimize_scalar(lambda heel: -self.gz(heel), bounds=around, method="bounded").x

    def area(self, start, end):
        """Under GZ, in m.rad, by Simpson's rule."""
        levers = [self.gz(heel) for heel in np.linspace(start, end, 121).tolist()]
        return math.radians(end - start) / 360 * (np.array([1, *[4, 2] * 59, 4, 1]) @ levers)

    def sides(self):
        """To the side of her list, or to both sides if the list is under one degree."""
        return [each for each in (self, self.mirrored()) if each.heel > -1]

    def stages(self, common_surface):
        """Five stages of flooding. Stage k holds k/6 of the final floodwater, as a weight."""
        groups = [self.holed] if common_surface else [(each,) for each in self.holed]
        final = {group: below(group, self.heel, self.afloat(self.heel)[0])[0] for group in groups}
        return [
            replace(self, holed=(), water=tuple((each, final[each] * k / 6) for each in groups))
            for k in range(1, 6)
        ]
