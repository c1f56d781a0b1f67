"""Guidance for the master by MSC.1/Circ.1228, as polar charts and as rows of speed and heading."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import product

import numpy as np

from stability_wb.analyses.advice import Advice, ForConditions, Named, in_pairs, once, sea_states
from stability_wb.analyses.guidance import danger_zones as rule
from stability_wb.analyses.guidance import observations
from stability_wb.analyses.guidance.danger_zones import DANGERS, MARGINAL, HeavyWeather
from stability_wb.analyses.guidance.observations import FASTEST, Encounter
from stability_wb.common.exhibits import (
    Axis,
    Column,
    Exhibit,
    Fact,
    Facts,
    Polar,
    Row,
    Table,
    Zone,
)
from stability_wb.common.inputs import Record, entry, section
from stability_wb.common.text import Measure, Text
from stability_wb.criteria.second_generation.mode import period_step
from stability_wb.dynamics.roll.period import natural_roll
from stability_wb.dynamics.seas.encounter import encounter_period, period_of_length
from stability_wb.ship import LoadedShip, Project

SPEED = Axis(Text("Speed"), "kn")

_USUAL_LENGTHS = np.array([0.7, 1.0, 1.5, 2.1])  # of the waves, over L
_USUAL_HEIGHT = 0.05  # over L
_RIM = 1.1  # of the chart, over the service speed, or else that of surf-riding
_SPEEDS, _HEADINGS = 121, np.linspace(0, 180, 181)
_ZONE_LABELS = {
    "surf-riding": Text("Surf-riding and broaching"),
    MARGINAL: Text("Marginal surf-riding"),
    "high-waves": Text("Successive high waves"),
    "synchronous-roll": Text("Synchronous roll"),
    "parametric-roll": Text("Parametric roll"),
}


@dataclass(frozen=True, kw_only=True)
class GuidanceInputs(Named):
    """There is a chart for each wave height with each wave period."""

    wave_heights: tuple[float, ...] = entry(
        Text("Significant wave heights"),
        "m",
        default=(),
        minimum=0,
        maximum=40,
        hint=Text("If left out, 5 % of the ship's length"),
    )
    wave_periods: tuple[float, ...] = entry(
        Text("Wave periods"),
        "s",
        default=(),
        minimum=0.5,
        maximum=60,
        hint=Text("If left out, four with waves from 0.7 to 2.1 times the ship's length"),
    )
    resonance_band: float = entry(
        Text("Resonance band"),
        "%",
        default=10.0,
        positive=True,
        maximum=50,
        hint=Text("To either side of the resonant period. The circular gives no figure"),
    )
    top_speed: float | None = entry(
        Text("Highest speed of the charts"),
        "kn",
        default=None,
        positive=True,
        maximum=FASTEST,
        hint=Text("If left out, a little over the service speed"),
    )
    encounter: Encounter | None = entry(Text("Observed encounter"), default=None)
    timed_roll: float | None = entry(
        Text("Timed roll period"),
        "s",
        default=None,
        minimum=0.1,
        maximum=600,
        hint=Text("From one side to the other and back, in a free roll"),
    )


@section("guidance", Text("Heavy-weather guidance in the booklet"), many=True)
@dataclass(frozen=True, kw_only=True)
class GuidanceSection(ForConditions, GuidanceInputs):
    """`[[guidance]]`."""


@dataclass(frozen=True, kw_only=True)
class _Courses(Record):
    """Refuses a speed or heading out of range."""

    speed: tuple[float, ...] = entry(Text("Speed"), "kn", minimum=0, maximum=FASTEST)
    heading: tuple[float, ...] = entry(Text("Heading"), "deg", minimum=-360, maximum=360)


def guidance(loaded: LoadedShip, project: Project, inputs: GuidanceInputs) -> Advice:
    """The charts of one loading condition, with the aids for reading them on board."""
    seas, roll = _seas(loaded, inputs), natural_roll(loaded)
    usual = loaded.ship.service_speed or rule.SURF_RIDING_SPEED * math.sqrt(loaded.length)
    top_speed = inputs.top_speed or math.ceil(_RIM * usual)
    data = {"roll_period": roll.period, "resonance_band": inputs.resonance_band}
    observed = [observations.wave_period(inputs.encounter)] if inputs.encounter else []
    timed = observations.timed_roll(loaded, [inputs.timed_roll] if inputs.timed_roll else ())

    def draw() -> Iterator[Exhibit]:
        yield _particulars(loaded, inputs)
        yield _sea_table(seas)
        caption = Text("Speeds and headings to avoid: {condition}", condition=loaded.name)
        panels = [polar_panel(sea, top_speed) for sea in seas]
        yield from in_pairs(caption, panels, _chart_notes(inputs))
        yield observations.encounter_table([sea.wave_period for sea in seas], top_speed)
        for advice in (*observed, timed):
            yield from advice.exhibits

    return Advice("not-applicable", data, timed.warnings, draw)


def guidance_at(
    loaded: LoadedShip, inputs: GuidanceInputs, speeds: Sequence[float], headings: Sequence[float]
) -> Advice:
    """The dangers at each of `speeds` with each of `headings`, in the one sea of `inputs`."""
    (sea,) = _seas(loaded, inputs)
    _Courses(speed=tuple(speeds), heading=tuple(headings))
    speed, heading = np.array(list(product(speeds, headings))).T
    zones = {key: zone.tolist() for key, zone in sea.zones(speed, heading).items()}
    rows = [
        {
            "speed": speed[at],
            "heading": heading[at],
            "encounter_period": abs(period) if math.isfinite(period) else None,
            "overtaking": period < 0,
            "dangers": [danger for danger in DANGERS if zones[danger][at]],
            "marginal_surf_riding": zones[MARGINAL][at],
        }
        for at, period in enumerate(encounter_period(sea.wave_period, speed, heading).tolist())
    ]
    data = {
        "condition": loaded.name,
        "roll_period": sea.roll_period,
        "resonance_band": inputs.resonance_band,
        "wave_length": sea.wave_length,
        "reduces_stability_on_crest": sea.reduces_stability,
        "assumptions": _assumptions(loaded, inputs),
        "rows": rows,
    }
    return Advice("not-applicable", data, (), partial(_row_exhibits, loaded, inputs, sea, rows))


def polar_panel(sea: HeavyWeather, top_speed: float) -> Polar:
    """The zones of one sea, up to `top_speed` in knots."""
    speeds = np.linspace(0, top_speed, _SPEEDS)
    zones = sea.zones(speeds[:, None], _HEADINGS)
    synchronous = zones["synchronous-roll"]
    layers = [
        Zone(_ZONE_LABELS[MARGINAL], zones[MARGINAL], "caution"),
        Zone(_ZONE_LABELS["surf-riding"], zones["surf-riding"], "danger"),
        Zone(_ZONE_LABELS["high-waves"], zones["high-waves"]),
        Zone(Text("Synchronous or parametric roll, TE near TR"), synchronous),
        Zone(Text("Parametric roll, TE near TR/2"), zones["parametric-roll"] & ~synchronous),
    ]
    title = Text(
        "Hs {height:g} m, TW {period:g} s, λ {length:.0f} m",
        height=sea.wave_height,
        period=sea.wave_period,
        length=sea.wave_length,
    )
    if sea.reduces_stability:
        title = Text("{sea}: less GM on a crest", sea=title)
    return Polar(replace(SPEED, maximum=top_speed), speeds, _HEADINGS, layers, title=title)


def _seas(loaded: LoadedShip, inputs: GuidanceInputs) -> list[HeavyWeather]:
    length, roll = loaded.length, natural_roll(loaded)
    heights = inputs.wave_heights or [math.ceil(10 * _USUAL_HEIGHT * length) / 10]
    usual = np.round(2 * period_of_length(_USUAL_LENGTHS * length)).clip(1) / 2
    return [
        HeavyWeather(length, roll.period, inputs.resonance_band / 100, height, period)
        for height, period in sea_states(heights, inputs.wave_periods or usual.tolist())
    ]


def _assumptions(loaded: LoadedShip, inputs: GuidanceInputs) -> tuple[str, ...]:
    return once(*loaded.assumed("length"), *natural_roll(loaded).assumptions, _band_note(inputs))


def _band_note(inputs: GuidanceInputs) -> str:
    return Text(
        "Resonance is marked within {band:g} % of TR and of TR/2. That band is this program's own: "
        "the circular gives no figure.",
        band=inputs.resonance_band,
    )


def _chart_notes(inputs: GuidanceInputs) -> tuple[str, ...]:
    marginal = Text(
        "The marginal zone comes from the superseded MSC/Circ.707. A speed and heading outside "
        "every zone is not thereby safe."
    )
    return _band_note(inputs), marginal


def _particulars(loaded: LoadedShip, inputs: GuidanceInputs) -> Facts:
    length, roll = loaded.length, period_step(natural_roll(loaded))
    short, long = (length * ratio for ratio in rule.CREST_LENGTHS)
    facts = [
        Fact(Text("Length"), length, "m", 2, "L"),
        Fact(Text("GM, corrected"), loaded.gm, "m", 3, "GM"),
        Fact(roll.label, roll.value, "s", 1, "TR"),
        *(
            Fact(
                label,
                factor * math.sqrt(length),
                "kn",
                1,
                note=Text("{k:g} √L", k=Measure(factor, "kn/√m")),
            )
            for label, factor in (
                (Text("Surf-riding in a following sea, above"), rule.SURF_RIDING_SPEED),
                (Text("Marginal surf-riding, above"), rule.MARGINAL_SPEED),
            )
        ),
        *(
            Fact(label, factor * length, "m", 1, note=Text("{k:g} L", k=factor))
            for label, factor in (
                (Text("Successive high waves: longer than"), rule.HIGH_WAVE_LENGTH),
                (Text("Successive high waves: higher than"), rule.HIGH_WAVE_HEIGHT),
            )
        ),
    ]
    on_crest = Text(
        "Waves from {short:.0f} to {long:.0f} m long, with periods from {quick:.1f} to "
        "{slow:.1f} s, reduce stability while a crest is amidships. That lasts longest in "
        "following and quartering seas.",
        short=short,
        long=long,
        quick=float(period_of_length(short)),
        slow=float(period_of_length(long)),
    )
    caption = Text("MSC.1/Circ.1228: {condition}", condition=loaded.name)
    assumed = once(*loaded.assumed("length"), *natural_roll(loaded).assumptions)
    return Facts(caption, facts, [on_crest, *assumed])


def _sea_table(seas: Sequence[HeavyWeather]) -> Table:
    columns = [
        Column("Hs", "m", 1),
        Column(Text("Wave period TW"), "s", 1),
        Column(Text("Wave length λ"), "m", 1),
        Column("λ/L", decimals=2),
        Column(Text("Less GM on a crest")),
        Column(Text("High waves possible")),
    ]
    rows = [
        Row(
            [
                *(float(sea.wave_height), float(sea.wave_period)),
                *(sea.wave_length, sea.wave_length / sea.length),
                *(sea.reduces_stability, sea.high_waves),
            ]
        )
        for sea in seas
    ]
    return Table(Text("Sea states"), columns, rows)


def _row_exhibits(
    loaded: LoadedShip, inputs: GuidanceInputs, sea: HeavyWeather, rows: Sequence[dict]
) -> Iterator[Exhibit]:
    yield _particulars(loaded, inputs)
    yield _sea_table([sea])
    caption = Text("Speeds and headings to avoid: {condition}", condition=loaded.name)
    top_speed = max(row["speed"] for row in rows) or 1.0
    yield from in_pairs(caption, [polar_panel(sea, top_speed)], _chart_notes(inputs))
    columns = [
        Column(Text("Speed"), "kn", 1),
        Column(Text("Heading"), "deg", 1),
        Column(Text("Encounter period"), "s", 2),
        Column(Text("Overtaking")),
        Column(Text("Dangers")),
    ]
    body = []
    for row in rows:
        keys = [*row["dangers"], *[MARGINAL] * row["marginal_surf_riding"]]
        dangers = Text("{names}", names=[_ZONE_LABELS[key] for key in keys])
        figures = (row[key] for key in ("speed", "heading", "encounter_period", "overtaking"))
        body.append(Row([*figures, dangers]))
    yield Table(caption, columns, body, [observations.HEADINGS, *_chart_notes(inputs)], 2)
