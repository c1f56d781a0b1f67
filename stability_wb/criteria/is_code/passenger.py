"""IS Code A 3.1: the heel of a passenger ship from crowding and in a turn."""

from collections.abc import Iterator

from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Criterion, Step
from stability_wb.criteria.is_code.general import SOURCE
from stability_wb.criteria.measures.crowds import NO_CROWD, Crowd
from stability_wb.criteria.measures.heeled import Heeled
from stability_wb.criteria.measures.righting import each_side, on_worse_side
from stability_wb.criteria.rule_set import RuleSet, register
from stability_wb.dynamics.heeling import VaryingLever, turning_lever
from stability_wb.ship import LoadedShip, Project

GREATEST_HEEL = 10.0  # degrees

ID = "is-code.passenger"
CROWDING = Criterion(f"{ID}.crowding", Text("Heel from crowding"), "A 3.1.1", "deg", "secondary", 2)
TURNING = Criterion(f"{ID}.turning", Text("Heel in a turn"), "A 3.1.2", "deg", "secondary", 2)


def _crowding(loaded: LoadedShip, crowds: tuple[Crowd, ...]) -> Check:
    if not crowds:
        return CROWDING.missing_input("crowd", NO_CROWD)
    moment = sum(crowd.persons * crowd.person_mass * crowd.distance for crowd in crowds)
    lifted = sum(crowd.persons * crowd.person_mass * crowd.rise for crowd in crowds)
    lever = VaryingLever(moment / loaded.displacement, rise=lifted / loaded.displacement)
    working = (
        Step("", Text("Persons"), sum(crowd.persons for crowd in crowds), "", 0),
        Step("M", Text("Heeling moment"), moment, "t.m", 2),
        Step("l", Text("Heeling lever"), lever.upright, "m", 4),
        Step("ΔKG", Text("Rise of G"), lever.rise, "m", 4),
    )
    details = {"moment": moment, "lever": lever.upright}
    sides = [Heeled(righting, lever, working, details) for righting in each_side(loaded)]
    return on_worse_side(CROWDING, sides, Heeled.heel_within, GREATEST_HEEL)


def _turning(loaded: LoadedShip) -> Check:
    lever = turning_lever(loaded, loaded.service_speed)
    working = (
        Step("v0", Text("Service speed"), loaded.service_speed, "kn", 1),
        Step("Lwl", Text("Waterline length"), loaded.waterline_length, "m"),
        Step("KG", Text("KG, corrected"), loaded.kg, "m"),
        Step("d", Text("Mean draught"), loaded.draft, "m"),
        Step("l", Text("Turning lever, 0.2 v0² (KG − d/2)/(g Lwl)"), lever, "m", 4),
    )
    details = {"moment": lever * loaded.displacement, "lever": lever}
    assumed = loaded.assumed("waterline_length")
    sides = [Heeled(righting, lever, working, details, assumed) for righting in each_side(loaded)]
    return on_worse_side(TURNING, sides, Heeled.heel_within, GREATEST_HEEL)


def _evaluate(loaded: LoadedShip, project: Project) -> Iterator[Check]:
    yield CROWDING.attempt(_crowding, loaded, project.section(Crowd))
    yield TURNING.attempt(_turning, loaded)


register(
    RuleSet(
        ID,
        Text("IS Code: passenger ships"),
        SOURCE,
        (CROWDING, TURNING),
        _evaluate,
        sections=(Crowd,),
        usual_for=("passenger",),
        notes=(Text("The levers of crowding and turning do not fall off with heel."),),
        uses_wind=False,
        order=20,
    )
)
