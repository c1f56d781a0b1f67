"""The report of an inclining test."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from stability_wb.common.exhibits import (
    Axis,
    Cell,
    Chart,
    Column,
    Fact,
    Facts,
    Line,
    Plot,
    Row,
    Spot,
    Table,
)
from stability_wb.common.text import Text
from stability_wb.report.booklet.loading.weights import weights_table
from stability_wb.report.exhibits.hydrostatics import decimals_for
from stability_wb.report.model import Block, Notice
from stability_wb.ship import Inclining
from stability_wb.ship.weights.centres import total
from stability_wb.ship.weights.inclining import InclinedShip


def inclining_test(test: Inclining, found: InclinedShip) -> Iterator[Block]:
    """The circumstances, the readings, the line through them, and the way to the lightship."""
    yield from (Notice(warning, "warning") for warning in found.warnings)
    yield _circumstances(test)
    signed = (Text("Conducted by"), test.conducted_by), (Text("Witnessed by"), test.witnessed_by)
    headings = "", Text("Name"), Text("Date"), Text("Signature")
    yield Table("", list(map(Column, headings)), [Row(each) for each in signed], form=True)
    if test.marks:
        yield _marks(test, found)
    if liquids := [row for row in found.removed if row.kind == "tank"]:
        whole = total(liquids, Text("Total"))
        yield weights_table(Text("Tanks during the test"), liquids, [whole])
    decimals = decimals_for(found.moments.tolist())
    shifts = [reading.shift for reading in test.readings]
    moment = Text("Heeling moment to starboard")
    columns: list[tuple[Column, Sequence[Cell]]] = [
        (Column(Text("No.")), list(range(1, len(test.readings) + 1))),
        *([(Column(Text("Weight shifted")), shifts)] if any(shifts) else []),
        (
            Column(Text("Shift"), "t.m", decimals, group=moment),
            np.diff([0, *found.moments]).tolist(),
        ),
        (Column(Text("Total"), "t.m", decimals, group=moment), found.moments.tolist()),
    ]
    for index, length in enumerate(test.pendulums):
        group = Text("Pendulum of {length:.3f} m", length=length)
        deflections = [reading.deflections[index] for reading in test.readings]
        columns.append((Column(Text("Deflection"), "m", 3, group=group), deflections))
        columns.append((Column("tan φ", "", 5, group=group), found.tangents[:, index].tolist()))
    yield Table.from_columns(Text("Readings of the inclining test"), columns)

    mean = found.tangents.mean(axis=1)
    numbers: dict[float, list[int]] = {}  # the readings at one moment share a label
    for number, at in enumerate(found.moments.tolist(), 1):
        numbers.setdefault(at, []).append(number)
    ends = np.array([mean.min(), mean.max()]) + 0.06 * np.ptp(mean) * np.array([-1, 1])
    line = Line(ends, found.slope * ends + found.intercept, Text("Least-squares line"), "solid")
    spots = [
        Spot(tangent, at, Text("{items}", items=numbers.pop(at, [])))
        for tangent, at in zip(mean, found.moments.tolist(), strict=True)
    ]
    plot = Plot(Axis("tan φ"), Axis(Text("Heeling moment to starboard"), "t.m"), [line, *spots])
    yield Chart(Text("Inclining test"), [plot])

    afloat = found.hydrostatics
    facts = [
        Fact(Text("Draught at the aft perpendicular"), test.draft_aft, "m"),
        Fact(Text("Draught at the forward perpendicular"), test.draft_forward, "m"),
        Fact(Text("Trim by the stern"), test.draft_aft - test.draft_forward, "m"),
        Fact(Text("Water density"), test.density, "t/m3"),
        Fact(Text("Initial list"), test.heel, "deg", 2),
        Fact(Text("Displacement"), afloat.displacement, "t", decimals_for([afloat.displacement])),
        Fact("LCB", afloat.lcb, "m"),
        Fact("KM", afloat.kmt, "m", note=Text("at the trim of the test")),
        Fact(Text("Slope of the line"), found.slope, "t.m", decimals),
        Fact(Text("GM as measured"), found.gm, "m", note=Text("slope over displacement")),
        Fact(Text("Free-surface correction"), found.free_surface_correction, "m"),
        Fact(Text("KG, solid"), found.as_inclined.cog[2], "m", note=Text("KM − GM − correction")),
    ]
    yield Facts(Text("The ship as inclined"), facts)
    removed = [row for row in found.removed if row.kind != "tank"]
    removed += [total(liquids, Text("Liquids in the tanks"))] if liquids else []
    rows = [
        replace(found.as_inclined, group=found.as_inclined.name),
        *(replace(row, mass=-row.mass, fsm=0, group=Text("Weights to remove")) for row in removed),
        *(replace(row, fsm=0, group=Text("Weights to add")) for row in found.added),
    ]
    yield weights_table(Text("From the test to the lightship"), rows, [found.lightship])


def _circumstances(test: Inclining) -> Facts:
    stated = {
        Text("Date"): test.date,
        Text("Place"): test.place,
        Text("Weather"): test.weather,
        Text("Mooring"): test.mooring,
    }
    facts = [Fact(label, value or Text("not stated")) for label, value in stated.items()]
    return Facts(Text("Record of the test"), facts)


def _marks(test: Inclining, found: InclinedShip) -> Table:
    headings = Text("port"), Text("starboard"), Text("mean")
    columns = [Column(Text("Draught mark"))]
    columns += [Column(heading, "m", group=Text("As read")) for heading in headings]
    columns.append(Column(Text("On the waterline used"), "m"))
    rows = [
        Row([read.name, read.port, read.starboard, read.mean, used])
        for read, used in zip(test.marks, found.at_marks, strict=True)
    ]
    return Table(Text("Readings of the draught marks"), columns, rows)
