"""`check`, the exit status, the cover, the summary and the dashboard all give one verdict."""

import json
import tempfile
from contextlib import redirect_stdout
from dataclasses import replace
from io import StringIO
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import stability_wb as swb
from stability_wb.analyses.verdict.jobs import LIMITATIONS
from stability_wb.cli import main
from stability_wb.criteria.iso_12217.inputs import ConditionRole
from stability_wb.examples import write_example
from stability_wb.host.analyses.verdicts import assessment as dashboard_verdict
from stability_wb.project import parse_project
from stability_wb.report.booklet import compile_booklet
from stability_wb.report.model import Items, Notice, Section
from stability_wb.ship import Condition, Weight
from tests.support.freecad_profile import REPOSITORY

CASES = REPOSITORY / "tests" / "cases"


def case(name):
    return (CASES / f"{name}.toml").read_text("utf-8")


def blocks_of(section):
    for block in section.blocks:
        yield from blocks_of(block) if isinstance(block, Section) else [block]


def everywhere(text):
    """The verdict, having seen that every place shows it; and the lines of the summary."""
    with tempfile.TemporaryDirectory() as folder, redirect_stdout(StringIO()) as printed:
        (path := Path(folder, "ship.toml")).write_text(text, "utf-8")
        ends = [main(["check", str(path), "--json"])]
        booklet = ["booklet", str(path), "-o", f"{folder}/b.csv", "--sections", "summary", "--json"]
        ends.append(main(booklet))
    status, by_booklet = (json.loads(line)["status"] for line in printed.getvalue().splitlines())
    on_dashboard = dashboard_verdict(parse_project(text))
    report, _ = compile_booklet(on_dashboard, sections=["summary"])
    blocks = list(blocks_of(report.sections[0]))
    head = next(block for block in blocks if isinstance(block, Notice))
    assert {by_booklet, on_dashboard.status} == {status}
    unchecked = any(each.status == "not-applicable" for each in on_dashboard.conditions)
    assert head == report.cover.banner
    assert head.kind == on_dashboard.shown(status)
    assert on_dashboard.provisional or not unchecked
    assert ("NOT CHECKED" in head.text) == unchecked
    assert ends == [0 if status == "pass" else 1] * 2
    return status, " ".join(
        item for block in blocks if isinstance(block, Items) for item in block.items
    )


@pytest.mark.parametrize(
    ("name", "status", "named"),
    [
        ("capsizing-lift", "fail", "Lift over the side. The ship capsizes"),
        ("overloaded", "fail", "4.607 m"),
    ],
)
def test_what_is_no_rule_set_counts_too(name, status, named):
    found, summary = everywhere(case(name))
    assert found == status
    assert named in summary


def test_a_chapter_that_lacks_input_leaves_the_verdict_open():
    text = case("chapter-not-calculated")
    status, summary = everywhere(text.replace("[[limitation]]", ""))
    assert (status, "service speed" in summary) == ("missing-input", True)
    # The limitation fails outright, for the dead ship, and the cover tells of both.
    assert everywhere(text)[0] == "fail"
    report, _ = compile_booklet(swb.assess(parse_project(text)), sections=["summary"])
    assert all(words in report.cover.banner.text for words in ("DOES NOT COMPLY", "INCOMPLETE"))


BOX = """
criteria = ["is-code.general"]
[ship]
hull = {{ box = [0, {length}, -{half}, {half}, 0, {depth}] }}
length = {length}
full_draft = {full}
[[condition]]
name = "Laden"
weights = [{{ name = "All", mass = {mass}, cog = [{middle}, 0, {kg}] }}]
"""
UNCHECKED = """
[[condition]]
name = "Harbour"
weights = [{{ name = "All", mass = {mass}, cog = [{middle}, {y}, {z}] }}]
rules = {{ left_out = ["is-code.general", "heeling-levers"] }}
"""
LEVER = '[[heeling_lever]]\nname = "{}"\nkind = "moment"\nmoment = {}\n'
FAULTS = {
    "too deep": "fail",
    "top-heavy": "fail",
    "flooded": "fail",
    "overturned": "fail",
    "no speed": "missing-input",
    "no such condition": "missing-input",
}


@given(
    length=st.integers(30, 80),
    half=st.floats(4, 6),
    share=st.floats(0.35, 0.5),
    faults=st.sets(st.sampled_from(sorted(FAULTS)), max_size=2),
    harmless=st.booleans(),
)
def test_nothing_passes_while_anything_asked_for_fails_or_is_open(
    length, half, share, faults, harmless
):
    """A box with G at half her draught passes easily. Each fault is one by statics alone."""
    depth = 1.4 * half
    draft = share * depth
    mass = 1.025 * length * 2 * half * draft
    size = {"length": length, "half": half, "depth": depth, "mass": mass, "middle": length / 2}
    full = draft + (-0.02 if "too deep" in faults else 0.005)
    text = BOX.format(**size, full=full, kg=draft / 2)
    if "top-heavy" in faults:  # G is further above the deck than B can ever move out
        text += UNCHECKED.format(**size, y=0.1, z=5 * depth)
    if "flooded" in faults:
        text += f'[[opening]]\nname = "Port"\nat = [5, {half}, {draft - 0.05}]\n'
    if "overturned" in faults:  # no lever is as long as the breadth
        text += LEVER.format("Pull", mass * 2 * half)
    if "no speed" in faults:
        text += '[[heeling_lever]]\nname = "Turn"\nkind = "turning"\n'
    if "no such condition" in faults:
        text += '[[guidance]]\nconditions = ["Ballast"]\n'
    if harmless:
        text += LEVER.format("Breeze", mass * 0.01)
    expected = {FAULTS[fault] for fault in faults}
    assert everywhere(text)[0] == min(expected, default="pass")


