"""MSC.1/Circ.1627, 4.5.1 and 4.5.2: limitations by area, route or season, and by wave height."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from stability_wb.analyses.advice import Advice, ForConditions, once
from stability_wb.analyses.operational_measures.cut_off import CUT_OFFS, occurring_heights
from stability_wb.analyses.operational_measures.modes import (
    MODES,
    MOST_TIME_LOST,
    TITLES,
    AreaInputs,
    exemption,
)
from stability_wb.common.arrays import Floats
from stability_wb.common.errors import ConvergenceError
from stability_wb.common.exhibits import (
    Axis,
    Cell,
    Chart,
    Column,
    Exhibit,
    Fact,
    Facts,
    Line,
    Mark,
    Number,
    Plot,
    Row,
    Table,
    Verdict,
)
from stability_wb.common.inputs import section
from stability_wb.common.progress import steps
from stability_wb.common.text import Text, at_most
from stability_wb.criteria.check import Check, Status, overall
from stability_wb.criteria.second_generation.mode import NOT_CHECKED
from stability_wb.dynamics.seas.scatter import ScatterTable
from stability_wb.ship import LoadedShip, MissingInput, Project

_NO_LIMIT = Text("no limit")
_LEAST_RATIO = 0.01  # on the chart


@section("limitation", Text("Operational limitations in the booklet"), many=True)
@dataclass(frozen=True, kw_only=True)
class LimitationSection(ForConditions, AreaInputs):
    """`[[limitation]]`."""


@dataclass(frozen=True, eq=False)
class ModeLimit:
    """One mode in one area. `max_height` is None unless a limit on Hs makes level 2 pass."""

    key: str
    level_1: Check
    level_2: Check
    max_height: float | None = None  # m
    time_lost: float | None = None  # share of the time; None if it is not known
    ratios: Floats | None = None  # index over standard, cut off at each occurring height

    @property
    def needs_limit(self) -> bool:
        """Level 1 knows nothing of the area, so it counts only where level 2 lacks an input."""
        if self.level_2.status == "missing-input":
            return self.level_1.status != "pass"
        return self.level_2.status == "fail"

    @property
    def status(self) -> Status:
        """The verdict with the limit kept to."""
        if not self.needs_limit:
            return "pass" if self.level_2.status == "missing-input" else self.level_2.status
        if self.time_lost is None:
            return self.level_2.status
        return "pass" if self.time_lost <= MOST_TIME_LOST else "fail"


def limitations(loaded: LoadedShip, project: Project, inputs: AreaInputs) -> Advice:
    """Level 2 in the seas of `inputs`, and the highest seas in which each mode passes."""
    table, (keys, remarks) = inputs.table(project), inputs.among(tuple(MODES))
    label = Text("Operational limitations")
    limits = [_limit(key, loaded, project, table) for key in steps(keys, label)]
    needed = [limit for limit in limits if limit.needs_limit]
    known = all(limit.max_height is not None for limit in needed)
    heights = [limit.max_height for limit in needed if limit.max_height is not None]
    height = min(heights, default=None) if known else None
    data = {
        "scatter_table": table.name,
        "max_wave_height": height,
        "time_lost": _time_above(table, height) if known else None,
        "modes": [_mode_data(limit) for limit in limits],
    }
    warnings = [*remarks, *table.notes]
    for limit in limits:
        warnings += limit.level_2.warnings
        if (limit.level_1.status, limit.level_2.status) == ("pass", "fail"):
            warnings.append(
                Text(
                    "{mode} passes level 1, so the Guidelines ask for no limitation. Level 2 fails "
                    "in these seas, and the result here follows level 2.",
                    mode=TITLES[limit.key],
                )
            )
    status = overall(limit.status for limit in limits)
    causes = tuple(
        Text("{mode}: {remark}", mode=TITLES[limit.key], remark=_remark(limit))
        for limit in limits
        if limit.status in ("fail", "missing-input")
    )
    bound = Text(
        "The ship must keep out of seas higher than Hs {height:g} m.", height=at_most(height or 0)
    )
    draw = partial(_exhibits, loaded, table, limits, status, data)
    return Advice(status, data, once(*warnings), draw, causes, (bound,) if height else ())


def _limit(key: str, loaded: LoadedShip, project: Project, table: ScatterTable) -> ModeLimit:
    mode = MODES[key]
    first, second = mode.LEVEL_1, mode.LEVEL_2
    try:
        if reason := exemption(key, loaded, project):
            return ModeLimit(key, first.not_applicable(reason), second.not_applicable(reason))
    except (MissingInput, ConvergenceError) as error:
        return ModeLimit(key, first.hindered(error), second.hindered(error))
    simple = first.attempt(mode.level_1, loaded, project)
    thorough = second.attempt(mode.level_2, loaded, project, table)
    if thorough.status == "pass":
        return ModeLimit(key, simple, thorough, time_lost=0.0)
    if thorough.value is None or key not in CUT_OFFS:
        return ModeLimit(key, simple, thorough)
    heights = occurring_heights(table)
    ratios = _by_height(CUT_OFFS[key](loaded, project, table), heights)
    # An index need not rise with the cut-off, so the first failure ends the permitted range.
    passed = heights[:-1][np.logical_and.accumulate(ratios[:-1] <= 1)]
    if not len(passed):
        return ModeLimit(key, simple, thorough, None, 1.0, ratios)
    height = float(passed[-1])
    return ModeLimit(key, simple, thorough, height, _time_above(table, height), ratios)


def _by_height(ratio: Callable[[float], float], heights: Floats) -> Floats:
    return np.array([ratio(height) for height in steps(heights.tolist())])


def _time_above(table: ScatterTable, height: float | None) -> float:
    return 0.0 if height is None else float(table.weights[table.heights > height].sum())


def _mode_data(limit: ModeLimit) -> dict[str, Any]:
    check = limit.level_2
    return {
        "mode": limit.key,
        "status": limit.status,
        "level_1": limit.level_1.status,
        "level_2": check.status,
        "value": check.value,
        "limit": check.limit,
        "details": check.details,
        "max_wave_height": limit.max_height,
        "time_lost": limit.time_lost,
        "reason": _remark(limit) or None,
        "missing": check.missing or None,
        "assumptions": check.assumptions,
    }


def _remark(limit: ModeLimit) -> str:
    if limit.level_2.value is None:
        return limit.level_2.reason
    if limit.level_2.status == "pass":
        return ""
    if limit.key not in CUT_OFFS:
        return Text(
            "A ship without power cannot avoid heavy weather, so the Guidelines allow no limit on "
            "wave height. Only another area, route, season or loading can help."
        )
    if limit.max_height is None:
        return Text("Level 2 fails even in the lowest seas of the table.")
    too_long = Text("More than {share:.0%} of the time would be lost.", share=MOST_TIME_LOST)
    return too_long if limit.status == "fail" else ""


def _exhibits(
    loaded: LoadedShip,
    table: ScatterTable,
    limits: Sequence[ModeLimit],
    status: Status,
    data: dict[str, Any],
) -> Iterator[Exhibit]:
    height = _NO_LIMIT if data["time_lost"] == 0 else _highest(data["max_wave_height"])
    facts = [
        Fact(Text("Scatter table"), table.name),
        Fact(Text("Greatest significant wave height"), height, "m" * (height != _NO_LIMIT), 1),
        Fact(Text("Time lost"), _per_cent(data["time_lost"]), "%", 2),
        Fact(Text("Verdict within these limitations"), Verdict(status)),
    ]
    caption = Text("Operational limitations: {condition}", condition=loaded.name)
    yield Facts(caption, facts, [NOT_CHECKED])
    yield _mode_table(limits)
    heights = occurring_heights(table)
    lines = [
        Line(heights, ratios.clip(_LEAST_RATIO), TITLES[limit.key], marker="dot")
        for limit in limits
        if (ratios := limit.ratios) is not None
    ]
    if lines:
        marks = [Mark("y", 1.0, Text("Standard"))]
        if (top := data["max_wave_height"]) is not None:
            marks.append(Mark("x", top, Text("Hs {height:g} m", height=at_most(top)), "dotted"))
        plot = Plot(
            Axis(Text("Greatest significant wave height"), "m", 0),
            Axis(Text("Index over its standard"), minimum=_LEAST_RATIO, logarithmic=True),
            [*lines, *marks],
        )
        yield Chart(Text("Level 2 with the higher seas left out"), [plot])


def _mode_table(limits: Sequence[ModeLimit]) -> Table:
    second = Text("Level 2 in all these seas")
    columns = [
        Column(Text("Failure mode")),
        Column(Text("Level 1")),
        Column(Text("Index"), group=second),
        Column(Text("Standard"), group=second),
        Column(Text("Verdict"), group=second),
        Column(Text("Greatest Hs"), "m", 1),
        Column(Text("Time lost"), "%", 2),
    ]
    rows, notes = [], []
    for limit in limits:
        check, title = limit.level_2, TITLES[limit.key]
        figures = (Number(number, check.decimals) for number in (check.value, check.limit))
        verdicts: list[Cell] = [Verdict(limit.level_1.status), *figures, Verdict(check.status)]
        height = _NO_LIMIT if check.status == "pass" else _highest(limit.max_height)
        rows.append(Row([title, *verdicts, height, _per_cent(limit.time_lost)]))
        if remark := _remark(limit):
            notes.append(Text("{mode}: {remark}", mode=title, remark=remark))
    method = Text(
        "A limit on Hs is the height of a row of the table. The rows above it are the time lost, "
        "and the rest are scaled to make up the whole time. The wind is that of the Guidelines "
        "for each wave height."
    )
    assumed = (each for limit in limits for each in limit.level_2.assumptions)
    return Table(Text("Limitations by failure mode"), columns, rows, once(*notes, method, *assumed))


def _highest(height: float | None) -> float | None:
    return None if height is None else at_most(height)


def _per_cent(share: float | None) -> float | None:
    return None if share is None else 100 * share
