"""The limiting KG against closed forms, a published example, and conditions assessed afresh."""

import json
import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from stability_wb.analyses.limiting_kg import (
    limiting_kg,
    limiting_kg_chart,
    limiting_kg_data,
    limiting_kg_exhibits,
    limiting_kg_table,
)
from stability_wb.analyses.limiting_kg.intervals import Trial, permitted_intervals
from stability_wb.analyses.limiting_kg.scan import Scan
from stability_wb.analyses.verdict import assess
from stability_wb.common.errors import CancelledError, InputError
from stability_wb.common.exhibits import Spot
from stability_wb.common.progress import watch
from stability_wb.criteria import Criterion, RuleSet
from stability_wb.criteria.own import OwnCriterion
from stability_wb.hydrostatics import hydrostatics_at
from stability_wb.ship import (
    Condition,
    MissingInput,
    Opening,
    Project,
    Shape,
    Ship,
    Weight,
    Windage,
)
from tests.support.ships import hulls
from tests.support.ships.barge import area, barge, booklet, gz, root, vent

GENERAL, WEATHER = "is-code.general", "is-code.weather"
MILLIMETRE = 0.001


def tops(row):
    return {
        limit.id.rpartition(".")[2]: limit.permitted[-1].high
        for limit in row.limits
        if limit.permitted
    }


def test_each_criterion_of_the_barge_has_its_closed_form():
    (row,) = limiting_kg(barge(GENERAL), [4]).rows

    def for_area(start, end, limit):
        return root(lambda kg: area(lambda heel: gz(heel, kg), start, end) - limit, 3, 7)

    expected = {
        "area-0-30": for_area(0, 30, 0.055),
        "area-0-40": for_area(0, 40, 0.090),
        "area-30-40": for_area(30, 40, 0.030),
        "gz-30": root(lambda kg: max(gz(heel / 20, kg) for heel in range(600, 1000)) - 0.2, 4, 7),
        "gm": 4.85,
    }
    assert {name: tops(row)[name] for name in expected} == approx(expected, abs=MILLIMETRE / 2)
    assert (row.max_kg, row.min_gm) == approx(
        (expected["area-0-30"], 5 - expected["area-0-30"]), abs=5e-4
    )
    assert (row.governed_by, row.status) == ("is-code.general.area-0-30", "pass")


def test_the_published_example_of_maximum_kg():
    """Rojo García: areas of 0.0745 and 0.1190 at KG 10.2 m and GM 0.4 m allow KG 10.324 m."""
    ends, heel = np.radians([30, 40]), np.arange(0, 51.0)
    powers = np.array([3, 5])
    # Any curve with that GM and those areas will do.
    rest = [0.0745, 0.1190] - 0.4 * ends**2 / 2
    factors = np.linalg.solve(ends[:, None] ** (powers + 1) / (powers + 1), rest)
    levers = 0.4 * np.radians(heel) + np.radians(heel)[:, None] ** powers @ factors
    (row,) = limiting_kg(booklet(GENERAL, heel=heel, gz=levers, kg=10.2, gm=0.4), [4]).rows
    margins = [tops(row)[name] - 10.2 for name in ("area-0-30", "area-30-40", "area-0-40")]
    assert margins == approx([0.146, 0.145, 0.124], abs=MILLIMETRE)
    assert tops(row)["area-0-40"] == approx(10.324, abs=MILLIMETRE / 2)


@pytest.mark.parametrize("trim", [0, 0.8])
def test_a_real_condition_passes_just_below_the_limit_and_fails_just_above(trim):
    ship = Ship(
        hull=Shape.of(hulls.round_bilge(frames=13, girth=7)),
        length=30,
        superstructure=Shape(box=(8, 18, -2, 2, 4, 7)),
        openings=(Opening(name="Door", at=(9, -2, 4.6), both_sides=True),),
    )
    project = Project(ship=ship, criteria=(GENERAL, WEATHER))
    for row in limiting_kg(project, [1.6, 2.8], [trim]).rows:
        held = hydrostatics_at(project.built.hull, row.draft, trim=trim, length=30)
        for step, failing in ((-MILLIMETRE, set()), (MILLIMETRE, {row.governed_by})):
            kg = row.max_kg + step
            cog = (held.lcb + trim / 30 * (kg - held.kb), 0, kg)
            condition = Condition(
                name="At", weights=(Weight(name="All", mass=held.displacement, cog=cog),)
            )
            (result,) = assess(replace(project, conditions=(condition,))).conditions
            assert (result.loaded.draft, result.loaded.trim) == approx((row.draft, trim), abs=1e-6)
            assert {check.id for check in result.checks if check.status != "pass"} == failing


def test_a_stated_windage_is_carried_to_other_draughts():
    """A block of 240 m2 with its centre at 10 m makes the hull's own 240 m2 into the stated 480."""
    block = Shape(box=(0, 60, -1, 1, 8, 12))
    stated = limiting_kg(barge(WEATHER), [3, 4, 5.5])
    modelled = limiting_kg(barge(WEATHER, windage=None, deck_cargo=block), [3, 4, 5.5])
    assert [row.max_kg for row in stated.rows] == approx(
        [row.max_kg for row in modelled.rows], abs=3e-4
    )


def test_the_limit_holds_for_the_windiest_condition_unless_one_is_named():
    project = barge(WEATHER)
    windy = replace(project.conditions[0], name="Windy", windage=Windage(area=900, lever=9))
    project = replace(project, conditions=(*project.conditions, windy))
    both, calm, worst = (
        limiting_kg(project, [4], condition=name).rows[0].max_kg
        for name in (None, "Loaded", "Windy")
    )
    assert both == approx(worst) and worst < calm - 0.3


