"""A declared input as typed properties of a document object.

A field reads and writes plain values in the ship's units. Lengths and angles are FreeCAD
quantities; other numbers are plain, in the unit that their tooltip names.
"""

import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import MISSING, dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Protocol

import FreeCAD

from stability_wb.common.errors import InputError
from stability_wb.common.inputs import Entry, Point, axes_of
from stability_wb.common.text import Text
from stability_wb.host.document.script_values import plain, typed
from stability_wb.host.shapes.frame import MM_PER_M
from stability_wb.ship import Shape
from stability_wb.tabular.sheets import Sheet, TableSource

READ_ONLY, HIDDEN, OUTPUT = 1, 4, 8  # FreeCAD's flags; an output's change asks for no recompute
RESULTS = "Results"  # the group of properties whose change alters no input
NOT_GIVEN = "(not given)"


class Source(Protocol):
    """What a field asks of the reader of its ship, to turn links into records and shapes."""

    ship: Any
    folder: Path

    def part(self, item: Any, part_type: str) -> Any: ...

    def sections(self, objects: Sequence[Any], scope: str) -> dict[str, Any]: ...

    def shapes(self, obj: Any, subs: Sequence[str]) -> list[Shape]: ...

    def sheet(self, obj: Any) -> Sheet: ...

    def lines(self, obj: Any, subs: Sequence[str]) -> list[tuple[Any, ...]]: ...


def add_property(obj: Any, kind: str, name: str, group: str, tip: str = "", flags: int = 0) -> bool:
    """Add an `App::Property<kind>` unless it is there, and say whether it was added."""
    if hasattr(obj, name):
        return False
    obj.addProperty(f"App::Property{kind}", name, group, str(tip), flags)
    return True


def assign(obj: Any, name: str, value: Any) -> bool:
    """Set a property only if that changes it, and say whether it did."""
    present = getattr(obj, name)
    present = getattr(present, "Value", present)
    if present == value or (present != present and value != value):  # NaN is unequal to itself
        return False
    setattr(obj, name, value)
    return True


@dataclass(frozen=True)
class Storage:
    """A kind of property, and the conversion of a plain value to it and from it."""

    kind: str
    write: Callable[[Any], Any]
    read: Callable[[Any], Any]
    blank: bool = False  # it can be empty, and then counts as not given


def _metres(millimetres: float) -> float:
    return float(f"{millimetres / MM_PER_M:.15g}")  # as it was typed, without a last stray digit


def _vector(point: Any) -> Any:
    return FreeCAD.Vector(*(float(value) * MM_PER_M for value in point))


def _point(vector: Any) -> list[float]:
    return [_metres(value) for value in vector]


def _from_json(text: str) -> Any:
    try:
        return json.loads(text) if text.strip() else None
    except (ValueError, RecursionError):
        return text  # refused with its key when the record is built


def _numbers(values: Any) -> list[float]:
    """From a list, or from a range such as "0:180:5"."""
    listed = typed(values, tuple[float, ...], "") if isinstance(values, str) else values
    return list(map(float, listed or ()))


_NUMBERS = Storage("FloatList", _numbers, list, blank=True)
_TEXTS = Storage("StringList", lambda texts: list(texts or ()), list, blank=True)
_FILE = Storage("File", lambda path: str(path or ""), lambda path: path and Path(path), blank=True)
_JSON = Storage(
    "String",
    lambda value: json.dumps(value, ensure_ascii=False) if value else "",
    _from_json,
    blank=True,
)
# Not PropertyLength, Area or Volume: they turn a negative value into zero without a word.
_QUANTITIES = {
    (float, "m"): Storage(
        "Distance", lambda m: float(m) * MM_PER_M, lambda length: _metres(length.Value)
    ),
    (float, "deg"): Storage("Angle", float, lambda angle: angle.Value),
    (Point, "m"): Storage("VectorDistance", _vector, _point),
    (tuple[Point, ...], "m"): Storage(
        "VectorList",
        lambda points: [_vector(point) for point in points or ()],
        lambda vectors: [_point(vector) for vector in vectors],
        blank=True,
    ),
}
_PLAIN = {
    float: Storage("Float", float, float),
    int: Storage("Integer", int, int),
    bool: Storage("Bool", bool, bool),
    str: Storage("String", lambda text: str(text or ""), str, blank=True),
    Path: _FILE,
    TableSource: _FILE,
    tuple[float, ...]: _NUMBERS,
    tuple[float, float]: _NUMBERS,
    tuple[str, ...]: _TEXTS,
    list: _TEXTS,
}


