"""The rule set `strength`: still-water shear and moment within their limits, and UR S11."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from stability_wb.common.errors import ConvergenceError
from stability_wb.common.exhibits import Chart
from stability_wb.common.progress import steps
from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Criterion, Step, worst
from stability_wb.criteria.rule_set import RuleSet, register
from stability_wb.criteria.strength import ur_s11
from stability_wb.criteria.strength.exhibits import curve_plot
from stability_wb.criteria.strength.inputs import (
    PLACES,
    ConditionStrength,
    StrengthInputs,
    inputs_of,
)
from stability_wb.criteria.strength.limits import limits_of
from stability_wb.criteria.strength.usage import TITLES, UNITS, Strength, strength_of
from stability_wb.ship import LoadedShip, MissingInput, Project

ID = "strength"

_OWN = Text("Loading manual")
SHEAR = Criterion(f"{ID}.shear", Text("Still-water shear force"), _OWN, "%", "confirmed", 1)
MOMENT = Criterion(f"{ID}.moment", Text("Still-water bending moment"), _OWN, "%", "confirmed", 1)
MODULUS = Criterion(
    f"{ID}.section-modulus", Text("Section modulus amidships"), "UR S11", "m3", "secondary"
)
INERTIA = Criterion(
    f"{ID}.inertia", Text("Moment of inertia amidships"), "UR S11", "m4", "unverified"
)
LOST = Text("She does not stay afloat, so there is no shear or moment.")
IN_HARBOUR = Text("in harbour only")
_STILL_WATER = {"shear": SHEAR, "moment": MOMENT}
FLOODED = {
    key: Criterion(f"{ID}.flooded-{key}", title, _OWN, "%", "confirmed", 1)
    for key, title in (
        ("shear", Text("Shear force when flooded")),
        ("moment", Text("Bending moment when flooded")),
    )
}


def within_limits(found: Strength, quantity: str) -> Check:
    """The "shear" or "moment" as a percentage of its limit, where that is greatest."""
    criterion = (FLOODED if found.flooded else _STILL_WATER)[quantity]
    unit, frames = UNITS[quantity], found.loaded.built.frames
    shown: dict[str, Any] = {
        "assumptions": found.assumptions,
        "warnings": found.warnings,
        "draw": lambda: [Chart(TITLES[quantity], [curve_plot(found, quantity)])],
    }
    if (used := found.usage.get(quantity)) is None:
        reason = Text(
            "{place}: no permissible value is given. Give strength.limits or strength.limit_table.",
            place=PLACES[found.place],
        )
        return criterion.missing_input("strength.limits", reason, **shown)
    band, residual = found.bands[quantity], found.girder.residuals[quantity == "moment"]
    if used.uncovered is not None and used.percent <= 100:
        reason = Text(
            "The permissible values run from x = {aft:.2f} to {forward:.2f} m, and she is loaded "
            "heavily beyond them, at {x:.2f} m. They are never extrapolated. Give some there.",
            aft=band.x[0],
            forward=band.x[-1],
            x=used.uncovered,
        )
        return criterion.missing_input("strength.limits", reason, **shown)
    stern, bow = found.loaded.perpendiculars
    only = Text(
        "Checked from x = {aft:.2f} to {forward:.2f} m, where permissible values are given.",
        aft=band.x[0],
        forward=band.x[-1],
    )
    working = (
        Step("x", Text("Nearest its limit"), used.x, "m", 2),
        Step("", TITLES[quantity], used.value, unit, 0),
        Step("", Text("Permissible"), used.limit, unit, 0),
        Step("", Text("Left at the bow"), residual, unit, 2),
    )
    details = {"x": used.x, "frame": frames.label(used.x) or None, "place": band.place}
    details |= {quantity: used.value, "permissible": used.limit, "residual": residual}
    notes = [only] * bool(band.x[0] > stern + 0.01 or band.x[-1] < bow - 0.01)
    if band.place == "harbour":
        notes.append(Text("These are the limits in harbour. She must not go to sea so loaded."))
        shown["only"] = IN_HARBOUR
    return criterion.at_most(
        used.percent, 100, working=working, details=details, notes=tuple(notes), **shown
    )


def _evaluate(loaded: LoadedShip, project: Project) -> Iterator[Check]:
    """The midship section is checked only as far as it is given."""
    inputs = inputs_of(project)
    stated = {MODULUS: inputs.section_modulus, INERTIA: inputs.inertia}
    section = {criterion: value for criterion, value in stated.items() if value}
    try:
        found = strength_of(loaded, project)
    except (MissingInput, ConvergenceError) as error:
        yield from (criterion.hindered(error) for criterion in (SHEAR, MOMENT, *section))
        return
    yield from (within_limits(found, quantity) for quantity in _STILL_WATER)
    for criterion, value in section.items():
        yield _midship_section(criterion, value, found, inputs)
    bands = limits_of(inputs, loaded.built.frames).bands
    for quantity, criterion in FLOODED.items():
        if (quantity, "flooded") in bands:
            yield criterion.attempt(_in_named_damages, quantity, loaded, project)


def _in_named_damages(quantity: str, loaded: LoadedShip, project: Project) -> Check:
    """The worst of them. One that she does not survive fails as a damage case."""
    # Late, since few ships have limits for the flooded condition.
    from stability_wb.ship.flooding.layout import layout_of, named_cases
    from stability_wb.ship.flooding.sequence import Flood

    criterion, checks = FLOODED[quantity], []
    if not (cases := named_cases(project)):
        reason = Text("Limits are given for the flooded ship, but no damage case. Name some.")
        return criterion.missing_input("damage", reason)
    for case in steps(cases, Text("Damage cases")):
        ship = Flood(loaded, layout_of(project), case).final
        if ship.outcome == "afloat":
            check = within_limits(strength_of(loaded, project, flooded=ship), quantity)
            check = replace(check, details={**check.details, "case": case.name})
            checks.append(check.noting(Text('Worst case: "{case}".', case=case.name)))
    return worst(checks) if checks else criterion.not_applicable(LOST)


def _midship_section(
    criterion: Criterion, value: float, found: Strength, inputs: StrengthInputs
) -> Check:
    if reason := ur_s11.out_of_scope(found.loaded, inputs):
        return criterion.not_applicable(reason)
    ship = ur_s11.rule_ship(found.loaded, inputs)
    working = [
        Step("L", Text("Rule length"), ship.length, "m"),
        Step("Cb", Text("Block coefficient"), ship.cb),
        Step("C", Text("Wave coefficient"), ship.coefficient),
    ]
    least, basis = ship.least_inertia, criterion.basis
    if criterion is MODULUS:
        least, basis = ship.least_modulus, ship.basis
        working.append(Step("k", Text("Material factor"), ship.material, decimals=2))
        working.append(Step("", Text("Least section modulus"), least, "m3"))
        if found.place == "sea":
            x, _, still = found.girder.curves(ship.amidships)
            within = (ship.amidships[0] <= x) & (x <= ship.amidships[-1])
            needed = ship.needed_modulus(x, still) * within
            at = int(np.argmax(needed))
            label = Text("For the still-water and the wave moment together")
            working += [
                Step("", label, needed[at], "m3"),
                Step("x", Text("Position"), x[at], "m", 2),
            ]
            least = max(least, needed[at])
    only = IN_HARBOUR if criterion is MODULUS and found.place == "harbour" else ""
    check = criterion.at_least(value, least, working=tuple(working), basis=basis, only=only)
    doubt = ur_s11.special_consideration(ship, found.loaded.depth)
    return check.noting(assumptions=ship.assumptions, warnings=[doubt] if doubt else [])


RULE_SET = register(
    RuleSet(
        ID,
        Text("Longitudinal strength"),
        Text("The ship's permissible still-water values; IACS UR S11"),
        (SHEAR, MOMENT, MODULUS, INERTIA),
        _evaluate,
        sections=(StrengthInputs, ConditionStrength),
        notes=(
            Text(
                "Shear and moment are those of the hull as one beam, upright. Torsion, local "
                "loads, buckling and the correction of shear at bulkheads are not checked."
            ),
        ),
        uses_wind=False,
        limits_kg=False,
        tests_stability=False,
        order=90,
    )
)
