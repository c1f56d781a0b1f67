"""The command that finds the limiting KG."""

from argparse import Namespace
from collections.abc import Iterator

from stability_wb.analyses.limiting_kg import limiting_kg, limiting_kg_data, limiting_kg_tables
from stability_wb.cli.output import Result
from stability_wb.common.exhibits import Table
from stability_wb.project import load_project


def limiting(arguments: Namespace) -> Result:
    """The greatest KG and least GM that pass."""
    project = load_project(arguments.project)
    found = limiting_kg(project, arguments.draft, arguments.trim, condition=arguments.condition)
    shown = [part for table in limiting_kg_tables(found) for part in _by_group(table)]
    return Result(limiting_kg_data(found), shown, found.warnings, found.settled)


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
