"""Where a file that only FreeCAD can read is read: in this process, or in one of FreeCAD's own."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType
from typing import Any

from stability_wb.common.errors import InputError, MissingPackageError
from stability_wb.common.services import service
from stability_wb.common.text import Text
from stability_wb.launcher.jobs import call_in_freecad, scratch_folder
from stability_wb.launcher.locate import find_freecad
from stability_wb.launcher.sandboxes import sandbox_of


def existing(path: str | os.PathLike[str]) -> Path:
    """The absolute path of a file that has some content."""
    file = Path(path).absolute()
    if not file.is_file() or not file.stat().st_size:
        raise InputError(Text("{path} is missing or empty. Check the name.", path=str(path)))
    return file


def readers_here() -> ModuleType | None:
    """FreeCAD's readers, if this process is to use them itself.

    A process of its own is better where there is a choice: FreeCAD prints, and can crash.
    """
    if "FreeCAD" not in sys.modules and (_is_installed() or find_spec("FreeCAD") is None):
        return None
    return service("freecad_files")


def freecad_identity() -> str:
    """What tells the FreeCAD that would read a file from any other, without starting it."""
    if readers_here():
        return str(sys.modules["FreeCAD"].Version())
    program = find_freecad().resolve()
    status = program.stat()
    return f"{program} {status.st_size} {status.st_mtime_ns}"


@contextmanager
def handed_over(reader: str, name: str, *arguments: Any) -> Iterator[Path]:
    """A scratch file of this `name`, written by `reader(*arguments, path)` in a FreeCAD process."""
    with scratch_folder() as folder:
        target = Path(folder, name)
        sandbox = sandbox_of(find_freecad())
        kind = sandbox.name if sandbox else ""
        call_in_freecad(f"{__name__}:{_read.__name__}", kind, reader, *arguments, target)
        yield target


def _read(sandbox: str, reader: str, path: str, *arguments: Any) -> None:
    if sandbox and not os.access(path, os.R_OK):
        raise InputError(
            Text(
                "FreeCAD is installed as a {sandbox}, which cannot see {path}. Move the file into "
                "your home folder, and into no hidden folder there.",
                sandbox=sandbox,
                path=path,
            )
        )
    getattr(service("freecad_files"), reader)(path, *arguments)


def _is_installed() -> bool:
    try:
        find_freecad()
    except MissingPackageError:
        return False
    return True
