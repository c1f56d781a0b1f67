"""The workbench's scripting interface, described in docs/scripting.md.

Values take the keys and units of the project file, in the ship frame. Each call that changes a
document is one undo step and ends with a recompute. Bad input raises `InputError` and changes
nothing.
"""

import json
import os
import tempfile
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import FreeCAD

from stability_wb.analyses.damage import cases
from stability_wb.analyses.verdict import Assessment
from stability_wb.analyses.verdict.inputs.omissions import no_superstructure
from stability_wb.common.errors import InputError
from stability_wb.common.exhibits import Chart, Facts, Table
from stability_wb.common.text import Text
from stability_wb.criteria import proposed_rule_sets
from stability_wb.criteria.national.proposals import likely_damage_rules
from stability_wb.examples import NAMES, example_solids, write_example
from stability_wb.geometry.files.model import Options
from stability_wb.host import faults
from stability_wb.host.analyses import KINDS
from stability_wb.host.analyses.verdicts import assessment, kept_results
from stability_wb.host.design import drivers, iterations, listing, studies, workboat
from stability_wb.host.document import editing, exchange, lifecycle, tree
from stability_wb.host.document.editing import transaction
from stability_wb.host.document.linked_fields import is_object
from stability_wb.host.document.reading import Reader, present_values, unclaimed_solids
from stability_wb.host.document.schema import PLANES, object_type, object_types
from stability_wb.host.document.script_values import typed
from stability_wb.host.document.tree import ships
from stability_wb.host.following import figures, planes, positions
from stability_wb.host.objects import OffsetsSolid
from stability_wb.host.results import calculation, measures, outputs
from stability_wb.host.results.caching_reader import CachingReader
from stability_wb.host.results.calculation import status
from stability_wb.host.results.fingerprint import fingerprints
from stability_wb.host.shapes import offsets, proposal, solids, spaces
from stability_wb.host.shapes.frame import Frame
from stability_wb.project import load_project, save_project
from stability_wb.project.place import Place
from stability_wb.report import check_format, write_report
from stability_wb.report.booklet import write_booklet
from stability_wb.report.exhibits.comparison import comparison, differing_inputs
from stability_wb.report.model import Language, Report
from stability_wb.report.storage import from_json, to_json
from stability_wb.report.units import System, converted, fitting
from stability_wb.ship import Project, Ship, standard_conditions

__all__ = [
    "add",
    "add_analysis",
    "add_spaces",
    "add_standard_conditions",
    "apply_design",
    "assess",
    "assess_damage",
    "compare",
    "declare",
    "driving_parameters",
    "duplicate",
    "edit",
    "export_booklet",
    "export_project",
    "export_report",
    "find",
    "import_offsets",
    "import_project",
    "keep_figures",
    "keep_iteration",
    "make_example",
    "move",
    "new_ship",
    "project",
    "propose_damage_rules",
    "propose_rule_sets",
    "propose_ship",
    "remove",
    "renew_figures",
    "report",
    "restore_iteration",
    "save_example",
    "share",
    "ship_point",
    "ships",
    "stale_figures",
    "status",
    "study",
    "to_spreadsheet",
    "to_techdraw",
    "transaction",
    "update",
    "values",
]

File = str | os.PathLike[str]

_BEARING_ON_RULES = ("type", "flag", "service", "passenger", "length")


def propose_ship(
    hull: Any,
    *,
    bow: str | None = None,
    up: str = "+z",
    scale: float | None = None,
    draft: float | None = None,
) -> dict[str, Any]:
    """Likely `bow`, `up`, `scale`, `origin`, `length`, `breadth` and `depth` for `new_ship`.

    The perpendiculars are at the ends of the waterline at `draft`, or at 70 % of the depth.
    """
    return proposal.propose(hull, bow, up, scale, draft)


def propose_rule_sets(**given: Any) -> tuple[str, ...]:
    """The ids of those for a ship's `type`, `flag`, `service`, `passenger` and `length`."""
    Place().check_keys(given, _BEARING_ON_RULES)
    return proposed_rule_sets(typed(given, Ship, ""))


