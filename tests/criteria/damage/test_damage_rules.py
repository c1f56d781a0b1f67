"""Each damage rule on the barge, whose figures are known in closed form."""

import math

import numpy as np
import pytest

from stability_wb.criteria import find_rule_set, rule_sets
from stability_wb.criteria.damage.rule import DamageRuleSet
from stability_wb.project import parse_project
from stability_wb.ship.flooding import balance
from stability_wb.ship.flooding.layout import layout_of
from tests.support.ships.damaged import (
    barge,
    barge_text,
    boxed,
    bulkheads,
    damage,
    flood,
    opening,
    room,
    table,
)

RULES = [each.id for each in rule_sets() if isinstance(each, DamageRuleSet)]
MOMENTS = "[damage_rules]\ncrowding_moment = 100\nsurvival_craft_moment = 0"
NAMED = "[flooding]\ngenerate = false"
VENT = opening("Vent", (10, 0, 14))
LONG = {"length": 120, "mass": 12300}  # for the Load Lines
MIDDLE = room("A", (48, 72))  # in the long barge: 6.25 m, with KM = 8.458 m
WINGS = (room("A", (55, 65), (-10, -4)), room("B", (55, 65), (4, 10)))


def judged(rule, *tables, **figures):
    project = barge(*tables, **figures)
    return find_rule_set(rule).assess(project.loaded[0], project)


def holed(rule, *tables, **figures):
    return judged(rule, *tables, damage("A"), NAMED, MOMENTS, **LONG | figures)


def vent(angle):
    return opening("Vent", (10, -10, 6.25 + 10 * math.tan(math.radians(angle))), both_sides=True)


def generated(rule, *tables, **figures):
    project = barge(*tables, **figures)
    found = find_rule_set(rule).rule.generate(project.loaded[0], project, layout_of(project))
    return {case.name for case in found.cases}


@pytest.mark.parametrize("rule", RULES)
def test_a_ship_that_is_lost_passes_no_check(rule):
    lost = holed(rule, room("A", (20, 100)), VENT)
    assert (lost.check(".afloat").status, lost.status) == ("fail", "fail")
    assert "pass" not in {check.status for check in lost.checks}
    assert lost.check(".range").limit in (10, 15, 20)


@pytest.mark.long
@pytest.mark.parametrize("rule", RULES)
def test_nothing_passes_without_openings(rule):
    result = holed(rule, room("A", (58, 62)))
    assert (result.status, result.governing.missing) == ("missing-input", "opening")


def test_an_opening_on_her_high_side_may_end_the_range():
    door = opening("Door", (10, 10, 5.6))
    check = holed("damage.supply", WINGS[0], door).check(".range")
    assert (check.status, "away from her list" in check.notes[-1]) == ("fail", True)


def test_a_range_that_is_less_than_her_list():
    door = opening("Door", (10, -10, 8.3))
    result = holed("damage.supply", room("A", (48, 72), (-10, -4)), door)
    assert 0 < result.check(".range").value < result.check(".heel").value - 2.5


def test_flooding_from_outside_fails_even_where_it_is_followed():
    hatch = opening("Hatch", (60, 0, 5.1), "B", kind="weathertight")
    check = holed("damage.supply", *WINGS, hatch).check(".openings")
    assert (check.status, "Hatch" in check.reason) == ("fail", True)


def test_solas_90_takes_the_greatest_moment_and_more_area_for_less_range():
    moments = "[damage_rules]\nsurvival_craft_moment = 900"
    crowd = table("crowd", "All", persons=2000, distance=8)
    result = judged("damage.solas-90", MIDDLE, damage("A"), vent(12), NAMED, moments, crowd, **LONG)
    assert result.check(".gz").limit == pytest.approx(2000 * 0.075 * 8 / 12300 + 0.04)
    assert result.check(".area").limit == pytest.approx(0.015 * 15 / 12, rel=1e-4)
    assert result.check(".margin-line").value == pytest.approx(10 - 0.076 - 6.25)
    wind = next(step.value for step in result.check(".gz").working if step.symbol == "Mw")
    assert wind == pytest.approx(120 * 600 * 5 / 9810)


