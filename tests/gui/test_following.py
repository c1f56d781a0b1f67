"""In FreeCAD's window: figures that follow the hull, withdrawn results, and no lost work."""

import FreeCAD
import FreeCADGui
import MeshPart
import pytest

from stability_wb.common.qt import QtCore, QtWidgets
from stability_wb.criteria import RuleSet
from stability_wb.host import api
from stability_wb.host.document import tree
from stability_wb.host.gui import viewer
from stability_wb.host.gui.view_providers import StabilityView, badge_of
from tests.support import documents
from tests.support.documents import one
from tests.support.windows import dashboard, gui, keys

pytestmark = pytest.mark.usefixtures("workbench")

FUEL = {"name": "Fuel", "shape": {"box": (20, 40, -4, 4, 0, 2)}, "density": 0.85}


def answering(button, asked):
    """Click this button of the next dialog that waits for an answer."""

    def answer():
        box = QtWidgets.QApplication.activeModalWidget()
        if box is None:
            return
        timer.stop()
        if isinstance(box, QtWidgets.QMessageBox):
            asked.append(box.text())
            box.button(getattr(QtWidgets.QMessageBox, button)).click()
        else:
            box.accept()

    timer = QtCore.QTimer(interval=20)
    timer.timeout.connect(answer)
    timer.start()
    return timer


def select(*objects):
    FreeCADGui.Selection.clearSelection()
    for obj in objects:
        FreeCADGui.Selection.addSelection(obj)


def test_a_new_ship_follows_except_where_typed_and_one_click_renews_that(spin, screenshot):
    document = FreeCAD.newDocument("Barge")
    hull = documents.add_hull(document)
    gui.run("NewShip")
    gui.find("next").click()
    keys.type_text(gui.field("depth"), "7.9")
    assert [gui.field(key).follows.value() for key in ("length", "depth")] == [True, False]
    screenshot("follow-new-ship")
    for key, text in {"mass": "2952", "lcg": "30", "vcg": "4"}.items():
        keys.type_text(gui.field(key), text)
    for _ in range(3):
        gui.press("Ok")
    gui.accept()
    spin(10, until=FreeCADGui.Control.activeDialog)
    gui.press("Cancel")
    (ship,) = api.ships(document)
    hull.Width, hull.Height = 12500, 9000
    document.recompute()
    dashboard.settle(spin)
    flag = gui.find("StabilityStaleFigures")
    assert flag.text().endswith("Moulded depth: 7.900 m (hull: 9.000 m).")
    assert one(ship, "condition").Heel.Value == pytest.approx(0, abs=1e-6)
    screenshot("follow-flag")
    gui.find("StabilityRenew").click()
    dashboard.settle(spin)
    assert (api.project(ship).ship.depth, flag.isVisible()) == (9, False)


def test_the_ships_panel_shows_and_switches_what_follows(spin, screenshot):
    ship = documents.add_barge(FreeCAD.newDocument("Barge"), breadth=11.5, depth=8)
    gui.double_click(ship)
    assert not gui.field("breadth").follows.value()
    gui.field("breadth").follows.box.click()
    spin(10, until=lambda: gui.field("breadth").value() == 12)
    screenshot("follow-ship-panel")
    gui.accept()
    hull = ship.Document.Hull
    hull.Width, hull.Height = 13000, 9000
    gui.double_click(ship)
    gui.press("Cancel")
    assert set(api.stale_figures(ship)) == {"y", "depth"}
    gui.double_click(ship)
    assert (gui.field("breadth").follows.value(), gui.field("breadth").value()) == (True, 13)
    gui.field("breadth").follows.box.click()
    gui.accept()
    hull.Width = 14000
    assert api.stale_figures(ship)["breadth"] == (13, 14)


