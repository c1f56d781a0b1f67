"""Tables and charts as plain data, so that any layer can explain a result and the report draw it.

Strings are `Text`, or plain `str` for a user's own words. Units are spelt in ASCII ("m3", "t.m",
"deg") and typeset by the report. Any list or array may be passed; it is kept as a tuple.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from stability_wb.common.arrays import Floats

Numbers = Sequence[float] | Floats
Status = Literal["pass", "fail", "not-applicable", "missing-input"]
Shown = Status | Literal["provisional"]  # that is a pass which rests on an open question

# "auto" takes the next colour and dash or hatch of a series that reads in black and white.
LineStyle = Literal["auto", "bold", "solid", "dashed", "dotted", "thin"]
Fill = Literal["auto", "none", "hull", "water", "liquid", "cargo", "good", "caution", "danger"]
Marker = Literal["dot", "ring", "square", "triangle", "cross", "none"]


@dataclass(frozen=True)
class Plain:
    """Frozen data that holds tuples and Python numbers, whatever it was given."""

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if not _is_plain(value):
                object.__setattr__(self, name, _plain(value))


def all_alike(items: Sequence[Any]) -> bool:
    """Whether these are only bools, or only finite floats. Such rows are most of a report."""
    kinds = set(map(type, items))
    return kinds == {bool} or (kinds == {float} and math.isfinite(sum(items)))


def _is_plain(value: Any) -> bool:
    """A quick test that passes most cells, of which a booklet has tens of thousands."""
    kind = type(value)
    return not math.isnan(value) if kind is float else kind in (int, bool, str)


def _plain(value: Any) -> Any:
    if _is_plain(value):
        return value
    if isinstance(value, np.ndarray) and value.dtype == bool and value.ndim == 2:
        return tuple(map(tuple, value.tolist()))  # the cells of a zone are too many to visit
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, float):
        return math.nan if math.isnan(value) else value  # the one NaN, so that tuples compare equal
    if isinstance(value, tuple | list) and all_alike(value):
        return tuple(value)
    if isinstance(value, Iterable) and not isinstance(value, str):
        return tuple(_plain(item) for item in value)
    return value


@dataclass(frozen=True)
class Verdict(Plain):
    """A cell that shows a status by word and sign, then an optional `remark` such as a margin."""

    status: Shown
    remark: str = ""


@dataclass(frozen=True)
class Number(Plain):
    """A cell with decimals of its own, for a column that mixes quantities."""

    value: float | None
    decimals: int = 3
    scientific: bool = False  # as 1.23e-05, with `decimals` after the point


# None and NaN are unknown and print as a dash; "" is an empty cell; a bool prints as yes or no.
Cell = float | str | Verdict | Number | None


@dataclass(frozen=True)
class Column(Plain):
    """`decimals` is for floats; an int prints whole. Neighbours of one `group` share it above."""

    heading: str
    unit: str = ""
    decimals: int = 3
    scientific: bool = False
    group: str = ""


@dataclass(frozen=True)
class Row(Plain):
    """A "group" row is one cell across the table. Other rows may leave trailing cells out."""

    cells: Sequence[Cell]
    kind: Literal["body", "group", "subtotal", "total"] = "body"


@dataclass(frozen=True)
class Table(Plain):
    """A table too wide for the page is split, with its first `key_columns` in every part.

    A `form` is ruled and roomy, to be filled in by hand. One that is `metric` feeds formulas whose
    constants are so, and is never printed in feet.
    """

    caption: str
    columns: Sequence[Column]
    rows: Sequence[Row]
    notes: Sequence[str] = ()
    key_columns: int = 1
    form: bool = False
    metric: bool = False

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.columns or any(len(row.cells) > len(self.columns) for row in self.rows):
            raise ValueError(f"table {self.caption!r} has too few columns for its rows")

    @classmethod
    def from_columns(
        cls,
        caption: str,
        columns: Iterable[tuple[Column, Iterable[Cell]]],
        notes: Sequence[str] = (),
    ) -> "Table":
        """Build from `(column, its cells)` pairs of equal length."""
        headings, cells = zip(*columns, strict=True)
        return cls(caption, headings, [Row(row) for row in zip(*cells, strict=True)], notes)


@dataclass(frozen=True)
class Fact(Plain):
    """One labelled value, with an optional `symbol` and a `note` such as its formula or source."""

    label: str
    value: Cell
    unit: str = ""
    decimals: int = 3
    symbol: str = ""
    note: str = ""


@dataclass(frozen=True)
class Facts(Plain):
    """A list of labelled values. The caption may be empty. `abreast` sets it in two halves.

    `metric` is as for a `Table`.
    """

    caption: str
    facts: Sequence[Fact]
    notes: Sequence[str] = ()
    abreast: bool = False
    metric: bool = False


@dataclass(frozen=True)
class Axis(Plain):
    """An end left as None follows the data."""

    label: str
    unit: str = ""
    minimum: float | None = None
    maximum: float | None = None
    logarithmic: bool = False


@dataclass(frozen=True)
class Line(Plain):
    """A polyline; a NaN leaves a gap. Its label goes in the legend, or by its end if `inline`."""

    x: Numbers
    y: Numbers
    label: str = ""
    style: LineStyle = "auto"
    marker: Marker = "none"
    second_axis: bool = False
    inline: bool = False


@dataclass(frozen=True)
class Area(Plain):
    """Shading between two curves over `x`. `label` goes in the legend; `tag` ("a") is on it."""

    x: Numbers
    lower: Numbers | float
    upper: Numbers | float
    label: str = ""
    tag: str = ""
    fill: Fill = "auto"


@dataclass(frozen=True)
class Spot(Plain):
    """A marked point, with its label placed clear of the others."""

    x: float
    y: float
    label: str = ""
    marker: Marker = "dot"
    second_axis: bool = False


@dataclass(frozen=True)
class Mark(Plain):
    """A labelled line across the plot at a value of `axis`: "x" is vertical, "y" horizontal."""

    axis: Literal["x", "y"]
    value: float
    label: str = ""
    style: LineStyle = "dashed"


@dataclass(frozen=True)
class Outline(Plain):
    """A closed shape; a NaN starts another ring. `label` goes in the legend; `tag` is on it."""

    x: Numbers
    y: Numbers
    label: str = ""
    tag: str = ""
    fill: Fill = "none"
    edge: bool = True


Layer = Line | Area | Spot | Mark | Outline


@dataclass(frozen=True)
class Plot(Plain):
    """A panel on x and y axes; later shapes cover earlier ones. A `drawing` is to equal scale."""

    x: Axis
    y: Axis
    layers: Sequence[Layer]
    title: str = ""
    second_y: Axis | None = None
    drawing: bool = False


@dataclass(frozen=True)
class HeatMap(Plain):
    """A panel of shaded cells: `values[row][column]` at `rows[row]` on y, `columns[column]` on x.

    A NaN is left blank, as is zero on a logarithmic `scale`. With `decimals`, values are printed.
    """

    x: Axis
    y: Axis
    columns: Numbers
    rows: Numbers
    values: Sequence[Numbers] | Floats
    scale: Axis
    title: str = ""
    decimals: int | None = None


@dataclass(frozen=True)
class Zone(Plain):
    """Where `inside[speed][heading]` is true on the grid of a polar panel."""

    label: str
    inside: Sequence[Sequence[bool]] | np.ndarray
    fill: Fill = "auto"


@dataclass(frozen=True)
class Polar(Plain):
    """A panel of speed (the radius) against heading (degrees clockwise, head sea 0 at the top).

    Both grids ascend, and each node stands for the cell around it. Headings that end at 180 or
    before are mirrored to the other side. A spot's x is its heading and y its speed.
    """

    speed: Axis
    speeds: Numbers
    headings: Numbers
    zones: Sequence[Zone]
    spots: Sequence[Spot] = ()
    title: str = ""


Panel = Plot | HeatMap | Polar


@dataclass(frozen=True)
class Chart(Plain):
    """One figure: its panels, `columns` of them side by side in each row."""

    caption: str
    panels: Sequence[Panel]
    columns: int = 1
    notes: Sequence[str] = ()


Exhibit = Table | Facts | Chart
