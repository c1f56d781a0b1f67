"""What a command prints: tables for people, or one JSON object."""

import json
import math
import shutil
import sys
import textwrap
import time
import unicodedata
import warnings
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import chain
from typing import TYPE_CHECKING, Any

from stability_wb.analyses.json_data import plain_data
from stability_wb.common.errors import InputError, StabilityWarning
from stability_wb.common.exhibits import (
    Cell,
    Chart,
    Column,
    Exhibit,
    Facts,
    Number,
    Row,
    Table,
    Verdict,
)
from stability_wb.common.progress import watch
from stability_wb.common.text import format_number, printable

if TYPE_CHECKING:  # the commands for a bare hull load no rules
    from stability_wb.analyses.verdict.doubts import Doubts

_QUIET_SECONDS = 1.0  # shorter runs show no progress
_LEAST_WIDTH = 100


@dataclass(frozen=True)
class Result:
    """`shown` is for people and `data` for programs. Charts among `shown` are left out."""

    data: Mapping[str, Any]
    shown: Iterable[Exhibit | str]
    warnings: Sequence[str] = ()
    settled: bool = True  # no verdict fails or is open
    doubts: "Doubts | None" = None  # of a command that gives a verdict


def perform(run: Callable[[Namespace], Result], arguments: Namespace) -> int:
    """Run a command, print its result, and return the exit status."""
    imperial = getattr(arguments, "units", None) == "imperial"
    if imperial and arguments.json and not getattr(arguments, "output", None):
        raise InputError("JSON is always metric. Leave out --units or --json.")
    with _progress():
        result = _with_warnings(run, arguments)
        result = _with_doubts(result, getattr(arguments, "strict", False))
        if imperial and not arguments.json:
            result = _in_feet(result)
        if arguments.json:
            data = plain_data({**result.data, "warnings": result.warnings})
            text = json.dumps(data, allow_nan=False)
        else:
            text = "\n\n".join(filter(None, map(_block, result.shown)))
    print(text, flush=True)
    for warning in () if arguments.json else result.warnings:
        print(f"Warning: {_harmless(warning)}", file=sys.stderr)
    return 0 if result.settled else 1


def _with_warnings(run: Callable[[Namespace], Result], arguments: Namespace) -> Result:
    with warnings.catch_warnings(record=True) as given:
        warnings.simplefilter("always", StabilityWarning)
        result = run(arguments)
    ours = dict.fromkeys(str(each.message) for each in given if each.category is StabilityWarning)
    for each in given:
        if each.category is not StabilityWarning:
            warnings.showwarning(each.message, each.category, each.filename, each.lineno)
    return replace(result, warnings=[*result.warnings, *ours])


def _with_doubts(result: Result, strict: bool) -> Result:
    """A contradiction leaves the verdict open, and a question makes a pass provisional."""
    if (doubts := result.doubts) is None:
        return result
    data = {**result.data, **doubts.data}
    if doubts.contradictions and data.get("status") in ("pass", "not-applicable"):
        data["status"] = "missing-input"
    settled = result.settled and not doubts.contradictions
    shown = chain(result.shown, doubts.paragraphs(passed=settled, with_answers=True))
    return Result(data, shown, result.warnings, settled and not (strict and doubts.provisional))


def _in_feet(result: Result) -> Result:
    from stability_wb.report.units import converted, fitting  # most runs need no report

    shown = [block for block in result.shown if not isinstance(block, Chart)]
    units = fitting("imperial", shown)
    # A figure that is to be typed after an option stays in the option's metres.
    warnings = [each if "(--" in each else converted(each, units) for each in result.warnings]
    return replace(result, shown=converted(shown, units), warnings=warnings)


@contextmanager
def _progress() -> Iterator[None]:
    """A line on a terminal that tells how far a long run is. Ctrl+C cancels the run."""
    start, drawn, left = time.monotonic(), "", ""

    def foresee(outlook: str) -> None:
        nonlocal left
        left = outlook and f"({outlook}) "

    def show(fraction: float, label: str) -> None:
        nonlocal drawn
        line = f"{fraction:4.0%} {left}{_harmless(label)}"[:78]
        if line != drawn and sys.stderr.isatty() and time.monotonic() > start + _QUIET_SECONDS:
            print(f"\r{line:78}", end="", file=sys.stderr, flush=True)
            drawn = line

    try:
        with watch(show, foresee=foresee):
            yield
    finally:
        if drawn:
            print(f"\r{'':78}\r", end="", file=sys.stderr)


