"""The reserves of the loading conditions, as a table."""

from stability_wb.analyses.verdict.assessment import Assessment
from stability_wb.analyses.verdict.reserves import GREATEST_WIND_FACTOR
from stability_wb.common.exhibits import Cell, Column, Row, Table
from stability_wb.common.progress import steps
from stability_wb.common.text import Text, at_most

_COLUMNS = (
    Column(Text("Loading condition")),
    Column(Text("G may rise by"), "m"),
    Column(Text("An opening may flood from"), "deg", 1),
    Column(Text("The wind's lever may grow by"), "%", 0),
)
_NOTE = Text(
    "Each figure holds with the other inputs unchanged. A dash means that no rule depends on it. "
    "The angle covers the intact rules that use a flooding angle, and not those that ask for the "
    "height of an opening."
)


def reserves_table(assessment: Assessment) -> Table | None:
    """A row for each condition that passes; None if there is none."""
    passing = [each for each in assessment.reserves.values() if each.passes]
    rows = []
    for each in steps(passing, Text("Reserves")):
        wind: Cell = None if each.windage is None else round(100 * (each.windage - 1), 6)
        if each.windage == GREATEST_WIND_FACTOR:
            wind = Text("over {share:.0f}", share=round(100 * (GREATEST_WIND_FACTOR - 1)))
        rise = None if each.kg is None else at_most(each.kg)
        rows.append(Row([each.loaded.name, rise, each.flooding_angle, wind]))
    caption = Text("Reserves: how wrong the inputs may be before a criterion fails")
    return Table(caption, _COLUMNS, rows, [_NOTE]) if rows else None
