"""FreeCAD as a Snap or a Flatpak. Each is started in its own way, and has a /tmp of its own."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

FLATPAK_IDS = ("org.freecad.FreeCAD", "org.freecadweb.FreeCAD")
SNAP_PROGRAM = "freecad.cmd"

_SNAP_FOLDERS = (Path("/snap/bin"), Path("/var/lib/snapd/snap/bin"))


@dataclass(frozen=True)
class Sandbox:
    """`shared` is a folder that has one path inside and outside. `profile` is FreeCAD's own."""

    name: str
    command: tuple[str, ...]  # that starts the console program
    shared: Path
    profile: Path


def sandboxed_programs(home: Path, environment: Mapping[str, str]) -> Iterator[Path]:
    """Where Flatpak and Snap put their launchers. None of these need exist."""
    data = Path(environment.get("XDG_DATA_HOME") or home / ".local/share")
    for root in (data / "flatpak", Path("/var/lib/flatpak")):
        yield from (root / "exports/bin" / name for name in FLATPAK_IDS)
    yield from (folder / SNAP_PROGRAM for folder in _SNAP_FOLDERS)


def sandbox_of(program: Path) -> Sandbox | None:
    """None for a FreeCAD that runs as any other program does."""
    if program.name in FLATPAK_IDS:
        folder = Path.home() / ".var/app" / program.name
        command = ("flatpak", "run", "--command=FreeCADCmd", program.name)
        return Sandbox("Flatpak", command, folder / "cache", folder / "data/FreeCAD")
    if program.name == SNAP_PROGRAM or program.parent.match("snap/bin"):
        snap = program.name.partition(".")[0]  # its own name starts the GUI
        folder = Path.home() / "snap" / snap / "common"
        return Sandbox("Snap", (str(program.with_name(f"{snap}.cmd")),), folder, folder)
    return None
