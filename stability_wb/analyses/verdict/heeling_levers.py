"""Each of the user's heeling levers must leave the ship upright and dry."""

from collections.abc import Iterator

import numpy as np

from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.criteria import Check, Criterion, Question, RuleSet, worst
from stability_wb.criteria.is_code import lifting
from stability_wb.criteria.measures.at_rest import HEELING_LEVERS_ID
from stability_wb.criteria.measures.heeling_levers import Response, heeling_levers, responses
from stability_wb.criteria.rule_set import left_out
from stability_wb.dynamics.energy import Balance
from stability_wb.dynamics.heeling import HeelingLever
from stability_wb.hydrostatics import LeverCurve
from stability_wb.ship import LoadedShip, Project

ID = HEELING_LEVERS_ID
_FIRST_HEELS = np.arange(0, 13, 4.0)  # degrees
_CLEAR_BY = 2.0  # degrees, far more than so coarse a curve can be out


def _evaluate(loaded: LoadedShip, project: Project) -> Iterator[Check]:
    for number, cause in enumerate(heeling_levers(project), 1):
        criterion = Criterion(f"{ID}.{number}", cause.name, "", "", "confirmed")
        yield criterion.attempt(_judge, criterion, cause, loaded)


def _judge(criterion: Criterion, cause: HeelingLever, loaded: LoadedShip) -> Check:
    try:
        found = list(responses(cause, loaded))
    except InputError as error:  # the load sinks her
        return criterion.failed(error.message)
    checks = [_verdict(criterion, response) for response in found]
    return worst(sorted(checks, key=lambda check: not check.warnings))


def _verdict(criterion: Criterion, response: Response) -> Check:
    if _is_slight(response):
        return criterion.met()
    steady, name = response.steady, response.cause.name
    if steady.static_heel is None:
        return criterion.failed(Text("The ship capsizes under this heeling lever."))
    if flooded := response.righting.loaded.flooded_at(response.side * steady.static_heel):
        reason = Text("Under this heeling lever, water enters by: {names}.", names=flooded)
        return criterion.failed(reason)
    if response.dynamic_heel is None:
        alarm = Text('If "{name}" acts suddenly, the ship capsizes or floods.', name=name)
    elif response.gust_start is not None and response.gust_heel is None:
        alarm = Text('In a gust of "{name}", the ship capsizes or floods.', name=name)
    else:
        return criterion.met()
    return criterion.met(warnings=(alarm,))


def _is_slight(response: Response) -> bool:
    """Whether the first few degrees show her to be safe, which saves solving the whole curve."""
    cause, loaded, side = response.cause, response.righting.loaded, response.side
    if not loaded.has_hull or cause.gust != 1 or cause.kind == "wind" or cause.roll_angle:
        return False
    levers = side * loaded.gz(side * _FIRST_HEELS)
    if abs(levers[0]) > 1e-9 or (np.diff(levers) <= 0).any():
        return False
    reached = Balance(LeverCurve(_FIRST_HEELS, levers), response.lever).dynamic_heel(0.0)
    if reached is None or reached + _CLEAR_BY > _FIRST_HEELS[-1]:
        return False
    return not any(loaded.flooded_at(side * heel) for heel in _FIRST_HEELS.tolist())


def _heavy_lifts(project: Project) -> Iterator[Question]:
    """Lifts that IS Code B 2.9 counts and does not judge, and ballast that has no tank."""
    unjudged = [
        project.load(each)
        for each in project.conditions
        if ID not in left_out(each) and each.tabulated is None
        if lifting.ID not in project.criteria or lifting.ID in left_out(each)
    ]
    for lift in heeling_levers(project):
        if lift.hook and any(lifting.counts(lift, loaded) for loaded in unjudged):
            message = Text(
                'The lift "{name}" of {mass:g} t is heavy for this ship, and no lifting criterion '
                'was checked. Switch on the rule set "{id}".',
                name=lift.name,
                mass=float(lift.mass or 0.0),
                id=lifting.ID,
            )
            confirmation = f"lift.{lift.name} = {lift.mass:g} t, {lift.hook_moment:g} t.m"
            confirmation += f", z = {lift.hook[2]:g}"
            yield Question("lift", message, "criteria", confirmation=confirmation)
        if lift.counter_ballast and project.built.has_hull and not project.ship.tanks:
            message = Text(
                'The lift "{name}" has counter-ballast, but the ship has no tank. Add the ballast '
                "to the loading conditions.",
                name=lift.name,
            )
            confirmation = f"lift.{lift.name}.counter_ballast = {lift.counter_ballast:g}"
            yield Question("counter-ballast", message, "tank", confirmation=confirmation)


HEELING_LEVERS = RuleSet(
    ID,
    Text("Heeling levers"),
    "",
    (),
    _evaluate,
    sections=(HeelingLever,),
    unchecked=_heavy_lifts,
    uses_wind=lambda project: any(each.kind == "wind" for each in heeling_levers(project)),
    uses_origin=False,
    always=True,
)
