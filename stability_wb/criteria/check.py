"""One requirement of a rule, and the verdict on it with all that is needed to redo it by hand."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

from stability_wb.common.errors import ConvergenceError
from stability_wb.common.exhibits import Exhibit
from stability_wb.common.text import Measure, Text, in_turn
from stability_wb.ship import MissingInput, Ship

Status = Literal["pass", "fail", "not-applicable", "missing-input"]
Basis = Literal["confirmed", "secondary", "unverified"]
Relation = Literal[">=", "<=", ">", "<", ""]

STATUS_LABELS: Mapping[Status, str] = {
    "pass": Text("Pass"),
    "fail": Text("Fail"),
    "not-applicable": Text("Not applicable"),
    "missing-input": Text("Missing input"),
}
BASIS_LABELS: Mapping[Basis, str] = {
    "confirmed": Text("confirmed"),
    "secondary": Text("secondary"),
    "unverified": Text("unverified"),
}
SIDE_LABELS: Mapping[str, str] = {"starboard": Text("starboard"), "port": Text("port")}

ROUNDING = 1e-9  # a value this near its limit, relatively, is equal to it


@dataclass(frozen=True)
class Step:
    """One line of a check's working. `value` is None where there is none, such as no crossing."""

    symbol: str
    label: str
    value: float | None
    unit: str = ""
    decimals: int = 3


@dataclass(frozen=True)
class Question:
    """Something that the user has left unsaid, or has said in two ways, and a verdict rests on.

    The input `key` answers it. So does the word `has_no` in `Ship.has_no`, or the text
    `confirmation` in `Ship.confirmed`, where the question has one.
    """

    about: str  # a lasting id, such as "openings"
    message: str
    key: str = ""
    has_no: str = ""
    confirmation: str = ""  # holds any figure that it is about, so that it lapses with a change
    reserve: Literal["", "kg", "flooding_angle", "windage"] = ""  # the one that says if it matters

    def is_answered(self, ship: Ship) -> bool:
        """Whether the user has declared or confirmed what it asks."""
        if self.has_no and self.has_no in ship.has_no:
            return True
        return bool(self.confirmation) and self.confirmation in ship.confirmed

    @property
    def with_answers(self) -> str:
        """The message, and how a project file answers it without the input."""
        texts = [self.message]
        if self.has_no:
            none = Text('If there is none, add "{word}" to has_no in [ship].', word=self.has_no)
            texts.append(none)
        if self.confirmation:
            texts.append(
                Text(
                    'If you have checked this, add "{text}" to confirmed in [ship].',
                    text=self.confirmation,
                )
            )
        return in_turn(texts)


@dataclass(frozen=True)
class Criterion:
    """What is asked, apart from any ship. Its methods give the verdict for one loading condition.

    Their `**extras` are fields of `Check`: `side`, `working`, `details`, `notes`, `assumptions`,
    `warnings`, `questions`, `only`, `draw`, and `basis` where it differs from the usual one.
    """

    id: str
    title: str
    clause: str
    unit: str
    basis: Basis
    decimals: int = 3  # for printing value, limit and margin

    def at_least(
        self, value: float, limit: float, *, strict: bool = False, **extras: Any
    ) -> "Check":
        """Pass if `value` reaches `limit`, or exceeds it if `strict`."""
        return self._compare(float(value), float(limit), ">" if strict else ">=", extras)

    def at_most(
        self, value: float, limit: float, *, strict: bool = False, **extras: Any
    ) -> "Check":
        """Pass if `value` does not exceed `limit`, or stays below it if `strict`."""
        return self._compare(float(value), float(limit), "<" if strict else "<=", extras)

    def met(self, **extras: Any) -> "Check":
        """A pass with no value to compare, as when the ship stays upright."""
        return self.stated("pass", **extras)

    def failed(self, reason: str, **extras: Any) -> "Check":
        """A failure with no value to compare, as when GZ never reaches a heeling lever."""
        return self.stated("fail", reason=reason, **extras)

    def not_applicable(self, reason: str, **extras: Any) -> "Check":
        """The rule itself exempts this ship or condition."""
        return self.stated("not-applicable", reason=reason, **extras)

    def missing_input(self, key: str, reason: str, **extras: Any) -> "Check":
        """`key` is the input's key in the project file, such as `ship.service_speed`."""
        return self.stated("missing-input", reason=reason, missing=key, **extras)

    def attempt(self, judge: Callable[..., "Check"], *arguments: Any) -> "Check":
        """Return `judge(*arguments)`, or the verdict for the input or convergence that it lacks."""
        try:
            return judge(*arguments)
        except (MissingInput, ConvergenceError) as error:
            return self.hindered(error)

    def hindered(self, error: MissingInput | ConvergenceError) -> "Check":
        """The verdict when `error` has stopped the calculation."""
        if isinstance(error, MissingInput):
            return self.missing_input(error.key, error.message)
        return self.failed(Text("Not calculated. {cause}", cause=error.message), unresolved=True)

    def _compare(
        self, value: float, limit: float, relation: Relation, extras: dict[str, Any]
    ) -> "Check":
        if math.isnan(value - limit):
            reason = Text("The calculation gave no number.")
            return self.failed(reason, unresolved=True, **extras)
        if math.isclose(value, limit, rel_tol=ROUNDING, abs_tol=ROUNDING**2):
            met = relation in (">=", "<=")
        else:
            met = (value > limit) == (relation in (">=", ">"))
        status: Status = "pass" if met else "fail"
        limit = Measure(limit, bound="most" if "<" in relation else "least")
        return self.stated(status, value=value, limit=limit, relation=relation, **extras)

    def stated(self, status: Status, **fields: Any) -> "Check":
        """A verdict that was reached elsewhere."""
        declared: dict[str, Any] = {"basis": self.basis, "clause": self.clause, "title": self.title}
        return Check(
            id=self.id, status=status, unit=self.unit, decimals=self.decimals, **declared | fields
        )


