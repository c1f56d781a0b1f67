"""What is drawn over the model lies where the ship floats, and is no part of the document."""

from itertools import product

import FreeCAD
import FreeCADGui
import pytest

from stability_wb.host import api
from stability_wb.host.gui.widgets.editors import Coordinates
from tests.support import documents
from tests.support.documents import one
from tests.support.windows import gui, keys
from tests.support.windows.dashboard import drawn, open_barge, page, settle

pytestmark = pytest.mark.usefixtures("workbench")


@pytest.fixture(autouse=True)
def _controls_put_back():
    yield
    gui.find("StabilityAtRest").click()
    gui.find("StabilityShowScene").setChecked(False)
    gui.find("StabilityTabs").setCurrentIndex(0)


def test_the_water_and_the_centres_follow_the_heel_and_the_model_stays(spin):
    ship, _ = open_barge(spin)
    document = ship.Document
    api.add(ship, "opening", name="Ventilación", at=(30, -6, 6))
    settle(spin)
    before = document.Hull.Shape.BoundBox.Center, len(document.Objects), document.UndoCount
    gui.run("Afloat")
    settle(spin)
    assert drawn("centres_dot") == [[(30, 0, 2)], [(30, 0, 4)], [(30, 0, 5)]]
    assert {z for _, _, z in drawn("water_faces")[0]} == {4}
    assert drawn("openings_triangle") == []
    for heel in range(1, 21):
        gui.find("StabilityHeel").setValue(heel)
    settle(spin)
    assert drawn("openings_triangle") == [[(30, -6, 6)]]
    assert "Under water: Ventilación" in gui.find("StabilityReading").text()
    gui.find("Stability_openings").click()
    settle(spin)
    assert drawn("openings_triangle") == []
    gui.find("Stability_openings").click()
    assert before == (
        document.Hull.Shape.BoundBox.Center,
        len(document.Objects),
        document.UndoCount,
    )

    gui.find("StabilitySections").click()
    settle(spin)
    assert "Body plan" in page() and "Curve of sectional areas" in page()
    api.edit(ship, live=False)
    api.edit(one(ship, "weight"), mass=3000)
    settle(spin)
    assert drawn("StabilityScene") == []


def test_a_level_view_rolls_the_camera_with_the_water_and_back(spin):
    open_barge(spin)
    view = FreeCADGui.ActiveDocument.ActiveView
    before = view.getCameraOrientation()
    gui.run("Afloat")
    gui.find("StabilityHeel").setValue(30)
    settle(spin)
    zenith = FreeCAD.Vector(0, 0.5, 3**0.5 / 2)  # in the axes of a ship heeled to starboard
    on_screen = view.getCameraOrientation().inverted().multVec(zenith)
    upright = before.inverted().multVec(FreeCAD.Vector(0, 0, 1))
    assert tuple(on_screen) == pytest.approx(tuple(upright), abs=1e-5)
    gui.find("StabilityLevel").click()
    settle(spin)
    assert view.getCameraOrientation().isSame(before, 1e-5)
    gui.find("StabilityLevel").click()
    settle(spin)
    view.getCameraNode().orientation.setValue(*before.Q)  # as a standard view does
    gui.find("StabilityShowScene").setChecked(False)
    assert view.getCameraOrientation().isSame(before, 1e-5)


def test_the_selected_condition_is_shown_listed_and_trimmed_on_a_level_sea(spin):
    ship, _ = open_barge(spin)
    crane = {"name": "Crane", "mass": 100, "cog": (5, -5, 4)}
    listed = api.add(ship, "condition", name="Listed", weights=[crane])
    view = FreeCADGui.ActiveDocument.ActiveView
    view.getCameraNode().orientation.setValue(*FreeCAD.Rotation(30, 0, 70).Q)
    zenith = view.getCameraOrientation().inverted().multVec(FreeCAD.Vector(0, 0, 1))
    gui.run("Afloat", listed)
    settle(spin)
    assert gui.find("StabilitySceneCondition").currentText() == "Listed"
    rim = drawn("water_lines")[0]
    a, b, c = (FreeCAD.Vector(*point) for point in (rim[0], rim[100], rim[150]))
    normal = (b - a).cross(c - b).normalize()
    normal *= 1 if normal.z > 0 else -1
    assert min(normal.x, normal.y) > 0.01
    on_screen = view.getCameraOrientation().inverted().multVec(normal)
    assert tuple(on_screen) == pytest.approx(tuple(zenith), abs=2e-4)


