"""Which of the surfaces that face up in a section is the weather deck."""

from dataclasses import dataclass

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.text import Text
from stability_wb.geometry import Stations

STEEPEST_DECK = np.tan(np.radians(35))  # what is steeper is side, stem or transom
_WIDEST_RIM = 0.25  # share of a section's breadth; what is wider is a deck around a recess
_LOWEST_DECK = 0.2  # share of a rim's height in its section; what is lower is the floor of a hold
_PLATING = 0.01  # share of a section's breadth; a thinner bulwark stands outside the moulded side
_WIDEST_LEDGE = 0.2  # share of a section's breadth; what is wider is plainly a side deck
_NARROWEST = 0.005  # share of the breadth; what is narrower is an edge of plating
_FENDER = 0.02  # share of the breadth; a narrower ledge that stands out is no deck
_FENDER_DEPTH = 0.1  # share of the breadth
_IN_LINE = 0.02  # share of a section's breadth within which a side goes on under a sponson

_BEHIND_A_RIM = Text(
    "The deck edge is taken at the level of the deck inside a bulwark or rim, and not at its top. "
    "Give deck_edge if that top is the weather deck."
)
_ABOVE_A_HOLD = Text(
    "The deck edge is taken at the top of the sides, since the floor within them lies deep. Give "
    "deck_edge if that floor is the weather deck."
)
_ON_A_LEDGE = Text(
    "The deck edge is taken on a ledge outside a higher deck. Give deck_edge if that ledge is a "
    "sponson or a lower hull."
)
_ABOVE_A_SPONSON = Text(
    "A ledge that stands out from the side is taken for a sponson, and not for the deck edge. Give "
    "deck_edge if it is the weather deck."
)


@dataclass(frozen=True, eq=False)
class Deck:
    """A stretch of a section's `loop` (n, 2) that faces up, by the indices of its ends there.

    A loop does not repeat its first point, and runs to starboard along its top.
    """

    loop: Floats
    number: int  # of the loop
    port: int
    starboard: int

    def index(self, side: int) -> int:
        """That of its end towards `side`, the sign of y."""
        return self.port if side > 0 else self.starboard

    def end(self, side: int) -> Floats:
        """Its (y, z) towards `side`."""
        return self.loop[self.index(side)]

    @property
    def width(self) -> float:
        """Across the ship, in metres."""
        return float(self.loop[self.port, 0] - self.loop[self.starboard, 0])

    def outside(self, side: int) -> Floats:
        """The loop from that end on, outwards and round the hull, with y towards `side`."""
        order = self.index(side) - side * np.arange(len(self.loop), dtype=np.intp)
        return self.loop.take(order, axis=0, mode="wrap") * (side, 1)


def decks_of(stations: Stations, breadth: float) -> tuple[list[list[Deck]], Floats]:
    """Each station's decks in the order of its loops, and its width; `breadth` is the hull's."""
    narrowest = _NARROWEST * breadth
    start = stations.loop_start
    loop = np.repeat(np.arange(len(stations.loop_station), dtype=np.intp), np.diff(start))
    step = np.diff(stations.points, axis=0)
    real = (loop[1:] == loop[:-1]) & (np.abs(step).max(axis=1) > 1e-6 * narrowest)
    edge = np.flatnonzero(real & (stations.loop_moments[0][loop[:-1]] > 0))
    loop, (across, up) = loop[edge], step[edge].T
    level = np.abs(up) < -across * STEEPEST_DECK
    first = np.flatnonzero(np.diff(loop, prepend=-1))
    last = np.append(first[1:], len(loop)) - 1
    before, after = np.roll(level, 1), np.roll(level, -1)
    before[first], after[last] = level[last], level[first]
    begins, ends = np.flatnonzero(level & ~before), np.flatnonzero(level & ~after)
    decks: list[list[Deck]] = [[] for _ in stations.x]
    for begin in begins.tolist():
        number = int(loop[begin])
        own = ends[loop[ends] == number]
        end = own[np.searchsorted(own, begin) % len(own)]  # a loop may start amid a deck
        ring = stations.points[start[number] : start[number + 1] - 1]
        port, starboard = edge[begin] - start[number], (edge[end] + 1 - start[number]) % len(ring)
        deck = Deck(ring, number, port, starboard)
        if deck.width >= _FENDER * breadth or (
            deck.width >= narrowest and _is_side_deck(deck, breadth)
        ):
            decks[stations.loop_station[number]].append(deck)
    return decks, np.bincount(stations.loop_station[loop], np.abs(across), len(stations.x)) / 2


