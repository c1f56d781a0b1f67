"""Text of the product's own, which can be translated after it has been composed.

A `Text` is an English `str` that remembers its template. A plain `str` is a user's text and is
never translated. The catalogues in `locale/<language>/` map each template to its translation.
"""

import re
import string
import tomllib
from collections.abc import Callable, Iterable, Mapping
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

LEFT_TO_RIGHT = "\u200e"  # an invisible letter, which ends a stretch of Arabic or Hebrew

_CONTROLS = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029]")
_DIRECTION_CONTROLS = re.compile("[\u061c\u200f\u202a-\u202e\u2066-\u206f]")
_NOT_CHARACTERS = re.compile("[\ud800-\udfff\ufffe\uffff]")
_LETTER = "[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff]"
# What may stand within a name. Decimal figures, and the signs that part our lists, may not.
_BETWEEN = "(?:(?![0-9]+[.,][0-9])[-0-9 _./#()'\"\u200c\u200d])*"
_RIGHT_TO_LEFT = re.compile(
    f"{LEFT_TO_RIGHT}?({_LETTER}(?:{_BETWEEN}{_LETTER})*"
    f"(?:{_BETWEEN}[0-9).](?= *$|{LEFT_TO_RIGHT}|[,;:] ))?){LEFT_TO_RIGHT}?"
)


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
    return _Formatter(language).words(text)


def printable(text: str, language: str = "en") -> str:
    """`text` in `language`, fit for a page or a terminal. It is safe to apply twice.

    Control characters go. A right-to-left name is closed off on both sides, or the figures and
    names after it would be shown before it.
    """
    return _closed_off(_Formatter(language, _closed_off).words(text))


def _closed_off(text: str) -> str:
    words = _CONTROLS.sub(" ", text.replace("\r\n", "\n"))
    if words.isascii():
        return str(words)
    words = _NOT_CHARACTERS.sub("\ufffd", _DIRECTION_CONTROLS.sub("", words))
    return _RIGHT_TO_LEFT.sub(rf"{LEFT_TO_RIGHT}\1{LEFT_TO_RIGHT}", words)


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
    def __init__(self, language: str, name: Callable[[str], str] = lambda text: text) -> None:
        self.language, self._name = language, name

    def words(self, text: str) -> str:
        if not isinstance(text, Text):
            return self._name(text)
        template = catalogue(self.language).get(text.template, text.template)
        return self.vformat(template, (), text.arguments)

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
            return format(self.words(value), format_spec)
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
