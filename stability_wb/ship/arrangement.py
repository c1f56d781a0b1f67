"""What follows from the ship alone, and is the same in every loading condition."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
import shapely

from stability_wb.common.arrays import Floats
from stability_wb.common.caching import by_content, fingerprint
from stability_wb.common.inputs import Point
from stability_wb.common.progress import steps
from stability_wb.common.text import Text
from stability_wb.geometry import Body
from stability_wb.geometry.sections.plating import plated
from stability_wb.hydrostatics.cases import perpendiculars
from stability_wb.ship.inputs.frames import FrameTable, frame_table
from stability_wb.ship.inputs.plausibility import Figure, Misfit, Yardstick, figures_in, misfits
from stability_wb.ship.inputs.shape import Shape, Shapes, as_tuple
from stability_wb.ship.inputs.ship import Ship
from stability_wb.ship.inputs.weight_list import read_weight_list
from stability_wb.ship.openings.deck_edge import (
    DeckEdge,
    completed,
    find_deck_edge,
    picked_deck_edge,
)
from stability_wb.ship.results import Load, MissingInput
from stability_wb.ship.shapes.bodies import buoyant_body, hull_body, repair_doubts, triangles_of
from stability_wb.ship.shapes.silhouette import View, outline, shape_outline
from stability_wb.ship.shapes.sizes import hull_sizes, stated_sizes
from stability_wb.ship.tanks.capacity import TankSpace, tank_space
from stability_wb.ship.tanks.holds import HoldSpace, hold_space
from stability_wb.ship.tanks.joined import check_joined, pipe_doubts
from stability_wb.ship.tanks.space import Space, capacity_doubts, overlapping
from stability_wb.ship.weights.centres import load_of, solid_doubts
from stability_wb.ship.weights.inclining import InclinedShip, reduce_inclining
from stability_wb.ship.windage.icing import exposed_deck

_COAMINGS = 0.02  # share of a hold that may stand above the hull unremarked


@dataclass(frozen=True, eq=False)
class Arrangement:
    """The costly parts are shared by content. Each quantity is worked out on first use."""

    ship: Ship

    @cached_property
    def fingerprint(self) -> str:
        """A digest of the ship's inputs."""
        return fingerprint(self.ship)

    @property
    def has_hull(self) -> bool:
        """False for a ship known only from her booklet."""
        return bool(self.ship.hull)

    @cached_property
    def model(self) -> Body:
        """The repaired hull with all its parts, buoyant or not. Raises `MissingInput` if none."""
        if not self.has_hull:
            raise MissingInput("ship.hull", Text("This needs a model of the hull. Give ship.hull."))
        return hull_body(as_tuple(self.ship.hull), self.ship.dry_wells)

    @cached_property
    def moulded_hull(self) -> Body:
        """The buoyant part of the model, without plating: what spaces are trimmed to."""
        regions, height = as_tuple(self.ship.non_buoyant), self.ship.buoyant_height
        if not regions and height is None:
            return self.model
        return _buoyant(as_tuple(self.ship.hull), self.ship.dry_wells, regions, height)

    @cached_property
    def hull(self) -> Body:
        """The body that floats. Its sections have the plating, and their weights the appendages.

        Its faces and bounds are moulded, so integrate along its `panel_edges`.
        """
        return _plated(self.moulded_hull, self.ship.shell_thickness, self.ship.appendage_factor)

    @cached_property
    def frames(self) -> FrameTable:
        """The frame table, which is empty if she has none."""
        return frame_table(self.ship.frames)

    @cached_property
    def perpendiculars(self) -> tuple[float, float]:
        """x of the aft and the forward one; the ends of the hull unless the length is given."""
        if self.ship.length is not None:
            return 0.0, float(self.ship.length)
        self._need_hull_for("length")
        return perpendiculars(self.hull, None)

    @property
    def length(self) -> float:
        """Between perpendiculars."""
        return self.perpendiculars[1] - self.perpendiculars[0]

    @property
    def midships(self) -> float:
        """x halfway between the perpendiculars."""
        return sum(self.perpendiculars) / 2

    @cached_property
    def breadth(self) -> float:
        """As given, or else the greatest of the hull."""
        if self.ship.breadth is not None:
            return float(self.ship.breadth)
        self._need_hull_for("breadth")
        return float(np.ptp(self.hull.bounds[:, 1]))

    @cached_property
    def depth(self) -> float:
        """As given, or else the height of the deck edge amidships."""
        if self.ship.depth is not None:
            return float(self.ship.depth)
        self._need_hull_for("depth")
        return float(self.deck_edge.at(self.midships)[:, 2].min())

    @cached_property
    def deck_edge(self) -> DeckEdge:
        """As far as it is picked, and otherwise found from the hull."""
        picked = self.ship.deck_edge
        if picked and not self.has_hull:
            return picked_deck_edge(picked)
        found, length = _found_deck_edge(self.moulded_hull), np.ptp(self.model.bounds[:, 0])
        return completed(picked_deck_edge(picked), found, float(length)) if picked else found

    @property
    def flooding_line(self) -> Floats:
        """Points (n, 3) on the rims of dry wells, and of an open deck unless it is watertight."""
        return self.hull.well_rims if self.ship.watertight_deck else self.hull.flooding_line

    @cached_property
    def tanks(self) -> tuple[TankSpace, ...]:
        """In the ship's order."""
        hull = self.moulded_hull if self.has_hull else None
        length = self.length if self.has_hull else self.ship.length
        tanks = steps(self.ship.tanks, Text("Tanks"))
        spaces = tuple(tank_space(tank, hull, length) for tank in tanks)
        check_joined(spaces)
        return spaces

    @cached_property
    def holds(self) -> tuple[HoldSpace, ...]:
        """In the ship's order."""
        hull = self.moulded_hull if self.has_hull else None
        return tuple(hold_space(hold, hull) for hold in self.ship.holds)

    @property
    def spaces(self) -> tuple[Space, ...]:
        """The tanks and then the holds. `Load.space` names one of them."""
        return (*self.tanks, *self.holds)

    @cached_property
    def inclining(self) -> InclinedShip | None:
        """The reduced inclining test, if there is one."""
        test, marks = self.ship.inclining, self.ship.draft_marks
        return _reduced(test, self.hull, self.ship.length, self.tanks, marks) if test else None

    @cached_property
    def estimated_lightship(self) -> tuple[Load, ...]:
        """The rows of the lightship weights and of their list."""
        weights = (
            *self.ship.lightship,
            *read_weight_list(self.ship.lightship_list, self.frames).weights,
        )
        return tuple(replace(load_of(weight), kind="lightship") for weight in weights)

    @property
    def lightship(self) -> tuple[Load, ...]:
        """The rows that every condition carries: the inclining test's, or else the estimate."""
        return (self.inclining.lightship,) if self.inclining else self.estimated_lightship

    def hull_outline(self, view: View = "profile") -> Any:
        """Shapely polygons of the hull alone; see `silhouette.outline`."""
        return _hull_outline(self.model, view)

    def buoyant_outline(self, view: View = "profile") -> Any:
        """The same of its buoyant part."""
        return _hull_outline(self.moulded_hull, view)

    def outline(self, view: View = "profile", deck_cargo: Shapes | None = None) -> Any:
        """Shapely polygons of hull, superstructure and deck cargo together."""
        return _whole_outline(
            self.model, as_tuple(self.ship.superstructure), as_tuple(deck_cargo), view
        )

    def exposed_deck(self, deck_cargo: Shapes | None = None) -> tuple[float, Point]:
        """Area in m2 and centre of all that is seen from above."""
        return _exposed_deck(self.model, as_tuple(self.ship.superstructure), as_tuple(deck_cargo))

    @cached_property
    def sizes(self) -> dict[str, Yardstick]:
        """What the plausible ranges of inputs are measured by."""
        if not self.has_hull:
            return stated_sizes(self.ship)
        deck = float(self.deck_edge.points[:, 2].min())
        return hull_sizes(self.ship, self.model.bounds, self.outline().bounds[3], deck)

    @cached_property
    def figures(self) -> tuple[Figure, ...]:
        """The numbers among the ship's inputs, each with what is plausible for it."""
        return tuple(figures_in(self.ship, "ship"))

    @cached_property
    def misfits(self) -> tuple[Misfit, ...]:
        """Those of `figures` that do not fit her `sizes`."""
        return tuple(misfits(self.figures, self.sizes.get))

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """The hull's repairs, and whatever is doubtful about the ship."""
        return tuple(dict.fromkeys(self._doubts()))

    @cached_property
    def risks(self) -> tuple[str, ...]:
        """Those of `warnings` by which a pass may be false."""
        misread = self.inclining.misreadings if self.inclining else ()
        keel = self.model.bounds[0, 2] if self.has_hull else -np.inf
        below = (x for space in self.tanks if space.bounds[0, 2] < keel for x in _outside(space))
        return (*pipe_doubts(self.tanks), *self._overlaps(), *below, *misread)

    def _doubts(self) -> Iterator[str]:
        if self.has_hull:
            yield from self.hull.warnings
            yield from self.deck_edge.doubts
        yield from (x.message for x in self.misfits if x.confirmation not in self.ship.confirmed)
        yield from self.frames.doubts()
        yield from solid_doubts(self.ship.lightship)
        for space in self.tanks:
            yield from repair_doubts(space.cavity.body)
            yield from _outside(space)
        yield from self._hold_doubts()
        yield from capacity_doubts(self.spaces)
        yield from self.risks
        yield from read_weight_list(self.ship.lightship_list, self.frames).notes
        if self.inclining:
            yield from self.inclining.warnings

    def _overlaps(self) -> Iterator[str]:
        for one, other in overlapping(self.spaces):
            names = {"one": one.name, "other": other.name}
            if isinstance(other, HoldSpace):
                yield Text('"{one}" and "{other}" overlap, so that room is counted twice.', **names)
            else:
                yield Text(
                    'The tanks "{one}" and "{other}" overlap, so liquid in both is counted twice.',
                    **names,
                )

    def _hold_doubts(self) -> Iterator[str]:
        for space in self.holds:
            yield from repair_doubts(space.body)
            if space.cavity.outside > _COAMINGS:
                yield Text(
                    'The hold "{name}" lies outside the hull by {share:.0f} % of its volume. '
                    "Unless that is its hatchway, move it or trim it to the hull.",
                    name=space.name,
                    share=100 * space.cavity.outside,
                )

    def _need_hull_for(self, key: str) -> None:
        if not self.has_hull:
            raise MissingInput(
                f"ship.{key}", Text("There is no hull to measure. Give ship.{key}.", key=key)
            )


