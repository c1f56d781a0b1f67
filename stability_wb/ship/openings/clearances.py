"""How far the openings and the deck edge are from the water, and when they reach it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, cast

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.text import Text
from stability_wb.ship.arrangement import Arrangement
from stability_wb.ship.conditions.equilibria import Equilibria
from stability_wb.ship.openings.deck_edge import picked_deck_edge
from stability_wb.ship.openings.immersion import immersions
from stability_wb.ship.results import Clearance, Immersion, Side, as_point

_ON_HER_SIDE = 90.0


@dataclass(frozen=True, eq=False)
class Inlet:
    """An opening with its twin, or a line, as points (n, 3)."""

    name: str
    kind: Literal["unprotected", "weathertight", "deck-edge", "flooding-line"]
    points: Floats


def opening_inlets(built: Arrangement) -> list[Inlet]:
    """The flooding line, if there is one, and every opening."""
    line = built.flooding_line
    wells = len(line) and len(built.hull.well_rims)
    name = Text("Rim of the well or open deck") if wells else Text("Rim of the open deck")
    rim = [Inlet(name, "flooding-line", line)] if len(line) else []
    return rim + [
        Inlet(opening.name, cast(Any, opening.kind), np.array(opening.points, dtype=float))
        for opening in built.ship.outer_openings
    ]


class Inlets:
    """The openings and edges of one ship afloat."""

    def __init__(self, built: Arrangement, floating: Equilibria) -> None:
        self._built, self._floating = built, floating
        self._found: dict[tuple[str, Side], Immersion | None] = {}

    @cached_property
    def openings(self) -> list[Inlet]:
        """The flooding line, if there is one, and every opening."""
        return opening_inlets(self._built)

    @cached_property
    def flooding_groups(self) -> list[Inlet]:
        """Those that set the flooding angle."""
        return [inlet for inlet in self.openings if inlet.kind != "weathertight"]

    @cached_property
    def edge(self) -> Inlet:
        """The deck edge."""
        return Inlet(Text("Deck edge"), "deck-edge", self._built.deck_edge.points)

    @cached_property
    def symmetric(self) -> bool:
        """Whether hull, loading, openings and deck edge are all alike to both sides."""
        given = self._built.ship.deck_edge  # what is found from a symmetric hull is symmetric
        picked = [replace(self.edge, points=picked_deck_edge(given).points)] if given else []
        return self._floating.symmetric and all(map(_mirrored, (self.flooding_groups, picked)))

    def flooding(self, side: Side) -> Immersion | None:
        """The first unprotected opening to go under."""
        return self._first("flooding", self.flooding_groups, side)

    def deck_edge(self, side: Side) -> Immersion | None:
        """The first point of the deck edge to go under."""
        return self._first("deck edge", [self.edge], side)

    def clearances(self, heel: float) -> tuple[Clearance, ...]:
        """Of the deck edge and of every opening, with the ship at rest at `heel`."""
        inlets = [self.edge, *self.openings]
        groups = [inlet.points for inlet in inlets]
        angles = (immersions(self._floating, groups, side, _ON_HER_SIDE) for side in Side)
        found = []
        for inlet, *sides in zip(inlets, *angles, strict=True):
            heights = self._floating.heights(inlet.points, np.array([heel]))[0]
            nearest = as_point(inlet.points[heights.argmin()])
            starboard, port = (wetting[0] if wetting else None for wetting in sides)
            found.append(
                Clearance(inlet.name, inlet.kind, nearest, float(heights.min()), starboard, port)
            )
        return tuple(found)

    def _first(self, key: str, inlets: list[Inlet], side: Side) -> Immersion | None:
        if inlets and (key, side) not in self._found:
            points = np.concatenate([inlet.points for inlet in inlets])
            names = [inlet.name for inlet in inlets for _ in inlet.points]
            (wetting,) = immersions(self._floating, [points], side)
            self._found[key, side] = wetting and Immersion(
                wetting[0], names[wetting[1]], as_point(points[wetting[1]])
            )
        return self._found.get((key, side))


def _mirrored(inlets: list[Inlet]) -> bool:
    points = {(x, y, z) for inlet in inlets for x, y, z in inlet.points.round(6).tolist()}
    return all((x, -y, z) in points for x, y, z in points)
