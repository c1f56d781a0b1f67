"""The one place that imports Qt: FreeCAD's binding inside it, else PySide6 or PySide2.

Importing this module raises `MissingPackageError` where no binding loads.
"""

import sys
import threading
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from stability_wb.common.errors import MissingPackageError, StabilityError
from stability_wb.common.text import Text

_BINDINGS = ("PySide6", "PySide2")


def _candidates() -> tuple[str, ...]:
    if "FreeCAD" in sys.modules:
        with suppress(ImportError):
            import_module("PySide")  # FreeCAD's shim, which imports the binding it was built for
    # Two bindings cannot share a process, so one that is loaded already is the only choice.
    return tuple(name for name in _BINDINGS if sys.modules.get(name)) or _BINDINGS


def _load() -> list[Any]:
    causes = []
    for binding in _candidates():
        try:
            return [import_module(f"{binding}.{name}") for name in ("QtCore", "QtGui", "QtWidgets")]
        except ImportError as error:
            causes.append(str(error))
    raise _unavailable("; ".join(causes))


def _unavailable(cause: str) -> MissingPackageError:
    return MissingPackageError(
        Text(
            "Qt is needed to write a PDF and could not be loaded ({cause}). Install it with: pip "
            "install PySide6-Essentials (on Debian or Ubuntu it needs the packages libegl1, "
            "libgl1, libglib2.0-0, libfontconfig1, libdbus-1-3 and libxkbcommon0), or choose "
            "another format.",
            cause=cause,
        )
    )


QtCore, QtGui, QtWidgets = _load()


def svg_renderer(path: str) -> Any:
    """A `QSvgRenderer`. Unlike `QIcon`, it reads SVG without an optional plugin."""
    binding = next(name for name in _BINDINGS if sys.modules.get(f"{name}.QtCore") is QtCore)
    return import_module(f"{binding}.QtSvg").QSvgRenderer(path)


def wait_for(dialog: Any) -> None:
    """Run a dialog or an event loop until it ends. PySide2 has only the older name for that."""
    (getattr(dialog, "exec", None) or dialog.exec_)()


def application() -> Any:
    """The running Qt application, or else a new one that needs no display."""
    running = QtCore.QCoreApplication.instance()
    if running is None:
        return _offscreen_application()
    if not running.inherits("QGuiApplication"):
        raise _unavailable(Text("this program runs Qt without fonts"))
    return running


@cache  # which also keeps the application alive
def _offscreen_application() -> Any:
    if threading.current_thread() is not threading.main_thread():
        # An application that began in another thread crashes the process as it ends.
        raise StabilityError(
            Text(
                "Qt must start in the main thread. Call stability_wb.report.check_format there "
                "before another thread writes a PDF."
            )
        )
    # Qt ends the process if its platform plugin fails to load, so try the plugin first.
    cause: str = Text("its offscreen plugin is missing")
    for folder in QtCore.QCoreApplication.libraryPaths():
        for plugin in sorted(Path(folder).glob("platforms/*qoffscreen.*")):
            loader = QtCore.QPluginLoader(str(plugin))
            if loader.load():
                # A desktop's theme or style, named in the environment, would ask for a display.
                options = ["-platform", "offscreen", "-platformtheme", "none", "-style", "fusion"]
                return _quietly_started(["stability-wb", *options])
            cause = loader.errorString()
    raise _unavailable(cause)


def _quietly_started(arguments: list[str]) -> Any:
    # Qt would remark on the missing desktop session, amid the output of a command.
    previous = QtCore.qInstallMessageHandler(lambda *_: None)
    try:
        return QtWidgets.QApplication(arguments)
    finally:
        QtCore.qInstallMessageHandler(previous if callable(previous) else None)
