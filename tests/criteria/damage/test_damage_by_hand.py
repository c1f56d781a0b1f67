"""Every value and limit of the damage rules, against a box that is clipped independently."""

import math
from dataclasses import dataclass, replace

import pytest
from pytest import approx

from stability_wb.criteria import find_rule_set, rule_sets
from stability_wb.criteria.damage import rule as damage_rule
from stability_wb.ship import Shape
from stability_wb.ship.flooding.extents import Extent
from stability_wb.ship.flooding.layout import layout_of
from tests.support.ships.boxes import Block, Box, below, to_each_side
from tests.support.ships.by_hand import agree, never_seen
from tests.support.ships.damaged import barge, damage, opening, room, table

MASS, FULL_DEPTH = 12300, (0, 10)
WIND = 120 * (120 * 5) * 5 / 9810  # t.m: 120 Pa on her side, about half her draught
# Range, share of the needed GZ, and range and GZ during flooding.
WATERS = {
    "exposed": (15, 1.0, 7, 0.05),
    "partly-protected": (10, 0.75, 5, 0.035),
    "protected": (5, 0.5, 5, 0.035),
}


@dataclass(frozen=True)
class Case:
    holed: tuple[Block, ...]
    kg: float
    vent: tuple[float, float]
    crowd: float = 0  # t.m
    craft: float = 0  # t.m
    waters: str = "exposed"
    pipe: float = 12  # the height of a weathertight air pipe at her side
    several: bool = False  # the damage opens two compartments, and her factor asks for that

    @property
    def box(self):
        hull = Block(120, (-10, 10), FULL_DEPTH)
        return Box(hull, MASS, self.kg, vent=self.vent, holed=self.holed)

    def project(self, y, *tables):
        rooms = {}
        for at, (length, across, z, permeability) in enumerate(self.holed):
            aft, forward = 60 - length / 2, 60 + length / 2
            for x in [(aft, 60), (60, forward)] if self.several else [(aft, forward)]:
                name = f"R{at}-{x[0]:g}"
                rooms[name] = room(name, x, sorted(y * each for each in across), z, permeability)
        if self.several:  # the far side is divided too, but stays dry
            far = sorted((-4 * y, -10 * y))
            tables += room("Dry aft", (48, 60), far), room("Dry fore", (60, 72), far)
        return barge(
            *rooms.values(),
            damage(*rooms),
            opening("Vent", (10, y * self.vent[0], self.vent[1])),
            opening("Pipe", (10, y * 10, self.pipe), kind="weathertight"),
            f"[flooding]\ngenerate = false\nsubdivision_factor = {0.5 if self.several else 1}",
            f"[damage_rules]\ncrowding_moment = {self.crowd}\nsurvival_craft_moment = {self.craft}",
            f'[cfr]\nwaters = "{self.waters}"',
            *tables,
            length=120,
            mass=MASS,
            kg=self.kg,
        )


def wing(length):
    return (Block(length, (4, 10), FULL_DEPTH, 0.95),)


HALVES = Block(24, (-10, 0), FULL_DEPTH), Block(24, (0, 10), FULL_DEPTH)
CASES = [
    Case(HALVES, 6, (10, 11), crowd=2000),  # upright, with the vent to one side
    Case(HALVES, 7.4, (10, 8.3), craft=1500, waters="protected"),
    Case(HALVES, 8.52, (0, 7), waters="partly-protected", crowd=3000),  # she lolls
    Case(HALVES, 7.4, (10, 6.35)),  # the vent goes under early
    Case(wing(10), 6, (8, 14)),
    Case(wing(24), 6, (8, 14), several=True),
    Case(wing(24), 6, (8, 14)),  # too much heel for one compartment, but with a great reserve
    Case(wing(30), 7, (10, 9.5), waters="partly-protected"),
    Case(wing(70), 5.6, (0, 14), pipe=10.7),  # her deck is under water
    Case((Block(100, (-10, 10), (0, 1)),), 7.5, (0, 9)),  # she lolls while the bottom fills
]


def gz(ship, degrees=90):
    return ship.gz(ship.peak(ship.heel + degrees))


def area(ship, up_to=180):
    return ship.area(ship.heel, max(min(ship.end, up_to), ship.heel))


