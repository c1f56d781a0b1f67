"""MSC.1/Circ.1627, 2.3: excessive lateral acceleration. Free surfaces are not corrected for."""

import math
from functools import partial
from typing import Any

import numpy as np

from stability_wb.common.constants import GRAVITY
from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Step
from stability_wb.criteria.is_code.rolling import look_up
from stability_wb.criteria.second_generation import mode
from stability_wb.criteria.second_generation.calculations.acceleration import (
    Acceleration,
    Place,
)
from stability_wb.criteria.second_generation.calculations.waterplanes import RollStandard
from stability_wb.criteria.second_generation.dead_ship import STEEPNESS
from stability_wb.criteria.second_generation.exhibits import acceleration as exhibits
from stability_wb.criteria.second_generation.inputs import settings
from stability_wb.dynamics.roll.damping import moulded_block_coefficient
from stability_wb.dynamics.roll.period import natural_roll
from stability_wb.dynamics.seas.scatter import ScatterTable
from stability_wb.dynamics.strips import rectangle_in_beam_wave
from stability_wb.ship import CrewPosition, LoadedShip, MissingInput, Project

LEAST_HEIGHT = 0.70  # of the highest position above the waterline, over B
LEAST_GM = 0.08  # over B
GREATEST_ACCELERATION = 4.64  # m/s2, level 1
ROLL_FACTOR = 4.43
STANDARD = 0.00039


MODE = mode.Mode("acceleration", Text("excessive acceleration"), "2.3")
LEVEL_1 = MODE.level_1(Text("lateral acceleration"), "m/s2")
LEVEL_2 = MODE.level_2(Text("long-term index C"), decimals=6)


def box_wave_slope(breadth: float, depth: float, g_above_water: float, period: float) -> float:
    """r of level 1: that of a box `depth` (CB d) deep. NaN unless that box has a positive GM."""
    gm = breadth**2 / (12 * depth) - depth / 2 - g_above_water
    number = (2 * math.pi / period) ** 2 / GRAVITY
    sides, bottom, force = rectangle_in_beam_wave(number, breadth, depth)
    return abs(float(sides + bottom + force * g_above_water)) / gm if gm > 0 else math.nan


def places(loaded: LoadedShip) -> tuple[Place, ...]:
    """Every crew position of the ship."""
    return tuple(Place.of(loaded, position) for position in _positions(loaded))


def exemption(loaded: LoadedShip, project: Project) -> str | None:
    """Why the mode does not apply, if GM is small or nobody is high enough."""
    if loaded.gm_solid <= (least_gm := LEAST_GM * loaded.breadth):
        reason = Text(
            "GM without free-surface correction is {gm:.3f} m, not above 0.08 B = {limit:.3f} m.",
            gm=loaded.gm_solid,
            limit=least_gm,
        )
        assumed = loaded.assumed("gm_solid")
        return Text("{reason} {assumed}", reason=reason, assumed=assumed) if assumed else reason
    x, _, z = np.array([position.at for position in _positions(loaded)]).T
    height, least_height = float((z - loaded.waterline(x)).max()), LEAST_HEIGHT * loaded.breadth
    if height > least_height:
        return None
    return Text(
        "The highest crew position is {height:.2f} m above the water, not above "
        "0.7 B = {limit:.2f} m.",
        height=height,
        limit=least_height,
    )


