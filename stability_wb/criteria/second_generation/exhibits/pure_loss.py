"""The working and figures of pure loss of stability, level 2."""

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
from stability_wb.criteria.second_generation.calculations.pure_loss import PureLoss
from stability_wb.criteria.second_generation.exhibits.passing_crest import passing_gz_chart
from stability_wb.criteria.second_generation.exhibits.sea_states import Columns, contribution_chart
from stability_wb.dynamics.seas.scatter import ScatterTable

_SHOWN_ROW = 5  # a wave of L/20, where none fails


def pure_loss_exhibits(ship: PureLoss, table: ScatterTable) -> Iterator[Exhibit]:
    """GZ in the lowest wave that fails, the two angles by wave height, and the seas that fail."""
    speed, heights = ship.loaded.service_speed, ship.levers.heights
    ranges, levers = ship.vanishing_angles, ship.heeling_levers(speed)
    heels = ship.static_heels(speed)
    least_range, greatest_heel = ship.limits
    fails = (ranges < least_range) | (heels > greatest_heel)
    row = max(int(fails.argmax()), 1) if fails.any() else _SHOWN_ROW
    yield passing_gz_chart(ship.levers, row, float(levers[row]))

    heels = np.where(heels > ship.levers.heels[-1], np.nan, heels)
    layers: list[Layer] = [
        Line(heights, ranges, Text("Least angle of vanishing stability φV"), "bold", "dot"),
        Line(heights, heels, Text("Greatest heel φs under lPL2"), "solid", "square"),
        Mark("y", least_range, Text("φV at least {limit:g}°", limit=least_range)),
        Mark("y", greatest_heel, Text("φs at most {limit:g}°", limit=greatest_heel), "dotted"),
    ]
    if np.isnan(heels).any():
        layers.append(Mark("x", heights[np.isnan(heels)][0], Text("GZ below lPL2"), "thin"))
    caption = Text("Pure loss of stability by wave height")
    height = Axis(Text("Wave height"), "m", 0)
    yield Chart(caption, [Plot(height, Axis(Text("Heel"), "deg", 0), layers)])

    effective = ship.effective_heights(table)
    exceeded = [table.mean(effective >= each) for each in heights]
    columns: Columns = [
        (Column(Text("Wave height"), "m", 2), heights),
        (Column("φV", "deg", 1), ranges),
        (Column("lPL2", "m"), levers),
        (Column("φs", "deg", 1), heels),
        (Column(Text("Share of seas with an effective wave this high"), decimals=5), exceeded),
    ]
    note = Text(
        "Each angle is the worst of ten crest positions, and φV is followed up to 90°. Without φs, "
        "GZ never reaches the lever, and 180° is used in the interpolation."
    )
    yield Table.from_columns(caption, columns, [note])
    for symbol, failing in zip(("CR1", "CR2"), ship.short_term(table, speed), strict=True):
        yield from contribution_chart(table, failing.astype(float), symbol)
