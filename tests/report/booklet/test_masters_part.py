"""The cover, the card, the summary and the notes: what the master reads first."""

import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from stability_wb.analyses.verdict import Assessment, assess
from stability_wb.common.errors import InputError
from stability_wb.common.exhibits import Chart, Facts, Table
from stability_wb.criteria import Criterion, RuleSetResult, find_rule_set
from stability_wb.examples import write_example
from stability_wb.project import load_project, parse_project
from stability_wb.report import FORMATS, write_report
from stability_wb.report.booklet import SECTIONS, BookletDetails, booklet, chapters
from stability_wb.report.booklet.master.seamanship import BY_TYPE
from stability_wb.report.booklet.verdicts import summary
from stability_wb.report.model import Items, Notice, Paragraph
from stability_wb.report.writers.pdf.pages import lay_out
from stability_wb.ship.inputs.labels import SHIP_TYPES
from tests.support.printed.read_back import read_text
from tests.support.ships.booklets import BARGE

MARKED = BARGE.replace(
    "length = 60.0",
    "length = 60.0\nfull_draft = 4.2\ndraft_marks = ["
    '{ name = "Aft", x = 6, zero = -0.5 }, { name = "Mid", x = 30, zero = -0.3 }, '
    '{ name = "Bow", x = 51, zero = 0.1 }]',
)
MANY_RULES = '"is-code.general", "is-code.weather", "is-code.passenger", "is-code.fishing"'


def printed(text, *sections, **options):
    return booklet(assess(parse_project(text)), sections=sections, **options)


def words(report):
    found = []
    for block in report.blocks():
        found += block.items if isinstance(block, Items) else ()
        found += [block.text] if isinstance(block, Notice | Paragraph) else ()
        found += block.notes if isinstance(block, Table | Facts | Chart) else ()
    return " ".join(found)


def facts(blocks):
    return {x.label: x.value for each in blocks if isinstance(each, Facts) for x in each.facts}


@pytest.fixture(scope="module")
def boat(tmp_path_factory):
    return assess(load_project(write_example("motor-boat", tmp_path_factory.mktemp("boat"))))


def test_every_section_has_its_chapter():
    named = [*chapters._FOR_THE_MASTER, *chapters._ANNEXES]
    assert [x for x in named if x not in chapters._WORKING] == [
        x for x in SECTIONS if x != "summary"
    ]
    assert set(BY_TYPE) == set(SHIP_TYPES)


@pytest.mark.parametrize("typed", ["9074729", "IMO 9074729", " imo9074729"])
def test_an_imo_number_stands_on_the_cover(typed):
    report = printed(f'{BARGE}imo_number = "{typed}"\nflag = "Malta"', "particulars")
    assert {x.label: x.value for x in report.cover.facts}["IMO number"] == "9074729"
    assert (facts(report.blocks())["Flag"], facts(report.blocks())["Class"]) == (
        "Malta",
        "not stated",
    )


@given(st.text("0123456789", min_size=6, max_size=6))
def test_one_check_digit_in_ten_is_accepted(digits):
    def accepted(last):
        try:
            return bool(BookletDetails(imo_number=f"{digits}{last}"))
        except InputError:
            return False

    assert sum(map(accepted, range(10))) == 1


@pytest.mark.parametrize("typed", ["9074728", "9047729", "907472", "IMO", "٩٠٧٤٧٢٩"])
def test_a_wrong_imo_number_is_refused(typed):
    with pytest.raises(InputError, match="imo_number"):
        BookletDetails(imo_number=typed)


def test_the_greatest_draught_is_an_order_with_its_reading_on_the_mark():
    for section in ("card", "particulars", "notes"):
        text = words(printed(MARKED, section, "limits"))
        assert "deeper than a draught of 4.200 m" in text and '4.500 m on the mark "Mid"' in text
    for text in (BARGE, MARKED):  # without the table of KG, no check reaches the full load
        assert "4.000 m amidships" in (card := words(printed(text, "card")))
        assert "No deeper condition was checked" in card


