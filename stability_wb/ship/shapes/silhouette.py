"""The outline of triangles as seen along an axis, with overlaps counted once.

Every triangle is turned to face the viewer, so that the edges between neighbours cancel. The
contour edges that are left are few, and are scanned in strips. The mesh need not be closed.
"""

from typing import Any, Literal

import numpy as np
import shapely

from stability_wb.common.arrays import Floats, ragged_range
from stability_wb.common.caching import by_content
from stability_wb.ship.inputs.shape import Shapes
from stability_wb.ship.shapes.bodies import triangles_of

View = Literal["profile", "plan", "section"]

AXES = {"profile": [0, 2], "plan": [0, 1], "section": [1, 2]}

_EVEN_STRIPS = 200  # these bound the error where two edges cross within a strip
_MOST_CORNERS = 400
_GRAIN = 1e-9  # share of the size below which lengths are rounding


@by_content(200)
def shape_outline(shapes: Shapes | None, view: View) -> Any:
    """The outline of shapes, as `outline` gives it."""
    return outline(triangles_of(shapes), view)


def outline(triangles: Floats, view: View) -> Any:
    """Shapely polygons: in (x, z) for the profile, (x, y) for the plan, (y, z) for the section."""
    flat = np.ascontiguousarray(triangles[..., AXES[view]]).view(complex)[..., 0]
    if not len(flat):
        return shapely.Polygon()
    grain = _GRAIN * max(np.ptp(flat.real), np.ptp(flat.imag))
    start, end, turns = _contour(flat, grain)
    if not len(start):
        return shapely.Polygon()
    trapezia = _scan(start, end, turns, _strips(start, end, grain), grain)
    return shapely.simplify(shapely.union_all(_bands(trapezia)), 10 * grain)


def _bands(trapezia: Floats) -> Any:
    """Polygons of the trapezia that go on from strip to strip, which leaves few to unite."""
    left = trapezia[:, 0, 0]
    rank = np.arange(len(left), dtype=np.intp) - left.searchsorted(left)
    ordered = trapezia[np.argsort(rank, kind="stable")]
    before, after = ordered[:-1], ordered[1:]
    floor = np.maximum(before[:, 1, 1], after[:, 0, 1])
    joined = (
        (before[:, 1, 0] == after[:, 0, 0]) & (floor < before[:, 2, 1]) & (floor < after[:, 3, 1])
    )
    return [
        shapely.polygons(np.concatenate([band[:, :2], band[::-1, 2:]]).reshape(-1, 2))
        for band in np.split(ordered, np.flatnonzero(~joined) + 1)
        if len(band)
    ]


def _contour(flat: np.ndarray, grain: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Edges from left to right, as complex points, with the layers gained on crossing upwards."""
    sides = np.roll(flat, -1, axis=1) - flat
    doubled = (sides[:, 0].conjugate() * sides[:, 1]).imag
    facing = np.sign(doubled) * (np.abs(doubled) > 1e-3 * grain * np.abs(sides).max(axis=1))
    turns = (facing[:, None] * np.sign(sides.real)).ravel()
    seen = turns != 0
    tail, head = flat.ravel()[seen], np.roll(flat, -1, axis=1).ravel()[seen]
    if not len(tail):
        return tail, head, turns[seen]
    start, end = np.where(tail.real < head.real, (tail, head), (head, tail))
    # Any order that brings equal edges together will do, and one key sorts fastest.
    order = np.argsort((start * (0.7548 + 0.5698j) + end * (0.3141 + 1.6180j)).real)
    start, end = start[order], end[order]
    first = np.flatnonzero(np.append(True, (start[1:] != start[:-1]) | (end[1:] != end[:-1])))
    net = np.add.reduceat(turns[seen][order], first).astype(np.intp)
    return start[first[net != 0]], end[first[net != 0]], net[net != 0]


def _strips(start: np.ndarray, end: np.ndarray, grain: float) -> Floats:
    """Where strips meet: at every corner of a plain shape, and at the long edges of any."""
    corners = np.unique([start.real, end.real])
    low, high = corners[[0, -1]]
    if len(corners) > _MOST_CORNERS:
        longest = np.argsort(-np.abs(end - start))[: _MOST_CORNERS // 4]
        evenly = corners[:: len(corners) // _MOST_CORNERS + 1]
        corners = np.concatenate(
            [evenly, start.real[longest], end.real[longest], _steps(start, end)]
        )
    level = (start.imag == end.imag).all()
    edges = np.union1d(corners, np.linspace(low, high, 2 if level else _EVEN_STRIPS + 1))
    return edges[np.diff(edges, prepend=-np.inf) > 100 * grain]


def _steps(start: np.ndarray, end: np.ndarray) -> Floats:
    """The abscissae at which the corners lie furthest apart in height, as on a bulkhead."""
    points = np.unique(np.concatenate([start, end]))
    x, first = np.unique(points.real, return_index=True)
    spread = np.maximum.reduceat(points.imag, first) - points.imag[first]
    return x[np.argsort(-spread)[: _MOST_CORNERS // 4]]


def _scan(
    start: np.ndarray, end: np.ndarray, turns: np.ndarray, edges: Floats, grain: float
) -> Floats:
    """The covered part of each strip, as trapezia (n, 4, 2)."""
    middles = (edges[:-1] + edges[1:]) / 2
    first = np.searchsorted(middles, start.real)
    count = np.searchsorted(middles, end.real) - first
    edge, strip = np.repeat(np.arange(len(start), dtype=np.intp), count), ragged_range(first, count)
    start, end = start[edge], end[edge]
    slope = (end - start).imag / (end - start).real
    height = start.imag + slope * (middles[strip] - start.real)
    order = np.lexsort((height - grain * turns[edge].clip(-1, 1), strip))
    covered = np.cumsum(turns[edge][order]) > 0
    before = np.append(False, covered[:-1])
    bottom, top = order[covered & ~before], order[before & ~covered]
    kept = height[top] - height[bottom] > 10 * grain
    bottom, top = bottom[kept], top[kept]

    # An edge that ends within its strip is not followed beyond the height of its end.
    room = np.minimum(np.abs(height - start.imag), np.abs(height - end.imag))
    rise = (slope * np.diff(edges)[strip] / 2).clip(-room, room)
    taper = np.abs(rise[top] - rise[bottom]) + grain
    eased = np.minimum(1, (height[top] - height[bottom]) / taper)
    left, right = edges[strip[top]], edges[strip[top] + 1]
    corners = [
        (x, height[line] + way * eased * rise[line])
        for x, line, way in (
            (left, bottom, -1),
            (right, bottom, 1),
            (right, top, 1),
            (left, top, -1),
        )
    ]
    return np.array(corners).transpose(2, 0, 1)
