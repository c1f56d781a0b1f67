"""Triangles for a hull that was closed by its sections: those of its own that the sea reaches, and
strips where it had none. They give areas and outlines, and need not form a closed surface.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from stability_wb.common.arrays import Floats, Indices
from stability_wb.geometry.mesh.rays import crossings
from stability_wb.geometry.mesh.skin import either_side
from stability_wb.geometry.mesh.topology import area_vectors, areas, extent, lengths

_PIECES = 6000  # no piece that is judged as one has more than this share of the area
_CONTACT = 1e-5  # share of the length within which two faces are one


def strip_ends(spans: Sequence[Floats], x: Floats, limits: Floats) -> Floats:
    """Each station's `spans` (n, 2, 2) at both of its `limits` in x, (strips, 2 ends, 2, 3).

    They lean towards the like span of the next station, where there is one.
    """
    ends = [np.empty((0, 2, 2, 3))]
    for station, own in enumerate(spans):
        strips = np.empty((len(own), 2, 2, 3))
        for side, other in enumerate((station - 1, station + 1)):
            strips[:, side, :, 0], strips[:, side, :, 1:] = limits[station + side], own
            if len(own) and 0 <= other < len(x) and len(spans[other]):
                apart = np.abs(own[:, None] - spans[other]).max(axis=(2, 3))
                run = x[other] - x[station]
                like = apart.min(axis=1) < 2 * abs(run)
                share = (limits[station + side] - x[station]) / run
                strips[like, side, :, 1:] += share * (spans[other][apart.argmin(1)] - own)[like]
        ends.append(strips)
    return np.concatenate(ends)


def strip_triangles(ends: Floats) -> Floats:
    """Two triangles for each of the strips of `strip_ends`."""
    return ends.reshape(-1, 4, 3)[:, [0, 1, 3, 0, 3, 2]].reshape(-1, 3, 3)


def cap(area: Any, x: float) -> Floats:
    """Triangles (n, 3, 3) that cover a shapely area in the station `x`."""
    found = shapely.get_parts(
        shapely.delaunay_triangles(shapely.segmentize(area, area.length / 64))
    )
    found = found[shapely.contains(area, shapely.centroid(found))]
    flat = shapely.get_coordinates(found).reshape(-1, 4, 2)[:, :3]
    return np.concatenate([np.full((len(flat), 3, 1), x), flat], axis=2)


def reached_skin(
    triangles: Floats, roofs: Floats, sections: Sequence[Any], x: Floats
) -> tuple[Floats, Floats]:
    """The faces that have the sea on one side, turned towards it; and the sheets that lie in it.

    The sea is where a line along some axis runs free. `roofs` bar the way up as well.
    """
    pieces, parent = _divided(triangles)
    contact = _CONTACT * float(np.ptp(extent(triangles), axis=0).max())
    points, count = either_side(pieces, contact), len(pieces)
    steepest = np.abs(area_vectors(pieces)).argmax(axis=1)
    free, covered = np.ones((3, 2, 2 * count), dtype=bool), np.zeros(count, dtype=bool)
    rank = np.argsort(np.argsort(areas(triangles), kind="stable"))
    for axis in range(3):
        point, face, distance, _ = crossings(triangles, points, axis)
        free[axis, (distance > 0).astype(np.intp), point] = False
        # Of faces that coincide, the largest counts.
        touching = (np.abs(distance) < 2 * contact) & (point < count)
        point, face = point[touching], face[touching]
        covered[point[(rank[face] > rank[parent[point]]) & (steepest[point] == axis)]] = True
    point, _, distance, _ = crossings(roofs, points, 2)
    free[2, 1, point[distance > 3 * contact]] = False
    across, along = free[1:].any(axis=(0, 1)).reshape(2, -1), free[0].any(axis=0).reshape(2, -1)
    front, back = np.where(across.any(axis=0), across, along)

    both = np.flatnonzero(front & back)
    sheet = np.zeros(count, dtype=bool)
    sheet[both] = ~_near_sections(pieces[both].mean(axis=1), sections, x, contact)
    # Positive where the sea is in front of the face, and negative where it is behind.
    share = np.where(front, 1.0, -1.0) * ((front | back) & ~sheet & ~covered)
    usual = np.zeros(len(triangles))
    usual[parent] = share
    mixed = np.bincount(parent, share != usual[parent], len(triangles)) > 0
    faces = np.concatenate([triangles[~mixed], pieces[mixed[parent]]])
    share = np.concatenate([usual[~mixed], share[mixed[parent]]])
    faces = np.where(share[:, None, None] < 0, faces[:, ::-1], faces)
    return faces[share != 0], pieces[sheet]


def _divided(triangles: Floats) -> tuple[Floats, Indices]:
    """Pieces, by halving the longest side of each large triangle, and the triangle of each."""
    largest = areas(triangles).sum() / _PIECES
    parent, done = np.arange(len(triangles), dtype=np.intp), []
    while len(triangles):
        large = areas(triangles) > largest
        done.append((triangles[~large], parent[~large]))
        triangles, parent = triangles[large], np.tile(parent[large], 2)
        first = lengths(np.roll(triangles, -1, axis=1) - triangles).argmax(axis=1)
        order = (first[:, None] + np.arange(3, dtype=np.intp)) % 3
        a, b, c = np.take_along_axis(triangles, order[..., None], axis=1).transpose(1, 0, 2)
        middle = (a + b) / 2
        triangles = np.concatenate([np.stack(half, 1) for half in ((a, middle, c), (middle, b, c))])
    pieces, parents = zip(*done, strict=True)
    return np.concatenate(pieces), np.concatenate(parents)


def _near_sections(points: Floats, sections: Sequence[Any], x: Floats, margin: float) -> Any:
    """Whether each point (n, 3) lies on or in the section just aft or just forward of it."""
    ahead, places = np.searchsorted(x, points[:, 0]), shapely.points(points[:, 1:])
    known = np.array(sections, dtype=object)
    beside = (known[(ahead - back).clip(0, len(x) - 1)] for back in (0, 1))
    return np.logical_or(*(shapely.dwithin(section, places, margin) for section in beside))
