"""Masses, free surfaces and windage that a loading condition seems to lack."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from stability_wb.analyses.verdict.inputs.scope import Scope
from stability_wb.common.caching import fingerprint
from stability_wb.common.text import Text
from stability_wb.criteria.check import Question
from stability_wb.ship import Fill, LoadedShip, Project, Weight
from stability_wb.ship.conditions.warnings import SMALL_TANK, second_lightship, unnamed_liquids
from stability_wb.ship.inputs.weight_list import read_weight_list
from stability_wb.ship.results import Load
from stability_wb.ship.shapes.bodies import triangles_of
from stability_wb.ship.shapes.silhouette import shape_outline
from stability_wb.ship.tanks.capacity import TankSpace
from stability_wb.ship.weights.centres import total
from stability_wb.ship.weights.shared import shared_on_board, sharing_doubts
from stability_wb.tabular.cells import plain_words

_UNNOTICED_WINDAGE = 0.05  # share of the windage, besides the allowance for rails
_DENSEST_STOW = 1.0  # t/m3, of a load on deck
_THE_WHOLE_SHIP = 0.9  # share of the displacement from which one weight stands for all
_LIGHTEST_DECK_CARGO = 0.005  # share of the displacement
_HEAVY = 0.03  # share of the displacement
_A_CAN = 0.1  # t of liquid, whose free surface is too narrow to count
_ON_THE_KEEL = 0.005  # share of the hull's height
_LOWEST_IN_A_STACK = 0.15  # share of the height of a deck cargo
_BALLAST = re.compile(r"ballast|keel|lastre|quilla|lead|plomo")
_LIQUID = re.compile(r"\b(fuel|diesel|gasoil|gasoleo|petrol|combustible|fresh water|agua dulce)\b")
_LOWEST_PERSONS = 0.5  # share of the height of the deck edge


def of_ship(project: Project) -> Iterator[Question]:
    """A question for each warning about the ship that may hide a failure.

    Its confirmation holds only while the text of the warning stays the same.
    """
    lists = [project.ship.lightship_list, *(each.weight_list for each in project.conditions)]
    dropped = (x for each in lists for x in read_weight_list(each, project.built.frames).dropped)
    unshared = sharing_doubts(project.ship, project.conditions)
    for warning in (*project.built.risks, *unshared, *dropped, *_fractions(project)):
        yield Question("warning", warning, "ship", "", f"warning {fingerprint(str(warning))[:6]}")


def _fractions(project: Project) -> Iterator[Text]:
    for key, label in (("tanks", Text("Tank fills")), ("shared_weights", Text("Shared weights"))):
        given = (x for each in project.conditions for x in getattr(each, key).values())
        shares = [x.percent if isinstance(x, Fill) else x for x in given]
        if 0 < max(filter(None, shares), default=0) <= 1:
            yield Text(
                '"{label}" are in per cent, and none is above 1. Give 95 for 95 %.', label=label
            )


def typed_weights(loaded: LoadedShip) -> list[Weight]:
    """The weights on board that may have a shape."""
    ship, condition = loaded.ship, loaded.condition
    return [*ship.lightship, *shared_on_board(ship, condition), *condition.weights]


def height_confirmed(weight: str, z: float) -> str:
    """The confirmation that the weight of this name has its centre at `z`, in metres."""
    return f"weight.{weight}.cog.z = {z:.6g}"


def windage(loaded: LoadedShip, scope: Scope) -> Iterator[Question]:
    """Weights that lie outside the profile, where the wind would meet them."""
    if not (loaded.has_hull and scope.uses_wind(loaded)):
        return
    outline = loaded.built.outline("profile", loaded.condition.deck_cargo)
    rows = [
        row
        for row in loaded.loads
        if row.kind not in ("lightship", "passengers", "ice")
        if 0 < row.mass < _THE_WHOLE_SHIP * loaded.displacement
        or (row.kind == "cargo" and row.mass)
        if row.cog[2] > loaded.draft and not shapely.intersects_xy(outline, row.cog[0], row.cog[2])
    ]
    shown = _shown(loaded, outline)
    area = max(_as_a_block(rows, outline), shapely.union_all(list(shown.values())).area)
    modelled, stated = loaded.profile.above.area, loaded.condition.windage
    counted = stated.area if stated else modelled * (1 + loaded.ship.windage_allowance / 100)
    if not area or area <= max(counted - modelled, 0.0) + _UNNOTICED_WINDAGE * modelled:
        return
    message = Text(
        "These weights lie above the deck, and add nothing to the windage: {names}. Add their "
        "shape to the superstructure, or as the deck cargo of the condition.",
        names=list(dict.fromkeys([*(row.name for row in rows), *shown])),
    )
    word = "" if shown or any(row.kind == "cargo" for row in rows) else "deck-cargo"
    confirmation = f"{', '.join(shown)}: no windage" if shown else ""
    yield Question("deck-cargo", message, "condition.deck_cargo", word, confirmation, "windage")


def _shown(loaded: LoadedShip, outline: Any) -> dict[str, Any]:
    """By name, the parts of the weights' own shapes that are above the water and the profile."""
    far = 10 * loaded.built.sizes["size"].size
    in_the_wind = shapely.box(-far, loaded.draft, far, far).difference(outline)
    top = loaded.built.deck_edge.points[:, 2].min()
    parts = {
        each.name: shape_outline(shapes, "profile").intersection(in_the_wind)
        for each in typed_weights(loaded)
        if (shapes := each.solid or each.plate) and triangles_of(shapes)[..., 2].max() > top
    }
    return {name: part for name, part in parts.items() if part.area > 1e-3 * outline.area}


