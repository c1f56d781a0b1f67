"""Messages that name an input as its panel does, and not by its key in the project file."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from stability_wb.common.inputs import SECTIONS, Key, Record, entries
from stability_wb.common.text import Text, catalogue, translate

_NAMING = ("key", "keys", "place", "table")  # the arguments that may hold a key
_ABOUT_KEYS = re.compile(r"\b(keys?|columns?|header)\b(?![^{]*})")  # a file's own spelling counts
_OPTIONS = re.compile(r" \(--[^()]*\)")  # of the command line
# An argument, a table, or a word that is no quoted value and no part of a longer one.
_PARTS = re.compile(
    r'\[\{\w+\}\]|(?:ship\.)?\{[^{}]*\}|\[[\w-]+\]|(?<![\w"-])(?:ship\.)?\w+(?![\w"-])'
)
_ABBREVIATIONS = ("cog", "fsm")
_COMPOSED = Text  # of a template that is already in the user's language


def with_labels(text: Any) -> Any:
    """`text` with each `Key` in it as its label, so that it can be stored."""
    if isinstance(text, Key):
        return text.label
    if isinstance(text, Text):
        arguments = {name: with_labels(value) for name, value in text.arguments.items()}
        return type(text)(text.template, **arguments)
    return text


def worded(text: str, language: str = "en", template: str | None = None) -> str:
    """`text` in `language`, by the catalogue unless a translated `template` is given.

    A user's own words stay as they are, within the text too.
    """
    if not isinstance(text, Text):
        return text
    english = text.template
    template = template or catalogue(language).get(english, english)
    naming = () if _ABOUT_KEYS.search(english) else _NAMING
    arguments = {
        name: _argument(value, name in naming, language) for name, value in text.arguments.items()
    }
    reworded = _reworded(english, template, language, len(Record.__subclasses__()))
    return translate(_COMPOSED(reworded + "{_}", _="", **arguments), language)


def _argument(value: Any, may_be_key: bool, language: str) -> Any:
    if isinstance(value, Key):
        value = value.label
    if isinstance(value, Text):
        return worded(value, language)
    if isinstance(value, list | tuple):
        return [_argument(item, may_be_key, language) for item in value]
    if may_be_key and isinstance(value, str) and re.fullmatch(r"[a-z][\w.-]*", value):
        key = value if value in _titles() else value.rpartition(".")[2]
        return translate(_label(key, frozenset([key])) or value, language)
    return value


@lru_cache(maxsize=4096)
def _reworded(english: str, template: str, language: str, declared: int) -> str:
    """Worked out anew whenever more records have been `declared`."""
    template = _OPTIONS.sub("", template)
    # A plain word that a translation leaves in English is a key too.
    untranslated = _PARTS.findall(english) if template != _OPTIONS.sub("", english) else ()
    keys = frozenset(map(_bare, _PARTS.findall(english)))

    def label(match: re.Match[str]) -> str:
        found, key = match[0], _bare(match[0])
        if key.startswith("{"):
            return key
        spelt_as_key = key != found or "_" in key or key in _ABBREVIATIONS
        name = (spelt_as_key or (key in untranslated and len(key) > 2)) and _label(key, keys)
        return translate(Text('"{name}"', name=name), language) if name else found

    return _PARTS.sub(label, template)


def _bare(part: str) -> str:
    return part.strip("[]").removeprefix("ship.")


def _label(key: str, beside: frozenset[str]) -> str | None:
    """By the records that have most of the keys `beside` it. A plain word is never guessed at."""
    holders = [labels for labels in _records(len(Record.__subclasses__())) if key in labels]
    most = max((len(beside & labels.keys()) for labels in holders), default=0)
    found = Counter(labels[key] for labels in holders if len(beside & labels.keys()) == most)
    if len(found) > 1 and "_" not in key and key not in _ABBREVIATIONS:
        return None
    return min(found, key=lambda x: (-found[x], len(x), x)) if found else _titles().get(key)


def _titles() -> dict[str, str]:
    return {section.key: section.title for section in SECTIONS.values()}


@lru_cache(maxsize=1)
def _records(declared: int) -> list[dict[str, str]]:
    """The labels of each kind of record, by key."""
    return [{item.key: item.label for item in entries(each)} for each in _record_types(Record)]


def _record_types(base: type) -> Iterator[type]:
    below: list[type] = base.__subclasses__()
    for each in below:
        if "__dataclass_fields__" in vars(each):  # another thread may be amid declaring it
            yield each
        yield from _record_types(each)
