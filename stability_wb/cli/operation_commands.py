"""The commands that work something out for chosen loading conditions."""

from argparse import Namespace
from collections.abc import Iterator, Sequence
from dataclasses import MISSING, fields, replace
from itertools import chain
from typing import Any, cast

from stability_wb.analyses.advice import Advice, once
from stability_wb.analyses.damage.flooded_strength import strength_in
from stability_wb.analyses.direct_assessment.inputs import RETIRED, no_effect
from stability_wb.analyses.direct_assessment.jobs.runner import Workers, working_on
from stability_wb.analyses.guidance import observations
from stability_wb.analyses.guidance.polar_charts import GuidanceInputs, guidance_at
from stability_wb.analyses.strength import longitudinal
from stability_wb.analyses.verdict import jobs
from stability_wb.analyses.verdict.doubts import Doubts, doubts_of
from stability_wb.analyses.verdict.requested import REQUESTED
from stability_wb.cli.output import Result
from stability_wb.cli.values import check_grid
from stability_wb.common.errors import InputError
from stability_wb.common.exhibits import Exhibit
from stability_wb.common.inputs import each_x, entries, section_of
from stability_wb.common.progress import steps
from stability_wb.common.text import Text, in_turn
from stability_wb.criteria import find_rule_set, overall
from stability_wb.hydrostatics import Wave
from stability_wb.project import load_project
from stability_wb.report import check_format, write_report
from stability_wb.report.booklet.operation import advice_blocks
from stability_wb.report.model import Notice, Report, Section
from stability_wb.report.units import converted, fitting
from stability_wb.ship import Condition, LoadedShip, MissingInput, Project


def guidance(arguments: Namespace) -> Result:
    """The dangers of MSC.1/Circ.1228 at each speed and heading."""
    check_grid(arguments.speed, arguments.heading)
    project = _project(arguments)
    stated = next(iter(project.section(jobs.GUIDANCE.section)), GuidanceInputs())
    band = arguments.resonance_band
    inputs = GuidanceInputs(
        wave_heights=(arguments.wave_height,),
        wave_periods=(arguments.wave_period,),
        resonance_band=stated.resonance_band if band is None else band,
    )
    loaded = _one_condition(project, arguments)
    advice = guidance_at(loaded, inputs, arguments.speed, arguments.heading)
    _write(arguments, project, jobs.GUIDANCE, [(loaded.name, advice)])
    warnings = once(*project.warnings, *loaded.warnings)
    return Result(advice.data, _exhibits(advice), warnings)


def wave_period(arguments: Namespace) -> Result:
    """The wave periods that explain an observed encounter period."""
    seen = observations.Encounter(
        period=arguments.encounter_period, speed=arguments.speed, heading=arguments.heading
    )
    advice = observations.wave_period(seen)
    return Result(advice.data, advice.exhibits)


def timed_roll(arguments: Namespace) -> Result:
    """GM from the period of a free roll."""
    for period in arguments.roll_period:
        GuidanceInputs(timed_roll=period)  # refuses one out of range
    project = _project(arguments)
    loaded = _one_condition(project, arguments)
    advice = observations.timed_roll(loaded, arguments.roll_period)
    warnings = once(*project.warnings, *loaded.warnings, *advice.warnings)
    return Result({"condition": loaded.name, **advice.data}, advice.exhibits, warnings)


def rao(arguments: Namespace) -> Result:
    """Linear motions of one condition. The project's first `[[rao]]` gives the defaults."""
    project, job = _project(arguments), jobs.RAO
    stated: Any = next(iter(project.section(job.section)), job.section())
    loaded = _one_condition(project, arguments)
    advice = job.run(loaded, project, replace(stated, **_options(job, arguments)))
    _write(arguments, project, job, [(loaded.name, advice)])
    warnings = once(*project.warnings, *loaded.warnings, *advice.warnings)
    return Result({"condition": loaded.name, **advice.data}, _exhibits(advice), warnings)


