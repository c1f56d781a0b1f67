"""The dashboard's questions and reserves, and what New ship asks."""

import FreeCAD
import FreeCADGui
import pytest

from stability_wb.common.text import Text
from stability_wb.criteria.check import Question
from stability_wb.host import api
from stability_wb.host.gui import messages
from stability_wb.host.gui.dashboard.places import Place, place_of_answer
from stability_wb.host.gui.view_providers import badge_of
from stability_wb.host.gui.widgets.words import tr
from tests.support import documents
from tests.support.documents import one
from tests.support.windows import gui, keys
from tests.support.windows.dashboard import GENERAL, cell, open_barge, page, settle

pytestmark = pytest.mark.usefixtures("workbench")


def test_a_pass_is_amber_until_each_question_is_answered(laptop, spin, screenshot):
    ship, panel = open_barge(spin, has_no=[], criteria=[GENERAL, "is-code.weather"])
    verdict, steps = one(ship, "analysis.verdict"), ship.Document.UndoCount
    assert panel.banner.state == badge_of(verdict) == "provisional"
    assert cell(panel).startswith("Provisional pass\n+")
    screenshot("questions")
    assert panel.matrix.height() >= panel.matrix.needed_height()
    gui.find("has_no_superstructure").click()
    settle(spin)
    assert ship.Document.UndoCount == steps + 1
    gui.find("enter_openings").click()
    keys.type_point(gui.field("at"), 30, 0, 9)
    gui.accept()
    settle(spin)
    assert panel.banner.state == badge_of(verdict) == "pass"
    assert cell(panel).startswith("Pass\n+") and not panel.questions.isVisible()


def test_the_tree_keeps_no_green_tick_while_recomputes_are_skipped(spin):
    ship, _ = open_barge(spin)
    verdict = one(ship, "analysis.verdict")
    ship.Document.RecomputesFrozen = True
    steps = ship.Document.UndoCount
    api.edit(one(ship, "weight"), cog=(30, 0, 7))
    settle(spin)
    assert badge_of(verdict) in ("out-of-date", "fail")
    assert ship.Document.UndoCount == steps + 1


def test_a_contradiction_is_confirmed_and_the_ships_panel_withdraws_that(spin):
    ship, panel = open_barge(spin)
    assert panel.board.further_shown == []
    api.edit(ship, breadth=11)
    settle(spin)
    assert (panel.banner.state, cell(panel, "inputs")) == ("missing-input", "Missing input")
    assert "[ship]" not in panel.matrix.item_at("inputs", "Light").toolTip()
    gui.find("confirm_range").click()
    settle(spin)
    assert panel.banner.state == "pass"
    messages.run("actions:edit", ship, "confirmed")
    assert gui.field("has_no").value() == ["openings", "superstructure"]
    gui.field("confirmed").flags["ship.breadth = 11"].box.click()
    gui.accept()
    assert api.assess(ship).status == "missing-input"


def test_a_restriction_stands_in_the_banner(spin):
    ship, panel = open_barge(spin, criteria=[GENERAL, "strength"])
    api.edit(ship.Lightship[0], extent=(0, 60))
    limits = "sea,0,1,1,1,1\nsea,60,1,1,1,1\nport,0,1e5,1e5,1e4,1e4\nport,60,1e5,1e5,1e4,1e4"
    head = "place,x,sagging,hogging,least shear,greatest shear\n"
    api.add(ship, "strength", limit_table=documents.add_sheet(ship.Document, head + limits))
    api.add(one(ship, "condition"), "condition.strength", harbour=True)
    settle(spin)
    assert "Checked for use in harbour only: Light." in panel.banner.text()


def test_the_message_after_a_booklet_says_that_its_pass_is_provisional(spin, tmp_path):
    documents.add_barge(FreeCAD.newDocument("Barge"), has_no=[])
    gui.run("ExportBooklet")
    keys.type_text(gui.field("path"), str(tmp_path / "barge.html"))
    for key, flag in gui.field("sections").flags.items():
        flag.set_value(key == "conditions")
    gui.field("open").box.click()
    gui.accept()
    spin(40, until=lambda: "(Provisional pass)" in gui.report_view().toPlainText())
    assert "No unprotected opening" in gui.report_view().toPlainText()


