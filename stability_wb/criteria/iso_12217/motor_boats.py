"""The rule set of ISO 12217-1, for non-sailing boats of 6 to 24 m."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Criterion
from stability_wb.criteria.iso_12217 import formulas
from stability_wb.criteria.iso_12217.category.checklist import Checklist
from stability_wb.criteria.iso_12217.category.worksheet import summary
from stability_wb.criteria.iso_12217.craft import Craft, out_of_scope
from stability_wb.criteria.iso_12217.downflooding import downflooding_angle, downflooding_height
from stability_wb.criteria.iso_12217.inputs import PART_1, ConditionRole, MotorBoatInputs, Role
from stability_wb.criteria.iso_12217.offset_load import heeled_freeboard, offset_load
from stability_wb.criteria.iso_12217.roles import offset_role, seagoing_roles
from stability_wb.criteria.iso_12217.wind_and_waves import (
    inversion,
    righting_moment,
    rolling,
    wind_heel,
)
from stability_wb.criteria.rule_set import RuleSet, RuleSetResult, Summary, register
from stability_wb.ship import LoadedShip, Project

HEIGHT = Criterion(
    f"{PART_1}.downflooding-height", Text("Downflooding height"), "6.1.2", "m", "unverified"
)
ANGLE = Criterion(
    f"{PART_1}.downflooding-angle", Text("Downflooding angle"), "6.1.3", "deg", "unverified", 2
)
OFFSET = Criterion(
    f"{PART_1}.offset-load", Text("Heel under offset load"), "6.2", "deg", "unverified", 2
)
FREEBOARD = Criterion(
    f"{PART_1}.heeled-freeboard", Text("Freeboard under offset load"), "6.2", "m", "unverified"
)
INVERSION = Criterion(
    f"{PART_1}.inversion", Text("Liability to invert, hC/BH"), "6.6.3", "", "secondary"
)
ROLLING = Criterion(
    f"{PART_1}.rolling", Text("Rolling in beam waves and wind, A2/A1"), "6.3.2", "", "unverified"
)
RIGHTING = Criterion(
    f"{PART_1}.righting-moment", Text("Minimum righting moment"), "6.3.3", "kN.m", "unverified", 2
)
WIND_HEEL = Criterion(
    f"{PART_1}.wind-heel", Text("Heel due to wind"), "6.4", "deg", "unverified", 2
)
CONDITIONS = Criterion(
    f"{PART_1}.conditions", Text("Loading conditions for ISO 12217"), "6", "", "unverified"
)

_JUDGES = {
    HEIGHT: downflooding_height,
    ANGLE: downflooding_angle,
    OFFSET: offset_load,
    ROLLING: rolling,
    RIGHTING: righting_moment,
    WIND_HEEL: wind_heel,
    FREEBOARD: heeled_freeboard,
    INVERSION: inversion,
}
_SOURCED_FOR_2002 = (ROLLING, WIND_HEEL)  # by that edition's worksheets


def _plan(inputs: MotorBoatInputs, project: Project) -> dict[Criterion, tuple[Role, ...] | str]:
    """For each test, the conditions that it is made in, or why Table 2 does not ask for it."""
    offshore, option = inputs.category in formulas.OFFSHORE, inputs.chosen_option
    seagoing = seagoing_roles(project, current=inputs.current)
    waived = Text("Category {category} does not ask for this test.", category=inputs.category)
    angle: tuple[Role, ...] | str = seagoing
    if "maximum-load" not in seagoing:
        angle = (*seagoing, "maximum-load")
    if inputs.current and not offshore:
        angle = waived
    elif option == formulas.ANY_DECKING_OPTION:
        angle = Text("Option {option} does not ask for this test.", option=option)
    freeboard: tuple[Role, ...] | str = (offset_role(project),)
    if option not in formulas.HEELED_FREEBOARD_OPTIONS:
        freeboard = Text("Option {option} does not ask for this test.", option=option)
        if inputs.current:
            freeboard = Text("In option {option} this is an item of the checklist.", option=option)
    inverting: tuple[Role, ...] | str = (*seagoing, "maximum-load")
    if not inputs.current:
        inverting = Text("This edition does not ask for this test.")
    elif inputs.category != "C":
        inverting = Text("This is calculated for habitable multihulls in category C only.")
    return {
        HEIGHT: ("maximum-load",),
        ANGLE: angle,
        OFFSET: (offset_role(project),),
        ROLLING: seagoing if offshore else waived,
        RIGHTING: seagoing if offshore else waived,
        WIND_HEEL: waived if offshore else seagoing,
        FREEBOARD: freeboard,
        INVERSION: inverting,
    }


def _evaluate(loaded: LoadedShip, project: Project) -> Iterator[Check]:
    boat = Craft.of(loaded, project, MotorBoatInputs)
    for criterion, roles in _plan(boat.inputs, project).items():
        judge = _JUDGES[criterion]
        if criterion in _SOURCED_FOR_2002 and not boat.inputs.current:
            criterion = replace(criterion, basis="secondary")
        if isinstance(roles, str):
            yield criterion.not_applicable(roles)
        else:
            yield boat.test(criterion, roles, judge)


def _summarise(project: Project, results: Sequence[RuleSetResult]) -> Summary:
    inputs: MotorBoatInputs | None = project.section(MotorBoatInputs)
    if inputs is None:
        return Summary()
    return summary(project, results, inputs, _plan(inputs, project), CONDITIONS)


RULE_SET = register(
    RuleSet(
        PART_1,
        Text("ISO 12217-1: non-sailing boats"),
        "ISO 12217-1",
        tuple(_JUDGES),
        _evaluate,
        sections=(MotorBoatInputs, Checklist, ConditionRole),
        usual_for=("motor-boat",),
        exemption=partial(out_of_scope, MotorBoatInputs),
        summarise=_summarise,
        monotonic=False,  # area A1 grows with stiffness, and flooding may cut A2 short
        uses_origin=False,
        order=60,
    )
)
