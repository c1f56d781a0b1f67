"""Writing a project, and beside it the meshes and spreadsheets that have no file of their own."""

import json
import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.files import write_atomically
from stability_wb.project.schema import to_data
from stability_wb.ship import Project
from stability_wb.ship.inputs.shape import Mesh
from stability_wb.tabular.sheets import Sheet

_WIDTH = 100


def save_project(project: Project, path: str | os.PathLike[str]) -> None:
    """Write TOML that loads to the same results. A failure leaves an earlier file intact.

    The files beside it are named by content, so saving never alters one that an older project uses.
    """
    file = Path(path)

    def beside(name: str, digest: str, suffix: str, content: str | bytes) -> Path:
        label = re.sub(r"[^\w-]+", "-", name).strip("-")[:40] or "shape"
        target = file.with_name(f"{file.stem}.{label}.{digest[:10]}{suffix}")
        write_atomically(target, content)
        return target

    def mesh_file(mesh: Mesh) -> Path:
        return beside(mesh.name, mesh.digest, ".ply", _ply(mesh.triangles))

    def table_file(sheet: Sheet) -> Path:
        return beside(sheet.name, sheet.fingerprint, ".csv", sheet.as_csv())

    data = to_data(project, file.parent, mesh_file, table_file)
    write_atomically(file, "\n".join(_lines(data)) + "\n")


def _ply(triangles: Floats) -> bytes:
    """Binary PLY, which unlike STL keeps every digit."""
    vertices, index = np.unique(triangles.reshape(-1, 3), axis=0, return_inverse=True)
    faces = np.empty(len(triangles), dtype=[("count", "u1"), ("corners", "<i4", 3)])
    faces["count"], faces["corners"] = 3, index.reshape(-1, 3)
    header = (
        f"ply\nformat binary_little_endian 1.0\nelement vertex {len(vertices)}\n"
        "property double x\nproperty double y\nproperty double z\n"
        f"element face {len(faces)}\nproperty list uchar int vertex_indices\nend_header\n"
    )
    return header.encode() + vertices.astype("<f8").tobytes() + faces.tobytes()


def _lines(table: Mapping[str, Any], path: str = "") -> Iterator[str]:
    """Keys first, then tables: all of those at the top, and below it those too long for a line."""
    later = {}
    for key, value in table.items():
        line = f"{_key(key)} = {_inline(value)}"
        tables = isinstance(value, list) and value and isinstance(value[0], dict)
        if (isinstance(value, dict) and (not path or len(line) > _WIDTH)) or (tables and not path):
            later[f"{path}{_key(key)}"] = value
        elif isinstance(value, list) and len(line) > _WIDTH:
            yield from (f"{_key(key)} = [", *(f"    {_inline(item)}," for item in value), "]")
        else:
            yield line
    for name, value in later.items():
        for item in value if isinstance(value, list) else [value]:
            yield from ("", f"[[{name}]]" if isinstance(value, list) else f"[{name}]")
            yield from _lines(item, f"{name}.")


def _inline(value: Any) -> str:
    if isinstance(value, dict):
        pairs = ", ".join(f"{_key(key)} = {_inline(item)}" for key, item in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list):
        return f"[{', '.join(map(_inline, value))}]"
    # TOML forbids the first of these, and the reader drops the second as a byte-order mark.
    text = json.dumps(value, ensure_ascii=False)
    return re.sub("[\x7f\ufeff]", lambda found: f"\\u{ord(found[0]):04x}", text)


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _inline(key)