def _block(block: Exhibit | str) -> str:
    width = max(shutil.get_terminal_size().columns, _LEAST_WIDTH)
    if isinstance(block, str):
        return textwrap.fill(_harmless(block), _LEAST_WIDTH)
    if isinstance(block, Facts):
        rows = [
            [
                fact.label,
                _cell(fact.value, Column("", decimals=fact.decimals)),
                fact.unit,
                fact.note,
            ]
            for fact in block.facts
        ]
        lines = _align([[_harmless(cell) for cell in row] for row in rows], "<><<")
    elif isinstance(block, Table):
        lines = _table(block, width)
    else:
        return ""
    return "\n".join(filter(None, [_harmless(block.caption), *lines, *map(_block, block.notes)]))


def _table(table: Table, width: int) -> list[str]:
    """A table of figures that is wider than the screen goes on below, with its key columns."""
    body = [row for row in table.rows if row.kind != "group"]
    grid = [[_harmless(column.heading) for column in table.columns]]
    if any(column.unit for column in table.columns):
        grid.append([column.unit for column in table.columns])
    head = len(grid)
    grid += [_cells(row, table.columns) for row in body]
    sides = [
        "<" if any(_is_words(cell) for row in body for cell in row.cells[at : at + 1]) else ">"
        for at in range(len(table.columns))
    ]
    sizes = [max(map(_width, column)) + 2 for column in zip(*grid, strict=True)]
    parts = [list(range(table.key_columns))]
    for at in range(table.key_columns, len(sizes)):
        if "<" not in sides and sum(sizes[taken] for taken in [*parts[-1], at]) > width:
            parts.append(list(range(table.key_columns)))
        parts[-1].append(at)

    lines = []
    for part in parts:
        aligned = _align([[row[at] for at in part] for row in grid], [sides[at] for at in part])
        rows = iter(aligned[head:])
        lines += [*aligned[:head], "-" * max(map(_width, aligned))]
        lines += [
            _harmless(str(r.cells[0])) if r.kind == "group" else next(rows) for r in table.rows
        ]
    return lines


def _align(grid: Sequence[Sequence[str]], sides: Sequence[str]) -> list[str]:
    sizes = [max(map(_width, column)) for column in zip(*grid, strict=True)]

    def padded(cell: str, side: str, size: int) -> str:
        return format(cell, f"{side}{size + len(cell) - _width(cell) or ''}")

    return ["  ".join(map(padded, row, sides, sizes)).rstrip() for row in grid]


def _width(text: str) -> int:
    """In a terminal, Chinese characters take two places, and accents and marks take none."""
    seen = (each for each in text if unicodedata.category(each) not in ("Mn", "Me", "Cf"))
    return sum(2 if unicodedata.east_asian_width(each) in "WF" else 1 for each in seen)


def _cells(row: Row, columns: Sequence[Column]) -> list[str]:
    cells = [*row.cells, *[""] * (len(columns) - len(row.cells))]
    return [_cell(cell, column) for cell, column in zip(cells, columns, strict=True)]


def _is_words(cell: Cell) -> bool:
    return bool(cell) and isinstance(cell, str | Verdict)


def _cell(cell: Cell, column: Column) -> str:
    if isinstance(cell, Verdict):
        return (
            f"{cell.status if cell.status == 'pass' else cell.status.upper()} {cell.remark}".strip()
        )
    if isinstance(cell, str):
        return _harmless(cell)
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    value, style = (cell.value, cell) if isinstance(cell, Number) else (cell, column)
    if value is None or math.isnan(value):
        return "-"
    spec = f".{style.decimals}{'e' if style.scientific else 'f'}"
    return str(value) if isinstance(value, int) else format_number(value, spec)


def _harmless(text: str) -> str:
    """A name from a file must not steer the terminal."""
    return printable(text).replace("\n", " ")
