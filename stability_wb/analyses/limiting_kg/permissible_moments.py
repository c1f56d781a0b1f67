"""The greatest grain heeling moment that passes, by displacement and KG (Grain Code A 6.3.2)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from stability_wb.common.arrays import Floats, finite
from stability_wb.common.errors import InputError
from stability_wb.common.exhibits import Cell, Column, Row, Table
from stability_wb.common.progress import steps
from stability_wb.common.text import Text, at_most
from stability_wb.criteria.is_code.cargoes import grain
from stability_wb.criteria.measures.righting import each_side
from stability_wb.dynamics.energy import least
from stability_wb.ship import LoadedShip, Project

_DRAFTS, _MOST_KGS = 10, 10
_MOST_FIGURES = 5000
_KG_STEPS = (0.05, 0.1, 0.2, 0.25, 0.5, 1.0, 2.0)  # m
_CLOSE = 2e-4  # share of the moment
_HEELS = 49  # at which the heel criterion is inverted


@dataclass(frozen=True, eq=False)
class PermissibleMoments:
    """The least at any of `trims`, upright, in the ship's water. Metres, tonnes and t.m."""

    drafts: Floats  # (D,), amidships
    displacements: Floats  # (D,), at the first trim
    kgs: Floats  # (K,), corrected for free surface
    moments: Floats  # (D, K); NaN where even no moment passes
    trims: tuple[float, ...]
    density: float
    assumptions: tuple[str, ...]


def permissible_moment(loaded: LoadedShip) -> float | None:
    """In t.m, just below the greatest that passes the grain rules; None where none does."""

    def passes(moment: float) -> bool:
        checks = grain.heeled_checks(grain.heeled_by(loaded, moment))
        return all(check.status == "pass" for check in checks)

    if loaded.gm < grain.LEAST_GM:
        return None
    # The heel mostly decides, and the lever that reaches it can be read from the curve.
    levers = []
    for side in each_side(loaded):
        limit = least(grain.GREATEST_HEEL, side.deck_edge_angle, side.flooding_angle)
        heels = np.linspace(0, limit, _HEELS)
        levers.append((side.curve(heels) / (1 - grain.FALL_PER_DEGREE * heels)).max())
    low, high = 0.0, float(min(levers)) * loaded.displacement * (1 - _CLOSE)
    if high > 0 and passes(high):
        return high
    if high <= 0 or not passes(low):
        return None
    close = _CLOSE * high
    while high - low > close:
        middle = (low + high) / 2
        low, high = (middle, high) if passes(middle) else (low, middle)
    return low


def permissible_moments(
    project: Project,
    drafts: Sequence[float] | None = None,
    kgs: Sequence[float] | None = None,
    trims: Sequence[float] | None = None,
) -> PermissibleMoments:
    """What is left out spans the conditions with grain, or else all of them."""
    loaded = [each for each in project.loaded if carries_grain(each)] or list(project.loaded)
    if not loaded and not (drafts and kgs):
        raise InputError(Text("Add a loading condition, or give the draughts and the KGs."))
    drafts_at = np.unique(finite(drafts or _drafts(project, loaded), Text("Draught")))
    trims = tuple(dict.fromkeys(finite(trims or _trims(loaded), Text("Trim")).tolist()))
    height = float(np.median(kgs or [each.kg for each in loaded]))
    ships = [_at_trims(project, draft, trims, height) for draft in steps(drafts_at.tolist())]
    kgs_at = np.unique(finite(kgs or _kgs(loaded, [row[0] for row in ships]), Text("KG")))
    if len(drafts_at) * len(kgs_at) * len(trims) > _MOST_FIGURES:
        raise InputError(
            Text(
                "That is over {most} figures. Give fewer draughts, KGs or trims.",
                most=_MOST_FIGURES,
            )
        )
    moments = [
        [[permissible_moment(ship.with_kg(kg)) for ship in row] for kg in kgs_at.tolist()]
        for row in steps(ships, Text("Permissible grain moments"))
    ]
    return PermissibleMoments(
        drafts_at,
        np.array([row[0].displacement for row in ships]),
        kgs_at,
        np.array(moments, dtype=float).min(axis=-1),
        trims,
        project.ship.density,
        ships[0][0].assumed("deck_edge", "flooding_angle"),
    )


