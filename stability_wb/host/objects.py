"""The proxies of document objects. Saved files name this module and its classes: never rename them.

It loads the rest on first use, so a document keeps its objects even where a package is missing.
"""

import math
import sys
import weakref
from types import ModuleType
from typing import Any

from stability_wb.common.errors import StabilityError, require_package
from stability_wb.host import faults
from stability_wb.host.document.tree import is_ours, type_of
from stability_wb.host.wording import worded


class StabilityObject:
    """All state is in the properties, and `StabilityType` says which they are."""

    ship_chosen = False  # of a pasted object: a ship was among what the user selected to copy

    def mustExecute(self, obj: Any) -> bool:
        """A recompute asks this of each object that is not touched. So does the tree view."""
        if not (obj.Document.Recomputing and _is_edit(obj)):
            return False
        _lifecycle().prepare(obj)
        return bool(_lifecycle().is_due(obj))

    def execute(self, obj: Any) -> None:
        try:
            _lifecycle().execute(obj)
        except StabilityError as error:
            raise _without_traceback(worded(error.message)) from None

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
            _withdraw(obj, str(error))
        else:
            lifecycle.restored(obj)

    def dumps(self) -> dict[str, bool] | None:
        """Only the selection tells a ship that is copied from one that her condition brings."""
        selection = getattr(sys.modules.get("FreeCADGui"), "Selection", None)
        chosen = selection.getSelection() if selection else ()
        return {"ship_chosen": True} if "ship" in map(type_of, chosen) else None

    def loads(self, state: Any) -> None:
        self.ship_chosen = bool(state)

    __getstate__, __setstate__ = dumps, loads  # FreeCAD 0.20 knows only these


class OffsetsSolid:
    """A solid that follows a spreadsheet of offsets."""

    behind = False  # its spreadsheet may have been edited where the workbench is absent

    def mustExecute(self, obj: Any) -> bool:
        return self.behind

    def execute(self, obj: Any) -> None:
        self.behind = False
        try:
            _lifecycle()
            from stability_wb.host.shapes import offsets

            with faults.as_errors():
                offsets.rebuild(obj)
        except StabilityError as error:
            raise _without_traceback(worded(error.message)) from None

    def dumps(self) -> bool | None:
        return self.behind or None

    def loads(self, state: Any) -> None:
        self.behind = bool(state)

    __getstate__, __setstate__ = dumps, loads


class ProxyRestorer:
    """A document observer. Saved where the workbench is absent, our objects lose their proxies.

    Each gets its proxy back while it is being read, and is then restored like any other.
    """

    _bare = ""  # the full name of the object that was last read with no proxy

    def slotChangedObject(self, obj: Any, name: str) -> None:
        if name not in ("Proxy", "StabilityType", "WaterlineSpacing") or "Restore" not in obj.State:
            return
        if name == "Proxy":
            self._bare = "" if hasattr(obj.Proxy, "execute") else obj.FullName
        if obj.FullName != self._bare:
            return
        if is_ours(obj):
            obj.Proxy = StabilityObject()
        elif obj.TypeId == "Part::FeaturePython" and _OFFSETS.issubset(obj.PropertiesList):
            obj.Proxy = OffsetsSolid()
            obj.Proxy.behind = True


_OFFSETS = frozenset({"Table", "Unit", "StationSpacing", "WaterlineSpacing"})
_LIFECYCLE = "stability_wb.host.document.lifecycle"


def _lifecycle() -> ModuleType:
    if _LIFECYCLE not in sys.modules:
        for package in ("numpy", "scipy", "shapely"):
            require_package(package)
    from stability_wb.host.document import lifecycle, observer

    observer.install()
    return lifecycle


def _withdraw(obj: Any, message: str) -> None:
    """Leave no result standing that cannot be checked against the model."""
    for name in obj.PropertiesList:
        shown = "Hidden" not in obj.getTypeOfProperty(name)
        if shown and obj.getGroupOfProperty(name) == "Results":
            value = getattr(obj, name)
            if isinstance(value, str | list):
                setattr(obj, name, "failed" if isinstance(value, str) else [])
            elif name != "OriginShift":  # typed positions count from that
                setattr(obj, name, math.nan)
    obj.Message = message


def _is_edit(obj: Any) -> bool:
    """Whether a change is the user's, and not one of loading, pasting, undo or redo."""
    document = obj.Document
    replayed = document is None or document.Restoring or document.Transacting
    return _LIFECYCLE in sys.modules and not replayed and "Restore" not in obj.State


class _NamedAsWorkbench(type):
    def __str__(cls) -> str:
        """FreeCAD prints this before the message of an error."""
        return "Stability"


class _ReportedError(StabilityError, metaclass=_NamedAsWorkbench):
    pass


def _without_traceback(message: str) -> StabilityError:
    """An error that FreeCAD reports as one line: tracebacks are off for as long as it exists."""
    error = _ReportedError(message)
    if not hasattr(sys, "tracebacklimit"):
        sys.tracebacklimit = 0
        weakref.finalize(error, vars(sys).pop, "tracebacklimit", None)
    return error