def freeboard(ship, z=10):
    return ship.height(10, z, abs(ship.heel))


def cargo_ship(ship, deck_wet, deck_dry):
    return {
        "heel": (ship.heel, "<=", deck_dry if freeboard(ship) > 0 else deck_wet),
        "range": (ship.end - ship.heel, ">=", 20),
        "gz": (gz(ship, 20), ">=", 0.1),
        "area": (area(ship, ship.heel + 20), ">=", 0.0175),
    }


def tanker(ship, case):
    return cargo_ship(ship, 25, 30)


def supply_vessel(ship, case):
    return cargo_ship(ship, 15, 17)


def load_lines(ship, case):
    return cargo_ship(ship, 15, 17) | {"gm": (ship.gm, ">", 0)}


def fishing_vessel(ship, case):
    return {
        "heel": (ship.heel, "<=", 25),
        "range": (ship.end - ship.heel, ">=", 20),
        "gz": (gz(ship, 20), ">=", max(0.102, case.craft / MASS)),
    }


def workboat(ship, case):
    return {
        "freeboard": (freeboard(ship), ">=", 0.075),
        "heel": (ship.heel, "<=", 7),
        "range": (ship.end - ship.heel, ">=", 15),
        "gz": (gz(ship), ">=", 0.1),
        "area": (area(ship), ">=", 0.015),
    }


def while_flooding(ship, least_range, least_gz):
    return {
        "stage-heel": (ship.heel, "<=", 15),
        "stage-range": (ship.end - ship.heel, ">=", least_range),
        "stage-gz": (gz(ship), ">=", least_gz),
    }


def solas_90(ship, case):
    if ship.water:
        return while_flooding(ship, 7, 0.05)
    extent, moment = ship.end - ship.heel, max(case.crowd, case.craft, WIND)
    symmetric = sum(sum(each.y) for each in ship.holed) == 0
    return {
        "heel": (ship.heel, "<=", 12 if case.several else 7),
        "range": (extent, ">=", 10),
        "area": (area(ship, 27 if case.several else 22), ">=", 0.225 / min(max(extent, 10), 15)),
        "gz": (gz(ship), ">=", max(0.1, moment / MASS + 0.04)),
        "margin-line": (freeboard(ship, 10 - 0.076), ">=", 0),
    } | ({"gm": (ship.gm, ">=", 0.05)} if symmetric else {})


def united_states(ship, case):
    least_range, share, *during = WATERS[case.waters]
    if ship.water:
        return while_flooding(ship, *during)
    extent, moment = ship.end - ship.heel, max(case.crowd, case.craft, WIND)
    heel = {"heel": (ship.heel, "<=", 12 if case.several else 7)}
    greater = {
        "greater-heel": (ship.heel, "<=", 15),
        "greater-range": (extent, ">=", 20),
        "greater-area": (area(ship), ">=", 0.0025 * (ship.heel - 1)),
    }
    if ship.heel > heel["heel"][2]:
        met = ship.heel <= 15 and extent >= 20 and area(ship) >= greater["greater-area"][2]
        heel = greater if met else heel | greater
    return heel | {
        "range": (extent, ">=", least_range),
        "area": (area(ship), ">=", 0.015),
        "gz": (gz(ship), ">=", max(0.1, share * (moment / MASS + 0.04))),
        "margin-line": (freeboard(ship, 10 - 0.228), ">=", 0),
    }


# Each rule, and the surface of its floodwater if it has intermediate stages.
RULES = {
    "damage.marpol": (tanker, "each"),
    "damage.ibc": (tanker, "each"),
    "damage.igc": (tanker, "each"),
    "damage.load-lines": (load_lines, None),
    "damage.supply": (supply_vessel, None),
    "damage.solas-90": (solas_90, "common"),
    "damage.cfr-171-080": (united_states, "common"),
    "damage.cfr-28-580": (fishing_vessel, None),
    "damage.uk-workboat": (workboat, None),
}


def judged(rule, project):
    return find_rule_set(rule).assess(project.loaded[0], project)


def test_every_damage_rule_is_worked_by_hand():
    declared = {each.id for each in rule_sets() if isinstance(each, damage_rule.DamageRuleSet)}
    assert declared == set(RULES)


