"""The capacities of the tanks, and their sounding tables."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.exhibits import Cell, Column, Row, Table
from stability_wb.common.progress import steps
from stability_wb.common.text import Measure, Text, at_least
from stability_wb.report.booklet.annexes.free_surfaces import (
    HOW_TO_READ,
    consumables_table,
    greatest_moment,
    moments_to_take,
)
from stability_wb.report.exhibits.hydrostatics import decimals_for
from stability_wb.report.model import Block, Paragraph, Section
from stability_wb.report.units import METRIC, Units
from stability_wb.ship import Project
from stability_wb.ship.inputs.labels import CONTENTS
from stability_wb.ship.tanks.capacity import TankSpace

_STEPS = {"metric": 0.1, "imperial": 0.25}  # m or ft between soundings, at most
_FINER = (0.1, 0.05, 0.02, 0.01)  # ft
_MOST_SOUNDINGS = 400
_TCG = 6  # the index of that column


def tank_blocks(project: Project, soundings: bool = True, units: Units = METRIC) -> Iterator[Block]:
    """The capacities, and a sounding table for each tank at steps that are round in `units`."""
    spaces = project.built.tanks
    if not spaces:
        return
    volumes = [space.capacity for space in spaces]
    decimals = min(decimals_for(volumes), 3)
    columns = [
        Column(Text("No.")),
        Column(Text("Tank")),
        Column(Text("Liquid")),
        Column(Text("Density"), "t/m3"),
        Column(Text("Capacity"), "m3", decimals),
        Column(Text("Mass"), "t", decimals),
        *(Column(axis, "m") for axis in ("LCG", "TCG", "VCG")),
        Column(Text("Greatest FSM"), "t.m", decimals),
    ]
    rows = []
    for number, space in enumerate(spaces, 1):
        tank = space.tank
        full: list[Cell] = [space.capacity, space.capacity * tank.density, *space.centroid]
        described: list[Cell] = [number, tank.name, CONTENTS[tank.contents], tank.density]
        rows.append(Row([*described, *full, _up(greatest_moment(space), decimals)]))
    note = Text("Capacities are of the full tank, net of its structure.")
    yield Table(Text("Tank capacities"), columns, rows, [note], key_columns=2)
    if not soundings:
        return
    tables = _paired(
        [(_soundings(n, space, units), str(n)) for n, space in enumerate(steps(spaces), 1)]
    )
    level = Paragraph(
        Text(
            "The ship is level. The sounding is from the lowest point of the tank and the ullage "
            "from its highest, whatever the run of the sounding pipe."
        )
    )
    reading: list[Block] = [level, Paragraph(HOW_TO_READ), *consumables_table(spaces)]
    yield Section("tanks.soundings", Text("Sounding tables"), [*reading, *tables])


def _soundings(number: int, space: TankSpace, units: Units) -> Table:
    found, tank = space.soundings(), space.tank
    step = _STEPS[units.system] * units.length
    if units.imperial:  # a small tank needs finer steps, which are again round
        fine = (each * units.length for each in _FINER)
        step = next((each for each in (step, *fine) if each <= 1.5 * found.sounding[1]), math.inf)
    coarse = found.sounding[1] > 1.001 * step
    if (coarse or units.imperial) and step < space.height < _MOST_SOUNDINGS * step:
        found = space.soundings([*np.arange(0, space.height - step / 10, step), space.height])
    decimals = min(decimals_for([space.capacity]), 4)
    centres = np.where(found.volume[:, None] > 0, found.cog, np.nan)
    columns: list[tuple[Column, Floats | Sequence[Cell]]] = [
        (Column(Text("Sounding"), "m"), found.sounding),
        (Column(Text("Ullage"), "m"), found.ullage),
        (Column(Text("Fill"), "%", 1), found.percent),
        (Column(Text("Volume"), "m3", decimals), found.volume),
        (Column(Text("Mass"), "t", decimals), found.mass),
        *zip((Column(axis, "m") for axis in ("LCG", "TCG", "VCG")), centres.T, strict=True),
    ]
    headings = "FSM", Text("FSM in use")
    for heading, moments in zip(headings, moments_to_take(space, found.sounding), strict=True):
        if moments is not None:
            columns.append((Column(heading, "t.m", decimals), [_up(x, decimals) for x in moments]))
    notes = [
        Text(
            "Density {density:.3f} t/m³; permeability {permeability:.3f}.",
            density=tank.density,
            permeability=Measure(tank.permeability, "1"),
        )
    ]
    if tank.fsm is not None:
        notes.append(
            Text(
                "Whenever it holds liquid, take an FSM of {moment:.3f} t·m.",
                moment=at_least(tank.fsm),
            )
        )
    caption = Text("Tank {number}: {name}", number=number, name=tank.name)
    return Table.from_columns(caption, columns, notes)


def _up(moment: float, decimals: int) -> Measure:
    return at_least(math.ceil(moment * 10**decimals - 1e-4) / 10**decimals + 0.0)


def _paired(tables: Sequence[tuple[Table, str]]) -> Iterator[Table]:
    """One table for two neighbours that differ only in TCG, each given with its number."""
    waiting = list(tables)
    while waiting:
        table, number = waiting.pop(0)
        if not waiting or _printed(table) != _printed(waiting[0][0]):
            yield table
            continue
        other, other_number = waiting.pop(0)
        sides = [
            replace(table.columns[_TCG], heading=Text("No. {number}", number=each), group="TCG")
            for each in (number, other_number)
        ]
        rows = [
            Row([*row.cells[: _TCG + 1], twin.cells[_TCG], *row.cells[_TCG + 1 :]])
            for row, twin in zip(table.rows, other.rows, strict=True)
        ]
        columns = [*table.columns[:_TCG], *sides, *table.columns[_TCG + 1 :]]
        caption = Text("{name}. {reason}", name=table.caption, reason=other.caption)
        yield Table(caption, columns, rows, table.notes)


def _printed(table: Table) -> list[object]:
    """All that a reader sees of it, but for the caption and TCG."""
    figures = [
        f"{cell:.{column.decimals}f}"
        for row in table.rows
        for at, (cell, column) in enumerate(zip(row.cells, table.columns, strict=True))
        if at != _TCG
    ]
    return [*figures, *table.notes]
