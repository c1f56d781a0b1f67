"""All that keeps a verdict from being a plain pass although no check fails."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from stability_wb.analyses.verdict.inputs.contradictions import Contradictions
from stability_wb.analyses.verdict.inputs.omissions import omissions
from stability_wb.analyses.verdict.inputs.scope import Scope
from stability_wb.common.text import Text
from stability_wb.criteria.check import Question
from stability_wb.criteria.rule_set import RuleSet
from stability_wb.ship import Project

_OPEN = Text("INCOMPLETE: no result counts as a pass until these inputs agree:")
_PROVISIONAL = Text("PROVISIONAL: a pass rests on these open questions:")


@dataclass(frozen=True)
class Doubts:
    """`provisional` make a pass provisional, and `contradictions` leave the verdict open."""

    provisional: tuple[Question, ...] = ()
    contradictions: tuple[Question, ...] = ()

    @property
    def data(self) -> dict[str, Any]:
        """For JSON, by lasting keys."""
        return {
            "provisional": [_data(each) for each in self.provisional],
            "contradictions": [_data(each) for each in self.contradictions],
        }

    def paragraphs(self, *, passed: bool, with_answers: bool = False) -> Iterator[str]:
        """For people, under a result that has `passed` or not."""
        asked = _PROVISIONAL if passed else Text("These questions are open too:")
        for heading, questions in ((_OPEN, self.contradictions), (asked, self.provisional)):
            yield from [heading] if questions else []
            for each in questions:
                yield Text("– {text}", text=each.with_answers if with_answers else each.message)


def doubts_of(project: Project, rule_sets: Sequence[RuleSet]) -> Doubts:
    """For a verdict under these rule sets alone, as that of one command."""
    scope = Scope(project, rule_sets)
    finder = Contradictions(scope)
    found = [*finder.of_the_ship, *(x for loaded in scope.afloat for x in finder.of(loaded))]
    return Doubts(unanswered(project, omissions(scope)), unanswered(project, found))


def unanswered(project: Project, questions: Iterable[Question]) -> tuple[Question, ...]:
    """Those that the user has not answered. Of those with one answer, only the first is kept."""
    first: dict[object, Question] = {}
    for each in questions:
        if not each.is_answered(project.ship):
            first.setdefault((each.about, each.has_no or each.confirmation or each.message), each)
    return tuple(first.values())


def _data(question: Question) -> dict[str, Any]:
    answers = {"key": question.key, "has_no": question.has_no, "confirm": question.confirmation}
    given = {key: value or None for key, value in answers.items()}
    return {"about": question.about, "message": question.message, **given}
