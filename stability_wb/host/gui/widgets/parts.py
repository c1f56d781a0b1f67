"""Small pieces that every panel is built from."""

from collections.abc import Callable, Sequence
from typing import Any

from stability_wb.common.qt import QtCore, QtGui, QtWidgets
from stability_wb.host.gui.widgets.icons import icon
from stability_wb.host.gui.widgets.words import tr

# Translucent, so that the theme's own text colour reads on them.
_TINTS = {"failed": "204, 0, 0", "missing-input": "237, 160, 0", "note": "61, 143, 209"}
_TINTS["provisional"] = _TINTS["missing-input"]
_ICON_SIZE, _SCROLL_MARGIN = 20, 90  # pixels


def stack(*items: Any, parent: Any = None, across: bool = False) -> Any:
    """A layout without margins, of widgets and layouts. None is a space that stretches."""
    layout = QtWidgets.QHBoxLayout() if across else QtWidgets.QVBoxLayout()
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(4)
    if parent is not None:
        parent.setLayout(layout)
    for item in items:
        if item is None:
            layout.addStretch()
        elif isinstance(item, QtWidgets.QLayout):
            layout.addLayout(item)
        else:
            layout.addWidget(item)
    return layout


def label(text: str = "", *, small: bool = False, bold: bool = False) -> Any:
    """Plain text that wraps."""
    widget = QtWidgets.QLabel(tr(text))
    widget.setTextFormat(QtCore.Qt.PlainText)
    widget.setWordWrap(True)
    widget.setMinimumWidth(1)  # a long word must not widen the task panel
    font = widget.font()
    font.setBold(bold)
    font.setItalic(small)
    if small and font.pointSizeF() > 0:
        font.setPointSizeF(0.9 * font.pointSizeF())
    widget.setFont(font)
    return widget


def button(name: str, text: str, action: Callable[[], object], tip: str = "") -> Any:
    """A small button that Enter does not press."""
    widget = QtWidgets.QToolButton()
    widget.setObjectName(name)
    widget.setText(tr(text))
    widget.setToolTip(tr(tip))
    widget.setSizePolicy(QtWidgets.QSizePolicy.Maximum, QtWidgets.QSizePolicy.Fixed)
    widget.setMinimumWidth(1)  # a row of them must not widen the task panel
    widget.clicked.connect(lambda *_: action())
    return widget


class Banner(QtWidgets.QFrame):
    """A message within a panel, hidden while there is none."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setObjectName(name)
        self._sign, self._text = QtWidgets.QLabel(), label()
        self._text.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)
        layout = stack(self._sign, self._text, parent=self, across=True)
        layout.setContentsMargins(4, 4, 4, 4)
        layout.setAlignment(self._sign, QtCore.Qt.AlignTop)
        layout.setStretch(1, 1)
        self.hide()

    def say(self, *messages: str, tone: str = "failed") -> None:
        """Show the messages, or hide if there are none. See `_TINTS` for the tones."""
        self._text.setText("\n".join(map(tr, messages)))
        self._sign.setPixmap(icon(f"badge-{tone}").pixmap(_ICON_SIZE, _ICON_SIZE))
        tint = _TINTS[tone]
        self.setStyleSheet(
            f"#{self.objectName()} {{background: rgba({tint}, 40); border: 1px solid rgb({tint});"
            " border-radius: 3px} QLabel {background: transparent}"
        )
        self.setVisible(any(messages))

    def text(self) -> str:
        return self._text.text()


class ShortList(QtWidgets.QListWidget):
    """As tall as its rows and `spare` more, up to `most`."""

    def __init__(self, most: int, spare: int = 0) -> None:
        super().__init__()
        self._most, self._spare = most, spare
        self.setIconSize(QtCore.QSize(1, 1) * self.fontMetrics().height())
        self.setHorizontalScrollBarPolicy(QtCore.Qt.ScrollBarAlwaysOff)
        self.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)

    def sizeHint(self) -> Any:
        rows = min(self.count() + self._spare, self._most)
        return QtCore.QSize(0, rows * self.sizeHintForRow(0) + 2 * self.frameWidth() + 2)

    minimumSizeHint = sizeHint


class Fold(QtWidgets.QWidget):
    """A heading that shows or hides `content`."""

    def __init__(self, title: str, content: Any, *, shown: bool = False) -> None:
        super().__init__()
        self.content = content
        self.heading = QtWidgets.QToolButton()
        self.heading.setText(tr(title))
        self.heading.setCheckable(True)
        self.heading.setAutoRaise(True)
        self.heading.setToolButtonStyle(QtCore.Qt.ToolButtonTextBesideIcon)
        self.heading.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)
        font = QtGui.QFont(self.heading.font())
        font.setBold(True)
        self.heading.setFont(font)
        self.heading.toggled.connect(self.unfold)
        stack(self.heading, content, parent=self)
        self.unfold(shown)

    def unfold(self, shown: bool = True) -> None:
        self.heading.setChecked(shown)
        self.heading.setArrowType(QtCore.Qt.DownArrow if shown else QtCore.Qt.RightArrow)
        self.content.setVisible(shown)


class Pages(QtWidgets.QWidget):
    """Shows one page at a time. Unlike Qt's stack, it is only as tall as that page."""

    turned = QtCore.Signal(int)

    def __init__(self, pages: Sequence[Any]) -> None:
        super().__init__()
        self.pages, self.index = pages, 0
        stack(*pages, parent=self)
        self.turn_to(0)

    def turn_to(self, index: int) -> None:
        self.pages[self.index].hide()
        self.index = index
        for number, page in enumerate(self.pages):
            page.setVisible(number == index)
        self.turned.emit(index)


def reveal(widget: Any, within: Any) -> None:
    """Open the folds, pages and tabs of `within` that hide `widget`, and give it the keyboard."""
    for fold in _around(widget, within, Fold):
        fold.unfold()
    for pages in _around(widget, within, Pages):
        pages.turn_to([page.isAncestorOf(widget) for page in pages.pages].index(True))
    for tabs in _around(widget, within, QtWidgets.QTabWidget):
        holding = (i for i in range(tabs.count()) if tabs.widget(i).isAncestorOf(widget))
        tabs.setCurrentIndex(next(holding))
    widget.setFocus()


def scroll_to(widget: Any, within: Any) -> None:
    """Bring `widget` into the view of any scroll area of `within` that it lies in."""
    for area in _around(widget, within, QtWidgets.QScrollArea):
        QtCore.QCoreApplication.sendPostedEvents(None, QtCore.QEvent.LayoutRequest)
        for corner in (widget.rect().bottomLeft(), widget.rect().topLeft()):
            area.ensureVisible(0, widget.mapTo(area.widget(), corner).y(), 0, _SCROLL_MARGIN)


def _around(widget: Any, within: Any, kind: type) -> list[Any]:
    # From the top down: on the way up, PySide2 loses track of the widgets that C++ made.
    return [outer for outer in within.findChildren(kind) if outer.isAncestorOf(widget)]
