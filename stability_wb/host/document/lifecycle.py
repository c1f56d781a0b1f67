"""What happens to a document object when it is made, changed, recomputed and restored."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

import FreeCAD

from stability_wb.common.errors import InputError, StabilityError
from stability_wb.common.services import service
from stability_wb.common.text import Text
from stability_wb.host import faults
from stability_wb.host.analyses.kind import Output
from stability_wb.host.document import pasting, tree
from stability_wb.host.document.fields import (
    HIDDEN,
    OUTPUT,
    READ_ONLY,
    RESULTS,
    add_property,
    assign,
    storage_for,
)
from stability_wb.host.document.linked_fields import MODEL_LINK, camel
from stability_wb.host.document.reading import values
from stability_wb.host.document.schema import FORMAT, PLANES, POINTS, ObjectType, object_type
from stability_wb.host.following import basis, figures, frames, planes, points, positions
from stability_wb.host.results import calculation, measures
from stability_wb.host.results.fingerprint import fingerprints, while_unchanged

_busy: set[str] = set()  # full names of the objects whose properties this module is setting
_before: dict[str, Any] = {}  # by full name, what a ship's Origin or Follow is being changed from


def create(document: Any, kind: ObjectType, proxy: object, ship: Any = None) -> Any:
    """A new object with default values. One that follows a ship is linked to `ship`."""
    obj = document.addObject("App::FeaturePython", camel(kind.key.removeprefix(tree.ANALYSIS)))
    fixed = HIDDEN | READ_ONLY
    add_property(obj, "Integer", "FormatVersion", "Base", flags=fixed)
    add_property(obj, "StringList", "PartLists", "Base", flags=fixed)
    add_property(obj, "Map", "DeletedLinks", "Base", flags=fixed)
    add_property(obj, "String", "StabilityType", "Base", flags=fixed)
    obj.FormatVersion, obj.StabilityType = FORMAT, kind.key
    _declare(obj, kind)
    tree.set_label(obj, str(kind.title))
    if kind.follows_ship:
        obj.Order = max((each.Order for each in tree.followers(ship)), default=0) + 1
        obj.Ship = ship
    obj.Proxy = proxy
    _attach_view(obj)
    return obj


def upgrade(obj: Any) -> None:
    """Give an object from a file the properties that were added since."""
    with suppress(InputError), _unnoticed(obj):
        kind = object_type(obj)
        older = kind.key == "ship" and not hasattr(obj, "Basis")
        _declare(obj, kind)
        assign(obj, "FormatVersion", FORMAT)
        if older:
            figures.mark_older(obj)


def restored(obj: Any) -> None:
    """Bring an object from a file up to date, and check its results."""
    upgrade(obj)
    if obj.StabilityType == "ship" and "start" not in basis.read(obj):
        with _attempt(obj):
            figures.note(obj)
    _attach_view(obj)
    calculation.show(obj)


def prepare(obj: Any) -> None:
    """Called when a recompute reaches `obj`. It reaches a ship before all that follow the ship.

    Without its GUI, FreeCAD 1.1 tells no observer that a recompute starts.
    """
    pasting.settle(obj.Document)
    if obj.StabilityType == "ship":
        while_unchanged.clear()  # a file may have changed
        conditions = tree.followers(obj, "condition")
        _name_copies(conditions)
        for analysis in tree.followers(obj, tree.ANALYSIS):
            if hasattr(analysis, "Conditions"):
                assign(analysis, "Conditions", conditions)


def is_due(obj: Any) -> bool:
    """Whether a recompute must execute `obj`, even if FreeCAD has seen no change in it."""
    stale = calculation.is_stale(obj, fingerprints(obj.Document))
    return not obj.isValid() or (stale and calculation.is_live(obj))


def execute(obj: Any) -> None:
    """Check the inputs, and calculate what is live and out of date."""
    if obj.Document.Recomputing:
        prepare(obj)
        if _awaits_condition(obj):
            return
        for part in tree.parts(obj):  # one that `prepare` has made gets no turn of its own
            if "Touched" in part.State and part.recompute():
                part.purgeTouched()
    try:
        with faults.as_errors():
            if obj.StabilityType == "ship":
                note_model(obj)
                show_measured(obj)  # in time for expressions
            calculation.calculate(obj)
    except StabilityError as error:
        calculation.show(obj, known=calculation.Status("failed", error.message))
        raise
    calculation.show(obj)
    if obj.StabilityType in measures.WEIGHTS:  # for expressions; a tank waits for the hull
        measures.show(obj, fingerprints(obj.Document))


def _awaits_condition(obj: Any) -> bool:
    """A condition that has just been linked may come after `obj`, which then gets a second turn."""
    waiting = any("Touched" in each.State for each in getattr(obj, "Conditions", ()))
    return waiting and "Recompute2" not in obj.State


def note_model(ship: Any) -> None:
    """Remember the model as it is, for whatever has just been typed or picked."""
    with _attempt(ship):
        figures.note(ship)
    for point in filter(points.awaits_note, tree.parts(ship)):
        with _attempt(point):
            points.note(point, figures.frame_of(ship))


def show_measured(ship: Any, *, now: bool = False) -> None:
    """Set the properties that follow the model, if the ship is live or is asked `now`."""
    if now or ship.Live:
        shift = figures.shift_of(ship)
        with _attempt(ship):
            positions.show_shift(ship, shift)
            figures.show(ship)
        # The copy of a study takes the figures of every design from one origin.
        for obj in () if ship.Document.Temporary else positions.members(ship):
            with _attempt(obj):
                positions.show(obj, shift, values, frames.write)
        for point in filter(points.is_fixed, tree.parts(ship)):
            with _attempt(point):
                points.show(point, figures.frame_of(ship))
        for plating in filter(planes.follows, filter(tree.is_ours, ship.Sections)):
            with _attempt(plating):
                planes.show(plating, figures.frame_of(ship))


def show_all(objects: Sequence[Any]) -> None:
    """Bring the state that each object shows into line with the document."""
    for ship in (obj for obj in objects if obj.StabilityType == "ship"):
        show_measured(ship)
        with _attempt(ship):
            figures.track(ship)
    for obj in filter(frames.notes_of, objects):
        with _attempt(obj):
            frames.show(obj)
    prints = fingerprints(objects[0].Document)
    for obj in objects:
        calculation.show(obj, prints)
        measures.show(obj, prints)


def before_change(obj: Any, name: str) -> None:
    """Note a linked solid that is being deleted: FreeCAD would drop it from the list unseen."""
    if obj.StabilityType == "ship" and obj.FullName not in _busy:
        if name == "Origin":
            _before[obj.FullName] = tuple(obj.Origin)
        elif name == "Follow":
            show_measured(obj, now=True)  # these figures may be about to be frozen
            _before[obj.FullName] = obj.Follow
    if obj.getTypeIdOfProperty(name) != f"App::Property{MODEL_LINK}":
        return
    links = obj.DeletedLinks
    gone = [f'"{model.Label}"' for model, _ in getattr(obj, name) if model.Removing]
    earlier = links.pop(name, None)
    if gone:
        links[name] = ", ".join(filter(None, [earlier, *gone]))
    assign(obj, "DeletedLinks", links)


def changed(obj: Any, name: str) -> None:
    """Keep the name and the label together, and make an optional value count once it is set."""
    if obj.FullName in _busy:
        return
    with suppress(InputError), _quietly(obj):
        if name == "Label" and hasattr(obj, "Title"):
            assign(obj, "Title", obj.Label)
        elif name == "Title" and obj.Title:
            _show_title(obj)
        for switch in object_type(obj).switches.get(name, ()):
            assign(obj, switch, True)
        frames.changed(obj, name)
        positions.changed(obj, name)
        _take_as_typed(obj, name)


def _show_title(obj: Any) -> None:
    """A tank that is named as its solid is labelled "Fuel (Tank)"."""
    namesakes = map(tree.type_of, obj.Document.getObjectsByLabel(obj.Title))
    remarks = [] if obj.StabilityType in namesakes else [str(object_type(obj).title)]
    tree.set_label(obj, obj.Title, *remarks)


def _take_as_typed(obj: Any, name: str) -> None:
    """What the user sets no longer follows the model in the way that it did."""
    if obj.StabilityType in POINTS and name == "At":
        points.let_go(obj)
    elif name in tuple(PLANES.get(obj.StabilityType, "").upper()):
        object_type(obj).fields["plane"].set(obj, None)
    elif obj.StabilityType != "ship":
        return
    elif name == "Origin":
        figures.moved_by_hand(obj, _before.pop(obj.FullName, obj.Origin))
    elif name == "Follow" and _before.pop(obj.FullName, None) != obj.Follow:
        figures.switch(obj)
    elif name in ("Hull", "Bow", "Up", "Scale"):
        figures.let_go(obj, name)


@contextmanager
def _attempt(obj: Any) -> Iterator[None]:
    """A model that cannot be measured is reported by the calculations that need it."""
    with suppress(StabilityError), faults.as_errors(), _unnoticed(obj):
        yield


@contextmanager
def _unnoticed(obj: Any) -> Iterator[None]:
    """Changes that are no edits, and ask for no recompute."""
    touched = "Touched" in obj.State
    try:
        with _quietly(obj):
            yield
    finally:
        if not touched and "Touched" in obj.State:
            obj.purgeTouched()


@contextmanager
def _quietly(obj: Any) -> Iterator[None]:
    added = {obj.FullName} - _busy
    _busy.update(added)
    try:
        yield
    finally:
        _busy.difference_update(added)


def _name_copies(conditions: Sequence[Any]) -> None:
    """A pasted condition takes the numbered label that FreeCAD gave it as its name."""
    taken = set()
    for condition in sorted(conditions, key=lambda each: each.ID):
        if condition.Title in taken:
            assign(condition, "Title", condition.Label)
        taken.add(condition.Title)


def _declare(obj: Any, kind: ObjectType) -> None:
    result = READ_ONLY | OUTPUT
    tip: str = Text("current, out-of-date, calculating or failed")
    add_property(obj, "String", "ResultState", RESULTS, tip, result)
    add_property(obj, "String", "Message", RESULTS, Text("Why it is not current"), result)
    pasting.identify(obj)
    frames.declare(obj)
    if kind.key in ("ship", *POINTS):
        basis.declare(obj)
    if kind.key == "ship":
        positions.declare(obj)
    if kind.follows_ship:
        add_property(obj, "LinkGlobal", "Ship", "Base", Text("Ship"))
        add_property(obj, "Integer", "Order", "Base", Text("Place in lists and reports"))
    if kind.follows_ship and kind.key != "condition":
        add_property(obj, "String", "Stored", RESULTS, flags=result | HIDDEN)
    if kind.key == "iteration":
        add_property(obj, "String", "KeptInputs", RESULTS, flags=result | HIDDEN)
    for field in kind.fields.values():
        field.declare(obj)
    if kind.key in measures.OUTPUTS:
        add_property(obj, "String", "Measured", RESULTS, flags=result | HIDDEN)
        _declare_outputs(obj, measures.OUTPUTS[kind.key])
    if kind.calculation is None:
        return
    add_property(obj, "String", "Outcome", RESULTS, flags=result | HIDDEN)
    if kind.key == tree.STUDY:  # it stands whether or not the present conditions have a result
        add_property(obj, "StringList", "States", RESULTS, flags=result | HIDDEN)
    elif kind.calculation.needs == "project":
        add_property(obj, "LinkListGlobal", "Conditions", "Base", flags=HIDDEN | READ_ONLY)
    _declare_outputs(obj, kind.calculation.outputs)


def _declare_outputs(obj: Any, outputs: Sequence[Output]) -> None:
    for output in outputs:
        storage = storage_for(output.kind, output.unit)
        tip = f"{output.label} [{output.unit}]" if output.unit else output.label
        added = add_property(obj, storage.kind, output.name, RESULTS, tip, READ_ONLY | OUTPUT)
        if added and output.kind is float:
            assign(obj, output.name, math.nan)


def _attach_view(obj: Any) -> None:
    if FreeCAD.GuiUp and obj.ViewObject is not None:
        service("view_providers").attach(obj)
