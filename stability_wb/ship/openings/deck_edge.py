"""The edge of the weather deck, as found in each section, or a line that was picked."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.text import Text
from stability_wb.geometry import Body
from stability_wb.ship.inputs.items import Polyline
from stability_wb.ship.openings.weather_deck import STEEPEST_DECK, decks_of, weather_deck_edge

_SLENDER = 0.5  # share of the breadth under which a section may be bulb, skeg or rudder alone
_NOTABLE = 0.05  # share of the edge over which a choice is worth a warning
_SHORT = 0.05  # share of the length that a given edge may leave out at one end
_NO_DECK = (np.full(2, np.nan), "")
_BESIDE = 2e-6  # share of the length between a panel's end and its cut


@dataclass(frozen=True, eq=False)
class DeckEdge:
    """Two polylines (n, 3), from aft to forward. At a step there are two points at one x."""

    starboard: Floats
    port: Floats
    doubts: tuple[str, ...] = ()  # where the hull left a choice

    @cached_property
    def points(self) -> Floats:
        """Those of both sides, (n, 3)."""
        return np.concatenate([self.starboard, self.port])

    def at(self, x: float) -> Floats:
        """The points at `x` or at the nearest end: each side, just aft and just forward, (4, 3)."""
        beside = x + np.array([-1e-9, 1e-9])
        return np.concatenate(
            [
                np.column_stack([np.interp(beside, line[:, 0], axis) for axis in line.T])
                for line in (self.starboard, self.port)
            ]
        )


def picked_deck_edge(points: Polyline) -> DeckEdge:
    """From points on both sides, or on one, which is then mirrored."""
    line = np.array(points, dtype=float)
    y = line[:, 1]
    if y.min() > -0.05 * y.max() or y.max() < -0.05 * y.min():
        port = line * (1, np.sign(y.sum()), 1)
        return DeckEdge(_aft_to_forward(port * (1, -1, 1)), _aft_to_forward(port))
    return DeckEdge(_aft_to_forward(line[y <= 0]), _aft_to_forward(line[y >= 0]))


def completed(picked: DeckEdge, found: DeckEdge, length: float) -> DeckEdge:
    """`picked`, continued by the `found` edge at each end of which it stops well short."""

    def whole(given: Floats, rest: Floats) -> Floats:
        gap, x = _SHORT * length, rest[:, 0]
        aft, forward = given[0, 0], given[-1, 0]
        behind = rest[(x < aft) & (x[0] < aft - gap)]
        ahead = rest[(x > forward) & (x[-1] > forward + gap)]
        return np.concatenate([behind, given, ahead])

    edge = DeckEdge(whole(picked.starboard, found.starboard), whole(picked.port, found.port))
    if len(edge.points) == len(picked.points):
        return picked
    doubt = Text("The given deck edge is shorter than the hull. The rest was found from the hull.")
    return replace(edge, doubts=(doubt, *found.doubts))


def _aft_to_forward(line: Floats) -> Floats:
    line = line[::-1] if line[0, 0] > line[-1, 0] else line
    return line[np.argsort(line[:, 0], kind="stable")]


def find_deck_edge(hull: Body) -> DeckEdge:
    """Cut just inside both ends of every panel, so that the corners of steps are met."""
    edges = hull.panel_edges
    inset = np.minimum(_BESIDE * np.ptp(edges), np.diff(edges) / 4)
    stations = hull.cut(np.column_stack([edges[:-1] + inset, edges[1:] - inset]).ravel())
    x = np.column_stack([edges[:-1], edges[1:]]).ravel()
    decks, widths = decks_of(stations, float(np.ptp(hull.bounds[:, 1])))
    lines, choices = [], defaultdict[str, float](float)
    for side in (-1, 1):
        chosen = [weather_deck_edge(own, side) if own else _NO_DECK for own in decks]
        line = np.column_stack([x, [point for point, _ in chosen]])
        kept = _is_deck(line, widths, float(np.ptp(hull.bounds[:, 2])))
        lines.append(line[kept] if kept.any() else _highest(hull, side))
        for (_, doubt), length in zip(chosen, kept * np.diff(edges).repeat(2), strict=True):
            choices[doubt] += length / (4 * np.ptp(edges))
    doubts = tuple(doubt for doubt, share in choices.items() if doubt and share > _NOTABLE)
    return DeckEdge(lines[0], lines[1], doubts)


def _outermost(ends: Floats, station: np.ndarray, side: int, count: int) -> Floats:
    """Each station's end furthest to `side` of y, the lowest of equals, (count, 2); or NaN."""
    order = np.lexsort((ends[:, 1], np.round(-side * ends[:, 0], 6), station))
    found, first = np.unique(station[order], return_index=True)
    points = np.full((count, 2), np.nan)
    points[found] = ends[order[first]]
    return points


def _is_deck(line: Floats, widths: Floats, height: float) -> np.ndarray:
    """Leave out the tops of bulbs and rudders, and of raked transoms and stems."""
    x, _, z = line.T
    steep = np.abs(z[1::2] - z[::2]) > STEEPEST_DECK * (x[1::2] - x[::2])
    kept = np.isfinite(z) & ~np.repeat(steep, 2)
    # A panel that ends on such a slope shares that point with its neighbour.
    shared = np.abs(z[2::2] - z[1:-1:2]) < 1e-3 * height
    kept[1:-1] &= np.repeat(~(shared & (steep[:-1] | steep[1:])), 2)
    broad = kept & (widths >= _SLENDER * widths.max())
    return kept & (z >= z[broad].min() - 0.05 * height) if broad.any() else kept


def _highest(hull: Body, side: int) -> Floats:
    """For a hull with no deck, such as one with a pitched roof: its sheer at the widest."""
    stations = hull.stations
    station = np.repeat(stations.loop_station, np.diff(stations.loop_start))
    line = np.column_stack(
        [
            stations.x,
            _outermost(stations.points * (1, -1), station, side, len(stations.x)) * (1, -1),
        ]
    )
    return line[np.isfinite(line[:, 2])]
