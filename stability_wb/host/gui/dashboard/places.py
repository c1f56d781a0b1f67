"""Where in a document an input is entered, given its key in the project file."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from stability_wb.criteria.check import Question
from stability_wb.host.document import editing, tree
from stability_wb.host.document.linked_fields import Parts, Sections
from stability_wb.host.document.schema import object_type


@dataclass(frozen=True)
class Place:
    """The `field` of `obj`, or of the object of `part_type` that stands, or is to, under it."""

    obj: Any
    field: str = ""
    part_type: str = ""


def place_of(key: str, ship: Any, condition: str) -> Place:
    """For "ship.breadth", "condition.grain", "iso-12217-1.category", "opening" and the like."""
    if (named := _by_name(ship, key.removeprefix("ship."))).obj != ship:
        return named
    head, _, rest = key.partition(".")
    if head == "condition" and rest:
        conditions = tree.followers(ship, "condition")
        owner = next((each for each in conditions if each.Title == condition), None)
        owner = owner or next(iter(conditions), None)
        if owner is None:
            return Place(ship, part_type=head)
        field, _, inner = rest.partition(".")
        if (section := f"{head}.{field}") in editing.places_under(owner):
            return Place(owner, inner, section)
        return Place(owner, rest)
    if head in editing.places_under(ship):
        return Place(ship, rest, head)
    return Place(ship, rest if head == "ship" else key)


def place_of_answer(question: Question, ship: Any, condition: str) -> Place:
    """Where its key names only a kind of object, the one that its message names is meant."""
    names = set(_names_in(question.message))
    conditions = tree.followers(ship, "condition")
    meant = [each for each in conditions if each.Title in names]
    meant += [each for each in conditions if any(x.Title in names for x in each.Weights)]
    place = place_of(question.key, ship, meant[0].Title if meant else condition)
    if place.part_type == "weight":  # any load, of the ship or of a condition
        loads = (part for owner in (ship, *conditions) for part in tree.parts(owner))
        load = next((each for each in loads if getattr(each, "Title", None) in names), None)
        return Place(load, "cog") if load else Place(ship, "lightship")
    if place.part_type not in ("", "condition"):
        alike = [x for x in tree.children(place.obj) if tree.type_of(x) == place.part_type]
        named = [each for each in alike if getattr(each, "Title", None) in names]
        if found := named or (alike if place.field else []):
            return Place(found[0], place.field)
    return place


def _by_name(obj: Any, path: str) -> Place:
    """The innermost object that a path such as "condition.Arrival.weights.Ice.mass" names."""
    lists = {"condition": tree.followers(obj, "condition")} if tree.type_of(obj) == "ship" else {}
    for key, field in object_type(obj).fields.items():
        for part in field.get(obj) if isinstance(field, Parts) else ():
            listed = tree.type_of(part).rpartition(".")[2] if isinstance(field, Sections) else key
            lists.setdefault(listed, []).append(part)
    for key, parts in lists.items():
        for number, part in enumerate(parts, 1):
            if path.startswith(start := f"{key}.{getattr(part, 'Title', '') or number}."):
                return _by_name(part, path.removeprefix(start))
    return Place(obj, path)


def _names_in(value: Any) -> Iterator[str]:
    if hasattr(value, "arguments"):
        value = list(value.arguments.values())
    if isinstance(value, str):
        yield value
    elif isinstance(value, list | tuple):
        yield from (name for each in value for name in _names_in(each))
