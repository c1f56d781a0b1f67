"""The lengths in a table of offsets: feet, inches and eighths; units; and numbered positions."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import islice

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.geometry.files.model import Options, unit_not_applied
from stability_wb.geometry.files.offsets.outlines import check_size
from stability_wb.tabular import cells
from stability_wb.tabular.cells import Figure, Row
from stability_wb.tabular.sheets import Sheet
from stability_wb.tabular.units import LENGTH_UNITS, stated_units, unit_factor

FOOT = LENGTH_UNITS["ft"]

_DASHED = re.compile(r"(-?)(\d{1,4}) ?- ?(\d\d?)(?: ?- ?(\d\d?))? ?([+-]?)")
_MARKED = re.compile(
    r"""(-?)(?:(\d{1,4}) ?'[ -]*)?(?:(\d{1,4}(?:\.\d+)?)?[ -]*(\d\d?/\d\d?)? ?")?"""
)
_FRACTION = re.compile(r"(?:(\d{1,4}) )?([1357])/([248])")
_PLAIN_MARKS = str.maketrans("′’″”–−⁄", "''\"\"--/")
_IMPERIAL = re.compile(
    r"\b(feet|ft|pies)\W+(and |y )?(inches|ins?|pulgadas)\b(\W+(and |y )?(eighths|8ths))?", re.I
)
_SEARCHED = 200  # rows and columns
_HIGHEST_NUMBER = 1000  # of a frame; beyond it, figures are millimetres
_MOST_WATERLINES = 50


class Feet(Figure):
    """A cell that was written in feet and inches, as decimal feet."""


def cut_into_cells(sheet: Sheet) -> Sheet:
    """The sheet as rows, cut where that gives most numbers, with fractions made decimal."""

    def numbers(delimiter: str) -> int:
        rows = islice(sheet.split(delimiter), _SEARCHED)
        filled = (
            decimal(cell) for row in rows for cell in row.cells[:_SEARCHED] if len(row.cells) > 1
        )
        return sum(
            bool(re.fullmatch(r"'?[-−+(]?[.,]?\d[\d.,]*(?i:e[-+]?\d+)?\)?", c)) for c in filled
        )

    marks = sheet.delimiters() or (",",)
    # Spaces also part the words of a title, and the groups of a long number.
    counts = [numbers(mark) / (2 if mark == " " else 1) for mark in marks]
    delimiter = marks[counts.index(max(counts))]
    rows = tuple(sheet.split(delimiter))
    check_size(0, max((len(row.cells) for row in rows), default=0), sheet.name)
    words = " ".join(cell for row in rows[: cells.HEADER_SEARCH_ROWS] for cell in row.cells)
    parts = 16 if re.search(r"sixteenths|16ths|dieciseisavos", words, re.IGNORECASE) else 8
    rows = tuple(Row(row.line, tuple(decimal(cell, parts) for cell in row.cells)) for row in rows)
    return replace(sheet, text="", rows=rows, delimiter=delimiter)


def decimal(cell: str, parts: int = 8) -> str:
    """2-6-4 or 2' 6 1/2" as `Feet`, 9½ as a `Figure`, and any other cell as it is.

    An inch has `parts`. A sign after them, as in 2-6-4+, stands for half of one.
    """
    if isinstance(cell, Figure) or len(cell) > 24 or cell.replace(".", "").isdecimal():
        return cell
    text = re.sub("[¼½¾⅛⅜⅝⅞]", lambda found: " " + unicodedata.normalize("NFKD", found[0]), cell)
    text = " ".join(text.translate(_PLAIN_MARKS).split())
    if found := _FRACTION.fullmatch(text):
        return Figure.of(int(found[1] or 0) + int(found[2]) / int(found[3]))
    if found := _DASHED.fullmatch(text.lstrip("'")):
        sign, feet, inches, eighths, half = found.groups("")
        if int(inches) >= 12 or int(eighths or 0) >= parts or (half and not eighths):
            return cell
        rest = int(inches) + (int(eighths or 0) + {"+": 0.5, "-": -0.5, "": 0}[half]) / parts
    elif (found := _MARKED.fullmatch(text)) and any(found.groups()[1:]):
        sign, feet, inches, fraction = found.groups("")
        above, below = map(int, (fraction or "0/1").split("/"))
        if above >= below or (feet and float(inches or 0) >= 12):
            return cell
        rest = float(inches or 0) + above / below
    else:
        return cell
    return Feet.of((int(feet or 0) + rest / 12) * (-1 if sign else 1))


