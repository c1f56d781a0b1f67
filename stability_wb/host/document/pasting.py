"""A pasted condition joins the ship that it was copied from.

FreeCAD copies all that an object depends on, which for a condition is her ship and the model.
Where the original ship is in the document, those copies are dropped again.
Where the user copies the selection alone, its parts are copied after it.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any
from uuid import uuid4

from stability_wb.host.document import tree
from stability_wb.host.document.fields import HIDDEN, OUTPUT, READ_ONLY, add_property
from stability_wb.host.document.linked_fields import MODEL_LINK

_pasted: dict[str, list[str]] = {}  # object names, by document
_spare: set[tuple[str, int]] = set()  # the document's Uid and the ID of each copy that is to go


def identify(obj: Any) -> None:
    """Give `obj` the mark by which a copy of it is known, unless it has one."""
    if add_property(obj, "String", "Identity", "Base", flags=HIDDEN | READ_ONLY | OUTPUT):
        obj.Identity = uuid4().hex


def note(obj: Any) -> None:
    """Call it for each new object of any kind."""
    if obj.Document.Importing:
        _pasted.setdefault(obj.Document.Name, []).append(obj.Name)


def forget(document: Any) -> None:
    """For a document that is closing, or whose paste has been taken back."""
    _pasted.pop(document.Name, None)


def settle(document: Any) -> bool:
    """Deal with what has been pasted since the last call. Say if any of it was ours."""
    if document.Importing or document.Transacting or document.Name not in _pasted:
        return False
    pasted = [obj for obj in map(document.getObject, _pasted.pop(document.Name)) if obj is not None]
    pasted += _copy_parts(document, pasted)
    marked = [obj for obj in document.Objects if tree.is_ours(obj) and hasattr(obj, "Identity")]
    ours = bool(set(marked) & set(pasted))
    known = {obj.Identity: obj for obj in marked if obj not in pasted}
    copies = (obj for obj in marked if obj in pasted and obj.Identity in known)
    originals = {obj: known[obj.Identity] for obj in copies}
    for copy in originals:
        copy.Identity = uuid4().hex
    ships = [obj for obj in originals if tree.type_of(obj) == "ship" and _came_along(obj)]
    brought = _needs(ships)
    for condition in [each for ship in ships for each in tree.followers(ship)]:
        _join(condition, originals)
    spare = (brought & set(pasted)) - _needs(obj for obj in pasted if obj not in brought)
    # Users go before what they use, so that no link of a living object is broken.
    for name in [obj.Name for obj in sorted(spare, key=lambda obj: -len(obj.OutListRecursive))]:
        if (obj := document.getObject(name)) is not None:  # a body takes its origin with it
            _spare.add((document.Uid, obj.ID))
            document.removeObject(name)  # during a recompute, FreeCAD does this at its end
    return ours


def note_deleted(obj: Any) -> None:
    """Call it for each object that is being deleted. FreeCAD destroys a spare copy at once."""
    if (key := (obj.Document.Uid, obj.ID)) in _spare:
        _spare.remove(key)
        if obj.isDerivedFrom("Spreadsheet::Sheet"):
            obj.clearAll()  # cells that go as it is destroyed enter the step, and Undo then crashes


def _copy_parts(document: Any, pasted: Sequence[Any]) -> list[Any]:
    """Give what was pasted its own copies of the parts that were left behind, and return those."""
    owners = [obj for obj in pasted if tree.is_ours(obj)]
    left = list(dict.fromkeys(part for obj in owners for part in _parts_left(obj, pasted)))
    if not left:
        return []
    copies = dict(zip(left, document.copyObject(left, False), strict=True))
    forget(document)
    for obj in owners:
        _relink(obj, copies, {})
    return list(copies.values())


def _parts_left(obj: Any, pasted: Sequence[Any]) -> Iterator[Any]:
    for part in tree.parts(obj):
        if part not in pasted and tree.is_ours(part):
            yield part
            yield from _parts_left(part, pasted)


def _came_along(ship: Any) -> bool:
    """Whether a ship was copied only because conditions of hers were."""
    kinds = {tree.type_of(each) for each in tree.followers(ship)}
    return kinds == {"condition"} and not getattr(ship.Proxy, "ship_chosen", False)


def _needs(objects: Iterable[Any]) -> set[Any]:
    return {each for obj in objects for each in (obj, *obj.OutListRecursive)}


def _join(condition: Any, originals: Mapping[Any, Any]) -> None:
    ship = originals[condition.Ship]
    shared = {
        copy: original
        for copy, original in originals.items()
        if copy in _needs([condition.Ship]) and tree.ship_of(original) == ship
    }
    condition.Order = max((each.Order for each in tree.followers(ship)), default=0) + 1
    _relink(condition, shared, originals)
    for tank in (each for each in condition.OutList if tree.type_of(each) == "tank"):
        if tank not in ship.Tanks:  # it has been deleted since, and its liquid must still count
            ship.Tanks = [*ship.Tanks, tank]
    for hold in (each for each in condition.OutList if tree.type_of(each) == "hold"):
        if hold not in ship.Holds:  # likewise
            ship.Holds = [*ship.Holds, hold]
    for weight in (each for each in condition.OutList if tree.type_of(each) == "shared_weight"):
        if weight not in ship.SharedWeights:  # likewise
            ship.SharedWeights = [*ship.SharedWeights, weight]


def _relink(obj: Any, shared: Mapping[Any, Any], originals: Mapping[Any, Any]) -> None:
    """Point the links of `obj`, and of its own parts, at the ship's objects and at her model."""
    for name in obj.PropertiesList:
        kind, value = (
            obj.getTypeIdOfProperty(name).removeprefix("App::Property"),
            getattr(obj, name),
        )
        if kind == "LinkGlobal" and value in shared:
            setattr(obj, name, shared[value])
        elif kind == "LinkListGlobal" and set(value) & set(shared):
            setattr(obj, name, [shared.get(each, each) for each in value])
        elif kind == MODEL_LINK and value and obj in originals:
            picks = getattr(originals[obj], name)
            if _kinds(picks) == _kinds(value):
                setattr(obj, name, [(model, subs or [""]) for model, subs in picks])
    bound = dict(originals[obj].ExpressionEngine) if obj in originals else {}
    for path, expression in obj.ExpressionEngine:
        if _unnumbered(bound.get(path, "")) == _unnumbered(expression):
            obj.setExpression(path, bound[path])
    for part in tree.parts(obj):
        if part not in shared.values():
            _relink(part, shared, originals)


def _kinds(picks: Sequence[Any]) -> list[Any]:
    return [(model.TypeId, _unnumbered(model.Label + "."), subs) for model, subs in picks]


def _unnumbered(text: str) -> str:
    """Without the number that FreeCAD gives to the name or label of a copy, as in Sheet001.Mass."""
    return re.sub(r"(?<=[^\W\d])\d+(?=\.|>>)", "", text)