def _as_a_block(rows: list[Load], outline: Any) -> float:
    """An estimate of the windage in m2 of weights that have no shape.

    They are taken as one block, square in plan, that stands on `outline` and has their centre.
    """
    if not rows:
        return 0.0
    gaps = shapely.distance(outline, shapely.points([row.cog[::2] for row in rows]))
    return float(np.sqrt(2 * (np.array([row.mass for row in rows]) @ gaps) / _DENSEST_STOW))


def of_condition(loaded: LoadedShip, scope: Scope) -> Iterator[Question]:
    """Masses and free surfaces that seem to be left out, or to lie too low."""
    if not (loaded.has_hull and scope.tests_stability(loaded)):
        return
    rows, name = [row for row in loaded.loads if row.mass], loaded.name
    yield from _liquids(loaded, scope)
    if not any(row.kind in ("lightship", "other") for row in rows):
        message = Text("No lightship is given: the ship herself has no mass. Add it.")
        yield Question("lightship", message, "lightship", "", "lightship is included", "kg")
    if twice := second_lightship(loaded):
        yield Question("lightship", twice, "condition.weights", "", f"{name} adds to the lightship")
    built_in = {(row.name, row.mass) for row in loaded.built.lightship}
    for row in (x for x in rows if x.kind != "lightship" and (x.name, x.mass) in built_in):
        message = Text(
            '"{name}" is in the lightship and in a condition, so it counts twice. Remove one.',
            name=row.name,
        )
        yield Question("lightship", message, "condition.weights", "", f"two of {row.name}")
    if loaded.condition.deck_cargo and not _has_mass_on_deck(loaded):
        message = Text(
            'The deck cargo of "{name}" has a shape, but no weight lies in it. Add its mass.',
            name=name,
        )
        confirmation = f"{name} includes its deck cargo"
        yield Question("deck-cargo-mass", message, "condition.weights", "", confirmation, "kg")
    yield from _too_low(loaded, rows)


def _too_low(loaded: LoadedShip, rows: list[Load]) -> Iterator[Question]:
    """Centres that seem to be measured from a deck, or to be left at zero."""
    keel, top = loaded.built.model.bounds[:, 2].tolist()
    bottom = keel + _ON_THE_KEEL * (top - keel) if loaded.ship.type != "sailing-boat" else -np.inf
    lightship = total((x for x in rows if x.kind == "lightship"), Text("Lightship"))
    loads = (lightship, *(x for x in rows if x.kind != "lightship" and not x.space))
    heavy = [x for x in loads if x.mass >= _HEAVY * loaded.displacement]
    for row in (
        x for x in heavy if x.cog[2] <= bottom and not _BALLAST.search(plain_words(x.name))
    ):
        message = Text(
            '"{name}" has its centre at z = {z:.2f} m, at the very bottom of the hull. Give its '
            "height above the baseline.",
            name=row.name,
            z=row.cog[2],
        )
        confirmation = height_confirmed(row.name, row.cog[2])
        yield Question("weight-height", message, f"weight.{row.name}.cog", "", confirmation, "kg")
    if loaded.condition.deck_cargo and (on_deck := total(_on_deck(loaded))).mass:
        heights = triangles_of(loaded.condition.deck_cargo)[..., 2]
        if on_deck.cog[2] < heights.min() + _LOWEST_IN_A_STACK * np.ptp(heights):
            message = Text(
                'The deck cargo of "{name}" reaches from z = {low:.2f} to {high:.2f} m, but has '
                "its centre at {z:.2f} m. Give its height above the baseline.",
                name=loaded.name,
                low=float(heights.min()),
                high=float(heights.max()),
                z=on_deck.cog[2],
            )
            confirmation = f"deck cargo of {loaded.name} at {on_deck.cog[2]:.3f}"
            yield Question("weight-height", message, "condition.weights", "", confirmation, "kg")
    deck = _LOWEST_PERSONS * loaded.built.deck_edge.points[:, 2].min()
    for row in (x for x in rows if x.kind == "passengers" and x.cog[2] < deck):
        message = Text(
            'The persons "{name}" have their centre at z = {z:.2f} m, low in the hull. Give its '
            "height above the baseline: 1.0 m above their deck, or 0.3 m above their seats.",
            name=row.name,
            z=row.cog[2],
        )
        confirmation = height_confirmed(row.name, row.cog[2])
        yield Question("persons-height", message, "condition.weights", "", confirmation, "kg")