def level_1(loaded: LoadedShip, project: Project) -> Check:
    """The acceleration in a characteristic roll, at the worst position."""
    roll, standard = natural_roll(loaded, loaded.gm_solid), RollStandard.of(loaded)
    block, g_above_water = moulded_block_coefficient(loaded), loaded.kg_solid - loaded.draft
    slope = box_wave_slope(loaded.breadth, block * loaded.draft, g_above_water, roll.period)
    if math.isnan(slope):
        reason = Text("The formula for r does not hold: its equivalent box has no positive GM.")
        return LEVEL_1.failed(reason, unresolved=True)
    steepness, decrement = look_up(STEEPNESS, roll.period), math.pi * standard.value / 2
    angle = ROLL_FACTOR * slope * steepness / math.sqrt(decrement)
    found = [(place, angle * float(place.per_roll(roll.frequency))) for place in places(loaded)]
    place, value = max(found, key=lambda each: each[1])
    working = (
        *_loading_steps(loaded),
        mode.period_step(roll),
        Step("CB", Text("Block coefficient"), block),
        Step("r", Text("Effective wave slope of the equivalent box"), slope, decimals=4),
        Step("s", Text("Wave steepness"), steepness, decimals=4),
        *standard.working,
        Step("δφ", Text("Logarithmic decrement, 0.5 π RPR"), decrement, decimals=4),
        Step("φ", Text("Roll amplitude, 4.43 r s/√δφ"), angle, "rad", 4),
        *_place_steps(place),
        Step("a", Text("φ kL (g + 4 π² hr/Tr²)"), value, "m/s2"),
    )
    details = {"roll_period": roll.period, "r": slope, "s": steepness, "roll_angle": angle}
    check = LEVEL_1.at_most(
        value,
        GREATEST_ACCELERATION,
        working=working,
        details=details | _by_position(found, place),
        notes=(_worst_note(place),),
        assumptions=(*loaded.assumed("length", "breadth", "kg_solid"), *roll.assumptions),
        draw=partial(exhibits.level_1_exhibits, found, GREATEST_ACCELERATION),
    )
    return standard.qualify(check)


def level_2(loaded: LoadedShip, project: Project, table: ScatterTable) -> Check:
    """The long-term index, at the worst position."""
    ship = Acceleration(loaded, table, settings(project).acceleration_damping == "stochastic")
    roll, (low, high) = ship.motion.roll, ship.band
    if low >= high:
        reason = Text("The roll period leaves no wave frequencies to sum over.")
        return LEVEL_2.failed(reason, unresolved=True)
    found = [(place, table.mean(ship.short_term(place))) for place in places(loaded)]
    place, index = max(found, key=lambda each: (each[1], each[0].height))
    working = (
        *_loading_steps(loaded),
        mode.period_step(roll),
        Step("ω1", Text("Lowest wave frequency"), low, "rad/s"),
        Step("ω2", Text("Highest wave frequency"), high, "rad/s"),
        *_place_steps(place),
        Step("C", Text("Sum of W Cs over the sea states"), index, decimals=6),
    )
    missed = Text("The roll resonance lies outside the frequencies that level 2 sums over.")
    warnings = () if low < roll.frequency < high else (missed,)
    return LEVEL_2.at_most(
        index,
        STANDARD,
        working=working,
        details={"roll_period": roll.period} | _by_position(found, place),
        notes=(_worst_note(place),),
        assumptions=(*roll.assumptions, *ship.damping.assumptions),
        warnings=(*warnings, *ship.damping.warnings, *ship.motion.strips.warnings),
        draw=partial(exhibits.level_2_exhibits, ship, found, place, STANDARD),
    )


def _positions(loaded: LoadedShip) -> tuple[CrewPosition, ...]:
    if not loaded.ship.crew_positions:
        reason = Text("The places where people may be are needed. Add a crew position for each.")
        raise MissingInput("crew_position", reason)
    return loaded.ship.crew_positions


def _loading_steps(loaded: LoadedShip) -> tuple[Step, ...]:
    return (
        Step("d", Text("Mean draught"), loaded.draft, "m"),
        Step("KG", Text("KG without free-surface correction"), loaded.kg_solid, "m"),
        Step("GM", Text("GM without free-surface correction"), loaded.gm_solid, "m"),
    )


def _place_steps(place: Place) -> tuple[Step, ...]:
    return (
        Step("hr", Text("Height above the roll axis"), place.height, "m"),
        Step("kL", Text("Factor for the place along the ship"), place.coupling),
    )


def _by_position(found: list[tuple[Place, float]], worst: Place) -> dict[str, Any]:
    values = [{"name": place.name, "value": value} for place, value in found]
    return {"position": worst.name, "positions": values}


def _worst_note(place: Place) -> str:
    return Text('The worst position is "{name}".', name=place.name)


RULE_SET = MODE.register(
    (LEVEL_1, level_1),
    (LEVEL_2, level_2),
    exemption=exemption,
    uses_wind=False,
    tests_stability=False,
)
