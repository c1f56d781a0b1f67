"""Keeps the Tasks panel of FreeCAD 1.1 usable, which floats over the right of the tabs.

Only widgets are moved and masked. FreeCAD stores none of that, so the user's layout stays.
"""

from functools import cache
from typing import Any

import FreeCADGui

from stability_wb.common.qt import QtCore, QtGui, QtWidgets
from stability_wb.host.gui.messages import main_window
from stability_wb.host.gui.panels.base.sheet import tab_area, tall_tab_in_front

_PLACING = (QtCore.QEvent.Move, QtCore.QEvent.Resize, QtCore.QEvent.Show, QtCore.QEvent.Hide)
_NOWHERE = QtGui.QRegion(-1, -1, 1, 1)  # an empty region would mean no mask


class TaskOverlay(QtCore.QObject):
    """`changed` is emitted when a task panel has opened or closed, or another tab is in front."""

    changed = QtCore.Signal()

    def __init__(self) -> None:
        super().__init__()
        self._overlay = main_window().findChild(QtWidgets.QTabWidget, "OverlayRight")
        self._tasks = main_window().findChild(QtWidgets.QDockWidget, "Tasks")
        self._lifted = 0  # pixels above the place that FreeCAD gave it
        self._had_panel = False
        self._due = QtCore.QTimer(self, singleShot=True, interval=0)
        self._due.timeout.connect(self._arrange)
        tab_area().subWindowActivated.connect(self._expect)
        if self._overlay and self._tasks:
            self._overlay.installEventFilter(self)
            self.connect(self._tasks.widget(), QtCore.SIGNAL("taskUpdate()"), self._expect)

    def in_use(self) -> bool:
        """Whether a task panel of any workbench is open in it."""
        return self._holds_tasks() and bool(FreeCADGui.Control.activeDialog())

    def list_style(self) -> str:
        """A style sheet for a panel. After a change of theme, its lists have the old letters."""
        letters = main_window().palette().color(QtGui.QPalette.WindowText).name()
        return f"QAbstractItemView {{color: {letters}}}" if self._holds_tasks() else ""

    def eventFilter(self, watched: Any, event: Any) -> bool:
        if event.type() == QtCore.QEvent.Resize and self._lifted:
            self._give_column(True)  # at once, since FreeCAD puts it back at each change of focus
        if event.type() in _PLACING:
            self._expect()
        return False

    def _expect(self, *_: Any) -> None:
        self._due.start()

    def _holds_tasks(self) -> bool:
        return bool(self._overlay and self._overlay.isAncestorOf(self._tasks))

    def _arrange(self) -> None:
        if self._overlay and self._tasks:
            panel = self.in_use() and bool(
                self._tasks.findChild(QtWidgets.QWidget, "StabilityPanel")
            )
            if panel and (tall_tab_in_front() or not self._had_panel or _sheet_is_picked()):
                _activate_model()
            self._had_panel = panel
            ours = panel or (self.in_use() and tall_tab_in_front())
            self._give_column(ours and self._overlay.isVisible())
            # Even when it is empty, its title would be printed over the figures of a report.
            idle = self._holds_tasks() and self._overlay.count() == 1 and not self.in_use()
            self._overlay.setMask(_NOWHERE if idle and tall_tab_in_front() else QtGui.QRegion())
        self.changed.emit()

    def _give_column(self, given: bool) -> None:
        """The tabs end at its left edge, so it need not stay below their navigation cube."""
        for tab in tab_area().subWindowList():
            tab.layout().setContentsMargins(0, 0, self._overlay.width() if given else 0, 0)
        place, top = self._overlay.geometry(), tab_area().y()
        if given and place.top() > top:
            self._lifted = place.top() - top
            place.setTop(top)
        elif not given:
            place.setTop(top + self._lifted if place.top() == top else place.top())
            self._lifted = 0
        self._overlay.setGeometry(place)


def _sheet_is_picked() -> bool:
    """Selecting a spreadsheet for a panel also brings it to the front, a moment later."""
    return any(x.isDerivedFrom("Spreadsheet::Sheet") for x in FreeCADGui.Selection.getSelection())


def _activate_model() -> None:
    """FreeCAD hides the overlay if the last of its own tabs was not a 3D view, as a spreadsheet."""
    document, window = FreeCADGui.ActiveDocument, main_window()
    views = document.mdiViewsOfType("Gui::View3DInventor") if document else []
    if views and not hasattr(window.getActiveWindow(), "getSceneGraph"):
        tall = tall_tab_in_front() and tab_area().currentSubWindow()
        window.setActiveWindow(views[0])
        if tall:
            tab_area().setActiveSubWindow(tall)


@cache
def task_overlay() -> TaskOverlay:
    """The one that looks after FreeCAD's window from now on."""
    return TaskOverlay()
