"""The booklet of a box barge, 60 x 12 x 8 m, whose every figure has a closed form."""

import csv
import io
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import simpson

from stability_wb.analyses.verdict import assess
from stability_wb.common.errors import InputError
from stability_wb.common.exhibits import Chart, Facts, Outline, Table, Verdict
from stability_wb.common.text import Text, catalogue
from stability_wb.project import parse_project
from stability_wb.report.booklet import booklet, criteria_report, write_booklet
from stability_wb.report.booklet.annexes import accuracy
from stability_wb.report.exhibits.drawings import body_plan
from stability_wb.report.layout.grid import grid_of
from stability_wb.report.layout.outline import letter
from stability_wb.report.model import Notice
from stability_wb.ship import Shape
from tests.support.ships.booklets import BARGE
from tests.support.ships.hulls import round_bilge

pytestmark = pytest.mark.long


@pytest.fixture(scope="module")
def assessment():
    return assess(parse_project(BARGE))


@pytest.fixture(scope="module")
def report(assessment):
    return booklet(assessment)


def tables(section):
    return [block for block in section.blocks if isinstance(block, Table)]


def printed(table):
    """The body of a table as the reader sees it, with figures as numbers."""

    def value(text):
        try:
            return float(text.replace("−", "-"))
        except ValueError:
            return text

    rows = [row for row in grid_of(table, "en").rows if row.kind in ("body", "subtotal", "total")]
    return [[value(entry.text) for entry in row.entries] for row in rows]


def columns(table):
    cells = zip(*printed(table), strict=True)
    return {each.heading: np.array(cell) for each, cell in zip(table.columns, cells, strict=True)}


def notices(report):
    return [block.text for block in report.blocks() if isinstance(block, Notice)]


def test_every_chapter_is_worked_out(report):
    assert [section.id for section in report.sections] == [
        *("card", "summary", "particulars", "notes", "limits", "worked-example", "conditions"),
        *("conventions", "arrangement", "tanks", "hydrostatics", "cross-curves", "angles"),
        *("windage", "lightship", "working", "limits-working", "method", "record"),
    ]
    assert [section.annex for section in report.sections] == [False] * 7 + [True] * 12
    assert not [text for text in notices(report) if "could not" in text]
    assert report.section("notes.own").blocks[0].text == "Keep the stern door shut."


def test_the_tables_hold_the_closed_forms_of_a_box(report):
    level = columns(tables(report.section("hydrostatics.1"))[0])
    draft = level["Draught"]
    km = draft / 2 + 12 / draft
    assert level["Displacement"] == approx(738 * draft, abs=0.06)
    assert level["KMt"] == approx(km, abs=6e-4)
    kn = columns(tables(report.section("cross-curves.1"))[0])["20°"]
    heel = np.radians(20)
    assert kn == approx(np.sin(heel) * (km + 6 / draft * np.tan(heel) ** 2), abs=6e-4)
    deck = columns(tables(report.section("angles"))[1])["0 m"]
    assert deck[-1] == approx(np.degrees(np.arctan(3.5 / 6)), abs=0.06)
    soundings = columns(tables(report.section("tanks.soundings"))[0])
    assert soundings["Volume"] == approx(80 * soundings["Sounding"], abs=0.006)
    assert soundings["FSM"][1:-1] == approx(0.85 * 10 * 8**3 / 12, abs=0.006)


def test_the_weights_add_up(report):
    rows = {row[0]: row for row in printed(tables(report.section("conditions.1"))[0])}
    masses = [rows[name][4] for name in ("Fuel", "Deadweight", "Lightship", "Displacement")]
    assert masses == [102, 1452, 1500, 2952]
    assert rows["Displacement"][7] == approx((1500 * 4 + 1350 * 4.3 + 102 * 0.75) / 2952, abs=6e-4)


def test_the_terms_of_gz_are_those_of_a_listed_ship_with_a_slack_tank(report):
    levers = columns(tables(report.section("working.1"))[0])
    heel = np.radians(levers["Heel"])
    assert levers["Off-centre G"] == approx(135 / 2952 * np.cos(heel), abs=6e-4)
    assert levers["Free surface"] == approx(362.67 / 2952 * np.sin(heel), abs=6e-4)
    terms = levers["KN"] - levers["KG sin φ"] - levers["Off-centre G"] - levers["Free surface"]
    assert levers["GZ"] == approx(terms, abs=0.0021)