@dataclass(frozen=True)
class Check:
    """The verdict on one criterion. Make it with the methods of `Criterion`."""

    id: str
    title: str
    clause: str
    status: Status
    unit: str
    basis: Basis
    decimals: int = 3
    value: float | None = None
    limit: float | None = None
    relation: Relation = ""  # required of value against limit
    side: str | None = None  # "starboard" or "port", where the two differ
    reason: str = ""  # why there is no value, or why the rule does not apply
    missing: str = ""  # the project-file key of the input that is lacking
    unresolved: bool = False  # failed only because the calculation did
    details: Mapping[str, Any] = field(default_factory=dict)  # for JSON, by lasting keys
    working: tuple[Step, ...] = ()
    notes: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()  # defaults that the result rests on
    warnings: tuple[str, ...] = ()
    questions: tuple[Question, ...] = ()  # until they are answered, a pass is provisional
    only: str = ""  # where the limit does not hold for every voyage, such as "in harbour only"
    draw: Callable[[], Iterable[Exhibit]] = field(default=tuple, repr=False, compare=False)

    @property
    def margin(self) -> float | None:
        """How far the value is on the safe side of its limit, in `unit`."""
        if self.value is None or self.limit is None:
            return None
        return self.limit - self.value if "<" in self.relation else self.value - self.limit

    @property
    def relative_margin(self) -> float | None:
        """The margin as a fraction of the limit, so that unlike checks can be compared."""
        if self.margin is None:
            return None
        return self.margin / abs(self.limit) if self.limit else self.margin

    @property
    def sign(self) -> str:
        """The relation as it is printed."""
        return {">=": "≥", "<=": "≤"}.get(self.relation, self.relation)

    @property
    def severity(self) -> tuple[int, float]:
        """Sorts the worst check first: failed, open, passed, not applicable, each by margin."""
        rank = ("fail", "missing-input", "pass", "not-applicable").index(self.status)
        margin = self.relative_margin
        blank = math.inf if self.status == "pass" else -math.inf
        return rank, blank if margin is None else margin

    @cached_property
    def exhibits(self) -> tuple[Exhibit, ...]:
        """The tables and charts that explain the verdict, built when first asked for."""
        return tuple(self.draw())

    def noting(
        self,
        *notes: str,
        assumptions: Iterable[str] = (),
        warnings: Iterable[str] = (),
        questions: Iterable[Question] = (),
    ) -> "Check":
        """The same verdict with more remarks."""
        return replace(
            self,
            notes=(*self.notes, *notes),
            assumptions=(*self.assumptions, *assumptions),
            warnings=(*self.warnings, *warnings),
            questions=(*self.questions, *questions),
        )

    def doubting(self, about: str, doubt: str | None) -> "Check":
        """The same verdict with any `doubt` as a warning, and as a question for the user."""
        if not doubt:
            return self
        return self.noting(warnings=[doubt], questions=[Question(about, doubt, confirmation=about)])


def worst(checks: Iterable[Check]) -> Check:
    """The worst of several verdicts on one criterion, such as one for each side or position."""
    return min(checks, key=lambda check: check.severity)


def overall(statuses: Iterable[Status]) -> Status:
    """The verdict when all must be met."""
    found = set(statuses)
    order: tuple[Status, ...] = ("fail", "missing-input", "pass")
    return next((status for status in order if status in found), "not-applicable")
