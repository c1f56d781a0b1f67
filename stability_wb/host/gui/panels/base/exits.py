"""Stands between an open panel and the parts of FreeCAD that would drop what is typed in it.

FreeCAD lets no observer refuse a save, an undo or a deletion. So while a panel is open, the menu
entries, buttons and keys of these commands lead here first. Scripts do not pass through them.
"""

from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from typing import Any, Protocol

import FreeCAD
import FreeCADGui

from stability_wb.common.qt import QtCore, QtGui, QtWidgets
from stability_wb.common.text import Text
from stability_wb.host.gui.messages import main_window
from stability_wb.host.gui.panels.base.sheet import tab_area
from stability_wb.host.gui.widgets.parts import Banner

_SAVING_OR_CLOSING = (
    *("Std_Save", "Std_SaveAs", "Std_SaveCopy", "Std_SaveAll"),
    *("Std_Revert", "Std_CloseAllWindows"),
)
# When FreeCAD leaves the edit mode of an object, it closes whichever panel is open.
_EDITING = ("Std_Edit", "Std_TransformManip")
_EDITING_IN_TREE = (QtCore.QEvent.MouseButtonDblClick, QtCore.QEvent.ContextMenu)
_UNDO_KEYS = {"Std_Undo": QtGui.QKeySequence.Undo, "Std_Redo": QtGui.QKeySequence.Redo}
_CLOSE_IN_TREE = ("Close document", "Close Document")  # before and since FreeCAD 1.1
_WINDOW, _VIEW, _TASKS = "Gui::MainWindow", "Gui::View3DInventor", "Gui::TaskView::TaskView"
_TREE = "Gui::TreeWidget"
_WATCHED = (_WINDOW, _VIEW, _TASKS, _TREE, "QDockWidget")  # a dock may float
_TRIGGERED = QtCore.SIGNAL("triggered(bool)")


class Guarded(Protocol):
    """What `Exits` needs of a panel."""

    document: Any
    form: Any
    banner: Banner
    needed: list[Any]
    tidy: ExitStack

    def is_changed(self) -> bool: ...

    def settle(self, then: Callable[[], object]) -> None: ...

    def leave(self) -> None: ...


class Exits(QtCore.QObject):
    """It guards `panel` until that is tidied up."""

    def __init__(self, panel: Guarded) -> None:
        super().__init__(panel.form)
        self._panel = panel
        window = main_window()
        for owner in (each for each in window.children() if each.inherits("Gui::Action")):
            self._divert_command(owner, [x for x in owner.children() if x.inherits("QAction")])
        closing = [QtCore.QCoreApplication.translate(_TREE, x) for x in _CLOSE_IN_TREE]
        for tree in window.findChildren(QtWidgets.QTreeWidget):
            if tree.inherits(_TREE):
                tree.viewport().installEventFilter(self)
            for action in (each for each in tree.children() if each.inherits("QAction")):
                if action.text() in closing:
                    self._divert(action, tree, "onCloseDoc", panel.settle)
        widgets = *window.findChildren(QtWidgets.QWidget), *QtWidgets.QApplication.topLevelWidgets()
        for each in widgets:
            if any(map(each.inherits, _WATCHED)):
                each.installEventFilter(self)  # until it goes with the form

    def eventFilter(self, watched: Any, event: Any) -> bool:
        kind, panel = event.type(), self._panel
        if kind == QtCore.QEvent.Close and self._ends_document(watched) and panel.is_changed():
            event.ignore()
            panel.settle(partial(_close, watched))
            return True
        if _starts_an_edit(watched, event) and panel.is_changed():
            panel.leave()
            return True
        if not isinstance(event, QtGui.QKeyEvent):
            return False
        if kind == QtCore.QEvent.ShortcutOverride and any(map(event.matches, _UNDO_KEYS.values())):
            event.accept()  # the key then goes to the input in hand, and not to the document
            return True
        if kind != QtCore.QEvent.KeyPress:
            return False
        if event.matches(QtGui.QKeySequence.Save):  # FreeCAD 1.1 has no shortcuts in a text field
            panel.settle(partial(FreeCADGui.runCommand, "Std_Save"))
            return True
        if event.key() == QtCore.Qt.Key_Escape and watched.inherits(_TASKS) and panel.is_changed():
            panel.leave()
            return True
        return False

    def _ends_document(self, closed: Any) -> bool:
        if closed.inherits(_VIEW):  # only its title tells whose it is
            return bool(closed.windowTitle().startswith(f"{self._panel.document.Label} : "))
        return bool(closed.inherits(_WINDOW))

    def _divert_command(self, owner: Any, actions: list[Any]) -> None:
        name = actions[0].objectName() if actions else ""
        for action in actions:  # the toolbar's Undo is a second one
            if name in (*_SAVING_OR_CLOSING, *_EDITING):
                self._divert(action, owner, "onActivated", self._panel.settle)
            elif name == "Std_Delete":
                self._divert(action, owner, "onActivated", self._delete)
            elif name in _UNDO_KEYS:
                self._divert(action, owner, "onActivated", lambda _: self._undo(_UNDO_KEYS[name]))
                if steps := action.menu():
                    steps.setEnabled(False)
                    self._panel.tidy.callback(steps.setEnabled, True)

    def _divert(self, action: Any, owner: Any, slot: str, gate: Callable[[Any], None]) -> None:
        """`gate` gets a function that does what `action` did: call `slot` of `owner`."""

        def triggered(*_: Any) -> None:
            gate(partial(QtCore.QMetaObject.invokeMethod, owner, slot))

        if owner.metaObject().indexOfSlot(f"{slot}()") >= 0 and action.disconnect(owner):
            action.triggered.connect(triggered)
            tidy = self._panel.tidy
            tidy.callback(
                QtCore.QObject.connect, action, _TRIGGERED, owner, QtCore.SLOT(f"{slot}()")
            )
            tidy.callback(action.triggered.disconnect, triggered)

    def _delete(self, delete: Callable[[], object]) -> None:
        chosen = FreeCADGui.Selection.getSelection()
        holders = {each for obj in self._panel.needed for each in (obj, *obj.InListRecursive)}
        if holders.isdisjoint(chosen):
            delete()
        else:  # applying a panel may select what it has made
            self._panel.settle(lambda: FreeCADGui.Selection.getSelection() == chosen and delete())

    def _undo(self, keys: Any) -> None:
        """The button does what the key does."""
        note = Text("While this panel is open, Undo and Redo act only on what you type.")
        self._panel.banner.say(note, tone="note")
        focus = QtWidgets.QApplication.focusWidget()
        if focus and FreeCAD.ActiveDocument == self._panel.document:
            key = QtCore.Qt.Key_Z
            held = QtCore.Qt.ControlModifier
            if keys == QtGui.QKeySequence.Redo:
                held |= QtCore.Qt.ShiftModifier
            QtWidgets.QApplication.sendEvent(
                focus, QtGui.QKeyEvent(QtCore.QEvent.KeyPress, key, held)
            )


def _starts_an_edit(watched: Any, event: Any) -> bool:
    """Whether it is a double click, a right click or Enter in the tree."""
    if event.type() == QtCore.QEvent.KeyPress and watched.inherits(_TREE):
        return event.key() in (QtCore.Qt.Key_Return, QtCore.Qt.Key_Enter)
    owner = watched.parent() if event.type() in _EDITING_IN_TREE else None
    return bool(owner and owner.inherits(_TREE))


def _close(widget: Any) -> None:
    tabs = (tab for tab in tab_area().subWindowList() if tab.isAncestorOf(widget))
    next(tabs, widget).close()
