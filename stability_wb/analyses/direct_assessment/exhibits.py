"""The tables and charts of a simulation."""

import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from stability_wb.analyses.advice import once
from stability_wb.analyses.direct_assessment import design_situations as rule
from stability_wb.analyses.direct_assessment.inputs import SimulationInputs
from stability_wb.analyses.direct_assessment.trials import TRANSIENT_PERIODS, Outcome, Trial
from stability_wb.common.constants import KNOT
from stability_wb.common.exhibits import (
    Axis,
    Cell,
    Chart,
    Column,
    Exhibit,
    Fact,
    Facts,
    Layer,
    Line,
    Mark,
    Plot,
    Row,
    Status,
    Table,
    Verdict,
)
from stability_wb.common.inputs import entries
from stability_wb.common.text import Text
from stability_wb.criteria.second_generation.mode import NOT_CHECKED
from stability_wb.dynamics.simulation.statistics import Rate

_FROM = {False: Text("ahead"), True: Text("astern")}
_SEAS = {False: Text("Head seas"), True: Text("Following seas")}
_MEAN_MAXIMA = Text("Mean three-hour maxima")
_FINAL_AMPLITUDES = Text("Amplitudes at the end of the run")
_STANDARDS = {
    "deterministic": Text(
        "Deterministic standard: no failure, and mean three-hour maxima of at most half the limits."
    ),
    "probabilistic": Text(
        "Probabilistic standard: an upper bound of at most one failure in two hours, 1.39e-04 per "
        "second."
    ),
}


def simulation_exhibits(
    trial: Trial,
    inputs: SimulationInputs,
    area: str,
    outcomes: Sequence[Outcome],
    statuses: Sequence[Status],
    status: Status,
) -> Iterator[Exhibit]:
    """The set-up, the results by situation, the worst run, and the model."""
    yield _set_up(trial, inputs, area, status)
    yield _maxima(outcomes, statuses, inputs)
    if inputs.seas != "regular":
        yield _rates(Text("Failure rates"), outcomes, statuses, inputs)
    if inputs.extrapolate_from:
        higher = [each for outcome in outcomes for each in outcome.higher]
        yield _rates(Text("Failure rates in the higher seas"), higher, (), inputs)
        yield _extrapolations(outcomes)
    yield from _overview(outcomes, inputs, trial.limit.angle)
    yield _history(max(outcomes, key=lambda outcome: outcome.greatest_roll))
    yield _model(trial, inputs)


def _set_up(trial: Trial, inputs: SimulationInputs, area: str, status: Status) -> Facts:
    loaded, limit = trial.vessel.loaded, trial.limit
    facts = [
        Fact(Text("Speed"), float(inputs.speed), "kn", 1),
        Fact(Text("Failure: roll beyond"), limit.angle, "deg", 1, note=limit.cause),
        Fact(Text("Failure: lateral acceleration above"), rule.FAILURE_ACCELERATION, "m/s2", 2),
        Fact(Text("Minutes in each run"), float(inputs.run_minutes), decimals=1),
    ]
    notes = list(loaded.assumed("flooding_angle"))
    if inputs.seas != "regular":
        facts.append(Fact(Text("Runs in each situation"), trial.runs))
        facts.append(Fact(Text("Seed of the random numbers"), trial.seed))
    if inputs.route:
        facts.append(Fact(Text("Scatter table"), area))
        facts.append(Fact(Text("Design situations of parametric roll"), Verdict(status)))
        notes += [_STANDARDS[inputs.route], NOT_CHECKED]
    return Facts(Text("Simulation: {condition}", condition=loaded.name), facts, notes)


def _sea_columns(regular: bool) -> list[Column]:
    return [
        Column(Text("Waves from")),
        Column("H" if regular else "Hs", "m", 2),
        Column("T" if regular else "Tz", "s", 2),
    ]


def _sea_cells(outcome: Outcome) -> list[Cell]:
    return [_FROM[outcome.sea.following], outcome.sea.height, outcome.sea.period]


