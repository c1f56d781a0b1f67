"""The user's model as it stands in the document: solids, bodies, links, containers and meshes.

Nothing here changes it, and nothing depends on what is shown or hidden.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import FreeCAD
import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.geometry.mesh.topology import area_vectors, lengths
from stability_wb.host.document.tree import is_ours
from stability_wb.host.faults import cause_of
from stability_wb.host.shapes.frame import Frame, transformed
from stability_wb.host.shapes.meshing import KERNEL_ERRORS
from stability_wb.host.shapes.tessellation import Form, MeshForm, mesh_form, shape_form
from stability_wb.ship.inputs.shape import Shape

# What FreeCAD raises, or the mesher runs into, on a shape that has collapsed.
SHAPE_ERRORS = (*KERNEL_ERRORS, ArithmeticError, IndexError)

# The property of a solid from offsets that holds the points round a deck which they lack.
OPEN_DECK = "OpenDeck"

_PLANES = ("PartDesign::Plane", "App::Plane", "Part::DatumPlane")
_MAIN_BODY = {
    "Part::MultiFuse": ("Shapes",),
    "Part::Compound": ("Links",),
    "Part::Fuse": ("Base", "Tool"),
    **dict.fromkeys(("Part::Cut", "Part::Fillet", "Part::Chamfer"), ("Base",)),
}
_ON_RIM = 0.05  # mm
_HELPERS = ("Part::Datum", "App::OriginFeature", "App::Origin", "App::DatumElement")
# The links through which a feature uses up another. A mirror or a link leaves its source standing.
_OPERANDS = (
    *("Base", "BaseFeature", "Tool", "Shapes", "Links", "Objects", "Source", "Sources"),
    *("Sections", "Spine", "Curve1", "Curve2", "ShapeList"),
)


@dataclass(frozen=True)
class Piece:
    """One placed shape or mesh. `matrix` (4, 4) takes its form to global coordinates."""

    label: str
    form: Form | MeshForm
    matrix: Floats
    open_deck: tuple[tuple[float, ...], ...] = ()  # in the form's own frame
    name: str = ""  # of its object, which a new label does not change

    def parts(self, frame: Frame) -> list[Floats]:
        """Triangles (n, 3, 3) of each solid or surface, in the ship frame."""
        with _reading(self.label):
            meshes = self.form.meshes
        if not meshes:
            raise _collapsed(self.label, Text("it has no area"))
        matrix = frame.matrix @ self.matrix
        winding = -1 if np.linalg.det(matrix) < 0 else 1
        opened = (_without_lid(mesh.triangles, self.open_deck) for mesh in meshes)
        return [transformed(triangles[:, ::winding], matrix) for triangles in opened]

    def shapes(self, frame: Frame) -> list[Shape]:
        """The same parts, each with the error of its mesh."""
        meshed = zip(self.parts(frame), self.form.meshes, strict=True)
        return [Shape.of(part, self.label, mesh.error) for part, mesh in meshed]

    def lines(self, frame: Frame) -> list[Floats]:
        """Points (n, 3) along each chain of edges, in the ship frame."""
        with _reading(self.label):
            return [transformed(line, frame.matrix @ self.matrix) for line in self.form.lines]

    @property
    def signature(self) -> str:
        """A digest of its form, wherever it is placed."""
        with _reading(self.label):
            return self.form.signature + (f" open {len(self.open_deck)}" if self.open_deck else "")


def pieces(obj: Any, subs: Iterable[str] = (), *, lines: bool = False) -> list[Piece]:
    """All that `obj` holds, or its sub-elements ("Face3", "Body.Edge2"): faces, or else `lines`."""
    outer = _around(obj)
    found = []
    for sub in tuple(subs) or ("",):
        path, dot, element = sub.rpartition(".")
        with _reading(obj.Label):
            within = list(_walk(obj, path + dot, element, outer, lines))
        if not within:
            raise _empty(f"{obj.Label}.{sub}" if sub else obj.Label, lines)
        found += within
    return found


def datum_plane(obj: Any, subs: Sequence[str] = ()) -> Floats | None:
    """The global placement (4, 4) of a datum plane, whose normal is its z; None for all else."""
    if len(subs) > 1:
        return None
    path = "".join(sub[: sub.rfind(".") + 1] for sub in subs)
    found = obj.getSubObject(path, retType=1)
    if found is None or found.getLinkedObject().TypeId not in _PLANES:
        return None
    return _around(obj) @ _array(obj.getSubObject(path, retType=4))


def end_results(objects: Iterable[Any]) -> list[Any]:
    """Those of `objects` that none of the others has been built from."""
    objects = list(objects)
    used = {operand.FullName for obj in objects for operand in _operands(obj)}
    return [obj for obj in objects if obj.FullName not in used]


def built_from(obj: Any) -> set[Any]:
    """All the objects whose shapes went into that of `obj`."""
    found, waiting = set(), list(_operands(obj))
    while waiting:
        if (operand := waiting.pop()) not in found:
            found.add(operand)
            waiting += _operands(operand)
    return found


def main_bodies(obj: Any) -> Iterator[Any]:
    """The operand that makes up most of a fusion, a compound or a cut; then the same of that one.

    Moving it moves the whole, as when a hull is raised together with her keel.
    """
    linked = [getattr(obj, name) for name in _MAIN_BODY.get(getattr(obj, "TypeId", ""), ())]
    operands = [x for each in linked for x in (each if isinstance(each, list) else [each]) if x]
    sized = [each for each in operands if hasattr(each, "Shape") and not each.Shape.isNull()]
    if sized:
        yield (body := max(sized, key=lambda each: each.Shape.BoundBox.DiagonalLength))
        yield from main_bodies(body)


def placement_of(obj: Any) -> Floats:
    """The matrix (4, 4) of the object's own placement."""
    return _array(obj.Placement.toMatrix())


