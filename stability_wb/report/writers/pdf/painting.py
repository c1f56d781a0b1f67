"""Pages painted by Qt, which embeds the typeface and keeps text selectable."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Any

from stability_wb.common.addon import VERSION
from stability_wb.common.errors import StabilityError
from stability_wb.common.progress import steps
from stability_wb.common.qt import QtCore, QtGui, application
from stability_wb.common.text import Text
from stability_wb.report.layout.graphics import Bitmap, Drawing, Graphic, Label, Shape
from stability_wb.report.layout.lettering import warn_of_missing_glyphs
from stability_wb.report.layout.paper import Sheet
from stability_wb.report.layout.shaping import font_for
from stability_wb.report.layout.typeface import is_plain
from stability_wb.report.writers.pdf.pages import Page

_DOTS = 20  # to a point. Qt takes sizes of type in whole dots.
_QT = QtCore.Qt


def paint(pages: Sequence[Page], title: str) -> bytes:
    """A PDF file of `pages`."""
    application()
    buffer = QtCore.QBuffer()
    buffer.open(QtCore.QIODevice.OpenModeFlag.WriteOnly)
    writer = QtGui.QPdfWriter(buffer)
    writer.setResolution(72 * _DOTS)
    writer.setTitle(title)
    writer.setCreator(f"Stability {VERSION}")
    writer.setPageLayout(_page_layout(pages[0].sheet))
    painter = QtGui.QPainter()
    if not painter.begin(writer):
        raise StabilityError(Text("Qt could not start a PDF. Choose another format."))
    try:
        brush = _Brush(painter)
        for page in steps(pages):
            if page is not pages[0]:
                writer.setPageLayout(_page_layout(page.sheet))
                writer.newPage()
            brush.draw(page.graphics, 0, 0)
    finally:
        painter.end()
    warn_of_missing_glyphs("".join(brush.foreign))
    return _with_spaces(bytes(buffer.data().data()))


def _with_spaces(pdf: bytes) -> bytes:
    """Qt tells a reader that the blank glyph is a tab, which spoils searching and copying."""
    return re.sub(
        rb"beginbfrange\n.*?endbfrange",
        lambda ranges: re.sub(rb"<0009>(?=[^\[\]\n]*\])", b"<0020>", ranges[0]),
        pdf,
        flags=re.DOTALL,
    )


def _page_layout(sheet: Sheet) -> Any:
    size = QtGui.QPageSize(getattr(QtGui.QPageSize.PageSizeId, sheet.paper))
    turn = QtGui.QPageLayout.Orientation
    return QtGui.QPageLayout(
        size, turn.Landscape if sheet.landscape else turn.Portrait, QtCore.QMarginsF()
    )


class _Brush:
    """Draws graphics, and tells Qt of a font or a colour only when it changes."""

    def __init__(self, painter: Any) -> None:
        self._painter = painter
        self.foreign: list[str] = []  # the texts that are not plain
        self._colours = cache(QtGui.QColor)
        self._lettering: tuple[float, bool, str, str] | None = None
        painter.setLayoutDirection(_QT.LayoutDirection.LeftToRight)

    def draw(self, graphics: Sequence[Graphic], x: float, y: float) -> None:
        for graphic in graphics:
            if isinstance(graphic, Label):
                self._label(graphic, (x + graphic.x) * _DOTS, (y + graphic.y) * _DOTS)
            elif isinstance(graphic, Shape):
                self._shape(graphic, x, y)
            elif isinstance(graphic, Drawing):
                self.draw(graphic.graphics, x + graphic.x, y + graphic.y)
            elif isinstance(graphic, Bitmap):
                place = (x + graphic.x, y + graphic.y, graphic.width, graphic.height)
                image = QtGui.QImage.fromData(QtCore.QByteArray(graphic.png))
                self._painter.drawImage(QtCore.QRectF(*(n * _DOTS for n in place)), image)

    def _label(self, label: Label, x: float, y: float) -> None:
        foreign = "" if is_plain(label.text) else label.text
        painter, lettering = self._painter, (label.size, label.bold, label.colour, foreign)
        if lettering != self._lettering:
            self._lettering = lettering
            self.foreign.append(foreign)
            painter.setFont(font_for(foreign, max(int(label.size * _DOTS + 1e-6), 1), label.bold))
            painter.setPen(self._colours(label.colour))
        if label.angle:
            painter.translate(x, y)
            painter.rotate(-label.angle)
            painter.drawText(QtCore.QPointF(), label.text)
            painter.resetTransform()
        else:
            painter.drawText(QtCore.QPointF(x, y), label.text)

    def _shape(self, shape: Shape, left: float, top: float) -> None:
        path = QtGui.QPainterPath()
        path.setFillRule(_QT.FillRule.WindingFill)
        for line in shape.lines:
            step = path.moveTo
            for x, y in line:
                step((left + x) * _DOTS, (top + y) * _DOTS)
                step = path.lineTo
        if shape.fill:
            colour = QtGui.QColor(shape.fill)
            colour.setAlphaF(shape.opacity)
            self._painter.fillPath(path, QtGui.QBrush(colour))
        if shape.stroke:
            pen = QtGui.QPen(self._colours(shape.stroke))
            pen.setWidthF(shape.width * _DOTS)
            pen.setCapStyle(_QT.PenCapStyle.FlatCap)
            pen.setJoinStyle(_QT.PenJoinStyle.RoundJoin)
            if shape.dashes:
                pen.setDashPattern([dash / shape.width for dash in shape.dashes])
            self._painter.strokePath(path, pen)
