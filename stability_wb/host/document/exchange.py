"""From the core's records to document objects: project files, examples, standard conditions."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from stability_wb.common.inputs import Record
from stability_wb.host.document import editing
from stability_wb.host.document.reading import SHIP_PARTS
from stability_wb.host.document.schema import object_types
from stability_wb.host.document.script_values import entered, plain
from stability_wb.host.shapes import solids, spreadsheets
from stability_wb.ship import Condition, Project, Shape
from stability_wb.ship.inputs.shape import as_tuple
from stability_wb.ship.shapes.bodies import parts_of
from stability_wb.tabular.sheets import Sheet

Picks = Callable[[Shape | Sheet], list[Any]]  # the objects of the model that stand for it


def add_project(document: Any, project: Project, known: Mapping[str, list[Any]]) -> Any:
    """A ship with all of `project`. `known` holds the objects for some files, by file name."""
    made: dict[Shape, list[Any]] = {}

    def picks(shape: Shape | Sheet) -> list[Any]:
        if isinstance(shape, Sheet):
            return [spreadsheets.add_spreadsheet(document, shape)]
        if shape.file is not None and shape.file.name in known:
            return known[shape.file.name]
        if shape.box and shape not in as_tuple(project.ship.hull):
            return [{"box": shape.box}]
        if shape not in made:
            made[shape] = _models(document, shape, project.ship.name)
        return made[shape]

    given = record_values(project.ship, picks) | {"criteria": project.criteria}
    if any(shape.dry_wells for shape in as_tuple(project.ship.hull)):
        given["dry_wells"] = True
    ship = editing.make(document, object_types()["ship"], given, None)
    for key in sorted(SHIP_PARTS, key=lambda key: key == "inclining"):  # after its tanks
        editing.edit(ship, {key: _value(getattr(project.ship, key), picks)})
    _add_sections(ship, project.sections, picks)
    for condition in project.conditions:
        add_condition(ship, condition, picks)
    return ship


def add_condition(ship: Any, condition: Condition, picks: Picks) -> Any:
    """The object for a loading condition, with its weights and sections."""
    obj = editing.add(ship, "condition", record_values(condition, picks))
    _add_sections(obj, condition.sections, picks)
    return obj


def record_values(record: Record, picks: Picks) -> dict[str, Any]:
    """The plain values of a record's entries, with each shape as objects of the model."""
    return {key: _value(value, picks) for key, value in entered(record).items()}


def _value(value: Any, picks: Picks) -> Any:
    if isinstance(value, Shape) or (isinstance(value, tuple) and value and _all_shapes(value)):
        return [pick for shape in as_tuple(value) for pick in picks(shape)]
    if isinstance(value, Sheet):
        return picks(value)[0]
    if isinstance(value, Record):
        return record_values(value, picks)
    if isinstance(value, tuple):
        return [_value(item, picks) for item in value]
    return plain(value.absolute() if isinstance(value, Path) else value)


def _all_shapes(values: tuple[Any, ...]) -> bool:
    return all(isinstance(value, Shape) for value in values)


def _add_sections(parent: Any, sections: Mapping[str, Any], picks: Picks) -> None:
    prefix = "condition." if parent.StabilityType == "condition" else ""
    for key, records in sections.items():
        for record in records if isinstance(records, tuple) else [records]:
            editing.add(parent, prefix + key, record_values(record, picks))


def _models(document: Any, shape: Shape, name: str) -> list[Any]:
    if shape.box:
        return [solids.add_box(document, f"{name} hull".strip(), shape.box)]
    label = shape.file.stem if shape.file else shape.mesh.name if shape.mesh else ""
    return [solids.add_mesh(document, label or name, part) for part in parts_of(shape)]
