"""Tells the windows when documents have changed: once for many changes, and never amid one."""

from collections.abc import Callable
from functools import cache
from typing import Any

import FreeCAD

from stability_wb.common.qt import QtCore

_PAUSE = 150  # ms, after a change that no recompute has followed yet


class Changes(QtCore.QObject):
    """`closing` and `rewound` name a document. The latter was opened, or its edits taken back."""

    changed = QtCore.Signal()
    units_changed = QtCore.Signal()
    rewound = QtCore.Signal(str)
    closing = QtCore.Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self._rewound: set[str] = set()
        self._actions: list[Callable[[], Any]] = []
        self._timer = QtCore.QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._announce)

    def expect(self, delay: int = 0) -> None:
        """Emit `changed` within `delay` milliseconds."""
        if not self._timer.isActive() or delay < self._timer.interval():
            self._timer.start(delay)

    def expect_later(self) -> None:
        """Emit `changed` after a short pause."""
        self.expect(_PAUSE)

    def rewind(self, document: Any, *, later: bool = False) -> None:
        """Emit `rewound`, and then `changed`."""
        self._rewound.add(document.Name)
        self.expect(_PAUSE if later else 0)

    def after(self, action: Callable[[], Any]) -> None:
        """Call `action` once, as soon as no document is amid a change."""
        self._actions.append(action)
        self.expect()

    def pending(self) -> bool:
        """Whether `changed` is about to be emitted."""
        return bool(self._timer.isActive())

    def _announce(self) -> None:
        documents = FreeCAD.listDocuments()
        if any(map(_is_busy, documents.values())):
            self.expect_later()
            return
        rewound, self._rewound = self._rewound, set()
        for name in rewound & set(documents):
            self.rewound.emit(name)
        self.changed.emit()
        while self._actions:
            self._actions.pop(0)()


def _is_busy(document: Any) -> bool:
    """Whether FreeCAD is amid a change, as it can be when its own progress bar lets events in."""
    return bool(document.Recomputing or document.Restoring or document.Transacting)


def find_object(document: str, name: str) -> Any:
    """The object of these internal names, or None once it has gone."""
    found = FreeCAD.listDocuments().get(document)
    return found.getObject(name) if found else None


class _Observer:
    def __init__(self, changes: Changes) -> None:
        self._changes = changes

    def slotRecomputedDocument(self, document: Any) -> None:
        self._changes.expect()

    slotActivateDocument = slotDeletedObject = slotRecomputedDocument

    def slotChangedObject(self, obj: Any, name: str) -> None:
        self._changes.expect_later()

    def slotUndoDocument(self, document: Any) -> None:
        self._changes.rewind(document)

    slotRedoDocument = slotAbortTransaction = slotUndoDocument

    def slotDeletedDocument(self, document: Any) -> None:
        self._changes.closing.emit(document.Name)
        self._changes.expect()


@cache
def changes() -> Changes:
    """The one that watches all documents."""
    made = Changes()
    FreeCAD.addDocumentObserver(_Observer(made))
    return made
