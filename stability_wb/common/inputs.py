"""Inputs declared once, for the project file, the document's properties and the panels alike.

An input record is a frozen dataclass derived from `Record` whose fields are made by `entry`. The
field's name is its key in the project file. Its type hint is one of: `float`, `int`, `bool`, `str`,
a `Literal` of strings, `Point`, another record, `tuple[X, ...]`, a tuple of fixed length,
`Mapping[str, X]`, or a union of these, with `None` where it may be left out.

An x of the ship frame may be typed as a frame, and is in metres by the time that the record is
made. That holds for every `Point` and `Box` in metres. Mark any other x, or list of them, with
`entry(..., x=True)`. Mark a height or a draught above the baseline with `axes="z"`, and a table of
positions with its axes, so that it stays in place when the origin moves within a CAD model.

An input has two kinds of bound. Beyond `minimum` and `maximum` it is refused. Outside what is
`plausible` for the ship it is calculated, but leaves the verdict open. An input that declares no
such range takes that of its unit, from `ship/inputs/plausibility.py`.
"""

import dataclasses
import math
from collections.abc import Callable, Mapping
from dataclasses import MISSING, dataclass
from functools import cache
from numbers import Real
from types import NoneType, UnionType
from typing import Any, Literal, TypeVar, Union, cast, get_args, get_origin, get_type_hints

from stability_wb.common.errors import InputError
from stability_wb.common.text import Text

Point = tuple[float, float, float]
Box = tuple[float, float, float, float, float, float]  # least and greatest x, then y, then z
Scope = Literal["project", "condition"]

MOST_VALUES = 2000  # in one list that a user types


class Key(str):
    """An input's key within a message. A panel shows its `label` instead."""

    label: str = ""


class AtFrame(float):
    """An x in metres that was typed as a frame, such as "#42+0.3", which is its `text`."""

    text: str

    def __new__(cls, metres: float, text: str = "") -> "AtFrame":
        x = super().__new__(cls, metres)
        x.text = text
        return x


def is_frame(value: Any) -> bool:
    """Whether an x is, or was, typed as a frame."""
    return isinstance(value, AtFrame) or (isinstance(value, str) and value.lstrip()[:1] == "#")


@dataclass(frozen=True)
class Range:
    """What is plausible for an input, in multiples of the yardstick that is named `of`.

    A yardstick is a size of the ship, or whatever else states or implies the same fact. Without
    one, the bounds are in the input's unit. `axis` picks the x, y or z of a point. A value outside
    a `usual` range is only unusual, and makes a pass provisional where another leaves it open.
    """

    low: float = -math.inf
    high: float = math.inf
    of: str = ""
    axis: int | None = None
    usual: bool = False


@dataclass(frozen=True)
class Entry:
    """One declared input. Bounds are in `unit` and hold for every number in the value."""

    label: str
    unit: str = ""
    hint: str = ""
    minimum: float | None = None
    maximum: float | None = None
    positive: bool = False
    key: str = ""
    kind: Any = None  # the type hint, without None
    optional: bool = False  # None is allowed, and means "not given"
    default: Any = dataclasses.field(default_factory=lambda: MISSING)
    x: bool | None = None  # whether it holds an x of the ship frame; if None, points and boxes do
    plausible: tuple[Range, ...] | None = None  # if None, that of its unit
    axes: str = ""  # of "x" and "z": it counts from the origin, but is no point and takes no frame

    @property
    def named(self) -> Key:
        """The key, for a message."""
        key = Key(self.key)
        key.label = self.label
        return key

    @property
    def choices(self) -> tuple[Any, ...]:
        """The allowed values of a `Literal`, else nothing."""
        return get_args(self.kind) if get_origin(self.kind) is Literal else ()


def entry(
    label: str,
    unit: str = "",
    *,
    default: Any = MISSING,
    default_factory: Any = MISSING,
    hint: str = "",
    minimum: float | None = None,
    maximum: float | None = None,
    positive: bool = False,
    x: bool | None = None,
    axes: str = "",
    plausible: Range | tuple[Range, ...] | None = None,
) -> Any:
    """Declare a field of a `Record`. `label` and `hint` are `Text`, shown in panels.

    `x=True` lets its numbers be typed as frames; `x=False` is for a point in another frame.
    """
    ranges = (plausible,) if isinstance(plausible, Range) else plausible
    declared = Entry(
        label, unit, hint, minimum, maximum, positive, x=x, plausible=ranges, axes=axes
    )
    return dataclasses.field(
        default=default, default_factory=default_factory, metadata={"entry": declared}
    )


@cache
def entries(record_type: type) -> tuple[Entry, ...]:
    """The declared inputs of a record class, in order."""
    hints = get_type_hints(record_type)
    found = []
    for field in dataclasses.fields(record_type):
        if "entry" not in field.metadata:
            continue
        options = alternatives(hints[field.name])
        kinds = tuple(option for option in options if option is not NoneType)
        factory = field.default_factory
        found.append(
            dataclasses.replace(
                field.metadata["entry"],
                key=field.name,
                kind=Union[kinds],  # noqa: UP007  (built from a tuple)
                optional=NoneType in options,
                default=field.default if factory is MISSING else factory(),
            )
        )
    return tuple(found)


def alternatives(hint: Any) -> tuple[Any, ...]:
    """The members of a union, or the hint alone."""
    return get_args(hint) if get_origin(hint) in (Union, UnionType) else (hint,)


