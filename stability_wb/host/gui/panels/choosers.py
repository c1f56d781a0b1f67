"""Panels that ask one question: which further input, which full load, which table or figure."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from stability_wb.common.errors import InputError
from stability_wb.common.exhibits import Chart, Facts, Table
from stability_wb.common.inputs import Entry
from stability_wb.common.text import Text
from stability_wb.host import api
from stability_wb.host.document import editing, tree
from stability_wb.host.document.schema import object_types
from stability_wb.host.gui import console, messages, selection
from stability_wb.host.gui.panels.base.panel import Panel
from stability_wb.host.gui.widgets import editors
from stability_wb.host.gui.widgets.form import Form, Line
from stability_wb.host.gui.widgets.parts import label
from stability_wb.host.gui.widgets.words import language, tr, units_option
from stability_wb.host.results import calculation
from stability_wb.report.model import Section


class _Chooser(Panel):
    def ask(self, intro: str, text: str, options: Mapping[Any, str], chosen: Any = None) -> None:
        self.inputs = Form([Line(Entry(text, key="choice", default=None), editors.Listed(options))])
        self.inputs.set_value({"choice": chosen if chosen in options else next(iter(options))})
        self.body.addWidget(label(intro))
        self.body.addWidget(self.inputs)


class FurtherInputsPanel(_Chooser):
    """Leads to the panel of any input that rule sets and reports declare."""

    def __init__(self, ship: Any) -> None:
        super().__init__(ship.Document, Text("Further inputs"), "inputs")
        condition = selection.current_condition()
        self.needed = [ship] + [condition] * (condition is not None)
        options = {}
        for parent in reversed(self.needed):
            kinds = [object_types()[key] for key in editing.places_under(parent)]
            for kind in sorted((k for k in kinds if k.section), key=lambda k: tr(k.title)):
                own = Text("{name}: {input}", name=parent.Label, input=kind.title)
                options[parent, kind.key] = kind.title if parent == ship else own
        intro = Text("What some rule sets need. Select a loading condition first to see its own.")
        self.ask(intro, Text("Input"), options)

    def apply(self) -> Callable[[], object]:
        return partial(messages.run, "actions:add", *self.inputs.read("choice"))


class StandardConditionsPanel(_Chooser):
    """Adds the departure and arrival conditions."""

    def __init__(self, ship: Any) -> None:
        super().__init__(ship.Document, Text("Standard conditions"), "standard_conditions")
        conditions = tree.followers(ship, "condition")
        self.ship, self.needed = ship, [ship, *conditions]
        options = {each: each.Title for each in conditions} | {None: Text("None: the tanks alone")}
        intro = Text(
            "Adds the departure and arrival conditions of the IS Code for this type of ship. "
            "It goes by the kind of each weight (stores, cargo) and the contents of each tank."
        )
        chosen = selection.current_condition() or next(iter(conditions), None)
        self.ask(intro, Text("Condition with the full load"), options, chosen)

    def apply(self) -> None:
        with console.batch(self.document, Text("Standard conditions")):
            full_load = self.inputs.read("choice")
            if not console.call("add_standard_conditions", self.ship, full_load, language()):
                raise InputError(Text("They are there already. Rename or delete them first."))


class ExhibitPanel(_Chooser):
    """Copies a table of a report to a Spreadsheet object, or a figure to a TechDraw page."""

    def __init__(self, source: Any, figures: bool) -> None:
        title = Text("Figure to drawing") if figures else Text("Table to spreadsheet")
        super().__init__(source.Document, title, "drawing" if figures else "spreadsheet")
        self.source, self.needed = source, [source]
        self._function = "to_techdraw" if figures else "to_spreadsheet"
        if (found := calculation.status(source)).state != "current":
            raise InputError(Text('"{name}": {problem}', name=source.Label, problem=found.message))
        options, heading = {}, ""
        for index, block in enumerate(api.report(source).blocks()):
            if isinstance(block, Section):
                heading = block.title
            elif isinstance(block, Chart if figures else Table | Facts):
                words = filter(None, dict.fromkeys(map(tr, (heading, block.caption))))
                options[index] = ": ".join(words)
        if not options:
            raise InputError(Text('"{name}" holds nothing of that kind.', name=source.Label))
        intro = Text("It is a copy, and does not follow later changes.")
        self.ask(intro, Text("Figure") if figures else Text("Table"), options)

    def apply(self) -> None:
        index = self.inputs.read("choice")
        exhibit = list(api.report(self.source, **units_option()).blocks())[index]
        whole = console.source("report", self.source, **units_option())
        code = console.Code(f"list({whole}.blocks())[{index}]", exhibit)
        selection.select(console.call(self._function, self.document, code, language()))
