"""The verdict, and every condition against every rule set."""

from collections.abc import Iterator, Sequence

from stability_wb.analyses.limiting_kg.exhibits.assumptions import quoted
from stability_wb.analyses.verdict import Assessment, ConditionResult
from stability_wb.analyses.verdict.exhibits import reserves_table
from stability_wb.common.exhibits import Column, Row, Table, Verdict
from stability_wb.common.text import Text, in_turn
from stability_wb.criteria import Check, Question, RuleSetResult
from stability_wb.report.booklet.loading.lightship import not_inclined
from stability_wb.report.booklet.verdicts.checks import has_chapter
from stability_wb.report.exhibits.hydrostatics import decimals_for
from stability_wb.report.layout.lettering import unit_cell
from stability_wb.report.layout.outline import letter
from stability_wb.report.model import Block, Items, Notice, Paragraph
from stability_wb.ship.inputs.ship import ABSENCES, Ship

_MOST_NAMED = 4  # unchecked conditions, in the verdict
_MOST_QUESTIONS = 3  # in the verdict
_MOST_ACROSS = 5  # conditions that head a column each
_MOST_WITH_MARGINS = 3  # rule sets, where each heads a column
_MOST_WARNINGS = 6  # where another chapter lists them all
_GREATEST_SHARE = 3.0  # of its limit; a wider margin says more in its own unit
_INCOMPLETE = Text("INCOMPLETE: something that was asked for could not be worked out.")
_OVERRULED = Text(
    "At the user's request, a simulation that is not validated overrules a failed level 2."
)
_PROVISIONAL = Text(
    "PROVISIONAL: no criterion that was checked fails, but these questions are still open."
)
_DECLARED = Text("Her design category also rests on declarations, which the summary names.")
_MARGINS = Text(
    "The figure is the margin of the governing criterion, as a share of its limit or in its unit."
)
_LEVELS = Text("For a failure mode it is that of level 1 if that is met, and else of level 2.")


def verdict(assessment: Assessment) -> Notice:
    """What stands on the cover and at the head of the card and the summary."""
    notice = _of_the_conditions(assessment)
    texts, amber = [notice.text], bool(assessment.overrulings or assessment.restrictions)
    texts += [_OVERRULED] if assessment.overrulings else []
    texts += assessment.restrictions
    if assessment.is_provisional:
        text = in_turn([*texts[1:], _PROVISIONAL])
        return Notice(_with_questions(text, assessment.provisional), "provisional")
    texts += [_DECLARED] if assigned_category(assessment) else []
    return Notice(in_turn(texts), "warning" if amber and notice.kind == "pass" else notice.kind)


def _with_questions(text: str, questions: Sequence[Question]) -> str:
    for question in questions[:_MOST_QUESTIONS]:
        text = Text("{first}\n– {then}", first=text, then=question.message)
    if (rest := len(questions) - _MOST_QUESTIONS) > 0:
        more = Text("{count} more are listed in the summary.", count=rest)
        text = Text("{first}\n– {then}", first=text, then=more)
    return text


def assigned_category(assessment: Assessment) -> str | None:
    """The design category of ISO 12217, if she has earned one and nothing else is amiss."""
    found = (each.summary.details.get("design_category") for each in assessment.outcomes)
    plain = assessment.status == "pass" and not assessment.provisional
    return next(filter(None, found), None) if plain else None


def _of_the_conditions(assessment: Assessment) -> Notice:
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
    if assessment.status == "not-applicable":
        return Notice(text, "missing-input")
    if not (names := unchecked(assessment)):
        return Notice(text, assessment.status)
    skipped = _not_checked(names)
    if len(names) > _MOST_NAMED:
        skipped = Text(
            "NOT CHECKED: {count} conditions, which the summary names.", count=len(names)
        )
    if assessment.status != "pass":
        return Notice(in_turn([text, skipped]), assessment.status)
    others = Text("The other loading conditions meet every rule set that was checked.")
    return Notice(in_turn([skipped, others]), "warning")


