"""The limiting KG in the booklet: the master's tables, and the working behind them."""

from collections.abc import Iterator
from dataclasses import replace
from weakref import WeakKeyDictionary

from stability_wb.analyses.limiting_kg import LimitingKG, limiting_kg, limiting_kg_exhibits
from stability_wb.common.text import Text
from stability_wb.criteria import RuleSet, enabled_rule_sets
from stability_wb.criteria.second_generation import mode
from stability_wb.report.booklet.sources import Sources
from stability_wb.report.model import Block, Items, Notice, Paragraph

_found: WeakKeyDictionary[Sources, LimitingKG] = WeakKeyDictionary()


def limited_by(sources: Sources) -> tuple[RuleSet, ...]:
    """The rule sets that the booklet's limits cover."""
    enabled = enabled_rule_sets(sources.project)
    every = sources.details.all_limits
    return tuple(each for each in enabled if every or not each.id.startswith(mode.PREFIX))


def found_limits(sources: Sources) -> LimitingKG:
    """The booklet's limits, worked out once for all its chapters."""
    if sources not in _found:
        project = replace(sources.project, criteria=tuple(each.id for each in limited_by(sources)))
        _found[sources] = limiting_kg(project, sources.working_drafts, sources.working_trims)
    return _found[sources]


def limits(sources: Sources) -> Iterator[Block]:
    """For the master: the permitted KG, and all that it assumes."""
    if not limited_by(sources):
        return
    found = found_limits(sources)
    titles = [rule_set.title for rule_set in limited_by(sources)]
    yield from (Paragraph(Text("These limits hold for:")), Items(titles))
    others = [each.rule_set.title for each in sources.assessment.outcomes]
    if others := [title for title in others if title not in titles]:
        text = Text(
            "These limits do not cover the rule sets below. A new condition has to be checked "
            "against those with the program."
        )
        yield from (Notice(text, "warning"), Items(others))
    known = sources.project.warnings
    yield from (Notice(text, "warning") for text in found.warnings if text not in known)
    yield from limiting_kg_exhibits(found)[: -len(sources.working_trims)]


def limits_working(sources: Sources) -> Iterator[Block]:
    """For an annex: the limit of each criterion."""
    if limited_by(sources):
        yield from limiting_kg_exhibits(found_limits(sources))[-len(sources.working_trims) :]
