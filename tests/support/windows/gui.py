"""Reading and operating FreeCAD's window, for the tests that run inside it."""

import FreeCADGui

from stability_wb.common.qt import QtCore, QtWidgets
from stability_wb.host.gui.background.changes import changes
from stability_wb.host.gui.background.worker import worker
from stability_wb.host.gui.widgets.form import Form
from stability_wb.host.gui.widgets.parts import Banner
from stability_wb.host.gui.widgets.tables.lists import Table
from tests.support.windows.events import run_until

NARROWEST = 225  # pixels that the default task panel leaves, with its scroll bar shown


def _text_of(name):
    window = FreeCADGui.getMainWindow()
    kinds = (QtWidgets.QTextEdit, QtWidgets.QPlainTextEdit)
    return next(filter(None, (window.findChild(kind, name) for kind in kinds)))


def report_view():
    return _text_of("Report view")


def python_console():
    return _text_of("Python console")


def _settle():
    QtWidgets.QApplication.processEvents()  # Qt shows a new widget on the next turn
    overlay = FreeCADGui.getMainWindow().findChild(QtWidgets.QTabWidget, "OverlayRight")
    if overlay and overlay.count() and FreeCADGui.Control.activeDialog():
        run_until(overlay.isVisible)  # FreeCAD 1.1 hides it while no document is open


def find(name, kind=QtWidgets.QWidget):
    """The visible widget with this object name."""
    _settle()
    found = [w for w in FreeCADGui.getMainWindow().findChildren(kind, name) if w.isVisible()]
    assert found, f"no {name} is shown"
    return found[-1]


def press(button):
    """Click "Ok", "Cancel" or "Close" of the task panel."""
    _settle()
    role = getattr(QtWidgets.QDialogButtonBox, button)
    boxes = FreeCADGui.getMainWindow().findChildren(QtWidgets.QDialogButtonBox)
    [box.button(role) for box in boxes if box.isVisible() and box.button(role)][-1].click()


def take_message():
    """The text of the workbench's message box, which is then closed."""
    box = find("StabilityMessage", QtWidgets.QMessageBox)
    text = box.text()
    box.close()
    return text


def at_rest():
    """Whether every result has come in from the background. Use it as `spin(30, until=at_rest)`."""
    return worker().idle() and not changes().pending()


def run(command, *selected):
    """Select these objects, and press a command of the workbench."""
    FreeCADGui.Selection.clearSelection()
    for obj in selected:
        FreeCADGui.Selection.addSelection(obj)
    assert FreeCADGui.Command.get(f"Stability_{command}").isActive(), command
    FreeCADGui.runCommand(f"Stability_{command}")


def double_click(obj):
    obj.ViewObject.doubleClicked()


def field(key):
    """The editor of an input of the open panel, shown or not."""
    return find("StabilityPanel").findChild(Form)[key]


def table(key):
    """A table of the tab beside the 3D view."""
    return find("StabilitySheet").findChild(Table, key)


def problem():
    """The message at the head of the open panel."""
    return find("StabilityPanel").findChild(Banner, "problem").text()


def accept():
    """Press OK, which must close the panel."""
    press("Ok")
    assert not FreeCADGui.Control.activeDialog(), problem()


def tree_view():
    """FreeCAD's model tree."""
    return next(
        each
        for each in FreeCADGui.getMainWindow().findChildren(QtWidgets.QTreeWidget)
        if each.metaObject().className() == "Gui::TreeWidget"
    )


def tree_item(obj):
    """The row of an object in the model tree."""
    (item,) = tree_view().findItems(obj.Label, QtCore.Qt.MatchExactly | QtCore.Qt.MatchRecursive)
    return item


def echoed():
    """What the Python console shows of the workbench's calls, as a script."""
    lines = [line.removeprefix(">>> ") for line in python_console().toPlainText().splitlines()]
    return "\n".join(line for line in lines if "stability" in line)
