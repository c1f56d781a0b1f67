"""Text of the product's own, which can be translated after it has been composed.

A `Text` is an English `str` that remembers its template. A plain `str` is a user's text and is
never translated. The catalogues in `locale/<language>/` map each template to its translation.
"""

import re
import string
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache, reduce
from numbers import Real
from pathlib import Path
from typing import Any, Literal, Self

LANGUAGES = ("en", "es")
CATALOGUES = Path(__file__).parent.parent / "locale"

Bound = Literal["", "most", "least"]

_DECIMAL_MARK = {"en": ".", "es": ","}
_NEGATIVE_ZERO = re.compile(r"^(\s*)-(?=[0.]*%?$)")


class Text(str):
    """`Text("Heel {heel:.1f} deg", heel=12)`. The template is a literal, so that it can be listed.

    An argument may be a number, a user's string, another `Text`, or a tuple or list of these,
    which is printed as a series.
    """

    template: str
    arguments: Mapping[str, Any]

    def __new__(cls, template: str, /, **arguments: Any) -> Self:
        english = _Formatter("en").vformat(template, (), arguments) if "{" in template else template
        text = super().__new__(cls, english)
        text.template = template
        text.arguments = arguments
        return text

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Any]]:
        return (self.template,), dict(self.arguments)


class Measure(float):
    """A figure that says what a change of units must know of it. It is otherwise a plain float.

    `unit` is for one whose unit the reader finds in a heading or a neighbouring text, and is "1"
    for a ratio. A `bound` is rounded to its safe side.
    """

    __slots__ = ("bound", "unit")
    unit: str
    bound: Bound

    def __new__(cls, value: float, unit: str = "", bound: Bound = "") -> Self:
        made = super().__new__(cls, value)
        made.unit, made.bound = unit, bound or getattr(value, "bound", "")
        return made


def at_most(value: float, unit: str = "") -> Measure:
    """An upper limit, which no change of units rounds up."""
    return Measure(value, unit, "most")


def at_least(value: float, unit: str = "") -> Measure:
    """A lower limit, which no change of units rounds down."""
    return Measure(value, unit, "least")


@dataclass(frozen=True)
class Restated:
    """An argument in another unit. It prints by `spec`, with `unit` in place of that `written`."""

    value: float | tuple[float, ...] | str
    spec: str
    written: str = ""
    unit: str = ""


def translate(text: str, language: str) -> str:
    """Return a `Text` in `language`, decimal marks included, and any other string as it is."""
    if not isinstance(text, Text):
        return text
    template = catalogue(language).get(text.template, text.template)
    return _Formatter(language).vformat(template, (), text.arguments)


def in_turn(sentences: Iterable[str]) -> str:
    """One or more sentences as a single text that can still be translated."""
    return reduce(lambda first, then: Text("{first} {then}", first=first, then=then), sentences)


def format_number(value: Any, spec: str, language: str = "en") -> str:
    """Format with the language's decimal mark, and never as a negative zero."""
    digits = format(value, spec)
    if "-" in digits:
        digits = _NEGATIVE_ZERO.sub(r"\1", digits)
    return digits.replace(".", _DECIMAL_MARK[language])


@cache
def catalogue(language: str) -> Mapping[str, str]:
    """All translations into `language`, by English template."""
    entries: dict[str, str] = {}
    for path in sorted((CATALOGUES / language).rglob("*.toml")):
        entries |= tomllib.loads(path.read_text(encoding="utf-8"))
    return entries


class _Formatter(string.Formatter):
    def __init__(self, language: str) -> None:
        self.language = language

    def vformat(self, template: str, args: Any, kwargs: Mapping[str, Any]) -> str:  # type: ignore[override]
        for name, value in kwargs.items():
            if isinstance(value, Restated) and value.written:
                field = rf"(\{{{name}(?::(?:[^{{}}]|\{{\w+\}})*)?\}})"
                template = re.sub(f"{field} {re.escape(value.written)}", r"\1", template)
        return super().vformat(template, args, kwargs)

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Restated):
            return f"{self.format_field(value.value, value.spec)} {value.unit}".rstrip()
        if isinstance(value, str):
            return format(translate(value, self.language), format_spec)
        if isinstance(value, Real):
            return format_number(value, format_spec, self.language)
        if isinstance(value, tuple | list):
            return self._series(value, format_spec)
        return format(value, format_spec)

    def _series(self, items: Iterable[Any], spec: str) -> str:
        # A comma cannot part numbers or names that hold one.
        numeric = any(isinstance(item, float) for item in items)
        named = any(type(item) is str and ", " in item for item in items)
        separator = "; " if named or (numeric and _DECIMAL_MARK[self.language] == ",") else ", "
        return separator.join(self.format_field(item, spec) for item in items)
