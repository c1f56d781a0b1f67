import FreeCAD
import FreeCADGui
import pytest
from scipy.optimize import brentq

from stability_wb.host import api
from tests.support import documents
from tests.support.documents import box_gm, one
from tests.support.windows import gui, keys

pytestmark = pytest.mark.usefixtures("workbench")

LEAST_BEAM = brentq(lambda beam: box_gm(breadth=beam) - 0.5, 10, 14)


@pytest.fixture
def ship(spin):
    document = FreeCAD.newDocument("Study")
    ship = documents.add_barge(document, follow=True, length=None, criteria=["own-criteria"])
    api.add(ship, "criterion", name="Stiff", quantity="gm", minimum=0.5)
    spin(30, until=gui.at_rest)
    document.clearUndos()
    return ship


def start(values):
    gui.run("DesignStudy")
    assert gui.field("first").value() == "Hull.Width"
    keys.type_text(gui.field("first_values"), values)
    gui.find("StabilityRunStudy").click()


def test_a_study_runs_from_its_panel_and_one_click_applies_the_boundary(ship, spin):
    document = ship.Document
    start("10:12:2 m")
    assert FreeCADGui.ActiveDocument.Document == FreeCAD.ActiveDocument == document
    spin(60, until=gui.at_rest)
    assert "Passes from Hull.Width" in gui.find("StabilityFinding").text()
    assert gui.find("StabilityViewer").state == "current"
    assert (document.UndoCount, list(FreeCAD.listDocuments())) == (0, [document.Name])
    gui.find("StabilityApplyDesign").click()
    spin(30, until=gui.at_rest)
    assert LEAST_BEAM <= documents.metres(document.Hull.Width) < LEAST_BEAM + 0.001
    kept = one(ship, "analysis.study")
    assert (document.UndoCount, kept.ResultState) == (1, "current")
    assert "apply_design" in gui.echoed()

    api.edit(ship.Lightship[0], cog=(30, 0, 3))
    spin(30, until=gui.at_rest)
    assert "changed" in gui.find("StabilityFinding").text()
    gui.press("Close")
    gui.run("Update", kept)
    spin(60, until=gui.at_rest)
    assert kept.Finding == "Every design of the study passes."
    gui.double_click(kept)
    assert gui.field("first_values").value() == [10, 12]
    gui.press("Close")


@pytest.mark.parametrize("ending", ["cancel", "close the document"])
def test_a_study_that_is_stopped_leaves_nothing(ship, spin, ending):
    document, count = ship.Document, len(ship.Document.Objects)
    start("9:14:0.01 m")
    spin(0.5)
    if ending == "cancel":
        gui.find("StabilityStopStudy").click()
    else:
        FreeCAD.closeDocument(document.Name)
    spin(30, until=gui.at_rest)
    assert list(FreeCAD.listDocuments()) == ["Study"] * (ending == "cancel")
    if ending == "cancel":
        assert (len(document.Objects), document.UndoCount) == (count, 0)
        assert gui.find("StabilityRunStudy").isEnabled()
        gui.press("Close")


def test_an_edit_while_it_runs_leaves_the_study_out_of_date(ship, spin):
    start("12 m")
    gui.press("Close")
    api.edit(ship.Lightship[0], cog=(30, 0, 5))
    spin(60, until=gui.at_rest)
    assert one(ship, "analysis.study").ResultState == "out-of-date"


def test_an_iteration_is_restored_by_its_command(ship, spin):
    first = api.keep_iteration(ship, "First")
    api.apply_design(ship, {"Hull.Width": 10})
    gui.run("RestoreIteration", first)
    gui.press("Ok")
    spin(30, until=gui.at_rest)
    assert (ship.Document.Hull.Width.Value, ship.Document.Verdict.Verdict) == (12000, "pass")
