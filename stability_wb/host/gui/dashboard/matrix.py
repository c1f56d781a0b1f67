"""Rule sets down, loading conditions across, and a verdict with its margin in each cell."""

import textwrap
from typing import Any

from stability_wb.common.qt import QtCore, QtGui, QtWidgets
from stability_wb.common.text import Text
from stability_wb.criteria import RuleSet, rule_sets
from stability_wb.criteria.rule_set import BODIES, body_of
from stability_wb.host.gui.dashboard.board import WHOLE_SHIP, Board, Cell, margin_text
from stability_wb.host.gui.widgets.icons import icon
from stability_wb.host.gui.widgets.states import STATE_WORDS, plain_tip, tint
from stability_wb.host.gui.widgets.words import system, tr

_HEAD_LETTERS, _CELL_LETTERS, _TITLE_LETTERS = 13, 12, 24
_BADGE, _SWITCH = 32, 24  # pixels, with the margins of a cell


class Matrix(QtWidgets.QTableWidget):
    """`toggled` gives the ids of all the rule sets that are then ticked.

    The tick boxes, and the rows of those that are off, are hidden until they are asked for.
    """

    toggled = QtCore.Signal(object)
    chosen = QtCore.Signal()
    reshaped = QtCore.Signal()

    def __init__(self) -> None:
        super().__init__(objectName="StabilityMatrix")
        self._rule_sets: list[RuleSet] = []
        self._conditions: list[str | None] = []
        self._shown: dict[int, Any] = {}  # by row
        self._widest: dict[int, int] = {}  # pixels by column, so far: shrinking would flicker
        self._ticked: set[str] | None = None
        self._counted: tuple[str, ...] = ()
        self._others_shown = self._halted = False
        self.setEditTriggers(QtWidgets.QAbstractItemView.NoEditTriggers)
        self.setSelectionMode(QtWidgets.QAbstractItemView.SingleSelection)
        self.setHorizontalScrollMode(QtWidgets.QAbstractItemView.ScrollPerPixel)
        self.setVerticalScrollMode(QtWidgets.QAbstractItemView.ScrollPerPixel)
        for header in (self.verticalHeader(), self.horizontalHeader()):
            header.setHighlightSections(False)
            header.setMinimumSectionSize(1)
        self.setCornerButtonEnabled(False)
        self.itemChanged.connect(self._tick)
        self.currentCellChanged.connect(self._choose)

    def place(self) -> tuple[RuleSet, str | None] | None:
        """The rule set and the condition of the chosen cell. A title stands for its first cell."""
        row, column = self.currentRow(), max(self.currentColumn(), 1)
        if row < 0 or row >= len(self._rule_sets) or column > len(self._conditions):
            return None
        return self._rule_sets[row], self._conditions[column - 1]

    def item_at(self, rule_set: str, condition: str | None = "") -> Any:
        """The item of a cell; without a condition, the one with the checkbox."""
        row = [each.id for each in self._rule_sets].index(rule_set)
        return self.item(row, ["", *self._conditions].index(condition))

    def show_board(self, board: Board) -> None:
        """Fill every cell. The chosen one stays chosen, and no signal is emitted."""
        place, blocked = self.place(), self.blockSignals(True)
        layout = self._layout()
        self._counted = board.counted
        halted, self._halted = self._halted, board.state in ("out-of-date", "failed")
        if halted and not self._halted:  # "Out of date" is wider than most verdicts
            self._widest, self._shown = {}, {}
        further = board.further_shown
        ticked_here = self._ticked == set(board.enabled)  # which leaves each row where it is
        if not ticked_here or further != [each for each in self._rule_sets if each.always]:
            self._ticked = set(board.enabled)
            every = [*rule_sets(), *further]
            self._rule_sets = sorted(
                every,
                key=lambda each: -1 if each.id in board.counted else BODIES.index(body_of(each.id)),
            )
            self.setRowCount(len(self._rule_sets))
            self._shown = {}
            self.scrollToTop()
        whole = any(board.cell(each, WHOLE_SHIP) for each in board.enabled)
        self._show_heads([*board.conditions, *([WHOLE_SHIP] if whole else [])])
        for row, rule_set in enumerate(self._rule_sets):
            self._show_row(row, rule_set, board)
        if layout != self._layout():
            self._fold()
            self._share_width()
        listed = place and place[0] in self._rule_sets and place[1] in self._conditions
        if place and listed and place != self.place():
            self.setCurrentItem(self.item_at(place[0].id, place[1]))
        self.blockSignals(blocked)

    def show_others(self, shown: bool) -> None:
        """Whether the rule sets that are off are listed, to be ticked."""
        self._others_shown = shown
        self._fold()
        self._share_width()
        others = [each.id for each in self._rule_sets if each.id not in self._counted]
        if shown and others:
            self.updateGeometries()
            self.scrollToItem(self.item_at(others[0]), QtWidgets.QAbstractItemView.PositionAtTop)

    def _layout(self) -> tuple[Any, ...]:
        return self._rule_sets, self._conditions, dict(self._widest), self._counted

    def _fold(self) -> None:
        self.clearSpans()
        self.setColumnHidden(0, not self._others_shown)
        for row, rule_set in enumerate(self._rule_sets):
            off = rule_set.id not in self._counted
            self.setRowHidden(row, off and not self._others_shown)
            if off and self._others_shown and self._conditions:
                self.setSpan(row, 0, 1, self.columnCount())

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        self._share_width()

    def _show_row(self, row: int, rule_set: RuleSet, board: Board) -> None:
        on = rule_set.id in board.counted
        lag = board.lag(rule_set.id) if on else ""
        cells = [(name, board.cell(rule_set.id, name)) for name in self._conditions]
        looks = board.provisional, system()
        if self._shown.get(row) != (content := (rule_set.id, on, lag, cells, looks)):
            self._shown[row] = content
            self.setVerticalHeaderItem(row, _title(rule_set, on))
            _show_switch(self._item(row, 0), rule_set, on)
            for column, (name, cell) in enumerate(cells, 1):
                item = self._item(row, column)
                _show_cell(item, cell, board.shown(cell), lag if cell or name else "")
                lines = item.text().split("\n")
                lines = [""] if lag == "calculating" else lines  # which is soon over
                widths = map(self.fontMetrics().horizontalAdvance, lines)
                self._widest[column] = max(self._widest.get(column, 0), *widths)

    def _show_heads(self, conditions: list[str | None]) -> None:
        if conditions == self._conditions and self.columnCount():
            return
        self._conditions, self._widest, self._shown = conditions, {}, {}
        self.setColumnCount(1 + len(conditions))
        names = [tr(Text("The ship as a whole") if c is WHOLE_SHIP else c) for c in conditions]
        for column, name in enumerate(["", *names]):
            lines = textwrap.fill(name, _HEAD_LETTERS, max_lines=3, placeholder="…")
            head = QtWidgets.QTableWidgetItem(lines)
            head.setToolTip(plain_tip(name))
            self.setHorizontalHeaderItem(column, head)

    def _share_width(self) -> None:
        letters, columns = self.fontMetrics(), range(1, self.columnCount())
        least = _CELL_LETTERS * letters.averageCharWidth()
        heads = self.horizontalHeader().sectionSizeHint
        widths = [max(least, heads(at), self._widest.get(at, 0) + _BADGE) for at in columns]
        spare = max(self.viewport().width() - _SWITCH * self._others_shown - sum(widths), 0)
        self.setColumnWidth(0, _SWITCH if widths else _SWITCH + spare)
        for column, width in zip(columns, widths, strict=True):
            self.setColumnWidth(column, width + spare // len(widths))
        for row, rule_set in enumerate(self._rule_sets):
            on = rule_set.id in self._counted
            lines = max(_wrapped(rule_set).count("\n") + 1, 2) if on else 1
            self.setRowHeight(row, lines * letters.lineSpacing() + 5)
        self.reshaped.emit()

    def needed_height(self) -> int:
        """Pixels in which every row that is listed is in sight."""
        height = self.horizontalHeader().sizeHint().height() + self.verticalHeader().length()
        if self.horizontalHeader().length() > self.viewport().width():
            height += self.horizontalScrollBar().sizeHint().height()
        return int(height + 2 * self.frameWidth())

    def _item(self, row: int, column: int) -> Any:
        if self.item(row, column) is None:
            self.setItem(row, column, QtWidgets.QTableWidgetItem())
        return self.item(row, column)

    def _choose(self, *_: int) -> None:
        self.chosen.emit()

    def _tick(self, item: Any) -> None:
        rule_set, ticked = self._rule_sets[item.row()].id, self._ticked or set()
        on = item.checkState() == QtCore.Qt.Checked
        self._shown.pop(item.row(), None)
        self._ticked = ticked | {rule_set} if on else ticked - {rule_set}
        self.toggled.emit([each.id for each in rule_sets() if each.id in self._ticked])


def _wrapped(rule_set: RuleSet) -> str:
    return textwrap.fill(tr(rule_set.title), _TITLE_LETTERS, max_lines=3, placeholder="…")


def _title(rule_set: RuleSet, on: bool) -> Any:
    """A row's head, which stays in sight while the conditions scroll. If off, its body of rules."""
    head = QtWidgets.QTableWidgetItem(_wrapped(rule_set) if on else tr(body_of(rule_set.id)))
    head.setToolTip(plain_tip(f"{tr(rule_set.title)}\n{tr(rule_set.source)}"))
    return head


def _show_switch(item: Any, rule_set: RuleSet, on: bool) -> None:
    item.setText("" if on else tr(rule_set.title))
    item.setToolTip(plain_tip(f"{tr(rule_set.title)}\n{tr(rule_set.source)}"))
    if rule_set.always:
        item.setData(QtCore.Qt.CheckStateRole, None)
    else:
        item.setCheckState(QtCore.Qt.Checked if on else QtCore.Qt.Unchecked)


def _show_cell(item: Any, cell: Cell | None, status: str, lag: str) -> None:
    """An old result gives up its badge, its tint and its first line to the reason."""
    state = lag or status
    margin = tr(margin_text(cell.governing)).strip() if cell else ""
    if lag and cell:
        margin = f"({margin or tr(STATE_WORDS[status])})"
    text = "\n".join(filter(None, [tr(STATE_WORDS.get(state, "")), margin]))
    item.setToolTip(plain_tip(_explanation(cell)) if cell else "")
    if text == item.text():
        return
    font = QtGui.QFont()
    font.setItalic(bool(lag))
    item.setText(text)
    item.setFont(font)
    item.setIcon(icon(f"badge-{state}") if state else QtGui.QIcon())
    item.setBackground(QtGui.QBrush(tint(state)) if state else QtGui.QBrush())


def _explanation(cell: Cell) -> str:
    check = cell.governing or next(iter(cell.checks), None)
    lines = [cell.error, *((check.title, check.reason) if check else ())]
    return "\n".join(map(tr, filter(None, lines)))
