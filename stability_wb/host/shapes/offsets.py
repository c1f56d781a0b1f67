"""The solid through a table of offsets: made once from a file, or anew as a spreadsheet changes."""

from pathlib import Path
from typing import Any

import FreeCAD

from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.geometry import load_hull
from stability_wb.geometry.files.model import Options
from stability_wb.host.document.tree import set_label
from stability_wb.host.shapes import solids
from stability_wb.host.shapes.frame import MM_PER_M
from stability_wb.host.shapes.model import OPEN_DECK
from stability_wb.host.shapes.spreadsheets import sheet_of
from stability_wb.tabular.sheets import TableSource
from stability_wb.tabular.units import LENGTH_UNITS

_GROUP = str(Text("Table of offsets"))
_AS_STATED = "(not given)"
_READ_ONLY_OUTPUT = 1 | 8
_HIDDEN_OUTPUT = 4 | 8


def add_from_file(document: Any, path: Path, options: Options) -> Any:
    """A plain solid."""
    shape, notes, rim = _solid(path, options)
    feature = solids.add_feature(document, path.stem, shape)
    _note(feature, notes, rim)
    return feature


def add_from_spreadsheet(document: Any, spreadsheet: Any, options: Options, proxy: object) -> Any:
    """A solid that `proxy` rebuilds at each recompute."""
    _solid(sheet_of(spreadsheet), options)  # bad input is refused before anything is made
    feature = document.addObject("Part::FeaturePython", "Offsets")
    spacing = Text("For each unit of the numbers in the table; 0 where it gives positions")
    for kind, name, tip in (
        ("LinkGlobal", "Table", Text("A spreadsheet of offsets")),
        ("Enumeration", "Unit", Text("Unit of a table that states none")),
        ("Distance", "StationSpacing", spacing),
        ("Distance", "WaterlineSpacing", spacing),
    ):
        feature.addProperty(f"App::Property{kind}", name, _GROUP, str(tip))
    feature.Table, feature.Unit = spreadsheet, [_AS_STATED, *LENGTH_UNITS]
    feature.Unit = options.unit or _AS_STATED
    feature.StationSpacing = (options.station_spacing or 0) * MM_PER_M
    feature.WaterlineSpacing = (options.waterline_spacing or 0) * MM_PER_M
    set_label(feature, f"{spreadsheet.Label} hull")
    feature.Proxy = proxy
    if FreeCAD.GuiUp:
        feature.ViewObject.Proxy = 0  # shown as any other Part feature
    return feature


def rebuild(feature: Any) -> None:
    """Give the feature the shape that its spreadsheet now describes."""
    if feature.Table is None:
        raise InputError(Text("Its spreadsheet is gone. Undo that, or choose another as Table."))
    options = Options(
        None if feature.Unit == _AS_STATED else feature.Unit,
        station_spacing=feature.StationSpacing.Value / MM_PER_M or None,
        waterline_spacing=feature.WaterlineSpacing.Value / MM_PER_M or None,
    )
    shape, notes, rim = _solid(sheet_of(feature.Table), options)
    shape.Placement = feature.Placement
    feature.Shape = shape
    _note(feature, notes, rim)


def _solid(table: TableSource, options: Options) -> tuple[Any, list[str], list[Any]]:
    """The solid, how the table was understood, and the points round a deck that it lacks."""
    hull = load_hull(
        table,
        options.unit,
        station_spacing=options.station_spacing,
        waterline_spacing=options.waterline_spacing,
    )
    closed = Text(
        "The table has no deck. The solid has a flat one, whose edge is a flooding line until the "
        "deck is declared watertight. A shape that is built from this solid counts as watertight."
    )
    notes = [closed if found.kind == "open-deck" else found.message for found in hull.findings]
    rims = [rim for found in hull.findings if found.kind == "open-deck" for rim in found.places]
    points = [FreeCAD.Vector(*point) for rim in rims for point in rim * MM_PER_M]
    return solids.faceted_solid(hull.triangles, hull.name), notes, points


def _note(feature: Any, notes: list[str], rim: list[Any]) -> None:
    if not hasattr(feature, "Notes"):
        tip = str(Text("How the table was understood"))
        feature.addProperty("App::PropertyStringList", "Notes", _GROUP, tip, _READ_ONLY_OUTPUT)
    feature.Notes = list(map(str, notes))
    if not hasattr(feature, OPEN_DECK):
        feature.addProperty("App::PropertyVectorList", OPEN_DECK, _GROUP, "", _HIDDEN_OUTPUT)
    setattr(feature, OPEN_DECK, rim)
