"""The one verdict: every loading condition against all that the project asks of it.

That is the rule sets which are switched on, and the further ones which count in any case: the ship
at rest, the agreement of her inputs, her heeling levers, and the guidance, limitations and
simulations that have a table. A pass is provisional while it rests on an open question.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from stability_wb.analyses.advice import ForConditions
from stability_wb.analyses.verdict.doubts import Doubts, unanswered
from stability_wb.analyses.verdict.heeling_levers import HEELING_LEVERS
from stability_wb.analyses.verdict.inputs.contradictions import Contradictions
from stability_wb.analyses.verdict.inputs.omissions import (
    lacking_for_type,
    meant_for,
    omissions,
    usually_held_to,
)
from stability_wb.analyses.verdict.inputs.scope import Scope
from stability_wb.analyses.verdict.inputs.voyages import untried_voyages
from stability_wb.analyses.verdict.inputs.waivers import idle_inputs, not_applied, waivers
from stability_wb.analyses.verdict.overruling import overruled_ids, overruling, with_level_3
from stability_wb.analyses.verdict.reserves import Reserves, sentence
from stability_wb.common.caching import lazy
from stability_wb.common.exhibits import Shown
from stability_wb.common.inputs import section_of
from stability_wb.common.progress import steps
from stability_wb.common.text import Text, in_turn
from stability_wb.criteria.check import Check, Criterion, Question, Status, overall
from stability_wb.criteria.iso_12217.inputs import PART_1, PART_2
from stability_wb.criteria.iso_12217.roles import role_of
from stability_wb.criteria.measures.at_rest import AT_REST
from stability_wb.criteria.registry import enabled_rule_sets, find_rule_set
from stability_wb.criteria.rule_set import RuleSet, RuleSetResult, Summary, left_out
from stability_wb.ship import Damage, LoadedShip, Project
from stability_wb.ship.weights.shared import sharing_doubts


@dataclass(frozen=True)
class ConditionResult:
    """One loading condition, afloat, and its result under each rule set."""

    loaded: LoadedShip = field(repr=False)
    results: tuple[RuleSetResult, ...]
    further: tuple[RuleSetResult, ...] = ()

    @classmethod
    def of(cls, loaded: LoadedShip, results: Sequence[RuleSetResult]) -> "ConditionResult":
        """From the results of enabled and of further rule sets together."""
        enabled = tuple(result for result in results if not result.rule_set.always)
        further = tuple(result for result in results if result.rule_set.always)
        return cls(loaded, tuple(with_level_3(enabled, further)), further)

    @property
    def name(self) -> str:
        """The name of the loading condition."""
        return self.loaded.condition.name

    @property
    def status(self) -> Status:
        """The verdict of all rule sets together."""
        return _verdict(
            [each.status for each in self.results], [each.status for each in self.further]
        )

    @property
    def checks(self) -> tuple[Check, ...]:
        """The checks of all enabled rule sets."""
        return tuple(check for result in self.results for check in result.checks)

    @property
    def only(self) -> tuple[str, ...]:
        """What the limits that it meets are confined to, such as "in harbour only"."""
        return tuple(dict.fromkeys(check.only for check in self.checks if check.only))

    @property
    def tests_stability(self) -> bool:
        """Whether a rule set that is switched on has judged her stability."""
        judged = (each for each in self.results if each.status != "not-applicable")
        return any(each.rule_set.tests_stability for each in judged)

    @property
    def warnings(self) -> tuple[str, ...]:
        """What is doubtful in the loading or in a check, each once."""
        found = [*self.loaded.warnings]
        if self.results and self.status == "not-applicable":
            found.append(Text("No enabled rule set applies, so nothing was checked."))
        if self.loaded.condition.grain_holds and "is-code.grain" in left_out(self.loaded.condition):
            found.append(Text("Grain is carried, but the grain rules are left out. Put them back."))
        for check in self.checks:
            found += check.warnings
            if check.unresolved:
                found.append(Text("{id}: {reason}", id=check.id, reason=check.reason))
        return tuple(dict.fromkeys(found))

    def result(self, rule_set_id: str) -> RuleSetResult:
        """The result under one rule set."""
        return {result.rule_set.id: result for result in (*self.results, *self.further)}[
            rule_set_id
        ]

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
    further: tuple[RuleSetOutcome, ...] = field(default=(), repr=False)
    gaps: tuple[str, ...] = ()  # what else was asked for, such as a chapter, and was not worked out

    @classmethod
    def of(cls, project: Project, conditions: Iterable[ConditionResult]) -> "Assessment":
        """Gather results that are at hand, such as cached ones, for every rule set that counts."""
        conditions = tuple(conditions)

        def outcome(rule_set: RuleSet) -> RuleSetOutcome:
            results = tuple(condition.result(rule_set.id) for condition in conditions)
            summary = rule_set.summarise(project, results) if rule_set.summarise else Summary()
            return RuleSetOutcome(rule_set, results, summary)

        enabled, further = enabled_rule_sets(project), further_rule_sets(project)
        return cls(project, conditions, tuple(map(outcome, enabled)), tuple(map(outcome, further)))

    @property
    def status(self) -> Status:
        """`pass` only if something was checked, nothing fails and nothing is open."""
        if not self.conditions:
            return "missing-input"
        further = [outcome.status for outcome in self.further]
        further += ["missing-input"] if self.gaps else []
        return _verdict([outcome.status for outcome in self.outcomes], further)

    @lazy
    def provisional(self) -> tuple[Question, ...]:
        """The open questions. While there is one, a pass is provisional."""
        counted = [outcome.rule_set for outcome in (*self.outcomes, *self.further)]
        found = [*self._untested(), *omissions(Scope(self.project, counted)), *self._waivers]
        found += untried_voyages(self.project, counted) if self.status == "pass" else ()
        for outcome in (*self.outcomes, *self.further):
            checks = (check for result in outcome.results for check in result.checks)
            found += [
                x for check in checks if check.status != "not-applicable" for x in check.questions
            ]
            found += outcome.summary.questions
        return tuple(map(self._with_reserve, unanswered(self.project, found)))

    @property
    def is_provisional(self) -> bool:
        """Whether the status is `pass`, and that rests on an open question."""
        return self.status == "pass" and bool(self.provisional)

    def shown(self, status: Status) -> Shown:
        """The status of the whole or of a part, with a pass as "provisional" while it is that."""
        return "provisional" if status == "pass" and self.provisional else status

    @lazy
    def contradictions(self) -> tuple[Question, ...]:
        """The inputs that disagree with one another or with the model, and leave it open."""
        finder = self.project.kept(_finder)
        return unanswered(
            self.project, (x for each in self.conditions for x in finder.of(each.loaded))
        )

    @property
    def doubts(self) -> Doubts:
        """The open questions and the contradictions together."""
        return Doubts(self.provisional, self.contradictions)

    @lazy
    def reserves(self) -> dict[str, Reserves]:
        """How wrong the inputs may be, by the name of the condition."""
        return {
            each.name: Reserves(
                self.project, each.loaded, (*each.results, *each.further), each.status == "pass"
            )
            for each in self.conditions
        }

    @property
    def restrictions(self) -> tuple[str, ...]:
        """A sentence for the conditions that were not held to the limits of every voyage."""
        names: dict[str, list[str]] = {}
        for condition in self.conditions:
            for only in condition.only:
                names.setdefault(only, []).append(condition.name)
        waived = (each for each in self._waivers if each.is_answered(self.project.ship))
        return (
            *(Text("Checked for use {only}: {names}.", only=x, names=names[x]) for x in names),
            *(not_applied(each) for each in waived),
        )

    @property
    def incomplete(self) -> bool:
        """Whether some part is open, whatever else may fail."""
        results = [result for each in (*self.outcomes, *self.further) for result in each.results]
        return bool(self.gaps) or any(result.status == "missing-input" for result in results)

    @property
    def governing(self) -> tuple[Check, RuleSet, str] | None:
        """The check that decides the verdict, its rule set, and its condition or ship by name."""
        places = [
            (check, outcome.rule_set, name)
            for outcome in (*self.outcomes, *self.further)
            for check, name in (
                *((result.governing, result.loaded.name) for result in outcome.results),
                *((check, self.project.ship.name) for check in outcome.summary.checks),
            )
            if check and check.status != "not-applicable"
            if check.status != "pass" or not outcome.rule_set.always
        ]
        return min(places, key=lambda place: place[0].severity, default=None)

    @property
    def alarms(self) -> tuple[str, ...]:
        """Dangers that were found and carry no verdict, as a capsize in a sea of the user's own."""
        return self._by_condition(
            lambda condition: [
                alarm for each in condition.further for one in each.checks for alarm in one.warnings
            ]
        )

    @property
    def overrulings(self) -> tuple[str, ...]:
        """A sentence for each failed level 2 that the user lets a simulation overrule."""
        return self._by_condition(lambda each: map(overruling, overruled_ids(each.further)))

    @property
    def settled(self) -> bool:
        """Whether nothing fails and nothing is open."""
        return self.status in ("pass", "not-applicable")

    @property
    def warnings(self) -> tuple[str, ...]:
        """All warnings, each once. Those that concern only some conditions name them."""
        found = [*self.overrulings, *self.project.warnings]
        if not self.conditions:
            found.append(Text("There is no loading condition to check. Add one."))
        if not self.outcomes:
            found.append(Text("No rule set is switched on, so nothing was checked."))
        found += [
            *_idle_inputs(self.project),
            *map(usually_held_to, lacking_for_type(self.project)),
        ]
        found += _doubtful_alternatives(self.project)
        found += sharing_doubts(self.project.ship, self.project.conditions)
        found += [*self.gaps, *self.alarms, *self._by_condition(lambda each: each.warnings)]
        for outcome in self.outcomes:
            found += [warning for check in outcome.summary.checks for warning in check.warnings]
        return tuple(dict.fromkeys(found))

    def condition(self, name: str) -> ConditionResult:
        """The results of one loading condition."""
        return {condition.name: condition for condition in self.conditions}[name]

    @lazy
    def _waivers(self) -> tuple[Question, ...]:
        """Answered or not. While she fails anyway, no further rule set is tried."""
        counted = [outcome.rule_set for outcome in (*self.outcomes, *self.further)]
        return tuple(waivers(self.project, counted)) if self.status == "pass" else ()

    def _untested(self) -> Iterator[Question]:
        names = [each.name for each in self.conditions if not each.tests_stability]
        if names and len(names) == len(self.conditions):
            message = Text(
                "No stability criterion was checked. Switch on a rule set that has some."
            )
            yield Question("stability", message, "criteria")
        elif names := [name for name in names if not _named_by_iso(name, self.project)]:
            message = Text(
                "NOT CHECKED by any stability criterion: {names}. Let a rule set apply to them.",
                names=names,
            )
            confirmation = f"not checked: {', '.join(sorted(names))}"
            yield Question("stability", message, "condition.rules", confirmation=confirmation)

    def _with_reserve(self, question: Question) -> Question:
        """It quotes the least reserve of any condition, which shows whether the answer matters."""
        if not question.reserve or self.status != "pass":
            return question
        values = [getattr(each, question.reserve) for each in self.reserves.values()]
        if not (known := [value for value in values if value is not None]):
            return question
        least = max(known) if question.reserve == "flooding_angle" else min(known)
        quoted = Text("Reserve: {reserve}", reserve=sentence(question.reserve, least))
        return replace(question, message=in_turn([question.message, quoted]))

    def _by_condition(self, remarks: Callable[[ConditionResult], Iterable[str]]) -> tuple[str, ...]:
        concerned: dict[str, list[str]] = {}
        for condition in self.conditions:
            for remark in dict.fromkeys(remarks(condition)):
                concerned.setdefault(remark, []).append(condition.name)
        return tuple(
            remark
            if len(names) == len(self.conditions)
            else Text("{conditions}: {warning}", conditions=names, warning=remark)
            for remark, names in concerned.items()
        )


