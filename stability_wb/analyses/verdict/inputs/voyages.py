"""The end of a voyage, where the project has no condition for it.

It is tried all the same. Only one that she would fail makes the pass provisional.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from stability_wb.analyses.verdict.inputs.scope import UNKNOWN
from stability_wb.common.text import Text
from stability_wb.criteria.check import Question
from stability_wb.criteria.rule_set import RuleSet
from stability_wb.ship import LoadedShip, Project
from stability_wb.ship.tanks.consumables import CONSUMABLES

_ON_ARRIVAL = 10.0  # per cent of fuel and water, by IS Code B 3.4
_KEPT = 0.7  # share of a load; some of it may be used up, as a trawler's ice is
_NEARLY_EMPTY = 25.0  # per cent


def untried_voyages(project: Project, counted: Sequence[RuleSet]) -> Iterator[Question]:
    """One question for the conditions that have no arrival condition, and would fail in one."""
    tanks = [each.name for each in project.ship.tanks if each.contents in CONSUMABLES]
    # ISO 12217 names its own conditions.
    quick = [each for each in counted if not (each.slow or each.id.startswith("iso-12217"))]
    if not (tanks and any(each.tests_stability and not each.always for each in quick)):
        return
    modelled = [each for each in project.loaded if each.has_hull and not each.condition.actual]
    arrivals = [each for each in modelled if 0 < _left(each, tanks) <= _NEARLY_EMPTY]
    untried = (x for x in modelled if not any(_stands_for(arrival, x) for arrival in arrivals))
    if names := [each.name for each in untried if _fails_on_arrival(each, tanks, quick, project)]:
        message = Text(
            "She would fail on arrival, with 10 % of her fuel and water, after: {names}. Add that "
            "loading condition.",
            names=names,
        )
        confirmation = f"no arrival after {', '.join(sorted(names))}"
        yield Question("arrival", message, "condition", "", confirmation)


def _stands_for(arrival: LoadedShip, loaded: LoadedShip) -> bool:
    """Whether `arrival` still has the persons, the cargo and the ice of `loaded`."""

    def mass(ship: LoadedShip, kinds: tuple[str, ...]) -> float:
        return sum(row.mass for row in ship.loads if row.kind in kinds)

    kept = (("passengers",), ("cargo", "hold", "other"), ("ice",))
    return all(mass(arrival, kinds) >= _KEPT * mass(loaded, kinds) for kinds in kept)


def _left(loaded: LoadedShip, tanks: Sequence[str]) -> float:
    """How full these tanks are together, in per cent."""
    room = sum(space.capacity for space in loaded.built.tanks if space.name in tanks)
    return 100 * sum(row.volume or 0.0 for row in loaded.loads if row.space in tanks) / room


def _fails_on_arrival(
    loaded: LoadedShip, tanks: Sequence[str], rule_sets: Sequence[RuleSet], project: Project
) -> bool:
    fills = {**loaded.condition.tanks, **dict.fromkeys(tanks, _ON_ARRIVAL)}
    with suppress(*UNKNOWN):
        arrived = project.load(replace(loaded.condition, tanks=fills))
        return any(each.assess(arrived, project).status == "fail" for each in rule_sets)
    return False
