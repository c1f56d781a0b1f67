"""A report, or any part of one, in other units."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

from stability_wb.common.exhibits import (
    Cell,
    Chart,
    Column,
    Fact,
    Facts,
    Number,
    Row,
    Table,
    all_alike,
)
from stability_wb.common.text import Measure, Text
from stability_wb.report.layout.lettering import unit_cell
from stability_wb.report.units.plots import rescaled
from stability_wb.report.units.sentences import (
    SPELLINGS,
    has_bare_figure,
    has_fixed_digits,
    names_metric_unit,
    restated,
)
from stability_wb.report.units.systems import METRIC, System, Unit, Units, units_of

Content = TypeVar("Content")

STAYS_METRIC = Text("This stays in metric units, which its formulas take.")

_HEAVIEST_BOAT = 30.0  # t


def converted(content: Content, units: Units) -> Content:
    """A `Text`, an exhibit, a block, a report or a sequence of these. Doing it twice is safe."""
    return _convert(content, units) if units.changes else content


def fitting(system: System, content: Any) -> Units:
    """The units for `content` where nothing says whether it is of a boat: pounds if it is light."""
    if units_of(system) is METRIC:
        return METRIC
    masses = [abs(mass) for mass in _masses(content) if not math.isnan(mass)]
    return units_of(system, bool(masses) and max(masses) < _HEAVIEST_BOAT)


def _convert(item: Any, units: Units) -> Any:
    if isinstance(item, str):
        return restated(item, units)
    if isinstance(item, tuple | list):
        return item if all_alike(item) else [_convert(each, units) for each in item]
    if isinstance(item, Table | Facts | Chart) and units.imperial and _is_metric(item):
        return _left_metric(item, units)
    if isinstance(item, Table):
        return _table(item, units)
    if isinstance(item, Fact):
        return _fact(item, units)
    if isinstance(item, Chart):
        item = replace(item, panels=[rescaled(panel, units) for panel in item.panels])
    return _parts(item, units) if is_dataclass(item) else item


def _parts(item: Any, units: Units, *done: str) -> Any:
    found = {each.name: getattr(item, each.name) for each in fields(item) if each.name not in done}
    new = {key: _convert(value, units) for key, value in found.items()}
    changed = {key: value for key, value in new.items() if value is not found[key]}
    return replace(item, **changed) if changed else item


def _walk(item: Any) -> Iterator[Any]:
    yield item
    if is_dataclass(item):
        item = [getattr(item, each.name) for each in fields(item)]
    if isinstance(item, tuple | list) and not all_alike(item):
        for each in item:
            if not isinstance(each, float):
                yield from _walk(each)


def _masses(content: Any) -> Iterator[float]:
    for item in _walk(content):
        cells: list[Cell] = [item.value] if isinstance(item, Fact) and item.unit == "t" else []
        for row in item.rows if isinstance(item, Table) else ():
            own = "t" in row.cells and _row_unit(row, _unit_column(item), ()) == "t"
            pairs = zip(row.cells, item.columns, strict=False)
            cells += [cell for cell, column in pairs if own or column.unit == "t"]
        values = (cell.value if isinstance(cell, Number) else cell for cell in cells)
        yield from (value for value in values if isinstance(value, float))


def _is_metric(exhibit: Table | Facts | Chart) -> bool:
    """Whether it is declared so, or words that cannot be converted give its figures their unit."""
    if getattr(exhibit, "metric", False):
        return True
    # The remarks under a list of criteria speak of their inputs, and not of its figures.
    if isinstance(exhibit, Table) and _unit_column(exhibit) is not None:
        exhibit = replace(exhibit, notes=())
    return any(names_metric_unit(each) for each in _walk(exhibit) if isinstance(each, Text))


def _left_metric(exhibit: Table | Facts | Chart, units: Units) -> Table | Facts | Chart:
    kept = converted(exhibit, units_of("metric", units.small))
    labelled = any(
        getattr(each, "unit", each) in SPELLINGS
        for each in _walk(kept)
        if isinstance(each, str) or hasattr(each, "unit")
    )
    said = STAYS_METRIC in kept.notes or not labelled
    return kept if said else replace(kept, notes=[*kept.notes, STAYS_METRIC])


def _fact(fact: Fact, units: Units) -> Fact:
    unit = units.changes.get(fact.unit) if _can_follow(fact.value) else None
    value = _cell(fact.value, fact.unit if unit else "", Column("", decimals=fact.decimals), units)
    fact = replace(_parts(fact, units, "value"), value=value)
    if unit is None:
        return fact
    label, symbol = (unit.heading(each) for each in (fact.label, fact.symbol))
    decimals = unit.decimals(fact.decimals)
    return replace(fact, label=label, symbol=symbol, unit=unit.symbol, decimals=decimals)


def _table(table: Table, units: Units) -> Table:
    if any("FSM" in column.heading for column in table.columns):
        units = units.for_tanks
    changing = [_changes(table, at, units) for at in range(len(table.columns))]
    columns = [
        _column(_parts(column, units), units.unit(column.unit) if changes else None)
        for column, changes in zip(table.columns, changing, strict=True)
    ]
    figures = _figure_columns(table)
    rows = [_row(row, table, changing, figures, units) for row in table.rows]
    return replace(_parts(table, units, "columns", "rows"), columns=columns, rows=rows)


def _changes(table: Table, at: int, units: Units) -> bool:
    """A column changes only if all that its unit labels can change with it."""
    column = table.columns[at]
    cells = (cell for row in table.rows if row.kind != "group" for cell in row.cells[at : at + 1])
    return (
        column.unit in units.changes
        and not has_bare_figure(column.heading)
        and all(map(_can_follow, cells))
    )


def _can_follow(cell: Cell) -> bool:
    return not (isinstance(cell, str) and has_fixed_digits(cell))


def _column(column: Column, unit: Unit | None) -> Column:
    if unit is None:
        return column
    decimals = column.decimals if column.scientific else unit.decimals(column.decimals)
    heading = unit.heading(column.heading)
    return replace(column, heading=heading, unit=unit.symbol, decimals=decimals)


def _unit_column(table: Table) -> int | None:
    return next((at for at, each in enumerate(table.columns) if each.heading == "Unit"), None)


def _figure_columns(table: Table) -> list[int]:
    """Those that a column "Unit" speaks for: all after it, and any before it that hold numbers."""
    if (place := _unit_column(table)) is None:
        return []
    cells = (pair for row in table.rows for pair in enumerate(row.cells))
    numeric = {at for at, cell in cells if isinstance(cell, float | Number)}
    bare = (at for at, column in enumerate(table.columns) if not column.unit)
    return [at for at in bare if at > place or at in numeric]


def _row_unit(row: Row, place: int | None, figures: Sequence[int]) -> str:
    """The metric unit in the row's column "Unit", if all the row's figures can change with it."""
    cell = row.cells[place] if place is not None and place < len(row.cells) else ""
    follow = all(_can_follow(row.cells[at]) for at in figures if at < len(row.cells))
    return SPELLINGS.get(cell, "") if isinstance(cell, str) and follow else ""


def _row(
    row: Row, table: Table, changing: Sequence[bool], figures: Sequence[int], units: Units
) -> Row:
    """A figure's unit is that of its column, or else the one in its row under "Unit"."""
    if row.kind == "group":
        return _parts(row, units)
    place = _unit_column(table)
    own, cells = _row_unit(row, place, figures), []
    for at, (cell, column) in enumerate(zip(row.cells, table.columns, strict=False)):
        if column.unit in units.changes and not changing[at]:
            cells.append(cell)
        else:
            metric = own if at in figures else column.unit
            cells.append(_cell(cell, metric, column, units, own_decimals=not column.unit))
    if place is not None and (unit := units.changes.get(own)):
        cells[0], cells[place] = unit.heading(cells[0]), unit_cell(unit.symbol)
    return replace(row, cells=cells)


def _cell(
    cell: Cell, metric: str, column: Column, units: Units, own_decimals: bool = False
) -> Cell:
    """`metric` is the unit of its place, which that of a `Measure` overrides."""
    if isinstance(cell, str):
        return restated(cell, units, metric)
    number = cell if isinstance(cell, Number) else None
    value = number.value if number else cell
    if not isinstance(value, int | float) or isinstance(value, bool):
        return cell if number else _convert(cell, units)
    declared = value.unit if isinstance(value, Measure) else ""
    if not (unit := units.changes.get(declared or metric)):
        return cell
    style = number or column
    decimals = style.decimals if style.scientific else unit.decimals(style.decimals)
    figure = value / unit.size if style.scientific else unit.figure(value, decimals)
    if number or own_decimals or (declared and declared != metric):
        return Number(figure, decimals, style.scientific)
    return figure
