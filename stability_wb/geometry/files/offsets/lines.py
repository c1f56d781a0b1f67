"""Sections from half-breadths on waterlines, and from the heights and half-breadths of lines."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.geometry.files.model import Options
from stability_wb.geometry.files.offsets import layouts, lengths, outlines, slips
from stability_wb.geometry.files.offsets.layouts import Cell, Series, Tabulation, words
from stability_wb.geometry.files.offsets.outlines import Offsets, from_centreplane
from stability_wb.tabular import cells
from stability_wb.tabular.cells import Notation, refusal
from stability_wb.tabular.units import unit_factor

_NO_NAME = re.compile(
    r"\b(above|abv|from|off|sobre|desde)\b.*|\b(of|at|the|de|del|la|in|en|line|side|edge|m|mm|cm|ft)\b"
)
_CENTRE = re.compile(r"\b(centre|center|cl|crown|crujia)")
_DECK_ITSELF = re.compile(r"\b(deck|cubierta)\b")
_INNER = re.compile(r"\b(inner|inboard|inside|interior)\b")
_OUTER = re.compile(r"\b(outer|outboard|outside|exterior)\b")
_FLAT = 0.3  # the steepest slope of a chine flat
_SUNKEN = 0.02  # share of the depth by which a deck's centre may lie below the sheer


@dataclass
class _Line:
    """A named line, with its series of heights under "z" and of half-breadths under "y"."""

    name: str
    series: dict[str, Series] = field(default_factory=dict)

    @property
    def label(self) -> str:
        return self.series["z"].label or self.series["z"].group

    @property
    def is_deck(self) -> bool:
        return bool(layouts.DECK.search(self.name) or layouts.RAIL.search(self.name))

    @property
    def is_central(self) -> bool:
        return bool((_CENTRE if self.is_deck else layouts.KEEL).search(self.name))


@dataclass(frozen=True)
class _Head:
    """The number that heads a station or a waterline."""

    value: float
    words: str
    units: set[float]


def from_lines(table: Tabulation, options: Options) -> Offsets:
    """The half sections of a table."""
    source, count = table.sheet.name, len(table.series)
    outlines.check_size(count * len(table.stations[0].cells), count, source)
    waterlines, lines, unused = _sorted_out(table)
    used = [*table.stations, *waterlines, *(one for line in lines for one in line.series.values())]
    written = [cell for one in used for cell, _ in one.cells]
    written += [layouts.split_head(one.label)[1] for one in waterlines]
    notation = Notation.of(written, table.sheet.delimiter, source)

    x, x_units, along, notes = _stations(table, notation, options)
    z, z_units, upward, doubts = _levels(waterlines, table.title, notation, options)
    heights = [line.series["z"] for line in lines]
    breadths = [line.series["y"] for line in lines if "y" in line.series]
    stated = {"y": _units(breadths, waterlines)}
    stated |= {"heights": _units(heights, []) or lengths.units_in(table.title)} if lines else {}
    stated |= {} if along else {"x": x_units}
    stated |= {"z": z_units} if waterlines and not upward else {}
    scale, warnings = lengths.scales(stated, table.title, options, source)
    x, z = x * (along or scale["x"]), z * (upward or scale.get("z", 1))

    def read(series: Series | None, axis: str) -> Floats:
        values = np.zeros(len(x)) if series is None else _values(series, notation, axis == "y")
        return values * scale[axis]

    rising = np.argsort(z)
    grid = np.array([read(waterlines[i], "y") for i in rising]).reshape(len(z), len(x))
    points = [
        np.column_stack([x, read(line.series.get("y"), "y"), read(line.series["z"], "heights")])
        for line in lines
    ]
    for index in _bulwarks(lines, points, source)[::-1]:
        unused += [one.label for one in lines.pop(index).series.values()]
        del points[index]
    lines, named = _along_lines(lines, points, source) if lines else ([], np.empty((0, len(x), 3)))
    sections = [
        _section(x[i], grid[:, i], z[rising], named[:, i], lines, source)
        for i in _in_order(x, table)
        if not (np.isnan(grid[:, i]).all() and np.isnan(named[:, i, 1:]).all())
    ]
    notes += (
        *table.notes,
        *doubts,
        *warnings,
        *outlines.step_notes(np.array([s[0, 0] for s in sections])),
    )
    if unused := list(dict.fromkeys(unused)):
        notes += (
            Text("{source}: these lines were not used: {names}.", source=source, names=unused),
        )
    chines = any(not (line.is_deck or line.is_central) for line in lines)
    in_turn = not (waterlines and chines)
    return Offsets(tuple(sections), notes, in_turn=in_turn, doubts=slips.order_doubts(x))


def _sorted_out(table: Tabulation) -> tuple[list[Series], list[_Line], list[str]]:
    """The waterlines, the named lines, and the labels of what is not used."""
    if table.is_grid:
        return list(table.series), [], []
    source = table.sheet.name
    waterlines, unused = [], []
    lines: dict[str, _Line] = {}
    for one in table.series:
        label, axis = words(one.label), _axis(one.label) or _axis(one.group)
        numbered = bool(re.search(r"\d", label)) and not layouts.is_line(one.label)
        if layouts.UNUSED.search(f"{label} {words(one.group)}") or (
            numbered and _axis(one.group) == "z"
        ):
            unused.append(one.label)
        elif (numbered and _is_level(one.label)) or layouts.ORIGIN.fullmatch(label):
            waterlines.append(one)
        else:
            name = layouts.BREADTH.sub(
                "", layouts.HEIGHT.sub("", words(re.sub(r"[(\[].*", "", one.label)))
            )
            name = " ".join(_NO_NAME.sub("", name).split())
            line = lines.setdefault(name, _Line(name))
            if line.series.setdefault(axis or "y", one) is not one:
                problem = Text(
                    '"{name}" is given twice. Say which figures are heights and which are '
                    "half-breadths.",
                    name=one.label or one.group,
                )
                raise refusal(source, one.line, problem)
    kept = list(lines.values())
    if any(layouts.DECK.search(line.name) for line in kept):  # a bulwark gives no buoyancy
        rails = [line for line in kept if layouts.RAIL.search(line.name)]
        unused += [one.label for line in rails for one in line.series.values()]
        kept = [line for line in kept if line not in rails]
    for line in kept:
        if "z" not in line.series or not ("y" in line.series or line.is_central):
            [one] = line.series.values()
            problem = Text(
                '"{name}" needs both heights and half-breadths. Add the others, as in "Deck '
                'height" and "Deck half-breadth", or delete it.',
                name=one.label or one.group,
            )
            raise refusal(source, one.line, problem)
    return waterlines, kept, unused


def _is_level(label: str) -> bool:
    """Whether a label with a number is a waterline's, and not such as "Stringer 1"."""
    before = words(layouts.split_head(label)[0])
    return not before or bool(layouts.WATERLINE.search(before) or layouts.HEIGHT.search(before))


