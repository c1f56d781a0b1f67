"""Starts FreeCAD's GUI in a fresh profile and runs pytest inside it, with these arguments.

Usage, on a screen or under Xvfb: python -m tests.gui.launch [PYTEST ARGUMENTS]
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.support.freecad_profile import REPOSITORY, make_profile

TIME_LIMIT = 1800  # s, for the whole run; conftest.py limits each test

# The exit status goes through a file, because FreeCAD exits with 0 after many kinds of failure.
_MACRO = """
import json, os, sys
from PySide import QtCore

def run_stability_tests():
    try:
        sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
        job = json.loads(os.environ["STABILITY_GUI_JOB"])
        sys.path[:0] = job["path"]
        # FreeCAD 0.20's FEM module adds an import hook too old for pytest.
        sys.meta_path[:] = [hook for hook in sys.meta_path if hasattr(hook, "find_spec")]
        import pytest
        status = int(pytest.main(job["arguments"]))
        with open(job["status"], "w") as file:
            file.write(str(status))
    except BaseException:
        sys.excepthook = sys.__excepthook__
        sys.excepthook(*sys.exc_info())
    finally:
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(0)

QtCore.QTimer.singleShot(0, run_stability_tests)
"""


def main(arguments):
    with tempfile.TemporaryDirectory(prefix="stability-gui-") as folder:
        environment = os.environ | make_profile(folder) | {"QT_QPA_PLATFORM": "xcb"}
        environment.pop("WAYLAND_DISPLAY", None)
        macro, status = Path(folder, "run_stability_tests.py"), Path(folder, "status")
        macro.write_text(_MACRO, encoding="utf-8")
        environment["STABILITY_GUI_JOB"] = json.dumps(
            {
                "path": [str(REPOSITORY), *(p for p in sys.path if p.endswith("-packages"))],
                "arguments": ["-o", "testpaths=tests/gui", *arguments],
                "status": str(status),
            }
        )
        freecad = subprocess.run(["freecad", str(macro)], env=environment, timeout=TIME_LIMIT)
        if not status.exists():
            sys.exit(f"FreeCAD ended before the tests did, with status {freecad.returncode}.")
        return int(status.read_text())


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
