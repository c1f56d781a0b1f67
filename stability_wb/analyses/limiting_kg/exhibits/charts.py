"""The limiting KG as charts: the envelope first, its safe side, and the greatest draught."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from stability_wb.analyses.limiting_kg.curves import Band, LimitingKG, LimitTable
from stability_wb.analyses.limiting_kg.intervals import Interval
from stability_wb.analyses.limiting_kg.rows import LimitRow, down, highest
from stability_wb.common.exhibits import Area, Axis, Chart, Layer, Line, Mark, Marker, Plot, Spot
from stability_wb.common.text import Measure, Text, at_least, at_most
from stability_wb.criteria.registry import rule_sets
from stability_wb.ship import LoadedShip

_MOST_CURVES = 8  # of criteria in one chart; those nearest to the envelope are drawn
_KG, _GM = Text("KG, corrected"), Text("GM, corrected")
_OWN_TRIMS = Text("The conditions float at trims of their own, at which their limits differ.")


@dataclass(frozen=True)
class CriterionCurve:
    """The maximum KG of one criterion by row, NaN where it has none."""

    title: str
    values: tuple[float, ...]
    cut_short: tuple[bool, ...]


def limiting_kg_chart(result: LimitingKG, trim: float | None = None) -> Chart:
    """KG and GM over draught at one trim, with the conditions whose own trim is nearest to it.

    Rows that cover a range of trims are all drawn, with every condition.
    """
    project, rows = result.project, sorted(result.rows, key=lambda row: row.draft)
    shown: Sequence[LoadedShip] = project.loaded
    caption = Text("Limiting KG and minimum GM")
    if not rows[0].trim_range:
        trims = list(dict.fromkeys(row.trim for row in result.rows))
        trim = trims[0] if trim is None else trim
        rows = [row for row in rows if row.trim == trim]
        shown = [each for each in shown if min(trims, key=lambda at: abs(at - each.trim)) == trim]
        caption = Text("Limiting KG and minimum GM at a trim of {trim:g} m", trim=trim)
    plots = [_kg_plot(result, rows, shown), _gm_plot(result, rows, shown)]
    return Chart(caption, plots, notes=[_OWN_TRIMS])


def criteria_chart(
    result: LimitingKG, rows: Sequence[LimitRow], conditions: Sequence[LoadedShip], caption: str
) -> Chart:
    """The envelope and the criteria nearest to it, over `rows` in order of draught."""
    return Chart(
        caption, [_kg_plot(result, rows, conditions)], notes=[_OWN_TRIMS] if conditions else ()
    )


def band_chart(result: LimitingKG, table: LimitTable) -> Chart:
    """The master's table as curves: a panel for each range of trim, with the conditions in it."""
    bands, plots = table.bands, []

    def band_of(loaded: LoadedShip) -> Band:
        return min(bands, key=lambda band: max(band.low - loaded.trim, loaded.trim - band.high))

    for band in bands:
        tops = [_number(each.max_kg) for each in band.readings]
        lows = [_number(each.min_kg) for each in band.readings]
        lines = [
            Line(table.drafts, tops, Text("Maximum KG"), "bold", "dot"),
            *_least_kg(table.drafts, lows),
        ]
        within = [each for each in table.case.conditions if band_of(each) is band]
        spots = [Spot(each.draft, each.kg, each.name, "triangle") for each in within]
        plot = _plot(result, _KG, lines, spots, _safe_below(table.drafts, lows, tops, spots))
        plots.append(
            replace(
                plot, title=Text("Trim {trims} m, positive by the stern", trims=band_title(band))
            )
        )
    number = result.tables.index(table) + 1
    caption = (
        Text("Limits {number}", number=number) if len(result.tables) > 1 else Text("Limiting KG")
    )
    return Chart(caption, plots, columns=min(len(plots), 2))


def band_title(band: Band) -> Text:
    """Its range of trim, in metres."""
    if band.low == band.high:
        return Text("{trim:g}", trim=Measure(band.low, "m"))
    return Text("{low:g} to {high:g}", low=at_least(band.low, "m"), high=at_most(band.high, "m"))


def by_criterion(rows: Sequence[LimitRow]) -> list[CriterionCurve]:
    """A curve for each criterion that limits KG anywhere."""
    titles = {limit.id: limit.title for row in rows for limit in row.limits}
    by_id = [{limit.id: limit for limit in row.limits} for row in rows]
    clauses = {each.id: each.clause for rules in rule_sets() for each in rules.criteria}
    curves = []
    for limit_id, title in titles.items():
        limits = [each.get(limit_id) for each in by_id]
        values = tuple(_number(highest(each.permitted) if each else None) for each in limits)
        if list(titles.values()).count(title) > 1:
            title = Text("{title} ({id})", title=title, id=clauses.get(limit_id) or limit_id)
        if not all(map(math.isnan, values)):
            cut_short = tuple(bool(each and each.cut_short) for each in limits)
            curves.append(CriterionCurve(title, values, cut_short))
    return curves


