"""Results follow the model, and no old one passes for current."""

import math
import sys
import threading

import FreeCAD
import pytest

from stability_wb.common.errors import StabilityError
from stability_wb.common.progress import watch
from stability_wb.host import api
from stability_wb.host.results import calculation
from stability_wb.ship import Side
from tests.support.documents import add_barge, add_box, add_hull, add_sheet, box_gm, metres, one


def assert_failed(ship, words):
    condition, verdict = one(ship, "condition"), one(ship, "analysis.verdict")
    for obj in (condition, verdict):
        assert obj.ResultState == "failed"
        assert words in obj.Message
    assert math.isnan(condition.GM.Value)
    assert math.isnan(verdict.LeastMargin)
    assert verdict.Verdict == "failed"
    with pytest.raises(StabilityError, match=words):
        calculation.stored_report(verdict)


def assert_current(ship, gm):
    assert metres(one(ship, "condition").GM) == pytest.approx(gm)
    assert metres(one(ship, "analysis.verdict").LeastGM) == pytest.approx(gm)
    for obj in (ship, *api.find(ship, "condition"), one(ship, "analysis.verdict")):
        assert (obj.ResultState, obj.Message, obj.isValid()) == ("current", "", True)


@pytest.fixture
def jobs():
    taken = []
    calculation.set_runner(lambda job: taken.append(job) is None)
    yield taken
    calculation.set_runner(None)


def test_the_verdict_follows_the_hull(document, ship):
    assert_current(ship, box_gm())
    assert document.Verdict.Verdict == "pass"
    document.Hull.Width, document.Hull.Placement.Base.y = 9000, -4500
    assert api.status(document.Verdict).state == "out-of-date"
    document.recompute()
    assert_current(ship, box_gm(breadth=9))
    assert document.Verdict.Verdict == "fail"
    assert not any("Touched" in obj.State for obj in document.Objects)


def test_moving_an_enclosing_container_moves_the_hull(document):
    container = document.addObject("App::Part", "Container")
    container.addObject(add_hull(document))
    ship = add_barge(document, document.Hull)
    container.Placement.Base.z = 500
    document.recompute()
    assert_current(ship, box_gm() + 0.5)


def test_a_weight_and_a_tank_follow_their_solids(document, ship):
    block, space = add_box(document, 29, 31, -1, 1, 3, 5), add_box(document, 25, 35, -4, 4, 0, 2)
    condition = one(ship, "condition")
    api.add(condition, "weight", name="Block", solid=block, density=7.5)
    tank = api.add(ship, "tank", name="Fuel", shape=space, density=0.8)
    api.edit(condition, tanks={tank: 50})
    assert condition.Displacement == pytest.approx(2952 + 60 + 64)
    block.Height, space.Height = 1000, 4000
    document.recompute()
    mass = 2952 + 30 + 128
    kg = (2952 * 4 + 30 * 3.5 + 128 * 1 + 0.8 * 10 * 8**3 / 12) / mass
    assert_current(ship, box_gm(mass, kg))


def test_plates_and_lines_weigh_by_area_and_length(document, ship):
    condition, hull = one(ship, "condition"), document.Hull
    api.add(condition, "weight", name="Deck", plate=(hull, ["Face6"]), mass_per_area=0.1)
    api.add(
        condition,
        "weight",
        name="Rails",
        lines=[(hull, ["Edge10"]), (hull, "Edge12")],
        mass_per_length=0.05,
    )
    mass = 2952 + 72 + 6
    assert_current(ship, box_gm(mass, (2952 * 4 + 78 * 8) / mass))


def test_expressions_drive_inputs_and_use_results(document, ship):
    sheet = document.addObject("Spreadsheet::Sheet", "Sheet")
    sheet.set("A1", "3690")
    document.Weight.setExpression("Mass", "Sheet.A1")
    mark = document.addObject("Part::Box", "Mark")
    mark.setExpression("Height", "Condition.Draft")
    document.recompute()
    assert metres(mark.Height) == pytest.approx(5)
    assert_current(ship, box_gm(3690))


def test_a_new_condition_enters_the_verdict(document, ship):
    api.add(
        ship, "condition", name="High", weights=[{"name": "Load", "mass": 300, "cog": (30, 0, 16)}]
    )
    assert document.Verdict.Verdict == "fail"
    document.removeObject(api.find(ship, "condition")[1].Name)
    document.recompute()
    assert document.Verdict.Verdict == "pass"
    assert document.Weight001.ResultState == "failed"
    assert "not counted" in document.Weight001.Message


