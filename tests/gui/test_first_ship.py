"""From a bare solid to a checked ship and its booklet, by operating the widgets."""

import FreeCAD
import FreeCADGui
import Part
import pypdf
import pytest

from stability_wb.common.qt import QtWidgets
from stability_wb.host import api
from stability_wb.host.gui.background.worker import worker
from stability_wb.host.gui.widgets.parts import reveal
from tests.support import documents
from tests.support.documents import box_gm, metres, one
from tests.support.printed.pdf_text import page_text
from tests.support.windows import gui, keys

pytestmark = pytest.mark.usefixtures("workbench")


def sketch_points():
    """The corners, in metres, of what the open panel has drawn."""
    from pivy import coin

    search = coin.SoSearchAction()
    search.setName("StabilitySketch")
    search.apply(FreeCADGui.ActiveDocument.mdiViewsOfType("Gui::View3DInventor")[0].getSceneGraph())
    groups = search.getPath().getTail().getChildren() or () if search.getPath() else ()
    nodes = (node for group in groups for node in group.getChildren())
    points = (
        p for node in nodes if isinstance(node, coin.SoCoordinate3) for p in node.point.getValues()
    )
    return {tuple(round(x / 1000, 3) for x in point.getValue()) for point in points}


def finish_with_lightship(spin, mass, lcg, vcg):
    for key, text in {"mass": mass, "lcg": lcg, "vcg": vcg}.items():
        keys.type_text(gui.field(key), str(text))
    for _ in range(4):
        gui.press("Ok")  # each step is shown once
    gui.accept()
    spin(10, until=FreeCADGui.Control.activeDialog)


def test_a_bare_solid_becomes_a_checked_ship_and_a_booklet(spin, tmp_path):
    document = FreeCAD.newDocument("Barge")
    documents.add_hull(document)
    gui.python_console().clear()
    gui.run("NewShip")
    assert {(0, 0, 0), (60, 0, 0), (30, 6, 8), (30, -6, 0)} <= sketch_points()
    gui.find("next").click()
    keys.type_text(gui.field("draft"), "4")
    gui.find("next").click()
    keys.choose(gui.field("type"), "Pontoon")
    assert gui.field("criteria").value() == ["is-code.pontoon"]
    gui.field("criteria").flags["is-code.pontoon"].box.click()
    gui.field("criteria").flags["is-code.general"].box.click()
    gui.find("next").click()
    gui.field("no_opening").box.click()
    gui.find("next").click()
    gui.find("estimate").click()
    gui.press("Ok")
    assert gui.problem() == "VCG, above the baseline: This is needed."
    keys.type_text(gui.field("vcg"), "4")
    gui.accept()
    assert document.UndoNames == ["New ship"]
    assert sketch_points() == set()

    spin(10, until=FreeCADGui.Control.activeDialog)
    keys.type_cells(gui.table("weights").grid, 0, name="Sand", mass=738, lcg=30, vcg=6)
    gui.accept()
    (ship,) = api.ships(document)
    spin(30, until=gui.at_rest)
    gm = box_gm(3690, (2952 * 4 + 738 * 6) / 3690)
    assert metres(one(ship, "condition").GM) == pytest.approx(gm)
    assert one(ship, "analysis.verdict").Verdict == "pass"
    assert api.values(ship)["has_no"] == ["openings"]

    gui.run("ExportBooklet")
    keys.type_text(gui.field("path"), str(tmp_path / "barge"))
    keys.choose(gui.field("paper"), "US Letter")
    keys.type_text(gui.field("yard"), "North Slip")
    gui.field("notes").text.setPlainText("Keep the sand level.")
    for key, flag in gui.field("sections").flags.items():
        flag.set_value(key in ("notes", "conditions"))
    gui.field("open").box.click()
    gui.accept()
    spin(60, until=lambda: (tmp_path / "barge.pdf").exists() and worker().idle())
    pages = pypdf.PdfReader(tmp_path / "barge.pdf").pages
    text = " ".join(map(page_text, pages))
    assert all(words in text for words in ("North Slip", "Keep the sand level.", f"{gm:.3f}"))
    assert round(pages[0].mediabox.width) == 612

    script, replay = gui.echoed(), FreeCAD.newDocument("Replay")
    documents.add_hull(replay)
    (tmp_path / "barge.pdf").unlink()
    exec(script, {"App": FreeCAD})
    assert api.project(api.ships(replay)[0]).fingerprint == api.project(ship).fingerprint
    assert (tmp_path / "barge.pdf").exists()


def test_a_model_in_small_units_with_its_bow_along_minus_y_is_set_right(spin):
    document = FreeCAD.newDocument("Turned")
    plan = [(-5, 0), (5, 0), (5, -40), (0, -50), (-5, -40), (-5, 0)]
    outline = Part.makePolygon([FreeCAD.Vector(x, y, 0) for x, y in plan])
    hull = document.addObject("Part::Feature", "Hull")
    hull.Shape = Part.Face(outline).extrude(FreeCAD.Vector(0, 0, 6))
    gui.run("NewShip", hull)
    assert [gui.field(key).value() for key in ("bow", "scale", "length")] == ["-y", 1000, 50]
    keys.type_text(gui.field("scale"), "500")
    spin(10, until=lambda: gui.field("length").value() == 25)
    keys.type_text(gui.field("breadth"), "4.9")
    keys.type_text(gui.field("draft"), "1")
    finish_with_lightship(spin, 450 / 4 * 1.025, 11.2963, 1.5)
    gui.press("Cancel")
    (ship,) = api.ships(document)
    assert api.values(ship)["breadth"] == 4.9
    assert metres(one(ship, "condition").Draft) == pytest.approx(1, abs=1e-4)


