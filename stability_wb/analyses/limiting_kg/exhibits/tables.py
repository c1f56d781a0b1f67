"""The limiting KG as tables. Every limit is rounded to the millimetre on the safe side."""

import math
from collections.abc import Iterator, Sequence

from stability_wb.analyses.limiting_kg.curves import LimitingKG, LimitTable
from stability_wb.analyses.limiting_kg.exhibits.assumptions import assumptions, quoted
from stability_wb.analyses.limiting_kg.exhibits.charts import (
    band_chart,
    band_title,
    by_criterion,
    criteria_chart,
)
from stability_wb.analyses.limiting_kg.intervals import Interval
from stability_wb.analyses.limiting_kg.rows import LimitRow, Reading, down, strictest, up
from stability_wb.common.exhibits import Cell, Column, Exhibit, Row, Table
from stability_wb.common.text import Measure, Text
from stability_wb.hydrostatics import hydrostatic_table

_TITLE = Text("Limiting KG and minimum GM")
_CORRECTED = Text("Compare with KG and GM corrected for free surface.")


def limiting_kg_exhibits(result: LimitingKG) -> tuple[Exhibit, ...]:
    """The tables of every case, then its charts, then its limits by criterion."""
    return (
        *limiting_kg_tables(result),
        *(band_chart(result, table) for table in result.tables if table.bands),
        *(each for table in result.tables for each in working(result, table)),
    )


def limiting_kg_tables(result: LimitingKG) -> Iterator[Table]:
    """For each case: its rows with what they assume, and by range of trim where it has several."""
    if not result.project.built.has_hull and len(result.tables) != 1:
        yield limiting_kg_table(result)
    for table in result.tables:
        rows = result.rows if len(result.tables) == 1 else table.rows
        stated = [each.sentence for each in assumptions(result.project, table.case)]
        yield _rows_table(case_title(result, table), rows, stated)
        if len(table.bands) > 1 and rows[0].trim_range:
            yield band_table(result, table)


def limiting_kg_table(result: LimitingKG) -> Table:
    """One line for each waterline, which holds for every case."""
    waters = {row.density for row in result.rows if not math.isnan(row.density)}
    stated = [
        Text("Displacements are for water of {density:.3f} t/m³.", density=each) for each in waters
    ]
    return _rows_table(_TITLE, result.rows, stated if len(waters) == 1 else ())


def case_title(result: LimitingKG, table: LimitTable) -> Text:
    """The caption of a table, which names its conditions where there are others."""
    if len(result.tables) == 1:
        return _TITLE
    return Text(
        "Limits {number}, for loading like: {names}",
        number=result.tables.index(table) + 1,
        names=quoted(table.case.names),
    )


def band_table(result: LimitingKG, table: LimitTable) -> Table:
    """The master's table: a line for each draught, and a column for each range of trim."""
    built = result.project.built
    level = hydrostatic_table(
        built.hull, table.drafts, length=built.ship.length, density=table.case.density
    )
    masses = [row.displacement for row in level]
    columns: list[tuple[Column, Sequence[Cell]]] = [
        (Column(Text("Draught"), "m"), table.drafts),
        (Column(Text("Displacement, level keel"), "t", _decimals(masses)), masses),
    ]
    quantities = [
        (Text("Maximum KG at a trim by the stern of"), "max_kg", down),
        (Text("Minimum GM at a trim by the stern of"), "min_gm", up),
    ]
    notes = [
        _CORRECTED,
        Text(
            "Enter with the draught amidships, in the column of the trim. Interpolate between "
            "lines, but never towards a dash or beyond the table."
        ),
    ]
    if has_least_kg(table):
        quantities.append((Text("Minimum KG at a trim by the stern of"), "min_kg", up))
        notes.append(Text("Compare the minimum KG with KG not corrected for free surface."))
    for group, key, rounded in quantities:
        for band in table.bands:
            cells = [rounded(getattr(printed(each), key)) for each in band.readings]
            columns.append((Column(band_title(band), "m", group=group), cells))
    return Table.from_columns(case_title(result, table), columns, notes)


def has_least_kg(table: LimitTable) -> bool:
    """Whether a least KG lies above the baseline anywhere."""
    return any(each.min_kg > 0 for band in table.bands for each in band.readings)


def printed(reading: Reading) -> Reading:
    """As the master's table has it. Where nothing limits KG from below, the baseline does."""
    low, high, gm = up(max(reading.min_kg, 0.0)), down(reading.max_kg), up(reading.min_gm)
    return Reading(*(math.nan if each is None else each for each in (low, high, gm)))


