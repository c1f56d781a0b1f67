"""The charts and tables of a design study."""

import math
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise, product

import shapely

from stability_wb.analyses.design_study import findings
from stability_wb.analyses.design_study.results import Margin, Parameter, Row, Study
from stability_wb.analyses.design_study.search import lines
from stability_wb.common import exhibits
from stability_wb.common.exhibits import (
    Area,
    Axis,
    Cell,
    Chart,
    Column,
    Fill,
    Layer,
    Line,
    Mark,
    Marker,
    Outline,
    Plot,
    Table,
    Verdict,
)
from stability_wb.common.text import Text, at_least, at_most

# The label and the fill of what passes, by whether the pass is provisional.
_PASSING: dict[bool, tuple[str, Fill]] = {
    False: (Text("All criteria are met"), "good"),
    True: (Text("All criteria are met provisionally"), "caution"),
}
_MARKERS: dict[str, tuple[Marker, str]] = {
    "pass": ("dot", Text("Pass")),
    "provisional": ("dot", Text("Provisional pass")),
    "fail": ("ring", Text("Fail")),
    "missing-input": ("triangle", Text("Missing input")),
    "not-applicable": ("square", Text("Not applicable")),
    "no-result": ("cross", Text("No result")),
}
_ROOM = 0.08  # of an axis, beyond what is drawn


def overview(study: Study) -> Chart:
    """The least margin against one parameter, or the passing region in the plane of two."""
    note = Text(
        "Only the designs in the tables, and those on the way to each boundary, were calculated. "
        "A narrow range between two of them can be missed."
    )
    if len(study.parameters) == 2:
        return Chart(Text("The designs that pass"), [_region(study)], notes=[note])
    (along,) = study.parameters
    (line,) = lines(study.parameters, along, study.tried)
    least = [_least(row) for row in line]
    layers: list[Layer] = [Line(_along(along, line), least, style="bold")]
    finite = [0.0, *filter(math.isfinite, least)]
    floor = min(finite) - _ROOM / 2 * (max(finite) - min(finite) or 1.0)
    for status, (marker, label) in _MARKERS.items():
        rows = [row for row in study.rows if row.shown == status and status != "no-result"]
        points = [(row.values[along.name], _least(row)) for row in rows]
        layers += _dots([(x, y if math.isfinite(y) else floor) for x, y in points], label, marker)
    layers += [Mark("x", b.value, findings.amount(along, b.value)) for b in study.boundaries]
    plot = _plot(study, Axis(Text("Margin over the limit"), "%"), layers, least)
    notes = [note]
    if any(math.isnan(_least(row)) for row in study.rows):
        notes.append(Text("A design that has no margin is marked at the foot of the plot."))
    return Chart(Text("The margin of the governing check"), [plot], notes=notes)


def margin_charts(study: Study) -> list[Chart]:
    """For each rule set, a panel for each of its criteria that has a margin."""
    sets: dict[str, dict[tuple[str, int], Margin]] = {}
    for margin in (each for row in study.tried for each in row.margins):
        if margin.margin is not None and math.isfinite(margin.margin):
            sets.setdefault(margin.rule_set, {}).setdefault(margin.key[:2], margin)
    charts = []
    for title, checks in sets.items():
        notes = [Text("A margin is positive on the safe side.")]
        if len(study.parameters) == 2:
            notes.append(Text("Each curve is the least margin of any condition."))
        if any(check.alternative for check in checks.values()):
            notes.append(Text("Any one of these checks is enough."))
        panels = [_margin_plot(study, check) for check in checks.values()]
        charts += [Chart(title, panels[at : at + 6], 2, notes) for at in range(0, len(panels), 6)]
    return charts


def boundary_tables(study: Study) -> list[Table]:
    """The boundaries, if there are any."""
    labels = {each.name: each.label for each in study.parameters}
    columns = [*_columns(study), Column(Text("Beyond it"))]
    rows = []
    for each in study.boundaries:
        named = {"name": labels[each.parameter], "cause": findings.cause(each.beyond)}
        beyond = (
            Text("With less {name}, {cause}", **named)
            if each.passes_above
            else Text("With more {name}, {cause}", **named)
        )
        safe = at_least if each.passes_above else at_most
        pairs = zip(labels, _values(study, each.row), strict=True)
        values = [safe(value) if name == each.parameter else value for name, value in pairs]
        rows.append(exhibits.Row([*values, beyond]))
    note = Text("Each of these designs passes, and the next in the last decimal does not.")
    notes = [note, *findings.proviso([each.row for each in study.boundaries])]
    return [Table(Text("Boundaries"), columns, rows, notes, len(labels))] if rows else []


def design_table(study: Study) -> Table:
    """The verdict on each design that was asked for."""
    columns = [*_columns(study), Column(Text("Verdict")), Column(Text("Governing check"))]
    columns += [Column(Text("Loading condition")), Column(Text("Margin"), "%", 1)]
    rows = [exhibits.Row([*_values(study, row), *_outcome(row)]) for row in study.rows]
    return Table(Text("Designs"), columns, rows, key_columns=len(study.parameters))


def _columns(study: Study) -> list[Column]:
    return [Column(each.label, each.unit, findings.places(each)) for each in study.parameters]


def _values(study: Study, row: Row) -> list[float]:
    return [row.values[each.name] for each in study.parameters]


