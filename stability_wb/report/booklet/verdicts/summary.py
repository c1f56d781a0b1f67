"""The verdict, and every condition against every rule set."""

import math
from collections.abc import Iterator, Sequence

from stability_wb.analyses.verdict import Assessment
from stability_wb.common.exhibits import Cell, Column, Row, Table, Verdict
from stability_wb.common.text import LANGUAGES, Text, in_turn, translate
from stability_wb.criteria import Check, RuleSetResult
from stability_wb.report.booklet.loading.inclining import NOT_INCLINED
from stability_wb.report.booklet.verdicts.checks import has_chapter
from stability_wb.report.exhibits.drawings import opening_letter
from stability_wb.report.exhibits.hydrostatics import decimals_for
from stability_wb.report.model import Block, Items, Notice, Paragraph

# The summary is to stay on one page, of the shorter paper and in the longer language.
_LINES = 46
_LEAST_FOR_LISTS = 12
_LETTERS_IN_A_LINE = 100
_LETTERS_IN_A_CELL = 26
_MOST_ACROSS = 5  # conditions that head a column each
_MOST_WITH_FIGURES = 10  # conditions that leave room for a table of how they float
_MOST_WITH_MARGINS = 3  # rule sets, where each heads a column
_INCOMPLETE = Text("INCOMPLETE: something that was asked for could not be worked out.")
_MARGINS = Text("The figure is the margin of the governing criterion, as a share of its limit.")


def verdict(assessment: Assessment) -> Notice:
    """The one sentence that stands on the cover and at the head of the summary."""
    if not assessment.conditions:
        text: str = Text("INCOMPLETE: there is no loading condition, so nothing was checked.")
    elif not assessment.outcomes and assessment.settled:
        text = Text("INCOMPLETE: no rule set is switched on, so nothing was checked.")
    else:
        text = {
            "pass": Text("The loading conditions meet every rule set that was checked."),
            "fail": Text("DOES NOT COMPLY: at least one criterion is not met."),
            "missing-input": _INCOMPLETE,
            "not-applicable": Text("INCOMPLETE: none of the rule sets applies to this ship."),
        }[assessment.status]
        if assessment.status == "fail" and assessment.incomplete:
            text = in_turn([text, _INCOMPLETE])
    return Notice(
        text, "missing-input" if assessment.status == "not-applicable" else assessment.status
    )


def summary(assessment: Assessment) -> Iterator[Block]:
    """The verdict, the conditions, the matrix, and whatever fails, is open or is doubtful."""
    yield verdict(assessment)
    count = len(assessment.conditions)
    tables = []
    if count and (count <= _MOST_WITH_FIGURES or not assessment.outcomes):
        tables.append(_conditions(assessment))
    if count and assessment.outcomes:
        tables.append(_matrix(assessment) if count <= _MOST_ACROSS else _long_matrix(assessment))
    yield from tables
    room = _LINES - sum(map(_table_lines, tables))
    if room < _LEAST_FOR_LISTS:
        room = _LINES  # the verdicts fill their page, and the lists have the next
    listed_apart = {*assessment.alarms, *assessment.gaps}
    lists = {
        Text("Not met, or still open"): [*_unsettled(assessment), *assessment.gaps],
        Text("Results that carry no verdict"): list(assessment.alarms),
        Text("Reservations"): _reservations(assessment),
        Text("Warnings"): [each for each in assessment.warnings if each not in listed_apart],
    }
    waiting = sum(map(bool, lists.values()))
    for heading, items in lists.items():
        if items:
            waiting -= 1
            listed = _within(items, room - 1.5 - 4 * waiting)
            room -= 1.5 + sum(map(_lines, listed))
            yield from (Paragraph(heading, "strong"), Items(listed))


def _lines(text: str, letters: int = _LETTERS_IN_A_LINE) -> float:
    longest = max(len(translate(text, language)) for language in LANGUAGES)
    return math.ceil(longest / letters) + 0.3


def _table_lines(table: Table) -> float:
    """With its caption, head and notes, and with long names wrapped."""
    names = [next(cell for cell in row.cells if isinstance(cell, str)) for row in table.rows]
    rows = 0.77 * sum(_lines(name, _LETTERS_IN_A_CELL) for name in names)
    return 4 + rows + sum(0.7 * _lines(note) for note in table.notes)


def _within(items: Sequence[str], room: float) -> list[str]:
    """As many as `room` lines hold, one at least, and the count of the others."""
    shown = len(items)
    while shown > 1 and sum(map(_lines, items[:shown])) + (shown < len(items)) > room:
        shown -= 1
    rest = Text("Not listed here, and given in the chapters: {count}.", count=len(items) - shown)
    return [*items[:shown], *([rest] if shown < len(items) else [])]


