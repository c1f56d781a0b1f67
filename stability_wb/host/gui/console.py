"""Calls of the scripting interface, echoed to the Python console so that a macro replays them."""

import os
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from typing import Any

import FreeCAD
import FreeCADGui

from stability_wb.host import api
from stability_wb.host.document.linked_fields import is_object
from stability_wb.host.gui.widgets.words import tr

_NAME = "stability"
_batches: list[list[str]] = []


@dataclass(frozen=True)
class Code:
    """An argument that has no literal, and the Python that gives it."""

    text: str
    value: Any


def call(function: str, /, *arguments: Any, **options: Any) -> Any:
    """Run `api.<function>`, and echo it if it succeeds."""
    line = source(function, *arguments, **options)
    plain = (each.value if isinstance(each, Code) else each for each in arguments)
    result = getattr(api, function)(*plain, **options)
    echo(line)
    return result


@contextmanager
def batch(document: Any, name: str) -> Iterator[None]:
    """Make the calls within one undo step called `name`, and echo them together."""
    head = f"with {source('transaction', document, tr(name))}:"
    lines: list[str] = []
    _batches.append(lines)
    try:
        with api.transaction(document, tr(name)):
            yield
    finally:
        _batches.pop()
    if lines:
        echo(lines[0] if len(lines) == 1 else "\n    ".join([head, *lines]) + "\n")


def source(function: str, /, *arguments: Any, **options: Any) -> str:
    """The Python of a call, for `echo` where the work is done in another way."""
    given = [*map(_literal, arguments), *(f"{k}={_literal(v)}" for k, v in options.items())]
    return f"{_NAME}.{function}({', '.join(given)})"


def echo(line: str) -> None:
    """Show and record a line that has been carried out already."""
    if _batches:
        _batches[-1].append(line)
        return
    FreeCADGui.doCommand(f"from stability_wb.host import api as {_NAME}")
    # FreeCAD 0.20 cannot echo a line without running it, so its calls are made to do nothing.
    console = vars(sys.modules["__main__"])
    console[_NAME] = _Idle()
    try:
        FreeCADGui.doCommand(line)
    finally:
        console[_NAME] = api


class _Idle:
    def __getattr__(self, name: str) -> Any:
        if name == "report":  # its result is an argument of other calls
            return api.report
        return lambda *arguments, **options: nullcontext()


def _literal(value: Any) -> str:
    if isinstance(value, Code):
        return value.text
    if isinstance(value, FreeCAD.Document):
        active = value == FreeCAD.ActiveDocument
        return "App.ActiveDocument" if active else f"App.getDocument({value.Name!r})"
    if is_object(value):
        return f"{_literal(value.Document)}.getObject({value.Name!r})"
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_literal(k)}: {_literal(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_literal, value)) + "]"
    if isinstance(value, os.PathLike):
        return repr(os.fspath(value))
    return repr(float(value) if isinstance(value, float) else value)
