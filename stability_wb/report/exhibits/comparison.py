"""A design's results in brief, and several such designs side by side.

A snapshot is a section of a report, so it can be shown and stored like one. Documents keep
snapshots, so the order of their blocks and columns is file format.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import count
from typing import Any

import numpy as np

from stability_wb.analyses.verdict import Assessment, ConditionResult
from stability_wb.common.errors import InputError
from stability_wb.common.exhibits import (
    Axis,
    Cell,
    Chart,
    Column,
    Fact,
    Facts,
    Line,
    Number,
    Plot,
    Row,
    Table,
    Verdict,
)
from stability_wb.common.text import Text
from stability_wb.criteria import Check
from stability_wb.criteria.measures.charts import weaker_side
from stability_wb.report.layout.lettering import unit_cell
from stability_wb.report.model import Block, Notice, Paragraph, Report, Section
from stability_wb.ship import MissingInput
from stability_wb.ship.weights.centres import total

Inputs = Sequence[Facts]  # of one design

_LAST_HEEL = 90.0
_CHECK_COLUMNS = (
    *(Text("Check"), Text("Criterion"), Text("Unit")),
    *(Text("Value"), Text("Limit"), Text("Margin"), Text("Verdict")),
)
_ID, _TITLE, _UNIT, _MARGIN, _VERDICT = 0, 1, 2, 5, 6
_PARTICULARS = (
    ("length", Text("Length between perpendiculars"), "m", 3),
    ("breadth", Text("Moulded breadth"), "m", 3),
    ("depth", Text("Moulded depth"), "m", 3),
)
_AFLOAT = (
    ("displacement", Text("Displacement"), "t", 2),
    ("draft", Text("Draught amidships"), "m", 3),
    ("trim", Text("Trim by the stern"), "m", 3),
    ("heel", Text("List to starboard"), "deg", 2),
    ("block_coefficient", Text("Block coefficient"), "", 3),
    ("kg", Text("KG, corrected"), "m", 3),
    ("gm", Text("GM, corrected"), "m", 3),
    ("flooding_angle", Text("Flooding angle"), "deg", 1),
)


def snapshot(assessment: Assessment, name: str = "") -> Section:
    """Particulars and the ship's own checks; then per condition its position, GZ and margins."""
    built = assessment.project.built
    facts = [
        Fact(Text("Verdict"), Verdict(assessment.shown(assessment.status))),
        *_facts(built, _PARTICULARS),
    ]
    if built.has_hull:
        facts.append(Fact(Text("Enclosed volume"), built.hull.volume, "m3", 2))
    if (lightship := total(built.lightship)).mass:
        facts.append(Fact(Text("Lightship"), lightship.mass, "t", 2))
        facts.append(Fact(Text("Lightship KG"), lightship.cog[2], "m"))
    own = [check for outcome in assessment.outcomes for check in outcome.summary.checks]
    conditions = [_condition(*numbered) for numbered in enumerate(assessment.conditions, 1)]
    blocks: list[Block] = [Facts(Text("Particulars"), facts), *_checks_table(own), *conditions]
    return Section("snapshot", name, blocks)


def comparison(
    snapshots: Sequence[Section], subject: str = "", inputs: Sequence[Inputs | None] = ()
) -> Report:
    """Two or more snapshots side by side, with each change from the first.

    Conditions are matched by name, and checks by id. `inputs` are those of each design, or None
    where they were not kept.
    """
    if len(snapshots) < 2:
        raise InputError(Text("Choose at least two design iterations to compare."))
    names = [each.title for each in snapshots]
    sections = [Section("particulars", Text("Particulars"), _compared(names, snapshots))]
    conditions = [{part.title: part for part in _blocks(each, Section)} for each in snapshots]
    for number, title in enumerate(_keys(conditions), 1):
        parts = [each.get(title) for each in conditions]
        sections.append(Section(f"conditions.{number}", title, _compared(names, parts)))
    if inputs:
        sections.insert(1, Section("inputs", Text("Inputs that differ"), _inputs(names, inputs)))
    return Report(Text("Comparison of design iterations"), subject, sections)