def test_the_worked_example_can_be_redone_from_the_printed_tables(report, assessment):
    weights, _, position, levers, areas, _ = tables(report.section("worked-example.example"))
    _, mass, lcg, _, tcg, _, vcg, _, fsm = printed(weights)[-1]
    hydrostatics, cross_curves = (
        [columns(tables(report.section(f"{name}.{at}"))[0]) for at in (1, 2)]
        for name in ("hydrostatics", "cross-curves")
    )

    def read(table, heading):
        return np.interp(mass, table["Displacement"], table[heading])

    def between(pair, heading):
        return np.interp(trim, [0, 0.5], [read(table, heading) for table in pair])

    trim = 60 * (read(hydrostatics[0], "LCB") - lcg) / (read(hydrostatics[0], "KMl") - vcg)
    kg = vcg + fsm / mass
    shown = {row[0]: row[3] for row in printed(position)}
    assert shown["Trim by the stern"] == approx(trim, abs=0.001)
    assert shown["GM, corrected"] == approx(between(hydrostatics, "KMt") - kg, abs=0.0015)
    limits = np.array(printed(tables(report.section("limits"))[0]))
    least = np.interp(shown["Draught amidships"], limits[:, 0], limits[:, 2])
    assert shown["Maximum KG"] == approx(least, abs=1e-3)
    heels = columns(levers)["Heel"]
    kn = np.array([between(cross_curves, f"{heel:g}°") for heel in heels])
    gz = kn - kg * np.sin(np.radians(heels)) - abs(tcg) * np.cos(np.radians(heels))
    assert columns(levers)["GZ"] == approx(gz, abs=0.002)
    area = simpson([-abs(tcg), *gz[:8]], dx=np.radians(5))
    assert printed(areas)[-2][-1] == approx(area, abs=0.001)

    loaded = assessment.conditions[0].loaded
    assert (trim, shown["GM, corrected"]) == approx((loaded.trim, loaded.gm), abs=0.005)
    assert gz == approx(-loaded.gz(-heels), abs=0.005)


def test_the_blank_form_holds_no_result(report):
    *_, position, levers, _, _ = tables(report.section("worked-example.form"))
    assert {row[3] for row in printed(position)} == {""}
    assert set(columns(levers)["GZ"]) == {""}


def test_an_asymmetric_hull_has_cross_curves_to_both_sides(assessment):
    project = assessment.project
    ship = replace(project.ship, hull=Shape.of(round_bilge(12, 6, skew=0.1) * 2), tanks=())
    cargo = replace(project.conditions[0].weights[0], mass=300, cog=(22, 0.9, 2))
    light = replace(ship.lightship[0], cog=(27.6, 0.7, 4))
    condition = replace(project.conditions[0], tanks={}, weights=(cargo,))
    ship = replace(ship, lightship=(light,))
    found = assess(replace(project, ship=ship, conditions=(condition,), sections={}))
    report = booklet(found, sections=["worked-example", "cross-curves"])
    assert len(tables(report.section("cross-curves.1"))) == 2
    *_, levers, areas, _ = tables(report.section("worked-example.example"))
    assert columns(levers)["GZ"] == approx(columns(levers)["Program"], abs=0.02)
    assert printed(areas)[-2][-1] == approx(printed(areas)[-1][-1], abs=0.005)
    assert len(body_plan(found.project.built.hull, (0, 60)).panels) == 2


def test_an_error_that_is_not_a_number_is_no_pass(assessment, monkeypatch):
    capacity = accuracy._TANKS[0]
    cases = [(capacity, 0.0, 1.0), (capacity, np.nan, 1.0)]
    monkeypatch.setattr(accuracy, "_tank", lambda space: cases)
    table = accuracy.error_table([assessment.conditions[0].loaded])
    assert table.rows[-1].cells[-1] == Verdict("fail")


def test_a_box_has_no_numerical_error(report):
    (table,) = tables(report.section("method.error"))
    assert {row.cells[-1] for row in table.rows} == {Verdict("pass")}
    assert max(row[2] for row in printed(table)) < 1e-4


def test_the_sketch_shows_the_level_in_the_tank(report):
    sketch, _ = [b for b in report.section("conditions.1").blocks if isinstance(b, Chart)]
    (liquid,) = [
        x for x in sketch.panels[0].layers if isinstance(x, Outline) and x.fill == "liquid"
    ]
    assert (min(liquid.x), max(liquid.x), max(liquid.y)) == approx((20, 30, 1.5))
    assert [letter(at) for at in (0, 25, 26, 52)] == ["A", "Z", "AA", "BA"]