def test_the_margin_line_lies_under_a_stated_bulkhead_deck():
    tables = (MIDDLE, damage("A"), VENT, MOMENTS, NAMED + "\nbulkhead_deck = 6.3")
    check = judged("damage.solas-90", *tables, **LONG).check(".margin-line")
    assert (check.status, check.value) == ("fail", pytest.approx(6.3 - 0.076 - 6.25))


@pytest.mark.long
@pytest.mark.parametrize(
    ("factor", "spaces", "limit"), [(0.5, ["C2", "C3"], 12), (0.5, ["C2"], 7), (1, ["C2", "C3"], 7)]
)
def test_more_heel_is_allowed_only_for_several_compartments(factor, spaces, limit):
    settings = f"{NAMED}\nsubdivision_factor = {factor}"
    tables = (bulkheads(40, 50, 60), damage(*spaces), VENT, MOMENTS, settings)
    assert judged("damage.solas-90", *tables).check(".heel").limit == limit


def test_solas_90_lacks_input_without_its_factor_and_its_moments():
    result = judged("damage.solas-90", bulkheads(40, 60), damage("C2"), VENT)
    assert result.check(".cases").missing == "flooding.subdivision_factor"
    assert (result.check(".gz").missing, result.status) == ("crowd", "missing-input")


@pytest.mark.long
@pytest.mark.parametrize(
    ("rule", "inputs", "length", "pairs", "engines"),
    [
        ("marpol", "", 150, [], False),
        ("marpol", "", 151, ["C3 + C4"], True),
        ("marpol", "", 226, ["C1 + E", "E + C3", "C3 + C4"], True),
        ("ibc", "", 100, ["C1 + E", "E + C3", "C3 + C4"], True),
        ("ibc", "chemical_type = 2", 150, ["C3 + C4"], True),
        ("ibc", "chemical_type = 3", 124, ["C3 + C4"], False),
        ("igc", 'gas_type = "2G"', 151, ["C1 + E", "E + C3", "C3 + C4"], True),
        ("igc", 'gas_type = "2PG"', 100, [], True),
        ("igc", 'gas_type = "3G"', 79, [], False),
        ("load-lines", "", 150, ["C3 + C4"], False),
        ("load-lines", 'freeboard_type = "B-60"', 151, [], True),
        ("supply", "", 79, [], True),
        ("solas-90", "[flooding]\nsubdivision_factor = 0.6", 100, [], True),
        (
            "solas-90",
            "[flooding]\nsubdivision_factor = 0.5",
            100,
            ["C1 + E", "E + C3", "C3 + C4"],
            True,
        ),
        ("cfr-171-080", "[flooding]\nsubdivision_factor = 1", 100, [], True),
        ("cfr-28-580", "", 100, ["C1 + E", "E + C3", "C3 + C4"], True),
        ("uk-workboat", "", 100, [], True),
    ],
)
def test_where_each_rule_puts_its_damage(rule, inputs, length, pairs, engines):
    room = table("compartment", "E", around=[20, 0, 5], use="machinery")
    tables = (bulkheads(5, 25, 50), room, f"[damage_rules]\n{inputs}")
    found = generated(f"damage.{rule}", *tables, length=length, mass=80 * length)
    assert found == {"C1", "C3", "C4", *pairs, *["E"] * engines}


@pytest.mark.parametrize(("deadweight", "most"), [(19_000, 1), (20_000, 2), (75_000, 3)])
def test_raking_damage_runs_further_in_a_larger_tanker(deadweight, most):
    tables = (bulkheads(20, 40, 60, 80), f"[damage_rules]\ndeadweight = {deadweight}")
    assert max(name.count("C") for name in generated("damage.marpol", *tables)) == most


def test_a_damage_into_no_man_s_volume_leaves_the_verdict_open():
    whole = judged("damage.supply", bulkheads(10, 30, 50, 70, 90), VENT)
    assert (whole.status, whole.check(".cases").details["cases"]) == ("pass", 6)
    for rule in ("damage.supply", "damage.uk-workboat"):
        result = judged(rule, room("A", (45, 55)), VENT)
        assert (result.status, result.governing.missing) == ("missing-input", "compartment")


