"""IS Code B 2.2: unmanned pontoons with deck cargo."""

import math
from collections.abc import Iterator
from dataclasses import replace

from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Criterion, Question, Step
from stability_wb.criteria.is_code import general, weather
from stability_wb.criteria.is_code.rolling import Lookup, look_up
from stability_wb.criteria.measures.curve import FLOODING, PEAK, area
from stability_wb.criteria.measures.quantity import Requirement, Subject
from stability_wb.criteria.measures.table import Line, declare
from stability_wb.ship import LoadedShip, Project

PRESSURE = 540.0  # Pa
LEAST_RANGE: Lookup = ((100, 150), (20, 15))  # degrees, by length in m
LEAST_BLOCK_COEFFICIENT = 0.9
LEAST_BREADTH_RATIO = 3.0  # B/D


def _wind_heel(subject: Subject, criterion: Criterion) -> Check:
    righting, loaded = subject.righting, subject.loaded
    wind = weather.steady_wind(righting, PRESSURE, (loaded.windage.height or 0) + loaded.draft / 2)
    freeboard = max(loaded.deck_freeboard, 0.0)
    limit = math.degrees(math.atan(freeboard / loaded.breadth))
    working = (
        *wind.working,
        Step("f", Text("Least freeboard"), freeboard, "m"),
        Step("", Text("Heel that immerses half of it, atan(f/B)"), limit, "deg", 2),
    )
    assumptions = (*wind.assumptions, *loaded.assumed("breadth", "deck_freeboard"))
    heeled = replace(wind, working=working, assumptions=assumptions)
    return heeled.heel_within(criterion, limit)


def _out_of_scope(loaded: LoadedShip) -> str | None:
    ratio, block = loaded.breadth / loaded.depth, loaded.block_coefficient
    if ratio <= LEAST_BREADTH_RATIO or block < LEAST_BLOCK_COEFFICIENT:
        return Text(
            "B 2.2 is meant for pontoons with B/D over 3 and CB of 0.9 or more. Here B/D is "
            "{ratio:.2f} and CB is {block:.2f}.",
            ratio=ratio,
            block=block,
        )
    return general.not_of_type(loaded, "pontoon")


def _range(subject: Subject, criterion: Criterion) -> Check:
    """From the heel at rest to the vanishing angle, or to the flooding angle before it."""
    righting, limit = subject.righting, look_up(LEAST_RANGE, subject.loaded.length)
    free = righting.free
    start = max(free.static_heel or 0.0, 0.0)
    end = start if free.static_heel is None else max(free.end, start)
    working = (
        Step("φe", Text("Heel at rest"), free.static_heel, "deg", 2),
        Step("φv", Text("Vanishing angle"), free.limit_angle, "deg", 2),
        righting.flooding_step(),
    )
    basis = "confirmed" if limit == LEAST_RANGE[1][0] else "secondary"
    check = criterion.at_least(
        end - start, limit, working=working, assumptions=righting.assumptions, basis=basis
    )
    return righting.unless_cut_short(check, end)


def _manned(project: Project) -> Iterator[Question]:
    weights = (
        *project.ship.shared_weights,
        *(x for each in project.conditions for x in each.weights),
    )
    if any(each.kind == "passengers" for each in weights):
        message = Text(
            "She has persons on board, but the criteria for pontoons are for one with no crew. "
            'Use "is-code.general".'
        )
        yield Question("is-code.pontoon.crew", message, "criteria", "", "the pontoon is unmanned")


declare(
    "is-code.pontoon",
    Text("IS Code: pontoons"),
    general.SOURCE,
    "confirmed",
    [
        Line(
            "area-to-max-gz",
            "B 2.2.4.1",
            area(0, PEAK).showing(FLOODING) >= 0.08,
            Text("Area up to the maximum GZ"),
        ),
        Line("heel", "B 2.2.4.2", Requirement(_wind_heel, weather.HEEL.title, "deg", 2)),
        Line("range", "B 2.2.4.3", Requirement(_range, Text("Range of stability"), "deg", 1)),
    ],
    replaces=(general.RULE_SET, weather.RULE_SET),
    out_of_scope=_out_of_scope,
    notes=(Text("These criteria are for a pontoon with no crew and no propulsion."),),
    usual_for=("pontoon",),
    unchecked=_manned,
    monotonic=False,  # where it gives way to the weather criterion
    order=25,
)
