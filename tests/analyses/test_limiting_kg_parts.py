"""The steps of the search for the limiting KG, each on figures that can be followed by hand."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from stability_wb.analyses.limiting_kg import limiting_kg, limiting_kg_table, search
from stability_wb.analyses.limiting_kg.between import sags, under
from stability_wb.analyses.limiting_kg.cases import cases_of, costly
from stability_wb.analyses.limiting_kg.curves import LimitingKG
from stability_wb.analyses.limiting_kg.exhibits.assumptions import assumptions, deck_cargo_profile
from stability_wb.analyses.limiting_kg.exhibits.tables import _rows_table
from stability_wb.analyses.limiting_kg.intervals import (
    Interval,
    Trial,
    intersection,
    permitted_intervals,
)
from stability_wb.analyses.limiting_kg.permissible_moments import carries_grain, permissible_moments
from stability_wb.analyses.limiting_kg.rows import LimitRow
from stability_wb.analyses.limiting_kg.scan import Limit
from stability_wb.analyses.limiting_kg.surface import Surface
from stability_wb.analyses.limiting_kg.waterlines import ships_at, ships_to_flood
from stability_wb.criteria import Criterion, RuleSet, enabled_rule_sets, find_rule_set
from stability_wb.criteria.is_code.cargoes.grain import GrainHold
from stability_wb.criteria.is_code.tugs.towing import Towing
from stability_wb.criteria.own import OwnCriterion
from stability_wb.dynamics.heeling import HeelingLever
from stability_wb.ship import Shape, Tank, Windage
from tests.support.ships import damaged
from tests.support.ships.barge import barge, sections
from tests.support.ships.failure_modes import large_barge

GENERAL = "is-code.general"


def cases(project):
    return cases_of(project, project.conditions, enabled_rule_sets(project))


def row(*intervals, draft=4.0):
    """With one criterion for each interval of KG."""
    limits = tuple(
        Limit(f"rule.{at}", "", (Interval(*each),), "") for at, each in enumerate(intervals)
    )
    return LimitRow(draft, 0.0, 3000.0, 5.0, limits)


@pytest.mark.parametrize(("other", "sag"), [(10, 1), (-10, 0)])
def test_a_corner_between_two_draughts_is_allowed_for_unless_another_limit_is_far_lower(other, sag):
    drafts = np.array([0.0, 2, 4, 6])
    values = np.column_stack([np.abs(drafts - 3), np.full(4, other)])[..., None]
    assert [each[1, 0, 0] for each in sags(drafts, values, 0.1)] == [sag, sag]


@pytest.mark.parametrize(
    ("limit", "drafts"),
    [
        (lambda at: 4 - at / 2, [2, 3, 4]),
        (lambda at: 4 + 0.04 * (at - 3) ** 2, [2, 2.5, 3, 3.5, 4]),
    ],
)
def test_more_draughts_are_solved_only_where_the_lowest_limit_sags(limit, drafts):
    def solve(waterline):
        return (row((-np.inf, limit(waterline[0])), (-np.inf, 9), draft=waterline[0]),)

    assert Surface.refined(solve, [2, 3, 4], [0], 12).drafts.tolist() == drafts


@pytest.mark.parametrize(("step", "more"), [(0.0009, False), (0.0011, True)])
def test_a_dip_in_the_margin_is_followed_down_to_a_millimetre(step, more):
    tried = []

    def judge(kg):
        tried.append(kg)
        return Trial(kg, True, 0.1 + abs(kg - 4) / step, "")

    assert permitted_intervals(judge, [4 - step, 4, 4 + step]) == (Interval(),)
    assert len(tried) == 3 + 2 * more


def test_a_row_has_a_least_kg_only_if_a_rule_sets_one():
    assert [row((low, 4)).min_kg for low in (-np.inf, 2)] == [None, 2]


def test_the_curves_are_solved_again_at_a_limit_that_is_far_from_the_first_guess(monkeypatch):
    asked = []
    monkeypatch.setattr(search, "ships_at", lambda *at: asked.append(at[-1]) or ships_at(*at))
    project = barge("own-criteria", inputs=[OwnCriterion(name="GM", quantity="gm", minimum=4)])
    search.Search(project, cases(project)).quick((4, 0))
    assert asked == [None, approx(1, abs=1e-3)]


def test_a_slow_rule_is_clear_only_if_every_ship_meets_it_by_half_of_its_limit():
    listed = Criterion("slow.list", "List", "", "m", "confirmed")
    rule_set = RuleSet("slow", "", "", (listed,), lambda ship, _: [listed.at_most(ship.cog[1], 1)])
    project = barge(GENERAL)
    for offsets, clear in (((0, 0.5), True), ((0, 0.51), False)):
        ships = {str(y): barge(to_starboard=-y).loaded[0] for y in offsets}
        shared = search._Shared(project)
        assert shared.is_clear(row((0, 4)), *cases(project), rule_set, ships) == clear


def test_slow_rules_and_rules_with_levels_are_costly():
    ids = (GENERAL, "damage.marpol", "sgisc.pure-loss")
    assert [costly(find_rule_set(each)) for each in ids] == [False, True, True]


@pytest.mark.parametrize(
    ("rule_set", "tables"),
    [
        (GENERAL, 1),
        ("cfr.171-052", 1),
        ("is-code.weather", 2),
        ("damage.solas-90", 2),
        ("damage.cfr-171-080", 2),
    ],
)
def test_another_windage_needs_another_table_only_for_a_rule_with_wind(rule_set, tables):
    project = barge(rule_set)
    other = replace(project.conditions[0], name="High", windage=Windage(area=900, lever=8))
    assert len(cases(replace(project, conditions=(*project.conditions, other)))) == tables


def test_a_list_is_tried_to_its_own_side_and_upright_if_a_lever_pulls_one_way():
    pull = HeelingLever(name="Pull", kind="moment", moment=10, side="port")
    for inputs, offsets in (([], [0.1]), ([pull], [0, -0.1])):
        project = barge(GENERAL, to_starboard=0.1, inputs=inputs)
        ships = ships_at(project, *cases(project), 4, 0, 4).values()
        assert [ship.cog[1] for ship in ships] == approx(offsets, abs=1e-9)


def test_at_a_light_draught_some_ship_is_left_when_her_liquids_have_run_off():
    tank = Tank(name="Oil", shape=Shape(box=(10, 50, -6, 6, 0, 4)), density=1.0)
    project = barge(GENERAL, mass=1000, ship={"tanks": (tank,)}, tanks={"Oil": 100})
    (ship,) = ships_to_flood(project, *cases(project), 1, 0, 3).values()
    assert sum(each.mass for each in ship.loads if each.kind == "tank") == approx(0.98 * 738)


def test_the_table_of_all_cases_names_its_water():
    table = limiting_kg_table(limiting_kg(barge(GENERAL), [4], [0]))
    assert "Displacements are for water of 1.025 t/m³." in table.notes


def test_the_grain_table_has_ten_draughts_from_six_tenths_of_the_deepest():
    project = barge("is-code.grain", ship={"full_draft": 4.5})
    assert permissible_moments(project, kgs=[9]).drafts == approx(np.linspace(2.7, 4.5, 10))


def test_a_stated_grain_moment_counts_as_grain_on_board():
    hold = GrainHold(
        name="Hold", volumetric_moment=700, stowage_factor=1.4, vertical_shift_factor=1
    )
    found = [carries_grain(barge(sections=each).loaded[0]) for each in ({}, sections(hold))]
    assert found == [False, True]


def test_limits_are_read_on_a_straight_line_and_lowered_to_clear_a_dip():
    drafts, limits = np.array([0.0, 2, 4]), np.array([5.0, 3, 5])
    assert under(drafts, limits, np.array([0.5, 1.5])) == approx([4.5, 3.5])
    assert under(drafts, limits, np.array([1.0, 3])) == approx([3, 3])


def test_intervals_that_touch_permit_their_common_end():
    assert intersection([Interval(1, 2)], [Interval(2, 3), Interval(4, 5)]) == (Interval(2, 2),)


def test_a_slow_rule_is_tried_with_twice_the_greatest_correction_for_free_surface():
    (case,) = cases(large_barge("sgisc.pure-loss", fsm=0.101 * 10250))
    assert case.correction == 0.21


@pytest.mark.parametrize(("percent", "fillings"), [(100, 1), (50, 2)])
def test_each_filling_of_a_hold_is_flooded_on_its_own(percent, fillings):
    hold, loading = damaged.boxed("hold", "A", (40, 60)), "holds.A = {percent=%d, stowage_factor=9}"
    first, second = (damaged.barge(hold, loading=loading % each) for each in (100, percent))
    other = replace(second.conditions[0], name="Other")
    (case,) = cases(replace(first, conditions=(*first.conditions, other)))
    assert len(case.fillings) == fillings


@pytest.mark.parametrize(
    ("lowest", "trims", "heading", "more"),
    [(-np.inf, (0, 0), "Trim by the stern", []), (2, (0, 1), "Worst trim", ["Permitted KG"])],
)
def test_a_table_shows_a_range_of_trims_and_a_least_kg_only_if_it_has_them(
    lowest, trims, heading, more
):
    table = _rows_table("", [replace(row((lowest, 4)), trim_range=trims)], ())
    headings = [column.heading for column in table.columns]
    assert (headings[1], headings[7:]) == (heading, more)


def stated(project):
    return {each.key: each.statement for each in assumptions(project, *cases(project))}


def test_the_limits_state_only_the_working_loads_that_a_rule_reads():
    where = {"towing_point_x": 20, "towing_point_z": 9, "thrust_x": 3, "thrust_z": 1}
    towing = Towing(bollard_pull=30, propulsion="conventional", **where)
    pull = HeelingLever(name="Pull", kind="moment", moment=10)
    found = stated(barge(GENERAL, inputs=[towing, pull]))
    assert ("towing" in found, "heeling-lever-1" in found) == (False, True)
    assert "at most 30 t" in stated(barge("is-code.towing", inputs=[towing]))["towing"]


def test_the_limits_state_the_deck_cargo_that_they_hold_for():
    project = barge("is-code.timber", deck_cargo=Shape(box=(10, 50, -6, 6, 8, 11)), windage=None)
    assert deck_cargo_profile(project, *cases(project)) == approx((120, 9.5))
    assert stated(project)["timber"] == "it spans the deck, and stays secured"
    assert stated(barge("is-code.timber"))["timber"] == "none"


def test_the_surface_holds_the_ends_of_each_criterion_in_its_own_place():
    surface = Surface.of(lambda _: (row((1, 4), (2, 3)),), [4], [0], 12)
    assert surface.values[0, 0, 0].tolist() == [[np.inf] * 3, [4, -1, -1], [3, -2, -2]]


@pytest.mark.parametrize(("passing", "draft"), [(None, 4), (("Loaded",), 4), ((), None)])
def test_the_greatest_draught_is_that_of_a_condition_that_is_not_known_to_fail(passing, draft):
    assert LimitingKG(barge(GENERAL), (), passing=passing).greatest_draft == approx(draft)