def test_the_particulars_at_the_greatest_draught_are_those_of_a_box():
    found = facts(printed(MARKED, "particulars", "limits").blocks())
    assert (found["Displacement"], found["Deadweight"]) == approx((738 * 4.2, 738 * 4.2 - 1500))
    assert found["FWA"] == approx(1000 * 4.2 * 0.025)


def test_the_printed_formulas_turn_the_marks_back_into_draught_and_trim():
    found = assess(parse_project(MARKED))
    report = booklet(found, sections=["particulars", "conditions"])
    read = facts(report.section("conditions.1").blocks)
    aft, bow = (read[f'Reading of the mark "{name}"'] for name in ("Aft", "Bow"))
    (marks,) = [x for x in report.blocks() if getattr(x, "caption", "") == "Draught marks"]
    (slope, rest), (factor, offset) = (
        [float(x) for x in re.findall(r"-?\d+\.\d+", note.replace("− ", "-"))]
        for note in marks.notes[1:]
    )
    loaded = found.conditions[0].loaded
    assert aft + slope * (aft - bow) + rest == approx(loaded.draft, abs=0.001)
    assert factor * (aft - bow) + offset == approx(loaded.trim, abs=0.001)


def test_the_lightship_floats_as_a_box_does():
    found = facts(printed(BARGE, "conditions").section("conditions.lightship").blocks)
    draft = 1500 / 738
    assert found["Draught amidships"] == approx(draft)
    assert found["GM, corrected"] == approx(draft / 2 + 12 / draft - 4)


def test_a_lightship_that_cannot_float_leaves_the_booklet_open_and_the_conditions_in_it():
    report = printed(BARGE.replace("1500", "15").replace("[30, 0, 4]", "[-10, 0, 4]"), "conditions")
    assert report.cover.banner.kind == "missing-input"
    assert facts(report.section("conditions.1").blocks)["Displacement"] == approx(1467)


@pytest.mark.parametrize(("count", "paper"), [(1, "A4"), (6, "Letter"), (9, "A4"), (30, "Letter")])
@pytest.mark.parametrize("notes", [0, 3, 40])
def test_the_card_is_one_page_and_says_what_it_leaves_out(count, paper, notes):
    note = '"' + "Keep the stern door shut at all times. " * 4 + '", '
    text = MARKED.replace('"Keep the stern door shut."', note * notes).replace("4.3]", "7.5]")
    found = assess(
        parse_project(text.replace('"Departure"', '"Departure with all that she holds"'))
    )
    many = Assessment.of(found.project, found.conditions * count)
    report = booklet(many, sections=["card"], language="es", paper=paper)
    assert len(lay_out(report)) == 3
    assert report.section("card").blocks[0] == report.cover.banner
    whole = words(report).count("stern door") == 4 * notes
    whole &= any(isinstance(block, Table) for block in report.blocks())
    assert whole != ("no room for" in words(report))


def test_the_summary_names_every_failure_however_many():
    found = assess(
        parse_project(BARGE.replace('"is-code.general"', MANY_RULES).replace("4.3]", "7.5]"))
    )
    many = replace(
        Assessment.of(found.project, found.conditions * 26),
        gaps=tuple(f"Gap {n}." for n in range(60)),
    )
    text = words(booklet(many, sections=["summary", "method"]))
    failed = [x for x in found.conditions[0].checks if x.status == "fail"]
    assert len(failed) > 8 and all(f"{x.title} ({x.clause}) is not met" in text for x in failed)
    assert all(gap in text for gap in many.gaps)


