"""A box barge of 60 x 12 x 8 m, and short ways to load her."""

from stability_wb.ship import Condition, Shape, Ship, Tank, Weight, afloat

MASS = 2952.0  # floats her at 4 m, where KB is 2 m and BM is 3 m


def box(*limits):
    return Shape(box=limits)


def barge(**inputs):
    return Ship(**{"name": "Barge", "hull": box(0, 60, -6, 6, 0, 8), "length": 60.0} | inputs)


def tank(name="Fuel", limits=(25, 35, -4, 4, 0, 4), **inputs):
    return Tank(**{"name": name, "shape": box(*limits), "density": 0.85} | inputs)


def condition(mass=MASS, cog=(30, 0, 4.2), name="Laden", **inputs):
    return Condition(name=name, weights=(Weight(name="Steel", mass=mass, cog=cog),), **inputs)


def laden(ship=None, **inputs):
    return afloat(ship or barge(), condition(**inputs))
