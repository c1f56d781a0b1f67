"""Where in a document an input is entered, given its key in the project file."""

from dataclasses import dataclass
from typing import Any

from stability_wb.host.document import editing, tree


@dataclass(frozen=True)
class Place:
    """The `field` of `obj`, or of the object of `part_type` that stands, or is to, under it."""

    obj: Any
    field: str = ""
    part_type: str = ""


def place_of(key: str, ship: Any, condition: str) -> Place:
    """For "ship.breadth", "condition.grain", "iso-12217-1.category", "opening" and the like."""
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
