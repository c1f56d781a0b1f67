"""Wave and encounter periods by the rounded formulas of MSC.1/Circ.1228, 1.5 and 1.6.

Periods are in seconds and speeds in knots. Headings are in degrees: 0 is a head sea, 90 a sea from
starboard and 180 a following sea. Arguments broadcast.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.hydrostatics.section_table import sine_and_cosine

LENGTH_PER_PERIOD_SQUARED = 1.56  # m/s2
SPEED_PER_PERIOD = 3.0  # kn/s, of the crests

_KEEPING_PACE = 1e-9  # kn


@dataclass(frozen=True)
class WaveSolution:
    """A wave period that explains an observed encounter period."""

    period: float
    overtaking: bool  # the ship is faster than these waves


def wave_length(period: Any) -> Floats:
    """In metres."""
    return LENGTH_PER_PERIOD_SQUARED * np.square(period)


def period_of_length(length: Any) -> Floats:
    """The inverse of `wave_length`."""
    return np.sqrt(np.asarray(length) / LENGTH_PER_PERIOD_SQUARED)


def speed_into_waves(speed: Any, heading: Any) -> Floats:
    """The part of the ship's speed that is against the waves; negative in following seas."""
    return speed * sine_and_cosine(np.asarray(heading, dtype=float))[1]


def encounter_period(period: Any, speed: Any, heading: Any) -> Floats:
    """Negative where the ship overtakes the waves, and infinite where she keeps pace with them."""
    closing = SPEED_PER_PERIOD * np.asarray(period) + speed_into_waves(speed, heading)
    with np.errstate(divide="ignore"):
        passing = np.where(np.abs(closing) < _KEEPING_PACE, 0.0, closing)
        return SPEED_PER_PERIOD * np.square(period) / passing


def wave_periods(encounter: float, speed: float, heading: float) -> tuple[WaveSolution, ...]:
    """Every wave period that is met at intervals of `encounter`, the longest first.

    There is one in head and beam seas, and there are up to three with the sea abaft the beam.
    """
    lead = float(speed_into_waves(speed, heading)) / SPEED_PER_PERIOD
    found = []
    for signed in (encounter, -encounter):  # T^2 - signed T - signed lead = 0
        discriminant = signed**2 + 4 * signed * lead
        if discriminant >= 0:
            far = (signed + math.copysign(math.sqrt(discriminant), signed)) / 2
            roots = {far, -signed * lead / far} if discriminant else {far}
            found += [WaveSolution(root, signed < 0) for root in roots if root > 0]
    return tuple(sorted(found, key=lambda solution: -solution.period))