@pytest.mark.long
def test_rules_give_their_own_permeabilities_to_spaces_that_have_none():
    hold, inputs = boxed("hold", "A", (48, 72)), (damage("A"), VENT, NAMED, MOMENTS)

    def permeability(rule, *tables, **figures):
        project = barge(*tables, *inputs, **LONG | figures)
        (case,), _ = find_rule_set(rule).rule.results(project.loaded[0], project)
        return case.flood.final.spaces[0].permeability

    assert [permeability(f"damage.{rule}", hold) for rule in ("solas-90", "supply")] == [0.6, 0.95]
    assert permeability("damage.solas-90", boxed("hold", "A", (48, 72), permeability=0.8)) == 0.8
    assert (
        permeability("damage.load-lines", boxed("compartment", "A", (48, 72), use="stores")) == 0.95
    )
    full = {"loading": "holds = { A = { percent = 100, stowage_factor = 10 } }"}
    assert permeability("damage.cfr-28-580", hold, **full) == 0.5


@pytest.mark.long
def test_a_tanker_in_ballast_and_a_short_ship_are_exempt():
    tank = boxed("tank", "A", (48, 72), density=0.9, contents="cargo")
    steel = table("lightship", "Steel", mass=6000, cog=[60, 0, 5])
    statuses = [
        holed(
            "damage.marpol", tank, steel, VENT, mass=0, loading=f"tanks = {{ A = {fill} }}"
        ).status
        for fill in (0, 50)
    ]
    assert statuses == ["not-applicable", "pass"]
    assert judged("damage.load-lines", bulkheads(50), VENT).status == "not-applicable"


@pytest.mark.parametrize(("contents", "exempt"), [("ballast", True), ("other", False)])
def test_a_liquid_that_is_not_named_may_be_cargo(contents, exempt):
    cargo = boxed("tank", "A", (48, 72), density=0.9, contents="cargo")
    other = boxed("tank", "B", (72, 76), density=0.9, contents=contents)
    steel = table("lightship", "Steel", mass=6000, cog=[60, 0, 5])
    loading = "tanks = { B = 50 }"
    result = holed("damage.marpol", cargo, other, steel, VENT, mass=0, loading=loading)
    assert (result.status == "not-applicable") == exempt


def test_a_case_that_is_not_solved_fails_as_not_calculated(monkeypatch):
    monkeypatch.setattr(balance, "_sums", lambda _, rows, *__: np.full((10, len(rows)), np.nan))
    result = holed("damage.supply", room("A", (51, 57)), VENT)
    assert {(check.status, check.unresolved) for check in result.checks[:-1]} == {("fail", True)}


CENTRE_TANK = boxed("tank", "Centre", (30, 50), (-4, 4), density=0.9)
GIRDER = table("bulkhead", "Girder", y=0, extent=[30, 50], top=5.5)


def check_of(result, name):
    return next(each for each in result.checks if each.id.endswith(f".{name}"))


@pytest.mark.parametrize(
    ("between", "status"),
    [
        (CENTRE_TANK, "missing-input"),
        (CENTRE_TANK.replace("0, 10]", "0, 6]"), "missing-input"),  # they meet above the water
        (CENTRE_TANK.replace("0, 10]", "0, 4]"), "pass"),
        (CENTRE_TANK.replace("30, 50", "30, 48"), "pass"),  # and round its end
        (GIRDER, "missing-input"),
        (GIRDER.replace("5.5", "4.5"), "pass"),
        (CENTRE_TANK + table("bulkhead", "Middle", y=0, extent=[30, 50]), "pass"),
    ],
)
def test_wings_that_do_not_meet_under_water_are_not_flooded_as_one(between, status):
    project = barge(bulkheads(30, 50), between)
    rule = find_rule_set("damage.supply").rule
    coverage = rule.cases(project.loaded[0], project)[2]
    assert coverage.status == status
    assert ("only one: C2." in (coverage.reason or "")) == (status != "pass")


def test_a_named_damage_of_both_hulls_of_a_catamaran_is_warned_of():
    hulls = "[{ box = [0, 100, -10, -6, 0, 10] }, { box = [0, 100, 6, 10, 0, 10] }]"
    text = barge_text(room("A", (45, 55)), damage("A"), VENT, NAMED, mass=4000)
    project = parse_project(text.replace("{ box = [0, 100, -10, 10, 0, 10] }", hulls), ".")
    result = find_rule_set("damage.supply").assess(project.loaded[0], project)
    assert any("only one: A." in each for each in check_of(result, "cases").warnings)