def _liquids(loaded: LoadedShip, scope: Scope) -> Iterator[Question]:
    for tank, _ in unnamed_liquids(loaded):
        message = Text(
            'The tank "{name}" names no liquid, so it is taken not to be drawn from at sea. Give '
            "its contents.",
            name=tank,
        )
        kept = len({round(_mass_in(each, tank), 6) for each in scope.afloat if each.has_hull}) == 1
        confirmation = f"tank.{tank} is not drawn from" if kept else f"tank.{tank} holds ballast"
        yield Question("tank-contents", message, "tank", "", confirmation, "kg")
    weights = (x for x in loaded.loads if x.kind in ("stores", "cargo", "other") and x.mass)
    solid = [row for row in weights if not row.fsm]
    heavy = max(_HEAVY * loaded.displacement, _A_CAN)
    for row in solid:
        if row.mass >= heavy and _LIQUID.search(plain_words(row.name)):
            message = Text(
                'The weight "{name}" seems to be a liquid, and has no free surface. Model its '
                "tank, or give the weight a free-surface moment.",
                name=row.name,
            )
            yield Question("free-surface", message, "tank", "", f"weight.{row.name} is solid", "kg")
    for space in loaded.built.tanks:
        if (
            _mass_in(loaded, space.name)
            or space.tank.contents == "ballast"
            or not (rows := [row for row in solid if _stands_for(row, space)])
            or space.greatest_fsm < SMALL_TANK * loaded.displacement
        ):
            continue
        message = Text(
            'The weight "{name}" seems to be the liquid of the empty tank "{tank}", and has no '
            "free surface. Fill the tank instead, or give the weight a free-surface moment.",
            name=rows[0].name,
            tank=space.name,
        )
        confirmation = f"weight.{rows[0].name} is solid"
        yield Question("free-surface", message, "condition.tanks", "", confirmation, "kg")


def _mass_in(loaded: LoadedShip, tank: str) -> float:
    return sum(row.mass for row in loaded.loads if row.kind == "tank" and row.space == tank)


def _stands_for(row: Load, space: TankSpace) -> bool:
    """Whether the weight has the tank's name, or lies in the tank and would fit into it."""
    if row.name.casefold() == space.name.casefold():
        return True
    (low, high), (x, y, z) = space.bounds, row.cog
    if not ((low < row.cog) & (row.cog < high)).all():
        return False
    fits = row.mass <= space.capacity * space.tank.density
    return fits and bool(shapely.intersects_xy(space.cavity.sections(np.array([x]))[0], y, z))


def _on_deck(loaded: LoadedShip) -> list[Load]:
    """The weights that lie within the length of the deck cargo, and no lower than it."""
    corners = triangles_of(loaded.condition.deck_cargo).reshape(-1, 3)
    (aft, _, bottom), forward = corners.min(axis=0), corners[:, 0].max()
    return [
        row
        for row in loaded.loads
        if row.kind not in ("lightship", "ice", "passengers") and not row.space
        if aft <= row.cog[0] <= forward and row.cog[2] >= bottom
        if row.mass < _THE_WHOLE_SHIP * loaded.displacement
    ]


def _has_mass_on_deck(loaded: LoadedShip) -> bool:
    weights = (row for row in loaded.loads if row.kind != "lightship")
    whole = any(row.mass >= _THE_WHOLE_SHIP * loaded.displacement for row in weights)
    rows = _on_deck(loaded)
    named = any(row.kind == "cargo" and row.mass for row in rows)
    return whole or named or total(rows).mass >= _LIGHTEST_DECK_CARGO * loaded.displacement
