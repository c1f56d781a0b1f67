"""The report of an inclining test."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from stability_wb.common.exhibits import (
    Axis,
    Chart,
    Column,
    Fact,
    Facts,
    Line,
    Plot,
    Spot,
    Table,
)
from stability_wb.common.text import Text
from stability_wb.report.booklet.loading.weights import weights_table
from stability_wb.report.exhibits.hydrostatics import decimals_for
from stability_wb.report.model import Block, Notice
from stability_wb.ship import Inclining
from stability_wb.ship.weights.inclining import InclinedShip

NOT_INCLINED = Text(
    "The lightship does not come from an inclining test in this booklet. Until one confirms it, "
    "every result is provisional."
)


def inclining_test(test: Inclining, found: InclinedShip) -> Iterator[Block]:
    """The readings, the line through them, and the way from there to the lightship."""
    yield from (Notice(warning, "warning") for warning in found.warnings)
    decimals = decimals_for(found.moments.tolist())
    columns = [
        (Column(Text("No.")), list(range(1, len(test.readings) + 1))),
        (Column(Text("Heeling moment to starboard"), "t.m", decimals), found.moments.tolist()),
    ]
    for index, length in enumerate(test.pendulums):
        group = Text("Pendulum of {length:.3f} m", length=length)
        deflections = [reading.deflections[index] for reading in test.readings]
        columns.append((Column(Text("Deflection"), "m", 4, group=group), deflections))
        columns.append((Column("tan φ", "", 5, group=group), found.tangents[:, index].tolist()))
    yield Table.from_columns(Text("Readings of the inclining test"), columns)

    mean = found.tangents.mean(axis=1)
    ends = np.array([mean.min(), mean.max()]) + 0.06 * np.ptp(mean) * np.array([-1, 1])
    line = Line(ends, found.slope * ends + found.intercept, Text("Least-squares line"), "solid")
    spots = [
        Spot(*pair, str(at)) for at, pair in enumerate(zip(mean, found.moments, strict=True), 1)
    ]
    plot = Plot(Axis("tan φ"), Axis(Text("Heeling moment to starboard"), "t.m"), [line, *spots])
    yield Chart(Text("Inclining test"), [plot])

    afloat = found.hydrostatics
    facts = [
        Fact(Text("Draught at the aft perpendicular"), test.draft_aft, "m"),
        Fact(Text("Draught at the forward perpendicular"), test.draft_forward, "m"),
        Fact(Text("Water density"), test.density, "t/m3"),
        Fact(Text("Initial list"), test.heel, "deg", 2),
        Fact(Text("Displacement"), afloat.displacement, "t", decimals_for([afloat.displacement])),
        Fact("KM", afloat.kmt, "m"),
        Fact(Text("Slope of the line"), found.slope, "t.m", decimals),
        Fact(Text("GM as measured"), found.gm, "m", note=Text("slope over displacement")),
        Fact(Text("Free-surface correction"), found.free_surface_correction, "m"),
        Fact(Text("KG, solid"), found.as_inclined.cog[2], "m"),
    ]
    yield Facts(Text("The ship as inclined"), facts)
    rows = [
        replace(found.as_inclined, group=found.as_inclined.name),
        *(replace(row, mass=-row.mass, group=Text("Weights to remove")) for row in found.removed),
        *(replace(row, group=Text("Weights to add")) for row in found.added),
    ]
    yield weights_table(Text("From the test to the lightship"), rows, [found.lightship])
