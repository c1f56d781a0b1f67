"""One page for the wheelhouse: the verdict, the limits, the conditions and the standing orders."""

import math
from collections.abc import Iterator, Sequence

from stability_wb.analyses.limiting_kg.exhibits.assumptions import Assumption
from stability_wb.analyses.limiting_kg.exhibits.working_loads import working_loads
from stability_wb.analyses.verdict import Assessment
from stability_wb.common.exhibits import Cell, Column, Fact, Facts, Row, Table
from stability_wb.common.text import LANGUAGES, Text, in_turn, translate
from stability_wb.report.booklet.loading.lightship import not_inclined
from stability_wb.report.booklet.loading.position import at_marks
from stability_wb.report.booklet.master.loading_limits import (
    draft_instruction,
    fully_loaded,
    load_facts,
)
from stability_wb.report.booklet.master.notes import keep_shut, standing_orders
from stability_wb.report.booklet.master.permitted import card_limits, deepest_permitted
from stability_wb.report.booklet.sources import Sources
from stability_wb.report.booklet.verdicts.summary import condition_verdict, verdict
from stability_wb.report.exhibits.hydrostatics import decimals_for
from stability_wb.report.model import Block, Items, Notice, Paragraph

# What is left of the page under the heading and a verdict of `_VERDICT_LINES`, in lines of text.
_LINES = {"Letter": 45.0, "A4": 49.0}
_VERDICT_LINES = 2
_LETTERS_IN_A_LINE = 100
_LETTERS_IN_A_CELL = 34
_MOST_MARKS = 3
_WORKING = Text("Limits in operation")


def card_head(assessment: Assessment) -> Iterator[Block]:
    """The verdict, and a pointer to the summary wherever that names a danger."""
    yield verdict(assessment)
    if assessment.status != "pass" or assessment.provisional:
        yield Paragraph(Text("Do not sail by this card. Read the summary."), "strong")
    elif assessment.alarms:
        text = Text("The summary names dangers that carry no verdict. Read it before sailing.")
        yield Notice(text, "warning")


def card(sources: Sources) -> Iterator[Block]:
    """What does not fit the page is left to its chapter, and the card says so."""
    limits: list[Block] = []
    if order := draft_instruction(sources):
        limits.append(Notice(order, "warning"))
    facts = list(load_facts(sources))
    if sources.details.service_limits:
        facts.append(Fact(Text("Service limits"), sources.details.service_limits))
    limits += [Facts("", facts)] if facts else []
    provisional = Text("The lightship has not been confirmed here by an inclining test.")
    limits += [Paragraph(provisional)] if not_inclined(sources.project) else []
    yield from limits

    orders = standing_orders(sources) if sources.details.standard_notes else []
    own = [*_openings(sources), *sources.details.notes]
    parts: dict[str, Sequence[Block]] = {  # the most needed first
        Text("Standing orders"): _headed(Text("Standing orders"), orders),
        _WORKING: _headed(_WORKING, _working_loads(sources)),
        Text("Limiting KG"): list(filter(None, [card_limits(sources)])),
        Text("For this ship"): _headed(Text("For this ship"), own),
        Text("Loading conditions"): list(_conditions(sources)),
        Text("Maximum load"): list(_load(sources)),
    }
    room, left_out = _LINES[sources.details.paper] - sum(map(_lines, limits)), []
    room -= max(_wrapped(verdict(sources.assessment).text) - _VERDICT_LINES, 0)
    for title, blocks in parts.items():
        if (needed := sum(map(_lines, blocks))) > room:
            left_out.append(title)
        else:
            room -= needed
    standing, working, kg, particular, checked, load = (
        () if title in left_out else blocks for title, blocks in parts.items()
    )
    yield from (*load, *kg, *working, *checked, *particular, *standing)
    if left_out:
        more = Text("This page has no room for: {items}. See the booklet.", items=left_out)
        yield Paragraph(more, "strong")


def _headed(heading: str, items: Sequence[str]) -> list[Block]:
    return [Paragraph(heading, "strong"), Items(items)] if items else []


