"""The outlines that a table of offsets gives, and the tests of their order."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import InputError, require_package
from stability_wb.common.text import Text
from stability_wb.geometry.files.lofting import (
    loft,
    loft_both_sides,
    with_mirror_image,
    without_repeats,
)

MAX_OFFSETS = 200_000
MOST_AT_A_STATION = 2000
NEGATIVE = Text("the half-breadth is negative. Give one side of the hull only.")


@dataclass(frozen=True)
class Offsets:
    """Sections (k, 3) in metres, aft to forward, each anticlockwise in (y, z).

    A `half` runs from the keel on the centreplane up the port side. A `demihull` is the whole of
    the port hull of two, and a `whole` has both sides.
    """

    sections: tuple[Floats, ...]
    notes: tuple[str, ...] = ()
    form: Literal["half", "demihull", "whole"] = "half"
    in_turn: bool = False  # each section has one point on each of the same lines
    doubts: tuple[str, ...] = ()  # on figures that may be mistyped

    def triangles(self) -> Floats:
        """Both sides, (n, 3, 3). The deck is open unless the sections close it."""
        if self.form == "half":
            return loft_both_sides(self.sections, in_turn=self.in_turn)
        one = loft(self.sections)
        return one if self.form == "whole" else with_mirror_image(one)


def check_size(offsets: int, at_a_station: int, source: str) -> None:
    """Refuse a table beyond the limits."""
    if offsets > MAX_OFFSETS or at_a_station > MOST_AT_A_STATION:
        raise InputError(
            Text(
                "{source} is beyond the limit of {limit} offsets, or {each} in a row or at a "
                "station. Give fewer.",
                source=source,
                limit=MAX_OFFSETS,
                each=MOST_AT_A_STATION,
            )
        )


def from_centreplane(points: Floats) -> Floats:
    """Points (k, 3) that start at the bottom, after one on the centreplane at that height."""
    return np.vstack([points[0] * (1, 0, 1), points])


def is_simple(points: Floats) -> bool:
    """Whether the outline (k, 3) keeps from crossing or retracing itself."""
    chain = without_repeats(points[:, 1:])
    return len(chain) < 3 or bool(require_package("shapely").LineString(chain).is_simple)


def is_in_order(section: Floats) -> bool:
    """Whether a half section (k, 3) runs from keel to deck as a ship's can."""
    return not (_zigzags(section) or _ends_astray(section))


def step_notes(positions: Floats) -> tuple[str, ...]:
    """A note on the stations that share their x with the next."""
    steps = positions[1:][np.diff(positions) == 0].tolist()
    note = Text("Two stations at one x were read as a step, at x = {x:g} m.", x=steps)
    return (note,) if steps else ()


def _zigzags(section: Floats) -> bool:
    """Whether the outline turns between up and down more often than tunnels and a deck explain."""
    rise = np.diff(section[:, 2])
    large = rise[np.abs(rise) > 0.25 * np.ptp(section[:, 2])]
    return bool(np.count_nonzero(np.diff(np.sign(large))) > 2)


def _ends_astray(section: Floats) -> bool:
    """Whether the outline ends low, comes back down the side with no deck, or crosses itself."""
    y, z = section[:, 1:].T
    drop = (z.max() - z[-1]) / (np.ptp(z) or 1)
    down_the_side = drop > 0.02 and y[-1] > 0.5 * y[z.argmax()]
    return bool(drop > 0.5 or down_the_side or (y.any() and not is_simple(section)))
