"""The contradictions and the open questions, each with the buttons that answer it."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from stability_wb.analyses.verdict.doubts import Doubts
from stability_wb.common.qt import QtCore, QtWidgets
from stability_wb.common.text import Text
from stability_wb.criteria.check import Question
from stability_wb.host.gui.widgets.icons import icon
from stability_wb.host.gui.widgets.parts import button, label, stack
from stability_wb.ship.inputs.ship import ABSENCES

_MOST_LINES = 5  # of text; the matrix needs the rest of a laptop's screen


class Questions(QtWidgets.QScrollArea):
    """`input_wanted` gives a `Question`, and `declared` the keywords of `api.declare`."""

    input_wanted = QtCore.Signal(object)
    declared = QtCore.Signal(object)
    reshaped = QtCore.Signal()

    def __init__(self) -> None:
        super().__init__(objectName="StabilityQuestions", widgetResizable=True)
        self.setFrameShape(QtWidgets.QFrame.NoFrame)
        self.setHorizontalScrollBarPolicy(QtCore.Qt.ScrollBarAlwaysOff)
        self.viewport().setAutoFillBackground(False)
        self.listed: list[tuple[str, Question]] = []  # each with its badge
        self.setWidget(QtWidgets.QWidget())

    def show_doubts(self, doubts: Doubts, *, anew: bool = False) -> None:
        """List them. Stale figures are left out, since they have a banner of their own."""
        listed = [("failed", each) for each in doubts.contradictions]
        listed += [("missing-input", each) for each in doubts.provisional if each.about != "model"]
        if anew or listed != self.listed:
            self.listed, rows = listed, QtWidgets.QWidget()
            column = stack(*(self._row(*each) for each in listed), parent=rows)
            column.setContentsMargins(6, 0, 2, 0)
            column.setSpacing(2)
            self.takeWidget().deleteLater()  # one of its buttons may be amid its click
            self.setWidget(rows)
            rows.setAutoFillBackground(False)  # a dark style sheet leaves the palette light
            self._fit()

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        self._fit()
        self.reshaped.emit()

    def _fit(self) -> None:
        needed = self.widget().heightForWidth(self.viewport().width())
        self.setFixedHeight(min(max(needed, 0), _MOST_LINES * self.fontMetrics().lineSpacing()))

    def _row(self, badge: str, question: Question) -> Any:
        sign, buttons = QtWidgets.QLabel(), list(self._buttons(question))
        sign.setPixmap(icon(f"badge-{badge}").pixmap(self.fontMetrics().height()))
        for each in buttons:
            each.setMinimumWidth(each.sizeHint().width())
        row = stack(sign, label(question.message), *buttons, across=True)
        row.setStretch(1, 1)
        return row

    def _buttons(self, question: Question) -> Iterator[Any]:
        about, tip = question.about, Text("You can withdraw this in the ship's panel")
        if question.key:
            enter = partial(self.input_wanted.emit, question)
            yield button(f"enter_{about}", Text("Enter…"), enter, Text("Open the input's panel"))
        if word := question.has_no:
            declare = partial(self.declared.emit, {"has_no": word})
            yield button(f"has_no_{about}", ABSENCES[word], declare, tip)
        if text := question.confirmation:
            confirm = partial(self.declared.emit, {"confirmed": text})
            yield button(f"confirm_{about}", Text("I have checked this"), confirm, tip)
