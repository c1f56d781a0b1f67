"""The annexes of working, with the loading conditions side by side and nothing printed twice."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from stability_wb.analyses.dynamic_stability.capsizing import dynamic_stability
from stability_wb.analyses.dynamic_stability.exhibits import dynamic_exhibits
from stability_wb.analyses.verdict import RuleSetOutcome
from stability_wb.common.exhibits import Cell, Chart, Column, Number, Row, Table, Verdict
from stability_wb.common.progress import steps
from stability_wb.common.text import Text, in_turn
from stability_wb.criteria import Check, RuleSetResult
from stability_wb.criteria.check import SIDE_LABELS
from stability_wb.report.booklet.loading.levers import heeled_table, lever_table
from stability_wb.report.booklet.loading.position import clearances
from stability_wb.report.booklet.sources import Sources
from stability_wb.report.booklet.verdicts.checks import (
    CHAPTERS,
    EITHER_LEVEL,
    criteria_table,
    has_chapter,
    only_once,
    remarks,
    result_table,
)
from stability_wb.report.layout.lettering import unit_cell
from stability_wb.report.model import Block, Paragraph, Section

_Line = tuple[str, str, str, int]  # label, symbol, unit, and how many like it came before


def conditions_working(sources: Sources) -> Iterator[Block]:
    """The working of each rule set that has no annex of its own, then each condition's curves."""
    assessment = sources.assessment
    outcomes = [each for each in assessment.outcomes if not any(map(has_chapter, each.results))]
    printed = sources.printed
    if tables := [table for outcome in outcomes for table in _working(outcome, printed)]:
        yield Section("working.criteria", Text("Criteria"), tables)
    for at, result in enumerate(steps(assessment.conditions)):
        loaded = result.loaded
        blocks: list[Block] = [lever_table(loaded)]
        blocks += [clearances(loaded)] if loaded.has_hull else []
        for outcome in outcomes:
            blocks += _once(outcome, at, printed)
        blocks += dynamic_exhibits(dynamic_stability(loaded, assessment.project))
        blocks += [heeled_table(loaded)] if loaded.has_hull else []
        yield Section(f"working.{at + 1}", result.name, blocks, new_page=True)


def rule_chapter(sources: Sources, chapter: str) -> Iterator[Block]:
    """For each rule set of one of `CHAPTERS`: the ship as a whole, the working, each condition."""
    printed = sources.printed
    for outcome in sources.assessment.outcomes:
        rule_set = outcome.rule_set
        if not rule_set.id.startswith(CHAPTERS[chapter]):
            continue
        blocks: list[Block] = [Paragraph(note) for note in outcome.notes if note not in printed]
        printed |= dict.fromkeys(outcome.notes, rule_set.title)
        if outcome.summary.checks:
            blocks.append(criteria_table(Text("The ship as a whole"), outcome.summary.checks))
        blocks += [*outcome.summary.exhibits, *_working(outcome, printed)]
        drawn = _illustrated(sources, outcome)
        if len(drawn) == 1 < len(outcome.results):
            name = outcome.results[drawn[0]].loaded.name
            only = Text('The charts are those of "{name}", which has the least margin.', name=name)
            blocks.append(Paragraph(only, "small"))
        for at, result in enumerate(steps(outcome.results)):
            alone = "conditions" not in sources.chosen
            parts: list[Block] = [result_table(result)] if alone else []
            parts += _once(outcome, at, printed, charts=at in drawn)
            if rule_set.needs == "any" and not alone and result.status != "not-applicable":
                said = remarks(result.checks)
                parts += [Paragraph(in_turn(said), "small")] if said else []
            if parts:
                name = f"{chapter}.{rule_set.id}.{at + 1}"
                blocks.append(Section(name, result.loaded.name, parts))
        yield Section(f"{chapter}.{rule_set.id}", rule_set.title, blocks)


def _illustrated(sources: Sources, outcome: RuleSetOutcome) -> Sequence[int]:
    """The conditions whose charts are printed. Those of a failure mode run to pages each."""
    if sources.brief:
        return ()
    if outcome.rule_set.needs == "all" or sources.details.sections:
        return range(len(outcome.results))
    judged = {at: x.governing.severity for at, x in enumerate(outcome.results) if x.governing}
    return sorted(judged, key=judged.__getitem__)[:1]


