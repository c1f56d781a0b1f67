"""Every loading condition of a project against every rule set that is switched on."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from stability_wb.common.inputs import section_of
from stability_wb.common.progress import steps
from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Status, overall
from stability_wb.criteria.registry import enabled_rule_sets, find_rule_set, rule_sets
from stability_wb.criteria.rule_set import RuleSet, RuleSetResult, Summary, left_out
from stability_wb.dynamics.heeling import HeelingLever
from stability_wb.ship import LoadedShip, Project


@dataclass(frozen=True)
class ConditionResult:
    """One loading condition, afloat, and its result under each rule set."""

    loaded: LoadedShip = field(repr=False)
    results: tuple[RuleSetResult, ...]

    @property
    def name(self) -> str:
        """The name of the loading condition."""
        return self.loaded.condition.name

    @property
    def status(self) -> Status:
        """The verdict of all rule sets together."""
        return overall(result.status for result in self.results)

    @property
    def checks(self) -> tuple[Check, ...]:
        """The checks of all rule sets."""
        return tuple(check for result in self.results for check in result.checks)

    @property
    def warnings(self) -> tuple[str, ...]:
        """What is doubtful in the loading or in a check, each once."""
        found = [*self.loaded.warnings]
        if self.results and self.status == "not-applicable":
            found.append(Text("No enabled rule set applies, so nothing was checked."))
        for check in self.checks:
            found += check.warnings
            if check.unresolved:
                found.append(Text("{id}: {reason}", id=check.id, reason=check.reason))
        return tuple(dict.fromkeys(found))

    def result(self, rule_set_id: str) -> RuleSetResult:
        """The result under one rule set."""
        return {result.rule_set.id: result for result in self.results}[rule_set_id]

    def check(self, check_id: str) -> Check:
        """One check, by its full id."""
        return {check.id: check for check in self.checks}[check_id]


@dataclass(frozen=True)
class RuleSetOutcome:
    """One rule set over the whole ship: a result for each condition, and its summary."""

    rule_set: RuleSet
    results: tuple[RuleSetResult, ...]
    summary: Summary

    @property
    def status(self) -> Status:
        """The verdict of the rule set. It is open while there is no loading condition."""
        parts = [result.status for result in self.results] or ["missing-input"]
        return overall([*parts, *(check.status for check in self.summary.checks)])

    @property
    def notes(self) -> tuple[str, ...]:
        """What a report prints once for the rule set."""
        return (*self.rule_set.notes, *self.summary.notes)


@dataclass(frozen=True)
class Assessment:
    """The verdicts on a project, by loading condition and by rule set."""

    project: Project = field(repr=False)
    conditions: tuple[ConditionResult, ...]
    outcomes: tuple[RuleSetOutcome, ...] = field(repr=False)

    @classmethod
    def of(cls, project: Project, conditions: Iterable[ConditionResult]) -> "Assessment":
        """Gather results that are at hand, such as cached ones, for every enabled rule set."""
        conditions = tuple(conditions)
        outcomes = []
        for rule_set in enabled_rule_sets(project):
            results = tuple(condition.result(rule_set.id) for condition in conditions)
            summary = rule_set.summarise(project, results) if rule_set.summarise else Summary()
            outcomes.append(RuleSetOutcome(rule_set, results, summary))
        return cls(project, conditions, tuple(outcomes))

    @property
    def status(self) -> Status:
        """`pass` only if something was checked, nothing fails and nothing is open."""
        if not self.conditions:
            return "missing-input"
        return overall(outcome.status for outcome in self.outcomes)

    @property
    def settled(self) -> bool:
        """Whether nothing fails and nothing is open."""
        return self.status in ("pass", "not-applicable")

    @property
    def warnings(self) -> tuple[str, ...]:
        """All warnings, each once. Those that concern only some conditions name them."""
        found = [*self.project.warnings]
        if not self.conditions:
            found.append(Text("There is no loading condition to check. Add one."))
        if not self.outcomes:
            found.append(Text("No rule set is switched on, so nothing was checked."))
        found += _idle_inputs(self.project)
        concerned: dict[str, list[str]] = {}
        for condition in self.conditions:
            for warning in condition.warnings:
                concerned.setdefault(warning, []).append(condition.name)
        for warning, names in concerned.items():
            everywhere = len(names) == len(self.conditions)
            named = Text("{conditions}: {warning}", conditions=names, warning=warning)
            found.append(warning if everywhere else named)
        for outcome in self.outcomes:
            found += [warning for check in outcome.summary.checks for warning in check.warnings]
        return tuple(dict.fromkeys(found))

    def condition(self, name: str) -> ConditionResult:
        """The results of one loading condition."""
        return {condition.name: condition for condition in self.conditions}[name]


def _idle_inputs(project: Project) -> list[str]:
    """A warning for each rule set whose inputs are there while it is switched off."""
    used = {kind for each in enabled_rule_sets(project) for kind in each.sections}
    given = {
        type(records[0])
        for holder in (project, *project.conditions)
        for records in holder.sections.values()
        if isinstance(records, tuple) and records
    }
    idle = given - used - {HeelingLever}
    return [
        Text(
            '"{section}" is given, but the rule set "{id}" is not switched on.',
            section=declared.key,
            id=each.id,
        )
        for each in (rule_sets() if idle else ())
        for declared in map(section_of, idle.intersection(each.sections))
    ]


def assess_condition(
    loaded: LoadedShip, project: Project, rule_sets: Sequence[RuleSet] | None = None
) -> ConditionResult:
    """Judge one loading condition by `rule_sets`, or else by those that the project enables."""
    for rule_set_id in left_out(loaded.condition):
        find_rule_set(rule_set_id)
    chosen = enabled_rule_sets(project) if rule_sets is None else rule_sets
    label = Text("Checking {condition}", condition=loaded.condition.name)
    return ConditionResult(
        loaded, tuple(rule_set.assess(loaded, project) for rule_set in steps(chosen, label))
    )


def assess(project: Project) -> Assessment:
    """Judge every loading condition of `project` by every rule set that it enables."""
    results = [
        assess_condition(project.load(condition), project)
        for condition in steps(project.conditions)
    ]
    return Assessment.of(project, results)