def test_the_condition_that_is_drawn_is_always_that_of_the_dashboard(spin):
    ship, panel = open_barge(spin)
    sand = {"name": "Sand", "mass": 738, "cog": (30, 0, 8)}
    laden = api.add(ship, "condition", name="Laden", weights=[sand])

    def shown():
        settle(spin)
        return gui.find("StabilityCondition").text(), drawn("water_faces")[0][0][2]

    gui.run("Afloat")
    assert shown() == ("Laden", 5)  # the worst
    gui.find("StabilitySceneCondition").activated[int].emit(0)
    assert shown() == ("Light", 4)
    gui.find("StabilityDashboard").close()
    api.edit(ship.Lightship[0], cog=(30, 0, 4.9))
    api.edit(laden.Weights[0], cog=(30, 0, 0))
    settle(spin)
    gui.run("Afloat", laden)  # before the dashboard knows her conditions
    assert (shown(), panel.matrix.place()[1]) == (("Laden", 5), "Laden")


def test_the_tilt_of_a_level_view_is_not_saved(spin, tmp_path):
    ship, _ = open_barge(spin)
    view = FreeCADGui.ActiveDocument.ActiveView
    upright = view.getCameraOrientation()
    gui.run("Afloat")
    gui.find("StabilityHeel").setValue(30)
    settle(spin)
    tilted = view.getCameraOrientation()
    ship.Document.saveAs(str(tmp_path / "heeled.FCStd"))
    assert view.getCameraOrientation().isSame(tilted, 1e-5)
    gui.find("StabilityShowScene").setChecked(False)
    FreeCAD.closeDocument(ship.Document.Name)
    FreeCAD.openDocument(str(tmp_path / "heeled.FCStd"))
    settle(spin)
    assert FreeCADGui.ActiveDocument.ActiveView.getCameraOrientation().isSame(upright, 1e-5)


def test_a_tank_is_drawn_while_it_is_typed_and_when_it_is_empty(spin):
    open_barge(spin)
    corners = set(product((20, 40), (-3, 3), (0, 2)))
    gui.run("Tank")
    keys.click(gui.field("shape"), "box")
    keys.type_point(gui.field("shape").findChild(Coordinates), 20, 40, -3, 3, 0, 2)
    spin(5, until=lambda: corners <= set(*drawn("StabilitySketch")))
    keys.type_text(gui.field("density"), "1")
    gui.accept()
    gui.run("Afloat")
    settle(spin)
    assert corners <= set(*drawn("tanks_walls"))
    assert drawn("tanks_faces") == []


def test_a_turned_model_is_drawn_on_until_the_dashboard_closes(spin):
    document = FreeCAD.newDocument("Turned")
    hull = documents.add_box(document, -6, 6, 100, 160, 10, 18)
    documents.add_barge(document, hull, bow="+y", origin=(100, 0, 10))
    gui.run("Afloat")
    settle(spin)
    assert drawn("centres_dot")[0] == [(0, 130, 12)]
    gui.find("StabilityDashboard").close()
    settle(spin)
    assert drawn("StabilityScene") == []
    gui.run("Dashboard")
    settle(spin)
    FreeCAD.closeDocument(document.Name)
    documents.add_barge(FreeCAD.newDocument("Next"))
    settle(spin)
    assert drawn("centres_dot")[0] == [(30, 0, 2)]
