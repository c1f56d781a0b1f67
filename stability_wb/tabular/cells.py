"""Delimited text cut into cells, and cells read as numbers in either convention."""

import csv
import io
import math
import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Self

from stability_wb.common.errors import InputError
from stability_wb.common.text import Text

MAX_ROWS = 200_000
MAX_CELLS = 2_000_000
HEADER_SEARCH_ROWS = 60
NO_SAVED_VALUE = "#FORMULA"  # stands for a formula whose result the workbook does not hold
MERGED = "#MERGED"  # stands for a cell that a figure beside or above it was merged over

_GREATEST = 1e15  # no figure comes near it, and products of such numbers stay finite
_LONGEST_NUMBER = 200  # characters, with any words after it
_DELIMITERS = ("\t", ";", ",", "|", " ")
_BLANKS = frozenset(("", "-", "--", "–", "—"))
_NUMBER = re.compile(r"([+-]?)\s?([.,]?\d(?:[\d.,]|[ '’](?=\d{3}))*)([eE][+-]?\d+)?\s*(\D.*)?")
_UNIT_OR_NOTHING = re.compile(r"([(\[]?[\w°%][^-+]*(-\w+)?)?")
_IN_BRACKETS = re.compile(r"\(\s*([.,]?\d[^()]*?)\s*\)([^()\d-]*)")  # negative, as in accounts
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,'’ ])\d{3}(\1\d{3})*")
_TOTAL = re.compile(r"(grand |sub ?)?(totals?|totales|sum|suma|sumas)( general)?")


class Figure(str):
    """A cell that a spreadsheet holds as a number, so that its decimal mark is not in doubt."""

    @classmethod
    def of(cls, value: float, unit: str = "") -> Self:
        return cls(f"{value:.15g} {unit}".strip())


@dataclass(frozen=True)
class Row:
    """The trimmed cells of one row that is not empty, and its line in the text."""

    line: int
    cells: tuple[str, ...]

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


def row_of(line: int, record: Iterable[str]) -> Row | None:
    """The row of these cells; None if it is empty, or only a rule drawn with dashes."""
    cells = [
        cell if isinstance(cell, Figure) else " ".join(cell.replace("\u200b", "").split())
        for cell in record
    ]
    while cells and not cells[-1]:
        cells.pop()
    return Row(line, tuple(cells)) if any(cell.strip("-=_:") for cell in cells) else None


def refusal(source: str, line: int, problem: str) -> InputError:
    """The error for a `problem` in one row of a table."""
    return InputError(
        Text("{source}, row {line}: {problem}", source=source, line=line, problem=problem)
    )


def not_a_number(source: str, line: int, cell: str) -> InputError:
    """The error for a cell that should hold a number."""
    problem = Text('"{cell}" is not a number. Correct the cell.', cell=cell[:40])
    if cell == NO_SAVED_VALUE:
        problem = Text("a formula has no saved value. Open the workbook, and save it again.")
    if cell == MERGED:
        problem = Text("a figure is merged over several cells. Unmerge them, and fill in each.")
    return refusal(source, line, problem)


def check_size(rows: int, cells: int, source: str) -> None:
    """Refuse a table beyond the limits."""
    if rows > MAX_ROWS or cells > MAX_CELLS:
        raise InputError(
            Text(
                "{source} has more than {rows} rows or {cells} cells. Shorten the table.",
                source=source,
                rows=MAX_ROWS,
                cells=MAX_CELLS,
            )
        )


def check_width(row: Row, header: Row, source: str) -> None:
    """Refuse a row with more cells than the header."""
    if len(row.cells) > len(header.cells):
        problem = Text(
            "it has {count} cells and the header has {expected}. Give every column a header; "
            "with decimal commas, part the cells by semicolons.",
            count=len(row.cells),
            expected=len(header.cells),
        )
        raise refusal(source, row.line, problem)


def delimiters(text: str) -> tuple[str, ...]:
    """The delimiters worth trying, the likeliest first. A space stands for any run of them."""
    declared = re.match(r'"?sep=(.)"?\n', text)
    return (declared[1],) if declared else tuple(mark for mark in _DELIMITERS if mark in text)


def split_rows(text: str, delimiter: str, source: str) -> Iterator[Row]:
    """The rows that hold anything, without their trailing empty cells."""
    check_size(text.count("\n"), text.count(delimiter), source)
    lines = io.StringIO(text, newline=None)
    reader = csv.reader(
        map(str.lstrip, lines) if delimiter == " " else lines,
        delimiter=delimiter,
        skipinitialspace=True,
    )
    line = 1
    try:
        for record in reader:
            if sum(cell.count("\n") for cell in record) and text.count('"') % 2:
                raise csv.Error
            if row := row_of(line, record):
                yield row
            line = reader.line_num + 1
    except csv.Error:
        problem = Text("a cell has no end. Close its quotation marks, or shorten it.")
        raise refusal(source, line, problem) from None