def _axis(label: str) -> str:
    plain = words(label)
    return "y" if layouts.BREADTH.search(plain) else "z" if layouts.HEIGHT.search(plain) else ""


def _units(lines: list[Series], waterlines: list[Series]) -> set[float]:
    """A unit in a waterline's own label is that of its height."""
    headings = [f"{one.group} {one.label}" for one in lines]
    headings += [one.group for one in waterlines if _axis(one.group) == "y"]
    own = lengths.units_in("", (cell for one in (*lines, *waterlines) for cell, _ in one.cells))
    return own or set().union(*map(lengths.units_in, headings))


def _heads(
    labels: Sequence[Cell], notation: Notation, unread: Callable[[str, Cell], InputError]
) -> list[_Head]:
    """`unread` gives the error for a label that is a name, or has a letter after its number."""
    layouts.check_dots(labels, notation.source)
    for label, line in labels:
        _, number, after = layouts.split_head(label)
        letters = re.search(r"[^\W\d]", label) and not label.startswith("#")
        known = unit_factor(layouts.WATERLINE.sub("", words(after)), "m") is not None
        if letters and not (
            layouts.ORIGIN.fullmatch(words(label)) or (cells.is_number(number) and known)
        ):
            raise unread(notation.source, (label, line))
    return [_head(label, notation) for label in labels]


def _no_position(source: str, head: Cell) -> InputError:
    problem = Text(
        '"{label}" is not a number, and does not say where this station is. Give its number, such '
        'as 10 or 1.5, or give every station\'s position under "x (m)".',
        label=head[0][:40],
    )
    return refusal(source, head[1], problem)


