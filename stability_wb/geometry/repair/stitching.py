"""Closing hairline gaps between the free edges of a surface."""

from dataclasses import dataclass

import numpy as np

from stability_wb.common.arrays import Floats, Indices, Mask, ragged_range
from stability_wb.common.errors import require_package
from stability_wb.common.progress import checkpoint
from stability_wb.geometry.mesh.rays import points_in_boxes
from stability_wb.geometry.mesh.topology import Surface, components, lengths
from stability_wb.geometry.repair.doubles import covered_patches

_CANDIDATES = 6
_LIKE_THE_NEAREST = 4.0  # a third edge joins a seam whose gap is at most so many times narrower
_KNUCKLE = -0.9  # the cosine between two faces at a knuckle is above this
_OVERLAPPING = 0.999  # faces that leave an edge in so nearly one direction form no seam

_Step = tuple[Surface, Floats, Floats]  # the result, and the place and width of each gap


@dataclass(frozen=True)
class Stitched:
    """A surface, and what was done to it."""

    surface: Surface
    gaps: Floats  # (n, 3)
    widths: Floats  # (n,)
    doubled: Floats  # (m, 3, 3): the triangles of patches that lay on others


def stitch(surface: Surface, tolerance: float) -> Stitched:
    """Close gaps up to `tolerance`, the narrowest first."""
    places, widths, doubled = [np.empty((0, 3))], [np.empty(0)], np.empty((0, 3, 3))
    for step, share in _STEPS:
        if not len(surface.free):
            break
        checkpoint()
        if step is None:
            covered = covered_patches(surface, tolerance)
            surface, doubled = surface.keeping(~covered), surface.triangles[covered]
        else:
            surface, place, width = step(surface, share * tolerance)
            places.append(place)
            widths.append(width)
    return Stitched(surface, np.concatenate(places), np.concatenate(widths), doubled)


def _near(points: Floats, among: Floats, tolerance: float) -> tuple[Indices, Indices]:
    tree = require_package("scipy.spatial", "scipy").cKDTree(among, balanced_tree=False)
    _, nearest = tree.query(points, _CANDIDATES, distance_upper_bound=tolerance)
    one, rank = np.nonzero(nearest < len(among))
    return one, nearest[one, rank]


def _least(owner: Indices, values: Floats) -> Floats:
    """For each of `values`, the least of those with the same owner."""
    least = np.full(owner.max(initial=0) + 1, np.inf)
    np.minimum.at(least, owner, values)
    return least[owner]


def _matching_edges(surface: Surface, tolerance: float) -> _Step:
    """Merge the ends of free edges that lie along each other."""
    return _merged(surface, _twins(surface, surface.free, tolerance), tolerance)


def _matching_knuckles(surface: Surface, tolerance: float) -> _Step:
    """Move free edges onto knuckles that they lie along, where three surfaces meet."""
    rim = surface.vertices[np.unique(surface.sides[surface.free]), ::2]
    near = np.zeros(len(surface.vertices), dtype=bool)
    for vertex, _ in points_in_boxes(surface.vertices[:, ::2], rim - tolerance, rim + tolerance):
        near[vertex] = True
    one, other = surface.pairs[:, near[surface.sides[surface.pairs[0]]].all(axis=1)]
    bent = np.einsum("nd,nd->n", _inward(surface, one), _inward(surface, other)) > _KNUCKLE
    knuckles = np.concatenate([one[bent], np.flatnonzero(surface.sharing > 2)])
    loose, fixed = _twins(surface, knuckles, tolerance).T
    vertices = surface.vertices.copy()
    vertices[loose] = vertices[fixed]
    moved = lengths(vertices[loose] - surface.vertices[loose])
    pairs = np.column_stack([loose, fixed])[loose != fixed]
    if not len(pairs):
        return _merged(surface, pairs, tolerance)
    merged = _merged(Surface(vertices, surface.faces), pairs, tolerance)[0]
    return merged, vertices[loose[moved > 0]], moved[moved > 0]


def _twins(surface: Surface, among: Indices, tolerance: float) -> Indices:
    """Pairs (n, 2) of a vertex of a free side and that of a side `among` which lies along it."""
    sides, others = surface.sides[surface.free], surface.sides[among]
    ends, other_ends = surface.vertices[sides], surface.vertices[others]
    one, other = _near(ends.mean(axis=1), other_ends.mean(axis=1), tolerance)
    apart = surface.free[one] // 3 != among[other] // 3
    one, other = one[apart], other[apart]
    run = ends[:, 1] - ends[:, 0]
    opposed = np.einsum("nd,nd->n", run[one], other_ends[other, 1] - other_ends[other, 0]) < 0
    twin = np.where(opposed[:, None], others[other, ::-1], others[other])
    gap = lengths(ends[one] - surface.vertices[twin]).max(axis=1)
    near = gap < np.minimum(tolerance, 0.3 * lengths(run)[one])
    one, twin, gap = one[near], twin[near], gap[near]
    kept = gap <= _LIKE_THE_NEAREST * _least(one, gap)
    return np.stack([sides[one[kept]], twin[kept]], axis=2).reshape(-1, 2)


