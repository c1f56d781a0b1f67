"""The design situations of parametric roll, or the user's own seas, simulated in time."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from functools import partial
from typing import Any

import numpy as np

from stability_wb.analyses.advice import Advice, once, sea_states
from stability_wb.analyses.direct_assessment import design_situations as rule
from stability_wb.analyses.direct_assessment.exhibits import simulation_exhibits
from stability_wb.analyses.direct_assessment.inputs import SimulationInputs
from stability_wb.analyses.direct_assessment.trials import Outcome, Trial
from stability_wb.common.constants import GRAVITY, KNOT
from stability_wb.common.errors import InputError
from stability_wb.common.progress import steps
from stability_wb.common.text import Text
from stability_wb.criteria.check import Status, overall
from stability_wb.criteria.second_generation.inputs import scatter_table
from stability_wb.dynamics.seas.spectra import PEAK_PERIOD_RATIO
from stability_wb.dynamics.simulation.sea import Sea
from stability_wb.dynamics.simulation.statistics import Rate
from stability_wb.dynamics.simulation.vessel import Vessel
from stability_wb.ship import LoadedShip, Project

NOT_VALIDATED = Text(
    "This simulation has not been validated against model tests, so it is not an approved direct "
    "stability assessment. Its simple heave and pitch can both hide and overstate parametric roll."
)

_BREAKING_STEEPNESS = 1 / 7
_SETTLING_PERIODS = 50
_DIRECTIONS = {"both": (False, True), "ahead": (False,), "astern": (True,)}


def simulation(loaded: LoadedShip, project: Project, inputs: SimulationInputs) -> Advice:
    """Run every situation. Only a design route has a verdict."""
    vessel = Vessel(loaded, inputs.coefficients)
    seas = _seas(project, inputs)
    for sea in seas:
        _check_sea(sea, vessel)
    trial = Trial(vessel, inputs.runs, 60 * inputs.run_minutes, inputs.seed, inputs.background_roll)
    outcomes = [
        trial.extrapolated(sea, inputs.extrapolate_from)
        for sea in steps(seas, Text("Simulating {condition}", condition=loaded.name))
    ]
    statuses = [verdict(outcome, inputs.route, trial.limit.angle) for outcome in outcomes]
    gaps = tuple(_gaps(inputs, outcomes, vessel.roll.period))
    status = overall([*statuses, "missing-input"] if gaps and inputs.route else statuses)
    data = {
        "seas": inputs.seas,
        "validated": False,
        "failure_roll": trial.limit.angle,
        "model": _model_data(trial, inputs),
        "situations": [
            {"status": each} | _outcome_data(outcome)
            for outcome, each in zip(outcomes, statuses, strict=True)
        ],
    }
    table = scatter_table(project) if inputs.route else None
    area, read = (table.name, table.notes) if table else ("", ())
    warnings = once(NOT_VALIDATED, *gaps, *read, *vessel.roll_damping.warnings)
    draw = partial(simulation_exhibits, trial, inputs, area, outcomes, statuses, status)
    causes = gaps if status == "missing-input" else ()
    alarms = () if inputs.route else tuple(_alarms(outcomes))
    return Advice(status, data, warnings, draw, causes, alarms)


def _alarms(outcomes: Sequence[Outcome]) -> Iterator[str]:
    """What went wrong in the user's own seas, to which no standard applies."""
    for outcome in outcomes:
        sea, count = outcome.sea, outcome.count
        where = {"height": sea.height, "period": sea.period, "runs": count.runs}
        if outcome.capsizes:
            yield Text(
                "In simulated waves of {height:.3g} m and {period:.3g} s, the ship capsizes in "
                "{count} of {runs} runs.",
                count=outcome.capsizes,
                **where,
            )
        elif count.failures:
            yield Text(
                "In simulated waves of {height:.3g} m and {period:.3g} s, roll or acceleration "
                "passes its limit in {count} of {runs} runs.",
                count=count.failures,
                **where,
            )


def verdict(outcome: Outcome, route: rule.Route | None, failure_roll: float) -> Status:
    """One situation by the standard of a design route. It is open if more hours must decide."""
    if route is None:
        return "not-applicable"
    if route == "deterministic":
        shares = (
            outcome.roll / failure_roll,
            (outcome.acceleration or 0.0) / rule.FAILURE_ACCELERATION,
        )
        met = not outcome.count.failures and max(shares) * rule.SAFETY_FACTOR <= 1
        return "pass" if met else "fail"
    if outcome.count.rate.upper <= rule.GREATEST_RATE:
        return "pass"
    return "fail" if outcome.count.failures else "missing-input"


