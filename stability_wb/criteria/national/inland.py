"""Passenger and container vessels on European inland waterways: ES-TRIN 19.03, 27.02 and 27.03.

The figures were read in the Rhine rules that came before it. Moments are in kN.m.
"""

import math
from dataclasses import dataclass

from stability_wb.common.constants import KNOT
from stability_wb.common.inputs import Range, Record, entry, section
from stability_wb.common.text import Text
from stability_wb.criteria.measures.arms import arm, shared
from stability_wb.criteria.measures.crowds import Crowd, crowd_moment, crowd_rise, has_crowd
from stability_wb.criteria.measures.curve import (
    ANGLE_OF_MAX_GZ,
    DECK_EDGE,
    FLOODING,
    GM,
    HEEL,
    KNOWN_FLOODING,
    PEAK,
    area,
    gz_at,
)
from stability_wb.criteria.measures.particulars import (
    BREADTH,
    DISPLACEMENT,
    DRAFT,
    KG,
    LENGTH,
    SPEED,
    WATERLINE_LENGTH,
    WINDAGE_AREA,
    WINDAGE_HEIGHT,
    by_choice,
    clearance_at,
    freeboard_at,
    given,
    is_set,
    stated,
)
from stability_wb.criteria.measures.quantity import (
    Arm,
    Quantity,
    Reading,
    Subject,
    formula,
    greatest,
    least,
)
from stability_wb.criteria.measures.table import Line, Where, declare
from stability_wb.ship import MissingInput, Project
from stability_wb.ship.inputs.plausibility import PERSONS

SOURCE = Text("ES-TRIN, as read in the Rhine vessel inspection regulations")
G = 9.81  # m/s2
PERSON = 0.075  # t


@dataclass(frozen=True, kw_only=True)
class WetHold(Record):
    """A hold, or a section of one, in which rain and residual water can run from side to side."""

    name: str = entry(Text("Name"))
    length: float = entry(Text("Length"), "m", minimum=0, plausible=Range(high=1, of="length"))
    breadth: float = entry(Text("Breadth"), "m", minimum=0, plausible=Range(high=1, of="breadth"))


@section("inland", Text("Inland vessel"))
@dataclass(frozen=True, kw_only=True)
class Inland(Record):
    """What the rules ask beyond the ship herself."""

    top_speed: float | None = entry(
        Text("Top speed"),
        "kn",
        default=None,
        minimum=0,
        hint=Text("If left out, the service speed"),
        plausible=(Range(low=1, of="service-speed"), Range(high=80)),
    )
    passengers: int | None = entry(
        Text("Passengers"),
        default=None,
        minimum=0,
        hint=Text(
            "For the short cut, with all at the ship's side. With a crowd too, the worse holds"
        ),
        plausible=PERSONS,
    )
    day_trips: bool = entry(
        Text("Day trips only"), default=False, hint=Text("Otherwise she is a cabin vessel")
    )
    containers_secured: bool = entry(Text("The containers are secured"), default=False)
    wet_holds: tuple[WetHold, ...] = entry(
        Text("Holds with loose water"),
        default=(),
        hint=Text("If left out, one as long and as broad as the ship"),
    )


def _block_coefficient(subject: Subject) -> Reading:
    try:
        return Reading(subject.loaded.block_coefficient)
    except MissingInput:
        return Reading(1.0, assumptions=(Text("CB is not known, so it is taken as 1."),))


def _passengers(subject: Subject) -> Reading:
    counted = stated(subject, Inland, "passengers") is not None
    if counted and not has_crowd(subject):
        return _SHORT_CUT(subject)
    return (greatest(_SHORT_CUT, _CROWDS) if counted else _CROWDS)(subject)


def _loose_water(subject: Subject) -> Reading:
    def moment(length: float, breadth: float) -> float:
        return breadth * length * max(breadth - 0.55 * math.sqrt(breadth), 0.0)

    if holds := stated(subject, Inland, "wet_holds"):
        return Reading(sum(moment(hold.length, hold.breadth) for hold in holds))
    assumed = Text("Loose water is taken over the whole length and breadth of the ship.")
    return formula(moment, LENGTH, BREADTH)(subject).after(Reading(0, assumptions=(assumed,)))


def _top_speed(project: Project) -> str | None:
    speed = (project.section(Inland) or Inland()).top_speed
    speed = project.ship.service_speed if speed is None else speed
    return None if speed is None else Text("at most {speed:g} kn", speed=speed)


def _passenger_service(project: Project) -> str | None:
    count, speed = (project.section(Inland) or Inland()).passengers, _top_speed(project)
    if count is None or speed is None:
        return speed
    return Text("{speed}, with at most {count} passengers", speed=speed, count=count)


def _container_service(project: Project) -> str | None:
    secured, speed = (project.section(Inland) or Inland()).containers_secured, _top_speed(project)
    return Text("{speed}, with the containers secured", speed=speed) if secured and speed else speed


