"""A table that counts from an earlier origin, as a copy that counts from the present one."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from stability_wb.common.text import Text
from stability_wb.host.following.positions import Shift
from stability_wb.ship.inputs.frames import FrameTable
from stability_wb.ship.inputs.weight_list import read_weight_list
from stability_wb.tabular.cells import Figure, Row
from stability_wb.tabular.sheets import Sheet, TableSource

_HEADINGS = ("name", "mass", "lcg", "tcg", "vcg", "fsm", "aft", "forward", "group", "kind")


def weight_list(source: TableSource, steps: Shift, frames: FrameTable) -> Sheet:
    """With `steps` added to each position. `frames` count from the present origin."""
    dx, dz = steps.get("x", 0.0), steps.get("z", 0.0)
    found = read_weight_list(source, replace(frames, x=tuple(x - dx for x in frames.x)))
    rows = []
    for each in found.weights:
        x, y, z = each.cog or (0, 0, 0)
        ends = [end + dx for end in each.extent] if each.extent else ["", ""]
        rows.append(
            (each.name, each.mass, x + dx, y, z + dz, each.fsm, *ends, each.group, each.kind)
        )
    note = Text(
        "{source} counts from an earlier origin, so {x:+.3f} m is added to each x in it, and "
        "{z:+.3f} m to each height.",
        source=source.name,
        x=dx,
        z=dz,
    )
    return _sheet(source.name, [_HEADINGS, *rows], (note, *found.notes))


def frames(table: FrameTable, step: float) -> Sheet:
    """With `step` added to each x."""
    rows = [(f"{n:.0f}", x + step) for n, x in zip(table.numbers, table.x, strict=True)]
    return _sheet(Text("Frame table"), [("frame", "x"), *rows])


def _sheet(name: str, rows: Iterable[Sequence[Any]], notes: tuple[str, ...] = ()) -> Sheet:
    def cell(value: Any) -> str:
        return value if isinstance(value, str) else Figure.of(round(value, 12))

    made = (Row(line, tuple(map(cell, row))) for line, row in enumerate(rows, 1))
    return Sheet(name, rows=tuple(made), notes=notes)
