"""Triangles and lines of a FreeCAD shape or mesh in its own frame, each worked out once."""

import hashlib
from collections.abc import Iterator
from functools import cache, cached_property
from typing import Any

import FreeCAD
import MeshPart
import numpy as np
import Part

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text

GREATEST_LOSS = 4.5e-4  # of a solid's volume

_FIRST_DEFLECTION = 5e-3  # of volume over area; a hull then loses about 0.03 %
_ANGLE = 0.5  # rad between facets; a finer one adds triangles and hardly any volume
_REUSE = 10  # times the deflection, at which the kernel keeps the triangles that it has
_MOST_PASSES = 4
_MANY_TRIANGLES = 10_000  # beyond which each pass is costly, and refines less
_MOST_TRIANGLES = 400_000  # beyond which no finer pass is tried
_SEWING = 1e-6  # of the diagonal
_LINE_DEFLECTION = 1e-5  # of an edge's length
_KEPT = 512

_recent: dict[tuple[str, str], "Form | MeshForm"] = {}


class Form:
    """A shape without its placement. Lengths are the model's own, in millimetres."""

    def __init__(self, shape: Any) -> None:
        self.shape = shape

    @cached_property
    def signature(self) -> str:
        """A digest that any change of form alters, and that saving and reopening do not."""
        faces = self.shape.Faces
        numbers = [tuple(vertex.Point) for vertex in self.shape.Vertexes]
        numbers += [tuple(piece.CenterOfMass) for piece in faces or self.shape.Edges]
        numbers += [(face.Area**0.5, face.Length, len(self.shape.Solids)) for face in faces]
        return _digest(np.array(numbers))

    @cached_property
    def parts(self) -> tuple[Floats, ...]:
        """Triangles (n, 3, 3) of each solid, and of all the other faces together."""
        try:
            return tuple(part for part in map(_triangles, _bodies(self.shape)) if len(part))
        except (Part.OCCError, FreeCAD.Base.FreeCADError) as error:
            raise InputError(
                Text(
                    "FreeCAD cannot mesh the shape ({cause}). Mend it with Part > Check geometry.",
                    cause=str(error),
                )
            ) from error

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
    def parts(self) -> tuple[Floats, ...]:
        """All its triangles (n, 3, 3), as one part."""
        return (_corners(*self.shape.Topology),)

    @cached_property
    def signature(self) -> str:
        """A digest of the triangles."""
        return _digest(self.parts[0])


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
        sewn.sewShape(_SEWING * sewn.BoundBox.DiagonalLength)
        yield sewn


def _loose(shape: Any) -> Iterator[Any]:
    if shape.ShapeType in ("Shell", "Face"):
        yield shape
    elif shape.ShapeType == "Compound":
        for child in shape.childShapes():
            yield from _loose(child)


def _triangles(body: Any) -> Floats:
    """Refine a solid until its volume is right. An open surface is meshed finely at once."""
    box = body.BoundBox
    sides = sorted([box.XLength, box.YLength, box.ZLength])
    solid = body.ShapeType == "Solid"
    volume = abs(body.Volume) if solid else 0.0
    # Thin plating would ask for a needless deflection: its outer envelope is what floats.
    thickness = max(volume / body.Area if body.Area else 0.0, sides[0] / 8, sides[1] / 200)
    deflection = _FIRST_DEFLECTION * thickness / (1 if solid else 3)
    triangles = _tessellate(body, deflection)
    for _ in range(_MOST_PASSES - 1):
        reached = _volume(triangles)
        loss = abs(reached / volume - 1) if volume else 0.0
        if loss < GREATEST_LOSS or len(triangles) > _MOST_TRIANGLES:
            break
        least = 0.4 if len(triangles) > _MANY_TRIANGLES else 0.2
        factor = min(max(0.7 * GREATEST_LOSS / loss, least), 0.6)
        deflection *= factor
        triangles = _tessellate(body, deflection)
        # The kernel's own volume of a spline solid can be out by more than the loss allowed.
        # The loss goes with the deflection, so the gain of this pass tells what is left.
        left = abs(_volume(triangles) - reached) * factor / (1 - factor)
        if 0 < left < volume * GREATEST_LOSS / 2:
            break
    return triangles


def _tessellate(body: Any, deflection: float) -> Floats:
    # On a copy, since the kernel would reuse the view's triangles, and would leave it ours.
    copy = body.copy()
    # Only this mesher takes an angle. Its own points have 7 digits, so they are read off the copy.
    MeshPart.meshFromShape(Shape=copy, LinearDeflection=deflection, AngularDeflection=_ANGLE)
    return _corners(*copy.tessellate(_REUSE * deflection))


def _corners(points: Any, faces: Any) -> Floats:
    if not faces:
        return np.empty((0, 3, 3))
    return np.array([(point.x, point.y, point.z) for point in points])[np.array(faces)]


def _volume(triangles: Floats) -> float:
    a, b, c = (triangles - triangles[:1, :1]).swapaxes(0, 1)
    return abs(float(np.einsum("ij,ij", a, np.cross(b, c)))) / 6


def _chain(edges: list[Any]) -> Floats:
    wire = Part.Wire(edges)
    return np.array([tuple(p) for p in wire.discretize(Deflection=_LINE_DEFLECTION * wire.Length)])
