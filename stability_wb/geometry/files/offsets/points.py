"""Offsets as a list of points: under a header, bare, or in the layout that FREE!ship imports."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from stability_wb.common.arrays import Floats, Indices
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.geometry.files.lofting import without_repeats
from stability_wb.geometry.files.model import Options
from stability_wb.geometry.files.offsets import lengths, outlines, slips
from stability_wb.geometry.files.offsets.near_stations import rows_by_x, with_stations_joined
from stability_wb.geometry.files.offsets.outlines import Offsets, from_centreplane
from stability_wb.geometry.mesh.polygons import girth_shares
from stability_wb.tabular import cells
from stability_wb.tabular.cells import Row
from stability_wb.tabular.columns import Column, Table, has_columns, parse_table
from stability_wb.tabular.sheets import Sheet
from stability_wb.tabular.units import unit_factor

_STATIONS = ("station", "stn", "sta", "section", "frame", "sección", "cuaderna", "estación")
_X = Column("x", ("longitudinal", "position", "distance", "abscisa", "posición", "distancia"), "m")
_STATION = Column(
    "x", tuple(name + tail for name in _STATIONS for tail in ("", " no", " number", " nº")), "m"
)
_Y = Column("y", ("half-breadth", "half-beam", "half-width", "offset", "semimanga"), "m")
_Z = Column("z", ("height", "altura"), "m")
_WATERLINE = Column("z", ("waterline", "wl", "waterline no", "wl no", "línea de agua"), "m")
_HEADERS = [(along, _Y, upward) for along in (_X, _STATION) for upward in (_Z, _WATERLINE)]
_FREESHIP_UNITS = {"0": "m", "1": "ft"}
_MOST_RESAMPLED = 2000


def is_headed(sheet: Sheet) -> bool:
    """Whether a header names x, y and z."""
    return any(has_columns(sheet, columns) for columns in _HEADERS)


def is_bare(sheet: Sheet) -> bool:
    """Whether the sheet is rows of three numbers, which a grid's distinct stations are not."""
    rows = _bare_rows(sheet)
    if not rows or any(len(row.cells) != 3 or not cells.is_number(row.cells[0]) for row in rows):
        return False
    return bool(_freeship_unit(sheet)) or len({row.cells[0] for row in rows}) <= 0.6 * len(rows)


def check_no_heading_is_unknown(sheet: Sheet) -> None:
    """Refuse points under a header that names only two of x, y and z. They are no grid."""
    for row, below in pairwise(sheet.rows[: cells.HEADER_SEARCH_ROWS]):
        worded = all(cell and not any(map(str.isdigit, cell)) for cell in row.cells)
        if worded and len(row.cells) == len(below.cells) > 2 and cells.is_number(below.cells[0]):
            header = replace(sheet, rows=(row,))
            for along, *others in _HEADERS:
                if any(has_columns(header, (along, other)) for other in others):
                    parse_table(header, (along, *others))  # which names the missing column


def from_points(sheet: Sheet, options: Options) -> Offsets:
    """The sections of a sheet that `is_headed` or `is_bare`."""
    columns = next((each for each in _HEADERS if has_columns(sheet, each)), None)
    table = parse_table(sheet, columns) if columns else _bare_table(sheet)
    points, notes = _in_metres(sheet, table, columns or _HEADERS[0], options)
    if points[:, 1].max() <= 0:
        points[:, 1] = np.abs(points[:, 1])
    curves = np.split(points, np.flatnonzero(np.diff(table.lines) > 1) + 1)
    if not columns and _freeship_unit(sheet) and any(np.ptp(curve[:, 0]) for curve in curves):
        offsets = _from_curves(curves, table)
    else:
        offsets = _from_stations(points, table)
    return replace(offsets, notes=(*table.notes, *notes, *offsets.notes))


def _freeship_unit(sheet: Sheet) -> str:
    """FREE!ship's layout starts with a lone 0 for metres, or 1 for feet."""
    first = sheet.rows[0].cells if sheet.rows else ()
    return _FREESHIP_UNITS.get(first[0], "") if len(first) == 1 else ""


