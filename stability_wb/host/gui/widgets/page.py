"""Part of a report as rich text, drawn in the background and in the window's own theme."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

from stability_wb.common.qt import QtCore, QtGui, QtWidgets
from stability_wb.host.gui.background.worker import Task, worker
from stability_wb.host.gui.widgets.words import tr
from stability_wb.report.layout.outline import Part
from stability_wb.report.model import Report
from stability_wb.report.writers.viewer import ViewerPage, viewer_page

_NARROWEST, _LOWEST = 260, 250  # pixels of a figure
_MARGIN = 12  # pixels, at the edges of the text
_CAPTION = 40  # pixels
_PAUSE = 120  # ms, until a resize is taken to be over


def is_dark(widget: Any) -> bool:
    """Whether the theme has light letters. A style sheet may leave the other colours unset."""
    widget.ensurePolished()
    return bool(widget.palette().color(QtGui.QPalette.Text).lightness() > 128)


class PageView(QtWidgets.QTextBrowser):
    """With `fitted`, no figure is taller than the view."""

    def __init__(self, name: str, *, fitted: bool = False) -> None:
        super().__init__(objectName=name, openLinks=False)
        self._fitted = fitted
        self._content: tuple[Report, Sequence[Part]] | None = None
        self._drawn: dict[str, Any] = {}  # the settings of the last drawing
        self._anchor: str | None = None  # where to go once it is drawn
        self._timer = QtCore.QTimer(self, singleShot=True, interval=_PAUSE)
        self._timer.timeout.connect(self._draw)
        key = self._key = object()
        self.destroyed.connect(lambda: worker().cancel(lambda task: task.key is key))

    def present(self, report: Report, parts: Sequence[Part], anchor: str | None = "") -> None:
        """Show `parts`, or the cover if there are none, from `anchor`. None keeps the place."""
        self._content, self._drawn, self._anchor = (report, parts), {}, anchor
        self._draw()

    def say(self, message: str) -> None:
        """Show a few plain words in place of a report."""
        worker().cancel(lambda task: task.key is self._key)
        self._content = None
        self.clear()
        self.setPlainText(tr(message))

    def loadResource(self, kind: int, name: Any) -> None:
        return None  # a page holds all its pictures, so no file is ever read

    def showEvent(self, event: Any) -> None:
        super().showEvent(event)
        self._draw()

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        self._timer.start()

    def changeEvent(self, event: Any) -> None:
        super().changeEvent(event)
        if event.type() == QtCore.QEvent.PaletteChange:
            self._timer.start()

    def _settings(self) -> dict[str, Any]:
        dark, base = is_dark(self), self.palette().color(QtGui.QPalette.Base)
        width = self.maximumViewportSize().width() - self.verticalScrollBar().sizeHint().width()
        return {
            "dark": dark,
            "paper": base.name()
            if base.alpha() == 255 and (base.lightness() < 128) == dark
            else "",
            "width": max(width - _MARGIN, _NARROWEST),
            "height": max(self.height() - _CAPTION, _LOWEST) if self._fitted else math.inf,
            "pixel_ratio": self.devicePixelRatioF(),
        }

    def _draw(self) -> None:
        if self._content is None or not self.isVisible() or self._settings() == self._drawn:
            return
        self._drawn = self._settings()
        report, parts = self._content
        work = partial(viewer_page, report, parts=parts, **self._drawn)
        worker().submit(Task(self._key, work, self._show, self.say, lane="view"))

    def _show(self, page: ViewerPage) -> None:
        place = self.verticalScrollBar().value() if self._anchor is None else 0
        self.clear()
        for name, png in page.images.items():
            image = QtGui.QImage.fromData(QtCore.QByteArray(png))
            self.document().addResource(QtGui.QTextDocument.ImageResource, QtCore.QUrl(name), image)
        self.setHtml(page.html)
        self.verticalScrollBar().setValue(place)
        if self._anchor:
            self.scrollToAnchor(self._anchor)
        self._anchor = None
