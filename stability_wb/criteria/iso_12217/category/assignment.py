"""Whether a boat has earned the design category that she seeks, and on what it rests."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from stability_wb.common.inputs import Entry, section_of
from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Question, Status
from stability_wb.criteria.iso_12217 import formulas
from stability_wb.criteria.iso_12217.category.checklist import (
    CHECKLIST,
    ITEMS,
    Checklist,
    declared,
    items_for,
)
from stability_wb.criteria.iso_12217.craft import Craft
from stability_wb.criteria.iso_12217.inputs import CraftInputs, MotorBoatInputs, Role
from stability_wb.criteria.iso_12217.offset_load import carries_crew
from stability_wb.criteria.iso_12217.roles import ROLE_LABELS, role_of
from stability_wb.criteria.measures.at_rest import AT_REST
from stability_wb.criteria.rule_set import RuleSetResult, left_out
from stability_wb.ship import LoadedShip, Project
from stability_wb.ship.tanks.consumables import CONSUMABLES
from stability_wb.ship.weights.centres import total

_FILLED = 90.0  # per cent; the loaded arrival has 85 % less, so a tank cannot start with little
_NEARLY_EMPTY = 25.0  # per cent
_SAME_PLACE = 0.1  # m
_LIGHT_ROLES: tuple[Role, ...] = ("loaded-arrival", "minimum-operating")
_WITH_FULL_CREW = ("maximum-load", "loaded-arrival", "offset-load")


@dataclass(frozen=True)
class Assignment:
    """`category` is None while any question is open. The texts are whole sentences."""

    category: formulas.Category | None
    answers: tuple[tuple[Entry, bool | None], ...]  # the items of the checklist that apply
    questions: tuple[Question, ...]
    rests_on: tuple[str, ...]
    unneeded: tuple[Entry, ...]  # items that are answered, and do not apply

    @property
    def lacking(self) -> tuple[str, ...]:
        """Why no category is assigned."""
        return tuple(question.message for question in self.questions)

    @property
    def data(self) -> dict[str, Any]:
        """For JSON, by lasting keys."""
        return {
            "design_category": self.category,
            "checklist": {item.key: answer for item, answer in self.answers},
            "lacking": self.lacking,
            "rests_on": self.rests_on,
        }


def assign(
    project: Project,
    inputs: CraftInputs,
    results: Sequence[RuleSetResult],
    needed: Sequence[Role],
    calculated: Status,
) -> Assignment:
    """`needed` are the roles that the tests ask for, and `calculated` is the tests' verdict."""
    items = items_for(project, inputs, results)
    answers = tuple((item, declared(project, inputs, item.key)) for item in items)
    checklist: Checklist | None = project.section(Checklist)
    undeclared = _lacking_declarations(checklist, inputs, answers)
    lacking = [Question("checklist", each, CHECKLIST) for each in undeclared]
    if calculated == "pass":
        unloaded = _lacking_loading(project, inputs, results, needed)
        lacking += [Question("iso-conditions", each, "condition") for each in unloaded]
        unlike = _lacking_boat(Craft(results[0].loaded, project, inputs))
        table = section_of(type(inputs)).key
        lacking += [Question("iso-scope", each, table) for each in unlike]
    else:
        lacking.insert(0, Question("iso-tests", Text("Not every calculated test is met.")))
    unneeded = tuple(
        item
        for key, item in ITEMS.items()
        if item not in items and getattr(checklist, key, None) is not None
    )
    if lacking or checklist is None:
        return Assignment(None, answers, tuple(lacking), (), unneeded)
    checks = [check for each in results for check in each.checks if check.status == "pass"]
    return Assignment(
        inputs.category, answers, (), tuple(_grounds(checklist, items, checks)), unneeded
    )


def _lacking_declarations(
    checklist: Checklist | None,
    inputs: CraftInputs,
    answers: Sequence[tuple[Entry, bool | None]],
) -> Iterator[str]:
    if checklist and checklist.category > inputs.category:
        yield Text(
            "The checklist was declared for category {declared}. Go through it again for {sought}.",
            declared=checklist.category,
            sought=inputs.category,
        )
    if unanswered := [item.named for item, answer in answers if answer is None]:
        yield Text(
            "These items are still to be declared in [{table}]: {items}.",
            table=CHECKLIST,
            items=unanswered,
        )
    if denied := [item.label for item, answer in answers if answer is False]:
        yield Text("These items are declared as not met: {items}.", items=denied)


