"""Results in three steps: gather from the document, compute without it, and store.

Only `Job.compute` may run off the main thread. A stored result carries the fingerprint of its
inputs, and the properties that show it are derived from that, so no undo can part the two.
"""

import json
import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import FreeCAD

from stability_wb.common.errors import CancelledError, InputError, StabilityError
from stability_wb.common.services import service
from stability_wb.common.text import Text
from stability_wb.host import faults
from stability_wb.host.analyses import AnalysisKind, Case
from stability_wb.host.analyses.kind import Output
from stability_wb.host.document import tree
from stability_wb.host.document.fields import assign, storage_for
from stability_wb.host.document.reading import Reader, ship_values
from stability_wb.host.document.schema import object_type
from stability_wb.host.results.caching_reader import CachingReader
from stability_wb.host.results.fingerprint import Fingerprints, fingerprints
from stability_wb.host.wording import with_labels, worded
from stability_wb.report.model import Notice, Paragraph, Report, Section
from stability_wb.report.storage import from_json, to_json
from stability_wb.ship.inputs.limits import check_counts

State = Literal["current", "out-of-date", "calculating", "failed"]

OUT_OF_DATE = Text("The inputs have changed since these results were calculated. Update them.")
_ORPHAN = Text("It belongs to no ship, so it is not counted. Move it to one, or delete it.")


@dataclass(frozen=True)
class Status:
    """Whether an object's results stand for its present inputs, and if not, why."""

    state: State
    message: str = ""


@dataclass(frozen=True)
class Outcome:
    """What a job gave: key values and a report as JSON, or an error."""

    values: Mapping[str, Any] = field(default_factory=dict)
    report: str = ""
    error: str = ""
    cancelled: bool = False


@dataclass(frozen=True)
class Job:
    """One calculation as plain data, for the object `name` of the document `document`."""

    document: str
    name: str
    fingerprint: str
    kind: AnalysisKind
    case: Case

    def compute(self) -> Outcome:
        """Calculate, in any thread, under `progress.watch` if wished. It never raises."""
        try:
            with faults.as_errors():
                result = self.kind.run(self.case)
                return Outcome(result.values, to_json(result.report) if result.report else "")
        except CancelledError:
            return Outcome(cancelled=True)
        except StabilityError as error:
            return Outcome(error=error.message)


@dataclass
class _Dispatch:
    runner: Callable[[Job], bool] | None = None
    running: dict[tuple[str, str], str] = field(default_factory=dict)  # fingerprints by object


_dispatch = _Dispatch()


def set_runner(runner: Callable[[Job], bool] | None) -> None:
    """Offer each job of a recompute to `runner`. If it returns True it must `store` an outcome."""
    _dispatch.runner = runner


def forget(document: str) -> None:
    """Expect no outcome for a document that is closing: another may take its name."""
    _dispatch.running = {key: job for key, job in _dispatch.running.items() if key[0] != document}


def gather(obj: Any) -> Job:
    """All that the calculation of a condition or analysis needs. Changed shapes are meshed."""
    kind, ship = object_type(obj).calculation, tree.ship_of(obj)
    if ship is None or kind is None:
        raise InputError(_ORPHAN)
    prints = fingerprints(obj.Document)
    reader = CachingReader(ship, prints)
    if obj.StabilityType == "condition":
        project = reader.project(kind.needs, [obj])
        case = Case(project, condition=project.conditions[0])
    else:
        project, inputs = reader.project(kind.needs), reader.inputs(obj)
        named = {condition.name: condition for condition in project.conditions}
        case = Case(project, inputs["record"], named.get(inputs.get("condition", "")))
    return Job(*_key(obj), prints.of(obj), kind, case)


def store(job: Job, outcome: Outcome) -> bool:
    """Keep an outcome, unless its object has gone or its inputs have changed. Say if it was."""
    key = (job.document, job.name)
    if _dispatch.running.get(key) == job.fingerprint:
        del _dispatch.running[key]
    document = FreeCAD.listDocuments().get(job.document)
    obj = document and document.getObject(job.name)
    if not obj or not tree.is_ours(obj):
        return False
    prints = fingerprints(document)
    wanted = not outcome.cancelled and prints.of(obj) == job.fingerprint
    if wanted:
        keep(obj, job.fingerprint, outcome)
        if not obj.isValid():
            obj.touch()  # FreeCAD's mark of an earlier failure goes with the next recompute
    show(obj, prints)
    return wanted


