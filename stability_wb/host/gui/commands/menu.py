"""Every command, and its place in the menu and the toolbars. Macros use the names: keep them."""

import FreeCAD

from stability_wb.common.text import Text
from stability_wb.host.gui.commands.analyses import ANALYSES
from stability_wb.host.gui.commands.command import Command, Group
from stability_wb.host.gui.selection import (
    current_ship,
    has_ship,
    no_panel,
    selected,
    selected_report,
)


def _adding(key: str, text: str, tip: str) -> Command:
    name = key.title().replace("_", "")
    return Command(name, text, tip, key, "actions:add_to_ship", (key,))


def _example(key: str, text: str) -> Command:
    name, tip = (
        key.title().replace("-", "") + "Example",
        Text("Open this example in a new document"),
    )
    return Command(name, text, tip, "example", "actions:open_example", (key,), no_panel)


def _has_model() -> bool:
    return no_panel() and FreeCAD.ActiveDocument is not None


def _can_duplicate() -> bool:
    return no_panel() and any(obj.StabilityType not in ("ship", "iteration") for obj in selected())


def _can_copy_exhibit() -> bool:
    return no_panel() and selected_report() is not None


SHIP: tuple[Command | Group, ...] = (
    Command(
        "NewShip",
        Text("New ship…"),
        Text("Make a ship of the selected hull, step by step"),
        "ship",
        "actions:new_ship",
        active=_has_model,
    ),
    Command(
        "CheckHull",
        Text("Check hull"),
        Text("List the holes and other faults of the selected shapes, or of the ship's hull"),
        "hull_check",
        "actions:check_hull",
        active=_has_model,
    ),
    Command(
        "Lightship",
        Text("Lightship weights…"),
        Text("Edit the weights that are always on board, as a table"),
        "lightship",
        "actions:edit_lightship",
    ),
    _adding(
        "weight",
        Text("Weight…"),
        Text("Add a weight at a point, or from the selected solids, faces or edges"),
    ),
    _adding(
        "shared_weight",
        Text("Shared weight…"),
        Text("Add a weight that is entered once, and carried in several loading conditions"),
    ),
    Command(
        "Share",
        Text("Share between conditions"),
        Text("Make one shared weight of the selected weight and its copies in other conditions"),
        "shared_weight",
        "actions:share",
        active=lambda: no_panel() and bool(selected("weight")),
        in_toolbar=False,
    ),
    _adding("tank", Text("Tank…"), Text("Make tanks of the selected solids, or of a box")),
    _adding("hold", Text("Hold…"), Text("Make holds of the selected solids, or of a box")),
    Command(
        "Spaces",
        Text("Tanks and holds…"),
        Text("Edit all the tanks and holds as a table"),
        "tank_tables",
        "actions:edit_spaces",
        in_toolbar=False,
    ),
    _adding(
        "opening",
        Text("Opening…"),
        Text("Add a point at which water can enter, picked on the model"),
    ),
    _adding(
        "condition",
        Text("Loading condition…"),
        Text("Add a loading condition: a table of weights and tank fills"),
    ),
    Command(
        "StandardConditions",
        Text("Standard conditions…"),
        Text("Add the usual departure and arrival conditions, from the full load"),
        "standard_conditions",
        "actions:standard_conditions",
    ),
    Group(
        "Subdivision",
        Text("Subdivision and damage"),
        Text("Watertight spaces, and the damages that flood them"),
        (
            _adding(
                "bulkhead",
                Text("Bulkhead…"),
                Text("Add a bulkhead at a frame, or in the selected plane or flat face"),
            ),
            _adding(
                "deck",
                Text("Watertight deck…"),
                Text("Add a deck at a height, or in the selected plane or flat face"),
            ),
            _adding(
                "compartment",
                Text("Compartment…"),
                Text("Make compartments of the selected solids, or name the space around a point"),
            ),
            _adding(
                "cross_flooding",
                Text("Cross-flooding duct…"),
                Text("Add a duct through which one space floods another"),
            ),
            _adding(
                "damage",
                Text("Damage case…"),
                Text("Tick the spaces that are open to the sea together"),
            ),
            Command(
                "DamageCases",
                Text("Show damage cases"),
                Text("List the cases with the worst first, and show each afloat in the 3D view"),
                "damage",
                "dashboard:show_damage",
                active=has_ship,
            ),
        ),
    ),
    Group(
        "MoreInputs",
        Text("More inputs"),
        Text("Inputs that only some ships and rules need"),
        (
            Command(
                "FurtherInputs",
                Text("Further inputs…"),
                Text("Enter what a rule set needs: towing, grain, resistance, ISO 12217 and more"),
                "inputs",
                "actions:further_inputs",
            ),
            _adding(
                "crew_position",
                Text("Crew position…"),
                Text("Add a place where people may be, picked on the model"),
            ),
            _adding(
                "inclining",
                Text("Inclining test…"),
                Text("Work the lightship out from the readings of an inclining test"),
            ),
            _adding(
                "heeling_lever",
                Text("Heeling lever…"),
                Text("Add a lever of wind, lifting, crowding, turning or a stated moment"),
            ),
            _adding(
                "criterion",
                Text("Own criterion…"),
                Text("Add a requirement of your own for the righting curve"),
            ),
        ),
    ),
    Command(
        "Duplicate",
        Text("Duplicate"),
        Text("Copy the selected conditions, weights, tanks or analyses"),
        "duplicate",
        "actions:duplicate",
        active=_can_duplicate,
    ),
)

