"""The proxies of document objects. Saved files name this module and its classes: never rename them.

It loads the rest on first use, so a document keeps its objects even where a package is missing.
"""

import sys
import weakref
from types import ModuleType
from typing import Any

from stability_wb.common.errors import StabilityError, require_package


class _Stateless:
    def dumps(self) -> None:
        return None

    def loads(self, state: Any) -> None:
        return None

    __getstate__, __setstate__ = dumps, loads  # FreeCAD 0.20 knows only these


class StabilityObject(_Stateless):
    """Has no state: all of that is in the properties, and `StabilityType` says which they are."""

    def execute(self, obj: Any) -> None:
        try:
            _lifecycle().execute(obj)
        except StabilityError as error:
            raise _without_traceback(error.message) from None

    def onBeforeChange(self, obj: Any, name: str) -> None:
        if _is_edit(obj):
            _lifecycle().before_change(obj, name)

    def onChanged(self, obj: Any, name: str) -> None:
        if _is_edit(obj):
            _lifecycle().changed(obj, name)

    def onDocumentRestored(self, obj: Any) -> None:
        try:
            lifecycle = _lifecycle()
        except StabilityError as error:
            obj.ResultState, obj.Message = "failed", str(error)
        else:
            lifecycle.restored(obj)


class OffsetsSolid(_Stateless):
    """A solid that follows a spreadsheet of offsets."""

    def execute(self, obj: Any) -> None:
        try:
            _lifecycle()
            from stability_wb.host.shapes import offsets

            offsets.rebuild(obj)
        except StabilityError as error:
            raise _without_traceback(error.message) from None


_LIFECYCLE = "stability_wb.host.document.lifecycle"


def _lifecycle() -> ModuleType:
    if _LIFECYCLE not in sys.modules:
        for package in ("numpy", "scipy", "shapely"):
            require_package(package)
    from stability_wb.host.document import lifecycle, observer

    observer.install()
    return lifecycle


def _is_edit(obj: Any) -> bool:
    """Whether a change is the user's, and not one of loading, pasting, undo or redo."""
    document = obj.Document
    replayed = document is None or document.Restoring or document.Transacting
    return _LIFECYCLE in sys.modules and not replayed and "Restore" not in obj.State


def _without_traceback(message: str) -> StabilityError:
    """An error that FreeCAD reports as one line: tracebacks are off for as long as it exists."""
    error = StabilityError(message)
    if not hasattr(sys, "tracebacklimit"):
        sys.tracebacklimit = 0
        weakref.finalize(error, vars(sys).pop, "tracebacklimit", None)
    return error
