"""Criteria with their limits and margins, and the working behind them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from stability_wb.analyses.verdict import Assessment
from stability_wb.common.exhibits import Column, Number, Row, Table, Verdict
from stability_wb.common.text import Text
from stability_wb.criteria import Check, RuleSetResult, Step
from stability_wb.criteria.check import BASIS_LABELS, SIDE_LABELS, STATUS_LABELS
from stability_wb.report.layout.lettering import unit_cell
from stability_wb.report.model import Block, Paragraph, Section

# Rule sets whose working has a chapter of its own, by the start of their ids.
CHAPTERS = {"iso-12217": "iso-12217", "second-generation": "sgisc."}

Shown = set[tuple[Step, str | None]]  # steps of working, with their side

_RELATIONS = {">=": "≥", "<=": "≤"}


def criteria_table(caption: str, checks: Sequence[Check]) -> Table:
    """A line for each check, with every reason, default and warning under the table."""
    headings = Text("Criterion"), Text("Clause"), "", Text("Limit"), Text("Value"), Text("Margin")
    units = [Text("Unit")] if any(check.unit for check in checks) else []
    columns = [Column(heading) for heading in (*headings, *units, Text("Verdict"), Text("Basis"))]
    rows = []
    for check in checks:
        figures = [Number(x, check.decimals) for x in (check.limit, check.value, check.margin)]
        named = _title(check), check.clause, _RELATIONS.get(check.relation, check.relation)
        unit = [unit_cell(check.unit)] if units else []
        rows.append(
            Row([*named, *figures, *unit, Verdict(check.status), BASIS_LABELS[check.basis]])
        )
    return Table(caption, columns, rows, _remarks(checks))


def result_table(result: RuleSetResult) -> Table:
    """The checks of one rule set, with its verdict in the caption."""
    caption = Text(
        "{rule}: {complaint}", rule=result.rule_set.title, complaint=STATUS_LABELS[result.status]
    )
    table = criteria_table(caption, result.checks)
    if result.rule_set.needs == "any" and any(check.status == "fail" for check in result.checks):
        enough = Text("It is enough to meet one of these criteria.")
        return replace(table, notes=[enough, *table.notes])
    return table


def working(checks: Sequence[Check], shown: Shown, title: str = "") -> Iterator[Block]:
    """The intermediate values not yet `shown`, then the tables and figures that explain them."""
    rows: list[Row] = []
    for check in checks:
        new = [step for step in check.working if (step, check.side) not in shown]
        shown.update((step, check.side) for step in new)
        rows += [Row([_title(check)], "group")] if new else []
        rows += [
            Row([each.label, each.symbol, Number(each.value, each.decimals), unit_cell(each.unit)])
            for each in new
        ]
    if rows:
        headings = Text("Quantity"), Text("Symbol"), Text("Value"), Text("Unit")
        caption = Text("Working. {title}", title=title) if title else Text("Working")
        yield Table(caption, [Column(heading) for heading in headings], rows)
    yield from dict.fromkeys(exhibit for check in checks for exhibit in check.exhibits)


def has_chapter(result: RuleSetResult) -> bool:
    """Whether its working stands apart from the loading condition."""
    return result.rule_set.id.startswith(tuple(CHAPTERS.values()))


def rule_chapter(assessment: Assessment, chapter: str) -> Iterator[Block]:
    """For each rule set of one of `CHAPTERS`: the ship as a whole, then each condition."""
    for outcome in assessment.outcomes:
        rule_set = outcome.rule_set
        if not rule_set.id.startswith(CHAPTERS[chapter]):
            continue
        blocks: list[Block] = [Paragraph(note) for note in outcome.notes]
        if outcome.summary.checks:
            blocks.append(criteria_table(Text("The ship as a whole"), outcome.summary.checks))
        blocks += outcome.summary.exhibits
        for number, result in enumerate(outcome.results, 1):
            parts = [result_table(result), *working(result.checks, set(), rule_set.title)]
            blocks.append(Section(f"{chapter}.{rule_set.id}.{number}", result.loaded.name, parts))
        yield Section(f"{chapter}.{rule_set.id}", rule_set.title, blocks)


def _title(check: Check) -> str:
    if check.side is None:
        return check.title
    return Text("{title}, to {side}", title=check.title, side=SIDE_LABELS[check.side])


def _remarks(checks: Sequence[Check]) -> list[str]:
    """Warnings, then what concerns single criteria, by their titles, then the defaults."""
    concerned: dict[str, list[str]] = {}
    for check in checks:
        for remark in filter(None, (check.reason, *check.notes)):
            concerned.setdefault(remark, []).append(check.title)
    remarks: list[str] = [
        Text("Warning: {text}", text=text) for check in checks for text in check.warnings
    ]
    remarks += [
        remark
        if len(titles) == len(checks)
        else Text("{rule}: {complaint}", rule=titles, complaint=remark)
        for remark, titles in concerned.items()
    ]
    remarks += [Text("Assumed: {text}", text=text) for each in checks for text in each.assumptions]
    return list(dict.fromkeys(remarks))
