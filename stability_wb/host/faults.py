"""An exception that nobody foresaw becomes an error like any other, so that no old result stays."""

import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager

from stability_wb.common.errors import StabilityError
from stability_wb.common.text import Text


def cause_of(error: Exception) -> str:
    """What an exception says, without the name of its class."""
    told = error.args[0] if len(error.args) == 1 else getattr(error, "strerror", None)
    if isinstance(told, dict):  # as in some of FreeCAD's errors
        told = told.get("sErrMsg")
    return (told if isinstance(told, str) else str(error)) or Text("no reason is given")


def message_of(error: Exception) -> Text:
    """What to tell the user. The traceback goes to FreeCAD's log, which is hidden by default."""
    if freecad := sys.modules.get("FreeCAD"):  # widgets and their worker also run without it
        freecad.Console.PrintLog("".join(traceback.format_exception(error)))
    return Text("A fault in the workbench: {cause}", cause=cause_of(error))


@contextmanager
def as_errors() -> Iterator[None]:
    """Whatever is raised within comes out as a `StabilityError`."""
    try:
        yield
    except StabilityError:
        raise
    except Exception as error:
        raise StabilityError(message_of(error)) from error
