"""All the checks of one cell: what each requires, what the ship has, and the margin."""

from collections.abc import Sequence
from typing import Any

from stability_wb.common.qt import QtCore, QtGui, QtWidgets
from stability_wb.common.text import Text, format_number
from stability_wb.criteria import Check
from stability_wb.host.gui.dashboard.board import margin_text
from stability_wb.host.gui.widgets.icons import icon
from stability_wb.host.gui.widgets.states import STATE_WORDS, plain_tip, tint
from stability_wb.host.gui.widgets.words import language, system, tr
from stability_wb.report.units import units_of

_HEADS = (Text("Criterion"), Text("Required"), Text("Actual"), Text("Margin"))
_MOST_LINES = 3  # of a title


class Checks(QtWidgets.QTableWidget):
    """`picked` follows the user's choice of one."""

    picked = QtCore.Signal()

    def __init__(self) -> None:
        super().__init__(0, len(_HEADS), objectName="StabilityChecks")
        self._checks: Sequence[Check] = ()
        self.setEditTriggers(QtWidgets.QAbstractItemView.NoEditTriggers)
        self.setSelectionMode(QtWidgets.QAbstractItemView.SingleSelection)
        self.setSelectionBehavior(QtWidgets.QAbstractItemView.SelectRows)
        self.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Ignored)
        self.setHorizontalScrollBarPolicy(QtCore.Qt.ScrollBarAlwaysOff)
        self.setHorizontalHeaderLabels([tr(head) for head in _HEADS])
        across, down = self.horizontalHeader(), self.verticalHeader()
        across.setHighlightSections(False)
        across.setSectionResizeMode(QtWidgets.QHeaderView.ResizeToContents)
        across.setSectionResizeMode(0, QtWidgets.QHeaderView.Stretch)
        down.hide()
        down.setMinimumSectionSize(1)
        down.setDefaultSectionSize(self.fontMetrics().height() + 4)
        resized = QtCore.QTimer(self, singleShot=True, interval=0)  # the new width is not set yet
        resized.timeout.connect(self._fit_rows)
        across.sectionResized.connect(lambda *_: resized.start())
        self.currentCellChanged.connect(lambda *_: self.picked.emit())

    def check(self) -> Check | None:
        """The chosen one."""
        return self._checks[self.currentRow()] if self.currentRow() >= 0 else None

    def show_checks(
        self, checks: Sequence[Check], governing: Check | None = None, picked: str = ""
    ) -> None:
        """The one with the id `picked` is chosen, or else the `governing` one, which is in bold."""
        checks = sorted(checks, key=lambda check: check.status == "not-applicable")
        blocked, self._checks = self.blockSignals(True), checks
        self.setRowCount(0)
        self.setRowCount(len(checks))
        for row, check in enumerate(checks):
            for column, text in enumerate(_texts(check)):
                self.setItem(row, column, _item(check, text, column, check is governing))
        chosen = [row for row, check in enumerate(checks) if check.id == picked]
        if governing and governing.missing:  # the first input may spare the user the others
            chosen += [row for row, check in enumerate(checks) if check.missing]
        chosen += [row for row, check in enumerate(checks) if check is governing]
        if checks:
            self.setCurrentCell([*chosen, 0][0], 0)
        self.blockSignals(blocked)
        self._fit_rows()

    def _fit_rows(self) -> None:
        """A title wraps, since any part of it may be what tells it from the next."""
        line = self.fontMetrics().lineSpacing()
        least = self.verticalHeader().defaultSectionSize()
        for row in range(self.rowCount()):
            needed = min(self.sizeHintForRow(row), least + (_MOST_LINES - 1) * (line + 1))
            self.setRowHeight(row, needed if needed >= 2 * line else least)
        self.scrollToItem(self.currentItem())


def _texts(check: Check) -> list[str]:
    """A check without figures gives its verdict in words."""
    if check.limit is None or check.value is None:
        return [tr(check.title), "", "", tr(STATE_WORDS[check.status])]
    unit = units_of(system()).unit(check.unit)
    decimals = unit.decimals(check.decimals)
    limit, value = (
        format_number(unit.figure(each, decimals), f".{decimals}f", language()).replace("-", "−")
        for each in (check.limit, check.value)
    )
    required = f"{check.sign} {limit}"
    return [tr(check.title), required, value, tr(margin_text(check)).strip()]


def _item(check: Check, text: str, column: int, governs: bool) -> Any:
    item, font = QtWidgets.QTableWidgetItem(text), QtGui.QFont()
    font.setBold(governs)
    item.setFont(font)
    lines = filter(None, (check.title, check.clause, check.reason))
    item.setToolTip(plain_tip("\n".join(map(tr, lines))))
    if check.status in ("fail", "missing-input"):
        item.setBackground(QtGui.QBrush(tint(check.status)))
    if column:
        item.setTextAlignment(QtCore.Qt.AlignRight | QtCore.Qt.AlignVCenter)
    else:
        item.setIcon(icon(f"badge-{check.status}"))
    return item
