"""Inputs that link to other objects: the user's model, lists of parts, tank fills, rule sets."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from itertools import count
from typing import Any

from stability_wb.common.errors import InputError
from stability_wb.common.inputs import Entry, Point, entries
from stability_wb.common.text import Text
from stability_wb.criteria import find_rule_set, rule_sets
from stability_wb.host.document.fields import (
    HIDDEN,
    OUTPUT,
    READ_ONLY,
    RESULTS,
    Field,
    Source,
    Value,
    add_property,
    assign,
)
from stability_wb.host.document.script_values import typed
from stability_wb.host.document.tree import type_of
from stability_wb.host.shapes import spreadsheets
from stability_wb.host.shapes.spots import element_of
from stability_wb.project.place import Place
from stability_wb.ship import Cargo, Fill, Shape
from stability_wb.ship.inputs.items import MEASURES

MODEL_LINK = "LinkSubListGlobal"  # may reach into a container, and name faces or edges
_FILL_OPTIONS = {"density": float, "trim": float, "worst_fsm": bool}


def is_object(value: Any) -> bool:
    """Whether `value` is a document object."""
    return hasattr(value, "TypeId") and hasattr(value, "InList")


def is_pick(value: Any) -> bool:
    """Whether `value` is an object, or a pair of one and the names of its sub-elements."""
    if not isinstance(value, list | tuple):
        return is_object(value)
    if len(value) != 2 or not is_object(value[0]):
        return False
    return all(isinstance(sub, str) for sub in _listed(value[1]))


def pick_of(value: Any) -> tuple[Any, list[str]]:
    """The object of a pick, and its sub-elements if any."""
    return (value, []) if is_object(value) else (value[0], [s for s in _listed(value[1]) if s])


def camel(key: str) -> str:
    """A key such as "is-code.general" or "full_draft" as part of a property's name."""
    return "".join(word[:1].upper() + word[1:] for word in re.split(r"[\W_]+", key))


def _listed(value: Any) -> list[Any]:
    return list(value) if isinstance(value, list | tuple) else [] if value is None else [value]


def items_of(value: Any) -> list[Any]:
    """One item or several, as a list."""
    return [value] if is_pick(value) else _listed(value)


def _linked(obj: Any, name: str) -> list[Any]:
    picks = map(pick_of, getattr(obj, name))
    return [(model, subs) if subs else model for model, subs in picks]


def _link(obj: Any, name: str, items: Sequence[Any]) -> None:
    picks = [pick_of(item) for item in items if is_pick(item)]
    if picks != [pick_of(pick) for pick in getattr(obj, name)] or name in obj.DeletedLinks:
        setattr(obj, name, [(model, subs or [""]) for model, subs in picks])


class Shapes(Field):
    """Picks from the model, and boxes given as `{"box": [x0, x1, y0, y1, z0, z1]}`."""

    def declare(self, obj: Any) -> None:
        add_property(obj, MODEL_LINK, self.name, self.group, self.tip)
        tip = Text("Boxes in the ship frame, in metres: least and greatest x, then y, then z")
        add_property(obj, "FloatList", self.name + "Box", self.group, tip)
        self._declare_stamp(obj)

    def get(self, obj: Any) -> Any:
        numbers = getattr(obj, self.name + "Box")
        boxes = [{"box": numbers[start : start + 6]} for start in range(0, len(numbers), 6)]
        return _linked(obj, self.name) + boxes or None

    def set(self, obj: Any, value: Any) -> None:
        items = items_of(value)
        _link(obj, self.name, items)
        boxes = [float(x) for item in items if not is_pick(item) for x in item["box"]]
        assign(obj, self.name + "Box", boxes)

    def build(self, value: Any, reader: Source) -> Any:
        shapes = []
        for item in items_of(value):
            if is_pick(item):
                shapes += reader.shapes(*pick_of(item))
            elif isinstance(item, dict) and item.get("box") is not None:
                shapes.append(typed(item, Shape, self.key))
            else:
                raise InputError(
                    Text(
                        "{key} is {value}. Give objects of the model, or a box.",
                        key=self.key,
                        value=repr(item),
                    )
                )
        return shapes[0] if len(shapes) == 1 else tuple(shapes) or None


