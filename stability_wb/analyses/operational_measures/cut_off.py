"""The level 2 index of a mode, over its standard, with the seas above some height left out.

What each sea state does to the ship is worked out once; only the weights change with the height.
"""

from collections.abc import Callable

from stability_wb.common.arrays import Floats
from stability_wb.criteria.second_generation import (
    acceleration,
    parametric_roll,
    pure_loss,
    surf_riding,
)
from stability_wb.criteria.second_generation.calculations.acceleration import Acceleration
from stability_wb.criteria.second_generation.calculations.parametric_roll import (
    FirstCheck,
    ParametricRoll,
)
from stability_wb.criteria.second_generation.calculations.powering import Powering
from stability_wb.criteria.second_generation.calculations.pure_loss import PureLoss
from stability_wb.criteria.second_generation.calculations.surf_riding import SurfRiding
from stability_wb.criteria.second_generation.inputs import settings
from stability_wb.dynamics.seas.scatter import ScatterTable
from stability_wb.ship import LoadedShip, Project

Ratio = Callable[[float], float]  # of the greatest significant wave height in metres


def occurring_heights(table: ScatterTable) -> Floats:
    """The heights of the rows that are not empty."""
    return table.heights[table.weights.any(axis=1)]


def acceleration_model(loaded: LoadedShip, project: Project, table: ScatterTable) -> Acceleration:
    """Level 2 of excessive acceleration, with the damping that the project asks for."""
    stochastic = settings(project).acceleration_damping == "stochastic"
    return Acceleration(loaded, table, stochastic)


def _greatest(table: ScatterTable, standard: float, *short_terms: Floats) -> Ratio:
    def ratio(height: float) -> float:
        kept = table.up_to(height)
        return max(kept.mean(by_sea[: len(kept.heights)]) for by_sea in short_terms) / standard

    return ratio


def _acceleration(loaded: LoadedShip, project: Project, table: ScatterTable) -> Ratio:
    ship = acceleration_model(loaded, project, table)
    by_place = map(ship.short_term, acceleration.places(loaded))
    return _greatest(table, acceleration.STANDARD, *by_place)


def _pure_loss(loaded: LoadedShip, project: Project, table: ScatterTable) -> Ratio:
    fails = PureLoss.of(loaded).short_term(table, loaded.service_speed)
    return _greatest(table, pure_loss.STANDARD, *(each.astype(float) for each in fails))


def _parametric_roll(loaded: LoadedShip, project: Project, table: ScatterTable) -> Ratio:
    share = ParametricRoll.of(loaded).failing_share(table)
    second = _greatest(table, parametric_roll.C2_STANDARD, share)

    def ratio(height: float) -> float:
        first = FirstCheck.of(loaded, table.up_to(height)).index
        return min(first / parametric_roll.C1_STANDARD, second(height))

    return ratio


def _surf_riding(loaded: LoadedShip, project: Project, table: ScatterTable) -> Ratio:
    ship = SurfRiding.of(loaded, Powering.of(loaded, project))
    return _greatest(table, surf_riding.STANDARD, ship.short_term(table, loaded.service_speed))


# A dead ship has none, since she cannot keep out of high seas.
CUT_OFFS: dict[str, Callable[[LoadedShip, Project, ScatterTable], Ratio]] = {
    "acceleration": _acceleration,
    "pure-loss": _pure_loss,
    "parametric-roll": _parametric_roll,
    "surf-riding": _surf_riding,
}
