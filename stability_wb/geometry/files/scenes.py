"""GLB, 3MF, COLLADA and OFF, through trimesh.

trimesh is given bytes and no folder, so it can open nothing else. It passes over what it cannot
read, which would leave part of a hull out, so each file is first searched for such things.
"""

import io
import json
import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any
from xml.etree import ElementTree
from xml.parsers import expat

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import StabilityError, require_package
from stability_wb.common.text import Text
from stability_wb.geometry.files.model import (
    DEEPEST_NESTING,
    MAX_INDEXED_BYTES,
    Model,
    Piece,
    check_names,
    damaged,
    placed_together,
)
from stability_wb.geometry.findings import Finding
from stability_wb.geometry.mesh.topology import check_triangle_count, corners_of, extent
from stability_wb.tabular.decoding import check_archive, read_bytes, read_text

_3MF_UNITS = {
    "micron": 1e-6,
    "millimeter": 0.001,
    "centimeter": 0.01,
    "inch": 0.0254,
    "foot": 0.3048,
    "meter": 1.0,
}
_COLLADA_UP = {"X_UP": "+x", "Y_UP": "+y", "Z_UP": "+z"}
_COLLADA_LOOKS = ("library_images", "library_effects", "library_materials", "bind_material")
_COLLADA_UNREAD = ("instance_controller", "ph", "skew", "brep")
_GLB_LOOKS = re.compile(r"\w+_(materials|texture|lights)_\w+")
_GLB_TRIANGLE_FAN = 6
_CENTRED = 0.02  # share of the extent by which a model's middle may miss its centreplane
_MOST_NODES = 100_000


def read_off(path: Path) -> Model:
    """The polygons of an OFF file, which states neither unit nor axes."""
    text = re.sub(r"#.*", "", read_text(path, MAX_INDEXED_BYTES))
    with _reading(path, "OFF"):
        keyword = re.match(r"\s*(ST)?C?N?OFF", text)
        body = text[keyword.end() if keyword else 0 :]
        lines = [line for line in body.split("\n") if line.strip()]
        vertices, faces = map(int, lines[0].split()[:2])
        check_triangle_count(faces, str(path))
        whole = (len(words) > int(words[0]) > 0 for words in map(str.split, lines[1 + vertices :]))
        if min(vertices, faces) < 0 or len(lines) != 1 + vertices + faces or not all(whole):
            raise ValueError
        mesh = _exchange().off.load_off(io.StringIO("\n".join(["OFF", *lines])))
        return Model((placed_together(path, [(_triangles(path, mesh), np.eye(4))]),))


def read_glb(path: Path, objects: Sequence[str] = ()) -> Model:
    """The default scene of a binary glTF file, which is in metres with y up."""
    content = read_bytes(path, MAX_INDEXED_BYTES)
    with _reading(path, "GLB"):
        _check_glb(path, json.loads(content[20 : 20 + int.from_bytes(content[12:16], "little")]))
        scene = _exchange().gltf.load_glb(io.BytesIO(content), skip_materials=True)
        return _upright(_model(path, scene, objects, 1.0), "+y")


def read_3mf(path: Path, objects: Sequence[str] = ()) -> Model:
    """What a 3MF file builds. It has z up, and is in millimetres unless it names another unit."""
    content = read_bytes(path, MAX_INDEXED_BYTES)
    require_package("lxml")
    require_package("networkx")
    with _reading(path, "3MF"):
        unit = _checked_3mf_unit(path, zipfile.ZipFile(io.BytesIO(content)))
        scene = _exchange().threemf.load_3MF(io.BytesIO(content), postprocess=False)
        return _model(path, scene, objects, unit)


def read_collada(path: Path, objects: Sequence[str] = ()) -> Model:
    """The scene of a COLLADA file: in metres with y up, unless it says otherwise."""
    content = bytes(read_bytes(path, MAX_INDEXED_BYTES))
    require_package("collada", "pycollada")
    with _reading(path, "COLLADA"):
        _xml_parser(path).Parse(content, True)
        root = ElementTree.fromstring(content)
        _keep_collada_geometry(path, root)
        unit = root.find("{*}asset/{*}unit")
        metres = 1.0 if unit is None else float(unit.get("meter", "1").replace(",", "."))
        if not 0 < metres < np.inf:
            raise ValueError
        up = _COLLADA_UP[(root.findtext("{*}asset/{*}up_axis") or "Y_UP").strip()]
        bare = io.BytesIO(ElementTree.tostring(root))
        scene = _exchange().dae.load_collada(bare, ignore_broken=False)
        return _upright(_model(path, scene, objects, metres), up)


def _exchange() -> Any:
    return require_package("trimesh").exchange


@contextmanager
def _reading(path: Path, kind: str) -> Iterator[None]:
    try:
        with np.errstate(all="ignore"):
            yield
    except StabilityError:
        raise
    except Exception as error:  # on a damaged file, the libraries raise nearly any kind
        raise damaged(path, Text("it is not a whole {kind} file", kind=kind)) from error


def _unread(path: Path, feature: str) -> Exception:
    return damaged(
        path, Text('it uses "{feature}", and only plain meshes are read', feature=feature)
    )


def _elsewhere(path: Path) -> Exception:
    return damaged(path, Text("part of its geometry is kept in another file"))


