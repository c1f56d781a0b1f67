"""The one reader of tables with named columns, from any kind of sheet."""

import math
import os
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.tabular import cells
from stability_wb.tabular.cells import Notation, Row, plain_words, refusal
from stability_wb.tabular.sheets import Sheet, as_sheet, read_sheet
from stability_wb.tabular.units import is_unit, unit_factor

_DERIVED = re.compile(r"mom|%|unit|t[ .·-]?m\b")  # headings of what follows from other columns
_MOST_ROUNDED = 1.02  # by which a total may exceed the sum of its rounded rows
_TOTAL_TOLERANCE = 0.002  # a total is often the sum of figures that were then rounded
_FRAME = re.compile(r"# ?[-+−–]?\d")
_TOTAL_WORD = re.compile(r"\b(sub)?(totals?|totales|sum|suma)\b")
_NAMES_OF_SUMS = re.compile(
    r"(displacement|deadweight|light ?(ship|weight)|desplazamiento|peso muerto|.*en rosca)"
)
# Words after a unit that only restate the ship frame. Any others may move the origin.
_OWN_FRAME = re.compile(
    r"\s*\b(from|fwd of|forward of|above|abv|desde|sobre)( the| la)? "
    r"(ap|bl|cl|base|baseline|keel|centreline|centerline|ppp|lb|línea base|crujía)\b",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Column:
    """A column that the caller wants. Its header is `key` or one of `names`, in any case.

    Numbers are converted to `unit`. With a `default` the column, or a cell, may be left out.
    A `summed` column tells a row of totals from an item. One of `x` may hold frames, as "#42+0.3".
    """

    key: str
    names: tuple[str, ...] = ()
    unit: str = ""
    text: bool = False
    default: float | str | None = None
    summed: bool = False
    x: bool = False


Locate = Callable[[str], float]  # the x in metres of a frame, as it is typed


@dataclass(frozen=True)
class Table:
    """Rows as `{key: value}`, with their lines in `source`, and notes on what was left out."""

    source: str
    rows: tuple[Mapping[str, Any], ...]
    lines: tuple[int, ...]
    given: frozenset[str]  # the keys of the columns that the table has
    units: Mapping[str, str]  # as written, by key, where the header has one
    indices: Mapping[str, int]  # of the cells in a row, by key
    headings: tuple[str, ...]  # of all columns, used or not
    title: str
    notes: tuple[str, ...]
    dropped: tuple[str, ...] = ()  # those of the notes that tell of figures which may count

    def numbers(self, key: str) -> Floats:
        """One numeric column, shape (rows,)."""
        return np.array([row[key] for row in self.rows], dtype=np.float64)

    def refusal(self, index: int, problem: str) -> InputError:
        """An error that points at `rows[index]`."""
        return refusal(self.source, self.lines[index], problem)


@dataclass(frozen=True)
class _Place:
    """Where a column stands in the text, and its unit as written."""

    column: Column
    index: int
    unit: str = ""
    locate: Locate | None = None


def read_table(
    path: str | os.PathLike[str] | Sheet,
    columns: Sequence[Column],
    *,
    headerless: bool = False,
    name: str = "",
    locate: Locate | None = None,
) -> Table:
    """`parse_table` on a file, which messages call `name`."""

    def fits(sheet: Sheet) -> bool:
        return has_columns(sheet, columns) or (headerless and bool(_bare_layout(sheet, columns)[2]))

    return parse_table(
        read_sheet(path, fits, name=name), columns, headerless=headerless, locate=locate
    )


def parse_table(
    text: str | Sheet,
    columns: Sequence[Column],
    *,
    source: str = "",
    headerless: bool = False,
    locate: Locate | None = None,
) -> Table:
    """Read a table. With `headerless`, bare rows that hold every column in order will also do."""
    sheet = as_sheet(text, source)
    source = sheet.name
    delimiter, header, places = _find_header(sheet, columns)
    missing = _missing(columns, places)
    if missing and headerless and not places:
        delimiter, header, places = _bare_layout(sheet, columns)
    if _missing(columns, places):
        raise _no_header(source, header, missing, bool(places))
    rows = list(sheet.split(delimiter))
    title = " ".join(cell for row in rows if row.line < header.line for cell in row.cells)
    body = [row for row in rows if row.line > header.line and row.cells != header.cells]
    remarks = _remarks_with_figures(source, body, places)
    body = [row for row in body if not cells.is_remark(row)]
    if body and _is_row_of_units(body[0], places):
        units = body.pop(0)
        places = [replace(place, unit=place.unit or units.cell(place.index)) for place in places]
    _check_header(source, header, places)
    places = [replace(place, locate=locate) if place.column.x else place for place in places]
    records, lines, notes, unmatched = _read_rows(source, header, places, body, delimiter)
    if not records:
        raise refusal(source, header.line, Text("no rows follow the header. Add the figures."))
    defaults = {column.key: column.default for column in columns}
    unused = _unused_columns(source, header, places)
    read = set(lines)
    rows = [row for row in body if row.line in read]
    return Table(
        source,
        tuple(defaults | record for record in records),
        tuple(lines),
        frozenset(place.column.key for place in places),
        {place.column.key: place.unit for place in places if place.unit},
        {place.column.key: place.index for place in places},
        header.cells,
        title,
        (*sheet.notes, *unused, *remarks, *notes, *unmatched),
        (*(unused if _hides_figures(header, places, rows) else ()), *remarks, *unmatched),
    )


def has_columns(sheet: Sheet, columns: Sequence[Column]) -> bool:
    """Whether the sheet has a header that names every column without a default."""
    return not _missing(columns, _find_header(sheet, columns)[2])


def _missing(columns: Sequence[Column], places: list[_Place]) -> list[Column]:
    found = [place.column for place in places]
    return [column for column in columns if column.default is None and column not in found]


def _find_header(sheet: Sheet, columns: Sequence[Column]) -> tuple[str, Row, list[_Place]]:
    """The delimiter and the row under which most columns are named."""
    by_name = {
        plain_words(name).replace(" ", ""): column
        for column in columns
        for name in (column.key, *column.names)
    }
    best: tuple[str, Row, list[_Place]] = (",", Row(1, ()), [])
    most = 0
    for delimiter in sheet.delimiters() or (",",):
        if delimiter == " " and most > 1:
            break
        for row in islice(sheet.split(delimiter), cells.HEADER_SEARCH_ROWS):
            named = (_place(cell, index, by_name) for index, cell in enumerate(row.cells[:200]))
            places = [place for place in named if place]
            count = len({place.column.key for place in places})
            if count > most:
                best, most = (delimiter, row, places), count
    return best


def _place(cell: str, index: int, by_name: Mapping[str, Column]) -> _Place | None:
    cell = _OWN_FRAME.sub("", cell[:200].replace("_", " "))
    splits = [(cell, "")]
    if bracketed := re.fullmatch(r"(.*?)\s*[(\[](.*)[)\]]\W*", cell):
        splits.insert(0, (bracketed[1], bracketed[2]))
    for gap in re.finditer(r" (in|en) |[\s_,/]+|(?=[°º%])", cell):
        if is_unit(cell[gap.end() :]):
            splits.append((cell[: gap.start()], cell[gap.end() :]))
    for name, unit in splits:
        if column := by_name.get(plain_words(name).replace(" ", "")):
            return _Place(column, index, unit)
    return None


def _bare_layout(sheet: Sheet, columns: Sequence[Column]) -> tuple[str, Row, list[_Place]]:
    places = [_Place(column, index) for index, column in enumerate(columns)]
    for delimiter in sheet.delimiters():
        first = next(sheet.split(delimiter), Row(1, ()))
        if len(first.cells) == len(columns) and all(
            place.column.text or cells.is_number(first.cells[place.index]) for place in places
        ):
            return delimiter, Row(0, tuple(column.key for column in columns)), places
    return ",", Row(1, ()), []


def _no_header(source: str, header: Row, missing: list[Column], partly: bool) -> InputError:
    if partly:
        problem = Text(
            "the header has no column {key}. Head one column with one of: {names}.",
            key=missing[0].key,
            names=tuple(dict.fromkeys((missing[0].key, *missing[0].names))),
        )
        return refusal(source, header.line, problem)
    return InputError(
        Text(
            "{source} has no header. Put a row above the figures that names the columns: {keys}.",
            source=source,
            keys=[column.key for column in missing],
        )
    )


def _is_row_of_units(row: Row, places: list[_Place]) -> bool:
    written = [row.cell(place.index) for place in places if not place.column.text]
    return not any(map(cells.is_number, written)) and any(map(is_unit, written))


def _check_header(source: str, header: Row, places: list[_Place]) -> None:
    seen: dict[str, _Place] = {}
    for place in places:
        earlier = seen.setdefault(place.column.key, place)
        if earlier is not place and not place.column.text:
            problem = Text(
                'both "{first}" and "{second}" could be the column {key}. Rename or delete one.',
                first=header.cell(earlier.index),
                second=header.cell(place.index),
                key=place.column.key,
            )
            raise refusal(source, header.line, problem)
        if not place.column.text:
            _factor(source, header.line, place.unit, place.column)


def _factor(source: str, line: int, written: str, column: Column) -> float:
    factor = unit_factor(written, column.unit)
    if factor is None:
        problem = Text(
            '"{written}" is not a known unit for {key}. Give the column in {unit}.',
            written=written[:40],
            key=column.key,
            unit=column.unit or Text("plain numbers"),
        )
        raise refusal(source, line, problem)
    return factor


def _read_rows(
    source: str, header: Row, places: list[_Place], body: list[Row], delimiter: str
) -> tuple[list[dict[str, Any]], list[int], list[str], list[str]]:
    numeric = [place for place in places if not place.column.text]
    notation = Notation.of((row.cell(p.index) for row in body for p in numeric), delimiter, source)
    summed = next((place for place in numeric if place.column.summed), None)
    records: list[dict[str, Any]] = []
    lines: list[int] = []
    notes: list[str] = []
    unmatched: list[str] = []
    for row in body:
        if _is_total(row, summed, records, notation, last=row is body[-1]):
            notes.append(
                Text("{source}, row {line} is a total: left out.", source=source, line=row.line)
            )
            if summed and cells.is_number(row.cell(summed.index)):
                rest = sum(record[summed.column.key] for record in records)
                if (
                    row is body[-1]
                    and float(_read_cell(row, summed, notation)) > rest * _MOST_ROUNDED
                ):
                    unmatched.append(
                        Text(
                            "{source}, row {line}: the total is more than the rows add up to. "
                            "Check that no row is missing.",
                            source=source,
                            line=row.line,
                        )
                    )
            continue
        cells.check_width(row, header, source)
        record: dict[str, Any] = {}
        for place in places:
            if record.get(place.column.key, "") == "" or cells.is_number(record[place.column.key]):
                record[place.column.key] = _read_cell(row, place, notation)
        records.append(record)
        lines.append(row.line)
    return records, lines, notes, unmatched


def _read_cell(row: Row, place: _Place, notation: Notation) -> float | str:
    cell, column = row.cell(place.index), place.column
    if cells.is_blank(cell) or (column.text and cell == cells.MERGED):
        if column.default is None:
            problem = Text("{key} is empty. Fill it in, or delete the row.", key=column.key)
            raise refusal(notation.source, row.line, problem)
        return column.default
    if column.text:
        return cell
    if place.locate and _FRAME.match(cell):
        try:
            return place.locate(cell)
        except InputError as error:
            raise refusal(notation.source, row.line, error.message) from None
    value, unit = notation.read(cell, row.line)
    return value * _factor(notation.source, row.line, unit or place.unit, column)


def _is_total(
    row: Row, summed: _Place | None, above: list[dict[str, Any]], notation: Notation, *, last: bool
) -> bool:
    """A row called "Total" is one. A row that only might be is judged by its sum."""
    words = [cell for cell in row.cells if cell and not cells.is_number(cell)]
    if words and cells.is_total(words[0]):
        return True
    label = plain_words(words[0]) if words else ""
    called_total = _TOTAL_WORD.search(label) is not None
    if summed is None or not cells.is_number(row.cell(summed.index)):
        return called_total
    unnamed = last and not row.cells[0] and not label
    if not (called_total or unnamed or _NAMES_OF_SUMS.fullmatch(label)):
        return False
    value = float(_read_cell(row, summed, notation))
    sums = np.cumsum([record[summed.column.key] for record in reversed(above)])
    if any(math.isclose(value, total, rel_tol=_TOTAL_TOLERANCE) for total in sums[1:]):
        return True
    if called_total and above:
        problem = Text(
            '"{name}" reads like a total, but is not the sum of the rows above it. '
            "Delete the row if it is a total, or rename it if it is an item.",
            name=words[0],
        )
        raise refusal(notation.source, row.line, problem)
    return False


def _remarks_with_figures(source: str, body: list[Row], places: list[_Place]) -> list[str]:
    """An item such as "# 3 winch" is not dropped without a word."""
    numeric = [place.index for place in places if not place.column.text]
    lines = [
        str(row.line)
        for row in filter(cells.is_remark, body)
        if any(cells.is_number(row.cell(index)) for index in numeric)
    ]
    note = Text("{source}: these rows were taken for comments: {rows}.", source=source, rows=lines)
    return [note] if lines else []


def _hides_figures(header: Row, places: list[_Place], rows: list[Row]) -> bool:
    """Whether a column that is not used holds figures, other than moments and row numbers."""
    used = {place.index for place in places}
    for index, heading in enumerate(header.cells):
        figures = [row.cell(index) for row in rows if cells.is_number(row.cell(index))]
        counts = figures == [str(number) for number in range(1, len(figures) + 1)]
        if index not in used and not counts and not _DERIVED.search(heading.casefold()):
            return True
    return False


def _unused_columns(source: str, header: Row, places: list[_Place]) -> list[str]:
    used = {place.index for place in places}
    unused = [cell for index, cell in enumerate(header.cells) if cell and index not in used]
    note = Text("{source}: these columns were not used: {names}.", source=source, names=unused)
    return [note] if unused else []