def limitations(arguments: Namespace) -> Result:
    """Level 2 in the user's seas, and the greatest wave height for each mode."""
    return _perform(jobs.LIMITATIONS, arguments, every_condition=True)


def simplified_guidance(arguments: Namespace) -> Result:
    """The speeds and headings that the level 2 results rule out."""
    return _perform(jobs.SIMPLIFIED, arguments, every_condition=True)


def simulate(arguments: Namespace) -> Result:
    """A direct assessment, guidance from it, or motions in the user's own seas."""
    # An option takes the place of either form of its key in the project's table.
    if arguments.speeds is not None:
        arguments.speed = 0.0
    if arguments.headings is not None:
        arguments.waves_from = arguments.waves_from or "both"
    elif arguments.waves_from:
        arguments.headings = ()
    with working_on(Workers(arguments.workers, arguments.scheduler)):
        result = _perform(jobs.SIMULATION, arguments, every_condition=False)
    idle = [no_effect(key) for key in RETIRED if getattr(arguments, key) is not None]
    unsaid = [each for each in idle if not any(each in said for said in result.warnings)]
    return replace(result, warnings=(*result.warnings, *unsaid))


def grounding(arguments: Namespace) -> Result:
    """The reaction of the ground, and the stability and strength that are left."""
    return _perform(jobs.GROUNDING, arguments, every_condition=True)


def docking(arguments: Namespace) -> Result:
    """The critical instant, at which her whole keel lands on the blocks."""
    return _perform(jobs.DOCKING, arguments, every_condition=True)


def strength(arguments: Namespace) -> Result:
    """Shear force and bending moment of each condition, in still water or on a wave."""
    project, name, wave = _project(arguments), arguments.condition, None
    frames = project.built.frames
    if arguments.wave:
        length, height, crest = frames.listed(arguments.wave)
        wave = Wave(length, height, crest, arguments.wave_profile or "cosine")
    elif arguments.wave_profile:
        raise InputError("--wave-profile needs a wave. Give --wave, or leave it out.")
    chosen = project.conditions if name is None else [project.condition(name)]
    stations = frames.listed(arguments.station or ())
    found, warnings, damage = [], list(project.warnings), arguments.damage or ""
    for condition in steps(chosen):
        loaded = project.load(condition)
        try:
            advice = strength_in(loaded, project, stations, wave, damage)
        except MissingInput as error:
            advice = Advice("missing-input", {"missing": error.key}, (error.message,), tuple)
        found.append((condition.name, advice))
        warnings += [_about(condition, x, chosen) for x in (*loaded.warnings, *advice.warnings)]
    doubts = doubts_of(project, [find_rule_set("strength")])
    _write(arguments, project, longitudinal.TITLE, found, doubts)
    data, shown = longitudinal.conditions_data(found), _shown(found)
    if loaded.has_hull and not (wave or damage):
        data["ur_s11"] = longitudinal.rule_data(loaded, project)
        shown = chain(shown, longitudinal.rule_exhibits(loaded, project))
    return Result(data, shown, once(*warnings), all(advice.settled for _, advice in found), doubts)