def _head(cell: Cell, notation: Notation) -> _Head:
    label, line = cell
    if layouts.ORIGIN.fullmatch(words(label)):
        return _Head(0.0, "", set())
    before, number, after = layouts.split_head(label)
    value, unit = notation.read(number, line)
    unit = unit or layouts.WATERLINE.sub("", words(after)).strip()
    size = unit_factor(unit, "m")
    if size is None:
        raise cells.not_a_number(notation.source, line, label)
    units = lengths.units_in(before, [number]) | ({size} if unit else set())
    return _Head(value, words(f"{before} {after}"), units)


def _units_of_heads(heading: str, heads: list[_Head]) -> set[float]:
    """A bare figure beside "500 mm" need not be in millimetres, but one beside 2-6-0 is in feet."""
    general = lengths.units_in(heading)
    own: set[float] = set().union(*(head.units for head in heads))
    bare = any(head.value and not head.units for head in heads)
    return general | own | ({1.0} if bare and not general and own - {lengths.FOOT} else set())


def _stations(
    table: Tabulation, notation: Notation, options: Options
) -> tuple[Floats, set[float], float | None, tuple[str, ...]]:
    """Their figures, the units stated for those, the spacing if they are numbers, and notes."""

    def rank(series: Series) -> tuple[bool, bool]:
        return bool(layouts.POSITION.search(words(series.label))), bool(
            lengths.units_in(series.label)
        )

    best = max(table.stations, key=rank)
    for other in table.stations:
        alike = words(other.label) == words(best.label)
        if alike and [cell for cell, _ in other.cells] != [cell for cell, _ in best.cells]:
            raise layouts.other_stations(notation.source, other.line)
    heads = _heads(best.cells, notation, _no_position)
    values = np.array([head.value for head in heads])
    units = _units_of_heads(best.label, heads)
    said = f"{words(best.label)} {heads[-1].words}"
    if layouts.POSITION.search(said):
        numbered = False
    elif layouts.NUMBERED.search(said):
        numbered = lengths.could_be_numbers(values)
    else:
        title = words(table.title)
        spaced = bool(layouts.NUMBERED.search(title) and layouts.SPACING.search(title))
        numbered = lengths.count_by_one(values) or (spaced and lengths.could_be_numbers(values))
    beside_numbers = len({words(one.label) for one in table.stations}) > 1
    step, notes = lengths.station_step(
        options,
        notation.source,
        numbered=numbered,
        placed=bool(units) or (beside_numbers and any(rank(best))),
    )
    return values, units, step, notes


def _levels(
    waterlines: list[Series], title: str, notation: Notation, options: Options
) -> tuple[Floats, set[float], float | None, tuple[str, ...]]:
    """As `_stations`, for the waterlines."""
    source = notation.source
    heads = _heads([(one.label, one.line) for one in waterlines], notation, layouts.no_height)
    values = np.array([head.value for head in heads])
    if not heads:
        return (
            values,
            set(),
            lengths.waterline_step(options, source, numbered=False, placed=True),
            (),
        )
    group = "" if _axis(waterlines[0].group) == "y" else waterlines[0].group
    units = _units_of_heads(group, heads)
    each, corner = " ".join(head.words for head in heads), words(group)
    counted = lengths.count_by_one(values)
    whole = lengths.are_whole(values)
    called = any(head.words for head in heads) and not layouts.HEIGHT.search(each)
    # Under a title that names a unit, bare figures are heights unless it speaks of a spacing.
    about = f"{words(title)} {corner}"
    in_doubt = not lengths.units_in(title) or layouts.SPACING.search(about)
    numbered = (
        (called and (counted or whole))
        or (layouts.WATERLINE.search(corner) and (counted or (whole and in_doubt)))
        or (layouts.WATERLINE.search(about) and in_doubt and counted and not each.strip())
    )
    step = lengths.waterline_step(options, source, numbered=bool(numbered), placed=bool(units))
    levels, counts = np.unique(values, return_counts=True)
    if counts.max() > 1:
        raise InputError(
            Text(
                "{source} has two waterlines at {value:g}. Move or delete one.",
                source=source,
                value=levels[counts.argmax()],
            )
        )
    note = Text("The numbers of the waterlines were taken as their heights above the baseline.")
    named = called or layouts.WATERLINE.search(corner) or (counted and options.station_spacing)
    doubtful = named and lengths.are_whole(2 * values) and not (step or units)
    return values, units, step, (note,) if doubtful and len(values) > 2 else ()


