"""Every value and limit of both parts of ISO 12217, against a box that is clipped independently."""

import math
from dataclasses import dataclass, field

import numpy as np
from pytest import approx

from stability_wb.criteria.iso_12217 import stix
from stability_wb.criteria.iso_12217.inputs import MotorBoatInputs, OpeningSite, SailingBoatInputs
from tests.support.ships.barge import cos
from tests.support.ships.boxes import Block, Box, to_each_side
from tests.support.ships.by_hand import agree, never_seen, result_of
from tests.support.ships.small_craft import BEAM, DEPTH, LENGTH, boat_project, loading, vent


@dataclass(frozen=True)
class Case:
    category: str
    edition: int
    mass: float
    kg: float
    tcg: float
    vent: tuple[float, float, float]
    inputs: dict = field(default_factory=dict)
    windage: float = 24

    @property
    def sides(self):
        """A KG that is only calculated is raised by 5 % of the depth."""
        kg = self.kg + 0.05 * DEPTH * (self.inputs.get("kg_basis") == "calculated")
        hull = Block(LENGTH, (-BEAM / 2, BEAM / 2), (0, DEPTH))
        box = Box(hull, self.mass, kg, self.tcg, self.vent[1:])
        return box, box.mirrored()

    def checks(self, part, record, y):
        stated = {"category": self.category, "edition": self.edition, "kg_basis": "measured"}
        condition = loading(mass=self.mass, kg=self.kg, tcg=y * self.tcg, windage=self.windage)
        opening = vent(at=(self.vent[0], y * self.vent[1], self.vent[2]), both_sides=False)
        project = boat_project(part, record(**stated | self.inputs), (condition,), (opening,))
        return result_of(project).checks


def required_height(case, option):
    """6.1.2 and Annex A."""
    given, x = case.inputs, case.vent[0]
    (site,) = given.get("openings", [OpeningSite(name="Vent")])
    area, volume = given.get("opening_area", math.inf), case.mass / 1.025
    enclosed = LENGTH * BEAM * (DEPTH - volume / LENGTH / BEAM)
    slow = min(1.2, 0.7 + math.sqrt((site.recess_volume or 0) / enclosed))
    factors = (
        max(1 - min(x, LENGTH - x) / LENGTH, 1 - site.from_edge / BEAM),
        min(1, 1 + (LENGTH - x) / LENGTH * (math.sqrt(area) / (75 * LENGTH) - 0.4)),
        {"none": 1, "quick-draining": 0.7, "slow-draining": slow}[site.recess],
        (10 * volume / (LENGTH * BEAM**2)) ** (1 / 3),
        0.8 if option in (3, 4) else 1,
    )
    simple = case.category in "AB" and "height_method" not in given
    limits = {"A": (0.5, 1.41), "B": (0.4, 1.41), "C": (0.3, 0.75), "D": (0.2, 0.4)}
    limits |= {"C": (0.5, 0.75), "D": (0.4, math.inf)} if option == 6 else {}
    height = LENGTH / 17 if simple else LENGTH / 15 * math.prod(factors)
    bow = 0.15 * max(1 - 3 * (LENGTH - x) / LENGTH, 0) if option in (3, 4, 6) else 0
    return np.clip(height, *limits[case.category]) * (1 + bow)


def crew_moment(case, heel):
    """Annex B, in N.m."""
    given = case.inputs
    crew, breadth = given["crew_limit"], given.get("crew_breadth", BEAM)
    if case.edition == 2002:
        area = given.get("crew_area", math.inf)
        return 314 * breadth * (crew * (1 - crew / (4 * area)) if crew < 2 * area else area)
    narrow = given.get("narrow_side_decks", True)
    return crew * (480 * breadth if narrow else 961 * (breadth / 2 - 0.2)) * cos(heel)


def wind_moment(case):
    """6.3.2 and 6.4, in N.m."""
    speed = {"A": 28, "B": 21, "C": 17, "D": 13}[case.category]
    area = max(case.windage, 0.55 * LENGTH * BEAM) if case.category in "AB" else case.windage
    if case.inputs.get("wind_formula") == "lever":
        return 0.53 * area * 1.4 * speed**2
    draft = case.mass / 1.025 / LENGTH / BEAM
    return 0.3 * area * (area / LENGTH + draft) * speed**2


