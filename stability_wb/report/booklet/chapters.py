"""The booklet as a whole: its cover, and the chapters in their order."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from stability_wb.analyses.design_study import design_category
from stability_wb.analyses.verdict import Assessment, assess, jobs
from stability_wb.common.addon import VERSION
from stability_wb.common.errors import ConvergenceError, InputError
from stability_wb.common.progress import steps
from stability_wb.common.text import Text
from stability_wb.report.booklet import hull_tables, limits, operation
from stability_wb.report.booklet.annexes import damage
from stability_wb.report.booklet.annexes.arrangement import arrangement
from stability_wb.report.booklet.annexes.conventions import conventions
from stability_wb.report.booklet.annexes.holds import grain_chapter, hold_blocks
from stability_wb.report.booklet.annexes.load_lines import load_line_blocks
from stability_wb.report.booklet.annexes.method import FINGERPRINT_DIGITS, method
from stability_wb.report.booklet.annexes.record import record
from stability_wb.report.booklet.annexes.tanks import tank_blocks
from stability_wb.report.booklet.annexes.windage import windage
from stability_wb.report.booklet.hand_check.worked_example import worked_example
from stability_wb.report.booklet.loading.conditions import conditions
from stability_wb.report.booklet.loading.lightship import lightship_blocks
from stability_wb.report.booklet.loading.strength import strength
from stability_wb.report.booklet.loading.subdivision import subdivision, subdivision_cases
from stability_wb.report.booklet.master.card import card, card_head
from stability_wb.report.booklet.master.cover import cover
from stability_wb.report.booklet.master.damage import damage_summary
from stability_wb.report.booklet.master.notes import notes
from stability_wb.report.booklet.master.particulars import particulars
from stability_wb.report.booklet.sources import Sources
from stability_wb.report.booklet.verdicts.failure_modes import vulnerability_matrix
from stability_wb.report.booklet.verdicts.summary import summary
from stability_wb.report.booklet.verdicts.worksheets import conditions_working, rule_chapter
from stability_wb.report.booklet_inputs import SECTIONS, BookletDetails
from stability_wb.report.formats import check_format, write_report
from stability_wb.report.model import Block, Language, Notice, PageBreak, Paper, Report, Section
from stability_wb.report.units import System, converted
from stability_wb.ship import MissingInput, Project

Chapter = Callable[[Sources], Iterable[Block]]

_INTACT = Text("Intact stability booklet")
_WITH_DAMAGE = Text("Intact and damage stability booklet")
_CRITERIA_SECTIONS = ("summary", "conditions", "iso-12217", "second-generation")


def _second_generation(sources: Sources) -> Iterator[Block]:
    if matrix := vulnerability_matrix(sources.assessment):
        yield replace(matrix, notes=matrix.notes[:-1])  # the last is a note of every mode
        yield from rule_chapter(sources, "second-generation")


def _load_lines(sources: Sources) -> Iterator[Block]:
    if sources.project.ship.load_line or "load-lines" in sources.details.sections:
        yield from load_line_blocks(sources.built, sources.units)


def _design_category(sources: Sources) -> Iterator[Block]:
    if design_category.craft_inputs(sources.project):
        found = design_category.search_categories(sources.project)
        yield from (
            Notice(x, "warning") for x in found.warnings if x not in sources.project.warnings
        )
        yield from design_category.category_exhibits(found)


def _with_hull(chapter: Chapter) -> Chapter:
    return lambda sources: chapter(sources) if sources.built.has_hull else ()


# In their order. A chapter that yields nothing does not concern the ship, and is left out.
_FOR_THE_MASTER: dict[str, Chapter] = {
    "card": card,
    "particulars": particulars,
    "notes": notes,
    "limits": _with_hull(limits.limits),
    "grain": _with_hull(lambda sources: grain_chapter(sources.project, sources.units)),
    "worked-example": worked_example,
    "conditions": conditions,
    "damage": damage_summary,
    "strength": strength,
    "subdivision": subdivision,
    "docking": partial(operation.chapter, jobs.DOCKING),
    "grounding": partial(operation.chapter, jobs.GROUNDING),
    "guidance": partial(operation.chapter, jobs.GUIDANCE),
    "limitations": partial(operation.chapter, jobs.LIMITATIONS),
    "simplified-guidance": partial(operation.chapter, jobs.SIMPLIFIED),
}
_ANNEXES: dict[str, Chapter] = {
    "conventions": conventions,
    "arrangement": _with_hull(arrangement),
    "tanks": lambda sources: tank_blocks(
        sources.project, not sources.brief, sources.units, sources.details.sounding_trims
    ),
    "holds": lambda sources: hold_blocks(sources.project, not sources.brief, sources.units),
    "compartments": _with_hull(damage.compartments),
    "hydrostatics": _with_hull(hull_tables.hydrostatics),
    "load-lines": _load_lines,
    "cross-curves": _with_hull(hull_tables.cross_curves),
    "angles": _with_hull(hull_tables.angles),
    "windage": windage,
    "lightship": lambda sources: lightship_blocks(sources.project),
    "working": conditions_working,
    "damage-cases": damage.damage_cases,
    "floodable-length": _with_hull(damage.floodable_length),
    "iso-12217": lambda sources: rule_chapter(sources, "iso-12217"),
    "design-category": _design_category,
    "second-generation": _second_generation,
    "limits-working": _with_hull(limits.limits_working),
    "subdivision-cases": subdivision_cases,
    "rao": partial(operation.chapter, jobs.RAO),
    "simulation": partial(operation.chapter, jobs.SIMULATION),
    "method": method,
    "record": record,
}
# Annexes that are printed with a chapter of the master's, and their titles.
_WORKING = {
    "working": ("conditions", Text("Working of the loading conditions")),
    "subdivision-cases": ("subdivision", Text("Cases of the subdivision index")),
    "limits-working": ("limits", Text("Working of the limiting KG")),
}


def booklet(assessment: Assessment, **options: Any) -> Report:
    """The report of `compile_booklet`."""
    return compile_booklet(assessment, **options)[0]


def compile_booklet(
    assessment: Assessment,
    *,
    language: Language | None = None,
    paper: Paper | None = None,
    sections: Sequence[str] | None = None,
    units: System | None = None,
) -> tuple[Report, Assessment]:
    """The stability booklet, and its verdict, which a chapter that fails to come about leaves open.

    An option that is left out is that of the project's `[booklet]`.
    """
    project = assessment.project
    details = _details(project, language, paper, sections, units)
    sources = Sources(assessment, details)
    chapters, assessment = _with_verdict(sources)
    footer = [details.document, f"Stability {VERSION}", project.fingerprint[:FINGERPRINT_DIGITS]]
    if details.revision:
        footer.insert(1, Text("Revision {revision}", revision=details.revision))
    report = Report(
        title=_title(sources),
        subject=project.ship.name,
        sections=chapters,
        cover=converted(cover(sources, assessment), sources.units),
        footer=Text("{items}", items=list(filter(None, footer))),
        language=details.language,
        paper=details.paper,
        compact=sources.short,
    )
    return report, assessment


def _title(sources: Sources) -> str:
    outcomes = sources.assessment.outcomes
    if outcomes and not any(each.rule_set.tests_stability for each in outcomes):
        return Text("Loading report: no stability criterion was checked")
    return _WITH_DAMAGE if sources.damage_rules else _INTACT


def criteria_report(assessment: Assessment, language: Language = "en") -> Report:
    """The summary and every condition with its criteria, without the tables of the hull."""
    details = _details(assessment.project, language, None, _CRITERIA_SECTIONS, "metric")
    sections, _ = _with_verdict(Sources(assessment, details))
    title, name = Text("Stability criteria"), assessment.project.ship.name
    return Report(title, name, sections, language=language, paper=details.paper)


def write_booklet(
    project: Project,
    path: str | os.PathLike[str],
    *,
    language: Language | None = None,
    paper: Paper | None = None,
    sections: Sequence[str] | None = None,
    units: System | None = None,
    assessment: Assessment | None = None,
) -> Assessment:
    """Write the booklet in the format that the suffix names, and return the verdicts in it.

    An `assessment` saves time if it is of these very inputs, and is ignored otherwise.
    """
    check_format(path)
    _details(project, language, paper, sections, units)
    stages = steps(range(3), Text("Booklet"))
    next(stages)
    if assessment is None or assessment.project.fingerprint != project.fingerprint:
        assessment = assess(project)
    next(stages)
    report, assessment = compile_booklet(
        assessment, language=language, paper=paper, sections=sections, units=units
    )
    for _ in stages:
        write_report(report, path)
    return assessment


def _details(
    project: Project,
    language: Language | None,
    paper: Paper | None,
    sections: Sequence[str] | None,
    units: System | None,
) -> BookletDetails:
    stated = project.section(BookletDetails) or BookletDetails()
    return replace(
        stated,
        language=language or stated.language,
        paper=paper or stated.paper,
        units=units or stated.units,
        sections=tuple(sections or stated.sections),
    )


def _with_verdict(sources: Sources) -> tuple[list[Section], Assessment]:
    """The chapters in their order. What shows the verdict is written last, when that is known."""
    body = list(_chapters(sources))
    assessment = replace(sources.assessment, gaps=(*sources.assessment.gaps, *_gaps(body)))
    head = []
    if "card" in sources.chosen:
        blocks = [*card_head(assessment), *body.pop(0).blocks]
        head.append(Section("card", SECTIONS["card"], [*blocks, PageBreak()], True))
    if "summary" in sources.chosen:
        found = summary(assessment, all_warnings="method" not in sources.chosen)
        head.append(Section("summary", SECTIONS["summary"], list(found)))
    return converted([*head, *body], sources.units), assessment


def _chapters(sources: Sources) -> Iterator[Section]:
    for name, chapter in steps(list((_FOR_THE_MASTER | _ANNEXES).items())):
        owner, title = _WORKING.get(name) or (name, SECTIONS[name])
        if owner not in sources.chosen or (sources.brief and name in _WORKING):
            continue
        try:
            blocks = list(chapter(sources))
        except (ConvergenceError, InputError, MissingInput) as error:
            # The verdicts do not rest on a chapter's tables, so the rest is still worth having.
            text = Text("This chapter could not be worked out. {cause}", cause=error.message)
            blocks = [Notice(text, "missing-input")]
        if blocks or name == "card":
            yield Section(name, title, blocks, annex=name in _ANNEXES)


def _gaps(chapters: Sequence[Section]) -> Iterator[str]:
    """A chapter says that it is incomplete by such a notice, outside any of its sections."""
    for chapter in chapters:
        for block in chapter.blocks:
            if isinstance(block, Notice) and block.kind == "missing-input":
                yield Text("{name}: {warning}", name=chapter.title, warning=block.text)
