"""Tables with a number at the head of each row and column, such as offsets and scatter tables."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice, pairwise

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.tabular import cells
from stability_wb.tabular.cells import Figure, Notation, Row, refusal
from stability_wb.tabular.sheets import Sheet, as_sheet
from stability_wb.tabular.units import is_unit, unit_factor

# "3.5", "z = 3.5 m", "WL 3.5 (m)", or the class "3-4"
_HEAD = re.compile(
    r"(?P<label>[^\d,;\t|<>]*?)(?P<low>[-−]?((?<![^\W\d])[.,])?\d[\d.,]*([eE][-+]?\d+)?)"
    r"(\s*[-–]\s*(?P<high>\d[\d.,]*))?\s*(?P<unit>[^\d]*)"
)
_NO_VALUE = ("", "nan", "inf", "n a", "na", "null", "none")


@dataclass(frozen=True)
class Grid:
    """`values` (rows, columns), NaN where a cell is empty, under the numbers that head them.

    A head that is a class, such as 3-4, stands for its middle. Totals are left out.
    """

    source: str
    title: str  # whatever stands above the header
    corner: str  # the cell of the header above the rows' heads
    row_heads: Floats
    column_heads: Floats
    column_labels: tuple[str, ...]  # as written
    values: Floats
    lines: tuple[int, ...]

    def refusal(self, index: int, problem: str) -> InputError:
        """An error that points at `values[index]`."""
        return refusal(self.source, self.lines[index], problem)


@dataclass(frozen=True)
class Layout:
    """Where a grid stands in its sheet. Totals, remarks and a row of units are left out."""

    delimiter: str
    title: str
    header: Row
    first: int  # the column of the rows' heads
    kept: tuple[int, ...]  # the columns of values
    body: tuple[Row, ...]


def find_grid(sheet: Sheet, other_head: Callable[[str], bool] = lambda cell: False) -> Layout:
    """The cells of a grid, unread. `other_head` tells further ways to head a row or a column."""
    delimiter, header, first = _find_header(sheet, lambda cell: _is_head(cell) or other_head(cell))
    rows = list(sheet.split(delimiter))
    title = " ".join(cell for row in rows if row.line < header.line for cell in row.cells if cell)
    kept = [i for i in range(first + 1, len(header.cells)) if not cells.is_total(header.cells[i])]
    body = [row for row in rows if row.line > header.line and _holds_figures(row, first)]
    if not body or not kept:
        raise refusal(sheet.name, header.line, Text("no rows follow the header. Add the figures."))
    cells.check_size(len(body), len(body) * len(kept), sheet.name)
    for row in body:
        cells.check_width(row, header, sheet.name)
    return Layout(delimiter, title, header, first, tuple(kept), tuple(body))


def has_grid(sheet: Sheet) -> bool:
    """Whether the sheet has a header of numbers, with rows under it."""
    try:
        find_grid(sheet)
    except InputError:
        return False
    return True


def parse_grid(text: str | Sheet, *, source: str = "") -> Grid:
    """Read a grid. Numbers are returned as written: the caller judges the units and the axes."""
    sheet = as_sheet(text, source)
    found = find_grid(sheet)
    header, first, kept, body = found.header, found.first, found.kept, found.body
    labels = tuple(header.cells[index] for index in kept)
    heads = (c for c in (*labels, *(row.cell(first) for row in body)) if not isinstance(c, Figure))
    figures = [head["low"] for cell in heads if (head := _HEAD.fullmatch(cell[:60]))]
    figures += [row.cell(index) for row in body for index in kept]
    notation = Notation.of(figures, found.delimiter, sheet.name)
    return Grid(
        sheet.name,
        found.title,
        header.cell(first),
        np.array([_head(row.cell(first), row.line, notation) for row in body]),
        np.array([_head(label, header.line, notation) for label in labels]),
        labels,
        np.array([[_value(row.cell(i), row.line, notation) for i in kept] for row in body]),
        tuple(row.line for row in body),
    )


def _find_header(sheet: Sheet, is_head: Callable[[str], bool]) -> tuple[str, Row, int]:
    """The delimiter, the header, and the column of the rows' heads."""
    source = sheet.name
    for delimiter in sheet.delimiters():
        rows = list(islice(sheet.split(delimiter), cells.HEADER_SEARCH_ROWS))
        for row, below in pairwise(rows):
            words = [i for i, cell in enumerate(row.cells) if not is_head(cell)]
            first = max((i for i in words if not cells.is_total(row.cells[i])), default=0)
            if len(row.cells) - first < 3:
                continue
            lost_head = _is_spoilt(row.cell(first)) and any(
                map(cells.is_number, below.cells[:first])
            )
            if lost_head or cells.is_number(row.cell(first)):
                problem = Text(
                    "the header must start with a word or an empty cell, followed by the number "
                    "that heads each column. Add that row."
                )
                raise refusal(source, row.line, problem)
            if is_head(below.cell(first)) or _starts_the_figures(below, first):
                return delimiter, row, first
    raise InputError(
        Text(
            "{source} has no header with a number at the head of each column. Add that row, and "
            "start every other row with its own number.",
            source=source,
        )
    )


def _starts_the_figures(row: Row, first: int) -> bool:
    """False for a second row of headings, which starts with a word.

    Figures whose own head is missing must not pass for that row.
    """
    head = row.cell(first)
    if is_unit(head):
        return True
    return _is_spoilt(head) and any(map(cells.is_number, row.cells[first + 1 :]))


def _is_spoilt(cell: str) -> bool:
    """Whether a cell that is no head is empty, an error or a mistyped number, and not a word."""
    return cells.plain_words(cell) in _NO_VALUE or bool(re.search(r"^#|\d", cell))


def _is_head(cell: str) -> bool:
    match = _HEAD.fullmatch(cell) if len(cell) <= 60 else None
    return match is not None and (not match["unit"] or is_unit(match["unit"]))


def _holds_figures(row: Row, first: int) -> bool:
    units = all(is_unit(cell) for cell in row.cells if cell)
    return not (units or cells.is_remark(row) or any(map(cells.is_total, row.cells[: first + 1])))


def _head(cell: str, line: int, notation: Notation) -> float:
    if isinstance(cell, Figure):
        return notation.read(cell, line)[0]
    match = _HEAD.fullmatch(cell[:60])
    if match is None or not _is_head(cell):
        raise cells.not_a_number(notation.source, line, cell)
    ends = [notation.read(end, line)[0] for end in (match["low"], match["high"]) if end]
    return sum(ends) / len(ends)


def _value(cell: str, line: int, notation: Notation) -> float:
    if cells.is_blank(cell):
        return np.nan
    value, unit = notation.read(cell, line)
    if unit_factor(unit, "%") is None:
        raise cells.not_a_number(notation.source, line, cell)
    return value
