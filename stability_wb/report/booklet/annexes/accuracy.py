"""The numerical error for one ship, estimated by solving again on three times the stations."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from stability_wb.common.arrays import Floats
from stability_wb.common.exhibits import Column, Number, Row, Table, Verdict
from stability_wb.common.text import Text
from stability_wb.geometry import Stations
from stability_wb.geometry.station_spacing import gauss_stations
from stability_wb.hydrostatics import at_drafts, balance
from stability_wb.report.layout.lettering import unit_cell
from stability_wb.ship import LoadedShip
from stability_wb.ship.tanks.capacity import TankSpace

_REFINEMENT = 3
_HEELS = np.arange(0.0, 61.0, 5.0)
_TO_40 = np.radians(5) / 3 * np.array([1, 4, 2, 4, 2, 4, 2, 4, 1, 0, 0, 0, 0])
_LARGEST_TANKS = 6


@dataclass(frozen=True)
class Tolerance:
    """Of MSC.1/Circ.1229: the lesser of a `share` of the value and a `cap` in its unit."""

    label: str
    unit: str
    share: float = np.inf
    cap: float = np.inf

    def of(self, value: float) -> float:
        return min(self.share * abs(value) if self.share < np.inf else np.inf, self.cap)


_HULL = (
    Tolerance(Text("Displacement"), "t", 0.02),
    Tolerance("LCB", "m", 0.01, 0.5),
    Tolerance("LCF", "m", 0.01, 0.5),
    Tolerance("KB", "m", 0.01, 0.05),
    Tolerance("MCT", "t.m/cm", 0.02),
    Tolerance("KMt", "m", 0.01, 0.05),
    Tolerance("KMl", "m", 0.01, 0.5),
    Tolerance(Text("Draught amidships"), "m", 0.01, 0.05),
    Tolerance("GM", "m", 0.01, 0.05),
    Tolerance(Text("Area under GZ to 40°"), "m.rad", 0.05, 0.0012),
)
_LEVERS = Tolerance(Text("KN and GZ, to 60°"), "m", cap=0.05)
_TANKS = (Tolerance(Text("Tank capacity"), "m3", 0.02), Tolerance(Text("Tank LCG"), "m", 0.01, 0.5))

Difference = tuple[Tolerance, float, float]  # with the change, and the change that is allowed


def error_table(conditions: Sequence[LoadedShip]) -> Table:
    """For each quantity, the worst case among the lightest and the deepest of `conditions`."""
    by_draft = sorted(conditions, key=lambda loaded: loaded.draft)
    built = by_draft[0].built
    fine = built.hull.cut(*_finer(*gauss_stations(built.hull.panel_edges)))
    found = [each for loaded in {by_draft[0], by_draft[-1]} for each in _hull(loaded, fine)]
    for space in sorted(built.tanks, key=lambda space: -space.capacity)[:_LARGEST_TANKS]:
        found += _tank(space)
    rows = []
    for tolerance in dict.fromkeys(each[0] for each in found):
        cases = [each[1:] for each in found if each[0] is tolerance]
        # argmax takes a NaN for the greatest, where max could pass over it.
        change, allowed = cases[np.argmax([one / max(most, 1e-12) for one, most in cases])]
        verdict = Verdict("pass" if change <= allowed + 1e-9 else "fail")
        figures = Number(change, 5), Number(allowed, 4)
        rows.append(Row([tolerance.label, unit_cell(tolerance.unit), *figures, verdict]))
    headings = Text("Quantity"), Text("Unit"), Text("Change"), Text("Tolerance"), Text("Verdict")
    notes = [
        Text(
            "The change is that from {usual} stations to {fine}, in the lightest and the deepest "
            "condition and in the largest tanks. It leaves out any difference between the model "
            "and the ship as built.",
            usual=len(built.hull.stations.x),
            fine=len(fine.x),
        ),
        Text(
            "The tolerances are those for stability software in MSC.1/Circ.1229 and IACS UR L5, "
            "the stricter where two are given. They are never a margin on a criterion."
        ),
    ]
    return Table(Text("Estimated numerical error"), list(map(Column, headings)), rows, notes)


def _finer(x: Floats, weight: Floats) -> tuple[Floats, Floats]:
    """x and weight, with each panel of two stations divided evenly."""
    middle, half = x.reshape(-1, 2).mean(axis=1), weight[::2]
    panels = middle[:, None] + half[:, None] * np.linspace(-1, 1, _REFINEMENT + 1)
    x, weight = np.concatenate([gauss_stations(edges) for edges in panels], axis=1)
    return x, weight


def _hull(loaded: LoadedShip, fine: Stations) -> Iterator[Difference]:
    (usual, gz), (better, better_gz) = (_figures(loaded, s) for s in (loaded.hull.stations, fine))
    for tolerance, one, other in zip(_HULL, usual, better, strict=True):
        yield tolerance, abs(one - other), tolerance.of(other)
    yield _LEVERS, float(np.abs(gz - better_gz).max()), _LEVERS.cap


def _figures(loaded: LoadedShip, stations: Stations) -> tuple[list[float], Floats]:
    """The quantities of `_HULL`, and GZ."""
    gradient, (aft, _) = -loaded.trim / loaded.length, loaded.perpendiculars
    held = at_drafts(stations, np.array([loaded.draft]), x=loaded.midships, gradient=gradient)
    volume, (lcb, _, kb) = held.volume.item(), held.buoyancy.ravel()
    heels = np.minimum(_HEELS, loaded.greatest_heel)
    free = balance(stations, heels, loaded.volume, loaded.cog)
    upright = free.pick(0, 0)
    figures = [
        volume * loaded.density,
        lcb - aft,
        held.centre_of_flotation[0, 0, 0] - aft,
        kb,
        held.longitudinal_inertia.item() * loaded.density / (100 * loaded.length),
        kb + held.transverse_inertia.item() / volume,
        kb + held.longitudinal_inertia.item() / volume,
        upright.draft(loaded.midships).item(),
        upright.gm.item(),
        free.gz[0] @ _TO_40,
    ]
    return figures, free.gz[0]


def _tank(space: TankSpace) -> Iterator[Difference]:
    x, weight = _finer(space.cavity.stations.x, space.cavity.stations.weight)
    slices = weight * shapely.area(space.cavity.sections(x)) * space.permeability
    better = slices.sum(), slices @ x / slices.sum()
    for tolerance, one, other in zip(
        _TANKS, (space.capacity, space.centroid[0]), better, strict=True
    ):
        yield tolerance, abs(one - other), tolerance.of(other)
