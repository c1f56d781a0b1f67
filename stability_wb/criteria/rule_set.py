"""A set of criteria that the user switches on as one, and its result for a loading condition."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from stability_wb.common.errors import ConvergenceError
from stability_wb.common.exhibits import Exhibit
from stability_wb.common.inputs import Record, entry, section
from stability_wb.common.text import Text, in_turn
from stability_wb.criteria.check import Check, Criterion, Question, Status, overall, worst
from stability_wb.ship import Condition, LoadedShip, MissingInput, Project
from stability_wb.ship.inputs.ship import ShipType

REGISTERED: dict[str, "RuleSet"] = {}

_OTHERS = Text("Others")
_SPECIAL = Text("Special craft")
_BY_PREFIX = {  # by the first part of an id
    "is-code": Text("IS Code"),
    "sgisc": Text("Second generation"),
    "cfr": Text("United States"),
    "uk": Text("United Kingdom"),
    "inland": Text("Inland waterways"),
    "hsc": _SPECIAL,
    "modu": _SPECIAL,
    "iso-12217-1": "ISO 12217",
    "iso-12217-2": "ISO 12217",
    "damage": Text("Damage stability"),
}
BODIES = tuple(dict.fromkeys((*_BY_PREFIX.values(), _OTHERS)))  # of rules, as lists show them


@section("rules", Text("Rule sets of this condition"), scope="condition")
@dataclass(frozen=True, kw_only=True)
class ConditionRules(Record):
    """Exempts one loading condition, such as a grain carrier's ballast voyage, from rule sets."""

    left_out: tuple[str, ...] = entry(
        Text("Rule sets left out"), default=(), hint=Text("The ids of those that do not apply here")
    )


@dataclass(frozen=True)
class Summary:
    """What a rule set says of the ship as a whole. Its checks count in the verdict."""

    checks: tuple[Check, ...] = ()
    notes: tuple[str, ...] = ()
    draw: Callable[[], Iterable[Exhibit]] = field(default=tuple, repr=False, compare=False)
    details: Mapping[str, Any] = field(default_factory=dict)  # for JSON, by lasting keys
    questions: tuple[Question, ...] = ()

    @cached_property
    def exhibits(self) -> tuple[Exhibit, ...]:
        """Tables and charts, built when first asked for."""
        return tuple(self.draw())


