"""The inputs and driving parameters that a design iteration keeps, and putting them back.

They are JSON, whose keys are file format. Shapes are not kept, only the numbers that drive them.
"""

import json
import re
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.host.design import drivers
from stability_wb.host.document import editing, tree
from stability_wb.host.document.fields import assign
from stability_wb.host.document.linked_fields import is_object, is_pick, pick_of
from stability_wb.host.document.schema import object_type, object_types
from stability_wb.host.following import figures, frames, positions
from stability_wb.host.results.fingerprint import Fingerprints
from stability_wb.host.shapes.parameters import Driver, drivers_of

Kept = dict[str, Any]


def inputs_of(ship: Any) -> Kept:
    """All that `restore` needs, as it is now. Figures that follow the hull are kept as such."""
    prints = Fingerprints(ship.Document)
    parameters = [
        {
            "of": _reference(each.obj),
            "path": each.path,
            "mark": each.mark,
            "title": drivers.title(each),
            "unit": each.unit,
            "value": each.get(),
        }
        for each in drivers.model_drivers(ship)
    ]
    return {"objects": [_entry(obj, prints) for obj in _members(ship)], "parameters": parameters}


def kept_inputs(iteration: Any) -> Kept | None:
    """None for an iteration that holds results only, as those of format 1 do."""
    if not iteration.KeptInputs:
        return None
    try:
        kept = json.loads(iteration.KeptInputs)
        if kept["objects"][0]["type"] == "ship" and isinstance(kept["parameters"], list):
            return dict(kept)
    except (ValueError, LookupError, TypeError, RecursionError):
        pass
    raise InputError(Text('The inputs kept in "{name}" are damaged.', name=iteration.Label))


def is_of(ship: Any, kept: Kept) -> bool:
    """Whether the inputs were kept for this ship, and not for one that it is a copy of."""
    return bool(kept["objects"][0]["identity"] == ship.Identity)


def restore(ship: Any, kept: Kept) -> None:
    """Within a transaction, make the ship's inputs and the model's numbers those that were kept."""
    if not is_of(ship, kept):
        raise InputError(Text("It was kept for the ship that this one is a copy of."))
    present = {obj.Identity: obj for obj in _members(ship)}
    objects = {
        entry["identity"]: present.get(entry["identity"]) or _remade(entry, ship)
        for entry in kept["objects"]
    }
    for entry in kept["objects"]:
        _set_inputs(objects[entry["identity"]], entry, objects, positions.shown(ship))
    for name in [obj.Name for identity, obj in present.items() if identity not in objects]:
        if (added := ship.Document.getObject(name)) is not None:
            editing.remove(added)
    renamed = {entry["name"]: objects[entry["identity"]].Name for entry in kept["objects"]}
    for entry in kept["objects"]:
        obj = objects[entry["identity"]]
        if getattr(obj, "Title", "") and not obj.Document.getObjectsByLabel(obj.Title):
            obj.Label = obj.Title  # which has become free just now
        for path, formula in entry["formulas"]:
            obj.setExpression(path, _renamed(formula, renamed))
    sources = tree.sources(ship)
    for driver, value in moved_parameters(ship.Document, kept):
        if driver.obj in sources:
            driver.set(value)


def moved_parameters(document: Any, kept: Kept) -> Iterator[tuple[Driver, float]]:
    """Each number of the model that is not as it was kept, with the value that it had."""
    of_model = cache(drivers_of)
    for each in kept["parameters"]:
        model = _model(document, each["of"])
        for driver in of_model(model) if model is not None else ():
            same = (driver.path, driver.mark) == (each["path"], each["mark"])
            if same and driver.get() != each["value"]:
                yield driver, each["value"]


def _members(ship: Any) -> list[Any]:
    def below(obj: Any) -> Iterator[Any]:
        yield obj
        for part in filter(tree.is_ours, tree.parts(obj)):
            yield from below(part)

    owners = [ship, *tree.followers(ship, "condition")]
    return list(dict.fromkeys(each for owner in owners for each in below(owner)))


