"""Every type of document object, and its fields, generated from the declared inputs.

The keys of the types and the names of the properties are file format.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from typing import Any, get_args, get_origin

from stability_wb.common.errors import InputError
from stability_wb.common.inputs import SECTIONS, Entry, Point, Record, Section, entries, entry
from stability_wb.common.text import Text
from stability_wb.host.analyses import CONDITION, KINDS, AnalysisKind
from stability_wb.host.analyses.study import STUDY
from stability_wb.host.document import linked_fields as linked
from stability_wb.host.document.fields import Choice, Field, Nested, Origin, Value
from stability_wb.host.document.script_values import is_record
from stability_wb.host.document.tree import ANALYSIS
from stability_wb.host.shapes.frame import Frame
from stability_wb.project import known_sections
from stability_wb.ship import (
    Cargo,
    Condition,
    CrewPosition,
    Fill,
    Hold,
    Inclining,
    Opening,
    Shapes,
    Ship,
    Tank,
    Weight,
)
from stability_wb.tabular.sheets import TableSource

FORMAT = 4

# Where a key would give a name that FreeCAD or this workbench has a use for already.
_RENAMED = {"Name": "Title", "Group": "GroupName", "Shape": "Solids", "Type": "TypeName"}
_TAKEN = {
    *("Content", "Document", "ID", "Label", "Mesh", "Module", "Parents", "Placement", "Proxy"),
    *("State", "Visibility", "Conditions", "Message", "Order", "Outcome", "Ship", "Title"),
    *("ResultState", "Sections", "Stored", "Basis", "Identity", "States", "KeptInputs"),
    *("OriginShift", "FirstOrigin"),
}
POINTS = ("opening", "crew_position")  # the types that may stay on a face of the model
PLANES = {
    "bulkhead": "xy",
    "deck": "z",
}  # those that may follow a plane, with the keys that it sets
_ITEMS: dict[str, tuple[str, type[Record]]] = {
    "shared_weight": (Text("Shared weight"), Weight),
    "weight": (Text("Weight"), Weight),  # the later, and so the type of a record's weights
    "tank": (Text("Tank"), Tank),
    "hold": (Text("Hold"), Hold),
    "opening": (Text("Opening"), Opening),
    "crew_position": (Text("Crew position"), CrewPosition),
    "inclining": (Text("Inclining test"), Inclining),
}


@dataclass(frozen=True, kw_only=True)
class Iteration(Record):
    """The name under which results are kept."""

    name: str = entry(Text("Name"))


@dataclass(frozen=True, kw_only=True)
class Following(Record):
    """How a ship's frame and main dimensions are measured on her hull."""

    follow: bool = entry(
        Text("Follow the hull"),
        default=False,
        hint=Text("Measure the origin and main dimensions at each change, unless they are typed"),
    )
    design_draft: float | None = entry(
        Text("Design draught"),
        "m",
        default=None,
        positive=True,
        hint=Text(
            "The perpendiculars are measured at its waterline. If left out, 70 % of the depth"
        ),
        axes="z",
    )


@dataclass(frozen=True)
class ObjectType:
    """`fields` hold the entries of `record_type`, and then the `extras`."""

    key: str
    title: str
    record_type: Any  # a record class
    extras: tuple[Field, ...] = ()
    calculation: AnalysisKind | None = None  # what it works out
    section: Section | None = None
    follows_ship: bool = False  # it links to its ship, which does not link to it

    @cached_property
    def fields(self) -> Mapping[str, Field]:
        """By key."""
        own = [_field(item, "", "Inputs", self.key) for item in entries(self.record_type)]
        return {each.key: each for each in (*own, *self.extras)}

    @cached_property
    def switches(self) -> Mapping[str, list[str]]:
        """For each optional property, those that make it count."""
        found: dict[str, list[str]] = {}
        for each in self.fields.values():
            for name, switch in each.switches():
                found.setdefault(name, []).append(switch)
        return found


def object_types() -> Mapping[str, ObjectType]:
    """By key: "ship", "tank", "heeling_lever", "condition.grain", "analysis.gz" and so on."""
    return _object_types(len(SECTIONS))


@lru_cache(maxsize=1)
def _object_types(section_count: int) -> Mapping[str, ObjectType]:
    """Made anew whenever a section has been registered since."""
    known_sections("project")  # loads the modules that declare them
    declared = list(_declared())
    rows = [row for owner in declared for row in _row_types(owner)]
    return {each.key: each for each in (*declared, *rows)}


def object_type(obj: Any) -> ObjectType:
    """The type of a document object. One saved by a later version is refused."""
    found = object_types().get(obj.StabilityType)
    if found is None or obj.FormatVersion > FORMAT:
        raise InputError(
            Text(
                '"{name}" was saved by a newer version of the Stability workbench. '
                "Update the workbench to use it.",
                name=obj.Label,
            )
        )
    return found


