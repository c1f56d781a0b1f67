"""Inputs that contradict one another or the model, on the unsafe side. Each leaves a verdict open.

Most are found from the range that an input declares. The others are the functions of this module.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
import shapely

from stability_wb.analyses.verdict.inputs import persons
from stability_wb.analyses.verdict.inputs.loading import height_confirmed, typed_weights
from stability_wb.analyses.verdict.inputs.scope import UNKNOWN, Scope
from stability_wb.analyses.verdict.inputs.yardsticks import MEASURED, yardstick
from stability_wb.common.caching import fingerprint, lazy
from stability_wb.common.text import Text
from stability_wb.criteria.check import Question
from stability_wb.ship import LoadedShip
from stability_wb.ship.arrangement import Arrangement
from stability_wb.ship.conditions.warnings import (
    READING_OF_A_MARK,
    SMALL_TANK,
    misplaced_baseline,
    misplaced_loads,
)
from stability_wb.ship.inputs.plausibility import Figure, Misfit, figures_in, misfits
from stability_wb.ship.openings.deck_edge import picked_deck_edge
from stability_wb.ship.shapes.bodies import triangles_of
from stability_wb.ship.tanks.consumables import CONSUMABLES
from stability_wb.ship.tanks.free_surface import NOMINALLY_FULL
from stability_wb.ship.tanks.holds import centre_doubts
from stability_wb.ship.weights.centres import total

_PAST_THE_END = 0.05  # share of the length by which a perpendicular may lie outside the hull
_OFF_THE_MIDDLE = 0.15  # share of the length between midships and the middle of the hull
_HEAVIER_ESTIMATE = 0.02  # share of the lightship, from which SOLAS asks for a new test
_HIGHER_ESTIMATE = 0.002  # share of the hull's height
_LEAST_STATED_FSM = 0.9  # share of the moment that the tank's shape gives
_EDGE_STATIONS = 41
_ABOVE_THE_DECK = 0.03  # share of the hull's height
_INBOARD = 0.75  # share of the half breadth of the deck
_CHINE = np.radians(15)  # the least turn of the outline that is a sharp bilge
_ALWAYS_READ = ("booklet", "compartment", "bulkhead", "deck", "cross_flooding", "flooding")


class Contradictions:
    """Those of one project under its rule sets. What holds for the whole ship is found once."""

    def __init__(self, scope: Scope) -> None:
        self._scope = scope

    def of(self, loaded: LoadedShip) -> list[Question]:
        """Those that bear on one condition, and that the user has not confirmed."""
        found = [*self.of_the_ship, *self._in_condition(loaded)]
        return [each for each in found if not each.is_answered(loaded.ship)]

    @lazy
    def of_the_ship(self) -> tuple[Question, ...]:
        """Those that bear on every condition, confirmed or not."""
        scope, built = self._scope, self._scope.project.built
        found = [asked(each) for each in self._misfits if not each.only_unusual]
        found += persons.contradictions(scope)
        for find in (_lightship, _deck_edge, _bilge) if built.has_hull else ():
            found += find(built)
        return tuple(found)

    def unusual(self) -> Iterator[Question]:
        """Figures outside a `usual` range. They only make a pass provisional."""
        afloat = (each for loaded in self._scope.afloat for each in self._misfits_in(loaded))
        return (asked(each) for each in (*self._misfits, *afloat) if each.only_unusual)

    @lazy
    def _misfits(self) -> tuple[Misfit, ...]:
        built = self._scope.project.built
        return (*built.misfits, *misfits(self._in_tables, built.sizes.get))

    def _misfits_in(self, loaded: LoadedShip) -> list[Misfit]:
        condition, place = loaded.condition, f"condition.{loaded.name}"
        own = (*figures_in(condition, place), *self._figures(condition.sections, f"{place}."))
        known = {each.key for each in self._misfits}
        found = misfits((*self._measured_afloat, *own), partial(yardstick, loaded, self._scope))
        return [each for each in found if each.key not in known]

    @lazy
    def _in_tables(self) -> list[Figure]:
        return list(self._figures(self._scope.project.sections))

    @lazy
    def _measured_afloat(self) -> list[Figure]:
        every = (*self._scope.project.built.figures, *self._in_tables)
        return [each for each in every if each.plausible.of in MEASURED]

    def _figures(self, sections: Mapping[str, Any], owner: str = "") -> Iterator[Figure]:
        for key, held in sections.items():
            for at, record in enumerate(held if isinstance(held, tuple) else [held], 1):
                if key in _ALWAYS_READ or type(record) in self._scope.sections:
                    name = getattr(record, "name", "") or at
                    place = f"{key}.{name}" if isinstance(held, tuple) else key
                    yield from figures_in(record, owner + place)

    def _in_condition(self, loaded: LoadedShip) -> Iterator[Question]:
        scope, condition = self._scope, loaded.condition
        place = f"condition.{condition.name}"
        yield from (asked(each) for each in self._misfits_in(loaded) if not each.only_unusual)
        yield from _over_the_printed_load_line(loaded, scope)
        if not loaded.has_hull:
            return
        yield from map(asked, misplaced_loads(loaded))
        yield from _below_their_shapes(loaded)
        yield from _stated_free_surfaces(loaded)
        for message in centre_doubts(loaded.built.holds, condition.holds, condition.name):
            name = message.arguments["hold"]
            confirmation = f"{place}.holds.{name}.cog = {message.arguments['stated']:g}"
            yield Question("cargo-centre", message, "condition.holds", "", confirmation)
        if scope.uses_origin(loaded):
            yield from _perpendiculars(loaded.built)
            with suppress(*UNKNOWN):
                if baseline := misplaced_baseline(loaded):
                    confirmation = f"baseline = {-loaded.hull.bounds[0, 2]:.3f}"
                    yield Question("baseline", baseline, "ship.hull", "", confirmation)


def asked(misfit: Misfit) -> Question:
    """A figure outside its range, as a question."""
    return Question("range", misfit.message, misfit.key, confirmation=misfit.confirmation)


def _below_their_shapes(loaded: LoadedShip) -> Iterator[Question]:
    for weight in typed_weights(loaded):
        if weight.cog is None or not (shapes := weight.solid or weight.plate):
            continue
        z, bottom = weight.cog[2], float(triangles_of(shapes)[..., 2].min())
        if z < bottom - _HIGHER_ESTIMATE * loaded.built.sizes["height"].size:
            message = Text(
                'The weight "{name}" has its centre at z = {z:.2f} m, below its own shape, which '
                "starts at {bottom:.2f} m. Correct the centre, or leave it out.",
                name=weight.name,
                z=z,
                bottom=bottom,
            )
            confirmation = height_confirmed(weight.name, z)
            yield Question("cargo-centre", message, "condition.weights", "", confirmation)


def _stated_free_surfaces(loaded: LoadedShip) -> Iterator[Question]:
    """A stated moment replaces that of the tank's shape, so it must not be much smaller."""
    rows = {row.space: row for row in loaded.loads if row.kind == "tank" and row.mass}
    for space in loaded.built.tanks:
        tank, row = space.tank, rows.get(space.name)
        if tank.fsm is None or row is None or row.level is None:
            continue
        if (row.percent or 0.0) < 100 * NOMINALLY_FULL:
            inertia = space.cavity.up_to(np.array([row.level])).inertia.item()
            own = inertia * space.permeability * tank.density
        else:
            own = space.greatest_fsm if tank.contents in CONSUMABLES else 0.0
        if row.fsm < _LEAST_STATED_FSM * own - SMALL_TANK * loaded.displacement:
            message = Text(
                'The tank "{name}" has a stated free-surface moment of {stated:g} t·m, but its '
                "shape gives {own:.2f} t·m. Correct the figure, or leave it out.",
                name=tank.name,
                stated=float(tank.fsm),
                own=own,
            )
            confirmation = f"tank.{tank.name}.fsm = {tank.fsm:.6g}"
            yield Question("free-surface", message, "tank", "", confirmation)


