"""The values of a Spreadsheet object as a table, and back.

A document that is only read has its spreadsheets taken out, since their formulas would run. So each
object that links to one keeps its values from the moment of saving.
"""

import json
import re
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import FreeCAD

from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.host.document.tree import set_label
from stability_wb.tabular import cells
from stability_wb.tabular.cells import Figure, Row
from stability_wb.tabular.sheets import Sheet

SAVED = "SavedTables"  # a Map property, by the spreadsheet's name

_TYPE = "Spreadsheet::Sheet"
_ADDRESS = re.compile(r'<Cell address="([A-Z]{1,2})(\d+)" content="[^"]')
# As a table spells them, and as FreeCAD does.
_UNITS = {"m": "m", "t": "t", "t.m": "t*m", "deg": "deg", "m/s": "m/s", "kN": "kN", "s": "s"}


def is_spreadsheet(value: Any) -> bool:
    """Whether `value` is a Spreadsheet object."""
    return getattr(value, "TypeId", "").startswith(_TYPE)


def spreadsheets(document: Any) -> list[Any]:
    """Those of a document."""
    return list(filter(is_spreadsheet, document.Objects))


def sheet_of(obj: Any) -> Sheet:
    """The values as they were last worked out. A quantity keeps its unit."""
    if not is_spreadsheet(obj):
        return _as_saved(obj)
    found: dict[int, dict[int, str]] = defaultdict(dict)
    for letters, line in _ADDRESS.findall(obj.cells.Content):
        column = sum((ord(c) - 64) * 26**place for place, c in enumerate(letters[::-1])) - 1
        found[int(line)][column] = _cell(getattr(obj, letters + line, "#PENDING"))
    cells.check_size(len(found), sum(map(max, found.values())), obj.Label)
    rows = (
        cells.row_of(line, (row.get(column, "") for column in range(max(row) + 1)))
        for line, row in sorted(found.items())
    )
    return Sheet(obj.Label, rows=tuple(filter(None, rows)))


def contents(obj: Any) -> list[tuple[str, str]]:
    """The address of each cell that holds something, and what was typed into it."""
    addresses = map("".join, _ADDRESS.findall(obj.cells.Content))
    return [(address, obj.getContents(address)) for address in addresses]


def add_spreadsheet(document: Any, sheet: Sheet) -> Any:
    """A Spreadsheet object with the cells of `sheet`."""
    obj = document.addObject(_TYPE, "Table")
    set_label(obj, sheet.name)
    for row in sheet.split(next(iter(sheet.delimiters()), ",")):
        for column, cell in enumerate(row.cells):
            if cell:
                is_bare = isinstance(cell, Figure) and " " not in cell
                obj.set(f"{column_name(column)}{row.line}", cell if is_bare else f"'{cell}")
    obj.recompute()
    return obj


def column_name(index: int) -> str:
    """A for 0, and AA for 26."""
    first, last = divmod(index, 26)
    return (column_name(first - 1) if first else "") + chr(ord("A") + last)


def keep_values(objects: Iterable[Any]) -> None:
    """Before saving, keep the values of each linked spreadsheet that is up to date."""
    for obj in objects:
        if hasattr(obj, SAVED):
            linked = (each for each in obj.OutList if is_spreadsheet(each) and _is_current(each))
            kept = {each.Name: _packed(each) for each in linked}
            if kept != getattr(obj, SAVED):
                setattr(obj, SAVED, kept)


def _is_current(obj: Any) -> bool:
    return all(each.isValid() and not each.MustExecute for each in (obj, *obj.OutListRecursive))


def _packed(obj: Any) -> str:
    rows = [
        [row.line, [[isinstance(c, Figure), c] for c in row.cells]] for row in sheet_of(obj).rows
    ]
    return json.dumps([obj.Document.LastModifiedDate, rows])


def _as_saved(obj: Any) -> Sheet:
    for owner in obj.InList:
        try:
            saved, rows = json.loads(getattr(owner, SAVED)[obj.Name])
            # Where the workbench is absent, saving leaves the old values beside a newer date.
            if saved == owner.Document.LastModifiedDate:
                return Sheet(obj.Label, rows=tuple(_unpacked(*row) for row in rows))
        except (AttributeError, KeyError, ValueError, TypeError, RecursionError):
            continue
    raise InputError(
        Text(
            '"{name}" is not a spreadsheet, or is not up to date. Choose one, recompute in FreeCAD '
            "with this workbench, and save.",
            name=obj.Label,
        )
    )


def _unpacked(line: int, packed: list[tuple[bool, str]]) -> Row:
    return Row(int(line), tuple((Figure if is_figure else str)(cell) for is_figure, cell in packed))


def _cell(value: Any) -> str:
    if isinstance(value, FreeCAD.Units.Quantity):
        if not any(value.Unit.Signature):
            return Figure.of(value.Value)
        for unit, spelling in _UNITS.items():
            one = FreeCAD.Units.Quantity(f"1 {spelling}")
            if one.Unit == value.Unit:
                return Figure.of(value.Value / one.Value, unit)
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Figure.of(value)
    return str(value)