def _once(
    outcome: RuleSetOutcome, at: int, printed: dict[object, str], charts: bool = True
) -> Iterator[Block]:
    """The exhibits of one condition, and where to find those that another rule set has shown."""
    exhibits = (exhibit for each in outcome.results[at].checks for exhibit in each.exhibits)
    shown = (each for each in exhibits if charts or not isinstance(each, Chart))
    condition = outcome.results[at].loaded.name
    place = Text("{name}: {condition}", name=outcome.rule_set.title, condition=condition)
    return only_once(shown, place, printed)


def _working(outcome: RuleSetOutcome, printed: dict[object, str]) -> Iterator[Table]:
    """A column for each condition. A line that is in `printed` is left out, and said to be."""
    title = outcome.rule_set.title
    results = [each for each in outcome.results if _has_working(each)]
    names = tuple(result.loaded.name for result in results)
    by_id = [{check.id: check for check in result.checks} for result in results]
    rows: list[Row] = []
    earlier: dict[str, None] = {}
    for check_id, check in {key: one for each in by_id for key, one in each.items()}.items():
        checks = [each.get(check_id) for each in by_id]
        new = []
        for row in _rows(checks):
            if (names, row) in printed:
                earlier[printed[names, row]] = None
            else:
                new.append(row)
        printed |= {(names, row): title for row in new}
        if outcome.rule_set.needs == "any":
            new += _outcome_rows(checks)
        if new:
            sides = [SIDE_LABELS[x.side] if x and x.side else "" for x in checks]
            rows.append(Row([check.title], "group"))
            rows += [Row([Text("Side"), "", "", *sides]), *new] if any(sides) else new
    earlier.pop(title, None)
    if rows:
        columns = [Column(Text("Quantity")), Column(Text("Symbol")), Column(Text("Unit"))]
        columns += map(Column, names)
        table = Table(
            Text("Working. {title}", title=title), columns, rows, key_columns=3, metric=True
        )
        again = Text("Lines that are the same under {titles} are not repeated.", titles=[*earlier])
        notes = [again] if earlier else []
        failed = any(check.status == "fail" for each in results for check in each.checks)
        notes += [EITHER_LEVEL] if failed and outcome.rule_set.needs == "any" else []
        yield replace(table, notes=notes)


def _has_working(result: RuleSetResult) -> bool:
    levels = result.rule_set.needs == "any" and result.status != "not-applicable"
    return levels or any(check.working for check in result.checks)


def _outcome_rows(checks: Sequence[Check | None]) -> list[Row]:
    """For a level of a failure mode, which the master's part leaves out unless it decides."""
    unit = unit_cell(next(check.unit for check in checks if check))
    values = [Number(x.value, x.decimals) if x else None for x in checks]
    limits = [Number(x.limit, x.decimals) if x else None for x in checks]
    verdicts = [Verdict(x.status) if x else None for x in checks]
    return [
        Row([Text("Value"), "", unit, *values]),
        Row([Text("Limit"), "", unit, *limits]),
        Row([Text("Verdict"), "", "", *verdicts], "subtotal"),
    ]


def _rows(checks: Sequence[Check | None]) -> Iterator[Row]:
    """The steps of one criterion in each condition. One that a condition lacks is left blank."""
    order: list[_Line] = []
    cells: dict[_Line, list[Cell]] = {}
    for column, check in enumerate(checks):
        seen: Counter[tuple[str, str, str]] = Counter()
        place = 0
        for step in check.working if check else ():
            name = step.label, step.symbol, step.unit
            line = (*name, seen[name])
            seen[name] += 1
            if line not in cells:
                order.insert(place, line)
                cells[line] = [""] * len(checks)
            place = order.index(line) + 1
            cells[line][column] = Number(step.value, step.decimals)
    for line in order:
        yield Row([line[0], line[1], unit_cell(line[2]), *cells[line]])
