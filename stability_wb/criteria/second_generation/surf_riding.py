"""MSC.1/Circ.1627, 2.6: surf-riding, which comes before broaching."""

from dataclasses import replace
from functools import partial

import numpy as np

from stability_wb.common.constants import KNOT
from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Step
from stability_wb.criteria.second_generation import mode
from stability_wb.criteria.second_generation.calculations.powering import Powering
from stability_wb.criteria.second_generation.calculations.surf_riding import (
    ADDED_MASS,
    SurfRiding,
)
from stability_wb.criteria.second_generation.exhibits.surf_riding import surf_riding_exhibits
from stability_wb.criteria.second_generation.inputs import (
    ConditionResistance,
    Propeller,
    Resistance,
    Settings,
)
from stability_wb.dynamics.seas.scatter import ScatterTable
from stability_wb.ship import LoadedShip, Project

SAFE_LENGTH = 200.0  # m
SAFE_FROUDE_NUMBER = 0.3
STANDARD = 0.005

MODE = mode.Mode("surf-riding", Text("surf-riding and broaching"), "2.6")
LEVEL_1 = MODE.level_1(Text("speed and length"))
LEVEL_2 = MODE.level_2(Text("long-term index C"), decimals=5)


def level_1(loaded: LoadedShip, project: Project) -> Check:
    """A long ship passes, and so does a slow one. The value is the Froude number, or the length."""
    assumed = loaded.assumed("length")
    long = replace(LEVEL_1, unit="m", decimals=1).at_least(
        loaded.length, SAFE_LENGTH, assumptions=assumed
    )
    if long.status == "pass":
        return long.noting(Text("A ship of 200 m or more passes at any speed."))
    froude, working = mode.froude_number(loaded), mode.speed_steps(loaded)
    return LEVEL_1.at_most(froude, SAFE_FROUDE_NUMBER, working=working, assumptions=assumed)


def level_2(loaded: LoadedShip, project: Project, table: ScatterTable) -> Check:
    """The long-term chance of meeting a wave that captures the ship at her service speed."""
    powering, speed = Powering.of(loaded, project), loaded.service_speed
    ship = SurfRiding.of(loaded, powering)
    index = table.mean(ship.short_term(table, speed))
    slowest = float(mode.froude_number(loaded, ship.critical_speeds.min()))
    revolutions = float(ship.propulsion.revolutions(speed * KNOT))
    working = (
        *mode.speed_steps(loaded),
        Step("n", Text("Propeller revolutions at the service speed"), 60 * revolutions, "rpm", 1),
        Step("Mx", Text("Added mass in surge"), ADDED_MASS * loaded.displacement, "t", 1),
        Step("Fncr", Text("Least critical Froude number of any wave"), slowest),
        Step("C", Text("Sum of W Cs over the sea states"), index, decimals=5),
    )
    warnings = powering.warnings
    if count := int(np.isnan(ship.critical_revolutions).sum()):
        lost = Text(
            "{count} waves have no threshold of surf-riding, and count as captures.", count=count
        )
        warnings += (lost,)
    return LEVEL_2.at_most(
        index,
        STANDARD,
        working=working,
        details={"least_critical_froude_number": slowest, "waves_without_threshold": count},
        assumptions=loaded.assumed("length"),
        warnings=warnings,
        draw=partial(surf_riding_exhibits, loaded, ship, powering, table, STANDARD),
    )


RULE_SET = MODE.register(
    (LEVEL_1, level_1),
    (LEVEL_2, level_2),
    sections=(Settings, Resistance, ConditionResistance, Propeller),
    monotonic=True,
    uses_wind=False,
    tests_stability=False,
)
