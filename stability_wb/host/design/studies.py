"""Running a design study on a ship, keeping it in her document, and applying one of its designs."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from stability_wb.analyses.design_study import findings, search
from stability_wb.analyses.design_study.results import Row, Study, Values
from stability_wb.common.errors import CancelledError, InputError, StabilityError
from stability_wb.common.exhibits import Shown
from stability_wb.common.text import Text, in_turn
from stability_wb.host import faults
from stability_wb.host.analyses.study import study_report
from stability_wb.host.analyses.verdicts import assessment
from stability_wb.host.design import drivers
from stability_wb.host.design.scratch import RebuildError, Scratch
from stability_wb.host.document import editing, tree
from stability_wb.host.document.script_values import plain, typed
from stability_wb.host.results import calculation
from stability_wb.host.results.fingerprint import Fingerprints
from stability_wb.host.wording import with_labels
from stability_wb.report.model import Notice, Paragraph, Report
from stability_wb.report.storage import to_json


@dataclass(frozen=True)
class KeptStudy(Study):
    """A study with its `report`, and the object that holds that, if it was kept."""

    report: Report = field(repr=False)
    analysis: Any = None


class Run:
    """One study. Only `explore` may run off the main thread. `close` it in any case."""

    def __init__(self, ship: Any, wanted: Mapping[str, Any], name: str | None = None) -> None:
        if not isinstance(wanted, Mapping):
            raise InputError(Text("Choose one or two driving parameters."))
        varied = [drivers.find(ship, key) for key in wanted]
        self._keys = list(map(drivers.key_of, varied))
        if len(set(self._keys)) < len(varied):
            raise InputError(Text("Choose two different parameters."))
        self.parameters = [
            search.parameter(
                key, drivers.title(each), each.unit, _listed(key, given), whole=each.whole
            )
            for each, (key, given) in zip(varied, wanted.items(), strict=True)
        ]
        search.check_size(self.parameters)
        labels = [each.label for each in self.parameters]
        self.name = name or Text("Design study: {names}", names=labels)
        self._subject = ship.Title
        self._states = {Fingerprints(ship.Document).of_design(ship)}
        self._scratch = Scratch(ship, varied)

    def explore(self, on_main_thread: Callable[[Callable[[], Any]], Any] = lambda f: f()) -> Study:
        """Rebuild and judge each design, under `progress.watch` if wished."""
        return search.explore(self.parameters, partial(self._judge, on_main_thread))

    def finish(self, study: Study, ship: Any = None, kept: Any = None) -> KeptStudy:
        """Keep the study under `ship`, if given: in `kept`, or else in the one of its name.

        Like any result it is stored outside the undo steps.
        """
        report = study_report(study, self.name, self._subject)
        if ship is not None:
            kept = self._keep(study, report, ship, kept)
        return KeptStudy(study.parameters, study.rows, study.boundaries, study.tried, report, kept)

    def close(self) -> None:
        """Drop the copy of the model."""
        self._scratch.close()

    def _judge(self, on_main_thread: Callable[[Callable[[], Any]], Any], values: Values) -> Row:
        try:
            project, state = on_main_thread(partial(self._scratch.rebuild, values))
            self._states.add(state)
            with faults.as_errors():
                return Row.of(values, assessment(project))
        except CancelledError:
            raise
        except StabilityError as error:
            rebuilt = not isinstance(error, RebuildError)
            return Row(values, rebuilt=rebuilt, message=with_labels(error.message))

    def _keep(self, study: Study, report: Report, ship: Any, kept: Any) -> Any:
        given: dict[str, Any] = {"name": str(self.name), "second": None, "second_values": None}
        for place, key, each in zip(("first", "second"), self._keys, self.parameters, strict=False):
            given |= {place: key, f"{place}_values": each.values}
        named = (each for each in tree.followers(ship, tree.STUDY) if each.Title == self.name)
        kept = kept or next(named, None)
        if kept is None:
            kept = editing.add(ship, tree.STUDY, given)
        else:
            editing.edit(kept, given)
        kept.States = sorted(self._states)
        offered = [(each.row, True) for each in study.boundaries]
        offered += [(row, False) for row in study.rows if row.verdict is not None]
        designs = [[list(row.values.values()), row.shown, edge] for row, edge in offered]
        said = in_turn([*findings.findings(study), *findings.cautions(study)[:1]])
        outcome = calculation.Outcome({"Finding": said, "designs": designs}, to_json(report))
        calculation.keep(kept, Fingerprints(ship.Document).of_study(kept), outcome)
        kept.purgeTouched()
        calculation.show(kept)
        return kept


def run(
    ship: Any, wanted: Mapping[str, Any], name: str | None, *, keep: bool = True, kept: Any = None
) -> KeptStudy:
    """The whole of a study, on this thread."""
    under_way = Run(ship, wanted, name)
    try:
        study = under_way.explore()
    finally:
        under_way.close()
    return under_way.finish(study, ship if keep else None, kept)


def renew(kept: Any) -> None:
    """Run a kept study again."""
    run(kept.Ship, settings(kept), kept.Title, kept=kept)


def settings(kept: Any) -> dict[str, list[float]]:
    """The parameters of a kept study, and their values."""
    pairs = ((kept.First, kept.FirstValues), (kept.Second, kept.SecondValues))
    return {key: list(values) for key, values in pairs if key}


def designs(kept: Any) -> list[tuple[dict[str, float], Shown, bool]]:
    """The values and status of each design of a current study, and whether it is a boundary."""
    if calculation.status(kept).state != "current":
        return []
    keys, stored = list(settings(kept)), json.loads(kept.Outcome)["values"].get("designs", ())
    return [(dict(zip(keys, at, strict=True)), status, edge) for at, status, edge in stored]


def summary(kept: Any) -> list[str]:
    """The cautions and findings of a current study, which can still be translated."""
    blocks = calculation.stored_report(kept).sections[0].blocks
    return [block.text for block in blocks if isinstance(block, Notice | Paragraph)]


def apply(ship: Any, values: Mapping[str, float]) -> None:
    """Set parameters, within a transaction. A study that varies them all stays current."""
    found = [(drivers.find(ship, key), typed(value, float, key)) for key, value in values.items()]
    keys = {drivers.key_of(driver) for driver, _ in found}
    before = Fingerprints(ship.Document).of_design(ship)
    for driver, value in found:
        driver.set(value)
    calculation.rebuild_model(ship)
    after = Fingerprints(ship.Document).of_design(ship)
    for kept in tree.followers(ship, tree.STUDY):
        if before in kept.States and keys <= set(settings(kept)):
            kept.States = sorted({*kept.States, after})


def _listed(key: str, given: Any) -> Any:
    """A range such as "7:9:0.5" as its values."""
    return typed(given, tuple[float, ...], key) if isinstance(given, str) else plain(given)