def _seas(project: Project, inputs: SimulationInputs) -> list[Sea]:
    if inputs.route is None:
        states = sea_states(inputs.wave_heights, inputs.wave_periods)
    else:
        periods, heights = rule.design_seas(scatter_table(project), inputs.route)
        wanted = sorted(set(inputs.wave_periods)) or periods.tolist()
        if not periods[0] <= wanted[0] <= wanted[-1] <= periods[-1]:
            raise InputError(
                Text(
                    "The design seas have periods from {low:g} to {high:g} s. Keep wave_periods "
                    "within them.",
                    low=periods[0],
                    high=periods[-1],
                )
            )
        states = list(zip(np.interp(wanted, periods, heights).tolist(), wanted, strict=True))
    return [
        Sea(float(height), float(period), following, inputs.speed * KNOT, inputs.seas == "regular")
        for following in _DIRECTIONS[inputs.waves_from]
        for height, period in states
    ]


def _check_sea(sea: Sea, vessel: Vessel) -> None:
    """Refuse waves of the user's that would break, or that the stations cannot follow."""
    length = GRAVITY * (sea.period * (1 if sea.regular else PEAK_PERIOD_RATIO)) ** 2 / math.tau
    if sea.height > _BREAKING_STEEPNESS * length:
        raise InputError(
            Text(
                "Waves of {period:g} s cannot be {height:g} m high: they would break. Give at most "
                "{limit:.1f} m.",
                period=sea.period,
                height=sea.height,
                limit=math.floor(10 * _BREAKING_STEEPNESS * length) / 10,
            )
        )
    if sea.regular and length < vessel.shortest_wave:
        raise InputError(
            Text(
                "A wave {length:g} m long is too short for this hull's stations. Give a "
                "length of at least {shortest:.3g} m.",
                length=round(length, 1),
                shortest=vessel.shortest_wave,
            )
        )


def _gaps(
    inputs: SimulationInputs, outcomes: Sequence[Outcome], roll_period: float
) -> Iterator[str]:
    """What keeps the runs from being a whole assessment."""
    if outcomes[0].acceleration is None:
        yield Text("Lateral acceleration is not checked. Add a crew position.")
    if inputs.seas == "regular" and 60 * inputs.run_minutes < _SETTLING_PERIODS * roll_period:
        yield Text(
            "The run is shorter than {count} roll periods, so the roll may not have settled.",
            count=_SETTLING_PERIODS,
        )
    if inputs.route and (inputs.wave_periods or inputs.waves_from != "both" or inputs.speed):
        yield Text(
            "The design situations are every period, from ahead and astern, at rest. These runs "
            "are not that set, so they cannot show that the standard is met."
        )
    hours = inputs.runs * inputs.run_minutes / 60
    least = rule.LEAST_HOURS if inputs.route == "deterministic" else rule.LEAST_RATE_HOURS
    if inputs.route and hours < least - 1e-3:
        yield Text("This route needs at least {hours:g} hours in each situation.", hours=least)


def _model_data(trial: Trial, inputs: SimulationInputs) -> dict[str, Any]:
    vessel = trial.vessel
    periods = dict(zip(("heave", "roll", "pitch"), vessel.natural_periods.tolist(), strict=True))
    return asdict(vessel.coefficients) | {
        "natural_periods": periods,
        "roll_damping": asdict(vessel.roll_damping.fitted(inputs.speed * KNOT)),
        "background_roll": inputs.background_roll,
        "stations": len(vessel.stations.x),
        "seed": inputs.seed,
        "assumptions": (*vessel.roll.assumptions, *vessel.roll_damping.assumptions),
    }


def _outcome_data(outcome: Outcome) -> dict[str, Any]:
    sea, count = outcome.sea, outcome.count
    data = {
        "wave_height": sea.height,
        "wave_period": sea.period,
        "heading": 180.0 if sea.following else 0.0,
        "speed": round(sea.speed / KNOT, 9),
        "runs": count.runs,
        "failures": count.failures,
        "failures_by_acceleration": outcome.by_acceleration,
        "capsizes": outcome.capsizes,
        "greatest_roll": outcome.greatest_roll,
    }
    if sea.regular:
        return data | {"final_roll": outcome.roll, "final_acceleration": outcome.acceleration}
    return data | {
        "exposure": count.exposure,
        "rate": _rate_data(count.rate),
        "mean_three_hour_roll": outcome.roll,
        "mean_three_hour_acceleration": outcome.acceleration,
        "higher_seas": [_outcome_data(each) for each in outcome.higher],
        "extrapolated_rate": _rate_data(outcome.extrapolated),
        "remark": outcome.remark or None,
    }


def _rate_data(rate: Rate | None) -> dict[str, float] | None:
    return asdict(rate) if rate else None
