"""The same ship described in other ways. Every change follows from the inputs' declarations."""

import dataclasses
import math
from collections.abc import Mapping
from dataclasses import MISSING, replace
from functools import cache

import stability_wb as swb
from stability_wb.common.inputs import Box, Point, Record, entries
from stability_wb.ship import Project
from stability_wb.ship.inputs.plausibility import _kinds
from tests.support.freecad_profile import REPOSITORY

FLEET = sorted(path.stem for path in (REPOSITORY / "tests/cases/complete").glob("*.toml"))


@cache
def complete(name):
    return swb.load_project(REPOSITORY / "tests/cases/complete" / f"{name}.toml")


def places(value, path=()):
    """Every record within a project, with the fields, indices and keys that lead to it."""
    if isinstance(value, Record):
        yield path, value
    if isinstance(value, Record | Project):
        inner = [(each.name, getattr(value, each.name)) for each in dataclasses.fields(value)]
    elif isinstance(value, Mapping):
        inner = value.items()
    else:
        inner = enumerate(value) if isinstance(value, tuple) else ()
    for step, each in inner:
        yield from places(each, (*path, step))


def with_value(whole, path, value):
    """`whole` with `value` at the end of `path`."""
    if not path:
        return value
    step, rest = path[0], path[1:]
    if isinstance(whole, Mapping):
        return {**whole, step: with_value(whole[step], rest, value)}
    if isinstance(whole, tuple):
        return (*whole[:step], with_value(whole[step], rest, value), *whole[step + 1 :])
    return replace(whole, **{step: with_value(getattr(whole, step), rest, value)})


def inputs_of(project):
    """The path, name, declaration and value of each input, given or not."""
    for path, record in places(project):
        for declared in entries(type(record)):
            name = f"{type(record).__name__}.{declared.key}"
            yield (*path, declared.key), name, declared, getattr(record, declared.key)


def is_given(declared, value):
    return declared.default is MISSING or value != declared.default


def mapped(value, change):
    """With `change(declared, value)` in place of each input."""
    if isinstance(value, Record | Project):
        fields = {x.name: mapped(getattr(value, x.name), change) for x in dataclasses.fields(value)}
        for declared in entries(type(value)):
            if fields[declared.key] is not None:
                fields[declared.key] = change(declared, fields[declared.key])
        return replace(value, **fields)
    if isinstance(value, Mapping):
        return {key: mapped(each, change) for key, each in value.items()}
    return tuple(mapped(each, change) for each in value) if isinstance(value, tuple) else value


def moved(project, forward=0.0, up=0.0, side=1):
    """With every point, box and x so moved, and y multiplied by `side`."""

    def change(declared, value):
        kinds = set(_kinds(declared.kind))
        if Box in kinds:
            x, y, z = value[:2], value[2:4], value[4:]
            return (*(a + forward for a in x), *sorted(side * a for a in y), *(a + up for a in z))
        if Point in kinds and declared.x is not False:
            points = [value] if declared.kind == Point else value
            found = tuple((x + forward, side * y, z + up) for x, y, z in points)
            return found[0] if declared.kind == Point else found
        if declared.x:
            return tuple(x + forward for x in value) if type(value) is tuple else value + forward
        return value

    return mapped(project, change)


def reordered(project):
    """With every list of records reversed, but for those whose order numbers checks and rooms."""
    ship = project.ship
    lists = {x.name: getattr(ship, x.name) for x in dataclasses.fields(ship)}
    lists = {key: x[::-1] for key, x in lists.items() if isinstance(x, tuple)}
    conditions = [replace(each, weights=each.weights[::-1]) for each in project.conditions]
    return replace(
        project,
        ship=replace(ship, **lists),
        conditions=tuple(conditions[::-1]),
        criteria=project.criteria[::-1],
    )


@dataclasses.dataclass
class Outcome:
    """The margin and limit of each decided check, and why the result is no plain verdict."""

    margins: dict
    reasons: set

    @classmethod
    def of(cls, make):
        """`make` gives the project, or refuses it."""
        try:
            found = swb.assess(make())
        except swb.StabilityError as error:
            return cls({}, {str(error)})
        checks = {
            (condition.name, check.id): check
            for condition in found.conditions
            for result in (*condition.results, *condition.further)
            for check in result.checks
        }
        reasons = {key for key, check in checks.items() if check.status == "missing-input"}
        reasons |= {each.about for each in (*found.provisional, *found.contradictions)}
        margins = {
            key: (check.margin, check.limit or 0.0)
            if check.margin is not None
            else (-math.inf if check.status == "fail" else 0.0, 0.0)
            for key, check in checks.items()
            if check.status in ("pass", "fail")
        }
        return cls(margins, reasons)

    def changes(self, other, share, both_ways=False):
        """The checks whose margin has grown in `other`, by more than `share` of their scale."""
        found = {}
        for key, (margin, limit) in self.margins.items():
            gone = math.inf if both_ways or margin < 0 else margin
            after = other.margins.get(key, (gone,))[0]
            grown = 0.0 if after == margin else after - margin
            scale = max(abs(limit), min(abs(margin), 100), 0.1)
            if (abs(grown) if both_ways else grown) > share * scale:
                found[key[1]] = (round(margin, 4), round(after, 4))
        return found

    def helped(self, other):
        """The same, unless `other` is refused, open or provisional for a new reason."""
        return self.changes(other, 0.01) if other.reasons <= self.reasons else {}
