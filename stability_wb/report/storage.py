"""A report, or any block of one, as JSON. Reading it runs nothing and trusts nothing."""

import base64
import dataclasses
import json
import math
import re
import string
from collections.abc import Mapping, Sequence
from functools import cache
from numbers import Real
from typing import Any, Literal, get_args, get_origin, get_type_hints

import numpy as np

from stability_wb.common import exhibits
from stability_wb.common.errors import InputError
from stability_wb.common.inputs import alternatives
from stability_wb.common.text import Bound, Measure, Text
from stability_wb.report import model
from stability_wb.report.model import Block, Report

FORMAT = 1

_CLASSES = {
    name: found
    for module in (exhibits, model)
    for name, found in vars(module).items()
    if isinstance(found, type) and dataclasses.is_dataclass(found)
}
_STORED_TEXT = Text  # of a template that is listed for translation where it was first written
_SPEC = re.compile(r"[<>^]?[+\- ]?#?\d{0,2}[,_]?(\.\d{1,2})?[a-z%]?", re.IGNORECASE)
_GREATEST_GROWTH = 16  # of a text over what is stored for it, through fields that repeat


def to_json(content: Report | Block) -> str:
    """Write `content` so that `from_json` gives an equal object, which can still be translated."""
    stored = {"format": FORMAT, "content": _encode(content)}
    return json.dumps(stored, allow_nan=False, separators=(",", ":"))


def from_json(text: str) -> Any:
    """The report or block that `to_json` wrote, or an `InputError`."""
    try:
        stored = json.loads(text)
        if stored["format"] != FORMAT:
            raise ValueError(f"format {stored['format']}")
        return _checked(_decode(stored["content"]), Report | Block)
    except (ValueError, TypeError, LookupError, AttributeError, OverflowError, RecursionError) as e:
        raise InputError(
            Text(
                "The stored report is damaged or comes from a newer version ({cause}). "
                "Recompute it.",
                cause=str(e)[:100],
            )
        ) from e


def _encode(value: Any) -> Any:
    if isinstance(value, Text):
        return _encode_text(value)
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Measure) and math.isfinite(value):
        return {"float": float(value), "unit": value.unit, "bound": value.bound}
    if isinstance(value, float):
        return value if math.isfinite(value) else {"float": str(value)}
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, tuple | list):
        return value if exhibits.all_alike(value) else [_encode(item) for item in value]
    if isinstance(value, bytes):
        return {"bytes": base64.b64encode(value).decode()}
    if _CLASSES.get(type(value).__name__) is not type(value):
        return format(value)  # an argument of a text, such as a path
    fields = {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    return {"type": type(value).__name__} | {key: _encode(item) for key, item in fields.items()}


def _encode_text(text: Text) -> Any:
    try:
        _check_template(text.template, text.arguments)
    except (ValueError, KeyError):
        return str(text)  # its template would be refused on reading, so keep its words
    arguments = {key: _encode(item) for key, item in text.arguments.items()}
    return {"template": text.template, "arguments": arguments}


def _decode(stored: Any) -> Any:
    if isinstance(stored, list):
        return tuple(stored if exhibits.all_alike(stored) else map(_decode, stored))
    if not isinstance(stored, dict):
        return stored
    if "float" in stored and "unit" in stored:
        unit, bound = _checked(stored["unit"], str), _checked(stored["bound"], Bound)
        return Measure(float(stored["float"]), unit, bound)
    if "float" in stored:
        return float(stored["float"])
    if "bytes" in stored:
        return base64.b64decode(stored["bytes"], validate=True)
    if "template" in stored:
        arguments = {key: _decode(item) for key, item in stored["arguments"].items()}
        _check_template(stored["template"], arguments)
        return _STORED_TEXT(stored["template"], **arguments)
    made = _CLASSES[stored.pop("type")]
    hints = _hints(made)
    return made(**{key: _checked(_decode(item), hints[key]) for key, item in stored.items()})


def _check_template(template: str, arguments: Mapping[str, Any]) -> None:
    """Refuse fields that reach into their argument, and texts that would grow out of bounds."""
    for _, name, spec, _ in string.Formatter().parse(template):
        if name is None:
            continue
        widths = re.sub(r"\{(\w+)\}", lambda field: str(arguments[field[1]]), spec or "", count=2)
        if not name.isidentifier() or not _SPEC.fullmatch(widths):
            raise ValueError(f"field {name}")
        if dataclasses.is_dataclass(arguments[name]):
            raise ValueError(f"argument {name}")
    stored, printed = _sizes(template, arguments)
    if printed > _GREATEST_GROWTH * stored:
        raise ValueError("a text repeats itself too often")


def _sizes(template: str, arguments: Mapping[str, Any]) -> tuple[int, int]:
    """Roughly how long a text is as stored, and as printed."""
    sizes = {name: _argument_sizes(value) for name, value in arguments.items()}
    printed = sum(
        sizes[name][1] * (2 if conversion else 1)  # "!r" doubles each backslash
        for _, name, _, conversion in string.Formatter().parse(template)
        if name
    )
    return len(template) + sum(size[0] for size in sizes.values()), len(template) + printed


def _argument_sizes(value: Any) -> tuple[int, int]:
    if isinstance(value, Text):
        return _sizes(value.template, value.arguments)
    if isinstance(value, tuple | list):
        sizes = [(1, 1), *map(_argument_sizes, value)]
        return sum(size[0] for size in sizes), sum(size[1] for size in sizes)
    size = 1 + len(str(value))
    return size, size


@cache
def _hints(made: type) -> dict[str, Any]:
    return get_type_hints(made)


def _checked(value: Any, hint: Any) -> Any:
    if not _conforms(value, hint):
        raise TypeError(f"unexpected {type(value).__name__}")
    return value


def _conforms(value: Any, hint: Any) -> bool:
    for kind, arguments in _options(hint):
        if kind is Literal:
            found = value in arguments
        elif kind is Sequence:
            found = isinstance(value, tuple) and _all_conform(value, arguments[0])
        elif kind in (float, bool):
            found = isinstance(value, float | Real)
        else:
            found = isinstance(kind, type) and isinstance(value, kind)
        if found:
            return True
    return False


def _all_conform(items: tuple[Any, ...], hint: Any) -> bool:
    return all(
        _conforms(item, hint) for item in (items[:1] if exhibits.all_alike(items) else items)
    )


@cache
def _options(hint: Any) -> tuple[tuple[Any, tuple[Any, ...]], ...]:
    return tuple((get_origin(option) or option, get_args(option)) for option in alternatives(hint))