def test_where_either_level_is_enough_the_higher_limit_holds():
    levels = [Criterion(f"mode.level-{level}", "", "", "m", "confirmed") for level in (1, 2)]

    def limit(second_gm):
        def evaluate(loaded, project):
            yield levels[0].at_least(loaded.gm, 1.0)
            if second_gm is None:
                raise MissingInput("resistance", "Give the resistance.")
            yield levels[1].at_least(loaded.gm, second_gm)

        project = barge()
        mode = RuleSet("mode", "", "", tuple(levels), evaluate, needs="any")
        (found,) = Scan(mode, project.loaded[0], project).limits()
        return found.permitted[-1].high, found.permitted[-1].high_check, found.doubts

    assert limit(0.4) == (approx(4.6, abs=3e-4), "mode.level-2", ())
    open_level = ("mode.level-2: Give the resistance.",)
    assert limit(None) == (approx(4.0, abs=3e-4), "mode.level-1", open_level)


def test_a_maximum_gm_limits_kg_from_below():
    stiff = OwnCriterion(name="Stiff", quantity="gm", maximum=1.5)
    result = limiting_kg(barge(GENERAL, "own-criteria", inputs=[stiff]), [4])
    (interval,) = result.rows[0].permitted
    assert (interval.low, interval.low_check) == (approx(3.5, abs=3e-4), "own-criteria.stiff")
    assert any("Not every KG below" in warning for warning in result.warnings)
    assert "3.50" in limiting_kg_table(result).rows[0].cells[-1]


@given(st.lists(st.floats(0.35, 2), min_size=1, max_size=5), st.booleans(), st.booleans())
def test_every_interval_is_found_with_margins_or_without(widths, first_met, smooth):
    edges = np.cumsum(widths)

    def judge(kg):
        margin = np.prod(edges - kg) * (1 if first_met else -1)
        return Trial(kg, bool(margin >= 0), margin if smooth else None, "check")

    found = permitted_intervals(judge, np.arange(0, 11, 0.33))
    expected = list(pairwise([-math.inf, *edges, math.inf]))[0 if first_met else 1 :: 2]
    assert np.ravel([(each.low, each.high) for each in found]) == approx(
        np.ravel(expected), abs=2.5e-4
    )
    assert all(
        judge(end).met for each in found for end in (each.low, each.high) if math.isfinite(end)
    )


def test_a_narrow_failure_between_two_trials_is_found_by_its_dip():
    def judge(kg):
        margin = (kg - 2.3) ** 2 - 0.01
        return Trial(kg, margin >= 0, margin, "check")

    below, above = permitted_intervals(judge, range(6))
    assert (below.high, above.low) == approx((2.2, 2.4), abs=2.5e-4)


def test_missing_input_gives_no_limit():
    result = limiting_kg(barge(GENERAL, "is-code.passenger"), [4])
    (row,) = limiting_kg_data(result)["rows"]
    assert (row["max_kg"], row["min_gm"], row["status"]) == (None, None, "missing-input")
    assert row["governed_by"] == "is-code.passenger.crowding"
    assert not result.settled and any("Add a crowd" in warning for warning in result.warnings)


def test_flooding_before_30_degrees_permits_no_kg():
    result = limiting_kg(barge(GENERAL, ship={"openings": (vent(35),)}), [4, 5.5])
    assert [row.status for row in result.rows] == ["pass", "fail"]
    assert (result.rows[1].max_kg, result.rows[1].governed_by) == (
        None,
        "is-code.general.area-30-40",
    )
    assert json.dumps(limiting_kg_data(result), allow_nan=False) and limiting_kg_exhibits(result)


def test_a_ship_with_no_hull_has_limits_only_at_her_tabulated_draughts():
    heel = np.arange(0, 61, 2.0)
    result = limiting_kg(booklet(GENERAL, heel=heel, gz=[gz(each) for each in heel]), [4, 5])
    assert [row.status for row in result.rows] == ["pass", "missing-input"]
    assert json.dumps(limiting_kg_data(result), allow_nan=False) and limiting_kg_exhibits(result)


def test_the_table_rounds_to_the_safe_side_and_the_chart_shows_the_conditions():
    result = limiting_kg(barge(GENERAL))
    assert len(result.rows) == 10 and result.rows[-1].draft == 4
    for row, line in zip(result.rows, limiting_kg_table(result).rows, strict=True):
        assert (
            0 <= row.max_kg - line.cells[4] + 1e-9 < MILLIMETRE + 1e-9
            and line.cells[5] >= row.min_gm - 1e-9
        )
    spots = [
        layer
        for panel in limiting_kg_chart(result).panels
        for layer in panel.layers
        if isinstance(layer, Spot)
    ]
    assert np.ravel([(spot.x, spot.y) for spot in spots]) == approx([4, 4.2, 4, 0.8])


@pytest.mark.parametrize(
    ("criteria", "draft"), [((), 4), ((GENERAL,), -1), ((GENERAL,), 9), ((GENERAL,), math.nan)]
)
def test_a_search_that_makes_no_sense_is_refused(criteria, draft):
    with pytest.raises(InputError):
        limiting_kg(barge(*criteria), [draft])


def test_the_search_can_be_cancelled():
    with watch(lambda *_: None, lambda: True), pytest.raises(CancelledError):
        limiting_kg(barge(GENERAL), [4])
