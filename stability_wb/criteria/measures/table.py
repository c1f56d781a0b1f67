"""A rule set declared as a table, one line for each requirement of the rule.

    declare(
        "flag.tugs", Text("Tugs"), SOURCE, "secondary",
        [
            Line("area", "4.1", area(0, least(40, FLOODING)) >= 0.09),
            Line("heel", "4.2", HEEL.under(TOWLINE) <= least(15, DECK_EDGE)),
        ],
    )

Each line is judged to both sides where they differ. For a damaged ship, make a `Table` and give
`Table.judge` a `Subject` of her `GivenRighting`.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from stability_wb.common.errors import ConvergenceError
from stability_wb.common.text import Text
from stability_wb.criteria.check import Basis, Check, Criterion, overall, worst
from stability_wb.criteria.measures.quantity import Requirement, Subject
from stability_wb.criteria.measures.righting import each_side
from stability_wb.criteria.measures.waterline import require_monohull, waterline_of
from stability_wb.criteria.rule_set import RuleSet, register
from stability_wb.ship import LoadedShip, MissingInput, Project

_SCOPE = Criterion("", "", "", "", "confirmed")  # stands in while a condition of scope is judged

Criteria = Callable[["Line"], Criterion]


@dataclass(frozen=True, eq=False)
class Line:
    """One check. `name` ends its id. Its title is the quantity's, and its basis the table's."""

    name: str
    clause: str
    requirement: Requirement
    title: str = ""
    basis: Basis | None = None

    @property
    def lines(self) -> tuple["Line", ...]:
        return (self,)

    def checks(self, subject: Subject, criteria: Criteria) -> list[Check]:
        criterion = criteria(self)
        return [criterion.attempt(self.requirement.judge, subject, criterion)]


class Where:
    """Lines that hold only where `test` does. Elsewhere they do not apply, for this `reason`."""

    def __init__(
        self, test: Requirement | Callable[[Subject], bool], reason: str, *parts: "Part"
    ) -> None:
        self._test, self._reason, self._parts = test, reason, parts
        self.lines: tuple[Line, ...] = _lines(parts)

    def checks(self, subject: Subject, criteria: Criteria) -> list[Check]:
        try:
            applies = self._applies(subject)
        except (MissingInput, ConvergenceError) as error:
            return [criteria(line).hindered(error) for line in self.lines]
        if applies:
            return _checks(self._parts, subject, criteria)
        return [criteria(line).not_applicable(self._reason) for line in self.lines]

    def _applies(self, subject: Subject) -> bool:
        if not isinstance(self._test, Requirement):
            return self._test(subject)
        found = self._test.judge(subject, _SCOPE)
        # A ship that is lost before the test can be made is not let off.
        return found.status == "pass" or found.value is None


class Either:
    """Alternatives, each a list of lines. The first that is met is reported, or else all."""

    def __init__(self, *alternatives: Sequence["Part"]) -> None:
        self._alternatives = alternatives
        self.lines: tuple[Line, ...] = _lines([part for each in alternatives for part in each])

    def checks(self, subject: Subject, criteria: Criteria) -> list[Check]:
        tried = []
        for parts in self._alternatives:
            found = _checks(parts, subject, criteria)
            if overall(check.status for check in found) == "pass":
                met = dict(zip(_lines(parts), found, strict=True))
                clause = next(check.clause for check in found if check.status == "pass")
                reason = Text("The alternative that begins at {clause} is met.", clause=clause)
                return [
                    met.get(line) or criteria(line).not_applicable(reason) for line in self.lines
                ]
            tried += found
        note = Text("The rule has alternatives, and none of them is met in full.")
        return [
            each.noting(note) if each.status == "fail" and note not in each.notes else each
            for each in tried
        ]


Part = Line | Where | Either


class Table:
    """The lines of the rule set `rule_set_id`."""

    def __init__(self, rule_set_id: str, basis: Basis, parts: Sequence[Part]) -> None:
        self._parts = tuple(parts)
        self._criteria = {
            line: Criterion(
                f"{rule_set_id}.{line.name}",
                line.title or line.requirement.title,
                line.clause,
                line.requirement.unit,
                line.basis or basis,
                line.requirement.decimals,
            )
            for line in _lines(parts)
        }
        self.criteria = tuple(self._criteria.values())
        if len({each.id for each in self.criteria if each.title}) < len(_lines(parts)):
            raise ValueError(f"each line of {rule_set_id!r} needs a title, and a name of its own")

    def evaluate(self, loaded: LoadedShip, project: Project) -> Iterator[Check]:
        """The checks of an intact ship."""
        return self.judge([Subject(righting, project) for righting in each_side(loaded)])

    def judge(self, sides: Sequence[Subject]) -> Iterator[Check]:
        """Each line's check on the worst of `sides`, which it names if there are several."""
        found = [_checks(self._parts, each, self._criteria.__getitem__) for each in sides]
        for line, *checks in zip(self._criteria, *found, strict=True):
            if len(sides) > 1 and line.requirement.sided:
                checks = [
                    check
                    if check.status == "not-applicable"
                    else replace(check, side=subject.righting.side.name.lower())
                    for check, subject in zip(checks, sides, strict=True)
                ]
            yield worst(checks)


def declare(
    rule_set_id: str,
    title: str,
    source: str,
    basis: Basis,
    parts: Sequence[Part],
    *,
    doubt: Callable[[LoadedShip, Project], str | None] | None = None,
    only: Callable[[LoadedShip], str] | None = None,
    monohulls_only: bool = False,
    **more: Any,
) -> RuleSet:
    """Register an intact rule set. `more` are further fields of `RuleSet`.

    `doubt` says why the rule may not be the one for this ship, which makes a pass provisional.
    `only` gives `Check.only` for a loading condition.
    """
    table = Table(rule_set_id, basis, parts)

    def evaluate(loaded: LoadedShip, project: Project) -> Iterator[Check]:
        if monohulls_only and loaded.has_hull:
            require_monohull(waterline_of(loaded).several_hulls)
        warning = doubt(loaded, project) if doubt else None
        for check in table.evaluate(loaded, project):
            doubted = check.doubting(f"{rule_set_id}.scope", warning)
            yield replace(doubted, only=only(loaded)) if only else doubted

    return register(RuleSet(rule_set_id, title, source, table.criteria, evaluate, **more))


def _lines(parts: Sequence[Part]) -> tuple[Line, ...]:
    return tuple(line for part in parts for line in part.lines)


def _checks(parts: Sequence[Part], subject: Subject, criteria: Criteria) -> list[Check]:
    return [check for part in parts for check in part.checks(subject, criteria)]