def _with_verdicts(table: Table, statuses: Sequence[Status]) -> Table:
    rows = [
        Row([*row.cells, Verdict(each)]) for row, each in zip(table.rows, statuses, strict=True)
    ]
    columns = [*table.columns, Column(Text("Verdict"))]
    return Table(table.caption, columns, rows, table.notes, table.key_columns)


def _maxima(
    outcomes: Sequence[Outcome], statuses: Sequence[Status], inputs: SimulationInputs
) -> Table:
    regular = inputs.seas == "regular"
    caption = _FINAL_AMPLITUDES if regular else _MEAN_MAXIMA
    columns = [
        *_sea_columns(regular),
        Column(Text("Roll"), "deg", 1),
        Column(Text("Lateral acceleration"), "m/s2", 2),
        Column(Text("Greatest roll"), "deg", 1),
        Column(Text("Failures")),
    ]
    rows = []
    for each in outcomes:
        figures: list[Cell] = [each.roll, each.acceleration, each.greatest_roll]
        shown = [Text("capsizes"), None, None] if each.capsizes else figures
        rows.append(Row([*_sea_cells(each), *shown, each.count.failures]))
    table = Table(caption, columns, rows, key_columns=3)
    return _with_verdicts(table, statuses) if inputs.route == "deterministic" else table


def _rate_columns() -> list[Column]:
    bounds = Text("95 % bounds")
    return [
        Column(Text("Rate"), "1/s", 2, True),
        Column(Text("Lower"), "1/s", 2, True, bounds),
        Column(Text("Upper"), "1/s", 2, True, bounds),
    ]


def _rate_cells(rate: Rate | None) -> list[Cell]:
    if rate is None or math.isinf(rate.value):
        return [Text("at once") if rate else None, None, None]
    return [rate.value, rate.lower, rate.upper]


def _rates(
    caption: str, outcomes: Sequence[Outcome], statuses: Sequence[Status], inputs: SimulationInputs
) -> Table:
    columns = [
        *_sea_columns(False),
        Column(Text("Hours"), decimals=2),
        Column(Text("Failures")),
        Column(Text("By acceleration")),
        *_rate_columns(),
    ]
    rows = []
    for each in outcomes:
        count = each.count
        counted = (count.exposure / 3600, count.failures, each.by_acceleration)
        rows.append(Row([*_sea_cells(each), *counted, *_rate_cells(count.rate)]))
    note = Text("Each run counts up to its first failure.")
    table = Table(caption, columns, rows, [note], key_columns=3)
    return (
        _with_verdicts(table, statuses) if statuses and inputs.route == "probabilistic" else table
    )


def _extrapolations(outcomes: Sequence[Outcome]) -> Table:
    rows = [Row([*_sea_cells(each), *_rate_cells(each.extrapolated)]) for each in outcomes]
    method = Text("ln(mean time to failure) = A + B/Hs². No verdict rests on these rates.")
    notes = once(method, *(each.remark for each in outcomes))
    columns = [*_sea_columns(False), *_rate_columns()]
    return Table(Text("Rates extrapolated over wave height"), columns, rows, notes, key_columns=3)


