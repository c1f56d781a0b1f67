"""Watches documents for the changes that FreeCAD's own dependencies do not carry.

Those are a container that a formula moves, a failure further up, a paste, and undo.
"""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import FreeCAD

from stability_wb.common.services import service
from stability_wb.host.document import lifecycle, pasting, tree
from stability_wb.host.document.fields import RESULTS
from stability_wb.host.results.fingerprint import while_unchanged
from stability_wb.host.shapes import spreadsheets

_CONTAINER = "App::GeoFeatureGroupExtension"


@cache
def install() -> None:
    """Start watching, once."""
    FreeCAD.addDocumentObserver(_Observer())


def show_states(document: Any) -> None:
    """Let each object say whether its result is current."""
    _with_objects(lifecycle.show_all, document)
    while_unchanged.clear()


def _with_objects(function: Callable[[Sequence[Any]], None], document: Any) -> None:
    objects = [obj for obj in document.Objects if tree.is_ours(obj) and obj.Proxy is not None]
    if objects:
        function(objects)


def _mark_due(objects: Sequence[Any]) -> None:
    """No result depends on a container, so the recompute may have passed them all already."""
    for obj in filter(lifecycle.is_due, objects):
        obj.enforceRecompute()


class _Observer:
    def slotRecomputedDocument(self, document: Any) -> None:
        show_states(document)

    slotUndoDocument = slotRedoDocument = slotRecomputedDocument

    def slotStartSaveDocument(self, document: Any, path: str) -> None:
        _with_objects(lifecycle.show_all, document)
        _with_objects(spreadsheets.keep_values, document)

    def slotChangedObject(self, obj: Any, name: str) -> None:
        if while_unchanged and not (tree.is_ours(obj) and obj.getGroupOfProperty(name) == RESULTS):
            while_unchanged.clear()
        if name == "Placement" and obj.Document.Recomputing and obj.hasExtension(_CONTAINER):
            _with_objects(_mark_due, obj.Document)

    def slotCreatedObject(self, obj: Any) -> None:
        pasting.note(obj)

    def slotBeforeCloseTransaction(self, aborted: bool) -> None:
        """FreeCAD's Paste recomputes nothing, and what follows from it belongs in its undo step."""
        for document in FreeCAD.listDocuments().values():
            if aborted:
                pasting.forget(document)
            elif not document.Recomputing and pasting.settle(document):
                if FreeCAD.GuiUp:
                    service("view_providers").arrange(document)
                document.recompute()

    def slotDeletedDocument(self, document: Any) -> None:
        pasting.forget(document)

    def slotDeletedObject(self, obj: Any) -> None:
        pasting.note_deleted(obj)
        while_unchanged.clear()
        # A study is in no undo step, so undo would leave it linked to a ship that is gone.
        if obj.Document.Transacting and tree.type_of(obj) == "ship":
            for study in tree.followers(obj, tree.STUDY):
                study.Ship = None