def motor_boat(case, side):
    category, current, weight = case.category, case.edition != 2002, 9810 * case.mass
    option = case.inputs.get("option", 1 if category in "AB" else 2)
    offset_limit = 11.5 + (24 - LENGTH) ** 3 / 520 if current else 10 + (24 - LENGTH) ** 3 / 600
    crowded = {
        each: each.heel_under(lambda heel: crew_moment(case, heel) / weight) for each in case.sides
    }
    wind = wind_moment(case) / weight
    heel = side.heel_under(lambda _: wind)
    height = side.height(*side.vent, side.heel)
    found = {
        "downflooding-height": (height, ">=", required_height(case, option)),
        "offset-load": (crowded[side], "<=", offset_limit),
    }
    if category in "AB" or not (current or option == 6):
        more, floor = {"A": (25, 30), "B": (15, 25), "C": (5, 20), "D": (0, 0)}[category]
        found["downflooding-angle"] = (
            side.flooding,
            ">=",
            max(max(crowded.values()) + more, floor),
        )
    if option in (5, 6):
        height = side.height(*side.vent, crowded[side])
        found["heeled-freeboard"] = (height, ">=", 0.11 * math.sqrt(LENGTH))
    if category in "AB":
        roll, end = {"A": 25, "B": 20}[category] + 20 * 1.025 / case.mass, min(side.end, 50)
        first = wind * math.radians(roll) - side.area(heel - roll, heel)
        second = side.area(heel, end) - wind * math.radians(end - heel)
        found["rolling"] = (second / first, ">", 1)
        at = min(side.peak(), 30)
        least = max({"A": 750, "B": 210}[category], weight * 6 / 1000) / at
        found["righting-moment"] = (weight * side.gz(at) / 1000, ">=", least)
    elif case.windage >= (0.5 if current else 1) * LENGTH * BEAM:
        limit = 0.7 * min(offset_limit, side.flooding) if current else offset_limit / 2
        found["wind-heel"] = (heel, "<", limit)
    return found


def crew(count, **more):
    return {"crew_limit": count, **more}


def annex_a(count, area, option=None, **site):
    given = {"opening_area": area, "openings": (OpeningSite(name="Vent", **site),)}
    return crew(count, height_method="annex-a", **given, **{"option": option} if option else {})


SLOW = {"recess": "slow-draining", "recess_volume": 2, "from_edge": 1.5}
MOTOR_BOATS = [
    Case("A", 2015, 20, 1.1, 0.05, (4, 1, 1.9), crew(8, kg_basis="calculated")),
    Case("A", 2002, 20, 1.1, -0.05, (4, 1.2, 1.1), crew(20, crew_area=30), windage=5),
    Case("A", 2015, 6, 1.5, 0, (4, 0, 2), crew(3, wind_formula="lever")),  # an early peak of GZ
    Case("B", 2015, 20, 1.7, 0.02, (10, 1, 1.9), crew(2, narrow_side_decks=False, option=3)),
    Case("B", 2002, 20, 1.1, 0.03, (2, 1, 1.9), annex_a(50, 300**2, **SLOW)),
    Case("B", 2002, 2.5, 1.1, 0, (4, 1, 1.5), crew(4, crew_area=1.5, crew_breadth=2)),
    Case("C", 2002, 20, 1.1, 0.05, (9, 1.6, 1.2), annex_a(40, 4e6, 4, from_edge=0.3), windage=39),
    Case("C", 2015, 20, 1.1, 0, (4, 1.6, 0.9), annex_a(8, 200**2, 5, recess="quick-draining")),
    Case("C", 2002, 20, 1.1, 0.02, (11, 1, 1.6), crew(8, option=6), windage=60),
    Case("D", 2002, 20, 1.1, -0.04, (4, 1, 1.9), crew(8), windage=38),
    Case("D", 2015, 20, 1.1, 0.04, (4, 1.6, 1.3), crew(8, option=6), windage=20),
]


@to_each_side
def test_each_value_and_limit_of_a_motor_boat_is_that_of_her_worse_side(y):
    seen = set()
    for case in MOTOR_BOATS:
        expected = [motor_boat(case, side) for side in case.sides]
        seen |= agree(case.checks("iso-12217-1", MotorBoatInputs, y), expected, rel=2e-3)
    assert not never_seen(seen)


