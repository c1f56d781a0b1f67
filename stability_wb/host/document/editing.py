"""Making, changing and removing objects. Input is checked before anything is touched."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from typing import Any

import FreeCAD

from stability_wb.common.errors import InputError
from stability_wb.common.services import service
from stability_wb.common.text import Text
from stability_wb.host.document import folders, lifecycle, observer, tree
from stability_wb.host.document.linked_fields import (
    Fills,
    Parts,
    Sections,
    is_object,
    items_of,
)
from stability_wb.host.document.reading import Reader, present_values, values
from stability_wb.host.document.schema import PLANES, POINTS, ObjectType, object_type, object_types
from stability_wb.host.document.script_values import plain
from stability_wb.host.following import figures, frames, points, positions
from stability_wb.host.following.positions import Shift
from stability_wb.host.objects import StabilityObject
from stability_wb.project.place import Place
from stability_wb.ship.inputs.limits import LIMITS, check_counts
from stability_wb.ship.inputs.ship import check_unique

_open: set[str] = set()  # documents within `transaction`


@contextmanager
def transaction(document: Any, name: str) -> Iterator[None]:
    """One undo step and one recompute for all that is done within. An error takes it all back.

    Within a transaction that is open already, such as a task panel's, it only recomputes.
    """
    key = document.Name
    if unbuilt := [obj for obj in document.Objects if obj.MustExecute and not tree.is_ours(obj)]:
        document.recompute(unbuilt)  # a shape must be there to be checked
    if key in _open:
        yield
        return
    own = not (document.HasPendingTransaction or FreeCAD.getActiveTransaction())
    undo_mode = document.UndoMode
    if own:
        document.UndoMode = 1  # it is off without the GUI, and a failure needs it
        document.openTransaction(str(name))
    _open.add(key)
    try:
        yield
        if FreeCAD.GuiUp:
            service("view_providers").arrange(document)
        document.recompute()
    except BaseException:
        if own:
            document.abortTransaction()
        raise
    else:
        if own:
            document.commitTransaction()
    finally:
        _open.discard(key)
        if own:
            FreeCAD.closeActiveTransaction()  # the document closes none in which nothing changed
        if not undo_mode and own:
            document.UndoMode = 0


def make(document: Any, kind: ObjectType, given: Mapping[str, Any], ship: Any) -> Any:
    """A new object for `ship` with these values, which is in no list yet."""
    given = plain(given)
    _check(kind, given, ship)
    obj = create(document, kind, ship)
    _write(obj, given, ship or obj, figures.shift_of(ship), new=True)
    if kind.key == "ship":
        lifecycle.note_model(obj)
    return obj


def add(parent: Any, name: str, given: Mapping[str, Any]) -> Any:
    """Make an object of the type `name` under `parent`. Where there can be only one, it is set."""
    kind, field = place_for(parent, name)
    ship = _ship(parent)
    if field is None:
        return make(parent.Document, kind, given, ship)
    listed = field.get(parent)
    if field.single or (kind.section and not kind.section.many):
        for present in (obj for obj in listed if tree.type_of(obj) == kind.key):
            edit(present, dict.fromkeys(kind.fields) | dict(given))
            return present
    obj = make(parent.Document, kind, given, ship)
    field.set(parent, [*listed, obj])
    _note_model(obj, ship)
    return obj


def edit(obj: Any, changes: Mapping[str, Any]) -> None:
    """Set some values. None takes a value back to its default."""
    changes, ship = plain(changes), _ship(obj)
    if obj == ship:
        changes = figures.without_echoes(ship, changes)
    elif obj.StabilityType in POINTS and "on" in changes:
        changes = {"at": present_values(obj)["at"]} | changes
    elif obj.StabilityType in PLANES:
        changes = _placed(obj, changes)
    check(obj, changes)
    _write(obj, changes, ship, figures.shift_of(ship))
    _note_model(obj, ship)


def check(obj: Any, changes: Mapping[str, Any]) -> None:
    """Raise what `edit` would."""
    ship = _ship(obj)
    _check(object_type(obj), {**values(obj, figures.shift_of(ship)), **plain(changes)}, ship, obj)


def remove(obj: Any) -> None:
    """Delete an object, and all under it that nothing else holds. The model stays."""
    below = tree.children(obj)
    followers = [each for each in below if hasattr(each, "Ship")]
    for follower in reversed(followers):
        remove(follower)
    parts = below[: len(below) - len(followers)]
    folders.remove(obj)
    obj.Document.removeObject(obj.Name)
    _remove_unused(parts)


def move(obj: Any, parent: Any) -> None:
    """Put an object under another parent, or under its first."""
    kind, field = place_for(parent, obj.StabilityType)
    _check(kind, values(obj), _ship(parent), obj)
    if (ship := tree.ship_of(obj)) not in (None, parent_ship := _ship(parent)):
        positions.hand_over(obj, figures.shift_of(ship), figures.shift_of(parent_ship))
    if field is None:
        obj.Ship = parent
        return
    for owner in tree.owners(obj):
        for name in owner.PartLists:
            if obj in getattr(owner, name):
                setattr(owner, name, [part for part in getattr(owner, name) if part != obj])
    field.set(parent, [*field.get(parent), obj])


def duplicate(obj: Any, name: str | None = None) -> Any:
    """A copy under the same parent, with parts of its own. Links to the model are shared."""
    if obj.StabilityType in ("ship", "iteration"):
        raise InputError(Text('"{name}" cannot be duplicated here. Copy it.', name=obj.Label))
    copy = _copy(obj, _ship(obj), name)
    owner = tree.owners(obj)[0]
    for listed in owner.PartLists:
        if obj in getattr(owner, listed):
            setattr(owner, listed, [*getattr(owner, listed), copy])
    return copy


def share(weight: Any) -> Any:
    """Put one shared weight in place of a condition's weight, and of its copies in the others."""
    owners = map(tree.type_of, tree.owners(weight))
    if tree.type_of(weight) != "weight" or "condition" not in owners:
        raise InputError(
            Text('"{name}" is not a weight of a loading condition.', name=weight.Label)
        )
    ship, bound, stamps = _ship(weight), weight.ExpressionEngine, positions.stamps(weight)
    given = values(weight)
    copies = {}
    for condition in tree.followers(ship, "condition"):
        alike = [w for w in condition.Weights if _stated(w) == _stated(weight)]
        if alike:  # of two in one condition, one stays: both are on board
            copies[condition] = weight if weight in alike else alike[0]
    _check(object_types()["shared_weight"], given, ship)
    for copy in copies.values():
        _check_unused(copy)
    for copy in set(copies.values()):
        remove(copy)
    shared = add(ship, "shared_weight", given)
    positions.restore(shared, stamps)
    for path, expression in bound:
        shared.setExpression(path, expression)
    for condition in copies:
        edit(condition, {"shared_weights": {**values(condition)["shared_weights"], shared: 100}})
    return shared