@pytest.mark.parametrize(
    ("before", "after", "kind", "words"),
    [
        ("0.1, 4.3]", "0.1, 7.5]", "fail", "DOES NOT COMPLY"),
        ("0.1, 4.3]", "0.1, 30]", "fail", "DOES NOT COMPLY"),
        ('"is-code.general"', '"sgisc.surf-riding"', "missing-input", "INCOMPLETE"),
        ('"is-code.general"', "", "missing-input", "INCOMPLETE"),
    ],
)
def test_a_ship_that_does_not_pass_says_so_on_the_cover(before, after, kind, words):
    project = parse_project(BARGE.replace(before, after))
    report = booklet(
        assess(project), sections=["summary", "conditions", "worked-example", "method"]
    )
    assert report.cover.banner.kind == kind and words in report.cover.banner.text
    assert report.section("summary").blocks[0] == report.cover.banner


def test_a_bare_hull_gets_its_tables():
    report = booklet(assess(parse_project("[ship]\nhull = { box = [0, 60, -6, 6, 0, 8] }")))
    assert "no loading condition" in report.cover.banner.text
    assert len(tables(report.section("hydrostatics.1"))[0].rows) > 10


def test_a_tabulated_ship_gets_what_needs_no_hull():
    project = parse_project(
        'criteria = ["is-code.general"]\n[ship]\nname = "Coaster"\n[[condition]]\nname = "Full"\n'
        "tabulated = { displacement = 900, draft = 3, kg = 3, gm = 1.15, "
        "heel = [0, 15, 30, 45], gz = [0, 0.3, 0.55, 0.6] }"
    )
    report = booklet(assess(project))
    assert "hydrostatics" not in [section.id for section in report.sections]
    assert columns(tables(report.section("working.1"))[0])["GZ"][[3, -1]] == approx([0.3, 0.6])


def test_an_inclining_test_is_reduced_in_print():
    readings = ", ".join(
        f"{{ moment = {moment}, deflections = [{5 * moment / 2952 / 0.8}] }}"
        for moment in (-100, 0, 100)
    )
    test = (
        "[inclining]\ndraft_aft = 4\ndraft_forward = 4\ndensity = 1.025\npendulums = [5]\n"
        f'readings = [{readings}]\nremove = [{{ name = "Test", mass = 1452, cog = [30, 0, 4.2] }}]'
    )
    report = booklet(assess(parse_project(BARGE + test)), sections=["lightship"])
    _, facts = [block for block in report.blocks() if isinstance(block, Facts)]
    assert {fact.label: fact.value for fact in facts.facts}["GM as measured"] == approx(0.8)
    assert printed(tables(report.section("lightship.test"))[-1])[-1][1:] == [1500, 30, 0, 4.2]


def test_all_of_the_booklets_own_text_has_spanish(report):
    def texts(value):
        if isinstance(value, Text):
            yield value
            yield from texts(tuple(value.arguments.values()))
        elif isinstance(value, tuple | list):
            yield from (text for item in value for text in texts(item))
        elif hasattr(value, "__dataclass_fields__"):
            yield from texts(tuple(vars(value).values()))

    assert {text.template for text in texts(report)} <= set(catalogue("es"))


def test_the_file_is_written_from_the_present_inputs(assessment, tmp_path):
    heavier = parse_project(BARGE.replace("mass = 1350", "mass = 1400"))
    options = {"sections": ["summary"], "language": "es", "assessment": assessment}
    found = write_booklet(heavier, tmp_path / "b.csv", **options)
    rows = csv.reader(io.StringIO((tmp_path / "b.csv").read_text("utf-8-sig")), delimiter=";")
    assert found.conditions[0].loaded.displacement == approx(3002)
    assert ["1", "Departure", "3002,0"] in [row[:3] for row in rows]


def test_an_unknown_section_is_refused_before_any_work(assessment, tmp_path):
    with pytest.raises(InputError, match="hydrostatics"):
        write_booklet(assessment.project, tmp_path / "b.html", sections=["hydrostatic"])
    assert not list(tmp_path.iterdir())


def test_the_criteria_report_is_the_booklets_own_chapters(assessment, report):
    assert criteria_report(assessment).section("summary") == report.section("summary")
