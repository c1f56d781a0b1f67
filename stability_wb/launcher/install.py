"""Putting the workbench, and the packages that FreeCAD lacks, into the user's FreeCAD profile."""

import re
import shutil
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from stability_wb.common.addon import version_numbers
from stability_wb.common.errors import InputError, MissingPackageError
from stability_wb.common.text import Text, in_turn
from stability_wb.launcher.copies import install_in
from stability_wb.launcher.job_script import describe
from stability_wb.launcher.jobs import describe_freecad
from stability_wb.launcher.programs import on_path, pythons, run

OLDEST_PYTHON = (3, 11)
REPLACED = "ReplacedPythonPackages"  # in the profile; another add-on may have put them there

_PACKAGE_FOLDER = "AdditionalPythonPackages"


@dataclass(frozen=True)
class Package:
    """A Python package that the workbench uses."""

    module: str
    distribution: str
    oldest: str
    optional: bool = False
    barred_from: tuple[int, ...] = (4,)  # the first Python on which the Addon Index forbids it


PACKAGES = (
    Package("numpy", "numpy", "1.24"),
    Package("scipy", "scipy", "1.10"),
    Package("shapely", "shapely", "2.0"),
    Package("matplotlib", "matplotlib", "3.6"),
    Package("openpyxl", "openpyxl", "3.0", optional=True),
    Package("docx", "python-docx", "0.8", optional=True),
    Package("trimesh", "trimesh", "4.5", optional=True),
    Package("lxml", "lxml", "4.9", optional=True),
    Package("networkx", "networkx", "2.8", optional=True),
    Package("collada", "pycollada", "0.7", optional=True),
    Package("rhino3dm", "rhino3dm", "8.17", optional=True, barred_from=(3, 14)),
    Package("numba", "numba", "0.59", optional=True),
)


@dataclass(frozen=True)
class Installation:
    """What `install` did."""

    folder: Path  # of the workbench
    freecad: str  # version
    packages: tuple[str, ...]  # those added
    warnings: tuple[str, ...]


def install() -> Installation:
    """Install this copy of the workbench for the FreeCAD that `locate` finds. Safe to repeat.

    Packages that FreeCAD lacks are fetched by pip, and go where its Addon Manager would put them.
    """
    host = _describe()
    if tuple(host["python"]) < OLDEST_PYTHON:
        raise MissingPackageError(
            Text(
                "This FreeCAD has Python {found}. Install one with Python {oldest} or later.",
                found=_dotted(host["python"]),
                oldest=_dotted(OLDEST_PYTHON),
            )
        )
    with _writing_in(host):
        folder = install_in(Path(host["profile"], "Mod"))
        added, warnings = _complete_packages(host)
    return Installation(folder, _dotted(host["version"]), added, warnings)


def add_packages(*distributions: str) -> str:
    """From within FreeCAD: fetch these of `PACKAGES` anew, and any needed one that it lacks."""
    known = [package.distribution for package in PACKAGES]
    if unknown := [name for name in distributions if name not in known]:
        raise InputError(
            Text(
                "The workbench does not use {names}. Choose from: {known}.",
                names=unknown,
                known=known,
            )
        )
    host = describe([package.module for package in PACKAGES])
    wanted = [
        each
        for each in PACKAGES
        if each.distribution in distributions or not (each.optional or _usable(each, host))
    ]
    if not wanted:
        return Text("FreeCAD has all the packages that the workbench needs.")
    if obstacles := [found for each in wanted if (found := _obstacle(each, host))]:
        raise MissingPackageError(in_turn(obstacles))
    names = [package.distribution for package in wanted]
    with _writing_in(host):
        cause = _fetch(wanted, host)
    if cause:
        raise MissingPackageError(
            Text("{names} could not be fetched ({cause}).", names=names, cause=cause)
        )
    return Text("Added {names}. Restart FreeCAD.", names=names)


@contextmanager
def _writing_in(host: Mapping[str, Any]) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(
            Text(
                "Cannot write in FreeCAD's profile {folder}: {cause}. Close FreeCAD and check "
                "the folder's permissions.",
                folder=host["profile"],
                cause=error.strerror or str(error),
            )
        ) from error


def _describe() -> dict[str, Any]:
    return describe_freecad(tuple(package.module for package in PACKAGES))