def _stated(weight: Any) -> tuple[Any, ...]:
    return values(weight, positions.NO_SHIFT), weight.ExpressionEngine


def _check_unused(weight: Any) -> None:
    for user in weight.InList:
        if user not in tree.owners(weight) and not user.hasExtension("App::GroupExtension"):
            raise InputError(
                Text(
                    '"{user}" uses the weight "{name}". Remove that link or expression first.',
                    user=user.Label,
                    name=weight.Label,
                )
            )


def place_for(parent: Any, name: str) -> tuple[ObjectType, Parts | None]:
    """The type that `name` means under `parent`, and the list it goes in; None if it links up."""
    places = places_under(parent)
    aliases = {key.rpartition(".")[2]: key for key in places if not key.startswith(tree.ANALYSIS)}
    name = aliases.get(name, name) if name not in places else name
    Place().check_keys([name], places)
    return object_types()[name], places[name]


def places_under(parent: Any) -> dict[str, Parts | None]:
    """The object types that can be added under `parent`, each with the list that takes it."""
    places: dict[str, Parts | None] = {}
    for field in object_type(parent).fields.values():
        if isinstance(field, Sections):
            for key, kind in object_types().items():
                if kind.section and kind.section.scope == field.part_type:
                    places[key] = field
        elif isinstance(field, Parts):
            places.setdefault(field.part_type, field)
    if parent.StabilityType == "ship":
        places |= {key: None for key, kind in object_types().items() if kind.follows_ship}
    return places


def _ship(obj: Any) -> Any:
    ship = tree.ship_of(obj) if is_object(obj) else None
    if ship is None:
        name = obj.Label if is_object(obj) else repr(obj)
        raise InputError(Text('"{name}" is not a ship, or part of one.', name=name))
    return ship


def _placed(obj: Any, changes: Mapping[str, Any]) -> dict[str, Any]:
    """A typed place lets go of the plane. Letting go of it leaves the plating where it is."""
    keys = PLANES[obj.StabilityType]
    if changes.get("plane") is not None:
        return {**changes, **dict.fromkeys(keys)}  # which also forgets a frame
    if any(changes.get(key) is not None for key in keys):
        return {"plane": None, **changes}
    now = present_values(obj) if "plane" in changes else {}
    return {**{key: now[key] for key in keys if now}, **changes}


