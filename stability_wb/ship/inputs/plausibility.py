"""Figures that do not fit the ship, as after a slip of unit, sign, digit or origin.

Each input declares a `Range`, or takes that of its unit. The ranges are wide: they find figures
that cannot belong to this ship, and do not judge her design.
"""

import dataclasses
import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any, cast, get_args

from stability_wb.common.inputs import Entry, Point, Range, Record, entries
from stability_wb.common.text import Text, in_turn
from stability_wb.ship.inputs.shape import Shape

# A position counts from the hull's aft end, starboard side or lowest point, in its extent that way.
ON_BOARD = (
    Range(-0.25, 1.25, "x", axis=0),
    Range(-1, 2, "y", axis=1),
    Range(low=0, of="below", axis=2),
    Range(high=1, of="rig", axis=2),
)
ON_THE_SURFACE = (
    Range(-0.1, 1.1, "x", axis=0),
    Range(-0.25, 1.25, "y", axis=1),
    Range(low=-0.1, of="z", axis=2),
    Range(high=1, of="rig", axis=2),
    Range(high=1, of="above", axis=2, usual=True),  # it may stand on a funnel that is not modelled
)
WITHIN_REACH = (
    Range(-1, 2, "x", axis=0),
    Range(-4, 5, "y", axis=1),
    Range(low=0.5, of="deck", axis=2),
    Range(high=1, of="rig", axis=2),
)
WATERLINE = Range(0, 1, "z")
WATER = Range(0.97, 1.06)  # t/m3
LIQUID = Range(0.4, 3.5)  # t/m3, from liquefied gas to drilling mud
OFF_CENTRE = Range(0.05, 0.6, "breadth")  # of the centre of a crowd
PERSONS = Range(high=1 / 0.075, of="mass")
STRUCTURE = Range(low=0.7, usual=True)  # the permeability of a tank or a hold
ANY: tuple[Range, ...] = ()  # for a figure that says nothing of the ship
AS_A_LOAD = ANY  # the centre is held to ON_BOARD with those that come from shapes and lists

_ALONG = Range(-1, 2, "x")  # a bulkhead or a zone may be typed well past the ends
_BY_UNIT = {
    "m": Range(-3, 3, "size"),
    "m2": Range(high=3, of="area"),
    "mm2": Range(10, 1e9),
    "m3": Range(high=2, of="volume"),
    "m4": Range(high=1, of="inertia"),
    "t": Range(high=1, of="mass"),
    "t.m": Range(-1, 1, "moment"),
    "kN": Range(-10, 10, "mass"),
    "kN.m": Range(-2, 2, "bending"),
    "t/m": Range(high=500),
    "t/m2": Range(high=50),
    "t/m3": Range(high=23),
    "kg/m2": Range(high=1000),
    "Pa": Range(10, 5000),
    "kn": Range(high=200),
    "m/s": Range(3, 100),
    "s": Range(high=3600),
    "deg": Range(-360, 360),
    "%": Range(-100, 100),
}
_PRINTED = {"m2": "m²", "m3": "m³", "m4": "m⁴", "t/m3": "t/m³", "t.m": "t·m", "kN.m": "kN·m"}
_ROUNDING = 1e-6  # share of a yardstick
_AXES = ("x", "y", "z")


@dataclass(frozen=True)
class Yardstick:
    """What a `Range` is in multiples of. `words` name it with its figure and any input."""

    size: float
    words: str
    start: float = 0.0


Yardsticks = Callable[[str], Yardstick | None]  # by name; None where this ship has no such one


@dataclass(frozen=True)
class Figure:
    """One number that the user gave, with one range. `key` is its place in the project file."""

    key: str
    owner: str  # the name of its weight, opening or the like
    label: str
    value: float
    unit: str
    plausible: Range


@dataclass(frozen=True)
class Misfit:
    """A figure outside its range. `confirmation`, in `Ship.confirmed`, says that it is meant."""

    key: str
    message: str
    confirmation: str
    only_unusual: bool


def ranges_of(declared: Entry) -> tuple[Range, ...] | None:
    """Those declared, or else those of its unit. None if there are none, or it holds no number."""
    if declared.plausible is not None:
        return declared.plausible
    kinds = set(_kinds(declared.kind))
    if not kinds & {int, float}:
        return None
    if Point in kinds and declared.unit == "m" and declared.x is not False:
        return ON_BOARD
    usual = _ALONG if declared.x else _BY_UNIT.get(declared.unit)
    return (usual,) if usual else None


