"""The sizes of a ship, as yardsticks for the ranges that her inputs declare."""

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.constants import SEA_WATER_DENSITY
from stability_wb.common.text import Text
from stability_wb.ship.inputs.plausibility import Yardstick
from stability_wb.ship.inputs.ship import Ship

_UNDER_THE_HULL = 0.25  # share of its height, for a keel that is not modelled
_UNDER_A_SAILING_HULL = 2.0
_LEAST_HEADROOM = 2.0  # m that an air pipe may stand above the model
_TALLEST_RIG = 2.5  # lengths


def hull_sizes(ship: Ship, bounds: Floats, top: float, deck: float) -> dict[str, Yardstick]:
    """Of a hull within `bounds` (2, 3), whose deck is at z = `deck` or higher.

    `top` is the greatest z of the hull and the superstructure.
    """
    (aft, starboard, keel), (forward, port, high) = bounds.tolist()
    length, breadth, height = np.ptp(bounds, axis=0).tolist()
    along = Text("the hull lies between x = {low:.2f} and {high:.2f} m", low=aft, high=forward)
    across = Text("the hull lies between y = {low:.2f} and {high:.2f} m", low=starboard, high=port)
    up = Text("the hull lies between z = {low:.2f} and {high:.2f} m", low=keel, high=high)
    whole = Text("the hull and the superstructure reach up to z = {top:.2f} m", top=top)
    under = _UNDER_A_SAILING_HULL if ship.type == "sailing-boat" else _UNDER_THE_HULL
    return _by_dimensions(length, breadth, height) | {
        "x": Yardstick(length, along, aft),
        "y": Yardstick(breadth, across, starboard),
        "z": Yardstick(height, up, keel),
        "below": Yardstick(height, up, keel - under * height),
        "above": Yardstick(top - keel + max(height, _LEAST_HEADROOM), whole, keel),
        "rig": Yardstick(top - keel + _TALLEST_RIG * length, whole, keel),
        "deck": Yardstick(
            deck - keel, Text("the deck is at z = {z:.2f} m or higher", z=deck), keel
        ),
        "hull-length": Yardstick(length, Text("the hull is {size:.2f} m long", size=length)),
        "hull-breadth": Yardstick(breadth, Text("the hull is {size:.2f} m wide", size=breadth)),
        "hull-height": Yardstick(max(high, height), up),
    }


def stated_sizes(ship: Ship) -> dict[str, Yardstick]:
    """Of a ship with no model, where her length and breadth are given."""
    if ship.length is None or ship.breadth is None:
        return {}
    return _by_dimensions(ship.length, ship.breadth, ship.depth or ship.breadth)


def _by_dimensions(length: float, breadth: float, height: float) -> dict[str, Yardstick]:
    words = Text(
        "the hull measures {length:.2f} × {breadth:.2f} × {height:.2f} m",
        length=length,
        breadth=breadth,
        height=height,
    )
    size, volume = max(length, breadth, height), length * breadth * height
    mass = SEA_WATER_DENSITY * volume
    sizes = {
        "length": length,
        "breadth": breadth,
        "height": height,
        "size": size,
        "area": size**2,
        "volume": volume,
        "inertia": size * max(breadth, height) ** 3,
        "mass": mass,
        "moment": mass * breadth,
        "bending": mass * length,
    }
    return {name: Yardstick(value, words) for name, value in sizes.items()}
