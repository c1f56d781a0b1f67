"""Loose patches that repeat another part of the surface with different triangles."""

import numpy as np

from stability_wb.common.arrays import Indices, Mask
from stability_wb.geometry.mesh.rays import crossings
from stability_wb.geometry.mesh.topology import Surface

_COVERED = 0.97  # share of the area
_PARALLEL = 0.99
_SAMPLES = np.full((3, 3), 1 / 8) + np.eye(3) * 5 / 8  # three points on each face


def covered_patches(surface: Surface, tolerance: float) -> Mask:
    """The faces of patches that have a free edge and lie on patches which stay."""
    patch, area = surface.patch, surface.areas
    size = np.bincount(patch, area)
    loose = np.zeros(len(size), dtype=bool)
    loose[patch[surface.free // 3]] = True
    loose[size.argmax()] = False
    faces = np.flatnonzero(loose[patch])
    sample, under = _contacts(surface, faces, tolerance)
    owner, under = patch[faces[sample // 3]], patch[under]
    order = np.flatnonzero(owner != under)
    order = order[np.lexsort((owner[order], size[owner[order]]))]  # the smallest goes first
    dropped = np.zeros(len(size), dtype=bool)
    for own in np.split(order, np.flatnonzero(np.diff(owner[order])) + 1) if len(order) else ():
        covered = np.unique(sample[own][~dropped[under[own]]])
        dropped[owner[own[0]]] = (
            area[faces[covered // 3]].sum() / 3 > _COVERED * size[owner[own[0]]]
        )
    return dropped[patch]


def _contacts(surface: Surface, faces: Indices, tolerance: float) -> tuple[Indices, Indices]:
    """Pairs of a sample point on `faces` and a parallel face that passes through it."""
    normals = surface.normals / surface.areas.clip(1e-150)[:, None]
    points = (_SAMPLES @ surface.triangles[faces]).reshape(-1, 3)
    own = np.repeat(normals[faces], 3, axis=0)
    samples, others = [], []
    for axis in range(3):
        chosen = np.flatnonzero(np.abs(own).argmax(axis=1) == axis)
        point, face, distance, _ = crossings(surface.triangles, points[chosen], axis)
        parallel = np.abs(np.einsum("nd,nd->n", own[chosen[point]], normals[face])) > _PARALLEL
        touching = parallel & (np.abs(distance) < tolerance)
        samples.append(chosen[point[touching]])
        others.append(face[touching])
    return np.concatenate(samples), np.concatenate(others)
