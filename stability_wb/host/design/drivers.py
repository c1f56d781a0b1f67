"""The driving parameters of a ship, and finding one by its name."""

import re
from dataclasses import replace
from difflib import get_close_matches
from typing import Any

from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.host.document import tree
from stability_wb.host.document.schema import object_type
from stability_wb.host.following import points
from stability_wb.host.shapes.parameters import Driver, drivers_of, formula_of

_FILL = re.compile(r"(Fill\d+)Amount|(Shared\d+)Percent")
_MEASURES = {"percent": "%", "volume": "m3", "mass": "t", "sounding": "m"}


def drivers(ship: Any) -> list[Driver]:
    """Those of the model, and then the numbers among the ship's own inputs."""
    own = [obj for obj in tree.sources(ship) if obj.Document == ship.Document]
    inputs = [each for obj in own if tree.is_ours(obj) for each in _inputs(obj)]
    return [*model_drivers(ship), *inputs]


def model_drivers(ship: Any) -> list[Driver]:
    """The numbers of the model that the ship rests on, within her own document."""
    own = [obj for obj in tree.sources(ship) if obj.Document == ship.Document]
    return [each for obj in own if not tree.is_ours(obj) for each in drivers_of(obj)]


def title(driver: Driver) -> str:
    """What a report calls it: an alias alone, and a fill by its tank."""
    if tree.is_ours(driver.obj) and (slot := _FILL.fullmatch(driver.path)):
        return f"{driver.obj.Label}: {getattr(driver.obj, slot[1] or slot[2]).Label}"
    if driver.named and driver.obj.isDerivedFrom("Spreadsheet::Sheet"):
        return driver.path
    return driver.label.replace(".Constraints.", ".")


def key_of(driver: Driver) -> str:
    """The name that outlasts a change of label."""
    return f"{driver.obj.Name}.{driver.path}"


def find(ship: Any, name: str) -> Driver:
    """By the object's label or name and the path, or by an alias alone."""
    known = drivers(ship)
    wanted = re.sub(r"<<(.*?)>>", r"\1", str(name)).strip()
    found = [each for each in known if key_of(each) == name]  # a name goes before a label
    found = found or [each for each in known if wanted in _names(each, "<<" in str(name))]
    if len(found) == 1:
        return found[0]
    if found:
        choices = [f"{key_of(each)} ({each.obj.Label})" for each in found]
        raise InputError(
            Text('"{name}" fits several parameters: {choices}.', name=name, choices=choices)
        )
    _explain(ship, wanted)
    labels = [each.label for each in known if each.named]
    raise InputError(
        Text(
            '"{name}" is not a number that drives this ship. Give a spreadsheet alias, a sketch '
            "constraint or a property, such as: {choices}.",
            name=name,
            choices=get_close_matches(wanted, labels, 4, 0),
        )
    )


def _names(driver: Driver, by_label: bool) -> set[str]:
    paths = {driver.path, driver.path.removeprefix("Constraints.")}
    owners = {driver.obj.Label} if by_label else {driver.obj.Label, driver.obj.Name}
    return {title(driver), *(f"{owner}.{path}" for owner in owners for path in paths)}


def _explain(ship: Any, name: str) -> None:
    """Raise if `name` is there, and is set by a formula."""
    for obj in tree.sources(ship):
        owners = (f"{owner}." for owner in (obj.Label, obj.Name))
        paths = [name.removeprefix(owner) for owner in owners if name.startswith(owner)]
        paths += [f"Constraints.{path}" for path in paths]
        for path in paths or [name] * obj.isDerivedFrom("Spreadsheet::Sheet"):
            if formula := formula_of(obj, path):
                raise InputError(
                    Text(
                        '"{name}" is set by the formula {formula}. Vary a number in that instead.',
                        name=name,
                        formula=formula,
                    )
                )


def _inputs(obj: Any) -> list[Driver]:
    """Those that count, and are typed: no figure that is left out or that follows the model."""
    kind = object_type(obj)
    units = {field.name: field.entry.unit for field in kind.fields.values()}
    found = []
    for each in drivers_of(obj):
        name, _, axis = each.path.partition(".")
        switches = [*kind.switches.get(name, ()), f"{name}{axis.upper()}Given"]
        if name == "Origin" and not obj.Follow:
            switches = []
        if not all(getattr(obj, switch, True) for switch in switches):
            continue
        if slot := _FILL.fullmatch(name):
            if getattr(obj, slot[1] or slot[2]) is not None:
                unit = _MEASURES[getattr(obj, slot[1] + "Measure")] if slot[1] else "%"
                found.append(replace(each, unit=unit))
        elif name != "Order" and not (name == "At" and points.is_fixed(obj)):
            found.append(replace(each, unit=each.unit or units.get(name, "")))
    return found
