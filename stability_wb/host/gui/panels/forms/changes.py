"""From an object's values to a form and back, by the fewest calls of the scripting interface."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from stability_wb.common.errors import InputError
from stability_wb.common.inputs import AtFrame
from stability_wb.common.text import Text
from stability_wb.host import api
from stability_wb.host.document.fields import Field
from stability_wb.host.document.linked_fields import Parts, Sections
from stability_wb.host.document.reading import Reader
from stability_wb.host.document.schema import ObjectType, object_type, object_types
from stability_wb.host.following import positions
from stability_wb.host.following.positions import Shift
from stability_wb.host.gui import console
from stability_wb.host.gui.panels.forms.lines import default_of
from stability_wb.host.gui.widgets.tables.grid import Row


def shown_values(obj: Any) -> dict[str, Any]:
    """The values of an object, with each of its parts as the row of a table."""
    values = api.values(obj)
    for key in _tables(object_type(obj), values):
        values[key] = [Row(api.values(part), part) for part in values[key]]
    return values


def merged(first: Any, entered: Any, now: Any) -> Any:
    """The user's changes from `first` to `entered`, laid over the value that is there `now`."""
    every = first, entered, now
    if _bare(now) == _bare(first):
        return entered
    if _bare(entered) == _bare(first):
        return now
    if all(isinstance(each, Mapping) for each in every):
        found = {key: merged(*(each.get(key) for each in every)) for key in {**entered, **now}}
        return {k: v for k, v in found.items() if v is not None or entered.get(k, 0) is None}
    if not all(isinstance(each, list) for each in every):
        return entered
    if all(isinstance(item, str) for each in every for item in each):  # ticks
        kept = [item for item in entered if item in now or item not in first]
        return kept + [item for item in now if item not in first and item not in kept]
    if all(isinstance(item, Row) for each in every for item in each):
        old, new = ({row.source: row.values for row in each} for each in (first, now))
        rows = [
            Row(merged(old.get(row.source), row.values, new.get(row.source)), row.source)
            for row in entered
            if row.source is None or row.source in new
        ]
        return rows + [row for row in now if row.source not in old]
    return entered


def moved(kind: ObjectType, values: Mapping[str, Any], steps: Shift) -> dict[str, Any]:
    """The values of a form, with `steps` added to each position, also in its rows."""

    def move(field: Any, value: Any) -> Any:
        if not isinstance(field, Parts):
            return positions.plus(field, value, steps)
        if isinstance(value, list):
            return [move(field, row) for row in value]
        if not isinstance(value, Row):
            return value
        return Row(moved(object_types()[field.part_type], value.values, steps), value.source)

    if not any(steps.values()):
        return dict(values)
    fields = kind.fields
    return {key: move(fields[key], x) if key in fields else x for key, x in values.items()}


def as_parts(kind: ObjectType, entered: Mapping[str, Any]) -> dict[str, Any]:
    """`entered` with each row as its object if that is unchanged, and else as a dict."""
    lists = {
        key: [row.source if _is_unchanged(row) else row.values for row in entered[key]]
        for key in _tables(kind, entered)
    }
    return {**entered, **lists}


def check_rows(kind: ObjectType, entered: Mapping[str, Any], ship: Any) -> None:
    """Refuse the first bad row of any table, by its number."""
    for key, field in _tables(kind, entered).items():
        for number, row in enumerate(entered[key], 1):
            with _in_row(field, number):
                if not _is_unchanged(row):
                    Reader(ship, meshed=False).part(row.values, field.part_type)


def for_new(kind: ObjectType, entered: Mapping[str, Any]) -> dict[str, Any]:
    """The arguments that make an object with these values: those that are not its defaults."""
    given = dict(entered)
    for key, field in _tables(kind, entered).items():
        given[key] = [for_new(object_types()[field.part_type], row.values) for row in entered[key]]
    return {
        key: _bare(value)
        for key, value in given.items()
        if _bare(value) not in (None, _bare(default_of(kind.fields[key].entry)))
    }


def edit(obj: Any, entered: Mapping[str, Any]) -> None:
    """Change what differs, in the object and in its parts."""
    kind, present, given = object_type(obj), api.values(obj), dict(entered)
    for key, field in _tables(kind, entered).items():
        part_type = object_types()[field.part_type]
        for row in entered[key]:
            if row.source is not None:
                edit(row.source, row.values)
        given[key] = [row.source or for_new(part_type, row.values) for row in entered[key]]
    changes = {
        key: _bare(value)
        for key, value in given.items()
        if _bare(value) != _bare(present[key])
        or any(name.startswith(kind.fields[key].name) for name in obj.DeletedLinks)
    }
    for key in changes:
        _check_unbound(obj, kind.fields[key])
    if changes:
        console.call("edit", obj, **changes)


def _check_unbound(obj: Any, field: Field) -> None:
    """An expression would overwrite a typed value at the next recompute, without a word."""
    if field.name in (path.strip(".").partition(".")[0] for path, _ in obj.ExpressionEngine):
        problem = Text(
            "{input} is set by an expression. Change or remove that in the property view.",
            input=field.entry.label,
        )
        raise InputError(Text('"{name}": {problem}', name=obj.Label, problem=problem))


def _tables(kind: ObjectType, values: Mapping[str, Any]) -> dict[str, Parts]:
    return {
        key: field
        for key, field in kind.fields.items()
        if key in values and isinstance(field, Parts) and not isinstance(field, Sections)
    }


def _is_unchanged(row: Row) -> bool:
    return row.source is not None and _bare(row.values) == _bare(api.values(row.source))


def _bare(value: Any) -> Any:
    """`value` without what is empty or not given, so that equal inputs compare equal."""
    if isinstance(value, Mapping):
        bare = {key: _bare(item) for key, item in value.items()}
        given = {key: item for key, item in bare.items() if item is not None}
        return given if value else None
    if isinstance(value, list | tuple):
        return [_bare(item) for item in value] or None
    if isinstance(value, AtFrame):
        return value.text
    return None if isinstance(value, str) and not value else value


@contextmanager
def _in_row(field: Parts, number: int) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        problem = Text("Row {row}, {problem}", row=number, problem=error.message)
        raise InputError(
            Text("{place}: {problem}", place=field.entry.label, problem=problem)
        ) from None
