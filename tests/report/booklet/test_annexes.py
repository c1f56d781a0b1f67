"""The annexes, on a box barge with a deckhouse and deck cargo, whose areas are rectangles."""

import io
from dataclasses import replace

import docx
import numpy as np
import pytest
from pytest import approx

from stability_wb.analyses.verdict import assess
from stability_wb.common.errors import InputError
from stability_wb.common.exhibits import Chart, Number, Table
from stability_wb.examples import write_example
from stability_wb.hydrostatics.tables import hydrostatic_table, upright_table
from stability_wb.project import load_project, parse_project
from stability_wb.report.booklet import booklet
from stability_wb.report.booklet.sources import Sources
from stability_wb.report.booklet_inputs import BookletDetails
from stability_wb.report.layout.outline import Heading, parts_of
from stability_wb.report.units import converted, units_of
from stability_wb.report.writers.word import render
from stability_wb.ship import Shape
from stability_wb.ship.shapes.bodies import hull_body
from stability_wb.ship.weights.centres import total
from tests.support.ships.booklets import BARGE
from tests.support.ships.hulls import round_bilge

LEVEL = BARGE.replace("[29.5, 0.1, 4.3]", "[30, 0, 4.3]").replace("[20, 30, -4", "[25, 35, -4")
HOUSE = "superstructure = { box = [0, 10, -3, 3, 8, 14] }\nwindage_allowance = 10\nlength"
CARGO = "deck_cargo = { box = [5, 40, -5, 5, 8, 10] }\ntanks = {"
LOADED = LEVEL.replace("length", HOUSE).replace("tanks = {", CARGO)
INCLINED = (
    BARGE.replace("length", 'draft_marks = [{ name = "Aft", x = 15, zero = -0.2 }]\nlength')
    + "[inclining]\ndraft_aft = 4.2\ndraft_forward = 3.8\ndensity = 1.025\npendulums = [5, 5]\n"
    + 'marks = [{ name = "Aft", port = 4.31, starboard = 4.29 }]\nreadings = ['
    + ", ".join(f"{{ moment = {m}, deflections = [{m / 500}, {m / 500}] }}" for m in (0, 100, -100))
    + "]"
)


def tables(text, *sections):
    report = booklet(assess(parse_project(text)), sections=sections)
    return [block for block in report.blocks() if isinstance(block, Table)]


def rows(table):
    return {row.cells[0]: row.cells[1:] for row in table.rows}


def test_the_windage_is_broken_down_into_parts_that_add_up():
    (table,) = tables(LOADED, "windage")
    found = rows(table)
    assert found["Hull"] == approx((240, 2, 480))
    assert found["Superstructure"] == approx((60, 7, 420))
    assert found["Deck cargo"] == approx((60, 5, 300))  # five metres of it lie behind the house
    assert found["Rails and rigging, 10 %"][::2] == approx((36, 240))
    assert found["Total"] == approx((396, 1440 / 396, 1440, -2, 1440 / 396 + 2))


def test_the_ice_is_broken_down_into_parts_that_add_up():
    *parts, whole = tables(LOADED.replace("tanks = {", "icing = {}\ntanks = {"), "windage")[1].rows
    area, load, mass, lcg, vcg = np.array([row.cells[1:] for row in parts]).T
    assert area == approx([720, 240, 60, 60, 36]) and mass == approx(area * load / 1000)
    assert whole.cells[3:] == approx((mass.sum(), *(mass @ x / mass.sum() for x in (lcg, vcg))))


def test_a_stated_windage_is_printed_as_stated():
    stated = "icing = {}\nwindage = { area = 500, lever = 6 }\ntanks = {"
    windage, ice = tables(LEVEL.replace("tanks = {", stated), "windage")
    assert rows(windage)["As stated"][::4] == approx((500, 6))
    assert rows(ice)["Ice on the sides"][:3] == approx((500, 15, 7.5))


def test_what_two_rule_sets_share_is_printed_once():
    both = '"is-code.general", "is-code.weather", "is-code.fishing", "is-code.fishing-weather"'
    text = LOADED.replace('"is-code.general"', both).replace("length", 'bilge = "sharp"\nlength')
    report = booklet(assess(parse_project(text)), sections=["conditions"])
    found = [x for x in report.blocks() if isinstance(x, Table | Chart)]
    assert len(set(found)) == len(found)
    (criteria,) = [table for table in found if table.caption == "Criteria"]
    areas = [row.cells for row in criteria.rows if "0° to 30°" in row.cells[0]]
    assert [cells[1] for cells in areas] == ["A 2.2.1, B 2.1.3"]
    limits = [row.cells[3] for row in criteria.rows if row.cells[0] == "Initial GM, corrected"]
    assert limits == [Number(0.15), Number(0.35)]


