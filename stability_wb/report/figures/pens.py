"""Lines, shading and words as graphics. Here y is upwards from the top edge, and so negative.

Clipping and hatching are worked out as geometry, since TechDraw's SVG reader knows neither.
A frame is (left, bottom, right, top), and lengths are in points.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.path import Path

from stability_wb.common.arrays import Floats
from stability_wb.report.figures.theme import LINE_HEIGHT, TEXT_SIZE
from stability_wb.report.layout.graphics import Graphic, Label, Shape
from stability_wb.report.layout.lettering import text_width

_FINE = 16  # matplotlib clips and thins a path to about its unit, so work in a smaller one
_HATCH_SPACING = 4.5
_EDGE = np.array([-0.01, -0.01, 0.01, 0.01])  # what lies on a frame is within it
_TURN = np.radians(np.arange(0, 361, 20))
_CIRCLE = np.column_stack([np.cos(_TURN), np.sin(_TURN)])
_MARKERS = {
    "dot": [_CIRCLE],
    "ring": [_CIRCLE],
    "square": [0.9 * np.array([(1, 1), (-1, 1), (-1, -1), (1, -1), (1, 1)])],
    "triangle": [np.array([(0, 1.1), (-1, -0.8), (1, -0.8), (0, 1.1)])],
    "cross": [np.array([(-1, -1), (1, 1)]), np.array([(-1, 1), (1, -1)])],
}


@dataclass(frozen=True)
class Pen:
    """A kind of line. `dashes` are in line widths; a "ring" is filled with `paper`."""

    colour: str
    width: float
    dashes: Sequence[float] = ()
    marker: str = "none"
    radius: float = 1.6
    paper: str = ""

    def draw(self, points: Floats, frame: Floats) -> list[Graphic]:
        """The part of a polyline (n, 2) that is in `frame`. A NaN leaves a gap."""
        marked = points[within(points, frame)] if self.marker != "none" else points[:0]
        return self._line(_clipped_line(points, frame)) + self._markers(marked)

    def sample(self, frame: Floats) -> list[Graphic]:
        """The key in a legend."""
        middle = (frame[:2] + frame[2:]) / 2
        line = np.array([(frame[0], middle[1]), (frame[2], middle[1])])
        return self._line([line]) + self._markers(middle[None])

    def _line(self, lines: list[Floats]) -> list[Graphic]:
        dashes = tuple(round(dash * self.width, 2) for dash in self.dashes)
        return shapes(lines, stroke=self.colour, width=self.width, dashes=dashes)

    def _markers(self, points: Floats) -> list[Graphic]:
        outlines = _MARKERS.get(self.marker, [])
        lines = [point + self.radius * outline for point in points for outline in outlines]
        fill = {"ring": self.paper, "cross": ""}.get(self.marker, self.colour)
        return shapes(lines, stroke=self.colour, width=0.9, fill=fill)


@dataclass(frozen=True)
class Wash:
    """A kind of shading, hatched at each of the angles `hatch`, in degrees."""

    colour: str
    opacity: float
    hatch: Sequence[float] = ()

    def draw(self, rings: Sequence[Floats], frame: Floats) -> list[Graphic]:
        """The part of closed rings (n, 2) that is in `frame`."""
        shown = [part for ring in rings for part in _clipped_ring(ring, frame)]
        if not shown or not self.opacity:
            return []
        graphics = shapes(shown, fill=self.colour, opacity=self.opacity)
        for angle in self.hatch:
            graphics += shapes(_hatched(shown, angle), stroke=self.colour, width=0.3)
        return graphics

    def sample(self, frame: Floats) -> list[Graphic]:
        """The key in a legend."""
        return self.draw([corners(frame)], frame)


def shapes(lines: Iterable[Floats], **style: Any) -> list[Graphic]:
    """Polylines (n, 2) as one `Shape` of this style, or none."""
    flipped = [(line * (1, -1)).round(2).tolist() for line in lines]
    return [Shape(flipped, **style)] if flipped else []


def corners(frame: Floats) -> Floats:
    """The closed outline (5, 2) of a frame."""
    return frame[[[0, 1], [2, 1], [2, 3], [0, 3], [0, 1]]]


def within(points: Floats, frame: Floats) -> np.ndarray:
    """Which of `points` (n, 2) are in `frame`."""
    bounds = frame + _EDGE
    return np.asarray(((points >= bounds[:2]) & (points <= bounds[2:])).all(axis=1))


def words(
    text: str,
    x: float,
    y: float,
    colour: str,
    side: tuple[float, float] = (0, 0),
    *,
    bold: bool = False,
    upright: bool = False,
    size: float = TEXT_SIZE,
) -> list[Graphic]:
    """Lines of text on one `side` of a point as they are read: (1, 0) right, (0, -1) below."""
    lines = text.split("\n")
    labels: list[Graphic] = []
    for index, line in enumerate(lines):
        along = text_width(line, size, bold) * (side[0] - 1) / 2
        up = LINE_HEIGHT * (len(lines) * (side[1] + 1) / 2 - index - 0.5) - 0.36 * size
        left, base = (x - up, y + along) if upright else (x + along, y + up)
        labels.append(Label(float(left), -float(base), line, size, bold, colour, 90.0 * upright))
    return labels


def _clipped_line(points: Floats, frame: Floats) -> list[Floats]:
    if len(points) < 2:
        return []
    if len(points) <= 128 and within(points, frame).all():
        return [points]
    path = Path(points * _FINE).cleaned(
        remove_nans=True, clip=tuple(frame * _FINE), simplify=len(points) > 128
    )
    kept, kinds = np.asarray(path.vertices)[:-1] / _FINE, np.asarray(path.codes)[:-1]
    lines = np.split(kept, np.flatnonzero(kinds == Path.MOVETO)[1:])
    return [line for line in lines if len(line) > 1]


def _clipped_ring(ring: Floats, frame: Floats) -> list[Floats]:
    """The part of a closed ring within `frame`, cut by one side after another."""
    for index, limit in enumerate(frame):
        depth = (ring[:, index % 2] - limit) * (1 if index < 2 else -1)
        if (depth >= 0).all():
            continue
        next_ring, next_depth = np.roll(ring, -1, axis=0), np.roll(depth, -1)
        crosses = (depth >= 0) != (next_depth >= 0)
        share = depth / np.where(crosses, depth - next_depth, 1)
        both = np.stack([ring, ring + share[:, None] * (next_ring - ring)], axis=1)
        ring = both[np.column_stack([depth >= 0, crosses])]
    return [ring] if len(ring) > 2 else []


def _hatched(rings: list[Floats], angle: float) -> Floats:
    """Parallel segments (n, 2, 2) that cover the rings by the non-zero rule."""
    cosine, sine = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    turn = np.array([(cosine, -sine), (sine, cosine)])
    start = np.vstack(rings) @ turn
    end = np.vstack([np.roll(ring, -1, axis=0) for ring in rings]) @ turn
    first, last = np.ceil(np.array([start[:, 1].min(), start[:, 1].max()]) / _HATCH_SPACING)
    levels = np.arange(first, last) * _HATCH_SPACING
    winding = (start[:, 1] <= levels[:, None]).astype(np.intp) - (end[:, 1] <= levels[:, None])
    level, edge = np.nonzero(winding)
    share = (levels[level] - start[edge, 1]) / (end[edge, 1] - start[edge, 1])
    along = start[edge, 0] + share * (end[edge, 0] - start[edge, 0])
    order = np.lexsort((along, level))
    crossings = np.column_stack([along, levels[level]])[order] @ turn.T
    inside = np.flatnonzero(np.cumsum(winding[level, edge][order]))
    return np.stack([crossings[inside], crossings[inside + 1]], axis=1)