def _values(series: Series, notation: Notation, are_breadths: bool) -> Floats:
    """NaN where a cell is empty."""
    values = np.full(len(series.cells), np.nan)
    for index, (cell, line) in enumerate(series.cells):
        if not cells.is_blank(cell):
            values[index], unit = notation.read(cell, line)
            if unit_factor(unit, "m") is None:
                raise cells.not_a_number(notation.source, line, cell)
            if are_breadths and values[index] < 0:
                raise refusal(notation.source, line, outlines.NEGATIVE)
    return values


def _in_order(x: Floats, table: Tabulation) -> list[int]:
    """The stations from aft to forward. Of two at one x, the table's own order tells."""
    steps = np.diff(x)
    order = np.arange(len(x), dtype=np.intp)[:: -1 if (steps <= 0).all() else 1]
    order = order[np.argsort(x[order], kind="stable")]
    shared = np.flatnonzero(np.diff(x[order]) == 0)
    monotonic = (steps >= 0).all() or (steps <= 0).all()
    at_an_end = {0, len(x) - 2} & set(shared.tolist())
    if len(shared) and (not monotonic or at_an_end or (np.diff(shared) == 1).any()):
        raise InputError(
            Text(
                "{source} repeats the station at x = {x:g}. Two at one x make a step, if all are "
                "listed in order and others lie on either side.",
                source=table.sheet.name,
                x=x[order[shared[0]]],
            )
        )
    return order.tolist()


def _bulwarks(lines: list[_Line], points: list[Floats], source: str) -> list[int]:
    """Which lines, called sheer or gunwale, stand above the deck and so give no buoyancy."""
    decks = [i for i, line in enumerate(lines) if _DECK_ITSELF.search(line.name)]
    at_side = [i for i in decks if not lines[i].is_central]
    if not decks:
        return []
    deck = np.fmax.reduce([points[i][:, 2] for i in at_side or decks])
    heights = np.nan_to_num(np.array(points)[..., 2])
    allowed = 0 if at_side else _SUNKEN * np.ptp(heights)
    found = []
    for index, (line, curve) in enumerate(zip(lines, points, strict=True)):
        above = curve[:, 2] > deck + allowed
        if not line.is_deck or line.is_central or index in decks or not above.any():
            continue
        if not at_side or not (curve[:, 2] >= deck)[~np.isnan(curve[:, 2])].all():
            problem = Text(
                '"{name}" lies above the deck at x = {x:g}, where it may be a bulwark. Give the '
                "deck at side at every station, and delete this line.",
                name=line.label,
                x=curve[above.argmax(), 0],
            )
            raise refusal(source, line.series["z"].line, problem)
        found.append(index)
    return found


def _with_flats_outwards(
    order: list[int], lines: list[_Line], points: list[Floats], source: str
) -> list[int]:
    """The bottom meets the inner edge of a chine flat first, however the two are listed."""
    order = list(order)
    for at in range(len(order) - 1):
        one, other = lines[order[at]], lines[order[at + 1]]
        first, second = points[order[at]], points[order[at + 1]]
        inward, rise = (first - second)[:, 1], np.abs(first - second)[:, 2]
        below = points[order[at - 1]][:, 1] if at else 0
        flat = (rise < _FLAT * inward) & (below < second[:, 1])
        if one.is_deck or one.is_central or other.is_deck or not flat.any():
            continue
        if _OUTER.search(one.name) or _INNER.search(other.name):
            order[at : at + 2] = order[at + 1], order[at]
        elif not np.nansum(rise[inward > 0]):
            problem = Text(
                '"{first}" and "{second}" are at one height, so either may come first from the '
                'keel. For a chine flat, call them "Inner chine" and "Outer chine". For a ledge, '
                "list the points under x, y, z.",
                first=one.label,
                second=other.label,
            )
            raise refusal(source, other.series["z"].line, problem)
    return order


