"""The command that writes the stability booklet."""

from argparse import Namespace
from pathlib import Path

from stability_wb.cli.output import Result
from stability_wb.project import load_project
from stability_wb.report.booklet import write_booklet


def booklet(arguments: Namespace) -> Result:
    """A ship that fails still gets her booklet, and the exit status tells."""
    path = Path(arguments.output)
    options = {key: getattr(arguments, key) for key in ("language", "paper", "sections", "units")}
    found = write_booklet(load_project(arguments.project), path, **options)
    shown = [f"Wrote {path}. Verdict: {found.status}."]
    return Result({"file": str(path), "status": found.status}, shown, found.warnings, found.settled)
