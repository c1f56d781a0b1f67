"""Passengers who gather at one side, and the moments that rules take of them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from stability_wb.common.inputs import Range, Record, entry, section
from stability_wb.common.text import Text
from stability_wb.criteria.measures.particulars import DISPLACEMENT
from stability_wb.criteria.measures.quantity import Quantity, Reading, Subject, Term, term
from stability_wb.dynamics.heeling import PERSON_MASS, State, VaryingLever
from stability_wb.ship import LoadedShip, MissingInput
from stability_wb.ship.inputs.plausibility import PERSONS

NO_CROWD = Text("Add a crowd: how many passengers gather at one side, and how far they move.")


@section("crowd", Text("Crowd of passengers"), many=True)
@dataclass(frozen=True, kw_only=True)
class Crowd(Record):
    """Passengers who gather at one side. Their mass is already in the loading condition."""

    name: str = entry(Text("Name"))
    persons: int = entry(Text("Persons"), minimum=0, plausible=PERSONS)
    distance: float = entry(
        Text("Distance moved athwartships"),
        "m",
        minimum=0,
        hint=Text("From their usual places to the centre of the crowd, at 4 persons per m²"),
        plausible=Range(high=1.2, of="breadth"),
    )
    rise: float = entry(
        Text("Rise of their centre"),
        "m",
        default=0.0,
        hint=Text("Standing, it is 1.0 m above the deck; seated, 0.3 m above the seat"),
        plausible=Range(-2, 30),
    )
    person_mass: float = entry(
        Text("Mass of a person"), "t", default=PERSON_MASS, minimum=PERSON_MASS, maximum=0.3
    )

    @property
    def mass(self) -> float:
        """Of all its persons, in tonnes."""
        return self.persons * self.person_mass

    @classmethod
    def states(cls, given: Sequence["Crowd"], loaded: LoadedShip) -> Iterator[State]:
        """All the crowds at one side together."""
        across = sum(each.mass * each.distance for each in given) / loaded.displacement
        up = sum(each.mass * max(each.rise, 0.0) for each in given) / loaded.displacement
        name = Text("Crowd at one side")
        yield State("crowd", name, loaded, VaryingLever(across, 1, up), loaded.sides)


def has_crowd(subject: Subject) -> bool:
    """Whether the project gives any."""
    return bool(subject.inputs.section(Crowd))


def crowd_mass(person: Term) -> Quantity:
    """Of all crowds in tonnes, with each person weighing at least what the rule says."""
    return _summed(person, lambda crowd: 1.0).named("W", Text("Mass of the persons"), "t", 3)


def crowd_moment(person: Term) -> Quantity:
    """Their heeling moment in t.m."""
    moment = _summed(person, lambda crowd: crowd.distance)
    return moment.named("M", Text("Heeling moment of the crowd"), "t.m")


def crowd_rise(person: Term) -> Quantity:
    """How far they raise the ship's G, in metres. A move downwards earns no credit."""
    lifted = _summed(person, lambda crowd: max(crowd.rise, 0.0))
    return (lifted / DISPLACEMENT).named("ΔKG", Text("Rise of G"), "m", 4)


def _summed(person: Term, arm: Callable[[Crowd], float]) -> Quantity:
    lightest = term(person)

    def read(subject: Subject) -> Reading:
        if not (crowds := subject.inputs.section(Crowd)):
            raise MissingInput("crowd", NO_CROWD)
        each = lightest(subject)
        total = sum(one.persons * max(one.person_mass, each.value) * arm(one) for one in crowds)
        return Reading(total).after(each)

    return Quantity(read, sided=False)