def test_an_opening_that_is_clicked_stays_on_that_face(spin, screenshot):
    document = FreeCAD.newDocument("Bodies")
    body = document.addObject("PartDesign::Body", "Body")
    block = body.newObject("PartDesign::AdditiveBox", "Block")
    block.Length, block.Width, block.Height = 60000, 12000, 8000
    ship = documents.add_barge(document, body, follow=True)
    gui.run("Opening")
    FreeCADGui.Selection.addSelection(document.Name, "Body", "Block.Face6", 15000, 9000, 8000)
    screenshot("follow-opening")
    gui.accept()
    block.Height = 7000
    assert api.project(ship).ship.openings[0].at == (15, 3, 7)
    gui.double_click(one(ship, "opening"))
    gui.field("on").flag.box.click()
    gui.accept()
    block.Height = 8000
    assert api.project(ship).ship.openings[0].at == (15, 3, 7)


@pytest.mark.parametrize("fault", ["no beam", "meshing", "a rule set"])
def test_whatever_goes_wrong_no_result_is_left_in_sight(spin, monkeypatch, screenshot, fault):
    def broken(*arguments, **options):
        raise KeyError("unforeseen")

    ship, panel = dashboard.open_barge(spin, follow=True)
    verdict = one(ship, "analysis.verdict")
    viewer.show(verdict)
    spin(30, until=lambda: "Light" in dashboard.page())
    if fault != "no beam":
        step = (MeshPart, "meshFromShape") if fault == "meshing" else (RuleSet, "assess")
        monkeypatch.setattr(*step, broken)
    ship.Document.Hull.Width = 0 if fault == "no beam" else 12345
    ship.Document.recompute()
    dashboard.settle(spin)
    screenshot(f"follow-{fault}")
    assert (badge_of(verdict), panel.board.state, panel.board.rows) == ("failed", "failed", {})
    assert ("Hull" if fault == "no beam" else "unforeseen") in panel.board.message
    pages = FreeCADGui.getMainWindow().findChildren(QtWidgets.QWidget, "StabilityViewerPage")
    assert not any("Light" in page.toPlainText() for page in pages if page.isVisible())


def test_a_hull_that_lies_askew_is_asked_about(spin, screenshot):
    ship, panel = dashboard.open_barge(spin, follow=True)
    assert panel.board.alerts == []
    ship.Document.Hull.Placement.Rotation = FreeCAD.Rotation(FreeCAD.Vector(0, 0, 1), 10)
    ship.Document.recompute()
    dashboard.settle(spin)
    screenshot("follow-askew")
    asked = " ".join(each.text() for each in panel.questions.findChildren(QtWidgets.QLabel))
    assert panel.questions.isVisible() and "askew in plan, by 10.00°" in asked


def test_ok_on_an_unchanged_panel_leaves_no_undo_step_open():
    ship = documents.add_barge(FreeCAD.newDocument("Barge"))
    api.update(ship)
    gui.double_click(ship)
    gui.accept()
    assert (FreeCAD.getActiveTransaction(), ship.Document.UndoNames) == (None, ["Barge"])


@pytest.mark.parametrize(("answer", "tanks"), [("No", 1), ("Yes", 0)])
def test_deleting_a_tank_that_is_filled_asks_first(answer, tanks):
    ship, asked = documents.add_barge(FreeCAD.newDocument("Barge")), []
    spare, tank = api.add(ship, "tank", **FUEL | {"name": "Spare"}), api.add(ship, "tank", **FUEL)
    api.edit(one(ship, "condition"), tanks={tank: 50})
    timer = answering(answer, asked)
    select(spare, tank)
    FreeCADGui.runCommand("Std_Delete")
    timer.stop()
    assert ['"Fuel" is filled in: Light' in text for text in asked] == [True]
    assert len(ship.Tanks) == tanks


