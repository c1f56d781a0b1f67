"""Heeling levers that the user adds: wind, shifted or lifted weight, crowding, turning, moment."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.constants import GRAVITY, KNOT
from stability_wb.common.errors import InputError
from stability_wb.common.inputs import Point, Range, Record, entry, section
from stability_wb.common.text import Text
from stability_wb.hydrostatics.lever_curve import Lever
from stability_wb.ship import Load, LoadedShip, Side
from stability_wb.ship.conditions.calculated import CalculatedCondition
from stability_wb.ship.inputs.plausibility import PERSONS, WITHIN_REACH

WIND_COEFFICIENT = 0.0195  # kg of force per m2 and knot squared
PERSON_MASS = 0.075  # t
TURNING_RADIUS_IN_LENGTHS = 5.0  # what the 0.200 of IS Code A 3.1.2 amounts to
WIND_GUST_FACTOR = 1.5

Kind = Literal["wind", "shifted-weight", "lifted-weight", "crowding", "turning", "moment"]

_POWERS = {"constant": 0, "cos": 1, "cos2": 2, "cos1.3": 1.3}
# For each kind: the keys it needs, the further keys it takes, and how it usually varies with heel.
_KINDS: dict[str, tuple[tuple[str, ...], tuple[str, ...], str]] = {
    "wind": (("wind_speed",), (), "cos2"),
    "shifted-weight": (("mass", "distance"), ("rise",), "cos"),
    "lifted-weight": (("mass", "hook"), ("counter_ballast",), "cos"),
    "crowding": (("persons", "distance"), ("rise",), "cos"),
    "turning": ((), ("speed", "radius"), "constant"),
    "moment": (("moment",), (), "constant"),
}
_OF_ONE_KIND = tuple(
    dict.fromkeys(key for needs, takes, _ in _KINDS.values() for key in needs + takes)
)


def unused_keys(kind: str) -> list[str]:
    """The keys that only other kinds of heeling lever take."""
    needs, takes, _ = _KINDS.get(kind, ((), (), ""))
    return [key for key in _OF_ONE_KIND if key not in needs + takes]


@dataclass(frozen=True)
class VaryingLever:
    """`upright` cos(heel) ** `power`, plus the GZ lost as G goes up by `rise`. In metres."""

    upright: float
    power: float = 0
    rise: float = 0.0

    def __call__(self, heels: Floats) -> Floats:
        angles = np.radians(heels)
        # A fractional power, as that of sails, has no value past 90 degrees.
        cosine = np.maximum(np.cos(angles), 0.0) if self.power % 1 else np.cos(angles)
        return self.upright * cosine**self.power + self.rise * np.sin(angles)

    def times(self, factor: float) -> "VaryingLever":
        """The lever with its heeling part multiplied, as by a gust."""
        return VaryingLever(factor * self.upright, self.power, self.rise)


@dataclass(frozen=True, eq=False)
class State:
    """A loading condition with a steady load upon it, such as a lift or a crowd at the rail.

    `ship` carries the load's mass, and `lever` heels her to each of `sides`. An input gives its
    states by a class method `states(given, loaded)`, and each is then checked at rest.
    """

    key: str  # in the ids of its checks
    name: str
    ship: LoadedShip
    lever: Lever
    sides: tuple[Side, ...]
    brief: bool = False  # its own rule lets the deck edge go under while it lasts


def carrying(loaded: LoadedShip, *rows: Load) -> LoadedShip:
    """The ship with these loads too, floated anew at free trim. That needs a hull."""
    if isinstance(loaded, CalculatedCondition):
        return loaded.carrying(*rows)
    return loaded.with_weight()  # says that it needs one


@section("heeling_lever", Text("Heeling lever"), many=True)
@dataclass(frozen=True, kw_only=True)
class HeelingLever(Record):
    """One cause of heel. Each `kind` takes its own keys; see docs/rules/dynamic-stability.md."""

    name: str = entry(Text("Name"))
    kind: Kind = entry(Text("Kind"))
    wind_speed: float | None = entry(Text("Wind speed"), "kn", default=None, minimum=0)
    mass: float | None = entry(Text("Mass"), "t", default=None, minimum=0)
    persons: int | None = entry(Text("Persons"), default=None, minimum=0, plausible=PERSONS)
    distance: float | None = entry(
        Text("Distance moved athwartships"), "m", default=None, minimum=0
    )
    rise: float | None = entry(Text("Distance moved upwards"), "m", default=None)
    hook: Point | None = entry(
        Text("Point of suspension"),
        "m",
        default=None,
        hint=Text("The load is added to the condition there"),
        plausible=WITHIN_REACH,
    )
    counter_ballast: float | None = entry(
        Text("Moment of the counter-ballast"),
        "t.m",
        default=None,
        minimum=0,
        hint=Text("Its mass is in the loading condition, on the centreline"),
    )
    speed: float | None = entry(
        Text("Speed in the turn"),
        "kn",
        default=None,
        minimum=0,
        hint=Text("If left out, the service speed"),
        plausible=(Range(high=200), Range(high=1.05, of="turning-speed")),
    )
    radius: float | None = entry(
        Text("Turning radius"),
        "m",
        default=None,
        positive=True,
        hint=Text("If left out, five waterline lengths"),
        plausible=Range(0.5, 30, "length"),
    )
    moment: float | None = entry(Text("Heeling moment"), "t.m", default=None, minimum=0)
    variation: Literal["constant", "cos", "cos2", "cos1.3"] | None = entry(
        Text("Variation with heel"),
        default=None,
        hint=Text("If left out, the usual one for its kind"),
    )
    side: Literal["worse", "starboard", "port"] = entry(Text("Heels the ship to"), default="worse")
    roll_angle: float | None = entry(
        Text("Roll to windward"),
        "deg",
        default=None,
        minimum=0,
        maximum=60,
        hint=Text("If left out, that of the weather criterion for wind, and otherwise none"),
    )
    gust_factor: float | None = entry(
        Text("Gust factor"),
        default=None,
        minimum=1,
        hint=Text("If left out, 1.5 for wind, and otherwise 1"),
        plausible=Range(high=10),
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        needs = _KINDS[self.kind][0]
        given = [key for key in _OF_ONE_KIND if getattr(self, key) is not None]
        if lacking := [key for key in needs if key not in given]:
            problem = Text("Give {keys}.", keys=lacking)
        elif surplus := [key for key in given if key in unused_keys(self.kind)]:
            problem = Text(
                "It would not use {keys}. Remove that, or change the kind.", keys=surplus
            )
        elif self.hook and self.hook[1] and self.side != "worse":
            problem = Text("The hook decides the side. Remove side.")
        elif (self.counter_ballast or 0.0) > self.hook_moment * (1 + 1e-9):
            problem = Text(
                "The counter-ballast outweighs the load. Give at most {moment:g} t·m.",
                moment=self.hook_moment,
            )
        else:
            return
        raise InputError(
            Text(
                'The heeling lever "{name}" is of the kind {kind}. {problem}',
                name=self.name,
                kind=self.kind,
                problem=problem,
            )
        )

    @property
    def gust(self) -> float:
        """The gust lever as a multiple of the steady one."""
        return self.gust_factor or (WIND_GUST_FACTOR if self.kind == "wind" else 1.0)

    @property
    def hook_moment(self) -> float:
        """Of a lifted load about the centreline, in t.m."""
        return (self.mass or 0.0) * abs(self.hook[1]) if self.hook else 0.0

    @property
    def one_sided(self) -> bool:
        """Whether it acts to one side only, so that a list to port is not like one to starboard."""
        return bool(self.hook and self.hook[1]) or self.side != "worse"

    def sides(self, loaded: LoadedShip) -> tuple[Side, ...]:
        """The sides towards which it may heel the ship."""
        if self.hook and self.hook[1]:
            return (Side.PORT if self.hook[1] > 0 else Side.STARBOARD,)
        return loaded.sides if self.side == "worse" else (Side[self.side.upper()],)

    def acting_on(self, loaded: LoadedShip) -> tuple[LoadedShip, VaryingLever]:
        """The ship, with any lifted load on her centreline, and the lever that heels her."""
        if self.hook and self.mass:
            x, _, z = self.hook
            loaded = carrying(loaded, Load(name=self.name, mass=self.mass, cog=(x, 0.0, z)))
        mass = self.mass or (self.persons or 0) * PERSON_MASS
        moments: dict[str, Callable[[], float]] = {
            "wind": lambda: wind_moment(loaded, self.wind_speed or 0.0),
            "lifted-weight": lambda: self.hook_moment - (self.counter_ballast or 0.0),
            "turning": lambda: loaded.displacement * self._turning(loaded),
            "moment": lambda: self.moment or 0.0,
        }
        moment = moments[self.kind]() if self.kind in moments else mass * (self.distance or 0.0)
        power = _POWERS[self.variation or _KINDS[self.kind][2]]
        rise = mass * (self.rise or 0.0) / loaded.displacement
        return loaded, VaryingLever(moment / loaded.displacement, power, rise)

    @classmethod
    def states(cls, given: Sequence["HeelingLever"], loaded: LoadedShip) -> Iterator[State]:
        """One for each lever that lifts or moves a mass. Wind and turning pass, and make none."""
        for number, lever in enumerate(given, 1):
            if lever.mass or lever.persons:
                ship, heeling = lever.acting_on(loaded)
                yield State(f"lever-{number}", lever.name, ship, heeling, lever.sides(ship))

    def _turning(self, loaded: LoadedShip) -> float:
        speed = loaded.service_speed if self.speed is None else self.speed
        return turning_lever(loaded, speed, self.radius)


def wind_moment(loaded: LoadedShip, speed: float) -> float:
    """The upright heeling moment in t.m of a beam wind of `speed` knots."""
    return WIND_COEFFICIENT * speed**2 * loaded.windage.area * loaded.windage.lever / 1000


def turning_lever(loaded: LoadedShip, speed: float, radius: float | None = None) -> float:
    """The lever in metres of a turn at `speed` knots, on the radius of IS Code A 3.1.2 if none."""
    radius = radius or TURNING_RADIUS_IN_LENGTHS * loaded.waterline_length
    return (speed * KNOT) ** 2 / (GRAVITY * radius) * abs(loaded.kg - loaded.draft / 2)
