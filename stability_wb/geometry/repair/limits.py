"""The sizes by which a slit is told from a hole, a bulwark from a side, and plating from a hull."""

import numpy as np

from stability_wb.common.arrays import Floats

MOST_DOUBT = 2e-4  # share of the volume, for all guesses together: about a millimetre of GZ
# Mean thickness over the lesser of breadth and depth. Whole hulls lie between 0.3 and 0.9.
THIN = 0.12
SURELY_PLATING = 0.025
KEEL = 0.25  # share of the half-breadth by which a whole keel may reach across the centreplane
APPENDAGE = 0.1  # the most that a rudder or a fin holds, as a share of the hull above it

_SLIT = (1 / 150, 0.04, 0.04)  # of the length, breadth and depth
_BULWARK_HEIGHT = 1.5  # m
_BULWARK_SHARE = 0.3  # of the depth


def thinness(volume: float, area: float, bounds: Floats) -> float:
    """The mean thickness of a body over its least extent."""
    return float(2 * volume / area / np.ptp(bounds, axis=0).min())


def widest_slit(bounds: Floats) -> float:
    """The widest gap in a section that is bridged whatever its shape, in metres."""
    return float((np.ptp(bounds, axis=0) * _SLIT).min())


def bulwark_height(bounds: Floats) -> float:
    """The height above a deck beyond which a wall is the side of the hull, in metres."""
    return min(_BULWARK_HEIGHT, _BULWARK_SHARE * float(np.ptp(bounds[:, 2])))
