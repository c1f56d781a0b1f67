"""Keeps the board of one ship in step with its document, one rule set at a time."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from stability_wb.analyses.verdict import counted_rule_sets, further_rule_sets
from stability_wb.common.errors import StabilityError
from stability_wb.common.text import Text
from stability_wb.host.analyses.verdicts import assessment
from stability_wb.host.document import tree
from stability_wb.host.document.schema import object_type
from stability_wb.host.gui.background.runner import lane_of
from stability_wb.host.gui.background.worker import Lane, Task, worker
from stability_wb.host.gui.dashboard.board import Board, Row, governing_text, judge_row
from stability_wb.host.gui.scene.picture import Inputs
from stability_wb.host.results import calculation
from stability_wb.host.results.caching_reader import CachingReader
from stability_wb.host.results.fingerprint import Fingerprints
from stability_wb.ship import Project

_CANCELLED = Text("The calculation was cancelled.")
_RECOMPUTE = Text("The model has been edited. Recompute the document.")
_UPDATE = Text("Press Update, or switch Live on.")


class Tracker:
    """Calls `show` with itself whenever `board` may have changed.

    `inputs` are those that the board stands for, and None once they are known to be old.
    """

    def __init__(self, show: Callable[["Tracker"], None]) -> None:
        self.board = Board()
        self.inputs: Inputs | None = None
        self._show = show
        self._digest = ""  # of the inputs that the board is being, or has been, worked out for

    def refresh(self, ship: Any, *, now: bool = False) -> None:
        """Follow any change. Calculate if the ship is live, or `now` in any case."""
        try:
            self._follow(ship, now)
        except StabilityError as error:
            self._halt("failed", error.message)
        self._show(self)

    def stop(self) -> None:
        """Drop the work in hand. The next refresh takes it up again."""
        self._digest = ""
        worker().cancel(lambda task: isinstance(task.key, tuple) and task.key[0] is self)

    def _follow(self, ship: Any, now: bool) -> None:
        conditions = tuple(each.Title for each in tree.followers(ship, "condition"))
        enabled = tuple(object_type(ship).fields["criteria"].get(ship))
        self.board = replace(self.board, conditions=conditions, enabled=enabled, live=ship.Live)
        model = calculation.model_status(ship)
        if model.state != "current":
            self._halt(model.state, model.message if model.state == "failed" else _RECOMPUTE)
            return
        prints = Fingerprints(ship.Document)
        digest = prints.of_ship(ship, "project")
        if digest == self._digest and not (now and self.board.state in ("out-of-date", "failed")):
            return
        if now or ship.Live or _has_current_verdict(ship, prints):
            reader = CachingReader(ship, prints)
            self._start(project := reader.project())
            self._digest, self.inputs = digest, Inputs(project, ship.Document.Name, reader.frame)
        else:
            self._halt("out-of-date", _UPDATE)

    def _halt(self, state: str, message: str) -> None:
        self.stop()
        self.inputs = None
        self.board = replace(self.board, fresh=frozenset(), state=state, message=message)

    def _start(self, project: Project) -> None:
        self._halt("calculating", "")
        rule_sets = counted_rule_sets(project)
        self.board = replace(self.board, further=further_rule_sets(project))
        for rule_set in rule_sets:
            work, done = partial(judge_row, project, rule_set), partial(self._take_row, rule_set.id)
            self._submit(rule_set.title, work, done, lane_of(rule_set))
        last: Lane = "slow" if "slow" in map(lane_of, rule_sets) else "quick"
        self._submit(Text("Verdict"), partial(_verdict, project), self._take, last)

    def _submit(self, label: str, work: Callable[[], Any], done: Any, lane: Lane) -> None:
        worker().submit(Task((self, label), work, done, self._fail, self._cancel, label, lane))

    def _take(self, changes: dict[str, Any]) -> None:
        self.board = replace(self.board, **changes)
        self._show(self)

    def _take_row(self, rule_set: str, row: Row) -> None:
        board = self.board
        self._take({"rows": {**board.rows, rule_set: row}, "fresh": board.fresh | {rule_set}})

    def _fail(self, message: str) -> None:
        self._take({"state": "failed", "message": message})

    def _cancel(self) -> None:
        if self._digest:
            self._take({"state": "out-of-date", "message": _CANCELLED})


def _has_current_verdict(ship: Any, prints: Fingerprints) -> bool:
    """Then the checks behind it are wanted too, even where the ship is not live."""
    verdicts = tree.followers(ship, tree.ANALYSIS + "verdict")
    return any(not calculation.is_stale(verdict, prints) for verdict in verdicts)


def _verdict(project: Project) -> dict[str, Any]:
    found = assessment(project)
    return {"state": found.status, "message": governing_text(found), "warnings": found.warnings}
