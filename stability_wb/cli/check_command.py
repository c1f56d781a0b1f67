"""The command that runs the criteria."""

from argparse import Namespace
from collections.abc import Iterable, Iterator
from dataclasses import replace

from stability_wb.analyses.verdict import (
    INPUTS,
    Assessment,
    ConditionResult,
    assess,
    assessment_data,
)
from stability_wb.analyses.verdict.exhibits import reserves_table
from stability_wb.cli.output import Result
from stability_wb.common.exhibits import (
    Column,
    Exhibit,
    Fact,
    Facts,
    Number,
    Row,
    Table,
    Verdict,
)
from stability_wb.common.text import Text, in_turn
from stability_wb.criteria import Check
from stability_wb.project import load_project

_CHECK_COLUMNS = tuple(
    map(Column, ("Check", "Verdict", "Value", "", "Limit", "Margin", "Unit", "Basis"))
)


def check(arguments: Namespace) -> Result:
    """Every condition against every rule set that is switched on."""
    found = assess(load_project(arguments.project))
    data = assessment_data(found, reserves=arguments.reserves) if arguments.json else {}
    shown = _assessment(found, arguments.working, arguments.reserves)
    return Result(data, shown, found.warnings, found.settled, found.doubts)


def _assessment(found: Assessment, working: bool, reserves: bool) -> Iterator[Exhibit | str]:
    for condition in found.conditions:
        yield from _condition(condition, working)
        if working:
            from stability_wb.analyses.dynamic_stability.capsizing import dynamic_stability
            from stability_wb.analyses.dynamic_stability.exhibits import dynamic_exhibits

            yield from dynamic_exhibits(dynamic_stability(condition.loaded, found.project))
    for outcome in found.outcomes:
        if outcome.summary.checks:
            table = _table(outcome.summary.checks)
            yield replace(table, caption=f"{outcome.rule_set.title}: the ship as a whole")
        yield from outcome.notes if working else outcome.summary.notes
    if reserves:
        yield reserves_table(found) or "No condition passes, so none has reserves."
    outcomes = (*found.outcomes, *found.further)
    verdicts = [Row([each.rule_set.title, Verdict(found.shown(each.status))]) for each in outcomes]
    total = Row(["All rule sets, in all conditions", Verdict(found.shown(found.status))])
    yield Table(
        found.project.ship.name,
        [Column("Rule set"), Column("Verdict")],
        [*verdicts, total],
        found.restrictions,
    )


def _condition(result: ConditionResult, working: bool) -> Iterator[Exhibit | str]:
    loaded = result.loaded
    facts = [
        Fact("Displacement", loaded.displacement, "t", 2),
        Fact("Draught amidships", loaded.draft, "m"),
        Fact("Trim by the stern", loaded.trim, "m"),
        Fact("Heel to starboard", "capsizes" if loaded.heel is None else loaded.heel, "deg", 2),
        Fact("KG, corrected", loaded.kg, "m"),
        Fact("GM, corrected", loaded.gm, "m"),
        Fact("Flooding angle", loaded.flooding_angle, "deg", 1),
    ]
    yield Facts(f"Condition: {result.name}", facts)
    further = [
        check for each in result.further if each.rule_set is not INPUTS for check in each.checks
    ]
    unsettled = [check for check in further if check.status in ("fail", "missing-input")]
    if result.checks or unsettled:
        yield _table([*result.checks, *unsettled])
    for each in result.checks if working else ():
        steps = [
            Fact(step.label, step.value, step.unit, step.decimals, note=step.symbol)
            for step in each.working
        ]
        yield Facts(f"{each.id}: {each.title} ({each.clause})", steps, each.notes, metric=True)


def _table(checks: Iterable[Check]) -> Table:
    rows = []
    reasons: dict[str, list[str]] = {}
    assumptions: dict[str, None] = {}
    for each in checks:
        value, limit, margin = (
            Number(number, each.decimals) for number in (each.value, each.limit, each.margin)
        )
        verdict = Verdict(each.status, each.only)
        rows.append(
            Row([each.id, verdict, value, each.relation, limit, margin, each.unit, each.basis])
        )
        if each.reason:
            reason = each.reason
            if not each.clause:
                reason = Text("{name}. {reason}", name=each.title, reason=reason)
            lacking = [f"({each.missing})"] if each.missing else []
            reasons.setdefault(in_turn([reason, *lacking]), []).append(each.id)
        assumptions |= dict.fromkeys(each.assumptions)
    notes = [Text("{rule}: {complaint}", rule=ids, complaint=x) for x, ids in reasons.items()]
    notes += [Text("Assumed: {text}", text=text) for text in assumptions]
    return Table("", _CHECK_COLUMNS, rows, notes)
