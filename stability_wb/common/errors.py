"""The errors that a user is meant to read. Anything else that escapes is a bug."""

import sys
from importlib import import_module
from pathlib import Path
from types import ModuleType

from stability_wb.common.text import Text


class StabilityError(Exception):
    """A calculation cannot give a result. The message names the object, value and remedy."""

    def __init__(self, message: str) -> None:
        super().__init__(message)
        self.message = message  # str() of an exception would drop the translation


class InputError(StabilityError, ValueError):
    """The user's input is unreadable, out of range or contradictory."""


class ConvergenceError(StabilityError):
    """A solver did not meet its tolerance, so there is no number to give."""


class MissingPackageError(StabilityError):
    """A package or program that this job needs is not installed."""


class CancelledError(StabilityError):
    """The user stopped a long run."""


class StabilityWarning(UserWarning):
    """A file was written, but with a fault that its reader will see."""


def require_package(module: str, distribution: str | None = None) -> ModuleType:
    """Import `module`, or say that `distribution` (its name on PyPI) must be installed."""
    try:
        return import_module(module)
    except ImportError as error:
        name = distribution or module
        raise MissingPackageError(
            Text(
                "The Python package {name} is needed and could not be loaded ({cause}). {remedy}",
                name=name,
                cause=str(error),
                remedy=_how_to_get(name),
            )
        ) from error


def _how_to_get(name: str) -> Text:
    """A shell's pip does not reach the Python within FreeCAD, nor need it be this Python's."""
    if "freecad" in Path(sys.executable).name.lower():
        return Text(
            "To download it, enter this line in FreeCAD's Python console (View > Panels), and "
            "restart FreeCAD: {line}",
            line=f'from stability_wb.launcher.install import add_packages; add_packages("{name}")',
        )
    python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
    return Text("Install it with: {line}", line=f"{python} -m pip install {name}")