def _lacking_loading(
    project: Project, inputs: CraftInputs, results: Sequence[RuleSetResult], needed: Sequence[Role]
) -> Iterator[str]:
    """A condition without a role stands in for any in a test, but earns no category."""
    tested = [
        (role_of(each.loaded.condition, project), each.loaded)
        for each in results
        if each.rule_set.id not in left_out(each.loaded.condition)
    ]
    roles = [role for role, _ in tested]
    if absent := [ROLE_LABELS[role] for role in dict.fromkeys(needed) if role not in roles]:
        yield Text("No loading condition has these roles: {roles}.", roles=absent)
    helm = formulas.helm_crew(Craft(results[0].loaded, project, inputs).length)
    whole = getattr(inputs, "crew_limit", None) or helm
    crews = {"minimum-operating": helm} | dict.fromkeys(_WITH_FULL_CREW, whole)
    for crew in dict.fromkeys(crews.values()):
        aboard = (loaded for role, loaded in tested if crews.get(role or "") == crew)
        if short := [loaded.name for loaded in aboard if not carries_crew(loaded, crew)]:
            yield Text(
                "These conditions do not show {crew} persons of 75 kg as weights of the kind "
                '"passengers": {names}.',
                crew=crew,
                names=short,
            )
    yield from _unlike_their_roles([(role, x) for role, x in tested if x.has_hull], project)
    if unsafe := [x.name for _, x in tested if AT_REST.assess(x, project).status != "pass"]:
        yield Text("These conditions do not pass at rest: {names}.", names=unsafe)


def _unlike_their_roles(
    tested: Sequence[tuple[Role | None, LoadedShip]], project: Project
) -> Iterator[str]:
    tanks = [each.name for each in project.ship.tanks if each.contents in CONSUMABLES]

    def fills(*roles: Role) -> list[list[float]]:
        rows = ({x.space: x.percent for x in each.loads} for role, each in tested if role in roles)
        return [[each.get(name) or 0.0 for name in tanks] for each in rows]

    def crew_heights(wanted: Role) -> list[float]:
        crews = (
            total(x for x in each.loads if x.kind == "passengers")
            for role, each in tested
            if role == wanted
        )
        return [crew.cog[2] for crew in crews if crew.mass]

    full = zip(tanks, zip(*fills("maximum-load"), strict=True), strict=False)
    if low := [name for name, each in full if max(each) < _FILLED]:
        yield Text("At maximum load, these tanks are less than 90 % full: {names}.", names=low)
    for role in _LIGHT_ROLES:
        light = zip(tanks, zip(*fills(role), strict=True), strict=False)
        if high := [name for name, each in light if min(each) > _NEARLY_EMPTY]:
            yield Text(
                'In the condition "{role}", these tanks are more than 25 % full: {names}.',
                role=ROLE_LABELS[role],
                names=high,
            )
    offset, usual = crew_heights("offset-load"), crew_heights("maximum-load")
    if offset and usual and max(offset) < max(usual) - _SAME_PLACE:
        yield Text("The crew is lower in the offset-load condition than at maximum load.")


def _lacking_boat(boat: Craft[CraftInputs]) -> Iterator[str]:
    """The tests may have been met by another boat than the one that is modelled."""
    if boat.length < formulas.SHORTEST_HULL:
        yield Text("A hull under 6 m is normally assessed by ISO 12217-3.")
    if isinstance(boat.inputs, MotorBoatInputs) and boat.given.ship.type == "sailing-boat":
        yield Text("A sailing boat gets her category from Part 2.")
    if keys := boat.impossible_sizes():
        yield Text("These sizes do not fit the hull: {keys}. Correct them.", keys=keys)
    places = {each.name: each.at for each in boat.given.ship.openings}
    for site in getattr(boat.inputs, "openings", ()) if boat.given.has_hull else ():
        widest = float(np.abs(boat.given.hull.bounds[:, 1]).max())
        if (
            site.name in places
            and site.from_edge > widest - abs(places[site.name][1]) + _SAME_PLACE
        ):
            yield Text('"{name}" is nearer to the edge than its from_edge says.', name=site.name)


def _grounds(checklist: Checklist, items: Sequence[Entry], checks: list[Check]) -> Iterator[str]:
    yield Text("The calculated tests: {tests}.", tests=_titles(checks))
    yield Text(
        "The word of {who}, which the program cannot check, on: {items}.",
        who=checklist.declared_by or Text("the designer"),
        items=[item.label for item in items],
    )
    if recalled := [check for check in checks if check.basis == "unverified"]:
        yield Text(
            "Figures that were not read in the standard, and must be held against it, in: {tests}.",
            tests=_titles(recalled),
        )
    assumed = dict.fromkeys(each for check in checks for each in check.assumptions)
    yield from (Text("Assumed: {text}", text=text) for text in assumed)
    yield from dict.fromkeys(each for check in checks for each in check.warnings)


def _titles(checks: list[Check]) -> list[str]:
    return list(dict.fromkeys(check.title for check in checks))
