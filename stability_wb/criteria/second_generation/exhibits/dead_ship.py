"""The working and figures of dead ship, level 2."""

import math
from collections.abc import Iterator

import numpy as np

from stability_wb.common.exhibits import (
    Axis,
    Chart,
    Column,
    Exhibit,
    Layer,
    Line,
    Mark,
    Plot,
    Table,
)
from stability_wb.common.text import Text
from stability_wb.criteria.measures.charts import between, heel_grid, heel_spot
from stability_wb.criteria.second_generation.calculations.dead_ship import DeadShip, SteadyWind
from stability_wb.criteria.second_generation.exhibits import sea_states

_SHOWN_HEEL = 50.0  # degrees


def dead_ship_exhibits(ship: DeadShip) -> Iterator[Exhibit]:
    """The scatter table by contribution, the sea state that adds most, and the working."""
    table, motion = ship.table, ship.motion
    yield from sea_states.contribution_chart(table, ship.short_term)
    row, column = sea_states.leading_seas(table, ship.short_term)[0]
    if not math.isnan(ship.winds[row].heel):
        caption = Text(
            "The sea state that adds most: Hs {height:g} m, Tz {period:g} s",
            height=table.heights[row],
            period=table.periods[column],
        )
        yield Chart(caption, [_levers(ship, ship.winds[row]), _spectrum(ship, row, column)], 2)
    yield _winds(ship)
    working = [
        (Column("σv", "rad/s", 4), motion.rate_deviation),
        (Column("μe", "1/s", 4), motion.equivalent_damping),
        (Column("σC", "rad", 4), ship.deviation),
        (Column("TzC", "s", 2), ship.crossing_period),
    ]
    yield sea_states.leading_seas_table(table, ship.short_term, working)
    yield from sea_states.damping_exhibits(ship.damping)


def _levers(ship: DeadShip, wind: SteadyWind) -> Plot:
    curve, heels = ship.curve, heel_grid(-_SHOWN_HEEL, _SHOWN_HEEL)
    leeward, windward = wind.ranges
    reach = np.array([-windward, leeward])
    layers: list[Layer] = [
        *between(curve, wind.lever, wind.heel, wind.leeward_end, "", "A+"),
        *between(curve, wind.lever, wind.windward_end, wind.heel, "", "A−"),
        Line(heels, curve(heels), "GZ", "bold"),
        Line(heels[[0, -1]], [wind.lever] * 2, Text("Mean wind"), "dashed"),
        Line(
            wind.heel + np.degrees(reach),
            wind.lever + wind.gm * reach,
            Text("Line of equal areas"),
            "solid",
            "ring",
        ),
        heel_spot(curve, "φS", wind.heel),
    ]
    return Plot(Axis(Text("Heel to leeward"), "deg"), Axis(Text("Lever"), "m"), layers)


def _spectrum(ship: DeadShip, row: int, column: int) -> Plot:
    motion = ship.motion
    end = 3 * motion.resonance[row]
    shown = motion.frequencies[row, 0] <= max(end, 1.5)
    frequency = motion.frequencies[row, 0, shown]
    layers: list[Layer] = [
        Line(
            frequency, motion.relative_spectrum[row, column, shown], Text("Relative roll"), "bold"
        ),
        Line(frequency, motion.effective_slope(frequency), "r", "dashed", second_axis=True),
        Mark("x", motion.resonance[row], "ω0e", "dotted"),
    ]
    density = Axis(Text("Spectral density"), "rad2.s", 0)
    return Plot(
        sea_states.FREQUENCY, density, layers, "", Axis(Text("Effective wave slope r"), "", 0)
    )


def _winds(ship: DeadShip) -> Table:
    columns = (
        (Column("Uw", "m/s", 1), "speed"),
        (Column("lw", "m", 4), "lever"),
        (Column("φS", "deg", 2), "heel"),
        (Column("GMres", "m"), "gm"),
        (Column("φfail+", "deg", 1), "leeward_end"),
        (Column("φfail−", "deg", 1), "windward_end"),
        (Column("A+", "m.rad", 4), "leeward_area"),
        (Column("A−", "m.rad", 4), "windward_area"),
    )
    leeward, windward = zip(*(wind.ranges for wind in ship.winds), strict=True)
    return Table.from_columns(
        Text("The ship under the mean wind of each wave height"),
        [
            (Column("Hs", "m", 1), ship.table.heights),
            *((column, [getattr(wind, key) for wind in ship.winds]) for column, key in columns),
            (Column("Δφ+", "rad"), leeward),
            (Column("Δφ−", "rad"), windward),
        ],
        [Text("Where the mean wind alone capsizes or floods the ship, Cs is 1.")],
    )