def propose_damage_rules(**given: Any) -> tuple[str, ...]:
    """Likewise, the damage rule sets to switch on once she has her bulkheads and openings."""
    Place().check_keys(given, _BEARING_ON_RULES)
    return likely_damage_rules(typed(given, Ship, ""))


def new_ship(document: Any, hull: Any = None, **given: Any) -> Any:
    """A ship on one or more objects of the model, with its verdict.

    Without `criteria` it takes those of `propose_rule_sets`. With `follow=True`, the origin
    and main dimensions that are not given are measured anew at each change of the hull.
    """
    with transaction(document, Text("New ship")):
        if given.get("follow") is True:
            given |= _axes(hull, given)
        ship = editing.make(document, object_types()["ship"], {"hull": hull, **given}, None)
        if "criteria" not in given:
            now = present_values(ship)  # with a length that follows the hull
            edit(ship, criteria=propose_rule_sets(**{key: now[key] for key in _BEARING_ON_RULES}))
        add_analysis(ship, "verdict")
    return ship


def add(parent: Any, kind: str, /, **given: Any) -> Any:
    """Add a "weight", "tank", "opening", "condition" or any other table of the project file.

    A weight under the ship is part of the lightship.
    """
    with transaction(parent.Document, Text("Add {name}", name=given.get("name") or kind)):
        _check_plane(parent, kind, given)
        return editing.add(parent, kind, given)


def add_spaces(ship: Any, kind: str, models: Any, /, **given: Any) -> list[Any]:
    """A "tank", "hold" or "compartment" for each of `models`, named after it, with `given`.

    One container or compound stands for all the solids in it.
    """
    Place().check_keys([kind], ("tank", "hold", "compartment"))
    with transaction(ship.Document, Text("Add {name}", name=object_types()[kind].title)):
        return [editing.add(ship, kind, each) for each in spaces.one_each(ship, models, given)]


def add_analysis(ship: Any, kind: str, /, **given: Any) -> Any:
    """Add an analysis or a report. One that is for a `condition` takes the first by default."""
    Place().check_keys([kind], KINDS)
    if KINDS[kind].per_condition:
        given.setdefault("condition", next(iter(tree.followers(ship, "condition")), ""))
    return add(ship, tree.ANALYSIS + kind, **{"name": KINDS[kind].title, **given})


def add_standard_conditions(ship: Any, full_load: Any = None, language: str = "en") -> list[Any]:
    """Add the departure and arrival conditions, from the condition that holds the full load.

    One whose name is taken is left as it is.
    """
    with transaction(ship.Document, Text("Standard conditions")):
        reader = Reader(_ready(ship))
        source = full_load and reader.record(full_load)
        taken = {each.Title for each in tree.followers(ship, "condition")}
        return [
            exchange.add_condition(ship, condition, reader.pick_for)
            for condition in standard_conditions(reader.project("ship").ship, source, language)
            if condition.name not in taken
        ]


def edit(obj: Any, /, **changes: Any) -> None:
    """Change some of an object's `values`. None takes one back to its default."""
    with transaction(obj.Document, Text("Edit {name}", name=obj.Label)):
        _check_plane(obj, obj.StabilityType, changes)
        editing.edit(obj, changes)


def declare(ship: Any, *, has_no: str = "", confirmed: str = "") -> None:
    """Answer a question of the verdict with its `has_no` word, or with its `confirmation`.

    To declare no superstructure is also to confirm that the solids now on the deck are none.
    """
    with transaction(_checked(ship).Document, Text("Answer a question")):
        now, added = values(ship), {"has_no": [has_no], "confirmed": [confirmed]}
        if has_no == "superstructure":
            on_deck = (each for each in unclaimed_solids(ship) if each.role == "deck")
            added["confirmed"] += [no_superstructure(each.name) for each in on_deck]
        lists = {key: dict.fromkeys(filter(None, [*now[key], *added[key]])) for key in added}
        editing.edit(ship, {key: list(words) for key, words in lists.items()})


def values(obj: Any) -> dict[str, Any]:
    """The inputs of an object, by key. Those that follow the model are given as they now are."""
    return present_values(obj)


