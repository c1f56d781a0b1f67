"""The persons on board: every input that counts them, against their mass and against the crowds."""

from collections.abc import Iterator
from dataclasses import dataclass

from stability_wb.analyses.verdict.inputs.scope import Scope
from stability_wb.common.inputs import entries, section_of
from stability_wb.common.text import Text
from stability_wb.criteria.check import Question
from stability_wb.criteria.measures.crowds import Crowd
from stability_wb.dynamics.heeling import PERSON_MASS, HeelingLever
from stability_wb.ship import LoadedShip
from stability_wb.ship.inputs.plausibility import PERSONS

MOST_PASSENGERS_OF_A_CARGO_SHIP = 12

_UNNOTICED = 0.005  # share of the displacement: the crew of a ship need not be a weight of its own
_CREW = 0.05  # share of a crowd that may be on board besides it
_WITH_LUGGAGE = 0.15  # t: no passenger weighs more
_PRINTED = "booklet"  # its table counts whichever rule sets are on


@dataclass(frozen=True)
class Count:
    """One statement of how many persons are on board. `key` is its input."""

    key: str
    label: str
    persons: int


def counts(scope: Scope) -> list[Count]:
    """Every input that declares `PERSONS` as its range. All the crowds together are one."""
    found = []
    for key, held in scope.project.sections.items():
        records = held if isinstance(held, tuple) else (held,)
        if not records or not (key == _PRINTED or type(records[0]) in scope.sections):
            continue
        kind: type = type(records[0])
        for entry in (each for each in entries(kind) if PERSONS in (each.plausible or ())):
            given = [getattr(record, entry.key) or 0 for record in records]
            label = Text("{place}: {problem}", place=section_of(kind).title, problem=entry.label)
            if persons := sum(given) if kind is Crowd else max(given):
                found.append(Count(f"{key}.{entry.key}", label, persons))
    return found


def passengers_mass(loaded: LoadedShip) -> float:
    """Of the weights of the kind "passengers", in tonnes."""
    return sum(row.mass for row in loaded.loads if row.kind == "passengers")


def contradictions(scope: Scope) -> Iterator[Question]:
    """More persons than the conditions carry, or than a rule has counted."""
    stated = counts(scope)
    if (most := _without_mass(scope, stated)) and not _may_be_unmarked(scope, most):
        yield _no_mass(scope, most)
    yield from _uncounted(scope, stated)
    yield from _crowding_levers(scope)


def questions(scope: Scope) -> Iterator[Question]:
    """Persons whose mass may be among the other weights, and passengers of a cargo ship."""
    stated = counts(scope)
    if (most := _without_mass(scope, stated)) and _may_be_unmarked(scope, most):
        yield _no_mass(scope, most)
    by_type = any(
        each.id.startswith(("is-code.", "sgisc.", "damage.solas")) for each in scope.rule_sets
    )
    ship = scope.project.ship
    if by_type and not ship.carries_passengers:
        passengers = [each.persons for each in stated if each.key.endswith(".passengers")]
        aboard = max([*passengers, _least_aboard(scope)])
        if aboard > MOST_PASSENGERS_OF_A_CARGO_SHIP:
            message = Text(
                "The ship carries more than 12 passengers, and is not given as a passenger ship. "
                "The rules for those are stricter. Correct the ship's type."
            )
            yield Question("ship-type", message, "ship.type", confirmation=f"crew = {aboard}")


def _crowding_levers(scope: Scope) -> Iterator[Question]:
    """The card prints each lever as a limit, so the rules must have had as great a crowd."""
    crowds = scope.project.section(Crowd) if Crowd in scope.sections else ()
    checked = sum(each.persons * each.distance for each in crowds)
    for lever in scope.project.section(HeelingLever) if crowds else ():
        if (lever.persons or 0) * (lever.distance or 0.0) > checked * (1 + _CREW):
            message = Text(
                'The heeling lever "{name}" heels her more than the crowds do, with which the '
                "rules were checked. Make them agree.",
                name=lever.name,
            )
            confirmation = f"crowd is not {lever.persons} persons at {lever.distance:g} m"
            yield Question("persons-checked", message, "crowd", "", confirmation)


def _modelled(scope: Scope) -> list[LoadedShip]:
    return [each for each in scope.afloat if each.has_hull]


def _least_aboard(scope: Scope) -> int:
    return int(max(map(passengers_mass, _modelled(scope)), default=0.0) / _WITH_LUGGAGE)


def _without_mass(scope: Scope, stated: list[Count]) -> Count | None:
    """The greatest count, if no condition carries so many. A tabulated one lists no weights."""
    most = max(stated, key=lambda each: each.persons, default=None)
    if most is None or not scope.afloat or len(_modelled(scope)) < len(scope.afloat):
        return None
    needed = most.persons * PERSON_MASS
    short = (needed - passengers_mass(x) > _UNNOTICED * x.displacement for x in scope.afloat)
    return most if all(short) else None


def _may_be_unmarked(scope: Scope, count: Count) -> bool:
    """Whether no weight is marked as passengers, and those with no kind could hold them."""
    if any(map(passengers_mass, scope.afloat)):
        return False
    unmarked = (sum(row.mass for row in x.loads if row.kind == "other") for x in scope.afloat)
    return max(unmarked) >= count.persons * PERSON_MASS * (1 - 1e-9)


def _no_mass(scope: Scope, count: Count) -> Question:
    message = Text(
        '"{label}" is {count}, which is {needed:.3f} t. But no loading condition has more than '
        '{mass:.3f} t in weights of the kind "passengers". Add the persons to a condition with '
        "that kind, at the height where they stand, or correct their number.",
        label=count.label,
        count=count.persons,
        needed=count.persons * PERSON_MASS,
        mass=float(max(map(passengers_mass, scope.afloat))),
    )
    return Question("persons", message, count.key, reserve="kg")


def _uncounted(scope: Scope, stated: list[Count]) -> Iterator[Question]:
    """A number that a rule has used must cover the others, and the passengers that are loaded."""
    by_key = {each.key: each for each in stated}
    aboard = Count("condition.weights", Text("Passengers by their mass"), _least_aboard(scope))
    printed = by_key.get(f"{_PRINTED}.persons")
    passengers = by_key.get("subdivision.passengers")
    for used in (each for each in stated if not each.key.startswith((_PRINTED, "heeling_lever"))):
        of_everyone = used.key.endswith((".crew_limit", "subdivision.persons"))
        allowed = used.persons * (1 if of_everyone else 1 + _CREW)
        others = [printed if of_everyone else passengers or printed, aboard]
        if used.key == "crowd.persons" and "inland.passengers" in by_key:
            continue  # the inland rules take the worse of the two
        for other in others:
            if other and other is not used and other.persons > allowed:
                message = Text(
                    '"{label}" is {count}, but the rules were checked with {used}, from '
                    '"{source}". Make them agree. A crew that does not move is a crowd with a '
                    "distance of zero.",
                    label=other.label,
                    count=other.persons,
                    used=used.persons,
                    source=used.label,
                )
                yield Question("persons-checked", message, other.key)
                return
