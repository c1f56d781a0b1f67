"""The panel that makes or edits any object, from its declared inputs."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from stability_wb.common.errors import StabilityError
from stability_wb.common.qt import QtWidgets
from stability_wb.common.text import Text
from stability_wb.host import api
from stability_wb.host.document import tree
from stability_wb.host.document.schema import ObjectType
from stability_wb.host.following import figures, frames
from stability_wb.host.gui import console, messages, selection
from stability_wb.host.gui.background import runner
from stability_wb.host.gui.panels.base.panel import Panel
from stability_wb.host.gui.panels.base.sheet import sheet_tab
from stability_wb.host.gui.panels.forms import changes
from stability_wb.host.gui.panels.forms.layouts import Layout, layout_of
from stability_wb.host.gui.panels.forms.lines import Lines
from stability_wb.host.gui.view_providers import icon_name
from stability_wb.host.gui.widgets.editors import Editor
from stability_wb.host.gui.widgets.form import Form, Line
from stability_wb.host.gui.widgets.parts import label, reveal, stack
from stability_wb.host.gui.widgets.words import tr
from stability_wb.host.results import calculation


class ObjectPanel(Panel):
    """Edits `obj`, or with None makes an object of this kind under `parent`."""

    def __init__(self, kind: ObjectType, parent: Any, obj: Any = None) -> None:
        super().__init__(parent.Document, kind.title, icon_name(kind.key))
        self.kind, self.parent, self.obj, self.ship = kind, parent, obj, tree.ship_of(parent)
        self.layout, self._sheet = self.arrangement(), QtWidgets.QWidget()
        if kind.key != "ship" or "frames" in self.layout.omitted:
            with suppress(StabilityError):  # OK then says what is wrong with them
                self.notation = replace(self.notation, frames=frames.table_of(self.ship))
        self.needed = [self.ship, parent, *self.ship.Tanks, *self.ship.Holds]
        if obj is not None:
            self.needed += [obj, *(tree.parts(obj) if obj != self.ship else obj.DraftMarks)]
        self.inputs = Form(self.lines(), self.layout.folds, self.layout.sheet)
        self.inputs.set_value(self.proposed() if obj is None else self.present())
        self._shift = figures.shift_of(self.ship)  # from which the form's positions count
        self._as_opened = {} if obj is None else changes.shown_values(obj)
        if self.layout.intro:
            self.body.addWidget(label(self.layout.intro))
        self.body.addWidget(self.inputs)
        self.follow_choices()
        if obj is not None and (found := calculation.status(obj)).state == "failed":
            self.banner.say(found.message)

    def arrangement(self) -> Layout:
        return layout_of(self.kind.key)

    def lines(self) -> list[Line]:
        fields, given = self.kind.fields, api.values(self.obj) if self.obj else {}
        idle = (
            key
            for key in self.layout.retired
            if given.get(key) in (None, fields[key].entry.default)
        )
        omitted = {*self.layout.omitted, *idle}
        shown = (field for key, field in fields.items() if key not in omitted)
        return Lines(self.document, self.ship, self.notation).of(shown)

    def proposed(self) -> dict[str, Any]:
        """The values that a new object starts with, beyond its defaults."""
        conditions = tree.followers(self.ship, "condition")
        condition = selection.current_condition()
        chosen = condition if condition in conditions else next(iter(conditions), None)
        decider = self.kind.fields.get(self.layout.decider)
        first = {decider.key: decider.entry.choices[0]} if decider else {}
        return first | {"name": self.free_name(tr(self.kind.title)), "condition": chosen}

    def present(self) -> dict[str, Any]:
        """The values that the edited object has."""
        return changes.shown_values(self.obj)

    def free_name(self, name: str) -> str:
        """`name`, numbered if an object of this kind has it already."""
        kin = (obj for obj in tree.children(self.parent) if tree.type_of(obj) == self.kind.key)
        taken = {getattr(obj, "Title", "") for obj in kin}
        names = (name, *(f"{name} {number}" for number in range(2, len(taken) + 2)))
        return next(each for each in names if each not in taken)

    def entered(self) -> dict[str, Any]:
        """What the form holds for the object's own fields. Its rows have been checked.

        An input that the user has left alone has the value that the document holds now. If the
        origin has moved since the panel opened, typed positions stay where they are in the hull.
        """
        values = {k: v for k, v in self.inputs.value().items() if k in self.kind.fields}
        shift = figures.shift_of(self.ship)
        steps = {axis: round(self._shift[axis] - shift[axis], 6) for axis in shift}
        values, first = (changes.moved(self.kind, x, steps) for x in (values, self._as_opened))
        if self.obj is not None:
            now = changes.shown_values(self.obj)
            values = {k: changes.merged(first[k], v, now[k]) for k, v in values.items()}
        changes.check_rows(self.kind, values, self.ship)
        return values

    def edited(self) -> None:
        self.follow_choices()
        super().edited()

    def follow_choices(self) -> None:
        """Show the inputs that apply."""
        if self.layout.decider:
            self.inputs.leave_out(self.layout.unused(self.inputs[self.layout.decider].value()))

    def opened(self) -> None:
        if self.layout.sheet:
            sheet = self._sheet
            sheet.setObjectName("StabilitySheet")
            stack(*self.sheet_parts(), parent=sheet).setContentsMargins(6, 6, 6, 6)
            self.tidy.enter_context(
                sheet_tab(sheet, self.form.windowTitle(), self.form.windowIcon(), self.leave)
            )

    def reveal(self, editor: Editor) -> None:
        super().reveal(editor)
        reveal(editor, self._sheet)

    def sheet_parts(self) -> list[Any]:
        """The widgets of the tab beside the 3D view, from top to bottom."""
        tabs = QtWidgets.QTabWidget()
        for key in self.layout.sheet:
            entry = self.inputs.lines[key].entry
            self.inputs[key].layout().setContentsMargins(4, 4, 4, 4)
            tabs.setTabToolTip(tabs.addTab(self.inputs[key], tr(entry.label)), tr(entry.hint))
        return [tabs]

    def apply(self) -> Callable[[], object] | None:
        values = self.entered()
        if self.obj is None:
            step = Text("Add {name}", name=values.get("name") or self.kind.title)
        else:
            step = Text("Edit {name}", name=self.obj.Label)
        with console.batch(self.document, step):
            obj = self.make(values) if self.obj is None else self.change(values)
        return partial(_show_report, obj) if self.kind.key.startswith(tree.ANALYSIS) else None

    def make(self, values: Mapping[str, Any]) -> Any:
        given = changes.for_new(self.kind, values)
        analysis = self.kind.key.removeprefix(tree.ANALYSIS)
        function = "add" if analysis == self.kind.key else "add_analysis"
        return console.call(function, self.parent, analysis, **given)

    def change(self, values: Mapping[str, Any]) -> Any:
        changes.edit(self.obj, values)
        return self.obj


def _show_report(analysis: Any) -> None:
    """OK asks for the result, also of an analysis that no recompute calculates."""
    if calculation.status(analysis).state == "out-of-date":
        runner.update(analysis)
        console.echo(console.source("update", analysis))
    messages.run("viewer:show", analysis)
