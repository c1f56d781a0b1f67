"""An x that was typed as a frame, and follows the ship's frame table.

Its property shows metres. The hidden `TypedFrames` lists, for each input, the metres of every x in
it with the frame that it was typed as, if any. An x that is set to other metres is a frame no more.
"""

import json
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cache
from typing import Any, cast

from stability_wb.common.caching import Cache
from stability_wb.common.errors import InputError, StabilityError
from stability_wb.common.inputs import AtFrame, each_x
from stability_wb.common.text import Text
from stability_wb.host.document import tree
from stability_wb.host.document.fields import HIDDEN, OUTPUT, READ_ONLY, Field, Nested, add_property
from stability_wb.host.document.schema import object_type, object_types
from stability_wb.host.following import positions, tables
from stability_wb.host.following.positions import Shift
from stability_wb.host.shapes import spreadsheets
from stability_wb.ship.inputs.frames import NO_FRAMES, FrameTable, frame_table

_NOTES = "TypedFrames"
_SAME = 1e-7  # m
_TYPED: Cache[FrameTable] = Cache(8)

Note = list[tuple[float, str]]


class _Files:
    """As much of a reader as the frame table needs."""

    sheet = staticmethod(spreadsheets.sheet_of)

    def __init__(self, ship: Any) -> None:
        self.folder = tree.folder_of(ship.Document)


def declare(obj: Any) -> None:
    """Add the property unless it is there."""
    add_property(obj, "String", _NOTES, "Base", flags=HIDDEN | READ_ONLY | OUTPUT)


def table_of(ship: Any, shift: Shift | None = None) -> FrameTable:
    """The frames of a ship, from `shift` or else from the origin shown; none if `ship` is None."""
    if ship is None or (value := _frames().get(ship)) is None:
        return NO_FRAMES
    shift = shift or positions.shown(ship)
    value = positions.moved(ship, {"frames": value}, shift)["frames"]
    return table_from(moved_table(ship, value, shift), _Files(ship))


def moved_table(ship: Any, value: Any, shift: Shift) -> Any:
    """The plain value of a ship's `frames`, with a linked table counted from `shift`."""
    field = cast(Nested, _frames()).fields["table"]
    if not value or not value.get("table") or value["table"] != field.get(ship):
        return value
    if not (steps := positions.lag(ship, field, shift)):
        return value
    return {"table": tables.frames(table_from(value, _Files(ship)), steps["x"])}


def table_from(value: Any, reader: Any) -> FrameTable:
    """From the plain value of a ship's `frames`."""
    if value is None:
        return NO_FRAMES

    def build() -> FrameTable:
        return frame_table(_frames().build(value, reader))

    # Every object with a frame asks at each recompute. A file or a sheet may have changed since.
    typed = isinstance(value, Mapping) and not value.get("table")
    return _TYPED.get(repr(value), build) if typed else build()


def in_metres(field: Field, value: Any, table: Callable[[], FrameTable]) -> Any:
    """A plain value with each frame in it looked up. `table` is called only if there is one."""

    def looked_up(x: Any) -> Any:
        return table().anew(x) if isinstance(x, AtFrame | str) else x

    try:
        return each_x(field.entry, value, looked_up, deep=True)
    except InputError as error:
        problem = Text("{place}: {problem}", place=field.entry.label, problem=error.message)
        raise InputError(problem) from None


def recalled(obj: Any, values: Mapping[str, Any], shift: Shift | None = None) -> dict[str, Any]:
    """The values of an object's properties, with each frame where the table now has it.

    With a `shift`, every position counts from that origin.
    A frame that the table lacks is given as its text, and is refused when the object is read.
    """
    notes, found = _read(obj), dict(values)
    table = cache(lambda: table_of(tree.ship_of(obj), shift))

    def place(text: str) -> Any:
        try:
            return table().locate(text)
        except StabilityError:
            return text

    for key in notes.keys() & values.keys():
        found[key] = _marked(object_type(obj).fields[key], values[key], notes[key], place)
    return positions.moved(obj, found, shift)


def write(obj: Any, field: Field, value: Any) -> None:
    """Set a plain value whose frames have been looked up, and remember which those are."""
    note = _note_of(field, value)
    field.set(obj, value)
    _keep(obj, field.key, note)


def show(obj: Any) -> None:
    """Bring the properties into line with the frame table."""
    fields = object_type(obj).fields
    if obj.DeletedLinks:  # setting an input would forget them
        return
    shown = {key: fields[key].get(obj) for key in _read(obj).keys() & fields.keys()}
    for key, value in recalled(obj, shown).items():
        now, was = _xs(fields[key], value), _xs(fields[key], shown[key])
        known = not any(isinstance(x, str) for x in now)
        if known and any(abs(new - old) > _SAME for new, old in zip(now, was, strict=True)):
            write(obj, fields[key], value)


def changed(obj: Any, name: str) -> None:
    """Forget the frames that an edit of the property `name` has moved. Undo brings them back."""
    for key, note in _read(obj).items():
        field = object_type(obj).fields.get(key)
        if field is not None and name.startswith(field.name):
            shown = field.get(obj)
            texts = _xs(field, _marked(field, shown, note, str))
            pairs = zip(_xs(field, shown), texts, strict=True)
            _keep(obj, key, [(x, text if isinstance(text, str) else "") for x, text in pairs])


def notes_of(obj: Any) -> dict[str, str]:
    """The property that remembers the frames, by name, if there are any."""
    return {_NOTES: getattr(obj, _NOTES)} if _read(obj) else {}


def restore(obj: Any, properties: Mapping[str, Any]) -> None:
    """Take the notes from `properties`, among which `notes_of` put them."""
    setattr(obj, _NOTES, properties.get(_NOTES, ""))


def _frames() -> Field:
    return object_types()["ship"].fields["frames"]


def _xs(field: Field, value: Any) -> list[Any]:
    """Each x of a plain value: a number, or the text of a frame."""
    found: list[Any] = []
    each_x(field.entry, value, found.append, deep=True)
    return [x for x in found if isinstance(x, int | float) or str(x).startswith("#")]


def _note_of(field: Field, value: Any) -> Note:
    return [(float(x), getattr(x, "text", "")) for x in _xs(field, value)]


def _marked(field: Field, value: Any, note: Note, place: Callable[[str], Any]) -> Any:
    """`value` with `place(text)` for each x that stands where `note` has a frame."""
    left = list(note)

    def marked(x: Any) -> Any:
        for index, (metres, text) in enumerate(left if isinstance(x, int | float) else ()):
            if abs(x - metres) <= _SAME:
                del left[index]
                return place(text) if text else x
        return x

    return each_x(field.entry, value, marked, deep=True)


def _read(obj: Any) -> dict[str, Note]:
    with suppress(ValueError, TypeError, AttributeError):
        if kept := getattr(obj, _NOTES, ""):
            notes = json.loads(kept).items()
            return {key: [(float(x), str(text)) for x, text in note] for key, note in notes}
    return {}


def _keep(obj: Any, key: str, note: Note) -> None:
    notes, framed = _read(obj), any(text for _, text in note)
    if framed or key in notes:
        others = {other: kept for other, kept in notes.items() if other != key}
        notes = others | ({key: note} if framed else {})
        setattr(obj, _NOTES, json.dumps(notes) if notes else "")