def axes_of(declared: Entry) -> set[str]:
    """Those of "x" and "z" along which an input holds a position in the ship frame."""

    def within(kind: Any) -> set[str]:
        if kind in (Point, Box):
            return {"x", "z"} if declared.unit == "m" and declared.x is not False else set()
        if dataclasses.is_dataclass(kind):
            return set().union(*map(axes_of, entries(cast(type, kind))))
        return set().union(*map(within, get_args(kind)))

    return within(declared.kind) | set(declared.axes) | ({"x"} if declared.x else set())


def each_x(
    declared: Entry, value: Any, change: Callable[[Any], Any], *, deep: bool = False, axis: str = ""
) -> Any:
    """The plain `value` of an input, with `change` applied to each x in it.

    With `deep`, that holds also within the dicts that stand for records. With an `axis`, it
    holds for every position along that axis, in place of each x that may be typed as a frame.
    """
    wanted = (declared.x and axis != "z") or (axis and axis in declared.axes)

    def changed(kind: Any, item: Any) -> Any:
        options = alternatives(kind)
        if isinstance(item, Mapping):
            for option in options:
                if get_origin(option) is Mapping:
                    return {key: changed(get_args(option)[1], item[key]) for key in item}
                if deep and dataclasses.is_dataclass(option):
                    inner = {each.key: each for each in entries(cast(type, option))}
                    return {
                        key: each_x(inner[key], one, change, deep=True, axis=axis)
                        if key in inner
                        else one
                        for key, one in item.items()
                    }
            return item
        if not isinstance(item, list | tuple):
            numeric = float in options or tuple[float, ...] in options
            return change(item) if wanted and numeric and item is not None else item
        listed = next((option for option in options if get_origin(option) is tuple), None)
        if listed in (Point, Box):
            count = len(get_args(listed)) // 3
            marked = declared.unit == "m" if declared.x is None else declared.x
            start = 2 * count if axis == "z" else 0
            before, own, after = item[:start], item[start : start + count], item[start + count :]
            return type(item)([*before, *map(change, own), *after]) if marked else item
        if listed is None:
            return item
        return type(item)(changed(get_args(listed)[0], one) for one in item)

    return changed(declared.kind, value)


@dataclass(frozen=True)
class Record:
    """A record that cannot exist with a NaN, an unknown choice or a number out of its bounds."""

    def __post_init__(self) -> None:
        record_type: type = type(self)
        for declared in entries(record_type):
            problem = _problem(declared, getattr(self, declared.key))
            if problem:
                name = getattr(self, "name", "")
                owned = Text('"{name}": {problem}', name=name, problem=problem)
                raise InputError(owned if name else problem)


def _problem(declared: Entry, value: Any) -> Text | None:
    if isinstance(value, Mapping):
        value = tuple(value.values())
    if isinstance(value, tuple | list):
        return next(filter(None, (_problem(declared, item) for item in value)), None)
    remedy = None if value is None else _remedy(declared, value)
    if remedy is None:
        return None
    shown = f"{value:g} {declared.unit}".strip() if isinstance(value, Real) else repr(value)
    return Text("{key} is {value}. {remedy}", key=declared.named, value=shown, remedy=remedy)


def _remedy(declared: Entry, value: Any) -> Text | None:
    if declared.choices and value not in declared.choices:
        return Text("Choose one of: {choices}.", choices=declared.choices)
    if isinstance(value, bool) or not isinstance(value, Real):
        return None
    number = float(value)
    if not math.isfinite(number):
        return Text("Give a finite number.")
    if declared.positive and number <= 0:
        return Text("Give a value above zero.")
    if declared.minimum is not None and number < declared.minimum:
        return Text("Give at least {limit:g}.", limit=declared.minimum)
    if declared.maximum is not None and number > declared.maximum:
        return Text("Give at most {limit:g}.", limit=declared.maximum)
    return None


@dataclass(frozen=True)
class Section:
    """A table of the project file that a higher layer adds: `[key]`, or `[[key]]` if `many`."""

    key: str
    title: str
    record_type: type[Record]
    scope: Scope
    many: bool


SECTIONS: dict[tuple[Scope, str], Section] = {}

RecordType = TypeVar("RecordType", bound=type[Record])


def section(
    key: str, title: str, *, scope: Scope = "project", many: bool = False
) -> Callable[[RecordType], RecordType]:
    """Register a record class as a section of the project, or of each loading condition."""

    def register(record_type: RecordType) -> RecordType:
        SECTIONS[scope, key] = Section(key, title, record_type, scope, many)
        return record_type

    return register


def section_of(record_type: type[Record]) -> Section:
    """The section that `record_type` was registered as."""
    return next(found for found in SECTIONS.values() if found.record_type is record_type)


def stepped(start: float, stop: float, step: float) -> list[float]:
    """The range `start:stop:step`, with both ends included."""
    if step == 0 or not (count := (stop - start) / step) >= 0:
        raise InputError(
            Text(
                "Steps of {step:g} never lead from {start:g} to {stop:g}.",
                step=step,
                start=start,
                stop=stop,
            )
        )
    if count > MOST_VALUES:
        raise InputError(
            Text("The range has over {most} values. Take a longer step.", most=MOST_VALUES)
        )
    inner = (start + index * step for index in range(math.ceil(count - 1e-9)))
    digits = 10 - math.floor(math.log10(abs(step)))  # so that 0.1 + 0.2 is 0.3
    return [*(round(value, digits) + 0.0 for value in inner), stop]
