"""How many things of one kind a project may have. Far more would run for hours."""

from collections.abc import Mapping
from typing import NamedTuple

from stability_wb.common.errors import InputError
from stability_wb.common.text import Text


class Limit(NamedTuple):
    """The greatest number of `things`, and what to do if there are more."""

    most: int
    things: str
    remedy: str = Text("Remove some.")


# By the name of the table in the project file, which is also the type of the object in FreeCAD.
LIMITS = {
    "condition": Limit(500, Text("conditions")),
    "tank": Limit(1000, Text("tanks")),
    "hold": Limit(200, Text("holds")),
    "opening": Limit(2000, Text("openings")),
    "bulkhead": Limit(500, Text("bulkheads")),
    "deck": Limit(200, Text("decks")),
    "compartment": Limit(2000, Text("compartments")),
    "damage": Limit(5000, Text("damage cases")),
    "cross_flooding": Limit(200, Text("cross-flooding ducts")),
    # These three are no tables.
    "room": Limit(
        2000, Text("rooms between bulkheads and decks"), Text("Remove some bulkheads or decks.")
    ),
    "cell": Limit(
        1_000_000,
        Text("cells between the planes and the edges of bulkheads and decks"),
        Text("Let more of them end at the same x, y or z."),
    ),
    "key_part": Limit(16, Text("parts in a dotted key"), Text("Shorten the key.")),
}


def check_counts(counts: Mapping[str, int]) -> None:
    """Refuse a count that is over its limit. A kind that has no limit passes."""
    for kind, count in counts.items():
        if (limit := LIMITS.get(kind)) and count > limit.most:
            raise InputError(
                Text(
                    "Too many {things}: {count}. The limit is {most}. {remedy}",
                    count=count,
                    **limit._asdict(),
                )
            )