def unchecked(assessment: Assessment) -> list[str]:
    """The names of the conditions that no rule looked at."""
    return [each.name for each in assessment.conditions if each.status == "not-applicable"]


def _not_checked(names: Sequence[str]) -> Text:
    return Text("NOT CHECKED by any rule, and not shown to be safe: {names}.", names=quoted(names))


def summary(assessment: Assessment, all_warnings: bool = True) -> Iterator[Block]:
    """The verdict, all that fails, is open or is dangerous, the conditions, and the doubts."""
    yield verdict(assessment)
    yield from _listed(Text("Not met, or still open"), shortcomings(assessment))
    asked = assessment.provisional[_MOST_QUESTIONS if assessment.is_provisional else 0 :]
    yield from _listed(Text("Open questions"), [question.message for question in asked])
    yield from _listed(Text("Overruled by simulation"), list(assessment.overrulings))
    yield from _listed(Text("Results that carry no verdict"), list(assessment.alarms))
    count = len(assessment.conditions)
    if count:
        yield _conditions(assessment)
    if count and assessment.outcomes:
        yield _matrix(assessment) if count <= _MOST_ACROSS else _long_matrix(assessment)
    yield from _governing(assessment)
    yield from filter(None, [reserves_table(assessment)])
    yield from _listed(Text("Reservations"), _reservations(assessment))
    apart = {*assessment.overrulings, *assessment.alarms, *assessment.gaps}
    apart |= {each.message for each in (*assessment.provisional, *assessment.contradictions)}
    warnings = [each for each in assessment.warnings if each not in apart]
    if not all_warnings and len(warnings) > _MOST_WARNINGS + 1:
        rest = len(warnings) - _MOST_WARNINGS
        warnings[_MOST_WARNINGS:] = [
            Text("{count} more are given under Method and assumptions.", count=rest)
        ]
    yield from _listed(Text("Warnings"), warnings)


def shortcomings(assessment: Assessment) -> list[str]:
    """A sentence for everything that fails or could not be worked out."""
    return [*_unsettled(assessment), *assessment.gaps]


def _listed(heading: str, items: list[str]) -> tuple[Block, ...]:
    return (Paragraph(heading, "strong"), Items(items)) if items else ()


def _governing(assessment: Assessment) -> Iterator[Paragraph]:
    if assessment.status != "pass" or not assessment.governing:
        return
    check, rule_set, name = assessment.governing
    if check.margin is not None:
        yield Paragraph(
            Text(
                'The criterion nearest to its limit is "{title}" ({rule}), in "{name}".',
                title=check.title,
                rule=rule_set.title,
                name=name,
            )
        )


def _reservations(assessment: Assessment) -> list[str]:
    """What a reader must know before taking a pass at its word."""
    found: list[str] = list(filter(None, [not_inclined(assessment.project)]))
    for outcome in assessment.outcomes:
        source = outcome.rule_set.source
        if any(map(has_chapter, outcome.results)):
            found += [Text("{rule}: {complaint}", rule=source, complaint=x) for x in outcome.notes]
    found += _on_the_users_word(assessment.project.ship)
    judged = [c for each in assessment.conditions for c in each.checks if c.value is not None]
    if any(check.basis == "unverified" for check in judged):
        found.append(
            Text(
                'Criteria marked "unverified" use a formula or a constant that has not been '
                "checked against a published text."
            )
        )
    return list(dict.fromkeys(found))


def _on_the_users_word(ship: Ship) -> Iterator[str]:
    if ship.has_no:
        yield Text("The designer declares: {items}.", items=[ABSENCES[x] for x in ship.has_no])
    if ship.confirmed:
        yield Text(
            "The designer has confirmed these answers, which the program cannot check: {items}.",
            items=quoted(ship.confirmed),
        )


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
        status = (
            Text("NOT CHECKED")
            if result.status == "not-applicable"
            else condition_verdict(assessment, result)
        )
        rows.append(Row([number, result.name, *afloat, status]))
    note = Text(
        "Trim is positive by the stern, and heel to starboard. KG and GM are corrected for free "
        "surface."
    )
    return Table(Text("Loading conditions"), columns, rows, [note], key_columns=2)


