"""Exhibits that several modes share: the scatter table by contribution, and the roll damping."""

from collections.abc import Iterable, Sequence

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.exhibits import Axis, Cell, Chart, Column, Exhibit, HeatMap, Row, Table
from stability_wb.common.text import Text
from stability_wb.dynamics.roll.damping import DampingModel
from stability_wb.dynamics.roll.ikeda import Ikeda
from stability_wb.dynamics.seas.scatter import ScatterTable

Columns = list[tuple[Column, Iterable[Cell]]]

FREQUENCY = Axis(Text("Wave frequency"), "rad/s")

_SHOWN_DECADES = 4  # of contributions below the greatest
_LISTED_SEAS = 8
_AMPLITUDES = (1.0, 5.0, 10.0, 15.0, 20.0, 25.0)  # degrees


def contribution_chart(table: ScatterTable, short_term: Floats, symbol: str = "C") -> list[Chart]:
    """Each sea state shaded by what it adds to the index `symbol`; nothing if none adds to it."""
    parts = table.weights * short_term
    if not parts.sum() > 1e-12:
        return []
    shares = 100 * parts / parts.sum()
    floor = shares.max() * 10.0**-_SHOWN_DECADES
    panel = HeatMap(
        Axis(Text("Zero-crossing period Tz"), "s"),
        Axis(Text("Significant wave height Hs"), "m"),
        table.periods,
        table.heights,
        np.where(shares >= floor, shares, np.nan),
        Axis(Text("Share of {symbol}", symbol=symbol), "%", logarithmic=True),
    )
    caption = Text("What each sea state adds to {symbol}: {name}", symbol=symbol, name=table.name)
    return [Chart(caption, [panel])]


def leading_seas(table: ScatterTable, short_term: Floats) -> list[tuple[int, int]]:
    """Row and column of the sea states that add most to the index, the greatest first."""
    parts = (table.weights * short_term).ravel()
    order = np.lexsort((-np.arange(parts.size, dtype=np.intp), table.weights.ravel() == 0, -parts))
    return [divmod(int(cell), len(table.periods)) for cell in order[:_LISTED_SEAS]]


def leading_seas_table(
    table: ScatterTable, short_term: Floats, working: Sequence[tuple[Column, Floats]]
) -> Table:
    """The `leading_seas`, with further columns of values (heights, periods)."""
    rows, columns = np.array(leading_seas(table, short_term)).T
    by_sea = [
        (Column("W", decimals=6), table.weights),
        *working,
        (Column("Cs", decimals=2, scientific=True), short_term),
        (Column("W Cs", decimals=2, scientific=True), table.weights * short_term),
    ]
    return Table.from_columns(
        Text("The sea states that add most to C"),
        [
            (Column("Hs", "m", 1), table.heights[rows]),
            (Column("Tz", "s", 1), table.periods[columns]),
            *((column, values[rows, columns]) for column, values in by_sea),
        ],
    )


def damping_exhibits(model: DampingModel) -> list[Exhibit]:
    """Ikeda's parameters with their clamps, and his parts by amplitude; nothing if it is stated."""
    ikeda = model.source
    if not isinstance(ikeda, Ikeda):
        return []
    columns = [
        Column(Text("Parameter")),
        *(Column(name, decimals=4) for name in (Text("This ship"), Text("From"), Text("To"))),
        Column(Text("Used"), decimals=4),
        Column(Text("Clamped")),
    ]
    rows = [Row([p.symbol, p.value, p.low, p.high, p.used, p.clamped]) for p in ikeda.parameters]
    parts, total = ikeda.parts(_AMPLITUDES), model.at_amplitude(_AMPLITUDES)
    named = (
        (Text("Friction"), parts.friction),
        (Text("Waves"), parts.waves),
        (Text("Eddies"), parts.eddies),
        (Text("Bilge keels"), parts.bilge_keels),
        (Text("Total"), parts.total),
    )
    by_amplitude: Columns = [
        (Column(Text("Roll amplitude"), "deg", 0), _AMPLITUDES),
        *((Column(name, "1/s", 5), total * part / parts.total) for name, part in named),
    ]
    return [
        Table(Text("Parameters of the simplified Ikeda method, and their ranges"), columns, rows),
        Table.from_columns(Text("Roll damping B44/(2 J) at zero speed"), by_amplitude),
    ]
