"""What the master can time on board: the waves as the ship meets them, and her free roll."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from stability_wb.analyses.advice import Advice
from stability_wb.analyses.guidance.danger_zones import RollTest
from stability_wb.common.exhibits import Column, Row, Table
from stability_wb.common.inputs import Record, entry
from stability_wb.common.text import Text
from stability_wb.dynamics.seas.encounter import encounter_period, wave_length, wave_periods
from stability_wb.ship import LoadedShip

FASTEST = 200.0  # kn
HEADINGS = Text("Heading 0° is a head sea, 90° a sea from starboard and 180° a following sea.")

_TABLE_GMS = np.array([2.0, 1.5, 1.2, 1.0, 0.8, 0.6, 0.4, 0.2])  # over the condition's own
_DOUBTFUL_GM = 0.75  # of the calculated one
_TABLE_HEADINGS = (0.0, 45.0, 90.0, 120.0, 135.0, 150.0, 180.0)


@dataclass(frozen=True, kw_only=True)
class Encounter(Record):
    """The time between crests, as measured from the ship under way."""

    period: float = entry(Text("Encounter period"), "s", minimum=0.1, maximum=3600)
    speed: float = entry(Text("Speed"), "kn", default=0.0, minimum=0, maximum=FASTEST)
    heading: float = entry(
        Text("Heading"), "deg", default=0.0, minimum=-360, maximum=360, hint=HEADINGS
    )


def wave_period(seen: Encounter) -> Advice:
    """Every wave period that explains an observation."""
    rows = [
        {
            "wave_period": wave.period,
            "wave_length": float(wave_length(wave.period)),
            "overtaking": wave.overtaking,
        }
        for wave in wave_periods(seen.period, seen.speed, seen.heading)
    ]
    caption = Text(
        "Waves that are met every {period:g} s at {speed:g} kn on a heading of {heading:g}°",
        period=seen.period,
        speed=seen.speed,
        heading=seen.heading,
    )
    columns = [
        Column(Text("Wave period TW"), "s", 2),
        Column(Text("Wave length λ"), "m", 1),
        Column(Text("Overtaking")),
    ]
    several = Text("Tell them apart by the wave length, and by whether the ship overtakes them.")
    body = [Row(list(row.values())) for row in rows]
    table = Table(caption, columns, body, [several] * (len(rows) > 1))
    return Advice("not-applicable", {"rows": rows}, (), lambda: [table])


def encounter_table(periods: Sequence[float], top_speed: float) -> Table:
    """Encounter periods by wave period, speed and heading, to look an observation up in."""
    group = Text("Encounter period TE at a heading of")
    columns = [
        Column(Text("Wave period TW"), "s", 1),
        Column(Text("Speed"), "kn", 0),
        *(
            Column(Text("{angle:g}°", angle=angle), "s", 1, group=group)
            for angle in _TABLE_HEADINGS
        ),
    ]
    rows = []
    for period in sorted(set(periods)):
        for speed in np.unique(np.ceil(top_speed * np.arange(1, 5, dtype=np.intp) / 4)):
            met = encounter_period(period, speed, _TABLE_HEADINGS)
            rows.append(Row([float(period), speed, *np.where(np.isfinite(met), met, np.nan)]))
    note = Text(
        "TE = 3 TW²/(3 TW + V cos α). It is negative where the ship overtakes the waves, and a "
        "dash where she keeps pace with them."
    )
    return Table(Text("Encounter periods"), columns, rows, [note], key_columns=2)


def timed_roll(loaded: LoadedShip, periods: Sequence[float] = ()) -> Advice:
    """GM for each of the timed `periods`, or else for a range about the condition's own."""
    test, timed = RollTest.of(loaded), bool(periods)
    if not timed:
        own = test.roll.period * math.sqrt(test.roll.gm / loaded.gm)
        periods = np.unique(np.round(2 * own / np.sqrt(_TABLE_GMS)).clip(1) / 2).tolist()
    rows = [{"roll_period": period, "gm": test.gm(period)} for period in map(float, periods)]
    notes = [
        Text(
            "GM = (2 π k/T)²/g, with a radius of gyration k of {radius:.2f} m. The calculated GM "
            "is {gm:.3f} m. Time several whole rolls in calm water, with slack moorings: in waves "
            "a ship tends to roll with the period of the sea.",
            radius=test.gyradius,
            gm=loaded.gm,
        )
    ]
    if test.roll.source == "estimate":
        notes.append(
            Text(
                "k is estimated by the formula of the IS Code. An error of 10 % in k is one of "
                "about 20 % in GM."
            )
        )
    least = min(row["gm"] for row in rows)
    low = Text(
        "The timed roll gives a GM of {found:.3f} m, well below the calculated {gm:.3f} m. Check "
        "the loading and the slack tanks.",
        found=least,
        gm=loaded.gm,
    )
    table = Table(
        Text("GM from a timed roll: {condition}", condition=loaded.name),
        [Column(Text("Roll period"), "s", 2), Column("GM", "m")],
        [Row(list(row.values())) for row in rows],
        notes,
    )
    data = {"gyradius": test.gyradius, "calculated_gm": loaded.gm, "rows": rows, "notes": notes}
    warnings = (low,) if timed and least < _DOUBTFUL_GM * loaded.gm else ()
    return Advice("not-applicable", data, warnings, lambda: [table])
