"""Shapes and ships read from files by the FreeCAD of this process. No content of theirs runs."""

import re
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import FreeCAD
import Import
import numpy as np
import Part

from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.geometry.files.model import damaged
from stability_wb.geometry.mesh.store import write_entry
from stability_wb.geometry.mesh.topology import Tessellation, extent
from stability_wb.host.document import lifecycle, tree
from stability_wb.host.document.reading import Reader
from stability_wb.host.faults import cause_of
from stability_wb.host.files.disarm import disarmed, not_up_to_date, saved_as_current
from stability_wb.host.shapes import model
from stability_wb.host.shapes.frame import MM_PER_M, Frame, transformed
from stability_wb.host.shapes.meshing import edge_points
from stability_wb.host.shapes.tessellation import Form
from stability_wb.project import save_project
from stability_wb.report.model import Paragraph, Section
from stability_wb.report.storage import to_json
from stability_wb.ship import Project, Shape
from stability_wb.ship.inputs.shape import as_tuple
from stability_wb.ship.shapes.bodies import parts_of

_KERNEL_ERRORS = (OSError, RuntimeError, ValueError, FreeCAD.Base.FreeCADError)
_TAIL = 10_000  # bytes; some programs pad the last block
# An IGES file ends by counting its sections, and a BREP by naming its outermost shape.
_ENDINGS = {
    **dict.fromkeys((".iges", ".igs"), rb"S[ \d]+G[ \d]+D[ \d]+P[ \d]+T"),
    **dict.fromkeys((".brep", ".brp"), rb"\*\s+[-+ie]\d+ \d"),
}


def read_cad(path: Path, objects: Sequence[str]) -> list[Tessellation]:
    """The meshes for `geometry.files.cad.read_cad`, in metres."""
    if path.suffix.lower() != ".fcstd":
        return _read_named_parts(path, objects) if objects else _read_exchange_file(path)
    with _opened(path) as document:
        ships = tree.ships(document)
        chosen = [_named(document, name, path) for name in objects] or ships
        if not objects and len(chosen) != 1:
            chosen = [_only(ships or _candidates(document), path)]
        meshes = [mesh for obj in chosen for mesh in _parts(obj, path)]
    return _some(meshes, path)


def read_document(path: Path) -> Project:
    """As `project.reading.read_document`."""
    with _opened(path) as document:
        ships = tree.ships(document)
        if len(ships) != 1:
            raise InputError(
                Text(
                    "{path} holds {count} ships, and one is needed. Make the ship in FreeCAD, or "
                    "export one of them as a project file.",
                    path=str(path),
                    count=len(ships),
                )
            )
        _rebuild([*ships, *tree.followers(ships[0], "condition")], path)
        return Reader(ships[0], folder=path.parent).project()


def hand_over_cad(path: str, objects: Sequence[str], target: str) -> None:
    """Write the parts of `read_cad` to the archive `target`, for another process."""
    write_entry(Path(target), read_cad(Path(path), objects))


def hand_over_document(path: str, target: str) -> None:
    """Write the ship of `read_document` to the project file `target`, for another process.

    What a project file cannot hold, `outdated` and `unclaimed`, goes into a JSON file beside it.
    """
    project = read_document(Path(path))
    save_project(project, target)
    warnings = Section("outdated", "", [Paragraph(warning) for warning in project.outdated])
    solids = [Section(name, label, [Paragraph(role)]) for name, label, role in project.unclaimed]
    beside = Section("beside", "", [warnings, *solids])
    Path(target).with_suffix(".json").write_text(to_json(beside), encoding="utf-8")


def reach_modules() -> None:
    """Let FreeCAD load PartDesign, which Debian's cannot find when a plain Python imports it."""
    if find_spec("PartDesign") is None:
        sys.path.append(str(Path(FreeCAD.getResourceDir(), "Mod")))


def _read_exchange_file(path: Path) -> list[Tessellation]:
    shape = Part.Shape()
    with _reading(path):
        shape.read(str(path))
    meshes = () if shape.isNull() else Form(shape, fine=True).meshes
    return _some([Tessellation(mesh.triangles / MM_PER_M, mesh.error) for mesh in meshes], path)


def _read_named_parts(path: Path, names: Sequence[str]) -> list[Tessellation]:
    """Parts of a STEP or IGES file, by the labels that FreeCAD gives them on import."""
    with _documents_restored():
        document = FreeCAD.newDocument("StabilityParts", hidden=True, temp=True)
        with _reading(path):
            Import.insert(str(path), document.Name, merge=False, useLinkGroup=False)
        document.recompute()
        parts = {obj.Label: obj for obj in document.Objects if model.holds_faces(obj)}
        for name in names:
            if name not in parts:
                raise _no_object(path, name, [*map(_with_size, parts.values())])
        chosen = [parts[name] for name in dict.fromkeys(names)]
        return _some([mesh for obj in chosen for mesh in _placed(obj)], path)


