"""On a small laptop, all that the workbench shows can be seen and reached."""

import os
from contextlib import suppress
from functools import partial

import FreeCAD
import FreeCADGui
import pytest

from stability_wb.common.qt import QtCore, QtWidgets
from stability_wb.host import api
from stability_wb.host.document import editing
from stability_wb.host.gui import viewer
from stability_wb.host.gui.commands import actions, menu
from stability_wb.host.gui.panels.base.sheet import tab_area
from stability_wb.host.gui.widgets.page import is_dark
from tests.support.documents import add_box, add_sheet, one
from tests.support.windows import gui, themes
from tests.support.windows.dashboard import open_barge, settle

pytestmark = pytest.mark.usefixtures("workbench")
needs_overlay = pytest.mark.skipif(not themes.OFFERED, reason="Tasks is an overlay since 1.1")

LOWEST_PANEL, LOWEST_REPORT = 300, 380  # pixels
DIALOGS = ("KeepIteration", "CompareIterations", "ImportProject", "ExportProject")  # no panels


@pytest.fixture(scope="module", params=[themes.LIGHT, themes.DARK], ids=["light", "dark"])
def theme(request, main_window):
    themes.use_theme(request.param)
    yield request.param.split()[-1].lower()
    themes.use_theme(themes.LIGHT)


@pytest.fixture
def look(theme, laptop, screenshot):
    """`look(name)` saves a screenshot, if they are kept. Dark is in Spanish, which is longer."""
    FreeCADGui.setLocale("Spanish" if theme == "dark" else "English")
    yield lambda name: "STABILITY_SCREENSHOTS" in os.environ and screenshot(f"{theme}-{name}")
    FreeCADGui.setLocale("English")


@pytest.fixture
def barge(laptop, spin):
    ship, _ = open_barge(spin)
    laptop.resizeDocks([gui.find("StabilityDashboard")], [313], QtCore.Qt.Vertical)  # as at first
    spin(0.1)
    return ship


def place(widget):
    return QtCore.QRect(widget.mapToGlobal(QtCore.QPoint()), widget.size())


def in_sight(widget):
    return widget.visibleRegion().boundingRect()


def overlay():
    return FreeCADGui.getMainWindow().findChild(QtWidgets.QTabWidget, "OverlayRight")


def cut_short(within):
    """The words of each button that is too narrow for them."""
    buttons = within.findChildren(QtWidgets.QAbstractButton)
    shown = (each for each in buttons if each.isVisible() and each.text())
    return [each.text() for each in shown if each.width() < each.sizeHint().width()]


def panel_faults():
    panel, window = gui.find("StabilityPanel"), FreeCADGui.getMainWindow()
    sheets = [x for x in window.findChildren(QtWidgets.QWidget, "StabilitySheet") if x.isVisible()]
    verdict = window.findChild(QtWidgets.QWidget, "StabilityVerdict")
    seen, needed = in_sight(panel), verdict.heightForWidth(verdict.width())
    faults = {
        "low": seen.height() < min(panel.height(), LOWEST_PANEL),
        "narrow": seen.width() < panel.width(),
        "over the table": any(place(sheet).intersects(place(panel)) for sheet in sheets),
        "over the view": place(tab_area().currentSubWindow().widget()).intersects(place(panel)),
        "verdict cut": verdict.isVisible() and in_sight(verdict).height() < needed,
    }
    lists = (each for each in panel.findChildren(QtWidgets.QListWidget) if each.isVisible())
    faults["unreadable list"] = any(is_dark(each) != is_dark(window) for each in lists)
    short = [words for each in (panel, *sheets) for words in cut_short(each)]
    return [fault for fault, found in faults.items() if found] + short


def by_command(ship):
    """A name and a call for each command that opens a panel."""
    for command in menu.every_command():
        if command.text.endswith("…") and command.name not in DIALOGS:
            chosen = [one(ship, "analysis.verdict")] if "copy_exhibit" in command.target else []
            yield command.name, partial(gui.run, command.name, *chosen)
    yield "CheckHull", partial(gui.run, "CheckHull", add_box(ship.Document, 0, 4, 0, 2, 9, 10))


def by_kind(ship):
    """The same for each kind of input that has no command of its own."""
    yield "ship", partial(gui.double_click, ship)
    offered = {key for command in menu.every_command() for key in command.arguments}
    for parent in (ship, one(ship, "condition")):
        for key in sorted(editing.places_under(parent)):
            if key.removeprefix("analysis.") not in {*offered, "iteration"}:
                yield key, partial(actions.add, parent, key)