def _perpendiculars(built: Arrangement) -> Iterator[Question]:
    """With a length given they stand at x = 0 and at that length, wherever the hull lies."""
    (aft, forward), (stern, bow) = built.perpendiculars, built.model.bounds[:, 0].tolist()
    outside = max(stern - aft, forward - bow) > _PAST_THE_END * built.length
    if outside or abs(built.midships - (stern + bow) / 2) > _OFF_THE_MIDDLE * built.length:
        message = Text(
            "The length puts the perpendiculars at x = {aft:.2f} and {forward:.2f} m, but the hull "
            "lies between x = {stern:.2f} and {bow:.2f} m. Draughts would be read at the wrong "
            "place. Move the origin to the aft perpendicular, or correct the length.",
            aft=aft,
            forward=forward,
            stern=stern,
            bow=bow,
        )
        yield Question("perpendiculars", message, "ship.length")


def _lightship(built: Arrangement) -> Iterator[Question]:
    """The inclining test counts. The weights beside it must not describe a less stable ship."""
    if not (built.inclining and any(row.mass for row in built.estimated_lightship)):
        return
    tested, listed = built.inclining.lightship, total(built.estimated_lightship, "")
    height = float(np.ptp(built.model.bounds[:, 2]))
    higher = listed.cog[2] - tested.cog[2] > _HIGHER_ESTIMATE * height
    if higher or listed.mass > (1 + _HEAVIER_ESTIMATE) * tested.mass:
        message = Text(
            "The lightship weights come to {mass:.3f} t with a VCG of {vcg:.3f} m. The inclining "
            "test, which is what counts, gives {tested:.3f} t and {kg:.3f} m. Enter a weight that "
            "came on board since the test among its weights to add, or confirm that the test "
            "holds.",
            mass=listed.mass,
            vcg=listed.cog[2],
            tested=tested.mass,
            kg=tested.cog[2],
        )
        confirmation = f"inclining replaces {listed.mass:.3f} t at {listed.cog[2]:.3f} m"
        yield Question("lightship", message, "inclining", confirmation=confirmation)


