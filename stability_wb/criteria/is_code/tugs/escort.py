"""IS Code B 2.8.4.4: a tug that steers or brakes the ship she escorts."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from stability_wb.common.inputs import Record, entry, section
from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Criterion, Step
from stability_wb.criteria.is_code.general import adopted
from stability_wb.criteria.is_code.stern import STERN_FREEBOARD, stern_freeboard
from stability_wb.criteria.is_code.tugs.towing import SOURCE
from stability_wb.criteria.measures.heeled import RESIDUAL_AREA, Heeled
from stability_wb.criteria.measures.righting import each_side, on_worse_side
from stability_wb.criteria.rule_set import RuleSet, register
from stability_wb.dynamics.energy import least
from stability_wb.dynamics.heeling import State
from stability_wb.ship import LoadedShip, MissingInput, Project

GREATEST_HEEL = 15.0  # degrees
NEAR_END, NEAR_RATIO = 20.0, 1.25
FAR_END, FAR_RATIO = 40.0, 1.40

ID = "is-code.escort"
CLAUSE = "B 2.8.4.4"
HEEL = Criterion(f"{ID}.heel", Text("Heel while escorting"), CLAUSE, "deg", "secondary", 2)
NEAR = Criterion(f"{ID}.ratio-to-20", Text("Ratio of areas, φe to 20°"), CLAUSE, "", "secondary")
FAR = Criterion(
    f"{ID}.ratio-to-40", Text("Ratio of areas, 0° to 40°, φc or φf"), CLAUSE, "", "unverified"
)
STERN = adopted(STERN_FREEBOARD, ID, "B 2.8.6.2", "secondary")


@section("escort", Text("Escort"))
@dataclass(frozen=True, kw_only=True)
class Escort(Record):
    """What trials or a simulation have shown."""

    sets_limits = True

    heeling_moment: float = entry(Text("Greatest heeling moment"), "t.m", positive=True)

    @classmethod
    def states(cls, given: "Escort", loaded: LoadedShip) -> Iterator[State]:
        """Under the greatest heeling moment."""
        lever = given.heeling_moment / loaded.displacement
        yield State("escort", Text("Escort"), loaded, lever, loaded.sides, brief=True)


def _ratio(heeled: Heeled, criterion: Criterion, lever: float, near: bool) -> Check:
    balance, righting = heeled.balance, heeled.righting
    if (heel := balance.static_heel) is None:
        return heeled.capsized(criterion)
    if near:
        start, end, limit = heel, righting.cut(NEAR_END), NEAR_RATIO
    else:
        start, end, limit = 0.0, righting.cut(least(FAR_END, balance.limit_angle)), FAR_RATIO
    righting_area, heeling_area = (
        righting.area(start, end),
        lever * math.radians(max(end - start, 0)),
    )
    ratio = righting_area / heeling_area if heeling_area else 0.0
    steps = [
        *heeled.end_steps(),
        Step("", Text("End of the area"), end, "deg", 2),
        Step("", Text("Area under GZ"), righting_area, "m.rad", 4),
        Step("", Text("Area under the heeling lever"), heeling_area, "m.rad", 4),
    ]
    check = criterion.at_least(ratio, limit, assumptions=righting.assumptions)
    return heeled.explained(check, steps, [(RESIDUAL_AREA, start, end)])


def _evaluate(loaded: LoadedShip, project: Project) -> Iterator[Check]:
    escort = project.section(Escort)
    if escort is None:
        raise MissingInput("escort", Text("Give the greatest heeling moment while escorting."))
    lever = escort.heeling_moment / loaded.displacement
    working = (Step("HL", Text("Heeling lever"), lever, "m", 4),)
    sides = [Heeled(righting, lever, working, {"lever": lever}) for righting in each_side(loaded)]
    yield on_worse_side(HEEL, sides, Heeled.heel_within, GREATEST_HEEL)
    yield on_worse_side(NEAR, sides, _ratio, lever, True)
    yield on_worse_side(FAR, sides, _ratio, lever, False)
    yield STERN.attempt(stern_freeboard, loaded, STERN)


register(
    RuleSet(
        ID,
        Text("IS Code: escort towing"),
        SOURCE,
        (HEEL, NEAR, FAR, STERN),
        _evaluate,
        sections=(Escort,),
        uses_wind=False,
        uses_origin=False,
        order=30,
    )
)