def _bare_rows(sheet: Sheet) -> list[Row]:
    """The rows after any title, and before a last line EOF."""
    rows = [row for row in sheet.rows if not cells.is_remark(row)]
    if rows and [cell.upper() for cell in rows[-1].cells] == ["EOF"]:
        rows.pop()
    if _freeship_unit(sheet):
        return rows[1:]
    start = next((i for i, row in enumerate(rows) if cells.is_number(row.cells[0])), len(rows))
    # Three words above the figures would be a header that names other axes.
    return [] if any(len(row.cells) == 3 for row in rows[:start]) else rows[start:]


def _bare_table(sheet: Sheet) -> Table:
    rows, unit = _bare_rows(sheet), _freeship_unit(sheet)
    header = Row(0, tuple(f"{axis} {unit}".strip() for axis in "xyz"))
    table = parse_table(replace(sheet, rows=(header, *rows)), _HEADERS[0])
    title = " ".join(cell for row in sheet.rows if row.line < rows[0].line for cell in row.cells)
    note = Text("The table has no header. Its columns were read as x, half-breadth and height.")
    return replace(table, title=title, notes=table.notes if unit else (*table.notes, note))


def _in_metres(
    sheet: Sheet, table: Table, columns: tuple[Column, ...], options: Options
) -> tuple[Floats, tuple[str, ...]]:
    stated: dict[str, set[float]] = {}
    values, lines = {}, set(table.lines)
    for axis in "xyz":
        written = [row.cell(table.indices[axis]) for row in sheet.rows if row.line in lines]
        heading = table.units.get(axis, "")
        applied = unit_factor(heading, "m") or 1.0
        stated[axis] = lengths.units_in("", written) or ({applied} if heading else set())
        if any(cell[-1].isalpha() for cell in written):  # units in the cells have been applied too
            stated[axis], applied = {1.0}, 1.0
        values[axis] = (table.numbers(axis) / applied).round(12)
    if (
        0 < len(table.units) < 3
        and not all(stated.values())
        and set().union(*stated.values()) != {1}
    ):
        spaced = {"x": options.station_spacing, "z": options.waterline_spacing}
        if not all(stated[axis] or spaced.get(axis) for axis in "xyz"):
            raise InputError(
                Text(
                    "{source} gives a unit for only some of x, y and z. Give all.",
                    source=table.source,
                )
            )
    numbered = columns[0] is _STATION and lengths.could_be_numbers(values["x"])
    along, notes = lengths.station_step(
        options, table.source, numbered=numbered, placed=bool(stated["x"])
    )
    numbered = columns[2] is _WATERLINE and (
        lengths.count_by_one(values["z"]) or lengths.are_whole(values["z"])
    )
    upward = lengths.waterline_step(
        options, table.source, numbered=numbered, placed=bool(stated["z"])
    )
    steps = {"x": along, "y": None, "z": upward}
    measured = {axis: stated[axis] for axis in "xyz" if not steps[axis]}
    scale, warnings = lengths.scales(measured, table.title, options, table.source)
    points = np.column_stack([values[axis] * (steps[axis] or scale[axis]) for axis in "xyz"])
    return points, (*notes, *warnings)


def _from_stations(points: Floats, table: Table) -> Offsets:
    points, joined = with_stations_joined(points, table)
    groups = rows_by_x(points)
    stations = [
        rows for number in range(len(groups)) for rows in _at(points, groups, number, table)
    ]
    offsets = _shaped([points[rows] for rows in stations], [int(r.min()) for r in stations], table)
    steps = outlines.step_notes(points[[rows[0] for rows in stations], 0])
    # A list that goes waterline by waterline comes back to each station.
    listed = points[np.append(True, np.diff(points[:, 0]) != 0), 0]
    doubts = slips.order_doubts(listed) if len(listed) == len(groups) else ()
    return replace(offsets, notes=(*joined, *steps, *offsets.notes), doubts=doubts)


def _at(points: Floats, groups: list[Indices], number: int, table: Table) -> list[Indices]:
    """The rows of the one or two stations at an x, aft first. `groups` are the rows at each x."""
    rows = groups[number]
    parts = _as_step(points, rows)
    if number in (0, len(groups) - 1):  # a second station there can only close the end
        broad = [part for part in parts if points[part, 1].any()]
        return broad if len(broad) == 1 else [rows]
    if len(rows) == 1:
        problem = Text("no other point has this x. Give all points of a station the same x.")
        raise table.refusal(int(rows[0]), problem)
    before, after = groups[number - 1], groups[number + 1]
    if len(parts) == 1 or before.max() < rows.min() <= rows.max() < after.min():
        return parts
    if after.max() < rows.min() <= rows.max() < before.min():
        return parts[::-1]
    problem = Text(
        "two stations share this x, and their order is in doubt. List all stations from aft to "
        "forward."
    )
    raise table.refusal(int(rows.min()), problem)