def _declared() -> Iterator[ObjectType]:
    yield ObjectType("ship", Text("Ship"), Ship, tuple(_ship_extras()))
    extras = (_sections("condition"),)
    title = Text("Loading condition")
    yield ObjectType("condition", title, Condition, extras, CONDITION, follows_ship=True)
    yield ObjectType("iteration", Text("Design iteration"), Iteration, follows_ship=True)
    for key, (label, record_type) in _ITEMS.items():
        yield ObjectType(key, label, record_type, (_on(),) if key in POINTS else ())
    for (scope, key), section in SECTIONS.items():
        prefix = "condition." if scope == "condition" else ""
        plane = (_plane(),) if prefix + key in PLANES else ()
        yield ObjectType(prefix + key, section.title, section.record_type, plane, section=section)
    for key, kind in KINDS.items():
        settings = tuple(_analysis_extras(kind))
        yield ObjectType(
            ANALYSIS + key, kind.title, kind.settings, settings, kind, follows_ship=True
        )
    yield ObjectType(ANALYSIS + "study", STUDY.title, STUDY.settings, (), STUDY, follows_ship=True)


def _row_types(owner: ObjectType) -> Iterator[ObjectType]:
    """The types of the records that `owner` lists, such as "ship.draft_marks"."""
    for each in owner.fields.values():
        if isinstance(each, linked.Parts) and each.part_type == f"{owner.key}.{each.key}":
            row = ObjectType(each.part_type, each.entry.label, get_args(each.entry.kind)[0])
            yield row
            yield from _row_types(row)


def _ship_extras() -> Iterator[Field]:
    for item in entries(Frame):
        yield Origin(item, "Origin", "Frame") if item.key == "origin" else _field(item, "", "Frame")
    for item in entries(Following):
        yield _field(item, "", "Frame")
    lists = (
        ("lightship", Text("Lightship"), "weight"),
        ("shared_weights", Text("Shared weights"), "shared_weight"),
        ("inclining", Text("Inclining test"), "inclining"),
        ("tanks", Text("Tanks"), "tank"),
        ("holds", Text("Holds"), "hold"),
        ("openings", Text("Openings"), "opening"),
        ("crew_positions", Text("Crew positions"), "crew_position"),
    )
    for key, label, part_type in lists:
        item = Entry(label, key=key, default=())
        yield linked.Parts(item, linked.camel(key), part_type, single=key == "inclining")
    yield _sections("project")
    toggles = Entry(Text("Rule sets"), key="criteria", kind=tuple[str, ...], default=())
    yield linked.Toggles(toggles, "Check", "Rule sets")
    yield _live()


def _analysis_extras(kind: AnalysisKind) -> Iterator[Field]:
    if kind.per_condition:
        item = Entry(Text("Loading condition"), key="condition")
        yield linked.ConditionLink(item, "Condition", "Inputs")
    yield _live(kind.live)


def _sections(scope: str) -> Field:
    item = Entry(Text("Further inputs"), key="sections", default=())
    return linked.Sections(item, "Sections", scope)


def _on() -> Field:
    hint = Text("The point keeps its place on this part of the model")
    item = Entry(Text("Stays on"), hint=hint, key="on", optional=True, default=None)
    return linked.Element(item, "On", "Inputs")


def _plane() -> Field:
    hint = Text("It follows this plane or flat face. Only its position counts, and not its outline")
    item = Entry(Text("Plane of the model"), hint=hint, key="plane", optional=True, default=None)
    return linked.Plane(item, "Plane", "Inputs")


def _live(default: bool = True) -> Field:
    hint = Text("Calculate at every recompute. Otherwise results wait until they are updated")
    item = Entry(Text("Live"), hint=hint, key="live", kind=bool, default=default)
    return Value(item, "Live", "Base")


def _field(item: Entry, prefix: str, group: str, owner: str = "") -> Field:
    """`owner` is the key of the object type, for an entry of its own record."""
    name = prefix + linked.camel(item.key)
    name = _RENAMED.get(name, name + "Input" if name in _TAKEN else name)
    kind, arguments = item.kind, get_args(item.kind)
    if item.choices:
        return Choice(item, name, group)
    if kind == TableSource:
        return linked.Table(item, name, group)
    if owner and kind == Shapes:
        return linked.Shapes(item, name, group)
    if owner in ("tank", "hold") and item.key == "capacity":
        name = "StatedCapacity"  # `Capacity` is a result
    if owner and item.unit == "m" and kind in (tuple[Point, ...], tuple[tuple[Point, ...], ...]):
        return linked.Lines(item, name, group)
    if owner and kind == Mapping[str, float | Fill]:
        return linked.Fills(item, "Fill" if item.key == "tanks" else name, group)
    if owner and kind == Mapping[str, Cargo]:
        return linked.Cargoes(item, "Hold", group, partial(_field, group=str(item.label)))
    if owner == "condition" and item.key == "shared_weights":
        return linked.Shares(item, "Shared", group)
    if is_record(kind):
        inner = [_field(each, name, str(item.label)) for each in entries(kind)]
        return Nested(item, name, inner)
    if owner and get_origin(kind) is tuple and is_record(arguments[0]):
        known = {record_type: key for key, (_, record_type) in _ITEMS.items()}
        return linked.Parts(item, name, known.get(arguments[0], f"{owner}.{item.key}"))
    return Value(item, name, group)
