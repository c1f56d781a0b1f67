"""Open questions and contradictions reach every verdict in a document."""

from unittest import mock

import pytest

from stability_wb.host import api
from stability_wb.host.shapes import proposal
from stability_wb.host.shapes.frame import Frame
from stability_wb.launcher import cad_files
from stability_wb.project import load_project
from stability_wb.report.storage import to_json
from tests.support.documents import add_barge, add_box, one, reopen

WEATHER = ["is-code.general", "is-code.weather"]
PLAIN_PASS = '"status":"pass"'


def asked(ship):
    return [each.about for each in api.assess(ship).provisional]


def test_a_declaration_is_one_undo_step_and_makes_the_pass_plain(document):
    ship = add_barge(document, has_no=[])
    verdict, steps = one(ship, "analysis.verdict"), document.UndoCount
    assert verdict.Verdict == "pass"
    assert [each[:22] for each in verdict.OpenQuestions] == ["No unprotected opening"]
    assert "ReadOnly" in verdict.getEditorMode("OpenQuestions")
    for source in (verdict, api.keep_iteration(ship, "First")):
        text = to_json(api.report(source))
        assert "PROVISIONAL" in text and PLAIN_PASS not in text
    api.declare(ship, has_no="openings")
    assert (verdict.OpenQuestions, document.UndoCount) == ([], steps + 2)
    assert PLAIN_PASS in to_json(api.report(verdict))
    document.undo()
    assert asked(ship) == ["openings"]


def test_a_solid_on_the_deck_reopens_the_question_of_the_superstructure(document):
    ship = add_barge(document, criteria=WEATHER)
    verdict = one(ship, "analysis.verdict")
    add_box(document, -2, 0, -0.1, 0.1, 0, 3, "Rudder")
    add_box(document, 10, 20, 30, 40, 0, 20, "Shed")
    add_box(document, 10, 20, -2, 2, 8, 12, "Hidden").Visibility = False
    assert asked(ship) == []
    house = add_box(document, 10, 20, -2, 2, 8, 12, "House")
    assert (asked(ship), len(verdict.OpenQuestions)) == (["superstructure"], 1)
    study = api.study(ship, {"Hull.Height": [8, 9]})
    assert (study.rows[0].shown, study.analysis.ResultState) == ("provisional", "current")
    loose = proposal.loose_solids(document, [document.Hull])
    assert proposal.on_deck(loose, document.Hull, Frame()) == [house]
    api.declare(ship, has_no="superstructure")
    assert (asked(ship), verdict.OpenQuestions) == ([], [])


def test_a_second_solid_on_the_deck_is_asked_about_also_from_the_saved_file(document, tmp_path):
    mast = add_box(document, 40, 41, -0.5, 0.5, 8, 18, "Mast")
    ship = add_barge(document, criteria=WEATHER, has_no=["openings"], superstructure=mast)
    api.add(ship, "tank", name="Oil", shape=add_box(document, 2, 3, 0, 1, 7, 9), density=0.9)
    assert asked(ship) == []
    house = add_box(document, 10, 20, -2, 2, 8, 12, "House")
    assert '"House" stands on the deck' in one(ship, "analysis.verdict").OpenQuestions[0]
    document.saveAs(path := str(tmp_path / "barge.FCStd"))
    with mock.patch.object(cad_files, "readers_here", lambda: None):  # as from another Python
        assert load_project(path).unclaimed == (("House", "House", "deck"),)
    api.edit(ship, superstructure=[mast, house])
    assert asked(ship) == []


def test_a_solid_that_was_made_from_the_hidden_hull_is_asked_about(document):
    ship = add_barge(document)
    cut = document.addObject("Part::Cut", "Cut")
    cut.Base, cut.Tool = document.Hull, add_box(document, -1, 10, -7, 7, 7, 9)
    document.Hull.Visibility = cut.Tool.Visibility = False  # as FreeCAD's window does
    document.recompute()
    assert '"Cut" was made from a shape' in one(ship, "analysis.verdict").OpenQuestions[0]
    api.edit(ship, hull=cut)
    assert asked(ship) == []


def test_so_is_a_tank_that_was_fused_and_a_body_that_has_gone_on_from_the_hull(document):
    body = document.addObject("PartDesign::Body", "Body")
    block = body.newObject("PartDesign::AdditiveBox", "Block")
    block.Length, block.Width, block.Height = 60000, 12000, 8000
    block.Placement.Base.y = -6000
    document.recompute()
    ship, shapes = (
        add_barge(document, block),
        [add_box(document, x, 9, -1, 1, 1, 2) for x in (7, 2)],
    )
    tank = api.add(ship, "tank", name="Oil", shape=shapes[0], density=0.9)
    fused = document.addObject("Part::MultiFuse", "Fused")
    fused.Shapes, shapes[0].Visibility = shapes, False
    document.recompute()
    assert asked(ship) == ["solid"]
    api.edit(tank, shape=fused)
    assert asked(ship) == []
    body.newObject("PartDesign::SubtractiveBox", "Notch")
    block.Visibility = False
    document.recompute()
    assert asked(ship) == ["solid"]


def test_a_limit_is_provisional_and_a_contradiction_withdraws_it(document):
    ship = add_barge(document, has_no=[])
    limits = api.add_analysis(ship, "limiting_kg", drafts=[4])
    assert limits.MaxKG.Value > 0 and len(limits.OpenQuestions) == 1
    assert "No unprotected opening" in to_json(api.report(limits))
    api.edit(ship, breadth=6)
    assert limits.MaxKG.Value != limits.MaxKG.Value
    assert "INCOMPLETE" in to_json(api.report(limits))
    assert "[ship]" not in to_json(api.report(api.add_analysis(ship, "criteria")))


def test_a_contradiction_leaves_the_verdict_of_a_docking_open(ship):
    docking = api.add_analysis(ship, "docking")
    assert (docking.Verdict, docking.OpenQuestions) == ("pass", [])
    api.edit(ship, breadth=6)
    assert docking.Verdict == "missing-input"
    (found,) = api.assess(ship).contradictions
    api.declare(ship, confirmed=found.confirmation)
    assert docking.Verdict == "pass"


@pytest.mark.parametrize("said", [{}, {"cargo": "general", "surface": "trimmed"}])
def test_a_cargo_stays_unsaid_or_stated_through_saving_and_export(ship, tmp_path, said):
    hold = api.add(ship, "hold", name="Hold", shape={"box": (20, 40, -4, 4, 1, 6)})
    api.edit(one(ship, "condition"), holds={hold: {"mass": 50, "stowage_factor": 1.3, **said}})
    (ship,) = api.ships(reopen(ship.Document, tmp_path))
    api.export_project(ship, tmp_path / "barge.toml")
    cargo = load_project(tmp_path / "barge.toml").conditions[0].holds["Hold"]
    assert (cargo.cargo, cargo.surface) == (said.get("cargo"), said.get("surface"))


def test_a_study_calls_its_passing_range_provisional(document):
    ship = add_barge(document, has_no=[])
    found = api.study(ship, {"Hull.Height": [8, 9]})
    assert [row.shown for row in found.rows] == ["provisional"] * 2
    kept = one(ship, "analysis.study")
    assert "This pass is provisional." in kept.Finding
    text = to_json(api.report(kept))
    assert '"caution"' in text and '"good"' not in text
