"""Follows docs/tutorial.md in FreeCAD 1.1. scripts/screenshots keeps its pictures."""

import FreeCAD
import FreeCADGui
import pypdf
import pytest
from PIL import Image

from stability_wb.common.qt import QtCore
from stability_wb.examples import example_solids
from stability_wb.host import api
from stability_wb.host.gui import selection
from stability_wb.host.gui.widgets.editors import Coordinates
from stability_wb.host.shapes import solids
from tests.support.printed.pdf_text import page_text
from tests.support.windows import gui, keys, themes
from tests.support.windows.dashboard import figure, settle

COLOURS = 200  # which keeps a picture small

pytestmark = [
    pytest.mark.usefixtures("workbench"),
    pytest.mark.skipif(not themes.OFFERED, reason="The tutorial is written for FreeCAD 1.1"),
]


@pytest.fixture
def picture(main_window, screenshot, spin):
    """`picture(name)` saves the main window, and `picture(name, widget)` one widget."""

    def save(name, widget=main_window):
        FreeCADGui.Selection.clearSelection()
        spin(0.6)
        settle(spin)
        path, corner = screenshot(name), widget.mapTo(main_window, QtCore.QPoint())
        box = corner.x(), corner.y(), corner.x() + widget.width(), corner.y() + widget.height()
        image = Image.open(path).convert("RGB").crop(box)
        image.quantize(COLOURS, Image.Quantize.FASTOCTREE).save(path, optimize=True)

    return save


def look(spin, yaw, zoom):
    """From `yaw` degrees forward of the starboard beam, a little from above."""
    (view,) = FreeCADGui.ActiveDocument.mdiViewsOfType("Gui::View3DInventor")
    view.setCameraOrientation(FreeCAD.Rotation(yaw, 0, 70).Q)
    spin(0.3)
    view.fitAll()
    spin(0.8)
    height = view.getCameraNode().height
    height.setValue(height.getValue() / zoom)


def test_from_a_bare_solid_to_the_pdf_on_a_laptop(laptop, picture, spin, tmp_path):
    document = FreeCAD.newDocument("Trawler")
    (lines,) = example_solids("trawler")["trawler-hull.stl"]
    hull = solids.add_feature(document, "Hull", solids.spline_solid(lines))
    document.recompute()
    gui.run("NewShip", hull)
    gui.find("next").click()
    keys.type_text(gui.field("draft"), "3.1")
    look(spin, 25, 1.3)
    picture("new-ship")
    gui.find("next").click()
    keys.choose(gui.field("type"), "Fishing vessel")
    for _ in range(2):
        gui.find("next").click()
    for key, text in {"mass": "247", "lcg": "11.1", "vcg": "3.5"}.items():
        keys.type_text(gui.field(key), text)
    gui.accept()
    spin(10, until=FreeCADGui.Control.activeDialog)
    grid = gui.table("weights").grid
    keys.type_cells(grid, 0, name="Nets and warps", mass=11, lcg=3.5, vcg=5.1)
    keys.type_cells(grid, 1, name="Ice and boxes", mass=20, lcg=15.5, vcg=1.9)
    keys.type_cells(grid, 2, name="Catch on deck", mass=15, lcg=8, vcg=4.6)
    picture("loading")
    gui.accept()

    gui.run("Tank")
    keys.click(gui.field("shape"), "box")
    keys.type_point(gui.field("shape").findChild(Coordinates), 10, 13, -1.5, 1.5, 0.8, 2)
    keys.type_text(gui.field("density"), "0.85")
    gui.accept()
    gui.run("Opening")
    keys.type_text(gui.field("name"), "Engine room vent")
    keys.type_point(gui.field("at"), 9, -1.5, 6.5)
    gui.accept()
    settle(spin)
    assert figure("displacement") == "293.00 t"
    verdict = document.Verdict.Verdict
    found = api.assess(*api.ships(document))
    assert verdict == found.status
    assert gui.find("StabilityVerdict").state == found.shown(verdict)
    assert gui.find("has_no_superstructure").isVisible()
    picture("questions")

    gui.run("ExportBooklet")
    keys.type_text(gui.field("path"), str(tmp_path / "trawler.pdf"))
    gui.field("open").box.click()
    gui.accept()
    spin(150, until=lambda: (tmp_path / "trawler.pdf").exists() and gui.at_rest())
    text = " ".join(map(page_text, pypdf.PdfReader(tmp_path / "trawler.pdf").pages))
    for words in ("Catch on deck", "Engine room vent", "293.0", figure("gm").removesuffix(" m")):
        assert words in text


def test_the_design_loop_and_the_booklet(main_window, picture, spin):
    gui.run("TrawlerExample")
    (ship,) = api.ships(FreeCAD.ActiveDocument)
    for solid in ship.Document.findObjects("Part::Feature"):
        solid.ViewObject.ShapeColor = (1.0, 1.0, 1.0)
    gui.run("Afloat")
    settle(spin)
    board = gui.find("StabilityBoard")
    main_window.resizeDocks([gui.find("StabilityDashboard")], [450], QtCore.Qt.Vertical)
    look(spin, 35, 1.7)
    board.tabs.setCurrentWidget(board.scene)
    gui.find("StabilityHeel").setValue(12)
    board.tabs.setCurrentWidget(board.detail)
    board.matrix.setCurrentItem(
        board.matrix.item_at("is-code.fishing-weather", board.board.conditions[1])
    )
    picture("workbench")
    board.tabs.setCurrentWidget(board.scene)
    gui.find("StabilityHeel").setValue(27)
    gui.find("StabilityWave").setChecked(True)
    gui.find("StabilityWaveHeight").setValue(2.3)
    picture("afloat")
    for switch in ("StabilityWave", "StabilityAtRest", "StabilityShowScene"):
        gui.find(switch).click()
    board.tabs.setCurrentWidget(board.detail)

    api.remove(*api.find(ship, "inclining"))  # it would stand in for the weights
    api.keep_iteration(ship, "With ballast")
    api.remove(next(each for each in ship.Lightship if each.Title == "Fixed ballast"))
    api.keep_iteration(ship, "Without ballast")
    gui.run("CompareIterations", *api.find(ship, "iteration"))
    gui.press("Ok")
    settle(spin)
    contents = gui.find("StabilityContents")
    contents.setCurrentItem(contents.topLevelItem(1))
    picture("comparison", gui.find("StabilityViewer"))
    gui.find("StabilityViewer").parent().close()

    for _ in range(2):
        ship.Document.undo()
    selection.select(ship)
    gui.run("BookletAnalysis")
    spin(170, until=gui.at_rest)
    contents = gui.find("StabilityContents")
    contents.setCurrentItem(contents.topLevelItem(1))
    picture("booklet", gui.find("StabilityViewer"))


def test_a_design_study(picture, spin):
    gui.run("WorkboatExample")
    settle(spin)
    gui.run("DesignStudy")
    keys.type_text(gui.field("first_values"), "5.5:7:0.25")
    gui.find("StabilityRunStudy").click()
    spin(170, until=gui.at_rest)
    picture("study")
    gui.find("StabilityApplyDesign").click()
    settle(spin)
    assert FreeCAD.ActiveDocument.Verdict.Verdict == "pass"
    gui.press("Close")
