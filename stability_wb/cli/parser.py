"""The commands and their options. Nothing here imports numpy."""

import argparse
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

from stability_wb.cli.values import number, number_list, numbers
from stability_wb.common.addon import VERSION
from stability_wb.common.constants import SEA_WATER_DENSITY
from stability_wb.common.errors import InputError

_EPILOGUE = """\
x is forward from the aft perpendicular, y to port, z up from the baseline; metres, tonnes, degrees.
Heel is positive to starboard and trim by the stern. LIST is 1,2.5,4 or START:STOP:STEP, ends
included. Exit status: 0 done; 1 a rule set fails or lacks input; 2 bad input."""

_NEGATIVE_VALUE = re.compile(r"-([\d.].*|[xyz]|inf|nan)", re.IGNORECASE)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message.rstrip('.')}. See: {self.prog} --help")


def parse_arguments(argv: Sequence[str]) -> argparse.Namespace:
    """Read a command line. `run` names the command's module and function."""
    parser = _Parser(
        prog="stability-wb", description="Intact stability of ships and boats.", epilog=_EPILOGUE
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {VERSION}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    _add_hull_commands(commands)
    _add_project_commands(commands)
    _add_guidance_commands(commands)
    _add_measure_commands(commands)
    _add_simulation_command(commands)
    _add_setup_commands(commands)
    return parser.parse_args(_attach_negative_values(argv))


def _attach_negative_values(argv: Sequence[str]) -> list[str]:
    """argparse would take the value in `--bow -x` or `--heel -30:30:10` for an option."""
    joined: list[str] = []
    for word in argv:
        if joined and re.fullmatch(r"--[a-z-]+", joined[-1]) and _NEGATIVE_VALUE.fullmatch(word):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def _command(commands: Any, name: str, run: str, summary: str) -> argparse.ArgumentParser:
    command = commands.add_parser(
        name, help=summary, description=summary, epilog=_EPILOGUE, allow_abbrev=False
    )
    command.set_defaults(run=run)
    command.add_argument("--json", action="store_true", help="print one JSON object")
    return command


def _add_units(command: argparse.ArgumentParser, default: str = "metric") -> None:
    command.add_argument(
        "--units",
        choices=("metric", "imperial"),
        help=f"of the results (default: {default}); options and JSON are always metric",
    )


def _list(command: argparse.ArgumentParser, option: str, meaning: str) -> None:
    command.add_argument(option, type=number_list, metavar="LIST", required=True, help=meaning)


def _hull_command(commands: Any, name: str, run: str, summary: str) -> argparse.ArgumentParser:
    command = _command(commands, name, f"hull_commands.{run}", summary)
    command.add_argument(
        "hull",
        metavar="HULL",
        help="a mesh, offsets in CSV or Excel, GHS, GDF, STEP, IGES, BREP or FCStd",
    )
    _add_units(command)
    model = command.add_argument_group("placing the hull")
    model.add_argument(
        "--unit", choices=("m", "mm", "cm", "ft", "in"), help="of the file (default: its own, or m)"
    )
    model.add_argument("--bow", default="+x", metavar="AXIS", help="model's forward axis (+x)")
    model.add_argument("--up", metavar="AXIS", help="model's upward axis (its own, or +z)")
    model.add_argument(
        "--origin",
        type=numbers("X,Y,Z"),
        default=(0.0, 0.0, 0.0),
        metavar="X,Y,Z",
        help="of the ship frame, in metres, after scaling and turning",
    )
    model.add_argument(
        "--yaw", type=number, default=0.0, metavar="DEG", help="then swing the bow to port"
    )
    model.add_argument(
        "--object",
        action="append",
        default=[],
        metavar="NAME",
        help="take only this object of the file; may be repeated",
    )
    model.add_argument(
        "--dry-wells", action="store_true", help="a cockpit or well stays dry up to its rim"
    )
    for lines in ("station", "waterline"):
        meaning = f"for each unit of numbered {lines}s, in a table of offsets"
        model.add_argument(f"--{lines}-spacing", type=number, metavar="M", help=meaning)
    return command


def _afloat_command(commands: Any, name: str, run: str, summary: str) -> argparse.ArgumentParser:
    command = _hull_command(commands, name, run, summary)
    water = command.add_argument_group("the water")
    water.add_argument("--density", type=number, default=SEA_WATER_DENSITY, help="t/m3 (1.025)")
    wave = "LENGTH,HEIGHT,CREST_X"
    water.add_argument("--wave", type=numbers(wave), metavar=wave, help="a longitudinal wave")
    water.add_argument("--wave-profile", choices=("cosine", "trochoid"), default="cosine")
    command.add_argument(
        "--length",
        type=number,
        metavar="M",
        help="between perpendiculars, from x = 0 (default: they are at the hull's ends)",
    )
    return command


def _add_loading(command: argparse.ArgumentParser) -> None:
    command.add_argument("--mass", type=number, metavar="T", required=True, help="displacement")
    command.add_argument(
        "--cog", type=numbers("X,Y,Z"), metavar="X,Y,Z", required=True, help="centre of gravity"
    )


def _add_heels(command: argparse.ArgumentParser) -> None:
    _list(command, "--heel", "from -180 to 180 degrees")
    command.add_argument("--trim", type=number, metavar="M", help="hold this trim (default: free)")


def _add_hull_commands(commands: Any) -> None:
    command = _afloat_command(commands, "hydrostatics", "hydrostatics", "hydrostatic table")
    _list(command, "--draft", "draughts amidships")
    command.add_argument("--trim", type=number, default=0.0, metavar="M", help="by the stern")
    command.add_argument("--heel", type=number, default=0.0, metavar="DEG", help="to starboard")

    command = _afloat_command(commands, "equilibrium", "resting", "draughts, trim and list")
    _add_loading(command)

    command = _afloat_command(commands, "gz", "gz", "righting levers")
    _add_loading(command)
    _add_heels(command)

    command = _afloat_command(commands, "kn", "kn", "cross curves of stability")
    _list(command, "--mass", "displacements in tonnes")
    _add_heels(command)
    command.add_argument("--lcg", type=number, metavar="X", help="default: the level hull's LCB")
    command.add_argument(
        "--kg", type=number, default=0.0, metavar="Z", help="height of G that sets the trim (0)"
    )

    command = _hull_command(commands, "bonjean", "bonjean_table", "sectional areas by draught")
    _list(command, "--station", "x of the sections")
    _list(command, "--draft", "draughts")

    _hull_command(
        commands, "check-hull", "check_hull", "what is wrong with a hull, and the repairs"
    )


def _project_command(commands: Any, name: str, run: str, summary: str) -> argparse.ArgumentParser:
    command = _command(commands, name, run, summary)
    command.add_argument("project", metavar="PROJECT", help="a TOML file or a FreeCAD document")
    _add_units(command, "the project's" if name == "booklet" else "metric")
    return command


def _add_project_commands(commands: Any) -> None:
    command = _project_command(commands, "check", "check_command.check", "run the criteria")
    command.add_argument("--working", action="store_true", help="print intermediate values too")

    command = _project_command(
        commands, "limiting-kg", "limiting_command.limiting", "greatest KG and least GM by draught"
    )
    command.add_argument(
        "--draft",
        type=number_list,
        metavar="LIST",
        help="draughts amidships (default: ten that span the conditions)",
    )
    command.add_argument(
        "--trim",
        type=number_list,
        metavar="LIST",
        help="metres by the stern (default: cover level keel and every condition)",
    )
    command.add_argument(
        "--condition", metavar="NAME", help="only for loading like this one (default: for each)"
    )

    command = _project_command(
        commands, "booklet", "booklet_command.booklet", "write the stability booklet"
    )
    command.add_argument(
        "-o", "--output", metavar="FILE", required=True, help=".pdf, .html, .docx, .xlsx or .csv"
    )
    command.add_argument("--language", choices=("en", "es"), help="default: the project's")
    command.add_argument("--paper", choices=("A4", "Letter"), help="default: the project's")
    command.add_argument(
        "--sections", type=lambda text: text.split(","), metavar="A,B", help="print only these"
    )


def _operation_command(commands: Any, name: str, summary: str) -> argparse.ArgumentParser:
    run = "operation_commands." + name.replace("-", "_")
    command = _project_command(commands, name, run, summary)
    command.add_argument("--condition", metavar="NAME", help="only this loading condition")
    command.add_argument("-o", "--output", metavar="FILE", help="write a report, with the charts")
    command.add_argument("--language", choices=("en", "es"), default="en", help="of that report")
    return command


def _add_guidance_commands(commands: Any) -> None:
    headings = "degrees: 0 is a head sea, 180 a following sea"
    command = _operation_command(commands, "guidance", "dangers in heavy weather (MSC.1/Circ.1228)")
    command.add_argument("--wave-period", type=number, metavar="S", required=True)
    command.add_argument("--wave-height", type=number, metavar="M", required=True, help="Hs")
    _list(command, "--speed", "knots")
    _list(command, "--heading", headings)
    command.add_argument(
        "--resonance-band", type=number, metavar="PERCENT", help="either side of resonance (10)"
    )

    summary = "wave periods from an observed encounter period"
    command = _command(commands, "wave-period", "operation_commands.wave_period", summary)
    command.add_argument("--encounter-period", type=number, metavar="S", required=True)
    command.add_argument("--speed", type=number, metavar="KN", required=True)
    command.add_argument("--heading", type=number, metavar="DEG", required=True, help=headings)
    _add_units(command)

    summary = "GM from a timed roll"
    command = _project_command(commands, "timed-roll", "operation_commands.timed_roll", summary)
    _list(command, "--roll-period", "seconds from one side to the other and back")
    command.add_argument("--condition", metavar="NAME", help="default: the first")


def _add_sea_states(command: argparse.ArgumentParser, period: str) -> None:
    for option, meaning in (("height", "Hs in metres"), ("period", period)):
        command.add_argument(
            f"--wave-{option}",
            dest=f"wave_{option}s",
            type=number_list,
            metavar="LIST",
            help=meaning,
        )


def _add_measure_commands(commands: Any) -> None:
    limits = _operation_command(commands, "limitations", "limits on area and wave height")
    charts = _operation_command(
        commands, "simplified-guidance", "speeds and headings that level 2 rules out"
    )
    _add_sea_states(charts, "Tz in seconds")
    for command in (limits, charts):
        command.add_argument(
            "--scatter-table", type=Path, metavar="FILE", help="Hs by Tz: CSV or Excel"
        )
        command.add_argument(
            "--modes", type=lambda text: text.split(","), metavar="A,B", help="only these"
        )


def _add_simulation_command(commands: Any) -> None:
    command = _operation_command(commands, "simulate", "heave, roll and pitch in the time domain")
    command.add_argument(
        "--seas",
        choices=("deterministic", "probabilistic", "irregular", "regular"),
        help="a route's design situations (default: deterministic), or your own waves",
    )
    _add_sea_states(command, "Tz in seconds, or the period of a regular wave")
    command.add_argument("--waves-from", choices=("both", "ahead", "astern"))
    command.add_argument("--seed", type=int, metavar="N", help="of the random numbers (1)")
    command.add_argument(
        "--extrapolate-from", type=number_list, metavar="LIST", help="increases of Hs in metres"
    )
    for option, meaning in (
        ("--speed", "knots (0)"),
        ("--hours", "in each situation (15)"),
        ("--run-minutes", "in each run (30)"),
        ("--background-roll", "standard deviation in degrees (1)"),
        ("--added-mass", "in heave, over the ship's mass (1)"),
        ("--added-inertia", "in pitch, over the ship's own (1)"),
        ("--pitch-gyradius", "over the length (0.25)"),
        ("--heave-damping", "over critical (0.45)"),
        ("--pitch-damping", "over critical (0.45)"),
    ):
        command.add_argument(option, type=number, metavar="X", help=meaning)


def _add_setup_commands(commands: Any) -> None:
    command = _command(commands, "example", "setup_commands.example", "write an example project")
    command.add_argument("name", metavar="NAME", help="trawler, feeder or motor-boat")
    command.add_argument("folder", metavar="FOLDER")

    _command(commands, "install", "setup_commands.install", "add the workbench to FreeCAD")
