"""Kept inputs as labelled values, so that those of two designs can be compared."""

import json
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from stability_wb.common import inputs
from stability_wb.common.exhibits import Cell, Fact, Facts
from stability_wb.common.text import Text
from stability_wb.criteria import rule_sets
from stability_wb.host.design import drivers
from stability_wb.host.design.iterations import Kept, inputs_of, moved_parameters
from stability_wb.host.document.fields import Field, Nested
from stability_wb.host.document.linked_fields import Fills, Parts, Toggles
from stability_wb.host.document.schema import object_types
from stability_wb.ship import Cargo, Fill
from stability_wb.ship.inputs.items import MEASURES

_FOLLOWING = ("length", "breadth", "depth", "origin")
_OF_A_LOAD = {each.key: each for record in (Cargo, Fill) for each in inputs.entries(record)}
_DIGITS = 6  # of a digest, enough to tell two shapes apart


def listed(kept: Kept) -> list[Facts]:
    """The driving parameters, and then each object under a caption that says where it stands."""
    entries = {entry["identity"]: entry for entry in kept["objects"]}
    numbers = [Fact(each["title"], each["value"], each["unit"]) for each in kept["parameters"]]
    found = [Facts(Text("Driving parameters"), numbers)]
    captions: dict[str, str] = {}
    for identity, entry in entries.items():  # an owner comes before its parts
        kind, given = object_types()[entry["type"]], entry["values"]
        own = captions.get(identity) or (kind.title if kind.key == "ship" else _caption(entry))
        facts: list[Fact] = []
        for key, field in kind.fields.items():
            if isinstance(field, Parts):
                for part in (entries[each["own"]] for each in given.get(key) or ()):
                    inner = _caption(part)
                    within = Text("{place}: {problem}", place=own, problem=inner)
                    captions[part["identity"]] = inner if kind.key == "ship" else within
            elif key in given and (key != "name" or kind.key == "ship") and not _shown(entry, key):
                blank = (
                    Text("Follows the hull") if given.get("follow") and key in _FOLLOWING else None
                )
                facts += _facts(field, field.entry.label, given[key], entries, blank)
        facts += [
            Fact(Text("Formula of {name}", name=p.strip(".")), f) for p, f in entry["formulas"]
        ]
        found.append(Facts(own, facts))
    return found


@dataclass(frozen=True)
class Change:
    """An input of `place`, with its value now and the one that was kept."""

    place: str
    label: str
    now: Cell
    kept: Cell
    unit: str = ""


@dataclass(frozen=True)
class Effects:
    """What restoring a design would do. Objects are given by their captions."""

    deleted: list[str]
    added: list[str]
    changed: list[Change]


def effects_of_restoring(ship: Any, kept: Kept) -> Effects:
    """Objects are matched as `restore` matches them, so a renamed one counts as changed."""
    now, then = _by_identity(inputs_of(ship)), _by_identity(kept)
    changed = [
        Change(Text("Driving parameters"), drivers.title(each), each.get(), value, each.unit)
        for each, value in moved_parameters(ship.Document, kept)
    ]
    for present, old in ((now[key], then[key]) for key in now if key in then):
        if present.caption != old.caption:
            changed.append(Change(present.caption, Text("Name"), present.caption, old.caption))
        first, second = _values(present), _values(old)
        changed += [
            Change(present.caption, key[0], first.get(key), second.get(key), key[1])
            for key in first | second
            if first.get(key) != second.get(key)
        ]
    deleted = [each.caption for key, each in now.items() if key not in then]
    return Effects(deleted, [each.caption for key, each in then.items() if key not in now], changed)


def _by_identity(kept: Kept) -> dict[str, Facts]:
    """Without the digests of shapes and files, which are not restored."""
    bare = json.loads(json.dumps(kept), object_hook=lambda each: each | {"digest": ""})
    identities = (entry["identity"] for entry in bare["objects"])
    return dict(zip(identities, listed(bare)[1:], strict=True))


def _values(listing: Facts) -> dict[tuple[str, str, int], Cell]:
    """By label and unit, and by a count where those repeat."""
    seen: Counter[tuple[str, str]] = Counter()
    values = {}
    for fact in listing.facts:
        seen[fact.label, fact.unit] += 1
        values[fact.label, fact.unit, seen[fact.label, fact.unit]] = fact.value
    return values


def _caption(entry: Mapping[str, Any]) -> str:
    title, name = object_types()[entry["type"]].title, entry["values"].get("name")
    return Text('{kind} "{name}"', kind=title, name=name) if name else title


def _shown(entry: Mapping[str, Any], key: str) -> bool:
    """Whether the property only shows where a picked point has come to lie."""
    return key == "at" and bool(entry["values"].get("on"))


def _facts(
    field: Field, label: str, value: Any, entries: Mapping[str, Any], blank: Cell = None
) -> Iterator[Fact]:
    def under(name: str) -> str:
        return Text("{place}: {problem}", place=label, problem=name)

    if isinstance(field, Toggles):
        yield from (Fact(each.title, each.id in value) for each in rule_sets())
    elif isinstance(field, Nested):
        given = dict(value["map"]) if value else {}
        for key, inner in field.fields.items():
            yield from _facts(inner, under(inner.entry.label), given.get(key), entries)
    elif isinstance(field, Fills):
        for holder, fill in value["map"]:
            name = under(entries[holder["own"]]["values"]["name"])
            amounts = fill["map"] if isinstance(fill, dict) else [("percent", fill)]
            for key, amount in amounts:
                declared = _OF_A_LOAD[key]
                apart = Text("{place}: {problem}", place=name, problem=declared.label)
                yield Fact(name if key in MEASURES else apart, _cell(amount), declared.unit)
    elif field.entry.kind == tuple[float, float, float] and value:
        for axis, each in zip("xyz", value, strict=True):
            yield Fact(under(axis), blank if each is None else each, field.entry.unit)
    else:
        yield Fact(label, blank if value in (None, []) else _cell(value), field.entry.unit)


def _cell(value: Any) -> Any:
    if isinstance(value, list):
        cells = list(map(_cell, value))
        return cells[0] if len(cells) == 1 else Text("({items})", items=cells)
    if not isinstance(value, dict):
        return value
    if "map" in value:
        return _cell([part for pair in value["map"] for part in pair if pair[1] is not None])
    name = value.get("file") or ".".join([value["model"][2], *value["subs"]])
    return f"{name} #{value['digest'][:_DIGITS]}" if value["digest"] else name