def _with_size(obj: Any) -> str:
    """Many a part has no telling name, so its size is given too."""
    points = [
        transformed(edge_points(piece.form.shape, 4), piece.matrix) for piece in model.pieces(obj)
    ]
    x, y, z = np.ptp(extent(np.concatenate(points)), axis=0) / MM_PER_M
    return Text("{name} ({x:.3g} × {y:.3g} × {z:.3g} m)", name=obj.Label, x=x, y=y, z=z)


def _some(meshes: list[Tessellation], path: Path) -> list[Tessellation]:
    if not meshes:
        raise damaged(path, Text("it holds no solid or surface"))
    return meshes


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        if not _is_whole(path):
            raise damaged(path, Text("it ends too early"))
        yield
    except InputError:
        raise
    except _KERNEL_ERRORS as error:
        raise damaged(path, cause_of(error)) from error


def _is_whole(path: Path) -> bool:
    """FreeCAD reads an IGES that was cut short as far as it goes, and hangs on such a BREP."""
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - _TAIL, 0))
        return re.search(_ENDINGS.get(path.suffix.lower(), b""), file.read()) is not None


@contextmanager
def _documents_restored() -> Iterator[None]:
    """Close the documents that the block opens."""
    before, active = set(FreeCAD.listDocuments()), FreeCAD.ActiveDocument
    try:
        yield
    finally:
        for name in set(FreeCAD.listDocuments()) - before:
            FreeCAD.closeDocument(name)
        if active is not None:
            FreeCAD.setActiveDocument(active.Name)


@contextmanager
def _opened(path: Path) -> Iterator[Any]:
    reach_modules()
    with tempfile.TemporaryDirectory(prefix="stability") as folder, _documents_restored():
        copy = disarmed(path, Path(folder))
        try:
            document = FreeCAD.openDocument(str(copy), True)
        except _KERNEL_ERRORS as error:
            raise damaged(path, cause_of(error)) from error
        for obj in filter(tree.is_ours, document.Objects):
            lifecycle.upgrade(obj)
        # FreeCAD 1.0 touches every shape in an older file, though none has changed.
        for obj in filter(None, map(document.getObject, saved_as_current(copy))):
            if all(source.Document == document for source in obj.OutList):
                obj.purgeTouched()
        yield document


def _rebuild(objects: Sequence[Any], path: Path) -> None:
    """Recompute features that were saved half changed, unless that would take a script."""
    sources = {source for obj in objects for source in (obj, *obj.OutListRecursive)}
    features = [source for source in sources if not tree.is_ours(source)]
    stale = {each for each in features if "Touched" in each.State or not each.isValid()}
    stale |= {user for each in stale for user in each.InListRecursive if user in features}
    for document in {each.Document for each in stale}:
        document.recompute([each for each in stale if each.Document == document])
    for each in stale:
        scripted = each.TypeId.endswith("Python") and hasattr(each, "Shape")
        if scripted or not each.isValid():
            raise not_up_to_date(each.Label, path)


def _parts(obj: Any, path: Path) -> list[Tessellation]:
    _rebuild([obj], path)
    if tree.type_of(obj) == "ship":
        return _meshes(as_tuple(Reader(obj, folder=path.parent).project("hull").ship.hull))
    return _placed(obj)


def _placed(obj: Any) -> list[Tessellation]:
    return _meshes([shape for piece in model.pieces(obj) for shape in piece.shapes(Frame())])


def _meshes(shapes: Sequence[Shape]) -> list[Tessellation]:
    return [Tessellation(part, one.mesh_error / 100) for one in shapes for part in parts_of(one)]


def _candidates(document: Any) -> list[Any]:
    """The finished shapes at the top of the tree; those that are shown, if any is."""
    loose = [obj for obj in document.Objects if obj.TypeId != "App::DocumentObjectGroup"]
    held = {obj.getSubObject(sub, retType=1) for obj in loose for sub in _members(obj)}
    top = [obj for obj in model.end_results(loose) if obj not in held]
    top = [obj for obj in top if obj.getParentGeoFeatureGroup() is None]
    found = [obj for obj in top if model.holds_faces(obj)]
    return [obj for obj in found if obj.Visibility] or found


def _members(obj: Any) -> Sequence[str]:
    return () if obj.isDerivedFrom("App::Link") and not obj.ElementCount else obj.getSubObjects()


def _only(candidates: Sequence[Any], path: Path) -> Any:
    if not candidates:
        raise damaged(path, Text("it holds no solid or surface"))
    if len(candidates) > 1:
        raise InputError(
            Text(
                "{path} holds several shapes: {names}. Name those of the hull (--object).",
                path=str(path),
                names=[obj.Label for obj in candidates],
            )
        )
    return candidates[0]


def _named(document: Any, name: str, path: Path) -> Any:
    found = document.getObjectsByLabel(name) or [document.getObject(name)]
    if found[0] is None:
        labels = [obj.Label for obj in (*tree.ships(document), *_candidates(document))]
        raise _no_object(path, name, labels)
    return _only(found, path)


def _no_object(path: Path, name: str, names: Sequence[str]) -> InputError:
    return InputError(
        Text(
            '{path} has no object "{name}". Choose from: {names}.',
            path=str(path),
            name=name,
            names=names,
        )
    )