def test_the_working_has_each_conditions_figures_in_its_own_column():
    second = '[[condition]]\nname = "Light"\n[booklet]'
    found = tables(LEVEL.replace("[booklet]", second), "conditions")
    (working,) = [table for table in found if table.caption.startswith("Working")]
    assert [column.heading for column in working.columns[3:]] == ["Departure", "Light"]
    km = [cell.value for cell in rows(working)["Height of the metacentre"][2:]]
    assert km == approx([draft / 2 + 12 / draft for draft in (4, 1500 / 738)])


def test_the_tables_reach_as_far_and_as_fine_as_a_surveyor_asks():
    project = parse_project(BARGE.replace("29.5, 0.1", "24, 0.1"))
    sources = Sources(assess(project), BookletDetails())
    drafts = np.array(sources.fine_drafts)
    assert np.diff(drafts).max() <= 0.05 + 1e-9
    assert 738 * drafts[0] <= 1500 and 738 * drafts[-1] >= 1.15 * 2952
    assert (
        np.diff(sources.trims).max() <= 0.6 and max(sources.trims) >= sources.modelled[0].trim > 2
    )


def test_two_tanks_that_mirror_each_other_share_a_sounding_table():
    tank = '[[tank]]\nname = "{}"\nshape = {{ box = [40, 44, {}, 0, 6] }}\ndensity = {}\n'
    wings = (
        tank.format("P", "4, 6", 1) + tank.format("S", "-6, -4", 1) + tank.format("C", "-1, 1", 0.9)
    )
    _, _, pair, centre = tables(BARGE + wings, "tanks")
    assert (pair.caption, centre.caption) == ("Tank 2: P. Tank 3: S", "Tank 4: C")
    assert pair.rows[1].cells[0] == approx(0.1) and pair.rows[1].cells[6:8] == approx((5, -5))


def test_the_marks_of_an_inclining_test_are_checked_against_its_draughts():
    assert parse_project(INCLINED).built.inclining.warnings == ()
    assert rows(tables(INCLINED, "lightship")[1])["Aft"] == approx((4.31, 4.29, 4.3, 4.3))
    (warning,) = parse_project(INCLINED.replace("4.31", "4.41")).built.inclining.warnings
    assert "4.350" in warning and "4.300" in warning
    with pytest.raises(InputError, match="Stern"):
        assess(parse_project(INCLINED.replace('"Aft", port', '"Stern", port')))


def test_an_inclining_test_of_a_tender_ship_is_doubted():
    tender = parse_project(INCLINED.replace("= 100", "= 20").replace("= -100", "= -20"))
    assert any("0.169 m" in warning for warning in tender.built.inclining.warnings)


def test_the_trawlers_test_bears_out_her_estimate(tmp_path):
    built = load_project(write_example("trawler", tmp_path)).built
    found, estimate = built.inclining, total(built.estimated_lightship)
    assert found.warnings == () and len(found.moments) > 8
    assert found.lightship.mass == approx(estimate.mass, rel=0.001)
    assert found.lightship.cog == approx(estimate.cog, abs=0.005)


def test_kilograms_follow_the_unit_of_a_column_or_of_a_row_but_not_a_name():
    heeled = tables(LEVEL, "conditions")
    (heeled,) = [table for table in heeled if table.caption.startswith("Floating positions")]
    in_kilograms = rows(converted(heeled, units_of("metric", small=True)))
    unit, upright, *_ = in_kilograms["Displacement"]
    assert (unit, upright.value) == ("kg", approx(2952e3))
    assert in_kilograms["KB"] == rows(heeled)["KB"]
    weights = tables(LEVEL.replace('"Cargo"', '"t"') + 'mass_unit = "kg"', "conditions")[0]
    assert rows(weights)["t"][3:7] == approx((1350e3, 30, 0, 4.3))


def test_annexes_go_by_letters_in_word_too():
    report = booklet(assess(parse_project(BARGE)), sections=["summary", "tanks", "record"])
    for language, word in (("en", "Annex"), ("es", "Anexo")):
        parts = parts_of(replace(report, language=language))
        numbers = [part.content.number for part in parts if isinstance(part.content, Heading)]
        assert numbers == ["1", f"{word} A", "A.1", f"{word} B"]
    document = docx.Document(io.BytesIO(render(report)))
    headings = [each for each in document.paragraphs if each.style.name.startswith("Heading")]
    assert [each._p.pPr.numPr is not None for each in headings] == [False, True, True, True]
    assert 'w:val="Annex %1"' in document.part.numbering_part.element.xml


@pytest.mark.parametrize("trim", [0, 0.4, -0.3])
def test_the_quick_rows_are_those_of_the_whole_hydrostatic_table(trim):
    hull = hull_body((Shape.of(round_bilge(12, 6, skew=0.1)),))
    drafts = np.linspace(0.3, 0.7, 3) * hull.bounds[1, 2]
    whole = hydrostatic_table(hull, drafts, trim=trim, density=1.01)
    for quick, row in zip(upright_table(hull, drafts, trim, None, 1.01), whole, strict=True):
        assert vars(quick) == approx({key: getattr(row, key) for key in vars(quick)})