class Lines(Value):
    """Points typed in the ship frame, and edges picked from the model (`…Edges`)."""

    def declare(self, obj: Any) -> None:
        super().declare(obj)
        add_property(obj, MODEL_LINK, self.name + "Edges", self.group, self.tip)

    def get(self, obj: Any) -> Any:
        return _listed(super().get(obj)) + _linked(obj, self.name + "Edges")

    def set(self, obj: Any, value: Any) -> None:
        items = items_of(value)
        super().set(obj, [item for item in items if not is_pick(item)])
        _link(obj, self.name + "Edges", items)

    def build(self, value: Any, reader: Source) -> Any:
        items = items_of(value)
        given = super().build([item for item in items if not is_pick(item)], reader)
        lines = [line for item in items if is_pick(item) for line in reader.lines(*pick_of(item))]
        return sum(lines, given) if self.entry.kind == tuple[Point, ...] else (*given, *lines)


class Table(Value):
    """The path of a table's file, or a Spreadsheet object (`…Sheet`)."""

    def declare(self, obj: Any) -> None:
        super().declare(obj)
        add_property(obj, MODEL_LINK, self.name + "Sheet", self.group, self.tip)
        add_property(obj, "Map", spreadsheets.SAVED, RESULTS, flags=HIDDEN | READ_ONLY | OUTPUT)

    def get(self, obj: Any) -> Any:
        linked = [pick_of(pick)[0] for pick in getattr(obj, self.name + "Sheet")]
        given = [*linked, *_listed(super().get(obj))]
        return given if len(given) > 1 else next(iter(given), None)

    def set(self, obj: Any, value: Any) -> None:
        super().set(obj, None if is_object(value) else value)
        _link(obj, self.name + "Sheet", [value])

    def with_tables(self, value: Any, reader: Source) -> Any:
        if isinstance(value, list):
            raise InputError(
                Text("{key} takes one file or one spreadsheet. Keep one.", key=self.key)
            )
        return reader.sheet(value) if is_object(value) else value


class Element(Field):
    """One face, edge or vertex of the model, as `(object, ["Face3"])`."""

    def declare(self, obj: Any) -> None:
        add_property(obj, MODEL_LINK, self.name, self.group, self.tip, READ_ONLY)

    def get(self, obj: Any) -> Any:
        return next(iter(_linked(obj, self.name)), None)

    def set(self, obj: Any, value: Any) -> None:
        _link(obj, self.name, items_of(value))

    def build(self, value: Any, reader: Source) -> Any:
        if not is_pick(value) or len(pick_of(value)[1]) != 1:
            raise InputError(
                Text(
                    "{key} is {value}. Give an object of the model with one face, edge or vertex.",
                    key=self.entry.named,
                    value=repr(value),
                )
            )
        model, (sub,) = pick_of(value)
        return element_of(model, sub)[0].label


class Plane(Element):
    """A datum plane, a flat object, or flat faces of one as `(object, ["Face3"])`."""

    def build(self, value: Any, reader: Source) -> Any:
        if not is_pick(value):
            raise InputError(
                Text(
                    "{key} is {value}. Give a plane or a flat face of the model.",
                    key=self.entry.named,
                    value=repr(value),
                )
            )
        return pick_of(value)[0].Label