def working(result: LimitingKG, table: LimitTable) -> tuple[Exhibit, ...]:
    """The limit of each criterion at the worst trim, as a chart and as a table."""
    drafts = sorted({row.draft for row in table.rows})
    rows = [strictest([row for row in table.rows if row.draft == draft]) for draft in drafts]
    trims = [trim for row in table.rows for trim in row.trim_range or [row.trim]]
    about = Text(
        "The least for any trim from {low:g} to {high:g} m.", low=min(trims), high=max(trims)
    )
    caption = Text("{title}. Maximum KG by criterion", title=case_title(result, table))
    group = Text("Maximum KG in {measures} at a draught of", measures="m")
    headings = [Text("{draft:g} m", draft=round(draft, 6)) for draft in drafts]
    columns = [Column(Text("Criterion")), *(Column(each, group=group) for each in headings)]
    lines = []
    for curve in by_criterion(rows):
        cells: list[Cell] = [
            Text("≥ {kg:.3f}", kg=kg) if cut_short else kg
            for kg, cut_short in zip(map(_greatest_kg, curve.values), curve.cut_short, strict=True)
        ]
        lines.append(Row([curve.title, *cells]))
    notes = [
        about,
        Text("A dash means that the criterion permits no KG there, or sets no upper limit."),
        Text("These figures hold at their own draughts only. Do not interpolate between them."),
    ]
    if any(limit.cut_short for row in rows for limit in row.limits):
        notes.append(Text("≥ marks a criterion that is still met where others end the search."))
    for name in dict.fromkeys(row.governing_damage for row in rows if row.governing_damage):
        at = [row.draft for row in rows if row.governing_damage == name]
        notes.append(
            Text('The damage case "{name}" governs at {drafts:.4g} m.', name=name, drafts=at)
        )
    # Against the worst of several trims, a condition that passes could look as if it failed.
    shown = table.case.conditions if min(trims) == max(trims) else ()
    chart = criteria_chart(result, rows, shown, caption)
    return chart, Table(caption, columns, lines, notes)


def _greatest_kg(value: float | None) -> Measure | None:
    return None if (kg := down(value)) is None else Measure(kg, "m")


def _rows_table(caption: str, rows: Sequence[LimitRow], stated: Sequence[str]) -> Table:
    masses = [row.displacement for row in rows]
    ranged = next((row.trim_range for row in rows if row.trim_range), None)
    worst = ranged and ranged[0] < ranged[1]
    trim = Text("Worst trim") if worst else Text("Trim by the stern")
    columns: list[tuple[Column, Sequence[Cell]]] = [
        (Column(Text("Draught"), "m"), [row.draft for row in rows]),
        (Column(trim, "m"), [row.trim for row in rows]),
        (Column(Text("Displacement"), "t", _decimals(masses)), masses),
        (Column("KM", "m"), [row.km for row in rows]),
        (Column(Text("Maximum KG"), "m"), [down(row.max_kg) for row in rows]),
        (Column(Text("Minimum GM"), "m"), [up(row.min_gm) for row in rows]),
        (Column(Text("Governed by")), [_governing(row) for row in rows]),
    ]
    notes: list[str] = [_CORRECTED]
    if len(rows) > 1 and all(row.held and row.held == row.reading for row in rows):
        notes.append(Text("Interpolate between lines, but never towards a dash."))
    elif len(rows) > 1 and all(row.reading for row in rows):
        readings = [_spelt(_as_intervals(row.reading)) for row in rows]
        columns.append((Column(Text("KG to interpolate"), "m"), readings))
        notes.append(Text('Between lines, use only the column "KG to interpolate".'))
    else:
        notes.append(Text("The limits hold at these draughts only."))
    if any(_has_gaps(row.permitted) for row in rows):
        columns.append((Column(Text("Permitted KG"), "m"), [_spelt(row.permitted) for row in rows]))
    if ranged and worst:
        notes.append(
            Text(
                "Trim: from {low:g} to {high:g} m, positive by the stern.",
                low=ranged[0],
                high=ranged[1],
            )
        )
    else:
        notes.append(Text("Trim: only as tabulated."))
    return Table.from_columns(caption, columns, [*notes, *stated])


def _as_intervals(reading: Reading | None) -> list[Interval]:
    return [Interval(reading.min_kg, reading.max_kg)] if reading and reading.permits_any else []


def _decimals(masses: Sequence[float]) -> int:
    return 3 if all(mass < 100 for mass in masses) else 1


def _governing(row: LimitRow) -> str | None:
    check_id = row.governed_by
    for limit in row.limits:
        if check_id and (check_id == limit.id or check_id.rpartition(".")[0] == limit.id):
            title = limit.title
            if limit.damage:
                title = Text('{title}, in the case "{case}"', title=title, case=limit.damage)
            return Text("{title} (input missing)", title=title) if row.doubts else title
    return check_id


def _has_gaps(permitted: Sequence[Interval]) -> bool:
    return any(each.low > -math.inf for each in permitted)


def _spelt(permitted: Sequence[Interval]) -> Cell:
    parts = []
    for each in permitted:
        low, high = up(each.low), down(each.high)
        if low is None:
            parts.append(Text("any") if high is None else Text("up to {high:.3f}", high=high))
        elif high is None:
            parts.append(Text("from {low:.3f}", low=low))
        else:
            parts.append(Text("{low:.3f} to {high:.3f}", low=low, high=high))
    return Text("{parts}", parts=parts) if parts else None
