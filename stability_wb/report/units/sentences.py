"""The figures within a `Text`. Each is known by the unit that follows it in the template."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from numbers import Real
from string import Formatter
from typing import Any

from stability_wb.common.text import Measure, Restated, Text
from stability_wb.report.layout.lettering import unit_label
from stability_wb.report.units.systems import METRIC_UNITS, Units

# Both spellings of each metric unit, "m.rad" and "m·rad".
SPELLINGS = {each: unit for unit in METRIC_UNITS for each in (unit, unit_label(unit, "en"))}

_ANY = "|".join(map(re.escape, sorted(SPELLINGS, key=len, reverse=True)))
_WHOLE = rf"({_ANY})(?![\w/·²³⁴⁵-]|\.\w)"
_METRIC = re.compile(f" {_WHOLE}")
_UNIVERSAL = re.compile(r"°| ?%| (?:s|kn|min|h|hours|rad|L|√L)\b")
_RANGE = re.compile(r"(,| to| and| ×) ([xyz] = )?")  # joins figures that share the last one's unit
_NAMED = re.compile(rf"(?:\b[Ii]n {_WHOLE}|, {_WHOLE}$|\({_WHOLE}\)|\bin (?:metres|tonnes))")
_LABEL = "measures"  # the argument that is the unit of `Measure`s elsewhere
_SPEC = re.compile(r"([+ ]?)(?:\.(\d+))?([efg]?)")
_UNIT = "{unit}"
_SAME = Text  # of a template that is listed for translation where it was first written

# Words that hold a unit, as they are to read among imperial figures.
_REWORDED = {
    "Roll period, 2 C B/√GM": Text("Roll period, 2 C B/√GM with metric B and GM"),
    "MCT takes BMl for GMl.": Text("MT1 takes BMl for GMl."),
    "Mass that sinks the ship by one centimetre": Text("Mass that sinks the ship by one inch"),
    "Moment that changes the trim by one centimetre": Text(
        "Moment that changes the trim by one inch"
    ),
}


@dataclass(frozen=True)
class Field:
    """`written` is the metric unit that follows it, and `shared` that at the end of its range."""

    name: str
    spec: str
    written: str = ""
    shared: str = ""
    universal: bool = False  # in degrees, seconds or the like


@lru_cache(maxsize=4096)
def fields_of(template: str) -> tuple[Field, ...]:
    """Those of an English template, last first."""
    parts = list(Formatter().parse(template))
    found: list[Field] = []
    for at in reversed(range(len(parts))):
        _, name, spec, _ = parts[at]
        if name is None:
            continue
        after, following = parts[at + 1][:2] if at + 1 < len(parts) else ("", None)
        metric = _METRIC.match(after)
        written = metric[1] if metric else _UNIT if (after, following) == (" ", "unit") else ""
        end = found[-1] if spec and following and _RANGE.fullmatch(after) else Field("", "")
        universal = end.universal or bool(_UNIVERSAL.match(after))
        found.append(Field(name, spec or "", written, end.written or end.shared, universal))
    return tuple(found)


def restated(text: str, units: Units, implied: str = "") -> str:
    """`text` with its figures in `units`. One with no unit of its own is in the `implied` one."""
    if not isinstance(text, Text):
        return text
    if not text.arguments:
        return _REWORDED.get(text.template, text) if units.imperial else text
    fields = fields_of(text.template)
    if _NAMED.search(text.template):
        return text  # "Give it in t/m³, from 0.5 to 2"
    if any(field.written for field in fields) and any(_is_bare(text, each) for each in fields):
        return text  # the unit of one figure may be meant for the other too
    arguments = {name: _within(value, units, implied) for name, value in text.arguments.items()}
    if (label := str(text.arguments.get(_LABEL))) in SPELLINGS:
        arguments[_LABEL] = unit_label(units.unit(SPELLINGS[label]).symbol, "en")
    ended = False  # whether the figure to the right was converted
    for field in fields:
        value, metric = text.arguments.get(field.name), _unit_of(field, text, implied)
        if metric not in units.changes or (field.shared and not ended):
            ended = False
            continue
        figure = _figure(value, field, field.spec.format_map(text.arguments), metric, units)
        ended = figure is not None
        if ended or field.written:
            arguments[field.name] = figure or value
    if all(arguments[name] is value for name, value in text.arguments.items()):
        return text
    return _SAME(text.template, **arguments)


def names_metric_unit(text: str) -> bool:
    """Whether it labels figures that stand elsewhere, as "KG in m" does."""
    return any(_NAMED.search(each.template) for each in texts_in(text))


def has_bare_figure(text: str) -> bool:
    """Whether it holds a float to which nothing gives a unit."""
    return any(_is_bare(each, x) for each in texts_in(text) for x in fields_of(each.template))


def has_fixed_digits(text: Any) -> bool:
    """Whether it holds digits that are already words, and so cannot be converted."""
    if isinstance(text, Text):
        words = re.sub(r"\{[^}]*\}", "", text.template)
        return has_fixed_digits([words, *text.arguments.values()])
    if isinstance(text, tuple | list):
        return any(map(has_fixed_digits, text))
    return not isinstance(text, float) and bool(re.search(r"\d", str(text)))


def texts_in(value: Any) -> Iterator[Text]:
    """A text, and all those among its arguments."""
    if isinstance(value, Text):
        yield value
        value = list(value.arguments.values())
    for item in value if isinstance(value, tuple | list) else ():
        yield from texts_in(item)


def _is_bare(text: Text, field: Field) -> bool:
    value = text.arguments.get(field.name)
    known = field.written or field.shared or field.universal or getattr(value, "unit", "")
    return _holds_floats(value) and not known


def _holds_floats(value: Any) -> bool:
    items = value if isinstance(value, tuple | list) else [value]
    return any(isinstance(item, float) for item in items)


def _unit_of(field: Field, text: Text, implied: str) -> str:
    value = text.arguments.get(field.name)
    if written := field.written or field.shared:
        return SPELLINGS.get(str(text.arguments["unit"]) if written == _UNIT else written, "")
    if isinstance(value, Measure) and value.unit:
        return value.unit
    return implied if _holds_floats(value) and not field.universal else ""


def _within(value: Any, units: Units, implied: str) -> Any:
    if isinstance(value, tuple | list) and any(isinstance(item, Text) for item in value):
        return [_within(item, units, implied) for item in value]
    return restated(value, units, implied) if isinstance(value, Text) else value


def _figure(value: Any, field: Field, spec: str, metric: str, units: Units) -> Restated | None:
    """None unless `value` is a number, a series of numbers, or a text of bare ones."""
    unit = units.changes[metric]
    symbol = unit_label(unit.symbol, "en") if field.written else ""
    if isinstance(value, Text) and not has_fixed_digits(value):
        return Restated(restated(value, units, metric), "", field.written, symbol)
    items = value if isinstance(value, tuple | list) else [value]
    parsed = _SPEC.fullmatch(spec)
    if not (parsed and items and all(isinstance(each, Real) for each in items)):
        return None
    sign, precision, kind = parsed.groups()
    if kind == "f":
        decimals = unit.decimals(int(precision or 6))
    else:
        sizes = [abs(x) / unit.size for x in items if x and math.isfinite(x)]
        digits = math.floor(math.log10(min(sizes, default=1.0))) + 1
        decimals = max(int(precision or 3) - digits, 0 if precision else unit.decimals(3))
    figures = [unit.rounded(each, decimals) for each in items]
    return Restated(
        tuple(figures) if items is value else figures[0],
        f"{sign}.{decimals}f" if kind == "f" else f"{sign}.12g",
        field.written,
        symbol,
    )
