"""MSC.1/Circ.1627, 2.5: parametric roll in head and following seas."""

from dataclasses import replace
from functools import partial

from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Step
from stability_wb.criteria.second_generation import mode
from stability_wb.criteria.second_generation.calculations.parametric_roll import (
    GREATEST_ROLL,
    FirstCheck,
    ParametricRoll,
)
from stability_wb.criteria.second_generation.calculations.waterplanes import (
    RollStandard,
    Waterplanes,
    draft_steps,
)
from stability_wb.criteria.second_generation.exhibits.parametric_roll import (
    first_check_table,
    second_check_exhibits,
)
from stability_wb.criteria.second_generation.exhibits.passing_crest import passing_crest_exhibits
from stability_wb.dynamics.roll.period import natural_roll
from stability_wb.dynamics.seas.scatter import ScatterTable
from stability_wb.ship import LoadedShip, Project

STEEPNESS = 0.0167  # level 1
C1_STANDARD = 0.06
C2_STANDARD = 0.025
# Not in the rule. As GM goes to zero the fitted cubic damping grows without bound, and would pass
# a ship that has no stability to speak of.
LEAST_GM = 0.05  # m

MODE = mode.Mode("parametric-roll", Text("parametric roll"), "2.5")
LEVEL_1 = MODE.level_1(Text("change of GM over GM"))
LEVEL_2 = MODE.level_2(Text("the better of C1 and C2"))


def level_1(loaded: LoadedShip, project: Project) -> Check:
    """The change of GM between two level waterplanes, and the condition on the volume."""
    if loaded.gm <= 0:
        return LEVEL_1.failed(mode.NO_ROLL_PERIOD)
    planes, standard = Waterplanes.of(loaded, STEEPNESS), RollStandard.of(loaded)
    change = gm_amplitude(planes.high_inertia, planes.low_inertia, loaded.volume)
    working = (
        *draft_steps(loaded, STEEPNESS),
        Step("dH", Text("Draught on the crest"), planes.high_draft, "m"),
        Step("dL", Text("Draught in the trough"), planes.low_draft, "m"),
        Step("IH", Text("Inertia of the waterplane at dH"), planes.high_inertia, "m4", 1),
        Step("IL", Text("Inertia of the waterplane at dL"), planes.low_inertia, "m4", 1),
        Step("δGM", Text("(IH − IL)/(2 V)"), change, "m"),
        Step("GM", Text("GM, corrected"), loaded.gm, "m"),
        *standard.working,
    )
    check = LEVEL_1.at_most(
        change / loaded.gm,
        standard.value,
        working=working,
        details={"gm_amplitude": change} | vars(planes),
        assumptions=loaded.assumed("length", "depth", "full_draft"),
        draw=partial(passing_crest_exhibits, loaded, STEEPNESS),
    )
    if -change > standard.value * loaded.gm:
        reason = Text(
            "The waterplane shrinks with draught, and GM changes by more than RPR allows."
        )
        check = mode.overruled(check, reason)
    return mode.taken_upright(planes.with_volume_condition(standard.qualify(check)), loaded)


def gm_amplitude(high_inertia: float, low_inertia: float, volume: float) -> float:
    """Half the change of GM in metres, between the waterplanes of a crest and a trough."""
    return (high_inertia - low_inertia) / (2 * volume)


def cannot_roll(loaded: LoadedShip) -> str | None:
    """Why level 2 fails before any wave is tried, if it does."""
    if loaded.gm < LEAST_GM:
        return Text(
            "GM is {gm:.3f} m. Under {limit:g} m the ship has no usable roll period, on which "
            "both checks rest.",
            gm=loaded.gm,
            limit=LEAST_GM,
        )
    return mode.CAPSIZES if loaded.heel is None else None


def level_2(loaded: LoadedShip, project: Project, table: ScatterTable) -> Check:
    """C1 and C2, of which either is enough. The value is the one with the greater margin."""
    if reason := cannot_roll(loaded):
        return LEVEL_2.failed(reason, details={"c1": None, "c2": None})
    first, standard = FirstCheck.of(loaded, table), RollStandard.of(loaded)
    roll, c1 = natural_roll(loaded), first.index
    by_c1 = LEVEL_2.at_most(c1, C1_STANDARD, notes=(Text("The value is {symbol}.", symbol="C1"),))
    by_c2 = LEVEL_2.attempt(_second_check, loaded, table)
    working = (
        Step("Vs", Text("Service speed"), loaded.service_speed, "kn", 2),
        Step("GM", Text("GM, corrected"), loaded.gm, "m"),
        mode.period_step(roll),
        *standard.working,
        Step("C1", Text("Share of waves that allow resonance, at most 0.06"), c1, decimals=5),
        Step("C2", Text("Share of seas with roll over 25°, at most 0.025"), by_c2.value, "", 5),
    )
    lacking = Text("C2 is not known. {reason}", reason=by_c2.reason)
    check = replace(
        max(by_c1, by_c2, key=lambda check: check.severity),
        working=working,
        details={"c1": c1, "c2": by_c2.value, "roll_period": roll.period},
        assumptions=(*roll.assumptions, *by_c2.assumptions),
        warnings=(lacking,) if by_c2.value is None else by_c2.warnings,
        draw=lambda: (first_check_table(first), *by_c2.exhibits),
    )
    return mode.taken_upright(standard.qualify(check), loaded)


def _second_check(loaded: LoadedShip, table: ScatterTable) -> Check:
    ship = ParametricRoll.of(loaded)
    return LEVEL_2.at_most(
        table.mean(ship.failing_share(table)),
        C2_STANDARD,
        notes=(Text("The value is {symbol}.", symbol="C2"),),
        assumptions=ship.damping.assumptions,
        warnings=ship.damping.warnings,
        draw=partial(second_check_exhibits, ship, table, GREATEST_ROLL),
    )


def _verdict_only(loaded: LoadedShip, project: Project, table: ScatterTable) -> Check:
    """Level 2 by C1 if that is enough, and else by as much of C2 as decides it."""
    if reason := cannot_roll(loaded):
        return LEVEL_2.failed(reason)
    by_c1 = LEVEL_2.at_most(FirstCheck.of(loaded, table).index, C1_STANDARD)
    if by_c1.status == "pass":
        return by_c1

    def second() -> Check:
        ship = ParametricRoll.of(loaded)
        index = ship.index_against(table, C2_STANDARD)
        return LEVEL_2.at_most(index, C2_STANDARD, warnings=ship.damping.warnings)

    return max(by_c1, LEVEL_2.attempt(second), key=lambda check: check.severity)


RULE_SET = MODE.register(
    (LEVEL_1, level_1), (LEVEL_2, level_2), shortcut=_verdict_only, uses_wind=False, slow=True
)