class Parts(Field):
    """Objects of the type `part_type` that belong to this one. A dict stands for a new one."""

    def __init__(self, entry: Entry, name: str, part_type: str, *, single: bool = False) -> None:
        super().__init__(entry, name, "Parts")
        self.part_type, self.single = part_type, single

    def declare(self, obj: Any) -> None:
        if add_property(obj, "LinkListGlobal", self.name, self.group, self.tip):
            obj.PartLists = [*obj.PartLists, self.name]

    def get(self, obj: Any) -> Any:
        return getattr(obj, self.name)

    def set(self, obj: Any, value: Any) -> None:
        assign(obj, self.name, items_of(value))

    def build(self, value: Any, reader: Source) -> Any:
        items = items_of(value)
        linked = [item for item in items if is_object(item)]
        if len(set(linked)) < len(linked) or (self.single and len(items) > 1):
            raise InputError(Text("{key} holds one thing twice. Remove one.", key=self.key))
        records = tuple(reader.part(item, self.part_type) for item in items)
        return next(iter(records), None) if self.single else records


class Sections(Parts):
    """The objects that stand for the sections which rule sets and reports declare."""

    def build(self, value: Any, reader: Source) -> Any:
        return reader.sections(items_of(value), self.part_type)


class Fills(Field):
    """Each filled tank has a numbered link, with `…Amount`, `…Measure` and more beside it.

    The plain value maps a tank, or its name, to a percentage or to a dict of `Fill`'s keys.
    """

    def declare(self, obj: Any) -> None:
        """The properties are added as tanks are filled. Older fills gain what they lack."""
        for slot in self._slots(obj):
            self._declare_slot(obj, slot)

    def get(self, obj: Any) -> Any:
        fills = {}
        for slot in self._slots(obj):
            if (tank := getattr(obj, slot)) is None:
                continue
            if tank in fills:
                raise InputError(Text("{key} holds one thing twice. Remove one.", key=self.key))
            amount, measure = getattr(obj, slot + "Amount"), getattr(obj, slot + "Measure")
            options = {key: getattr(obj, slot + camel(key)) for key in _FILL_OPTIONS}
            fill = {measure: amount} | {key: each for key, each in options.items() if each}
            fills[tank] = amount if list(fill) == ["percent"] else fill
        return fills

    def set(self, obj: Any, value: Any) -> None:
        """`value` is keyed by tank objects. A tank keeps its number, which expressions may use."""
        for slot, tank, fill in self._seated(obj, value):
            fill = fill if isinstance(fill, dict) else {"percent": fill}
            measure = next(key for key in MEASURES if fill.get(key) is not None)
            assign(obj, slot, tank)
            assign(obj, slot + "Amount", float(fill[measure]))
            assign(obj, slot + "Measure", measure)
            for key, kind in _FILL_OPTIONS.items():
                assign(obj, slot + camel(key), kind(fill.get(key) or 0))

    def build(self, value: Any, reader: Source) -> Any:
        if not isinstance(value, Mapping):
            return super().build(value, reader)
        return {
            tank.Title: typed(fill, float | Fill, tank.Title)
            for tank, fill in by_tank(value, reader.ship).items()
        }

    def keyed(self, value: Mapping[Any, Any], ship: Any) -> dict[Any, Any]:
        """`value` keyed by objects of `ship`, whether they were given as such or by name."""
        return by_tank(value, ship)

    def _seated(self, obj: Any, value: Any) -> list[tuple[str, Any, Any]]:
        """The slot, key and value of each item. The other slots are emptied."""
        items = dict(value or {})
        slots = {getattr(obj, slot): slot for slot in self._slots(obj)}
        for slot in self._slots(obj):
            if getattr(obj, slot) not in items:
                assign(obj, slot, None)
        return [(slots.get(key) or self._add_slot(obj), key, item) for key, item in items.items()]

    def _next_slot(self, obj: Any) -> str:
        return f"{self.name}{len(list(self._slots(obj))) + 1}"

    def _slots(self, obj: Any) -> Iterator[str]:
        for number in count(1):
            if not hasattr(obj, slot := f"{self.name}{number}"):
                return
            yield slot

    def _add_slot(self, obj: Any) -> str:
        slot = self._next_slot(obj)
        self._declare_slot(obj, slot)
        return slot

    def _declare_slot(self, obj: Any, slot: str) -> None:
        group, measure = str(self.entry.label), slot + "Measure"
        add_property(obj, "LinkGlobal", slot, group, Text("Tank"))
        tip = Text("In per cent, m3, t or m, by its measure")
        add_property(obj, "Float", slot + "Amount", group, tip)
        added = add_property(obj, "Enumeration", measure, group)
        if added or not set(MEASURES) <= set(obj.getEnumerationsOfProperty(measure)):
            chosen = MEASURES[0] if added else getattr(obj, measure)
            setattr(obj, measure, list(MEASURES))
            setattr(obj, measure, chosen)
        tip = Text("In t/m3; 0 for that of the tank")
        add_property(obj, "Float", slot + "Density", group, tip)
        tip = Text("In m by the stern, at which the sounding or ullage was read")
        add_property(obj, "Float", slot + "Trim", group, tip)
        add_property(obj, "Bool", slot + "WorstFsm", group, Text("Worst free surface"))


