"""A weight list, from a file or pasted from a spreadsheet."""

import math
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from stability_wb.common.arrays import Floats, Indices, Mask
from stability_wb.common.caching import by_content
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.ship.inputs.frames import NO_FRAMES, FrameTable
from stability_wb.ship.inputs.items import Weight
from stability_wb.tabular.cells import plain_words
from stability_wb.tabular.columns import Column, Table, parse_table, read_table
from stability_wb.tabular.sheets import Sheet, TableSource
from stability_wb.tabular.units import stated_units

_ROUNDED_MASS = 0.002  # share of a subtotal
_ROUNDED_CENTRE = 0.01  # m
_MOST_SUBTOTALS = 20
AFT = Column("aft", ("aft end", "x aft", "aft limit", "popa", "extremo de popa"), "m", x=True)
FORWARD = Column(
    "forward",
    ("fwd", "fore", "forward end", "fwd end", "x fwd", "fwd limit", "proa", "extremo de proa"),
    "m",
    x=True,
)
_WEIGHT_COLUMNS = (
    Column(
        "name",
        (
            "item",
            "item name",
            "description",
            "nombre",
            "concepto",
            "partida",
            "descripción",
            "elemento",
        ),
        text=True,
    ),
    Column("mass", ("weight", "total mass", "masa", "peso"), "t", summed=True),
    Column("lcg", ("x", "xg", "long. arm", "brazo longitudinal"), "m", x=True),
    Column("tcg", ("y", "yg", "trans. arm", "brazo transversal"), "m", default=0.0),
    Column("vcg", ("z", "zg", "kg", "vert. arm", "brazo vertical"), "m"),
    Column(
        "fsm",
        (
            "free surface moment",
            "free surface",
            "free surface mom",
            "fs moment",
            "fs mom",
            "total fsm",
            "msl",
            "momento de superficie libre",
            "superficie libre",
            "superficies libres",
        ),
        "t.m",
        default=0.0,
    ),
    replace(AFT, default=math.nan),
    replace(FORWARD, default=math.nan),
    Column("group", ("grupo",), text=True, default=""),
    Column("kind", ("clase",), text=True, default=""),
    Column(
        "quantity",
        ("qty", "no off", "number off", "pcs", "pieces", "cantidad", "piezas", "uds"),
        default=1.0,
    ),
)
# Headings that are not known, but that may stand for a column which must not be dropped.
_AKIN = {
    "fsm": re.compile(r"\b(f ?s ?[mce]?t?|free ?surf\w*|slack|sup\w* libres?|msl)\b"),
    "quantity": re.compile(
        r"\b(q ?ty|quant\w*|cant|cantidad|off|pcs?|pieces?|count|(no|number|n) (of|de))\b(?! c)"
    ),
}
_KINDS = {
    "": "other",
    "otro": "other",
    "rosca": "lightship",
    "víveres": "stores",
    "provisiones": "stores",
    "carga": "cargo",
    "pasaje": "passengers",
    "pasajeros": "passengers",
}


@dataclass(frozen=True)
class WeightList:
    """The weights of a table, and notes on what was left out of it or assumed."""

    weights: tuple[Weight, ...] = ()
    notes: tuple[str, ...] = ()
    dropped: tuple[str, ...] = ()  # those of the notes by which a mass or a lever may be lost


def read_weight_list(
    path: str | os.PathLike[str] | Sheet | None, frames: FrameTable = NO_FRAMES
) -> WeightList:
    """The weights in a file or a spreadsheet; none without either."""
    if path is None:
        return WeightList()
    return _read_weight_list(path if isinstance(path, Sheet) else Path(path), frames)


@by_content(100)
def _read_weight_list(path: TableSource, frames: FrameTable) -> WeightList:
    return _weights(read_table(path, _WEIGHT_COLUMNS, name=path.name, locate=frames.locate))


def parse_weight_list(text: str, source: str = "", frames: FrameTable = NO_FRAMES) -> WeightList:
    """Columns name, mass, lcg and vcg, and optionally tcg, fsm, aft, forward, group and kind."""
    return _weights(parse_table(text, _WEIGHT_COLUMNS, source=source, locate=frames.locate))


