"""The working and figures of excessive acceleration."""

from collections.abc import Iterator, Sequence

import numpy as np

from stability_wb.common.exhibits import (
    Axis,
    Chart,
    Column,
    Exhibit,
    Layer,
    Line,
    Plot,
    Row,
    Table,
    Verdict,
)
from stability_wb.common.text import Text
from stability_wb.criteria.second_generation.calculations.acceleration import Acceleration, Place
from stability_wb.criteria.second_generation.exhibits import sea_states
from stability_wb.dynamics.seas.spectra import wave_spectrum


def level_1_exhibits(found: Sequence[tuple[Place, float]], limit: float) -> tuple[Table]:
    """The acceleration at each position."""
    caption = Text("Level 1 at each position")
    return (_positions(caption, found, Column(Text("Lateral acceleration"), "m/s2"), limit),)


def level_2_exhibits(
    ship: Acceleration, found: Sequence[tuple[Place, float]], worst: Place, limit: float
) -> Iterator[Exhibit]:
    """The index at each position, and where that of the `worst` comes from."""
    table, short_term = ship.table, ship.short_term(worst)
    caption = Text("Level 2 at each position")
    yield _positions(caption, found, Column("C", decimals=2, scientific=True), limit)
    yield from sea_states.contribution_chart(table, short_term)
    yield _response(ship, worst, *sea_states.leading_seas(table, short_term)[0])
    working = [
        (Column("μe", "1/s", 4), ship.equivalent_damping),
        (Column("σ", "m/s2"), ship.deviation(worst)),
    ]
    yield sea_states.leading_seas_table(table, short_term, working)
    yield from sea_states.damping_exhibits(ship.damping)


def _positions(
    caption: str, found: Sequence[tuple[Place, float]], column: Column, limit: float
) -> Table:
    columns = [Column(Text("Crew position")), Column("hr", "m"), Column("kL"), column]
    columns.append(Column(Text("Verdict")))
    rows = [
        Row([at.name, at.height, at.coupling, value, Verdict("pass" if value <= limit else "fail")])
        for at, value in found
    ]
    return Table(caption, columns, rows)


def _response(ship: Acceleration, place: Place, row: int, column: int) -> Chart:
    height, period = ship.table.heights[row], ship.table.periods[column]
    frequency = np.linspace(*ship.band, 600)
    roll = ship.roll_response(frequency, frequency, ship.equivalent_damping[row, column])
    sea = wave_spectrum(frequency, height, period)
    layers: list[Layer] = [
        Line(frequency, roll * place.per_roll(frequency), Text("Lateral acceleration"), "bold"),
        Line(frequency, sea, Text("Wave spectrum"), "dashed", second_axis=True),
    ]
    plot = Plot(
        sea_states.FREQUENCY,
        Axis(Text("Acceleration per metre of wave amplitude"), "m/s2", 0),
        layers,
        second_y=Axis(Text("Spectral density"), "m2.s", 0),
    )
    caption = Text(
        'Response at "{name}" in the sea state that adds most: Hs {height:g} m, Tz {period:g} s',
        name=place.name,
        height=height,
        period=period,
    )
    return Chart(caption, [plot])
