"""The commands that find her limits: KG, grain moments, load lines and design category."""

from argparse import Namespace
from collections.abc import Iterator
from dataclasses import asdict

from stability_wb.analyses.limiting_kg import limiting_kg, limiting_kg_data, limiting_kg_tables
from stability_wb.analyses.limiting_kg.permissible_moments import (
    permissible_data,
    permissible_moments,
    permissible_table,
)
from stability_wb.analyses.verdict import counted_rule_sets
from stability_wb.analyses.verdict.doubts import doubts_of
from stability_wb.cli.output import Result
from stability_wb.common.exhibits import Table
from stability_wb.project import load_project
from stability_wb.report.exhibits import deadweight
from stability_wb.report.units import units_of
from stability_wb.ship.tanks.grain_shift import moments_by_depth, trimmed


def limiting(arguments: Namespace) -> Result:
    """The greatest KG and least GM that pass."""
    project = load_project(arguments.project)
    found = limiting_kg(project, arguments.draft, arguments.trim, condition=arguments.condition)
    shown = [part for table in limiting_kg_tables(found) for part in _by_group(table)]
    limiting = [each for each in counted_rule_sets(project) if each.limits_kg]
    doubts = doubts_of(project, limiting)
    return Result(limiting_kg_data(found), shown, found.warnings, found.settled, doubts)


def grain(arguments: Namespace) -> Result:
    """The greatest heeling moment that passes, and the volumetric moments of each hold."""
    from stability_wb.report.booklet.annexes.holds import hold_moments  # the booklet loads slowly

    project = load_project(arguments.project)
    found = permissible_moments(project, arguments.draft, arguments.kg, arguments.trim)
    holds = []
    for space in project.built.holds:
        depths = space.by_depth().depth
        rows = zip(depths, moments_by_depth(space, depths), strict=True)
        by_depth = [{"depth": depth, "moment": moment} for depth, moment in rows]
        holds.append({"name": space.name, "trimmed_moment": trimmed(space)[0], "rows": by_depth})
    shown = [*_by_group(permissible_table(found)), *hold_moments(project.built.holds)]
    return Result(permissible_data(found) | {"holds": holds}, shown, project.warnings)


def load_lines(arguments: Namespace) -> Result:
    """The marks, and the scale. It is left out only where there are marks and nothing to weigh."""
    project = load_project(arguments.project)
    built, rows = project.built, []
    lines = deadweight.load_line_rows(built)
    shown = [deadweight.load_line_table(built)] if lines else []
    if arguments.draft or not lines or (built.has_hull and built.lightship):
        units = units_of(arguments.units or "metric", False)
        rows = deadweight.scale_rows(built, arguments.draft or (), units)
        shown.append(deadweight.scale_table(built, rows))
    data = {"lines": list(map(asdict, lines)), "rows": list(map(asdict, rows))}
    return Result(data, shown, project.warnings)


def design_category(arguments: Namespace) -> Result:
    """The best category of ISO 12217, and the greatest crew in each."""
    from stability_wb.analyses.design_study import design_category as search

    project = load_project(arguments.project)
    found = search.search_categories(project)
    parts = [each for each in counted_rule_sets(project) if each.id.startswith("iso-12217")]
    shown, doubts = search.category_exhibits(found), doubts_of(project, parts)
    return Result(found.data, shown, found.warnings, bool(found.best), doubts)


def _by_group(table: Table) -> Iterator[Table]:
    """A terminal shows no heading over several columns, so each such heading gets its own table."""
    groups = list(dict.fromkeys(column.group for column in table.columns if column.group))
    if not groups:
        yield table
    for group in groups:
        columns = [
            (column, [row.cells[at] for row in table.rows])
            for at, column in enumerate(table.columns)
            if column.group in ("", group)
        ]
        yield Table.from_columns(group, columns, table.notes if group == groups[-1] else ())