def storage_for(kind: Any, unit: str = "") -> Storage:
    """The property that suits a type hint and unit. Anything more intricate is JSON text."""
    return _QUANTITIES.get((kind, unit)) or _PLAIN.get(kind, _JSON)


class Field:
    """One input, kept in the property `name` and in others whose names start so."""

    def __init__(self, entry: Entry, name: str, group: str) -> None:
        self.entry, self.key, self.name, self.group = entry, entry.key, name, group

    @property
    def tip(self) -> str:
        """The tooltip: label, unit and hint."""
        unit = f" [{self.entry.unit}]" if self.entry.unit else ""
        return f"{self.entry.label}{unit}. {self.entry.hint}".strip()

    def declare(self, obj: Any) -> None:
        """Add the properties that `obj` lacks, with their defaults."""
        raise NotImplementedError

    def get(self, obj: Any) -> Any:
        """The plain value; None where it is not given."""
        raise NotImplementedError

    def set(self, obj: Any, value: Any) -> None:
        """Keep a plain value that `build` has accepted."""
        raise NotImplementedError

    def build(self, value: Any, reader: Source) -> Any:
        """A plain value as the record takes it."""
        return typed(self.with_tables(value, reader), self.entry.kind, self.key, reader.folder)

    def with_tables(self, value: Any, reader: Source) -> Any:
        """A plain value with each spreadsheet in it read."""
        return value

    def switches(self) -> Iterator[tuple[str, str]]:
        """Each property, with a Boolean one that must be true for it to count."""
        return iter(())

    @cached_property
    def axes(self) -> Sequence[str]:
        """Those along which it holds a position that counts from the ship's origin."""
        return sorted(axes_of(self.entry))

    @property
    def stamp(self) -> str:
        """The hidden property that says where the origin was when its figures were set."""
        return "TypedFrom" + self.name

    def positions(self, obj: Any) -> Sequence["Field"]:
        """The fields that have a `stamp`: this one, or some within it."""
        return [self] if self.axes and hasattr(obj, self.stamp) else []

    def with_positions(self, obj: Any, value: Any, change: Callable[["Field", Any], Any]) -> Any:
        """A plain value with `change` applied to the value of each of the `positions`."""
        return change(self, value) if self.positions(obj) else value

    def _declare_stamp(self, obj: Any) -> None:
        if self.axes:
            add_property(obj, "Vector", self.stamp, "Base", flags=HIDDEN | READ_ONLY | OUTPUT)

    def _default(self) -> Any:
        return None if self.entry.default is MISSING else plain(self.entry.default)


class Value(Field):
    """A number, text, point or list. An optional number has a second property, `…Given`."""

    def __init__(self, entry: Entry, name: str, group: str) -> None:
        super().__init__(entry, name, group)
        self.storage = storage_for(entry.kind, entry.unit)
        self.switch = name + "Given" if entry.optional and not self.storage.blank else ""

    def declare(self, obj: Any) -> None:
        self._declare_stamp(obj)
        if self.switch:
            add_property(obj, "Bool", self.switch, self.group, Text("Whether it is given"))
        if add_property(obj, self.storage.kind, self.name, self.group, self.tip):
            Value.set(self, obj, None)

    def get(self, obj: Any) -> Any:
        if self.switch and not getattr(obj, self.switch):
            return None
        value = self.storage.read(getattr(obj, self.name))
        return None if self.entry.optional and self.storage.blank and not value else value

    def set(self, obj: Any, value: Any) -> None:
        value = self._default() if value is None else value
        if value is not None or self.storage.blank:
            assign(obj, self.name, self.storage.write(value))
        if self.switch:
            assign(obj, self.switch, value is not None)

    def build(self, value: Any, reader: Source) -> Any:
        built = super().build(value, reader)
        if self.storage.kind == "Integer" and abs(built) >= 2**31:
            raise InputError(
                Text("{key} is {value}. Give less.", key=self.entry.named, value=built)
            )
        return built

    def switches(self) -> Iterator[tuple[str, str]]:
        if self.switch:
            yield self.name, self.switch


