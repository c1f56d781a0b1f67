"""Reports and comparisons in the viewer: what they show, their marks, and what they write."""

import FreeCAD
import Part
import pytest

from stability_wb.common.qt import QtCore, QtWidgets
from stability_wb.host import api
from stability_wb.host.gui import viewer
from tests.support import documents
from tests.support.documents import one
from tests.support.windows import gui, keys
from tests.support.windows.dashboard import drawn, held_up, open_barge, page, settle

pytestmark = pytest.mark.usefixtures("workbench")


def export(spin, path):
    gui.find("StabilityExport").click()
    keys.choose_file(gui.find("StabilityViewer"), path)
    settle(spin)
    return path.read_text(encoding="utf-8")


def copy_first(spin, menu):
    gui.find(menu).menu().actions()[0].trigger()
    settle(spin)


def test_a_saved_report_opens_without_calculation_and_is_marked_once_old(
    spin, tmp_path, monkeypatch
):
    ship, _ = open_barge(spin)
    gui.find("StabilityDashboard").close()
    api.add_analysis(ship, "criteria")
    settle(spin)
    api.edit(ship, live=False)
    document = documents.reopen(ship.Document, tmp_path)
    with held_up(monkeypatch) as judged:
        gui.double_click(document.Criteria)
        settle(spin)
    assert not judged
    assert "1.000" in page()
    assert "have changed" not in export(spin, tmp_path / "new.html")

    api.edit(one(document.Ship, "weight"), cog=(30, 0, 3.75))
    settle(spin)
    assert gui.find("StabilityViewerState").text().startswith("Out of date")
    assert "have changed" in export(spin, tmp_path / "old.html")
    copy_first(spin, "StabilityTables")
    assert document.Table.get("A1").startswith("Out of date")
    gui.find("StabilityRenew").click()
    settle(spin)
    assert "1.250" in page()
    assert gui.find("StabilityViewer").state == "current"
    api.remove(document.Criteria)
    settle(spin)
    with pytest.raises(AssertionError, match="no StabilityViewer"):
        gui.find("StabilityViewer")


def test_a_table_goes_to_a_spreadsheet_and_a_figure_to_a_drawing(spin):
    ship, _ = open_barge(spin)
    viewer.show(api.add_analysis(ship, "hydrostatics", drafts=[2, 4]))
    settle(spin)
    copy_first(spin, "StabilityTables")
    sheet = ship.Document.Table
    assert [sheet.get(f"{column}5") for column in "ABC"] == pytest.approx([4, 2880, 2952])
    assert "stability.to_spreadsheet(" in gui.echoed()
    copy_first(spin, "StabilityFigures")
    assert "<svg" in ship.Document.Figure.Symbol


def test_iterations_are_kept_and_compared_with_the_present_design(spin):
    ship, _ = open_barge(spin)
    gui.find("StabilityKeep").click()
    keys.type_text(gui.find("StabilityIterationName"), "Low G")
    gui.press("Ok")
    settle(spin)
    assert one(ship, "iteration").Title == "Low G"
    gui.run("KeepIteration")
    keys.type_text(gui.find("StabilityIterationName"), "Low G")
    gui.press("Ok")
    assert "no other" in gui.take_message()
    gui.press("Cancel")

    api.edit(one(ship, "weight"), cog=(30, 0, 4.25))
    gui.run("CompareIterations")
    present = gui.find("StabilityDesigns", QtWidgets.QListWidget).item(1)
    present.setCheckState(QtCore.Qt.Unchecked)
    gui.press("Ok")
    assert "at least two" in gui.take_message()
    present.setCheckState(QtCore.Qt.Checked)
    gui.press("Ok")
    settle(spin)
    assert "GM, corrected m 1.000 0.750 -0.250" in " ".join(page().split())
    ship.Document.undo()
    settle(spin)
    assert gui.find("StabilityViewerState").state == "out-of-date"
    gui.double_click(one(ship, "iteration"))
    settle(spin)
    assert page().startswith("Low G")


def test_an_iteration_is_not_kept_from_inputs_that_changed_meanwhile(spin):
    ship, _ = open_barge(spin)
    gui.run("KeepIteration")
    gui.press("Ok")
    api.edit(one(ship, "weight"), cog=(30, 0, 4.25))
    settle(spin)
    assert "was changed" in gui.take_message()
    assert api.find(ship, "iteration") == []


def test_the_hull_check_marks_a_hole_until_it_is_mended_or_closed(spin):
    document = FreeCAD.newDocument("Holed")
    box = Part.makeBox(60000, 12000, 8000, FreeCAD.Vector(0, -6000, 0))
    hole = Part.makeBox(9000, 2000, 3000, FreeCAD.Vector(20000, 5000, 2000))
    hull = document.addObject("Part::Feature", "Hull")
    hull.Shape = box.Shells[0].cut(hole)
    api.new_ship(document, hull, length=60)
    gui.run("CheckHull")
    settle(spin)
    assert "27 m²" in page()
    assert {(20, 6, 2), (29, 6, 5)} <= set(*drawn("StabilitySketch"))
    hull.Shape = box
    document.recompute()
    settle(spin)
    assert "Nothing needed repair" in page()
    assert drawn("StabilitySketch") == [[]]
    gui.find("StabilityViewer").window().close()
    assert drawn("StabilitySketch") == []


def test_a_range_is_typed_in_a_panel_or_given_to_a_script(spin):
    ship, _ = open_barge(spin)
    curve = api.add_analysis(ship, "gz", heels="0:60:20")
    assert api.values(curve)["heels"] == [0, 20, 40, 60]
    gui.double_click(curve)
    keys.type_text(gui.field("heels"), "0:180:5")
    gui.accept()
    assert api.values(curve)["heels"] == list(range(0, 181, 5))