def _as_step(points: Floats, rows: Indices) -> list[Indices]:
    """The rows at one x as two stations, if the outline comes to its end and starts again."""
    section = points[rows]
    if len(rows) < 4:
        return [rows]
    for cut in np.flatnonzero((section[:-1] == section[0]).all(axis=1))[1:3] + 1:
        if _is_closed(section[:cut]) and _is_closed(section[cut:]):
            return [rows[:cut], rows[cut:]]
    if _is_closed(section) and outlines.is_simple(section):
        return [rows]
    rise = np.diff(section[:, 2])
    for sense in (1, -1):  # from keel to deck, or from deck to keel
        ordered, cut = rows[::sense], int(np.argmin(rise[::sense] * sense)) + 1
        one, other = points[ordered[:cut]], points[ordered[cut:]]
        if _starts_again(one, other):
            return [ordered[:cut], ordered[cut:]][::sense]
    return [rows]


def _starts_again(one: Floats, other: Floats) -> bool:
    heights = [part[-1, 2] - part[0, 2] for part in (one, other)]
    if min(heights) <= 0 or one[-1, 2] - other[0, 2] <= 0.5 * min(heights):
        return False
    if not all(outlines.is_in_order(from_centreplane(part)) for part in (one, other)):
        return False
    # One outline may also come down again, round a tunnel; but then it starts on the centreplane.
    return bool(other[0, 1] == 0 or (one[0, 1] > 0 and other[0, 2] == one[0, 2]))


def _is_closed(section: Floats) -> bool:
    return len(without_repeats(section)) > 3 and bool((section[0] == section[-1]).all())


def _is_trough(section: Floats) -> bool:
    """Whether the outline runs from one deck edge, round a keel off the centreplane, to another."""
    y, z = section[:, 1:].T
    level = z.max() - min(z[0], z[-1]) <= 0.02 * np.ptp(z)
    return bool(level and np.ptp(z) and y[0] != y[-1] and y[0] and y[-1])


def _shaped(sections: list[Floats], firsts: list[int], table: Table) -> Offsets:
    """Half sections, or else whole outlines. `firsts` are their first rows in the table."""
    broad = [section for section in sections if np.ptp(section[:, 1])]
    both_sides = any(section[:, 1].min() < 0 for section in sections)
    whole = bool(broad) and all(_is_closed(one) or _is_trough(one) for one in broad)
    if both_sides and not whole:
        first = next(i for i, one in zip(firsts, sections, strict=True) if one[:, 1].min() < 0)
        negative = first + int(np.argmax(table.numbers("y")[first:] < 0))
        raise table.refusal(negative, outlines.NEGATIVE)
    if not whole or not (both_sides or all(one[:, 1].all() for one in broad)):
        return Offsets(tuple(_half(*each, table) for each in zip(sections, firsts, strict=True)))
    closed = _is_closed(broad[0])
    rings = tuple(_ring(*each, table, closed) for each in zip(sections, firsts, strict=True))
    if both_sides:
        return Offsets(rings, form="whole")
    note = Text("The outlines lie beside the centreplane, and were read as one hull of a pair.")
    return Offsets(rings, (note,), "demihull")


def _out_of_order(table: Table, row: int) -> InputError:
    problem = Text(
        "this station's points are out of order. List them from keel to deck; or, for one hull of "
        "a pair, all round to the first point again at every station."
    )
    return table.refusal(row, problem)


