"""Lids for the holes in a surface, and how sure their shape is."""

import heapq
import math
from dataclasses import dataclass

import numpy as np

from stability_wb.common.arrays import Floats, Indices
from stability_wb.common.progress import checkpoint
from stability_wb.geometry.mesh.topology import Surface, area_vectors, edge_keys, lengths
from stability_wb.geometry.repair.rims import trace_rims

_ATHWARTSHIPS = (1.0, 1e-5, 1.0)  # with breadth nearly free, the least lid is ruled across
_RULED = 0.01  # the share of such a lid that may show in profile
_FOLD_PENALTY = 100.0
_FACET = 4.0  # a triangular hole up to so many times the face beside it is one lost face


@dataclass(frozen=True, eq=False)
class Hole:
    """A hole and the lid that closes it."""

    rim: Floats  # (k + 1, 3), closed
    lid: Indices  # (k - 2, 3): faces on the vertices of the surface
    area: float
    width: float  # twice the area over the girth
    ruled: bool  # the lid is made of straight lines across the ship, like a deck or a transom
    doubt: float  # m3 between the lid and a surface that would carry on smoothly from the rim
    twist: float  # m3 by which a ruled lid is in doubt, because its two sides differ


def find_holes(surface: Surface, tolerance: float) -> list[Hole]:
    """Every hole that free edges surround."""
    keys = edge_keys(*surface.sides[surface.free].T)
    order = np.argsort(keys)
    keys, normals = keys[order], area_vectors(surface.triangles[surface.free[order] // 3])
    holes = []
    for rim in trace_rims(surface):
        checkpoint()
        beside = np.searchsorted(keys, edge_keys(rim, np.roll(rim, -1))).clip(0, len(keys) - 1)
        holes.append(_hole(surface.vertices[rim], rim, normals[beside], tolerance))
    return holes


def _hole(points: Floats, rim: Indices, beside: Floats, tolerance: float) -> Hole:
    closed = np.vstack([points, points[:1]])
    girths = lengths(np.diff(closed, axis=0))
    lid = _least_lid(points, _ATHWARTSHIPS)
    normals = area_vectors(points[lid])
    area = float(lengths(normals).sum())
    ruled = np.abs(normals[:, 1]).sum() <= _RULED * area
    if len(points) > 3 and not (ruled and area > tolerance * girths.sum()):
        lid = _least_lid(points, (1.0, 1.0, 1.0))
        normals = area_vectors(points[lid])
        area = float(lengths(normals).sum())
    width = 2 * area / girths.sum()

    # The sine of the angle at which the lid meets the face beside each edge of the rim.
    following = np.roll(lid, -1, axis=1)
    face, corner = np.nonzero(following == (lid + 1) % len(points))
    own = np.empty_like(beside)
    own[lid[face, corner]] = normals[face]
    kink = lengths(np.cross(own, beside)) / (lengths(own) * lengths(beside)).clip(1e-150)
    lost_face = len(points) == 3 and area <= _FACET * lengths(beside).max()
    doubt = 0.0 if lost_face else area * width * (kink @ girths) / girths.sum() / 4
    if len(points) == 4 and area <= 2 * _FACET * lengths(beside).max():  # two faces, either way
        doubt = abs(np.linalg.det(points[1:] - points[0])) / 6
    return Hole(closed, rim[lid], area, width, bool(ruled), float(doubt), _twist(points[lid]))


def _twist(lid: Floats) -> float:
    """The volume under those triangles that lean to one side more than the lid as a whole."""
    normals = area_vectors(lid)
    area = lengths(normals)
    lean = np.abs(normals[:, 1] - area * normals[:, 1].sum() / max(area.sum(), 1e-150))
    return float((lean * (lean > _RULED * area)) @ np.ptp(lid[..., 1], axis=1) / 3)


def _least_lid(points: Floats, scale: tuple[float, float, float]) -> Indices:
    """Corner numbers (k - 2, 3), by cutting off the smallest corner of the scaled rim in turn."""
    count = len(points)
    if count == 3:
        return np.array([[0, 1, 2]], np.intp)
    centred = points - points.mean(axis=0)
    nx, ny, nz = np.cross(centred, np.roll(centred, -1, axis=0)).sum(axis=0).tolist()
    sx, sy, sz = scale
    corners = centred.tolist()
    before, after = [count - 1, *range(count - 1)], [*range(1, count), 0]

    def entry(tip: int) -> tuple[float, int, int, int]:
        (ax, ay, az), (x, y, z), (bx, by, bz) = (corners[i] for i in (before[tip], tip, after[tip]))
        ax, ay, az, bx, by, bz = x - ax, y - ay, z - az, bx - x, by - y, bz - z
        u, v, w = ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx
        cost = math.hypot(u * sy * sz, v * sx * sz, w * sx * sy)
        folds = u * nx + v * ny + w * nz < 0
        return cost * (_FOLD_PENALTY if folds else 1), before[tip], tip, after[tip]

    queue = sorted(map(entry, range(count)))
    lid: list[tuple[int, int, int]] = []
    while len(lid) < count - 2:
        _, one, tip, other = heapq.heappop(queue)
        if (before[tip], after[tip]) == (one, other):
            lid.append((one, tip, other))
            after[one], before[other], before[tip] = other, one, -1
            heapq.heappush(queue, entry(one))
            heapq.heappush(queue, entry(other))
    return np.array(lid, np.intp)