def stale_figures(ship: Any) -> dict[str, tuple[float, float]]:
    """Each typed figure that the hull has moved away from, and what the hull measures now.

    The keys are "x", "y" and "z" of the origin, "length", "breadth" and "depth".
    """
    return {drift.key: (drift.typed, drift.measured) for drift in figures.drifts(_ready(ship))}


def renew_figures(ship: Any) -> None:
    """Let the `stale_figures` follow the hull from now on."""
    figures.check_unbound(ship, stale_figures(ship))
    with transaction(ship.Document, Text("Renew from the hull")):
        editing.edit(ship, figures.renewal(ship))


def keep_figures(ship: Any) -> None:
    """Confirm that the typed figures are meant for the hull as it now is."""
    with transaction(ship.Document, Text("Keep as typed")):
        figures.note(_ready(ship), afresh=True)
        positions.confirm(ship, figures.shift_of(ship))
        ship.touch()


def duplicate(obj: Any, name: str | None = None) -> Any:
    """Copy a condition, weight, tank or analysis, with all that stands under it."""
    with transaction(obj.Document, Text("Duplicate {name}", name=obj.Label)):
        return editing.duplicate(obj, name)


def move(obj: Any, parent: Any) -> None:
    """Put an object under another ship or condition."""
    with transaction(obj.Document, Text("Move {name}", name=obj.Label)):
        editing.move(obj, parent)


def share(weight: Any) -> Any:
    """Make a shared weight of a condition's weight, and of its copies in the other conditions."""
    with transaction(weight.Document, Text("Share {name}", name=weight.Label)):
        return editing.share(weight)


def remove(obj: Any) -> None:
    """Delete an object and all that stands under it. The model stays."""
    with transaction(obj.Document, Text("Delete {name}", name=obj.Label)):
        editing.remove(obj)


def find(parent: Any, kind: str) -> list[Any]:
    """The objects of one kind under `parent`: "tank", "condition", "analysis.gz" and so on."""
    key = editing.place_for(parent, kind)[0].key
    return [obj for obj in tree.children(parent) if tree.type_of(obj) == key]


def ship_point(ship: Any, point: Any) -> list[float]:
    """A global point of the model, in millimetres, in the ship frame in metres."""
    return [
        round(value, 6) + 0.0 for value in figures.frame_of(ship).to_ship(tuple(point)).tolist()
    ]


def update(obj: Any) -> None:
    """Calculate now what is out of date, live or not: in one object, or in all of a ship."""
    obj.Document.recompute()
    ship = obj.StabilityType == "ship"
    if ship:
        lifecycle.show_measured(obj, now=True)
    for each in tree.followers(obj) if ship else [obj]:
        calculation.update(each)
    prints = fingerprints(obj.Document)
    for each in filter(tree.is_ours, obj.Document.Objects):
        if each == obj or tree.ship_of(each) == obj:
            measures.show(each, prints, now=True)
    obj.Document.recompute()


def project(ship: Any) -> Project:
    """The ship's present inputs, for the functions of `stability_wb`."""
    _ready(ship)
    with faults.as_errors():
        return CachingReader(ship, fingerprints(ship.Document)).project()


def assess(ship: Any) -> Assessment:
    """Every check of every condition, for the present inputs."""
    return assessment(project(ship))


def assess_damage(ship: Any) -> cases.DamageAssessment:
    """Every named and generated damage case in every condition, for the present inputs."""
    return cases.assess_damage(project(ship))


def report(analysis: Any, *, units: System = "metric") -> Report:
    """The tables and figures of an analysis or iteration, brought up to date first."""
    if analysis.StabilityType == "iteration":
        subject = analysis.Ship.Title if analysis.Ship else ""
        found = Report(analysis.Title, subject, [_kept(analysis)])
    else:
        update(analysis)
        found = calculation.stored_report(analysis)
    return converted(found, fitting(units, found))


def driving_parameters(ship: Any) -> dict[str, float]:
    """The named numbers that a `study` can vary, and their present values."""
    return {each.label: each.get() for each in drivers.drivers(_built(ship)) if each.named}


