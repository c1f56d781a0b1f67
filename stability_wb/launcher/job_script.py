"""The script that `jobs` runs inside FreeCAD: it does one job and writes the reply to a file.

It imports nothing of the workbench until the search path is in order.
"""

import json
import os
import platform
import sys
import traceback
from contextlib import suppress
from importlib import import_module
from importlib.machinery import EXTENSION_SUFFIXES
from importlib.util import find_spec
from pathlib import Path
from typing import Any


def describe(modules: list[str]) -> dict[str, Any]:
    """As `jobs.describe_freecad`, of the FreeCAD of this process."""
    freecad = import_module("FreeCAD")
    versions, places = {}, {}
    for name in modules:
        # A package built for another numpy fails in many ways, and all mean that it is unusable.
        with suppress(Exception):
            if (spec := find_spec(name)) and spec.origin:
                places[name] = spec.origin
            versions[name] = import_module(name).__version__
    return {
        "version": [int(number) for number in freecad.Version()[:2]],
        "python": sys.version_info[:2],
        "profile": freecad.getUserAppDataDir(),
        "modules": versions,
        "places": places,
    }


def _arrange_path(job: dict[str, Any]) -> None:
    """Take all the caller's packages or all the host's: numpy and its dependants cannot mix."""
    same_python = job["interpreter"] == [EXTENSION_SUFFIXES[0], platform.machine()]
    if same_python and "numpy" not in sys.modules:
        sys.path[:0] = job["packages"]
    for folder in job["user_packages"]:
        sys.path += [os.path.join(folder, f"py3{sys.version_info.minor}"), folder]
    sys.path.insert(0, job["addon"])
    # A Snap keeps the user's own profile, in which another copy of the workbench may have started.
    for name in [name for name in sys.modules if name.partition(".")[0] == "stability_wb"]:
        del sys.modules[name]


def _call(job: dict[str, Any]) -> dict[str, Any]:
    _arrange_path(job)
    if sys.version_info < (3, 11):  # noqa: UP036  (this is FreeCAD's Python, not the caller's)
        message = f"This FreeCAD has Python {platform.python_version()}. Install one with 3.11."
        return {"kinds": ["MissingPackageError"], "message": message}
    errors = import_module("stability_wb.common.errors")
    module, name = job["function"].split(":")
    try:
        for package in ("numpy", "scipy", "shapely"):
            errors.require_package(package)
        function = getattr(import_module(module), name)
        return {"result": function(*job["arguments"], **job["keywords"])}
    except errors.StabilityError as error:
        return {"kinds": [kind.__name__ for kind in type(error).__mro__], "message": str(error)}


def _main() -> None:
    folder = Path(os.environ["STABILITY_JOB"])
    try:
        job = json.loads((folder / "job.json").read_text(encoding="utf-8"))
        answer = _call(job) if "function" in job else {"result": describe(job["modules"])}
        reply = json.dumps(answer, default=os.fspath)
    except BaseException:
        reply = json.dumps({"traceback": traceback.format_exc()})
    (folder / "reply.json").write_text(reply, encoding="utf-8")
    os._exit(0)  # an orderly exit would rewrite the user's preferences


if __name__ == "__main__":
    _main()
