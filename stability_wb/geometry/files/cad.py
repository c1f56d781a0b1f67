"""STEP, IGES, BREP and FCStd files, which FreeCAD reads and meshes once."""

import hashlib
import os
import re
import zipfile
from collections.abc import Sequence
from pathlib import Path

from stability_wb.common.caching import fingerprint
from stability_wb.geometry.files.model import Model, no_objects
from stability_wb.geometry.findings import coarse_mesh
from stability_wb.geometry.mesh.store import code_digest, read_entry, remembered
from stability_wb.geometry.mesh.topology import Tessellation
from stability_wb.launcher.cad_files import existing, freecad_identity, handed_over, readers_here

_LONGEST_INDEX = 200_000_000  # bytes; the reader refuses a document with a longer one


def read_cad(path: str | os.PathLike[str], objects: Sequence[str] = ()) -> Model:
    """Triangles (n, 3, 3) in metres of each solid or surface, in the file's global axes.

    `objects` are labels or names in a FreeCAD document, or parts of a STEP or IGES file. Without
    them a document gives the hull of its ship, in the ship frame, or else its one finished shape.
    """
    file = existing(path)
    if objects and file.suffix.lower() in (".brep", ".brp"):
        raise no_objects(file)
    meshes = remembered(_key(file, objects), lambda: _meshed(file, objects), [Tessellation])
    parts = tuple(mesh.triangles for mesh in meshes)
    return Model(parts, in_metres=True, findings=coarse_mesh(file.name, meshes))


def _meshed(file: Path, objects: Sequence[str]) -> Sequence[Tessellation]:
    if readers := readers_here():
        return readers.read_cad(file, objects)
    with handed_over("hand_over_cad", "parts.zip", file, list(objects)) as archive:
        return read_entry(archive, [Tessellation])


def _key(file: Path, objects: Sequence[str]) -> str | None:
    """A digest of all that the mesh depends on; None if that is more than this one file."""
    suffix = file.suffix.lower()
    try:
        if suffix == ".fcstd" and _links_to_other_files(file):
            return None
        with file.open("rb") as stream:
            content = hashlib.file_digest(stream, "sha256").hexdigest()
    except Exception:  # the reader will say what is wrong with the file
        return None
    code = code_digest("host/shapes", "host/files", "host/document", "host/following")
    return fingerprint(content, suffix, tuple(objects), code, freecad_identity())


def _links_to_other_files(file: Path) -> bool:
    with zipfile.ZipFile(file) as archive, archive.open("Document.xml") as index:
        return re.search(rb'<XLink\b[^>]*\bfile="[^"]', index.read(_LONGEST_INDEX)) is not None
