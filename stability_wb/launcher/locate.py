"""Finding an installed FreeCAD."""

import os
import re
import sys
from collections.abc import Iterator, Mapping
from itertools import chain, islice
from pathlib import Path

from stability_wb.common.errors import MissingPackageError
from stability_wb.common.text import Text
from stability_wb.launcher.programs import is_program, on_path
from stability_wb.launcher.sandboxes import FLATPAK_IDS, SNAP_PROGRAM, sandboxed_programs

SETTING = "STABILITY_FREECAD"

_PROGRAMS = ("freecadcmd", "FreeCADCmd", "freecadcmd-daily", "freecadcmd.exe", "FreeCADCmd.exe")
_PROGRAM_FOLDERS = (".", "bin", "usr/bin", "Contents/Resources/bin", "Contents/MacOS")


def find_freecad() -> Path:
    """FreeCAD's console program: by STABILITY_FREECAD, on the PATH, or where installers put it.

    The setting names the program, an AppImage, the launcher of a Snap or a Flatpak, or the folder
    in which FreeCAD is installed.
    """
    if setting := os.environ.get(SETTING, "").strip().strip('"'):
        return _from_setting(setting)
    installed = installed_programs(sys.platform, os.environ)
    program = next(chain(on_path(*_PROGRAMS), installed, on_path(*FLATPAK_IDS, SNAP_PROGRAM)), None)
    if program is None:
        raise MissingPackageError(
            Text(
                "This needs FreeCAD, which was not found. Install it, or set the environment "
                "variable {setting} to its freecadcmd program or its folder.",
                setting=SETTING,
            )
        )
    return program


def _from_setting(setting: str) -> Path:
    if os.path.dirname(setting):
        program = next(_programs_in(Path(setting).expanduser().absolute()), None)
    else:
        program = next(on_path(setting), None)
    if program is None:
        raise MissingPackageError(
            Text(
                "{setting} is {value}, where there is no FreeCAD that can be run. Set it to "
                "FreeCAD's freecadcmd program or its folder.",
                setting=SETTING,
                value=setting,
            )
        )
    return program


def installed_programs(system: str, environment: Mapping[str, str]) -> Iterator[Path]:
    """FreeCAD's programs in the usual places of `system` (a `sys.platform`), newest first."""
    home = Path(environment.get("HOME") or Path.home())
    if system == "win32":
        roots = [environment.get(key) for key in ("ProgramFiles", "LOCALAPPDATA")]
        folders = [Path(root, sub) for root in roots if root for sub in (".", "Programs")]
    elif system == "darwin":
        folders = [Path("/Applications"), home / "Applications"]
    else:
        folders = [home / "Applications", home / ".local/bin", Path("/opt"), Path("/usr/lib")]
    places = [place for folder in folders for place in folder.glob("[Ff]ree[Cc][Aa][Dd]*")]
    for place in sorted(places, key=_version_in_name, reverse=True):
        yield from _programs_in(place)
    if system == "linux":
        for launcher in sandboxed_programs(home, environment):
            yield from _programs_in(launcher)


def _version_in_name(place: Path) -> list[int]:
    version = re.search(r"\d+(\.\d+)+", place.name)
    return [int(number) for number in version[0].split(".")] if version else []


def _programs_in(place: Path) -> Iterator[Path]:
    inside = (place / folder / name for folder in _PROGRAM_FOLDERS for name in _PROGRAMS)
    return islice(filter(is_program, (place, *inside)), 1)  # names may differ in case alone
