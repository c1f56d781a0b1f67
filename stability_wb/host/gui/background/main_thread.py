"""Lets a task in the background have a step done on the main thread, where documents live."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Any

from stability_wb.common.progress import checkpoint
from stability_wb.common.qt import QtCore
from stability_wb.host.gui.background.changes import changes

_GLANCE = 0.05  # s between looks at whether the task has been cancelled


class MainThread(QtCore.QObject):
    """Make it on the main thread, and `call` it from another."""

    _asked = QtCore.Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.stopped = threading.Event()  # once it is set, no further step is begun
        self._asked.connect(self._queue, QtCore.Qt.QueuedConnection)

    def call(self, step: Callable[[], Any]) -> Any:
        """What `step` returns or raises, once no document is amid a change."""
        future: Future[Any] = Future()

        def take() -> None:
            if not self.stopped.is_set():
                try:
                    future.set_result(step())
                except Exception as error:
                    future.set_exception(error)

        self._asked.emit(take)
        while not wait([future], _GLANCE).done:
            checkpoint()
        return future.result()

    def _queue(self, take: Callable[[], None]) -> None:
        changes().after(take)
