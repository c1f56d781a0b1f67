"""A numbered and titled side of a panel."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.exhibits import Axis
from stability_wb.report.figures.pens import shapes, words
from stability_wb.report.figures.theme import LINE_HEIGHT, TEXT_SIZE, Theme
from stability_wb.report.figures.ticks import ticks
from stability_wb.report.layout.graphics import Graphic
from stability_wb.report.layout.lettering import printable, text_width, unit_label, wrap

_TICK, _TICK_ROOM = 2.5, 4.0  # points from the frame to the end of a tick, and to its number


def axis_title(axis: Axis, language: str) -> str:
    """The label of an axis, with its unit."""
    label, unit = printable(axis.label, language), unit_label(axis.unit, language)
    return f"{label} ({unit})" if unit else label


@dataclass(frozen=True)
class Scale:
    """An axis between its `ends`. With a `grid`, its ticks are lines across the panel."""

    axis: Axis
    ends: tuple[float, float]
    side: Literal["left", "bottom", "right"]
    language: str
    grid: bool = False

    def share(self, values: Floats) -> Floats:
        """How far along the axis `values` lie, from 0 to 1; NaN for those that have no place."""
        low, high = self.ends
        if self.axis.logarithmic:
            return np.log(np.where(values > 0, values, np.nan) / low) / np.log(high / low)
        return (values - low) / (high - low)

    def room(self, length: float) -> float:
        """The margin that a side of this length needs, in points."""
        return self._numbers_room(self._ticks(length)[1]) + LINE_HEIGHT * len(self._title(length))

    def draw(self, frame: Floats, theme: Theme) -> list[Graphic]:
        """Ticks, numbers and title along one side of `frame`."""
        along = int(self.side != "bottom")
        start, length = frame[along], frame[along + 2] - frame[along]
        outward = 1 if self.side == "right" else -1
        edge, opposite = frame[1 - along :: 2][::-outward]

        def point(place: float, off: float) -> tuple[float, float]:
            return (edge + outward * off, place) if along else (place, edge + outward * off)

        values, numbers = self._ticks(length)
        places = start + length * self.share(values)
        reach = -abs(opposite - edge) if self.grid else _TICK
        lines = [np.array([point(place, 0), point(place, reach)]) for place in places]
        graphics = shapes(lines, stroke=theme.grid if self.grid else theme.muted, width=0.4)
        side = (outward, 0) if along else (0, -1)
        for place, number in zip(places, numbers, strict=True):
            graphics += words(number, *point(place, _TICK_ROOM), theme.ink, side)
        x, y = point(start + length / 2, self._numbers_room(numbers))
        title, side = "\n".join(self._title(length)), (0, 1 if self.side == "left" else -1)
        return graphics + words(title, x, y, theme.ink, side, upright=bool(along))

    def _ticks(self, length: float) -> tuple[Floats, list[str]]:
        spacing = 20.0
        if self.side == "bottom":
            _, numbers = ticks(self.ends, length / 32, self.language, self.axis.logarithmic)
            spacing = max(32, _widest(numbers) + 12)
        return ticks(self.ends, length / spacing, self.language, self.axis.logarithmic)

    def _numbers_room(self, numbers: list[str]) -> float:
        return _TICK_ROOM + (LINE_HEIGHT + 2 if self.side == "bottom" else _widest(numbers) + 4)

    def _title(self, length: float) -> list[str]:
        return wrap(axis_title(self.axis, self.language), max(length + 20, 70), TEXT_SIZE)


def _widest(numbers: list[str]) -> float:
    return max((text_width(number, TEXT_SIZE) for number in numbers), default=0)
