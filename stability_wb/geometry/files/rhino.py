"""The meshes in a Rhino file. rhino3dm cannot mesh a surface, and opens no linked file."""

import struct
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import InputError, require_package
from stability_wb.common.progress import checkpoint
from stability_wb.common.text import Text
from stability_wb.geometry.files.model import (
    DEEPEST_NESTING,
    MAX_INDEXED_BYTES,
    Model,
    Piece,
    check_names,
    damaged,
    panel_triangles,
    placed_together,
)
from stability_wb.geometry.findings import Finding
from stability_wb.tabular.decoding import read_bytes

_MARK = b"3D Geometry File Format"
_HEADER = 32  # bytes
# Codes of chunks. A short one has a value in place of a length.
_SHORT, _END_OF_TABLE, _END_OF_FILE = 0x80000000, 0xFFFFFFFF, 0x00007FFF
_LAYERS, _OBJECTS, _BLOCKS = 0x10000011, 0x10000013, 0x10000021
_SURFACES = ("Brep", "Extrusion", "Surface", "SubD")
_MOST_OBJECTS = 100_000


def read_rhino(path: Path, objects: Sequence[str] = ()) -> Model:
    """What is visible, or the objects and layers in `objects`.

    Where there is no mesh object, the meshes that Rhino saved to shade the surfaces are taken.
    """
    content = bytes(read_bytes(path, MAX_INDEXED_BYTES))
    rhino = require_package("rhino3dm")
    try:
        count = _count_objects(content)
        file = rhino.File3dm.FromByteArray(content)
        if file is None or len(file.Objects) < count:  # it passes over a damaged object
            raise ValueError
    except ValueError:
        raise damaged(path, Text("it is not a whole {kind} file", kind="Rhino")) from None
    found = list(_shapes(path, file, _chosen(path, file, objects)))
    meshes = [(shape, matrix) for shape, matrix in found if shape.ObjectType.name == "Mesh"]
    surfaces = [(shape, matrix) for shape, matrix in found if shape.ObjectType.name in _SURFACES]
    warnings = []
    if meshes and surfaces:
        warnings.append(
            Text(
                "Only the meshes of the Rhino file were read, and not its {count} surfaces. "
                "Check that the meshes make up the whole hull.",
                count=len(surfaces),
            )
        )
    elif surfaces:
        meshes = [(mesh, at) for one, at in surfaces for mesh in _shading(path, one, rhino)]
        warnings.append(
            Text(
                "The surfaces were read from the meshes that Rhino shades them with, which may be "
                "coarse and displace too little. For exact figures, export STEP or IGES."
            )
        )
    pieces: Iterator[Piece] = ((_triangles(path, mesh), matrix) for mesh, matrix in meshes)
    system = file.Settings.ModelUnitSystem
    stated = system.name not in ("None", "Unset", "CustomUnits")
    return Model(
        (placed_together(path, pieces),),
        findings=tuple(Finding("rhino", "warning", warning) for warning in warnings),
        unit=rhino.UnitSystem.UnitScale(system, rhino.UnitSystem.Meters) if stated else None,
    )


def _count_objects(content: bytes) -> int:
    """The number of objects that the file holds.

    Raises `ValueError` unless its tables, and the records in them, follow on up to its end mark.
    rhino3dm never returns from some files in which they do not.
    """
    head = struct.Struct("<Iq" if int(content[:_HEADER].removeprefix(_MARK)) >= 50 else "<Ii")

    def chunks(start: int, end: int, last: int) -> Iterator[tuple[int, int, int]]:
        code = None
        while code != last:
            if start + head.size > end:
                raise ValueError
            code, size = head.unpack_from(content, start)
            start += head.size
            stop = start if code & _SHORT else start + size
            if not start <= stop <= end:
                raise ValueError
            yield code, start, stop
            start = stop

    records = {
        code: sum(1 for _ in chunks(start, stop, _END_OF_TABLE)) - 1
        for code, start, stop in chunks(_HEADER, len(content), _END_OF_FILE)
        if code in (_LAYERS, _OBJECTS, _BLOCKS)
    }
    return records.get(_OBJECTS, 0)


def _chosen(path: Path, file: Any, wanted: Sequence[str]) -> list[Any]:
    layers = {layer.Index: layer for layer in file.Layers}
    names, chosen = set(), []
    for item in file.Objects:
        about = item.Attributes
        if about.IsInstanceDefinitionObject:
            continue
        layer = layers.get(about.LayerIndex)
        own = {about.Name, *(layer.FullPath.split("::") if layer else ())} - {"", None}
        names |= own
        if own & set(wanted) if wanted else about.Visible and (layer is None or layer.Visible):
            chosen.append(item)
    check_names(path, wanted, names)
    return chosen


def _shapes(path: Path, file: Any, items: list[Any]) -> Iterator[tuple[Any, Floats]]:
    """Each object's geometry with its placement (4, 4), and for a block that of its members."""
    by_id = {item.Attributes.Id: item for item in file.Objects}
    waiting = [(item, np.eye(4), 0) for item in items]
    for _ in range(_MOST_OBJECTS):
        if not waiting:
            return
        item, matrix, depth = waiting.pop()
        shape = item.Geometry if item else None
        if shape is None or depth > DEEPEST_NESTING:
            break
        if shape.ObjectType.name != "InstanceReference":
            yield shape, matrix
            continue
        block = file.InstanceDefinitions.FindId(shape.ParentIdefId)
        members = block.GetObjectIds() if block else ()
        if not members:
            raise damaged(path, Text("part of its geometry is kept in another file"))
        own = [[getattr(shape.Xform, f"M{row}{column}") for column in range(4)] for row in range(4)]
        waiting += [(by_id.get(member), matrix @ own, depth + 1) for member in members]
    raise damaged(path, Text("its objects are missing, or nested without end"))


def _shading(path: Path, surface: Any, rhino: Any) -> list[Any]:
    faces = {"Brep": lambda: list(surface.Faces), "Extrusion": lambda: [surface]}
    meshes = [
        face.GetMesh(rhino.MeshType.Any) for face in faces.get(surface.ObjectType.name, list)()
    ]
    if not meshes or any(mesh is None for mesh in meshes):
        raise InputError(
            Text(
                "{path} holds surfaces that have no mesh. In Rhino, export the hull as STEP or "
                "IGES, or use the command Mesh and save again.",
                path=str(path),
            )
        )
    return meshes


def _triangles(path: Path, mesh: Any) -> Floats:
    checkpoint()
    points = np.array([(p.X, p.Y, p.Z) for p in mesh.Vertices.ToPoint3dArray()]).reshape(-1, 3)
    listed = mesh.Faces
    faces = np.array([listed[i] for i in range(len(listed))], dtype=np.int64).reshape(-1, 4)
    if ((faces < 0) | (faces >= len(points))).any():
        raise damaged(path, Text("a face names a vertex that the file does not have"))
    return panel_triangles(points[faces])