def differing_inputs(designs: Sequence[Inputs]) -> list[str]:
    """The name of each input that is not the same in all the designs."""
    return [
        Text("{place}: {problem}", place=caption, problem=fact.label)
        for caption, rows in _differences(designs)
        for fact, _ in rows
    ]


def _inputs(names: Sequence[str], inputs: Sequence[Inputs | None]) -> list[Block]:
    known = [(name, each) for name, each in zip(names, inputs, strict=True) if each is not None]
    blocks: list[Block] = [
        Notice(Text('"{name}" was kept by an earlier version, without its inputs.', name=name))
        for name, each in zip(names, inputs, strict=True)
        if each is None
    ]
    if len(known) < 2:
        return blocks
    rows = []
    for caption, differing in _differences([each for _, each in known]):
        rows.append(Row([caption], "group"))
        rows += [Row([f.label, unit_cell(f.unit), *_exactly(cells)]) for f, cells in differing]
    if not rows:
        return [*blocks, Paragraph(Text("The inputs are the same."))]
    columns = [Column(""), Column(Text("Unit")), *(Column(name) for name, _ in known)]
    notes = [Text("The code after # differs where a shape, its place or a file's content does.")]
    coded = any(" #" in cell for row in rows for cell in row.cells[2:] if isinstance(cell, str))
    return [*blocks, Table("", columns, rows, notes * coded, key_columns=2)]


def _differences(designs: Sequence[Inputs]) -> Iterator[tuple[str, list[tuple[Fact, list[Cell]]]]]:
    """By caption. Of something that some designs lack, only the numbers other than zero."""
    groups = [_numbered((each.caption, each) for each in design) for design in designs]
    for group in _keys(groups):
        held = [each.get(group) for each in groups]
        found = [_numbered(((f.label, f.unit), f) for f in h.facts) if h else {} for h in held]
        rows: list[tuple[Fact, list[Cell]]] = []
        if None in held:
            rows.append((Fact(Text("In the design"), None), [each is not None for each in held]))
        for key in _keys(found):
            fact = next(each[key] for each in found if key in each)
            cells = [each[key].value if key in each else None for each in found]
            present = {cell for cell, each in zip(cells, held, strict=True) if each}
            if len(present) > 1 or (None in held and isinstance(fact.value, float) and fact.value):
                rows.append((fact, cells))
        if rows:
            yield group[0], rows


def _numbered(pairs: Iterable[tuple[Any, Any]]) -> dict[tuple[Any, int], Any]:
    """By key, and by place among those of one key."""
    counts: dict[Any, Iterator[int]] = defaultdict(count)
    return {(key, next(counts[key])): item for key, item in pairs}


def _exactly(cells: Sequence[Cell]) -> list[Cell]:
    """With three decimals, or as many more as tell the numbers apart."""
    numbers = {cell for cell in cells if isinstance(cell, float)}
    enough = (n for n in range(3, 12) if len({round(x, n) for x in numbers}) == len(numbers))
    decimals = next(enough, 12)
    return [Number(cell, decimals) if isinstance(cell, float) else cell for cell in cells]


def _facts(source: Any, wanted: Iterable[tuple[str, str, str, int]]) -> Iterator[Fact]:
    for key, label, unit, decimals in wanted:
        with suppress(MissingInput):
            yield Fact(label, getattr(source, key), unit, decimals)


def _condition(number: int, result: ConditionResult) -> Section:
    loaded = result.loaded
    facts = [Fact(Text("Verdict"), Verdict(result.status)), *_facts(loaded, _AFLOAT)]
    side, end = weaker_side(loaded).side, min(_LAST_HEEL, loaded.greatest_heel)
    heels = np.linspace(0, end, 61)
    line = Line(heels, np.round(loaded.curve(side, 0, end)(heels), 6), style="bold")
    blocks: list[Block] = [Facts("", facts), _gz_chart([line]), *_checks_table(result.checks)]
    return Section(f"conditions.{number}", result.name, blocks)


def _gz_chart(lines: Sequence[Line]) -> Chart:
    plot = Plot(Axis(Text("Heel"), "deg"), Axis("GZ", "m"), lines)
    return Chart(Text("GZ towards the weaker side, corrected for free surface"), [plot])