@to_each_side
@pytest.mark.parametrize("rule", RULES)
def test_each_value_and_limit_is_that_of_the_worst_stage_and_side(rule, y):
    (by_hand, surface), seen = RULES[rule], set()
    for case in CASES:
        stages = [case.box, *(case.box.stages(surface == "common") if surface else ())]
        expected = [by_hand(side, case) for stage in stages for side in stage.sides()]
        for stage in stages:
            lowest = min(stage.height(*at, stage.heel) for at in (case.vent, (10, case.pipe)))
            expected.append({"openings": (lowest, ">=", 0)})
        seen |= agree(judged(rule, case.project(y)).checks, expected)
    assert not never_seen(seen)


@to_each_side
def test_only_the_checks_of_the_curve_name_the_worse_side(y):
    result = judged("damage.solas-90", CASES[0].project(y))
    sides = [result.check(name).side for name in (".range", ".openings", ".gm", ".margin-line")]
    assert sides == ["port" if y > 0 else "starboard", None, None, None]


def test_an_air_pipe_must_stay_dry_at_a_loll_to_port():
    case = Case(HALVES, 8.52, (0, 14), pipe=7.5)
    check = judged("damage.supply", case.project(1)).check(".openings")
    assert (check.value, check.status) == (approx(freeboard(case.box, 7.5), abs=1e-3), "fail")


@to_each_side
@pytest.mark.parametrize("rule", ["damage.solas-90", "damage.cfr-171-080"])
@pytest.mark.parametrize(("duct_area", "status"), [(0.2, "pass"), (0.1, "fail")])
def test_cross_flooding_must_end_within_a_quarter_of_an_hour(rule, y, duct_area, status):
    case, far = Case(wing(10), 6, (8, 14)), Block(10, (-10, -4), FULL_DEPTH)
    duct = table("cross_flooding", "Duct", spaces=["R0-55", "Far"], area=duct_area, loss=3)
    tables = room("Far", (55, 65), sorted((-10 * y, -4 * y))), f"{duct}at = [60, {-4 * y}, 0]"
    before, after = case.box, replace(case.box, holed=(*case.holed, far))
    volume, _ = below([far], after.heel, after.afloat(after.heel)[0])
    head = -before.height(-4, 0, before.heel)  # and none is left at the end
    seconds = 2 * volume / (duct_area / math.sqrt(1 + 3) * math.sqrt(2 * 9.81 * head))
    check = judged(rule, case.project(y, *tables)).check(".cross-flooding")
    assert (check.value, check.limit, check.status) == (approx(seconds, rel=1e-4), 900, status)


def side(length, depth, **where):
    return Extent("side", length, depth, **where)


def compartments(count, spacing, depth, **where):
    return side(math.inf, depth, spacing=spacing, compartments=count, **where)


def tanker_damage(length, breadth, highest=6, longest_aft=5, **where):
    long, high = min(length ** (2 / 3) / 3, 14.5), min(breadth / 15, highest)
    bow, bottom = (0.7 * length, math.inf), {"spacing": long, **where}
    return [
        side(long, min(breadth / 5, 11.5), **where),
        Extent("bottom", long, high, min(breadth / 6, 10), bow, **bottom),
        Extent("bottom", min(long, longest_aft), high, min(breadth / 6, 5), **bottom),
    ]


def gas_damage(length, breadth, **where):
    return tanker_damage(length, breadth, 2, 14.5, **where)


def raked(share):
    raking = Extent("raking", math.inf, 5, 20 / 3, (226 * (1 - share), math.inf))
    return [*tanker_damage(226, 20), raking]


