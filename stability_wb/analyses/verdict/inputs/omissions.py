"""Inputs that are left out, and have no safe value. Each makes a pass provisional."""

from collections.abc import Iterator
from contextlib import suppress

import shapely

from stability_wb.analyses.verdict.inputs import loading, persons
from stability_wb.analyses.verdict.inputs.contradictions import Contradictions
from stability_wb.analyses.verdict.inputs.scope import UNKNOWN, Scope
from stability_wb.analyses.verdict.inputs.waivers import IN_THEIR_OWN_RIGHT
from stability_wb.common.constants import SEA_WATER_DENSITY
from stability_wb.common.text import Text
from stability_wb.criteria.check import Question
from stability_wb.criteria.registry import enabled_rule_sets, rule_sets
from stability_wb.criteria.rule_set import RuleSet
from stability_wb.ship import LoadedShip, Project
from stability_wb.ship.arrangement import Arrangement
from stability_wb.ship.inputs.shape import as_tuple
from stability_wb.ship.shapes.silhouette import shape_outline

MISPLACED_HULL = ("unit", "axes", "askew")  # findings by which the verdict may be another hull's

_BURIED = 0.5  # share of a superstructure's profile that lies within the hull's
_HOUSE = 0.8  # share of the length; a longer superstructure may be a model of the whole ship
_IN_THE_OPEN = 0.1  # m outside the hull's profile
_NO_SUPERSTRUCTURE = 0.01  # share of the windage under which a given one adds nothing


def omissions(scope: Scope) -> Iterator[Question]:
    """Those of the ship and of each condition, answered or not. One may come several times."""
    project = scope.project
    for loaded in scope.afloat:
        for find in (
            _openings,
            _inner_openings,
            _superstructure,
            _water,
            _load_line,
            loading.windage,
            loading.of_condition,
        ):
            with suppress(*UNKNOWN):
                yield from find(loaded, scope)
    yield from persons.questions(scope)
    if any(each.tests_stability for each in scope.rule_sets):
        yield from Contradictions(scope).unusual()
        yield from loading.of_ship(project)
    yield from _type(scope)
    for rule_set in scope.rule_sets:
        with suppress(*UNKNOWN):
            yield from rule_set.unchecked(project)
    yield from (Question("model", each, "ship") for each in project.outdated)
    for solid in (each for each in project.unclaimed if each.role == "successor"):
        message = Text(
            '"{name}" was made from a shape that is now hidden, and the results still use that '
            "shape. If the new solid replaces it, pick it for the hull, the tank or the weight.",
            name=solid.label,
        )
        yield Question("solid", message, "ship.hull", "", f"{solid.name} replaces nothing")
    for finding in project.built.hull.findings if project.built.has_hull else ():
        if finding.kind in MISPLACED_HULL:
            yield Question("hull", finding.message, "ship.hull", "", f"hull.{finding.kind}")


def _openings(loaded: LoadedShip, scope: Scope) -> Iterator[Question]:
    if not scope.tests_stability(loaded):
        return
    if not loaded.has_hull:
        key, given = "condition.tabulated.flooding_angle", not loaded.assumed("flooding_angle")
    else:
        # The rim of an open boat is her opening. That of a cockpit says nothing of her hatches.
        undecked = len(loaded.built.flooding_line) > len(loaded.hull.well_rims)
        kinds = {each.kind for each in loaded.ship.outer_openings}
        key, given = "opening", undecked or "unprotected" in kinds
    if not given:
        message = Text(
            "No unprotected opening is given, such as an air intake or a door that stays open. "
            "So the ship is taken not to flood by one at any heel. Add the openings."
        )
        yield Question("openings", message, key, "openings", reserve="flooding_angle")


def no_superstructure(solid: str) -> str:
    """The confirmation that a solid of a CAD model, by its name, is not on board in the wind."""
    return f"{solid} is no superstructure"


def _superstructure(loaded: LoadedShip, scope: Scope) -> Iterator[Question]:
    ship = loaded.ship
    if not (loaded.has_hull and scope.uses_wind(loaded)) or loaded.condition.windage:
        return
    adds_windage = _adds_windage(loaded)
    if adds_windage and (place := _astray(loaded.built)):
        astray = Text("The superstructure does not stand on the hull. Move it there.")
        yield Question("superstructure", astray, "ship.superstructure", "", place)
    if adds_windage or "superstructure" in ship.has_no:
        for name, label, _ in (x for x in scope.project.unclaimed if x.role == "deck"):
            message = Text(
                'The solid "{name}" stands on the deck, and gives no windage. Add it to the '
                "superstructure, or as the deck cargo of a condition.",
                name=label,
            )
            key, confirmation = "ship.superstructure", no_superstructure(name)
            yield Question("superstructure", message, key, "", confirmation, "windage")
        return
    if ship.superstructure:
        message = Text(
            "The superstructure adds almost nothing to the windage. Check its unit and its place."
        )
    else:
        message = Text(
            "No superstructure is given, such as a deckhouse or a mast. So it is taken that no "
            "wind or ice acts on one. Add it."
        )
    yield Question(
        "superstructure", message, "ship.superstructure", "superstructure", "", "windage"
    )


