"""Finding and starting other programs, but never one that merely lies in the present folder.

That folder may hold a project from someone else. Windows searches it first, and so do
`shutil.which` there, `python -m`, and a relative entry of PATH or PYTHONPATH on any system.
"""

import os
import subprocess
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any


def absolute_only(folders: Iterable[str]) -> list[str]:
    """The entries of a search path that do not depend on the present folder."""
    return [folder for folder in folders if Path(folder.strip('"')).is_absolute()]


def is_program(path: Path) -> bool:
    """Whether `path` is absolute, and names a file that can be run."""
    return path.is_absolute() and os.path.isfile(path) and os.access(path, os.X_OK)


def on_path(*names: str) -> Iterator[Path]:
    """The programs of these names in the folders of PATH."""
    suffixes = (".exe", ".bat", ".cmd") if sys.platform == "win32" else ("",)
    for name in names:
        files = [name if name.lower().endswith(suffix) else name + suffix for suffix in suffixes]
        paths = (Path(folder.strip('"'), file) for folder in os.get_exec_path() for file in files)
        yield from filter(is_program, paths)


def embedded() -> bool:
    """Whether this Python lives within another program, as in FreeCAD."""
    return not Path(sys.executable or "").name.lower().startswith("python")


def pythons() -> list[Path]:
    """This Python's program, or those that lie beside the program in which it is embedded."""
    if not embedded():
        return [Path(sys.executable)]
    homes = (Path(sys.prefix), Path(sys.base_prefix))
    folders = [Path(sys.executable or "").parent, *(home / "bin" for home in homes), *homes]
    names = (f"python3.{sys.version_info.minor}", "python3", "python", "python.exe")
    return list(filter(is_program, (folder / name for folder in folders for name in names)))


def start_options(environment: Mapping[str, str]) -> dict[str, Any]:
    """Keywords for `subprocess`, so that what the program starts or imports obeys the rule too."""
    safe = {**environment, "PYTHONSAFEPATH": "1", "NoDefaultCurrentDirectoryInExePath": "1"}
    for name in safe.keys() & {"PATH", "PYTHONPATH"}:
        # An empty PATH would mean the present folder.
        nothing = os.devnull if name == "PATH" else ""
        safe[name] = os.pathsep.join(absolute_only(safe[name].split(os.pathsep))) or nothing
    return {"env": safe, "creationflags": getattr(subprocess, "CREATE_NO_WINDOW", 0)}


def run(
    command: Sequence[str | Path],
    environment: Mapping[str, str] = os.environ,
    timeout: float | None = None,
) -> subprocess.CompletedProcess[str]:
    """Run a program to its end. Its output and its errors are both in `stdout`."""
    return subprocess.run(
        command,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        errors="replace",
        timeout=timeout,
        check=False,
        **start_options(environment),
    )