RESULTS: tuple[Command | Group, ...] = (
    Command(
        "Dashboard",
        Text("Dashboard"),
        Text("Show every loading condition against every rule set"),
        "dashboard",
        "dashboard:show",
        active=has_ship,
    ),
    Command(
        "Live",
        Text("Live"),
        Text("Refresh the verdicts at every change"),
        "live",
        "dashboard:set_live",
        active=has_ship,
        checked=lambda: bool(getattr(current_ship(), "Live", False)),
    ),
    Command(
        "Update",
        Text("Update"),
        Text("Calculate what is out of date in the selected analyses, or else in the ship"),
        "update",
        "dashboard:update",
        active=has_ship,
    ),
    Command(
        "Afloat",
        Text("Show afloat"),
        Text("Draw the water, B, G, M, tank levels and openings in the 3D view, at any heel"),
        "scene",
        "dashboard:show_scene",
        active=has_ship,
    ),
    Command(
        "DesignStudy",
        Text("Design study…"),
        Text("Vary one or two dimensions or weights, and find the designs that pass"),
        "study",
        "study_panel:new",
    ),
    Command(
        "KeepIteration",
        Text("Keep design iteration…"),
        Text("Keep the present results in the document, under a name"),
        "iteration",
        "iterations:keep",
    ),
    Command(
        "CompareIterations",
        Text("Compare design iterations…"),
        Text("Set kept designs and the present one side by side"),
        "compare",
        "iterations:compare",
        active=has_ship,
    ),
    Command(
        "RestoreIteration",
        Text("Restore design iteration"),
        Text("Put back the inputs and driving parameters of the selected iteration"),
        "iteration",
        "iterations:restore",
        active=lambda: no_panel() and len(selected("iteration")) == 1,
        in_toolbar=False,
    ),
)

FILES: tuple[Command | Group, ...] = (
    Command(
        "ExportBooklet",
        Text("Export booklet…"),
        Text("Write the stability booklet as PDF, web page, Word, Excel or CSV"),
        "export",
        "actions:export_booklet",
    ),
    Command(
        "TableToSpreadsheet",
        Text("Table to spreadsheet…"),
        Text("Copy a table of the selected report to a Spreadsheet object"),
        "spreadsheet",
        "actions:copy_exhibit",
        (False,),
        _can_copy_exhibit,
        in_toolbar=False,
    ),
    Command(
        "FigureToDrawing",
        Text("Figure to drawing…"),
        Text("Copy a figure of the selected report to a TechDraw page"),
        "drawing",
        "actions:copy_exhibit",
        (True,),
        _can_copy_exhibit,
        in_toolbar=False,
    ),
    Command(
        "ImportOffsets",
        Text("Import offsets…"),
        Text("Make a hull solid from a table of offsets"),
        "offsets",
        "actions:import_offsets",
        active=no_panel,
        in_toolbar=False,
    ),
    Command(
        "ImportProject",
        Text("Import project…"),
        Text("Add the ship of a project file to the document"),
        "import_project",
        "project_files:import_project",
        active=no_panel,
        in_toolbar=False,
    ),
    Command(
        "ExportProject",
        Text("Export project…"),
        Text("Write the ship as a project file, for the command line"),
        "export_project",
        "project_files:export_project",
        in_toolbar=False,
    ),
    Group(
        "Examples",
        Text("Examples"),
        Text("Open a finished ship to explore"),
        (
            _example("trawler", Text("Example: trawler")),
            _example("feeder", Text("Example: container feeder")),
            _example("motor-boat", Text("Example: motor boat")),
            _example("yacht", Text("Example: sailing yacht")),
            _example("ferry", Text("Example: passenger ferry")),
            _example("workboat", Text("Example: parametric workboat")),
        ),
    ),
)

TOOLBARS = {
    Text("Stability: ship"): (SHIP,),
    Text("Stability: results"): (RESULTS, ANALYSES, FILES),
}

# Commands that share a submenu, so that the menu has one column on a laptop.
SUBMENUS = {
    Text("Weights"): ("Lightship", "Weight", "SharedWeight", "Share"),
    Text("Tanks and holds"): ("Tank", "Hold", "Spaces"),
    Text("Design iterations"): ("KeepIteration", "CompareIterations", "RestoreIteration"),
    Text("Import and export"): (
        *("TableToSpreadsheet", "FigureToDrawing"),
        *("ImportOffsets", "ImportProject", "ExportProject"),
    ),
}


def every_item() -> list[Command | Group]:
    """The commands and groups of the toolbars, in order."""
    return [item for parts in TOOLBARS.values() for part in parts for item in part]


def every_command() -> list[Command]:
    """Each command, those within groups included."""
    return [each for item in every_item() for each in getattr(item, "commands", [item])]
