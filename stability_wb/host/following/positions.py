"""Typed positions stay where they are in the hull when the ship's origin moves within it.

A `Shift` says how far the origin has moved since the ship was made. Beside each property that
holds a position, a hidden one keeps the shift from which its figures count. The two always change
together, so no undo can part them, and `moved` converts the figures to any other shift.
"""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any

import FreeCAD

from stability_wb.common.inputs import AtFrame, each_x
from stability_wb.common.text import Text
from stability_wb.host.document import tree
from stability_wb.host.document.fields import (
    HIDDEN,
    OUTPUT,
    READ_ONLY,
    RESULTS,
    Field,
    add_property,
)
from stability_wb.host.document.linked_fields import Table
from stability_wb.host.document.schema import object_type
from stability_wb.host.shapes.frame import MM_PER_M

Shift = Mapping[str, float]  # in metres, by "x" and "z"
NO_SHIFT: Shift = {"x": 0.0, "z": 0.0}
WEIGHT_LISTS = ("weight_list", "lightship_list")
_CONVERTED = (*WEIGHT_LISTS, "table")  # the tables that can be moved; the last is that of frames
_NOTICEABLE = 5e-4  # m


def declare(ship: Any) -> None:
    """Add the properties unless they are there."""
    tip = Text("How far the origin has moved within the hull since the ship was made")
    add_property(ship, "VectorDistance", "OriginShift", RESULTS, tip, READ_ONLY | OUTPUT)
    add_property(ship, "Vector", "FirstOrigin", RESULTS, flags=HIDDEN | READ_ONLY | OUTPUT)


def shown(ship: Any) -> Shift:
    """The shift for which the properties were last set."""
    vector = getattr(ship, "OriginShift", FreeCAD.Vector())
    return {axis: round(getattr(vector, axis) / MM_PER_M, 6) + 0.0 for axis in NO_SHIFT}


def show_shift(ship: Any, shift: Shift) -> None:
    """Set `OriginShift`."""
    if shift != shown(ship):
        ship.OriginShift = FreeCAD.Vector(shift["x"], 0, shift["z"]) * MM_PER_M


def lag(obj: Any, field: Field, shift: Shift) -> dict[str, float]:
    """What must be added to the field's figures, by axis, to count them from `shift`."""
    typed = getattr(obj, field.stamp)
    steps = {axis: round(getattr(typed, axis) - shift[axis], 6) for axis in field.axes}
    return {axis: step for axis, step in steps.items() if step}


def moved(obj: Any, values: Mapping[str, Any], shift: Shift | None) -> dict[str, Any]:
    """Values of the object's properties, counted from `shift`. None leaves them as they are."""
    if shift is None:
        return dict(values)
    fields = object_type(obj).fields

    def move(field: Field, value: Any) -> Any:
        return plus(field, value, lag(obj, field, shift))

    return {key: fields[key].with_positions(obj, value, move) for key, value in values.items()}


def show(
    obj: Any, shift: Shift, read: Callable[[Any], Any], write: Callable[[Any, Field, Any], None]
) -> None:
    """Count the properties from `shift`. A table in use and an expression keep their origin."""
    for key, field in object_type(obj).fields.items():
        due = {each: _free(obj, each, lag(obj, each, shift)) for each in field.positions(obj)}
        if not any(due.values()) or any(name.startswith(field.name) for name in obj.DeletedLinks):
            continue
        was = read(obj)[key]
        now = field.with_positions(obj, was, partial(_plus_own, due))
        if now != was:
            write(obj, field, now)
        for each, steps in due.items():
            _stamp(obj, each, {axis: shift[axis] for axis in steps})


def tables(obj: Any) -> dict[Field, Any]:
    """The tables of positions that `obj` links to."""
    return {each: each.get(obj) for each in _positions(obj) if _is_table(obj, each)}


def typed_at(obj: Any, field: Field, shift: Shift, linked: Mapping[Field, Any]) -> None:
    """The field has just been set from `shift`. One of the earlier `tables` keeps its origin."""
    for each in field.positions(obj):
        if isinstance(each, Table) and each.get(obj) != linked.get(each):
            _stamp(obj, each, shift)
        else:
            _stamp(obj, each, _free(obj, each, shift))


def hand_over(obj: Any, old: Shift, new: Shift) -> None:
    """Keep the figures of an object that goes to a ship with another shift."""
    for member in members(obj):
        for each in _positions(member):
            steps = lag(member, each, old)
            _stamp(member, each, {axis: new[axis] + steps.get(axis, 0) for axis in new})