def study(
    ship: Any, parameters: Mapping[str, Any], *, name: str | None = None, keep: bool = True
) -> studies.KeptStudy:
    """The verdict for each value of one or two driving parameters, and where passing ends.

    It works on a copy, and makes no undo step. Its report takes the place of one of that `name`.
    """
    return studies.run(_built(ship), parameters, name, keep=keep)


def apply_design(ship: Any, parameters: Mapping[str, float]) -> None:
    """Set driving parameters, such as the `values` of a study's row or boundary."""
    with transaction(_built(ship).Document, Text("Apply a design")):
        studies.apply(ship, parameters)


def keep_iteration(ship: Any, name: str) -> Any:
    """Keep the present results, inputs and driving parameters in the document under `name`."""
    kept = to_json(kept_results(assess(ship)))
    with transaction(ship.Document, Text("Add {name}", name=name)):
        iteration = editing.add(ship, "iteration", {"name": name})
        iteration.Stored, iteration.KeptInputs = kept, json.dumps(iterations.inputs_of(ship))
    return iteration


def restore_iteration(iteration: Any) -> list[str]:
    """Put back the inputs and driving parameters of a kept iteration. Return those that differ.

    Some do where the model has changed in more than its numbers, as by a new feature.
    """
    _kept(iteration)
    kept, ship = iterations.kept_inputs(iteration), tree.ship_of(iteration)
    try:
        if kept is None:
            raise InputError(Text("It was kept by an earlier version, which stored no inputs."))
        if ship is None:
            raise InputError(status(iteration).message)
        name = Text("Restore {name}", name=iteration.Label)
        with faults.as_errors(), transaction(ship.Document, name):
            iterations.restore(ship, kept)
            calculation.rebuild_model(ship)
    except InputError as error:
        refusal = Text(
            '"{name}" cannot be restored. {cause}', name=iteration.Label, cause=error.message
        )
        raise InputError(refusal) from error
    return differing_inputs([listing.listed(kept), _inputs(ship) or []])


def compare(designs: Sequence[Any]) -> Report:
    """Kept iterations side by side, inputs too. A ship stands for her present state."""
    snapshots = [
        kept_results(assess(each), each.Label) if tree.type_of(each) == "ship" else _kept(each)
        for each in designs
    ]
    subjects = {ship.Title for ship in map(tree.ship_of, designs) if ship is not None}
    return comparison(snapshots, ", ".join(sorted(subjects)), list(map(_inputs, designs)))


def export_report(
    source: Any, path: File, language: Language | None = None, *, units: System = "metric"
) -> None:
    """Write an analysis, an iteration or a `Report` in the format that the suffix names."""
    check_format(path)
    content = source if isinstance(source, Report) else report(source)
    content = converted(content, fitting(units, content))
    write_report(replace(content, language=language or content.language), path)


def export_booklet(ship: Any, path: File, **options: Any) -> Assessment:
    """Write the booklet of the present inputs, with `language`, `paper`, `sections`, `units`."""
    check_format(path)
    found = assess(ship)
    return write_booklet(found.project, path, assessment=found, **options)


def to_spreadsheet(document: Any, table: Table | Facts, language: str = "en") -> Any:
    """Copy a table of a `report` into a new Spreadsheet object."""
    with transaction(document, Text("Table to spreadsheet")):
        return outputs.to_spreadsheet(document, table, language)


def to_techdraw(document: Any, chart: Chart, language: str = "en", page: Any = None) -> Any:
    """Copy a figure of a `report` onto a TechDraw page, by default a new one."""
    with transaction(document, Text("Figure to drawing")):
        return outputs.to_techdraw(document, chart, language, page)


def export_project(ship: Any, path: File) -> None:
    """Write the ship as a project file, with its meshes beside it."""
    save_project(project(ship), path)


def import_project(document: Any, path: File) -> Any:
    """Add the ship of a project file. Its shapes become meshes of the document."""
    loaded = load_project(path)
    with transaction(document, Text("Import a project")):
        ship = exchange.add_project(document, loaded, {})
        add_analysis(ship, "verdict")
    return ship