def _adds_windage(loaded: LoadedShip) -> bool:
    added = loaded.built.outline().area - loaded.built.buoyant_outline().area
    return bool(added > _NO_SUPERSTRUCTURE * loaded.profile.above.area)


def _astray(built: Arrangement) -> str:
    """The superstructure's place, for a confirmation, if it is misplaced; otherwise "".

    It is misplaced if it lies beyond the hull's ends, or is a deckhouse that stands on the keel.
    """
    outline = shape_outline(as_tuple(built.ship.superstructure), "profile")
    if outline.is_empty:
        return ""
    (aft, bottom, forward, _), (stern, bow) = outline.bounds, built.model.bounds[:, 0]
    buried = outline.intersection(built.hull_outline()).area > _BURIED * outline.area
    sunk = (
        buried
        and bottom <= built.model.bounds[0, 2] + 1e-3
        and forward - aft < _HOUSE * (bow - stern)
    )
    if sunk or not stern <= outline.centroid.x <= bow:
        return f"superstructure at x = {outline.centroid.x:.2f}, z = {bottom:.2f}"
    return ""


def _inner_openings(loaded: LoadedShip, scope: Scope) -> Iterator[Question]:
    """Openings that are given as joining two spaces, but that lie in the open air."""
    if not (loaded.has_hull and scope.tests_stability(loaded)):
        return
    for each in (x for x in loaded.ship.openings if x.internal):
        if loaded.built.hull_outline().distance(shapely.Point(each.at[::2])) > _IN_THE_OPEN:
            message = Text(
                '"{name}" joins two spaces, so it lets no sea in. But it lies above the hull. If '
                "it opens to the outside, give it one space.",
                name=each.name,
            )
            yield Question("openings", message, "opening", "", f"opening.{each.name} is internal")


def _water(loaded: LoadedShip, scope: Scope) -> Iterator[Question]:
    """Sea water is the default, and she floats deeper in a river."""
    inland = any(each.id.startswith("inland.") for each in scope.applied(loaded))
    if loaded.density == SEA_WATER_DENSITY and (inland or loaded.ship.service == "inland"):
        message = Text(
            "She works on inland waters, but floats in sea water here. Give the density of fresh "
            "water."
        )
        yield Question("density", message, "ship.density", "", "she floats in sea water")


def _load_line(loaded: LoadedShip, scope: Scope) -> Iterator[Question]:
    """A timber or tropical load line, where the condition does not seem to qualify for it."""
    condition, line = loaded.condition, loaded.ship.load_line
    if condition.timber_load_line and loaded.has_hull and not condition.deck_cargo:
        message = Text(
            '"{name}" is held to the timber load line, but has no deck cargo. Add its shape, or '
            "use the ordinary line.",
            name=loaded.name,
        )
        confirmation = f"{loaded.name} carries timber on deck"
        yield Question("load-line", message, "condition.deck_cargo", "", confirmation)
    if condition.icing and (condition.zone or (line and line.zone)) == "tropical":
        message = Text(
            '"{name}" has ice, but is held to the tropical load line. Give it its own zone.',
            name=loaded.name,
        )
        yield Question("load-line", message, "condition.zone", "", f"{loaded.name} is tropical")


def _type(scope: Scope) -> Iterator[Question]:
    """Rule sets that do not go with the ship's type."""
    ship = scope.project.ship
    for each in scope.rule_sets:
        if each.replaces and each.usual_for and ship.type == "cargo":
            yield Question("ship-type", meant_for(each), "ship.type", "", f"{each.id} applies")
    if any(each.id.startswith("is-code.") for each in scope.rule_sets):
        # An alternative need not be used, and a boat may be held to a ship's rules.
        for each in lacking_for_type(scope.project):
            if each.id.startswith("is-code.") and not each.replaces:
                yield Question(
                    "rule-sets", usually_held_to(each), "criteria", "", f"without {each.id}"
                )


def lacking_for_type(project: Project) -> list[RuleSet]:
    """The rule sets for a ship of a special type, if she is held to none of them."""
    ship, enabled = project.ship, enabled_rule_sets(project)
    kind = "passenger" if ship.carries_passengers else ship.type

    def special(rule_set: RuleSet) -> bool:
        return kind in rule_set.usual_for and "cargo" not in rule_set.usual_for

    if kind == "cargo" or not enabled or any(map(special, enabled)):
        return []
    if any(each.id.startswith(IN_THEIR_OWN_RIGHT) for each in enabled):
        return []
    return list(filter(special, rule_sets()))


def usually_held_to(rule_set: RuleSet) -> Text:
    """Of a rule set that `lacking_for_type` gives."""
    return Text(
        'A ship of this type is usually held to "{id}", which is not switched on.', id=rule_set.id
    )


def meant_for(alternative: RuleSet) -> Text:
    """Of a rule set that is switched on for a ship of another type."""
    return Text(
        'The rule set "{id}" is meant for the ship type "{meant}". Check that she is one.',
        id=alternative.id,
        meant=alternative.usual_for[0],
    )