@dataclass(frozen=True)
class RuleSet:
    """A rule's criteria and the function that judges a loaded ship by them.

    `evaluate` may raise `MissingInput` or `ConvergenceError`, which then stands for those of
    `criteria` that it has not given. It uses `Criterion.attempt` to hinder only some checks.
    """

    id: str
    title: str
    source: str
    criteria: tuple[Criterion, ...]
    evaluate: Callable[[LoadedShip, Project], Iterable[Check]]
    sections: tuple[type[Record], ...] = ()  # its own inputs
    usual_for: tuple[ShipType, ...] = ()
    needs: Literal["all", "any"] = "all"  # of its checks, to pass
    # Why the rule does not concern a condition, or None if it does.
    exemption: Callable[[LoadedShip, Project], str | None] | None = None
    # An alternative to other rule sets: those, and why a condition is held to them after all.
    replaces: tuple["RuleSet", ...] = ()
    out_of_scope: Callable[[LoadedShip], str | None] | None = None
    notes: tuple[str, ...] = ()  # printed once for the ship
    # The waters, weather or loads for which its limits of KG hold, where its inputs narrow them.
    service: Callable[[Project], str | None] | None = None
    # The rule sets whose levers it uses in this project, and whose inputs it therefore reads.
    borrows: Callable[[Project], Iterable["RuleSet"]] = lambda _: ()
    summarise: Callable[[Project, Sequence["RuleSetResult"]], Summary] | None = None
    # Where any one check is enough: the governing one by the shortest way, for a search over KG.
    decide: Callable[[LoadedShip, Project], Check] | None = None
    monotonic: bool = True  # lowering G never turns a pass into a failure
    # What it leaves unchecked in this ship, such as a requirement of its code that it skips.
    unchecked: Callable[[Project], Iterable[Question]] = lambda _: ()
    # The next three decide what is asked of the inputs. True is the safe default.
    uses_wind: bool | Callable[[Project], bool] = True  # windage or deck cargo bears on it
    uses_origin: bool = True  # the baseline or the perpendiculars bear on it
    tests_stability: bool = True  # false if a ship with no reserve of stability can meet it
    limits_kg: bool = True  # false if it turns on what a table of KG cannot know
    slow: bool = False  # takes seconds for a condition
    always: bool = False  # it counts without being switched on, and its pass alone is no verdict
    order: int = 100  # place in lists and reports

    def sections_read(self, project: Project) -> tuple[type[Record], ...]:
        """Its own inputs, and those of the rule sets that it borrows from."""
        every = (self, *self.borrows(project))
        return tuple(dict.fromkeys(kind for each in every for kind in each.sections))

    def needs_wind(self, project: Project) -> bool:
        """Whether windage or deck cargo bears on it in this project."""
        return self.uses_wind(project) if callable(self.uses_wind) else self.uses_wind

    def assess(
        self, loaded: LoadedShip, project: Project, *, briefly: bool = False
    ) -> "RuleSetResult":
        """Judge one loading condition; `briefly`, by `decide` if the rule set has it."""
        checks = []
        try:
            for check in self._checks(loaded, project, briefly):
                checks.append(check)
        except (MissingInput, ConvergenceError) as error:
            if not self.criteria:
                raise
            done = {check.id for check in checks}
            rest = [each for each in self.criteria if each.id not in done] or self.criteria[-1:]
            checks += [criterion.hindered(error) for criterion in rest]
        return RuleSetResult(self, loaded, tuple(checks))

    def _checks(self, loaded: LoadedShip, project: Project, briefly: bool) -> Iterable[Check]:
        if self.id in left_out(loaded.condition):
            reason: str | None = Text("The user has left this rule set out of this condition.")
        else:
            reason = self.exemption(loaded, project) if self.exemption else None
            reason = reason or self._beyond_scope(loaded)
        if reason:
            waived = [criterion.not_applicable(reason) for criterion in self.criteria]
            return [*waived, *self._instead(loaded, project, reason)]
        if briefly and self.decide:
            return [self.decide(loaded, project)]
        return self.evaluate(loaded, project)

    def _beyond_scope(self, loaded: LoadedShip) -> str | None:
        """Why it gives way. With nothing left to give way to, its verdict is open."""
        reason = self.out_of_scope(loaded) if self.out_of_scope else None
        if reason and (usual := self.replaces[0].id) in left_out(loaded.condition):
            message = Text(
                '{reason} So "{id}" applies, but the condition leaves it out. Put it back.',
                reason=reason,
                id=usual,
            )
            raise MissingInput("condition.rules.left_out", message)
        return reason

    def _instead(self, loaded: LoadedShip, project: Project, reason: str) -> Iterator[Check]:
        """The checks of the rule sets that this one gives way to, unless they are on anyway."""
        for usual in (each for each in self.replaces if each.id not in project.criteria):
            warning = Text(
                '{reason} So "{usual}" is applied in place of "{own}".',
                reason=reason,
                usual=usual.title,
                own=self.title,
            )
            for check in usual.assess(loaded, project).checks:
                yield (
                    check if check.status == "not-applicable" else check.noting(warnings=[warning])
                )


def not_checked(
    about: str, message: str, applies: Callable[[Project], bool] = lambda _: True, has_no: str = ""
) -> Callable[[Project], Iterable[Question]]:
    """For `RuleSet.unchecked`: a requirement that the user confirms, or declares not to apply."""
    message = in_turn([message, Text("Check it by other means, and then confirm that.")])
    question = Question(about, message, has_no=has_no, confirmation=about)
    return lambda project: [question] if applies(project) else []


def body_of(rule_set_id: str) -> str:
    """The title of the body of rules under which a list shows this rule set."""
    return _BY_PREFIX.get(rule_set_id.partition(".")[0], _OTHERS)


def left_out(condition: Condition) -> tuple[str, ...]:
    """The ids of the rule sets from which the user exempts a condition."""
    return (condition.section(ConditionRules) or ConditionRules()).left_out


@dataclass(frozen=True)
class RuleSetResult:
    """The checks of one rule set in one loading condition."""

    rule_set: RuleSet
    loaded: LoadedShip = field(repr=False, compare=False)
    checks: tuple[Check, ...]

    @property
    def governing(self) -> Check | None:
        """The check that decides: the worst or, where any one is enough, the first that passes.

        If none of those does, it is an open one, or else the last that was worked out.
        """
        applicable = [check for check in self.checks if check.status != "not-applicable"]
        if not applicable:
            return None
        if self.rule_set.needs == "any":
            passed = [check for check in applicable if check.status == "pass"]
            others = sorted(applicable, key=lambda check: (check.severity[0], not check.unresolved))
            return passed[0] if passed else others[-1]
        return worst(applicable)

    @property
    def status(self) -> Status:
        """The verdict of the rule set."""
        return overall([self.governing.status] if self.governing else [])

    def check(self, check_id: str) -> Check:
        """The check with this id, given in full or as its ending, such as `.gm`."""
        wanted = self.rule_set.id + check_id if check_id.startswith(".") else check_id
        return {check.id: check for check in self.checks}[wanted]


def register(rule_set: RuleSet) -> RuleSet:
    """Make a rule set known to the project file, the panels and the reports."""
    if REGISTERED.setdefault(rule_set.id, rule_set) is not rule_set:
        raise ValueError(f"two rule sets have the id {rule_set.id!r}")
    return rule_set
