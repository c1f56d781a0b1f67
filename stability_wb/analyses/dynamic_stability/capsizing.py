"""The dynamic stability of a loading condition. These are results, and carry no verdict."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import TypeVar

from stability_wb.common.errors import ConvergenceError
from stability_wb.common.text import Text
from stability_wb.criteria.is_code.rolling import roll_to_windward
from stability_wb.criteria.measures.heeling_levers import Response, heeling_levers, responses
from stability_wb.criteria.measures.righting import Righting, each_side
from stability_wb.dynamics.energy import (
    GYRADIUS_PER_BREADTH,
    Balance,
    capsizing_lever,
    gm_from_roll_period,
)
from stability_wb.dynamics.heeling import HeelingLever
from stability_wb.ship import LoadedShip, MissingInput, Project

Result = TypeVar("Result")


@dataclass(frozen=True)
class Capsizing:
    """The least constant lever (m) and moment (t.m) that, applied suddenly, overturns the ship.

    She is then at the end of a roll of `roll_angle`, at the heel `start`, and reaches `heel`.
    """

    righting: Righting = field(repr=False)
    roll_angle: float
    start: float
    heel: float
    lever: float
    moment: float


@dataclass(frozen=True)
class DynamicStability:
    """`responses` has the worse side for each heeling lever; `gaps` says what is left out."""

    loaded: LoadedShip = field(repr=False)
    responses: tuple[Response, ...]
    capsizing_at_rest: Capsizing | None  # None if she has no heel of rest
    capsizing_rolling: Capsizing | None  # with the roll of the weather criterion
    loll: float | None  # degrees, where GM is negative
    timed_gm: float | None  # from the condition's roll period, if it states one
    gaps: tuple[str, ...]


def dynamic_stability(loaded: LoadedShip, project: Project) -> DynamicStability:
    """Work out the results for one condition and the project's heeling levers."""
    gaps: list[str] = []

    def attempt(name: str, work: Callable[[], Result]) -> Result | None:
        try:
            return work()
        except (MissingInput, ConvergenceError) as error:
            gaps.append(Text("{name}: {warning}", name=name, warning=error.message))
            return None

    found = [attempt(each.name, partial(_worse, each, loaded)) for each in heeling_levers(project)]
    at_rest = attempt(Text("Capsizing moment at rest"), partial(_capsizing, loaded, 0.0))
    rolling = attempt(Text("Capsizing moment when rolling"), partial(_capsizing_rolling, loaded))
    timed = attempt(Text("GM from the roll period"), partial(_timed_gm, loaded))
    loll = abs(loaded.heel) if loaded.gm < 0 and loaded.heel is not None else None
    responses = tuple(filter(None, found))
    return DynamicStability(loaded, responses, at_rest, rolling, loll, timed, tuple(gaps))


def _worse(cause: HeelingLever, loaded: LoadedShip) -> Response:
    def safety(response: Response) -> tuple[bool, bool, float, float]:
        survives_gust = response.gust_start is None or response.gust_heel is not None
        reserve, roll = response.steady.reserve, response.survivable_roll or 0.0
        return response.dynamic_heel is not None, survives_gust, reserve, roll

    return min(responses(cause, loaded), key=safety)


def _capsizing(loaded: LoadedShip, roll_angle: float) -> Capsizing | None:
    found = []
    for righting in each_side(loaded):
        free = righting.free
        if free.static_heel is None:
            return None
        start = free.static_heel - roll_angle
        curve = righting.covering(start, free.end)
        heel, lever = capsizing_lever(curve, start, free.end)
        if Balance(curve).capsizes_from(start):
            lever = 0.0  # the roll alone overturns her
        found.append(
            Capsizing(righting, roll_angle, start, heel, lever, lever * loaded.displacement)
        )
    return min(found, key=lambda each: each.lever)


def _capsizing_rolling(loaded: LoadedShip) -> Capsizing | None:
    roll = roll_to_windward(loaded)
    return _capsizing(loaded, roll.angle) if roll else None


def _timed_gm(loaded: LoadedShip) -> float | None:
    condition = loaded.condition
    if condition.roll_period is None:
        return None
    gyradius = condition.roll_gyradius or GYRADIUS_PER_BREADTH * loaded.breadth
    return gm_from_roll_period(condition.roll_period, gyradius)
