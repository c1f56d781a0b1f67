"""How often each sea state occurs: the North Atlantic table, and a user's own."""

import os
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from stability_wb.common.arrays import Floats, finite
from stability_wb.common.constants import GRAVITY
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text, at_most
from stability_wb.dynamics.seas.spectra import MEAN_PERIOD_RATIO, PEAK_PERIOD_RATIO
from stability_wb.tabular.cells import plain_words
from stability_wb.tabular.columns import Column, has_columns, parse_table
from stability_wb.tabular.grids import has_grid, parse_grid
from stability_wb.tabular.sheets import Sheet, read_sheet, short_name
from stability_wb.tabular.units import unit_factor

REFERENCE_HEIGHT_RATIO = 0.7  # of a period's mean significant height

_BREAKING_STEEPNESS = 1 / 7
_LONGEST_PERIOD = 40.0  # s
_MOST_IMPOSSIBLE = 0.05  # share of the time; coarse classes put a few seas past the limit
_HEIGHT_WORDS = ("hs", "hm0", "height", "altura")
_PERIOD_RATIOS = {
    **dict.fromkeys(("tz", "t02", "tm02", "t2"), 1.0),
    **dict.fromkeys(("tp", "peak", "pico"), PEAK_PERIOD_RATIO),
    **dict.fromkeys(("t01", "tm01", "t1"), MEAN_PERIOD_RATIO),
}
_OTHER_PERIODS = ("te", "t0m1", "tm10", "tm")
_COUNT_NAMES = ("count", "probability", "frequency", "percent", "hours", "weight", "casos")
_LIST_COLUMNS = (
    Column("hs", ("height", "significant wave height", "altura"), "m"),
    Column("tz", ("period", "zero-crossing period", "periodo"), "s"),
    Column("occurrences", (*_COUNT_NAMES, "probabilidad", "frecuencia"), "%"),
)


@dataclass(frozen=True, eq=False)
class ScatterTable:
    """The share of time, `weights` (heights, periods), in each sea state. The shares add up to 1.

    `heights` are significant heights in metres and `periods` zero-crossing periods in seconds,
    both ascending. Results by sea state have the shape of `weights`.
    """

    name: str
    heights: Floats
    periods: Floats
    weights: Floats
    notes: tuple[str, ...] = ()  # how a file was understood

    @classmethod
    def of(cls, name: str, heights: Any, periods: Any, occurrences: Any) -> "ScatterTable":
        """From `occurrences` (heights, periods) in any measure, such as hours or per cent."""
        rows = np.atleast_1d(finite(heights, _named(name, "Hs"), positive=True))
        columns = np.atleast_1d(finite(periods, _named(name, "Tz"), positive=True))
        counts = finite(occurrences, name).reshape(len(rows), len(columns))
        if counts.min() < 0 or counts.max() == 0:
            raise InputError(
                Text(
                    "{name} has {value:g} as a frequency. Give none below zero, and some above.",
                    name=name,
                    value=counts.min(),
                )
            )
        for symbol, heads in (("Hs", rows), ("Tz", columns)):
            values, repeats = np.unique(heads, return_counts=True)
            if repeats.max() > 1:
                raise InputError(
                    Text(
                        "{name} has {symbol} = {value:g} twice. Keep one.",
                        name=name,
                        symbol=symbol,
                        value=values[repeats.argmax()],
                    )
                )
        ordered = counts[np.ix_(rows.argsort(), columns.argsort())]
        return cls(name, np.sort(rows), np.sort(columns), ordered / ordered.sum())

    @classmethod
    def single(cls, height: float, period: float) -> "ScatterTable":
        """One sea state, all the time."""
        name = Text("Hs {height:g} m, Tz {period:g} s", height=height, period=period)
        return cls.of(name, height, period, 1.0)

    def mean(self, values: Any) -> float:
        """The long-term mean of `values` by sea state."""
        return float((self.weights * values).sum())

    def up_to(self, height: float) -> "ScatterTable":
        """Only the seas no higher than `height`, with their shares scaled to add up to 1 again."""
        kept = self.heights <= height
        name = Text("{name}, up to Hs {height:g} m", name=self.name, height=at_most(height))
        return ScatterTable.of(name, self.heights[kept], self.periods, self.weights[kept])

    def reference_waves(self) -> tuple[Floats, Floats, Floats]:
        """Weight, length and height of one regular wave for each period that occurs.

        For the North Atlantic these are the waves of MSC.1/Circ.1627, table 2.5.3.2.3.
        """
        occurs = self.weights.any(axis=0)
        weights = self.weights[:, occurs]
        lengths = GRAVITY * (MEAN_PERIOD_RATIO * self.periods[occurs]) ** 2 / (2 * np.pi)
        shares = weights.sum(axis=0)
        return shares, lengths, REFERENCE_HEIGHT_RATIO * (self.heights @ weights) / shares


