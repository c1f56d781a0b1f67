"""Running Qt's event loop, with or without FreeCAD."""

import time

from stability_wb.common.qt import QtCore, wait_for


def run_until(test, seconds=30):
    deadline = time.monotonic() + seconds
    while not test():
        assert time.monotonic() < deadline, f"still waiting after {seconds} s"
        loop = QtCore.QEventLoop()
        QtCore.QTimer.singleShot(5, loop.quit)
        wait_for(loop)
