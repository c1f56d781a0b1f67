"""The figures that several chapters share, each worked out once."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from stability_wb.analyses.damage.cases import DamageAssessment, assess_damage, damage_rule_sets
from stability_wb.analyses.damage.flooded_strength import CaseStrength, flooded_strength
from stability_wb.analyses.verdict import Assessment, counted_rule_sets
from stability_wb.common.progress import steps
from stability_wb.common.text import Text, at_most
from stability_wb.criteria import RuleSet
from stability_wb.hydrostatics import (
    CrossCurves,
    Hydrostatics,
    cross_curves,
    hydrostatics_at,
)
from stability_wb.hydrostatics.tables import UprightRow, upright_table
from stability_wb.report.booklet_inputs import SECTIONS, BookletDetails
from stability_wb.report.units import Units, units_of
from stability_wb.ship import Condition, LoadedShip, Project, Side
from stability_wb.ship.arrangement import Arrangement
from stability_wb.ship.conditions.warnings import READING_OF_A_MARK
from stability_wb.ship.shapes.symmetry import symmetric_hull

HEELS = (5, 10, 15, 20, 25, 30, 35, 40, 50, 60, 70, 80)  # even steps to 40, for Simpson's rule

_STEPS = (1, 2, 2.5, 5, 10, 20, 25, 50)
_MOST_DRAFT_STEPS = 29
_FINE_STEPS = {"metric": 0.05, "imperial": 0.1}  # m or ft between the lines of a hydrostatic table
_MOST_FINE_STEPS = 400
_OVERLOAD = 0.15  # of the load displacement, which the tables go beyond
_MOST_TRIM_STEPS = 4
_TRIM_STEP = 0.01  # of the length, at most
_MOST_TRIMS = 14
_LONGEST_BOAT = 24.0  # m
_BOATS = ("motor-boat", "sailing-boat")
_FOR_BOATS = ("iso-12217", "own-criteria")  # rule sets, by the start of their ids
_IN_BRIEF = (
    *("damage", "compartments", "damage-cases"),
    *("strength", "subdivision", "docking", "grounding"),
    *("card", "summary", "particulars", "notes", "conditions", "guidance", "limitations"),
    *("simplified-guidance", "conventions", "arrangement", "tanks", "lightship", "iso-12217"),
    *("second-generation", "rao", "simulation", "method", "holds", "grain", "load-lines"),
)
_MOST_WORKING_STEPS = 8
_FEWER_WORKING_STEPS = 5  # where a rule set takes seconds for each draught


@dataclass(frozen=True, eq=False)
class Sources:
    """Tables are by trim in metres, with a row for each of `drafts` or `fine_drafts`."""

    assessment: Assessment
    details: BookletDetails
    # The working that an annex has shown, with the title that it stands under.
    printed: dict[object, str] = field(default_factory=dict)

    @property
    def project(self) -> Project:
        return self.assessment.project

    @property
    def built(self) -> Arrangement:
        return self.project.built

    @cached_property
    def is_boat(self) -> bool:
        """Whether she is a small craft, by her type or her rules, and by her length."""
        ship = self.project.ship
        length = np.ptp(self.built.hull.bounds[:, 0]) if self.built.has_hull else ship.length
        by_rule = any(name.startswith(_FOR_BOATS[0]) for name in self._rule_sets)
        return bool((ship.type in _BOATS or by_rule) and (length or 0.0) <= _LONGEST_BOAT)

    @property
    def short(self) -> bool:
        """Whether the chapters run on. A boat under a ship's rules needs a ship's booklet."""
        if self.details.extent:
            return self.details.extent == "short"
        return self.is_boat and all(name.startswith(_FOR_BOATS) for name in self._rule_sets)

    @property
    def brief(self) -> bool:
        """Whether the chapters are abridged. One that is asked for by name is printed whole."""
        return self.short and not self.details.sections

    @property
    def chosen(self) -> tuple[str, ...]:
        """The ids of the sections to print, where they concern the ship."""
        return self.details.sections or (_IN_BRIEF if self.short else tuple(SECTIONS))

    @property
    def units(self) -> Units:
        """Those that are printed. Every chapter gives its figures in metres and tonnes."""
        mass = self.details.mass_unit
        return units_of(self.details.units, mass == "kg" if mass else self.is_boat)

    @property
    def _rule_sets(self) -> list[str]:
        return [outcome.rule_set.id for outcome in self.assessment.outcomes]

    @cached_property
    def damage_rules(self) -> list[RuleSet]:
        """The rule sets of damage stability that count for her, that of the named cases too."""
        counted = counted_rule_sets(self.project)
        return [each for each in counted if each.id.partition(".")[0] == "damage"]

    @cached_property
    def damage(self) -> DamageAssessment | None:
        """The named and the generated cases, if there are any to examine."""
        loaded = [each.loaded for each in self.assessment.conditions]
        wanted = loaded and self.built.has_hull and damage_rule_sets(self.project)
        return assess_damage(self.project, loaded) if wanted else None

    @cached_property
    def flooded_strength(self) -> list[CaseStrength]:
        return flooded_strength(self.damage) if self.damage else []

    @cached_property
    def light(self) -> LoadedShip | None:
        """The lightship afloat, if the ship has a hull and a lightship of her own."""
        if not self.built.has_hull or not any(row.mass for row in self.built.lightship):
            return None
        return self.project.load(Condition(name=Text("Lightship")))

    @cached_property
    def passing(self) -> tuple[LoadedShip, ...]:
        """The conditions that may set a limit for the master: those that pass for every voyage."""
        passed = (each for each in self.assessment.conditions if each.status == "pass")
        return tuple(each.loaded for each in passed if each.tests_stability and not each.only)

    @cached_property
    def greatest_draft(self) -> float | None:
        """Amidships: that of the deepest condition that passes, or the stated full load.

        That counts only where a condition reaches it, or the table of limiting KG covers it.
        """
        deepest = max((each.draft for each in self.passing), default=None)
        stated = self.project.ship.full_draft
        tabled = self.built.has_hull and "limits" in self.chosen
        tabled = tabled and any(each.rule_set.limits_kg for each in self.assessment.outcomes)
        if stated and (tabled or (deepest or 0.0) >= stated - READING_OF_A_MARK):
            return at_most(stated)
        return deepest

    @cached_property
    def at_greatest_draft(self) -> Hydrostatics | None:
        """On a level keel, if that waterline lies on a modelled hull."""
        draft, ship = self.greatest_draft, self.project.ship
        if draft is None or not self.built.has_hull:
            return None
        keel, top = self.built.hull.bounds[:, 2]
        if not keel < draft < top:
            return None
        return hydrostatics_at(self.built.hull, draft, length=ship.length, density=ship.density)

    @cached_property
    def modelled(self) -> tuple[LoadedShip, ...]:
        """The conditions that are not tabulated."""
        return tuple(each.loaded for each in self.assessment.conditions if each.loaded.has_hull)

    @cached_property
    def deepest(self) -> LoadedShip | None:
        return max(self.modelled, key=lambda loaded: loaded.draft, default=None)

    @cached_property
    def drafts(self) -> tuple[float, ...]:
        """Round draughts from below the lightship to 115 % of the load displacement."""
        if self.details.drafts:
            return tuple(sorted(set(self.details.drafts)))
        keel, top = self.built.hull.bounds[:, 2]
        base, deck = max(keel, 0.0), min(self.built.depth, top)
        afloat = [loaded.draft for loaded in self.modelled]
        if not afloat:
            afloat = [base + share * (deck - base) for share in (0.25, 0.75)]
        elif self.light:
            afloat.append(self.light.draft)
        afloat += filter(None, [self.project.ship.full_draft])
        margin = 0.06 * (deck - keel)
        low, high = min(afloat) - margin, max(afloat) + margin
        if full := self.at_greatest_draft:
            high = max(high, full.draft + _OVERLOAD * full.displacement / (100 * full.tpc))
        # Quarters of a foot are not among the tenths of the fine table.
        factors = [each for each in _STEPS if each != 2.5 or not self.units.imperial]
        marks = _round_values(low, high, _MOST_DRAFT_STEPS, self.units, factors=factors)
        return tuple(mark for mark in marks if keel + margin / 4 < mark < top - margin / 4)

    @cached_property
    def fine_drafts(self) -> tuple[float, ...]:
        """Over the same range, at most 5 cm or 0.1 ft apart."""
        low, high = self.drafts[0], self.drafts[-1]
        count = round((high - low) / self.units.length / _FINE_STEPS[self.units.system])
        if self.details.drafts or not len(self.drafts) < count <= _MOST_FINE_STEPS:
            return self.drafts
        return tuple(np.linspace(low, high, count + 1).round(9).tolist())

    @cached_property
    def trims(self) -> tuple[float, ...]:
        """Level keel, and round trims that enclose every condition's."""
        if self.details.trims:
            return tuple(sorted({0.0, *self.details.trims}))
        least = self.built.length / 400  # half the smallest step that is worth a table
        afloat = [-least, least, *(round(loaded.trim, 3) for loaded in self.modelled)]
        for most in range(_MOST_TRIM_STEPS, _MOST_TRIMS + 1):
            trims = _round_values(min(afloat), max(afloat), most, self.units, 2 * least)
            if trims[1] - trims[0] <= _TRIM_STEP * self.built.length + 1e-9:
                break
        return trims

    @cached_property
    def working_drafts(self) -> tuple[float, ...]:
        """Fewer draughts, for the costly tables. They enclose every condition's."""
        if self.details.drafts:
            return self.drafts
        afloat = [draft for loaded in self.modelled for draft in (loaded.draft, loaded.full_draft)]
        low, high = (min(afloat), max(afloat)) if afloat else (self.drafts[0], self.drafts[-1])
        low = min(low, high - 0.15 * (high - self.built.hull.bounds[0, 2]))
        marks = _round_values(low, high, _MOST_WORKING_STEPS, self.units)
        if any(outcome.rule_set.slow for outcome in self.assessment.outcomes):
            marks = _down_from(high, low, _FEWER_WORKING_STEPS, self.units)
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
    def hydrostatics(self) -> Mapping[float, tuple[UprightRow, ...]]:
        hull, ship = self.built.hull, self.project.ship
        return {
            trim: upright_table(hull, self.fine_drafts, trim, ship.length, ship.density)
            for trim in steps(self.trims)
        }

    def at_round_drafts(self, trim: float) -> list[UprightRow]:
        """The rows of one hydrostatic table that are nearest to `drafts`."""
        nearest = np.abs(np.subtract.outer(self.drafts, self.fine_drafts)).argmin(axis=1)
        return [self.hydrostatics[trim][at] for at in nearest]

    @cached_property
    def assumed_kg(self) -> float:
        """The height of G that sets the trim of the heeled ship in the tables."""
        heights = [loaded.kg_solid for loaded in self.modelled]
        return self.units.as_printed(float(np.mean(heights or self.drafts)), decimals=2)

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
                [row.displacement for row in self.at_round_drafts(trim)],
                [side * heel for heel in HEELS],
                kg=self.assumed_kg,
                initial_trim=trim,
                length=ship.length,
                density=ship.density,
                gaps=True,
            )
            for trim, side in steps(cases, Text("Cross curves of stability"))
        }


def _down_from(high: float, low: float, count: int, units: Units) -> tuple[float, ...]:
    """Metres that enclose `low` to `high`, in `count` even steps of whole hundredths of `units`."""
    high, low = math.ceil(100 * high / units.length - 1e-6) / 100, low / units.length
    step = math.ceil(100 * (high - low) / count) / 100
    step = math.ceil(20 * step) / 20 if step > 0.25 else step
    return tuple(round((high - step * index) * units.length, 9) for index in range(count, -1, -1))


def _round_values(
    low: float,
    high: float,
    most_steps: int,
    units: Units,
    least_step: float = 0.0,
    factors: Sequence[float] = _STEPS,
) -> tuple[float, ...]:
    """Metres at a step that is round in `units`, from `low` or below to `high` or above."""
    least = max((high - low) / most_steps, least_step)
    decade = units.length * 10 ** math.floor(math.log10(least / units.length))
    for step in (factor * decade for factor in factors):
        first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
        if last - first <= most_steps and step >= least_step:
            break
    return tuple(round(step * index, 9) + 0.0 for index in range(first, last + 1))
