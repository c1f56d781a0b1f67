"""A table of righting levers, from a file or pasted from a spreadsheet."""

import os
from dataclasses import dataclass

from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.ship.inputs.condition import check_gz_table
from stability_wb.tabular.columns import Column, Table, parse_table, read_table
from stability_wb.tabular.sheets import Sheet, short_name

_GZ_COLUMNS = (
    Column(
        "heel",
        ("angle", "heel angle", "phi", "φ", "θ", "escora", "ángulo", "ángulo de escora"),
        "deg",
    ),
    Column("gz", ("lever", "righting lever", "righting arm", "brazo", "brazo adrizante"), "m"),
)


@dataclass(frozen=True)
class GzTable:
    """Levers in metres at rising heels in degrees."""

    heel: tuple[float, ...]
    gz: tuple[float, ...]
    notes: tuple[str, ...] = ()


def read_gz_table(path: str | os.PathLike[str] | Sheet) -> GzTable:
    """The GZ table in a file or a spreadsheet."""
    return _levers(read_table(path, _GZ_COLUMNS, headerless=True, name=short_name(path)))


def parse_gz_table(text: str, source: str = "") -> GzTable:
    """Columns heel and gz. Two bare columns are taken in that order."""
    return _levers(parse_table(text, _GZ_COLUMNS, source=source, headerless=True))


def _levers(table: Table) -> GzTable:
    heel, gz = (tuple(table.numbers(key).tolist()) for key in ("heel", "gz"))
    for index, angle in enumerate(heel):
        if abs(angle) > 180 or (index and angle <= heel[index - 1]):
            problem = Text(
                "the heel is {heel:g}°. List the angles in rising order, from -180° to 180°.",
                heel=angle,
            )
            raise table.refusal(index, problem)
    try:
        check_gz_table(heel, gz)
    except InputError as error:
        raise InputError(
            Text("{place}: {problem}", place=table.source, problem=error.message)
        ) from None
    return GzTable(heel, gz, table.notes)