def _is_side_deck(deck: Deck, breadth: float) -> bool:
    """Whether a narrow ledge tops the side itself, with a trunk or a coaming rising inside it."""
    side = 1 if 2 * deck.end(1)[0] > deck.loop[:, 0].min() + deck.loop[:, 0].max() else -1
    inwards = deck.outside(-side)[:, 1]
    return bool(inwards[1] > inwards[0]) and not _stands_out(deck, side, _FENDER_DEPTH * breadth)


def weather_deck_edge(decks: list[Deck], side: int) -> tuple[Floats, str]:
    """The edge (y, z) towards `side` among one section's `decks`, and any doubt about it.

    The outermost deck is taken, unless it tops a bulwark or a sponson. In doubt the lower is.
    """
    deck = min(decks, key=lambda each: (round(-side * each.end(side)[0], 6), each.end(side)[1]))
    row = [each for each in decks if each.number == deck.number]
    at, doubt = row.index(deck), ""
    for inner in (row[(at + side * step) % len(row)] for step in range(1, len(row))):
        (y, z), inner_z = deck.end(-side), inner.end(side)[1]
        breadth, bottom = np.ptp(deck.loop[:, 0]), deck.loop[:, 1].min()
        width = deck.width
        if side * (inner.end(-side)[0] - y) > 0 or width > breadth / 2:
            break
        if inner_z > z and not _is_sponson(deck, side, breadth):
            doubt = doubt or (_ON_A_LEDGE if width < _WIDEST_LEDGE * breadth else "")
            break
        if inner_z <= z and width > _WIDEST_RIM * breadth:
            break
        if inner_z <= z and inner_z - bottom < _LOWEST_DECK * (z - bottom):
            doubt = _ABOVE_A_HOLD
            break
        deck, doubt = inner, _ABOVE_A_SPONSON if inner_z > z else _BEHIND_A_RIM
    return _at_the_side(deck, side), doubt


def _is_sponson(ledge: Deck, side: int, breadth: float) -> bool:
    """Whether the side above it goes on below it, upright and for half its own depth."""
    root, top = ledge.end(-side) * (side, 1)
    y, z = ledge.outside(side).T
    in_line = np.abs(y - root) <= _IN_LINE * breadth
    back = int(in_line[1:].argmax()) + 1
    end = back + int(np.append(in_line[back:], False).argmin()) - 1
    goes_on = z[back] < top and z[back] - z[end] >= (top - z[back]) / 2
    return bool(goes_on) and _stands_out(ledge, side, top - z[back])


def _stands_out(ledge: Deck, side: int, depth: float) -> bool:
    """Whether within `depth` below it, half its width is undercut at 45° or more. Flare is not."""
    outside = ledge.outside(side)
    deeper = outside[:, 1] < outside[0, 1] - depth * (1 + 1e-9)
    inwards, down = -np.diff(outside[: int(deeper.argmax()) or None], axis=0).T
    return bool(2 * inwards[inwards >= np.abs(down)].sum() >= ledge.width)


def _at_the_side(deck: Deck, side: int) -> Floats:
    """The deck's end, carried out through any bulwark that stands on it."""
    outside = deck.outside(side)
    height = outside[0, 1]
    below = int((outside[:, 1] < height).argmax())
    if below < 2 or outside[:below, 1].max() <= height:
        return deck.end(side)
    (y0, z0), (y1, z1) = outside[below - 1 : below + 1]
    y = y0 + (y1 - y0) * (z0 - height) / (z0 - z1)
    plating = y - outside[0, 0] < _PLATING * np.ptp(outside[:, 0])
    return deck.end(side) if plating else np.array([side * y, height])
