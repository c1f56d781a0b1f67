"""Keeping one copy of the workbench in a profile's `Mod`. Of two, FreeCAD would use either.

The Addon Manager names its folder after the repository, so a copy may have any name.
"""

import shutil
import sys
import tempfile
from contextlib import suppress
from pathlib import Path, PurePath
from xml.etree import ElementTree

from stability_wb.common.addon import (
    ADDON_NAME,
    PACKAGE,
    copy_addon,
    source_digest,
    version_numbers,
)
from stability_wb.common.errors import InputError
from stability_wb.common.files import write_atomically
from stability_wb.common.text import Text

MANIFEST = ".installed-files"  # what an install wrote, and so all that may be removed


def install_in(mod: Path) -> Path:
    """Make this release the copy in `mod`, and return its folder."""
    copies = _copies(mod)
    theirs = [folder for folder in copies if not _listed(folder)]
    for folder in theirs:
        if source_digest(folder / PACKAGE.name) != source_digest(PACKAGE):
            raise _not_ours(folder)
    kept = next(iter(theirs + copies), mod / ADDON_NAME)
    if not theirs:
        place_workbench(kept)
    for folder in copies:
        if folder != kept:
            _remove(folder, _listed(folder))
    return kept


def keep_one_copy(mod: Path) -> str:
    """As FreeCAD starts, let a copy by `install` give way to another that is not older.

    The Addon Manager runs nothing of ours as it installs. Returns a warning if several remain.
    """
    copies = _copies(mod)
    if len(copies) < 2:
        return ""
    with suppress(OSError, ElementTree.ParseError):
        newest = max(copies, key=lambda folder: (_version(folder), not _listed(folder)))
        for folder in copies:
            if folder != newest and (names := _listed(folder)):
                if folder.resolve() == PACKAGE.parent:
                    _import_from(newest)
                _remove(folder, names)
    if len(copies := _copies(mod)) < 2:
        return ""
    return Text(
        "The Stability workbench is installed more than once, and FreeCAD uses only one copy. "
        "Remove all but one of: {folders}",
        folders=list(map(str, copies)),
    )


def place_workbench(folder: Path) -> None:
    """Copy the add-on to `folder`. Of what is there, only an earlier install's files may go."""
    if folder.resolve() == PACKAGE.parent:
        return
    earlier = _listed(folder)
    if not earlier and (folder.is_symlink() or folder.is_file() or any(folder.glob("*"))):
        raise _not_ours(folder)
    with tempfile.TemporaryDirectory(prefix="stability-") as scratch:
        copy_addon(Path(scratch))
        files = (path.relative_to(scratch) for path in Path(scratch).rglob("*") if path.is_file())
        current = {path.as_posix() for path in files if "__pycache__" not in path.parts}
        folder.mkdir(parents=True, exist_ok=True)
        # Listed before they are written, so that an interrupted install can be repeated.
        write_atomically(folder / MANIFEST, "\n".join(sorted(earlier | current)))
        for name in current:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(Path(scratch, name), folder / name)
    _remove(folder, earlier - current - {MANIFEST})
    write_atomically(folder / MANIFEST, "\n".join(sorted(current)))


def _copies(mod: Path) -> list[Path]:
    """The folders with the workbench that FreeCAD loads. The Addon Manager disables its backups."""
    found = (path.parents[1] for path in mod.glob(f"*/{PACKAGE.name}/__init__.py"))
    return sorted(folder for folder in found if not (folder / "ADDON_DISABLED").exists())


def _version(folder: Path) -> list[int]:
    return version_numbers(ElementTree.parse(folder / "package.xml").findtext("{*}version", ""))


def _listed(folder: Path) -> set[str]:
    """The files that `place_workbench` wrote in `folder`; none if another made it."""
    manifest = folder / MANIFEST
    if folder.is_symlink() or not manifest.is_file():
        return set()
    names = manifest.read_text(encoding="utf-8", errors="replace").splitlines()
    return {MANIFEST, *(name for name in names if name and _stays_inside(PurePath(name)))}


def _stays_inside(path: PurePath) -> bool:
    return not path.anchor and ".." not in path.parts


def _remove(folder: Path, names: set[str]) -> None:
    """Delete these files, what Python compiled from them, and the folders that are then empty."""
    emptied: set[Path] = set()
    for name in sorted(names, key=MANIFEST.__eq__):  # the list goes last
        path = folder / name
        for file in (path, *path.parent.glob(f"__pycache__/{path.stem}.*")):
            file.unlink(missing_ok=True)
            emptied.update(file.relative_to(folder).parents)
    for inner in sorted(emptied, reverse=True):
        with suppress(OSError):
            (folder / inner).rmdir()


def _import_from(folder: Path) -> None:
    """Let the next import of the workbench find this copy, and not the one that is running."""
    sys.path.insert(0, str(folder))
    for name in [name for name in sys.modules if name.partition(".")[0] == PACKAGE.name]:
        del sys.modules[name]


def _not_ours(folder: Path) -> InputError:
    return InputError(
        Text(
            "{folder} holds another release or other files, and was not made by this command, so "
            "it was left as it is. Update or remove it with FreeCAD's Addon Manager, or move it "
            "away, and install again.",
            folder=str(folder),
        )
    )
