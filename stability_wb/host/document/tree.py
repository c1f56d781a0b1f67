"""How the workbench's objects hang together.

A ship links to its lightship, tanks, openings and sections, and a condition to its weights.
Conditions, analyses and iterations link up to their ship, so that FreeCAD recomputes them after it.
"""

from collections import Counter
from itertools import chain, count
from pathlib import Path
from typing import Any

ANALYSIS = "analysis."  # the start of the object type of every analysis
STUDY = ANALYSIS + "study"


def folder_of(document: Any) -> Path:
    """The folder that relative paths start from."""
    return Path(document.FileName).parent


def is_ours(obj: Any) -> bool:
    """Whether `obj` is an object of this workbench, and not a link to one."""
    return obj.TypeId == "App::FeaturePython" and hasattr(obj, "StabilityType")


def type_of(obj: Any) -> str:
    """The object type, such as "ship", "tank" or "analysis.gz"; "" for any other object."""
    return obj.StabilityType if is_ours(obj) else ""


def set_label(obj: Any, label: str, *remarks: str) -> None:
    """Label an object. A label that is taken gets a remark or a number, as in "Fuel (2)".

    FreeCAD would make "Fuel001" of it, and "ISO 12218" of a second "ISO 12217".
    """
    labels = chain([label], (f"{label} ({each})" for each in chain(remarks, count(2))))
    obj.Label = next(x for x in labels if set(obj.Document.getObjectsByLabel(x)) <= {obj})


def ships(document: Any) -> list[Any]:
    """The ships of a document, oldest first."""
    return _ordered(obj for obj in document.Objects if type_of(obj) == "ship")


def owners(obj: Any) -> list[Any]:
    """The objects under which `obj` stands: its ship, or all that list it as a part of them."""
    if hasattr(obj, "Ship"):
        return [obj.Ship] if obj.Ship is not None and type_of(obj.Ship) == "ship" else []
    return _ordered(user for user in set(obj.InList) if is_ours(user) and obj in parts(user))


def ship_of(obj: Any) -> Any:
    """The ship that `obj` belongs to, or None."""
    if not is_ours(obj):
        return None
    if obj.StabilityType == "ship":
        return obj
    return next((ship for ship in map(ship_of, owners(obj)) if ship is not None), None)


def parts(obj: Any) -> list[Any]:
    """The objects that `obj` lists as its own."""
    return [part for name in obj.PartLists for part in getattr(obj, name)]


def followers(ship: Any, object_type: str = "") -> list[Any]:
    """The conditions, analyses and iterations of `ship` whose type starts with `object_type`."""
    return _ordered(
        user
        for user in set(ship.InList)
        if is_ours(user)
        and user.StabilityType.startswith(object_type)
        and getattr(user, "Ship", None) == ship
    )


def sources(ship: Any) -> list[Any]:
    """The ship, her conditions, all that they rest on, and the containers that any of it is in."""
    found: set[Any] = set()
    waiting = [ship, *followers(ship, "condition")]
    while waiting:
        if (obj := waiting.pop()) is not None and obj not in found:
            found.add(obj)
            waiting += [*obj.OutList, obj.getParentGeoFeatureGroup()]
    return sorted(found, key=lambda obj: (obj.Document.Name, obj.ID))


def children(obj: Any) -> list[Any]:
    """What stands under `obj` in the tree."""
    if obj.StabilityType != "ship":
        return parts(obj)
    groups = (followers(obj, kind) for kind in ("condition", ANALYSIS, "iteration"))
    return parts(obj) + [follower for group in groups for follower in group]


def counts(ship: Any) -> Counter[str]:
    """How many objects of each type stand under a ship."""
    return Counter(map(type_of, children(ship)))


def _ordered(objects: Any) -> list[Any]:
    return sorted(objects, key=lambda obj: (getattr(obj, "Order", 0), obj.ID))
