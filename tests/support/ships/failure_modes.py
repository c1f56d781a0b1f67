"""Ships for the second-generation criteria."""

import numpy as np

from stability_wb.criteria.second_generation.inputs import Propeller, Resistance
from stability_wb.ship import (
    Condition,
    CrewPosition,
    Opening,
    Project,
    Shape,
    Ship,
    Weight,
    Windage,
)
from tests.support.ships import hulls
from tests.support.ships.barge import sections

_KNOTS = np.linspace(3, 33, 7)
RESISTANCE = Resistance(speed=tuple(_KNOTS), force=tuple(_KNOTS**2 + 0.002 * _KNOTS**4))
PROPELLER = Propeller(
    diameter=3,
    wake_fraction=0.2,
    thrust_deduction=0.15,
    advance_ratio=(0, 0.4, 0.8),
    thrust_coefficient=(0.42, 0.28, 0.1),
)


def afloat(project):
    return project.load(project.conditions[0])


def large_barge(*criteria, kg=7.0, fsm=0.0, to_port=0.0, inputs=(), ship=None, **condition):
    """The 100 x 20 x 10 m box of Marlantes, Kim and Hurt (2022) at 5 m, flooding at 40 degrees."""
    vent = Opening(name="Vent", at=(50, 10, 5 + 10 * np.tan(np.radians(40))), both_sides=True)
    particulars = {
        "hull": Shape(box=(0, 100, -10, 10, 0, 10)),
        "length": 100,
        "bilge": "sharp",
        "service_speed": 18,
        "openings": (vent,),
        "crew_positions": (CrewPosition(name="Bridge", at=(10, 0, 20)),),
    }
    weight = Weight(name="All", mass=10250, cog=(50, to_port, kg), fsm=fsm)
    condition = {"windage": Windage(area=1000, lever=7.5)} | condition
    return Project(
        ship=Ship(**particulars | (ship or {})),
        conditions=(Condition(name="Loaded", weights=(weight,), **condition),),
        criteria=criteria,
        sections=sections(*inputs),
    )


def flared(*criteria, kg, to_port=0.0, inputs=(), ship=None, **condition):
    """100 x 16 x 10 m at 5 m: a box for the middle half, and ends of half breadth 2 + 0.6 z.

    She displaces 5750 m3, with KB = 60/23 m and KM = 6.30 m.
    """
    end, middle = [(-2, 0), (2, 0), (8, 10), (-8, 10)], hulls.rectangle(-8, 8, 0, 10)
    triangles = hulls.loft([0, 25, 25, 75, 75, 100], [end, end, middle, middle, end, end])
    particulars = {
        "hull": Shape.of(triangles),
        "length": 100,
        "breadth": 16,
        "depth": 10,
        "bilge": "round",
        "service_speed": 16,
    }
    weight = Weight(name="All", mass=1.025 * 5750, cog=(50, to_port, kg))
    return Project(
        ship=Ship(**particulars | (ship or {})),
        conditions=(Condition(name="Loaded", weights=(weight,), **condition),),
        criteria=criteria,
        sections=sections(*inputs),
    )


def flared_inertia(draft):
    """Of that hull's level waterplane, in m4."""
    return 50 * (16**3 + (4 + 1.2 * draft) ** 3) / 12
