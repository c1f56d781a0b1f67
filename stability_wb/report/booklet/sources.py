"""The figures that several chapters share, each worked out once."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stability_wb.analyses.verdict import Assessment
from stability_wb.common.progress import steps
from stability_wb.common.text import Text
from stability_wb.hydrostatics import CrossCurves, Hydrostatics, cross_curves, hydrostatic_table
from stability_wb.report.booklet_inputs import BookletDetails
from stability_wb.ship import Condition, LoadedShip, Project, Side
from stability_wb.ship.arrangement import Arrangement
from stability_wb.ship.shapes.symmetry import symmetric_hull

HEELS = (5, 10, 15, 20, 25, 30, 35, 40, 50, 60, 70, 80)  # even steps to 40, for Simpson's rule

_MOST_DRAFT_STEPS = 29
_MOST_TRIM_STEPS = 4
_MOST_WORKING_STEPS = 8


@dataclass(frozen=True, eq=False)
class Sources:
    """Tables are by trim in metres, with a row for each of `drafts`."""

    assessment: Assessment
    details: BookletDetails

    @property
    def project(self) -> Project:
        return self.assessment.project

    @property
    def built(self) -> Arrangement:
        return self.project.built

    @cached_property
    def modelled(self) -> tuple[LoadedShip, ...]:
        """The conditions that are not tabulated."""
        return tuple(each.loaded for each in self.assessment.conditions if each.loaded.has_hull)

    @cached_property
    def deepest(self) -> LoadedShip | None:
        return max(self.modelled, key=lambda loaded: loaded.draft, default=None)

    @cached_property
    def drafts(self) -> tuple[float, ...]:
        """Round draughts from below the lightship to above the deepest condition."""
        if self.details.drafts:
            return tuple(sorted(set(self.details.drafts)))
        keel, top = self.built.hull.bounds[:, 2]
        base, deck = max(keel, 0.0), min(self.built.depth, top)
        afloat = [loaded.draft for loaded in self.modelled]
        if not afloat:
            afloat = [base + share * (deck - base) for share in (0.25, 0.75)]
        elif any(row.mass for row in self.built.lightship):
            afloat.append(self.project.load(Condition(name="")).draft)
        afloat += filter(None, [self.project.ship.full_draft])
        margin = 0.06 * (deck - keel)
        low, high = min(afloat) - margin, max(afloat) + margin
        marks = _round_values(low, high, _MOST_DRAFT_STEPS)
        return tuple(mark for mark in marks if keel + margin / 4 < mark < top - margin / 4)

    @cached_property
    def trims(self) -> tuple[float, ...]:
        """Level keel, and round trims that enclose every condition's."""
        if self.details.trims:
            return tuple(sorted({0.0, *self.details.trims}))
        least = self.built.length / 400  # half the smallest step that is worth a table
        afloat = [-least, least, *(round(loaded.trim, 3) for loaded in self.modelled)]
        return _round_values(min(afloat), max(afloat), _MOST_TRIM_STEPS, 2 * least)

    @cached_property
    def working_drafts(self) -> tuple[float, ...]:
        """Fewer draughts, for the costly tables. They enclose every condition's."""
        if self.details.drafts:
            return self.drafts
        afloat = [draft for loaded in self.modelled for draft in (loaded.draft, loaded.full_draft)]
        low, high = (min(afloat), max(afloat)) if afloat else (self.drafts[0], self.drafts[-1])
        low = min(low, high - 0.15 * (high - self.built.hull.bounds[0, 2]))
        marks = _round_values(low, high, _MOST_WORKING_STEPS)
        return tuple(dict.fromkeys(np.clip(marks, self.drafts[0], self.drafts[-1]).tolist()))

    @cached_property
    def working_trims(self) -> tuple[float, ...]:
        """Level keel, and as many more as it takes to enclose every condition's."""
        if self.details.trims:
            return self.trims
        afloat = [0.0, *(round(loaded.trim, 3) for loaded in self.modelled)]
        low = max(trim for trim in self.trims if trim <= min(afloat))
        high = min(trim for trim in self.trims if trim >= max(afloat))
        return tuple(trim for trim in self.trims if low <= trim <= high)

    @cached_property
    def hydrostatics(self) -> Mapping[float, tuple[Hydrostatics, ...]]:
        ship = self.project.ship
        return {
            trim: hydrostatic_table(
                self.built.hull, self.drafts, trim=trim, length=ship.length, density=ship.density
            )
            for trim in steps(self.trims)
        }

    @cached_property
    def assumed_kg(self) -> float:
        """The height of G that sets the trim of the heeled ship in the tables."""
        heights = [loaded.kg_solid for loaded in self.modelled]
        return round(float(np.mean(heights or self.drafts)), 2)

    @cached_property
    def sides(self) -> tuple[Side, ...]:
        """Those that need cross curves of their own."""
        return (Side.STARBOARD,) if symmetric_hull(self.built.hull) else tuple(Side)

    @cached_property
    def cross_curves(self) -> Mapping[tuple[float, Side], CrossCurves]:
        """At the displacements of the hydrostatic tables, from each upright trim."""
        ship = self.project.ship
        cases = [(trim, side) for trim in self.trims for side in self.sides]
        return {
            (trim, side): cross_curves(
                self.built.hull,
                [row.displacement for row in self.hydrostatics[trim]],
                [side * heel for heel in HEELS],
                kg=self.assumed_kg,
                initial_trim=trim,
                length=ship.length,
                density=ship.density,
            )
            for trim, side in steps(cases, Text("Cross curves of stability"))
        }


def _round_values(
    low: float, high: float, most_steps: int, least_step: float = 0.0
) -> tuple[float, ...]:
    """Multiples of a round step, from `low` or below to `high` or above."""
    least = max((high - low) / most_steps, least_step)
    decade = 10 ** math.floor(math.log10(least))
    for step in (factor * decade for factor in (1, 2, 2.5, 5, 10, 20, 25, 50)):
        first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
        if last - first <= most_steps and step >= least_step:
            break
    return tuple(round(step * index, 9) + 0.0 for index in range(first, last + 1))
