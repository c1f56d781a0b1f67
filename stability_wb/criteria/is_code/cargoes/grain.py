"""IS Code A 3.4 and section A 7 of the International Grain Code: a shift of grain in bulk."""

from collections.abc import Iterator
from dataclasses import dataclass

from stability_wb.common.inputs import Record, entry, section
from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Criterion, Step
from stability_wb.criteria.is_code import general
from stability_wb.criteria.measures.heeled import RESIDUAL_AREA, Heeled
from stability_wb.criteria.measures.righting import each_side, on_worse_side
from stability_wb.criteria.rule_set import RuleSet, register
from stability_wb.dynamics.energy import least
from stability_wb.ship import LoadedShip, MissingInput, Project

GREATEST_HEEL = 12.0  # degrees
LEAST_AREA = 0.075  # m.rad
LEAST_GM = 0.30  # m
END_OF_AREA = 40.0  # degrees
FALL_PER_DEGREE = 0.005  # so that the lever at 40 degrees is 0.8 of that upright

ID = "is-code.grain"
HEEL = Criterion(f"{ID}.heel", Text("Heel from a shift of grain"), "A 7.1.1", "deg", "confirmed", 2)
AREA = Criterion(f"{ID}.residual-area", RESIDUAL_AREA, "A 7.1.2", "m.rad", "confirmed", 4)
GM = general.adopted(general.GM, ID, "A 7.1.3", "confirmed")


@section("grain", Text("Hold with grain"), scope="condition", many=True)
@dataclass(frozen=True, kw_only=True)
class GrainHold(Record):
    """The shift of grain in one hold. The grain's mass is entered as a weight."""

    name: str = entry(Text("Name"))
    volumetric_moment: float = entry(Text("Volumetric heeling moment"), "m4", minimum=0)
    stowage_factor: float = entry(Text("Stowage factor"), "m3/t", positive=True, maximum=5)
    vertical_shift_factor: float = entry(
        Text("Factor for the vertical shift"),
        minimum=1,
        maximum=2,
        hint=Text(
            "1.12 partly filled; 1.06 filled, with voids allowed for in its centre; 1.00 filled, "
            "or if the moment includes the factor"
        ),
    )

    @property
    def moment(self) -> float:
        """The heeling moment in t.m."""
        return self.vertical_shift_factor * self.volumetric_moment / self.stowage_factor


def _shifted(loaded: LoadedShip) -> list[Heeled]:
    holds = loaded.condition.section(GrainHold)
    if not holds:
        raise MissingInput(
            "condition.grain",
            Text(
                "Give the heeling moment of each hold with grain, or leave this rule set out of a "
                "condition that has none."
            ),
        )
    moment = sum(hold.moment for hold in holds)
    upright = moment / loaded.displacement
    working = (
        *(Step("", hold.name, hold.moment, "t.m", 1) for hold in holds),
        Step("M", Text("Heeling moment"), moment, "t.m", 1),
        Step("λ0", Text("Heeling lever, upright"), upright, "m", 4),
        Step("λ40", Text("Heeling lever at 40°"), 0.8 * upright, "m", 4),
    )
    details = {"moment": moment, "lever": upright}
    return [
        Heeled(side, lambda heels: upright * (1 - FALL_PER_DEGREE * heels), working, details)
        for side in each_side(loaded)
    ]


def _area(heeled: Heeled, criterion: Criterion) -> Check:
    balance = heeled.balance
    if balance.static_heel is None:
        return heeled.capsized(criterion, ">=", LEAST_AREA)
    widest, _ = balance.residual.maximum(
        balance.static_heel, least(balance.righting.high, balance.limit_angle)
    )
    return heeled.residual_area(
        criterion, heeled.righting.cut(min(widest, END_OF_AREA)), LEAST_AREA
    )


def _evaluate(loaded: LoadedShip, project: Project) -> Iterator[Check]:
    sides = _shifted(loaded)
    yield on_worse_side(HEEL, sides, Heeled.heel_within, GREATEST_HEEL, 1.0)
    yield on_worse_side(AREA, sides, _area)
    yield general.initial_gm(GM, loaded, LEAST_GM)


register(
    RuleSet(
        ID,
        Text("IS Code: grain in bulk"),
        Text("International Grain Code, resolution MSC.23(59)"),
        (HEEL, AREA, GM),
        _evaluate,
        sections=(GrainHold,),
        usual_for=("grain",),
        notes=(Text("The heel is also held to the deck-edge angle, whatever the ship's age."),),
        uses_wind=False,
        order=22,
    )
)