def calculate(obj: Any, *, now: bool = False, wait: bool = True) -> None:
    """Bring a result up to date if it is live, or `now` in any case. Raise what stops it.

    The runner is offered the job, unless it is wanted `now` by a caller that will `wait`.
    """
    kind, ship = object_type(obj), tree.ship_of(obj)
    if ship is None or kind.key == tree.STUDY:
        return
    if kind.calculation is None or not (now or is_live(obj)):
        check(obj)
    if kind.calculation is None:
        return
    fingerprint, stored = fingerprints(obj.Document).of(obj), _stored(obj)
    fresh = stored.get("fingerprint") == fingerprint
    runner = None if now and wait else _dispatch.runner
    waiting = runner is not None and _dispatch.running.get(_key(obj)) == fingerprint
    due = (not fresh or stored.get("error")) if now else (is_live(obj) and not fresh)
    if due and not waiting:
        try:
            with faults.as_errors():
                job = gather(obj)
        except StabilityError as error:
            keep(obj, fingerprint, Outcome(error=error.message))
        else:
            _run(obj, job, runner)
        stored = _stored(obj)
    if stored.get("fingerprint") == fingerprint and stored.get("error"):
        raise StabilityError(_error_text(stored))


def check(obj: Any) -> None:
    """Raise what is wrong with an object's own inputs. Its parts answer for themselves."""
    ship = tree.ship_of(obj)
    given = None
    if obj == ship:
        check_counts(tree.counts(ship))
        given = ship_values(ship, "hull")
    Reader(ship, meshed=False).inputs(obj, given)


def update(obj: Any, *, wait: bool = True) -> None:
    """Calculate now, outside a recompute. A failure is shown on the object, and not raised."""
    sources = obj.OutListRecursive
    if obj.StabilityType == tree.STUDY:
        _update_study(obj, wait)
    elif hasattr(obj, "Outcome") and not _failure(obj, sources, itself=False):
        with suppress(StabilityError):
            calculate(obj, now=True, wait=wait)
        if status(obj).state == "failed":
            obj.touch()  # so that FreeCAD marks it too
        show(obj)


def _update_study(study: Any, wait: bool) -> None:
    if tree.ship_of(study) is None or status(study).state == "current":
        return
    try:
        service("studies" if wait else "study_panel").renew(study)
    except CancelledError:
        pass
    except StabilityError as error:
        prints = Fingerprints(study.Document)
        study.States = [prints.of_design(study.Ship)]
        keep(study, prints.of_study(study), Outcome(error=error.message))
    show(study)


def rebuild_model(ship: Any) -> None:
    """Recompute whatever the ship's inputs rest on. Raise if part of the model fails."""
    if any(source.MustExecute for source in _sources(ship)):
        ship.Document.recompute()
    if (found := model_status(ship)).state == "failed":
        raise InputError(found.message)


def model_status(ship: Any) -> Status:
    """Whether the shapes that the ship's inputs rest on have failed, or await a recompute."""
    sources = _sources(ship)
    for source in sources:
        if not source.isValid() and not tree.is_ours(source):
            return Status("failed", _cause(source))
    waiting = any(map(_awaits_rebuild, sources))
    return Status("out-of-date", OUT_OF_DATE) if waiting else Status("current")


def _sources(ship: Any) -> list[Any]:
    members = [ship, *tree.followers(ship, "condition")]
    return [*members, *{source for each in members for source in each.OutListRecursive}]


def _run(obj: Any, job: Job, runner: Callable[[Job], bool] | None) -> None:
    _dispatch.running[_key(obj)] = job.fingerprint
    if runner is None or not runner(job):
        del _dispatch.running[_key(obj)]
        outcome = job.compute()
        if not outcome.cancelled:
            keep(obj, job.fingerprint, outcome)


def is_live(obj: Any) -> bool:
    """Whether a recompute calculates the results of `obj`."""
    ship = tree.ship_of(obj)
    return ship is not None and ship.Live and getattr(obj, "Live", obj.StabilityType != tree.STUDY)


def is_stale(obj: Any, prints: Fingerprints) -> bool:
    """Whether `obj` holds no outcome for its present inputs."""
    return hasattr(obj, "Outcome") and _stored(obj).get("fingerprint") != prints.of(obj)


def status(obj: Any, prints: Fingerprints | None = None) -> Status:
    """The state of any object of the workbench, worked out afresh from the document."""
    try:
        kind = object_type(obj).calculation
    except InputError as error:
        return Status("failed", error.message)
    if tree.ship_of(obj) is None:
        return Status("failed", _ORPHAN)
    if obj.StabilityType == "iteration":
        return Status("current")
    sources = obj.OutListRecursive
    if obj.StabilityType != tree.STUDY and (message := _failure(obj, sources, kind is None)):
        return Status("failed", message)
    if kind is None:
        return Status("current")
    fingerprint, stored = (prints or fingerprints(obj.Document)).of(obj), _stored(obj)
    rebuilt = not any(map(_awaits_rebuild, sources))
    if stored.get("fingerprint") == fingerprint and rebuilt:
        return Status("failed", _error_text(stored)) if stored.get("error") else Status("current")
    if _dispatch.running.get(_key(obj)) == fingerprint:
        return Status("calculating", OUT_OF_DATE)
    if not obj.isValid():
        return Status("failed", _cause(obj))
    return Status("out-of-date", OUT_OF_DATE if stored else Text("It has not been calculated yet."))


