"""Finding the closed shells in a surface, whatever the direction of its faces.

Faces that meet in pairs form patches, and patches meet at junctions. A shell is a signed sum of
patches in which every edge cancels. A point is enclosed by some shell exactly when it is enclosed
by a member of any basis of these sums, so the union of a basis is the outer envelope.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stability_wb.common.arrays import Floats, Indices, ragged_range
from stability_wb.common.progress import checkpoint
from stability_wb.geometry.mesh.topology import Surface, components

_FLAT = 1e-7  # a shell whose mean thickness is below this share of the length encloses nothing
_SPECK = 1e-8  # nor does one below this share of the largest volume

_Sum = dict[int, float]


@dataclass(frozen=True, eq=False)
class Shells:
    """Closed, outward shells made of the faces of `source`. A face may serve several."""

    source: Surface
    face: Indices  # (n,): in `source`
    flipped: np.ndarray  # (n,)
    shell: Indices  # (n,)
    volumes: Floats  # (shells,)

    @cached_property
    def surface(self) -> Surface:
        """The shells, each with vertices of its own."""
        faces = self.source.faces[self.face]
        faces[self.flipped] = faces[self.flipped, ::-1]
        count = len(self.source.vertices)
        if not self.shell.any():
            used = np.bincount(faces.ravel(), minlength=count) > 0
            return Surface(self.source.vertices[used], (np.cumsum(used, dtype=np.intp) - 1)[faces])
        used, corners = np.unique(
            faces + count * self.shell[:, None].astype(np.int64), return_inverse=True
        )
        return Surface(self.source.vertices[used % count], corners.reshape(-1, 3))

    @property
    def partitioned(self) -> bool:
        """Whether any face serves more than one shell."""
        return bool(np.bincount(self.face).max() > 1)

    def keeping(self, kept: np.ndarray) -> "Shells":
        """With only the shells that are `kept`."""
        chosen = kept[self.shell]
        shell = (np.cumsum(kept, dtype=np.intp) - 1)[self.shell[chosen]]
        members = self.face[chosen], self.flipped[chosen], shell
        return Shells(self.source, *members, self.volumes[kept])


def find_shells(surface: Surface) -> Shells:
    """Shells that together enclose all that `surface` encloses."""
    patch, direction = surface.patch, _directions(surface)
    shell, member, sign = _closed_sums(surface, patch, direction)
    size = np.bincount(patch)
    face = np.argsort(patch, kind="stable")[
        ragged_range((np.cumsum(size, dtype=np.intp) - size)[member], size[member])
    ]
    shell, sign = np.repeat(shell, size[member]), np.repeat(sign, size[member]) * direction[face]

    low, high = surface.bounds
    normals = surface.normals
    cones = np.einsum("nd,nd->n", normals, surface.triangles[:, 0] - (low + high) / 2) / 3
    volume = np.bincount(shell, sign * cones[face]).astype(float)
    least = _FLAT * (high - low).max() * np.bincount(shell, surface.areas[face])
    shells = Shells(surface, face, sign * volume[shell] < 0, shell, np.abs(volume))
    return shells.keeping(
        shells.volumes > np.maximum(least, _SPECK * shells.volumes.max(initial=0))
    )


def _directions(surface: Surface) -> Indices:
    """For each face, +1 or -1 to wind it like the rest of its patch; 0 if that is one-sided."""
    one, other = surface.pairs
    against = surface.sides[one, 0] == surface.sides[other, 0]
    if not against.any():
        return np.ones(len(surface), dtype=np.intp)
    front, linked = 2 * (one // 3), 2 * (other // 3) + against  # node 2 f + 1 is the back of f
    links = np.concatenate([front, front + 1]), np.concatenate([linked, linked ^ 1])
    front, back = components(2 * len(surface), *links).reshape(-1, 2).T
    return np.sign(back - front)


def _closed_sums(
    surface: Surface, patch: Indices, direction: Indices
) -> tuple[Indices, Indices, Indices]:
    """For each term of each sum: its shell, its patch and its sign."""
    usable = np.ones(patch.max() + 1, dtype=bool)
    usable[patch[direction == 0]] = usable[patch[surface.free // 3]] = False
    side = np.flatnonzero(surface.sharing > 2)
    side = side[usable[patch[side // 3]]]
    sense = np.sign(np.diff(surface.sides[side])[:, 0]) * direction[side // 3]
    borders: dict[int, _Sum] = {}
    for owner, edge, step in np.column_stack(
        [patch[side // 3], surface.edge[side], sense]
    ).tolist():
        _add(borders.setdefault(owner, {}), {edge: step}, 1)
    usable[list(borders)] = False
    sums = [{int(whole): 1.0} for whole in np.flatnonzero(usable)] + _null_space(borders)
    terms = [
        (shell, member, sign)
        for shell, found in enumerate(sums)
        if all(abs(sign) == 1 for sign in found.values())
        for member, sign in found.items()
    ]
    shell, member, sign = np.array(terms, dtype=np.intp).reshape(-1, 3).T
    return shell, member, sign


def _null_space(borders: dict[int, _Sum]) -> list[_Sum]:
    """Sums of patches whose borders cancel, by Gaussian elimination from the shortest border."""
    pivots: dict[int, tuple[int, _Sum, _Sum]] = {}
    sums = []
    for patch in sorted(borders, key=lambda patch: len(borders[patch])):
        checkpoint()
        border, members = borders[patch], {patch: 1.0}
        while shared := border.keys() & pivots.keys():
            for edge in sorted(shared, key=lambda edge: pivots[edge][0]):
                _, known_border, known_members = pivots[edge]
                if edge in border:
                    factor = -border[edge] / known_border[edge]
                    _add(border, known_border, factor)
                    _add(members, known_members, factor)
        if border:
            pivots[next(iter(border))] = len(pivots), border, members
        else:
            sums.append(members)
    return sums


def _add(total: _Sum, terms: _Sum, factor: float) -> None:
    for key, value in terms.items():
        total[key] = total.get(key, 0) + factor * value
        if abs(total[key]) < 1e-9:
            del total[key]