def _outcome(row: Row) -> list[Cell]:
    if row.shown == "no-result":
        return [
            Text("No result") if row.rebuilt else Text("Does not rebuild"),
            row.message,
            "",
            None,
        ]
    verdict = Verdict(row.shown, Text("stale figures") if row.stale else "")
    check = row.governing
    return [verdict, check.title, check.condition, _least(row)] if check else [verdict]


def _least(row: Row) -> float:
    margin = row.governing.relative if row.governing else None
    return math.nan if margin is None else 100 * margin


def _along(along: Parameter, line: Sequence[Row]) -> list[float]:
    return [row.values[along.name] for row in line]


def _axis(parameter: Parameter) -> Axis:
    low, high = parameter.values[0], parameter.values[-1]
    room = _ROOM / 2 * (high - low or abs(low) or 1.0)
    return Axis(parameter.label, parameter.unit, low - room, high + room)


def _dots(points: Sequence[tuple[float, float]], label: str, marker: Marker) -> list[Line]:
    """Markers that no line joins."""
    x, y = ([v for point in points for v in (point[axis], math.nan)] for axis in (0, 1))
    return [Line(x, y, label, "thin", marker)] if points else []


def _plot(
    study: Study, up: Axis, layers: Sequence[Layer], heights: Sequence[float], title: str = ""
) -> Plot:
    """Against the first parameter. If it is the only one, what passes is shaded."""
    along = study.parameters[0]
    finite = [0.0, *filter(math.isfinite, heights)]
    room = _ROOM * (max(finite) - min(finite) or 1.0)
    low, high = min(finite) - room, max(finite) + room
    shading: list[Layer] = []
    if len(study.parameters) == 1:
        (line,) = lines(study.parameters, along, study.tried)
        x = _along(along, line)
        runs = [(a, b) for a, b in findings.passing_runs(line) if b > a]
        for provisional, (label, fill) in _PASSING.items():
            alike = [
                (a, b) for a, b in runs if findings.any_provisional(line[a : b + 1]) == provisional
            ]
            ends = [v for a, b in alike for v in (x[a], x[b], math.nan)]
            shading += [Area(ends, low, high, label, fill=fill)] if ends else []
        lost = [
            (row.values[along.name], low + room / 2) for row in study.rows if row.verdict is None
        ]
        layers = [*layers, *_dots(lost, Text("No result"), "cross")]
    return Plot(_axis(along), Axis(up.label, up.unit, low, high), [*shading, *layers], title)


def _margin_plot(study: Study, check: Margin) -> Plot:
    along, *others = study.parameters

    def margins(row: Row) -> dict[str, float]:
        own = (each for each in row.margins if each.key[:2] == check.key[:2])
        return {each.condition: each.margin for each in own if each.margin is not None}

    curves = []
    for line in lines(study.parameters, along, study.tried):
        x, found = _along(along, line), list(map(margins, line))
        if others:
            label = findings.setting(others[0], line[0].values[others[0].name])
            curves.append(Line(x, [min(each.values(), default=math.nan) for each in found], label))
            continue
        for name in dict.fromkeys(name for each in found for name in each):
            curves.append(Line(x, [each.get(name, math.nan) for each in found], name))
    heights = [y for curve in curves for y in curve.y]
    return _plot(study, Axis(Text("Margin"), check.unit), curves, heights, check.title)


def _region(study: Study) -> Plot:
    first, second = study.parameters
    whole = shapely.union_all([shapely.make_valid(each) for each in _passing_parts(study)])
    rings = []
    for part in shapely.get_parts(shapely.normalize(whole)):
        rings += list(shapely.get_rings(part)) if part.area else []
    points = [at for ring in rings for at in (*ring.coords, (math.nan, math.nan))]
    layers: list[Layer] = []
    if points:
        x, y = zip(*points, strict=True)
        label, fill = _PASSING[findings.any_provisional(study.tried)]
        layers.append(Outline(x, y, label, fill=fill, edge=False))
    for status, (marker, label) in _MARKERS.items():
        rows = [row for row in study.rows if row.shown == status]
        layers += _dots(
            [(r.values[first.name], r.values[second.name]) for r in rows], label, marker
        )
    ends = [(b.values[first.name], b.values[second.name]) for b in study.boundaries]
    layers += _dots(ends, Text("Boundary"), "square")
    return Plot(_axis(first), _axis(second), layers)


def _passing_parts(study: Study) -> Iterator[shapely.Polygon]:
    """Within each cell of the grid, the part between its passing corners and the boundaries."""
    first, second = study.parameters
    passes = {tuple(_values(study, row)): row.passes for row in study.rows}
    ends = [tuple(_values(study, each.row)) for each in study.boundaries]

    def on_edge(a: tuple[float, ...], b: tuple[float, ...]) -> list[tuple[float, ...]]:
        within = (
            at
            for at in ends
            if all(min(p, q) <= v <= max(p, q) for v, p, q in zip(at, a, b, strict=True))
        )
        return list(within) if passes[a] != passes[b] else []

    for (x0, x1), (y0, y1) in product(pairwise(first.values), pairwise(second.values)):
        corners = [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]
        pieces = [
            [*on_edge(corners[i - 1], at), at, *on_edge(at, corners[(i + 1) % 4])]
            for i, at in enumerate(corners)
            if passes[at]
        ]
        # Two opposite corners alone say nothing of the middle, so they are not joined.
        apart = len(pieces) == 2 and passes[corners[0]] == passes[corners[2]]
        for piece in pieces if apart else [list(chain(*pieces))]:
            if len(piece) > 2:
                yield shapely.MultiPoint(piece).convex_hull