def _checks_table(checks: Sequence[Check]) -> list[Table]:
    rows = [
        Row(
            [
                *(check.id, check.title, unit_cell(check.unit)),
                *(Number(x, check.decimals) for x in (check.value, check.limit, check.margin)),
                Verdict(check.status),
            ]
        )
        for check in checks
    ]
    reasons = [check.reason for check in checks if check.status in ("fail", "missing-input")]
    assumed = [assumption for check in checks for assumption in check.assumptions]
    notes = list(dict.fromkeys(filter(None, [*reasons, *assumed])))
    return [Table(Text("Criteria"), list(map(Column, _CHECK_COLUMNS)), rows, notes)] if rows else []


def _blocks(section: Section | None, kind: type) -> list[Any]:
    return [block for block in section.blocks if isinstance(block, kind)] if section else []


def _keys(mappings: Iterable[Mapping[Any, Any]]) -> list[Any]:
    return list(dict.fromkeys(key for mapping in mappings for key in mapping))


def _compared(names: Sequence[str], parts: Sequence[Section | None]) -> list[Table | Chart]:
    lines = [
        Line(line.x, line.y, name)
        for name, part in zip(names, parts, strict=True)
        for chart in _blocks(part, Chart)
        for line in chart.panels[0].layers
    ]
    margins = _margins_table(names, parts)
    charts = [_gz_chart(lines)] if lines else []
    return [_facts_table(names, parts), *charts, *([margins] if margins.rows else [])]


def _facts_table(names: Sequence[str], parts: Sequence[Section | None]) -> Table:
    found = [
        {fact.label: fact for facts in _blocks(part, Facts) for fact in facts.facts}
        for part in parts
    ]
    columns = [Column(""), Column(Text("Unit")), Column(names[0])]
    for name in names[1:]:
        columns += [Column(name), Column(Text("Change"))]
    rows = []
    for label in _keys(found):
        facts = [each.get(label) for each in found]
        known = next(fact for fact in facts if fact)
        first, *later = (_cell(fact) for fact in facts)
        cells = [cell for value in later for cell in (value, _change(first, value))]
        rows.append(Row([label, unit_cell(known.unit), first, *cells]))
    return Table("", columns, rows, key_columns=2)


def _margins_table(names: Sequence[str], parts: Sequence[Section | None]) -> Table:
    found = [_checks_by_id(part) for part in parts]
    columns = [Column(Text("Criterion")), Column(Text("Unit"))]
    for index, name in enumerate(names):
        headings = (Text("Margin"), Text("Verdict"), Text("Change"))[: 3 if index else 2]
        columns += [Column(heading, group=name) for heading in headings]
    rows, group = [], ""
    for key in _keys(found):
        checks = [each.get(key) for each in found]
        known = next(check for check in checks if check)
        if (rule_set := key[0].rpartition(".")[0]) != group:
            rows.append(Row([group := rule_set], "group"))
        first, *later = ((c[_MARGIN], c[_VERDICT]) if c else (None, None) for c in checks)
        cells = [cell for pair in later for cell in (*pair, _change(first[0], pair[0]))]
        rows.append(Row([known[_TITLE], known[_UNIT], *first, *cells]))
    note = Text('A margin is positive on the safe side. Changes are from "{name}".', name=names[0])
    return Table(Text("Margins"), columns, rows, [note], key_columns=2)


def _checks_by_id(part: Section | None) -> dict[tuple[str, int], Sequence[Any]]:
    """A rule may give several checks of one id, such as one for each hold; they are numbered."""
    rows = (row.cells for table in _blocks(part, Table) for row in table.rows)
    return _numbered((cells[_ID], cells) for cells in rows)


def _cell(fact: Fact | None) -> Cell:
    if fact is None or not isinstance(fact.value, float | int):
        return fact.value if fact else None
    return Number(fact.value, fact.decimals)


def _change(before: Cell, after: Cell) -> Cell:
    if not (isinstance(before, Number) and isinstance(after, Number)):
        return ""
    if before.value is None or after.value is None:
        return None
    return Number(after.value - before.value, after.decimals)