def _kg_plot(
    result: LimitingKG, rows: Sequence[LimitRow], conditions: Sequence[LoadedShip]
) -> Plot:
    drafts, tops = [row.draft for row in rows], [_number(row.max_kg) for row in rows]
    lines = [Line(drafts, tops, Text("Maximum KG"), "bold", "dot")]
    lines += _least_kg(drafts, [_number(row.min_kg) for row in rows])
    lines += _gaps(rows, [0.0] * len(rows), 1)
    # Where two rule sets ask the same, one curve would hide the other.
    distinct: dict[tuple[float | None, ...], tuple[str, list[float]]] = {}
    for curve in by_criterion(rows):
        values = np.where(curve.cut_short, np.nan, curve.values).tolist()
        if not all(curve.cut_short) and not all(map(math.isnan, values)):
            distinct.setdefault(tuple(map(down, values)), (curve.title, values))
    nearest = sorted(distinct.values(), key=lambda curve: _clearance(rows, curve[1]))[:_MOST_CURVES]
    for title, values in nearest:
        marker: Marker = "ring" if np.isfinite(values).sum() == 1 else "none"
        lines.append(Line(drafts, values, title, marker=marker))
    spots = [Spot(each.draft, each.kg, each.name, "triangle") for each in conditions]
    return _plot(result, _KG, lines, spots, _safe_below(drafts, *_widest(rows), spots))


def _gm_plot(
    result: LimitingKG, rows: Sequence[LimitRow], conditions: Sequence[LoadedShip]
) -> Plot:
    drafts, km = [row.draft for row in rows], np.array([row.km for row in rows])
    lines = [Line(drafts, [_number(row.min_gm) for row in rows], Text("Minimum GM"), "bold", "dot")]
    for least in _least_kg(drafts, [_number(row.min_kg) for row in rows]):
        lines.append(Line(drafts, km - least.y, Text("Maximum GM"), "dashed", "square"))
    lines += _gaps(rows, km.tolist(), -1)
    spots = [Spot(each.draft, each.gm, each.name, "triangle") for each in conditions]
    lows, tops = _widest(rows)
    bottoms = np.maximum(km - tops, lines[0].y)
    known = [*bottoms[np.isfinite(bottoms)], *(spot.y for spot in spots)]
    roof = 1.2 * max(known, default=0.0) + 0.05
    safe = Area(drafts, bottoms, np.fmin(km - lows, roof), Text("Safe side"), fill="good")
    return _plot(result, _GM, lines, spots, safe)


def _plot(
    result: LimitingKG, label: str, lines: Sequence[Line], spots: Sequence[Spot], safe: Area
) -> Plot:
    """Nothing is shaded as safe beyond the greatest draught."""
    layers: list[Layer] = [*lines]
    drafts = [*lines[0].x, *(spot.x for spot in spots)]
    greatest = result.greatest_draft
    x = np.array(safe.x)
    shaded = x if greatest is None or greatest >= x[-1] else np.append(x[x < greatest], greatest)
    lower, upper = (np.interp(shaded, x, np.array(each)) for each in (safe.lower, safe.upper))
    if result.project.built.has_hull and np.isfinite(lower + upper).sum() > 1:
        layers.insert(1, Area(shaded, lower, upper, safe.label, fill=safe.fill))
    if greatest is not None:
        drafts.append(greatest)
        layers.append(Mark("x", greatest, Text("Greatest draught {draft:.3f} m", draft=greatest)))
    room = 0.03 * max(max(drafts) - min(drafts), 0.3 * max(drafts))
    axis = Axis(Text("Draught amidships"), "m", min(drafts) - room, max(drafts) + 3 * room)
    return Plot(axis, Axis(label, "m"), [*layers, *spots])


def _safe_below(
    drafts: Sequence[float], lows: Sequence[float], tops: Sequence[float], spots: Sequence[Spot]
) -> Area:
    """From the greatest KG down to the least, or to a little under all else that is drawn."""
    heights = [*filter(math.isfinite, tops), *(spot.y for spot in spots)] or [0.0]
    floor = min(heights) - 0.15 * max(max(heights) - min(heights), 0.05 * max(heights))
    floor = min([floor, *(low for low in lows if low > 0)])
    return Area(drafts, np.fmax(lows, floor), tops, Text("Safe side"), fill="good")


def _widest(rows: Sequence[LimitRow]) -> tuple[list[float], list[float]]:
    """The ends of each row's widest interval."""
    found = [row.widest or Interval(math.nan, math.nan) for row in rows]
    return [_number(each.low) for each in found], [_number(each.high) for each in found]


def _least_kg(drafts: Sequence[float], lows: Sequence[float]) -> list[Line]:
    # A least KG below the baseline is out of reach, and would squash the rest of the chart.
    shown = [low if low > 0 else math.nan for low in lows]
    return (
        []
        if all(map(math.isnan, shown))
        else [Line(drafts, shown, Text("Minimum KG, solid"), "dashed", "square")]
    )


def _gaps(rows: Sequence[LimitRow], origins: Sequence[float], sign: int) -> list[Line]:
    """A bar over each gap between the intervals of a row."""
    gaps = [
        (row.draft, origin + sign * kg)
        for row, origin in zip(rows, origins, strict=True)
        for below, above in pairwise(row.permitted)
        for kg in (below.high, above.low, math.nan)
    ]
    if not gaps:
        return []
    x, y = zip(*gaps, strict=True)
    return [Line(x, y, Text("Not permitted"), "solid", "cross")]


def _clearance(rows: Sequence[LimitRow], values: Sequence[float]) -> float:
    gaps = [value - (row.max_kg or 0.0) for row, value in zip(rows, values, strict=True)]
    return min(gap for gap in gaps if not math.isnan(gap))


def _number(value: float | None) -> float:
    return math.nan if value is None or math.isinf(value) else value
