"""Analyses that judge the ship by its rule sets. A verdict is worked out once for its inputs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from stability_wb.analyses.design_study import design_category
from stability_wb.analyses.limiting_kg import limiting_kg, limiting_kg_exhibits
from stability_wb.analyses.verdict import (
    INPUTS,
    Assessment,
    ConditionResult,
    assess_condition,
    counted_rule_sets,
)
from stability_wb.analyses.verdict.doubts import Doubts, doubts_of
from stability_wb.common.caching import Cache, fingerprint
from stability_wb.common.errors import StabilityError
from stability_wb.common.inputs import entry
from stability_wb.common.progress import steps
from stability_wb.common.text import Text
from stability_wb.criteria import RuleSet, RuleSetResult
from stability_wb.host.analyses.doubts import QUESTIONS, listed, with_doubts
from stability_wb.host.analyses.kind import AnalysisKind, Case, Output, Result, Settings
from stability_wb.report.booklet import compile_booklet, criteria_report
from stability_wb.report.exhibits.comparison import snapshot
from stability_wb.report.model import Section
from stability_wb.ship import Condition, LoadedShip, Project

# By ship first, so that the results for earlier hulls do not keep those hulls in memory.
_kept: Cache[tuple[Cache[LoadedShip], Cache[RuleSetResult]]] = Cache(3)


def judge(
    project: Project, condition: Condition, rule_sets: Sequence[RuleSet] = ()
) -> ConditionResult:
    """One condition under these rule sets, or all that count. Only what has changed is redone."""
    fresh = project.load(condition)
    afloat, judged = _kept.get(project.built.fingerprint, lambda: (Cache(60), Cache(600)))
    key = fingerprint(condition, _full_draft(fresh))
    loaded = afloat.get(key, lambda: fresh)
    assess_condition(loaded, project, ())  # refuses an exemption from an unknown rule set
    rules, siblings = fingerprint(project.sections), None
    names = tuple(each.name for each in project.conditions)  # by which a table chooses conditions
    results = []
    label = Text("Checking {condition}", condition=condition.name)
    for rule_set in steps(rule_sets or counted_rule_sets(project), label):
        # A rule set that speaks of the whole ship may look at the other conditions too.
        if rule_set.summarise:
            siblings = siblings or fingerprint(project.conditions)
        others = siblings if rule_set.summarise else rule_set.always and names
        if rule_set is INPUTS:  # it is quick, and looks at the whole project
            results.append(rule_set.assess(loaded, project))
            continue
        # A quick one may give way to another, or take the loads that another reads.
        others_on = rule_set.id in project.criteria if rule_set.slow else project.criteria
        inputs = (key, rule_set.id, others_on, rules, others)
        results.append(judged.get(inputs, partial(rule_set.assess, loaded, project)))
    return ConditionResult.of(loaded, results)


def assessment(project: Project) -> Assessment:
    """As `stability_wb.assess`, by way of `judge`."""
    return Assessment.of(project, [judge(project, each) for each in steps(project.conditions)])


def kept_results(found: Assessment, name: str = "") -> Section:
    """The `snapshot` of a design, with its open questions."""
    asked = Doubts(found.provisional)  # its own verdicts show a contradiction
    return with_doubts(snapshot(found, name), asked, passed=found.status == "pass")


def _full_draft(loaded: LoadedShip) -> float | str:
    """It may be that of the deepest condition, which then bears on every other."""
    try:
        return loaded.full_draft
    except StabilityError as error:
        return str(error)


def _values(found: Assessment) -> dict[str, Any]:
    governing = found.governing[0] if found.governing else None
    margin = governing and governing.relative_margin
    return {
        "Verdict": found.status,
        QUESTIONS.name: listed(found.doubts),
        "GoverningCheck": governing.id if governing else "",
        "LeastMargin": margin and 100 * margin,
        "LeastGM": min((condition.loaded.gm for condition in found.conditions), default=None),
    }


def _verdict(case: Case) -> Result:
    found = assessment(case.project)
    report = case.report([], found.warnings)
    (head,) = report.sections
    kept = kept_results(found)
    whole = replace(head, blocks=[*head.blocks, *kept.blocks])
    return Result(replace(report, sections=[whole]), _values(found))


def _criteria(case: Case) -> Result:
    found = assessment(case.project)
    return Result(criteria_report(found), _values(found))


def _booklet(case: Case) -> Result:
    report, found = compile_booklet(assessment(case.project))
    return Result(report, _values(found))


@dataclass(frozen=True, kw_only=True)
class LimitingSettings(Settings):
    """The waterlines at which the limits are sought."""

    drafts: tuple[float, ...] = entry(
        Text("Draughts"), "m", default=(), hint=Text("If left out, ten that span the conditions")
    )
    trims: tuple[float, ...] = entry(
        Text("Trims by the stern"),
        "m",
        default=(),
        hint=Text("If left out, the limits cover the trim of every condition"),
    )


def _limiting_kg(case: Case) -> Result:
    limits = limiting_kg(case.project, case.settings.drafts or None, case.settings.trims or None)
    greatest = [row.max_kg for row in limits.rows if row.max_kg is not None]
    least = min(greatest, default=None) if limits.settled else None
    return Result(case.report(limiting_kg_exhibits(limits), limits.warnings), {"MaxKG": least})


def _design_category(case: Case) -> Result:
    found = design_category.search_categories(case.project)
    report, best = case.report(design_category.category_exhibits(found), found.warnings), found.best
    values = {"BestCategory": best.category if best else "", "GreatestCrew": best and best.crew}
    return Result(report, values)


def _doubts_of_limits(case: Case) -> Doubts:
    return doubts_of(case.project, [x for x in counted_rule_sets(case.project) if x.limits_kg])


def _doubts_of_category(case: Case) -> Doubts:
    parts = [each for each in counted_rule_sets(case.project) if each.id.startswith("iso-12217")]
    return doubts_of(case.project, parts)


_OUTPUTS = (
    Output("Verdict", Text("Verdict"), kind=str),
    Output("GoverningCheck", Text("Governing check"), kind=str),
    Output("LeastMargin", Text("Margin of the governing check, over its limit"), "%"),
    Output("LeastGM", Text("Least GM of any condition"), "m"),
    QUESTIONS,
)

VERDICT = AnalysisKind(Text("Verdict"), _verdict, "project", outputs=_OUTPUTS)
CRITERIA = AnalysisKind(Text("Criteria report"), _criteria, "project", outputs=_OUTPUTS, slow=True)
BOOKLET = AnalysisKind(Text("Stability booklet"), _booklet, "project", outputs=_OUTPUTS, slow=True)
LIMITING_KG = AnalysisKind(
    Text("Limiting KG"),
    _limiting_kg,
    "project",
    LimitingSettings,
    (
        Output(
            "MaxKG", Text("Greatest KG that is permitted at every waterline"), "m", is_limit=True
        ),
    ),
    slow=True,
    doubts=_doubts_of_limits,
)
DESIGN_CATEGORY = AnalysisKind(
    design_category.TITLE,
    _design_category,
    "project",
    outputs=(
        Output("BestCategory", Text("Best category that she reaches"), kind=str, is_limit=True),
        Output("GreatestCrew", Text("Greatest crew in that category"), is_limit=True),
    ),
    slow=True,
    doubts=_doubts_of_category,
)
