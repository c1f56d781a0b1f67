"""What is not stated is taken on the safe side. Expected values are closed forms for boxes."""

import math
from dataclasses import replace

import pytest
from pytest import approx

import stability_wb as swb
from stability_wb.criteria.is_code.cargoes.timber import TimberCargo
from stability_wb.criteria.rule_set import ConditionRules
from stability_wb.examples import write_example
from stability_wb.ship import Opening, Shape, Weight
from tests.support.freecad_profile import REPOSITORY


def case(name):
    return swb.load_project(REPOSITORY / "tests" / "cases" / f"{name}.toml")


def judged(project, ship=None, criteria=None, **condition):
    changed = replace(
        project,
        ship=replace(project.ship, **ship or {}),
        criteria=criteria or project.criteria,
        conditions=(replace(project.conditions[0], **condition),),
    )
    return swb.assess(changed).conditions[0]


def test_a_full_fuel_tank_counts_as_slack_unless_the_condition_is_an_actual_one():
    planned, actual = (judged(case("full-fuel-tank"), actual=each) for each in (False, True))
    assert (planned.status, planned.loaded.gm) == ("fail", approx(0.070, abs=1e-3))
    assert planned.loaded.free_surface_correction == approx(0.9 * 6 * 12**3 / 12 / 2945.256)
    assert "B 3.1.4" in planned.check("is-code.general.gm").assumptions[0]
    assert (actual.status, actual.loaded.gm) == ("pass", approx(0.334, abs=1e-3))


def test_a_thick_bulwark_is_not_the_deck():
    result = judged(case("thick-bulwark"))
    heel = result.check("is-code.weather.heel")
    freeboard = 4.5 - 1600 / 1.025 / 400
    assert heel.limit == approx(0.8 * math.degrees(math.atan(freeboard / 5)), abs=1e-3)
    assert result.status == "fail"
    assert any("bulwark" in each for each in heel.assumptions)


def test_the_timber_rules_give_way_where_there_is_no_timber():
    project = case("timber-rules-without-timber")
    bare = judged(project)
    assert bare.status == "fail"
    assert bare.check("is-code.general.gm").value == approx(0.120)
    assert bare.check("is-code.general.area-0-30").value == approx(0.0472, abs=1e-4)
    assert bare.check("is-code.timber.gm").status == "not-applicable"
    assert "is-code.weather.heel" in [check.id for check in bare.checks]
    stack = Shape(box=(10, 50, -6, 6, 8, 9))
    assert judged(project, deck_cargo=stack).status == "pass"
    assert judged(project, sections={"timber": TimberCargo(on_deck=True)}).status == "pass"
    assert judged(project, {"type": "container"}, deck_cargo=stack).status == "fail"
    assert judged(project, deck_cargo=Shape(box=(10, 12, -1, 1, 8, 9))).status == "fail"
    boxes = {"timber": TimberCargo(on_deck=False)}
    assert judged(project, deck_cargo=stack, sections=boxes).status == "fail"


@pytest.mark.parametrize(
    ("alternative", "ship"),
    [
        ("containership", {}),
        ("pontoon", {}),
        ("wide-ship", {}),
        ("supply", {"passenger": True}),
        ("supply", {"type": "fishing"}),
        ("pontoon", {"type": "tug", "depth": 3.9}),
        ("supply", {"hull": Shape(box=(-30, 90, -6, 6, 0, 8)), "length": 120}),
    ],
)
def test_every_alternative_gives_way_outside_its_scope(alternative, ship):
    project = case("timber-rules-without-timber")
    mass = 2952 * ship.get("length", 60) / 60
    weights = (replace(project.conditions[0].weights[0], mass=mass),)
    own = f"is-code.{alternative}"
    result = judged(project, ship, (own,), weights=weights)
    assert {check.status for check in result.checks if own in check.id} == {"not-applicable"}
    assert (result.status, result.check("is-code.general.gm").value) == ("fail", approx(0.120))
    assert any("is applied in place of" in warning for warning in result.warnings)
    both = judged(project, ship, (own, "is-code.general"), weights=weights)
    assert [check.id for check in both.checks].count("is-code.general.gm") == 1


def test_an_alternative_that_is_left_out_gives_way_too():
    rules = {"rules": ConditionRules(left_out=("is-code.supply",))}
    result = judged(case("timber-rules-without-timber"), None, ("is-code.supply",), sections=rules)
    assert result.check("is-code.general.gm").status == "fail"