@needs_overlay
@pytest.mark.parametrize("openers", [by_command, by_kind])
def test_every_panel_is_in_sight_with_its_table_and_the_verdict(openers, look, barge, spin):
    dock = gui.find("StabilityDashboard")
    height, faults = dock.height(), {}
    for name, open_panel in openers(barge):
        open_panel()
        with suppress(AssertionError):  # FreeCAD lays its overlay out in several delayed steps
            spin(10, until=lambda: not panel_faults())
        faults[name] = panel_faults()
        look(name)
        FreeCADGui.Control.closeDialog()
        spin(5, until=lambda: dock.isVisible() and dock.height() == height)
    assert {name: found for name, found in faults.items() if found} == {}


def test_the_dashboard_shows_the_plot_and_leaves_the_whole_view(look, barge, spin):
    board = gui.find("StabilityBoard")
    page = gui.find("StabilityWorking")
    spin(30, until=lambda: page.chart_boxes() and gui.at_rest())
    for tab in reversed(range(board.tabs.count())):
        board.tabs.setCurrentIndex(tab)
        look(f"dashboard-{tab}")
        assert cut_short(board) == []
    plot = next(iter(page.chart_boxes().values()))
    assert plot.top() + 0.85 * plot.height() < page.viewport().height()  # all but its legend
    view = tab_area().currentSubWindow().widget()
    assert in_sight(view) == view.rect()


def test_the_questions_stand_on_the_ground_of_the_theme(look, barge, spin, laptop):
    api.edit(barge, has_no=[])
    settle(spin)
    look("questions")
    corner = gui.find("StabilityQuestions").mapTo(laptop, QtCore.QPoint(2, 2))
    assert (laptop.grab().toImage().pixelColor(corner).lightness() < 128) == is_dark(laptop)


def test_a_report_has_room_and_the_dashboard_comes_back_when_called(look, barge, spin):
    viewer.show(api.add_analysis(barge, "hydrostatics"))
    settle(spin)
    look("report")
    report, board = gui.find("StabilityViewer"), gui.find("StabilityBoard")
    assert in_sight(report).height() > LOWEST_REPORT and cut_short(report) == []
    assert board.banner.isVisible() and not board.matrix.isVisible()
    right = place(report).adjusted(0, 0, -100, -100).bottomRight()
    assert report.isAncestorOf(QtWidgets.QApplication.widgetAt(right))
    gui.run("Dashboard")
    spin(5, until=board.matrix.isVisible)


@needs_overlay
def test_a_panel_of_freecad_gets_room_too_and_the_users_layout_is_not_changed(barge, spin):
    def layout():
        docks = FreeCAD.ParamGet("User parameter:BaseApp/MainWindow/DockWindows")
        stored = [sorted(each.GetContents()) for each in (docks, docks.GetGroup("OverlayRight"))]
        return stored, overlay().geometry(), overlay().mask().isEmpty()

    assert overlay().findChild(QtWidgets.QDockWidget, "Tasks")
    spin(10, until=lambda: tab_area().geometry().contains(overlay().geometry()))
    spin(0.5)  # FreeCAD places its overlay after a delay
    before = layout()
    gui.run("Condition")
    spin(10, until=lambda: overlay().height() > 400)
    gui.press("Cancel")
    spin(10, until=lambda: layout() == before)
    FreeCADGui.ActiveDocument.setEdit(barge.Document.Hull)
    spin(10, until=lambda: overlay().height() > 250)
    FreeCADGui.ActiveDocument.resetEdit()
    spin(10, until=lambda: layout() == before)


@needs_overlay
@pytest.mark.parametrize("command", ["Tank", "Condition"])
def test_a_panel_that_is_opened_from_a_spreadsheet_stays_in_sight(command, barge, spin):
    add_sheet(barge.Document, "a,b").ViewObject.doubleClicked()
    spin(10, until=overlay().isHidden)
    gui.run(command)
    spin(1)
    tab_area().currentSubWindow().setFocus()
    spin(1)  # in which FreeCAD would hide it
    assert panel_faults() == []


def test_the_menu_has_one_column(laptop):
    (entry,) = (each for each in laptop.menuBar().actions() if each.text() == "Stability")
    listed = next(x for x in laptop.findChildren(QtWidgets.QMenu) if x.menuAction() == entry)
    assert (
        sum(listed.actionGeometry(each).height() for each in listed.actions())
        < laptop.height() - 30
    )


def test_a_ticked_box_shows_its_tick(barge):
    box = gui.find("StabilityLive")
    ticked = box.grab().toImage()
    box.setChecked(False)
    assert box.grab().toImage() != ticked