def _perform(job: jobs.Job, arguments: Namespace, *, every_condition: bool) -> Result:
    """Run the project's tables for `job`, or its defaults, with the options laid over them."""
    project = _project(arguments)
    changes = _options(job, arguments)
    if arguments.condition is not None:
        changes["conditions"] = (arguments.condition,)
    changes = _in_metres(job, changes, project)
    first = {} if every_condition else {"conditions": (project.conditions[0].name,)}
    tables: list[Any] = [replace(each, **changes) for each in project.section(job.section)]
    tables = tables or [_table(job, first | changes)]
    cases = [(table, each) for table in dict.fromkeys(tables) for each in table.chosen(project)]
    found, results, warnings = [], [], list(project.warnings)
    for table, condition in steps(cases):
        loaded = project.load(condition)
        advice = job.run(loaded, project, table)
        found.append((": ".join(filter(None, [table.name, condition.name])), advice))
        head = {"name": table.name, "condition": condition.name, "status": advice.status}
        results.append({**head, **advice.data})
        warnings += [
            _about(condition, each, cases) for each in (*loaded.warnings, *advice.warnings)
        ]
    # The tables that were run, with the options in them, are what is questioned.
    sections = {**project.sections, section_of(job.section).key: tuple(tables)}
    rule_set = REQUESTED[jobs.JOBS.index(job)]
    doubts = doubts_of(replace(project, sections=sections), [rule_set])
    _write(arguments, project, job, found, doubts)
    status = overall(advice.status for _, advice in found)
    data = {"status": status, "results": results}
    return Result(
        data, _shown(found), once(*warnings), all(advice.settled for _, advice in found), doubts
    )


def _options(job: jobs.Job, arguments: Namespace) -> dict[str, Any]:
    """The job's inputs that the command line gives."""
    given = {each.name: getattr(arguments, each.name, None) for each in fields(job.inputs)}
    return {
        key: tuple(value) if isinstance(value, list) else value
        for key, value in given.items()
        if value is not None
    }


def _in_metres(job: jobs.Job, options: dict[str, Any], project: Project) -> dict[str, Any]:
    """With any frames among them turned into metres."""
    declared = {each.key: each for each in entries(cast(type, job.section))}
    metres = project.built.frames.metres
    return {key: each_x(declared[key], value, metres) for key, value in options.items()}


def _table(job: jobs.Job, options: dict[str, Any]) -> Any:
    """For a project that has none of the job's own."""
    needed = [each.key for each in entries(cast(type, job.section)) if each.default is MISSING]
    if not options.keys() >= set(needed):
        table, wanted = section_of(job.section).key, " and ".join(f"--{key}" for key in needed)
        raise InputError(f"The project has no [[{table}]]. Give {wanted}.")
    return job.section(**options)


def _about(condition: Condition, warning: str, cases: Sequence[Any]) -> str:
    named = Text("{name}: {warning}", name=condition.name, warning=warning)
    return named if len(cases) > 1 else warning


def _exhibits(advice: Advice) -> Iterator[Exhibit]:
    """Built only if they are printed."""
    yield from advice.exhibits


def _shown(found: Sequence[tuple[str, Advice]]) -> Iterator[Exhibit | str]:
    for title, advice in found:
        if len(found) > 1:
            yield f"== {title} =="
        yield from advice.exhibits


def _project(arguments: Namespace) -> Project:
    if getattr(arguments, "output", None):
        check_format(arguments.output)
    project = load_project(arguments.project)
    if not project.conditions:
        raise InputError(f"{arguments.project} has no loading condition. Add one.")
    return project


def _one_condition(project: Project, arguments: Namespace) -> LoadedShip:
    name = arguments.condition
    return project.load(project.conditions[0] if name is None else project.condition(name))


def _write(
    arguments: Namespace,
    project: Project,
    job: jobs.Job | str,
    found: Sequence[tuple[str, Advice]],
    doubts: Doubts | None = None,
) -> None:
    if arguments.output:
        sections = [
            Section(f"results.{number}", title, advice_blocks(advice))
            for number, (title, advice) in enumerate(found, 1)
        ]
        passed = all(advice.settled for _, advice in found)
        if doubts and (texts := list(doubts.paragraphs(passed=passed))):
            blocks = [Notice(in_turn(texts), "warning")]
            sections.insert(0, Section("questions", Text("Open questions"), blocks))
        heading = job if isinstance(job, str) else job.title
        report = Report(heading, project.ship.name, sections, language=arguments.language)
        units = fitting(arguments.units or "metric", report)
        write_report(converted(report, units), arguments.output)