def changed(obj: Any, name: str) -> None:
    """Put the hidden property into the undo step of an edit. A new table counts from the present
    origin."""
    switches = object_type(obj).switches
    for each in _positions(obj):
        if isinstance(each, Table) and name in (each.name, each.name + "Sheet"):
            _stamp(obj, each, shown(tree.ship_of(obj)))
        elif name in (each.name, each.name + "Box", *switches.get(each.name, ())):
            setattr(obj, each.stamp, getattr(obj, each.stamp))


def stamps(obj: Any) -> dict[str, list[float]]:
    """The hidden properties by name, for a copy of the object."""
    return {each.stamp: list(getattr(obj, each.stamp)) for each in _positions(obj)}


def table_stamps(obj: Any) -> dict[str, list[float]]:
    """Those of the `stamps` that belong to a table in use."""
    return {
        each.stamp: [round(at, 6) + 0.0 for at in getattr(obj, each.stamp)] for each in tables(obj)
    }


def restore(obj: Any, kept: Mapping[str, Any], otherwise: Shift | None = None) -> None:
    """Put `stamps` back."""
    for each in _positions(obj):
        if each.stamp in kept:
            setattr(obj, each.stamp, FreeCAD.Vector(*kept[each.stamp]))
        elif otherwise is not None:
            _stamp(obj, each, otherwise)


def doubts(obj: Any, shift: Shift) -> Iterator[Text]:
    """A warning for each input of `obj` and its parts of which only the user knows the origin."""
    for each in _doubtful(obj, shift):
        place = Text("{place}: {problem}", place=obj.Label, problem=each.entry.label)
        if isinstance(each, Table):
            found = Text("The origin has moved, and this table has not: {input}.", input=place)
        else:
            found = Text(
                "The origin has moved, and this expression still counts from the earlier one: "
                "{input}.",
                input=place,
            )
        advice = Text("Make it count from the present origin, and then press Keep as typed.")
        yield Text("{found} {advice}", found=found, advice=advice)  # the dashboard shows both
    for part in filter(tree.is_ours, tree.parts(obj)):
        yield from doubts(part, shift)


def confirm(ship: Any, shift: Shift) -> None:
    """Let all that is in doubt count from `shift`."""
    for obj in members(ship):
        for each in _doubtful(obj, shift):
            free = _free(obj, each, shift)
            _stamp(obj, each, {axis: at for axis, at in shift.items() if axis not in free})


def members(obj: Any) -> Iterator[Any]:
    """`obj` and all that stands under it."""
    yield obj
    for child in filter(tree.is_ours, tree.children(obj)):
        yield from members(child)


def notice(ship: Any) -> str:
    """How far the origin has moved, if it has."""
    shift = shown(ship)
    if max(map(abs, shift.values())) < _NOTICEABLE:
        return ""
    return Text(
        "The origin has moved within the hull: x {x:+.3f} m, z {z:+.3f} m. Typed positions have "
        "stayed in place, so their figures have changed.",
        x=shift["x"],
        z=shift["z"],
    )


def _positions(obj: Any) -> list[Field]:
    return [each for field in object_type(obj).fields.values() for each in field.positions(obj)]


def _is_table(obj: Any, field: Field) -> bool:
    return isinstance(field, Table) and field.get(obj) is not None


def _free(obj: Any, field: Field, steps: Shift) -> dict[str, float]:
    """`steps` without the axes on which the property cannot be rewritten."""
    if not steps:
        return {}
    paths = {path.strip(".").partition("[")[0] for path, _ in obj.ExpressionEngine}
    if _is_table(obj, field) or paths & {field.name, field.name + "Box"}:
        return {}
    return {axis: step for axis, step in steps.items() if f"{field.name}.{axis}" not in paths}


def _doubtful(obj: Any, shift: Shift) -> Iterator[Field]:
    for each in _positions(obj):
        steps = lag(obj, each, shift)
        held = steps.keys() - _free(obj, each, steps).keys()
        if each.key not in _CONVERTED and any(abs(steps[axis]) >= _NOTICEABLE for axis in held):
            yield each


def _stamp(obj: Any, field: Field, shift: Shift) -> None:
    was = getattr(obj, field.stamp)
    now = FreeCAD.Vector(shift.get("x", was.x), 0, shift.get("z", was.z))
    if now != was:
        setattr(obj, field.stamp, now)


def _plus_own(steps: Mapping[Field, Shift], field: Field, value: Any) -> Any:
    return plus(field, value, steps[field])


def plus(field: Field, value: Any, steps: Shift) -> Any:
    """The plain value of a field, with `steps` added to each position in it."""
    for axis, step in steps.items():
        value = each_x(field.entry, value, partial(_added, step), deep=True, axis=axis)
    return value


def _added(step: float, figure: Any) -> Any:
    """A frame goes with the frame table. The rounding lets a figure come back as it was typed."""
    typed = isinstance(figure, int | float) and not isinstance(figure, AtFrame)
    return round(figure + step, 12) + 0.0 if typed else figure
