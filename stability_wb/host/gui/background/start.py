"""Switches background calculation on, once an object of the workbench is in the GUI."""

from functools import cache
from typing import Any

import FreeCAD

from stability_wb.common.qt import QtCore
from stability_wb.common.services import service
from stability_wb.host.document import observer
from stability_wb.host.gui import messages
from stability_wb.host.gui.background import runner
from stability_wb.host.gui.background.changes import changes
from stability_wb.host.gui.background.progress import ProgressStrip
from stability_wb.host.gui.background.worker import worker
from stability_wb.host.gui.panels.base.units import is_imperial
from stability_wb.host.gui.widgets.words import follow_scheme

_SCHEME_PAUSE = 500  # ms; FreeCAD sends no signal when its unit scheme changes


def watch(obj: Any) -> None:
    """Call it for each object that is made or restored."""
    _start()
    if obj.Document.Restoring:
        changes().rewind(obj.Document)


@cache
def _start() -> None:
    _follow_scheme()
    timer = QtCore.QTimer(changes())
    timer.timeout.connect(_follow_scheme)
    timer.start(_SCHEME_PAUSE)
    runner.install()
    changes().changed.connect(_arrange_trees)
    changes().changed.connect(_show_frozen)
    strip = ProgressStrip(worker())
    messages.main_window().statusBar().addPermanentWidget(strip)
    strip.hide()


def _follow_scheme() -> None:
    if follow_scheme(is_imperial()):
        changes().units_changed.emit()


def _show_frozen() -> None:
    """With "Skip recomputes" on, no recompute would mark the old results in the tree."""
    for document in FreeCAD.listDocuments().values():
        if document.RecomputesFrozen and not runner.would_open_a_step(document):
            observer.show_states(document)


def _arrange_trees() -> None:
    """For an older document, and for what FreeCAD itself has pasted, deleted or taken back."""
    for document in FreeCAD.listDocuments().values():
        if not runner.would_open_a_step(document):
            service("view_providers").arrange(document)
