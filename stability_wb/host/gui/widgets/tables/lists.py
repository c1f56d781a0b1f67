"""Editors of lists: a grid with buttons to add, remove and paste rows."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import replace
from typing import Any

from stability_wb.common.errors import InputError
from stability_wb.common.qt import QtWidgets
from stability_wb.common.text import Text
from stability_wb.host.gui.widgets.editors import Editor
from stability_wb.host.gui.widgets.notation import ALONG, Notation
from stability_wb.host.gui.widgets.parts import Banner, button, stack
from stability_wb.host.gui.widgets.tables import pasting
from stability_wb.host.gui.widgets.tables.grid import Column, Grid, Row, rows_of
from stability_wb.tabular import cells

_LEAST_ROWS_SHOWN = 6


class Table(Editor):
    """Its value is a list of `Row`, each with its source and the values that it now has."""

    grows = True  # rows can be added

    def __init__(self, columns: Sequence[Column], notation: Notation) -> None:
        super().__init__()
        self.grid, self.notice = Grid(columns, notation), Banner("pasted")
        self.grid.edited.connect(self._cell_edited)
        self.grid.paste_wanted.connect(lambda: self.paste(at_cursor=True))
        self.grid.setMinimumHeight(_LEAST_ROWS_SHOWN * (self.fontMetrics().height() + 8))
        if all(column.kind is float for column in columns):
            self.grid.horizontalHeader().setSectionResizeMode(QtWidgets.QHeaderView.Stretch)
        self.buttons = stack(*self._buttons(), None, across=True)
        self._hold(self.buttons, self.grid, self.notice)
        Table.set_value(self, ())

    def value(self) -> Any:
        return [Row(values, row.source) for row, values in self.entered()]

    def set_value(self, value: Any) -> None:
        self.grid.rows = list(value or ())
        self._keep_spare_row()
        self.grid.refresh()
        self.grid.fit_columns()
        self.grid.start_steps()

    def content(self) -> Any:
        rows = (row for row in self.grid.rows if not self.grid.is_blank(row))
        return [(row.source, self.grid.texts(row)) for row in rows]

    def entered(self) -> list[tuple[Row, dict[str, Any]]]:
        """Each row that is not blank, with its values."""
        rows = enumerate(self.grid.rows)
        return [(row, self._read(number)) for number, row in rows if not self.grid.is_blank(row)]

    def add(self) -> None:
        """Start typing in the empty row at the end."""
        self.grid.setCurrentCell(len(self.grid.rows) - 1, 0)
        self.grid.setFocus()
        self.grid.editItem(self.grid.currentItem())

    def append(self, rows: Sequence[Row]) -> None:
        """Put rows at the end, in place of any blank ones there."""
        self._leave_cell()
        while self.grid.rows and self.grid.is_blank(self.grid.rows[-1]):
            self.grid.rows.pop()
        self.grid.rows += rows
        last = len(self.grid.rows) - 1
        self._rows_changed()
        self.grid.setCurrentCell(last, 0)

    def duplicate(self) -> None:
        """Add copies of the selected rows."""
        chosen = [self.grid.rows[number] for number in self.grid.chosen_rows()]
        self.append(
            [replace(r, source=None, values=copy(r.values), typed=copy(r.typed)) for r in chosen]
        )

    def remove(self) -> None:
        """Take out the selected rows."""
        chosen = self.grid.chosen_rows()
        self._leave_cell()
        self.grid.rows = [row for number, row in enumerate(self.grid.rows) if number not in chosen]
        self._rows_changed()

    def paste(self, at_cursor: bool = False) -> None:
        """Add the rows of the clipboard. Without a header they may overwrite cells instead."""
        text = QtWidgets.QApplication.clipboard().text()
        try:
            rows = pasting.split(text)
            headed = self.grows and pasting.has_header(rows)
            listing = any(column.kind is list for column in self.grid.columns)
            if headed and listing:  # no header can name such a column
                notes = [Text("The header was left out."), *self._paste_cells(rows[1:], False)]
            elif headed:
                values, notes = self._by_header(text)
                self.append(rows_of(values))
                if self.grid.notation.shown.get("m", ("m",))[0] != "m":
                    notes.append(Text("Columns that name no unit were read as metres and tonnes."))
            else:
                notes = self._paste_cells(rows, at_cursor and self.grid.currentRow() >= 0)
        except InputError as error:
            self.notice.say(error.message)
        else:
            self.notice.say(*notes, tone="note")
            self.grid.fit_columns()

    def _paste_cells(self, rows: Sequence[cells.Row], at_cursor: bool) -> list[str]:
        grid = self.grid
        items = [row for row in rows if not cells.is_total(row.cell(0))] or rows
        left = min((cell.column() for cell in grid.selectedIndexes()), default=0) * at_cursor
        table = pasting.by_position(items, grid.columns[left:], grid.notation)
        filled = [number for number, row in enumerate(grid.rows, 1) if not grid.is_blank(row)]
        top = min(grid.chosen_rows(), default=0) if at_cursor else max(filled, default=0)
        lacking = top + len(table) - len(grid.rows)
        if lacking > 0 and not self.grows:
            raise InputError(Text("The pasted rows do not fit. Copy fewer, or paste higher up."))
        grid.rows += [Row() for _ in range(lacking)]
        for number, texts in enumerate(table, top):
            for index, text in enumerate(texts, left):
                grid.type_in(number, index, text)
        self._rows_changed()
        return [Text("A row of totals was left out.")] * (len(items) < len(rows))

    def _by_header(self, text: str) -> tuple[list[dict[str, Any]], list[str]]:
        return pasting.by_header(text, self.grid.columns, self.grid.notation)

    def _read(self, number: int) -> dict[str, Any]:
        return self.grid.read(number)

    def _buttons(self) -> list[Any]:
        tip = Text("Add the rows that were copied from a spreadsheet, with or without a header")
        return [
            button("add", Text("Add"), self.add, Text("Add a row")),
            button("remove", Text("Remove"), self.remove, Text("Remove the selected rows")),
            button("paste", Text("Paste"), self.paste, tip),
        ]

    def _cell_edited(self, number: int, key: str) -> None:
        self._keep_spare_row()
        self._edited()

    def _keep_spare_row(self) -> None:
        if self.grows and not (self.grid.rows and self.grid.is_blank(self.grid.rows[-1])):
            self.grid.rows.append(Row())

    def _leave_cell(self) -> None:
        """Close any open editor, before its row goes or moves."""
        self.grid.setCurrentCell(-1, -1)

    def _rows_changed(self) -> None:
        self._keep_spare_row()
        self.grid.refresh()
        self._edited()


class Columns(Table):
    """Lists of numbers that go together. Its value is a dict of them, by the columns' keys.

    A range that is typed into a cell fills its column from there down.
    """

    def __init__(self, columns: Sequence[Column], notation: Notation) -> None:
        super().__init__(columns, notation)
        self.grid.currentCellChanged.connect(self._spread_ranges)
        self.grid.itemDelegate().closeEditor.connect(self._spread_ranges)

    def _spread_ranges(self, *_: Any) -> None:
        grid = self.grid
        for top, row in enumerate(grid.rows):
            for column in (each for each in grid.columns if ":" in row.typed.get(each.key, "")):
                try:
                    values = grid.notation.read_all(row.typed[column.key], column.unit)
                except InputError as error:
                    self.notice.say(error.message)
                    continue
                grid.rows += [Row() for _ in range(top + len(values) - len(grid.rows))]
                for below, value in zip(grid.rows[top:], values, strict=False):
                    below.typed[column.key] = grid.notation.show(value, column.unit)
                self.notice.say()
                self._rows_changed()

    def value(self) -> Any:
        rows = [values for _, values in self.entered()]
        return {column.key: [row[column.key] for row in rows] for column in self.grid.columns}

    def set_value(self, value: Mapping[str, Any]) -> None:
        rows: list[dict[str, float]] = [
            {} for _ in range(max(len(v or ()) for v in value.values()))
        ]
        for key, numbers in value.items():
            for row, number in zip(rows, numbers or (), strict=False):
                row[key] = number
        super().set_value(rows_of(rows))


class Points(Table):
    """A list of points."""

    def __init__(self, notation: Notation) -> None:
        units = {"x": ALONG, "y": "m", "z": "m"}
        super().__init__([Column(at, at, units[at], needed=True) for at in units], notation)

    def value(self) -> Any:
        return [[values[axis] for axis in "xyz"] for _, values in self.entered()]

    def set_value(self, value: Any) -> None:
        super().set_value(point_rows(value or ()))


def point_rows(points: Sequence[Sequence[float]]) -> list[Row]:
    """Rows for a table of `Points`."""
    return rows_of(dict(zip("xyz", point, strict=True)) for point in points)