def further_rule_sets(project: Project) -> tuple[RuleSet, ...]:
    """Those that count for this project without being switched on."""
    possible = [HEELING_LEVERS]
    tables = (
        each for held in project.sections.values() if isinstance(held, tuple) for each in held
    )
    if any(isinstance(table, ForConditions) for table in tables):
        from stability_wb.analyses.verdict.requested import REQUESTED  # late, being slow to load

        possible += REQUESTED
    if project.section(Damage):
        from stability_wb.criteria.damage.rule import NAMED_DAMAGES

        possible.append(NAMED_DAMAGES)
    return (AT_REST, INPUTS, *(each for each in possible if project.section(each.sections[0])))


def counted_rule_sets(project: Project) -> tuple[RuleSet, ...]:
    """The enabled rule sets, and then the further ones."""
    return (*enabled_rule_sets(project), *further_rule_sets(project))


def _verdict(enabled: Iterable[Status], further: Iterable[Status]) -> Status:
    """To float upright is no pass while no rule has been applied."""
    return overall([*enabled, *(status for status in further if status != "pass")])


def _named_by_iso(name: str, project: Project) -> bool:
    """ISO 12217 itself says which of its conditions need no test."""
    condition = project.condition(name)
    parts = {PART_1, PART_2} & set(project.criteria) - set(left_out(condition))
    return bool(parts) and role_of(condition, project) not in (None, "other")


