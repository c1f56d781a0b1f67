"""Keeps the tests out of the user's FreeCAD profile, and collects each only where it can run.

STABILITY_TEST_FREECAD, a version such as 1.0 or the word "any", makes a run without that FreeCAD
an error, where it would otherwise leave the host's tests out.
"""

import os
import sys
import tempfile
from importlib import import_module
from importlib.util import find_spec

import pytest
from hypothesis import HealthCheck, settings

from tests.support.freecad_profile import make_profile

IN_GUI = bool(getattr(sys.modules.get("FreeCAD"), "GuiUp", False))
HAS_FREECAD = "FreeCAD" in sys.modules or find_spec("FreeCAD") is not None

if not IN_GUI:
    _profile = tempfile.TemporaryDirectory(prefix="stability-tests-")
    os.environ.update(make_profile(_profile.name))
    os.environ["QT_QPA_PLATFORM"] = "offscreen"

_NEED_FREECAD = ("host", "launcher/test_install.py", "launcher/test_jobs.py")
collect_ignore = [*(() if HAS_FREECAD else _NEED_FREECAD), *(() if IN_GUI else ["gui"])]

settings.register_profile(
    "repeatable",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=25,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("repeatable")


def _freecad_version():
    return ".".join(import_module("FreeCAD").Version()[:3]) if HAS_FREECAD else None


def pytest_configure():
    wanted = os.environ.get("STABILITY_TEST_FREECAD")
    if wanted is None:
        return
    found = _freecad_version()
    if found is None or not (wanted == "any" or found.startswith(f"{wanted}.")):
        raise pytest.UsageError(f"This run needs FreeCAD ({wanted}), and found {found}.")


def pytest_report_header():
    version = _freecad_version() or "absent, so tests/host is left out"
    return f"FreeCAD {version}; numpy {import_module('numpy').__version__}"


def pytest_unconfigure():
    if not IN_GUI:
        _profile.cleanup()
