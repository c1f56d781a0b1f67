"""The command that finds the limiting KG."""

from argparse import Namespace

from stability_wb.analyses.limiting_kg import limiting_kg, limiting_kg_data, limiting_kg_table
from stability_wb.cli.output import Result
from stability_wb.project import load_project


def limiting(arguments: Namespace) -> Result:
    """The greatest KG and least GM that pass."""
    project = load_project(arguments.project)
    found = limiting_kg(project, arguments.draft, arguments.trim, condition=arguments.condition)
    shown = [limiting_kg_table(found)]
    return Result(limiting_kg_data(found), shown, found.warnings, found.settled)
