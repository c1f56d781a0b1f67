"""The guidance, limitations and simulations that a project asks for, as parts of its verdict."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from stability_wb.analyses.verdict.jobs import JOBS, LIMITATIONS, SIMULATION, Job
from stability_wb.common.errors import InputError
from stability_wb.common.inputs import section_of
from stability_wb.common.text import Text, in_turn
from stability_wb.criteria import Check, Criterion, RuleSet
from stability_wb.ship import LoadedShip, Project

_REASONS = {
    "pass": "",
    "fail": Text("It is not met."),
    "missing-input": Text("It is still open."),
    "not-applicable": Text("It carries no verdict."),
}


def _evaluate(job: Job, loaded: LoadedShip, project: Project) -> Iterator[Check]:
    """A check for each table that names this condition. Its exhibits are those of the job."""
    key = section_of(job.section).key
    for number, table in enumerate(project.section(job.section), 1):
        criterion = Criterion(f"{key}.{number}", table.name or job.title, "", "", "unverified")
        try:
            if loaded.name in [condition.name for condition in table.chosen(project)]:
                yield criterion.attempt(_run, criterion, job, loaded, project, table)
        except InputError as error:
            yield criterion.missing_input(key, error.message)


def _run(criterion: Criterion, job: Job, loaded: LoadedShip, project: Project, table: Any) -> Check:
    advice = job.run(loaded, project, table)
    causes = advice.causes or [_REASONS[advice.status]]
    return criterion.stated(
        advice.status,
        reason=in_turn(causes),
        details=advice.data,
        notes=advice.warnings,
        warnings=advice.alarms,
        draw=advice.draw,
    )


REQUESTED = tuple(
    RuleSet(
        section_of(job.section).key,
        job.title,
        "",
        (),
        partial(_evaluate, job),
        sections=(job.section,),
        uses_wind=job in (LIMITATIONS, SIMULATION),
        tests_stability=job in (LIMITATIONS, SIMULATION),
        slow=True,
        always=True,
    )
    for job in JOBS
)