def _inward(surface: Surface, sides: Indices) -> Floats:
    """The direction in which its face leaves each side, (n, 3)."""
    tail, head = surface.vertices[surface.sides[sides].T]
    apex = surface.vertices[surface.faces[sides // 3, (sides + 2) % 3]]
    inward = np.cross(np.cross(head - tail, apex - tail), head - tail)
    return inward / lengths(inward).clip(1e-150)[:, None]


def _matching_corners(surface: Surface, tolerance: float) -> _Step:
    """Merge vertices on free edges that are much nearer each other than to their neighbours."""
    sides = surface.sides[surface.free]
    length = lengths(np.diff(surface.vertices[sides], axis=1))[:, 0]
    corners, first = np.unique(sides, return_index=True)
    reach = 0.3 * _least(sides.ravel(), np.repeat(length, 2))[first]
    points = surface.vertices[corners]
    one, other = _near(points, points, tolerance)
    near = lengths(points[one] - points[other]) < np.minimum(reach[one], reach[other])
    return _merged(surface, corners[np.column_stack([one[near], other[near]])], tolerance)


def _merged(surface: Surface, pairs: Indices, tolerance: float) -> _Step:
    """Move paired vertices to their middle, unless a chain of pairs would drag one too far."""
    pairs = pairs[pairs[:, 0] != pairs[:, 1]]
    if not len(pairs):
        return surface, np.empty((0, 3)), np.empty(0)
    vertices = surface.vertices
    group = components(len(vertices), *pairs.T)
    size = np.bincount(group)
    middle = np.column_stack([np.bincount(group, axis) / size for axis in vertices.T])
    width = np.zeros(len(size))
    np.maximum.at(width, group, 2 * lengths(vertices - middle[group]))
    dragged = width[group[pairs[:, 0]]] > 3 * tolerance
    if dragged.any():
        return _merged(surface, pairs[~dragged], tolerance)
    merged = Surface(middle, group[surface.faces])
    return merged.keeping(merged.distinct()), middle[size > 1], width[size > 1]


def _zipped(surface: Surface, tolerance: float) -> _Step:
    """Where a vertex lies beside a free edge, lead the edge through it by a sliver of a face."""
    sides = surface.sides[surface.free]
    vertex, side, share, gap = _beside_edges(surface, tolerance)
    order = np.lexsort((share, side))
    vertex, side = vertex[order], side[order]
    last = np.diff(side, append=-1) != 0
    following = np.where(last, sides[side, 1], np.roll(vertex, -1))
    slivers = np.column_stack([sides[side, 0], vertex, following])
    zipped = surface.adding(slivers)
    return zipped.keeping(zipped.distinct()), surface.vertices[vertex], gap[order]


def _beside_edges(surface: Surface, tolerance: float) -> tuple[Indices, Indices, Floats, Floats]:
    """Vertices, the nearest free side that each lies beside, how far along, and how far off."""
    sides = surface.sides[surface.free]
    corners = np.unique(sides)
    ends, points = surface.vertices[sides], surface.vertices[corners]
    low, high = ends.min(axis=1) - tolerance, ends.max(axis=1) + tolerance
    found = [(corners[:0], corners[:0], np.empty(0), np.empty(0))]
    for point, side in points_in_boxes(points[:, ::2], low[:, ::2], high[:, ::2]):
        run, offset = ends[side, 1] - ends[side, 0], points[point] - ends[side, 0]
        length = lengths(run).clip(1e-150)
        share = np.einsum("nd,nd->n", offset, run) / length**2
        gap = lengths(offset - share[:, None] * run)
        beside = gap < np.minimum(tolerance, 0.3 * length * np.minimum(share, 1 - share))
        beside &= (surface.faces[surface.free[side] // 3] != corners[point, None]).all(axis=1)
        found.append((corners[point[beside]], side[beside], share[beside], gap[beside]))
    vertex, side, share, gap = (np.concatenate(column) for column in zip(*found, strict=True))
    order = np.lexsort((gap, vertex))
    order = order[_meet_at_a_seam(surface, vertex, side)[order]]
    nearest = order[np.diff(vertex[order], prepend=-1) != 0]
    return vertex[nearest], side[nearest], share[nearest], gap[nearest]


def _meet_at_a_seam(surface: Surface, vertex: Indices, side: Indices) -> Mask:
    """False where the faces at a vertex lie on that of the side, as in parts that overlap."""
    ends = surface.sides[surface.free]
    run, inward = np.diff(surface.vertices[ends], axis=1)[:, 0], _inward(surface, surface.free)
    order = np.argsort(ends.ravel())
    first, last = (np.searchsorted(ends.ravel()[order], vertex, end) for end in ("left", "right"))
    pair = np.repeat(np.arange(len(vertex), dtype=np.intp), last - first)
    own = order[ragged_range(first, last - first)] // 2
    other = side[pair]
    along = lengths(np.cross(run[own], run[other])) < 0.5 * lengths(run[own]) * lengths(run[other])
    opposed = np.einsum("nd,nd->n", inward[own], inward[other]) < _OVERLAPPING
    return np.bincount(pair, along & opposed, len(vertex)) > 0


# Each step with its share of the tolerance. At None, patches that are doubled are dropped.
_STEPS = (
    (_matching_edges, 0.002),
    (_zipped, 0.002),
    (_matching_edges, 1.0),
    (None, 1.0),
    (_matching_corners, 1.0),
    (_matching_knuckles, 1.0),
    (_zipped, 1.0),
)
