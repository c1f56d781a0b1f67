"""The frame table: from a frame as it is typed, such as "#42+0.3", to metres, and back."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np

from stability_wb.common.caching import by_content
from stability_wb.common.errors import InputError
from stability_wb.common.exhibits import Column, Table
from stability_wb.common.inputs import AtFrame, Record, entry, is_frame, stepped
from stability_wb.common.text import Text
from stability_wb.ship.inputs.plausibility import ANY
from stability_wb.tabular import columns
from stability_wb.tabular.sheets import TableSource

_TYPED = re.compile(r"#([+-]?\d{1,6}(?:\.\d+)?)(?:([+-](?:\d+(?:[.,]\d*)?|[.,]\d+))(m|mm)?)?")
_LONGEST_OFFSET = 5  # frame spaces; a longer one was typed in millimetres
_WIDEST_SPACING = 50.0  # m
_ON_THE_FRAME = 0.005  # m
_ODD_SPACING = 4  # times the usual spacing, or as many times less
_COLUMNS = (
    columns.Column(
        "frame",
        ("frames", "frame no", "frame number", "fr", "cuaderna", "cuadernas", "n cuaderna"),
        text=True,
    ),
    columns.Column("x", ("position", "distance", "posición", "distancia", "abscisa"), "m"),
)


@dataclass(frozen=True, kw_only=True)
class Frames(Record):
    """Where the frames are: by their spacing, or by a table."""

    numbers: tuple[float, ...] = entry(
        Text("Frame numbers"),
        default=(),
        hint=Text("The first frame, each at which the spacing changes, and the last"),
        plausible=ANY,
    )
    spacings: tuple[float, ...] = entry(
        Text("Frame spacings"),
        "m",
        default=(),
        positive=True,
        maximum=_WIDEST_SPACING,
        hint=Text("One between each two of those frames"),
    )
    zero: float = entry(Text("Frame 0, from the aft perpendicular"), "m", default=0.0, axes="x")
    table: TableSource | None = entry(
        Text("Frame table"),
        default=None,
        hint=Text("With the columns frame and x, in place of numbers and spacings"),
        axes="x",
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.table is not None:
            if self.numbers or self.spacings or self.zero:
                raise InputError(
                    Text("Give the frames either by a table, or by numbers and spacings.")
                )
        elif not self.spacings or len(self.numbers) != len(self.spacings) + 1:
            raise InputError(
                Text(
                    "The frames have {numbers} numbers and {spacings} spacings. Give the first "
                    "frame, each at which the spacing changes, and the last, with one spacing "
                    "between each two.",
                    numbers=len(self.numbers),
                    spacings=len(self.spacings),
                )
            )
        elif any(number % 1 for number in self.numbers) or min(np.diff(self.numbers)) <= 0:
            raise InputError(
                Text(
                    "The frame numbers are {numbers:g}. Give whole numbers, in rising order.",
                    numbers=tuple(self.numbers),
                )
            )


@dataclass(frozen=True)
class FrameTable:
    """Rising frame numbers and their x in metres. The frames between two are evenly spaced.

    It is false for a ship without frames. `columns` and `cells` then add nothing to a table.
    """

    numbers: tuple[float, ...] = ()
    x: tuple[float, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.numbers)

    def metres(self, value: Any) -> Any:
        """A frame as an `AtFrame`, a range of frames as a list of them, and all else as it is."""
        if not (isinstance(value, str) and is_frame(value)):
            return value
        return self._range(value) if ":" in value else self.locate(value)

    def anew(self, value: Any) -> Any:
        """As `metres`, but an `AtFrame` is looked up again."""
        return self.metres(value.text if isinstance(value, AtFrame) else value)

    def listed(self, values: Iterable[Any]) -> list[float]:
        """Numbers, frames and ranges of frames, all in metres."""
        found = map(self.metres, values)
        return [x for each in found for x in (each if isinstance(each, list) else [each])]

    def locate(self, text: str) -> AtFrame:
        """The x of a frame such as "#42", "#-3" or "#42+0.3", where the offset is in metres."""
        number, offset = _parsed(text)
        if not self:
            raise InputError(
                Text(
                    '"{text}" is a frame, but the ship has no frames. Give her frames, or give '
                    "this x in metres.",
                    text=text,
                )
            )
        if not self.numbers[0] <= number <= self.numbers[-1]:
            raise InputError(
                Text(
                    "There is no frame {number:g}. The frames run from {first:g} to {last:g}.",
                    number=number,
                    first=self.numbers[0],
                    last=self.numbers[-1],
                )
            )
        aft, x, forward = (self._x(number + step) for step in (-1, 0, 1))
        if abs(offset) > _LONGEST_OFFSET * max(x - aft, forward - x):
            raise InputError(
                Text(
                    '"{text}" lies {offset:g} m from its frame. Give the offset in metres, from a '
                    "frame nearby.",
                    text=text,
                    offset=abs(offset),
                )
            )
        return AtFrame(round(x + offset, 9) + 0.0, _tidy(text))

    def label(self, x: float) -> str:
        """The frame at or aft of `x`, with the rest in metres: "#42+0.30". Empty with no frames."""
        if not self or not np.isfinite(x):
            return ""
        number = np.floor(np.interp(x + _ON_THE_FRAME, self.x, self.numbers))
        offset = x - self._x(number)
        return f"#{number + 0.0:g}" + (f"{offset:+.2f}" if abs(offset) > _ON_THE_FRAME else "")

    def columns(self, heading: str = "") -> list[Column]:
        """The column for `cells`, to stand beside one of x."""
        return [Column(heading or Text("At frame"))] if self else []

    def cells(self, x: float | None) -> list[str]:
        """The `label`, as the cells of a row."""
        return ["" if x is None else self.label(x)] if self else []

    def beside(self, table: Table) -> Table:
        """`table` with the frame after its first column that is headed x or LCG."""
        found = (at for at, each in enumerate(table.columns, 1) if each.heading in ("x", "LCG"))
        at = next(found, None)
        if not self or at is None:
            return table
        rows = list(table.rows)
        for index, row in enumerate(rows):
            if len(row.cells) >= at:
                x = row.cells[at - 1]
                label = self.label(x) if isinstance(x, int | float) else ""
                rows[index] = replace(row, cells=[*row.cells[:at], label, *row.cells[at:]])
        added = replace(self.columns()[0], group=table.columns[at - 1].group)
        return replace(table, columns=[*table.columns[:at], added, *table.columns[at:]], rows=rows)

    def doubts(self) -> Iterator[Text]:
        """A warning for the spacing that is least like the rest, if it looks like a slip."""
        if not self:
            return
        counts = np.diff(self.numbers)
        spacings = np.diff(self.x) / counts
        order = np.argsort(spacings)
        usual = spacings[order[np.searchsorted(counts[order].cumsum(), counts.sum() / 2)]]
        ratios = np.maximum(spacings / usual, usual / spacings)
        if ratios[at := int(ratios.argmax())] > _ODD_SPACING:
            yield Text(
                "From frame {aft} to {forward} the spacing is {spacing:.3f} m, where "
                "{usual:.3f} m is usual. Check the frames: a slip there moves all that is "
                "placed by them.",
                aft=int(self.numbers[at]),
                forward=int(self.numbers[at + 1]),
                spacing=float(spacings[at]),
                usual=float(usual),
            )

    def _x(self, number: float) -> float:
        return float(np.interp(number, self.numbers, self.x))

    def _range(self, text: str) -> list[AtFrame]:
        whole = re.fullmatch(r"#([+-]?\d{1,6}):#([+-]?\d{1,6}):#?([+-]?\d{1,6})", _tidy(text))
        if whole is None:
            raise InputError(
                Text(
                    '"{text}" is not a range of frames. Write #0:#100:10 for every tenth.',
                    text=text[:40],
                )
            )
        return [self.locate(f"#{number:g}") for number in stepped(*map(float, whole.groups()))]


NO_FRAMES = FrameTable()


@by_content(8)
def frame_table(frames: Frames | None) -> FrameTable:
    """The table that `frames` describe."""
    if frames is None:
        return NO_FRAMES
    if frames.table is not None:
        return _read(frames.table)
    numbers, spacings = np.array(frames.numbers, dtype=float), frames.spacings
    x = np.concatenate([[0], np.cumsum(np.diff(numbers) * spacings)])
    # Frame 0 may lie beyond them, at the spacing of that end.
    beyond = min(-numbers[0], 0) * spacings[0] + max(-numbers[-1], 0) * spacings[-1]
    x += frames.zero - np.interp(0, numbers, x) - beyond
    return FrameTable(tuple(numbers.tolist()), tuple(x.round(9).tolist()))


def _read(source: TableSource) -> FrameTable:
    table = columns.read_table(source, _COLUMNS, name=source.name)
    rows = []
    for index, row in enumerate(table.rows):
        whole = re.fullmatch(r"'?(?:#|fr\.?)?([+-]?\d{1,6})(?:[.,]0+)?", _tidy(row["frame"]))
        if whole is None:
            problem = Text('the frame "{text}" is not a whole number.', text=row["frame"][:40])
            raise table.refusal(index, problem)
        rows.append((float(whole[1]), row["x"], index))
    rows.sort()
    if len(rows) < 2:
        raise table.refusal(0, Text("this is the only frame. Give two or more."))
    for (before, aft, _), (number, x, index) in pairwise(rows):
        if not 0 < x - aft <= _WIDEST_SPACING * (number - before):
            problem = Text(
                "frame {number:g} is at {x:g} m, and frame {before:g} at {aft:g} m. List each "
                "frame once, with x rising forward, in metres or in the unit of its heading.",
                number=number,
                x=x,
                before=before,
                aft=aft,
            )
            raise table.refusal(index, problem)
    numbers, positions, _ = zip(*rows, strict=True)
    return FrameTable(numbers, positions)


def _tidy(text: str) -> str:
    return "".join(text.lower().split()).replace("−", "-").replace("–", "-")


def _parsed(text: str) -> tuple[float, float]:
    """The frame's number, and the offset from it in metres."""
    found = _TYPED.fullmatch(_tidy(text))
    if found is None:
        raise InputError(
            Text(
                '"{text}" is not a frame. Write #42, or #42+0.3 for 0.3 m forward of it.',
                text=text[:40],
            )
        )
    offset = float((found[2] or "0").replace(",", "."))
    return float(found[1]), offset / 1000 if found[3] == "mm" else offset
