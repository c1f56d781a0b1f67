"""What every loading condition must meet, whichever rule sets are switched on.

A lift, a crowd or a towline makes a further `State` of each condition, which must meet the same.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import ConvergenceError, InputError
from stability_wb.common.inputs import Record, section_of
from stability_wb.common.services import service
from stability_wb.common.text import Text, in_turn
from stability_wb.criteria.check import Check, Criterion, Question, Step, worst
from stability_wb.criteria.measures.righting import Righting
from stability_wb.criteria.rule_set import RuleSet, left_out
from stability_wb.dynamics.energy import ON_HER_SIDE, lever_at
from stability_wb.dynamics.heeling import HeelingLever, State
from stability_wb.hydrostatics import resting_heel
from stability_wb.ship import LoadedShip, MissingInput, Project, Side
from stability_wb.ship.conditions.load_lines import permitted_draft
from stability_wb.ship.conditions.warnings import READING_OF_A_MARK

ID = "at-rest"
HEELING_LEVERS_ID = "heeling-levers"
UPRIGHT = Criterion(f"{ID}.upright", Text("Stays upright"), "", "", "confirmed")
DRY = Criterion(f"{ID}.dry", Text("Deck edge and openings above water"), "", "", "confirmed")
DRAFT = Criterion(f"{ID}.draft", Text("Draught within the full load"), "", "m", "confirmed")

_DECK_UNDER = Text("At rest, the deck edge is under water.")


def _evaluate(loaded: LoadedShip, project: Project) -> Iterator[Check]:
    if loaded.heel is None:
        yield UPRIGHT.failed(Text("The ship capsizes in calm water."))
    else:
        lolls = Text("GM is negative, so the ship lolls.")
        yield UPRIGHT.met() if loaded.gm >= 0 else UPRIGHT.failed(lolls)
        yield DRY.attempt(_dry, loaded, loaded.heel)
    if drafts := list(_drafts(loaded)):
        yield worst(drafts)
    for record_type in _loads(loaded, project):
        yield from _with_loads(record_type, loaded, project)


def _loads(loaded: LoadedShip, project: Project) -> list[type[Record]]:
    """The inputs that make states: the heeling levers, and those that a rule set reads."""
    exempt = left_out(loaded.condition)
    read: list[type[Record]] = [] if HEELING_LEVERS_ID in exempt else [HeelingLever]
    for rule_set in project.kept(service("registry").enabled_rule_sets):
        if rule_set.id not in exempt:
            read += rule_set.sections_read(project)
    return [x for x in dict.fromkeys(read) if hasattr(x, "states") and project.section(x)]


def _with_loads(record_type: type[Record], loaded: LoadedShip, project: Project) -> Iterator[Check]:
    declared = section_of(record_type)
    whole = replace(UPRIGHT, id=f"{ID}.{declared.key}", title=declared.title)
    try:
        for state in record_type.states(project.section(record_type), loaded):  # type: ignore[attr-defined]
            for check in _in_state(state, heavier=state.ship.displacement > loaded.displacement):
                yield replace(
                    check,
                    id=check.id.replace(ID, f"{ID}.{state.key}", 1),
                    title=Text("{name}: {warning}", name=state.name, warning=check.title),
                )
    except (MissingInput, ConvergenceError) as error:
        yield whole.hindered(error)
    except InputError as error:  # the load sinks her
        yield whole.failed(error.message)


def _in_state(state: State, heavier: bool) -> Iterator[Check]:
    ship, heels = state.ship, [_steady_heel(state, side) for side in state.sides]
    if None in heels:
        yield UPRIGHT.failed(Text("The ship capsizes in calm water."))
    else:
        lolls = heavier and ship.gm < 0
        yield UPRIGHT.failed(Text("GM is negative, so the ship lolls.")) if lolls else UPRIGHT.met()
        yield worst(_dry_in_state(state, heel) for heel in heels if heel is not None)
    if heavier and (drafts := list(_drafts(ship))):
        yield worst(drafts)


def _steady_heel(state: State, side: Side) -> float | None:
    """Positive to starboard, with the lever acting towards `side`. None if she capsizes."""
    ship = state.ship
    if not ship.has_hull:
        found = Righting(ship, side).under(state.lever).static_heel
        return None if found is None else side * found

    def residual(heels: Floats) -> Floats:
        righting = side * ship.gz(side * heels) - lever_at(state.lever, heels)
        # Past 90 degrees she is lost, and the search may end there.
        return np.where(np.abs(heels) > ON_HER_SIDE, np.sign(heels), righting)

    heel = resting_heel(residual)
    return side * heel if abs(heel) < ON_HER_SIDE else None


def _dry_in_state(state: State, heel: float) -> Check:
    ship = state.ship
    working = (Step("φe", Text("Static heel"), abs(heel), "deg", 2),)
    check = replace(_dry(ship, heel, listed=False), working=working, details={"heel": heel})
    if check.status == "pass" or not (state.brief and check.reason.startswith(_DECK_UNDER)):
        return check
    message = Text(
        "{state}: the deck edge goes under water. The rule allows that, if the deck and all that "
        "stands on it stay watertight there. Confirm that they do.",
        state=state.name,
    )
    question = Question("deck-edge", message, confirmation=f"{state.key}.deck-edge")
    return DRY.met(working=working, details=check.details, questions=(question,))


def _drafts(loaded: LoadedShip) -> Iterator[Check]:
    """Against the full-load draught, and against the load line. Both must hold."""
    if (full := loaded.ship.full_draft) is not None:
        working = (Step("", Text("Full-load draught"), full, "m"),)
        yield DRAFT.at_most(loaded.draft, full + READING_OF_A_MARK, working=working)
    try:
        permitted = permitted_draft(loaded)
    except MissingInput as error:
        yield DRAFT.hindered(error)
        return
    if permitted is None:
        return
    timber = loaded.condition.timber_load_line
    recalled = timber and permitted.zone not in ("summer", "winter")
    lowest = Text(
        "No load-line zone is given, so the lowest line is taken: {line}.", line=permitted.name
    )
    yield DRAFT.at_most(
        round(loaded.draft, 3),  # as the marks are
        permitted.draft,
        title=Text("Draught within the load line"),
        basis="unverified" if recalled else "secondary",
        working=(
            Step("", permitted.name, permitted.mark, "m"),
            Step("", Text("Allowance for the density of the water"), permitted.allowance, "m"),
        ),
        details={"zone": permitted.zone, "mark": permitted.mark, "allowance": permitted.allowance},
        assumptions=(lowest,) if permitted.assumed else (),
    )


def _dry(loaded: LoadedShip, heel: float, listed: bool = True) -> Check:
    """`listed` if the heel is her own, and not that of a load which a rule judges."""
    if flooded := loaded.flooded_at(heel):
        return DRY.failed(Text("At rest, water enters by: {names}.", names=flooded))
    if not loaded.has_hull:
        return _dry_by_its_figures(loaded, heel, listed)
    for opening in loaded.ship.outer_openings:  # weathertight is not watertight
        if loaded.freeboard(opening.points, heel).min() < 0:
            return DRY.failed(Text("At rest, water enters by: {names}.", names=[opening.name]))
    if loaded.freeboard(loaded.built.deck_edge.points, heel).min() < 0:
        return DRY.failed(in_turn([_DECK_UNDER, *loaded.assumed("deck_edge")]))
    return DRY.met()


def _dry_by_its_figures(loaded: LoadedShip, heel: float, listed: bool) -> Check:
    """A tabulated condition that lists is shown to be dry by its angles alone."""
    edge = loaded.deck_edge(Side.STARBOARD)
    if heel and edge and abs(heel) >= edge.angle:
        return DRY.failed(_DECK_UNDER)
    if heel and listed and loaded.flooding(Side.STARBOARD) is None:
        reason = Text(
            "She lists {heel:.1f}°, and may flood there. Give the condition's flooding_angle.",
            heel=abs(heel),
        )
        return DRY.missing_input("condition.tabulated.flooding_angle", reason)
    return DRY.met()


AT_REST = RuleSet(
    ID,
    Text("The ship at rest"),
    "",
    (UPRIGHT, DRY, DRAFT),
    _evaluate,
    uses_wind=False,
    uses_origin=False,
    tests_stability=False,
    always=True,
)