def units_in(heading: str, written: Iterable[str] = ()) -> set[float]:
    """The sizes in metres of the units that a heading names, as in "(mm)" or "in feet".

    Units that are `written` in the cells, or feet and inches there, come first.
    """
    written = [cell for cell in written if re.search("[1-9]", cell) or isinstance(cell, Feet)]
    own = set(map(_unit_of, written))
    imperial = {FOOT} if any(isinstance(cell, Feet) for cell in written) else set()
    if own - {0.0}:  # a bare figure beside "300 mm" need not be in millimetres
        return {size or 1.0 for size in own} | imperial
    if imperial:
        return imperial
    heading = _IMPERIAL.sub("(ft)", heading)
    # In "stations 500 mm apart", the unit is not that of the table.
    plain = re.sub(r"\d\s*(mm|cm|ft)\b", "", heading.lower())
    bare = re.findall(r"(?<![a-z])(mm|cm|ft|(?<=[_,])\s*m)\b", plain)
    sizes = (LENGTH_UNITS[word.strip()] for word in bare)
    return {*stated_units(heading, "m").values(), *sizes}


def _unit_of(cell: str) -> float:
    """The size of the unit after a number; 0 if there is none."""
    found = re.search(r"\d\s*([^\W\d]+)$", cell) if cell[-1:].isalpha() else None
    return (found and unit_factor(found[1], "m")) or 0.0


def scales(
    stated: Mapping[str, set[float]], title: str, options: Options, source: str
) -> tuple[dict[str, float], tuple[str, ...]]:
    """Metres for each unit on each axis, from the units that are `stated` for it; and warnings.

    A table that names one unit is in that unit throughout.
    """
    general = units_in(title)
    named = general.union(*stated.values())
    given = LENGTH_UNITS[options.unit or "m"]
    if len(named) < 2:
        size = next(iter(named), given)
        overruled = options.unit is not None and size != given
        warnings = (unit_not_applied(options.unit or "").message,) if overruled else ()
        return dict.fromkeys(stated, size), warnings
    own = {axis: sizes or (general if axis == "y" else set()) for axis, sizes in stated.items()}
    if any(len(sizes) != 1 for sizes in own.values()):
        raise InputError(
            Text(
                "{source} names more than one unit of length. Use one throughout, or give the "
                "unit in every heading.",
                source=source,
            )
        )
    warnings = (unit_not_applied(options.unit).message,) if options.unit else ()
    return {axis: min(sizes) for axis, sizes in own.items()}, warnings


def could_be_numbers(values: Floats) -> bool:
    """Whether these could be the numbers of stations or frames."""
    return bool(np.abs(values).max() < _HIGHEST_NUMBER)


def are_whole(values: Floats) -> bool:
    """Whether these could be the numbers of waterlines, some of which are left out."""
    return not (values % 1).any() and bool(np.abs(values).max() < _MOST_WATERLINES)


def count_by_one(values: Floats) -> bool:
    """Whether these run 0, 1, 2 and so on, perhaps with halves or quarters between."""
    return not (values * 8 % 1).any() and bool(np.diff(np.unique(values)).max(initial=0) == 1)


def station_step(
    options: Options, source: str, *, numbered: bool, placed: bool
) -> tuple[float | None, tuple[str, ...]]:
    """Metres for each unit of the stations' numbers, or None if they are positions; and notes.

    They are `placed` if a unit shows them to be positions, and `numbered` if they may not be.
    """
    spacing = options.station_spacing
    if spacing is None and numbered and not placed:
        raise InputError(
            Text(
                "{source} seems to number its stations, which leaves their spacing unknown. Give "
                "--station-spacing (station_spacing) in metres. If they are positions, head them "
                '"x (m)".',
                source=source,
            )
        )
    _check_needed(spacing, placed, "station_spacing", source)
    note = Text(
        "Station 0 lies at x = 0, and the numbers rise towards the bow. If they rise towards the "
        "stern, give --bow=-x and --origin."
    )
    return spacing, () if spacing is None else (note,)


def waterline_step(options: Options, source: str, *, numbered: bool, placed: bool) -> float | None:
    """As `station_step`, for waterlines."""
    if options.waterline_spacing is None and numbered and not placed:
        raise InputError(
            Text(
                "{source} seems to number its waterlines, which leaves their spacing unknown. Give "
                "--waterline-spacing (waterline_spacing) in metres. If they are heights, give "
                'their unit, as in "WL 1 m".',
                source=source,
            )
        )
    _check_needed(options.waterline_spacing, placed, "waterline_spacing", source)
    return options.waterline_spacing


def _check_needed(spacing: float | None, placed: bool, key: str, source: str) -> None:
    if spacing is not None and placed:
        raise InputError(
            Text(
                "{source} gives those positions as lengths, so {key} does not apply. Leave it out.",
                source=source,
                key=key,
            )
        )
