"""What a chart shows under the cursor."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, cast

import numpy as np

from stability_wb.common.exhibits import Axis, Chart, HeatMap, Line, Plot, Polar
from stability_wb.common.text import Text, format_number, translate
from stability_wb.report.figures import LIGHT
from stability_wb.report.figures.layout import ChartLayout
from stability_wb.report.figures.maps import PolarView
from stability_wb.report.figures.scale import Scale
from stability_wb.report.layout.lettering import unit_label

_MAIN = ("auto", "bold")  # the styles of a curve that needs no label, unlike a construction line
_MOST_CURVES = 6  # those nearest to the cursor


@dataclass(frozen=True)
class Reading:
    """Lines of text, and the top and bottom of a plot's frame as shares of the chart's height."""

    lines: list[str]
    span: tuple[float, float] | None = None


class Readout:
    """For a chart that was drawn `width` points wide and at most `tallest` high."""

    def __init__(self, chart: Chart, width: float, tallest: float, language: str) -> None:
        layout = ChartLayout(chart, language, LIGHT)
        self._size = np.array([width, -min(layout.natural_height(width), tallest)])
        layout.draw(width, -self._size[1])
        self._panels = list(zip(chart.panels, layout.frames.items(), strict=True))
        self._language = language

    def at(self, across: float, down: float) -> Reading | None:
        """The values at these shares of the picture's width and height; None outside any panel."""
        for panel, (view, frame) in self._panels:
            x, y = (self._size * (across, down) - frame[:2]) / (frame[2:] - frame[:2])
            if not (0 <= x <= 1 and 0 <= y <= 1):
                continue
            if isinstance(panel, Polar):
                point = cast(PolarView, view).point_at(x, y)
                return point and Reading(list(self._polar(panel, *point)))
            if isinstance(panel, HeatMap):
                return Reading(list(self._cell(panel, view.scales, x, y)))
            if view.scales:
                span = frame[3] / self._size[1], frame[1] / self._size[1]
                return Reading(list(self._curves(panel, view.scales, x, y)), span)
        return None

    def _curves(self, plot: Plot, scales: list[Scale], x: float, y: float) -> Iterator[str]:
        """Each curve where it crosses the cursor's x; the cursor's own y where none does."""
        across, up = scales[:2]
        at = float(format(_value(across, x), _format(across)))  # so that the figures agree
        yield self._line(across.axis, at, _format(across))
        found = [
            (abs(scale.share(np.array(value)) - y), line.label, scale, value)
            for line in plot.layers
            if isinstance(line, Line) and not plot.drawing and (line.label or line.style in _MAIN)
            for scale in [scales[-1] if line.second_axis else up]
            for value in _crossings(line, across, scale, at)
        ]
        nearest = sorted(found, key=lambda each: each[0])[:_MOST_CURVES]
        for _, label, scale, value in (each for each in found if each in nearest):
            yield self._line(scale.axis, value, _format(scale), label)
        if not found:
            yield self._line(up.axis, _value(up, y), _format(up))

    def _cell(self, heat: HeatMap, scales: list[Scale], x: float, y: float) -> Iterator[str]:
        column = _nearest(heat.columns, _value(scales[0], x))
        row = _nearest(heat.rows, _value(scales[1], y))
        yield self._line(heat.x, heat.columns[column], "g")
        yield self._line(heat.y, heat.rows[row], "g")
        if math.isfinite(value := heat.values[row][column]):
            yield self._line(heat.scale, value, ".4g")

    def _polar(self, polar: Polar, heading: float, speed: float) -> Iterator[str]:
        yield self._line(Axis(Text("Heading"), "deg"), heading, ".0f")
        yield self._line(polar.speed, speed, ".1f")

    def _line(self, axis: Axis, value: float, spec: str, label: str = "") -> str:
        unit = "°" if axis.unit == "deg" else f" {unit_label(axis.unit, self._language)}".rstrip()
        name = translate(label or axis.label, self._language)
        return f"{name}: {format_number(value, spec, self._language)}{unit}"


def _value(scale: Scale, share: Any) -> Any:
    low, high = scale.ends
    return low * (high / low) ** share if scale.axis.logarithmic else low + share * (high - low)


def _format(scale: Scale) -> str:
    """Digits to about a thousandth of the axis."""
    if scale.axis.logarithmic:
        return ".3g"
    return f".{max(math.ceil(2.5 - math.log10(abs(scale.ends[1] - scale.ends[0]))), 0)}f"


def _crossings(line: Line, across: Scale, up: Scale, at: float) -> list[float]:
    """The heights of the line as it is drawn, straight between its points and with its gaps."""
    x = across.share(np.array(line.x, dtype=float)) - across.share(np.array(at))
    y = up.share(np.array(line.y, dtype=float))
    cut = np.flatnonzero(x[:-1] * x[1:] < 0)
    shares = np.append(y[x == 0], y[cut] + np.diff(y)[cut] * x[cut] / -np.diff(x)[cut])
    return list(np.unique(_value(up, shares[np.isfinite(shares)])).tolist())


def _nearest(nodes: Any, value: float) -> int:
    return int(np.abs(np.subtract(nodes, value)).argmin())
