"""Messages that name an input as its panel does, and not by its key in the project file."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

from stability_wb.common.inputs import SECTIONS, Key, Record, entries
from stability_wb.common.text import Text, catalogue, translate

_NAMING = ("key", "keys", "place", "table")  # the arguments that may hold a key
_ABOUT_KEYS = re.compile(r"\b(keys?|columns?|header)\b(?![^{]*})")  # a file's own spelling counts
_OPTIONS = re.compile(r" \(--[^()]*\)")  # of the command line
_PARTS = re.compile(r"\[\{table\}\]|\[\{key\}\]|(?:ship\.)?\{[^{}]*\}|\[[\w-]+\]|(?:ship\.)?\w+")
_WORDS = re.compile(r"\{[^{}]*\}|(\w+)")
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
    if may_be_key and isinstance(value, str):
        labels = _labels(len(Record.__subclasses__()))
        for key in (value, value.rpartition(".")[2]):
            if key in labels and re.fullmatch(r"[a-z][\w.-]*", value):
                return translate(labels[key], language)
    return value


@lru_cache(maxsize=4096)
def _reworded(english: str, template: str, language: str, declared: int) -> str:
    labels = _labels(declared)
    # A plain word that a translation leaves in English is a key too.
    untranslated = set(_WORDS.findall(english)) if template != english else set()

    def label(match: re.Match[str]) -> str:
        found = match[0]
        key = found.strip("[]").removeprefix("ship.")
        if key.startswith("{"):
            return key
        spelt_as_key = key != found or "_" in key or key in _ABBREVIATIONS
        if key not in labels or not (spelt_as_key or (key in untranslated and len(key) > 2)):
            return found
        return translate(Text('"{name}"', name=labels[key]), language)

    return _PARTS.sub(label, _OPTIONS.sub("", template))


@lru_cache(maxsize=1)
def _labels(declared: int) -> Mapping[str, str]:
    """Each key's most usual label. Made anew whenever more records have been `declared`."""
    found: dict[str, Counter[str]] = defaultdict(Counter)
    for record_type in _record_types(Record):
        for item in entries(record_type):
            found[item.key][item.label] += 1
    labels = {key: min(used, key=lambda x: (-used[x], len(x), x)) for key, used in found.items()}
    return {section.key: section.title for section in SECTIONS.values()} | labels


def _record_types(base: type) -> Iterator[type]:
    below: list[type] = base.__subclasses__()
    for each in below:
        if "__dataclass_fields__" in vars(each):  # another thread may be amid declaring it
            yield each
        yield from _record_types(each)
