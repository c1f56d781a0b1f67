"""The folders under a ship in the tree.

A folder only names its ship and its subject. It links to nothing and nothing links to it, so it
bears on no result, and any document can be given its folders anew. Only the GUI makes them.
"""

from typing import Any

from stability_wb.common.text import Text
from stability_wb.host.document import tree

_HIDDEN_AND_READ_ONLY = 5

# By subject, in the order of the tree. A subject is also the name of its icon.
TITLES = {
    "lightship": Text("Lightship weights"),
    "shared_weight": Text("Shared weights"),
    "tank": Text("Tanks"),
    "hold": Text("Holds"),
    "bulkhead": Text("Bulkheads and decks"),
    "compartment": Text("Compartments"),
    "damage": Text("Damage cases"),
    "opening": Text("Openings"),
    "crew_position": Text("Crew positions"),
    "inputs": Text("Further inputs"),
    "condition": Text("Loading conditions"),
    "viewer": Text("Analyses"),
    "iteration": Text("Design iterations"),
}
_BESIDE = {"deck": "bulkhead", "cross_flooding": "compartment"}


def is_folder(obj: Any) -> bool:
    """Whether `obj` is one of these folders, and not a link to one."""
    return obj.TypeId == "App::FeaturePython" and hasattr(obj, "StabilityFolder")


def every(document: Any) -> list[Any]:
    """The folders of all ships."""
    return list(filter(is_folder, document.Objects))


def subject_of(obj: Any) -> str:
    """The subject of the folder for an object that stands under a ship."""
    kind = tree.type_of(obj)
    if kind in ("weight", "inclining"):
        return "lightship"
    if kind.startswith(tree.ANALYSIS):
        return "viewer"
    kind = _BESIDE.get(kind, kind)
    return kind if kind in TITLES else "inputs"


def ship_of(folder: Any) -> Any:
    """The ship of a folder, or None once that has gone."""
    ship = folder.Document.getObject(folder.FolderOf)
    return ship if ship is not None and tree.type_of(ship) == "ship" else None


def of_ship(ship: Any) -> dict[str, Any]:
    """The folders of a ship, by subject. Of two for one subject, the older counts."""
    own = [obj for obj in every(ship.Document) if obj.FolderOf == ship.Name]
    found = {obj.StabilityFolder: obj for obj in sorted(own, key=lambda obj: -obj.ID)}
    return {subject: found[subject] for subject in TITLES if subject in found}


def contents(folder: Any) -> list[Any]:
    """What stands in a folder."""
    ship, subject = ship_of(folder), folder.StabilityFolder
    if ship is None or of_ship(ship).get(subject) != folder:
        return []
    return [child for child in tree.children(ship) if subject_of(child) == subject]


def below(ship: Any) -> list[Any]:
    """What stands directly under a ship: her folders, and whatever has none yet."""
    own = of_ship(ship)
    return [*own.values(), *(each for each in tree.children(ship) if subject_of(each) not in own)]


def lacking(ship: Any) -> list[str]:
    """The subjects for which a ship has objects and no folder."""
    needed = set(map(subject_of, tree.children(ship))) - set(of_ship(ship))
    return [subject for subject in TITLES if subject in needed]


def make(ship: Any, subject: str, label: str) -> Any:
    """A new folder. Where `label` is taken, the ship's name follows it."""
    document = ship.Document
    folder = document.addObject("App::FeaturePython", "Folder")
    for name, value in (("FolderOf", ship.Name), ("StabilityFolder", subject)):
        folder.addProperty("App::PropertyString", name, "Base", "", _HIDDEN_AND_READ_ONLY)
        setattr(folder, name, value)
    tree.set_label(folder, label, ship.Label)
    folder.purgeTouched()
    return folder


def remove(ship: Any) -> None:
    """Delete the folders of a ship that is being deleted. Any other object has none."""
    for folder in every(ship.Document):
        if folder.FolderOf == ship.Name:
            ship.Document.removeObject(folder.Name)
