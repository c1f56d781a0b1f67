"""IS Code B 2.9: a lift with the ship's own crane, and the sudden loss of the load.

The lifts are the project's heeling levers of the kind `lifted-weight`.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from stability_wb.common.constants import GRAVITY
from stability_wb.common.errors import ConvergenceError, InputError
from stability_wb.common.inputs import Range, Record, entry, section
from stability_wb.common.services import service
from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Step, overall, worst
from stability_wb.criteria.is_code import general
from stability_wb.criteria.is_code.tugs.towing import SOURCE
from stability_wb.criteria.measures.arms import arm, together, wind_lever
from stability_wb.criteria.measures.curve import (
    DECK_EDGE,
    END,
    FLOODING,
    HEEL,
    PEAK,
    RESIDUAL_PEAK,
    area,
)
from stability_wb.criteria.measures.heeling_levers import heeling_levers
from stability_wb.criteria.measures.particulars import (
    DISPLACEMENT,
    by_choice,
    freeboard_at,
    given,
    is_set,
)
from stability_wb.criteria.measures.quantity import (
    Quantity,
    Reading,
    Subject,
    Term,
    Unmet,
    formula,
    greatest,
    least,
)
from stability_wb.criteria.measures.righting import Righting
from stability_wb.criteria.measures.table import Either, Line, Part, Table, Where
from stability_wb.criteria.rule_set import RuleSet, left_out, register
from stability_wb.dynamics.heeling import HeelingLever
from stability_wb.ship import LoadedShip, MissingInput, Project

ID = "is-code.lifting"
THRESHOLD = 0.67  # times displacement, GM and f/B: the least heeling moment that counts
LEAST_RISE = 0.01  # of KG: a lift that raises it by more counts too


@section("lifting", Text("Lifting"))
@dataclass(frozen=True, kw_only=True)
class Lifting(Record):
    """The crane, and the waters and weather in which it works."""

    sets_limits = True

    crane_heel: float = entry(Text("Greatest heel for the crane"), "deg", positive=True, maximum=45)
    waters: Literal["exposed", "sheltered"] | None = entry(
        Text("Waters"),
        default=None,
        hint=Text("Sheltered water has a fetch of 6 miles at most. If left out, exposed"),
    )
    wave_height: float | None = entry(
        Text("Greatest significant wave height"),
        "m",
        default=None,
        minimum=0,
        plausible=Range(high=20),
    )
    wind_pressure: float | None = entry(
        Text("Greatest wind pressure"),
        "Pa",
        default=None,
        positive=True,
        hint=Text("Where it is stated, the wind check may replace the basic one"),
    )
    load_area: float | None = entry(
        Text("Windage area of the load and the crane"),
        "m2",
        default=None,
        minimum=0,
        hint=Text("For the wind check. It is taken at the point of suspension"),
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class _Lift(Subject):
    """The ship with the load on her centreline, or else, `after` such a one, without it.

    Seen from the side away from the lift, `towards` is the same ship from the other side.
    """

    lift: HeelingLever
    bare: LoadedShip
    after: "_Lift | None" = None
    towards: "_Lift | None" = None


def _lift(subject: Subject) -> _Lift:
    assert isinstance(subject, _Lift)
    return subject


def _released(subject: Subject) -> Subject:
    """She swings away from the lift."""
    held = _lift(subject)
    if towards := held.towards:
        return towards.kept(_released, lambda: _released(towards))
    return replace(held, righting=Righting(held.bare, held.righting.side.opposite), after=held)


def _moment(subject: Subject) -> Reading:
    lift = _lift(subject).lift
    steps = (Step("P", lift.name, lift.mass, "t", 2),)
    return Reading(lift.hook_moment, steps)


def _hook_height(subject: Subject) -> Reading:
    """Above the centre of the underwater profile."""
    _, _, z = _lift(subject).lift.hook or (0.0, 0.0, 0.0)
    return Reading(z - subject.loaded.profile.below.centre[1])


def _dry_deck_edge(subject: Subject) -> Reading:
    found = DECK_EDGE(subject)
    if found.value <= 0:
        raise Unmet(Text("With the load, the deck edge is under water."), found.working)
    return found


def _by_waters(exposed: Term, sheltered: Term) -> Quantity:
    values = {"exposed": exposed, "sheltered": sheltered}
    return by_choice(Lifting, "waters", values, Text("The waters are taken as exposed."))


DRY_DECK_EDGE = replace(DECK_EDGE, read=_dry_deck_edge)
LOAD_MOMENT = Quantity(_moment).named("P y", Text("Heeling moment of the load"), "t.m")
COUNTER = Quantity(lambda each: Reading(_lift(each).lift.counter_ballast or 0.0)).named(
    "M", Text("Moment of the counter-ballast"), "t.m"
)
SENSE = Quantity(lambda each: Reading(-1.0 if _lift(each).towards else 1.0))
CRANE = arm(SENSE * (LOAD_MOMENT - COUNTER) / DISPLACEMENT, power=1)
WITH_LOAD = HEEL.under(CRANE).named("φ1", Text("Heel with the load"), "deg")
LEAST_FREEBOARD = _by_waters(greatest(1.0, 0.75 * given(Lifting, "wave_height", "Hs")), 0.5)
RESIDUAL = area(HEEL, least(40, FLOODING, PEAK, RESIDUAL_PEAK)).under(CRANE)

PRESSURE = given(Lifting, "wind_pressure", "P")
ON_THE_LOAD = PRESSURE * given(Lifting, "load_area") * Quantity(_hook_height) / (1000 * GRAVITY)
WIND = (wind_lever(PRESSURE) + ON_THE_LOAD / DISPLACEMENT).named(
    "l", Text("Wind lever, with the load and the crane"), "m", 4
)
IN_WIND = together(CRANE, arm(WIND))
PHI_2 = END.under(IN_WIND)
WIND_AREA = (WIND * formula(math.radians, greatest(PHI_2 - WITH_LOAD, 0))).named(
    "", Text("Area under the wind lever"), "m.rad"
)
NET_AREA = area(WITH_LOAD, PHI_2).under(CRANE)
NET_AREA_TO_20 = area(HEEL, least(20, FLOODING)).under(CRANE)

BALLAST = arm(COUNTER / DISPLACEMENT, power=1)
START = 0 - Quantity(lambda each: WITH_LOAD(_lift(each).after or each))
A1 = (
    (0 - area(START, HEEL))
    .named("A1", Text("Area A1, up to the new static heel"), "m.rad")
    .under(BALLAST)
    .of(_released)
)
A2 = (
    area(HEEL, END)
    .named("A2", Text("Area A2, past the new static heel"), "m.rad")
    .under(BALLAST)
    .of(_released)
)

BASIC = [Line("freeboard", "B 2.9.3", freeboard_at(WITH_LOAD) >= LEAST_FREEBOARD)]
WEATHER = Where(
    is_set(Lifting, "wind_pressure"),
    Text("No greatest wind pressure is stated."),
    Line(
        "wind-heel", "B 2.9.4", HEEL.under(IN_WIND) < DECK_EDGE, Text("Heel with the load, in wind")
    ),
    Line(
        "wind-area",
        "B 2.9.4",
        NET_AREA >= 1.40 * WIND_AREA,
        Text("Net area, against that of the wind"),
    ),
    Line("wind-area-to-20", "B 2.9.4", NET_AREA_TO_20 >= 0.03),
)
FIRST_ROUTE: list[Part] = [
    Either(BASIC, [WEATHER]),
    Line("loss", "B 2.9.5", A2 >= _by_waters(1.40, 1.00) * A1, Text("Loss of the load, area A2")),
]
SECOND_ROUTE = [
    Line("residual-area", "B 2.9.7.1", RESIDUAL >= _by_waters(0.080, 0.053), Text("Residual area")),
    Line("heel", "B 2.9.7.1", WITH_LOAD <= least(10, DRY_DECK_EDGE), basis="confirmed"),
    Line(
        "loss-margin",
        "B 2.9.7.2",
        A2 - A1 > _by_waters(0.037, 0),
        Text("Loss of the load, A2 − A1"),
    ),
]
TABLE = Table(
    ID,
    "secondary",
    [
        *general.LINES,
        Line(
            "crane-heel",
            "B 2.9.3",
            WITH_LOAD <= given(Lifting, "crane_heel"),
            Text("Heel against the crane's limit"),
            "confirmed",
        ),
        Either(FIRST_ROUTE, SECOND_ROUTE),
    ],
)


def _least_moment(ship: LoadedShip) -> float:
    """The heeling moment in t.m above which a lift counts. `ship` carries the load."""
    return THRESHOLD * ship.displacement * ship.gm * ship.deck_freeboard / ship.breadth


def _raises_g(ship: LoadedShip, bare: LoadedShip) -> bool:
    return ship.kg - bare.kg > LEAST_RISE * bare.kg


def counts(lift: HeelingLever, bare: LoadedShip) -> bool:
    """Whether B 2.9.1.2 asks for these criteria.

    There the rise of G counts for a lift that does not heel the ship. That is taken as any lift
    within her breadth. Once the rule set is switched on, the rise counts for every lift.
    """
    try:
        ship, _ = lift.acting_on(bare)
    except (InputError, ConvergenceError):  # she does not float with it
        return True
    inboard = lift.hook_moment <= (lift.mass or 0.0) * bare.breadth / 2
    return lift.hook_moment > _least_moment(ship) or (inboard and _raises_g(ship, bare))


def _checks(lift: HeelingLever, bare: LoadedShip, project: Project) -> list[Check]:
    ship, _ = lift.acting_on(bare)
    threshold = _least_moment(ship)
    if lift.hook_moment <= threshold and not _raises_g(ship, bare):
        reason = Text(
            'The lift "{name}" is too light for B 2.9: its moment is at most {moment:.1f} t·m, and '
            "it raises KG by 1 % at most.",
            name=lift.name,
            moment=threshold,
        )
        return [criterion.not_applicable(reason) for criterion in TABLE.criteria]
    sides = [
        _Lift(Righting(ship, side), project, lift=lift, bare=bare) for side in lift.sides(ship)
    ]
    if len(sides) < len(ship.sides):  # a list, or an opening, may make the other side the worse
        away = Righting(ship, sides[0].righting.side.opposite)
        sides.append(replace(sides[0], righting=away, towards=sides[0]))
    note = Text('With the lift "{name}".', name=lift.name)
    checks, count = [check.noting(note) for check in TABLE.judge(sides)], len(general.LINES)
    if worst(checks[:count]).status != "pass" and (met := _alternative_met(ship, project)):
        reason = Text('With the load she meets "{rule}", which replaces A 2.2.', rule=met.title)
        checks[:count] = [each.not_applicable(reason) for each in TABLE.criteria[:count]]
    return checks


def _alternative_met(ship: LoadedShip, project: Project) -> RuleSet | None:
    """A rule set that is switched on in place of the general criteria, and that `ship` meets."""
    rule_set: RuleSet
    for rule_set in service("registry").enabled_rule_sets(project):
        replaces = any(each.id == general.ID for each in rule_set.replaces)
        if replaces and rule_set.id not in left_out(ship.condition):
            result = rule_set.assess(ship, project)
            own = [each for each in result.checks if each.id.startswith(f"{rule_set.id}.")]
            if overall(each.status for each in own) == "pass":
                return rule_set
    return None


def _evaluate(loaded: LoadedShip, project: Project) -> Iterator[Check]:
    lifts = [lever for lever in heeling_levers(project) if lever.kind == "lifted-weight"]
    if not lifts:
        reason = Text("Add each lift as a heeling lever of the kind lifted-weight.")
        raise MissingInput("heeling_lever", reason)
    yield from map(worst, zip(*(_checks(lift, loaded, project) for lift in lifts), strict=True))


def _service(project: Project) -> str | None:
    if (lifting := project.section(Lifting)) is None:
        return None
    limits = [
        lifting.waters == "sheltered" and Text("sheltered water"),
        lifting.wave_height is not None
        and Text("a significant wave height of at most {height:g} m", height=lifting.wave_height),
        lifting.wind_pressure
        and Text("a wind pressure of at most {pressure:g} Pa", pressure=lifting.wind_pressure),
    ]
    return Text("{titles}", titles=[each for each in limits if each]) if any(limits) else None


register(
    RuleSet(
        ID,
        Text("IS Code: lifting"),
        SOURCE,
        TABLE.criteria,
        _evaluate,
        sections=(Lifting,),
        service=_service,
        notes=(
            Text(
                "The general criteria are checked with the load at its height, on the centreline. "
                "The weather criterion is not checked with the load."
            ),
        ),
        monotonic=False,
        uses_wind=lambda project: bool(getattr(project.section(Lifting), "wind_pressure", None)),
        order=32,
    )
)
