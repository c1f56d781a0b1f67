"""The options that several commands share."""

import argparse
from typing import Any

from stability_wb.cli.values import number_list

EPILOGUE = """\
x is forward from the aft perpendicular, y to port, z up from the baseline; metres, tonnes, degrees.
Heel is positive to starboard and trim by the stern. LIST is 1,2.5,4 or START:STOP:STEP, ends
included. Exit status: 0 done; 1 a rule set fails or lacks input; 2 bad input."""

_GIVE_A_VERDICT = (
    *("check", "booklet", "limiting-kg", "design-category", "damage", "subdivision"),
    *("strength", "grounding", "docking", "limitations", "simplified-guidance", "simulate"),
)


def new_command(commands: Any, name: str, run: str, summary: str) -> argparse.ArgumentParser:
    command = commands.add_parser(
        name, help=summary, description=summary, epilog=EPILOGUE, allow_abbrev=False
    )
    command.set_defaults(run=run)
    command.add_argument("--json", action="store_true", help="print one JSON object")
    return command


def add_units(command: argparse.ArgumentParser, default: str = "metric") -> None:
    command.add_argument(
        "--units",
        choices=("metric", "imperial"),
        help=f"of the results (default: {default}); options and JSON are always metric",
    )


def add_list(command: argparse.ArgumentParser, option: str, meaning: str) -> None:
    command.add_argument(option, type=number_list, metavar="LIST", required=True, help=meaning)


def project_command(commands: Any, name: str, run: str, summary: str) -> argparse.ArgumentParser:
    command = new_command(commands, name, run, summary)
    command.add_argument("project", metavar="PROJECT", help="a TOML file or a FreeCAD document")
    add_units(command, "the project's" if name == "booklet" else "metric")
    if name in _GIVE_A_VERDICT:
        command.add_argument(
            "--strict", action="store_true", help="end with status 1 after a provisional pass"
        )
    return command


def operation_command(commands: Any, name: str, summary: str) -> argparse.ArgumentParser:
    run = "operation_commands." + name.replace("-", "_")
    command = project_command(commands, name, run, summary)
    command.add_argument("--condition", metavar="NAME", help="only this loading condition")
    command.add_argument("-o", "--output", metavar="FILE", help="write a report, with the charts")
    command.add_argument("--language", choices=("en", "es"), default="en", help="of that report")
    return command


def add_sea_states(command: argparse.ArgumentParser, period: str) -> None:
    for option, meaning in (("height", "Hs in metres"), ("period", period)):
        command.add_argument(
            f"--wave-{option}",
            dest=f"wave_{option}s",
            type=number_list,
            metavar="LIST",
            help=meaning,
        )
