"""The commands that start, judge and print a project."""

from typing import Any

from stability_wb.cli.parser.options import new_command, project_command
from stability_wb.cli.values import number_list


def add_project_commands(commands: Any) -> None:
    command = project_command(commands, "check", "check_command.check", "run the criteria")
    command.add_argument("--working", action="store_true", help="print intermediate values too")
    command.add_argument(
        "--reserves", action="store_true", help="print how wrong the inputs may be before she fails"
    )

    command = project_command(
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

    summary = "best category of ISO 12217, and greatest crew"
    project_command(commands, "design-category", "limiting_command.design_category", summary)

    command = project_command(
        commands, "grain", "limiting_command.grain", "permissible and actual grain heeling moments"
    )
    for option, meaning in (
        ("--draft", "draughts amidships"),
        ("--kg", "KGs, corrected for free surface"),
        ("--trim", "metres by the stern; the least moment at any of them counts"),
    ):
        text = f"{meaning} (default: span the conditions with grain)"
        command.add_argument(option, type=number_list, metavar="LIST", help=text)

    command = project_command(
        commands, "capacities", "booklet_command.capacities", "the tables of tanks and holds"
    )
    command.add_argument(
        "--trim", type=number_list, metavar="LIST", help="metres by the stern, to sound at as well"
    )

    command = project_command(
        commands, "load-lines", "limiting_command.load_lines", "load lines and deadweight scale"
    )
    command.add_argument(
        "--draft",
        type=number_list,
        metavar="LIST",
        help="of the scale (default: from the lightship to the highest line)",
    )

    command = project_command(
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


def add_setup_commands(commands: Any) -> None:
    command = new_command(commands, "example", "setup_commands.example", "write an example project")
    command.add_argument("name", metavar="NAME", help="trawler, feeder, motor-boat, yacht or ferry")
    command.add_argument("folder", metavar="FOLDER")

    new_command(commands, "install", "setup_commands.install", "add the workbench to FreeCAD")
