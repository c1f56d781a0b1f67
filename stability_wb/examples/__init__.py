"""Example ships, each a commented project file and the lines that its meshes are made from."""

import os
import struct
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from stability_wb.common.errors import InputError
from stability_wb.common.files import unix_lines, write_atomically
from stability_wb.common.text import Text

if TYPE_CHECKING:
    from stability_wb.examples.surfaces import Solid

__all__ = ["NAMES", "example_solids", "write_example"]

NAMES = ("trawler", "feeder", "motor-boat", "yacht", "ferry")

_PROJECTS = Path(__file__).with_name("projects")


def example_solids(name: str) -> dict[str, tuple["Solid", ...]]:
    """The exact solids behind each mesh that the example's project file names, by file name."""
    if name not in NAMES:
        raise InputError(
            Text('There is no example "{name}". Choose one of: {names}.', name=name, names=NAMES)
        )
    lines = import_module(f"stability_wb.examples.{name.replace('-', '_')}")
    return {f"{name}-hull.stl": lines.hull(), f"{name}-superstructure.stl": lines.superstructure()}


def write_example(name: str, folder: str | os.PathLike[str]) -> Path:
    """Write FOLDER/NAME.toml and its meshes, and return the path of the former.

    If a file of one of these names holds something else, it is kept and nothing is written.
    """
    contents = {file: _stl(solids) for file, solids in example_solids(name).items()}
    project = Path(folder, f"{name}.toml")
    contents[project.name] = (_PROJECTS / project.name).read_bytes()
    try:
        project.parent.mkdir(parents=True, exist_ok=True)
        paths = {project.with_name(file): content for file, content in contents.items()}
        absent = [path for path, content in paths.items() if not _holds(path, content)]
    except OSError as error:
        raise InputError(
            Text(
                "Cannot write the example in {folder}: {cause}. Choose another folder.",
                folder=str(folder),
                cause=error.strerror or str(error),
            )
        ) from error
    for path in absent:
        write_atomically(path, paths[path])
    return project


def _holds(path: Path, content: bytes) -> bool:
    """Whether the file is there already. One that differs is an error."""
    if not path.exists():
        return False
    if unix_lines(path.read_bytes()) != unix_lines(content):
        raise InputError(
            Text(
                "{path} exists and differs from the example, so nothing was written. Move it "
                "away, or choose another folder.",
                path=str(path),
            )
        )
    return True


def _stl(solids: tuple["Solid", ...]) -> bytes:
    """Binary STL in metres. The normals are left zero, which tells a reader to use the winding."""
    triangles = [corners for solid in solids for corners in solid.triangles().reshape(-1, 9)]
    facet = struct.Struct("<12x9f2x")
    header = struct.pack("<80sI", b"Stability example, in metres", len(triangles))
    return header + b"".join(facet.pack(*corners) for corners in triangles)