def _complete_packages(host: Mapping[str, Any]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Fetch what is unusable, and ask FreeCAD again. Returns the names added, and warnings."""
    lacking = [package for package in PACKAGES if not _usable(package, host)]
    wanted = [package for package in lacking if not _obstacle(package, host)]
    # Fetched apart, so that trouble with an optional one cannot cost any other.
    needed = _fetch([each for each in wanted if not each.optional], host)
    causes = {each: _fetch([each], host) if each.optional else needed for each in wanted}
    after = _describe() if wanted else host
    warnings = []
    for package in (each for each in lacking if not _usable(each, after)):
        problem = _obstacle(package, host) or Text(
            "The workbench is in place, but FreeCAD lacks the Python package {name} ({cause}). "
            "Mend that, and repeat this command.",
            name=package.distribution,
            cause=causes[package] or Text("it was fetched and does not load"),
        )
        if not package.optional:
            raise MissingPackageError(problem)
        warnings.append(problem)
    return tuple(each.distribution for each in lacking if _usable(each, after)), tuple(warnings)


def _usable(package: Package, host: Mapping[str, Any]) -> bool:
    version = host["modules"].get(package.module)
    # A package that was built without its git history, as by Debian, does not know its version.
    return version == "0+unknown" or version_numbers(version or "") >= version_numbers(
        package.oldest
    )


def _obstacle(package: Package, host: Mapping[str, Any]) -> Text | None:
    """Why fetching the package is forbidden, or would change nothing."""
    if tuple(host["python"]) >= package.barred_from:
        return Text(
            "FreeCAD's Addon Index does not allow {name} on Python {python}, so it was not "
            "fetched. If you need it, use a FreeCAD with an earlier Python.",
            name=package.distribution,
            python=_dotted(host["python"]),
        )
    place = host["places"].get(package.module)
    if place and _PACKAGE_FOLDER not in Path(place).parts:
        return Text(
            "FreeCAD loads {name} from {place}, and would ignore a copy in your profile. The "
            "workbench needs a working {name} {oldest} or later. Repair, upgrade or remove that "
            "copy, and repeat this command.",
            name=package.distribution,
            place=place,
            oldest=package.oldest,
        )
    return None


def _fetch(packages: Sequence[Package], host: Mapping[str, Any]) -> str | None:
    """Add wheels built for FreeCAD's Python to the profile. Returns the cause of a failure."""
    if not packages:
        return None
    pip = next(filter(_runs, _pips()), None)
    if pip is None:
        return Text("pip was not found: install it, on Debian or Ubuntu as python3-pip")
    with tempfile.TemporaryDirectory(prefix="stability-") as scratch:
        # FreeCAD's own numpy always wins, so the wheels must be ones that suit it.
        renewed = {package.module for package in packages}
        numpy = None if "numpy" in renewed else host["modules"].get("numpy")
        pins, fetched = Path(scratch, "pins.txt"), Path(scratch, "packages")
        pins.write_text(f"numpy=={numpy}" if numpy else "", encoding="utf-8")
        options = [
            "--no-user",
            "--quiet",
            "--no-input",
            "--no-compile",
            "--disable-pip-version-check",
        ]
        options += ["--only-binary=:all:", f"--python-version={_dotted(host['python'])}"]
        options += [f"--constraint={pins}", f"--target={fetched}"]
        wanted = [f"{package.distribution}>={package.oldest}" for package in packages]
        ended = run([*pip, "install", *options, *wanted])
        if ended.returncode:
            return "pip: " + ended.stdout.strip().rpartition("\n")[2]
        _move_in(fetched, host, renewed, skip={"bin", "numpy"} if numpy else {"bin"})
    return None


def _pips() -> Iterator[list[str]]:
    """Any pip will do, since it is told which Python the wheels are for."""
    yield from ([str(python), "-m", "pip"] for python in pythons())
    yield from ([str(found)] for found in on_path("pip3", "pip"))
    # A Python without pip may still carry its wheel, which runs as it is.
    if (bundled := find_spec("ensurepip")) and bundled.origin:
        for wheel in Path(bundled.origin).parent.glob("_bundled/pip-*.whl"):
            yield from ([str(python), str(wheel / "pip")] for python in pythons())


def _runs(pip: Sequence[str]) -> bool:
    try:
        return not run([*pip, "--version"]).returncode
    except OSError:
        return False


def _package_folder(host: Mapping[str, Any]) -> Path:
    folder = Path(host["profile"], _PACKAGE_FOLDER)
    by_python = tuple(host["version"]) >= (1, 0)
    return folder / "py{}{}".format(*host["python"]) if by_python else folder


def _move_in(source: Path, host: Mapping[str, Any], renewed: set[str], skip: set[str]) -> None:
    """Move packages with their metadata into the folder that all add-ons share.

    What is there stays, unless a `renewed` module is among it. Its fault may lie in a package
    that it uses, so then every fetched package takes the place of its namesake, which is kept.
    """
    folder = _package_folder(host)
    folder.mkdir(parents=True, exist_ok=True)
    new = [path for path in source.iterdir() if _package_name(path) not in skip]
    old = [path for path in folder.iterdir() if _package_name(path) in map(_package_name, new)]
    taken = set(map(_package_name, old))
    if taken & renewed:
        Path(host["profile"], REPLACED).mkdir(exist_ok=True)
        aside = Path(tempfile.mkdtemp(dir=Path(host["profile"], REPLACED)))
        for path in old:
            path.rename(aside / path.name)
        taken.clear()
    for path in new:
        if _package_name(path) not in taken:
            shutil.move(path, folder / path.name)


def _package_name(path: Path) -> str:
    return re.split(r"[-.]", path.name)[0].lower()


def _dotted(numbers: Sequence[int]) -> str:
    return ".".join(map(str, numbers))
