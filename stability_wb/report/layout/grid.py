"""Tables and lists of facts as rows of printed entries, which every format then sets."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby, zip_longest
from typing import Literal

from stability_wb.common.exhibits import Cell, Column, Fact, Facts, Number, Row, Table, Verdict
from stability_wb.common.text import LEFT_TO_RIGHT, Text, format_number
from stability_wb.report.layout.graphics import HEAD_TINT, TINT, TONES
from stability_wb.report.layout.lettering import printable, unit_label
from stability_wb.report.model import Cover, Notice

Align = Literal["left", "center", "right"]
RowKind = Literal["head", "units", "body", "group", "subtotal", "total"]

UNKNOWN = "–"

_OPEN = ("fail", "missing-input")
_ROW_TINTS = {"head": HEAD_TINT, "units": HEAD_TINT, "group": TINT, "total": TINT}
_SIGNS = {"pass": "✓", "fail": "✗", "missing-input": "?", "not-applicable": ""}
_SIGNS |= {"provisional": "!", "warning": "!"}
_STATUS_WORDS = {
    "pass": Text("Pass"),
    "provisional": Text("Provisional"),
    "fail": Text("FAIL"),
    "missing-input": Text("Missing input"),
    "not-applicable": Text("Not applicable"),
}


@dataclass(frozen=True, slots=True)
class Entry:
    """A cell as printed, over `span` columns. `tone` is a key of `TONES`, or "muted"."""

    text: str
    align: Align = "left"
    span: int = 1
    tone: str = ""
    number: Number | None = None


@dataclass(frozen=True, slots=True)
class GridRow:
    """Entries whose spans add up to the width of the grid."""

    kind: RowKind
    entries: Sequence[Entry]

    def is_bold(self, entry: Entry) -> bool:
        """Heads and totals are, and a verdict that is open, so that it shows without colour."""
        return self.kind not in ("body", "units") or entry.tone in _OPEN

    def tint(self, entry: Entry) -> str:
        """The background of `entry`, or "" for none."""
        return TONES[entry.tone][1] if entry.tone in _OPEN else _ROW_TINTS.get(self.kind, "")


@dataclass(frozen=True)
class Grid:
    """`head` is repeated on every page. A list of facts has none."""

    columns: int
    head: Sequence[GridRow]
    body: Sequence[GridRow]
    form: bool = False

    @property
    def rows(self) -> list[GridRow]:
        """The head, then the body."""
        return [*self.head, *self.body]


def grid_of(exhibit: Table | Facts, language: str) -> Grid:
    """Translate, round and align every cell."""
    if isinstance(exhibit, Facts):
        return _facts_grid(exhibit.facts, language)
    aligns = [_alignment(exhibit.rows, index) for index in range(len(exhibit.columns))]
    body = [_table_row(row, exhibit.columns, aligns, language) for row in exhibit.rows]
    return Grid(len(aligns), _head(exhibit.columns, aligns, language), body, exhibit.form)


def table_grid(exhibit: Table | Facts, language: str = "en") -> list[list[float | str | None]]:
    """Rows for a spreadsheet, head first: unrounded numbers, words, and None in empty cells."""
    return [
        [
            value
            for entry in row.entries
            for value in [cell_value(entry), *[None] * (entry.span - 1)]
        ]
        for row in grid_of(exhibit, language).rows
    ]


def cell_value(entry: Entry) -> float | str | None:
    """What a spreadsheet holds for `entry`."""
    if entry.number:
        return entry.number.value
    bare = entry.text.strip(LEFT_TO_RIGHT)  # a name alone in its cell can reorder nothing
    if entry.text == f"{LEFT_TO_RIGHT}{bare}{LEFT_TO_RIGHT}" and LEFT_TO_RIGHT not in bare:
        return bare
    return None if entry.text in ("", UNKNOWN) else entry.text


def signature_table(cover: Cover) -> Table:
    """The signature block, as a form."""
    headings = ("", Text("Name"), Text("Date"), Text("Signature"))
    rows = [Row([line.role, line.name, line.date, ""]) for line in cover.signatures]
    return Table("", [Column(heading) for heading in headings], rows, form=True)


def notice_text(notice: Notice, language: str) -> str:
    """The words of a notice after a sign, which tells its kind in black and white."""
    return f"{_SIGNS.get(notice.kind, '')} {printable(notice.text, language)}".lstrip()


def _entry(cell: Cell, column: Column | Fact, align: Align, language: str) -> Entry:
    if isinstance(cell, str):
        return Entry(printable(cell, language), align)
    if isinstance(cell, bool):
        return Entry(printable(Text("Yes") if cell else Text("No"), language), align)
    if isinstance(cell, Verdict):
        words = (_SIGNS[cell.status], _STATUS_WORDS[cell.status], cell.remark)
        text = " ".join(printable(word, language) for word in words if word)
        return Entry(text, align, tone=cell.status)
    if isinstance(cell, int):
        cell = Number(cell, 0)
    elif not isinstance(cell, Number):
        cell = Number(cell, column.decimals, isinstance(column, Column) and column.scientific)
    return _number_entry(cell, align, language)


def _number_entry(number: Number, align: Align, language: str) -> Entry:
    value = number.value
    if value is None or math.isnan(value):
        return Entry(UNKNOWN, align)
    if math.isinf(value):
        return Entry("∞" if value > 0 else "-∞", align)
    spec = f".{min(max(number.decimals, 0), 15)}{'e' if number.scientific else 'f'}"
    if value <= 0 and float(format(value, spec)) == 0:
        value, number = 0.0, replace(number, value=0.0)  # a spreadsheet would show the sign too
    return Entry(format_number(value, spec, language), align, number=number)


def _alignment(rows: Sequence[Row], index: int) -> Align:
    cells = [row.cells[index] for row in rows if index < len(row.cells) and row.kind != "group"]
    numbers = any(isinstance(cell, float | Number) or type(cell) is int for cell in cells)
    return "right" if numbers or (cells and all(cell is None for cell in cells)) else "left"


def _table_row(
    row: Row, columns: Sequence[Column], aligns: Sequence[Align], language: str
) -> GridRow:
    entries = [
        _entry(cell, column, align, language)  # type: ignore[arg-type]
        for cell, column, align in zip_longest(row.cells, columns, aligns, fillvalue="")
    ]
    if row.kind == "group":
        words = " ".join(entry.text for entry in entries if entry.text)
        entries = [Entry(words, span=len(columns))]
    return GridRow(row.kind, entries)


def _head(columns: Sequence[Column], aligns: Sequence[Align], language: str) -> list[GridRow]:
    groups = [
        Entry(group, "center", len(list(members)))
        for group, members in groupby(printable(column.group, language) for column in columns)
    ]
    pairs = list(zip(columns, aligns, strict=True))
    rows = [
        GridRow("head", groups),
        GridRow("head", [Entry(printable(c.heading, language), align) for c, align in pairs]),
        GridRow("units", [Entry(unit_label(c.unit, language), align) for c, align in pairs]),
    ]
    return [row for row in rows if any(entry.text for entry in row.entries)]


def _facts_grid(facts: Sequence[Fact], language: str) -> Grid:
    """Label, symbol, value, unit and note. Words take the room of the unit as well."""
    symbols, notes = any(fact.symbol for fact in facts), any(fact.note for fact in facts)
    rows = []
    for fact in facts:
        entries = [Entry(printable(fact.label, language))]
        if symbols:
            entries.append(Entry(printable(fact.symbol, language), tone="muted"))
        value = _entry(fact.value, fact, "right", language)
        if isinstance(fact.value, str | bool | Verdict) and not fact.unit:
            entries.append(replace(value, align="left", span=2 + (notes and not fact.note)))
        else:
            entries += [value, Entry(unit_label(fact.unit, language))]
        if sum(entry.span for entry in entries) < 3 + symbols + notes:
            entries.append(Entry(printable(fact.note, language), tone="muted"))
        rows.append(GridRow("body", entries))
    return Grid(3 + symbols + notes, [], rows)