def add_high_load(ship):
    """A condition with 300 t at 16 m, which the barge cannot carry."""
    load = {"name": "Load", "mass": 300, "cog": (30, 0, 16)}
    return api.add(ship, "condition", name="High", weights=[load])


HIGH_GM = box_gm(3252, (2952 * 4 + 300 * 16) / 3252)


def assert_settled(document, gm):
    """One recompute brings every result up to date, and leaves nothing marked."""
    document.recompute()
    assert metres(document.Verdict.LeastGM) == pytest.approx(gm)
    assert document.Verdict.ResultState == "current"
    assert {state for obj in document.Objects for state in obj.State} == {"Up-to-date"}


def test_one_recompute_takes_in_a_condition_that_joins_and_leaves(document, ship):
    other = add_barge(document, document.Hull, name="Other")
    high = add_high_load(other)
    block = add_box(document, 25, 35, -1, 1, 15, 17)
    api.edit(high.Weights[0], mass=None, cog=None, solid=block, density=7.5)
    unbuilt = document.addObject("Part::Compound", "Unbuilt")  # no shape until the recompute
    unbuilt.Links, high.Weights[0].Solid = [block], [(unbuilt, "")]
    high.Ship = ship
    assert_settled(document, HIGH_GM)
    high.Ship = other
    assert_settled(document, box_gm())


def test_one_recompute_follows_a_new_name_an_undo_and_a_redo(document, ship):
    add_high_load(ship).Label = "Timber"
    assert_settled(document, HIGH_GM)
    assert "Timber" in document.Verdict.Stored
    document.undo()
    assert_settled(document, box_gm())
    document.redo()
    assert_settled(document, HIGH_GM)


@pytest.mark.parametrize("with_all_it_needs", [False, True])
def test_one_recompute_takes_in_a_pasted_condition(document, ship, with_all_it_needs):
    add_sheet(document, "8000,1")
    document.Hull.setExpression("Height", "Table.A1")
    high = add_high_load(ship)
    high.Weights[0].setExpression("Mass", "Table.B1")
    document.recompute()
    count = len(document.Objects)
    document.openTransaction("Paste")
    copy = document.copyObject(high, with_all_it_needs)
    document.Table.set("B1", "300")
    assert_settled(document, HIGH_GM)
    document.commitTransaction()
    assert (copy.Displacement, copy.ResultState) == (pytest.approx(3252), "current")
    assert document.Verdict.Conditions == [document.Condition, high, copy]
    document.undo()
    assert_settled(document, box_gm(2953, (2952 * 4 + 16) / 2953))
    assert len(document.Objects) == count


def test_one_recompute_follows_a_container_that_a_formula_moves(document):
    ship = add_barge(document)
    container, sheet = document.addObject("App::Part", "Container"), add_sheet(document, "0")
    container.addObject(document.Hull)
    container.setExpression("Placement.Base.z", "Table.A1")
    document.recompute()
    sheet.set("A1", "500")
    assert_settled(document, box_gm() + 0.5)
    assert_current(ship, box_gm() + 0.5)


def test_an_edit_redoes_only_what_depends_on_it(document, ship, jobs):
    other = api.add(
        ship, "condition", name="Other", weights=[{"name": "A", "mass": 1, "cog": (30, 0, 1)}]
    )
    api.add_analysis(ship, "hydrostatics", drafts=[4])
    api.update(ship)
    jobs.clear()
    api.edit(other.Weights[0], mass=2)
    assert [job.name for job in jobs] == [other.Name, "Verdict"]


def test_a_deleted_hull_leaves_no_number_and_undo_brings_it_back(document, ship):
    with api.transaction(document, "Delete"):
        document.removeObject("Hull")
    assert_failed(ship, "deleted")
    assert not ship.isValid()
    assert '"Hull"' in ship.getStatusString()
    assert not hasattr(sys, "tracebacklimit")
    document.undo()
    document.recompute()
    assert_current(ship, box_gm())


def test_a_deleted_deckhouse_is_not_dropped_unseen(document, ship):
    api.edit(ship, superstructure=add_box(document, 5, 15, -4, 4, 8, 14, "House"))
    document.removeObject("House")
    document.recompute()
    assert_failed(ship, "House")
    api.edit(ship, superstructure=None)
    assert_current(ship, box_gm())


