"""The editor that suits each field of an object."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import MISSING, replace
from functools import partial
from operator import attrgetter
from typing import Any

from stability_wb.analyses.operational_measures.modes import TITLES as FAILURE_MODES
from stability_wb.common.errors import StabilityError
from stability_wb.common.inputs import Entry, Point
from stability_wb.common.text import Text
from stability_wb.criteria import levers_of_rules
from stability_wb.host import api
from stability_wb.host.document import fields, tree
from stability_wb.host.document import linked_fields as linked
from stability_wb.host.document.schema import PLANES, object_types
from stability_wb.host.document.script_values import plain
from stability_wb.host.gui.panels.forms import pickers, picking
from stability_wb.host.gui.panels.forms.choices import words_for
from stability_wb.host.gui.panels.forms.layouts import COLUMNS
from stability_wb.host.gui.panels.forms.rule_sets import RuleSetChecks
from stability_wb.host.gui.widgets import editors
from stability_wb.host.gui.widgets.form import Form, Line, Nested, editor_for
from stability_wb.host.gui.widgets.notation import Notation, unit_of
from stability_wb.host.gui.widgets.tables import lists, loading, spaces
from stability_wb.host.gui.widgets.tables.grid import Column
from stability_wb.host.shapes.spaces import of_ship
from stability_wb.report.booklet import SECTIONS
from stability_wb.ship.flooding.layout import Space, layout_of
from stability_wb.ship.inputs.ship import ABSENCES


class Lines:
    """Makes the lines of forms for one ship, or with None for a ship that is yet to be made."""

    def __init__(self, document: Any, ship: Any, notation: Notation) -> None:
        self._document, self._ship, self._notation = document, ship, notation
        self._to_ship = partial(picking.ship_point, ship)

    def of(self, declared: Iterable[fields.Field]) -> list[Line]:
        """A line for each field, with its default. Lists that go together share one."""
        by_key = {field.key: field for field in declared}
        lines = []
        for key, field in by_key.items():
            keys = next((keys for keys in COLUMNS if key in keys and set(keys) <= set(by_key)), ())
            if not keys:
                lines.append(Line(field.entry, editor := self._editor(field)))
                editor.set_value(default_of(field.entry))
            elif key == keys[0]:
                columns = [_column(by_key[each].entry, needed=True) for each in keys]
                entry = replace(field.entry, label=COLUMNS[keys])
                lines.append(Line(entry, lists.Columns(columns, self._notation), keys))
        return lines

    def _editor(self, field: fields.Field) -> editors.Editor:
        document, notation, entry = self._document, self._notation, field.entry
        if isinstance(field, fields.Nested):
            return Nested(entry, Form(self.of(field.fields.values())))
        if isinstance(field, linked.Shapes):
            if field.key == "hull" and self._ship is None:
                return pickers.Picks(document)
            return pickers.Shapes(document, notation, "Face" if field.key == "plate" else "whole")
        if isinstance(field, linked.Table):
            return pickers.Table(document)
        if isinstance(field, linked.Lines):
            if entry.kind == tuple[Point, ...]:
                return pickers.Line(document, notation, self._to_ship)
            return pickers.Picks(document, "Edge")
        if isinstance(field, linked.Parts):
            if field.part_type == "weight":
                return loading.Weights(notation)
            if field.part_type in ("tank", "hold"):
                return spaces.Spaces(field.part_type, notation)
            inner = object_types()[field.part_type].fields.values()
            return lists.Table([_column(each.entry) for each in inner], notation)
        if isinstance(field, linked.Shares):
            return loading.Shares(self._named("shared_weight"), notation)
        if isinstance(field, linked.Cargoes):
            return loading.Cargoes(self._named("hold"), notation)
        if isinstance(field, linked.Fills):
            return loading.Fills(self._named("tank"), notation)
        if isinstance(field, linked.ConditionLink):
            return editors.Choice(self._named("condition"))
        if isinstance(field, linked.Plane):
            return pickers.Plane(document)
        if isinstance(field, linked.Element):
            return pickers.Element()
        if entry.kind == Point:
            return pickers.Point(document, notation, self._to_ship)
        return self._by_name(entry) or editor_for(entry, notation, words_for(entry.key))

    def _by_name(self, entry: Entry) -> editors.Editor | None:
        """The editor of an input that names other things."""
        if entry.kind is str and entry.key == "lever":
            return editors.Choice(
                {None: Text("None")} | self._names("heeling_lever") | levers_of_rules()
            )
        if entry.kind is str and entry.key == "damage":
            return editors.Choice({None: Text("None")} | self._names("damage"))
        if entry.kind != tuple[str, ...]:
            return None
        if entry.key in ("has_no", "confirmed"):
            return editors.Checks(ABSENCES if entry.key == "has_no" else {})
        if entry.key == "spaces":
            return editors.Checks(self._spaces())
        if entry.key in ("criteria", "left_out"):
            return RuleSetChecks()
        if entry.key == "conditions":
            return editors.Checks(self._names("condition"), none_is_all=True)
        options = {"modes": FAILURE_MODES, "sections": SECTIONS}.get(entry.key)
        return editors.Checks(options, none_is_all=True) if options else None

    def _spaces(self) -> dict[str, str]:
        """Those that are named, and the rooms that the bulkheads and decks leave, from aft."""
        named = {each.Title: each.Title for each in of_ship(self._ship)}
        if not any(map(self._named, PLANES)):
            return named
        found = {}
        for space in sorted(
            filter(attrgetter("volume"), spaces_of(self._ship)), key=lambda x: x.bounds[0, 0]
        ):
            aft, forward = (self._notation.quantity(x, "m", 1) for x in space.bounds[:, 0].tolist())
            found[space.name] = Text(
                "{name} ({aft} to {forward})", name=space.name, aft=aft, forward=forward
            )
        return found | {name: name for name in named if name not in found}

    def _named(self, kind: str) -> dict[Any, str]:
        return {obj: obj.Title for obj in tree.children(self._ship) if tree.type_of(obj) == kind}

    def _names(self, kind: str) -> dict[Any, str]:
        return {name: name for name in self._named(kind).values()}


def spaces_of(ship: Any) -> tuple[Space, ...]:
    """Her watertight spaces; none while they cannot be laid out, which the dashboard tells."""
    with suppress(StabilityError):
        project = api.project(ship)
        with suppress(StabilityError):
            return layout_of(project).spaces
        # An opening or a duct may name a space that has gone, and is about to be put right.
        sections = {key: each for key, each in project.sections.items() if key != "cross_flooding"}
        closed = replace(project.ship, openings=())
        return layout_of(replace(project, ship=closed, conditions=(), sections=sections)).spaces
    return ()


def default_of(entry: Entry) -> Any:
    """The plain default of an input, or None."""
    return None if entry.default is MISSING else plain(entry.default)


def _column(entry: Entry, *, needed: bool = False) -> Column:
    many = entry.kind == tuple[float, ...] and not needed
    words = words_for(entry.key)
    return Column(
        entry.key,
        entry.label,
        unit_of(entry),
        list if many else str if entry.kind is str or entry.choices else float,
        {each: words.get(each, each) for each in entry.choices} or None,
        needed or entry.default is MISSING,
        tip=entry.hint,
    )
