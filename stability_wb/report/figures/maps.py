"""Panels of cells: a heat map, and zones of speed against heading."""

import numpy as np
import shapely
from matplotlib import colormaps
from matplotlib.colors import to_hex
from shapely.geometry.polygon import orient

from stability_wb.common.arrays import Floats
from stability_wb.common.exhibits import HeatMap, Numbers, Polar, Zone
from stability_wb.common.text import Text, format_number
from stability_wb.report.figures.panel import PanelView, on_page
from stability_wb.report.figures.pens import Pen, corners, shapes, words
from stability_wb.report.figures.scale import Scale, axis_title
from stability_wb.report.figures.theme import LINE_HEIGHT, TEXT_SIZE, Theme
from stability_wb.report.figures.ticks import limits, ticks
from stability_wb.report.layout.graphics import Graphic
from stability_wb.report.layout.lettering import printable, text_width

_BAR_GAP, _BAR_WIDTH = 8.0, 9.0  # points
_DECADES = 8  # the most that a logarithmic scale spans unless its ends are stated
_SMALLEST_TEXT = 4.5  # points
_RIM = 1.03  # the half-width of a polar panel, over the radius
_SHADES = [to_hex(colour) for colour in colormaps["Blues"](np.linspace(0.08, 1, 32))]


class HeatMapView(PanelView):
    """A `HeatMap` with its colour bar. Darker is greater, in colour and in grey alike."""

    def __init__(self, heat: HeatMap, language: str, theme: Theme) -> None:
        super().__init__(heat.title, language, theme)
        values = np.array(heat.values, dtype=float).reshape(len(heat.rows), len(heat.columns))
        shown = np.isfinite(values) & ((values > 0) | (not heat.scale.logarithmic))
        low, high = limits(heat.scale, values[shown], 0.0)
        if heat.scale.logarithmic and heat.scale.minimum is None:
            low = max(low, high / 10**_DECADES)
        self._bar = Scale(heat.scale, (low, high), "right", language)
        x, y = _edges(heat.columns), _edges(heat.rows)
        across = Scale(heat.x, limits(heat.x, x, 0.0), "bottom", language)
        up = Scale(heat.y, limits(heat.y, y, 0.0), "left", language)
        self.scales = [across, up]
        x, y = np.nan_to_num(across.share(x)).clip(0, 1), np.nan_to_num(up.share(y)).clip(0, 1)
        row, column = np.nonzero(shown)
        self._cells = np.stack(
            [x[np.add.outer(column, [0, 1, 1, 0, 0])], y[np.add.outer(row, [0, 0, 1, 1, 0])]],
            axis=-1,
        )
        if not shown.any():
            empty = Text("No cell has a value on this scale")
            self.call_out(empty, np.array([(0.5, 0.5)]), "inside")
        shades = self._bar.share(values[shown]) * len(_SHADES)
        self._shades = shades.clip(0, len(_SHADES) - 1).astype(np.intp)
        self._numbers = [
            format_number(value, f".{min(max(heat.decimals, 0), 12)}f", language)
            for value in values[shown]
            if heat.decimals is not None
        ]

    def margins(self, width: float, height: float) -> Floats:
        margins = super().margins(width, height)
        margins[2] = _BAR_GAP + _BAR_WIDTH + self._bar.room(height)
        return margins

    def draw(self, frame: Floats) -> list[Graphic]:
        cells = on_page(self._cells, frame)
        graphics: list[Graphic] = []
        for shade in np.unique(self._shades):
            alike = cells[self._shades == shade]
            graphics += shapes(alike, fill=_SHADES[shade], stroke=self.theme.paper, width=0.3)
        return graphics + self._values(cells) + super().draw(frame) + self._colour_bar(frame)

    def _values(self, cells: Floats) -> list[Graphic]:
        """The numbers in the cells, if all of them fit."""
        if not self._numbers:
            return []
        width, height = np.median(cells[:, 2] - cells[:, 0], axis=0)
        widest = max(text_width(number, 1) for number in self._numbers)
        size = round(float(min(TEXT_SIZE - 1, 0.9 * width / widest, 0.8 * height)), 1)
        graphics: list[Graphic] = []
        for number, cell, shade in zip(self._numbers, cells, self._shades, strict=True):
            x, y = (cell[0] + cell[2]) / 2
            ink = "#ffffff" if shade > 0.55 * len(_SHADES) else "#000000"
            graphics += words(number, x, y, ink, size=size)
        return graphics if size >= _SMALLEST_TEXT else []

    def _colour_bar(self, frame: Floats) -> list[Graphic]:
        bar = np.array([frame[2] + _BAR_GAP, frame[1], frame[2] + _BAR_GAP + _BAR_WIDTH, frame[3]])
        graphics: list[Graphic] = []
        for index, shade in enumerate(_SHADES):
            rest = bar + np.array([0, index / len(_SHADES) * (bar[3] - bar[1]), 0, 0])
            graphics += shapes([corners(rest)], fill=shade)
        return graphics + self.border(bar) + self._bar.draw(bar, self.theme)


