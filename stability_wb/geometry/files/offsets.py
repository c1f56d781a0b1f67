"""Tables of offsets: a list of points, or half-breadths by station and waterline."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import InputError, require_package
from stability_wb.common.text import Text
from stability_wb.geometry.files.lofting import loft_both_sides
from stability_wb.geometry.files.model import Model
from stability_wb.geometry.findings import Finding
from stability_wb.tabular.cells import plain_words
from stability_wb.tabular.columns import Column, Table, has_columns, parse_table
from stability_wb.tabular.decoding import read_text
from stability_wb.tabular.grids import Grid, parse_grid
from stability_wb.tabular.units import stated_units, unit_factor

MAX_OFFSETS = 200_000

_X = Column("x", ("longitudinal", "position", "distance", "abscisa", "posición", "distancia"), "m")
_STATION = Column("x", ("station", "section", "frame", "sección", "cuaderna", "estación"), "m")
_Y = Column("y", ("half-breadth", "half-beam", "half-width", "offset", "semimanga"), "m")
_Z = Column("z", ("height", "waterline", "wl", "altura", "línea de agua"), "m")
_ALONG = re.compile(r"\b(x|st|sta|stn|stations?|sections?|frames?|seccion|cuaderna|estacion)\b")
_UPWARD = re.compile(r"\b(z|wl|waterlines?|heights?|altura|linea de agua)\b")


@dataclass(frozen=True)
class Offsets:
    """Port half sections (k, 3), aft to forward, each from the keel on the centreplane upwards."""

    sections: tuple[Floats, ...]
    in_metres: bool  # the table states its unit, which has been applied
    notes: tuple[str, ...] = ()

    def triangles(self) -> Floats:
        """Both sides, (n, 3, 3). The deck is open unless the sections end on the centreplane."""
        return loft_both_sides(self.sections)


def read_offsets(path: str | os.PathLike[str]) -> Offsets:
    """Read either layout of table."""
    text, source = read_text(path), str(path)
    for along in (_X, _STATION):
        if has_columns(text, (along, _Y, _Z), source):
            table = parse_table(text, (along, _Y, _Z), source=source)
            if along is _STATION and "x" not in table.units:
                _check_not_numbered(table.numbers("x"), source)
            return _checked(_from_points(table), source)
    try:
        grid = parse_grid(text, source=source)
    except InputError as error:
        hint = Text("{problem} Offsets may also be listed under x, y, z.", problem=error.message)
        raise InputError(hint) from None
    return _checked(_from_grid(grid), source)


def read_offsets_model(path: Path) -> Model:
    """The hull that a table of offsets describes."""
    offsets = read_offsets(path)
    joined = Text(
        "The offsets at {count} stations were joined by straight lines, which lie a little inside "
        "a curved hull.",
        count=len(offsets.sections),
    )
    findings = tuple(Finding("offsets", "note", note) for note in (joined, *offsets.notes))
    return Model((offsets.triangles(),), offsets.in_metres, findings)


def _from_points(table: Table) -> Offsets:
    points = np.column_stack([table.numbers(axis) for axis in "xyz"])
    if points[:, 1].max() <= 0:
        points[:, 1] *= -1
    if points[:, 1].min() < 0:
        problem = Text("the half-breadth is negative. Give one side of the hull only.")
        raise table.refusal(int(np.argmax(points[:, 1] < 0)), problem)
    if 0 < len(table.units) < 3 and any(unit_factor(u, "m") != 1 for u in table.units.values()):
        raise InputError(
            Text(
                "{source} gives a unit for only some of x, y and z. Give all.", source=table.source
            )
        )
    scale = None if table.units else _stated_scale(table.title, table.source)
    order = np.argsort(points[:, 0], kind="stable")
    sections = []
    for rows in np.split(order, np.flatnonzero(np.diff(points[order, 0])) + 1):
        if points[rows[0], 2] > points[rows[-1], 2]:
            rows = rows[::-1]
        section = np.vstack([points[rows[0]] * (1, 0, 1), points[rows]])
        if _zigzags(section) or _ends_astray(section):
            problem = Text("this station's points are out of order. List them from keel to deck.")
            raise table.refusal(int(rows.min()), problem)
        sections.append(section * (scale or 1))
    return Offsets(tuple(sections), bool(table.units or scale), table.notes)


def _zigzags(section: Floats) -> bool:
    """Whether the outline turns between up and down more often than tunnels and a deck explain."""
    rise = np.diff(section[:, 2])
    large = rise[np.abs(rise) > 0.25 * np.ptp(section[:, 2])]
    return bool(np.count_nonzero(np.diff(np.sign(large))) > 2)


def _ends_astray(section: Floats) -> bool:
    """Whether the outline ends low, or with no deck comes back down the side or crosses itself."""
    y, z = section[:, 1:].T
    drop = (z.max() - z[-1]) / (np.ptp(z) or 1)
    if drop > 0.5 or y[-1] == 0:
        return bool(drop > 0.5)
    down_the_side = drop > 0.02 and y[-1] > 0.5 * y[z.argmax()]
    return down_the_side or not require_package("shapely").LineString(section[:, 1:]).is_simple


def _from_grid(grid: Grid) -> Offsets:
    if (grid.values < 0).any():
        problem = Text("the half-breadth is negative. Give one side of the hull only.")
        raise grid.refusal(int(np.argmax((grid.values < 0).any(axis=1))), problem)
    x, z, breadths = grid.row_heads, grid.column_heads, grid.values
    along, upward = grid.corner, " ".join(grid.column_labels)
    if not _rows_are_stations(grid):
        x, z, breadths, along, upward = z, x, breadths.T, upward, along
    scale = _stated_scale(" ".join([grid.title, grid.corner, *grid.column_labels]), grid.source)
    if _ALONG.search(plain_words(along)) and "x" not in plain_words(along).split():
        _check_not_numbered(x, grid.source)
    for heads in (x, z):
        values, counts = np.unique(heads, return_counts=True)
        if counts.max() > 1:
            raise InputError(
                Text(
                    "{source} has two stations or waterlines at {value:g}. Move or delete one.",
                    source=grid.source,
                    value=values[counts.argmax()],
                )
            )
    rising = np.argsort(z)
    sections = [
        _grid_section(x[i], breadths[i, rising], z[rising], grid.source) * (scale or 1)
        for i in np.argsort(x)
        if not np.isnan(breadths[i]).all()
    ]
    numbered = "wl" in upward.lower() and not scale and (np.diff(z[rising]) == 1).all()
    note = Text("The numbers of the waterlines were taken as their heights above the baseline.")
    return Offsets(tuple(sections), scale is not None, (note,) if numbered else ())


def _rows_are_stations(grid: Grid) -> bool:
    """By the words in the header; failing those, a ship is longer than it is deep."""
    label = plain_words(re.sub(r"\d", " ", grid.column_labels[0]))
    if _UPWARD.search(label) or _ALONG.search(label):
        return bool(_UPWARD.search(label))
    along, upward = (words.search(plain_words(grid.corner)) for words in (_ALONG, _UPWARD))
    if bool(along) != bool(upward):
        return bool(along)
    return bool(np.ptp(grid.row_heads) > np.ptp(grid.column_heads))


def _grid_section(x: float, breadths: Floats, z: Floats, source: str) -> Floats:
    """Empty cells below the keel or above the deck fall on the nearest point that is given."""
    given = np.flatnonzero(~np.isnan(breadths))
    nearest = np.clip(np.arange(len(z)), given[0], given[-1])
    if np.isnan(breadths[nearest]).any():
        raise InputError(
            Text(
                "{source} has no half-breadth at x = {x:g}, z = {z:g}, between two that are given. "
                "Fill it in, with 0 where there is no hull.",
                source=source,
                x=x,
                z=z[np.isnan(breadths[nearest]).argmax()],
            )
        )
    points = np.column_stack([np.full(len(z), x), breadths[nearest], z[nearest]])
    return np.vstack([points[0] * (1, 0, 1), points])


def _stated_scale(heading: str, source: str) -> float | None:
    """The size of a unit named as in "(mm)" or "in feet"."""
    bare = re.findall(r"\b(mm|cm|ft)\b", heading.lower())
    scales = {*stated_units(heading, "m").values(), *(unit_factor(word, "m") for word in bare)}
    if len(scales) > 1:
        raise InputError(
            Text("{source} names more than one unit of length. Use one throughout.", source=source)
        )
    return scales.pop() if scales else None


def _check_not_numbered(stations: Floats, source: str) -> None:
    if np.diff(np.unique(stations)).max(initial=0) == 1:
        raise InputError(
            Text(
                "{source} seems to number its stations, which leaves their spacing unknown. "
                "Give the position of each in a column headed x.",
                source=source,
            )
        )


def _checked(offsets: Offsets, source: str) -> Offsets:
    count = sum(map(len, offsets.sections))
    wide = any(section[:, 1].any() for section in offsets.sections)
    if len(offsets.sections) < 2 or not wide or count > MAX_OFFSETS:
        raise InputError(
            Text(
                "{source} must hold at least two stations, some breadth, and at most {limit} "
                "offsets.",
                source=source,
                limit=MAX_OFFSETS,
            )
        )
    return offsets