def stability_index(lh, lwl, bh, bwl, m, sails, hce, hlp, vanishing, flooding, gz_90, gz_d, agz):
    """The lower of its two readings."""
    lbs, fb, fr = (
        (lh + 2 * lwl) / 3,
        3.3 * bh / (0.03 * m) ** (1 / 3),
        gz_90 * m / (2 * sails * hce),
    )
    fds = agz / (15.81 * math.sqrt(lh))
    fir = vanishing / (125 - m / 1600 if m < 40000 else 100)
    fkr = 0.5 if vanishing < 90 else 0.875 + 0.0833 * fr if fr >= 1.5 else 0.5 + 0.333 * fr
    fdl = math.sqrt(0.6 + 15 * m * (lbs / 11) ** 0.2 / (lbs**3 * (333 - 8 * lbs)))
    fbd = math.sqrt(bwl / bh * (13.31 / fb**3 if fb > 2.2 else fb**2 / 1.682))
    fbd = 1.118 * math.sqrt(bwl / bh) if 1.45 <= fb <= 2.2 else fbd
    speed = math.sqrt(13 * m * max(gz_d, 0) / (sails * (hce + hlp) * abs(cos(flooding)) ** 1.3))
    factors = np.clip(
        [min(fds, fds**0.3), fir, fkr, fdl, fbd, speed / 17 if flooding < 90 else 1, flooding / 90],
        [0.5, 0.4, 0.5, 0.75, 0.75, 0.5, 0.5],
        [1.5, 1.5, 1.5, 1.25, 1.25, 1.0, 1.25],
    )
    return (7 + 2.25 * lbs) * math.sqrt(factors.prod())


def test_stix_follows_its_formula_over_the_range_of_every_factor():
    low = np.array([10, 6, 2, 1.5, 500, 20, 4, 0.3, 30, 30, 0.01, 0.05, 10])
    high = np.array([24, 24, 6, 6, 90_000, 200, 12, 2, 180, 140, 1, 1, 400])
    for figures in low * (high / low) ** np.random.default_rng(1).random((300, len(low))):
        yacht = stix.Yacht(*figures)
        found = min(stix.index(yacht, factors) for factors in stix.readings(yacht))
        assert found == approx(stability_index(*figures))


def sailing_boat(case, side):
    category, m, given = case.category, 1000 * case.mass, case.inputs
    agz = math.degrees(side.area(max(side.heel, 0), side.vanishing))
    draft = case.mass / 1.025 / LENGTH / BEAM
    index = stability_index(
        *(LENGTH, LENGTH, BEAM, BEAM, m, given["sail_area"], given["sail_height"], draft / 2),
        *(side.vanishing, side.flooding, side.gz(90), side.gz(side.flooding), agz),
    )
    index += 5 * (case.edition == 2002 and "floats_when_flooded" in given)
    flooding, vanishing, least_index, mass, energy = {
        "A": (40, max(100, 130 - 0.002 * m), 32, 3000, 172_000),
        "B": (40, max(95, 130 - 0.005 * m), 23, 1500, 57_000),
        "C": (35, 90, 14, None, None),
        "D": (30, 75, 5, None, None),
    }[category]
    found = {
        "downflooding-angle": (side.flooding, ">=", flooding),
        "vanishing-angle": (side.vanishing, ">=", vanishing),
        "stix": (index, ">=", least_index),
    }
    if mass and case.edition == 2002:
        found["mass"] = (m, ">=", mass)
    elif energy:
        found["righting-energy"] = (m * agz, ">=", energy)
    return found


RIG = {"sail_area": 70, "sail_height": 7}
SAILING_BOATS = [
    Case("A", 2015, 20, 0.6, 0.03, (4, 0.3, 2), RIG),
    Case("A", 2002, 2.9, 0.5, 0, (4, 1.6, 0.5), RIG | {"floats_when_flooded": True}),
    Case("B", 2015, 1.2, 1.1, 0.01, (4, 1, 1.9), RIG | {"floats_when_flooded": True}),
    Case("B", 2002, 8, 0.5, -0.03, (4, 1, 1.9), RIG | {"kg_basis": "calculated"}),
    Case("C", 2002, 20, 0.8, 0.03, (4, 1, 1.9), RIG),
    Case("D", 2015, 20, 1.3, 0.03, (4, 1.6, 1.3), RIG),
]


@to_each_side
def test_each_value_and_limit_of_a_sailing_boat_is_that_of_her_worse_side(y):
    seen = set()
    for case in SAILING_BOATS:
        expected = [sailing_boat(case, side) for side in case.sides]
        seen |= agree(case.checks("iso-12217-2", SailingBoatInputs, y), expected, rel=2e-3)
    assert not never_seen(seen)
