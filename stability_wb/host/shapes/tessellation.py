"""Triangles and lines of a FreeCAD shape or mesh in its own frame, each worked out once."""

import hashlib
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, cached_property
from typing import Any

import FreeCAD
import numpy as np
import Part

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.geometry.mesh.topology import Tessellation
from stability_wb.host.faults import cause_of
from stability_wb.host.shapes.meshing import KERNEL_ERRORS, edge_points, size_of, tessellate

_SEWING = 1e-6  # of the diagonal
_LINE_DEFLECTION = 1e-5  # of an edge's length
_GRID = 12  # points each way, where a face is known by samples
_KEPT = 512

_recent: dict[tuple[str, str], "Form | MeshForm"] = {}


class Form:
    """A shape without its placement. Lengths are the model's own, in millimetres."""

    def __init__(self, shape: Any, *, fine: bool = False) -> None:
        self.shape, self._fine = shape, fine

    @cached_property
    def signature(self) -> str:
        """A digest that any change of form alters, and that saving and reopening do not."""
        faces = self.shape.Faces
        numbers = [tuple(vertex.Point) for vertex in self.shape.Vertexes]
        try:
            numbers += [tuple(piece.CenterOfMass) for piece in faces or self.shape.Edges]
            solids = len(self.shape.Solids)
            # The kernel gives some imported faces an area below zero.
            numbers += [(abs(face.Area) ** 0.5, face.Length, solids) for face in faces]
        except KERNEL_ERRORS:  # the kernel cannot integrate over some faces that it can mesh
            samples = [edge_points(self.shape, _GRID), *map(_surface_points, faces)]
            return _digest(np.concatenate([*samples, np.full((1, 3), len(self.shape.Solids))]))
        return _digest(np.array(numbers))

    @cached_property
    def meshes(self) -> tuple[Tessellation, ...]:
        """That of each solid, and of all the other faces together."""
        try:
            meshes = [tessellate(body, fine=self._fine) for body in _bodies(self.shape)]
        except (Part.OCCError, FreeCAD.Base.FreeCADError) as error:
            raise InputError(
                Text(
                    "FreeCAD cannot mesh the shape ({cause}). Mend it with Part > Check geometry.",
                    cause=cause_of(error),
                )
            ) from error
        found = tuple(mesh for mesh in meshes if len(mesh.triangles))
        if found and len(found) < len(meshes):
            raise InputError(
                Text("FreeCAD cannot mesh one of the solids. Mend it with Part > Check geometry.")
            )
        return found

    @cached_property
    def lines(self) -> tuple[Floats, ...]:
        """Points (n, 3) along each chain of edges."""
        edges = [edge for edge in self.shape.Edges if not edge.Degenerated]
        return tuple(_chain(chain) for chain in Part.sortEdges(edges)) if edges else ()


class MeshForm:
    """A mesh without its placement, in millimetres."""

    lines: tuple[Floats, ...] = ()

    def __init__(self, mesh: Any) -> None:
        self.shape = mesh.copy()
        self.shape.Placement = FreeCAD.Placement()

    @cached_property
    def meshes(self) -> tuple[Tessellation, ...]:
        """All its triangles, as one part."""
        return (Tessellation(_corners(*self.shape.Topology)),)

    @cached_property
    def signature(self) -> str:
        """A digest of the triangles."""
        return _digest(self.meshes[0].triangles)


def shape_form(key: tuple[str, str], shape: Any, *, placed: bool = False) -> Form:
    """The form of `shape`: the one last made for `key`, unless the shape has changed since.

    A sub-element stays `placed` within its owner.
    """
    if not placed:
        shape = Part.Shape(shape)  # a handle of its own, so that the model stays put
        shape.Placement = FreeCAD.Placement()
    kept = _recent.get(key)
    partner = isinstance(kept, Form) and kept.shape.isPartner(shape)
    if not (partner and kept is not None and kept.shape.Placement == shape.Placement):
        fresh = Form(shape)
        if isinstance(kept, Form) and kept.signature == fresh.signature:
            kept.shape = fresh.shape
        else:
            kept = fresh
    return _keep(key, kept)


def mesh_form(key: tuple[str, str], mesh: Any) -> MeshForm:
    """The form of `mesh`, kept until it changes."""
    _watch_meshes()
    kept = _recent.get(key)
    return _keep(key, kept if isinstance(kept, MeshForm) else MeshForm(mesh))


@cache
def _watch_meshes() -> None:
    FreeCAD.addDocumentObserver(_MeshObserver())


class _MeshObserver:
    """A mesh has no identity by which a change in it could be seen later."""

    def slotChangedObject(self, obj: Any, name: str) -> None:
        if name == "Mesh":
            _forget(obj.FullName)

    def slotDeletedObject(self, obj: Any) -> None:
        _forget(obj.FullName)

    def slotDeletedDocument(self, document: Any) -> None:
        _forget(f"{document.Name}#")


def _forget(name: str) -> None:
    """Drop what is kept for the object, or the document followed by "#", of this full name."""
    for key in [key for key in _recent if name in (key[0], key[0].partition("#")[0] + "#")]:
        del _recent[key]


def _keep(key: tuple[str, str], form: Any) -> Any:
    _recent.pop(key, None)
    _recent[key] = form
    if len(_recent) > _KEPT:
        del _recent[next(iter(_recent))]
    return form


def _digest(lengths: Floats) -> str:
    # The offset keeps a round figure from lying on the edge between two steps of 0.1 micron.
    return hashlib.sha256(np.floor(lengths * 1e4 + 0.37).tobytes()).hexdigest()


def _bodies(shape: Any) -> Iterator[Any]:
    yield from shape.Solids
    loose = list(_loose(shape))
    if loose:
        # Sewn faces share the points along their edges, so the mesh has no cracks there.
        sewn = Part.Compound(loose).copy()  # makeCompound can crash FreeCAD 1.0
        sewn.sewShape(_SEWING * size_of(sewn))
        yield sewn


def _loose(shape: Any) -> Iterator[Any]:
    if shape.ShapeType in ("Shell", "Face"):
        yield shape
    elif shape.ShapeType == "Compound":
        for child in shape.childShapes():
            yield from _loose(child)


def _surface_points(face: Any) -> Floats:
    points = []
    with suppress(*KERNEL_ERRORS):
        u0, u1, v0, v1 = face.ParameterRange
        for u in np.linspace(u0, u1, _GRID):
            points += [tuple(face.valueAt(u, v)) for v in np.linspace(v0, v1, _GRID)]
    return np.reshape(points, (-1, 3))


def _corners(points: Any, faces: Any) -> Floats:
    if not faces:
        return np.empty((0, 3, 3))
    return np.array([(point.x, point.y, point.z) for point in points])[np.array(faces, np.intp)]


def _chain(edges: list[Any]) -> Floats:
    wire = Part.Wire(edges)
    return np.array([tuple(p) for p in wire.discretize(Deflection=_LINE_DEFLECTION * wire.Length)])