@cache
def north_atlantic() -> ScatterTable:
    """IACS Recommendation 34 in Tz, which is table 2.7.2.1.2 of MSC.1/Circ.1627."""
    table = read_scatter_table(Path(__file__).with_name("north_atlantic.csv"))
    return replace(table, name=Text("North Atlantic (IACS Rec. 34)"))


def read_scatter_table(path: str | os.PathLike[str] | Sheet) -> ScatterTable:
    """Read a grid of heights by periods, or a list with the columns hs, tz and occurrences."""
    sheet = read_sheet(path, lambda one: has_columns(one, _LIST_COLUMNS) or has_grid(one))
    read = _from_list if has_columns(sheet, _LIST_COLUMNS) else _from_grid
    table = read(sheet, short_name(path))
    if (share := _impossible(table)) > _MOST_IMPOSSIBLE:
        raise InputError(
            Text(
                "{source}: {share:.0%} of the seas are steeper or longer than waves can be. Give "
                "Hs in metres and Tz in seconds.",
                source=sheet.name,
                share=share,
            )
        )
    return table


def _from_list(sheet: Sheet, name: str) -> ScatterTable:
    table = parse_table(sheet, _LIST_COLUMNS)
    counts = table.numbers("occurrences")
    if counts.min() < 0:
        raise table.refusal(int(counts.argmin()), Text("a frequency is negative. Correct it."))
    heights, row = np.unique(table.numbers("hs"), return_inverse=True)
    periods, column = np.unique(table.numbers("tz"), return_inverse=True)
    occurrences = np.zeros((len(heights), len(periods)))
    np.add.at(occurrences, (row, column), counts)
    return replace(ScatterTable.of(name, heights, periods, occurrences), notes=table.notes)


def _from_grid(sheet: Sheet, name: str) -> ScatterTable:
    grid = parse_grid(sheet)
    corner = plain_words(grid.corner).split()
    words = [*corner, *plain_words(" ".join((*grid.column_labels, grid.title))).split()]
    ratio, notes = _period_ratio(words, sheet.name)
    metres = (unit_factor("ft", "m") or 1.0) if {"ft", "feet", "pies"} & set(words) else 1.0
    counts = np.nan_to_num(grid.values)
    readings = [
        ScatterTable.of(name, grid.row_heads * metres, grid.column_heads / ratio, counts),
        ScatterTable.of(name, grid.column_heads * metres, grid.row_heads / ratio, counts.T),
    ]
    named = [word for word in corner if word in _HEIGHT_WORDS or word in _PERIOD_RATIOS]
    turned = bool(named) and named[0] in _PERIOD_RATIOS
    # A corner cell names its axes in either order, so the steepness has the last word.
    if _impossible(readings[turned]) > _MOST_IMPOSSIBLE >= _impossible(readings[not turned]):
        turned = not turned
    if turned:
        notes += (Text("{name}: the rows were read as periods.", name=name),)
    return replace(readings[turned], notes=(*sheet.notes, *notes))


def _period_ratio(words: list[str], source: str) -> tuple[float, tuple[str, ...]]:
    """The table's period over Tz, and a note unless the table says that it is Tz."""
    name = Path(source).name
    kind = next((word for word in words if word in _PERIOD_RATIOS or word in _OTHER_PERIODS), None)
    if kind is None:
        return 1.0, (Text("{name}: the periods were taken to be Tz.", name=name),)
    if kind in _OTHER_PERIODS:
        raise InputError(
            Text(
                '{source} gives its periods as "{kind}". Give Tz, Tp or T01.',
                source=source,
                kind=kind.capitalize(),
            )
        )
    ratio = _PERIOD_RATIOS[kind]
    note = Text("{name}: the periods were divided by {ratio:g} to give Tz.", name=name, ratio=ratio)
    return ratio, () if ratio == 1 else (note,)


def _impossible(table: ScatterTable) -> float:
    breaking = _BREAKING_STEEPNESS * GRAVITY * table.periods**2 / (2 * np.pi)
    return table.mean((table.heights[:, None] > breaking) | (table.periods > _LONGEST_PERIOD))


def _named(name: str, symbol: str) -> str:
    return Text("{symbol} in {name}", symbol=symbol, name=name)
