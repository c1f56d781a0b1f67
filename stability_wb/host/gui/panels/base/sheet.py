"""A tab beside the 3D view, for the tables that are too wide for a task panel."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from stability_wb.common.qt import QtCore, QtWidgets
from stability_wb.host.gui.messages import main_window


@contextmanager
def sheet_tab(content: Any, title: str, icon: Any) -> Iterator[None]:
    """Show `content` until the end of the block. The user cannot close it by itself."""
    area = main_window().findChild(QtWidgets.QMdiArea)
    before, window = area.currentSubWindow(), _Tab()
    backing = QtWidgets.QMainWindow()  # FreeCAD's style sheets leave a plain widget see-through
    backing.setWindowFlags(QtCore.Qt.Widget)
    backing.setCentralWidget(content)
    window.setWidget(backing)
    window.setWindowTitle(title)
    window.setWindowIcon(icon)
    window.setAttribute(QtCore.Qt.WA_DeleteOnClose)
    area.addSubWindow(window)
    window.showMaximized()
    try:
        yield
    finally:
        window.kept = False
        in_front = area.currentSubWindow() is window
        window.close()
        if in_front and before in area.subWindowList():
            area.setActiveSubWindow(before)


class _Tab(QtWidgets.QMdiSubWindow):
    kept = True

    def closeEvent(self, event: Any) -> None:
        if self.kept:
            event.ignore()  # OK and Cancel decide what becomes of the tables
        else:
            super().closeEvent(event)
