"""Labels inside a panel, each put where it covers no other label and the least of the curves."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.report.figures.pens import corners, shapes, within, words
from stability_wb.report.figures.theme import LINE_HEIGHT, TEXT_SIZE, Theme
from stability_wb.report.layout.graphics import Graphic
from stability_wb.report.layout.lettering import text_width, wrap

Place = Literal["beside", "inside", "along", "vertical", "horizontal"]

_GAP = 3.0  # points between a label and what it names
_STEP = 3.0  # points between the samples of a curve
_NEAR = 9.0  # points; a label further off gets a leader
_DIRECTIONS = np.array(
    [(1, 1), (0, 1), (-1, 1), (1, 0), (1, -1), (0, -1), (-1, -1), (-1, 0)], dtype=float
)
_DISTANCES = np.array([_GAP + 1, 12, 22, 34, 48, 64, 84, 110])
_ALONG = np.linspace(0, 1, 25)
_CLASH = 1e6
_CROSSING = 80.0  # the cost of a leader through another label


@dataclass(frozen=True)
class Callout:
    """A label for `points` (n, 2): one point, or the line that it may slide along.

    A label "inside" a shape is left out if the panel has no room for it.
    """

    text: str
    points: Floats
    place: Place


def place_labels(
    callouts: Sequence[Callout], curves: Sequence[Floats], dots: Floats, frame: Floats, theme: Theme
) -> list[Graphic]:
    """Every label and leader, clear of `curves` and of the markers at `dots` (n, 2)."""
    if not callouts:
        return []
    ink = np.concatenate([np.empty((0, 2)), *(_sampled(curve, frame) for curve in curves)])
    taken = np.hstack([dots - _GAP, dots + _GAP])
    graphics: list[Graphic] = []
    for callout in sorted(callouts, key=lambda callout: callout.place != "beside"):
        points = callout.points[within(callout.points, frame)]
        if not len(points):
            continue
        text, half = _measured(callout, frame)
        centres, costs = _candidates(callout, points, half, frame)
        boxes = np.hstack([centres - half, centres + half])
        covered = _covered(boxes, ink)
        costs = costs + 4 * np.minimum(covered, 8) + _clashes(boxes, taken, frame)
        if callout.place == "beside":
            costs += _CROSSING * _crosses(points[0], boxes, taken[len(dots) :])
        best = int(np.argmin(costs))
        if costs[best] >= _CLASH and callout.place == "inside":
            continue
        taken = np.vstack([taken, boxes[best]])
        if callout.place in ("beside", "inside"):
            graphics[:0] = _leader(points[0], boxes[best], callout.place, theme)
        if covered[best] or callout.place == "inside":
            graphics += shapes([corners(boxes[best])], fill=theme.paper, opacity=0.85)
        x, y = centres[best]
        graphics += words(text, x, y, theme.ink, upright=callout.place == "vertical")
    return graphics


def _leader(point: Floats, box: Floats, place: Place, theme: Theme) -> list[Graphic]:
    end = np.clip(point, box[:2], box[2:])
    near = _GAP if place == "inside" else _NEAR  # a tag off its shape would name another
    lines = [np.array([point, end])] if np.hypot(*(end - point)) >= near else []
    return shapes(lines, stroke=theme.ink, width=0.4)


def _sampled(line: Floats, frame: Floats) -> Floats:
    """Evenly spaced points of a polyline, where it is in view."""
    line = np.clip(line, frame[:2] - 1000, frame[2:] + 1000)
    lengths = np.nan_to_num(np.hypot(*np.diff(line, axis=0).T))
    run = np.append(0, np.cumsum(lengths))
    at = np.linspace(0, run[-1], min(int(run[-1] / _STEP) + 2, 2000))
    points = np.column_stack([np.interp(at, run, column) for column in line.T])
    return points[within(points, frame)]


def _measured(callout: Callout, frame: Floats) -> tuple[str, Floats]:
    """The wrapped text, and half its width and height on the page."""
    width, height = frame[2:] - frame[:2]
    upright = callout.place == "vertical"
    room = height - 3 * _GAP if upright else min(0.6 * width, 200)
    lines = wrap(callout.text, max(room, 40), TEXT_SIZE)
    size = np.array([max(text_width(line, TEXT_SIZE) for line in lines), len(lines) * LINE_HEIGHT])
    return "\n".join(lines), (size[::-1] if upright else size) / 2 + 0.8


def _candidates(
    callout: Callout, points: Floats, half: Floats, frame: Floats
) -> tuple[Floats, Floats]:
    """Where the centre of a label may go (n, 2), and how much less each place is liked (n,)."""
    if callout.place in ("vertical", "horizontal"):
        along = int(callout.place == "vertical")
        inset = half[along] + _GAP
        slide = np.interp(_ALONG, [0, 1], [frame[2 + along] - inset, frame[along] + inset])
        offsets = np.array([1, -1, 3, -3]) * (half[1 - along] + 1)
        across = points[0, 1 - along] + np.repeat(offsets, len(slide))
        centres = np.column_stack([np.tile(slide, 4), across])
        costs = np.add.outer([0, 1, 60, 60], 3 * _ALONG).ravel()
        return (centres[:, ::-1] if along else centres), costs
    if callout.place == "along":
        line = _sampled(points, frame) if len(points) > 1 else points
        centres = np.vstack([points[-1:], line[::-2]])
        centres = np.clip(centres, frame[:2] + half + 1, frame[2:] - half - 1)
        return centres, np.linspace(0, 6, len(centres))
    reach = half + _DISTANCES[:, None, None] / np.hypot(*_DIRECTIONS.T)[:, None]
    centres = (points[0] + _DIRECTIONS * reach).reshape(-1, 2)
    costs = np.add.outer(0.6 * _DISTANCES, 0.2 * np.arange(len(_DIRECTIONS))).ravel()
    if callout.place == "inside":
        return np.vstack([points[:1], centres]), np.append(-28, costs)
    return centres, costs


def _covered(boxes: Floats, ink: Floats) -> np.ndarray:
    near = ink[within(ink, np.append(boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)))]
    x, y = near.T
    left, bottom, right, top = boxes.T[:, :, None]
    return np.asarray(((x > left) & (x < right) & (y > bottom) & (y < top)).sum(axis=1))


def _crosses(point: Floats, boxes: Floats, labels: Floats) -> np.ndarray:
    """Whether the leader from `point` to each of `boxes` runs through any of `labels`."""
    reach = np.clip(point, boxes[:, :2], boxes[:, 2:]) - point
    along = (point + reach[:, None] * np.linspace(0.15, 0.9, 6)[:, None])[:, :, None]
    inside = np.asarray(((along > labels[:, :2]) & (along < labels[:, 2:])).all(axis=-1))
    return np.asarray(inside.any(axis=(1, 2)))


def _clashes(boxes: Floats, taken: Floats, frame: Sequence[float] | Floats) -> Floats:
    low = np.maximum(boxes[:, None, :2], taken[:, :2])
    high = np.minimum(boxes[:, None, 2:], taken[:, 2:])
    overlap = np.clip(high - low, 0, None).prod(axis=2).sum(axis=1)
    beyond = np.maximum(frame[:2] - boxes[:, :2], boxes[:, 2:] - frame[2:]).clip(0).sum(axis=1)
    # A slight overhang of the frame is better than a clash, but it would soon meet the ticks.
    return np.where(overlap + (beyond > _GAP) > 0, _CLASH, 0) + 100 * (overlap + beyond)