def _overview(
    outcomes: Sequence[Outcome], inputs: SimulationInputs, failure_roll: float
) -> Iterator[Chart]:
    """Against the period, or against the height if there is only one period."""
    regular, by_period = inputs.seas == "regular", len({each.sea.period for each in outcomes}) > 1
    series: dict[str, list[Outcome]] = {}
    for each in outcomes:
        label = _SEAS[each.sea.following]
        if by_period and len(set(inputs.wave_heights)) > 1:
            label = Text("{seas}, {height:g} m", seas=label, height=each.sea.height)
        series.setdefault(label, []).extend([each] if by_period else [each, *each.higher])
    if all(len(members) < 2 for members in series.values()):
        return

    def along(outcome: Outcome) -> float:
        return outcome.sea.period if by_period else outcome.sea.height

    def lines(value: Callable[[Outcome], float]) -> list[Layer]:
        found: list[Layer] = []
        for label, members in series.items():
            x, y = np.array(sorted((along(each), value(each)) for each in members)).T
            found.append(Line(x, np.where(np.isfinite(y), y, np.nan), label, marker="dot"))
        return found

    column = _sea_columns(regular)[2 if by_period else 1]
    x = Axis(column.heading, column.unit)
    marks = [Mark("y", failure_roll, Text("Failure"), "dotted")]
    if inputs.route == "deterministic":
        marks.append(Mark("y", failure_roll / rule.SAFETY_FACTOR, Text("Standard")))
    title = _FINAL_AMPLITUDES if regular else _MEAN_MAXIMA
    shown, panels = [each for members in series.values() for each in members], []
    lost = [each.capsizes > 0 for each in shown]
    if not all(lost):
        roll = lines(lambda each: each.roll)
        panels.append(Plot(x, Axis(Text("Roll"), "deg", 0), [*roll, *marks], title))
    if not regular and any(0 < each.count.rate.value < math.inf for each in shown):
        rates = lines(lambda each: each.count.rate.upper)
        if inputs.route == "probabilistic":
            rates.append(Mark("y", rule.GREATEST_RATE, Text("Standard")))
        y = Axis(Text("Rate"), "1/s", logarithmic=True)
        panels.append(Plot(x, y, rates, Text("Upper 95 % bound of the failure rate")))
    notes = [Text("A missing point is a capsize.")] if any(lost) and not all(lost) else []
    if panels:
        yield Chart(Text("Results by situation"), panels, len(panels), notes)


def _history(outcome: Outcome) -> Chart:
    trace, sea, time = outcome.trace, outcome.sea, Axis(Text("Time"), "s")
    vertical = [
        Line(trace.times, trace.wave, Text("Wave abreast of G"), "thin"),
        Line(trace.times, trace.heave, Text("Heave"), "solid"),
    ]
    angles = [
        Line(trace.times, trace.pitch, Text("Pitch by the bow"), "thin"),
        Line(trace.times, trace.roll, Text("Roll"), "solid"),
    ]
    caption = Text(
        "The greatest roll of any run: waves of {height:.1f} m and {period:g} s from {side}",
        height=sea.height,
        period=sea.period,
        side=_FROM[sea.following],
    )
    panels = [
        Plot(time, Axis(Text("Angle"), "deg"), angles),
        Plot(time, Axis(Text("Height"), "m"), vertical),
    ]
    return Chart(caption, panels)


def _model(trial: Trial, inputs: SimulationInputs) -> Facts:
    vessel = trial.vessel
    labels = {each.key: each.label for each in entries(SimulationInputs)}
    heave, roll, pitch = vessel.natural_periods.tolist()
    damping = vessel.roll_damping.fitted(inputs.speed * KNOT)
    facts = [
        *(
            Fact(labels[key], float(value), "", 2)
            for key, value in vars(vessel.coefficients).items()
        ),
        Fact(Text("Natural period of heave"), heave, "s", 2),
        Fact(Text("Natural period of pitch"), pitch, "s", 2),
        Fact(Text("Roll period"), roll, "s", 2),
        Fact(Text("Linear roll damping"), damping.linear, "1/s", 5),
        Fact(Text("Quadratic roll damping"), damping.quadratic, "1/rad", 4),
        Fact(Text("Cubic roll damping"), damping.cubic, "s/rad2", 4),
        Fact(Text("Stations"), len(vessel.stations.x)),
    ]
    start = Text("The run starts from a heel of 5°.")
    if inputs.seas != "regular":
        facts.append(Fact(Text("Background roll"), float(trial.background_roll), "deg", 2))
        start = Text(
            "The sea is long-crested, with a Bretschneider spectrum and no waves under "
            "{length:.1f} m long. A small random moment keeps up the background roll. The first "
            "{count} roll periods of each run are not counted.",
            length=vessel.shortest_wave,
            count=TRANSIENT_PERIODS,
        )
    forces = Text(
        "The ship is free in heave, roll and pitch, and holds her course and speed. Pressure is "
        "hydrostatic below the undisturbed wave. Added mass and damping are constants. Without "
        "diffraction she lags behind the waves more than a real ship does."
    )
    assumed = (*vessel.roll.assumptions, *vessel.roll_damping.assumptions)
    return Facts(Text("The model"), facts, [forces, start, *assumed])