@pytest.mark.parametrize(
    ("first", "second", "remark"),
    [
        (2.05, 0.0, "+2.000 m level 1"),
        (0.06, 0.0, "+20 % level 1"),
        (0.06, 0.09, "+20 % level 1"),
        (0.01, 0.03, "+50 % level 2"),
        (0.049, 0.09, "-50 % level 2"),
    ],
)
def test_a_failure_modes_margin_is_that_of_the_level_which_decides(first, second, remark):
    checks = (
        Criterion("one", "", "", "m", "secondary").at_least(first, 0.05),
        Criterion("two", "", "", "", "secondary").at_most(second, 0.06),
    )
    (cell,) = summary._cells([RuleSetResult(find_rule_set("sgisc.pure-loss"), None, checks)])
    assert " ".join(cell.remark.split()) == remark


def test_the_notes_suit_the_type_of_ship(boat):
    fishing = words(printed(BARGE.replace("[ship]", '[ship]\ntype = "fishing"'), "notes"))
    assert "Catch on deck" in fishing and "gear" in fishing and "crane" not in fishing
    assert "crane" in words(printed(BARGE, "notes"))
    assert not re.search("crane|cargo|ballast before", words(booklet(boat, sections=["notes"])))


def test_a_boat_gets_a_short_booklet_in_kilograms(boat):
    report = booklet(boat)
    assert 12 <= len(lay_out(report)) <= 16
    cover = {fact.label: fact.value for fact in report.cover.facts}
    load = 1050 + 0.95 * (2 * 1.5 * 0.5 * 0.55 * 840 + 1.2 * 0.7 * 0.35 * 1000)
    assert cover["Crew limit"] == "8 persons" and cover["Maximum load"].startswith(f"{load:.0f} kg")
    assert facts(report.section("conditions.1").blocks)["Displacement"] == approx(7100 + load)
    units = _units(report)
    assert {"kg", "l"} <= units and not [unit for unit in units if re.match(r"t\b", unit)]


def _units(report):
    tables = [x.columns for x in report.blocks() if isinstance(x, Table)]
    lists = [x.facts for x in report.blocks() if isinstance(x, Facts)]
    return {item.unit for each in (*tables, *lists) for item in each}


def test_a_boat_gets_a_section_that_is_named_and_its_charts_are_in_kilograms(boat):
    report = booklet(boat, sections=["hydrostatics"])
    chart = next(block for block in report.blocks() if isinstance(block, Chart))
    assert chart.panels[0].x.unit == "kg"
    assert min(chart.panels[0].layers[0].x) < 7100 < 9088 * 1.15 < chart.panels[0].x.maximum


def test_the_load_of_a_boat_that_fails_is_not_offered_as_safe(boat):
    cover = booklet(replace(boat, gaps=("Open.",)), sections=["card"]).cover
    assert all(
        "NOT SHOWN" in x.value for x in cover.facts if x.label in ("Crew limit", "Maximum load")
    )
    assert cover.banner.kind == "missing-input"


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_short_booklet_is_written_in_every_format(boat, suffix, tmp_path):
    path = tmp_path / f"boat{suffix}"
    write_report(booklet(boat, sections=["card", "tanks"]), path)
    text = " ".join(read_text(path, "en").split())
    assert "8 persons" in text and "1988 kg" in text and "Annex A" in text


def test_the_card_and_the_condition_quote_the_masters_table_of_limits():
    report = printed(MARKED, "card", "limits", "conditions")
    card, full = (
        next(x for x in report.section(name).blocks if isinstance(x, Table))
        for name in ("card", "limits")
    )
    drafts, _, limits = zip(*(row.cells[:3] for row in full.rows), strict=True)
    assert card.rows[0].cells[1:] == limits
    assert [column.heading for column in card.columns[1:]] == [f"{x:.2f} m" for x in drafts]
    found = facts(report.section("conditions.1").blocks)
    assert found["Maximum KG"] == approx(np.interp(4, drafts, limits), abs=0.0011)
    assert len(lay_out(replace(report, sections=report.sections[:1], language="es"))) == 3
