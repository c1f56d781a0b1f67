"""The commands that put examples and the workbench in place."""

from argparse import Namespace

from stability_wb.cli.output import Result
from stability_wb.examples import write_example
from stability_wb.launcher.install import install as install_workbench


def example(arguments: Namespace) -> Result:
    """Write an example project and its meshes."""
    path = write_example(arguments.name, arguments.folder)
    return Result({"file": str(path)}, [f"Wrote {path}"])


def install(_: Namespace) -> Result:
    """Put the workbench into the user's FreeCAD profile."""
    done = install_workbench()
    data = {"folder": str(done.folder), "freecad": done.freecad, "packages": done.packages}
    shown = [f"Installed in {done.folder}, for FreeCAD {done.freecad}."]
    if done.packages:
        shown.append(f"Added the Python packages {', '.join(done.packages)}.")
    shown.append("Restart FreeCAD, and choose Stability from the list of workbenches.")
    return Result(data, shown, done.warnings)
