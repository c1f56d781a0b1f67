"""How the ship answers each of the user's heeling levers."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from stability_wb.common.text import Text
from stability_wb.criteria.is_code.rolling import roll_to_windward
from stability_wb.criteria.measures.righting import Righting
from stability_wb.dynamics.energy import (
    Balance,
)
from stability_wb.dynamics.heeling import HeelingLever, VaryingLever
from stability_wb.ship import LoadedShip, Project, Side
from stability_wb.ship.inputs.ship import check_unique

WINDWARD_REACH = -90.0  # degrees


@dataclass(frozen=True, eq=False)
class Response:
    """How the ship answers one heeling lever towards one side.

    Heels are in degrees towards that side. A heel of None means that she capsizes or floods first.
    """

    cause: HeelingLever
    righting: Righting = field(repr=False)
    lever: VaryingLever

    @property
    def side(self) -> Side:
        """The side towards which the lever heels her."""
        return self.righting.side

    @property
    def moment(self) -> float:
        """The upright heeling moment in t.m."""
        return self.lever.upright * self.righting.loaded.displacement

    @cached_property
    def steady(self) -> Balance:
        """Under the lever itself: static heel, limit angle and reserve of dynamic stability."""
        return self.righting.under(self.lever)

    @cached_property
    def gust(self) -> Balance:
        """Under the lever times its gust factor, far to windward as well."""
        lever = self.lever.times(self.cause.gust)
        high = self.righting.under(lever).righting.high
        curve = self.righting.loaded.curve(self.side, WINDWARD_REACH, high)
        return Balance(curve, lever, self.righting.flooding_angle)

    @property
    def rest(self) -> float | None:
        """The list or loll before the lever acts."""
        return self.righting.free.static_heel

    @cached_property
    def dynamic_heel(self) -> float | None:
        """The heel reached when the lever acts suddenly on the ship at rest."""
        return None if self.rest is None else self.steady.dynamic_heel(self.rest)

    @cached_property
    def roll_angle(self) -> float | None:
        """The roll to windward before a gust; None if there is no such case to examine."""
        if self.cause.roll_angle is not None:
            return self.cause.roll_angle
        if self.cause.kind != "wind":
            return None if self.cause.gust == 1 else 0.0
        roll = roll_to_windward(self.righting.loaded)
        return roll.angle if roll else None

    @property
    def gust_start(self) -> float | None:
        """The static heel less the roll."""
        heel = self.steady.static_heel
        return None if heel is None or self.roll_angle is None else heel - self.roll_angle

    @cached_property
    def gust_heel(self) -> float | None:
        """The heel reached when the gust strikes at `gust_start`."""
        if self.gust_start is None:
            return None
        self.righting.covering(self.gust_start)
        return self.gust.dynamic_heel(self.gust_start)

    @cached_property
    def furthest_start(self) -> float | None:
        """The heel furthest to windward, short of flooding there, that survives a gust."""
        flooding = self.righting.loaded.flooding(self.side.opposite)
        return self.gust.furthest_start(-flooding.angle if flooding else None)

    @property
    def survivable_roll(self) -> float | None:
        """The greatest roll to windward from the static heel that she survives in the gust."""
        heel, start = self.steady.static_heel, self.furthest_start
        return None if heel is None or start is None or start > heel else heel - start

    @property
    def cut_short(self) -> bool:
        """Whether a GZ table ends before flooding and the limit angle, and bounds the results."""
        return self.righting.table_ends_at(self.steady.end)


def heeling_levers(project: Project) -> tuple[HeelingLever, ...]:
    """The project's heeling levers, whose names must differ."""
    levers: tuple[HeelingLever, ...] = project.section(HeelingLever)
    check_unique((lever.name for lever in levers), Text("heeling levers"))
    return levers


def responses(cause: HeelingLever, loaded: LoadedShip) -> Iterator[Response]:
    """The response to each side towards which `cause` may heel the ship."""
    carrying, lever = cause.acting_on(loaded)
    for side in cause.sides(carrying):
        yield Response(cause, Righting(carrying, side), lever)
