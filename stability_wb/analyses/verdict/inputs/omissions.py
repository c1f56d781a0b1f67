"""Inputs that are left out, and have no safe value. Each makes a pass provisional."""

from collections.abc import Iterator
from contextlib import suppress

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
from stability_wb.ship.inputs.shape import as_tuple
from stability_wb.ship.shapes.silhouette import shape_outline

MISPLACED_HULL = ("unit", "axes", "askew")  # findings by which the verdict may be another hull's

_NO_SUPERSTRUCTURE = 0.01  # share of the windage under which a given one adds nothing


def omissions(scope: Scope) -> Iterator[Question]:
    """Those of the ship and of each condition, answered or not. One may come several times."""
    project = scope.project
    for loaded in scope.afloat:
        for find in (
            _openings,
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
    for solid in (each for each in project.unclaimed if each.role == "hull"):
        message = Text(
            '"{name}" was made from the hull, which is now hidden. The results are still those of '
            "the hidden hull. If this solid is the hull now, choose it.",
            name=solid.label,
        )
        yield Question("hull", message, "ship.hull", "", f"{solid.name} is not the hull")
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
    built = loaded.built
    if ship.superstructure:
        middle = shape_outline(as_tuple(ship.superstructure), "profile").centroid
        stern, bow = built.model.bounds[:, 0]
        if not middle.is_empty and not stern <= middle.x <= bow:
            astray = Text("The superstructure does not stand on the hull. Move it there.")
            confirmation = f"superstructure at x = {middle.x:.2f}"
            yield Question("superstructure", astray, "ship.superstructure", "", confirmation)
    added = built.outline().area - built.buoyant_outline().area
    if added > _NO_SUPERSTRUCTURE * loaded.profile.above.area or "superstructure" in ship.has_no:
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
    """A deeper line than the condition seems to have a right to."""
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
