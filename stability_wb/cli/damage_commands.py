"""The commands for damage cases, the subdivision index and the floodable length."""

from argparse import Namespace
from collections.abc import Iterator

from stability_wb.analyses.damage import floodable_length as lengths
from stability_wb.analyses.damage import flooded_strength as strength
from stability_wb.analyses.damage.cases import (
    HEELS,
    DamageAssessment,
    assess_damage,
    damage_data,
    damage_rule_sets,
)
from stability_wb.analyses.damage.exhibits import case_exhibits, summary_exhibits
from stability_wb.analyses.damage.subdivision import assess_subdivision, subdivision_data
from stability_wb.analyses.verdict.doubts import doubts_of
from stability_wb.cli.output import Result
from stability_wb.common.errors import InputError
from stability_wb.common.exhibits import Exhibit, Fact, Facts, Verdict
from stability_wb.criteria import Status, find_rule_set
from stability_wb.project import load_project
from stability_wb.ship import LoadedShip, Project


def damage(arguments: Namespace) -> Result:
    """Every named and generated damage, in every condition."""
    if any(abs(heel) > 180 for heel in arguments.heel or ()):
        raise InputError("--heel takes angles from -180 to 180 degrees.")
    project = load_project(arguments.project)
    loaded = _condition(project, arguments)
    found = assess_damage(project, [loaded] if loaded else ())
    data = damage_data(found, arguments.heel or HEELS) if arguments.json else {}
    girders = strength.flooded_strength(found)
    status = strength.verdict_with(found, girders)
    if arguments.json:
        by_case = {each.case: strength.case_data(each) for each in girders}
        for case, entry in zip(found.cases, data["cases"], strict=True):
            entry["strength"] = by_case.get(case)
        data["status"] = status
    shown = _shown(found, girders, status, arguments)
    warnings = (*found.warnings, *strength.strength_warnings(girders))
    doubts = doubts_of(project, damage_rule_sets(project))
    return Result(data, shown, warnings, status in ("pass", "not-applicable"), doubts)


def subdivision(arguments: Namespace) -> Result:
    """R and A of SOLAS II-1 part B-1."""
    found = assess_subdivision(load_project(arguments.project))
    shown = [*(found.working() if arguments.working else ()), *found.summary()]
    shown.append(Facts("", [Fact("Subdivision", Verdict(found.status))]))
    settled = found.status in ("pass", "not-applicable")
    doubts = doubts_of(found.project, [find_rule_set("damage.solas")])
    return Result(subdivision_data(found), shown, found.warnings, settled, doubts)


def floodable_length(arguments: Namespace) -> Result:
    """The longest space about each x that leaves the margin line dry."""
    project = load_project(arguments.project)
    loaded = _condition(project, arguments)
    if arguments.draft is not None:
        loaded = project.at_draft(arguments.draft)
    centres = project.built.frames.listed(arguments.station or ())
    permeabilities = arguments.permeability or lengths.PERMEABILITIES
    found = lengths.floodable_length(project, loaded, permeabilities, centres)
    data = {"condition": found.loaded.name, "draft": found.loaded.draft, "rows": list(found.rows)}
    warnings = (*project.warnings, *found.warnings)
    return Result(data | {"notes": found.notes}, [lengths.floodable_table(found)], warnings)


def _condition(project: Project, arguments: Namespace) -> LoadedShip | None:
    name = arguments.condition
    return None if name is None else project.load(project.condition(name))


def _shown(
    found: DamageAssessment,
    girders: list[strength.CaseStrength],
    status: Status,
    arguments: Namespace,
) -> Iterator[Exhibit]:
    for case in found.cases if arguments.working or arguments.heel else ():
        yield from case_exhibits(case, arguments.heel or HEELS)
    yield from summary_exhibits(found)
    if girders:
        yield strength.strength_table(girders)
    yield Facts("", [Fact("All damage cases", Verdict(status))])
