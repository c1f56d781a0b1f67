"""The limiting KG and minimum GM over draught and trim."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce
from itertools import product

import numpy as np

from stability_wb.analyses.limiting_kg.intervals import Interval, intersection
from stability_wb.analyses.limiting_kg.scan import Limit, Scan
from stability_wb.analyses.limiting_kg.waterlines import ships_at
from stability_wb.common.arrays import finite
from stability_wb.common.errors import InputError
from stability_wb.common.progress import steps
from stability_wb.common.text import Text
from stability_wb.criteria.check import Status
from stability_wb.criteria.registry import enabled_rule_sets
from stability_wb.criteria.rule_set import RuleSet
from stability_wb.ship import LoadedShip, Project

# The trim that a heeled ship takes depends a little on KG. One cross curve serves for a change of
# KG up to this share of GMl, and is solved afresh for a limit that lies further off.
SHARED_CURVE_REACH = 0.003

_USUAL_DRAFTS = 10
_BY_SOLID_KG = "sgisc.acceleration."  # the checks that take no account of free surfaces


@dataclass(frozen=True)
class LimitRow:
    """The limits at one waterline. KG and GM are corrected for free surface, in metres."""

    draft: float
    trim: float
    displacement: float
    km: float
    limits: tuple[Limit, ...]
    warnings: tuple[str, ...] = ()  # of the checks, at the greatest KG

    @cached_property
    def permitted(self) -> tuple[Interval, ...]:
        """Where every criterion is known to be met, lowest first."""
        return reduce(intersection, (limit.permitted for limit in self.limits), (Interval(),))

    @property
    def max_kg(self) -> float | None:
        """The top of the highest interval; None if no KG is permitted, or nothing limits it."""
        return highest(self.permitted)

    @property
    def min_kg(self) -> float | None:
        """The bottom of the lowest interval, where a rule limits GM from above."""
        return (
            self.permitted[0].low if self.permitted and self.permitted[0].low > -math.inf else None
        )

    @property
    def min_gm(self) -> float | None:
        """GM at `max_kg`."""
        return None if self.max_kg is None else self.km - self.max_kg

    @property
    def governed_by(self) -> str | None:
        """The id of the check that sets `max_kg`, or that leaves no KG permitted."""
        if self.permitted:
            return self.permitted[-1].high_check or None
        never = [limit for limit in self.limits if not limit.permitted]
        if never:
            return min(never, key=lambda limit: bool(limit.doubts)).check_id
        lowest = min(self.limits, key=lambda limit: limit.permitted[-1].high)
        return lowest.permitted[-1].high_check or lowest.check_id

    @property
    def doubts(self) -> tuple[str, ...]:
        """The inputs lacking, and the calculations failed, that may hold the limit down."""
        return tuple(dict.fromkeys(doubt for limit in self.limits for doubt in limit.doubts))

    @property
    def status(self) -> Status:
        """`pass` with a limit that is in no doubt; `fail` where no KG is permitted."""
        if any(not limit.permitted and not limit.doubts for limit in self.limits):
            return "fail"
        if self.doubts:
            return "missing-input"
        if not self.limits:
            return "not-applicable"
        return "pass" if self.permitted else "fail"

    @property
    def remarks(self) -> tuple[str, ...]:
        """Whatever makes `max_kg` less than the whole answer."""
        found = [Text("Not every check could be made. {doubt}", doubt=each) for each in self.doubts]
        if not self.permitted and not self.doubts:
            found.append(Text("No KG is permitted, because of {id}.", id=self.governed_by))
        elif self.permitted and self.max_kg is None:
            found.append(Text("No enabled rule set limits KG from above."))
        if len(self.permitted) > 1 or self.min_kg is not None:
            found.append(Text("Not every KG below the maximum is permitted. See the intervals."))
        if any(each.low_check.startswith(_BY_SOLID_KG) for each in self.permitted):
            found.append(
                Text(
                    "Excessive acceleration sets a least KG. Compare that limit with KG not "
                    "corrected for free surface."
                )
            )
        if self.min_gm is not None and self.min_gm < 0:
            found.append(Text("The enabled rule sets permit a negative GM."))
        return tuple(found)


@dataclass(frozen=True)
class LimitingKG:
    """A row for each trim and draught, and the conditions that are plotted against them."""

    project: Project = field(repr=False)
    rows: tuple[LimitRow, ...]

    @property
    def settled(self) -> bool:
        """Whether every waterline has a permitted KG, and no check lacks input."""
        return all(row.status in ("pass", "not-applicable") for row in self.rows)

    @property
    def warnings(self) -> tuple[str, ...]:
        """All warnings. Those that differ only in their figures are given for the first draught."""
        concerned: dict[str, list[tuple[float, str]]] = {}
        for row in self.rows:
            for warning in dict.fromkeys(row.remarks):
                concerned.setdefault(warning, []).append((row.draft, warning))
            for warning in dict.fromkeys(row.warnings):
                alike = getattr(warning, "template", warning)
                concerned.setdefault(alike, []).append((row.draft, warning))
        return (*self.project.warnings, *map(self._folded, concerned.values()))

    def _folded(self, cases: Sequence[tuple[float, str]]) -> str:
        drafts, warning = sorted({draft for draft, _ in cases}), cases[0][1]
        if len({each for _, each in cases}) > 1:
            return Text(
                "At {drafts:.4g} m, with the figures of {first:.4g} m: {warning}",
                drafts=drafts,
                first=cases[0][0],
                warning=warning,
            )
        if len(cases) == len(self.rows):
            return warning
        return Text("At {drafts:.4g} m: {warning}", drafts=drafts, warning=warning)


def limiting_kg(
    project: Project,
    drafts: Iterable[float] | None = None,
    trims: Iterable[float] = (0.0,),
    *,
    condition: str | None = None,
) -> LimitingKG:
    """The KG that the enabled rule sets permit at each draught amidships and trim, in metres.

    Without `drafts`, ten span the loading conditions. The deck cargo, windage and rule inputs are
    those of the named `condition`; without one, the limits hold for those of every condition.
    """
    rule_sets = enabled_rule_sets(project)
    if not rule_sets:
        raise InputError(Text("No rule set is switched on, so nothing limits KG. Switch one on."))
    marks = (
        usual_drafts(project) if drafts is None else finite(drafts, Text("The draught")).tolist()
    )
    waterlines = [
        (draft, trim) for trim in finite(trims, Text("The trim")).tolist() for draft in marks
    ]
    conditions = project.conditions if condition is None else [project.condition(condition)]
    rows: list[LimitRow] = []
    for draft, trim in steps(waterlines, Text("Limiting KG")):
        ships = ships_at(project, conditions, draft, trim, _expected_kg(rows, draft, trim))
        rows.append(_row(ships, project, rule_sets, draft, trim))
    return LimitingKG(project, tuple(rows))


def usual_drafts(project: Project) -> list[float]:
    """Ten draughts, to the centimetre, from below the lightest condition to the deepest."""
    if not project.conditions:
        raise InputError(Text("There is no loading condition. Add one, or give the draughts."))
    afloat = project.loaded
    if not project.built.has_hull:
        return sorted({loaded.draft for loaded in afloat})
    deepest = max(max(loaded.draft, loaded.full_draft) for loaded in afloat)
    lightest = min(0.95 * min(loaded.draft for loaded in afloat), 0.8 * deepest)
    return list(
        np.unique(
            np.ceil(100 * np.linspace(lightest, deepest, _USUAL_DRAFTS) - 1e-6) / 100
        ).tolist()
    )


def highest(permitted: Sequence[Interval]) -> float | None:
    """The top of the highest interval, if it has one."""
    return permitted[-1].high if permitted and math.isfinite(permitted[-1].high) else None


def _expected_kg(rows: Sequence[LimitRow], draft: float, trim: float) -> float | None:
    """Where the limit should lie, going by the last two that were found at this trim."""
    known = [(row.draft, row.max_kg) for row in rows if row.trim == trim and row.max_kg is not None]
    if len(known) < 2 or not 0 < abs(draft - known[-1][0]) <= 2 * abs(known[-1][0] - known[-2][0]):
        return known[-1][1] if known else None
    (before, kg_before), (last, kg_last) = known[-2:]
    return kg_last + (kg_last - kg_before) * (draft - last) / (last - before)


def _row(
    ships: Sequence[LoadedShip],
    project: Project,
    rule_sets: Sequence[RuleSet],
    draft: float,
    trim: float,
) -> LimitRow:
    if not ships:
        reason = Text(
            "The ship has no hull, and no condition is tabulated at this draught and trim."
        )
        named = rule_sets[0]
        unknown = Limit(named.id, named.title, (), named.criteria[0].id, (reason,))
        return LimitRow(draft, trim, math.nan, math.nan, (unknown,))

    def search(*, slow: bool) -> list[Scan]:
        chosen = [rule_set for rule_set in rule_sets if rule_set.slow == slow]
        return [Scan(*pair, project) for pair in steps(list(product(chosen, ships)))]

    first = ships[0]
    blank = LimitRow(draft, trim, first.displacement, first.km, ())
    scans = search(slow=False)
    if first.has_hull:
        kg = _gather(blank, scans).max_kg if scans else first.km
        if kg is not None and abs(kg - first.kg) > SHARED_CURVE_REACH * (first.upright.kml - kg):
            ships = [each.at_draft(draft, trim, kg) for each in ships]
            scans = search(slow=False)
    return _gather(blank, scans + search(slow=True))


def _gather(blank: LimitRow, scans: Sequence[Scan]) -> LimitRow:
    limits: dict[str, Limit] = {}
    for limit in (limit for scan in scans for limit in scan.limits):
        known = limits.get(limit.id, limit)
        limits[limit.id] = replace(
            known,
            permitted=intersection(known.permitted, limit.permitted),
            doubts=tuple(dict.fromkeys(known.doubts + limit.doubts)),
        )
    row = replace(blank, limits=tuple(limits.values()))
    kg = row.km if row.max_kg is None else row.max_kg
    return replace(row, warnings=tuple(each for scan in scans for each in scan.warnings_at(kg)))
