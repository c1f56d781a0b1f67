"""Panels, titles and legends arranged for a size, in points.

matplotlib's axes and layout engines take a tenth of a second for each panel, and a booklet has
over a hundred. So a chart is laid out here as plain graphics, with text measured from the font.
"""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.exhibits import Chart, HeatMap, Panel, Polar
from stability_wb.report.figures.maps import HeatMapView, PolarView
from stability_wb.report.figures.panel import PanelView
from stability_wb.report.figures.pens import Pen, Wash, words
from stability_wb.report.figures.plot import PlotView
from stability_wb.report.figures.theme import LINE_HEIGHT, TEXT_SIZE, Theme
from stability_wb.report.layout.graphics import Drawing, Graphic
from stability_wb.report.layout.lettering import text_width, wrap

_GAP = 8.0  # between panels
_KEY = 24.0  # the length of a legend's sample
_KEY_ROOM = _KEY + 16  # with the spaces after it and after its label
_LEAST = 20.0  # axes are never squeezed below this
_TALLEST_DRAWING = 330.0


class Legend:
    """Entries in as many columns as fit a width."""

    def __init__(self, entries: Mapping[str, Pen | Wash], width: float) -> None:
        self._keys = list(entries.values())
        self._labels = [wrap(label, max(width - _KEY_ROOM, 40), TEXT_SIZE) for label in entries]
        self._widths = [
            _KEY_ROOM + max(text_width(line, TEXT_SIZE) for line in lines) for lines in self._labels
        ]
        self._heights = [len(lines) * LINE_HEIGHT + 2 for lines in self._labels]
        count = len(entries)
        self._columns: list[range] = []
        for rows in range(1, count + 1):
            self._columns = [range(at, min(at + rows, count)) for at in range(0, count, rows)]
            if sum(map(self._width, self._columns)) <= width:
                break
        self.height = max((4 + sum(self._heights[i] for i in c) for c in self._columns), default=0)

    def _width(self, column: range) -> float:
        return max(self._widths[index] for index in column)

    def draw(self, centre: float, top: float, theme: Theme) -> list[Graphic]:
        """The legend, hung from the point `centre`, `top`."""
        graphics: list[Graphic] = []
        left = centre - sum(map(self._width, self._columns)) / 2 + 5
        for column in self._columns:
            y = top - 4
            for index in column:
                graphics += self._keys[index].sample(np.array([left, y - 8, left + _KEY, y - 1.5]))
                label = "\n".join(self._labels[index])
                graphics += words(label, left + _KEY + 5, y, theme.ink, (1, -1))
                y -= self._heights[index]
            left += self._width(column)
        return graphics


class ChartLayout:
    """A chart that can be drawn at any size."""

    def __init__(self, chart: Chart, language: str, theme: Theme) -> None:
        views = [_view(panel, language, theme) for panel in chart.panels]
        self._theme = theme
        self.frames: dict[PanelView, Floats] = {}  # as last drawn, in points up from the top left
        self._columns = max(1, min(chart.columns, len(views)))
        self._rows = [views[at : at + self._columns] for at in range(0, len(views), self._columns)]
        alike = bool(views) and all(view.legend == views[0].legend for view in views)
        self._shared = views[0].legend if alike else {}

    def natural_height(self, width: float) -> float:
        """The height that suits a width."""
        return self.height_range(width)[1]

    def height_range(self, width: float) -> tuple[float, float]:
        """The least height at which the chart still reads well, and the one that suits it."""
        _, margins, heights = self._measure(width)
        natural = max(float(heights.sum() + margins.sum() + Legend(self._shared, width).height), 10)
        give = min((view.give for row in self._rows for view in row), default=0)
        return natural - give * float(heights.sum()), natural

    def draw(self, width: float, height: float) -> Drawing:
        """The chart, filling this size."""
        shared = Legend(self._shared, width)
        sides, margins, heights = self._measure(width)
        heights *= (height - shared.height - margins.sum()) / max(heights.sum(), 1)
        cell, top = self._cell(width), 0.0
        graphics: list[Graphic] = []
        for row, (above, below), tall in zip(
            self._rows, margins, heights.clip(_LEAST), strict=True
        ):
            for column, view in enumerate(row):
                start, (left, right) = column * (cell + _GAP), sides[column]
                box = (start + left, top - above - tall, max(cell - left - right, _LEAST), tall)
                graphics += self._panel(view, start, cell, box)
            top -= above + tall + below
        graphics += shared.draw(width / 2, shared.height - height, self._theme)
        return Drawing(width, height, graphics)

    def _cell(self, width: float) -> float:
        return (width - _GAP * (self._columns - 1)) / self._columns

    def _measure(self, width: float) -> tuple[Floats, Floats, Floats]:
        """Side margins by column (c, 2); margins above and below (r, 2) and heights by row (r,)."""
        cell = self._cell(width)
        sides, margins = np.zeros((self._columns, 2)), np.zeros((len(self._rows), 2))
        for index, row in enumerate(self._rows):
            for column, view in enumerate(row):
                wide = max(cell - 55, _LEAST)
                left, below, right, above = view.margins(wide, self._height(view, wide))
                above += LINE_HEIGHT * len(_title(view, cell))
                below += self._legend(view, cell).height + _GAP * (row is not self._rows[-1])
                sides[column] = np.maximum(sides[column], (left + 3, right))
                margins[index] = np.maximum(margins[index], (above, below))
        heights = [
            max(self._height(view, cell - sides[column].sum()) for column, view in enumerate(row))
            for row in self._rows
        ]
        return sides, margins, np.array(heights, dtype=float)

    def _height(self, view: PanelView, width: float) -> float:
        if view.shape:
            return min(view.shape * width, _TALLEST_DRAWING)
        return min(10.5 * math.sqrt(max(width, _LEAST)), 1.5 * width)

    def _legend(self, view: PanelView, cell: float) -> Legend:
        return Legend({} if self._shared else view.legend, cell)

    def _panel(
        self, view: PanelView, start: float, cell: float, box: Sequence[float]
    ) -> list[Graphic]:
        left, bottom, width, height = box
        if view.shape:
            fitted = min(width, height / view.shape)
            left, bottom = left + (width - fitted) / 2, bottom + (height - fitted * view.shape) / 2
            width, height = fitted, fitted * view.shape
        _, below, _, above = view.margins(width, height)
        self.frames[view] = np.array([left, bottom, left + width, bottom + height])
        graphics = view.draw(self.frames[view])
        graphics += self._legend(view, cell).draw(start + cell / 2, bottom - below, self._theme)
        if lines := _title(view, cell):
            half = max(text_width(line, TEXT_SIZE, bold=True) for line in lines) / 2
            x = min(max(left + width / 2, start + half), start + cell - half)
            y = bottom + height + above - 1
            graphics += words("\n".join(lines), x, y, self._theme.ink, (0, 1), bold=True)
        return graphics


def _view(panel: Panel, language: str, theme: Theme) -> PanelView:
    if isinstance(panel, HeatMap):
        return HeatMapView(panel, language, theme)
    if isinstance(panel, Polar):
        return PolarView(panel, language, theme)
    return PlotView(panel, language, theme)


def _title(view: PanelView, cell: float) -> list[str]:
    return wrap(view.title, max(cell, _LEAST), TEXT_SIZE, bold=True) if view.title else []