def figures_in(record: Record, key: str) -> Iterator[Figure]:
    """Those of a record and of all the records within it. Shapes are not typed figures."""
    owner = getattr(record, "name", "") if key != "ship" else ""
    declared = {each.key: each for each in entries(cast(type, type(record)))}
    for field in dataclasses.fields(record):
        value, entry = getattr(record, field.name), declared.get(field.name)
        if value is None or value is field.default or field.name == "sections":
            continue
        place = f"{key}.{field.name}"
        for name, inner in _records(value):
            for figure in figures_in(inner, f"{place}.{name}" if name else place):
                yield figure if figure.owner else dataclasses.replace(figure, owner=name or owner)
        if entry is not None:
            yield from figures_of(place, owner, entry.label, value, entry.unit, ranges_of(entry))


def figures_of(
    key: str, owner: str, label: str, value: Any, unit: str, ranges: Iterable[Range] | None
) -> Iterator[Figure]:
    """Each number in `value` with each of its ranges."""
    for plausible in ranges or ():
        axis = plausible.axis
        named = label if axis is None else Text("{label}, {axis}", label=label, axis=_AXES[axis])
        place = key if axis is None else f"{key}.{_AXES[axis]}"
        for number in _numbers(value)[slice(None) if axis is None else slice(axis, None, 3)]:
            yield Figure(place, owner, named, number, unit, plausible)


def misfits(figures: Iterable[Figure], yardsticks: Yardsticks) -> list[Misfit]:
    """Those of `figures` that lie outside a range; of each input, the first."""
    found: dict[str, Misfit] = {}
    for figure in sorted(figures, key=lambda each: each.plausible.usual):
        plausible = figure.plausible
        key = figure.key if plausible.axis is None else figure.key.rpartition(".")[0]
        yardstick = yardsticks(plausible.of) if plausible.of else Yardstick(1.0, "")
        if yardstick is None or key in found or not yardstick.size > 0:
            continue
        share = (figure.value - yardstick.start) / yardstick.size
        if not plausible.low - _ROUNDING <= share <= plausible.high + _ROUNDING:
            message = _message(figure, yardstick, too_low=share < plausible.low)
            confirmation = f"{figure.key} = {figure.value:.6g}"
            found[key] = Misfit(figure.key, message, confirmation, plausible.usual)
    return list(found.values())


def _message(figure: Figure, yardstick: Yardstick, too_low: bool) -> str:
    share = figure.plausible.low if too_low else figure.plausible.high
    bound = _with_unit(yardstick.start + share * yardstick.size, figure.unit, digits=4)
    named = {"label": figure.label, "value": _with_unit(figure.value, figure.unit, digits=6)}
    if yardstick.words:
        problem = Text("{label} is {value}, but {other}.", other=yardstick.words, **named)
    else:
        problem = Text("{label} is {value}.", **named)
    if too_low:
        remedy = Text("At least {bound} is expected. Check its unit and sign.", bound=bound)
    else:
        remedy = Text("At most {bound} is expected. Check its unit and sign.", bound=bound)
    whole = in_turn([problem, remedy])
    return Text('"{name}": {problem}', name=figure.owner, problem=whole) if figure.owner else whole


def _with_unit(value: float, unit: str, digits: int) -> str:
    rounded = float(f"{value:.{digits}g}") if math.isfinite(value) else value
    if not unit:
        return Text("{value:g}", value=rounded)
    return Text("{value:g} {unit}", value=rounded, unit=_PRINTED.get(unit, unit))


def _kinds(kind: Any) -> Iterator[Any]:
    yield kind
    for inner in get_args(kind):
        yield from _kinds(inner)


def _records(value: Any) -> Iterator[tuple[str, Record]]:
    """The records in a value, each with its name or number among several."""
    if isinstance(value, Mapping):
        items = list(value.items())
    elif isinstance(value, tuple | list):
        items = [(getattr(each, "name", "") or str(at), each) for at, each in enumerate(value, 1)]
    else:
        items = [("", value)]
    return (each for each in items if isinstance(each[1], Record) and type(each[1]) is not Shape)


def _numbers(value: Any) -> list[float]:
    if isinstance(value, Mapping):
        value = list(value.values())
    if isinstance(value, tuple | list):
        return [number for item in value for number in _numbers(item)]
    return [float(value)] if isinstance(value, Real) and not isinstance(value, bool) else []
