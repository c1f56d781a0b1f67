"""A chapter in kilograms and litres, which is how a boat is loaded."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from stability_wb.common.exhibits import (
    Area,
    Axis,
    Cell,
    Chart,
    Column,
    Fact,
    Facts,
    Layer,
    Mark,
    Number,
    Plot,
    Row,
    Table,
)
from stability_wb.report.layout.lettering import unit_cell
from stability_wb.report.model import Block, Section

# Each is a thousandth of the unit that it stands for.
_UNITS = {
    "t": "kg",
    "t.m": "kg.m",
    "t/cm": "kg/cm",
    "t.m/cm": "kg.m/cm",
    "t/m2": "kg/m2",
}
_SAME = {"t/m3": "kg/l"}
_CELLS: dict[Cell, str] = {unit_cell(unit): unit for unit in (*_UNITS, *_SAME)}

AnyBlock = TypeVar("AnyBlock", bound=Block)
Labelled = TypeVar("Labelled", Column, Fact)


def in_kilograms(block: AnyBlock) -> AnyBlock:
    """Every table, list of facts and plot in `block`. Running text names its own units."""
    if isinstance(block, Section):
        blocks = map(_in_litres, block.blocks) if block.id.startswith("tanks") else block.blocks
        return replace(block, blocks=list(map(in_kilograms, blocks)))
    if isinstance(block, Facts):
        return replace(block, facts=list(map(fact_in_kilograms, block.facts)))
    if isinstance(block, Table):
        rows = [_row(row, block.columns) for row in block.rows]
        return replace(block, columns=list(map(_relabelled, block.columns)), rows=rows)
    if isinstance(block, Chart):
        panels = [_plot(each) if isinstance(each, Plot) else each for each in block.panels]
        return replace(block, panels=panels)
    return block


def fact_in_kilograms(fact: Fact) -> Fact:
    """One fact, which stays as it is unless it is of a mass."""
    value = _scaled(fact.value) if fact.unit in _UNITS else fact.value
    return replace(_relabelled(fact), value=value)


def _in_litres(block: Block) -> Block:
    """For tanks alone: elsewhere a volume may enter a formula, which takes cubic metres."""
    if not isinstance(block, Table):
        return block
    volumes = {at for at, column in enumerate(block.columns) if column.unit == "m3"}
    columns = [
        replace(column, unit="l", decimals=_decimals(column.decimals)) if at in volumes else column
        for at, column in enumerate(block.columns)
    ]
    rows = [
        replace(row, cells=[_scaled(x) if at in volumes else x for at, x in enumerate(row.cells)])
        for row in block.rows
    ]
    return replace(block, columns=columns, rows=rows)


def _relabelled(item: Labelled) -> Labelled:
    if item.unit in _UNITS:
        return replace(item, unit=_UNITS[item.unit], decimals=_decimals(item.decimals))
    return replace(item, unit=_SAME.get(item.unit, item.unit))


def _decimals(in_tonnes: int) -> int:
    """Whole kilograms, unless the column is of very small things."""
    return max(in_tonnes - 4, 0)


def _scaled(cell: Cell) -> Cell:
    if isinstance(cell, Number) and cell.value is not None:
        return replace(cell, value=1000 * cell.value, decimals=_decimals(cell.decimals))
    return 1000 * cell if isinstance(cell, int | float) and not isinstance(cell, bool) else cell


def _row(row: Row, columns: Sequence[Column]) -> Row:
    """A figure's unit is that of its column, or else the one in its row under "Unit"."""
    pairs = list(zip(row.cells, columns, strict=False))
    own = next((_CELLS.get(cell, "") for cell, column in pairs if column.heading == "Unit"), "")
    cells: list[Cell] = []
    for cell, column in pairs:
        if own and column.heading == "Unit" and cell in _CELLS:
            cells.append(unit_cell((_UNITS | _SAME)[own]))
        elif column.unit in _UNITS:
            cells.append(_scaled(cell))
        elif own in _UNITS and not column.unit:
            cells.append(_scaled(Number(cell, column.decimals) if type(cell) is float else cell))
        else:
            cells.append(cell)
    return replace(row, cells=cells)


def _plot(plot: Plot) -> Plot:
    x, y, second = (
        axis is not None and axis.unit in _UNITS for axis in (plot.x, plot.y, plot.second_y)
    )
    if not (x or y or second):
        return plot
    layers = [
        _layer(each, x, second if getattr(each, "second_axis", False) else y)
        for each in plot.layers
    ]
    second_y = plot.second_y and _axis(plot.second_y)
    return replace(plot, x=_axis(plot.x), y=_axis(plot.y), second_y=second_y, layers=layers)


def _axis(axis: Axis) -> Axis:
    if axis.unit not in _UNITS:
        return axis
    low, high = (end and 1000 * end for end in (axis.minimum, axis.maximum))
    return replace(axis, unit=_UNITS[axis.unit], minimum=low, maximum=high)


def _layer(layer: Layer, x: bool, y: bool) -> Layer:
    if isinstance(layer, Mark):
        keys = ["value"] * (x if layer.axis == "x" else y)
    else:
        keys = ["x"] * x + (["lower", "upper"] if isinstance(layer, Area) else ["y"]) * y
    scaled: dict[str, Any] = {key: 1000 * np.asarray(getattr(layer, key)) for key in keys}
    return replace(layer, **scaled)
