"""The limits of any case at any waterline. Cases share whatever they agree in."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import product

from stability_wb.analyses.limiting_kg.cases import Case, costly, floods
from stability_wb.analyses.limiting_kg.damage import DamageSearch
from stability_wb.analyses.limiting_kg.intervals import Interval
from stability_wb.analyses.limiting_kg.rows import LimitRow, merged
from stability_wb.analyses.limiting_kg.scan import Limit, Scan
from stability_wb.analyses.limiting_kg.waterlines import ships_at
from stability_wb.common.progress import steps
from stability_wb.common.text import Text
from stability_wb.criteria.rule_set import RuleSet
from stability_wb.ship import LoadedShip, Project
from stability_wb.ship.conditions.calculated import SHARED_CURVE_REACH

SAME_WATERLINE = 0.005  # m of draught or trim
_SLIGHT_CORRECTION = 0.05  # of the draught
_TRIM = "at-rest.trim"
_TRIM_LIMIT_STEP = 0.005  # share of KG
_WIDE_MARGIN = 0.5  # of a limit

Waterline = tuple[float, float]  # draught amidships and trim
Rows = tuple[LimitRow, ...]  # one for each case


class Search:
    """Keeps the rows that it has found, and nothing else, from one waterline to the next."""

    def __init__(self, project: Project, cases: Sequence[Case]) -> None:
        self._project, self.cases = project, tuple(cases)
        self._quick: dict[Waterline, Rows] = {}
        self._whole: dict[Waterline, Rows] = {}
        self._solved_for: dict[tuple[Waterline, Case], float | None] = {}
        self._damage = {each: DamageSearch(project, each, SHARED_CURVE_REACH) for each in cases}

    def quick(self, waterline: Waterline) -> Rows:
        """The limits of the rule sets that are not costly."""
        if waterline not in self._quick:
            shared, rows = _Shared(self._project), []
            kg = self._expected_kg(waterline)
            for case in steps(self.cases):
                row, kg = self._quick_row(case, waterline, kg, shared)
                self._solved_for[waterline, case] = kg
                rows.append(row)
            self._quick[waterline] = tuple(rows)
        return self._quick[waterline]

    def whole(self, waterline: Waterline) -> Rows:
        """The limits of every rule set."""
        if waterline not in self._whole:
            shared, rows = _Shared(self._project), list(self.quick(waterline))
            for index, case in enumerate(self.cases):
                intact = [each for each in case.rule_sets if not floods(each)]
                if slow := sorted(filter(costly, intact), key=lambda each: each.order):
                    slow += [each for each in intact if each.always]
                    kg = self._solved_for[waterline, case]
                    ships = ships_at(self._project, case, *waterline, kg)
                    rows[index] = shared.extended(rows[index], case, slow, ships)
                    if case.correction:
                        close = [
                            each
                            for each in slow
                            if not shared.is_clear(rows[index], case, each, ships)
                        ]
                        slack = {
                            f"slack {name}": ship.with_correction(
                                max(case.correction - ship.free_surface_correction, 0.0)
                            )
                            for name, ship in ships.items()
                        }
                        rows[index] = shared.extended(rows[index], case, close, slack, confirm=True)
                if case.floods:
                    rows[index] = self._with_damage(rows[index], case, waterline, shared)
            self._whole[waterline] = tuple(rows)
        return self._whole[waterline]

    def _with_damage(
        self, row: LimitRow, case: Case, waterline: Waterline, shared: "_Shared"
    ) -> LimitRow:
        found = self._damage[case].extended(row)
        if row.max_kg is not None or found.max_kg is None:
            return found
        # No intact rule has set a KG at which to try these.
        always = [each for each in case.rule_sets if each.always and not floods(each)]
        ships = ships_at(self._project, case, *waterline, found.max_kg)
        return shared.extended(found, case, always, ships)

    def _quick_row(
        self, case: Case, waterline: Waterline, kg: float | None, shared: "_Shared"
    ) -> tuple[LimitRow, float | None]:
        """With the KG that its cross curves were solved for."""
        rule_sets = [each for each in case.rule_sets if not costly(each)]
        ships = ships_at(self._project, case, *waterline, kg)
        first = next(iter(ships.values()))
        blank = LimitRow(*waterline, first.displacement, first.km, (), density=case.density)
        row = shared.extended(blank, case, rule_sets, ships)
        found = row.max_kg if row.limits else first.km
        if found is None and row.doubts and kg is not None:
            # The KG of another waterline may be too high for a stable trim at this one.
            return self._quick_row(case, waterline, None, shared)
        if found is None or abs(found - first.kg) <= SHARED_CURVE_REACH * (
            first.upright.kml - found
        ):
            return row, kg
        ships = ships_at(self._project, case, *waterline, found)
        again = shared.extended(blank, case, rule_sets, ships)
        if again.max_kg is not None or not again.doubts or not row.limits or found < first.kg:
            return again, found
        # With G so high, she finds no stable trim at the heels that a rule needs.
        low, high = first.kg, found
        while high - low > _TRIM_LIMIT_STEP * found:
            middle = (low + high) / 2
            ships = ships_at(self._project, case, *waterline, middle)
            again = shared.extended(blank, case, rule_sets, ships)
            if (again.max_kg or -math.inf) >= middle:
                low, row = middle, again
            else:
                high = middle
        within = (Interval(high=low, high_check=_TRIM),)
        limit = Limit(_TRIM, Text("Stable trim when heeled"), within, _TRIM)
        return replace(row, limits=(*row.limits, limit)), low

    def _expected_kg(self, waterline: Waterline) -> float | None:
        """Where the limit should lie, going by those that were found nearest to it."""
        draft, trim = waterline
        known = [rows[0] for rows in self._quick.values() if rows[0].max_kg is not None]
        known.sort(key=lambda row: abs(row.draft - draft) + abs(row.trim - trim) / 4)
        if not known:
            return None
        near, kg = known[0], known[0].permitted[-1].high
        beside = next((row for row in known[1:] if row.trim == near.trim), None)
        if beside is None or abs(draft - near.draft) > 2 * abs(beside.draft - near.draft):
            return kg
        return kg + (beside.permitted[-1].high - kg) * (draft - near.draft) / (
            beside.draft - near.draft
        )


def tabulated_row(
    project: Project, case: Case, draft: float, trim: float | None
) -> LimitRow | None:
    """For a ship with no hull: the limits of the conditions of `case` at this waterline, if any."""
    ships = {
        each.name: each
        for each in case.conditions
        if max(abs(each.draft - draft), 0 if trim is None else abs(each.trim - trim))
        <= SAME_WATERLINE
    }
    if not ships:
        return None
    first = next(iter(ships.values()))
    at = first.trim if trim is None else trim
    blank = LimitRow(draft, at, first.displacement, first.km, (), density=case.density)
    return _Shared(project).extended(
        blank, case, sorted(case.rule_sets, key=lambda each: (each.always, costly(each))), ships
    )


def unknown_row(rule_set: RuleSet, draft: float, trim: float) -> LimitRow:
    """For a ship with no hull, at a waterline where she has no condition."""
    reason = Text("The ship has no hull, and no condition is tabulated at this draught and trim.")
    unknown = Limit(rule_set.id, rule_set.title, (), rule_set.criteria[0].id, (reason,))
    return LimitRow(draft, trim, math.nan, math.nan, (unknown,))


class _Shared:
    """The scans at one waterline."""

    def __init__(self, project: Project) -> None:
        self._project = project
        self._scans: dict[tuple[str, str, float], Scan] = {}

    def extended(
        self,
        row: LimitRow,
        case: Case,
        rule_sets: Sequence[RuleSet],
        ships: Mapping[str, LoadedShip],
        *,
        confirm: bool = False,
    ) -> LimitRow:
        """`row` with the limits of `rule_sets` for each of `ships`.

        To `confirm` it, they are tried at its greatest KG, and searched only if they fail there.
        """
        scans = []
        for rule_set, (name, ship) in steps(list(product(rule_sets, ships.items()))):
            scan = self._scan(case, rule_set, name, ship)
            if not (confirm or rule_set.always):
                cut = costly(rule_set) and row.max_kg is not None
                found = scan.limits(row.permitted[-1].high if cut else math.inf)
            elif row.max_kg is None or scan.met_at(row.max_kg):
                continue
            else:
                found = tuple(each for each in scan.limits(row.max_kg) if not each.cut_short)
            row = replace(row, limits=merged((*row.limits, *found)))
            scans.append(scan)
        kg = row.km if row.max_kg is None else row.max_kg
        warnings = (*row.warnings, *(each for scan in scans for each in scan.warnings_at(kg)))
        return replace(row, warnings=tuple(dict.fromkeys(warnings)))

    def is_clear(
        self, row: LimitRow, case: Case, rule_set: RuleSet, ships: Mapping[str, LoadedShip]
    ) -> bool:
        """Whether it is met at the greatest KG by more than a lower solid KG could cost."""
        if row.max_kg is None or case.correction > _SLIGHT_CORRECTION * row.draft:
            return False
        scans = (self._scan(case, rule_set, *each) for each in ships.items())
        return all(scan.met_at(row.max_kg, _WIDE_MARGIN) for scan in scans)

    def _scan(self, case: Case, rule_set: RuleSet, name: str, ship: LoadedShip) -> Scan:
        key = case.inputs(rule_set), name, round(ship.kg, 9)
        return self._scans.setdefault(key, Scan(rule_set, ship, self._project))
