"""The ship at a waterline, with the windage and the rule inputs of the loading conditions."""

from collections.abc import Sequence
from dataclasses import replace

from stability_wb.ship import Condition, LoadedShip, Project

SAME_WATERLINE = 0.005  # m of draught or trim


def ships_at(
    project: Project, conditions: Sequence[Condition], draft: float, trim: float, kg: float | None
) -> list[LoadedShip]:
    """One ship for each set of rule inputs among `conditions`, with their greatest wind moment.

    Its cross curve is solved for `kg`. Without a hull, only the conditions at this waterline serve.
    """
    if not project.built.has_hull:
        tabulated = map(project.load, conditions)
        return [
            each
            for each in tabulated
            if max(abs(each.draft - draft), abs(each.trim - trim)) <= SAME_WATERLINE
        ]
    chosen: list[Condition] = []
    for condition in conditions:
        if not any(_inputs(condition) == _inputs(other) for other in chosen):
            chosen.append(condition)
    ships = [_ship_like(project, each, (draft, trim, kg)) for each in chosen]
    if len(ships) > 1:
        ships.sort(key=lambda each: -each.windage.area * each.windage.lever)
    windiest: list[LoadedShip] = []
    for ship in ships:
        if not any(
            _rule_inputs(ship.condition) == _rule_inputs(each.condition) for each in windiest
        ):
            windiest.append(ship)
    return windiest or [project.at_draft(draft, trim, kg)]


def _rule_inputs(condition: Condition) -> tuple[object, ...]:
    records = condition.sections.items()
    inputs = {key: record for key, record in records if not getattr(record, "is_label", False)}
    return inputs, condition.density, condition.roll_gyradius, condition.roll_damping


def _inputs(condition: Condition) -> tuple[object, ...]:
    # A stated windage or roll period belongs to its own draught, so no two are alike.
    stated = (condition.windage or condition.roll_period) and condition.name
    return _rule_inputs(condition), condition.deck_cargo, stated


def _ship_like(
    project: Project, condition: Condition, place: tuple[float, float, float | None]
) -> LoadedShip:
    """A stated windage gains the side that emerges, or loses that which goes under."""
    ship = project.at_draft(*place, like=condition)
    stated, draft = condition.windage, place[0]
    if stated is None:
        return ship
    own = project.load(condition)
    before = project.at_draft(own.draft, own.trim, like=condition).profile
    after = ship.profile
    area = stated.area + after.above.area - before.above.area
    centre = before.below.centre[1] + stated.lever
    moment = stated.area * centre
    moment += after.above.area * after.above.centre[1] - before.above.area * before.above.centre[1]
    if area <= 0 or moment <= area * draft:
        return ship  # less was stated than the hull alone shows, and nothing can be taken from it
    height = stated.height and max(stated.height + moment / area - centre - draft + own.draft, 1e-3)
    windage = replace(stated, area=area, lever=moment / area - after.below.centre[1], height=height)
    return project.at_draft(*place, like=replace(condition, windage=windage))