@pytest.mark.parametrize(("mass", "words"), [(math.nan, "nan"), (-5, "-5"), (9000, "5904")])
def test_a_bad_mass_shows_why(document, ship, mass, words):
    document.Weight.Mass = mass
    document.recompute()
    assert_failed(ship, words)
    document.Weight.Mass = 2952
    document.recompute()
    assert_current(ship, box_gm())


def test_a_hull_that_cannot_be_rebuilt_fails_the_results(document):
    cut = document.addObject("Part::Cut", "Cut")
    cut.Base, cut.Tool = add_hull(document), add_box(document, 0, 5, -7, 7, 7, 9)
    ship = add_barge(document, cut)
    cut.Tool = None
    document.recompute()
    assert_failed(ship, "Cut")
    with pytest.raises(StabilityError, match="Cut"):
        api.assess(ship)


def test_manual_results_wait_are_marked_and_are_updated_for_export(document, ship, tmp_path):
    api.edit(ship, live=False)
    assert_current(ship, box_gm())
    api.edit(document.Weight, cog=(30, 0, 4.25))
    assert document.Verdict.Verdict == document.Condition.ResultState == "out-of-date"
    assert calculation.stored_report(document.Verdict).sections[0].id == "out-of-date"
    api.export_report(document.Verdict, tmp_path / "verdict.html")
    page = (tmp_path / "verdict.html").read_text(encoding="utf-8")
    assert "0.750" in page
    assert "Out of date" not in page
    api.update(ship)
    assert_current(ship, box_gm(kg=4.25))


def test_a_late_result_never_overwrites_a_newer_one(document, ship, jobs):
    api.edit(document.Weight, cog=(30, 0, 4.1))
    api.edit(document.Weight, cog=(30, 0, 4.2))
    assert document.Verdict.ResultState == "calculating"
    outcomes = []
    worker = threading.Thread(target=lambda: outcomes.extend(job.compute() for job in jobs))
    worker.start()
    worker.join()
    stored = [calculation.store(*pair) for pair in reversed(list(zip(jobs, outcomes, strict=True)))]
    assert stored == [True, True, False, False]
    assert_current(ship, box_gm(kg=4.2))
    FreeCAD.closeDocument(document.Name)
    assert not calculation.store(jobs[-1], outcomes[-1])


def test_a_cancelled_job_leaves_its_object_out_of_date(document, ship, jobs):
    api.edit(document.Weight, cog=(30, 0, 4.3))
    with watch(lambda fraction, label: None, cancelled=lambda: True):
        assert not calculation.store(jobs[-1], jobs[-1].compute())
    assert document.Verdict.ResultState == "out-of-date"


def test_a_failure_in_the_background_is_shown_and_mended(document, ship, jobs):
    def finish():
        while jobs:
            job = jobs.pop(0)
            calculation.store(job, job.compute())

    api.edit(document.Weight, mass=9000)
    finish()
    assert_failed(ship, "5904")
    document.recompute()
    api.edit(document.Weight, mass=2952)
    finish()
    assert_current(ship, box_gm())


def test_a_picked_deck_edge_follows_its_solid(document, ship):
    rail = add_box(document, 0, 60, -6, 6, 0, 6, "Rail")
    api.edit(ship, deck_edge=(rail, ["Edge10", "Edge12"]))
    rail.Height = 7000
    loaded = api.project(ship).loaded[0]
    assert loaded.deck_freeboard_at(30) == pytest.approx(3)
    assert loaded.deck_edge(Side.PORT).angle == pytest.approx(
        math.degrees(math.atan(0.5)), abs=0.01
    )


def test_an_inclining_test_takes_the_place_of_the_estimate(document, ship):
    readings = [{"moment": m, "deflections": [5 * m / (2952 * 1.25)]} for m in (0, 60, -60)]
    water = {"draft_aft": 4, "draft_forward": 4, "density": 1.025}
    test = api.add(ship, "inclining", **water, pendulums=[5], readings=readings)
    assert metres(one(ship, "condition").GM) == pytest.approx(1.25, abs=1e-3)
    count = len(document.Objects)
    api.edit(test, readings=readings)
    assert len(document.Objects) == count
