"""Excel: a sheet for each chapter. Cells hold unrounded numbers, shown as they are printed."""

import io
import math
import re
from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter

from stability_wb.common.progress import checkpoint
from stability_wb.report.layout.graphics import ACCENT, INK, MUTED, RULE, TONES, ink_of
from stability_wb.report.layout.grid import Entry, GridRow, cell_value
from stability_wb.report.layout.outline import full_title
from stability_wb.report.model import Report
from stability_wb.report.writers.sheets import Prose, Worksheet, worksheets_of

_LONGEST_NAME = 31  # Excel's limit
_NARROWEST, _WIDEST, _WIDEST_FIRST, _PROSE = 11, 28, 48, 100  # characters
_LINE = 1.4  # the height of a line, in text sizes
_TALLEST_ROW = 409.0  # points: Excel's limit
_PAPER_CODES = {"Letter": 1, "A4": 9}


@dataclass(frozen=True)
class _Look:
    size: float = 10
    bold: bool = False
    ink: str = INK
    fill: str = ""
    align: str = "left"
    tabular: bool = False
    ruled: bool = False
    number_format: str = "General"


_PROSE_LOOKS = {
    "title": _Look(15, True, ACCENT),
    "heading": _Look(12, True, ACCENT),
    "strong": _Look(bold=True),
    "body": _Look(),
    "small": _Look(9, ink=MUTED),
    **{kind: _Look(10, kind != "note", ink, tint) for kind, (ink, tint) in TONES.items()},
}


def render(report: Report) -> bytes:
    """The content of the file."""
    book = Workbook()
    book.remove(book.active)
    book.properties.title, book.properties.creator = full_title(report), "Stability"
    styles: dict[_Look, Any] = {}
    for content in worksheets_of(report):
        checkpoint()
        sheet = book.create_sheet(_sheet_name(content.name))
        _SheetWriter(sheet, content, styles).write()
        sheet.sheet_view.showGridLines = False
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.page_setup.fitToHeight = 0
        sheet.page_setup.orientation = "landscape"
        sheet.page_setup.paperSize = _PAPER_CODES[report.paper]
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _sheet_name(name: str) -> str:
    allowed = re.sub(r"[\\/*?:\[\]\n]", " ", name).encode("utf-16-le")[: 2 * _LONGEST_NAME]
    return allowed.decode("utf-16-le", "ignore").strip("' ") or "1"


class _SheetWriter:
    def __init__(self, sheet: Any, content: Worksheet, styles: dict[_Look, Any]) -> None:
        self._sheet = sheet
        self._rows = content.rows
        self._styles = styles
        self._widths = _column_widths([row for row in content.rows if isinstance(row, GridRow)])

    def write(self) -> None:
        for index, width in enumerate(self._widths, 1):
            self._sheet.column_dimensions[get_column_letter(index)].width = width
        for number, row in enumerate(self._rows, 1):
            if isinstance(row, GridRow):
                self._row(number, [(entry, _look(entry, row)) for entry in row.entries])
            elif row.text:
                self._row(number, [(self._across(row), _PROSE_LOOKS[row.style])])

    def _across(self, prose: Prose) -> Entry:
        spans = range(1, len(self._widths) + 1)
        return Entry(prose.text, span=next(n for n in spans if sum(self._widths[:n]) >= _PROSE))

    def _row(self, number: int, cells: Sequence[tuple[Entry, _Look]]) -> None:
        column, height = 1, 0.0
        for entry, look in cells:
            cell = self._sheet.cell(number, column, cell_value(entry))
            if isinstance(cell.value, str):
                cell.data_type = "s"  # openpyxl takes "=…" for a formula and "#N/A" for an error
            self._style(cell, look)
            if cell.data_type == "s" and entry.text.startswith(("=", "+", "-", "@")):
                cell.quotePrefix = True  # so that it stays text when it is edited
            last = column + entry.span - 1
            if entry.span > 1:
                self._sheet.merge_cells(None, number, column, number, last)
            room = sum(self._widths[column - 1 : last]) * 10 / look.size
            lines = sum(math.ceil(len(line) / room) or 1 for line in entry.text.split("\n"))
            column, height = last + 1, max(height, lines * _LINE * look.size + 1)
        # Excel does not fit the height of a row to cells that are merged.
        self._sheet.row_dimensions[number].height = min(height, _TALLEST_ROW)

    def _style(self, cell: Any, look: _Look) -> None:
        # Setting a style piece by piece is many times slower than copying one that is known.
        if look in self._styles:
            cell._style = copy(self._styles[look])
            return
        cell.font = Font("Calibri", look.size, look.bold, color=look.ink[1:])
        indent = int(look.tabular and look.align == "left")  # off the number in the cell before
        cell.alignment = Alignment(look.align, "top", wrap_text=True, indent=indent)
        cell.number_format = look.number_format
        if look.fill:
            cell.fill = PatternFill("solid", look.fill[1:])
        if look.ruled:
            cell.border = Border(bottom=Side("thin", RULE[1:]))
        self._styles[look] = copy(cell._style)


def _look(entry: Entry, row: GridRow) -> _Look:
    return _Look(
        bold=row.is_bold(entry),
        ink=ink_of(entry.tone),
        fill=row.tint(entry),
        align=entry.align,
        tabular=True,
        ruled=row.kind != "head",
        number_format=_number_format(entry),
    )


def _number_format(entry: Entry) -> str:
    if entry.number:
        digits = f"0.{'0' * entry.number.decimals}".rstrip(".")
        return digits + "E+00" * entry.number.scientific
    return "General"


def _column_widths(rows: Sequence[GridRow]) -> list[int]:
    """In characters, for at least as many columns as a line of prose needs."""
    widths = [_NARROWEST] * max((sum(e.span for e in row.entries) for row in rows), default=1)
    for row in rows:
        column = 0
        for entry in row.entries:
            words = entry.text.split() if row.kind == "head" else [entry.text]
            needed = max(map(len, words), default=0) + 4
            if entry.span == 1:
                widest = needed if entry.number else _WIDEST if column else _WIDEST_FIRST
                widths[column] = max(widths[column], min(needed, widest))
            column += entry.span
    return widths + [_NARROWEST] * max(math.ceil((_PROSE - sum(widths)) / _NARROWEST), 0)