class Origin(Value):
    """A point of which each coordinate may be left to be measured: `…XGiven` and so on."""

    def declare(self, obj: Any) -> None:
        older = hasattr(obj, self.name)  # saved when all three were always typed
        for switch in self._switches():
            if add_property(obj, "Bool", switch, self.group, Text("Whether it is given")):
                assign(obj, switch, older)
        super().declare(obj)

    def set(self, obj: Any, value: Any) -> None:
        given = [None] * 3 if value is None else value
        left = self.get(obj) if obj.Follow else self._default()
        self.show(obj, [was if new is None else new for new, was in zip(given, left, strict=True)])
        for switch, coordinate in zip(self._switches(), given, strict=True):
            assign(obj, switch, coordinate is not None)

    def show(self, obj: Any, point: Sequence[float]) -> None:
        """Set the coordinates alone."""
        if list(point) != self.get(obj):
            setattr(obj, self.name, self.storage.write(point))

    def build(self, value: Any, reader: Source) -> Any:
        if isinstance(value, list):
            value = [0.0 if coordinate is None else coordinate for coordinate in value]
        return super().build(value, reader)

    def _switches(self) -> list[str]:
        return [f"{self.name}{axis}Given" for axis in "XYZ"]


class Choice(Field):
    """One of a few words or numbers."""

    def declare(self, obj: Any) -> None:
        added = add_property(obj, "Enumeration", self.name, self.group, self.tip)
        chosen = self._word(None) if added else getattr(obj, self.name)
        words = [NOT_GIVEN] * (self._default() is None) + list(map(str, self.entry.choices))
        # A word that this version does not know stays, to be refused when it is read.
        words += [chosen] * (chosen not in words)
        if added or obj.getEnumerationsOfProperty(self.name) != words:
            setattr(obj, self.name, words)
            setattr(obj, self.name, chosen)

    def get(self, obj: Any) -> Any:
        word = getattr(obj, self.name)
        known = {str(choice): choice for choice in self.entry.choices} | {NOT_GIVEN: None}
        return known.get(word, word)

    def set(self, obj: Any, value: Any) -> None:
        assign(obj, self.name, self._word(value))

    def _word(self, value: Any) -> str:
        value = self._default() if value is None else value
        return NOT_GIVEN if value is None else str(value)


class Nested(Field):
    """A record within a record. Its fields' names start with its own."""

    def __init__(self, entry: Entry, name: str, fields: Sequence[Field]) -> None:
        super().__init__(entry, name, str(entry.label))
        self.fields = {field.key: field for field in fields}
        self.switch = name + "Given" if entry.optional else ""

    def declare(self, obj: Any) -> None:
        added = bool(self.switch) and add_property(obj, "Bool", self.switch, self.group, self.tip)
        for field in self.fields.values():
            field.declare(obj)
        if added:
            self.set(obj, None)

    def get(self, obj: Any) -> Any:
        if self.switch and not getattr(obj, self.switch):
            return None
        return {key: field.get(obj) for key, field in self.fields.items()}

    def set(self, obj: Any, value: Any) -> None:
        value = self._default() if value is None else value
        if value is not None:
            for key, field in self.fields.items():
                field.set(obj, value.get(key))
        if self.switch:
            assign(obj, self.switch, value is not None)

    def with_tables(self, value: Any, reader: Source) -> Any:
        if not isinstance(value, dict):
            return value
        known = value.keys() & self.fields.keys()
        return value | {key: self.fields[key].with_tables(value[key], reader) for key in known}

    def positions(self, obj: Any) -> Sequence[Field]:
        return [each for field in self.fields.values() for each in field.positions(obj)]

    def with_positions(self, obj: Any, value: Any, change: Callable[[Field, Any], Any]) -> Any:
        if value is None or (self.key == "frames" and value["table"]):  # its `zero` must stay 0
            return value
        return {key: self.fields[key].with_positions(obj, value[key], change) for key in value}

    def switches(self) -> Iterator[tuple[str, str]]:
        for field in self.fields.values():
            yield from field.switches()
            if self.switch:
                yield field.name, self.switch
