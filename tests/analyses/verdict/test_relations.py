"""Saying less never helps, and the description does not matter.

The ships are those of tests/cases/complete. The changes follow from the declarations, so a new
input or rule set is tried with no further work.
"""

from dataclasses import MISSING, replace
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import stability_wb as swb
from stability_wb.analyses.verdict import jobs  # noqa: F401  (declares tables)
from stability_wb.analyses.verdict.inputs.yardsticks import MEASURED
from stability_wb.common.inputs import SECTIONS, Record, entries
from stability_wb.criteria import rule_sets
from stability_wb.report import booklet_inputs  # noqa: F401
from stability_wb.ship import Condition, Hold, Opening, Ship, Tank, Weight
from stability_wb.ship.inputs.plausibility import _kinds, ranges_of
from stability_wb.ship.inputs.ship import Inclining
from stability_wb.ship.results import Supposition
from tests.support.relations import (
    FLEET,
    Outcome,
    complete,
    inputs_of,
    is_given,
    moved,
    reordered,
    with_value,
)

QUICK = [each for each in rule_sets() if not each.slow]

# Without one of these she is another ship, or has other duties. Nothing else could tell.
FACTS = {
    *("Condition.weights", "Condition.tanks", "Condition.holds", "Condition.icing"),
    *("Opening.both_sides", "Ship.load_line", "Ship.full_draft", "Ship.density"),
    *("DrillingUnit.areas", "Compartment.permeability"),  # the rules give the latter
}


@cache
def outcome(name, criteria=None):
    project = complete(name)
    return Outcome.of(lambda: replace(project, criteria=criteria or project.criteria))


def declared_inputs():
    waiting = [Ship, Condition, Weight, Tank, Hold, Opening, Inclining]
    waiting += [each.record_type for each in SECTIONS.values()]
    seen = set()
    while waiting:
        if (record_type := waiting.pop()) not in seen:
            seen.add(record_type)
            for declared in entries(record_type):
                yield f"{record_type.__name__}.{declared.key}", declared
                kinds = (x for x in _kinds(declared.kind) if isinstance(x, type))
                waiting += [x for x in kinds if issubclass(x, Record)]


def test_every_number_has_bounds_or_a_plausible_range():
    def bounded(declared):
        return declared.maximum is not None and (declared.positive or declared.minimum is not None)

    numbers = [x for x in declared_inputs() if {int, float} & set(_kinds(x[1].kind))]
    assert len(numbers) > 250
    assert [name for name, x in numbers if ranges_of(x) is None and not bounded(x)] == []


def test_every_range_names_a_yardstick_that_exists_and_each_is_used():
    sizes = complete("tug").built.sizes
    named = {x.of for _, declared in declared_inputs() for x in ranges_of(declared) or ()}
    assert named - {""} == {*sizes, *MEASURED}


@pytest.mark.parametrize("rule_set", QUICK, ids=lambda each: each.id)
def test_some_ship_here_has_the_inputs_of_each_rule_set(rule_set):
    assert ship_for(rule_set.id)


@cache
def ship_for(rule_set_id):
    """The first on which that rule set decides a check of its own."""
    for name in sorted(FLEET, key=lambda name: rule_set_id not in complete(name).criteria):
        decided = outcome(name, (rule_set_id,)).margins
        if any(check.startswith((f"{rule_set_id}.", "own.")) for _, check in decided):
            return name
    return None


@pytest.mark.parametrize("name", FLEET)
def test_mirrored_or_reordered_she_keeps_every_margin(name):
    for other in (lambda: moved(complete(name), side=-1), lambda: reordered(complete(name))):
        assert outcome(name).changes(Outcome.of(other), 1e-3, both_ways=True) == {}


@pytest.mark.parametrize("rule_set", QUICK, ids=lambda each: each.id)
def test_no_rule_set_gains_from_the_side_or_the_origin(rule_set):
    name, criteria = ship_for(rule_set.id), (rule_set.id,)
    project, before = replace(complete(name), criteria=criteria), outcome(name, criteria)
    length, _, height = project.built.model.bounds[1]
    assert before.changes(Outcome.of(lambda: moved(project, side=-1)), 1e-3, both_ways=True) == {}
    for shift in ({"forward": -length / 2}, {"up": -height / 3}, {"up": height / 3}):
        assert before.helped(Outcome.of(lambda: moved(project, **shift))) == {}, shift  # noqa: B023


