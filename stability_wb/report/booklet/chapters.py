"""The booklet as a whole: its cover, and the chapters in their order."""

import datetime
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from stability_wb.analyses import jobs
from stability_wb.analyses.verdict import Assessment, assess
from stability_wb.common.addon import VERSION
from stability_wb.common.errors import ConvergenceError, InputError
from stability_wb.common.exhibits import Fact
from stability_wb.common.progress import steps
from stability_wb.common.text import Text
from stability_wb.report.booklet import hull_tables, limits, notes, operation, ship
from stability_wb.report.booklet.hand_check.worked_example import worked_example
from stability_wb.report.booklet.loading.conditions import conditions
from stability_wb.report.booklet.method import FINGERPRINT_DIGITS, method
from stability_wb.report.booklet.sources import Sources
from stability_wb.report.booklet.verdicts.checks import rule_chapter
from stability_wb.report.booklet.verdicts.failure_modes import vulnerability_matrix
from stability_wb.report.booklet.verdicts.summary import summary, verdict
from stability_wb.report.booklet_inputs import SECTIONS, BookletDetails
from stability_wb.report.formats import check_format, write_report
from stability_wb.report.layout.logo import read_logo
from stability_wb.report.model import (
    Block,
    Cover,
    Language,
    Notice,
    Paper,
    Report,
    Section,
    Signature,
)
from stability_wb.ship import MissingInput, Project
from stability_wb.ship.inputs.labels import SHIP_TYPES

Chapter = Callable[[Sources], Iterable[Block]]

_CRITERIA_SECTIONS = ("summary", "conditions", "iso-12217", "second-generation")


def _second_generation(sources: Sources) -> Iterator[Block]:
    if matrix := vulnerability_matrix(sources.assessment):
        yield matrix
        yield from rule_chapter(sources.assessment, "second-generation")


def _with_hull(chapter: Chapter) -> Chapter:
    return lambda sources: chapter(sources) if sources.built.has_hull else ()


# A chapter that yields nothing does not concern the ship, and is left out.
_CHAPTERS: dict[str, Chapter] = {
    "summary": lambda sources: summary(sources.assessment),
    "particulars": ship.particulars,
    "conventions": notes.conventions,
    "notes": notes.notes,
    "arrangement": _with_hull(ship.arrangement),
    "lightship": lambda sources: ship.lightship_blocks(sources.project),
    "conditions": lambda sources: conditions(sources.assessment),
    "iso-12217": lambda sources: rule_chapter(sources.assessment, "iso-12217"),
    "second-generation": _second_generation,
    "guidance": partial(operation.chapter, jobs.GUIDANCE),
    "limitations": partial(operation.chapter, jobs.LIMITATIONS),
    "simplified-guidance": partial(operation.chapter, jobs.SIMPLIFIED),
    "simulation": partial(operation.chapter, jobs.SIMULATION),
    "limits": _with_hull(
        lambda sources: (*limits.limits(sources), *limits.limits_working(sources))
    ),
    "worked-example": worked_example,
    "hydrostatics": _with_hull(hull_tables.hydrostatics),
    "cross-curves": _with_hull(hull_tables.cross_curves),
    "angles": _with_hull(hull_tables.angles),
    "tanks": lambda sources: ship.tank_blocks(sources.project),
    "method": method,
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
) -> tuple[Report, Assessment]:
    """The stability booklet, and its verdict, which a chapter that fails to come about leaves open.

    An option that is left out is that of the project's `[booklet]`.
    """
    project = assessment.project
    details = _details(project, language, paper, sections)
    chosen = details.sections or tuple(SECTIONS)
    body = _sections(Sources(assessment, details), [name for name in chosen if name != "summary"])
    assessment = replace(assessment, gaps=tuple(_gaps(body)))
    head = _sections(Sources(assessment, details), [name for name in chosen if name == "summary"])
    cover = _cover(assessment, details)
    footer = [f"Stability {VERSION}", project.fingerprint[:FINGERPRINT_DIGITS]]
    if details.revision:
        footer.insert(0, Text("Revision {revision}", revision=details.revision))
    report = Report(
        title=Text("Intact stability booklet"),
        subject=project.ship.name,
        sections=[*head, *body],
        cover=cover,
        footer=Text("{items}", items=footer),
        language=details.language,
        paper=details.paper,
    )
    return report, assessment


