"""A table in a Spreadsheet object, and a figure on a TechDraw page. Both are copies."""

from importlib import import_module
from math import isfinite
from pathlib import Path
from typing import Any

import FreeCAD

from stability_wb.common.exhibits import Chart, Facts, Table
from stability_wb.common.text import Text, translate
from stability_wb.host.document.tree import set_label
from stability_wb.host.shapes.spreadsheets import column_name
from stability_wb.report.layout.grid import grid_of, table_grid

_TEMPLATE = "A4_Landscape_blank.svg"


def to_spreadsheet(document: Any, table: Table | Facts, language: str) -> Any:
    """A new sheet with the caption, the head and the rows. Numbers are unrounded."""
    import_module("Spreadsheet")
    caption = translate(table.caption or Text("Table"), language)
    sheet = document.addObject("Spreadsheet::Sheet", "Table")
    set_label(sheet, caption)
    rows: list[list[Any]] = [[caption], *table_grid(table, language)]
    rows += [[translate(note, language)] for note in table.notes]
    for number, row in enumerate(rows, 1):
        for index, cell in enumerate(row):
            if cell is not None:
                sheet.set(f"{column_name(index)}{number}", _content(cell))
    grid = grid_of(table, language)
    sheet.setStyle(f"A1:{column_name(grid.columns - 1)}{1 + len(grid.head)}", "bold")
    return sheet


def to_techdraw(document: Any, chart: Chart, language: str, page: Any = None) -> Any:
    """The figure as a symbol in the middle of `page`, or of a new A4 page."""
    from stability_wb.report.figures import chart_svg  # matplotlib is slow to load

    import_module("TechDraw")
    caption = translate(chart.caption or Text("Figure"), language)
    page = page or _new_page(document, caption)
    symbol = document.addObject("TechDraw::DrawViewSymbol", "Figure")
    symbol.Caption = caption
    set_label(symbol, caption)
    symbol.Symbol = chart_svg(chart, language)
    page.addView(symbol)
    symbol.X, symbol.Y = page.Template.Width / 2, page.Template.Height / 2
    return symbol


def _new_page(document: Any, label: str) -> Any:
    page = document.addObject("TechDraw::DrawPage", "Page")
    set_label(page, label)
    page.Template = document.addObject("TechDraw::DrawSVGTemplate", "Template")
    templates = Path(FreeCAD.getResourceDir(), "Mod", "TechDraw", "Templates")
    for path in sorted(templates.rglob(_TEMPLATE))[:1]:
        page.Template.Template = str(path)
    return page


def _content(cell: float | str) -> str:
    """The apostrophe keeps text from being read as a formula or a quantity."""
    if isinstance(cell, str) or not isfinite(cell):
        return f"'{cell}"
    return repr(float(cell))