def test_an_opening_under_water_fails_a_condition_that_no_rule_looks_at():
    size = {"length": 40, "half": 5, "depth": 7, "mass": 1230, "middle": 20}
    text = BOX.format(**size, full=4, kg=2) + UNCHECKED.format(**size, y=1.4, z=2)
    assert everywhere(text)[0] == "pass"
    # She lists over 25° to port, which takes a point 3 m up at her side over 2 m down.
    status, summary = everywhere(text + '[[opening]]\nname = "Door"\nat = [20, 5, 4.9]\n')
    assert status == "fail"
    assert "water enters by: Door" in summary


def test_a_lever_that_she_survives_only_if_it_comes_slowly_is_named():
    """Wall-sided with GM 2.28 m, she floods at 11.3°, where GZ is 0.458 m.

    A lever of 0.35 m heels her 8.7°, and twice that if it comes at once.
    """
    size = {"length": 40, "half": 5, "depth": 7, "mass": 1230, "middle": 20}
    text = BOX.format(**size, full=4, kg=2) + LEVER.format("Tow", 0.35 * 1230)
    found = swb.assess(parse_project(text + '[[opening]]\nname = "Door"\nat = [20, -5, 4]\n'))
    assert found.conditions[0].result("heeling-levers").status == "pass"
    assert found.alarms == ('If "Tow" acts suddenly, the ship capsizes or floods.',)
    assert found.alarms[0] in found.warnings


def test_floating_upright_is_no_pass_where_no_rule_is_applied():
    project = replace(parse_project(case("overloaded")), criteria=())
    assert swb.assess(project).status == "fail"
    afloat = replace(project, ship=replace(project.ship, full_draft=5))
    assert swb.assess(afloat).status == "not-applicable"


def test_a_chapter_that_cannot_be_worked_out_leaves_the_booklet_open(tmp_path):
    text = case("overloaded").replace("3.5", "5") + "[booklet]\ndrafts = [4, 70]\n"
    report, found = compile_booklet(swb.assess(parse_project(text)), sections=["cross-curves"])
    assert found.status == report.cover.banner.kind == "missing-input"
    (path := tmp_path / "ship.toml").write_text(text)
    arguments = ["-o", str(tmp_path / "b.csv"), "--sections", "cross-curves"]
    assert main(["booklet", str(path), *arguments]) == 1


def test_a_boat_that_capsizes_in_a_condition_with_no_test_fails(tmp_path):
    project = swb.load_project(write_example("motor-boat", tmp_path))
    odd = Condition(
        name="Odd",
        weights=(Weight(name="Top", mass=3.5, cog=(4, 0.8, 4.2)),),
        sections={"iso-12217": ConditionRole(role="other")},
    )
    found = swb.assess(replace(project, conditions=(*project.conditions, odd)))
    assert (found.status, found.governing[0].id) == ("fail", "at-rest.upright")


def test_the_cover_says_what_a_failing_limitation_says(tmp_path):
    feeder = swb.load_project(write_example("feeder", tmp_path))
    laden = Condition(name="High", weights=(Weight(name="All", mass=16741.3, cog=(65.6, 0, 9.74)),))
    project = replace(
        feeder,
        ship=replace(feeder.ship, lightship=()),
        conditions=(laden,),
        criteria=("is-code.general", "is-code.weather"),
        sections={"limitation": (LIMITATIONS.section(),)},
    )
    report, found = compile_booklet(swb.assess(project), sections=["summary"])
    assert [outcome.status for outcome in found.outcomes] == ["pass", "pass"]
    assert found.status == report.cover.banner.kind == "fail"


def test_a_capsize_in_a_sea_of_the_users_own_is_named_on_the_summary():
    """With GM under 0.5 m and waves near twice her roll frequency, she rolls far over."""
    size = {"length": 60, "half": 6, "depth": 5, "mass": 2952, "middle": 30}
    text = BOX.format(**size, full=4, kg=4.9).replace('"is-code.general"', "") + (
        '[[simulation]]\nseas = "regular"\nwave_heights = [6]\nwave_periods = [7]\n'
        "headings = [120]\nrun_minutes = 2\n"
    )
    found = swb.assess(parse_project(text))
    (alarm,) = found.alarms
    assert "In simulated waves of 6 m and 7 s" in alarm
    summary = compile_booklet(found, sections=["summary"])[0].sections[0]
    assert any(alarm in block.items for block in blocks_of(summary) if isinstance(block, Items))