def show(obj: Any, prints: Fingerprints | None = None, known: Status | None = None) -> None:
    """Set the read-only properties. After a failure, no number is left in them."""
    found = known or status(obj, prints)
    assign(obj, "ResultState", found.state)
    assign(obj, "Message", worded(found.message))
    try:
        kind = object_type(obj).calculation
    except InputError:
        return
    values = {} if found.state == "failed" else _stored(obj).get("values", {})
    for output in kind.outputs if kind else ():
        value = values.get(output.name)
        if output.kind is str:
            value = str(value) if found.state == "current" else found.state
        elif output.kind is list:
            value = list(map(str, value)) if isinstance(value, list) else []
        elif not isinstance(value, float | int):
            value = math.nan
        show_output(obj, output, value)


def show_output(obj: Any, output: Output, value: Any) -> None:
    """Set one result property, and mark the expressions that use it for the next recompute."""
    changed = assign(obj, output.name, storage_for(output.kind, output.unit).write(value))
    if changed and not obj.Document.Recomputing:
        _touch_users(obj)


def stored_report(obj: Any, *, marked: bool = True) -> Report:
    """The report that an analysis holds. If it is out of date it is `marked` so."""
    found = status(obj)
    fingerprint, _, text = getattr(obj, "Stored", "").partition(" ")
    if found.state == "failed" or not text or fingerprint != _stored(obj).get("fingerprint"):
        raise StabilityError(found.message or Text("It has not been calculated yet."))
    report = from_json(text)
    return marked_out_of_date(report) if marked and found.state != "current" else report


def kept_value(obj: Any, name: str) -> Any:
    """One of the values of an analysis's last result, however old; None if there is none."""
    return _stored(obj).get("values", {}).get(name)


def marked_out_of_date(report: Report) -> Report:
    """`report` with a warning at its head, on its cover and under each page."""
    notice = Notice(OUT_OF_DATE, "warning")
    return replace(
        report,
        sections=[Section("out-of-date", Text("Out of date"), [notice]), *report.sections],
        cover=report.cover and replace(report.cover, banner=notice),
        footer=OUT_OF_DATE,
    )


def _failure(obj: Any, sources: list[Any], itself: bool) -> str:
    """Why the model or an input that `obj` rests on could not be recomputed."""
    for source in sources:
        if not source.isValid():
            found = status(source) if tree.is_ours(source) else Status("failed", _cause(source))
            if found.state == "failed":
                return found.message
    return _cause(obj) if itself and not obj.isValid() else ""


def _cause(obj: Any) -> str:
    """FreeCAD's own account of a failure, which a saved file may have lost."""
    cause = obj.getStatusString()
    if tree.is_ours(obj):
        return cause if cause != "Error" else obj.Message
    return Text(
        '"{name}" cannot be recomputed ({cause}). Mend the model.', name=obj.Label, cause=cause
    )


def _awaits_rebuild(source: Any) -> bool:
    """Whether a feature of the model has been edited, and its shape is yet to follow."""
    return not tree.is_ours(source) and source.MustExecute


def _touch_users(obj: Any) -> None:
    for user in obj.InList:
        if not tree.is_ours(user) and not user.hasExtension("App::GroupExtension"):
            user.enforceRecompute()


def _key(obj: Any) -> tuple[str, str]:
    return obj.Document.Name, obj.Name


def keep(obj: Any, fingerprint: str, outcome: Outcome) -> None:
    """Put an outcome into its object, for the inputs that have this fingerprint."""
    error = outcome.error and to_json(Paragraph(with_labels(outcome.error)))
    if hasattr(obj, "Stored"):
        obj.Stored = f"{fingerprint} {outcome.report}"
    obj.Outcome = json.dumps({"fingerprint": fingerprint, "values": outcome.values, "error": error})


def _stored(obj: Any) -> dict[str, Any]:
    with suppress(ValueError):
        stored = json.loads(getattr(obj, "Outcome", ""))
        if isinstance(stored, dict) and isinstance(stored.get("values"), dict):
            return stored
    return {}


def _error_text(stored: Mapping[str, Any]) -> str:
    try:
        return from_json(stored["error"]).text
    except InputError as error:
        return error.message
