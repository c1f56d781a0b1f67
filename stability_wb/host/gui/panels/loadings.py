"""A condition, the lightship and all spaces, as tables that follow the typing; a shared weight."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from stability_wb.common.errors import StabilityError
from stability_wb.common.inputs import Entry
from stability_wb.common.qt import QtWidgets
from stability_wb.common.text import Text
from stability_wb.criteria.strength import rules
from stability_wb.criteria.strength.inputs import place_of
from stability_wb.host import api
from stability_wb.host.document import tree
from stability_wb.host.document.schema import ObjectType
from stability_wb.host.gui import console
from stability_wb.host.gui.panels.base.panel import is_low
from stability_wb.host.gui.panels.forms import changes
from stability_wb.host.gui.panels.forms.layouts import Layout
from stability_wb.host.gui.panels.forms.previews import (
    PreviewedPanel,
    Typed,
    as_stored_name,
    with_parts,
)
from stability_wb.host.gui.panels.items import WeightPanel
from stability_wb.host.gui.panels.objects import ObjectPanel
from stability_wb.host.gui.widgets import editors
from stability_wb.host.gui.widgets.form import Line
from stability_wb.host.gui.widgets.icons import icon
from stability_wb.host.gui.widgets.parts import Banner, label, stack
from stability_wb.host.gui.widgets.strength_view import StrengthView
from stability_wb.host.gui.widgets.tables.loading import Figures, Totals, afloat_figures
from stability_wb.host.gui.widgets.words import tr
from stability_wb.host.results.caching_reader import CachingReader
from stability_wb.host.results.fingerprint import fingerprints
from stability_wb.ship import LoadedShip, Project
from stability_wb.ship.inputs.ship import check_unique
from stability_wb.ship.inputs.weight_list import read_weight_list
from stability_wb.ship.results import Load
from stability_wb.ship.tanks.space import capacity_doubts
from stability_wb.ship.weights.centres import grouped, load_of, total
from stability_wb.ship.weights.shared import shared_on_board

_MOST_SUMS_SHOWN = 5
_SPACES = {"tanks": "tank", "holds": "hold"}


class _LoadingPanel(PreviewedPanel):
    """Below the tables stand the sums, and whatever keeps them from being worked out."""

    def __init__(self, kind: ObjectType, parent: Any, obj: Any = None) -> None:
        super().__init__(kind, parent, obj)
        self.totals, self.remarks = Totals(self.notation), Banner("remarks")
        self.totals.setObjectName("totals")

    def sheet_parts(self) -> list[Any]:
        return [*super().sheet_parts(), self.remarks, self.totals]

    def preview(self) -> None:
        try:
            self.remarks.say(*self.calculate(), tone="missing-input")
        except StabilityError as error:
            self.remarks.say(self.explain(error)[0])

    def calculate(self) -> list[str]:
        """Show the results, and give the warnings."""
        raise NotImplementedError

    def reader(self) -> CachingReader:
        return CachingReader(self.ship, fingerprints(self.document))

    def show_sums(self, loads: list[Load], whole: str) -> None:
        """The subtotal of each group and the total; nothing if there are no `loads`."""
        groups = [subtotal for subtotal, _ in grouped(loads)]
        self.totals.show_loads([*groups, total(loads, whole)] if loads else [])
        most = 1 if is_low() else _MOST_SUMS_SHOWN  # the others are a scroll away
        rows = min(len(groups) + 1, most) if loads else 0
        height = self.totals.horizontalHeader().sizeHint().height() + 2 * self.totals.frameWidth()
        height += rows * self.totals.verticalHeader().defaultSectionSize()
        if height > self.totals.minimumHeight():  # it never shrinks, which would shake the table
            self.totals.setFixedHeight(height)
        self.totals.scrollToBottom()


class ConditionPanel(_LoadingPanel):
    """Weights and tank fills, with the floating position that they give."""

    def __init__(self, kind: ObjectType, parent: Any, obj: Any = None) -> None:
        super().__init__(kind, parent, obj)
        self.figures = Figures("figure", self.notation)
        intro = Text("Enter what is on board besides the lightship in the tables, then press OK.")
        self.body.insertWidget(1, label(intro))
        self.strength = StrengthView()
        if not self.ship.Tanks and self.ship.Hull:
            none = Text("This ship has no tanks yet. To make one, select a solid and press Tank.")
            self.inputs["tanks"].notice.say(none, tone="note")
        if not self.ship.Holds:
            none = Text("This ship has no holds yet. To make one, select a solid and press Hold.")
            self.inputs["holds"].notice.say(none, tone="note")
        self.needed += self.ship.SharedWeights
        if not self.ship.SharedWeights:
            none = Text("To enter a weight once for several conditions, press Shared weight.")
            self.inputs["shared_weights"].notice.say(none, tone="note")

    def proposed(self) -> dict[str, Any]:
        """What every other condition carries in full is on board at first."""
        others = [api.values(each) for each in tree.followers(self.ship, "condition")]
        usual = {
            weight: 100
            for weight in self.ship.SharedWeights
            if all(each["shared_weights"].get(weight) == 100 for each in others)
        }
        return super().proposed() | {"shared_weights": usual}

    def sheet_parts(self) -> list[Any]:
        tables, beside = QtWidgets.QWidget(), QtWidgets.QSplitter()
        stack(*super().sheet_parts(), self.figures, parent=tables)
        for widget, share in ((tables, 2), (self.strength, 1)):
            beside.addWidget(widget)
            beside.setStretchFactor(beside.indexOf(widget), share)
        beside.setCollapsible(0, False)
        beside.setSizes([2000, 900])
        return [beside]

    def calculate(self) -> list[str]:
        loads: list[Load] = []
        shared: list[Load] = []
        self.figures.show_figures({})
        self.strength.withdraw()
        try:
            reader = self.reader()
            values = changes.as_parts(self.kind, self.entered())
            condition = reader.build(self.kind, values)["record"]
            self.inputs["weights"].show_loads([load_of(weight) for weight in condition.weights])
            project = reader.project("ship")
            shared = [load_of(weight) for weight in shared_on_board(project.ship, condition)]
            loaded = project.load(condition)
            loads = list(loaded.loads)
        except StabilityError:
            self.strength.say("")
            raise
        finally:
            self.inputs["tanks"].show_loads([load for load in loads if load.kind == "tank"])
            self.inputs["holds"].show_loads([load for load in loads if load.kind == "hold"])
            self.inputs["shared_weights"].show_loads(shared)
            as_one = (replace(x, group="") if x.kind == "lightship" else x for x in loads)
            self.show_sums(list(as_one), Text("Displacement"))
        self.figures.show_figures(afloat_figures(loaded))
        return [*loaded.warnings, *self._plot_strength(reader, loaded, project)]

    def _plot_strength(
        self, reader: CachingReader, loaded: LoadedShip, project: Project
    ) -> Sequence[str]:
        """Only its own inputs are read, so that a fault in any other does not hinder it."""
        of_ship, own = (
            reader.sections([x for x in objects if tree.type_of(x).endswith(rules.ID)], scope)
            for objects, scope in (
                (self.ship.Sections, "project"),
                (self.obj.Sections if self.obj else (), "condition"),
            )
        )
        self.strength.setVisible(bool(of_ship) or self.ship.CheckStrength)
        if self.strength.isHidden():
            return ()
        place = place_of(replace(loaded.condition, sections=own))
        return self.strength.plot(loaded, replace(project, sections=of_ship), place)

    def typed(self) -> Typed:
        return {self.obj: changes.as_parts(self.kind, self.entered())}

    def typed_condition(self) -> str:
        return self.inputs["name"].value() or ""


class LightshipPanel(_LoadingPanel):
    """The weights of the ship itself."""

    def __init__(self, kind: ObjectType, parent: Any, obj: Any = None) -> None:
        super().__init__(kind, parent, obj)
        self.needed += self.ship.Lightship
        self.form.setWindowTitle(tr(Text("Lightship")))
        self.form.setWindowIcon(icon("lightship"))

    def arrangement(self) -> Layout:
        return Layout(
            omitted=[key for key in self.kind.fields if not key.startswith("lightship")],
            sheet=("lightship",),
            intro=Text("These weights are on board in every loading condition."),
        )

    def typed(self) -> Typed:
        return {self.ship: changes.as_parts(self.kind, self.entered())}

    def calculate(self) -> list[str]:
        loads: list[Load] = []
        try:
            reader, values = self.reader(), changes.as_parts(self.kind, self.entered())
            typed = [load_of(reader.part(item, "weight")) for item in values["lightship"]]
            self.inputs["lightship"].show_loads(typed)
            table = reader.with_moved_tables(self.ship, values)["lightship_list"]
            listed = read_weight_list(
                table and self.kind.fields["lightship_list"].build(table, reader), reader.frames
            )
            loads = typed + [load_of(weight) for weight in listed.weights]
        finally:
            self.show_sums(loads, Text("Total"))
        replaced = Text("The result of the inclining test is used in place of these weights.")
        return [*listed.notes, *[replaced] * bool(self.ship.Inclining)]


class SpacesPanel(_LoadingPanel):
    """All the tanks and all the holds, with what each holds as it is typed."""

    def __init__(self, kind: ObjectType, parent: Any, obj: Any = None) -> None:
        super().__init__(kind, parent, obj)
        self.form.setWindowTitle(tr(Text("Tanks and holds")))
        self.form.setWindowIcon(icon("tank"))

    def arrangement(self) -> Layout:
        return Layout(
            omitted=[key for key in self.kind.fields if key not in _SPACES],
            sheet=tuple(_SPACES),
            intro=Text("Type or paste into the tables. A stated capacity sets the permeability."),
        )

    def sheet_parts(self) -> list[Any]:
        return [part for part in super().sheet_parts() if part is not self.totals]

    def typed(self) -> Typed:
        entered = self.entered()
        rows = [row for key in _SPACES for row in entered[key]]
        check_unique((row.values["name"] for row in rows), Text("tanks and holds"))
        for row in rows:
            row.values["name"] = row.source.Title  # by which the conditions still know it
        return {self.ship: changes.as_parts(self.kind, entered)}

    def calculate(self) -> list[str]:
        found: dict[str, Any] = dict.fromkeys(_SPACES, ())
        try:
            reader, typed = self.reader(), self.typed()
            records: dict[str, Any] = {
                key: tuple(reader.part(item, kind) for item in typed[self.ship][key])
                for key, kind in _SPACES.items()
            }
            built = Project(ship=replace(reader.project("hull").ship, **records)).built
            found = {key: getattr(built, key) for key in _SPACES}
        finally:
            for key, each in found.items():
                self.inputs[key].show_spaces(each)
        return list(capacity_doubts(built.spaces))


class SharedWeightPanel(WeightPanel):
    """A weight, and the conditions that carry it. One that carries a part of it keeps that part."""

    def lines(self) -> list[Line]:
        conditions = {each: api.values(each) for each in tree.followers(self.ship, "condition")}
        self._shares = {c: v["shared_weights"] for c, v in conditions.items() if not v["tabulated"]}
        names = {condition.Name: self._caption(condition) for condition in self._shares}
        carriers = Line(
            Entry(Text("On board in"), key="carriers", default=()), editors.Checks(names)
        )
        return [*(line for line in super().lines() if line.entry.key != "owner"), carriers]

    def proposed(self) -> dict[str, Any]:
        return super().proposed() | {"carriers": [each.Name for each in self._shares]}

    def present(self) -> dict[str, Any]:
        carriers = [each.Name for each, shares in self._shares.items() if shares.get(self.obj)]
        return super().present() | {"carriers": carriers}

    def make(self, values: Mapping[str, Any]) -> Any:
        return self._carry(ObjectPanel.make(self, values))

    def change(self, values: Mapping[str, Any]) -> Any:
        return self._carry(ObjectPanel.change(self, values))

    def typed(self) -> Typed:
        return with_parts(self.ship, self.kind, self.obj, [self._as_stored()])

    def typed_project(self) -> Project:
        project, name = super().typed_project(), self._as_stored()["name"]
        percents = {condition.Title: self._percent(condition) for condition in self._shares}
        conditions = (
            replace(each, shared_weights={**each.shared_weights, name: percents[each.name]})
            if each.name in percents
            else each
            for each in project.conditions
        )
        return replace(project, conditions=tuple(conditions))

    def _as_stored(self) -> dict[str, Any]:
        return as_stored_name(self.obj, self.entered())

    def _caption(self, condition: Any) -> str:
        percent = self._shares[condition].get(self.obj) or 100
        part = Text("{name} ({percent:g} %)", name=condition.Title, percent=percent)
        return condition.Title if percent == 100 else part

    def _percent(self, condition: Any) -> float:
        """How much of the weight a condition is to carry."""
        ticked = condition.Name in self.inputs["carriers"].value()
        return (self._shares[condition].get(self.obj) or 100) if ticked else 0

    def _carry(self, weight: Any) -> Any:
        for condition, before in self._shares.items():
            if (percent := self._percent(condition)) != before.get(weight, 0):
                now = api.values(condition)["shared_weights"]
                shares = {each: share for each, share in now.items() if each != weight}
                shares |= {weight: percent} if percent else {}
                console.call("edit", condition, shared_weights=shares)
        return weight
