"""Column widths for paper. A table gets smaller type, or is split, before anything is clipped."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, zip_longest

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.exhibits import Facts, Row, Table
from stability_wb.report.layout.grid import Entry, Grid, GridRow, grid_of
from stability_wb.report.layout.lettering import text_width, words_of

PADDING = 0.45  # at each side of a cell, in text sizes

_SIZES = (8.0, 7.5, 7.0, 6.5)  # points, in order of preference
_SPLIT_SIZE = 7.0
_LONGEST_WORD = 14.0  # text sizes; a longer one may be broken
_SHORT_LINE = 11.0  # text sizes; words are not wrapped narrower than this
_FORM_NAMES = 0.22  # the least share of the width for names that are written by hand
_LABELS = 0.4  # the least share of the width for the labels of facts, so that lists line up


@dataclass(frozen=True)
class FittedGrid:
    """A grid with its size of type and its column widths, in points."""

    grid: Grid
    size: float
    widths: Sequence[float]

    def boxes(self, row: GridRow) -> list[tuple[Entry, float, float]]:
        """Each entry of `row` with its left edge and its width."""
        edges = [0.0, *accumulate(self.widths)]
        starts = accumulate((entry.span for entry in row.entries), initial=0)
        return [
            (entry, edges[start], edges[start + entry.span] - edges[start])
            for entry, start in zip(row.entries, starts, strict=False)
        ]


def fit(exhibit: Table | Facts, language: str, width: float) -> list[FittedGrid]:
    """One grid `width` points wide, or several that each repeat the table's key columns."""
    grid = grid_of(exhibit, language)
    if isinstance(exhibit, Facts) and exhibit.abreast and (halves := _abreast(grid, width)):
        return [halves]
    needs = _needs(grid)
    if needs[0].sum() * _SIZES[-1] <= width or isinstance(exhibit, Facts) or grid.columns == 1:
        return [_fitted(grid, needs, _size(needs, width), width)]
    parts = _column_sets(needs[0], exhibit.key_columns, width / _SPLIT_SIZE)
    grids = [grid_of(_with_columns(exhibit, part), language) for part in parts]
    measured = [(part, _needs(part)) for part in grids]
    size = min(_size(needs, width) for _, needs in measured)
    return [_fitted(part, needs, size, width) for part, needs in measured]


def _abreast(grid: Grid, width: float) -> FittedGrid | None:
    """A list of facts with its second half beside the first, if nothing then has to be wrapped."""
    half, blank = -(-len(grid.body) // 2), GridRow("body", [Entry("", span=grid.columns)])
    rows = [
        GridRow("body", [*left.entries, *right.entries])
        for left, right in zip_longest(grid.body[:half], grid.body[half:], fillvalue=blank)
    ]
    paired = Grid(2 * grid.columns, [], rows)
    needs = _needs(paired)[2]
    size = next((size for size in _SIZES[:3] if needs.sum() * size <= width), None)
    if size is None or not rows:
        return None
    widths = needs * size
    widths[[0, grid.columns - 1, grid.columns]] += (width - widths.sum()) / 3
    return FittedGrid(paired, size, widths.tolist())


def _size(needs: Floats, width: float) -> float:
    least = float(needs[0].sum())
    return next((size for size in _SIZES if least * size <= width), width / least)


def _needs(grid: Grid) -> Floats:
    """Widths (3, columns) in text sizes: the least, with the body unwrapped, and the head too."""
    single: list[list[tuple[float, float, float]]] = [[(1, 1, 1)] for _ in range(grid.columns)]
    spanning = []
    for row in grid.rows:
        start = 0
        for entry in row.entries if row.kind != "group" else ():
            if entry.span == 1:
                single[start].append(_entry_needs(entry, row))
            else:
                spanning.append((start, entry, row))
            start += entry.span
    needs = np.array([np.max(column, axis=0) for column in single]).T + 2 * PADDING
    for start, entry, row in spanning:
        under = needs[:, start : start + entry.span]
        lacking = (np.array(_entry_needs(entry, row)) + 2 * PADDING - under.sum(axis=1)).clip(0)
        widened = under if row.kind == "head" else under[:, -1:]
        widened += lacking[:, None] / widened.shape[1]
    return np.maximum.accumulate(needs)


def _entry_needs(entry: Entry, row: GridRow) -> tuple[float, float, float]:
    bold = row.is_bold(entry)
    whole = max(text_width(line, 1, bold) for line in entry.text.split("\n"))
    if entry.number:
        return whole, whole, whole
    word = min(
        max((text_width(w, 1, bold) for w in words_of(entry.text)), default=0), _LONGEST_WORD
    )
    if row.kind == "head":
        least = max(word, min(whole / 3, _SHORT_LINE))
        return least, least, whole
    return max(word, min(whole, _SHORT_LINE)), whole, whole


def _fitted(grid: Grid, needs: Floats, size: float, width: float) -> FittedGrid:
    least, body, whole = needs * size
    if body.sum() > width:
        widths = _filled(least, body, width)
    elif whole.sum() > width:
        widths = _filled(body, whole, width)
    elif grid.form:
        if grid.body and grid.body[0].entries[0].align == "left":
            whole[0] += np.clip(_FORM_NAMES * width - whole[0], 0, width - whole.sum())
        widths = _filled(whole, np.full_like(whole, width), width)
    elif grid.head:
        widths = whole + (width - whole.sum()) / len(whole)
    else:
        widths = whole.copy()
        widths[0] += np.clip(_LABELS * width - whole[0], 0, width - whole.sum())
        widths[-1] += width - widths.sum()
    return FittedGrid(grid, size, widths.tolist())


def _filled(least: Floats, most: Floats, width: float) -> Floats:
    """Widths between their bounds that add up to `width`. The narrowest grow first."""
    levels = np.unique(np.append(least, most))
    totals = np.clip(levels[:, None], least, most).sum(axis=1)
    return np.full_like(least, np.interp(width, totals, levels)).clip(least, most)


def _column_sets(least: Floats, key_columns: int, room: float) -> list[list[int]]:
    """As few sets of about equal width as fit `room`, each led by the key columns."""
    keys = list(range(min(max(key_columns, 0), len(least) - 1)))
    while len(keys) > 1 and least[keys].sum() > room / 2:
        keys.pop()
    others = range(len(keys), len(least))
    room -= least[keys].sum()

    def packed(limit: float) -> list[list[int]]:
        sets: list[list[int]] = []
        for index in others:
            if not sets or least[[*sets[-1], index]].sum() > limit:
                sets.append([])
            sets[-1].append(index)
        return sets

    fewest = len(packed(room))
    trials = (packed(share * room) for share in np.linspace(0.5, 1, 21))
    return [keys + part for part in next(sets for sets in trials if len(sets) == fewest)]


def _with_columns(table: Table, indices: Sequence[int]) -> Table:
    rows = [
        Row(row.cells[:1], "group")
        if row.kind == "group"
        else Row([row.cells[index] for index in indices if index < len(row.cells)], row.kind)
        for row in table.rows
    ]
    return replace(table, columns=[table.columns[index] for index in indices], rows=rows)
