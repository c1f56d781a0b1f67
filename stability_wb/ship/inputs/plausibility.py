"""Typed particulars and points that do not fit the hull, as after a slip of unit or digit."""

from collections.abc import Iterator

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.inputs import Point, entries
from stability_wb.common.text import Text
from stability_wb.ship.inputs.items import CrewPosition, Opening
from stability_wb.ship.inputs.ship import Ship

# The least and greatest share of the hull's extent. Overhangs, flare and deckhouses add to that.
_SHARES = {"length": (0.5, 1.1), "breadth": (0.6, 1.1), "depth": (0, 1.1), "full_draft": (0, 1)}


def is_astray(point: Point, bounds: Floats) -> bool:
    """Whether `point` is too far from a hull within `bounds` (2, 3) to be on board."""
    low, high = bounds
    length, breadth, height = high - low
    margin = np.array([length / 4, breadth, height])
    high = high + np.array([0, 0, 2 * length])  # a rig or a crane may be very tall
    return bool(((point < low - margin) | (point > high + margin)).any())


def misfits(ship: Ship, bounds: Floats) -> Iterator[Text]:
    """A warning for each, given the least and greatest x, y and z of the hull, (2, 3)."""
    length, breadth, _ = np.ptp(bounds, axis=0)
    top = bounds[1, 2]
    for (key, (least, most)), extent in zip(
        _SHARES.items(), (length, breadth, top, top), strict=True
    ):
        given = getattr(ship, key)
        if given is not None and not least * extent <= given <= most * extent:
            yield Text(
                "{label} is given as {given:g} m, but the hull measures {extent:.3f} m that way. "
                "The rules use the figure given: check it, and the hull's unit.",
                label=next(item.label for item in entries(Ship) if item.key == key),
                given=given,
                extent=extent,
            )
    points: tuple[Opening | CrewPosition, ...] = (*ship.openings, *ship.crew_positions)
    astray = [point.name for point in points if is_astray(point.at, bounds)]
    if astray:
        yield Text(
            "These points lie far outside the hull: {names}. Check that they are in metres, in "
            "the ship frame.",
            names=astray,
        )