def _along_lines(
    lines: list[_Line], points: list[Floats], source: str
) -> tuple[list[_Line], Floats]:
    """The lines from keel to deck, and their points (lines, stations, 3); NaN beyond their ends."""
    for line, curve in zip(lines, points, strict=True):
        if line.is_central:
            curve[:, 1] = np.where(np.isnan(curve[:, 2]), np.nan, np.nan_to_num(curve[:, 1]))
        ends = np.flatnonzero(~np.isnan(curve[:, 1:]).all(axis=1))
        lacking = np.isnan(curve[:, 1] + curve[:, 2])
        if len(ends):
            lacking[: ends[0]] = lacking[ends[-1] + 1 :] = False
        if lacking.any():
            problem = Text(
                '"{name}" lacks a height or a half-breadth at x = {x:g}. Fill it in.',
                name=line.label,
                x=curve[lacking.argmax(), 0],
            )
            raise refusal(source, line.series["z"].cells[lacking.argmax()][1], problem)
    listed = list(range(len(lines)))
    y, z = np.nanmean(points, axis=1)[:, 1:].T
    by_height = sorted(
        listed,
        key=lambda i: (lines[i].is_deck, lines[i].is_deck and lines[i].is_central, z[i], y[i]),
    )
    for order in (listed, listed[::-1], by_height):
        named = np.array(points)[order]
        ranks = [2 if lines[i].is_deck else 0 if lines[i].is_central else 1 for i in order]
        given = (one[~np.isnan(one[:, 1])] for one in named.swapaxes(0, 1))
        astray = [
            one for one in given if len(one) and not outlines.is_in_order(from_centreplane(one))
        ]
        if ranks == sorted(ranks) and not astray:
            outwards = _with_flats_outwards(order, lines, points, source)
            return [lines[i] for i in outwards], np.array(points)[outwards]
    raise InputError(
        Text(
            "The lines of {source} cross at x = {x:g}. Check their figures there, and list them "
            "from keel to deck.",
            source=source,
            x=(astray or [points[0]])[0][0, 0],
        )
    )


def _section(
    x: float, breadths: Floats, z: Floats, named: Floats, lines: list[_Line], source: str
) -> Floats:
    """One point for each waterline and each line. Those that are absent fall on a neighbour."""
    levels = np.column_stack([np.full(len(z), x), breadths, z])
    present = ~np.isnan(named[:, 1])
    keels = [
        i for i, line in enumerate(lines) if present[i] and line.is_central and not line.is_deck
    ]
    decks = [i for i, line in enumerate(lines) if present[i] and line.is_deck]
    if keels:
        keel = named[keels[0]]
        if (breadths[z < keel[2]] > 0).any():
            raise InputError(
                Text(
                    "{source} has a half-breadth below the keel at x = {x:g}. Check the keel's "
                    "height there.",
                    source=source,
                    x=x,
                )
            )
        levels[(z < keel[2]) | ((z == keel[2]) & np.isnan(breadths))] = keel
    for inner, outer in pairwise(named):  # a waterline along a flat adds nothing to its edges
        levels[(z == inner[2]) & (z == outer[2]) & (inner[1] != outer[1])] = inner
    if decks:
        levels[z >= named[decks[0], 2]] = named[decks[0]]
    points = np.vstack([levels, named])
    if lines and len(z):
        # A line that is absent goes with the one before it.
        reached = np.fmax.accumulate(np.where(present, named[:, 2], -np.inf))
        is_keel = np.array([line.is_central and not line.is_deck for line in lines])
        keys = np.concatenate([levels[:, 2], np.where(is_keel, -np.inf, reached)])
        order = np.argsort(keys, kind="stable")
    else:
        order = np.arange(len(points), dtype=np.intp)
    points = points[order]
    given = np.flatnonzero(~np.isnan(points[:, 1]))
    holes = np.isnan(points[:, 1]) & (order < len(z))
    holes[: given[0]] = holes[given[-1] :] = False
    if holes.any():
        raise InputError(
            Text(
                "{source} has no half-breadth at x = {x:g}, z = {z:g}, between two that are given. "
                "Fill it in, with 0 where there is no hull.",
                source=source,
                x=x,
                z=points[holes.argmax(), 2],
            )
        )
    nearest = np.searchsorted(given, np.arange(len(points), dtype=np.intp), side="right") - 1
    return from_centreplane(points[given[np.maximum(nearest, 0)]])
