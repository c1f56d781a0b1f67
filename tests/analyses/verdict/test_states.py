"""A lift, a crowd or a towline makes a loading condition of its own, which is checked at rest."""

import math

import pytest

import stability_wb as swb
from stability_wb.criteria.is_code.tugs.escort import Escort
from stability_wb.criteria.is_code.tugs.towing import Towing
from stability_wb.criteria.measures.crowds import Crowd
from stability_wb.criteria.rule_set import ConditionRules
from stability_wb.dynamics.heeling import HeelingLever
from stability_wb.ship import Opening
from tests.support.freecad_profile import REPOSITORY
from tests.support.ships.barge import DECK_EDGE, MASS, barge, cos, gz, root, sections


def at_rest(project):
    return {x.id: x for x in swb.assess(project).conditions[0].result("at-rest").checks}


def case(name):
    return swb.assess(swb.load_project(REPOSITORY / "tests/cases/intact" / f"{name}.toml"))


def test_a_lift_over_the_stern_puts_the_aft_deck_under():
    found = case("lift-over-the-stern")
    (condition,) = found.conditions
    assert found.status == "fail"
    assert "deck edge is under water" in condition.result("at-rest").check(".lever-1.dry").reason
    assert condition.check("is-code.lifting.heel").status == "fail"


def test_the_alternatives_to_the_general_criteria_hold_while_she_lifts():
    found = case("crane-barge")
    check = found.conditions[0].check("is-code.lifting.angle-of-max-gz")
    assert (found.status, check.status) == ("pass", "not-applicable")
    assert "replaces A 2.2" in check.reason


@pytest.mark.parametrize("side", [1, -1], ids=["starboard", "port"])
def test_a_crowd_must_leave_a_weathertight_door_dry(side):
    heel = root(lambda angle: gz(angle) - 1000 * 0.075 * 4 / MASS * cos(angle), 0, 20)
    for angle, status in ((heel + 0.05, "pass"), (heel - 0.05, "fail")):
        at = (30, -6 * side, 4 + 6 * math.tan(math.radians(angle)))
        door = Opening(name="Door", at=at, kind="weathertight", both_sides=True)
        crowd = Crowd(name="All", persons=1000, distance=4)
        project = barge("is-code.passenger", inputs=[crowd], ship={"openings": (door,)})
        check = at_rest(project)["at-rest.crowd.dry"]
        assert (check.status, abs(check.details["heel"])) == (status, pytest.approx(heel, abs=1e-3))


def test_a_load_makes_a_state_only_where_its_rule_set_applies():
    crowd = Crowd(name="All", persons=1000, distance=4)
    exempt = sections(ConditionRules(left_out=("is-code.passenger",)))
    for project in (
        barge("is-code.general", inputs=[crowd]),
        barge("is-code.passenger", inputs=[crowd], sections=exempt),
    ):
        assert set(at_rest(project)) == {"at-rest.upright", "at-rest.dry"}


def test_a_lift_counts_against_the_full_load_draught():
    def draft(mass):
        lift = HeelingLever(name="Lift", kind="lifted-weight", mass=mass, hook=(30, 0, 12))
        return at_rest(barge(inputs=[lift], ship={"full_draft": 4.05}))["at-rest.lever-1.draft"]

    assert (draft(40).status, draft(50).status) == ("pass", "fail")
    assert draft(50).value == pytest.approx(4 + 50 / (1.025 * 720))


@pytest.mark.parametrize(("propulsion", "x"), [("conventional", 0), ("tractor-over-bow", 60)])
def test_a_towline_presses_down_the_end_that_she_tows_over(propulsion, x):
    towing = Towing(
        bollard_pull=100,
        propulsion=propulsion,
        towing_point_x=30,
        towing_point_z=9,
        thrust_x=2,
        thrust_z=1,
    )
    sinkage = (
        30 * 100 * 8 / (MASS * (2 + 60**2 / 48 - 4.2))
    )  # half the length, times the trim angle
    for height, status in ((sinkage + 0.002, "pass"), (sinkage - 0.002, "fail")):
        hatch = Opening(name="Hatch", at=(x, 0, 4 + height), kind="weathertight")
        project = barge("is-code.towing", inputs=[towing], ship={"openings": (hatch,)})
        assert at_rest(project)["at-rest.towline.dry"].status == status


def test_a_deck_edge_that_the_rule_lets_go_under_is_a_question():
    def asked(heel):
        project = barge("is-code.escort", inputs=[Escort(heeling_moment=MASS * gz(heel))])
        check = at_rest(project)["at-rest.escort.dry"]
        return check.status, [each.about for each in check.questions]

    assert asked(DECK_EDGE - 0.5) == ("pass", [])
    assert asked(DECK_EDGE + 0.5) == ("pass", ["deck-edge"])


def test_the_limiting_kg_keeps_the_state_dry_too():
    door = Opening(name="Door", at=(30, 6, 4.5), kind="weathertight", both_sides=True)
    crowd = Crowd(name="All", persons=1000, distance=4)
    project = barge("is-code.passenger", inputs=[crowd], ship={"openings": (door,)})
    heel = math.degrees(math.atan(0.5 / 6))
    kg = root(lambda kg: gz(heel, kg) - 300 / MASS * cos(heel), 1, 5)
    (row,) = swb.limiting_kg(project, [4.0], [0.0]).rows
    assert (row.max_kg, row.governed_by) == (pytest.approx(kg, abs=1e-3), "at-rest.crowd.dry")
