"""MSC.1/Circ.1627, 2.2: the ship without power, beam on to wind and waves."""

from dataclasses import replace
from functools import partial

from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Step, worst
from stability_wb.criteria.is_code.rolling import Lookup, WeatherRule
from stability_wb.criteria.is_code.weather import weather_checks
from stability_wb.criteria.measures.righting import Righting
from stability_wb.criteria.second_generation import mode
from stability_wb.criteria.second_generation.calculations.dead_ship import DeadShip
from stability_wb.criteria.second_generation.exhibits.dead_ship import dead_ship_exhibits
from stability_wb.criteria.second_generation.inputs import WIND_MOMENT_COEFFICIENT, settings
from stability_wb.dynamics.seas.scatter import ScatterTable
from stability_wb.ship import LoadedShip, Project

STEEPNESS: Lookup = (
    (6, 7, 8, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30),  # roll period, s
    (0.100, 0.098, 0.093, 0.065, 0.053, 0.044, 0.038, 0.032, 0.028, 0.025, 0.023, 0.021, 0.020),
)
STANDARD = 0.06

MODE = mode.Mode("dead-ship", Text("dead ship condition"), "2.2")
LEVEL_1 = MODE.level_1(Text("wind and rolling, area b/a"))
LEVEL_2 = MODE.level_2(Text("long-term index C"))


def level_1(loaded: LoadedShip, project: Project) -> Check:
    """The weather criterion with the longer table of steepness. Its value is b/a."""
    heel, energy = weather_checks(loaded, WeatherRule(steepness=STEEPNESS), (LEVEL_1, LEVEL_1))
    limit = Step("", Text("Greatest steady heel allowed"), heel.limit, "deg", 2)
    check = replace(
        energy,
        working=(*energy.working, limit),
        details={**energy.details, "steady_heel_limit": heel.limit},
        assumptions=tuple(dict.fromkeys((*energy.assumptions, *heel.assumptions))),
    )
    if heel.status == "pass" or energy.status == "fail":
        return check
    if heel.value is None:
        return replace(check, status=heel.status, reason=heel.reason, missing=heel.missing)
    reason = Text(
        "The steady wind heels the ship {heel:.1f}°, more than {limit:.1f}°.",
        heel=heel.value,
        limit=heel.limit,
    )
    return mode.overruled(check, reason)


def level_2(loaded: LoadedShip, project: Project, table: ScatterTable) -> Check:
    """The long-term index, on the worse side."""
    if loaded.gm <= 0:
        return LEVEL_2.failed(mode.NO_ROLL_PERIOD)
    stated = settings(project).wind_moment_coefficient
    coefficient = stated or WIND_MOMENT_COEFFICIENT
    check = worst(_judge(DeadShip(loaded, table, side, coefficient)) for side in loaded.sides)
    usual = Text("The wind heeling moment coefficient is taken as {value:g}.", value=coefficient)
    return check.noting(assumptions=() if stated else (usual,))


def _judge(ship: DeadShip) -> Check:
    loaded, motion = ship.loaded, ship.motion
    working = (
        Step("GM", Text("GM, corrected"), loaded.gm, "m"),
        mode.period_step(motion.roll),
        Step("A", Text("Windage area"), loaded.windage.area, "m2", 2),
        Step("Z", Text("Windage lever"), loaded.windage.lever, "m"),
        Step("Cwhm", Text("Wind heeling moment coefficient"), ship.moment_coefficient, decimals=2),
        Righting(loaded, ship.side).flooding_step(),
        Step("μ", Text("Linear roll damping"), motion.damping.linear, "1/s", 5),
        Step("β", Text("Quadratic roll damping"), motion.damping.quadratic, "1/rad", 4),
        Step("δ", Text("Cubic roll damping"), motion.damping.cubic, "s/rad2", 4),
        Step("C", Text("Sum of W Cs over the sea states"), ship.index, decimals=5),
    )
    assumed = loaded.assumed("windage", "flooding_angle")
    return LEVEL_2.at_most(
        ship.index,
        STANDARD,
        side=ship.side.name.lower() if len(loaded.sides) > 1 else None,
        working=working,
        details={"roll_period": motion.roll.period, "damping": vars(motion.damping)},
        assumptions=(*assumed, *motion.roll.assumptions, *ship.damping.assumptions),
        warnings=(*ship.damping.warnings, *motion.strips.warnings),
        draw=partial(dead_ship_exhibits, ship),
    )


RULE_SET = MODE.register((LEVEL_1, level_1), (LEVEL_2, level_2), exemption=mode.low_weather_deck)
