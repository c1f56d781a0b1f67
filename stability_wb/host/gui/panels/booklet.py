"""Choosing what the stability booklet holds, and writing it."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import FreeCAD

from stability_wb.analyses.verdict import Assessment
from stability_wb.common.inputs import Entry
from stability_wb.common.qt import QtCore, QtGui
from stability_wb.common.text import Text
from stability_wb.host import api
from stability_wb.host.analyses.verdicts import assessment
from stability_wb.host.document.schema import object_types
from stability_wb.host.gui import console, messages
from stability_wb.host.gui.background.worker import Task, worker
from stability_wb.host.gui.panels.files import proposed_path
from stability_wb.host.gui.panels.forms import changes
from stability_wb.host.gui.panels.objects import ObjectPanel
from stability_wb.host.gui.widgets import editors
from stability_wb.host.gui.widgets.form import Line
from stability_wb.host.gui.widgets.icons import icon
from stability_wb.host.gui.widgets.states import STATE_WORDS
from stability_wb.host.gui.widgets.words import language, system, tr
from stability_wb.report import FORMATS, check_format
from stability_wb.report.booklet import write_booklet

_OPEN = Text("Open it when it is written")


class BookletPanel(ObjectPanel):
    """The choices are kept in the document, as the ship's booklet details."""

    def __init__(self, ship: Any) -> None:
        super().__init__(
            object_types()["booklet"], ship, next(iter(api.find(ship, "booklet")), None)
        )
        self.form.setWindowTitle(tr(Text("Stability booklet")))
        self.form.setWindowIcon(icon("booklet"))
        path = proposed_path(ship, ".pdf")
        self.inputs.set_value({"format": path.suffix, "path": path, "open": True})
        self.inputs["format"].changed.connect(self._follow_format)
        self.inputs["path"].changed.connect(self._follow_path)

    def lines(self) -> list[Line]:
        formats = {
            suffix: Text("{name} ({suffix})", name=n, suffix=suffix)
            for suffix, n in FORMATS.items()
        }
        return [
            Line(Entry(Text("Format"), key="format"), editors.Choice(formats)),
            Line(Entry(Text("File"), key="path"), editors.File(saving=True)),
            *super().lines(),
            Line(Entry(_OPEN, key="open"), editors.Flag(_OPEN)),
        ]

    def proposed(self) -> dict[str, Any]:
        return {"language": language(), "units": system()}

    def preview(self) -> None:
        if self.inputs["path"].value() and os.path.exists(self._path()):
            self.banner.say(Text("That file exists, and will be replaced."), tone="missing-input")

    def apply(self) -> Callable[[], object] | None:
        values, path = self.entered(), self._path()
        check_format(path)
        api.project(self.ship)  # refuses a broken model while the panel can still say so
        if self.obj is not None or changes.for_new(self.kind, values):
            super().apply()
        return partial(_write, self.ship, path, self.inputs.read("open"))

    def _path(self) -> Path:
        """A name without a folder lies where the proposed one does."""
        path = proposed_path(self.ship, "").parent / os.path.expanduser(self.inputs.read("path"))
        known = path.suffix.lower() in FORMATS
        return path if known else Path(f"{path}{self.inputs.read('format')}")

    def _follow_format(self) -> None:
        if self.inputs["path"].value():
            self.inputs["path"].set_value(self._path().with_suffix(self.inputs.read("format")))

    def _follow_path(self) -> None:
        if (suffix := Path(self.inputs["path"].value() or "").suffix.lower()) in FORMATS:
            self.inputs["format"].set_value(suffix)


def _write(ship: Any, path: Path, opening: bool) -> None:
    """Write in the background, with progress and Cancel in the status bar."""
    project = api.project(ship)
    console.echo(console.source("export_booklet", ship, path))

    def work() -> Assessment:
        found = write_booklet(project, path, assessment=assessment(project))
        _ = found.doubts  # they may take a while, so not on the main thread
        return found

    def done(found: Assessment) -> None:
        written = tr(Text("The booklet is written to {path}", path=str(path)))
        verdict = tr(STATE_WORDS[shown := found.shown(found.status)])
        doubts = map(tr, found.doubts.paragraphs(passed=found.status == "pass"))
        say = FreeCAD.Console.PrintMessage if shown == "pass" else FreeCAD.Console.PrintWarning
        say("\n".join([f"{written} ({verdict})", *doubts, ""]))
        if opening:
            QtGui.QDesktopServices.openUrl(QtCore.QUrl.fromLocalFile(str(path)))

    title = Text("Stability booklet")
    worker().submit(
        Task(("booklet", path), work, done, failed=messages.tell, label=title, lane="slow")
    )
