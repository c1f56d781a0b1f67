"""IS Code B 2.7: the pull of an anchor wire that leads off over the stern."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from stability_wb.common.inputs import Range, Record, entry, section
from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Criterion, Step
from stability_wb.criteria.is_code.general import adopted
from stability_wb.criteria.is_code.stern import STERN_FREEBOARD, stern_freeboard
from stability_wb.criteria.is_code.tugs.towing import SOURCE
from stability_wb.criteria.measures.heeled import RESIDUAL_AREA, Heeled
from stability_wb.criteria.measures.particulars import stern_x
from stability_wb.criteria.measures.righting import each_side, on_worse_side
from stability_wb.criteria.rule_set import RuleSet, register
from stability_wb.dynamics.heeling import State, VaryingLever
from stability_wb.ship import LoadedShip, MissingInput, Project, Weight

LEAST_AREA = 0.070  # m.rad
LEAST_RESIDUAL_GZ = 0.20  # m
GREATEST_HEEL = 15.0  # degrees
PULL_FACTOR = 1.5  # the wire's pull astern is at most this times the bollard pull
LEAST_WIRE_ANGLE = 5.0  # degrees

ID = "is-code.anchor-handling"
AREA = Criterion(f"{ID}.residual-area", RESIDUAL_AREA, "B 2.7.4.2", "m.rad", "secondary", 4)
LEVER = Criterion(f"{ID}.residual-gz", Text("Greatest residual GZ"), "B 2.7.4.3", "m", "secondary")
HEEL = Criterion(f"{ID}.heel", Text("Heel under the wire"), "B 2.7.4.4", "deg", "secondary", 2)
STERN = adopted(STERN_FREEBOARD, ID, "B 2.7.4.5", "secondary")


@section("anchor_handling", Text("Anchor handling"))
@dataclass(frozen=True, kw_only=True)
class AnchorHandling(Record):
    """The wire, and the towing pin that it bears on."""

    sets_limits = True

    wire_tension: float = entry(Text("Wire tension"), "t", positive=True)
    bollard_pull: float = entry(
        Text("Bollard pull"),
        "t",
        positive=True,
        plausible=(Range(0.9, 1.1, "bollard-pull"), Range(high=1, of="mass")),
    )
    wire_angle: float = entry(
        Text("Wire angle from the centreline"), "deg", minimum=LEAST_WIRE_ANGLE, maximum=90
    )
    pin_height: float = entry(
        Text("Top of the pin above the line of thrust"),
        "m",
        positive=True,
        plausible=Range(0.3, 3, "deck-height"),
    )
    pin_offset: float = entry(
        Text("Pin, off the centreline"), "m", minimum=0, plausible=Range(high=0.5, of="breadth")
    )
    pin_from_stern: float = entry(
        Text("Pin, from the stern"), "m", minimum=0, plausible=Range(high=1, of="length")
    )

    @classmethod
    def states(cls, given: "AnchorHandling", loaded: LoadedShip) -> Iterator[State]:
        """With the wire's downward pull on the stern, and heeled by it."""
        pull, x, name = _pull(given, loaded.breadth), stern_x(loaded), Text("Anchor wire")
        deck = float(loaded.waterline([x])[0]) + loaded.deck_freeboard_at(x)
        pulled = loaded.with_weight(Weight(name=name, mass=pull.downward, cog=(x, 0, deck)))
        lever = VaryingLever(pull.moment / pulled.displacement, power=1)
        yield State("anchor-wire", name, pulled, lever, pulled.sides)


@dataclass(frozen=True)
class _Pull:
    downward: float  # t
    moment: float  # t.m
    working: tuple[Step, ...]


def _pull(wire: AnchorHandling, breadth: float) -> _Pull:
    alpha, tension = math.radians(wire.wire_angle), wire.wire_tension
    offset = min(wire.pin_offset + wire.pin_from_stern * math.tan(alpha), breadth / 2)
    arm = wire.pin_height * math.sin(alpha)
    held = PULL_FACTOR * wire.bollard_pull / (tension * math.cos(alpha))
    beta = max(math.atan2(offset, arm), math.acos(min(held, 1.0)))
    moment = tension * (arm * math.cos(beta) + offset * math.sin(beta))
    downward = tension * math.sin(beta)
    working = (
        Step("Fp", Text("Wire tension"), tension, "t", 1),
        Step("α", Text("Wire angle from the centreline"), wire.wire_angle, "deg", 1),
        Step("β", Text("Wire angle below the horizontal"), math.degrees(beta), "deg", 2),
        Step("y", Text("Wire at the stern, off the centreline"), offset, "m"),
        Step("Fv", Text("Downward pull"), downward, "t", 2),
        Step("MAH", Text("Heeling moment"), moment, "t.m", 1),
    )
    return _Pull(downward, moment, working)


def _area(heeled: Heeled, criterion: Criterion) -> Check:
    return heeled.residual_area(criterion, heeled.balance.end, LEAST_AREA)


def _residual_gz(heeled: Heeled, criterion: Criterion) -> Check:
    balance = heeled.balance
    if (heel := balance.static_heel) is None:
        return heeled.capsized(criterion, ">=", LEAST_RESIDUAL_GZ)
    _, lever = balance.residual.maximum(heel, max(heel, balance.end))
    check = criterion.at_least(lever, LEAST_RESIDUAL_GZ, assumptions=heeled.righting.assumptions)
    return replace(heeled.explained(check, heeled.end_steps()), draw=tuple)


def _heel(heeled: Heeled, criterion: Criterion) -> Check:
    righting = heeled.righting
    peak, greatest = righting.peak()
    reached = righting.covering(peak).crossings(greatest / 2, 0.0, peak)
    half = float(reached[0]) if len(reached) and righting.curve(0.0) < greatest / 2 else 0.0
    step = Step("", Text("Heel at half the maximum GZ"), half, "deg", 2)
    check = heeled.heel_within(criterion, min(GREATEST_HEEL, half), 1.0)
    return replace(check, working=(*check.working, step), draw=tuple)


def _evaluate(loaded: LoadedShip, project: Project) -> Iterator[Check]:
    wire = project.section(AnchorHandling)
    if wire is None:
        raise MissingInput(
            "anchor_handling", Text("Give the wire's tension and angle, and the pin.")
        )
    pull, (state,) = _pull(wire, loaded.breadth), AnchorHandling.states(wire, loaded)
    pulled = state.ship
    upright = pull.moment / pulled.displacement
    working = (
        *pull.working,
        Step("Δ2", Text("Displacement with the downward pull"), pulled.displacement, "t", 2),
        Step("HL", Text("Heeling lever, upright"), upright, "m", 4),
    )
    details = {"moment": pull.moment, "downward_pull": pull.downward, "lever": upright}
    sides = [Heeled(righting, state.lever, working, details) for righting in each_side(pulled)]
    yield on_worse_side(AREA, sides, _area)
    yield on_worse_side(LEVER, sides, _residual_gz)
    yield on_worse_side(HEEL, sides, _heel)
    yield stern_freeboard(pulled, STERN)


register(
    RuleSet(
        ID,
        Text("IS Code: anchor handling"),
        SOURCE,
        (AREA, LEVER, HEEL, STERN),
        _evaluate,
        sections=(AnchorHandling,),
        usual_for=("anchor-handler",),
        notes=(Text("The downward pull acts on the centreline at the aft end of the deck."),),
        uses_wind=False,
        uses_origin=False,
        order=31,
    )
)
