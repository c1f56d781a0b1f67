"""Fixtures for the tests that run inside FreeCAD's GUI. Start them with scripts/test --gui."""

import faulthandler
import os
import re
import sys
import time
from pathlib import Path

import FreeCAD
import FreeCADGui
import pytest

from stability_wb.common.qt import QtCore, QtGui, QtWidgets, wait_for
from stability_wb.host import faults
from tests.support.windows import gui, themes

TEST_TIME_LIMIT = 180  # s
LAPTOP = (1366, 697)  # what Windows leaves of 1366 x 768, beside its task bar and the title
_STANDARD_ERROR = pytest.StashKey()


def _spin(seconds=0.05, until=None):
    deadline = time.monotonic() + seconds
    while not (until and until()):
        if time.monotonic() > deadline:
            assert until is None, f"still waiting after {seconds} s"
            return
        loop = QtCore.QEventLoop()
        QtCore.QTimer.singleShot(10, loop.quit)
        wait_for(loop)


def pytest_configure(config):
    config.stash[_STANDARD_ERROR] = os.dup(sys.__stderr__.fileno())


@pytest.fixture
def spin():
    """`spin(seconds)` runs the event loop; `spin(seconds, until=test)` fails if time runs out."""
    return _spin


@pytest.fixture(scope="session")
def main_window():
    """FreeCAD's window, filling the screen, with the layout and the theme of a first start."""
    window = FreeCADGui.getMainWindow()
    themes.use_theme(themes.LIGHT)
    window.setGeometry(QtGui.QGuiApplication.primaryScreen().geometry())
    _spin()
    return window


@pytest.fixture
def laptop(main_window):
    """The window has the size of a small laptop's, and the docks that FreeCAD 1.1 starts with."""
    before, docks = main_window.geometry(), main_window.findChildren(QtWidgets.QDockWidget)
    others = ("Report view", "Python console", "Selection view")
    hidden = [dock for dock in docks if dock.objectName() in others and dock.isVisible()]
    for dock in hidden:
        dock.hide()
    main_window.setGeometry(0, 0, *LAPTOP)
    _spin(0.1)
    yield main_window
    main_window.setGeometry(before)
    for dock in hidden:
        dock.show()
    _spin(0.1)


@pytest.fixture
def workbench(main_window):
    """The workbench is active, so that its commands can be run."""
    FreeCADGui.activateWorkbench("StabilityWorkbench")


@pytest.fixture
def screenshot(main_window, tmp_path):
    """`screenshot(name)` saves the window as a PNG, in STABILITY_SCREENSHOTS if that is set."""

    def save(name):
        folder = Path(os.environ.get("STABILITY_SCREENSHOTS", tmp_path))
        folder.mkdir(parents=True, exist_ok=True)
        path = folder / f"{name}.png"
        _spin(0.3)
        screen = QtGui.QGuiApplication.primaryScreen().grabWindow(0)
        assert screen.copy(main_window.geometry()).save(str(path))
        return path

    return save


@pytest.fixture(autouse=True)
def _orderly_session(request, main_window, monkeypatch):
    """Fail on any traceback or fault, end a run that hangs, and close what the test opened."""
    gui.report_view().clear()
    escaped = []
    monkeypatch.setattr(sys, "excepthook", lambda kind, error, trace: escaped.append(error))
    message_of = faults.message_of

    def noted(error):
        escaped.extend([] if "unforeseen" in error.args else [error])  # a test's own is meant
        return message_of(error)

    monkeypatch.setattr(faults, "message_of", noted)
    faulthandler.dump_traceback_later(
        TEST_TIME_LIMIT, exit=True, file=request.config.stash[_STANDARD_ERROR]
    )
    documents = set(FreeCAD.listDocuments())
    yield
    FreeCADGui.Control.closeDialog()
    for name in set(FreeCAD.listDocuments()) - documents:
        FreeCAD.closeDocument(name)
    _spin(0.01)
    faulthandler.cancel_dump_traceback_later()
    if escaped:
        raise escaped[0]
    logged = gui.report_view().toPlainText()
    assert not re.search(r"Traceback|<class '(?!stability_wb)", logged), logged