def by_tank(fills: Mapping[Any, Any], ship: Any) -> dict[Any, Any]:
    """`fills` keyed by the tanks of `ship`, whether they were given as objects or by name."""
    tanks = [tank for tank in ship.Tanks if type_of(tank) == "tank"] if ship else []
    for tank in fills:
        if is_object(tank) and tank not in tanks:
            raise InputError(
                Text('"{name}" is not a tank of this ship. Remove its fill.', name=tank.Label)
            )
    return _by_object(fills, tanks, "tanks")


def _by_object(values: Mapping[Any, Any], objects: Sequence[Any], key: str) -> dict[Any, Any]:
    named = {each.Title: each for each in objects}
    Place(path=key).check_keys([str(each) for each in values if not is_object(each)], named)
    return {each if is_object(each) else named[each]: value for each, value in values.items()}


class Shares(Fills):
    """Each shared weight on board has a numbered link, with `…Percent` beside it.

    The plain value maps a shared weight, or its name, to a percentage.
    """

    def get(self, obj: Any) -> Any:
        slots = [slot for slot in self._slots(obj) if getattr(obj, slot) is not None]
        shares = {getattr(obj, slot): getattr(obj, slot + "Percent") for slot in slots}
        if len(shares) < len(slots):
            raise InputError(Text("{key} holds one thing twice. Remove one.", key=self.key))
        return shares

    def set(self, obj: Any, value: Any) -> None:
        for slot, weight, percent in self._seated(obj, value):
            assign(obj, slot, weight)
            assign(obj, slot + "Percent", float(percent))

    def build(self, value: Any, reader: Source) -> Any:
        if isinstance(value, Mapping):
            value = {each.Title: share for each, share in self.keyed(value, reader.ship).items()}
        return Field.build(self, value, reader)

    def keyed(self, value: Mapping[Any, Any], ship: Any) -> dict[Any, Any]:
        weights = [each for each in ship.SharedWeights if type_of(each) == "shared_weight"]
        for each in value:
            if is_object(each) and each not in weights:
                raise InputError(
                    Text('"{name}" is not a shared weight of this ship.', name=each.Label)
                )
        return _by_object(value, weights, self.key)

    def _declare_slot(self, obj: Any, slot: str) -> None:
        group = str(self.entry.label)
        add_property(obj, "LinkGlobal", slot, group, Text("Shared weight"))
        add_property(obj, "Float", slot + "Percent", group, self.tip)