def _reservations(assessment: Assessment) -> list[str]:
    """What a reader must know before taking a pass at its word."""
    built = assessment.project.built
    found: list[str] = [NOT_INCLINED] if built.estimated_lightship and not built.inclining else []
    for outcome in assessment.outcomes:
        source = outcome.rule_set.source
        if any(map(has_chapter, outcome.results)):
            found += [Text("{rule}: {complaint}", rule=source, complaint=x) for x in outcome.notes]
    judged = [c for each in assessment.conditions for c in each.checks if c.value is not None]
    if any(check.basis == "unverified" for check in judged):
        found.append(
            Text(
                'Criteria marked "unverified" use a formula or a constant that has not been '
                "checked against a published text."
            )
        )
    return list(dict.fromkeys(found))


def _conditions(assessment: Assessment) -> Table:
    columns = [
        Column(Text("No.")),
        Column(Text("Loading condition")),
        _displacement(assessment),
        Column(Text("Draught"), "m"),
        Column(Text("Trim"), "m"),
        Column(Text("Heel"), "deg", 1),
        Column("KG", "m"),
        Column("GM", "m"),
        Column(Text("Verdict")),
    ]
    rows = []
    for number, result in enumerate(assessment.conditions, 1):
        each = result.loaded
        afloat = each.displacement, each.draft, each.trim, each.heel, each.kg, each.gm
        rows.append(Row([number, result.name, *afloat, Verdict(result.status)]))
    note = Text(
        "Trim is by the stern and heel to starboard. KG and GM are corrected for free surface."
    )
    return Table(Text("Loading conditions"), columns, rows, [note], key_columns=2)


def _displacement(assessment: Assessment) -> Column:
    masses = [result.loaded.displacement for result in assessment.conditions]
    return Column(Text("Displacement"), "t", decimals_for(masses))


def _matrix(assessment: Assessment) -> Table:
    """A line for each rule set."""
    numbers = range(1, len(assessment.conditions) + 1)
    group = Text("Loading condition")
    columns = [Column(Text("Rule set")), *(Column(str(each), group=group) for each in numbers)]
    rows = [Row([each.rule_set.title, *map(_cell, each.results)]) for each in assessment.outcomes]
    return Table(Text("Verdicts by rule set"), columns, rows, [_MARGINS])


def _long_matrix(assessment: Assessment) -> Table:
    """A line for each condition. Many rule sets go by letters, and without their margins."""
    titles = [outcome.rule_set.title for outcome in assessment.outcomes]
    few = len(titles) <= _MOST_WITH_MARGINS
    headings, notes = titles, [_MARGINS]
    if not few:
        headings = [opening_letter(at) for at in range(len(titles))]
        keys = zip(headings, titles, strict=True)
        key = [Text("{letter} = {title}", letter=letter, title=title) for letter, title in keys]
        notes = [Text("{items}", items=key)]
    columns = [Column(Text("No.")), Column(Text("Loading condition"))]
    columns += [_displacement(assessment), Column("GM", "m")] if few else []
    rows = []
    for at, result in enumerate(assessment.conditions):
        figures = [result.loaded.displacement, result.loaded.gm] if few else []
        cells = [_cell(each.results[at], margin=few) for each in assessment.outcomes]
        rows.append(Row([at + 1, result.name, *figures, *cells]))
    columns += map(Column, headings)
    return Table(Text("Verdicts by rule set"), columns, rows, notes, key_columns=2)


def _cell(result: RuleSetResult, margin: bool = True) -> Cell:
    check = result.governing
    if not margin or check is None or check.relative_margin is None or not check.limit:
        return Verdict(result.status)
    percent = 100 * check.relative_margin
    if abs(percent) > 999:
        return Verdict(result.status, "> 999 %" if percent > 0 else "< -999 %")
    close = Text("{percent:+.1f} %", percent=percent)
    return Verdict(
        result.status, close if abs(percent) < 10 else Text("{percent:+.0f} %", percent=percent)
    )


def _unsettled(assessment: Assessment) -> list[str]:
    concerned: dict[tuple[str, str], list[int]] = {}
    for outcome in (*assessment.further, *assessment.outcomes):
        title = outcome.rule_set.title
        for number, result in enumerate(outcome.results, 1):
            for check in result.checks if result.status in ("fail", "missing-input") else ():
                if check.status in ("fail", "missing-input"):
                    concerned.setdefault((title, _complaint(check)), []).append(number)
        for check in outcome.summary.checks:
            if check.status in ("fail", "missing-input"):
                concerned[title, _complaint(check)] = []
    return [
        Text(
            "{rule}, condition {numbers}: {complaint}",
            rule=title,
            numbers=sorted(set(numbers)),
            complaint=complaint,
        )
        if numbers
        else Text("{rule}: {complaint}", rule=title, complaint=complaint)
        for (title, complaint), numbers in concerned.items()
    ]


def _complaint(check: Check) -> str:
    if not check.clause and check.value is None:
        return Text("{name}. {reason}", name=check.title, reason=check.reason)
    if not check.clause:
        return Text(
            "{title} is not met: {value:.3f} {unit}, against {limit:.3f} {unit}.",
            title=check.title,
            value=check.value,
            limit=check.limit,
            unit=check.unit,
        )
    if check.status == "missing-input":
        return Text("input is missing. {reason}", reason=check.reason)
    return Text("{title} ({clause}) is not met.", title=check.title, clause=check.clause)
