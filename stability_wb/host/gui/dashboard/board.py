"""What the dashboard shows, as plain data, and how one rule set's part of it is worked out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from stability_wb.analyses.verdict import INPUTS, Assessment
from stability_wb.analyses.verdict.doubts import Doubts
from stability_wb.analyses.verdict.overruling import overruled_ids
from stability_wb.common.errors import CancelledError, StabilityError
from stability_wb.common.progress import steps
from stability_wb.common.text import Text
from stability_wb.criteria import Check, RuleSet, RuleSetResult, Summary, overall, rule_sets, worst
from stability_wb.criteria.damage.rule import NAMED_DAMAGES, DamageRuleSet
from stability_wb.criteria.measures.at_rest import AT_REST
from stability_wb.host.analyses.verdicts import judge
from stability_wb.host.gui.widgets.tables.loading import afloat_figures
from stability_wb.report.layout.lettering import unit_cell
from stability_wb.ship import LoadedShip, Project

WHOLE_SHIP = None  # in place of a condition's name, for what a rule set says of the ship
_ALARMS_NAMED = 2


@dataclass(frozen=True, eq=False)
class Cell:
    """`status` is a check's, or "failed" where `error` stopped the condition."""

    status: str
    checks: Sequence[Check] = ()
    governing: Check | None = None
    loaded: LoadedShip | None = None
    summary: Summary = field(default_factory=Summary)
    error: str = ""
    afloat: Mapping[str, float | None] = field(default_factory=dict)  # in the row of `AT_REST`


Row = Mapping[str | None, Cell]  # by condition


@dataclass(frozen=True)
class Board:
    """`rows` are by rule set. Those that are not among the `fresh` stem from earlier inputs."""

    conditions: tuple[str, ...] = ()
    enabled: tuple[str, ...] = ()
    live: bool = True
    rows: Mapping[str, Row] = field(default_factory=dict)
    fresh: frozenset[str] = frozenset()
    state: str = "out-of-date"  # or "calculating", "failed", or the verdict on the ship
    message: str = ""
    warnings: tuple[str, ...] = ()
    further: tuple[RuleSet, ...] = ()  # those that count without a tick
    implied: tuple[str, ...] = ()  # ids that the load switches on, as grain does its rules
    preview: bool = False  # it stands for what is typed in a panel, and not for the document
    focus: str = ""  # the condition that is being typed
    alarms: tuple[str, ...] = ()  # dangers that carry no verdict
    failing: tuple[str, ...] = ()  # labels of the analyses that fail, and count for themselves
    doubts: Doubts = field(default_factory=Doubts)  # of the latest verdict
    provisional: bool = False  # a question is open, or was when the latest verdict was made

    def cell(self, rule_set: str, condition: str | None) -> Cell | None:
        """The latest result, however old; None if there is none or the rule set is off."""
        return self.rows.get(rule_set, {}).get(condition) if rule_set in self.counted else None

    @property
    def counted(self) -> tuple[str, ...]:
        """The ids of the rule sets that bear on the verdict."""
        return (*self.enabled, *self.implied, *(rule_set.id for rule_set in self.further))

    @property
    def has_damage_cases(self) -> bool:
        """Whether any are named, or a rule set generates them."""
        generating = {each.id for each in rule_sets() if isinstance(each, DamageRuleSet)}
        return not {NAMED_DAMAGES.id, *generating}.isdisjoint(self.counted)

    @property
    def further_shown(self) -> list[RuleSet]:
        """The further rule sets. The ship at rest and the inputs take no row while they pass."""
        return [
            each
            for each in self.further
            if each.id not in (AT_REST.id, INPUTS.id)
            or any(x.status not in ("pass", "failed") for x in self.rows.get(each.id, {}).values())
        ]

    def shown(self, cell: Cell | None) -> str:
        """The status of a cell, with a pass as "provisional" while a question is open."""
        status = cell.status if cell else ""
        return "provisional" if status == "pass" and self.provisional else status

    @property
    def alerts(self) -> list[str]:
        """What the verdict leaves out, and must not be overlooked beside it."""
        failing = Text("These analyses fail, outside this verdict: {names}.", names=self.failing)
        more = Text("{count} more under Warnings.", count=len(self.alarms) - _ALARMS_NAMED)
        return [
            *[failing] * bool(self.failing),
            *self.alarms[:_ALARMS_NAMED],
            *[more] * (len(self.alarms) > _ALARMS_NAMED),
        ]

    def afloat(self, condition: str | None) -> Mapping[str, float | None]:
        """How a condition floats; nothing unless that is known for the present inputs."""
        cell = None if self.lag(AT_REST.id) else self.cell(AT_REST.id, condition)
        return cell.afloat if cell else {}

    def lag(self, rule_set: str) -> str:
        """Why a rule set's cells do not stand for the present inputs; "" if they do."""
        if rule_set in self.fresh:
            return ""
        return "calculating" if self.state == "calculating" else "out-of-date"


def judge_row(project: Project, rule_set: RuleSet) -> Row:
    """Each condition under one rule set. One that cannot float does not hide the others."""
    row: dict[str | None, Cell] = {}
    results: list[RuleSetResult] = []
    for condition in steps(project.conditions):
        try:
            result = judge(project, condition, [rule_set]).result(rule_set.id)
        except CancelledError:
            raise
        except StabilityError as error:
            row[condition.name] = Cell("failed", error=error.message)
        else:
            results.append(result)
            row[condition.name] = _cell(result)
    if rule_set.summarise and len(results) == len(row):
        summary = rule_set.summarise(project, results)
        statuses = [each.status for each in results] + [each.status for each in summary.checks]
        own = worst(summary.checks) if summary.checks else None
        row[WHOLE_SHIP] = Cell(overall(statuses), summary.checks, own, summary=summary)
    return row


def overruled_rows(found: Assessment) -> dict[str, Row]:
    """The rows that a simulation changes, which `judge_row` cannot know by itself."""
    ids = {each for condition in found.conditions for each in overruled_ids(condition.further)}
    return {
        outcome.rule_set.id: {result.loaded.name: _cell(result) for result in outcome.results}
        for outcome in found.outcomes
        if outcome.rule_set.id in ids
    }


def _cell(result: RuleSetResult) -> Cell:
    afloat = afloat_figures(result.loaded) if result.rule_set is AT_REST else {}
    return Cell(result.status, result.checks, result.governing, result.loaded, afloat=afloat)


def governing_text(found: Assessment) -> str:
    """Where the verdict on the ship is decided, and by how much."""
    if not found.conditions:
        return Text("There is no loading condition to check. Add one.")
    if found.governing is None:
        return Text("Tick a rule set that applies to this ship.")
    check, rule_set, name = found.governing
    margin = margin_text(check)
    return Text(
        "Governing: {check} — {rule} ({name})",
        check=Text("{first} {then}", first=check.title, then=margin) if margin else check.title,
        rule=rule_set.title,
        name=name,
    )


def margin_text(check: Check | None) -> str:
    """The margin with its sign and unit, or "" where there is none."""
    if check is None or check.margin is None:
        return ""
    # A failure by less than the last digit keeps its minus sign.
    sign, size = "−" if check.margin < 0 else "+", abs(check.margin)
    if check.unit == "deg":
        return Text("{sign}{size:.{decimals}f}°", sign=sign, size=size, decimals=check.decimals)
    return Text(
        "{sign}{size:.{decimals}f} {unit}",
        sign=sign,
        size=size,
        decimals=check.decimals,
        unit=unit_cell(check.unit),
    )
