"""The chapters of guidance, operational limitations and simulation that the project asks for."""

from collections.abc import Iterator
from typing import Any

from stability_wb.analyses.advice import Advice
from stability_wb.analyses.jobs import Job
from stability_wb.common.errors import ConvergenceError, InputError
from stability_wb.common.inputs import section_of
from stability_wb.common.progress import steps
from stability_wb.common.text import Text
from stability_wb.report.booklet.sources import Sources
from stability_wb.report.model import Block, Notice, Section
from stability_wb.ship import Condition, MissingInput, Project


def chapter(job: Job, sources: Sources) -> Iterator[Block]:
    """A section for each loading condition of each of the job's tables."""
    project, key = sources.project, section_of(job.section).key
    cases = [
        (table, each) for table in project.section(job.section) for each in table.chosen(project)
    ]
    for number, (table, condition) in enumerate(steps(cases, job.title), 1):
        named = Text("{name}: {condition}", name=table.name, condition=condition.name)
        blocks = _blocks(job, project, table, condition)
        yield Section(f"{key}.{number}", named if table.name else condition.name, blocks)


def advice_blocks(advice: Advice) -> list[Block]:
    """The warnings, and then the tables and charts."""
    return [*(Notice(warning, "warning") for warning in advice.warnings), *advice.exhibits]


def _blocks(job: Job, project: Project, table: Any, condition: Condition) -> list[Block]:
    try:
        return advice_blocks(job.run(project.load(condition), project, table))
    except (ConvergenceError, InputError, MissingInput) as error:
        return [Notice(Text("Not calculated. {cause}", cause=error.message), "missing-input")]
