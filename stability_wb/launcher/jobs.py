"""Calling a function in a FreeCAD process, from a Python that has no FreeCAD."""

import json
import os
import platform
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from typing import Any

from stability_wb.common import errors
from stability_wb.common.addon import ADDON_NAME, copy_package
from stability_wb.common.errors import MissingPackageError, StabilityError
from stability_wb.common.text import Text
from stability_wb.launcher.locate import SETTING, find_freecad
from stability_wb.launcher.programs import run
from stability_wb.launcher.sandboxes import sandbox_of

TIME_LIMIT = 900.0  # s
_SCRIPT = Path(__file__).with_name("job_script.py")
# freecadcmd runs a failing script file twice and knows no arguments of ours, so -c starts the job.
_START = "import os, runpy; runpy.run_path(os.environ['STABILITY_SCRIPT'], run_name='__main__')"


def call_in_freecad(function: str, /, *arguments: Any, **keywords: Any) -> Any:
    """Call `function`, written "module:name", in a FreeCAD process and return its result.

    Arguments and result travel as JSON, paths as strings; large arrays are better passed in a file.
    A `StabilityError` there is raised again here. The process has a throw-away profile in which
    this copy of the workbench is the only add-on, and this Python's packages if it can load them.
    """
    with scratch_folder() as folder:
        addon = Path(folder, "Mod", ADDON_NAME)
        copy_package(addon)
        job = {
            "function": function,
            "arguments": arguments,
            "keywords": keywords,
            "addon": addon,
            "interpreter": [EXTENSION_SUFFIXES[0], platform.machine()],
            "packages": [entry for entry in sys.path if entry.endswith("-packages")],
            "user_packages": list(_addon_manager_packages()),
        }
        profile = ("FREECAD_USER_HOME", "FREECAD_USER_DATA", "FREECAD_USER_TEMP")
        return _run(job, dict.fromkeys(profile, folder))


def describe_freecad(modules: tuple[str, ...] = ()) -> dict[str, Any]:
    """What FreeCAD says of itself in the user's own profile.

    The keys are `version` and `python` (lists of integers), `profile` (a folder), `modules` (the
    version of each of `modules` that loads there) and `places` (the file of each that is found).
    """
    return _run({"modules": modules}, {})


def scratch_folder() -> tempfile.TemporaryDirectory[str]:
    """A temporary folder that FreeCAD sees too."""
    sandbox = sandbox_of(find_freecad())
    if sandbox:
        sandbox.shared.mkdir(parents=True, exist_ok=True)
    within = sandbox.shared if sandbox else None
    return tempfile.TemporaryDirectory(prefix="stability-", dir=within, ignore_cleanup_errors=True)


def _addon_manager_packages() -> Iterator[Path]:
    """The folders in which the Addon Manager has put Python packages for this user."""
    home = Path.home()
    bases = (
        os.environ.get("APPDATA"),
        os.environ.get("XDG_DATA_HOME", home / ".local/share"),
        home / "Library/Application Support",
    )
    chosen = os.environ.get("FREECAD_USER_HOME")
    profiles = [Path(chosen)] if chosen else [Path(base, "FreeCAD") for base in bases if base]
    sandbox = sandbox_of(find_freecad())
    for profile in [sandbox.profile] if sandbox else profiles:
        yield from sorted(profile.glob("v*/AdditionalPythonPackages"), reverse=True)
        yield from profile.glob("AdditionalPythonPackages")


def _run(job: Mapping[str, Any], settings: Mapping[str, str]) -> Any:
    program = find_freecad()
    # This Python's own paths would break one of another version.
    inherited = {k: v for k, v in os.environ.items() if k not in ("PYTHONPATH", "PYTHONHOME")}
    with scratch_folder() as folder:
        script = shutil.copy(_SCRIPT, folder)  # a sandbox may not see this package
        Path(folder, "job.json").write_text(json.dumps(job, default=os.fspath), encoding="utf-8")
        ours = {"STABILITY_SCRIPT": script, "STABILITY_JOB": folder}
        ended = _start(program, {**inherited, **settings, **ours})
        reply = Path(folder, "reply.json")
        if not reply.exists():
            raise StabilityError(
                Text(
                    "FreeCAD ({program}) stopped with status {status} before it had finished. "
                    "Check that it starts, and that it can open the file. It last said: {output}",
                    program=str(program),
                    status=ended.returncode,
                    output=ended.stdout.strip().rpartition("\n")[2].strip()[-200:] or "-",
                )
            )
        return _unpack(json.loads(reply.read_text(encoding="utf-8")))


def _start(program: Path, environment: Mapping[str, str]) -> subprocess.CompletedProcess[str]:
    sandbox = sandbox_of(program)
    try:
        command = sandbox.command if sandbox else [str(program)]
        return run([*command, "-c", _START], environment, TIME_LIMIT)
    except subprocess.TimeoutExpired as error:
        raise StabilityError(
            Text(
                "FreeCAD had not finished after {limit:g} s. Open the file in FreeCAD and export "
                "the hull as a mesh.",
                limit=TIME_LIMIT,
            )
        ) from error
    except OSError as error:
        raise MissingPackageError(
            Text(
                "FreeCAD ({program}) cannot be started: {cause}. Set {setting} to one that can.",
                program=str(program),
                cause=error.strerror or str(error),
                setting=SETTING,
            )
        ) from error


def _unpack(reply: Mapping[str, Any]) -> Any:
    if "result" in reply:
        return reply["result"]
    if "traceback" in reply:
        raise RuntimeError(f"A fault inside FreeCAD:\n{reply['traceback']}")
    kind = next(getattr(errors, name) for name in reply["kinds"] if hasattr(errors, name))
    raise kind(reply["message"])