def _outside(space: TankSpace) -> Iterator[Text]:
    if space.cavity.outside:
        yield Text(
            'The tank "{name}" lies outside the hull by {share:.0f} % of its volume. '
            "Unless it is a deck tank, move it or trim it to the hull.",
            name=space.tank.name,
            share=100 * space.cavity.outside,
        )


_plated = lru_cache(maxsize=6)(plated)
_reduced = by_content(8)(reduce_inclining)
_found_deck_edge = lru_cache(maxsize=6)(find_deck_edge)


@by_content(6)
def _buoyant(
    hull: tuple[Shape, ...], dry_wells: bool, regions: tuple[Shape, ...], height: float | None
) -> Body:
    return buoyant_body(hull_body(hull, dry_wells), regions, height)


@by_content(18)
def _hull_outline(hull: Body, view: View) -> Any:
    return outline(hull.triangles, view)


@by_content(100)
def _whole_outline(
    hull: Body, above: tuple[Shape, ...], cargo: tuple[Shape, ...], view: View
) -> Any:
    parts = [shape_outline(shapes, view) for shapes in (above, cargo)]
    return shapely.union_all([_hull_outline(hull, view), *parts])


@by_content(100)
def _exposed_deck(
    hull: Body, above: tuple[Shape, ...], cargo: tuple[Shape, ...]
) -> tuple[float, Point]:
    triangles = np.concatenate([hull.triangles, triangles_of(above + cargo)])
    return exposed_deck(triangles, _whole_outline(hull, above, cargo, "plan"))
