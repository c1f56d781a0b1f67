"""A 60 x 12 x 8 m box at 4 m draught, whose GZ is known in closed form, and booklet conditions."""

import math
from dataclasses import replace

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq

from stability_wb.analyses.verdict import assess
from stability_wb.common.inputs import section_of
from stability_wb.ship import Condition, Opening, Project, Shape, Ship, Tabulated, Weight, Windage

MASS = 2952.0
DECK_EDGE = math.degrees(math.atan(4 / 6))
WINDAGE = Windage(area=480, lever=6)
SHIP = Ship(hull=Shape(box=(0, 60, -6, 6, 0, 8)), length=60, bilge="sharp", service_speed=10)


def gz(heel, kg=4.2, to_starboard=0.0):
    """Every waterline passes through the box's centre, so it is wall-sided on bottom or side."""
    angle = math.radians(abs(heel))
    if abs(heel) <= DECK_EDGE:
        about_centre = math.sin(angle) * (3 * (1 + math.tan(angle) ** 2 / 2) - 2)
    else:
        about_centre = math.cos(angle) * (3 - 8 / 9 * (1 + 0.5 / math.tan(angle) ** 2))
    about_centre += (4 - kg) * math.sin(angle)
    return math.copysign(1, heel) * about_centre - to_starboard * math.cos(angle)


def area(lever, start, end):
    """Under a function of heel in degrees, in m.rad."""
    knuckles = [heel for heel in (-DECK_EDGE, DECK_EDGE) if start < heel < end]
    return math.radians(quad(lever, start, end, points=knuckles or None)[0])


def root(function, low, high):
    return brentq(function, low, high, xtol=1e-10)


def cos(heel):
    return math.cos(math.radians(heel))


def vent(angle):
    """An opening at the starboard side that goes under at `angle`."""
    return Opening(name="Vent", at=(30, -6, 4 + 6 * math.tan(math.radians(angle))))


def sections(*records):
    found = {}
    for record in records:
        declared = section_of(type(record))
        found[declared.key] = (*found.get(declared.key, ()), record) if declared.many else record
    return found


def barge(*criteria, kg=4.2, to_starboard=0.0, mass=MASS, inputs=(), ship=None, **condition):
    """The barge as a project. `inputs` are records of its sections, `ship` changes the ship."""
    weight = Weight(name="All", mass=mass, cog=(30, -to_starboard, kg))
    loading = Condition(name="Loaded", weights=(weight,), **{"windage": WINDAGE} | condition)
    return Project(
        ship=replace(SHIP, **ship or {}),
        conditions=(loading,),
        criteria=criteria,
        sections=sections(*inputs),
    )


def booklet(*criteria, heel, gz, inputs=(), ship=None, condition=None, **figures):
    """A ship with no hull. By default she has the barge's particulars."""
    known = {
        "displacement": MASS,
        "draft": 4,
        "kg": 4.2,
        "gm": 0.8,
        "block_coefficient": 1,
        "waterplane_coefficient": 1,
        "waterline_length": 60,
        "deck_edge_angle": DECK_EDGE,
    }
    table = Tabulated(
        heel=tuple(np.asarray(heel, float)), gz=tuple(np.asarray(gz, float)), **known | figures
    )
    loading = Condition(name="Loaded", tabulated=table, **{"windage": WINDAGE} | (condition or {}))
    return Project(
        ship=replace(SHIP, **{"hull": None, "breadth": 12, "depth": 8} | (ship or {})),
        conditions=(loading,),
        criteria=criteria,
        sections=sections(*inputs),
    )


def sine_booklet(*criteria, top=1.0, vanishing=80.0, end=90, **more):
    """GZ = top sin(180 heel / vanishing)."""
    heel = np.arange(0, end + 1, 2.0)
    gm = top * 180 / vanishing
    return booklet(*criteria, heel=heel, gz=top * np.sin(np.pi * heel / vanishing), gm=gm, **more)


def checks(project):
    """The checks of the first condition, by the last part of their ids."""
    return {check.id.rpartition(".")[2]: check for check in assess(project).conditions[0].checks}


def statuses(project):
    return {name: check.status for name, check in checks(project).items()}
