"""The annexes of working, with the loading conditions side by side and nothing printed twice."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from stability_wb.analyses.dynamic_stability.capsizing import dynamic_stability
from stability_wb.analyses.dynamic_stability.exhibits import dynamic_exhibits
from stability_wb.analyses.verdict import RuleSetOutcome
from stability_wb.common.exhibits import Cell, Chart, Column, Exhibit, Number, Row, Table
from stability_wb.common.progress import steps
from stability_wb.common.text import Text
from stability_wb.criteria import Check
from stability_wb.criteria.check import SIDE_LABELS
from stability_wb.report.booklet.loading.levers import heeled_table, lever_table
from stability_wb.report.booklet.loading.position import clearances
from stability_wb.report.booklet.sources import Sources
from stability_wb.report.booklet.verdicts.checks import (
    CHAPTERS,
    criteria_table,
    has_chapter,
    result_table,
)
from stability_wb.report.layout.lettering import unit_cell
from stability_wb.report.model import Block, Paragraph, Section

_Line = tuple[str, str, str, int]  # label, symbol, unit, and how many like it came before


def conditions_working(sources: Sources) -> Iterator[Block]:
    """The working of each rule set that has no annex of its own, then each condition's curves."""
    assessment = sources.assessment
    outcomes = [each for each in assessment.outcomes if not any(map(has_chapter, each.results))]
    printed: dict[object, str] = {}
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
    printed: dict[object, str] = {}
    for outcome in sources.assessment.outcomes:
        rule_set = outcome.rule_set
        if not rule_set.id.startswith(CHAPTERS[chapter]):
            continue
        blocks: list[Block] = [Paragraph(note) for note in outcome.notes if note not in printed]
        printed |= dict.fromkeys(outcome.notes, rule_set.title)
        if outcome.summary.checks:
            blocks.append(criteria_table(Text("The ship as a whole"), outcome.summary.checks))
        blocks += [*outcome.summary.exhibits, *_working(outcome, printed)]
        for at, result in enumerate(steps(outcome.results)):
            parts: list[Block] = [] if "conditions" in sources.chosen else [result_table(result)]
            found = _once(outcome, at, printed)
            parts += [each for each in found if not (sources.brief and isinstance(each, Chart))]
            if parts:
                name = f"{chapter}.{rule_set.id}.{at + 1}"
                blocks.append(Section(name, result.loaded.name, parts))
        yield Section(f"{chapter}.{rule_set.id}", rule_set.title, blocks)


def _once(outcome: RuleSetOutcome, at: int, printed: dict[object, str]) -> Iterator[Block]:
    """The exhibits of one condition, and where to find those that another rule set has shown."""
    exhibits: Iterable[Exhibit] = (x for each in outcome.results[at].checks for x in each.exhibits)
    elsewhere: dict[str, list[str]] = {}
    for exhibit in dict.fromkeys(exhibits):
        if (at, exhibit) in printed:
            elsewhere.setdefault(printed[at, exhibit], []).append(exhibit.caption)
        else:
            printed[at, exhibit] = outcome.rule_set.title
            yield exhibit
    for title, captions in elsewhere.items():
        same = Text('The same as under "{title}": {items}.', title=title, items=captions)
        yield Paragraph(same, "small")


def _working(outcome: RuleSetOutcome, printed: dict[object, str]) -> Iterator[Table]:
    """A column for each condition. A line that is in `printed` is left out, and said to be."""
    title = outcome.rule_set.title
    results = [each for each in outcome.results if any(check.working for check in each.checks)]
    by_id = [{check.id: check for check in result.checks} for result in results]
    rows: list[Row] = []
    earlier: dict[str, None] = {}
    for check_id, check in {key: one for each in by_id for key, one in each.items()}.items():
        checks = [each.get(check_id) for each in by_id]
        new = []
        for row in _rows(checks):
            if row in printed:
                earlier[printed[row]] = None
            else:
                new.append(row)
        printed |= dict.fromkeys(new, title)
        if new:
            sides = [SIDE_LABELS[x.side] if x and x.side else "" for x in checks]
            rows.append(Row([check.title], "group"))
            rows += [Row([Text("Side"), "", "", *sides]), *new] if any(sides) else new
    earlier.pop(title, None)
    if rows:
        columns = [Column(Text("Quantity")), Column(Text("Symbol")), Column(Text("Unit"))]
        columns += [Column(result.loaded.name) for result in results]
        table = Table(Text("Working. {title}", title=title), columns, rows, key_columns=3)
        again = Text("Lines that are the same under {titles} are not repeated.", titles=[*earlier])
        yield replace(table, notes=[again]) if earlier else table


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
