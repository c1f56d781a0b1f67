"""MSC.1/Circ.1627, 2.4: pure loss of stability on a wave crest."""

from functools import partial

from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Step
from stability_wb.criteria.second_generation import mode
from stability_wb.criteria.second_generation.calculations.pure_loss import (
    PureLoss,
)
from stability_wb.criteria.second_generation.calculations.waterplanes import (
    Waterplanes,
    draft_steps,
)
from stability_wb.criteria.second_generation.exhibits.passing_crest import passing_crest_exhibits
from stability_wb.criteria.second_generation.exhibits.pure_loss import pure_loss_exhibits
from stability_wb.dynamics.seas.scatter import ScatterTable
from stability_wb.ship import LoadedShip, MissingInput, Project

LEAST_FROUDE_NUMBER = 0.24
STEEPNESS = 0.0334  # level 1
LEAST_GM = 0.05  # m
STANDARD = 0.06


MODE = mode.Mode("pure-loss", Text("pure loss of stability"), "2.4")
LEVEL_1 = MODE.level_1(Text("least GM in a wave"), "m")
LEVEL_2 = MODE.level_2(Text("greater of CR1 and CR2"))


def exemption(loaded: LoadedShip, project: Project) -> str | None:
    """Why the mode does not apply, if the ship is slow or has a low weather deck."""
    if reason := mode.low_weather_deck(loaded, project):
        return reason
    if (froude := mode.froude_number(loaded)) > LEAST_FROUDE_NUMBER:
        return None
    return Text("The Froude number is {value:.3f}, not above 0.24.", value=froude)


def least_gm(kb: float, low_inertia: float, volume: float, kg: float) -> float:
    """GMmin in metres, from the waterplane at the draught of a trough."""
    return kb + low_inertia / volume - kg


def level_1(loaded: LoadedShip, project: Project) -> Check:
    """GM with the waterplane of a lower draught, and the condition on the volume above water."""
    planes, kb = Waterplanes.of(loaded, STEEPNESS), loaded.upright.kb
    value = least_gm(kb, planes.low_inertia, loaded.volume, loaded.kg)
    working = (
        *mode.speed_steps(loaded),
        *draft_steps(loaded, STEEPNESS),
        Step("dL", Text("Draught in the trough"), planes.low_draft, "m"),
        Step("IL", Text("Inertia of the waterplane at dL"), planes.low_inertia, "m4", 1),
        Step("KB", Text("Height of the centre of buoyancy"), kb, "m"),
        Step("KG", Text("KG, corrected"), loaded.kg, "m"),
        Step("GMmin", Text("KB + IL/V − KG"), value, "m"),
    )
    check = LEVEL_1.at_least(
        value,
        LEAST_GM,
        working=working,
        details={"low_draft": planes.low_draft, "low_inertia": planes.low_inertia},
        assumptions=loaded.assumed("length", "depth", "full_draft"),
        draw=partial(passing_crest_exhibits, loaded, STEEPNESS),
    )
    if value >= LEAST_GM > loaded.gm:  # as when the trough's waterline cuts a submerged pontoon
        reason = Text("GM is only {gm:.3f} m in calm water, less than GMmin.", gm=loaded.gm)
        check = mode.overruled(check, reason)
    return mode.taken_upright(planes.with_volume_condition(check), loaded)


def level_2(loaded: LoadedShip, project: Project, table: ScatterTable) -> Check:
    """The shares of time with too short a range of stability, and with too much heel."""
    if "is-code.passenger" in project.criteria and not loaded.ship.carries_passengers:
        reason = Text("A passenger ship may heel less here. Mark her as one, by ship.passenger.")
        raise MissingInput("ship.passenger", reason)
    ship, speed = PureLoss.of(loaded), loaded.service_speed
    cr1, cr2 = (table.mean(fails) for fails in ship.short_term(table, speed))
    least_range, greatest_heel = ship.limits
    working = (
        *mode.speed_steps(loaded),
        Step("d", Text("Mean draught"), loaded.draft, "m"),
        Step("CR1", Text("Share of seas with φV under {limit:g}°", limit=least_range), cr1, "", 5),
        Step("CR2", Text("Share of seas with φs over {limit:g}°", limit=greatest_heel), cr2, "", 5),
    )
    return LEVEL_2.at_most(
        max(cr1, cr2),
        STANDARD,
        working=working,
        details={"cr1": cr1, "cr2": cr2},
        assumptions=loaded.assumed("length"),
        draw=partial(pure_loss_exhibits, ship, table),
    )


def _by_lower_waves(loaded: LoadedShip, project: Project, table: ScatterTable) -> Check:
    return LEVEL_2.at_most(PureLoss.upper_bound(loaded, table, STANDARD), STANDARD)


RULE_SET = MODE.register(
    (LEVEL_1, level_1),
    (LEVEL_2, level_2),
    shortcut=_by_lower_waves,
    exemption=exemption,
    uses_wind=False,
    slow=True,
)
