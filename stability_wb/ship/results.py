"""What a loaded ship answers with, and what it raises where it has no answer."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any, Literal

from stability_wb.common.errors import StabilityError
from stability_wb.common.inputs import Point
from stability_wb.common.text import Text
from stability_wb.ship.weights.distribution import Distribution


def as_point(coordinates: Any) -> Point:
    """Three numbers of any kind, as plain floats."""
    x, y, z = map(float, coordinates)
    return x, y, z


class MissingInput(StabilityError):
    """A quantity cannot be known until the input `key` ("ship.breadth", say) is given."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key

    def __reduce__(self) -> tuple[Any, ...]:
        """So that it can come back from another process."""
        return type(self), (self.key, self.message)


class Side(IntEnum):
    """The side towards which the ship heels, as the sign of that heel."""

    STARBOARD = 1
    PORT = -1

    @property
    def label(self) -> Text:
        return Text("starboard") if self is Side.STARBOARD else Text("port")

    @property
    def opposite(self) -> "Side":
        return Side(-self)


@dataclass(frozen=True, kw_only=True)
class Load:
    """A row of the weights table, or a total of rows. Tonnes, metres and t.m, ship level."""

    name: str
    mass: float
    cog: Point
    fsm: float = 0.0
    group: str = ""
    kind: str = "other"  # a weight's kind, "tank", "hold" or "ice"
    extent: tuple[float, float] | None = None  # as typed
    # Without an extent: how its shape lies along the ship, to any scale.
    spread: Callable[[], Distribution] | None = field(default=None, compare=False, repr=False)
    # Tanks and holds only:
    space: str = ""  # the name of the one that it is in
    level: float | None = None  # z of the surface; None for cargo whose centre is stated
    percent: float | None = None
    volume: float | None = None
    sounding: float | None = None  # along a tank's pipe, or the depth of level cargo
    ullage: float | None = None  # of a tank
    density: float | None = None
    in_use: bool = False  # `fsm` is more than that of this fill, by IS Code B 3.1.4


@dataclass(frozen=True)
class Immersion:
    """The least heel towards one side, in degrees from upright, that puts `name` under water."""

    angle: float
    name: str
    point: Point | None = None


@dataclass(frozen=True)
class Supposition:
    """Worse than the inputs say, to find how wrong they may be. The default changes nothing."""

    flooding_angle: float | None = None  # degrees at which a further opening floods, to both sides
    wind_factor: float = 1.0  # on the windage area, and so on the wind's lever


@dataclass(frozen=True)
class Clearance:
    """How far an opening or an edge is from the water."""

    name: str
    kind: Literal["unprotected", "weathertight", "deck-edge", "flooding-line"]
    point: Point  # its point nearest to the water, at rest
    freeboard: float  # m, vertically, at rest with any list
    starboard: float | None  # immersion angle in degrees; None if dry up to 90
    port: float | None
