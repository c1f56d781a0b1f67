"""Judging every design of a grid, and solving for the boundaries between its neighbours.

The search keeps to round values, so a boundary is a design that was judged just as it is printed.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product
from numbers import Real
from typing import Any

from stability_wb.analyses.design_study.results import Boundary, Parameter, Row, Study, Values
from stability_wb.common.errors import InputError
from stability_wb.common.progress import checkpoint, steps
from stability_wb.common.text import Text

MOST_DESIGNS = 1000
_LEAST_DECIMALS = {"m": 3, "t": 2}  # of a boundary; more where that is not 1 % of the range
_MOST_DECIMALS = 9
_BLIND_SEARCH = 0.02  # of the range: how closely a pass is sought beside a design with no result

Judge = Callable[[Values], Row]


def parameter(name: str, label: str, unit: str, given: Any, *, whole: bool = False) -> Parameter:
    """A parameter with the `given` values, each once and in order."""
    listed = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else []
    if not listed or not all(_is_number(each, whole) for each in listed):
        remedy = Text("Give one or more whole numbers.") if whole else Text("Give finite numbers.")
        shown = repr(given)[:60]
        raise InputError(Text("{key} is {value}. {remedy}", key=label, value=shown, remedy=remedy))
    values = tuple(sorted({float(f"{float(each):.14g}") + 0.0 for each in listed}))
    span = values[-1] - values[0] or 1.0
    hundredth = 2 - math.floor(math.log10(span))
    decimals = max(hundredth, _LEAST_DECIMALS.get(unit, hundredth + 1), 0)
    return Parameter(name, label, unit, values, 0 if whole else min(decimals, _MOST_DECIMALS))


def check_size(parameters: Sequence[Parameter]) -> None:
    """Refuse a study that cannot be drawn, or would not end."""
    if len(parameters) not in (1, 2):
        raise InputError(Text("Choose one or two driving parameters."))
    if (count := math.prod(len(each.values) for each in parameters)) > MOST_DESIGNS:
        raise InputError(
            Text(
                "That makes {count} designs, and a study may have {limit}. Give fewer values.",
                count=count,
                limit=MOST_DESIGNS,
            )
        )


def explore(parameters: Sequence[Parameter], judge: Judge) -> Study:
    """Judge each combination of values, and then as many between them as the boundaries need."""
    check_size(parameters)
    names = [each.name for each in parameters]
    tried: dict[tuple[float, ...], Row] = {}

    def once(values: Values) -> Row:
        if (key := tuple(values[name] for name in names)) not in tried:
            checkpoint()
            tried[key] = replace(judge(values), values=values)
        return tried[key]

    grid = list(product(*(each.values for each in parameters)))
    rows: list[Row] = []
    boundaries: list[Boundary] = []
    for stage in steps(("grid", "boundaries")):
        if stage == "grid":
            rows = [once(dict(zip(names, at, strict=True))) for at in steps(grid)]
            continue
        gaps = [gap for gap in _neighbours(parameters, rows) if _may_hold_boundary(*gap[1:])]
        for along, low, high in steps(gaps):
            boundaries += _between(along, low, high, once)
    return Study(tuple(parameters), tuple(rows), tuple(boundaries), tuple(tried.values()))


def lines(
    parameters: Sequence[Parameter], along: Parameter, rows: Iterable[Row]
) -> list[list[Row]]:
    """For each studied value of the other parameter, the rows that have it, ascending `along`."""
    ordered = sorted(rows, key=lambda row: row.values[along.name])
    for other in parameters:
        if other != along:
            return [[r for r in ordered if r.values[other.name] == at] for at in other.values]
    return [ordered]


def _is_number(value: Any, whole: bool) -> bool:
    if isinstance(value, bool) or not isinstance(value, Real) or not abs(float(value)) < 1e12:
        return False
    return not whole or float(value).is_integer()


def _neighbours(
    parameters: Sequence[Parameter], rows: Sequence[Row]
) -> Iterator[tuple[Parameter, Row, Row]]:
    for along in parameters:
        for line in lines(parameters, along, rows):
            yield from ((along, low, high) for low, high in pairwise(line))


def _may_hold_boundary(low: Row, high: Row) -> bool:
    """Also between two that fail for quite different reasons, as too little and too much ballast.

    Where typed figures are stale, the verdicts are not those of the hull, and nothing is sought.
    """
    if low.stale or high.stale:
        return False
    if low.passes or high.passes:
        return low.passes != high.passes
    first, second = ({each.key for each in row.unmet} for row in (low, high))
    return (bool(first) or bool(second)) and not first & second and _fails(low) and _fails(high)


def _fails(row: Row) -> bool:
    return row.status in ("fail", "no-result")


def _between(along: Parameter, low: Row, high: Row, judge: Judge) -> list[Boundary]:
    if not _may_hold_boundary(low, high):
        return []
    if low.passes or high.passes:
        return [_solve(along, *((low, high) if low.passes else (high, low)), judge)]
    width = (high.values[along.name] - low.values[along.name]) / (
        along.values[-1] - along.values[0]
    )
    if None in (low.verdict, high.verdict) and width < _BLIND_SEARCH:
        return []
    middle = _probe(along, low, high, 0.5, judge)
    if middle is None:
        return []
    return [*_between(along, low, middle, judge), *_between(along, middle, high, judge)]


def _solve(along: Parameter, good: Row, bad: Row, judge: Judge) -> Boundary:
    """Secants of the margins that fail, with a halving whenever they make slow headway."""
    widths: list[float] = []
    latest = good, bad
    while True:
        start, end = good.values[along.name], bad.values[along.name]
        widths.append(abs(end - start))
        slow = len(widths) > 4 and widths[-1] > widths[-5] / 4
        shares = (
            (zero - start) / (end - start) for zero in _zeros(along, *latest, bad) if not slow
        )
        row = _probe(along, good, bad, min((s for s in shares if 0 <= s <= 1), default=0.5), judge)
        if row is None:
            return Boundary(along.name, good, bad)
        latest = latest[1], row
        good, bad = (row, bad) if row.passes else (good, row)


def _zeros(along: Parameter, first: Row, second: Row, bad: Row) -> Iterator[float]:
    """Where each margin that is unmet in `bad` vanishes, on the line through two designs."""
    start, end = first.values[along.name], second.values[along.name]
    before, after = ({each.key: each.margin for each in row.margins} for row in (first, second))
    for a, b in ((before.get(each.key), after.get(each.key)) for each in bad.unmet):
        if a is not None and b is not None and a != b:
            yield start + (end - start) * a / (a - b)


def _probe(along: Parameter, first: Row, second: Row, share: float, judge: Judge) -> Row | None:
    """The design at a round value near `share` of the way, and strictly between; None if none."""
    scale = 10**along.decimals
    start, end = (round(row.values[along.name] * scale, 3) for row in (first, second))
    least, most = math.floor(min(start, end)) + 1, math.ceil(max(start, end)) - 1
    if least > most:
        return None
    at = min(max(round(start + share * (end - start)), least), most)
    return judge({**first.values, along.name: at / scale})