def _finder(project: Project) -> Contradictions:
    return Contradictions(Scope(project, counted_rule_sets(project)))


def _consistent(loaded: LoadedShip, project: Project) -> Iterator[Check]:
    found = project.kept(_finder).of(loaded)
    for number, each in enumerate(found, 1):
        criterion = replace(_CONSISTENT, id=f"inputs.{number}", title=Text("Inputs do not agree"))
        yield criterion.missing_input(each.key, each.message, details={"about": each.about})
    if not found:
        yield _CONSISTENT.met()


_CONSISTENT = Criterion("inputs.consistent", Text("Inputs agree"), "", "", "confirmed")
INPUTS = RuleSet(
    "inputs",
    Text("The inputs"),
    "",
    (_CONSISTENT,),
    _consistent,
    uses_wind=False,
    uses_origin=False,
    tests_stability=False,
    limits_kg=False,
    always=True,
)


def _doubtful_alternatives(project: Project) -> Iterator[str]:
    """Warnings where an alternative is meant for another type, or is used without A 2.3."""
    alternatives = [each for each in enabled_rule_sets(project) if each.replaces]
    for each in alternatives:
        if each.usual_for and project.ship.type not in each.usual_for:
            yield meant_for(each)
    covered = {*project.criteria, *(usual.id for each in alternatives for usual in each.replaces)}
    if alternatives and "is-code.weather" not in covered:
        yield Text('The weather criterion still applies, but "is-code.weather" is not switched on.')


def _idle_inputs(project: Project) -> Iterator[str]:
    for kind, reader in idle_inputs(project, counted_rule_sets(project)).items():
        yield Text(
            '"{section}" is given, but the rule set "{id}" is not switched on.',
            section=section_of(kind).key,
            id=reader.id,
        )


def assess_condition(
    loaded: LoadedShip, project: Project, rule_sets: Sequence[RuleSet] | None = None
) -> ConditionResult:
    """Judge one loading condition by `rule_sets`, or else by all that count."""
    for rule_set_id in left_out(loaded.condition):
        if rule_set_id not in (HEELING_LEVERS.id, section_of(Damage).key):
            find_rule_set(rule_set_id)
    chosen = counted_rule_sets(project) if rule_sets is None else rule_sets
    label = Text("Checking {condition}", condition=loaded.condition.name)
    return ConditionResult.of(
        loaded, [each.assess(loaded, project) for each in steps(chosen, label)]
    )


def assess(project: Project) -> Assessment:
    """Judge every loading condition of `project` by all that the project asks of it."""
    results = [
        assess_condition(project.load(condition), project)
        for condition in steps(project.conditions)
    ]
    return Assessment.of(project, results)
