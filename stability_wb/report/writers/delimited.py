"""CSV: the whole report in one file, table under table, with numbers rounded as they are printed.

Where the decimal mark is a comma, semicolons part the cells, as spreadsheets there expect.
"""

import csv
import io
import re

from stability_wb.common.text import format_number
from stability_wb.report.layout.grid import Entry, GridRow, cell_value
from stability_wb.report.model import Report
from stability_wb.report.writers.sheets import Prose, worksheets_of

_FORMULA = re.compile(r"\s*[=+\-@]")
_SIGNED_NUMBER = re.compile(r"[+\-][\d.,]+ ?[°%]?")


def render(report: Report) -> bytes:
    """The content of the file, with the byte order mark by which Excel knows UTF-8."""
    rows = [_cells(row) for sheet in worksheets_of(report) for row in sheet.rows]
    width = max(map(len, rows))
    text = io.StringIO()
    delimiter = ";" if "," in format_number(0.5, "g", report.language) else ","
    csv.writer(text, delimiter=delimiter).writerows(row + [""] * (width - len(row)) for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _cells(row: Prose | GridRow) -> list[str]:
    entries = [Entry(row.text)] if isinstance(row, Prose) else row.entries
    return [text for entry in entries for text in [_cell(entry), *[""] * (entry.span - 1)]]


def _cell(entry: Entry) -> str:
    value = cell_value(entry)
    if not isinstance(value, str):
        return "" if value is None else entry.text
    # CSV has no types: only an apostrophe keeps a spreadsheet from evaluating such words.
    return f"'{value}" if _FORMULA.match(value) and not _SIGNED_NUMBER.fullmatch(value) else value
