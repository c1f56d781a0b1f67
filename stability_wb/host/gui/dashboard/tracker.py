"""Keeps the board of one ship in step with its document, one rule set at a time."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, Protocol

from stability_wb.analyses.verdict import counted_rule_sets, further_rule_sets
from stability_wb.analyses.verdict.doubts import Doubts, doubts_of
from stability_wb.common.errors import StabilityError
from stability_wb.common.text import Text, in_turn
from stability_wb.criteria.measures.at_rest import AT_REST
from stability_wb.host import faults
from stability_wb.host.analyses.verdicts import assessment
from stability_wb.host.document import tree
from stability_wb.host.document.schema import object_type
from stability_wb.host.gui.background.runner import lane_of
from stability_wb.host.gui.background.worker import Lane, Task, worker
from stability_wb.host.gui.dashboard.board import (
    Board,
    Row,
    governing_text,
    judge_row,
    overruled_rows,
)
from stability_wb.host.gui.scene.picture import Inputs
from stability_wb.host.results import calculation
from stability_wb.host.results.caching_reader import CachingReader
from stability_wb.host.results.fingerprint import Fingerprints
from stability_wb.ship import Project

_CANCELLED = Text("The calculation was cancelled.")
_RECOMPUTE = Text("The model has been edited. Recompute the document.")
_UPDATE = Text("Press Update, or switch Live on.")


class Typing(Protocol):
    """A panel whose input is judged before it is in the document."""

    ship: Any

    def typed_project(self) -> Project: ...

    def typed_condition(self) -> str: ...


class Tracker:
    """Calls `show` with itself whenever `board` may have changed.

    `inputs` are those that the board stands for, and None once they are known to be old.
    """

    def __init__(self, show: Callable[["Tracker"], None]) -> None:
        self.board = Board()
        self.inputs: Inputs | None = None
        self._show = show
        self._digest = ""  # of the inputs that the board is being, or has been, worked out for
        self._typing: Typing | None = None

    def preview(self, typing: Typing | None) -> None:
        """Stand for what is typed from the next refresh on, or with None for the document again."""
        if typing is not self._typing:
            self._typing = typing
            self.board = replace(self.board, preview=typing is not None, focus="")
            if typing is None and not self.board.live:
                self.board = replace(self.board, rows={})  # no calculation will replace them
            self.withdraw()

    def withdraw(self) -> None:
        """The inputs have changed, so nothing holds until the next refresh."""
        self._halt("calculating", "")
        self._show(self)

    def refresh(self, ship: Any, *, now: bool = False) -> None:
        """Follow any change. Calculate if the ship is live, or `now` in any case."""
        try:
            with faults.as_errors():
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
        if self._typing and self.board.conditions:
            conditions = self.board.conditions  # while what is typed cannot be read
        self.board = replace(self.board, conditions=conditions, enabled=enabled, live=ship.Live)
        model = calculation.model_status(ship)
        if model.state != "current":
            self.board = replace(self.board, failing=())
            self._halt(model.state, model.message if model.state == "failed" else _RECOMPUTE)
            return
        prints = Fingerprints(ship.Document)
        self.board = replace(self.board, failing=_failing(ship, prints))
        typed = self._typing and self._typing.typed_project()
        digest = typed.fingerprint if typed else prints.of_ship(ship, "project")
        if digest == self._digest and not (now and self.board.state in ("out-of-date", "failed")):
            return
        if self._typing and typed:
            names, focus = (each.name for each in typed.conditions), self._typing.typed_condition()
            self.board = replace(self.board, conditions=tuple(names), focus=focus)
        if typed or now or ship.Live or _has_current_verdict(ship, prints):
            reader = CachingReader(ship, prints)
            self._start(project := typed or reader.project())
            self._digest, self.inputs = digest, Inputs(project, ship.Document.Name, reader.frame)
        else:
            self._halt("out-of-date", _UPDATE)

    def _halt(self, state: str, message: str) -> None:
        self.stop()
        self.inputs = None
        withdrawn: dict[str, Any] = {"fresh": frozenset(), "alarms": ()}
        self.board = replace(self.board, state=state, message=message, **withdrawn)
        if state == "failed":
            self.board = replace(self.board, rows={}, warnings=(), doubts=Doubts())

    def _start(self, project: Project) -> None:
        self._halt("calculating", "")
        rule_sets = counted_rule_sets(project)
        unticked = (
            each.id for each in rule_sets if not (each.always or each.id in project.criteria)
        )
        self.board = replace(
            self.board, further=further_rule_sets(project), implied=tuple(unticked)
        )
        # First, or a cell would be green until the slowest rule set has ended.
        early = partial(doubts_of, project, rule_sets)
        self._submit(Text("Open questions"), early, self._take_doubts, "quick")
        for rule_set in sorted(rule_sets, key=lambda each: each is not AT_REST):
            work, done = partial(judge_row, project, rule_set), partial(self._take_row, rule_set.id)
            self._submit(rule_set.title, work, done, lane_of(rule_set))
        last: Lane = "slow" if "slow" in map(lane_of, rule_sets) else "quick"
        self._submit(Text("Verdict"), partial(_verdict, project), self._take_verdict, last)

    def _submit(self, label: str, work: Callable[[], Any], done: Any, lane: Lane) -> None:
        worker().submit(Task((self, label), work, done, self._fail, self._cancel, label, lane))

    def _take(self, changes: dict[str, Any]) -> None:
        self.board = replace(self.board, **changes)
        self._show(self)

    def _take_doubts(self, doubts: Doubts) -> None:
        self._take({"provisional": self.board.provisional or bool(doubts.provisional)})

    def _take_row(self, rule_set: str, row: Row) -> None:
        board = self.board
        self._take({"rows": {**board.rows, rule_set: row}, "fresh": board.fresh | {rule_set}})

    def _take_verdict(self, changes: dict[str, Any]) -> None:
        self._take(changes | {"rows": {**self.board.rows, **changes["rows"]}})

    def _fail(self, message: str) -> None:
        rows = {key: row for key, row in self.board.rows.items() if key in self.board.fresh}
        self._take({"state": "failed", "message": message, "rows": rows, "warnings": ()})

    def _cancel(self) -> None:
        if self._digest:
            self._take({"state": "out-of-date", "message": _CANCELLED})


def _has_current_verdict(ship: Any, prints: Fingerprints) -> bool:
    """Then the checks behind it are wanted too, even where the ship is not live."""
    verdicts = tree.followers(ship, tree.ANALYSIS + "verdict")
    return any(not calculation.is_stale(verdict, prints) for verdict in verdicts)


def _failing(ship: Any, prints: Fingerprints) -> tuple[str, ...]:
    """The analyses whose own verdict is a failure. One that names a check repeats the ship's."""
    return tuple(
        each.Label
        for each in tree.followers(ship, tree.ANALYSIS)
        if getattr(each, "Verdict", "") == "fail" and not hasattr(each, "GoverningCheck")
        if not calculation.is_stale(each, prints)
    )


def _verdict(project: Project) -> dict[str, Any]:
    found = assessment(project)
    return {
        "state": found.shown(found.status),
        "message": in_turn([*found.restrictions, governing_text(found)]),
        "doubts": found.doubts,
        "provisional": bool(found.provisional),
        "warnings": found.warnings,
        "alarms": (*found.overrulings, *found.alarms),
        "rows": overruled_rows(found),
    }