V = KNOT * given(
    Inland,
    "top_speed",
    "v",
    otherwise=(SPEED, Text("The service speed is taken as the top speed.")),
)
CB = Quantity(_block_coefficient).named("CB", Text("Block coefficient"))
TURN = V**2 * formula(abs, KG - DRAFT / 2) / WATERLINE_LENGTH
WINDAGE = WINDAGE_AREA * (WINDAGE_HEIGHT + DRAFT / 2)

_CROWDS = crowd_moment(PERSON)
_SHORT_CUT = (
    by_choice(Inland, "day_trips", {False: 1.5, True: 1.1})
    * PERSON
    * given(Inland, "passengers")
    * (BREADTH / 2)
)
_CROWD_RISE = crowd_rise(PERSON)
RISE = Quantity(lambda each: _CROWD_RISE(each) if has_crowd(each) else Reading(0.0))
MP = (G * Quantity(_passengers)).named("Mp", Text("Moment of the passengers"), "kN.m")
MW = (0.25 * WINDAGE).named("Mw", Text("Moment of the wind"), "kN.m")
MT = (0.45 * CB * TURN * DISPLACEMENT).named("Mt", Text("Moment in a turn"), "kN.m")


def _lever(name: str, title: str, moment: Quantity) -> Arm:
    return shared(name, title, arm(moment / (G * DISPLACEMENT), rise=RISE), "inland.passenger")


IN_WIND = HEEL.under(_lever("inland.wind", Text("Inland: passengers and wind"), MP + MW)).named(
    "φw", Text("Heel from passengers and wind"), "deg"
)
IN_TURN = HEEL.under(
    _lever("inland.turning", Text("Inland: passengers and turning"), MP + MT)
).named("φt", Text("Heel from passengers and turning"), "deg")
UNDER_ALL = HEEL.under(
    _lever("inland.all", Text("Inland: passengers, wind and turning"), MP + MW + MT)
)
PHI_MOM = greatest(IN_WIND, IN_TURN).named("φmom", Text("The greater of those heels"), "deg")
X = least(PEAK, FLOODING, 30)

declare(
    "inland.passenger",
    Text("Inland: passenger vessels"),
    SOURCE,
    "confirmed",
    [
        Line("angle-of-max-gz", "19.03", ANGLE_OF_MAX_GZ >= PHI_MOM + 3),
        Line("max-gz", "19.03", gz_at(least(PEAK, FLOODING)) >= 0.20),
        Line("flooding-angle", "19.03", KNOWN_FLOODING >= PHI_MOM + 3),
        Line("area", "19.03", area(0, X) >= 0.035 + 0.001 * (30 - greatest(X, 15))),
        Line("gm", "19.03", GM >= 0.15),
        Line("heel-wind", "19.03", IN_WIND <= 12),
        Line("heel-turning", "19.03", IN_TURN <= 12),
        Line("freeboard", "19.03", freeboard_at(UNDER_ALL) >= 0.20),
        Line("openings", "19.03", clearance_at(UNDER_ALL) >= 0.10),
    ],
    sections=(Inland, Crowd),
    service=_passenger_service,
    notes=(
        Text(
            "Give the rule's loading conditions. In per cent of passengers, of fuel and water, "
            "and of sewage, they are 100/98/10, 100/50/50, 100/10/98 and 0/10/0, and one with "
            "every tank half full."
        ),
    ),
    order=54,
)

H_TURN = (0.04 * TURN).named("hKZ", Text("Lever in a turn"), "m", 4)
H_WIND = (0.025 * WINDAGE / DISPLACEMENT).named("hKW", Text("Lever of the wind"), "m", 4)
H_WATER = (0.015 * Quantity(_loose_water) / DISPLACEMENT).named(
    "hKfO", Text("Lever of loose water"), "m", 4
)
ALL_THREE = arm(H_TURN + H_WIND + H_WATER)
shared(
    "inland.container", Text("Inland: turning, wind and loose water"), ALL_THREE, "inland.container"
)
LADEN_HEEL = HEEL.under(ALL_THREE)
_SECURED = is_set(Inland, "containers_secured")

declare(
    "inland.container",
    Text("Inland: container vessels"),
    SOURCE,
    "secondary",
    [
        Where(
            lambda subject: not _SECURED(subject),
            Text("The containers are secured."),
            Line("gm", "27.02", GM >= 1.00, basis="confirmed"),
            Line("heel", "27.02", LADEN_HEEL <= least(5, DECK_EDGE)),
        ),
        Where(
            _SECURED,
            Text("The containers are not declared secured."),
            Line("secured-gm", "27.03", GM >= 0.50),
            Line("secured-openings", "27.03", clearance_at(LADEN_HEEL) > 0),
        ),
    ],
    sections=(Inland,),
    service=_container_service,
    notes=(Text("The rule takes the stores at half. Give a loading condition with them so."),),
    order=55,
)