def _kin(kind: ObjectType, ship: Any) -> list[Any]:
    """The objects among which a name must be unique."""
    if kind.key in ("tank", "hold"):
        return [*ship.Tanks, *ship.Holds]
    if kind.key in ("compartment", "damage"):
        alike = [each for each in ship.Sections if tree.type_of(each) == kind.key]
        return alike if kind.key == "damage" else [*alike, *ship.Tanks, *ship.Holds]
    if kind.key == "shared_weight":
        return ship.SharedWeights
    return tree.followers(ship, kind.key) if kind.key in ("condition", "iteration") else []


def _check(kind: ObjectType, given: Mapping[str, Any], ship: Any, itself: Any = None) -> None:
    if kind.key == "ship":
        # Its parts are checked when they are edited, so that one bad part blocks no other change.
        lists = {key: field for key, field in kind.fields.items() if isinstance(field, Parts)}
        kept = [key for key in lists if itself and given[key] == lists[key].get(itself)]
        given = {key: value for key, value in given.items() if key not in kept}
        check_counts({lists[key].part_type: len(items_of(given.get(key))) for key in lists})
    elif kind.key in LIMITS and (itself is None or tree.ship_of(itself) != ship):
        check_counts({kind.key: tree.counts(ship)[kind.key] + 1})
    Reader(ship, meshed=False).build(kind, given)
    if kin := _kin(kind, ship):
        others = [obj.Title for obj in kin if obj != itself and obj.Title == given.get("name")]
        things = {"tank": Text("tanks"), "condition": Text("conditions")}
        things["hold"] = Text("tanks and holds")
        things |= {"compartment": Text("spaces"), "damage": Text("damage cases")}
        things["shared_weight"] = Text("shared weights")
        check_unique([*others, given["name"]], things.get(kind.key, Text("iterations")))


def _write(
    obj: Any, given: Mapping[str, Any], ship: Any, shift: Shift, *, new: bool = False
) -> None:
    """The positions in `given` count from `shift`."""
    fields, linked = object_type(obj).fields, positions.tables(obj)
    for key in {"follow", "frames"} & set(given):  # first, since they bear on the others
        fields[key].set(obj, given[key])
        positions.typed_at(obj, fields[key], shift, linked)
    table = cache(lambda: frames.table_of(ship, shift))
    if obj.StabilityType in POINTS and {"at", "on"} & set(given):
        points.let_go(obj)
    for key, field in fields.items():
        if key not in given:
            continue
        value, before = given[key], []
        if isinstance(field, Parts):
            before = field.get(obj)
            value = [_part(item, field, ship, shift) for item in items_of(value)]
        elif isinstance(field, Fills):
            value = field.keyed(value or {}, ship)
        frames.write(obj, field, frames.in_metres(field, value, table))
        positions.typed_at(obj, field, shift, linked)
        _remove_unused(before)
    if new:
        positions.restore(obj, {}, shift)


def _note_model(obj: Any, ship: Any) -> None:
    """At once, since the model may change before the next recompute."""
    if obj.StabilityType in ("ship", *POINTS):
        lifecycle.note_model(ship)
    if points.awaits_note(obj):
        Reader(ship).measured(obj)  # raises the reason


def _part(item: Any, field: Parts, ship: Any, shift: Shift) -> Any:
    if is_object(item):
        return item
    obj = create(ship.Document, object_types()[field.part_type])
    _write(obj, item, ship, shift, new=True)
    return obj


def _remove_unused(parts: list[Any]) -> None:
    for part in parts:
        if tree.is_ours(part) and not tree.owners(part):
            remove(part)


def _copy(obj: Any, ship: Any, name: str | None = None) -> Any:
    kind, given = object_type(obj), present_values(obj)
    if name is None and (taken := {each.Title for each in _kin(kind, ship)}):
        numbered = (f"{obj.Title} {number}" for number in range(2, len(taken) + 3))
        name = next(each for each in numbered if each not in taken)
    given |= {} if name is None else {"name": name}
    _check(kind, given, ship)
    for key, field in kind.fields.items():
        if isinstance(field, Parts):
            given[key] = [_copy(part, ship) for part in given[key]]
    copy = make(obj.Document, kind, given, ship)
    positions.restore(copy, positions.table_stamps(obj))
    return copy


def create(document: Any, kind: ObjectType, ship: Any = None) -> Any:
    """An object with default values, which are not checked."""
    observer.install()
    return lifecycle.create(document, kind, StabilityObject(), ship)
