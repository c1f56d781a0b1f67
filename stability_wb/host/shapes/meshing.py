"""Meshing a solid or a shell until it is measurably close to its true surface.

The kernel's volumes, areas, boxes and tolerances may be wrong or absent, so none is relied on.
"""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import FreeCAD
import MeshPart
import numpy as np
import Part

from stability_wb.common.arrays import Floats, Mask
from stability_wb.geometry.findings import MESH_ERROR
from stability_wb.geometry.mesh.topology import (
    Tessellation,
    area_vectors,
    areas,
    by_area,
    extent,
    lengths,
)

KERNEL_ERRORS = (Part.OCCError, FreeCAD.Base.FreeCADError, RuntimeError, ValueError)

_AIM = 0.9 * MESH_ERROR  # the measure is a sample
_FIRST_DEFLECTION = 5e-3  # of volume over area; a hull then loses about 0.03 %
_ROUGH = 0.01  # of the diagonal: the deflection of the pass that finds the size
_ANGLE = 0.5  # rad between facets; a finer one adds triangles and hardly any volume
_TOLERANCE = 0.2  # of the deflection: the mesher works no finer than an edge's tolerance
_REUSE = 1e9  # mm: a deflection at which the kernel keeps the triangles that it has
_MOST_PASSES = 5
_FEW_TRIANGLES = 40_000
_MOST_TRIANGLES = 400_000  # beyond which no finer pass is tried
_SAMPLES = 400  # shared among the curved faces by area; each gets at least two
_MOST_NODES, _GRID = 500, 7  # of a face, from which the nearest point is sought
_STARTS, _STEPS = 3, 5
_NEAR = 1e-5  # mm
_PLATING = 40  # a solid whose volume over area is under its least side over this is plating


def tessellate(body: Any, *, fine: bool = False) -> Tessellation:
    """Triangles in millimetres of a solid, or of faces that may leave it open.

    A `fine` mesh halves the error where that is cheap, for the sake of light draughts.
    """
    solid = body.ShapeType == "Solid"
    _, rough = _mesh(body, _ROUGH * size_of(body))
    if not sum(map(len, rough)):
        return Tessellation(np.empty((0, 3, 3)), 1.0)
    # An open surface is seldom the whole hull, and its thickness is less sure.
    deflection = _FIRST_DEFLECTION * _thickness(np.concatenate(rough), solid) / (1 if solid else 2)
    best = Tessellation(np.concatenate(rough), 1.0)
    for _ in range(_MOST_PASSES):
        faces, meshes = _mesh(body, deflection)
        triangles = np.concatenate(meshes)
        if not len(triangles):
            break
        area = areas(triangles).sum()
        error = _mean_distance(faces, meshes, solid) / _thickness(triangles, solid)
        error += _lost_area(faces, meshes) / area
        stalled = error > 0.95 * best.error and len(triangles) > 1.5 * len(best.triangles)
        best = Tessellation(triangles, float(error)) if error < best.error else best
        aim = _AIM / 2 if fine and len(triangles) < _FEW_TRIANGLES else _AIM
        if error < aim or stalled or len(triangles) > _MOST_TRIANGLES:
            break
        # The error goes with the deflection, and the number of triangles with its inverse.
        deflection *= min(max(0.75 * aim / error, 0.2, len(triangles) / _MOST_TRIANGLES / 2), 0.7)
    return best


def size_of(shape: Any) -> float:
    """The diagonal of the box round the edges; a trimmed surface's own may be far larger."""
    return float(lengths(np.ptp(edge_points(shape, 4), axis=0)))


def edge_points(shape: Any, count: int) -> Floats:
    """The vertices, and `count` points along each edge, (n, 3)."""
    points = [vertex.Point for vertex in shape.Vertexes]
    for edge in shape.Edges:
        with suppress(*KERNEL_ERRORS):
            along = np.linspace(edge.FirstParameter, edge.LastParameter, count + 2)[1:-1]
            points += [] if edge.Degenerated else [edge.valueAt(at) for at in along]
    return _array(points) if points else np.zeros((1, 3))


def _mesh(body: Any, deflection: float) -> tuple[list[Any], list[Floats]]:
    """The faces, and the triangles of each; none where the mesher fails."""
    faces = _meshed_copy(body, deflection, _TOLERANCE * deflection).Faces
    meshes = [_triangles(face) for face in faces]
    for index in [index for index, mesh in enumerate(meshes) if not len(mesh)]:
        # A face that fails may need its loose tolerance, or its outline in finer steps.
        for share, tolerance in ((1.0, None), (0.2, _TOLERANCE * deflection)):
            if not len(meshes[index]):
                with suppress(*KERNEL_ERRORS):
                    alone = _meshed_copy(body.Faces[index], share * deflection, tolerance)
                    faces[index], meshes[index] = alone, _triangles(alone)
    return faces, meshes


def _meshed_copy(shape: Any, deflection: float, tolerance: float | None) -> Any:
    # On a copy, since the kernel would reuse the view's triangles, and would leave it ours.
    copy = shape.copy()
    if tolerance is not None:
        copy.limitTolerance(0, tolerance)
    # Only this mesher takes an angle. Its own points have 7 digits, so they are read off the copy.
    MeshPart.meshFromShape(Shape=copy, LinearDeflection=deflection, AngularDeflection=_ANGLE)
    return copy


