"""The limiting KG as tables, charts and plain data."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

from stability_wb.analyses.json_data import plain_data
from stability_wb.analyses.limiting_kg.curves import LimitingKG, LimitRow, highest
from stability_wb.analyses.limiting_kg.intervals import Interval
from stability_wb.common.exhibits import (
    Axis,
    Cell,
    Chart,
    Column,
    Exhibit,
    Layer,
    Line,
    Marker,
    Plot,
    Row,
    Spot,
    Table,
)
from stability_wb.common.text import Text
from stability_wb.criteria.registry import rule_sets
from stability_wb.ship import LoadedShip

_MOST_CURVES = 8  # of criteria in one chart; those nearest to the envelope are drawn


def limiting_kg_data(result: LimitingKG, language: str = "en") -> dict[str, Any]:
    """What `stability-wb limiting-kg --json` prints. An end that has no limit is None."""
    rows = [
        {
            "draft": row.draft,
            "trim": row.trim,
            "displacement": row.displacement,
            "km": row.km,
            "max_kg": row.max_kg,
            "min_gm": row.min_gm,
            "min_kg": row.min_kg,
            "governed_by": row.governed_by,
            "status": row.status,
            "permitted": _intervals_data(row.permitted),
            "criteria": [
                {
                    "id": limit.id,
                    "max_kg": highest(limit.permitted),
                    "permitted": _intervals_data(limit.permitted),
                }
                for limit in row.limits
            ],
        }
        for row in result.rows
    ]
    return dict(plain_data({"rows": rows, "warnings": result.warnings}, language))


def limiting_kg_exhibits(result: LimitingKG) -> tuple[Exhibit, ...]:
    """The table of the envelope, then the chart of each trim, then its table by criterion."""
    trims = dict.fromkeys(row.trim for row in result.rows)
    return (
        limiting_kg_table(result),
        *(limiting_kg_chart(result, trim) for trim in trims),
        *(_criteria_table(_rows_at(result, trim)) for trim in trims),
    )


def limiting_kg_table(result: LimitingKG) -> Table:
    """One line for each waterline. Limits are rounded to the millimetre on the safe side."""
    rows = result.rows
    small = all(row.displacement < 100 for row in rows)
    columns: list[tuple[Column, Sequence[Cell]]] = [
        (Column(Text("Draught"), "m"), [row.draft for row in rows]),
        (Column(Text("Trim by the stern"), "m"), [row.trim for row in rows]),
        (Column(Text("Displacement"), "t", 3 if small else 1), [row.displacement for row in rows]),
        (Column("KM", "m"), [row.km for row in rows]),
        (Column(Text("Maximum KG"), "m"), [_down(row.max_kg) for row in rows]),
        (Column(Text("Minimum GM"), "m"), [_up(row.min_gm) for row in rows]),
        (Column(Text("Governed by")), [_governing(row) for row in rows]),
    ]
    if any(_has_gaps(row.permitted) for row in rows):
        columns.append((Column(Text("Permitted KG"), "m"), [_spelt(row.permitted) for row in rows]))
    return Table.from_columns(Text("Limiting KG and minimum GM"), columns, [_how_to_read()])


def limiting_kg_chart(result: LimitingKG, trim: float | None = None) -> Chart:
    """KG and GM over draught at one trim, with the conditions whose own trim is nearest to it."""
    trims = list(dict.fromkeys(row.trim for row in result.rows))
    trim = trims[0] if trim is None else trim
    rows = _rows_at(result, trim)
    afloat = result.project.loaded
    shown = [each for each in afloat if min(trims, key=lambda at: abs(at - each.trim)) == trim]
    notes = [_how_to_read()]
    if any(abs(each.trim - trim) > 0.005 for each in shown):
        notes.append(
            Text("The conditions float at trims of their own, at which their limits differ.")
        )
    caption = Text("Limiting KG and minimum GM at a trim of {trim:g} m", trim=trim)
    return Chart(caption, [_kg_plot(rows, shown), _gm_plot(rows, shown)], notes=notes)


def _kg_plot(rows: Sequence[LimitRow], conditions: Sequence[LoadedShip]) -> Plot:
    drafts = [row.draft for row in rows]
    # Where two rule sets ask the same, one curve would hide the other.
    distinct: dict[tuple[float | None, ...], tuple[str, list[float]]] = {}
    for curve in _by_criterion(rows):
        distinct.setdefault(tuple(map(_down, curve[1])), curve)
    nearest = sorted(distinct.values(), key=lambda curve: _clearance(rows, curve[1]))[:_MOST_CURVES]
    curves = [curve for curve in distinct.values() if curve in nearest]  # alike at every trim
    marker: Marker = "ring" if len(rows) == 1 else "none"
    layers: list[Layer] = [
        *(Line(drafts, values, title, marker=marker) for title, values in curves),
        *_envelope(rows, Text("Maximum KG"), Text("Minimum KG"), lambda row, kg: kg),
        *(Spot(each.draft, each.kg, each.name, "triangle") for each in conditions),
    ]
    return Plot(_draft_axis(rows, conditions), Axis(Text("KG, corrected"), "m"), layers)


def _gm_plot(rows: Sequence[LimitRow], conditions: Sequence[LoadedShip]) -> Plot:
    layers: list[Layer] = [
        *_envelope(rows, Text("Minimum GM"), Text("Maximum GM"), lambda row, kg: row.km - kg),
        *(Spot(each.draft, each.gm, each.name, "triangle") for each in conditions),
    ]
    return Plot(_draft_axis(rows, conditions), Axis(Text("GM, corrected"), "m"), layers)


def _draft_axis(rows: Sequence[LimitRow], conditions: Sequence[LoadedShip]) -> Axis:
    drafts = [row.draft for row in rows] + [each.draft for each in conditions]
    room = 0.03 * max(max(drafts) - min(drafts), 0.3 * max(drafts))
    return Axis(Text("Draught"), "m", min(drafts) - room, max(drafts) + room)


def _envelope(
    rows: Sequence[LimitRow], top: str, bottom: str, height: Callable[[LimitRow, float], float]
) -> list[Line]:
    """The greatest KG, the least if there is one, and a bar over each gap between them."""
    drafts = [row.draft for row in rows]
    lines = [Line(drafts, [height(row, _number(row.max_kg)) for row in rows], top, "bold", "dot")]
    # A least KG below the baseline is out of reach, and would squash the rest of the chart.
    lows = [height(row, kg) if (kg := _number(row.min_kg)) > 0 else math.nan for row in rows]
    if not all(map(math.isnan, lows)):
        lines.append(Line(drafts, lows, bottom, "dashed", "square"))
    gaps = [
        (row.draft, height(row, kg))
        for row in rows
        for below, above in pairwise(row.permitted)
        for kg in (below.high, above.low, math.nan)
    ]
    if gaps:
        x, y = zip(*gaps, strict=True)
        lines.append(Line(x, y, Text("Not permitted"), "solid", "cross"))
    return lines


def _criteria_table(rows: Sequence[LimitRow]) -> Table:
    group = Text("Maximum KG in m at a draught of")
    drafts = [Text("{draft:g} m", draft=round(row.draft, 3)) for row in rows]
    columns = [Column(Text("Criterion")), *(Column(draft, group=group) for draft in drafts)]
    lines = [Row([title, *map(_down, values)]) for title, values in _by_criterion(rows)]
    note = Text("A dash means that the criterion permits no KG there, or sets no upper limit.")
    caption = Text("Maximum KG by criterion at a trim of {trim:g} m", trim=rows[0].trim)
    return Table(caption, columns, lines, [note])


def _by_criterion(rows: Sequence[LimitRow]) -> list[tuple[str, list[float]]]:
    """Title and maximum KG by row, for each criterion that limits KG anywhere."""
    titles = {limit.id: limit.title for row in rows for limit in row.limits}
    tops = [{limit.id: _number(highest(limit.permitted)) for limit in row.limits} for row in rows]
    clauses = {each.id: each.clause for rules in rule_sets() for each in rules.criteria}
    curves = []
    for limit_id, title in titles.items():
        values = [top.get(limit_id, math.nan) for top in tops]
        shared = list(titles.values()).count(title) > 1
        if not all(map(math.isnan, values)):
            named = Text("{title} ({id})", title=title, id=clauses.get(limit_id) or limit_id)
            curves.append((named if shared else title, values))
    return curves


def _clearance(rows: Sequence[LimitRow], values: Sequence[float]) -> float:
    gaps = [value - (row.max_kg or 0.0) for row, value in zip(rows, values, strict=True)]
    return min(gap for gap in gaps if not math.isnan(gap))


def _rows_at(result: LimitingKG, trim: float) -> list[LimitRow]:
    return sorted((row for row in result.rows if row.trim == trim), key=lambda row: row.draft)


def _governing(row: LimitRow) -> str | None:
    check_id = row.governed_by
    for limit in row.limits:
        if check_id and (check_id == limit.id or check_id.rpartition(".")[0] == limit.id):
            return Text("{title} (input missing)", title=limit.title) if row.doubts else limit.title
    return check_id


def _how_to_read() -> Text:
    return Text(
        "Compare with KG and GM corrected for free surface. The limits hold for an upright ship."
    )


def _has_gaps(permitted: Sequence[Interval]) -> bool:
    return any(each.low > -math.inf for each in permitted)


def _spelt(permitted: Sequence[Interval]) -> Cell:
    parts = []
    for each in permitted:
        low, high = _up(each.low), _down(each.high)
        if low is None:
            parts.append(Text("any") if high is None else Text("up to {high:.3f}", high=high))
        elif high is None:
            parts.append(Text("from {low:.3f}", low=low))
        else:
            parts.append(Text("{low:.3f} to {high:.3f}", low=low, high=high))
    return Text("{parts}", parts=parts) if parts else None


def _intervals_data(permitted: Sequence[Interval]) -> list[dict[str, Any]]:
    return [
        {
            "min_kg": each.low,
            "max_kg": each.high,
            "min_governed_by": each.low_check or None,
            "max_governed_by": each.high_check or None,
        }
        for each in permitted
    ]


def _number(value: float | None) -> float:
    return math.nan if value is None else value


def _down(value: float | None) -> float | None:
    if value is None or not math.isfinite(value):
        return None
    return math.floor(1000 * value + 1e-6) / 1000


def _up(value: float | None) -> float | None:
    rounded = None if value is None else _down(-value)
    return None if rounded is None else -rounded
