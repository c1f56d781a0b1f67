"""Text of the product's own, which can be translated after it has been composed.

A `Text` is an English `str` that remembers its template. A plain `str` is a user's text and is
never translated. The catalogues in `locale/<language>/` map each template to its translation.
"""

import re
import string
import tomllib
from collections.abc import Iterable, Mapping
from functools import cache, reduce
from numbers import Real
from pathlib import Path
from typing import Any, Self

LANGUAGES = ("en", "es")
CATALOGUES = Path(__file__).parent.parent / "locale"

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
    digits = _NEGATIVE_ZERO.sub(r"\1", format(value, spec))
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

    def format_field(self, value: Any, format_spec: str) -> str:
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
