"""The cells of an Excel workbook. Formulas are not worked out: their saved values are read."""

import io
import os
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, time, timedelta
from itertools import islice
from typing import Any

from stability_wb.common.errors import InputError, StabilityError, require_package
from stability_wb.common.text import Text
from stability_wb.tabular import cells
from stability_wb.tabular.cells import Figure, Row
from stability_wb.tabular.decoding import MAX_TEXT_BYTES, MEGABYTE, check_archive, read_bytes
from stability_wb.tabular.units import is_unit

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm")

_MAX_UNPACKED = 100 * MEGABYTE
_LAST_ROW = 1 << 20  # of Excel
_MERGE = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)""")


def read_workbook(path: str | os.PathLike[str], source: str) -> dict[str, tuple[Row, ...]]:
    """The rows of each worksheet that is not hidden and holds anything, by its name."""
    openpyxl = require_package("openpyxl")
    content = read_bytes(path, MAX_TEXT_BYTES)
    try:
        check_archive(zipfile.ZipFile(io.BytesIO(content)), _MAX_UNPACKED, path)
        with warnings.catch_warnings(action="ignore"):  # on styles and extensions
            values, formulas = (
                openpyxl.load_workbook(
                    io.BytesIO(content), read_only=True, data_only=saved, keep_links=False
                )
                for saved in (True, False)
            )
            found = {
                sheet.title: _with_merges(
                    _rows(sheet, formulas[sheet.title], source), sheet, source
                )
                for sheet in values.worksheets
                if sheet.sheet_state == "visible"
            }
    except StabilityError:
        raise
    except Exception as error:  # a damaged workbook raises nearly any kind
        raise InputError(
            Text(
                "{path} is not a whole Excel workbook, or has a password. Save it again as .xlsx, "
                "or as CSV.",
                path=source,
            )
        ) from error
    return {name: rows for name, rows in found.items() if rows}


def _rows(values: Any, formulas: Any, source: str) -> Iterator[Row]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs declare too few rows
    filled = seen = 0
    pairs = zip(values.iter_rows(), formulas.iter_rows(), strict=True)
    for line, (saved, written) in enumerate(islice(pairs, _LAST_ROW + 1), 1):
        filled, seen = filled + bool(saved), seen + len(saved)
        cells.check_size(line if line > _LAST_ROW else filled, seen, source)
        if row := cells.row_of(line, map(_cell, saved, written)):
            yield row


def _with_merges(rows: Iterator[Row], sheet: Any, source: str) -> tuple[Row, ...]:
    """A cell under a merged figure must not pass for an empty one. Merged words are headings."""
    by_line = {row.line: list(row.cells) for row in rows}
    width, marked = max(map(len, by_line.values()), default=0), 0
    with sheet._get_source() as stream:  # a read-only sheet does not list its merged cells
        ranges = _MERGE.findall(stream.read())
    boundaries = require_package("openpyxl").utils.range_boundaries
    for left, top, right, bottom in (boundaries(one.decode()) for one in ranges):
        first = "".join(by_line.get(top, [])[left - 1 : left])
        if not cells.is_number(first) or not _is_figure(first):
            continue
        end = min(right, width)
        marked += (bottom - top + 1) * (end - left + 1)
        cells.check_size(0, marked, source)
        for row in filter(None, map(by_line.get, range(top, bottom + 1))):
            row += [""] * (end - len(row))
            start = left if row is by_line[top] else left - 1
            row[start:end] = [cells.MERGED] * (end - start)
    return tuple(Row(line, tuple(row)) for line, row in by_line.items())


def _is_figure(cell: str) -> bool:
    """Whether a cell that starts with a number is no title, such as "12 m launch"."""
    letters = "".join(filter(str.isalpha, cell))
    return isinstance(cell, Figure) or not letters or is_unit(letters)


def _cell(saved: Any, written: Any) -> str:
    value = saved.value
    if value is None:
        # A formula that was never worked out must not pass for an empty cell.
        unworked = written.data_type == "f" and saved.data_type != "str"
        return cells.NO_SAVED_VALUE if unworked else ""
    if isinstance(value, date | time | timedelta):  # as Excel makes of 2-6-0
        return f"#DATE {value}"
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    # A format such as 0 "kg" is all that shows the unit.
    shown = re.findall(r'"([^"]*)"|((?:\\.)+)', saved.number_format.partition(";")[0])
    unit = "".join(quoted or escaped.replace("\\", "") for quoted, escaped in shown).strip()
    return Figure.of(value, unit if is_unit(unit) else "")
