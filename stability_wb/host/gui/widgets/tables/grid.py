"""A table of inputs that is typed into, copied and pasted like a spreadsheet."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from stability_wb.common.errors import InputError
from stability_wb.common.qt import QtCore, QtGui, QtWidgets
from stability_wb.common.text import LEFT_TO_RIGHT, Text
from stability_wb.host.gui.widgets.notation import Notation
from stability_wb.host.gui.widgets.words import tr

Qt = QtCore.Qt
_BAD = (224, 32, 32, 70)
_ENTER = (Qt.Key_Return, Qt.Key_Enter)
_LEAST_WIDTH = 9  # digits


@dataclass(frozen=True)
class Column:
    """`kind` is float, str, or list for several numbers. With `options` it is a choice."""

    key: str
    label: str
    unit: str = ""
    kind: type = float
    options: Mapping[Any, str] | None = None
    needed: bool = False
    fixed: bool = False  # never typed into
    decimals: int = 3  # of a derived value
    tip: str = ""


@dataclass
class Row:
    """`values` may hold keys that no column shows. `source` is whatever the row stands for."""

    values: dict[str, Any] = field(default_factory=dict)
    source: Any = None
    locked: frozenset[str] = frozenset()
    typed: dict[str, str] = field(default_factory=dict)  # by key: text that replaces the value
    derived: dict[str, Any] = field(default_factory=dict)  # shown where nothing is given


class Grid(QtWidgets.QTableWidget):
    """`rows` hold all that is entered. Call `refresh` after changing them."""

    edited = QtCore.Signal(int, str)  # a row and a column's key, at each keystroke
    paste_wanted = QtCore.Signal()

    def __init__(self, columns: Sequence[Column], notation: Notation) -> None:
        super().__init__(0, len(columns))
        self.columns, self.notation = columns, notation
        self.rows: list[Row] = []
        self._writing = False
        self._steps: list[list[tuple[Row, dict[str, str]]]] = []  # for undo; the last is shown
        self._stepped_in: Any = None  # the cell editor that made the last step
        self.setItemDelegate(_Delegate(self))
        self.setAlternatingRowColors(True)
        self.setWordWrap(False)
        self.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Expanding)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.setHorizontalHeaderLabels([self._heading(column) for column in columns])
        for index, column in enumerate(columns):
            self.horizontalHeaderItem(index).setToolTip(tr(column.tip or column.label))
        self.itemChanged.connect(self._typed)

    def refresh(self) -> None:
        """Show `rows`."""
        self._writing = True
        self.setRowCount(len(self.rows))
        for number, row in enumerate(self.rows):
            for index, column in enumerate(self.columns):
                if self.item(number, index) is None:
                    self.setItem(number, index, QtWidgets.QTableWidgetItem())
                self._fill(self.item(number, index), row, column)
        self._writing = False
        self._note_step()

    def start_steps(self) -> None:
        """Let `undo` go back as far as the present rows."""
        self._steps, self._stepped_in = [self._entries()], None

    def undo(self) -> None:
        """Take back the last cell that was typed, or the last change to several."""
        if len(self._steps) > 1:
            self._steps.pop()
            self.rows, self._stepped_in = [row for row, _ in self._steps[-1]], None
            for row, typed in self._steps[-1]:
                row.typed = dict(typed)
            self.edited.emit(-1, "")
            self.refresh()

    def _entries(self) -> list[tuple[Row, dict[str, str]]]:
        return [(row, dict(row.typed)) for row in self.rows]

    def _note_step(self) -> None:
        if self._steps and (entries := self._entries()) != self._steps[-1]:
            editor = self.indexWidget(self.currentIndex())
            if editor is not None and editor is self._stepped_in:
                self._steps.pop()  # the keystrokes in one cell are one step
            self._steps.append(entries)
            self._stepped_in = editor

    def fit_columns(self) -> None:
        """Make each column wide enough for what it holds, and for what may be typed."""
        digit = self.fontMetrics().horizontalAdvance("0")
        self.resizeColumnsToContents()
        for index, column in enumerate(self.columns):
            least = _LEAST_WIDTH * (1 if column.kind is float else 2 if index == 0 else 1.4)
            width = max(self.columnWidth(index), round(least * digit))
            self.setColumnWidth(index, min(width, 32 * digit))

    def read(self, number: int) -> dict[str, Any]:
        """The values of a row, as typed. An error names the row and column."""
        row = self.rows[number]
        values = dict(row.values)
        for column in self.columns:
            try:
                values[column.key] = self._value(row, column)
                if column.needed and values[column.key] is None and column.key not in row.locked:
                    raise InputError(Text("This is needed."))
            except InputError as error:
                problem = Text("{place}: {problem}", place=column.label, problem=error.message)
                raise row_error(number, problem) from None
        return values

    def texts(self, row: Row) -> list[str]:
        """What is given in each cell of a row, whether it can be read or not."""
        return [row.typed.get(x.key, self._text(x, row.values.get(x.key))) for x in self.columns]

    def is_blank(self, row: Row) -> bool:
        """Whether nothing has been entered in a new row."""
        return row.source is None and not row.values and not any(row.typed.values())

    def chosen_rows(self) -> list[int]:
        """The numbers of the rows with a selected cell."""
        return sorted({index.row() for index in self.selectedIndexes()})

    def can_type(self, row: Row, column: Column) -> bool:
        return not column.fixed and column.key not in row.locked

    def type_in(self, number: int, index: int, text: str) -> None:
        """Put text in a cell as if it were typed, unless the cell is read-only."""
        row, column = self.rows[number], self.columns[index]
        if self.can_type(row, column):
            row.typed[column.key] = text.replace(LEFT_TO_RIGHT, "").strip()  # `tr` adds those
            self.edited.emit(number, column.key)

    def keyPressEvent(self, event: Any) -> None:
        keys = QtGui.QKeySequence
        if event.matches(keys.Paste):
            self.paste_wanted.emit()
        elif event.matches(keys.Undo):
            if self.indexWidget(self.currentIndex()) is None:  # its row must stay under an editor
                self.undo()
        elif event.matches(keys.Copy):
            QtWidgets.QApplication.clipboard().setText(self._selected_text())
        elif event.key() in (Qt.Key_Delete, Qt.Key_Backspace):
            for cell in self.selectedIndexes():
                self.type_in(cell.row(), cell.column(), "")
            self.refresh()
        elif event.key() in _ENTER:  # which would close a task panel
            below = min(self.currentRow() + 1, self.rowCount() - 1)
            self.setCurrentCell(below, self.currentColumn())
        else:
            super().keyPressEvent(event)

    def event(self, event: Any) -> bool:
        # FreeCAD's shortcuts would copy or delete the selected objects of the document.
        if event.type() == QtCore.QEvent.ShortcutOverride:
            plain = event.modifiers() in (Qt.NoModifier, Qt.ShiftModifier, Qt.KeypadModifier)
            keys = QtGui.QKeySequence
            if plain or any(map(event.matches, (keys.Copy, keys.Paste, keys.SelectAll))):
                event.accept()
                return True
        return super().event(event)

    def _heading(self, column: Column) -> str:
        symbol = self.notation.symbol(column.unit)
        return f"{tr(column.label)} ({symbol})" if symbol else tr(column.label)

    def _text(self, column: Column, value: Any, decimals: int | None = None) -> str:
        if column.options is not None:
            return tr(column.options.get(value, value or ""))
        if column.kind is list:
            return self.notation.show_all(value or (), column.unit)
        if column.kind is str:
            return tr(value or "")
        return self.notation.show(value, column.unit, decimals)

    def _value(self, row: Row, column: Column) -> Any:
        text = row.typed.get(column.key)
        if text is None:
            return row.values.get(column.key)
        if not text or (column.kind is str and column.options is None):
            return text or None
        if column.options is not None:
            for value, words in column.options.items():
                if text.casefold() in (str(value), words.casefold(), tr(words).casefold()):
                    return value
            choices = list(column.options.values())
            raise InputError(Text("Choose one of: {choices}.", choices=choices))
        read = self.notation.read_all if column.kind is list else self.notation.read
        return read(text, column.unit)

    def _fill(self, item: Any, row: Row, column: Column) -> None:
        try:
            value, problem = self._value(row, column), ""
            shown = self._text(column, value)
        except InputError as error:
            shown, problem = row.typed[column.key], tr(error.message)
        derived = not shown and row.derived.get(column.key) is not None
        item.setText(
            self._text(column, row.derived[column.key], column.decimals) if derived else shown
        )
        item.setToolTip(problem)
        item.setData(Qt.BackgroundRole, QtGui.QColor(*_BAD) if problem else None)
        font = self.font()
        font.setItalic(derived and column.kind is float)
        font.setStrikeOut(bool(problem))
        item.setFont(font)
        if column.kind is float:
            item.setTextAlignment(Qt.AlignRight | Qt.AlignVCenter)
        flags = Qt.ItemIsEnabled | Qt.ItemIsSelectable
        item.setFlags(flags | Qt.ItemIsEditable if self.can_type(row, column) else flags)

    def _typed(self, item: Any) -> None:
        if not self._writing:
            self.type_in(item.row(), item.column(), item.text())
            self.refresh()

    def _selected_text(self) -> str:
        cells = {(cell.row(), cell.column()): cell.data() or "" for cell in self.selectedIndexes()}
        columns = sorted({column for _, column in cells})
        return "\n".join(
            "\t".join(cells.get((row, column), "") for column in columns)
            for row in self.chosen_rows()
        )


def row_error(number: int, problem: str) -> InputError:
    """The error for a problem in the row with this index."""
    return InputError(Text("Row {row}, {problem}", row=number + 1, problem=problem))


def rows_of(values: Iterable[Mapping[str, Any]]) -> list[Row]:
    """A new row for each dict."""
    return [Row(dict(each)) for each in values]


class _Delegate(QtWidgets.QStyledItemDelegate):
    """Hands over each keystroke at once, so that results follow the typing."""

    def __init__(self, grid: Grid) -> None:
        super().__init__(grid)
        self._grid = grid
        self._before: tuple[Row, dict[str, str]] | None = None
        self.closeEditor.connect(self._closed)

    def createEditor(self, parent: Any, option: Any, index: Any) -> Any:
        row, column = self._grid.rows[index.row()], self._grid.columns[index.column()]
        self._before = (row, dict(row.typed))
        if column.options is None:
            line = QtWidgets.QLineEdit(index.data() or "", parent)
            line.setFrame(False)
            line.textEdited.connect(lambda *_: line.setModified(True))  # its own undo clears that
            line.textEdited.connect(lambda *_: self.commitData.emit(line))
            return line
        box = QtWidgets.QComboBox(parent)
        box.addItems([tr(words) for words in column.options.values()])
        box.setCurrentText(index.data() or "")
        box.activated.connect(lambda *_: self.commitData.emit(box))
        return box

    def eventFilter(self, editor: Any, event: Any) -> bool:
        if event.type() == QtCore.QEvent.KeyPress and event.key() in _ENTER:
            # Qt would commit a moment later, when the grid has moved on and the editor has gone.
            self.commitData.emit(editor)
            self.closeEditor.emit(editor, QtWidgets.QAbstractItemDelegate.NoHint)
            self._grid.keyPressEvent(event)
            return True
        return bool(super().eventFilter(editor, event))

    def setEditorData(self, editor: Any, index: Any) -> None:
        """An open editor keeps what is being typed."""

    def setModelData(self, editor: Any, model: Any, index: Any) -> None:
        if isinstance(editor, QtWidgets.QComboBox):
            model.setData(index, editor.currentText())
        elif editor.isModified():
            self._grid.type_in(index.row(), index.column(), editor.text())
            self._grid.refresh()

    def _closed(self, editor: Any, hint: Any = None) -> None:
        if hint == QtWidgets.QAbstractItemDelegate.RevertModelCache and self._before:  # Escape
            row, typed = self._before
            row.typed = typed
            self._grid.edited.emit(-1, "")
            self._grid.refresh()
