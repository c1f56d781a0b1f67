"""Connectivity of triangle meshes."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stability_wb.common.arrays import Floats, Indices, Mask
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.geometry.mesh.hashing import distinct_columns

MAX_TRIANGLES = 5_000_000

_ROUND_OFF = 1e-9  # m; CAD gives one point with different last digits on the faces that share it


@dataclass(frozen=True, eq=False)
class Surface:
    """Triangles that share vertices, closed or not.

    Side 3 f + i runs from corner i of face f to its next corner. Sides that join the same two
    vertices lie on one edge.
    """

    vertices: Floats  # (n, 3)
    faces: Indices  # (m, 3)

    def __len__(self) -> int:
        return len(self.faces)

    @cached_property
    def triangles(self) -> Floats:
        """The corners of each face, (m, 3, 3)."""
        return self.vertices.take(self.faces, axis=0)

    @cached_property
    def sides(self) -> Indices:
        """The two vertices of each side, (3 m, 2)."""
        return self.faces.take([0, 1, 1, 2, 2, 0], axis=1).reshape(-1, 2)

    @cached_property
    def normals(self) -> Floats:
        """The normal of each face, as long as its area, (m, 3)."""
        return area_vectors(self.triangles)

    @cached_property
    def areas(self) -> Floats:
        """The area of each face, (m,)."""
        return lengths(self.normals)

    @cached_property
    def bounds(self) -> Floats:
        """Least and greatest x, y and z of the faces, (2, 3)."""
        return extent(
            self.vertices[np.bincount(self.faces.ravel(), minlength=len(self.vertices)) > 0]
        )

    @cached_property
    def edge(self) -> Indices:
        """The number of the edge on which each side lies, (3 m,)."""
        order, keys = self._by_edge
        edge = np.empty(len(order), dtype=np.intp)
        edge[order] = np.cumsum(np.diff(keys, prepend=-1) != 0, dtype=np.intp) - 1
        return edge

    @cached_property
    def pairs(self) -> Indices:
        """The two sides on each edge that has exactly two, (2, n)."""
        order = self._by_edge[0]
        return order[self.sharing.take(order) == 2].reshape(-1, 2).T

    @cached_property
    def patch(self) -> Indices:
        """For each face, the number of the patch that edges with two sides join it to."""
        return components(len(self.faces), *self.pairs // 3)

    @cached_property
    def _by_edge(self) -> tuple[Indices, Indices]:
        tail, head = self.sides.T
        return _by_edge(
            np.arange(len(tail), dtype=np.intp), np.minimum(tail, head), np.maximum(tail, head)
        )

    @cached_property
    def sharing(self) -> Indices:
        """How many sides lie on the edge of each, (3 m,)."""
        return np.bincount(self.edge)[self.edge]

    @cached_property
    def free(self) -> Indices:
        """The sides that no other face shares."""
        return np.flatnonzero(self.sharing == 1)

    def keeping(self, kept: Mask) -> "Surface":
        """With only the faces that are `kept`."""
        return self if kept.all() else Surface(self.vertices, self.faces[kept])

    def adding(self, faces: Indices) -> "Surface":
        """With more faces on the same vertices."""
        return Surface(self.vertices, np.concatenate([self.faces, faces])) if len(faces) else self

    def distinct(self) -> Mask:
        """Which faces have three different vertices and repeat no earlier face."""
        low, middle, high = np.sort(self.faces, axis=1).T
        key = edge_keys(low, middle)
        order = np.lexsort((high, key))
        kept = (low != middle) & (middle != high)
        kept[order[1:][(np.diff(key[order]) == 0) & (np.diff(high[order]) == 0)]] = False
        return kept


@dataclass(frozen=True, eq=False)
class Tessellation:
    """The triangles that stand for a curved solid or surface."""

    triangles: Floats  # (n, 3, 3)
    error: float = 0.0  # the share of the volume that lies between them and the true surface


def joined(surfaces: list[Surface]) -> Surface:
    """Several surfaces as one, each keeping vertices of its own."""
    if len(surfaces) == 1:
        return surfaces[0]
    starts = np.cumsum([0, *(len(surface.vertices) for surface in surfaces[:-1])], dtype=np.intp)
    faces = [surface.faces + start for surface, start in zip(surfaces, starts, strict=True)]
    return Surface(np.concatenate([one.vertices for one in surfaces]), np.concatenate(faces))


Part = Floats | Surface  # corners (n, 3, 3), or vertices that may still repeat


def corners_of(part: Part) -> Floats:
    """The triangles of a part, (n, 3, 3)."""
    return part.triangles if isinstance(part, Surface) else part


def weld(part: Part) -> tuple[Floats, Indices]:
    """Vertices (n, 3) and faces (m, 3), with equal corners merged and collapsed faces dropped."""
    points = part.vertices if isinstance(part, Surface) else part.reshape(-1, 3)
    steps = np.divide(points.T, _ROUND_OFF, order="C")
    steps += 0.37  # so that no round figure lies on the edge between two steps
    first, index = distinct_columns(np.floor(steps, out=steps).view(np.uint64))
    a, b, c = (
        faces := index.take(part.faces) if isinstance(part, Surface) else index.reshape(-1, 3)
    ).T
    sound = (a != b) & (b != c) & (c != a)
    return points.take(first, axis=0), faces if sound.all() else faces[sound]


def face_neighbours(faces: Indices, *, crowded: bool = False) -> Indices | None:
    """The face across each edge, (m, 3), or None unless the mesh is closed and wound one way.

    If `crowded`, any even number of faces may meet at an edge.
    """
    tail, head = faces.ravel(), faces.take([1, 2, 0], axis=1).ravel()
    rising = tail < head
    one, other = np.flatnonzero(rising), np.flatnonzero(~rising)
    if len(one) != len(other):
        return None
    one, keys = _by_edge(one, tail, head)
    other, other_keys = _by_edge(other, head, tail)
    if (keys != other_keys).any() or not (crowded or (keys[1:] != keys[:-1]).all()):
        return None
    neighbours = np.empty(len(tail), dtype=np.intp)
    neighbours[one], neighbours[other] = other // 3, one // 3
    return neighbours.reshape(-1, 3)


def _by_edge(sides: Indices, low: Indices, high: Indices) -> tuple[Indices, Indices]:
    """The sides in the order of their edges, and a key for the edge of each."""
    low, high = low.take(sides).astype(np.int64, copy=False), high.take(sides)
    count, bits = int(high.max(initial=0)) + 1, int(sides.max(initial=0)).bit_length()
    keys = low * count + high
    if count**2 << bits >= 2**63:
        order = np.argsort(keys)
        return sides.take(order), keys.take(order)
    packed = np.sort(keys << bits | sides)  # several times faster than argsort
    return packed & (1 << bits) - 1, packed >> bits


def edge_keys(tail: Indices, head: Indices) -> Indices:
    """One number for each pair of vertices, whichever comes first."""
    return (np.minimum(tail, head).astype(np.int64) << 32) | np.maximum(tail, head)


def components(count: int, one: Indices, other: Indices) -> Indices:
    """For each of `count` nodes, the number of the group that links join it to, from 0."""
    if not len(one):
        return np.arange(count, dtype=np.intp)
    own = np.arange(count, dtype=np.intp)
    root = own.copy()
    root[np.maximum(one, other)] = np.minimum(one, other)
    while not np.array_equal(higher := root.take(root), root):
        root = higher
    number = np.cumsum(root == own, dtype=np.intp) - 1
    group = number.take(root)
    one, other = group.take(one), group.take(other)
    apart = one != other
    if np.count_nonzero(apart) > 0.9 * len(one):  # else a hub would gain one link in each round
        shuffle = np.random.default_rng(0).permutation(number[-1] + 1)
        group, one, other = shuffle[group], shuffle[one], shuffle[other]
    return components(number[-1] + 1, one[apart], other[apart]).take(group)


def is_connected(neighbours: Indices) -> bool:
    """Whether every face of a closed mesh can be reached from every other."""
    side = np.flatnonzero(neighbours > np.arange(len(neighbours), dtype=np.intp)[:, None])
    return not components(len(neighbours), side // 3, neighbours.take(side)).any()


def area_vectors(triangles: Floats) -> Floats:
    """The normal of each triangle, as long as its area, (n, 3)."""
    (ax, ay, az), (bx, by, bz) = (
        [triangles[:, i, d] - triangles[:, 0, d] for d in range(3)] for i in (1, 2)
    )
    return np.column_stack([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx]) / 2


def areas(triangles: Floats) -> Floats:
    """The area of each triangle, (n,)."""
    return lengths(area_vectors(triangles))


def lengths(vectors: Floats) -> Floats:
    """The length of each of `vectors` (..., 3)."""
    return np.sqrt(np.einsum("...d,...d->...", vectors, vectors))


def extent(points: Floats) -> Floats:
    """Least and greatest x, y and z of `points` (..., 3), as (2, 3)."""
    axes = points.reshape(-1, 3).T
    return np.array([[axis.min() for axis in axes], [axis.max() for axis in axes]])


def boxes(triangles: Floats) -> tuple[Floats, Floats]:
    """The least and the greatest corner of the box round each of `triangles` (n, 3, d)."""
    a, b, c = triangles.transpose(1, 0, 2)
    return np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)


def by_area(triangles: Floats, count: int) -> tuple[Indices, Floats]:
    """At most `count` triangles that stand for all, and the area that each stands for."""
    area = areas(triangles)
    if len(area) <= count:
        return np.arange(len(area), dtype=np.intp), area
    total = np.cumsum(area)
    step = total[-1] / count
    chosen, times = np.unique(
        np.searchsorted(total, np.arange(0.5, count) * step), return_counts=True
    )
    return chosen, times * step


def box_triangles(x0: float, x1: float, y0: float, y1: float, z0: float, z1: float) -> Floats:
    """The twelve outward triangles of a box, (12, 3, 3)."""
    corners = np.array([[x, y, z] for x in (x0, x1) for y in (y0, y1) for z in (z0, z1)], float)
    quads = np.array(
        [[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]]
    )
    return corners[quads[:, [[0, 1, 2], [0, 2, 3]]].reshape(-1, 3)]


def check_triangle_count(count: int, name: str) -> None:
    """Refuse a model that is beyond the limit, before memory is spent on it."""
    if count > MAX_TRIANGLES:
        raise InputError(
            Text(
                "{name} has more than {limit} million triangles, which is the limit. "
                "Export it with a coarser mesh; 100 000 triangles describe any hull.",
                name=name,
                limit=MAX_TRIANGLES // 1_000_000,
            )
        )