def carries_grain(loaded: LoadedShip) -> bool:
    """Whether it has grain in a hold, or a stated moment."""
    return bool(loaded.condition.grain_holds or loaded.condition.section(grain.GrainHold))


def permissible_table(found: PermissibleMoments) -> Table:
    """A row for each draught, and a column for each KG."""
    over = Text("Corrected KG")
    columns = [Column(Text("Draught"), "m"), Column(Text("Displacement"), "t", 1)]
    decimals = 0 if np.nanmax(found.moments, initial=0) >= 1000 else 1
    columns += [
        Column(Text("{kg:.3f} m", kg=kg), "t.m", decimals, group=over) for kg in found.kgs.tolist()
    ]

    def cell(moment: float) -> Cell:
        if math.isnan(moment):
            return Text("none")
        return at_most(math.floor(moment * 10**decimals) / 10**decimals)

    rows = [
        Row([draft, displacement, *map(cell, moments)])
        for draft, displacement, moments in zip(
            found.drafts.tolist(), found.displacements.tolist(), found.moments.tolist(), strict=True
        )
    ]
    notes = [
        Text(
            "Divide each hold's volumetric heeling moment by its stowage factor. The sum must not "
            'exceed this table. Between lines or columns, take the least neighbour. At "none", '
            "grain may not be carried."
        ),
        Text(
            "The ship is upright, in water of {density:.3f} t/m³, and slack tanks count by their "
            "correction to KG. Each figure is the least at these trims, positive by the stern: "
            "{trims:.2f} m. The other stability limits still apply.",
            density=found.density,
            trims=sorted(found.trims),
        ),
        *found.assumptions,
    ]
    return Table(Text("Permissible grain heeling moments"), columns, rows, notes, key_columns=2)


def permissible_data(found: PermissibleMoments) -> dict[str, Any]:
    """For JSON: `moment` is None where none passes."""
    rows = [
        {
            "draft": draft,
            "displacement": mass,
            "kg": kg,
            "moment": None if math.isnan(most) else most,
        }
        for draft, mass, line in zip(found.drafts, found.displacements, found.moments, strict=True)
        for kg, most in zip(found.kgs, line, strict=True)
    ]
    return {"trims": found.trims, "density": found.density, "rows": rows}


def _at_trims(
    project: Project, draft: float, trims: Sequence[float], kg: float
) -> list[LoadedShip]:
    """One displacement, that of `draft` at the first trim, at each of `trims`."""
    ships: list[LoadedShip] = [project.at_draft(draft, trims[0], kg)]
    for trim in trims[1:]:
        ship = project.at_draft(draft, trim, kg)
        for _ in range(2):
            excess = ship.displacement - ships[0].displacement
            rise = excess / (ship.density * ship.upright.waterplane_area)
            ship = project.at_draft(ship.draft - rise, trim, kg)
        ships.append(ship)
    return ships


def _drafts(project: Project, loaded: Sequence[LoadedShip]) -> list[float]:
    deepest = project.ship.full_draft or math.ceil(100 * max(each.draft for each in loaded)) / 100
    lightest = min(0.6 * deepest, *(math.floor(100 * each.draft) / 100 for each in loaded))
    return [*np.linspace(lightest, deepest, _DRAFTS)[:-1].round(2), deepest]


def _trims(loaded: Sequence[LoadedShip]) -> list[float]:
    trims = [0.0, *(round(each.trim, 2) for each in loaded)]
    return [0.0, min(trims) + 0.0, max(trims) + 0.0]


def _kgs(loaded: Sequence[LoadedShip], ships: Sequence[LoadedShip]) -> list[float]:
    """Round ones, from below the conditions' to above them or to where GM runs out."""
    top = max(min(each.km for each in ships) - grain.LEAST_GM, *(each.kg for each in loaded))
    low = min(0.8 * top, *(each.kg for each in loaded))
    step = next((each for each in _KG_STEPS if (top - low) / each <= _MOST_KGS - 2), _KG_STEPS[-1])
    return [round(step * at, 2) for at in range(math.floor(low / step), math.ceil(top / step) + 1)]
