"""Small openings, the heeled freeboard, joined tanks and multihulls."""

from dataclasses import replace

import pytest
from pytest import approx

from stability_wb.analyses.verdict import assess
from stability_wb.criteria import find_rule_set
from stability_wb.criteria.iso_12217.category.checklist import Checklist
from stability_wb.criteria.iso_12217.inputs import MotorBoatInputs, OpeningSite, SailingBoatInputs
from stability_wb.ship import Shape, Tank, Windage
from tests.support.ships.small_craft import (
    BEAM,
    DEPTH,
    DRAFT,
    LENGTH,
    boat_project,
    checks_of,
    loading,
    motor_boat,
    vent,
)

BASIC = LENGTH / 17
MOST_AREA = 50 * LENGTH**2
CATAMARAN = tuple(Shape(box=(0, LENGTH, y, y + 0.9, 0, DEPTH)) for y in (-BEAM / 2, BEAM / 2 - 0.9))


@pytest.mark.parametrize(
    ("x", "inputs", "share"),
    [
        (2.8, {"opening_area": MOST_AREA}, 0.75),
        (2.8, {"openings": (OpeningSite(name="Vent", area=MOST_AREA / 2),)}, 0.75),
        (
            2.8,
            {"openings": (OpeningSite(name="Vent", area=MOST_AREA / 2 + 1),)},
            1,
        ),  # it has a twin
        (2.9, {"opening_area": MOST_AREA}, 1),
        (2.8, {}, 1),
    ],
)
def test_small_openings_in_the_aft_quarter_may_be_a_quarter_lower(x, inputs, share):
    low = vent(at=(x, -1, DRAFT + 0.8 * BASIC))
    stated = MotorBoatInputs(category="B", crew_limit=8, **inputs)
    check = checks_of(boat_project("iso-12217-1", stated, (), (low,)))["downflooding-height"]
    assert check.limit == approx(share * BASIC)
    assert (check.status, check.basis) == (
        ("fail", "secondary") if share == 1 else ("pass", "unverified")
    )


@pytest.mark.parametrize(("pipe", "tested_at"), [("Levelling", 50), ("", 100)])
def test_narrow_tanks_on_one_pipe_count_as_one_wide_tank(pipe, tested_at):
    tanks = tuple(
        Tank(
            name=name,
            shape=Shape(box=(4, 7, y, y + 0.5, 0, 1)),
            density=0.85,
            cross_connection=pipe,
        )
        for name, y in (("Port", 1.0), ("Starboard", -1.5))
    )

    def heel(role, fill):
        project = motor_boat(replace(loading(role=role), tanks={"Port": fill, "Starboard": fill}))
        project = replace(project, ship=replace(project.ship, tanks=tanks))
        return checks_of(project)["offset-load"].value

    assert heel("maximum-load", 100) == approx(heel("offset-load", tested_at))


def catamaran(height, **changes):
    light = replace(loading(mass=8), windage=Windage(area=15, lever=height + 0.2, height=height))
    return motor_boat(light, hull=CATAMARAN, **{"category": "C", "edition": None} | changes)


@pytest.mark.parametrize(("height", "status"), [(1.47, "pass"), (1.49, "fail")])
def test_a_habitable_multihull_with_high_windage_is_liable_to_invert(height, status):
    check = checks_of(catamaran(height))["inversion"]
    assert (check.value, check.limit) == approx((height / BEAM, 0.22 * (8 / 1.025) ** (1 / 3)))
    assert (check.status, check.basis) == (status, "secondary")


def test_one_that_floats_upside_down_or_has_no_cabin_may_be_liable():
    liable = catamaran(1.49)
    afloat = {"iso-12217-checklist": Checklist(category="C", inverted_flotation=True)}
    for project in (
        replace(liable, sections={**liable.sections, **afloat}),
        catamaran(1.49, habitable=False),
        motor_boat(category="C", edition=None),
    ):
        assert checks_of(project)["inversion"].status == "not-applicable"


def test_a_multihull_needs_the_height_that_her_narrow_hulls_give():
    check = checks_of(catamaran(1.0))["downflooding-height"]
    factor = next(step.value for step in check.working if step.symbol == "F4")
    assert factor == approx((10 * 8 / 1.025 / LENGTH / 1.8**2) ** (1 / 3))


def test_a_sailing_multihull_gets_no_pass_from_the_tests_of_monohulls():
    inputs = SailingBoatInputs(category="D", sail_area=50, sail_height=6)
    project = boat_project("iso-12217-2", inputs, (loading(mass=8),), hull=CATAMARAN)
    assert assess(project).status == "missing-input"


@pytest.mark.parametrize(("role", "taken"), [("maximum-load", "half full"), (None, "as loaded")])
def test_the_offset_load_test_says_how_a_wide_tank_was_taken(role, taken):
    tank = Tank(name="Fuel", shape=Shape(box=(4, 7, -1, 1, 0, 1)), density=0.85)
    project = motor_boat(loading(role=role))
    check = checks_of(replace(project, ship=replace(project.ship, tanks=(tank,))))["offset-load"]
    assert any(f"0.35 BH are taken {taken}" in each for each in check.assumptions)


def test_a_trial_kg_keeps_its_moment_when_a_wide_tank_is_made_half_full():
    tank = Tank(name="Fuel", shape=Shape(box=(4, 7, -1, 1, 0, 1)), density=0.85)

    def heel(role, fill):
        project = motor_boat(replace(loading(role=role), tanks={"Fuel": fill}))
        project = replace(project, ship=replace(project.ship, tanks=(tank,)))
        (loaded,) = project.loaded
        raised = loaded.with_kg(loaded.kg + 4 / loaded.displacement)
        return find_rule_set("iso-12217-1").assess(raised, project).check(".offset-load").value

    assert heel("maximum-load", 100) == approx(heel("offset-load", 50))


@pytest.mark.parametrize(("area", "formula"), [(4.1, "314 CL BC (1 − CD)"), (4, "314 AC BC")])
def test_the_working_names_the_formula_of_the_crew_moment(area, formula):
    check = checks_of(motor_boat(crew_area=area))["offset-load"]
    assert f"Crew moment, {formula}" in [step.label for step in check.working]
