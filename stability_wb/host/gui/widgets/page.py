"""Part of a report as rich text, drawn in the background and in the window's own theme."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from stability_wb.common.qt import QtCore, QtGui, QtWidgets
from stability_wb.host.gui.background.worker import Task, worker
from stability_wb.host.gui.widgets.readout import Reading, Readout
from stability_wb.host.gui.widgets.states import STATE_WORDS
from stability_wb.host.gui.widgets.words import tr
from stability_wb.report.layout.outline import Part
from stability_wb.report.model import Report
from stability_wb.report.writers.viewer import ViewerPage, viewer_page

_NARROWEST, _LOWEST = 260, 200  # pixels of a figure
_MARGIN = 12  # pixels, at the edges of the text
_PICTURE = "\N{OBJECT REPLACEMENT CHARACTER}"
_CAPTION = 40  # pixels
_PAUSE = 120  # ms, until a resize is taken to be over


def is_dark(widget: Any) -> bool:
    """Whether the theme has light letters. A style sheet may leave the other colours unset."""
    widget.ensurePolished()
    return bool(widget.palette().color(QtGui.QPalette.Text).lightness() > 128)


class PageView(QtWidgets.QTextBrowser):
    """A figure fits the view's height as far as it can, and is read out at the cursor."""

    def __init__(self, name: str) -> None:
        super().__init__(objectName=name, openLinks=False)
        self._content: tuple[Report, Sequence[Part]] | None = None
        self._drawn: dict[str, Any] = {}  # the settings of the last drawing
        self._anchor: str | None = None  # where to go once it is drawn
        self._timer = QtCore.QTimer(self, singleShot=True, interval=_PAUSE)
        self._timer.timeout.connect(self._draw)
        self._charts: Mapping[str, Any] = {}  # by picture
        self._shapes: dict[str, float] = {}  # height over width
        self._readouts: dict[str, Readout] = {}
        self._hair = QtWidgets.QFrame(self.viewport(), objectName="StabilityHair")
        self._hair.setStyleSheet("background: #2878dc")
        self._reading = QtWidgets.QLabel(
            self.viewport(), objectName="StabilityReadout", textFormat=QtCore.Qt.PlainText
        )
        self._reading.setStyleSheet("background: #1c2733; color: white; padding: 3px")
        words = tr(STATE_WORDS["calculating"])
        self._veil = QtWidgets.QLabel(words, self, objectName="StabilityVeil")  # it must not scroll
        self._veil.setAlignment(QtCore.Qt.AlignCenter)
        self._veil.hide()
        for widget in (self._hair, self._reading, self._veil):
            widget.setAttribute(QtCore.Qt.WA_TransparentForMouseEvents)
        self._hide_reading()
        self.verticalScrollBar().valueChanged.connect(self._hide_reading)
        key = self._key = object()
        self.destroyed.connect(lambda: worker().cancel(lambda task: task.key is key))

    def present(self, report: Report, parts: Sequence[Part], anchor: str | None = "") -> None:
        """Show `parts`, or the cover if there are none, from `anchor`. None keeps the place."""
        self._content, self._drawn, self._anchor = (report, parts), {}, anchor
        self._draw()

    def say(self, message: str) -> None:
        """Show a few plain words in place of a report."""
        self.withdraw()
        self._veil.hide()
        self.clear()
        self.setPlainText(tr(message))

    def withdraw(self) -> None:
        """Veil what is shown until the next page is drawn, which will open at the same place."""
        worker().cancel(lambda task: task.key is self._key)
        self._content, self._charts = None, {}
        self._hide_reading()
        self._veil.setGeometry(self.viewport().geometry())
        paper = "40, 40, 40" if is_dark(self) else "255, 255, 255"
        self._veil.setStyleSheet(f"background: rgba({paper}, 205); font-weight: bold")
        self._veil.show()

    def chart_boxes(self) -> dict[str, Any]:
        """Where each chart lies in the viewport, by the name of its picture."""
        boxes, document = {}, self.document()
        scrolled = self.horizontalScrollBar().value(), self.verticalScrollBar().value()
        found = document.find(_PICTURE)
        while not found.isNull():
            picture, block = found.charFormat().toImageFormat(), found.block()
            if picture.name() in self._charts:
                within = found.selectionStart() - block.position()
                line = block.layout().lineForTextPosition(within)
                corner = document.documentLayout().blockBoundingRect(block).topLeft()
                height = picture.width() * self._shapes[picture.name()]
                left, top = corner.x() + line.x(), corner.y() + line.y() + line.ascent() - height
                box = QtCore.QRectF(left, top, picture.width(), height)
                boxes[picture.name()] = box.translated(-scrolled[0], -scrolled[1])
            found = document.find(_PICTURE, found)
        return boxes

    def read_at(self, x: int, y: int) -> None:
        """Show what a chart has at this point of the viewport."""
        self._hide_reading()
        for name, box in self.chart_boxes().items():
            if self._content and box.contains(x, y):
                if name not in self._readouts:
                    chart, width, tallest = self._charts[name]
                    self._readouts[name] = Readout(chart, width, tallest, self._content[0].language)
                shares = (x - box.left()) / box.width(), (y - box.top()) / box.height()
                if reading := self._readouts[name].at(*shares):
                    self._show_reading(reading, x, y, box)

    def _show_reading(self, reading: Reading, x: int, y: int, box: Any) -> None:
        if reading.span:
            top, bottom = (round(box.top() + share * box.height()) for share in reading.span)
            self._hair.setGeometry(x, top, 1, bottom - top)
            self._hair.show()
        plate, room = self._reading, self.viewport().size()
        plate.setText("\n".join(reading.lines))
        plate.adjustSize()
        fits = x + _MARGIN + plate.width() <= room.width()
        left = x + _MARGIN if fits else max(x - _MARGIN - plate.width(), 0)
        plate.move(left, max(min(y + _MARGIN, room.height() - plate.height()), 0))
        plate.show()

    def _hide_reading(self, *_: Any) -> None:
        self._hair.hide()
        self._reading.hide()

    def mouseMoveEvent(self, event: Any) -> None:
        super().mouseMoveEvent(event)
        point = event.position() if hasattr(event, "position") else event.pos()
        self.read_at(round(point.x()), round(point.y()))

    def leaveEvent(self, event: Any) -> None:
        super().leaveEvent(event)
        self._hide_reading()

    def loadResource(self, kind: int, name: Any) -> None:
        return None  # a page holds all its pictures, so no file is ever read

    def showEvent(self, event: Any) -> None:
        super().showEvent(event)
        self._draw()

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        self._veil.setGeometry(self.viewport().geometry())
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
            "height": max(self.height() - _CAPTION, _LOWEST),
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
        self._charts, self._readouts = page.charts, {}
        self._veil.hide()
        self._hide_reading()
        self.clear()
        for name, png in page.images.items():
            image = QtGui.QImage.fromData(QtCore.QByteArray(png))
            self._shapes[name] = image.height() / image.width()
            self.document().addResource(QtGui.QTextDocument.ImageResource, QtCore.QUrl(name), image)
        self.setHtml(page.html)
        self.verticalScrollBar().setValue(place)
        if self._anchor:
            self.scrollToAnchor(self._anchor)
        self._anchor = None