def _triangles(face: Any) -> Floats:
    with suppress(*KERNEL_ERRORS):
        face.getUVNodes()  # raises if it has no triangles; `tessellate` would make coarse ones
        points, corners = face.tessellate(_REUSE)
        if corners:
            return _array(points)[np.array(corners, dtype=np.intp)]
    return np.empty((0, 3, 3))


def _thickness(triangles: Floats, solid: bool) -> float:
    """Volume over area of what floats; for plating or an open shell, a low estimate."""
    bounds, normals = extent(triangles), area_vectors(triangles)
    least, middle, _ = np.sort(np.ptp(bounds, axis=0))
    cones = np.einsum("nd,nd->n", normals, triangles[:, 0] - bounds.mean(axis=0)) / 3
    own = abs(cones.sum()) / lengths(normals).sum()
    usual = max(least / 8, middle / 200)
    return float(own if solid and own > max(least, middle / 25) / _PLATING else usual)


def _mean_distance(faces: Sequence[Any], meshes: Sequence[Floats], solid: bool) -> float:
    """From the triangles to the faces that they stand for, over the whole area.

    Hollows make up for bulges, as they do in the volume. But a draught wets only some faces, so
    those of a `solid` make up for one another by half at most, and loose ones not at all.
    """
    sizes = [float(areas(mesh).sum()) for mesh in meshes]
    curved = [i for i, face in enumerate(faces) if sizes[i] and not _is_plane(face)]
    curved_area, volumes = sum(sizes[index] for index in curved), []
    for index in curved:
        chosen, weight = by_area(meshes[index], 2 + int(_SAMPLES * sizes[index] / curved_area))
        # On a small triangle the distance is a quadratic, whose mean is 3/4 of its middle value.
        volumes.append(0.75 * float(weight @ _distances(faces[index], meshes[index][chosen])))
    apart = sum(abs(volume) for volume in volumes)
    return (max(abs(sum(volumes)), apart / 2) if solid else apart) / sum(sizes)


def _is_plane(face: Any) -> bool:
    with suppress(TypeError, *KERNEL_ERRORS):
        return isinstance(face.Surface, Part.Plane)
    return False


def _distances(face: Any, triangles: Floats) -> Floats:
    """From the middle of each triangle to the face's surface, positive in front of it.

    The kernel's own projection can crash on a surface that it evaluates and meshes well.
    """
    points, nodes = triangles.mean(axis=1), np.array(face.getUVNodes())
    limits = np.array([nodes.min(axis=0), nodes.max(axis=0)])
    # The nodes of a ruled face all lie on its edges, so a grid is added.
    grid = np.stack(np.meshgrid(*np.linspace(limits[0], limits[1], _GRID).T), axis=-1).reshape(
        -1, 2
    )
    nodes = np.concatenate([nodes[:: len(nodes) // _MOST_NODES + 1], grid])
    known = _values(face, nodes) - points[0]
    apart = (known**2).sum(axis=1) - 2 * (points - points[0]) @ known.T
    way, rows = np.full(points.shape, np.inf), np.arange(len(points), dtype=np.intp)
    for _ in range(_STARTS):  # the nearest node may lie across a seam, or on a pole
        start = apart[rows].argmin(axis=1)
        apart[rows, start] = np.inf
        found, square = _descended(face, points[rows], nodes[start], limits)
        way[rows] = _shorter(way[rows], found)
        rows = rows[~square]
        if not len(rows):
            break
    return np.copysign(lengths(way), np.einsum("nd,nd->n", way, area_vectors(triangles)))


def _shorter(one: Floats, other: Floats) -> Floats:
    return np.where((lengths(other) < lengths(one))[:, None], other, one)


def _descended(face: Any, points: Floats, uv: Floats, limits: Floats) -> tuple[Floats, Mask]:
    """By Newton's steps from `uv`: the shortest ways to the face, and which are square to it."""
    least, middle = np.full(points.shape, np.inf), limits.mean(axis=0)
    for _ in range(_STEPS):
        here = _values(face, uv)
        nudge = 1e-6 * np.ptp(limits, axis=0) * np.where(uv < middle, 1, -1)
        tangents = np.stack([_values(face, uv + nudge * axis) - here for axis in np.eye(2)], axis=2)
        step = np.linalg.pinv(tangents, 1e-8) @ (points - here)[..., None]
        least = _shorter(least, here - points)
        square = lengths((tangents @ step)[..., 0]) <= 0.1 * lengths(here - points) + _NEAR
        if square.all():
            break
        uv = (uv + step[..., 0] * nudge).clip(*limits)
    return least, square


def _values(face: Any, uv: Floats) -> Floats:
    return _array([face.valueAt(u, v) for u, v in uv.tolist()])


def _lost_area(faces: Sequence[Any], meshes: Sequence[Floats]) -> float:
    """About the area of the faces that have no triangles, from their outlines."""
    total = 0.0
    for face in (face for face, mesh in zip(faces, meshes, strict=True) if not len(mesh)):
        try:
            points = _array(face.OuterWire.discretize(64))
            points -= points.mean(axis=0)
            total += float(lengths(np.cross(points, np.roll(points, 1, axis=0)).sum(axis=0))) / 2
        except (AttributeError, *KERNEL_ERRORS):
            total += size_of(face) ** 2 / 2
    return float(total)


def _array(points: Sequence[Any]) -> Floats:
    return np.array([(point.x, point.y, point.z) for point in points])
