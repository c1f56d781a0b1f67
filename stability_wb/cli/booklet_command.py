"""The commands that write the stability booklet, and print its tables of capacity."""

from argparse import Namespace
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from stability_wb.cli.output import Result
from stability_wb.common.exhibits import Table
from stability_wb.project import load_project
from stability_wb.report.booklet import hold_blocks, tank_blocks, write_booklet
from stability_wb.report.model import Report, Section
from stability_wb.report.units import units_of
from stability_wb.ship.tanks.space import Space


def booklet(arguments: Namespace) -> Result:
    """A ship that fails still gets her booklet, and the exit status tells."""
    path = Path(arguments.output)
    options = {key: getattr(arguments, key) for key in ("language", "paper", "sections", "units")}
    found = write_booklet(load_project(arguments.project), path, **options)
    shown = [f"Wrote {path}. Verdict: {found.shown(found.status)}.", *found.restrictions]
    data = {"file": str(path), "status": found.status}
    return Result(data, shown, found.warnings, found.settled, found.doubts)


def capacities(arguments: Namespace) -> Result:
    """The sounding tables of the tanks, and the holds by depth."""
    project, trims = load_project(arguments.project), arguments.trim or ()
    built, units = project.built, units_of(arguments.units or "metric", False)
    if arguments.json:
        every = list(dict.fromkeys((0.0, *trims)))
        tanks = [
            _data(each, [row | {"trim": t} for t in every for row in _rows(each.soundings(trim=t))])
            for each in built.tanks
        ]
        holds = [_data(each, _rows(each.by_depth())) for each in built.holds]
        return Result({"tanks": tanks, "holds": holds}, (), project.warnings)
    blocks = [*tank_blocks(project, True, units, trims), *hold_blocks(project, True, units)]
    every_block = Report("", "", [Section("", "", blocks)]).blocks()
    tables = [block for block in every_block if isinstance(block, Table)]
    return Result({}, tables or ["The ship has no tanks or holds."], project.warnings)


def _rows(table: Any) -> list[dict[str, Any]]:
    columns = vars(table)
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def _data(space: Space, rows: Iterable[dict[str, Any]]) -> dict[str, Any]:
    whole = {"capacity": space.capacity, "permeability": space.permeability, "cog": space.centroid}
    return {"name": space.name, **whole, "rows": list(rows)}