@settings(max_examples=15)
@given(st.sampled_from(FLEET), st.floats(-0.6, 0.6), st.floats(-0.6, 0.6))
def test_another_origin_never_helps(name, forward, up):
    length, _, height = complete(name).built.model.bounds[1]
    forward, up = (0.0 if abs(share) < 0.08 else share for share in (forward, up))
    other = Outcome.of(lambda: moved(complete(name), forward * length, up * height))
    assert outcome(name).helped(other) == {}


@pytest.mark.parametrize("rule_set", QUICK, ids=lambda each: each.id)
def test_a_rule_set_that_declares_no_use_of_the_wind_makes_none(rule_set):
    project = replace(complete(ship_for(rule_set.id)), criteria=(rule_set.id,))
    stormy = project.supposing(Supposition(wind_factor=3))
    calm, storm = (
        [x.margin for x in rule_set.assess(each.loaded[0], each).checks if rule_set.id in x.id]
        for each in (project, stormy)
    )
    assert rule_set.needs_wind(project) or calm == storm


@pytest.mark.long
@pytest.mark.parametrize("name", FLEET)
def test_leaving_an_input_out_never_helps(name):
    project, helped = complete(name), {}
    for path, key, declared, value in inputs_of(project):
        if declared.default is not MISSING and is_given(declared, value) and key not in FACTS:
            less = Outcome.of(lambda: with_value(project, path, declared.default))  # noqa: B023
            helped[path] = outcome(name).helped(less)
    for path in [("ship", "openings"), *(("sections", key) for key in project.sections)]:
        if path[1] not in ("heeling_lever", "damage", "modu", "compartment"):
            rest = {key: x for key, x in project.sections.items() if key != path[1]}
            place, value = (path, ()) if path[0] == "ship" else (path[:1], rest)
            less = Outcome.of(lambda: with_value(project, place, value))  # noqa: B023
            helped[path] = outcome(name).helped(less)
    assert {path: found for path, found in helped.items() if found} == {}


def thousandfold(value):
    """Each number of an input in turn, as in millimetres or kilograms."""
    if isinstance(value, tuple):
        for at, item in enumerate(value):
            yield from ((*value[:at], each, *value[at + 1 :]) for each in thousandfold(item))
    elif type(value) in (int, float) and value:
        yield value * 1000


@pytest.mark.long
@pytest.mark.parametrize("name", FLEET)
def test_a_figure_in_the_wrong_unit_never_helps(name):
    project, helped = complete(name), {}
    for path, key, declared, value in inputs_of(project):
        if declared.unit and is_given(declared, value) and key != "Shape.box":
            for wrong in thousandfold(value):
                other = Outcome.of(lambda: with_value(project, path, wrong))  # noqa: B023
                helped[path, wrong] = outcome(name).helped(other)
    assert helped
    assert {path: found for path, found in helped.items() if found} == {}


# With another of these choices it is another ship or voyage, or another check is made.
DESCRIBES = {"Ship.passenger", "Condition.zone", "Opening.kind", "Cargo.surface"}


@pytest.mark.long
@pytest.mark.parametrize("name", FLEET)
def test_a_choice_that_is_left_out_takes_its_safest_value(name):
    project, helped, tried = complete(name), {}, set()
    for path, key, declared, value in inputs_of(project):
        choices = (True, False) if declared.kind is bool else declared.choices
        if is_given(declared, value) or key in DESCRIBES or key in tried:
            continue
        tried.add(key)
        for choice in (each for each in choices if each != value):
            stated = Outcome.of(lambda: with_value(project, path, choice))  # noqa: B023
            helped[key, choice] = stated.helped(outcome(name))
    assert {path: found for path, found in helped.items() if found} == {}


def test_the_search_finds_a_default_that_helps():
    """With its question answered, a superstructure that is left out does raise the margins."""
    project = complete("containers-on-deck")
    bare = replace(project.ship, superstructure=None, has_no=("superstructure",))
    helped = outcome("containers-on-deck").helped(Outcome.of(lambda: replace(project, ship=bare)))
    assert "is-code.weather.energy" in helped
    assert swb.assess(project).provisional == ()
