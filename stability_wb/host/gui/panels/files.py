"""Project files and tables of offsets, in and out of a document."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui

from stability_wb.common.inputs import Entry, entries
from stability_wb.common.qt import QtCore
from stability_wb.common.text import Text
from stability_wb.host.gui import console, messages, selection
from stability_wb.host.gui.panels.base.panel import Panel
from stability_wb.host.gui.panels.forms import pickers
from stability_wb.host.gui.widgets import editors
from stability_wb.host.gui.widgets.form import Form, Line, editor_for
from stability_wb.host.gui.widgets.parts import label
from stability_wb.host.shapes.spreadsheets import is_spreadsheet
from stability_wb.ship import Shape
from stability_wb.tabular.units import LENGTH_UNITS

_PROJECTS = Text("Stability project (*.toml)")
_FROM_THE_STARBOARD_BOW = FreeCAD.Rotation(30, 0, 70).Q  # yaw, pitch and roll of the camera


def proposed_path(ship: Any, suffix: str) -> Path:
    """A file named after the ship, beside the document or else among the user's documents."""
    usual = QtCore.QStandardPaths.writableLocation(QtCore.QStandardPaths.DocumentsLocation)
    folder = Path(ship.Document.FileName).parent if ship.Document.FileName else Path(usual)
    name = re.sub(r"[^\w -]+", "-", ship.Label).strip(" -") or "ship"
    return (folder if folder.is_dir() else Path.home()) / (name + suffix)


def export_project() -> None:
    """Ask for a file, and write the current ship to it."""
    ship = selection.current_ship()
    dialog = _ask(
        Text("Export project"), lambda path: console.call("export_project", ship, path), True
    )
    dialog.setDefaultSuffix("toml")
    dialog.selectFile(str(proposed_path(ship, ".toml")))
    dialog.open()


def import_project() -> None:
    """Ask for a project file, and add its ship to the active document."""

    def read(path: str) -> None:
        show_new_ship(console.call("import_project", active_document(), path))

    _ask(Text("Import project"), read, False).open()


def active_document() -> Any:
    """The active document, or a new one."""
    if FreeCAD.ActiveDocument is None:
        FreeCADGui.doCommand("App.newDocument()")
    return FreeCAD.ActiveDocument


def show_new_ship(ship: Any) -> None:
    """Bring a ship that has just come in into view, with its verdicts."""
    selection.work_on(ship)
    messages.run("dashboard:show")
    selection.unfold(ship)
    view_all(ship.Document)


def view_all(document: Any) -> None:
    """Show the whole model in every 3D view."""
    for view in FreeCADGui.getDocument(document.Name).mdiViewsOfType("Gui::View3DInventor"):
        view.setCameraOrientation(_FROM_THE_STARBOARD_BOW)
        view.fitAll()


def _ask(title: str, use: Callable[[str], object], saving: bool) -> Any:
    def chosen(path: str) -> None:
        with messages.telling():
            use(path)

    dialog = editors.file_dialog(messages.main_window(), title, _PROJECTS, saving=saving)
    dialog.fileSelected.connect(chosen)
    return dialog


class OffsetsPanel(Panel):
    """Makes a solid of a table of offsets."""

    def __init__(self, document: Any) -> None:
        super().__init__(document, Text("Import offsets"), "offsets")
        units = {None: Text("As stated, or else metres")} | {u: u for u in LENGTH_UNITS}
        path = Line(Entry(Text("Table of offsets"), key="path"), pickers.Table(document))
        unit = Line(Entry(Text("Unit"), key="unit", default=None), editors.Choice(units))
        spacings = (each for each in entries(Shape) if each.key.endswith("_spacing"))
        self.inputs = Form(
            [path, unit, *(Line(each, editor_for(each, self.notation)) for each in spacings)]
        )
        path.editor.set_value(
            next(filter(is_spreadsheet, FreeCADGui.Selection.getSelection()), None)
        )
        intro = Text(
            "Points, half-breadths on waterlines, or lines such as keel, chine and sheer. Give a "
            "spacing where stations or waterlines are numbered. A solid from a spreadsheet "
            "follows it."
        )
        self.body.addWidget(label(intro))
        self.body.addWidget(self.inputs)

    def apply(self) -> None:
        given = {key: value for key, value in self.inputs.value().items() if value is not None}
        solid = console.call("import_offsets", self.document, **given)
        for note in solid.Notes:
            FreeCAD.Console.PrintWarning(f"{solid.Label}: {note}\n")
        selection.select(solid)
        view_all(self.document)
