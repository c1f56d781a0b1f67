"""Measures of a damaged ship at one stage of her flooding, for the lines of a `Table`."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from stability_wb.common.arrays import Floats
from stability_wb.common.caching import lazy
from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Criterion, Step
from stability_wb.criteria.damage.inputs import DamageRules
from stability_wb.criteria.measures.curve import area, max_gz
from stability_wb.criteria.measures.particulars import given
from stability_wb.criteria.measures.quantity import (
    Quantity,
    Reading,
    Requirement,
    Subject,
    Term,
    Unmet,
    formula,
    least,
)
from stability_wb.criteria.measures.righting import UPSIDE_DOWN, Righting
from stability_wb.hydrostatics import LeverCurve
from stability_wb.ship import MissingInput, Ship
from stability_wb.ship.flooding.flooded import FloodedShip
from stability_wb.ship.flooding.margin_line import deck_at_side, margin_line
from stability_wb.ship.flooding.sequence import Flood, Stage

LOST = {"sinks": Text("The ship sinks."), "capsizes": Text("The ship capsizes.")}


@dataclass(frozen=True, eq=False, kw_only=True)
class DamagedRighting(Righting):
    """One side of the ship at one `stage` of a `flood`. Its curve covers her range."""

    flood: Flood
    stage: Stage

    @lazy
    def flooding_angle(self) -> float | None:
        immersion = self.stage.ship.residual(self.side).flooding
        return immersion.angle if immersion else None

    @property
    def _greatest_heel(self) -> float:
        return UPSIDE_DOWN  # where the intact ship finds no trim says nothing of the damaged one

    @property
    def _is_solved(self) -> bool:
        return False

    def _over(self, low: float = -60, high: float = 90) -> LeverCurve:
        return self.stage.ship.residual(self.side).curve


def damaged(subject: Subject) -> DamagedRighting:
    """What a line of a damage rule is put to."""
    assert isinstance(subject.righting, DamagedRighting)
    return subject.righting


def afloat(subject: Subject) -> FloodedShip:
    """The ship at this stage. If she is lost, whatever is asked of her fails."""
    ship = damaged(subject).stage.ship
    if ship.outcome != "afloat":
        raise Unmet(LOST[ship.outcome])
    return ship


def is_final(subject: Subject) -> bool:
    """Whether no more water enters."""
    return damaged(subject).stage.kind == "final"


def is_passing(subject: Subject) -> bool:
    """Whether more water is to enter."""
    return not is_final(subject)


def _survives(subject: Subject, criterion: Criterion) -> Check:
    outcome = damaged(subject).stage.ship.outcome
    return criterion.met() if outcome == "afloat" else criterion.failed(LOST[outcome])


def lacking_openings(ship: Ship) -> MissingInput | None:
    """Doors between her spaces say nothing of where the sea comes in."""
    if not all(opening.internal for opening in ship.openings):
        return None
    reason = Text(
        "No opening to the outside is given, so nothing tells where water would enter. Give the "
        "air pipes, ventilators, doors and hatches."
    )
    return MissingInput("opening", reason)


def _openings(subject: Subject, criterion: Criterion) -> Check:
    if lacking := lacking_openings(subject.loaded.ship):
        raise lacking
    righting = damaged(subject)
    ship, entered = righting.stage.ship, righting.flood.downflooding
    if ship.outcome != "afloat":
        return criterion.failed(LOST[ship.outcome])
    if entered and is_final(subject):
        return criterion.failed(Text("At rest, water enters by: {names}.", names=entered))
    if not ship.openings:
        return criterion.met()
    heights = [(ship.least_freeboard(way.points), way.name) for way in ship.openings]
    height, name = min(heights)
    note = Text('The lowest opening is "{name}".', name=name)
    return criterion.at_least(height, 0.0, details={"opening": name}, notes=(note,))


def _heel(subject: Subject) -> Reading:
    ship, side = afloat(subject), subject.righting.side
    assumed = subject.loaded.assumed("free_surface")
    if len(ship.sides) == 1:  # no curve is needed
        return Reading(abs(ship.heel or 0.0), assumptions=assumed)
    return Reading(ship.residual(side).start, assumptions=assumed)


def _end(subject: Subject) -> Reading:
    residual = afloat(subject).residual(subject.righting.side)
    if (flooding := residual.flooding) is None or flooding.angle > residual.end:
        return Reading(residual.end)
    note = Text('The range ends where "{name}" goes under.', name=flooding.name)
    return Reading(residual.end, notes=(note,))


def _range(subject: Subject) -> Reading:
    """An opening on her high side may be nearer to the water than the end of the curve is."""
    ship, start, end = afloat(subject), HEEL(subject), END(subject)
    found = Reading(end.value - start.value).after(start, end)
    if len(ship.sides) > 1 or all(way.kind != "unprotected" for way in ship.openings):
        return found
    away = ship.residual(subject.righting.side.opposite, found.value)
    if away.flooding is None or away.flooding.angle - away.start >= found.value:
        return found
    note = Text(
        'Heeled away from her list, she puts "{name}" under sooner.', name=away.flooding.name
    )
    return Reading(away.flooding.angle - away.start, notes=(note,)).after(start)


def _gm(subject: Subject) -> Reading:
    return Reading(afloat(subject).gm or 0.0)


def _height(line: Callable[[Subject, float | None], Floats]) -> Quantity:
    def read(subject: Subject) -> Reading:
        deck = damaged(subject).flood.layout.settings.bulkhead_deck
        assumed = subject.loaded.assumed("deck_edge")
        if deck is None:
            assumed += (Text("The bulkhead deck is taken to be at the deck edge."),)
        height = afloat(subject).least_freeboard(line(subject, deck))
        return Reading(height, assumptions=assumed)

    return Quantity(read, sided=False)


def _crossing_time(subject: Subject) -> Reading:
    afloat(subject)
    crossings = damaged(subject).flood.crossings
    if untimed := [each.space for each in crossings if each.seconds is None]:
        reason = Text(
            "{names} would fill through a cross-connection. Give it as a cross-flooding duct.",
            names=untimed,
        )
        raise MissingInput("cross_flooding", reason)
    slowest = max(crossings, key=lambda each: each.seconds or 0.0)
    working = (
        Step("V", Text("Volume that crosses"), slowest.volume, "m3", 1),
        Step("H0", Text("First head"), slowest.first_head, "m"),
        Step("hf", Text("Last head"), slowest.last_head, "m"),
    )
    return Reading(slowest.seconds or 0.0, working)


SURVIVES = Requirement(_survives, Text("Stays afloat"), sided=False)
OPENINGS_DRY = Requirement(_openings, Text("Openings above water"), "m", sided=False)
HEEL = Quantity(_heel).named("φe", Text("Heel after damage"), "deg")
END = Quantity(_end).named("φv", Text("End of stability, or flooding"), "deg")
RANGE = Quantity(_range).named("", Text("Range of stability"), "deg", 1)
GM = Quantity(_gm, Text("GM after damage, upright"), "m", "GM", sided=False)
FREEBOARD = _height(lambda each, deck: deck_at_side(each.loaded.built, deck)).named(
    "f", Text("Freeboard after damage"), "m"
)
CRAFT_MOMENT = given(DamageRules, "survival_craft_moment", "Ms")
CROSSING_TIME = Quantity(_crossing_time, Text("Time of cross-flooding"), "s", "t", 0, sided=False)


def margin_line_height(*, parabolic: bool = False) -> Quantity:
    """The least height of the margin line above the water."""
    found = _height(lambda each, deck: margin_line(each.loaded.built, deck, parabolic=parabolic))
    return found.named("", Text("Margin line above water"), "m")


def by_deck(wet: float, dry: float) -> Quantity:
    """A limit of heel that is greater while the deck edge is dry."""
    return formula(lambda freeboard: dry if freeboard >= 0 else wet, FREEBOARD, unit="deg")


def gz_up_to(heel: Term = math.inf) -> Quantity:
    """The greatest GZ within the range, and before `heel`."""
    return max_gz(HEEL, least(heel, END))


def area_up_to(heel: Term = math.inf) -> Quantity:
    """The area under GZ within the range, and before `heel`."""
    return replace(area(HEEL, least(heel, END)), title=Text("Residual area under GZ"))