def _check_glb(path: Path, header: Mapping[str, Any]) -> None:
    if not all(each.get("uri", "data:").startswith("data:") for each in header.get("buffers", ())):
        raise _elsewhere(path)
    needed = [name for name in header.get("extensionsRequired", ()) if not _GLB_LOOKS.match(name)]
    needed += [name for name in header.get("extensionsUsed", ()) if "instancing" in name]
    if any("sparse" in each or "bufferView" not in each for each in header.get("accessors", ())):
        needed.append("sparse")
    primitives = [each for mesh in header.get("meshes", ()) for each in mesh["primitives"]]
    if any(each.get("mode") == _GLB_TRIANGLE_FAN for each in primitives):
        needed.append("TRIANGLE_FAN")
    if needed:
        raise _unread(path, needed[0])


def _xml_parser(path: Path) -> Any:
    """One that refuses a document type, whose entities could name other files."""

    def refuse(*_: object) -> None:
        raise _unread(path, "DOCTYPE")

    parser = expat.ParserCreate(namespace_separator=" ")
    parser.StartDoctypeDeclHandler = refuse
    return parser


def _checked_3mf_unit(path: Path, archive: zipfile.ZipFile) -> float:
    check_archive(archive, MAX_INDEXED_BYTES, path)
    units, defined, used = set(), set(), set()

    def start(tag: str, attributes: dict[str, str]) -> None:
        match tag.rpartition(" ")[2]:
            case "model":
                units.add(attributes.get("unit", "millimeter"))
            case "object":
                defined.add(attributes["id"])
            case "item" | "component":
                used.add(attributes["objectid"])

    for member in archive.infolist():
        content = archive.read(member)
        parser = _xml_parser(path)
        if member.filename.lower().endswith(".model"):
            parser.StartElementHandler = start
        try:
            parser.Parse(content, True)
        except expat.ExpatError:
            if member.filename.lower().endswith((".model", ".rels")):
                raise
    if used - defined:
        raise damaged(path, Text("its objects are missing, or nested without end"))
    [unit] = units
    return _3MF_UNITS[unit]


def _keep_collada_geometry(path: Path, root: ElementTree.Element) -> None:
    """Remove materials and pictures, and refuse geometry that would be passed over."""
    for element in root.iter():
        element[:] = [one for one in element if one.tag.rpartition("}")[2] not in _COLLADA_LOOKS]
        tag = element.tag.rpartition("}")[2]
        if tag in _COLLADA_UNREAD:
            raise _unread(path, tag)
        if tag in ("instance_geometry", "instance_node") and element.attrib["url"][0] != "#":
            raise _elsewhere(path)
    positions = {one.get("source") for one in root.iterfind(".//{*}input[@semantic='POSITION']")}
    for source in root.iterfind(".//{*}source"):
        numbers = source.findtext("{*}float_array", "")
        # pycollada would put such a vertex at the origin.
        if f"#{source.get('id')}" in positions and "nan" in numbers.lower():
            raise damaged(path, Text("a coordinate is not a number"))


def _model(path: Path, scene: Mapping[str, Any], objects: Sequence[str], unit: float) -> Model:
    found = list(_instances(path, scene))
    check_names(path, objects, {name for names, _, _ in found for name in names})
    pieces: Iterator[Piece] = (
        (_triangles(path, mesh), matrix)
        for names, mesh, matrix in found
        if not objects or set(names) & set(objects)
    )
    return Model((placed_together(path, pieces),), unit=unit)


def _instances(path: Path, scene: Mapping[str, Any]) -> Iterator[tuple[tuple, Any, Floats]]:
    """Each mesh wherever the scene places it (4, 4), with its name and those of its parents."""
    base = scene.get("base_frame", "world")
    below = defaultdict(list)
    for edge in scene["graph"]:
        # trimesh 4 joins a root node that has the base's name to itself.
        idle = "geometry" not in edge and np.array_equal(edge["matrix"], np.eye(4))
        if not (idle and edge["frame_to"] == base):
            below[edge.get("frame_from", base)].append(edge)
    waiting: list[tuple[Any, Floats, tuple]] = [(edge, np.eye(4), ()) for edge in below[base]]
    for _ in range(_MOST_NODES):
        if not waiting:
            return
        edge, matrix, names = waiting.pop()
        matrix, names = matrix @ edge["matrix"], (*names, edge["frame_to"])
        if len(names) > DEEPEST_NESTING:
            break
        if "faces" in (mesh := scene["geometry"].get(edge.get("geometry"), ())):
            yield (*names, edge["geometry"]), mesh, matrix
        waiting += [(child, matrix, names) for child in below[edge["frame_to"]]]
    raise damaged(path, Text("its objects are missing, or nested without end"))


def _triangles(path: Path, mesh: Mapping[str, Any]) -> Floats:
    vertices = np.asarray(mesh["vertices"], dtype=np.float64)
    faces = np.asarray(mesh["faces"], dtype=np.int64).reshape(-1, 3)
    if ((faces < 0) | (faces >= len(vertices))).any():
        raise damaged(path, Text("a face names a vertex that the file does not have"))
    return vertices[faces].reshape(len(faces), 3, 3)


def _upright(model: Model, up: str) -> Model:
    """With the file's upward axis. Many programs write z up under a header that says y."""
    if up == "+z":
        return model
    low, high = extent(corners_of(model.parts[0]))
    _, about_y, about_z = np.abs(low + high) / 2 <= _CENTRED * (high - low)
    if up == "+y" and about_y and not about_z:
        message = Text(
            "The file has y as its upward axis, but the model lies evenly about y = 0, so z was "
            "taken as upward. Give --up=+z to confirm that, or --up=+y."
        )
        return replace(model, up_findings=(Finding("axes", "warning", message),))
    message = Text(
        "The file has {axis} as its upward axis, and the model was turned to suit. If it was "
        "drawn with z upward, give --up=+z.",
        axis=up[1],
    )
    return replace(model, up=up, up_findings=(Finding("axes", "note", message),))