def condition_verdict(assessment: Assessment, result: ConditionResult) -> Verdict:
    """With what its limits are confined to."""
    only = Text("{items}", items=result.only) if result.only else ""
    return Verdict(assessment.shown(result.status), only)


def _displacement(assessment: Assessment) -> Column:
    masses = [result.loaded.displacement for result in assessment.conditions]
    return Column(Text("Displacement"), "t", decimals_for(masses))


def _matrix(assessment: Assessment) -> Table:
    """A line for each rule set."""
    numbers = range(1, len(assessment.conditions) + 1)
    group = Text("Loading condition")
    columns = [Column(Text("Rule set")), *(Column(str(each), group=group) for each in numbers)]
    rows = [
        Row([each.rule_set.title, *_cells(each.results, provisional=bool(assessment.provisional))])
        for each in assessment.outcomes
    ]
    return Table(Text("Verdicts by rule set"), columns, rows, _key(assessment))


def _long_matrix(assessment: Assessment) -> Table:
    """A line for each condition. Many rule sets go by letters, and without their margins."""
    titles = [outcome.rule_set.title for outcome in assessment.outcomes]
    few = len(titles) <= _MOST_WITH_MARGINS
    headings, notes = titles, _key(assessment)
    if not few:
        headings = [letter(at) for at in range(len(titles))]
        keys = zip(headings, titles, strict=True)
        key = [Text("{letter} = {title}", letter=mark, title=title) for mark, title in keys]
        notes = [Text("{items}", items=key)]
    columns = [Column(Text("No.")), Column(Text("Loading condition"))]
    by_rule = [
        _cells(outcome.results, few, bool(assessment.provisional))
        for outcome in assessment.outcomes
    ]
    rows = [
        Row([at + 1, result.name, *(cells[at] for cells in by_rule)])
        for at, result in enumerate(assessment.conditions)
    ]
    columns += map(Column, headings)
    return Table(Text("Verdicts by rule set"), columns, rows, notes, key_columns=2)


def _key(assessment: Assessment) -> list[str]:
    levelled = any(outcome.rule_set.needs == "any" for outcome in assessment.outcomes)
    return [in_turn([_MARGINS, _LEVELS]) if levelled else _MARGINS]


def _cells(
    results: Sequence[RuleSetResult], margins: bool = True, provisional: bool = False
) -> list[Verdict]:
    """Those of one rule set. If a share would say little in one of them, all are in their unit."""
    judged = [check for each in results if (check := each.governing) and check.margin is not None]
    shares = all(x.limit and abs(x.relative_margin or 0.0) <= _GREATEST_SHARE for x in judged)
    cells = []
    for result in results:
        check, remark = result.governing, ""
        if check and check.id.endswith(".level-3"):
            remark = Text("level {level}", level=3)
        elif margins and check and check.margin is not None:
            remark = _margin(check, shares)
            if result.rule_set.needs == "any":
                level = result.checks.index(check) + 1
                remark = Text("{margin}\nlevel {level}", margin=remark, level=level)
        cells.append(
            Verdict(
                "provisional" if provisional and result.status == "pass" else result.status, remark
            )
        )
    return cells


def _margin(check: Check, as_share: bool) -> str:
    if not as_share:
        if not check.unit:
            return Text("{margin:+.3f}", margin=check.margin)
        return Text("{margin:+.3f} {unit}", margin=check.margin, unit=unit_cell(check.unit))
    percent = 100 * (check.relative_margin or 0.0)
    if abs(percent) < 10:
        return Text("{percent:+.1f} %", percent=percent)
    return Text("{percent:+.0f} %", percent=percent)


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
    failed = Text("{title} ({clause}) is not met.", title=check.title, clause=check.clause)
    return in_turn([failed, check.reason]) if check.unresolved else failed