def _half(points: Floats, row: int, table: Table) -> Floats:
    if _is_closed(points):
        if points[:, 1].all() or not outlines.is_simple(points):
            raise _out_of_order(table, row)
        ring = _anticlockwise(without_repeats(points))[:-1]
        ring = np.roll(ring, -np.lexsort((ring[:, 2], ring[:, 1]))[0], axis=0)
        last = np.flatnonzero(ring[:, 1])[-1]
        points = np.vstack([ring, ring[:1]])[: last + 2]
    elif points[0, 2] > points[-1, 2]:
        points = points[::-1]
    section = from_centreplane(points)
    if not outlines.is_in_order(section):
        raise _out_of_order(table, row)
    y = points[:, 1]
    if y[0] > 0 and 0 < y[-1] <= y[0] and y[-1] < 0.8 * y.max() and _ends_flat(points):
        problem = Text(
            "this outline starts and ends beside the centreplane. For one hull of a pair, repeat "
            "its first point at the end. For a single hull, start it at y = 0."
        )
        raise table.refusal(row, problem)
    return section


def _ends_flat(points: Floats) -> bool:
    inward, upward = np.abs(np.diff(without_repeats(points)[-2:, 1:], axis=0))[0]
    return bool(upward < 0.3 * inward)


def _ring(points: Floats, row: int, table: Table, closed: bool) -> Floats:
    """From the inner deck edge, down and round."""
    if not np.ptp(points[:, 1]):  # a stem
        return points[[points[:, 2].argmax(), points[:, 2].argmin(), points[:, 2].argmax()]]
    if _is_closed(points) != closed or not outlines.is_simple(points):
        raise _out_of_order(table, row)
    points = _anticlockwise(without_repeats(points))
    if not closed:
        return points
    y, z = (points[:-1, axis] / (np.ptp(points[:, axis]) or 1) for axis in (1, 2))
    ring = np.roll(points[:-1], -np.argmax(2 * z - y), axis=0)
    return np.vstack([ring, ring[:1]])


def _anticlockwise(points: Floats) -> Floats:
    y, z = points[:, 1:].T
    return points if y @ np.roll(z, -1) >= z @ np.roll(y, -1) else points[::-1]


def _from_curves(curves: list[Floats], table: Table) -> Offsets:
    """Curves that are not all stations: a raked stem among them, or lines from end to end."""
    firsts = np.cumsum([0, *map(len, curves[:-1])], dtype=np.int64).tolist()
    length = np.ptp(np.vstack(curves)[:, 0])
    lengthwise = [np.ptp(curve[:, 0]) > 0.6 * length for curve in curves]
    if not any(lengthwise):
        order = np.argsort([curve[:, 0].mean() for curve in curves], kind="stable")
        for aft, forward in pairwise(order):
            if curves[aft][:, 0].min() > curves[forward][:, 0].min() or len(curves[forward]) < 2:
                raise _mixed_curves(table, firsts[forward])
        return _shaped([curves[i] for i in order], [firsts[i] for i in order], table)
    if not all(lengthwise) or len(curves) < 2:
        raise _mixed_curves(table, firsts[lengthwise.index(min(lengthwise))])
    curves = [curve if curve[0, 0] < curve[-1, 0] else curve[::-1] for curve in curves]
    for first, curve in zip(firsts, curves, strict=True):
        if (np.diff(curve[:, 0]) < 0).any() or curve[:, 1].min() < 0:
            raise _mixed_curves(table, first)
    if len(set(map(len, curves))) > 1:
        own = [girth_shares(curve * (1, 1e-9, 1e-9)).round(12) for curve in curves]
        shares = np.unique(np.concatenate(own).round(7))
        shares = shares if len(shares) <= _MOST_RESAMPLED else np.linspace(0, 1, _MOST_RESAMPLED)
        cells.check_size(len(curves), len(curves) * len(shares), table.source)
        curves = [
            np.column_stack([np.interp(shares, at, axis) for axis in curve.T])
            for curve, at in zip(curves, own, strict=True)
        ]
    rising = 1 if curves[0][:, 2].mean() <= curves[-1][:, 2].mean() else -1
    sections = tuple(map(from_centreplane, np.stack(curves[::rising], axis=1)))
    if not all(map(outlines.is_in_order, sections)):
        raise _mixed_curves(table, 0)
    return Offsets(sections, in_turn=True)


def _mixed_curves(table: Table, row: int) -> InputError:
    problem = Text(
        "this curve does not follow on from the others. Give one side, either as stations or as "
        "lines from end to end, in their order and with an empty line after each."
    )
    return table.refusal(row, problem)