def criteria_report(assessment: Assessment, language: Language = "en") -> Report:
    """The summary and every condition with its criteria, without the tables of the hull."""
    details = _details(assessment.project, language, None, None)
    sections = _sections(Sources(assessment, details), _CRITERIA_SECTIONS)
    title, name = Text("Stability criteria"), assessment.project.ship.name
    return Report(title, name, sections, language=language, paper=details.paper)


def write_booklet(
    project: Project,
    path: str | os.PathLike[str],
    *,
    language: Language | None = None,
    paper: Paper | None = None,
    sections: Sequence[str] | None = None,
    assessment: Assessment | None = None,
) -> Assessment:
    """Write the booklet in the format that the suffix names, and return the verdicts in it.

    An `assessment` saves time if it is of these very inputs, and is ignored otherwise.
    """
    check_format(path)
    _details(project, language, paper, sections)
    stages = steps(range(3), Text("Booklet"))
    next(stages)
    if assessment is None or assessment.project.fingerprint != project.fingerprint:
        assessment = assess(project)
    next(stages)
    report, assessment = compile_booklet(
        assessment, language=language, paper=paper, sections=sections
    )
    for _ in stages:
        write_report(report, path)
    return assessment


def _details(
    project: Project, language: Language | None, paper: Paper | None, sections: Sequence[str] | None
) -> BookletDetails:
    stated = project.section(BookletDetails) or BookletDetails()
    return replace(
        stated,
        language=language or stated.language,
        paper=paper or stated.paper,
        sections=tuple(sections or stated.sections),
    )


def _sections(sources: Sources, chosen: Sequence[str]) -> list[Section]:
    sections = []
    for name in steps([name for name in SECTIONS if name in chosen]):
        try:
            blocks = list(_CHAPTERS[name](sources))
        except (ConvergenceError, InputError, MissingInput) as error:
            # The verdicts do not rest on a chapter's tables, so the rest is still worth having.
            text = Text("This chapter could not be worked out. {cause}", cause=error.message)
            blocks = [Notice(text, "missing-input")]
        if blocks:
            sections.append(Section(name, SECTIONS[name], blocks))
    return sections


def _gaps(chapters: Sequence[Section]) -> Iterator[str]:
    """A chapter says that it is incomplete by such a notice, outside any of its sections."""
    for chapter in chapters:
        for block in chapter.blocks:
            if isinstance(block, Notice) and block.kind == "missing-input":
                yield Text("{name}: {warning}", name=chapter.title, warning=block.text)


def _cover(assessment: Assessment, details: BookletDetails) -> Cover:
    facts = [
        Fact(Text("Ship type"), SHIP_TYPES[assessment.project.ship.type]),
        Fact(Text("Yard"), details.yard),
        Fact(Text("Yard number"), details.yard_number),
        Fact(Text("Owner"), details.owner),
        Fact(Text("Designer"), details.designer),
        Fact(Text("Document number"), details.document),
        Fact(Text("Revision"), details.revision),
        Fact(Text("Date"), details.date or datetime.date.today().isoformat()),
    ]
    roles = Text("Prepared by"), Text("Checked by"), Text("Approved by")
    return Cover(
        facts=[fact for fact in facts if fact.value],
        banner=verdict(assessment),
        signatures=[Signature(role) for role in roles],
        logo=read_logo(details.logo) if details.logo else None,
        note=Text(
            "The program that prepared this booklet has no approval from any administration or "
            "class society. The booklet is valid on board only once it has been approved."
        ),
    )
