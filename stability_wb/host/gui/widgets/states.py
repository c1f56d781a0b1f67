"""The small parts that the dashboard and the viewer share: states, tints and buttons."""

from collections.abc import Sequence
from html import escape
from typing import Any

from stability_wb.common.qt import QtCore, QtGui, QtWidgets
from stability_wb.common.text import Text
from stability_wb.host.gui.widgets.icons import icon
from stability_wb.host.gui.widgets.parts import button, label, stack
from stability_wb.host.gui.widgets.words import tr

# By a check's status or a result's state. Each has a badge of its own shape too.
STATE_WORDS = {
    "pass": Text("Pass"),
    "provisional": Text("Provisional pass"),
    "fail": Text("FAIL"),
    "missing-input": Text("Missing input"),
    "not-applicable": Text("Not applicable"),
    "failed": Text("No result"),
    "out-of-date": Text("Out of date"),
    "calculating": Text("Calculating…"),
}

_GREEN, _RED, _AMBER, _GREY = (40, 170, 80), (230, 50, 40), (240, 170, 0), (128, 128, 128)
_BLUE = (40, 120, 220)
_TINTS = {"pass": _GREEN, "fail": _RED, "failed": _RED, "missing-input": _AMBER}
_TINTS["provisional"] = _AMBER


def tint(state: str) -> Any:
    """A see-through background, so that the theme's own letters read on it, light or dark."""
    return QtGui.QColor(*_TINTS.get(state, _GREY), 60)


def plain_tip(text: str) -> str:
    """A tooltip that wraps, and takes none of a user's words for markup."""
    return f"<qt>{escape(text)}</qt>".replace("\n", "<br>") if text else ""


def tool_button(name: str, text: str, action: Any, picture: str = "") -> Any:
    """`action` is a signal or a function, of no arguments. `picture` names an icon."""
    made = button(name, text, getattr(action, "emit", action))
    if picture:
        made.setIcon(icon(picture))
        made.setToolButtonStyle(QtCore.Qt.ToolButtonTextBesideIcon)
    return made


def row_of(*widgets: Any) -> Any:
    """Widgets side by side. None takes up the spare room."""
    return stack(*widgets, across=True)


class ToolRow(QtWidgets.QWidget):
    """Widgets side by side. If the words of the buttons do not fit, only their icons show."""

    def __init__(self, *widgets: Any) -> None:
        super().__init__()
        self.setLayout(row_of(*widgets))

    def fit(self) -> None:
        """Follow a change of width, or of the widgets that are shown."""
        buttons = [x for x in self.findChildren(QtWidgets.QToolButton) if not x.icon().isNull()]
        for style in (QtCore.Qt.ToolButtonTextBesideIcon, QtCore.Qt.ToolButtonIconOnly):
            for each in buttons:
                each.setToolButtonStyle(style)
                each.setToolTip(each.toolTip() or each.text())
            if self.layout().sizeHint().width() <= self.width():
                return

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        self.fit()


class StateBar(QtWidgets.QFrame):
    """A state by badge, word and tint, followed by a message. Any alerts stand below, in amber."""

    def __init__(self, name: str) -> None:
        super().__init__(objectName=name)
        self.state, self._preview = "", False
        self._badge, self._sign = QtWidgets.QLabel(), QtWidgets.QLabel()
        self._sign.setPixmap(icon("badge-failed").pixmap(self.fontMetrics().height()))
        self._words = QtWidgets.QLabel(wordWrap=True, textFormat=QtCore.Qt.RichText)
        self._alerts = label()
        grid = QtWidgets.QGridLayout(self)
        grid.setContentsMargins(6, 2, 6, 2)
        grid.setSpacing(4)
        grid.setColumnStretch(1, 1)
        for number, widget in enumerate((self._badge, self._words, self._sign, self._alerts)):
            grid.addWidget(widget, *divmod(number, 2))
        self.show_alerts([])

    def show_state(self, state: str, message: str = "", *, preview: bool = False) -> None:
        """`state` is a key of `STATE_WORDS`; any other shows the message alone."""
        word = tr(STATE_WORDS.get(state, ""))
        head = tr(Text("Preview of what is typed: {state}", state=word)) if preview else word
        self._words.setText(f"<b>{head}</b>&nbsp; {escape(tr(message))}")
        if (state, preview) != (self.state, self._preview):
            self.state, self._preview = state, preview
            self._badge.setVisible(bool(word))
            self._badge.setPixmap(icon(f"badge-{state}").pixmap(self.fontMetrics().height()))
            self.update()

    def show_alerts(self, alerts: Sequence[str]) -> None:
        """Sentences that must be seen, whatever the state."""
        self._alerts.setText(" ".join(map(tr, alerts)))
        for widget in (self._sign, self._alerts):
            widget.setVisible(bool(alerts))
        self.update()

    def text(self) -> str:
        """What it reads."""
        words = QtGui.QTextDocumentFragment.fromHtml(self._words.text()).toPlainText()
        return "\n".join(filter(None, [words, self._alerts.text()]))

    def paintEvent(self, event: Any) -> None:
        painter, own, below = QtGui.QPainter(self), self.rect(), self.rect()
        if self._alerts.text():
            below.setTop(self._alerts.y() - 2)
            own.setBottom(below.top() - 1)
            painter.fillRect(below, QtGui.QColor(*_AMBER, 110))
        painter.fillRect(own, tint(self.state))
        if self._preview:
            painter.setPen(QtGui.QPen(QtGui.QColor(*_BLUE), 2, QtCore.Qt.DashLine))
            painter.drawRect(own.adjusted(1, 1, -1, -1))
        painter.end()
