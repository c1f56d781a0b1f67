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
import numpy as np
import Part

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.geometry.files.model import damaged
from stability_wb.host.document import tree
from stability_wb.host.document.reading import Reader
from stability_wb.host.files.disarm import disarmed, saved_as_current
from stability_wb.host.shapes import model
from stability_wb.host.shapes.frame import MM_PER_M, Frame
from stability_wb.host.shapes.tessellation import Form
from stability_wb.project import save_project
from stability_wb.ship import Project
from stability_wb.ship.shapes.bodies import parts_of

_KERNEL_ERRORS = (OSError, RuntimeError, ValueError, FreeCAD.Base.FreeCADError)
_TAIL = 10_000  # bytes; some programs pad the last block
# An IGES file ends by counting its sections, and a BREP by naming its outermost shape.
_ENDINGS = {
    **dict.fromkeys((".iges", ".igs"), rb"S[ \d]+G[ \d]+D[ \d]+P[ \d]+T"),
    **dict.fromkeys((".brep", ".brp"), rb"\*\s+[-+ie]\d+ \d"),
}


def read_cad(path: Path, objects: Sequence[str]) -> list[Floats]:
    """As `geometry.files.cad.read_cad`."""
    if path.suffix.lower() != ".fcstd":
        return _read_exchange_file(path)
    with _opened(path) as document:
        ships = tree.ships(document)
        chosen = [_named(document, name, path) for name in objects] or ships
        if not objects and len(chosen) != 1:
            chosen = [_only(ships or _candidates(document), path)]
        return [part for obj in chosen for part in _parts(obj, path)]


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
    np.savez(target, *read_cad(Path(path), objects))


def hand_over_document(path: str, target: str) -> None:
    """Write the ship of `read_document` to the project file `target`, for another process."""
    save_project(read_document(Path(path)), target)


def reach_modules() -> None:
    """Let FreeCAD load PartDesign, which Debian's cannot find when a plain Python imports it."""
    if find_spec("PartDesign") is None:
        sys.path.append(str(Path(FreeCAD.getResourceDir(), "Mod")))


def _read_exchange_file(path: Path) -> list[Floats]:
    shape = Part.Shape()
    try:
        if not _is_whole(path):
            raise damaged(path, Text("it ends too early"))
        shape.read(str(path))
    except InputError:
        raise
    except _KERNEL_ERRORS as error:
        raise damaged(path, _cause(error)) from error
    parts = () if shape.isNull() else Form(shape).parts
    if not parts:
        raise damaged(path, Text("it holds no solid or surface"))
    return [part / MM_PER_M for part in parts]


def _is_whole(path: Path) -> bool:
    """FreeCAD reads an IGES that was cut short as far as it goes, and hangs on such a BREP."""
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - _TAIL, 0))
        return re.search(_ENDINGS.get(path.suffix.lower(), b""), file.read()) is not None


def _cause(error: Exception) -> str:
    """Some of FreeCAD's errors hold a dict, with their message in it."""
    told = error.args[0] if error.args else None
    return str(told.get("sErrMsg", told) if isinstance(told, dict) else error)


@contextmanager
def _opened(path: Path) -> Iterator[Any]:
    reach_modules()
    before, active = set(FreeCAD.listDocuments()), FreeCAD.ActiveDocument
    with tempfile.TemporaryDirectory(prefix="stability") as folder:
        copy = disarmed(path, Path(folder))
        try:
            try:
                document = FreeCAD.openDocument(str(copy), True)
            except _KERNEL_ERRORS as error:
                raise damaged(path, _cause(error)) from error
            # FreeCAD 1.0 touches every shape in an older file, though none has changed.
            for obj in filter(None, map(document.getObject, saved_as_current(copy))):
                if all(source.Document == document for source in obj.OutList):
                    obj.purgeTouched()
            yield document
        finally:
            for name in set(FreeCAD.listDocuments()) - before:
                FreeCAD.closeDocument(name)
            if active is not None:
                FreeCAD.setActiveDocument(active.Name)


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
            raise InputError(
                Text(
                    '"{name}" in {path} is not up to date. Recompute it in FreeCAD, and save.',
                    name=each.Label,
                    path=str(path),
                )
            )


def _parts(obj: Any, path: Path) -> list[Floats]:
    _rebuild([obj], path)
    if tree.type_of(obj) == "ship":
        return parts_of(Reader(obj, folder=path.parent).project("hull").ship.hull)
    return [part for piece in model.pieces(obj) for part in piece.parts(Frame())]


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
        raise InputError(
            Text(
                '{path} has no object "{name}". Choose from: {names}.',
                path=str(path),
                name=name,
                names=[obj.Label for obj in (*tree.ships(document), *_candidates(document))],
            )
        )
    return _only(found, path)