def _weights(table: Table) -> WeightList:
    check_title(table, ("mass", "lcg", "vcg", *table.given & {"aft", "forward"}))
    is_total = "total" in plain_words(table.headings[table.indices["mass"]])
    _check_unused(table, ("fsm",) if is_total else ("fsm", "quantity"))
    weights = []
    for index, row in enumerate(table.rows):
        if row["quantity"] != 1 and not is_total:
            problem = Text(
                "the quantity is {count:g}, so the mass may be that of one item or of all. Give "
                "the total mass, and delete the column of quantities.",
                count=row["quantity"],
            )
            raise table.refusal(index, problem)
        kind, ends = row["kind"].lower(), (row["aft"], row["forward"])
        if math.isnan(ends[0]) != math.isnan(ends[1]):
            raise table.refusal(index, Text("give both aft and forward, or neither."))
        try:
            weights.append(
                Weight(
                    name=row["name"],
                    mass=row["mass"],
                    cog=(row["lcg"], row["tcg"], row["vcg"]),
                    extent=None if math.isnan(ends[0]) else ends,
                    fsm=row["fsm"],
                    group=row["group"],
                    kind=_KINDS.get(kind, kind),  # type: ignore[arg-type]
                )
            )
        except InputError as error:
            raise table.refusal(index, error.message) from None
    centred = Text(
        "{source} has no column tcg, so its weights are on the centreline.", source=table.source
    )
    notes = (*table.notes, *_subtotals(table), *(() if "tcg" in table.given else (centred,)))
    return WeightList(tuple(weights), notes, table.dropped)


def _check_unused(table: Table, keys: tuple[str, ...]) -> None:
    """Refuse to drop what may be the free surface moments or the quantities."""
    for index, heading in enumerate(table.headings):
        for key in (key for key in keys if key not in table.given):
            if index not in table.indices.values() and _AKIN[key].search(plain_words(heading)):
                raise InputError(
                    Text(
                        '{source} has a column "{heading}", which may be {key}. Head it "{key}" if '
                        "it is, and else rename or delete it.",
                        source=table.source,
                        heading=heading[:40],
                        key=key,
                    )
                )


def check_title(table: Table, keys: tuple[str, ...]) -> None:
    """Refuse a bare column under a title such as "Weights in kg"."""
    for key in keys:
        for word, factor in stated_units(table.title, "t" if key == "mass" else "m").items():
            if factor != 1 and key not in table.units:
                raise InputError(
                    Text(
                        'The title of {source} names the unit "{word}", but the column {key} has '
                        'none. Give it in the header, as in "{key} ({word})".',
                        source=table.source,
                        word=word,
                        key=key,
                    )
                )


def _subtotals(table: Table) -> Iterator[Text]:
    """Rows with the mass and the centre of two or more rows just above or below them."""
    mass, lcg, vcg = (table.numbers(key) for key in ("mass", "lcg", "vcg"))
    rows = np.column_stack([mass, mass * lcg, mass * vcg])
    above, below = _sums_rows_before(rows), _sums_rows_before(rows[::-1])[::-1]
    for index in np.flatnonzero(above | below)[:_MOST_SUBTOTALS]:
        yield Text(
            '{source}, row {line}: "{name}" has the mass and centre of the rows beside it '
            "together, and was counted. Delete it if it is their subtotal.",
            source=table.source,
            line=table.lines[index],
            name=table.rows[index]["name"],
        )


def _sums_rows_before(rows: Floats) -> Mask:
    """`rows` (n, 3) are a mass and its two moments."""
    before, mass = np.cumsum(rows, axis=0) - rows, rows[:, :1]
    first = np.searchsorted(before[:, 0], before[:, 0] - mass[:, 0] * (1 + _ROUNDED_MASS))
    counted: Indices = np.cumsum(mass > 0, dtype=np.intp) - (mass[:, 0] > 0)
    sums, several = before - before[first], counted - counted[first] > 1
    same_mass = np.abs(sums[:, 0] - mass[:, 0]) < _ROUNDED_MASS * mass[:, 0]
    moments = rows[:, 1:] * sums[:, :1] - sums[:, 1:] * mass
    return several & same_mass & (np.abs(moments) < _ROUNDED_CENTRE * mass**2).all(axis=1)