def test_new_ship_asks_for_the_hull_and_cancel_leaves_no_trace(spin):
    document = FreeCAD.newDocument("Two")
    hull, _ = documents.add_hull(document), documents.add_box(document, 0, 1, 0, 1, 0, 1)
    gui.run("NewShip")
    gui.press("Ok")
    assert "Select the hull" in gui.problem()
    FreeCADGui.Selection.addSelection(hull)
    keys.click(gui.field("hull"), "take")
    spin(10, until=lambda: gui.field("length").value() == 60)
    gui.press("Cancel")
    assert (len(document.Objects), document.UndoCount, sketch_points()) == (2, 0, set())


def test_the_figures_of_a_booklet_are_checked_without_a_model(spin):
    document = FreeCAD.newDocument("Paper")
    gui.run("NewShip")
    gui.field("no_model").box.click()
    for _ in range(2):
        gui.find("next").click()
    gui.accept()
    spin(10, until=FreeCADGui.Control.activeDialog)
    figures = gui.field("tabulated").form
    for key, text in {"displacement": "900", "draft": "3", "kg": "3.5", "gm": "0.1"}.items():
        keys.type_text(figures[key], text)
    keys.paste(figures["heel"].grid, "0\t0\n20\t0.1\n40\t0.3\n60\t0.1\n80\t-0.1")
    spin(10, until=lambda: gui.find("figure_gm").text().startswith("0.100"))
    gui.accept()
    assert api.assess(api.ships(document)[0]).status == "fail"


def test_a_click_on_a_face_of_a_body_means_the_whole_body_where_it_stands():
    document = FreeCAD.newDocument("Bodies")
    body = document.addObject("PartDesign::Body", "Body")
    block = body.newObject("PartDesign::AdditiveBox", "Block")
    block.Length, block.Width, block.Height = 60000, 12000, 8000
    body.Placement.Base = FreeCAD.Vector(0, 0, 1000)
    document.recompute()
    FreeCADGui.Selection.addSelection(document.Name, "Body", "Block.Face1")
    FreeCADGui.runCommand("Stability_NewShip")
    assert gui.field("hull").value() == [body]
    assert gui.field("origin").value() == [0, 6, 1]


def test_checking_a_bare_hull_names_its_hole_and_marks_it():
    document = FreeCAD.newDocument("Holed")
    box = Part.makeBox(60000, 12000, 8000, FreeCAD.Vector(0, -6000, 0))
    hole = Part.makeBox(9000, 2000, 3000, FreeCAD.Vector(20000, 5000, 2000))
    hull = document.addObject("Part::Feature", "Hull")
    hull.Shape = box.Shells[0].cut(hole)
    gui.run("CheckHull", hull)
    findings = gui.find("StabilityPanel").findChildren(QtWidgets.QFrame, "finding")
    assert any("27 m²" in finding.text() for finding in findings)
    assert {(20, 6, 2), (29, 6, 5)} <= sketch_points()
    gui.press("Close")
    assert len(document.Objects) == 1


def test_new_ship_keeps_what_is_typed_and_ticked_when_it_proposes_anew(spin):
    document = FreeCAD.newDocument("Kept")
    documents.add_hull(document)
    gui.run("NewShip")
    for key, text in {"draft": "3.65", "length": "58.5"}.items():
        keys.type_text(gui.field(key), text)
    gui.field("criteria").flags["is-code.towing"].box.click()
    keys.choose(gui.field("bow"), "-X")
    keys.choose(gui.field("type"), "Passenger ship")
    spin(0.3)
    assert [gui.field(key).typed() for key in ("draft", "length", "breadth")] == [3.65, 58.5, None]
    assert {"is-code.towing", "is-code.passenger"} <= set(gui.field("criteria").value())


def test_flag_and_service_propose_the_rule_sets(spin, screenshot):
    document = FreeCAD.newDocument("Ferry")
    documents.add_hull(document)
    gui.run("NewShip")
    for _ in range(2):
        gui.find("next").click()
    rules = gui.field("criteria")
    keys.choose(gui.field("type"), "Passenger ship")
    keys.choose(gui.field("service"), "Inland waterways")
    assert rules.value() == ["inland.passenger"]
    keys.choose(gui.field("flag"), "United States")
    reveal(rules, gui.find("StabilityPanel"))
    assert rules.flags["cfr.28-570"].isVisible() and not rules.flags["is-code.general"].isVisible()
    rules.flags["cfr.170-173"].box.click()
    screenshot("new-ship-rules")
    for button in ("back", "next", "next", "next"):  # which keeps what was chosen by hand
        gui.find(button).click()
    for key, text in {"mass": "2952", "lcg": "30", "vcg": "4"}.items():
        keys.type_text(gui.field(key), text)
    gui.accept()
    spin(10, until=FreeCADGui.Control.activeDialog)
    gui.press("Cancel")
    found = api.values(*api.ships(document))
    assert (found["flag"], found["criteria"]) == ("us", ["cfr.170-170", "cfr.171-050"])