def test_a_special_ship_held_to_the_general_criteria_alone_gets_a_warning():
    project = case("full-fuel-tank")
    fishing = replace(project, ship=replace(project.ship, type="fishing"))
    assert any('"is-code.fishing"' in warning for warning in swb.assess(fishing).warnings)
    assert not any("usually held" in warning for warning in swb.assess(project).warnings)


def test_pure_loss_does_not_take_a_ship_under_passenger_rules_for_a_cargo_ship():
    criteria = ("is-code.passenger", "sgisc.pure-loss")
    result = judged(case("full-fuel-tank"), {"service_speed": 15}, criteria)
    assert result.check("sgisc.pure-loss.level-2").missing == "ship.passenger"


@pytest.fixture(scope="module")
def boat(tmp_path_factory):
    return swb.load_project(write_example("motor-boat", tmp_path_factory.mktemp("boat")))


def boat_checks(boat, ship, check, **inputs):
    table = replace(boat.sections["iso-12217-1"], **inputs)
    changed = replace(boat, ship=replace(boat.ship, **ship), sections={"iso-12217-1": table})
    found = [each.check(f"iso-12217-1.{check}") for each in swb.assess(changed).conditions]
    return min((each for each in found if each.value is not None), key=lambda each: each.margin)


def test_iso_takes_an_estimated_kg_as_calculated(boat):
    ship = {"lightship": (*boat.ship.lightship, Weight(name="Top", mass=0.85, cog=(4, 0, 3.9)))}
    unstated, measured = (
        boat_checks(boat, ship, "rolling", kg_basis=basis) for basis in (None, "measured")
    )
    assert (unstated.status, unstated.value) == ("fail", approx(0.86, abs=0.01))
    assert (measured.status, measured.value) == ("pass", approx(1.21, abs=0.01))


def test_option_3_asks_for_more_height_near_the_bow(boat):
    ship = {"openings": (Opening(name="Hatch", at=(9.3, 0.3, 1.33)),)}
    decked, floating = (boat_checks(boat, ship, "downflooding-height", option=n) for n in (1, 3))
    from_bow = boat.built.hull.bounds[1, 0] - 9.3
    assert (decked.status, decked.limit) == ("pass", approx(11 / 17, abs=1e-3))
    assert floating.limit == approx(decked.limit * (1 + 0.15 * (1 - from_bow / (11 / 3))), abs=1e-3)
    assert floating.status == "fail"


def test_a_crew_limit_above_the_crew_on_board_leaves_the_verdict_open(boat):
    table = replace(boat.sections["iso-12217-1"], crew_limit=15)
    found = swb.assess(replace(boat, sections={"iso-12217-1": table}))
    assert found.status == "missing-input"
    assert "600 kg" in found.conditions[0].check("iso-12217-1.offset-load").reason


def test_a_ship_that_lolls_fails_under_a_rule_with_no_least_gm():
    """KM is 4 + 20²/96 = 8.167 m."""
    ship = {"hull": Shape(box=(0, 120, -10, 10, 0, 16)), "length": 120, "type": "container"}
    weights = (Weight(name="All", mass=1.025 * 120 * 20 * 8, cog=(60, 0, 8.18)),)
    project = case("timber-rules-without-timber")
    result = judged(project, ship, ("is-code.containership",), weights=weights)
    assert result.result("is-code.containership").status == "pass"
    assert (result.status, result.result("at-rest").governing.id) == ("fail", "at-rest.upright")


@pytest.mark.parametrize(
    "ship",
    [
        {"openings": (Opening(name="Door", at=(30, 6, 3), kind="weathertight"),)},
        {"deck_edge": ((0, 6, 3.9), (60, 6, 8))},
    ],
)
def test_a_door_or_a_deck_under_water_fails_at_rest(ship):
    result = judged(case("timber-rules-without-timber"), ship)
    assert result.result("at-rest").governing.id == "at-rest.dry"
    assert result.result("at-rest").status == "fail"


def test_an_alternative_outside_its_scope_is_open_where_a_2_2_is_left_out():
    """Else the weather criterion alone would pass a GM of 0.12 m."""
    rules = {"rules": ConditionRules(left_out=("is-code.general",))}
    criteria = ("is-code.general", "is-code.weather", "is-code.timber")
    result = judged(case("timber-rules-without-timber"), None, criteria, sections=rules)
    assert result.result("is-code.weather").status == "pass"
    assert result.status == "missing-input"
    assert "no timber on deck" in result.check("is-code.timber.gm").reason
