"""A box-shaped boat for ISO 12217, with its righting levers found by clipping one section."""

from functools import cache

import numpy as np
from scipy.optimize import brentq
from shapely import affinity, box

from stability_wb.analyses.verdict import assess
from stability_wb.criteria.iso_12217.inputs import ConditionRole, MotorBoatInputs
from stability_wb.ship import Condition, Opening, Project, Shape, Ship, Weight, Windage

LENGTH, BEAM, DEPTH = 11.34, 3.39, 2.0
MASS, KG = 20.0, 1.1
DRAFT = MASS / 1.025 / LENGTH / BEAM
WEIGHT = 9810 * MASS
HULL = Shape(box=(0, LENGTH, -BEAM / 2, BEAM / 2, 0, DEPTH))


def vent(height=1.9, y=-1.0, **more):
    return Opening(**{"name": "Vent", "at": (4, y, height), "both_sides": True} | more)


def loading(name="Loaded", role=None, mass=MASS, kg=KG, tcg=0.0, windage=24.0):
    return Condition(
        name=name,
        weights=(Weight(name="Boat", mass=mass, cog=(LENGTH / 2, tcg, kg)),),
        windage=Windage(area=windage, lever=1.4),
        sections={"iso-12217": ConditionRole(role=role)} if role else {},
    )


def boat_project(rule_set, inputs, conditions, openings=None, hull=HULL):
    return Project(
        ship=Ship(hull=hull, openings=(vent(),) if openings is None else openings),
        conditions=conditions or (loading(),),
        criteria=(rule_set,),
        sections={rule_set: inputs} if inputs else {},
    )


def motor_boat(*conditions, openings=None, hull=HULL, **changes):
    stated = {"category": "B", "edition": 2002, "hull_length": LENGTH, "hull_beam": BEAM}
    inputs = MotorBoatInputs(**stated | {"crew_limit": 8, "kg_basis": "measured"} | changes)
    return boat_project("iso-12217-1", inputs, conditions, openings, hull)


def checks_of(project, index=0):
    """The checks of one condition, by the end of their ids."""
    return {check.id.split(".")[-1]: check for check in assess(project).conditions[index].checks}


@cache
def _afloat(heel, mass):
    section = affinity.rotate(box(-BEAM / 2, 0, BEAM / 2, DEPTH), -heel, origin=(0, 0))
    area = mass / 1.025 / LENGTH
    level = brentq(lambda z: (section & box(-9, -9, 9, z)).area - area, -5, 5, xtol=1e-12)
    return level, (section & box(-9, -9, 9, level)).centroid.x


def gz(heel, kg=KG, mass=MASS):
    return _afloat(heel, mass)[1] - kg * np.sin(np.radians(heel))


def immersion_angle(outboard, height):
    def freeboard(heel):
        angle = np.radians(heel)
        return height * np.cos(angle) - outboard * np.sin(angle) - _afloat(heel, MASS)[0]

    return brentq(freeboard, 0, 150, xtol=1e-6)
