"""The add-on's name and version, and where its own files lie, such as `resources/`."""

import hashlib
import re
import shutil
from pathlib import Path

from stability_wb.common.files import unix_lines

ADDON_NAME = "Stability"
VERSION = "0.4.0"
PACKAGE = Path(__file__).resolve().parent.parent

# A wheel can hold nothing beside the package, so it carries these in a folder within it.
_IN_WHEEL = PACKAGE / "addon"
_ADDON_FILES = ("Init.py", "InitGui.py", "package.xml", "LICENSE", "README.md")


def addon_root() -> Path:
    """The folder that holds `package.xml`, in a checkout, a FreeCAD profile or a wheel."""
    return _IN_WHEEL if _IN_WHEEL.is_dir() else PACKAGE.parent


def resource_path(*parts: str) -> Path:
    """A file under `resources/`, as in `resource_path("icons", "Stability.svg")`."""
    return addon_root().joinpath("resources", *parts)


def version_numbers(version: str) -> list[int]:
    """The numbers in a version, by which two can be compared."""
    return [int(number) for number in re.findall(r"\d+", version)]


def source_digest(*folders: Path) -> str:
    """A digest of the Python source under `folders`, which is the same on every system."""
    digest = hashlib.sha256()
    for folder in folders:
        for path in sorted(folder.rglob("*.py"), key=Path.as_posix):
            if _IN_WHEEL not in path.parents:
                digest.update(unix_lines(path.read_bytes()))
    return digest.hexdigest()


def copy_package(destination: Path) -> None:
    """Copy the Python package into `destination`, which is all that FreeCAD needs headless."""
    shutil.copytree(
        PACKAGE, destination / PACKAGE.name, ignore=shutil.ignore_patterns(_IN_WHEEL.name)
    )


def copy_addon(destination: Path) -> None:
    """Lay the whole add-on out in `destination`, as FreeCAD expects it under `Mod`."""
    copy_package(destination)
    shutil.copytree(resource_path(), destination / "resources")
    for name in _ADDON_FILES:
        shutil.copyfile(addon_root() / name, destination / name)
