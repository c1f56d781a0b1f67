"""A table before it is understood: a text, a worksheet, or a spreadsheet of a FreeCAD document."""

import csv
import hashlib
import io
import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from stability_wb.common.caching import lazy
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.tabular import cells
from stability_wb.tabular.cells import Figure, Row
from stability_wb.tabular.decoding import read_noted_text
from stability_wb.tabular.workbooks import WORKBOOK_SUFFIXES, read_workbook

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", *WORKBOOK_SUFFIXES)


@dataclass(frozen=True)
class Sheet:
    """`text` that is yet to be cut into cells, or else `rows`. Messages call it `name`."""

    name: str
    text: str = field(default="", repr=False)
    rows: tuple[Row, ...] = field(default=(), repr=False)
    delimiter: str = "\t"  # that at which `rows` were cut
    notes: tuple[str, ...] = ()

    def delimiters(self) -> tuple[str, ...]:
        """The delimiters worth trying, the likeliest first."""
        return (self.delimiter,) if self.rows else cells.delimiters(self.text)

    def split(self, delimiter: str) -> Iterator[Row]:
        """The rows that hold anything."""
        return iter(self.rows) if self.rows else cells.split_rows(self.text, delimiter, self.name)

    @lazy
    def fingerprint(self) -> str:
        """A digest of the name and the content."""
        rows = [(row.line, [(isinstance(c, Figure), c) for c in row.cells]) for row in self.rows]
        content = repr((self.name, self.text, rows))
        return hashlib.sha256(content.encode(errors="replace")).hexdigest()

    def as_csv(self) -> str:
        """A text that reads the same, with each row on its own line."""
        if not self.rows:
            return self.text or "\n"
        lines: list[list[str]] = [[] for _ in range(self.rows[-1].line)]
        for row in self.rows:
            lines[row.line - 1] = [cells.written(c, row.line, self.name) for c in row.cells]
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows(lines)
        return text.getvalue()


TableSource = Path | Sheet  # the type of an input that names a table


def as_sheet(table: str | Sheet, name: str = "") -> Sheet:
    """A pasted text as a sheet."""
    return table if isinstance(table, Sheet) else Sheet(name or Text("The pasted table"), table)


def read_sheet(
    path: str | os.PathLike[str] | Sheet,
    fits: Callable[[Sheet], bool],
    *,
    name: str = "",
    worksheet: str = "",
) -> Sheet:
    """The table in a file. Of several worksheets, that named, or else the only one that `fits`."""
    if isinstance(path, Sheet):
        return path
    name = name or str(path)
    if not is_workbook(path):
        text, notes = read_noted_text(path)
        return Sheet(name, text, notes=notes)
    book = read_workbook(path, name)
    if not book:
        raise InputError(Text("{path} is empty. Save or export it again.", path=name))
    if len(book) == 1 and worksheet in ("", *book):
        return Sheet(name, rows=next(iter(book.values())))
    sheets = {title: Sheet(f"{name} [{title}]", rows=rows) for title, rows in book.items()}
    if worksheet in sheets:
        return sheets[worksheet]
    fitting = [] if worksheet else [title for title in sheets if fits(sheets[title])]
    if len(fitting) > 1:
        raise InputError(
            Text(
                "{path} has such a table on each of the worksheets {names}. Hide all but one.",
                path=name,
                names=fitting,
            )
        )
    if not fitting:
        raise InputError(
            Text(
                "{path} lacks the table that is wanted. Check the headings on its worksheets, "
                "which are: {names}.",
                path=name,
                names=list(sheets),
            )
        )
    note = Text('{path}: only the worksheet "{title}" was read.', path=name, title=fitting[0])
    return replace(sheets[fitting[0]], notes=(note,))


def is_workbook(path: str | os.PathLike[str]) -> bool:
    """By its suffix."""
    return str(path).lower().removesuffix(".gz").endswith(WORKBOOK_SUFFIXES)


def short_name(table: str | os.PathLike[str] | Sheet) -> str:
    """The name of a sheet, or of a file without its folder."""
    return table.name if isinstance(table, Sheet) else Path(table).name
