"""Verdicts add up on the safe side, and reach JSON and charts whole."""

import json
import math
from dataclasses import replace

import pytest
from pytest import approx

from stability_wb.analyses.dynamic_stability.capsizing import dynamic_stability
from stability_wb.analyses.dynamic_stability.exhibits import dynamic_exhibits
from stability_wb.analyses.verdict import assess, assessment_data
from stability_wb.common.errors import ConvergenceError, InputError
from stability_wb.common.exhibits import Line, Mark
from stability_wb.criteria import Criterion, RuleSet, rule_sets
from stability_wb.criteria.measures.charts import gz_chart
from stability_wb.criteria.own import OwnCriterion
from stability_wb.criteria.rule_set import ConditionRules
from stability_wb.dynamics.heeling import HeelingLever
from tests.support.ships.barge import DECK_EDGE, barge, gz, sections, sine_booklet, vent

GENERAL, WEATHER = "is-code.general", "is-code.weather"
FIRST, SECOND = (Criterion(f"trial.{name}", name, "", "m", "confirmed") for name in "ab")
OURS = [each.id for each in rule_sets() if each.id.startswith(("is-code", "coastal", "own"))]


def test_no_number_is_no_pass():
    assert FIRST.at_least(math.nan, 1).status == FIRST.at_most(math.nan, 1).status == "fail"
    assert FIRST.at_least(1, 1, strict=True).status == "fail"


def test_a_solver_that_gives_up_fails_the_checks_it_has_not_reached():
    def evaluate(loaded, project):
        yield FIRST.at_least(2, 1)
        raise ConvergenceError("No balance.")

    project = barge()
    result = RuleSet("trial", "", "", (FIRST, SECOND), evaluate).assess(project.loaded[0], project)
    assert [(check.status, check.unresolved) for check in result.checks] == [
        ("pass", False),
        ("fail", True),
    ]


@pytest.mark.parametrize(
    ("project", "status"),
    [
        (barge(GENERAL), "pass"),
        (barge(GENERAL, "is-code.grain"), "missing-input"),
        (barge(GENERAL, "is-code.grain", kg=5), "fail"),
        (replace(barge(GENERAL), conditions=()), "missing-input"),
        (barge(), "not-applicable"),
    ],
)
def test_the_verdict_is_that_of_the_worst_rule_set(project, status):
    assert assess(project).status == status


def test_a_condition_may_be_left_out_of_a_rule_set():
    def without(*left_out):
        return assess(
            barge(GENERAL, "is-code.grain", sections=sections(ConditionRules(left_out=left_out)))
        )

    assert without("is-code.grain").status == "pass"
    assert "nothing was checked" in without("is-code.grain", GENERAL).warnings[0]
    with pytest.raises(InputError, match=r'Did you mean "is-code\.grain"'):
        without("is-code.gran")


def test_criteria_that_are_entered_and_not_switched_on_are_warned_of():
    project = barge(GENERAL, inputs=[OwnCriterion(name="GM", quantity="gm", minimum=2)])
    assert any("own-criteria" in warning for warning in assess(project).warnings)


def test_the_data_has_the_keys_of_the_command_line():
    (condition,) = assessment_data(assess(barge(WEATHER, ship={"openings": (vent(35),)})))[
        "conditions"
    ]
    assert [condition[key] for key in ("displacement", "gm", "heel", "flooding_angle")] == approx(
        [2952, 0.8, 0, 35]
    )
    curve = {point["heel"]: point["gz"] for point in condition["curve"]}
    assert [curve[heel] for heel in range(0, 61, 5)] == approx(
        [gz(heel) for heel in range(0, 61, 5)], abs=1e-6
    )
    assert {"id", "status", "value", "limit", "unit", "basis", "details"} <= set(
        condition["checks"][1]
    )


@pytest.mark.parametrize(
    "project",
    [
        barge(kg=5.2),
        barge(kg=9),
        barge(to_starboard=-0.6),
        sine_booklet(end=10),
        sine_booklet(ship={"openings": (vent(30),)}),
    ],
    ids=["loll", "capsized", "listed", "short table", "no flooding angle"],
)
def test_a_ship_in_a_bad_way_still_has_strict_json_and_charts(project):
    wind = HeelingLever(name="Gale", kind="wind", wind_speed=80)
    result = assess(replace(project, criteria=tuple(OURS), sections=sections(wind)))
    assert (
        json.loads(json.dumps(assessment_data(result, "es"), allow_nan=False))["status"] != "pass"
    )
    exhibits = [each for check in result.conditions[0].checks for each in check.exhibits]
    exhibits += dynamic_exhibits(dynamic_stability(result.conditions[0].loaded, result.project))
    assert all(each.caption for each in exhibits)
    assert gz_chart(result.conditions[0].loaded).panels


def test_the_gz_chart_has_the_tangent_and_the_angles_of_the_worse_side():
    (plot,) = gz_chart(barge(ship={"openings": (vent(38),)}).loaded[0]).panels
    tangent = [layer for layer in plot.layers if isinstance(layer, Line)][2]
    assert (tangent.x[1], tangent.y[1]) == approx((math.degrees(1), 0.8))
    assert [layer.value for layer in plot.layers if isinstance(layer, Mark)] == approx(
        [38, DECK_EDGE]
    )