def _deck_edge(built: Arrangement) -> Iterator[Question]:
    """A given edge that is above the hull, or well inboard, would go under too late."""
    if not built.ship.deck_edge:
        return
    edge, hull = picked_deck_edge(built.ship.deck_edge), built.model
    gap = _ABOVE_THE_DECK * float(np.ptp(hull.bounds[:, 2]))
    for side, line in ((-1, edge.starboard), (1, edge.port)):
        x = np.linspace(line[0, 0], line[-1, 0], 2 * _EDGE_STATIONS + 1)[1::2]
        across, up = (np.interp(x, line[:, 0], line[:, axis]).tolist() for axis in (1, 2))
        sections = hull.cut(x).polygons()
        wrong = [_off_the_edge(*each, side, gap) for each in zip(sections, across, up, strict=True)]
        if sum(wrong) > _EDGE_STATIONS / 10:  # a line may cut the corner at a step or at the stem
            message = Text(
                "At x = {x:.2f} m the given deck edge is above the hull, or well inboard of its "
                "side. Correct its points, or leave it out to have it found from the hull.",
                x=float(x[wrong.index(True)]),
            )
            digest = fingerprint(built.ship.deck_edge)[:6]
            yield Question("deck-edge", message, "ship.deck_edge", "", f"deck_edge {digest}")
            return


def _off_the_edge(section: Any, y: float, z: float, side: int, gap: float) -> bool:
    """Whether the point is in the air above `section`, or well inboard at its own height."""
    if section.is_empty:
        return False
    starboard, _, port, top = section.bounds
    inside = min(max(y, starboard + gap), port - gap)
    if not section.intersects(shapely.box(inside - gap, z - gap, inside + gap, max(top, z) + gap)):
        return True
    level = section.intersection(shapely.box(starboard, z - gap, port, z + gap))
    edge = side * level.bounds[2 if side > 0 else 0]
    return bool(side * y < _INBOARD * edge - gap)


def _bilge(built: Arrangement) -> Iterator[Question]:
    """A sharp bilge lessens the roll, so the hull must have a corner there."""
    if built.ship.bilge != "sharp":
        return
    hull = built.moulded_hull
    (section,) = hull.cut(np.array([built.midships])).polygons()
    for ring in shapely.get_rings(shapely.get_parts(section.simplify(1e-6))):
        points = shapely.get_coordinates(ring)[:-1]
        corners = points[:, 0] + 1j * points[:, 1]
        edges = np.roll(corners, -1) - corners
        turns = np.abs(np.angle(edges / np.roll(edges, 1)))
        low = points[:, 1] < hull.bounds[0, 2] + 0.8 * (built.depth - hull.bounds[0, 2])
        if (turns[low & (np.abs(points[:, 0]) > built.breadth / 5)] > _CHINE).any():
            return
    if not section.is_empty:
        message = Text(
            "The bilge is given as sharp, but the hull's midship section is round there. A sharp "
            "bilge lessens the roll in the rules. Give it as round."
        )
        yield Question("bilge", message, "ship.bilge", confirmation="ship.bilge = sharp")


def _over_the_printed_load_line(loaded: LoadedShip, scope: Scope) -> Iterator[Question]:
    """The booklet prints the lines of the certificate, so no condition may lie above them all."""
    lines = getattr(scope.project.sections.get("booklet"), "load_lines", ())
    highest = max((line.draft for line in lines), default=None)
    if highest is not None and loaded.draft > highest + READING_OF_A_MARK:
        message = Text(
            "The draught is {draft:.3f} m, but the highest load line in the booklet's details is "
            "at {line:.3f} m. Lighten the condition, or correct the lines.",
            draft=loaded.draft,
            line=highest,
        )
        yield Question("load-lines", message, "booklet.load_lines")