def test_a_question_leads_to_the_object_that_it_is_about():
    ship = documents.add_barge(FreeCAD.newDocument("Barge"))
    tanks = [
        api.add(ship, "tank", name=x, shape={"box": (1, 2, 0, 1, 0, 1)}, density=1) for x in "AB"
    ]
    late = api.add(ship, "condition", name="No. 2")
    crate = api.add(late, "weight", name="Crate", mass=1, cog=(30, 0, 9))
    for key, name, place in (
        ("tank", "B", Place(tanks[1])),
        ("ship.tanks.B.density", "", Place(tanks[1], "density")),
        ("condition.No. 2.roll_period", "", Place(late, "roll_period")),
        ("condition.deck_cargo", "Crate", Place(late, "deck_cargo")),
        ("weight.Crate.cog.z", "Crate", Place(crate, "cog")),
        ("ship.superstructure", "", Place(ship, "superstructure")),
    ):
        question = Question("", Text("{name}", name=name), key)
        assert place_of_answer(question, ship, "Light") == place


def test_reserves_are_worked_out_on_request_and_follow_an_edit(laptop, spin, screenshot):
    ship, panel = open_barge(spin)
    assert panel.reserves.toPlainText() == "Out of date"
    panel.tabs.setCurrentWidget(panel.reserves)
    for kg in (4, 4.5):
        api.edit(one(ship, "weight"), cog=(30, 0, kg))
        rise = f"{api.assess(ship).reserves['Light'].kg:.3f}"
        spin(30, until=lambda rise=rise: rise in page("StabilityReserves"))
    screenshot("reserves")
    panel.tabs.setCurrentWidget(panel.detail)


def test_new_ship_proposes_the_deckhouse_with_which_the_workboat_fails(laptop, spin, screenshot):
    document = api.make_example("workboat")
    document.Sizes.set("Beam", "=6.08 m")
    (ship,) = api.ships(document)
    arrival = api.project(ship).load(api.project(ship).condition("Arrival"))
    api.remove(ship)
    gui.run("NewShip", document.Hull)
    assert gui.field("superstructure").value() == [document.Deckhouse]
    for _ in range(3):
        gui.find("next").click()
    keys.type_point(gui.field("opening"), 9.5, 1.6, 4.8)
    screenshot("new-ship-deck")
    gui.find("next").click()
    figures = {"mass": arrival.displacement, "lcg": arrival.cog[0], "vcg": arrival.kg}
    for key, value in figures.items():
        keys.type_text(gui.field(key), f"{value:.3f}")
    gui.field("no_superstructure").box.click()
    gui.press("Ok")
    assert 'untick "No superstructure"' in gui.problem()
    gui.field("no_superstructure").box.click()
    gui.accept()
    spin(10, until=FreeCADGui.Control.activeDialog)
    gui.press("Cancel")
    (ship,) = api.ships(document)
    assert len(ship.Openings) == 1
    assert api.assess(ship).conditions[0].result("is-code.weather").status == "fail"


def test_a_panel_writes_only_what_was_changed_in_it():
    ship = documents.add_barge(FreeCAD.newDocument("Barge"), has_no=[])
    messages.run("actions:edit", ship)
    gui.field("has_no").flags["towline"].box.click()
    api.declare(ship, has_no="openings")
    api.edit(ship, criteria=["is-code.pontoon"], density=1.0, length=59)
    gui.accept()
    found = api.values(ship)
    assert (found["has_no"], found["criteria"]) == (["towline", "openings"], ["is-code.pontoon"])
    assert (found["density"], found["length"]) == (1.0, 59)

    messages.run("actions:edit_lightship")
    keys.type_cells(gui.table("lightship").grid, 0, vcg=4.2)
    ship.Lightship[0].Mass = 2900
    api.add(ship, "weight", name="Mast", mass=1, cog=(30, 0, 9))
    gui.accept()
    steel, _ = map(api.values, ship.Lightship)
    assert (steel["mass"], steel["cog"]) == (2900, [30, 0, 4.2])


def test_a_name_cannot_reorder_a_label():
    name = "Tank\N{RIGHT-TO-LEFT OVERRIDE}12"
    assert (tr(name), tr(Text("Edit {name}", name=name))) == ("Tank12", "Edit Tank12")