class Cargoes(Fills):
    """Each loaded hold has a numbered link, with a property beside it for each key of `Cargo`.

    The plain value maps a hold, or its name, to a dict of those keys.
    """

    def __init__(
        self, entry: Entry, name: str, group: str, beside: Callable[[Entry, str], Field]
    ) -> None:
        super().__init__(entry, name, group)
        self._beside = cache(lambda slot: [beside(each, slot) for each in entries(Cargo)])

    def get(self, obj: Any) -> Any:
        slots = [slot for slot in self._slots(obj) if getattr(obj, slot) is not None]
        cargoes = {
            getattr(obj, slot): {
                field.key: value
                for field in self._beside(slot)
                if (value := field.get(obj)) != field.entry.default
            }
            for slot in slots
        }
        if len(cargoes) < len(slots):
            raise InputError(Text("{key} holds one thing twice. Remove one.", key=self.key))
        return cargoes

    def set(self, obj: Any, value: Any) -> None:
        for slot, hold, cargo in self._seated(obj, value):
            assign(obj, slot, hold)
            for field in self._beside(slot):
                field.set(obj, cargo.get(field.key))

    def positions(self, obj: Any) -> Sequence[Field]:
        beside = (field for slot in self._slots(obj) for field in self._beside(slot))
        return [each for field in beside for each in field.positions(obj)]

    def with_positions(self, obj: Any, value: Any, change: Callable[[Field, Any], Any]) -> Any:
        beside = {getattr(obj, slot): self._beside(slot) for slot in self._slots(obj)}
        return {
            hold: {
                field.key: field.with_positions(obj, cargo[field.key], change)
                for field in beside[hold]
                if field.key in cargo
            }
            for hold, cargo in value.items()
        }

    def build(self, value: Any, reader: Source) -> Any:
        if not isinstance(value, Mapping):
            return Field.build(self, value, reader)
        holds = self.keyed(value, reader.ship)
        return {hold.Title: typed(cargo, Cargo, hold.Title) for hold, cargo in holds.items()}

    def keyed(self, value: Mapping[Any, Any], ship: Any) -> dict[Any, Any]:
        holds = [each for each in ship.Holds if type_of(each) == "hold"]
        for each in value:
            if is_object(each) and each not in holds:
                raise InputError(
                    Text('"{name}" is not a hold of this ship. Remove its cargo.', name=each.Label)
                )
        return _by_object(value, holds, self.key)

    def _declare_slot(self, obj: Any, slot: str) -> None:
        add_property(obj, "LinkGlobal", slot, str(self.entry.label), Text("Hold"))
        for field in self._beside(slot):
            field.declare(obj)


class Toggles(Field):
    """One Boolean property for each rule set. The plain value lists the ids that are on."""

    def declare(self, obj: Any) -> None:
        for rule_set in rule_sets():
            tip = f"{rule_set.title}. {rule_set.source}"
            add_property(obj, "Bool", self.name + camel(rule_set.id), self.group, tip)

    def get(self, obj: Any) -> Any:
        known = {self.name + camel(rule_set.id): rule_set.id for rule_set in rule_sets()}
        # A rule set of a later version must not be dropped in silence, so its name is passed on.
        later = [
            name
            for name in obj.PropertiesList
            if name.startswith(self.name) and name not in known
            if obj.getGroupOfProperty(name) == self.group
        ]
        return [known.get(name, name) for name in (*known, *later) if getattr(obj, name, False)]

    def set(self, obj: Any, value: Any) -> None:
        self.declare(obj)
        for rule_set in rule_sets():
            assign(obj, self.name + camel(rule_set.id), rule_set.id in (value or ()))

    def build(self, value: Any, reader: Source) -> Any:
        return tuple(find_rule_set(each).id for each in super().build(value, reader))


class ConditionLink(Field):
    """The loading condition that an analysis is made for."""

    def declare(self, obj: Any) -> None:
        add_property(obj, "LinkGlobal", self.name, self.group, self.tip)

    def get(self, obj: Any) -> Any:
        return getattr(obj, self.name)

    def set(self, obj: Any, value: Any) -> None:
        assign(obj, self.name, value)

    def build(self, value: Any, reader: Source) -> Any:
        if not is_object(value) or type_of(value) != "condition" or value.Ship != reader.ship:
            raise InputError(Text("Choose a loading condition of this ship."))
        return value.Title