def holds_faces(obj: Any) -> bool:
    """Whether `obj` could serve as a hull, a tank or a plate."""
    try:
        return bool(pieces(obj))
    except InputError:
        return False


def _without_lid(triangles: Floats, rim: tuple[tuple[float, ...], ...]) -> Floats:
    """Without the facets that span `rim`, so that the hull is as open as its table of offsets."""
    if not rim:
        return triangles
    corners, index = np.unique(triangles.reshape(-1, 3), axis=0, return_inverse=True)
    on_rim = np.zeros(len(corners), dtype=bool)
    for point in rim:
        on_rim |= lengths(corners - point) < _ON_RIM
    normals = area_vectors(triangles)
    underside = normals[:, 2] < -1e-6 * lengths(normals)
    return triangles[underside | ~on_rim[index.reshape(-1, 3)].all(axis=1)]


def _around(obj: Any) -> Floats:
    """The placements of all the containers that `obj` lies in, as one matrix (4, 4)."""
    parent = obj.getParentGeoFeatureGroup()
    return np.eye(4) if parent is None else _around(parent) @ _array(parent.Placement.toMatrix())


@contextmanager
def _reading(name: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except SHAPE_ERRORS as error:
        raise _collapsed(name, cause_of(error)) from error


def _collapsed(name: str, cause: str) -> InputError:
    return InputError(
        Text(
            'The shape of "{name}" cannot be read ({cause}). Check that none of its sizes is zero, '
            "or mend it with Part > Check geometry.",
            name=name,
            cause=cause,
        )
    )


def _operands(obj: Any) -> Iterator[Any]:
    if obj.isDerivedFrom("Part::Mirroring") or not obj.isDerivedFrom("App::GeoFeature"):
        return
    for name in _OPERANDS:
        value = getattr(obj, name, None)
        for item in value if isinstance(value, list) else [value]:
            operand = item[0] if isinstance(item, tuple) else item
            if hasattr(operand, "FullName"):
                yield operand


def _walk(root: Any, path: str, element: str, outer: Floats, lines: bool) -> Iterator[Piece]:
    found = root.getSubObject(path, retType=2)
    if not found or found[0] is None:
        return
    obj, placed = found[:2]
    linked, inner = obj.getLinkedObject(True, FreeCAD.Matrix(), False)
    if is_ours(linked) or any(map(linked.isDerivedFrom, _HELPERS)):
        return
    if linked.isDerivedFrom("Mesh::Feature") or linked.isDerivedFrom("Part::Feature"):
        form = _form(linked, element, lines)
        if form is not None:
            matrix = outer @ _array(placed) @ _array(inner)
            rim = () if element else getattr(linked, OPEN_DECK, ())
            yield Piece(obj.Label, form, matrix, tuple(map(tuple, rim)), obj.Name)
        return
    if linked.isDerivedFrom("App::Link") and linked.LinkedObject is None:
        raise _empty(linked.Label, lines)
    children = {sub: obj.getSubObject(sub, retType=1) for sub in obj.getSubObjects()}
    standing = end_results(child for child in children.values() if child is not None)
    for sub, child in children.items():
        if child in standing:
            yield from _walk(root, path + sub, element, outer, lines)


def _form(obj: Any, element: str, lines: bool) -> Form | MeshForm | None:
    key = (obj.FullName, element)
    if obj.isDerivedFrom("Mesh::Feature"):
        return mesh_form(key, obj.Mesh) if obj.Mesh.CountFacets and not lines else None
    if obj.Shape.isNull():
        raise _empty(obj.Label, lines)
    form = shape_form((obj.FullName, ""), obj.Shape)
    if element:
        try:
            form = shape_form(key, _element(form.shape, element), placed=True)
        except (IndexError, ValueError, RuntimeError, FreeCAD.Base.FreeCADError):
            return None
    return form if form.shape.countElement("Edge" if lines else "Face") else None


def _element(shape: Any, name: str) -> Any:
    solid = name.removeprefix("Solid")  # which FreeCAD 0.20 does not look up
    return shape.getElement(name) if solid == name else shape.Solids[int(solid) - 1]


def _empty(name: str, lines: bool) -> InputError:
    if lines:
        return InputError(Text('"{name}" has no edges. Recompute it, or pick again.', name=name))
    return InputError(
        Text('"{name}" has no solid, surface or mesh. Recompute it, or pick again.', name=name)
    )


def _array(matrix: Any) -> Floats:
    return np.array(matrix.A).reshape(4, 4)
