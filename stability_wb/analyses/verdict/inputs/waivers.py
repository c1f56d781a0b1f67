"""Rule sets that are left out of a condition, or switched off although their loads are given.

Each is tried all the same. Only one that she would fail makes the pass provisional.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import cast

from stability_wb.analyses.verdict.inputs.scope import UNKNOWN
from stability_wb.common.inputs import Record, section_of
from stability_wb.common.text import Text
from stability_wb.criteria.check import Question
from stability_wb.criteria.measures.at_rest import AT_REST
from stability_wb.criteria.registry import find_rule_set, rule_sets
from stability_wb.criteria.rule_set import ConditionRules, RuleSet, left_out
from stability_wb.ship import Condition, Flooding, Project

# Codes to which a ship answers in place of those that are usual for her type.
IN_THEIR_OWN_RIGHT = ("cfr.", "uk.", "inland.", "hsc.", "modu")

_GENERAL, _GRAIN = "is-code.general", "is-code.grain"


def waivers(project: Project, counted: Sequence[RuleSet]) -> Iterator[Question]:
    """A question for each rule set that is not applied where it would fail, or is slow to try."""
    for rule_set in counted:
        exempt = [each for each in project.conditions if rule_set.id in left_out(each)]
        if names := [x.name for x in exempt if rule_set.slow or _fails(rule_set, x, project)]:
            yield _left_out(rule_set, names)
    yield from _ungenerated(project, counted)
    for rule_set in _switched_off(project, counted):
        if names := [x.name for x in project.conditions if _fails(rule_set, x, project)]:
            message = Text(
                'The rule set "{id}" is switched off, although it concerns this ship or her '
                "loads. She would fail it in: {names}. Switch it on.",
                id=rule_set.id,
                names=names,
            )
            yield Question("rule-sets", message, "criteria", "", _waived(rule_set, names))


def not_applied(waiver: Question) -> Text:
    """The sentence on the cover for a question of `waivers` that the user has confirmed."""
    named = cast(Text, waiver.message).arguments
    return Text('By the designer\'s word, "{id}" was not applied to: {names}.', **named)


def idle_inputs(project: Project, counted: Sequence[RuleSet]) -> dict[type[Record], RuleSet]:
    """The loads and limits that no counted rule set reads, each with the first that would."""
    used = {kind for each in counted for kind in each.sections_read(project)}
    given = {
        type(records[0])
        for holder in (project, *project.conditions)
        for records in holder.sections.values()
        if isinstance(records, tuple) and records
    }
    single = (each for each in project.sections.values() if not isinstance(each, tuple))
    given |= {type(each) for each in single if getattr(each, "sets_limits", False)}
    readers: dict[type[Record], RuleSet] = {}
    for rule_set in rule_sets() if given - used else ():
        readers |= {kind: rule_set for kind in rule_set.sections if kind not in readers}
    return {kind: each for kind, each in readers.items() if kind in given - used}


def _ungenerated(project: Project, counted: Sequence[RuleSet]) -> Iterator[Question]:
    """Damage rules that judge only the named cases, and whose own damages she would fail."""
    settings = project.section(Flooding)
    if settings is None or settings.generate:
        return
    sections = {**project.sections, section_of(Flooding).key: replace(settings, generate=True)}
    whole = replace(project, sections=sections)
    for rule_set in (each for each in counted if Flooding in each.sections and not each.always):
        if names := [
            x.name
            for x in project.conditions
            if rule_set.id not in left_out(x) and _fails(rule_set, x, whole)
        ]:
            message = Text(
                'Only the named damages are judged. She would fail those that "{id}" asks for, '
                "in: {names}. Let the damages be generated.",
                id=rule_set.id,
                names=names,
            )
            confirmation = f"the named damages cover {rule_set.id}"
            yield Question("damages", message, "flooding.generate", "", confirmation)


def _switched_off(project: Project, counted: Sequence[RuleSet]) -> list[RuleSet]:
    ids = [each.id for each in idle_inputs(project, counted).values()]
    if any(each.grain_holds for each in project.conditions):
        ids.append(_GRAIN)
    on = [each.id for each in counted]
    replaced = [usual.id for each in counted for usual in each.replaces]
    by_another_code = any(each.startswith(IN_THEIR_OWN_RIGHT) for each in on)
    if any(each.startswith("is-code.") for each in on) and not by_another_code:
        ids += [] if _GENERAL in replaced else [_GENERAL]
    found = (find_rule_set(each) for each in dict.fromkeys(ids) if each not in on)
    return [each for each in found if not each.slow]


def _fails(rule_set: RuleSet, condition: Condition, project: Project) -> bool:
    """Whether the condition would fail the rule set, or fail at rest under that rule's loads.

    It is False where an input for the rule set is missing.
    """
    rest = tuple(each for each in left_out(condition) if each != rule_set.id)
    if rest != left_out(condition):
        rules = {section_of(ConditionRules).key: ConditionRules(left_out=rest)}
        condition = replace(condition, sections={**condition.sections, **rules})
    held = project if rule_set.always else project.held_to(rule_set.id)
    with suppress(*UNKNOWN):
        loaded = project.load(condition)
        return any(each.assess(loaded, held).status == "fail" for each in (rule_set, AT_REST))
    return False


def _left_out(rule_set: RuleSet, names: list[str]) -> Question:
    if rule_set.slow:
        message = Text(
            'The rule set "{id}" is left out of: {names}. Put it back.', id=rule_set.id, names=names
        )
    else:
        message = Text(
            'The rule set "{id}" is left out of: {names}. She would fail it there. Put it back.',
            id=rule_set.id,
            names=names,
        )
    return Question("left-out", message, "condition.rules", "", _waived(rule_set, names))


def _waived(rule_set: RuleSet, names: list[str]) -> str:
    return f"{rule_set.id} does not apply to {', '.join(sorted(names))}"
