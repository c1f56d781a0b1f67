"""Which triangles a ray along an axis meets, for many rays at once."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from stability_wb.common.arrays import Floats, Indices, ragged_range
from stability_wb.common.progress import checkpoint
from stability_wb.geometry.mesh.topology import boxes

_BATCH = 500_000  # pairs held at a time
_ASIDE = 1e-8 * np.array([0.7548776662, 0.5698402910])  # keeps rays off edges and corners


def points_in_boxes(points: Floats, low: Floats, high: Floats) -> Iterator[tuple[Indices, Indices]]:
    """Batches of pairs of a point (n, 2) and a box (m, 2) that holds it, with a few near misses."""
    if not len(points):
        return
    start, size = points.min(axis=0), np.maximum(np.ptp(points, axis=0), 1e-12)
    columns = int(np.sqrt(len(points))) + 1
    points, low, high = ((corner - start) / size for corner in (points, low, high))
    met = np.flatnonzero(np.logical_and(*((high >= 0) & (low <= 1)).T))
    low, high = low[met].clip(0), high[met].clip(None, 1)
    key = 2 * np.floor(points[:, 0] * columns) + points[:, 1]  # by column, then upwards
    order = np.argsort(key)
    key = key[order]
    first = (low[:, 0] * columns).astype(np.intp)
    spanned = (high[:, 0] * columns).astype(np.intp) - first + 1
    for some in _batches(spanned):
        box = np.repeat(some, spanned[some])
        column = 2 * ragged_range(first[some], spanned[some])
        begin = np.searchsorted(key, column + low[box, 1])
        held = np.searchsorted(key, column + high[box, 1], side="right") - begin
        for run in _batches(held):
            yield order[ragged_range(begin[run], held[run])], met[np.repeat(box[run], held[run])]


def crossings(
    triangles: Floats, points: Floats, axis: int
) -> tuple[Indices, Indices, Floats, Floats]:
    """Where the line along `axis` through each of `points` (n, 3) meets `triangles`.

    For each meeting: the point, the triangle, the signed distance, and the sign of the normal.
    """
    found = [(np.empty(0, dtype=np.intp), np.empty(0, dtype=np.intp), np.empty(0), np.empty(0))]
    if not len(triangles) or not len(points):
        return found[0]
    across = [(axis + 1) % 3, (axis + 2) % 3]
    flat = triangles[..., across]
    at = points[:, across] + _ASIDE * np.ptp(flat[..., 0])
    for point, face in points_in_boxes(at, *boxes(flat)):
        u, v = (flat[face] - at[point, None]).T
        weight = np.array([u[i] * v[j] - u[j] * v[i] for i, j in ((1, 2), (2, 0), (0, 1))])
        met = (weight > 0).all(axis=0) | (weight < 0).all(axis=0)
        point, weight = point[met], weight[:, met]
        along = triangles[face[met], :, axis].T - points[point, axis]
        found.append(
            (
                point,
                face[met],
                (weight * along).sum(axis=0) / weight.sum(axis=0),
                np.sign(weight[0]),
            )
        )
    point, face, distance, side = (np.concatenate(column) for column in zip(*found, strict=True))
    return point, face, distance, side


def winding(triangles: Floats, points: Floats) -> Floats:
    """How many of the closed, outward shells in `triangles` hold each of `points`, (n,)."""
    point, _, distance, side = crossings(triangles, points, 2)
    return np.bincount(point, side * (distance > 0), len(points)).astype(float)


def clearance(triangles: Floats, points: Floats, axis: int) -> Floats:
    """The distance to the nearest triangle against and along `axis`, (2, n); infinite if none."""
    point, _, distance, _ = crossings(triangles, points, axis)
    nearest = np.full((2, len(points)), np.inf)
    np.minimum.at(nearest, ((distance > 0).astype(np.intp), point), np.abs(distance))
    return nearest


def _batches(sizes: Indices) -> Iterator[Indices]:
    cuts = np.flatnonzero(np.diff(np.cumsum(sizes, dtype=np.intp) // _BATCH)) + 1
    for start, stop in pairwise([0, *cuts, len(sizes)]):
        checkpoint()
        yield np.arange(start, stop, dtype=np.intp)
