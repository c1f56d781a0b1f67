"""Tabs beside the 3D view: for the tables that are too wide for a task panel, and for reports."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from stability_wb.common.qt import QtCore, QtWidgets
from stability_wb.host.gui.messages import main_window
from stability_wb.host.gui.widgets.icons import marks_style

_TALL = "StabilityTall"


def tab_area() -> Any:
    """Where FreeCAD keeps its 3D views."""
    return main_window().findChild(QtWidgets.QMdiArea)


def add_tall_tab(widget: Any) -> Any:
    """A tab to which the dashboard gives way on a low screen."""
    window = tab_area().addSubWindow(widget)
    window.setProperty(_TALL, True)
    return window


def tall_tab_in_front() -> bool:
    """Whether the tab in front is one of those."""
    window = tab_area().currentSubWindow()
    return bool(window and window.property(_TALL))


def show_model() -> None:
    """Bring back the view that a table or a report hides."""
    used = tab_area().subWindowList(QtWidgets.QMdiArea.ActivationHistoryOrder)
    for window in [each for each in used if not each.property(_TALL)][-1:]:
        tab_area().setActiveSubWindow(window)


@contextmanager
def sheet_tab(content: Any, title: str, icon: Any, leave: Callable[[], None]) -> Iterator[None]:
    """Show `content` until the end of the block. The tab's own close button only calls `leave`."""
    area = tab_area()
    before, window = area.currentSubWindow(), _Tab()
    window.leave = leave
    backing = QtWidgets.QMainWindow()  # FreeCAD's style sheets leave a plain widget see-through
    backing.setWindowFlags(QtCore.Qt.Widget)
    backing.setCentralWidget(content)
    backing.setStyleSheet(marks_style())
    window.setWidget(backing)
    window.setWindowTitle(title)
    window.setWindowIcon(icon)
    window.setAttribute(QtCore.Qt.WA_DeleteOnClose)
    add_tall_tab(window)
    window.showMaximized()
    try:
        yield
    finally:
        window.leave = None
        in_front = area.currentSubWindow() is window
        window.close()
        if in_front and before in area.subWindowList():
            area.setActiveSubWindow(before)


class _Tab(QtWidgets.QMdiSubWindow):
    leave: Callable[[], None] | None = None

    def closeEvent(self, event: Any) -> None:
        if self.leave:
            event.ignore()
            QtCore.QTimer.singleShot(0, self.leave)  # Qt cannot close a tab within its close event
        else:
            super().closeEvent(event)
