"""A real booklet in every format: what is read back is what was calculated."""

import re
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from stability_wb.analyses.verdict import assess
from stability_wb.common.exhibits import Chart, Line, Outline
from stability_wb.common.text import translate
from stability_wb.examples import write_example
from stability_wb.project import load_project, parse_project
from stability_wb.report import FORMATS, write_report
from stability_wb.report.booklet import booklet
from stability_wb.report.exhibits.drawings import body_plan, profile_and_plan
from stability_wb.report.model import Items, Notice
from stability_wb.ship import Side
from tests.support.printed.read_back import read_rows, read_text
from tests.support.ships.booklets import BARGE, NAME

CHAPTERS = ["summary", "conditions", "hydrostatics", "cross-curves", "tanks"]


@pytest.fixture(scope="module")
def assessment():
    return assess(parse_project(BARGE))


@pytest.fixture(scope="module")
def report(assessment):
    return booklet(assessment, sections=CHAPTERS)


def figures(row):
    """The cells of a row that are numbers, with the rounding that each may have had."""
    found = []
    for cell in row:
        if isinstance(cell, int | float):
            found.append(approx(cell, rel=1e-6, abs=1e-6))
        elif match := re.fullmatch(r"-?\d+(?:[.,](\d+))?", cell or ""):
            rounding = 0.51 * 10.0 ** -len(match[1]) if match[1] else 0
            found.append(approx(float(cell.replace(",", ".")), abs=rounding))
    return found


def expected_rows(assessment):
    """Runs of neighbouring numbers: the results, and the closed forms of the box."""
    (result,) = assessment.conditions
    afloat = result.loaded
    yield 1, 2952, afloat.draft, afloat.trim, afloat.heel, afloat.kg, afloat.gm
    yield 1, 50, 1.5, 102, 25, 0, 0.75, 0.85 * 10 * 8**3 / 12
    yield from ((check.limit, check.value, check.margin) for check in result.checks)
    curve = afloat.curve(Side.PORT)
    for heel in (10, 30, 50):
        gz = float(curve(heel))
        yield gz, float(curve.area(0, heel)), 2952 * gz
    for draft in (3.5, 3.75, 4.1, 4.5):
        km, heels = draft / 2 + 12 / draft, np.radians([5, 10, 15, 20, 25, 30])
        yield draft, 720 * draft, 738 * draft, 30, draft / 2, 720, 30, 12 / draft, km
        yield 738 * draft, 30, *(np.sin(heels) * (km + 6 / draft * np.tan(heels) ** 2))
    yield 1, 2, 100 / 3, 80, 68, 25, 0, 0.5


@pytest.mark.parametrize(
    ("suffix", "language"),
    [*((suffix, "en") for suffix in FORMATS), (".pdf", "es"), (".csv", "es")],
)
def test_the_numbers_in_the_file_are_the_results(suffix, language, assessment, report, tmp_path):
    path = tmp_path / f"booklet{suffix}"
    write_report(replace(report, language=language), path)
    rows = [figures(row) for row in read_rows(path, language)]
    for run in map(list, expected_rows(assessment)):
        starts = ((row, at) for row in rows for at in range(len(row) - len(run) + 1))
        assert any(row[at : at + len(run)] == run for row, at in starts), run
    text = read_text(path, language)
    assert NAME in text and translate(report.cover.banner.text, language) in " ".join(text.split())
    assert not re.search(r"-0[.,]0+\b(?![.,]|\d)", text)


def test_the_summary_says_that_an_estimated_lightship_needs_a_test(report):
    lists = [block for block in report.section("summary").blocks if isinstance(block, Items)]
    assert any("rests on an estimate" in item for block in lists for item in block.items)


def test_an_origin_that_is_not_the_aft_perpendicular_is_pointed_out():
    project = parse_project("[ship]\nhull = { box = [-30, 30, -6, 6, 0, 8] }")
    report = booklet(assess(project), sections=["conventions", "arrangement"])
    assert any("x = -30.000" in b.text for b in report.blocks() if isinstance(b, Notice))
    assert next(b for b in report.blocks() if isinstance(b, Chart)).panels[0].x.label == "x"


def test_a_tank_over_another_has_a_plan_of_its_own():
    upper = '[[tank]]\nname = "Day"\nshape = { box = [22, 26, -1, 1, 5, 6] }\ndensity = 0.85\n'
    _, *plans = profile_and_plan(parse_project(BARGE + upper).built).panels
    tags = [[x.tag for x in plan.layers if isinstance(x, Outline) and x.tag] for plan in plans]
    assert tags == [["1"], ["2"]]


def test_a_section_is_numbered_on_its_own_side_and_off_the_centreline(tmp_path):
    hull = load_project(write_example("motor-boat", tmp_path)).built.hull
    (plan,) = body_plan(hull, tuple(hull.bounds[:, 0])).panels
    numbers = {int(x.label): x.x[0] for x in plan.layers if isinstance(x, Line) and x.label}
    assert len(numbers) >= 4
    assert all(y * np.sign(number - 10) > 0.05 for number, y in numbers.items() if number != 10)