@pytest.mark.parametrize(("answer", "weights"), [("No", 1), ("Yes", 0)])
def test_deleting_a_shared_weight_that_is_carried_asks_first(answer, weights):
    ship, asked = documents.add_barge(FreeCAD.newDocument("Barge")), []
    spare, nets = (
        api.add(ship, "shared_weight", name=name, mass=10, cog=(30, 0, 6))
        for name in ("Spare", "Nets")
    )
    api.edit(one(ship, "condition"), shared_weights={nets: 50})
    timer = answering(answer, asked)
    select(spare, nets)
    FreeCADGui.runCommand("Std_Delete")
    timer.stop()
    assert ['"Nets" is on board in: Light' in text for text in asked] == [True]
    assert len(ship.SharedWeights) == weights


@pytest.mark.parametrize(("with_ship", "conditions"), [(False, [2]), (True, [1, 1])])
def test_pasting_a_condition_copies_no_ship_unless_she_was_selected(spin, with_ship, conditions):
    ship = documents.add_barge(document := FreeCAD.newDocument("Barge"))
    api.edit(one(ship, "condition"), tanks={api.add(ship, "tank", **FUEL): 50})
    count, timer = len(document.Objects), answering("Ok", [])
    select(one(ship, "condition"), *[ship] * with_ship)
    FreeCADGui.runCommand("Std_Copy")
    timer.stop()
    select(ship)
    FreeCADGui.runCommand("Std_Paste")
    document.recompute()
    dashboard.settle(spin)
    found = [api.find(each, "condition") for each in api.ships(document)]
    assert list(map(len, found)) == conditions
    assert found[-1][-1].Displacement == pytest.approx(2952 + 136)
    document.undo()
    assert len(document.Objects) == count


def test_a_paste_that_brought_a_spreadsheet_along_is_undone_and_redone(spin):
    ship = documents.add_barge(document := FreeCAD.newDocument("Barge"))
    sheet = document.addObject("Spreadsheet::Sheet", "Sizes")
    sheet.set("B2", "=12 m")
    sheet.setAlias("B2", "Beam")
    document.Hull.setExpression("Width", "Sizes.Beam")
    document.recompute()
    count, timer = len(document.Objects), answering("Ok", [])
    select(one(ship, "condition"))
    FreeCADGui.runCommand("Std_Copy")
    timer.stop()
    for command, added in [("Paste", 1), ("Undo", 0), ("Redo", 1), ("Undo", 0)]:
        FreeCADGui.runCommand(f"Std_{command}")
        dashboard.settle(spin)
        assert (len(document.Objects), sheet.Beam.Value) == (count + added, 12000)


def test_a_document_saved_without_the_workbench_gets_its_tree_back(spin, tmp_path):
    documents.add_barge(document := FreeCAD.newDocument("Barge"))
    dashboard.settle(spin)
    for obj in filter(tree.is_ours, document.Objects):
        obj.Proxy = obj.ViewObject.Proxy = None
    document.Weight.Mass = 3690
    document = documents.reopen(document, tmp_path)
    dashboard.settle(spin)
    assert {type(obj.ViewObject.Proxy) for obj in document.Objects[1:]} == {StabilityView}
    assert document.Ship.ViewObject.claimChildren()
    assert documents.metres(document.Verdict.LeastGM) == pytest.approx(documents.box_gm(3690))


def test_the_dashboard_says_how_far_the_origin_has_moved(spin, screenshot):
    document = FreeCAD.newDocument("Barge")
    hull = documents.add_hull(document)
    ship = documents.add_barge(document, hull, length=None, follow=True)
    keel = documents.add_box(document, 10, 50, -0.1, 0.1, -3, 1)
    fused = document.addObject("Part::MultiFuse", "Fused")
    fused.Shapes = [hull, keel]
    gui.run("Dashboard")
    dashboard.settle(spin)
    notice = FreeCADGui.getMainWindow().findChild(QtWidgets.QWidget, "StabilityOriginMoved")
    assert not notice.isVisible()
    api.edit(ship, hull=fused, origin=(None, None, -3))
    dashboard.settle(spin)
    screenshot("origin-moved")
    assert notice.isVisible()
    assert "x +0.000 m, z -3.000 m" in notice.text()
    assert document.Weight.Cog.z == 7000
