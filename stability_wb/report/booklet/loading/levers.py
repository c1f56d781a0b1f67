"""The tables of a loading condition by heel."""

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.exhibits import Cell, Column, Number, Row, Table
from stability_wb.common.text import Measure, Text
from stability_wb.criteria.measures.charts import last_heel, weaker_side
from stability_wb.criteria.measures.righting import Righting
from stability_wb.hydrostatics import LeverCurve, particulars
from stability_wb.report.exhibits.hydrostatics import HYDROSTATIC_COLUMNS, decimals_for, degrees
from stability_wb.report.layout.lettering import unit_cell
from stability_wb.ship import LoadedShip

_LEVER_HEELS = np.array([*range(0, 60, 5), *range(60, 181, 10)], dtype=float)
_HEELED_HEELS = np.arange(0, 61, 10, dtype=float)
_HEELED_ROWS = {
    "displacement": HYDROSTATIC_COLUMNS["displacement"],
    "draft_aft": Column(Text("Draught at the aft perpendicular"), "m"),
    "draft_forward": Column(Text("Draught at the forward perpendicular"), "m"),
    "trim": Column(Text("Trim by the stern"), "m"),
    "immersed_depth": Column(Text("Immersed depth"), "m"),
    **{
        key: HYDROSTATIC_COLUMNS[key]
        for key in (
            *("waterline_length", "waterline_beam", "wetted_area", "waterplane_area"),
            *("prismatic_coefficient", "block_coefficient", "lcb", "tcb", "kb", "lcf"),
        )
    },
    "tcf": Column("TCF", "m"),
}


def gz_line(loaded: LoadedShip) -> Table:
    """GZ to the weaker side, across the page."""
    curve, heels = _tabled(weaker_side(loaded))
    heels = heels[heels % 20 == 0] if heels[-1] > 90 else heels[(heels <= 40) | (heels % 10 == 0)]
    columns = [Column(Text("Heel")), *(Column(degrees(heel)) for heel in heels.tolist())]
    levers = [Measure(gz, "m") for gz in curve(heels)]
    return Table("", columns, [Row([Text("GZ, {measures}", measures="m"), *levers])])


def lever_table(loaded: LoadedShip) -> Table:
    """GZ to the weaker side, with the terms that it is made of, its area and its moment."""
    righting = weaker_side(loaded)
    side, (curve, heels) = righting.side, _tabled(righting)
    gz = curve(heels)
    columns: list[tuple[Column, list[Cell]]] = [(Column(Text("Heel"), "deg", 0), heels.tolist())]
    notes = []
    if loaded.has_hull:
        sin, cos = np.sin(np.radians(heels)), np.cos(np.radians(heels))
        _, y, z = loaded.flotation(side * heels).buoyancy[0].T
        kn, height, offset = z * sin - side * y * cos, loaded.kg_solid * sin, -side * loaded.cog[1]
        terms = {
            "KN": kn,
            Text("KG sin φ"): height,
            Text("Off-centre G"): offset * cos,
            Text("Free surface"): kn - height - offset * cos - gz,
        }
        columns += [(Column(heading, "m"), values.tolist()) for heading, values in terms.items()]
        notes.append(Text("GZ is KN less the next three columns. KG is solid, and trim is free."))
    moments = (gz * loaded.displacement).tolist()
    columns += [
        (Column("GZ", "m"), gz.tolist()),
        (Column(Text("Dynamic lever"), "m.rad", 4), curve.area(0.0, heels).tolist()),
        (Column(Text("Righting moment"), "t.m", decimals_for(moments)), moments),
    ]
    if len(loaded.sides) > 1:
        other = loaded.curve(side.opposite, hi=max(90, heels[-1]))
        levers = np.array([other(heel) if heel <= other.high else np.nan for heel in heels])
        if not np.allclose(levers, gz, rtol=0, atol=0.0005):
            heading = Text("GZ to {side}", side=side.opposite.label)
            columns.append((Column(heading, "m"), levers.tolist()))
    caption = Text("Righting levers, heeling to {side}", side=side.label)
    return Table.from_columns(caption, columns, notes)


def heeled_table(loaded: LoadedShip) -> Table:
    """The floating position at each tenth degree to the weaker side."""
    side = weaker_side(loaded).side
    heels = _HEELED_HEELS[loaded.greatest_heel >= _HEELED_HEELS]
    afloat = loaded.flotation(side * heels)
    found = [
        particulars(loaded.hull, afloat, 0, at, length=loaded.ship.length, density=loaded.density)
        for at in range(len(heels))
    ]
    columns = [Column(Text("Quantity")), Column(Text("Unit"))]
    columns += [Column(degrees(heel), group=Text("Heel")) for heel in heels]
    rows = []
    for key, column in _HEELED_ROWS.items():
        values = [getattr(each, key) for each in found]
        decimals = decimals_for(values) if column.unit in ("t", "m2") else 3
        numbers = [Number(value, decimals) for value in values]
        rows.append(Row([column.heading, unit_cell(column.unit), *numbers]))
    caption = Text("Floating positions, heeling to {side}", side=side.label)
    note = Text("Draughts are on the centreline, and centres are in the ship's own axes.")
    return Table(caption, columns, rows, [note], key_columns=2)


def _tabled(righting: Righting) -> tuple[LeverCurve, Floats]:
    last = last_heel(righting.loaded)
    curve = righting.covering(last) if last > 90 else righting.curve
    return curve, _LEVER_HEELS[min(curve.high, max(last, 90)) >= _LEVER_HEELS]
