"""Calculates a document's analyses in the background, and stores their results when that is safe.

Loading conditions stay within the recompute: they are quick, and scripts read them at once.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from typing import Any

import FreeCAD

from stability_wb.analyses.verdict import counted_rule_sets
from stability_wb.criteria import RuleSet
from stability_wb.host.analyses import CONDITION, KINDS
from stability_wb.host.document import lifecycle, tree
from stability_wb.host.gui.background.changes import changes, find_object
from stability_wb.host.gui.background.worker import Lane, Task, worker
from stability_wb.host.results import calculation
from stability_wb.host.results.calculation import Job, Outcome

_RANK = 1  # after the dashboard, whose checks the analyses then find ready


class _Runner:
    def __init__(self) -> None:
        self.offered: dict[tuple[str, str], Job] = {}
        self.started: dict[tuple[str, str], Job] = {}
        self.ended: list[tuple[Job, Outcome]] = []

    def take(self, job: Job) -> bool:
        if job.kind is CONDITION:
            return False
        self.offered[job.document, job.name] = job
        changes().expect()
        return True

    def advance(self) -> None:
        self._store()
        offered, self.offered = self.offered, {}
        for key, job in offered.items():
            self._start(key, job)
        self._cancel(lambda key: getattr(find_object(*key), "ResultState", "") != "calculating")

    def close(self, document: str) -> None:
        self._cancel(lambda key: key[0] == document)
        calculation.forget(document)
        self.offered = {key: job for key, job in self.offered.items() if key[0] != document}
        self.ended = [pair for pair in self.ended if pair[0].document != document]

    def _start(self, key: tuple[str, str], job: Job) -> None:
        self.started[key] = job
        end = partial(self._end, job)
        cancelled = partial(end, Outcome(cancelled=True))
        label = job.case.settings.name or job.kind.title
        lane = _lane(job)
        rank = _RANK + job.kind.slow + (not job.kind.live)
        worker().submit(
            Task(key, job.compute, end, cancelled=cancelled, label=label, lane=lane, rank=rank)
        )

    def _cancel(self, chosen: Callable[[Any], bool]) -> None:
        if keys := set(filter(chosen, self.started)):
            worker().cancel(lambda task: task.key in keys)

    def _end(self, job: Job, outcome: Outcome) -> None:
        del self.started[job.document, job.name]
        self.ended.append((job, outcome))
        changes().expect()

    def _store(self) -> None:
        ended, self.ended = self.ended, []
        for job, outcome in ended:
            document = FreeCAD.listDocuments()[job.document]
            if would_open_a_step(document):
                self.ended.append((job, outcome))
                changes().expect_later()
            elif not (outcome.cancelled and self._is_renewed(job)):
                with _passing_on(document):
                    _store(job, outcome)

    def _is_renewed(self, job: Job) -> bool:
        return (job.document, job.name) in (*self.offered, *self.started)


@cache
def install() -> _Runner:
    """From now on, a recompute hands its analyses to the worker."""
    runner = _Runner()
    calculation.set_runner(runner.take)
    changes().changed.connect(runner.advance)
    changes().closing.connect(runner.close)
    changes().rewound.connect(_catch_up)
    return runner


def update(obj: Any) -> None:
    """As `api.update`, without waiting for the analyses."""
    install()
    obj.Document.recompute()
    with _passing_on(obj.Document):
        for each in tree.followers(obj) if obj.StabilityType == "ship" else [obj]:
            calculation.update(each, wait=False)


def lane_of(rule_set: RuleSet) -> Lane:
    """Where a rule set is calculated."""
    return "slow" if rule_set.slow else "quick"


def _lane(job: Job) -> Lane:
    if job.kind is KINDS["verdict"]:
        return "slow" if "slow" in map(lane_of, counted_rule_sets(job.case.project)) else "quick"
    return "slow" if job.kind.slow else "quick"


def _store(job: Job, outcome: Outcome) -> None:
    if calculation.store(job, outcome) and outcome.error:
        find_object(job.document, job.name).touch()  # so that FreeCAD marks the failure too


def would_open_a_step(document: Any) -> bool:
    """Whether a command has announced an undo step, which any change would now begin."""
    return bool(FreeCAD.getActiveTransaction()) and not document.HasPendingTransaction


@contextmanager
def _passing_on(document: Any) -> Iterator[None]:
    """Recompute what uses the new results, and nothing that the user has left for later."""
    before = _touched(document)
    yield
    if touched := _touched(document) - before:
        users = {user for obj in touched for user in obj.InListRecursive}
        document.recompute(list(touched | users))


def _touched(document: Any) -> set[Any]:
    return {obj for obj in document.Objects if "Touched" in obj.State}


def _catch_up(name: str) -> None:
    """Results are stored outside the undo steps, so they do not come back with their inputs."""
    document = FreeCAD.getDocument(name)
    if would_open_a_step(document):
        changes().rewind(document, later=True)
        return
    for ship in tree.ships(document):
        followers = [each for each in tree.followers(ship) if each.Proxy is not None]
        lifecycle.show_all([ship, *followers])
        live = filter(calculation.is_live, followers)
        if any(each.ResultState == "out-of-date" for each in live):
            document.recompute(followers)
