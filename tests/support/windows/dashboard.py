"""Operating the dashboard and the viewer inside FreeCAD's GUI."""

import threading
from contextlib import contextmanager

import FreeCAD
import FreeCADGui

from stability_wb.common.progress import checkpoint
from stability_wb.common.qt import QtCore, QtWidgets
from stability_wb.criteria import RuleSet
from tests.support import documents
from tests.support.windows import gui

GENERAL = "is-code.general"


def open_barge(spin, **values):
    """The barge in a new document, and the dashboard's panel with her verdicts in it."""
    ship = documents.add_barge(FreeCAD.newDocument("Barge"), **values)
    gui.run("Dashboard")
    settle(spin)
    return ship, gui.find("StabilityBoard")


def settle(spin):
    spin(60, until=gui.at_rest)


def cell(panel, rule_set=GENERAL, condition="Light"):
    return panel.matrix.item_at(rule_set, condition).text()


def figure(key):
    """One of the dashboard's figures, even while it has no room for them."""
    found = gui.find("StabilityBoard").findChild(QtWidgets.QLabel, f"StabilityFigure_{key}")
    return found.text().replace("\N{NO-BREAK SPACE}", " ")


def checks():
    """The rows of the table of checks."""
    table = gui.find("StabilityBoard").detail.checks
    columns = range(table.columnCount())
    return [[table.item(row, at).text() for at in columns] for row in range(table.rowCount())]


def tick(panel, rule_set, on=True):
    panel.matrix.item_at(rule_set).setCheckState(QtCore.Qt.Checked if on else QtCore.Qt.Unchecked)


def page(name="StabilityViewerPage"):
    return gui.find(name).toPlainText()


@contextmanager
def held_up(monkeypatch, rule_set=GENERAL, heeds_cancel=True):
    """A rule set takes until the block ends. The list gains each condition that it starts on."""
    release, started, assess = threading.Event(), [], RuleSet.assess

    def slowly(self, loaded, project, **options):
        result = assess(self, loaded, project, **options)
        if self.id == rule_set:
            started.append(loaded.name)
            while not release.wait(0.01):
                if heeds_cancel:
                    checkpoint()
        return result

    monkeypatch.setattr(RuleSet, "assess", slowly)
    try:
        yield started
    finally:
        release.set()


def drawn(name):
    """The points, in metres of the model, of each node of this name in the 3D view."""
    from pivy import coin

    search = coin.SoSearchAction()
    search.setName(name)
    search.setInterest(coin.SoSearchAction.ALL)
    search.apply(FreeCADGui.ActiveDocument.mdiViewsOfType("Gui::View3DInventor")[0].getSceneGraph())
    found = []
    for path in search.getPaths():
        inner = coin.SoSearchAction()
        inner.setType(coin.SoCoordinate3.getClassTypeId())
        inner.setInterest(coin.SoSearchAction.ALL)
        inner.apply(path.getTail())
        points = (point for each in inner.getPaths() for point in each.getTail().point.getValues())
        found.append([tuple(round(x / 1000, 3) for x in point.getValue()) for point in points])
    return found
