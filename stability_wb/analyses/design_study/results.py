"""What a design study finds: a verdict for each design, and where passing ends."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal

from stability_wb.analyses.verdict import Assessment
from stability_wb.common.exhibits import Shown
from stability_wb.criteria.check import Check, Status

Values = Mapping[str, float]  # by the names of the parameters


@dataclass(frozen=True)
class Parameter:
    """A driving parameter and its values, ascending. A boundary is found to `decimals` places."""

    name: str
    label: str
    unit: str
    values: tuple[float, ...]
    decimals: int


@dataclass(frozen=True)
class Margin:
    """One check in one condition, without the ship that a `Check` holds on to."""

    id: str
    number: int  # among checks of one id, such as one for each hold
    condition: str  # the ship's name, for a check of the whole ship
    title: str
    rule_set: str  # its title
    unit: str
    status: Status
    margin: float | None  # in `unit`, positive on the safe side
    relative: float | None  # as a fraction of the limit
    reason: str = ""
    alternative: bool = False  # any one check of its rule set is enough

    @property
    def key(self) -> tuple[str, int, str]:
        """The same for this check in every design."""
        return self.id, self.number, self.condition


@dataclass(frozen=True)
class Row:
    """One design. Where it has no verdict, `message` says why."""

    values: Values
    verdict: Status | None = None
    margins: tuple[Margin, ...] = field(default=(), repr=False)
    governing: Margin | None = None
    unmet: tuple[Margin, ...] = field(default=(), repr=False)  # what keeps it from passing
    stale: tuple[str, ...] = ()  # warnings of typed figures that the hull has moved away from
    warnings: tuple[str, ...] = field(default=(), repr=False)
    rebuilt: bool = True
    message: str = ""
    provisional: tuple[str, ...] = ()  # the open questions, each as a message

    @classmethod
    def of(cls, values: Values, found: Assessment) -> "Row":
        """The design that was assessed."""
        margins, unmet, governing, decisive = [], [], None, found.governing
        for check, margin, counts in _margins(found):
            margins.append(margin)
            unmet += [margin] if counts and check.status in ("fail", "missing-input") else []
            if decisive and decisive[0] is check and decisive[2] == margin.condition:
                governing = margin
        stale = found.project.outdated
        warnings = tuple(each for each in found.warnings if each not in stale)
        asked = tuple(each.message for each in found.provisional if each.message not in stale)
        judged = found.status, tuple(margins), governing, tuple(unmet)
        return cls(values, *judged, stale, (*warnings, *asked), provisional=asked)

    @property
    def status(self) -> Status | Literal["no-result"]:
        """The one verdict. A pass that rests on the figures of another hull is left open."""
        if self.verdict is None:
            return "no-result"
        return "missing-input" if self.stale and self.verdict == "pass" else self.verdict

    @property
    def shown(self) -> Shown | Literal["no-result"]:
        """The status, with a pass as "provisional" while it rests on an open question."""
        return "provisional" if self.passes and self.provisional else self.status

    @property
    def passes(self) -> bool:
        """Whether this design passes, if only provisionally."""
        return self.status == "pass"


@dataclass(frozen=True)
class Boundary:
    """A design that passes, and the one `beyond` it, a last decimal of `parameter` away."""

    parameter: str
    row: Row
    beyond: Row

    @property
    def values(self) -> Values:
        """Those of the design that passes."""
        return self.row.values

    @property
    def value(self) -> float:
        """The last value of `parameter` that passes."""
        return self.row.values[self.parameter]

    @property
    def passes_above(self) -> bool:
        """Whether it is the lower end of what passes."""
        return self.value > self.beyond.values[self.parameter]

    @property
    def check(self) -> str:
        """The id of the check that governs beyond it; empty where there is no result."""
        return self.beyond.governing.id if self.beyond.governing else ""

    @property
    def condition(self) -> str:
        """The condition in which that check governs."""
        return self.beyond.governing.condition if self.beyond.governing else ""


@dataclass(frozen=True)
class Study:
    """`rows` are the designs that were asked for, the last parameter changing fastest.

    `tried` holds those and all that the search for `boundaries` looked at.
    """

    parameters: tuple[Parameter, ...]
    rows: tuple[Row, ...]
    boundaries: tuple[Boundary, ...]
    tried: tuple[Row, ...] = field(repr=False)


def _margins(found: Assessment) -> Iterator[tuple[Check, Margin, bool]]:
    """Each check, its margin, and whether it counts against the ship if it is not met."""
    for outcome in (*found.outcomes, *found.further):
        rules = outcome.rule_set
        places = [(each.loaded.name, each.checks, each.status) for each in outcome.results]
        places.append((found.project.ship.name, outcome.summary.checks, outcome.status))
        for name, checks, status in places:
            for index, check in enumerate(checks):
                number = sum(earlier.id == check.id for earlier in checks[:index])
                margin = Margin(
                    *(check.id, number, name, check.title, rules.title, check.unit, check.status),
                    *(check.margin, check.relative_margin, check.reason, rules.needs == "any"),
                )
                yield check, margin, status != "pass"