class PolarView(PanelView):
    """A `Polar`."""

    shape = 1.0

    def __init__(self, polar: Polar, language: str, theme: Theme) -> None:
        super().__init__(polar.title, language, theme)
        self._polar = polar
        self._top_speed = polar.speed.maximum or max(polar.speeds, default=0) or 1.0
        self._web()
        for zone in polar.zones:
            rings = _zone_rings(polar, zone, self._top_speed)
            colour = self.shade([self._projected(ring) for ring in rings], zone.fill, zone.label)
            for ring in rings:
                edge = _without_seam(ring) if _mirrored(polar) else ring
                self.stroke(self._projected(edge), Pen(colour, 0.7))
        for spot in polar.spots:
            self.add_spot(spot, self._projected(np.array([(spot.x, spot.y)])))

    def wash_colour(self, index: int) -> str:
        """Every zone is a danger, so none is green."""
        theme = self.theme
        return (theme.blue, theme.red, theme.violet, theme.amber, theme.muted)[index % 5]

    def margins(self, width: float, height: float) -> Floats:
        return np.array([22, 2 * LINE_HEIGHT + 4, 22, LINE_HEIGHT + 3])

    def draw(self, frame: Floats) -> list[Graphic]:
        graphics = super().draw(frame)
        for heading in range(0, 360, 30):
            [at] = self._projected(np.array([(heading, _RIM * self._top_speed)]))
            (x, y), (across, up) = on_page(at, frame), np.sign((at - 0.5).round(6))
            graphics += words(self._heading(heading), x, y, self.theme.ink, (across, up))
        return graphics

    def point_at(self, x: float, y: float) -> tuple[float, float] | None:
        """The heading and speed at these shares of the frame; None beyond the rim."""
        heading = float(np.degrees(np.arctan2(x - 0.5, y - 0.5)))
        speed = float(np.hypot(x - 0.5, y - 0.5)) * 2 * _RIM * self._top_speed
        heading = abs(heading) if _mirrored(self._polar) else heading % 360
        return (heading, speed) if speed <= self._top_speed else None

    def _projected(self, points: Floats) -> Floats:
        """From heading and speed (n, 2) to shares of the frame."""
        angle, radius = np.radians(points[:, 0]), points[:, 1] / self._top_speed / _RIM / 2
        return 0.5 + np.column_stack([radius * np.sin(angle), radius * np.cos(angle)])

    def _web(self) -> None:
        top, around = self._top_speed, np.linspace(0, 360, 121)
        speeds, numbers = ticks((0, top), 5, self.language)
        faint = Pen(self.theme.grid, 0.5)
        circles = [*((speed, faint) for speed in speeds[1:]), (top, Pen(self.theme.muted, 0.5))]
        for speed, pen in circles:
            circle = np.column_stack([around, np.full_like(around, speed)])
            self.stroke(self._projected(circle), pen, depth="shading")
        for speed, number in zip(speeds[1:], numbers[1:], strict=True):
            # Held to its ring: a number moved clear of a zone would name another ring.
            self.call_out(number, self._projected(np.array([(15.0, speed)])), "along")
        for heading in range(0, 360, 30):
            spoke = self._projected(np.array([(heading, 0), (heading, top)]))
            self.stroke(spoke, faint, depth="shading")

    def _heading(self, heading: int) -> str:
        if heading == 0:
            return printable(Text("0° head sea"), self.language)
        if heading == 180:
            quantity = axis_title(self._polar.speed, self.language)
            lines = (Text("180° following sea"), Text("Radius: {quantity}", quantity=quantity))
            return "\n".join(printable(line, self.language) for line in lines)
        return f"{min(heading, 360 - heading) if _mirrored(self._polar) else heading}°"


def _edges(centres: Numbers) -> Floats:
    """The bounds (n + 1,) of the cells around ascending nodes."""
    nodes = np.asarray(centres, dtype=float)
    if len(nodes) < 2:
        return np.array([-0.5, 0.5]) + nodes.sum()
    middles = (nodes[:-1] + nodes[1:]) / 2
    return np.concatenate([[2 * nodes[0] - middles[0]], middles, [2 * nodes[-1] - middles[-1]]])


def _mirrored(polar: Polar) -> bool:
    return all(0 <= heading <= 180 for heading in polar.headings)


def _without_seam(ring: Floats) -> Floats:
    """Leave a gap where a zone meets its mirror image in a following sea."""
    astern = np.abs(ring[:, 0]) == 180
    return np.insert(ring, np.flatnonzero(astern[:-1] & astern[1:]) + 1, np.nan, axis=0)


def _zone_rings(polar: Polar, zone: Zone, top_speed: float) -> list[Floats]:
    """The boundary of a zone in heading and speed, with holes wound the other way."""
    inside = np.array(zone.inside, dtype=bool).reshape(len(polar.speeds), len(polar.headings))
    headings, speeds = _edges(polar.headings), _edges(polar.speeds).clip(0, top_speed)
    headings = headings.clip(0, 180) if _mirrored(polar) else headings.clip(-360, 720)
    if len(polar.speeds) == 1:
        speeds = (polar.speeds[0] + top_speed * np.array([-0.04, 0.04])).clip(0, top_speed)
    changes = np.diff(np.pad(inside, ((0, 0), (1, 1))).astype(np.intp), axis=1)
    (row, first), (_, last) = np.nonzero(changes > 0), np.nonzero(changes < 0)
    boxes = [
        shapely.box(side * headings[first], speeds[row], side * headings[last], speeds[row + 1])
        for side in ((1, -1) if _mirrored(polar) else (1,))
    ]
    cells = np.concatenate(boxes)
    parts = shapely.get_parts(shapely.union_all(cells[shapely.area(cells) > 0]))
    rings = shapely.get_rings([orient(part) for part in parts]) if len(parts) else []
    longest = 3.0 + top_speed / 1000  # a few degrees of arc
    return [shapely.get_coordinates(shapely.segmentize(ring, longest)) for ring in rings]