ALONE, SPARED, ONE = {"machinery": "alone"}, {"machinery": "spared"}, {"compartments": 1}
FACTOR = "[flooding]\nsubdivision_factor = "
AT_150, AT_151 = (length ** (2 / 3) / 3 for length in (150, 151))
EXTENTS = [
    ("marpol", "deadweight = 19999", 150, 20, tanker_damage(150, 20, **ONE, **SPARED)),
    ("marpol", "deadweight = 19999", 151, 20, tanker_damage(151, 20, **ALONE)),
    ("marpol", "deadweight = 19999", 225, 20, tanker_damage(225, 20, **ALONE)),
    ("marpol", "deadweight = 19999", 400, 99, tanker_damage(400, 99)),
    ("marpol", "deadweight = 20000", 226, 20, raked(0.4)),
    ("marpol", "deadweight = 74999", 226, 20, raked(0.4)),
    ("marpol", "deadweight = 75000", 226, 20, raked(0.6)),
    ("ibc", "", 50, 20, tanker_damage(50, 20)),
    ("ibc", "chemical_type = 2", 124, 20, tanker_damage(124, 20, **ALONE)),
    ("ibc", "chemical_type = 2", 150, 20, tanker_damage(150, 20, **ALONE)),
    ("ibc", "chemical_type = 2", 151, 20, tanker_damage(151, 20)),
    ("ibc", "chemical_type = 3", 124, 20, tanker_damage(124, 20, **SPARED)),
    ("ibc", "chemical_type = 3", 125, 20, tanker_damage(125, 20, **ALONE)),
    ("ibc", "chemical_type = 3", 225, 20, tanker_damage(225, 20, **ALONE)),
    ("ibc", "chemical_type = 3", 226, 20, tanker_damage(226, 20)),
    ("igc", "", 400, 99, gas_damage(400, 99)),
    ("igc", 'gas_type = "2G"', 150, 20, gas_damage(150, 20, **ALONE)),
    ("igc", 'gas_type = "2G"', 151, 20, gas_damage(151, 20)),
    ("igc", 'gas_type = "2PG"', 79, 20, gas_damage(79, 20, **ONE)),
    ("igc", 'gas_type = "3G"', 79, 20, gas_damage(79, 20, **ONE, **SPARED)),
    ("igc", 'gas_type = "3G"', 80, 20, gas_damage(80, 20, **ONE)),
    ("load-lines", "", 150, 20, [compartments(2, AT_150, 4, **SPARED)]),
    (
        "load-lines",
        'freeboard_type = "B-60"',
        *(151, 20, [compartments(1, AT_151, 4, **SPARED), compartments(1, AT_151, 4)]),
    ),
    ("supply", "", 43, 20, [side(4.3, 0.76, **ONE)]),
    ("supply", "", 44, 20, [side(3 + 0.03 * 44, 0.76, **ONE)]),
    ("supply", "", 79, 20, [side(79 ** (2 / 3) / 3, 0.76, **ONE)]),  # longer than 3 + 0.03 L
    ("supply", "", 80, 20, [side(80 ** (2 / 3) / 3, 1, **ONE)]),
    ("supply", "", 400, 10, [side(400 ** (2 / 3) / 3, 0.76, **ONE)]),
    ("solas-90", f"{FACTOR}0.51", 100, 20, [compartments(1, 6, 4)]),
    ("solas-90", f"{FACTOR}0.5", 100, 20, [compartments(2, 6, 4), side(6, 4)]),
    ("solas-90", f"{FACTOR}0.34", 100, 20, [compartments(2, 6, 4), side(6, 4)]),
    ("solas-90", f"{FACTOR}0.33", 400, 10, [compartments(3, 11, 2), side(11, 2)]),
    ("cfr-171-080", f"{FACTOR}0.51", 400, 10, [compartments(1, 10.7, 2)]),
    ("cfr-171-080", f"{FACTOR}0.5", 100, 20, [compartments(1, 6, 4), side(10.1, 4)]),
    ("cfr-28-580", "", 43, 20, [side(4.3, 0.76)]),
    ("cfr-28-580", "", 100, 20, [side(6.05, 0.76)]),
]


@pytest.mark.parametrize(("rule", "inputs", "length", "breadth", "expected"), EXTENTS)
def test_the_size_and_the_place_of_the_damage(monkeypatch, rule, inputs, length, breadth, expected):
    asked = []
    monkeypatch.setattr(damage_rule, "generated_cases", lambda _, new, __: asked.extend(new) or [])
    project = barge(f"[damage_rules]\n{inputs}", length=length, mass=5.125 * length * breadth)
    hull = Shape(box=(0, length, -breadth / 2, breadth / 2, 0, 10))
    project = replace(project, ship=replace(project.ship, hull=hull))
    find_rule_set(f"damage.{rule}").rule.generate(project.loaded[0], project, layout_of(project))
    assert [vars(each) for each in asked] == [
        {key: approx(value) for key, value in vars(each).items()} for each in expected
    ]
