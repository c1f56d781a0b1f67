"""From document objects to the core's records, which know nothing of FreeCAD."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import MISSING
from functools import cached_property
from pathlib import Path
from typing import Any

from stability_wb.common.errors import InputError, StabilityError
from stability_wb.common.text import Text
from stability_wb.host import faults
from stability_wb.host.analyses import Needs
from stability_wb.host.document import tree
from stability_wb.host.document.linked_fields import Shapes, is_object
from stability_wb.host.document.schema import PLANES, ObjectType, object_type, object_types
from stability_wb.host.document.script_values import missing
from stability_wb.host.following import figures, frames, planes, points, positions, tables
from stability_wb.host.following.figures import FRAME_KEYS, frame_of
from stability_wb.host.following.positions import Shift
from stability_wb.host.shapes import model, proposal, spreadsheets
from stability_wb.host.shapes.frame import Frame
from stability_wb.host.wording import with_labels
from stability_wb.project.place import Place
from stability_wb.ship import FrameTable, Project, Shape
from stability_wb.ship.project import LooseSolid
from stability_wb.tabular.sheets import Sheet

SHIP_PARTS = (
    *("lightship", "shared_weights", "inclining", "tanks", "holds", "openings", "crew_positions"),
)

_ACCOUNTED = ("hull", "non_buoyant", "superstructure", "deck_cargo", "shape", "solid", "plate")
_STAND_IN = Shape(box=(0, 1, 0, 1, 0, 1))
_STAND_IN_LINE = ((0.0, 0.0, 0.0), (1.0, 0.0, 0.0))


class NamedError(InputError):
    """An error whose message names the object at fault already."""


def values(obj: Any, shift: Shift | None = None) -> dict[str, Any]:
    """The inputs of an object, by key and in the ship's units; None where one is not given.

    Positions count from `shift`, or else are as the properties show them.
    """
    fields = object_type(obj).fields
    return frames.recalled(obj, {key: field.get(obj) for key, field in fields.items()}, shift)


def present_values(obj: Any) -> dict[str, Any]:
    """As `values`, with those that follow the model measured, where that can be done."""
    with suppress(StabilityError), faults.as_errors():
        if (ship := tree.ship_of(obj)) is not None:
            reader = Reader(ship)
            return values(obj, reader.shift) | reader.measured(obj)
    return values(obj, figures.shift_of(tree.ship_of(obj)))


def ship_values(ship: Any, needs: Needs, shift: Shift | None = None) -> dict[str, Any]:
    """Those inputs of the ship that a calculation needs."""
    unused = {"hull": (*SHIP_PARTS, "sections", "criteria"), "ship": ("sections", "criteria")}
    left_out = ("live", *unused.get(needs, ()))
    fields = object_type(ship).fields
    needed = {key: field.get(ship) for key, field in fields.items() if key not in left_out}
    return frames.recalled(ship, needed, shift)


def unclaimed_solids(ship: Any) -> tuple[LooseSolid, ...]:
    """The solids that no input picks, and that stand on the deck or were made from a picked one."""
    claimed = [
        field.get(obj)
        for obj in positions.members(ship)
        for key, field in object_type(obj).fields.items()
        if key in _ACCOUNTED and isinstance(field, Shapes)
    ]
    if loose := proposal.loose_solids(ship.Document, claimed):
        with suppress(StabilityError), faults.as_errors():  # such a hull gives no verdict anyway
            if hull := object_type(ship).fields["hull"].get(ship):
                roles = dict.fromkeys(proposal.on_deck(loose, hull, frame_of(ship)), "deck")
                roles |= dict.fromkeys(proposal.successors(loose, claimed), "successor")
                return tuple(LooseSolid(obj.Name, obj.Label, role) for obj, role in roles.items())
    return ()


@contextmanager
def _about(obj: Any) -> Iterator[None]:
    try:
        yield
    except NamedError:
        raise
    except InputError as error:
        title = getattr(obj, "Title", "") or obj.Label
        problem = with_labels(error.message)
        named = Text('"{name}": {problem}', name=title, problem=problem)
        raise NamedError(problem if f'"{title}"' in problem else named) from error


class Reader:
    """Reads the objects of one ship. Unless `meshed` it only checks them, which is quick."""

    def __init__(self, ship: Any, *, meshed: bool = True, folder: Path | None = None) -> None:
        self.ship, self.meshed = ship, meshed
        self.folder = folder or (tree.folder_of(ship.Document) if ship else Path())
        self._picks: dict[Shape | Sheet, list[Any]] = {}

    @cached_property
    def frame(self) -> Frame:
        """The ship's frame."""
        return frame_of(self.ship)

    @cached_property
    def shift(self) -> Shift:
        """How far the ship's origin has moved within the hull."""
        return figures.shift_of(self.ship) if self.meshed else positions.shown(self.ship)

    @cached_property
    def frames(self) -> FrameTable:
        """The ship's frame table, or that of the values from which she was last built."""
        return frames.table_of(self.ship, self.shift)

    def project(self, needs: Needs = "project", conditions: Sequence[Any] | None = None) -> Project:
        """The ship with `conditions`, or else with all that `needs` calls for."""
        if conditions is None:
            conditions = tree.followers(self.ship, "condition") if needs == "project" else ()
        built = self.inputs(self.ship, ship_values(self.ship, needs, self.shift))
        owners = filter(None, [self.ship, *conditions])
        doubts = [each for obj in owners for each in positions.doubts(obj, self.shift)]
        return Project(
            ship=built["record"],
            conditions=tuple(map(self.record, conditions)),
            criteria=built.get("criteria", ()),
            sections=built.get("sections", {}),
            outdated=(*built["outdated"], *doubts),
            unclaimed=unclaimed_solids(self.ship) if needs == "project" and self.meshed else (),
        )

    def record(self, obj: Any) -> Any:
        """The record that `obj` stands for."""
        return self.inputs(obj)["record"]

    def inputs(self, obj: Any, given: Mapping[str, Any] | None = None) -> dict[str, Any]:
        """As `build`, from the object's properties. An error names the object."""
        with _about(obj):
            kind = object_type(obj)
            for names in obj.DeletedLinks.values():
                raise InputError(
                    Text(
                        "It was linked to {names}, which was deleted. Undo that, or pick again.",
                        names=names,
                    )
                )
            given = values(obj, self.shift) if given is None else given
            if not self.meshed:
                return self.build(kind, given) | {"outdated": ()}
            built = self.build(kind, self.with_moved_tables(obj, {**given, **self.measured(obj)}))
            return built | {"outdated": figures.warnings(obj) if kind.key == "ship" else ()}

    def with_moved_tables(self, obj: Any, given: Mapping[str, Any]) -> dict[str, Any]:
        """`given`, with the tables that `obj` links to counted from the present origin."""
        found, fields = dict(given), object_type(obj).fields
        if obj == self.ship and given.get("frames"):
            found["frames"] = frames.moved_table(obj, given["frames"], self.shift)
        for key in (key for key in positions.WEIGHT_LISTS if given.get(key)):
            steps = positions.lag(obj, fields[key], self.shift)
            if steps and given[key] == fields[key].get(obj):
                found[key] = tables.weight_list(
                    fields[key].build(given[key], self), steps, self.frames
                )
        return found

    def measured(self, obj: Any) -> dict[str, Any]:
        """Those values of an object that follow the model, as they are now."""
        if obj.StabilityType == "ship":
            return figures.measured(obj)
        if planes.follows(obj):
            return planes.measured(obj, self.frame)
        return points.measured(obj, self.frame) if getattr(obj, "On", None) else {}

    def build(self, kind: ObjectType, given: Mapping[str, Any]) -> dict[str, Any]:
        """The checked value of each field, and under "record" the record that they make."""
        Place().check_keys(given, kind.fields)
        if kind.key == "ship":
            self.frames = frames.table_from(given.get("frames"), self)
        elif kind.key in PLANES and given.get("plane") is not None:
            kind.fields["plane"].build(given["plane"], self)
            given = {**given, **planes.place(kind.key, given["plane"], self.frame)}
        built = {}
        for key, field in kind.fields.items():
            value = frames.in_metres(field, given.get(key), lambda: self.frames)
            value = None if value is None else field.build(value, self)
            if value is not None:
                built[key] = value
            elif field.entry.default is MISSING:
                raise missing(field.entry.named)
        if kind.key == "ship":
            Frame(**{key: built[key] for key in FRAME_KEYS if key in built})
        known = kind.record_type.__dataclass_fields__
        return built | {"record": kind.record_type(**{k: built[k] for k in built if k in known})}

    def part(self, item: Any, part_type: str) -> Any:
        """The record of an object, or of a dict of values, that must be of this type."""
        kind = object_types()[part_type]
        if isinstance(item, Mapping):
            return self.build(kind, item)["record"]
        if not is_object(item) or tree.type_of(item) != part_type:
            raise _misplaced(item)
        return self.record(item)

    def sections(self, objects: Sequence[Any], scope: str) -> dict[str, Any]:
        """The records of section objects, by their key in the project file."""
        found: dict[str, Any] = {}
        for obj in objects:
            section = object_type(obj).section if is_object(obj) and tree.is_ours(obj) else None
            if section is None or section.scope != scope:
                raise _misplaced(obj)
            if section.many:
                found[section.key] = (*found.get(section.key, ()), self.record(obj))
            elif section.key in found:
                raise InputError(Text("{key} holds one thing twice. Remove one.", key="sections"))
            else:
                found[section.key] = self.record(obj)
        return found

    def shapes(self, obj: Any, subs: Sequence[str]) -> list[Shape]:
        """Each solid or surface of a pick from the model, in the ship frame."""
        found = model.pieces(obj, subs)
        if not self.meshed:
            return [_STAND_IN]
        with _about(obj):
            shapes = [shape for piece in found for shape in piece.shapes(self.frame)]
        self._picks.update((shape, []) for shape in shapes)
        self._picks[shapes[0]] = [(obj, subs)]
        return shapes

    def sheet(self, obj: Any) -> Sheet:
        """The values of a Spreadsheet object."""
        sheet = spreadsheets.sheet_of(obj)
        self._picks[sheet] = [obj]
        return sheet

    def pick_for(self, shape: Shape | Sheet) -> list[Any]:
        """What a shape was read from. Of several shapes from one pick, the first stands for all."""
        return (
            [{"box": shape.box}] if isinstance(shape, Shape) and shape.box else self._picks[shape]
        )

    def lines(self, obj: Any, subs: Sequence[str]) -> list[tuple[Any, ...]]:
        """Each chain of edges of a pick from the model, as points in the ship frame."""
        found = model.pieces(obj, subs, lines=True)
        if not self.meshed:
            return [_STAND_IN_LINE]
        lines = [line for piece in found for line in piece.lines(self.frame)]
        return [tuple(map(tuple, line.tolist())) for line in lines]


def _misplaced(item: Any) -> InputError:
    name = item.Label if is_object(item) else repr(item)
    return InputError(Text('"{name}" does not belong in this list. Remove it.', name=name))
