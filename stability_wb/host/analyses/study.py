"""A design study as an analysis. It rebuilds the model, so `host/design` runs it, and no job."""

from dataclasses import dataclass

from stability_wb.analyses.design_study import exhibits, findings
from stability_wb.analyses.design_study.results import Study
from stability_wb.common.errors import StabilityError
from stability_wb.common.inputs import entry
from stability_wb.common.text import Text
from stability_wb.host.analyses.kind import AnalysisKind, Case, Output, Result, Settings
from stability_wb.report.model import Block, Items, Notice, Paragraph, Report, Section

_MOST_WARNINGS = 12


@dataclass(frozen=True, kw_only=True)
class StudySettings(Settings):
    """One or two driving parameters. Their values are in metres, tonnes and degrees."""

    first: str = entry(Text("Driving parameter"))
    first_values: tuple[float, ...] = entry(Text("Values"))
    second: str | None = entry(Text("Second parameter"), default=None)
    second_values: tuple[float, ...] | None = entry(Text("Its values"), default=None)


def study_report(study: Study, title: str, subject: str) -> Report:
    """The findings and the passing region first, then every margin, then the tables."""
    opening: list[Block] = [Notice(each, "warning") for each in findings.cautions(study)]
    opening += [Paragraph(each, "strong") for each in findings.findings(study)]
    sections = [
        Section("results", Text("Findings"), [*opening, exhibits.overview(study)]),
        Section("margins", Text("Margins"), exhibits.margin_charts(study)),
        Section(
            "designs",
            Text("Designs"),
            [*exhibits.boundary_tables(study), exhibits.design_table(study)],
        ),
        Section("warnings", Text("Warnings"), _warnings(study)),
    ]
    return Report(title, subject, [each for each in sections if each.blocks])


def _warnings(study: Study) -> list[Block]:
    """Those of the designs that one might choose; of all, if none passes."""
    passing = [row for row in (*(each.row for each in study.boundaries), *study.rows) if row.passes]
    rows = passing or study.rows
    found: dict[str, str] = {}
    for row in rows:
        place = findings.settings(study.parameters, row)
        for warning in row.warnings:
            placed = Text("{place}: {problem}", place=place, problem=warning)
            found.setdefault(
                warning, warning if all(warning in r.warnings for r in rows) else placed
            )
    listed = list(found.values())
    if (more := len(listed) - _MOST_WARNINGS) > 0:
        rest = Text("There are {count} more. Apply a design to see its own.", count=more)
        listed[_MOST_WARNINGS:] = [rest]
    return [Items(listed)] if listed else []


def _no_job(case: Case) -> Result:
    raise StabilityError(Text("It has not been calculated yet."))


STUDY = AnalysisKind(
    Text("Design study"),
    _no_job,
    "project",
    StudySettings,
    (Output("Finding", Text("Which designs pass"), kind=str),),
    live=False,
)