def plain_words(text: str) -> str:
    """Lower case without accents or punctuation, so that spellings can be compared."""
    letters = unicodedata.normalize("NFKD", text.casefold().replace(".", ""))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(re.findall(r"[^\W_]+", bare))


def is_blank(cell: str) -> bool:
    return cell in _BLANKS


def is_number(cell: str) -> bool:
    """Whether the cell starts with a number, whatever follows."""
    return _match(cell) is not None


def is_total(cell: str) -> bool:
    """Whether the cell says "Total", or the like, and no more."""
    return _TOTAL.fullmatch(plain_words(cell)) is not None


def is_remark(row: Row) -> bool:
    """Whether the row is a comment, or a line of prose below the table."""
    filled = [cell for cell in row.cells if cell]
    if filled[0] == "#" or filled[0].startswith(("# ", "//")) or is_numbering(row):
        return True
    signed = re.match(r"(notes?|notas?|source|fuente|generated|exported)\b", filled[0].lower())
    return bool(signed) and not any(is_number(cell) for cell in filled[1:])


@dataclass(frozen=True)
class Notation:
    """How one table writes its numbers. `mark` is its decimal mark, or "" if it does not show."""

    mark: str
    source: str

    @classmethod
    def of(cls, cells: Iterable[str], delimiter: str, source: str) -> "Notation":
        typed = (_match(cell) for cell in cells if not isinstance(cell, Figure))
        found = [match[2] + (match[3] or "") for match in typed if match]
        marks = set(map(_evident_mark, found)) - {""}
        if not marks and delimiter in ", " and not any("," in digits for digits in found):
            marks = {"."}
        return cls(marks.pop() if len(marks) == 1 else "", source)

    def read(self, cell: str, line: int) -> tuple[float, str]:
        """The number in a cell, and any words after it."""
        match = _match(cell)
        value, words = math.nan, ""
        if match:
            sign, digits, exponent, words = match.groups("")
            if words == "-" and not sign:  # as some ledgers write it
                sign, words = words, ""
            mark = (
                "." if isinstance(cell, Figure) else _evident_mark(digits + exponent) or self.mark
            )
            if not mark and _EITHER_WAY.fullmatch(digits):
                raise refusal(self.source, line, _ambiguity(digits))
            value = _value(sign, digits, exponent, mark or ".")
        if not abs(value) < _GREATEST or not _UNIT_OR_NOTHING.fullmatch(words):
            raise not_a_number(self.source, line, cell)
        return value, words


def written(cell: str, line: int, source: str) -> str:
    """A spreadsheet's cell as text that means the same in any table, and is never a formula."""
    match = _match(cell)
    if match and _EITHER_WAY.fullmatch(match[2] + (match[3] or "")):
        if not isinstance(cell, Figure):
            raise refusal(source, line, _ambiguity(match[2]))
        return cell.replace(match[2], match[2] + "0")
    active = cell.startswith(("=", "+", "-", "@")) and not is_blank(cell)
    return "'" + cell if active and not isinstance(cell, Figure) else cell


def is_numbering(row: Row) -> bool:
    """Whether the row only numbers the columns, as (1), (2), (3): those are not negative."""
    filled = [cell for cell in row.cells if cell]
    return len(filled) > 1 and filled == [f"({n})" for n in range(1, len(filled) + 1)]


def _match(cell: str) -> re.Match[str] | None:
    if len(cell) > _LONGEST_NUMBER:
        return None
    cell = cell.replace("−", "-").replace("–", "-").lstrip("'")
    if bracketed := _IN_BRACKETS.fullmatch(cell):
        cell = f"-{bracketed[1]}{bracketed[2]}"
    return _NUMBER.fullmatch(cell)


def _evident_mark(digits: str) -> str:
    """The decimal mark that these digits prove, if they prove one."""
    marks = [letter for letter in digits if letter in ".,"]
    if not marks or _EITHER_WAY.fullmatch(digits):
        return ""
    if marks.count(marks[-1]) > 1:
        return "," if marks[-1] == "." else "."
    return marks[-1]


def _value(sign: str, digits: str, exponent: str, mark: str) -> float:
    whole, _, fraction = digits.partition(mark)
    if _GROUPED.fullmatch(whole):
        whole = re.sub(r"\D", "", whole)
    try:
        return float(f"{sign}{whole}.{fraction}{exponent}")
    except ValueError:
        return math.nan


def _ambiguity(digits: str) -> Text:
    return Text(
        '"{cell}" may be a decimal or a number of thousands, and the other cells do not tell. '
        'Write "{decimal}" or "{whole}".',
        cell=digits,
        decimal=digits + "0",
        whole=re.sub(r"\D", "", digits),
    )