def _entry(obj: Any, prints: Fingerprints) -> dict[str, Any]:
    fields = object_type(obj).fields  # as they are shown, which is what the notes of frames go by
    given = {key: field.get(obj) for key, field in fields.items() if key != "live"}
    if obj.StabilityType == "ship":
        given |= figures.as_values(figures.typed_figures(obj))
    return {
        "identity": obj.Identity,
        "name": obj.Name,
        "type": obj.StabilityType,
        "values": {key: _encoded(value, prints) for key, value in given.items()},
        "formulas": [list(pair) for pair in obj.ExpressionEngine],
        "beside": {name: getattr(obj, name) for name in ("Basis", "Order") if hasattr(obj, name)}
        | frames.notes_of(obj)
        | positions.stamps(obj),
    }


def _reference(model: Any) -> list[Any]:
    return [model.Name, model.ID, model.Label]


def _encoded(value: Any, prints: Fingerprints) -> Any:
    if is_object(value) and tree.is_ours(value):
        return {"own": value.Identity}
    if is_pick(value) and not tree.is_ours(pick_of(value)[0]):
        model, subs = pick_of(value)
        return {"model": _reference(model), "subs": subs, "digest": prints.of_model(value)}
    if isinstance(value, Path):
        return {"file": str(value), "digest": prints.of_model(value)}
    if isinstance(value, Mapping):
        return {"map": [[_encoded(k, prints), _encoded(v, prints)] for k, v in value.items()]}
    return [_encoded(item, prints) for item in value] if isinstance(value, list | tuple) else value


def _decoded(value: Any, document: Any, objects: Mapping[str, Any]) -> Any:
    if isinstance(value, list):
        return [_decoded(item, document, objects) for item in value]
    if not isinstance(value, dict):
        return value
    if "map" in value:
        return dict(_decoded(value["map"], document, objects))
    if "model" not in value:
        return objects[value["own"]] if "own" in value else value["file"]
    if (model := _model(document, value["model"])) is None:
        raise InputError(
            Text('It used "{name}", which has been deleted from the model.', name=value["model"][2])
        )
    return (model, value["subs"]) if value["subs"] else model


def _model(document: Any, reference: list[Any]) -> Any:
    """By its number too, since FreeCAD gives the name of a deleted object to the next."""
    found = document.getObject(reference[0])
    return found if found is not None and reference[1] == found.ID else None


def _remade(entry: Mapping[str, Any], ship: Any) -> Any:
    obj = editing.create(ship.Document, object_types()[entry["type"]], ship)
    if all(getattr(other, "Identity", "") != entry["identity"] for other in ship.Document.Objects):
        obj.Identity = entry["identity"]
    return obj


def _set_inputs(
    obj: Any, entry: Mapping[str, Any], objects: Mapping[str, Any], shift: positions.Shift
) -> None:
    """An input that is newer than the iteration goes back to its default."""
    for path, _ in obj.ExpressionEngine:
        obj.setExpression(path, None)
    fields = object_type(obj).fields
    order = {"follow": -1, "plane": 1}  # setting a place lets go of the plane
    for key in sorted(fields.keys() - {"live"}, key=lambda key: (order.get(key, 0), key)):
        fields[key].set(obj, _decoded(entry["values"].get(key), obj.Document, objects))
    for name in ("Basis", "Order"):  # last, since setting an input lets the basis go
        if name in entry["beside"]:
            assign(obj, name, entry["beside"][name])
    frames.restore(obj, entry["beside"])
    positions.restore(obj, entry["beside"], shift)


def _renamed(formula: str, names: Mapping[str, str]) -> str:
    return re.sub(r"(?<![\w.<])\w+(?=\.)", lambda word: names.get(word[0], word[0]), formula)
