"""Where the stations and the lines stand in a table of offsets, whichever way round it is."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.geometry.files.model import Options
from stability_wb.geometry.files.offsets import lengths
from stability_wb.tabular import cells
from stability_wb.tabular.cells import Figure, Row, plain_words, refusal
from stability_wb.tabular.grids import Layout, find_grid
from stability_wb.tabular.sheets import Sheet
from stability_wb.tabular.units import LENGTH_UNITS, is_unit

# These match what `words` gives.
POSITION = re.compile(r"\b(x|position|distance|abscisa|posicion|distancia)\b")
NUMBERED = re.compile(
    r"\b(st|sta|stn|stations?|sections?|fr|frames?|ords?|ordinates?|no|number|secciones|seccion|cuadernas?|est|estaciones|estacion|spant(en)?|couples?)\b"
)
WATERLINE = re.compile(r"\b([dl]?wl|w l|water ?lines?|lineas? de agua|la)\b")
HEIGHT = re.compile(r"\b(z|heights?|hts?|alturas?)\b")
BREADTH = re.compile(r"\b(y|hb|half ?(breadths?|beams?|widths?)|semimangas?)\b")
KEEL = re.compile(
    r"\b(keel|profile|stem|fairbody|centre ?line|center ?line|cl|quilla|perfil|roda)\b"
)
DECK = re.compile(r"\b(deck|sheer|gunwale|cubierta|arrufo|borda)\b")
RAIL = re.compile(r"\b(bulwark|rail|amurada)\b")
CHINE = re.compile(r"\b(chines?|knuckles?|rabbet|bottom|bilge|codillos?|pantoque|alefriz|fondo)\b")
UNUSED = re.compile(
    r"\b(butt|buttocks?|btk|diag|diagonals?|diagonales|longitudinales|vagras?|remarks?|notes?|notas?)\b"
)
SPACING = re.compile(r"\b(spacing|spaced|apart|every|no|numbers?|separacion|cada)\b")
ORIGIN = re.compile(r"base ?line|base|bl|linea base|ap|ppp")  # a head that stands for 0
# The number in "WL 3.5", "z = 3.5 m", '6" WL' or "St 9 1/2", and the words round it. A dash or a
# dot straight after a letter, as in "St.1", belongs to the word.
_HEAD = re.compile(
    r"(\D*?)((?:(?<![^\W\d])[-−])?(?:(?<![^\W\d])[.,])?"
    r"""\d(?:[\d.,/ '"′″-]|[eE](?=[-+]?\d)\+?)*[¼½¾]?)(\D*)"""
)
_NAMED_WATERLINE = re.compile(r"[dlc]wl\b|(design|load) w|flotacion|(wl|water ?line) \d")
_OTHER_UNIT = 20  # a depth of so many lengths is in millimetres

Cell = tuple[str, int]  # as written, and its line


@dataclass(frozen=True)
class Series:
    """One row or column: a figure for each station. `group` is a heading over several."""

    label: str
    line: int
    cells: tuple[Cell, ...]
    group: str = ""


@dataclass(frozen=True)
class Tabulation:
    """The `series` of a table, unread. `stations` are those that give their numbers or their x."""

    sheet: Sheet
    title: str
    stations: tuple[Series, ...]
    series: tuple[Series, ...]
    is_grid: bool = False  # every series is a waterline
    notes: tuple[str, ...] = ()


def words(label: str) -> str:
    """A label's words in plain letters, with its numbers set apart."""
    parted = re.sub(r"(\d+|(?<=[a-z])(?=[A-Z]))", r" \1 ", label[:200])
    return plain_words(re.sub(r"#(?=\s*(-?\s*\d|$))", " no ", parted))


def split_head(label: str) -> tuple[str, str, str]:
    """The words before the number in a label, the number, and the words after it."""
    found = None if isinstance(label, Figure) else _HEAD.fullmatch(label[:60])
    if found is None or re.match("#[A-Z]", label):  # as in #DIV/0!
        return "", label, ""
    number = re.sub(r"^(\d+)-(?=\d/\d$)", r"\1 ", found[2].strip())  # as in 1-1/2
    return found[1], lengths.decimal(number), found[3].strip()


def check_dots(heads: Sequence[Cell], source: str) -> None:
    """Refuse "WL.5" where the other heads suggest that it stands for 0.5."""
    dotted = [(head, re.search(r"[^\W\d]\.(\d+)(?![\d.,])", head[0])) for head in heads]
    digits = [found[1] for _, found in dotted if found]
    whole, parts = ([float(mark + one[:15]) for one in digits] for mark in ("", "."))
    undotted = any(re.search(r"[^\W\d]\d", label) for label, _ in heads)
    if digits and (undotted or (_are_in_order(parts) and not _are_in_order(whole))):
        label, line = next(head for head, found in dotted if found)
        problem = Text(
            'the dot in "{label}" may end the word or be a decimal point. Put a space before the '
            "number, and a 0 before a decimal point.",
            label=label[:40],
        )
        raise refusal(source, line, problem)


def _are_in_order(values: list[float]) -> bool:
    return values in (sorted(set(values)), sorted(set(values), reverse=True))


def check_waterline_heads(sheet: Sheet) -> None:
    """Refuse a header in which a waterline has a name, such as DWL or WL 1A, and no height."""
    for row in sheet.rows[: cells.HEADER_SEARCH_ROWS]:
        if len(row.cells) < 3 or cells.is_remark(row):
            continue
        if cells.is_number(row.cells[0]):
            return
        others = [cell for cell in row.cells[1:] if not (cells.is_number(cell) or _is_head(cell))]
        named = [cell for cell in others if _NAMED_WATERLINE.match(words(cell))]
        if named and named == others and (not row.cells[0] or is_along(row.cells[0])):
            raise no_height(sheet.name, (named[0], row.line))


def no_height(source: str, head: Cell) -> InputError:
    """The error for a waterline whose head is no number."""
    problem = Text(
        '"{label}" does not say how high this waterline is. Head each with its height above the '
        'baseline, as in "WL 1.5 m".',
        label=head[0][:40],
    )
    return refusal(source, head[1], problem)


def is_line(label: str) -> bool:
    """Whether the label names a keel, a chine, a sheer or the like."""
    return any(kind.search(words(label)) for kind in (KEEL, CHINE, DECK, RAIL))


def names_lines(sheet: Sheet) -> bool:
    """Whether a row or a column is headed by such a name. A title does not count."""
    rows = _table_rows(sheet)
    return _lines_are_rows(rows) or any(
        _heads_columns(row) and any(map(is_line, row.cells[1:])) for row in rows
    )


def named_lines(sheet: Sheet) -> Tabulation:
    """The table of a sheet that `names_lines`."""
    rows = _table_rows(sheet)
    title, series = (_across if _lines_are_rows(rows) else _down)(rows, sheet.name)
    stations = tuple(one for one in series if is_along(one.label))
    if not stations:
        raise _no_stations(sheet.name)
    for one in series:
        if len(one.cells) != len(stations[0].cells):
            raise other_stations(sheet.name, one.line)
    return Tabulation(sheet, title, stations, tuple(s for s in series if not is_along(s.label)))


def other_stations(source: str, line: int) -> InputError:
    """The error for a second part of a table that does not keep to the first's stations."""
    problem = Text("these stations are not those above. Give every line at the same stations.")
    return refusal(source, line, problem)


def _without_corner_zero(sheet: Sheet) -> Sheet:
    """Programs that write a matrix fill its corner with 0. The heads after it must be in order."""
    for index, row in enumerate(sheet.rows[: cells.HEADER_SEARCH_ROWS]):
        if len(row.cells) < 3 or not all(map(cells.is_number, row.cells[1:])):
            continue
        if re.fullmatch(r"0([.,]0*)?(?i:e[-+]?0+)?", row.cells[0]) and _can_head(sheet, index):
            rows = (*sheet.rows[:index], Row(row.line, ("", *row.cells[1:])))
            return replace(sheet, rows=(*rows, *sheet.rows[index + 1 :]))
        break
    return sheet


def _can_head(sheet: Sheet, index: int) -> bool:
    """A first station at x = 0 whose header is missing must not pass for a header."""
    row, below = sheet.rows[index], sheet.rows[index + 1 :]
    firsts = [one.cells[0] for one in below if cells.is_number(one.cells[0])]
    notation = cells.Notation.of((*row.cells, *firsts), sheet.delimiter, sheet.name)
    heads, starts = (
        [notation.read(c, row.line)[0] for c in part] for part in (row.cells[1:], firsts)
    )
    even = len(heads) > 2 and np.allclose(np.diff(heads, 2), 0)
    unlike_a_station = (even or 0 in heads) and all(one.cells[1:] != row.cells[1:] for one in below)
    return _are_in_order(heads) and (min(starts, default=1) <= 0 or unlike_a_station)


def _is_head(cell: str) -> bool:
    """Whether this heads a grid's row or column as only offsets do: "St 9½", '6" WL' or "Base"."""
    _, number, after = split_head(cell)
    plain = not WATERLINE.sub("", words(after)).strip() or is_unit(WATERLINE.sub("", words(after)))
    return bool(ORIGIN.fullmatch(words(cell))) or (
        cells.is_number(number) and plain and cell != number
    )


def find(sheet: Sheet) -> Layout:
    """Where a grid of offsets stands in the sheet."""
    return find_grid(_without_corner_zero(sheet), _is_head)


def grid(sheet: Sheet, options: Options) -> Tabulation:
    """Half-breadths by station and waterline."""
    found = find(sheet)
    header, first, body = found.header, found.first, found.body
    corner = header.cell(first)
    tops = tuple((header.cells[index], header.line) for index in found.kept)
    sides = tuple((row.cell(first), row.line) for row in body)
    columns = [tuple((row.cell(index), row.line) for row in body) for index in found.kept]
    along, upward = _corner_parts(corner)
    if _rows_are_stations(sheet, corner, tops, sides, options):
        stations = Series(along, header.line, sides)
        series = [Series(*top, one, upward) for top, one in zip(tops, columns, strict=True)]
    else:
        stations = Series(along, header.line, tops)
        rows = zip(sides, zip(*columns, strict=True), strict=True)
        series = [Series(*side, one, upward) for side, one in rows]
    title = f"{found.title} {'' if along or upward else corner}"
    note = Text("Row {line} was read as the header, with a 0 in its corner.", line=header.line)
    notes = () if header in sheet.rows else (note,)
    return Tabulation(sheet, title, (stations,), tuple(series), True, notes)


def _corner_parts(corner: str) -> tuple[str, str]:
    """What a corner such as "x (m) / WL" says of the stations, and of the waterlines."""
    parts = re.split(r"[\\/|]", corner)
    return " ".join(filter(is_along, parts)), " ".join(filter(_is_upward, parts))


def _rows_are_stations(
    sheet: Sheet, corner: str, tops: tuple[Cell, ...], sides: tuple[Cell, ...], options: Options
) -> bool:
    """By the words in the heads; failing those, a ship is longer than it is deep."""
    for heads, in_rows in ((tops, False), (sides, True)):
        label = heads[-1][0]
        if _is_upward(label) or is_along(label):
            return is_along(label) == in_rows
    along, upward = _corner_parts(corner)
    spans = [_span(sheet, heads) for heads in (sides, tops)]
    if bool(along) == bool(upward):
        return spans[0] > spans[1]
    # "Station, 0, 5, 10" may as well name its own row, if the ship would else be too short.
    unit = LENGTH_UNITS[options.unit or "m"]
    length = spans[0] * (options.station_spacing or unit)
    depth = spans[1] * (options.waterline_spacing or unit)
    measured = options.station_spacing or lengths.units_in(along)
    if measured and NUMBERED.search(words(along)) and length < depth < _OTHER_UNIT * length:
        raise InputError(
            Text(
                "{source} leaves in doubt whether its rows or its columns are stations. Write WL "
                "before the number of each waterline.",
                source=sheet.name,
            )
        )
    return bool(along)


def _span(sheet: Sheet, heads: tuple[Cell, ...]) -> float:
    figures = [(cell, line) for cell, line in heads if cells.is_number(cell)]
    notation = cells.Notation.of(
        (cell for row in sheet.rows for cell in row.cells), sheet.delimiter, sheet.name
    )
    values = [notation.read(*each)[0] for each in figures] or [0]
    return max(values) - min(values)


def is_along(label: str) -> bool:
    plain = words(label)
    named = POSITION.search(plain) or NUMBERED.search(plain)
    return bool(named) and not is_line(label) and not WATERLINE.search(plain)


def _is_upward(label: str) -> bool:
    return bool(WATERLINE.search(words(label)) or HEIGHT.search(words(label)))


def _is_group(label: str) -> bool:
    """Whether the label only says that heights, half-breadths or diagonals follow."""
    plain = re.sub(r"\b(above|from|sobre|desde)\b.*", "", words(label))
    kinds = [kind for kind in (HEIGHT, BREADTH, UNUSED) if kind.search(plain)]
    return len(kinds) == 1 and not is_line(plain) and not re.search(r"\d", plain)


def _table_rows(sheet: Sheet) -> list[Row]:
    """Without remarks and totals. "Heights" before the stations' numbers gets its own row."""
    rows = [row for row in sheet.rows if not (cells.is_remark(row) or cells.is_total(row.cells[0]))]
    if any(map(_lists_stations, rows)):
        return rows
    parted = []
    for row in rows:
        if _is_group(row.cells[0]) and _figures(row) == len(row.cells) - 1 > 1:
            parted += [Row(row.line, row.cells[:1]), Row(row.line, ("Station", *row.cells[1:]))]
        else:
            parted.append(row)
    return parted


def _figures(row: Row) -> int:
    return sum(map(cells.is_number, row.cells))


def _lines_are_rows(rows: list[Row]) -> bool:
    """Figures follow a line's name, under a row that lists the stations."""
    start = next((i for i, row in enumerate(rows) if _lists_stations(row)), len(rows))
    if start == len(rows) or any(map(is_line, rows[start].cells[2:-1])):
        return False
    first = _first_station(rows[start])
    named = [row for row in rows[start + 1 :] if is_line(" ".join(row.cells[:first]))]
    # A last station may be called "Stem", so that one name is not enough.
    return sum(_figures(row) > 0 for row in named) > 1


def _lists_stations(row: Row) -> bool:
    first = _first_station(row)
    return (
        first > 0
        and len(row.cells) - first > 1
        and any(re.search(r"\d", c) for c in row.cells[first:])
    )


def _first_station(row: Row) -> int:
    """The column after that which says "Station" or "x"; 0 if none of the first three does."""
    named = [
        i for i, cell in enumerate(row.cells[:3]) if is_along(cell) and not re.search(r"\d", cell)
    ]
    return named[-1] + 1 if named else 0


def _across(rows: list[Row], source: str) -> tuple[str, list[Series]]:
    """A row for each line, under headings such as "Heights"."""
    start = next(i for i, row in enumerate(rows) if _lists_stations(row))
    first, width = _first_station(rows[start]), len(rows[start].cells)
    cells.check_size(len(rows), len(rows) * width, source)
    title, group, series = [], "", []
    for index, row in enumerate(rows):
        filled = " ".join(filter(None, row.cells))
        if index < start or not any(re.search(r"\d", cell) for cell in row.cells[first:]):
            if _is_group(filled) and (index >= start or index == start - 1):
                group = filled
            elif index < start or not any(row.cells[first:]):
                title.append(filled)
            if index < start or _is_group(filled) or not any(row.cells[first:]):
                continue
        cells.check_width(row, rows[start], source)
        labels = [cell for cell in row.cells[:first] if cell]
        if len(labels) > 1 and _is_group(labels[0]):
            group = labels.pop(0)
        figures = tuple((row.cell(i), row.line) for i in range(first, width))
        series.append(
            Series(labels[0] if len(labels) == 1 else " ".join(labels), row.line, figures, group)
        )
    return " ".join(title), series


def _heads_columns(row: Row) -> bool:
    """Whether the row holds headings, and is not a line of prose cut at its commas."""
    return (
        len(row.cells) > 2
        and sum(len(cell) > 40 for cell in row.cells) == 0
        and any((is_line(cell) or _is_group(cell)) for cell in row.cells[1:])
        and (not row.cells[0] or _is_group(row.cells[0]) or any(map(is_along, row.cells)))
    )


def _down(rows: list[Row], source: str) -> tuple[str, list[Series]]:
    """A column for each line. Heights and half-breadths stand side by side, or in two blocks."""
    blocks: list[tuple[list[Row], list[Row]]] = [([], [])]
    for row in rows:
        heading = _heads_columns(row) or not _figures(row) or len(row.cells) == 1
        heading |= not blocks[0][1] and not any(map(_heads_columns, blocks[0][0]))
        heading |= is_along(row.cells[0]) and not re.search(r"\d", row.cells[0])
        if heading and blocks[-1][1]:
            blocks.append(([], []))
        blocks[-1][0 if heading else 1].append(row)
    title: list[str] = []
    series = [one for block in blocks for one in _columns(*block, title, source)]
    return " ".join(title), series


def _columns(headings: list[Row], body: list[Row], title: list[str], source: str) -> list[Series]:
    """The series of one block. Headings that belong to no column are added to `title`."""
    whole = ""
    headers: list[Row] = []
    for row in headings:
        filled = " ".join(filter(None, row.cells))
        if (
            body
            and (
                _heads_columns(row) or (len(row.cells) > 2 and (headers or is_along(row.cells[0])))
            )
        ) or (len(row.cells) > 1 and row.cells[0] == "" and _is_group(row.cells[-1])):
            headers.append(row)
        elif _is_group(filled):
            whole = filled
        else:
            title.append(filled)
    if not body:
        return []
    if not headers:
        raise _no_stations(source)
    widest = max(headers, key=lambda row: len(row.cells))
    for row in body:
        cells.check_width(row, widest, source)
    cells.check_size(len(body), len(body) * len(widest.cells), source)
    named = [row for row in headers if not all(is_unit(cell) for cell in row.cells if cell)]
    spans = dict.fromkeys((row.line for row in named[:-1]), "")
    series = []
    for index in range(len(widest.cells)):
        parts = []
        for row in headers:
            cell = row.cell(index)
            if row.line in spans and not is_along(cell):  # a heading over several columns
                cell = spans[row.line] = cell or spans[row.line]
            parts.append(f"({cell.strip('()[]')})" if row not in named and cell else cell)
        figures = tuple((row.cell(index), row.line) for row in body)
        groups = [part for part in parts if _is_group(part)]
        labels = [part for part in parts if part and part not in groups]
        if labels or any(cell for cell, _ in figures):
            label = labels[0] if len(labels) == 1 else " ".join(labels)
            series.append(Series(label, widest.line, figures, " ".join(groups) or whole))
    return series


def _no_stations(source: str) -> InputError:
    return InputError(
        Text(
            '{source} does not say where its stations are. Head a row or a column "x" or '
            '"Station".',
            source=source,
        )
    )