def import_offsets(
    document: Any,
    path: File | Any,
    unit: str | None = None,
    station_spacing: float | None = None,
    waterline_spacing: float | None = None,
) -> Any:
    """Add the solid that a table of offsets describes. That of a Spreadsheet object follows it.

    The spacings are in metres. The solid's `Notes` say how the table was understood.
    """
    options = Options(unit, (), station_spacing, waterline_spacing)
    with transaction(document, Text("Import offsets")):
        if is_object(path):
            return offsets.add_from_spreadsheet(document, path, options, OffsetsSolid())
        return offsets.add_from_file(document, Path(path), options)


def make_example(name: str) -> Any:
    """A new document with "trawler", "feeder", "motor-boat", "yacht", "ferry" or "workboat"."""
    if name not in (names := (*NAMES, workboat.NAME)):
        raise InputError(
            Text('There is no example "{name}". Choose one of: {names}.', name=name, names=names)
        )
    if name == workboat.NAME:
        document = FreeCAD.newDocument(name.title())
        with transaction(document, name):
            add_analysis(workboat.add_workboat(document), "verdict")
        document.clearUndos()
        return document
    with tempfile.TemporaryDirectory() as folder:
        example = load_project(write_example(name, folder))
    document = FreeCAD.newDocument(name.title().replace("-", ""))
    with transaction(document, example.ship.name):
        known = {
            file: [solids.add_feature(document, s.name, solids.spline_solid(s)) for s in lines]
            for file, lines in example_solids(name).items()
        }
        ship = exchange.add_project(document, example, known)
        for kind in ("verdict", "hydrostatics", "cross_curves", "gz"):
            add_analysis(ship, kind)
    document.clearUndos()
    return document


def save_example(name: str, folder: File) -> list[Path]:
    """Make an example, and write it to `folder` as a document and as a PDF booklet."""
    paths = [Path(folder, name + suffix).absolute() for suffix in (".FCStd", ".pdf")]
    check_format(paths[1])
    document = make_example(name)
    try:
        (ship,) = ships(document)
        add_analysis(ship, "criteria")
        document.saveAs(str(paths[0]))
        export_booklet(ship, paths[1])
    finally:
        FreeCAD.closeDocument(document.Name)
    return paths


def _check_plane(obj: Any, kind: str, given: Mapping[str, Any]) -> None:
    if kind in PLANES and given.get("plane") is not None and (ship := tree.ship_of(obj)):
        planes.check_agreed(kind, given, figures.frame_of(ship))


def _axes(hull: Any, given: Mapping[str, Any]) -> dict[str, Any]:
    """The bow and the scale, which are guessed once and not at each change."""
    bow, up, scale = (given.get(key) for key in ("bow", "up", "scale"))
    across = "+y" if up in ("+x", "-x") else "+x"
    typed({"bow": bow or across, "up": up, "scale": scale}, Frame, "")  # refuses a bad one
    frame = proposal.likely_axes(proposal.pieces_of(hull), bow, up or "+z", scale)
    return {"bow": frame.bow, "scale": frame.scale}


def _ready(ship: Any) -> Any:
    """`ship`, once the model has been rebuilt; an error if that fails."""
    calculation.rebuild_model(_checked(ship))
    return ship


def _built(ship: Any) -> Any:
    """As `_ready`, for what may start from a model that fails."""
    _checked(ship)
    with suppress(InputError):
        calculation.rebuild_model(ship)
    return ship


def _checked(ship: Any) -> Any:
    if tree.type_of(ship) != "ship":
        raise InputError(Text('"{name}" is not a ship, or part of one.', name=ship.Label))
    return ship


def _inputs(design: Any) -> list[Facts] | None:
    is_ship = tree.type_of(design) == "ship"
    with faults.as_errors():
        kept = iterations.inputs_of(design) if is_ship else iterations.kept_inputs(design)
        return listing.listed(kept) if kept else None


def _kept(iteration: Any) -> Any:
    if tree.type_of(iteration) != "iteration":
        raise InputError(Text('"{name}" is not a design iteration.', name=iteration.Label))
    object_type(iteration)  # refuses a newer format
    return replace(from_json(iteration.Stored), title=iteration.Title)