def _working_loads(sources: Sources) -> list[Text]:
    outcomes = (*sources.assessment.outcomes, *sources.assessment.further)
    ids = [each.rule_set.id for each in outcomes]
    asked = (each.message for each in sources.assessment.provisional if each.about == "lift")
    unchecked = {message.arguments["name"] for message in asked if isinstance(message, Text)}
    loads = (Assumption(*each) for each in working_loads(sources.project, ids))
    return [each.sentence for each in loads if each.label not in unchecked]


def _openings(sources: Sources) -> Iterator[str]:
    if shut := keep_shut(sources.project.ship):
        yield in_turn([shut, *_first_flooding(sources)])


def _first_flooding(sources: Sources) -> Iterator[Text]:
    listed, tabled = (
        [x for each in ships if (x := each.flooding_angle) is not None]
        for ships in (sources.modelled, deepest_permitted(sources))
    )
    if tabled:
        yield Text(
            "Within the table of KG, she can flood from a heel of {angle}°.",
            angle=math.floor(min(listed + tabled)),
        )
    elif listed:
        yield Text(
            "She floods at a heel of {angle}° in the listed conditions, and may sooner in others.",
            angle=math.floor(min(listed)),
        )


def _load(sources: Sources) -> Iterator[Table]:
    """What a boat's maximum load is made of."""
    full = fully_loaded(sources)
    if sources.is_boat and full and full.has_hull and full.lightship.mass:
        load = [row for row in full.loads if row.mass and row.kind not in ("lightship", "ice")]
        columns = [Column(Text("Item")), Column(Text("Mass"), "t")]
        columns.append(Column(Text("Height above the baseline"), "m", 2))
        rows = [Row([row.name, row.mass, row.cog[2]]) for row in load]
        note = Text("The same mass stowed higher leaves less stability.")
        yield from (
            [Table(Text("The maximum load as checked"), columns, rows, [note])] if rows else ()
        )


def _conditions(sources: Sources) -> Iterator[Table]:
    results = [each for each in sources.assessment.conditions if each.status != "not-applicable"]
    if not results:
        return
    readings = [at_marks(each.loaded) for each in results]
    marked = all(0 < len(each) <= _MOST_MARKS for each in readings)
    masses = [each.loaded.displacement for each in results]
    columns = [Column(Text("Loading condition"))]
    columns.append(Column(Text("Displacement"), "t", decimals_for(masses) - 1))
    if marked:
        columns += [Column(name, "m", 2, group=Text("Draught marks")) for name, _ in readings[0]]
    else:
        columns += [Column(Text("Draught"), "m", 2), Column(Text("Trim by the stern"), "m", 2)]
    columns += [Column(each, "m", 2, group=Text("Corrected")) for each in ("KG", "GM")]
    columns.append(Column(Text("Verdict")))
    rows = []
    for result, read in zip(results, readings, strict=True):
        each = result.loaded
        afloat: list[Cell] = [x for _, x in read] if marked else [each.draft, each.trim]
        figures = each.displacement, *afloat, each.kg, each.gm
        rows.append(Row([result.name, *figures, condition_verdict(sources.assessment, result)]))
    yield Table(Text("Conditions that were checked"), columns, rows)


def _lines(block: Block) -> float:
    """Its height, generously, in the longer language."""
    if isinstance(block, Table):
        names = [row.cells[0] for row in block.rows if row.kind != "group"]
        groups = [str(row.cells[0]) for row in block.rows if row.kind == "group"]
        rows = sum(_wrapped(x, _LETTERS_IN_A_CELL) if isinstance(x, str) else 1 for x in names)
        rows += sum(_wrapped(each, 85) for each in groups)
        return 5 + 0.95 * rows + sum(0.85 * _wrapped(note, 120) for note in block.notes)
    if isinstance(block, Facts):
        return 1 + sum(
            _wrapped(x.value, 55) if isinstance(x.value, str) else 1 for x in block.facts
        )
    if isinstance(block, Items):
        return sum(_wrapped(item) + 0.32 for item in block.items)
    assert isinstance(block, Notice | Paragraph)
    return _wrapped(block.text) + (1.7 if isinstance(block, Notice) else 0.5)


def _wrapped(text: str, letters: int = _LETTERS_IN_A_LINE) -> int:
    return max(
        sum(math.ceil(max(len(line), 1) / letters) for line in translate(text, each).split("\n"))
        for each in LANGUAGES
    )
