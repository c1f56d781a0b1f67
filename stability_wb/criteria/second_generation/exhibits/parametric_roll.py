"""The working and figures of parametric roll, level 2."""

from collections.abc import Iterator

import numpy as np

from stability_wb.common.constants import KNOT
from stability_wb.common.exhibits import (
    Axis,
    Chart,
    Column,
    Exhibit,
    HeatMap,
    Layer,
    Line,
    Mark,
    Plot,
    Table,
    Verdict,
)
from stability_wb.common.text import Text
from stability_wb.criteria.second_generation.calculations.parametric_roll import (
    FirstCheck,
    ParametricRoll,
)
from stability_wb.criteria.second_generation.exhibits.passing_crest import passing_gz_chart
from stability_wb.criteria.second_generation.exhibits.sea_states import (
    Columns,
    contribution_chart,
    damping_exhibits,
)
from stability_wb.dynamics.seas.scatter import ScatterTable

_SHOWN_ROW = 3  # a wave of 0.03 L
_DRAWN_ROWS = (2, 4, 6)
_STILL = 0.5  # degrees


def second_check_exhibits(
    ship: ParametricRoll, table: ScatterTable, limit: float
) -> Iterator[Exhibit]:
    """The amplitudes by speed and wave height, and the seas that fail."""
    yield passing_gz_chart(ship.levers, _SHOWN_ROW)
    if (ship.amplitudes >= _STILL).any():
        yield _amplitudes(ship, limit)
    yield from contribution_chart(table, ship.failing_share(table), "C2")
    yield _speeds(ship, table)
    yield from damping_exhibits(ship.damping)


def first_check_table(first: FirstCheck) -> Table:
    """The waves of C1, and the verdict on each."""
    ratio = first.gm_amplitude / np.where(first.mean_gm > 0, first.mean_gm, np.nan)
    columns: Columns = [
        (Column(Text("Wave length"), "m", 1), first.lengths),
        (Column(Text("Wave height"), "m"), first.heights),
        (Column("W", decimals=6), first.weights),
        (Column(Text("Mean GM"), "m"), first.mean_gm),
        (Column("δGM", "m"), first.gm_amplitude),
        (Column("δGM/GM"), ratio),
        (Column("VPR", "kn", 1), first.resonant_speed),
        (Column(Text("Verdict")), [Verdict("fail" if fails else "pass") for fails in first.fails]),
    ]
    note = Text(
        "A wave passes if δGM/GM is under RPR, or if the speed of resonance VPR is above the "
        "service speed. C1 is the sum of W over those that fail."
    )
    return Table.from_columns(Text("Parametric roll, first check"), columns, [note])


def _amplitudes(ship: ParametricRoll, limit: float) -> Chart:
    signed = np.where(ship.following, -ship.speeds, ship.speeds)
    speeds, column = np.unique(signed + 0.0, return_inverse=True)
    amplitudes = np.zeros((len(speeds), len(ship.levers.heights)))
    np.maximum.at(amplitudes, column, ship.amplitudes)
    along = Axis(Text("Speed: following seas negative, head seas positive"), "kn")
    roll, heights = Axis(Text("Roll amplitude"), "deg", 0, 2 * limit), ship.levers.heights
    rolling = np.where(amplitudes >= _STILL, amplitudes, np.nan).T[1:]
    shaded = HeatMap(along, Axis(Text("Wave height"), "m"), speeds, heights[1:], rolling, roll)
    layers: list[Layer] = [
        Line(speeds, amplitudes[:, row], Text("H = {height:.2f} m", height=heights[row]))
        for row in _DRAWN_ROWS
    ]
    lines = Plot(along, roll, [*layers, Mark("y", limit, Text("Limit"))])
    note = Text("In a blank cell the roll dies out. A capsize counts as 180°, beyond the scale.")
    return Chart(Text("Steady roll in waves of the ship's length"), [shaded, lines], notes=[note])


def _speeds(ship: ParametricRoll, table: ScatterTable) -> Table:
    dampings = [ship.damping.matched(speed * KNOT) for speed in ship.speeds.tolist()]
    seas = [Text("Following") if following else Text("Head") for following in ship.following]
    columns: Columns = [
        (Column(Text("Seas")), seas),
        (Column(Text("Speed"), "kn", 2), ship.speeds),
        (Column("ωe/ω0", decimals=2), np.abs(ship.crest_rates) / ship.roll.frequency),
        (Column("α", "1/s", 5), [damping.linear for damping in dampings]),
        (Column("β", "1/rad"), [damping.quadratic for damping in dampings]),
        (Column("γ", "s/rad2"), [damping.cubic for damping in dampings]),
        (Column(Text("Greatest roll"), "deg", 1), ship.amplitudes.max(axis=1)),
        (Column("C2", decimals=5), [table.mean(fails) for fails in ship.short_term(table)]),
    ]
    note = Text("C2 is the mean of the last column, in which the two rows at rest count as one.")
    return Table.from_columns(Text("Parametric roll, second check"), columns, [note])
