"""Polygons in space, cut into triangles."""

import numpy as np

from stability_wb.common.arrays import Floats, Indices
from stability_wb.common.progress import checkpoint


def triangulate(polygons: Floats) -> Floats:
    """Triangles (m, 3, 3) for polygons (n, k, 3), wound as they are.

    A warped polygon is fanned about its middle, so its first corner has no bearing on the result.
    For a quadrilateral that encloses the same volume as the bilinear surface.
    """
    if polygons.shape[1] == 3:
        return polygons
    middle = np.broadcast_to(polygons.mean(axis=1, keepdims=True), polygons.shape)
    following = np.roll(polygons, -1, axis=1)
    normal = np.cross(polygons - middle, following - middle)
    star = (np.einsum("nkd,nd->nk", normal, normal.sum(axis=1)) >= 0).all(axis=1)
    fans = np.stack([polygons[star], following[star], middle[star]], axis=2).reshape(-1, 3, 3)
    return np.concatenate([fans, *(outline[clip_ears(outline)] for outline in polygons[~star])])


def clip_ears(outline: Floats) -> Indices:
    """Corner numbers (k - 2, 3) of triangles that fill a roughly flat `outline` (k, 3)."""
    centred = outline - outline.mean(axis=0)
    axes = np.linalg.eigh(centred.T @ centred)[1]
    flat = centred @ axes[:, 2] + 1j * (centred @ axes[:, 1])
    if _cross(flat, np.roll(flat, -1)).sum() < 0:
        flat = flat.conj()
    left = np.arange(len(outline), dtype=np.intp)
    ears = []
    while len(left) > 3:
        checkpoint()
        tip = _best_ear(flat[left])
        ears.append(left.take([tip - 1, tip, tip + 1], mode="wrap"))
        left = np.delete(left, tip)
    return np.array([*ears, left])


def lace(one: Floats, other: Floats) -> Indices:
    """Triangles between two chains, given how far along each of their points lies, ascending.

    The points of `other` are numbered after those of `one`. Edges of `one` run forward.
    """
    from_one = np.argsort(np.concatenate([one[1:], other[1:]]), kind="stable") < len(one) - 1
    here: Indices = np.cumsum(from_one, dtype=np.intp) - from_one
    there = len(one) + np.cumsum(~from_one, dtype=np.intp) - ~from_one
    return np.column_stack([here, np.where(from_one, here, there) + 1, there])


def girth_shares(chain: Floats) -> Floats:
    """How far along a chain (k, d) each point lies, from 0 to 1."""
    girth = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(chain, axis=0), axis=1))])
    return girth / girth[-1] if girth[-1] else np.linspace(0, 1, len(chain))


def _best_ear(ring: np.ndarray) -> int:
    """The corner with the shortest diagonal that cuts off no other; `ring` is anticlockwise."""
    before, after = np.roll(ring, 1), np.roll(ring, -1)
    diagonal = np.abs(after - before)
    slack = 1e-9 * diagonal**2
    convex = _cross(ring - before, after - ring) > slack
    others = ring[~convex]
    order = np.argsort(np.where(convex, diagonal, np.inf), kind="stable")
    for tip in order[: convex.sum()]:
        a, b, c = before[tip], ring[tip], after[tip]
        sides = [_cross(q - p, others - p) for p, q in ((a, b), (b, c), (c, a))]
        if not ((np.min(sides, axis=0) >= -slack[tip]) & (others != a) & (others != c)).any():
            return int(tip)
    return int(np.argmin(diagonal))


def _cross(a: np.ndarray, b: np.ndarray) -> Floats:
    return (a.conjugate() * b).imag