def test_a_door_between_two_spaces_does_not_stand_for_the_openings_to_the_outside():
    door = opening("Door", (60, 0, 1), "A", "B", kind="watertight")
    check = check_of(holed("damage.supply", *WINGS, door), "openings")
    assert (check.status, check.missing) == ("missing-input", "opening")


def test_only_the_engine_room_is_spared_and_only_if_it_is_aft():
    def machinery(*places):
        rooms = (table("compartment", f"M{x}", around=[x, 0, 5], use="machinery") for x in places)
        return generated("damage.marpol", bulkheads(8, 28, 38, 55), *rooms)

    assert machinery(4, 20, 33) == {"M4", "M33", "C4", "C5"}
    assert "M45" in machinery(45)


def test_bulkheads_that_run_on_above_the_bulkhead_deck_are_warned_of():
    topped = table("bulkhead", "Collision", x=90, top=10)
    (warning,) = layout_of(barge(bulkheads(50), topped, "[flooding]\nbulkhead_deck = 7")).warnings
    assert "up to the shell: At 50." in warning


@pytest.mark.parametrize(("own", "other"), [("\xe1", "a\u0301"), ("a\u0301", "\xe1")])
def test_a_space_is_found_however_its_accent_is_typed(own, other):
    rooms = room(own, (55, 65), (-10, -4)), room("B", (55, 65), (4, 10))
    pipe = table("cross_flooding", "Duct", spaces=["B", other], area=9, loss=1)
    for way in (pipe, opening("Door", (60, 0, 1), "B", other)):
        for start in ("B", other):
            found = flood(barge(*rooms, way, opening("Vent", (60, -9, 4), other)), start)
            assert sorted(space.name for space in found.final.spaces) == ["B", own]
            assert not found.final.openings


def test_a_tank_is_filled_however_its_accent_is_typed():
    tank = boxed("tank", "\xe1", (40, 50), density=1)
    project = barge(tank, mass=5000, loading='tanks = { "a\u0301" = 50 }')
    assert project.loaded[0].displacement == pytest.approx(6000)


def test_the_extents_of_damage_are_told():
    project = barge(bulkheads(50), "[damage_rules]\ndeadweight = 20000")
    told = find_rule_set("damage.marpol").rule.cases(project.loaded[0], project)[2].assumptions
    assert told[:4] == (
        "A side damage is 7.18 m long, and goes in 4.00 m.",
        "A bottom damage is 7.18 m long, 3.33 m wide and 1.33 m high.",
        "A bottom damage is 5.00 m long, 3.33 m wide and 1.33 m high.",
        "Raking is 6.67 m wide, forward of x = 60.00 m.",
    )


def test_an_opening_whose_room_has_been_renumbered_is_warned_of():
    door = opening("Door", (50, 0, 1), "C1", "C2")
    assert not layout_of(barge(bulkheads(50), door)).warnings
    (warning,) = layout_of(barge(bulkheads(20, 50), door)).warnings
    assert '"Door" lies away from its space C1' in warning


def test_a_fishing_vessel_may_flood_inboard_of_her_wings_but_not_in_a_tank():
    wings = room("S", (0, 100), (-10, -4)), room("P", (0, 100), (4, 10))
    project = barge(*wings, CENTRE_TANK, room("A", (50, 60), (-4, 4)))
    _, cases, _ = find_rule_set("damage.cfr-28-580").rule.cases(project.loaded[0], project)
    found = {"".join(space.name for space in case.spaces): case.unassigned for case in cases}
    assert found == {"S": False, "P": False, "A": False, "": True}


def test_the_deadweight_for_raking_is_that_of_the_heaviest_condition():
    light = '[[condition]]\nname = "Light"\nweights = [{name = "A", mass = 5000, cog = [50, 0, 5]}]'
    project = barge(bulkheads(50), light)
    coverage = find_rule_set("damage.marpol").rule.cases(project.loaded[1], project)[2]
    assert "The deadweight is taken as 10250 t." in coverage.assumptions
