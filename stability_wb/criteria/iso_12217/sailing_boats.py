"""The rule set of ISO 12217-2 for sailing monohulls: STIX and the range of stability."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import astuple, replace
from functools import partial

from stability_wb.common.errors import InputError
from stability_wb.common.exhibits import Axis, Chart, Column, Layer, Line, Plot, Row, Table
from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Criterion, Step
from stability_wb.criteria.iso_12217 import formulas, stix
from stability_wb.criteria.iso_12217.category.checklist import Checklist
from stability_wb.criteria.iso_12217.category.worksheet import summary
from stability_wb.criteria.iso_12217.craft import MISMATCH, Craft, out_of_scope
from stability_wb.criteria.iso_12217.inputs import PART_2, ConditionRole, Role, SailingBoatInputs
from stability_wb.criteria.iso_12217.roles import conditions_in, seagoing_roles
from stability_wb.criteria.measures.charts import (
    angle_marks,
    between,
    heel_axis,
    heel_grid,
    heel_spot,
)
from stability_wb.criteria.measures.righting import UPSIDE_DOWN, Righting, on_worse_side
from stability_wb.criteria.measures.waterline import require_monohull
from stability_wb.criteria.rule_set import RuleSet, RuleSetResult, Summary, register
from stability_wb.dynamics.energy import Balance
from stability_wb.ship import LoadedShip, Project

Boat = Craft[SailingBoatInputs]
Judge = Callable[[Righting, Criterion, Boat], Check]

FLOODING = Criterion(
    f"{PART_2}.downflooding-angle", Text("Downflooding angle"), "6", "deg", "unverified", 2
)
VANISHING = Criterion(
    f"{PART_2}.vanishing-angle", Text("Angle of vanishing stability"), "6", "deg", "unverified", 1
)
MASS = Criterion(f"{PART_2}.mass", Text("Minimum mass"), "6", "kg", "secondary", 0)
ENERGY = Criterion(
    f"{PART_2}.righting-energy", Text("Minimum righting energy"), "6", "kg.m.deg", "unverified", 0
)
STIX = Criterion(f"{PART_2}.stix", Text("Stability index STIX"), "6", "", "unverified", 1)
CONDITIONS = Criterion(
    f"{PART_2}.conditions", Text("Loading conditions for ISO 12217"), "6", "", "unverified"
)

_FACTORS = (
    ("FDS", Text("Dynamic stability factor")),
    ("FIR", Text("Inversion recovery factor")),
    ("FKR", Text("Knockdown recovery factor")),
    ("FDL", Text("Displacement-length factor")),
    ("FBD", Text("Beam-displacement factor")),
    ("FWM", Text("Wind moment factor")),
    ("FDF", Text("Downflooding factor")),
)


def _positive_range(righting: Righting) -> tuple[float, float]:
    """The vanishing angle, and the positive area up to it in m.deg. Flooding is ignored."""
    free = Balance(righting.whole_curve)
    if free.static_heel is None:
        return 0.0, 0.0
    vanishing = UPSIDE_DOWN if free.limit_angle is None else free.limit_angle
    if free.limit_angle is None:
        righting.covering(vanishing)
    return vanishing, math.degrees(righting.area(max(free.static_heel, 0.0), vanishing))


def _flooding(righting: Righting, criterion: Criterion, boat: Boat) -> Check:
    limit = stix.LEAST_FLOODING_ANGLE[boat.inputs.category]
    return criterion.at_least(boat.flooding_angle(righting), limit)


def _vanishing(righting: Righting, criterion: Criterion, boat: Boat) -> Check:
    category = boat.inputs.category
    return criterion.at_least(
        _positive_range(righting)[0],
        stix.least_vanishing_angle(boat.mass, category),
        basis="secondary" if category in formulas.OFFSHORE else "unverified",
        draw=partial(_chart, righting),
    )


def _mass(righting: Righting, criterion: Criterion, boat: Boat) -> Check:
    return criterion.at_least(boat.mass, stix.LEAST_MASS[boat.inputs.category])


def _energy(righting: Righting, criterion: Criterion, boat: Boat) -> Check:
    area = _positive_range(righting)[1]
    limit = stix.LEAST_RIGHTING_ENERGY[boat.inputs.category]
    return criterion.at_least(boat.mass * area, limit, working=(_area_step(area),))


def _index(righting: Righting, criterion: Criterion, boat: Boat) -> Check:
    yacht, inputs = _yacht(righting, boat), boat.inputs
    bonus = stix.FLOTATION_BONUS if inputs.floats_when_flooded and not inputs.current else 0.0
    readings = stix.readings(yacht)
    values = [stix.index(yacht, factors) + bonus for factors in readings]
    judged = astuple(readings[values.index(min(values))])
    assumed = boat.loaded.assumed("waterline_length", "waterline_breadth")
    return criterion.at_least(
        min(values),
        stix.LEAST_STIX[inputs.category],
        working=(boat.length_step(), boat.beam_step(), *_working(yacht)),
        details={
            **{symbol.lower(): value for (symbol, _), value in zip(_FACTORS, judged, strict=True)},
            "stix_plain": values[0],
            "stix_powered": values[1],
        },
        notes=(Text("Published accounts differ on FDS. The lower of the two readings is judged."),),
        assumptions=assumed,
        draw=partial(_factor_table, readings, bonus, values),
    )


def _yacht(righting: Righting, boat: Boat) -> stix.Yacht:
    loaded, flooding = boat.loaded, boat.flooding_angle(righting)
    if loaded.waterline_length > (1 + MISMATCH) * boat.length:
        raise InputError(
            Text(
                "hull_length is {length:g} m, but the waterline is {waterline:.3f} m long. "
                "Correct one of them.",
                length=boat.length,
                waterline=loaded.waterline_length,
            )
        )
    vanishing, area = _positive_range(righting)
    depth = boat.inputs.lateral_depth
    if depth is None:
        depth = -loaded.profile.below.height if loaded.has_hull else boat.needed("lateral_depth")

    def gz(heel: float) -> float:
        return float(righting.covering(heel)(heel)) if heel < vanishing else 0.0

    return stix.Yacht(
        hull_length=boat.length,
        waterline_length=loaded.waterline_length,
        hull_beam=boat.beam,
        waterline_beam=loaded.waterline_breadth,
        mass=boat.mass,
        sail_area=boat.needed("sail_area"),
        sail_height=boat.needed("sail_height"),
        lateral_depth=depth,
        vanishing_angle=vanishing,
        flooding_angle=flooding,
        gz_90=gz(stix.KNOCKDOWN),
        gz_flooding=gz(flooding),
        positive_area=area,
    )


def _area_step(area: float) -> Step:
    return Step("AGZ", Text("Positive area under GZ"), area, "m.deg", 2)


def _working(yacht: stix.Yacht) -> list[Step]:
    return [
        Step("LWL", Text("Waterline length"), yacht.waterline_length, "m"),
        Step("BWL", Text("Waterline breadth"), yacht.waterline_beam, "m"),
        Step("LBS", Text("Base length, (LH + 2 LWL)/3"), yacht.base_length, "m"),
        Step("AS", Text("Sail area"), yacht.sail_area, "m2", 2),
        Step("hCE", Text("Centre of the sails above the waterline"), yacht.sail_height, "m"),
        Step(
            "hLP",
            Text("Centre of the underwater profile below the waterline"),
            yacht.lateral_depth,
            "m",
        ),
        Step("φV", Text("Angle of vanishing stability"), yacht.vanishing_angle, "deg", 1),
        Step("φD", Text("Downflooding angle"), yacht.flooding_angle, "deg", 1),
        Step("GZ90", Text("Positive GZ at 90°"), yacht.gz_90, "m"),
        Step("GZD", Text("Positive GZ at φD"), yacht.gz_flooding, "m"),
        _area_step(yacht.positive_area),
    ]


def _factor_table(
    readings: Sequence[stix.Factors], bonus: float, values: list[float]
) -> tuple[Table]:
    columns = [
        Column(Text("Factor")),
        Column(Text("Symbol")),
        Column(Text("FDS as a plain ratio")),
        Column(Text("FDS to the power 0.3")),
    ]
    rows = [
        Row([label, symbol, *both])
        for (symbol, label), *both in zip(_FACTORS, *map(astuple, readings), strict=True)
    ]
    rows.append(Row([Text("Floats when flooded"), "δ", bonus, bonus]))
    rows.append(Row([STIX.title, "", *values], "total"))
    formula = Text("STIX = (7 + 2.25 LBS) √(FDS FIR FKR FDL FBD FWM FDF) + δ")
    return (Table(STIX.title, columns, rows, [formula]),)


def _chart(righting: Righting) -> tuple[Chart]:
    curve = righting.loaded.curve(righting.side, hi=UPSIDE_DOWN)
    vanishing, area = _positive_range(righting)
    heels = heel_grid(0.0, curve.high)
    start = max(Balance(curve).static_heel or 0.0, 0.0)
    layers: list[Layer] = [
        Line(heels, curve(heels), "GZ", "bold"),
        *between(curve, 0.0, start, vanishing, Text("AGZ = {area:.2f} m·deg", area=area)),
        heel_spot(curve, "φV", vanishing),
        *angle_marks(righting, curve.high),
    ]
    plot = Plot(heel_axis(righting, 0.0, curve.high), Axis(Text("Lever"), "m"), layers)
    return (Chart(VANISHING.title, [plot]),)


_JUDGES: dict[Criterion, Judge] = {
    FLOODING: _flooding,
    VANISHING: _vanishing,
    MASS: _mass,
    ENERGY: _energy,
    STIX: _index,
}


def _plan(inputs: SailingBoatInputs, project: Project) -> dict[Criterion, tuple[Role, ...] | str]:
    plan: dict[Criterion, tuple[Role, ...] | str]
    seagoing = seagoing_roles(project, current=inputs.current)
    plan = dict.fromkeys(_JUDGES, seagoing)
    if conditions_in("maximum-load", project):  # in which she floods soonest
        plan[FLOODING] = tuple(dict.fromkeys((*seagoing, "maximum-load")))
    plan[MASS if inputs.current else ENERGY] = Text("This edition does not ask for this test.")
    if inputs.category not in formulas.OFFSHORE:
        waived = Text("Category {category} does not ask for this test.", category=inputs.category)
        plan |= {MASS: waived, ENERGY: waived}
    return plan


def _on_both_sides(judge: Judge, boat: Boat, criterion: Criterion) -> Check:
    check = on_worse_side(criterion, boat.sides, judge, boat)
    return replace(check, side=None) if judge is _mass else boat.with_loading(check)


def _evaluate(loaded: LoadedShip, project: Project) -> Iterator[Check]:
    boat = Craft.of(loaded, project, SailingBoatInputs)
    require_monohull(boat.multihull)
    for criterion, roles in _plan(boat.inputs, project).items():
        if isinstance(roles, str):
            yield criterion.not_applicable(roles)
        else:
            yield boat.test(criterion, roles, partial(_on_both_sides, _JUDGES[criterion]))


def _summarise(project: Project, results: Sequence[RuleSetResult]) -> Summary:
    inputs: SailingBoatInputs | None = project.section(SailingBoatInputs)
    if inputs is None:
        return Summary()
    return summary(project, results, inputs, _plan(inputs, project), CONDITIONS)


RULE_SET = register(
    RuleSet(
        PART_2,
        Text("ISO 12217-2: sailing monohulls"),
        "ISO 12217-2",
        tuple(_JUDGES),
        _evaluate,
        sections=(SailingBoatInputs, Checklist, ConditionRole),
        usual_for=("sailing-boat",),
        exemption=partial(out_of_scope, SailingBoatInputs),
        summarise=_summarise,
        uses_wind=False,
        uses_origin=False,
        order=61,
    )
)
