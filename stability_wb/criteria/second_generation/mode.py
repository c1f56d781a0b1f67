"""What the five failure modes share: two levels, of which either is enough."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from stability_wb.common.constants import GRAVITY, KNOT
from stability_wb.common.text import Text
from stability_wb.criteria.check import Basis, Check, Criterion, Step
from stability_wb.criteria.rule_set import RuleSet, register
from stability_wb.criteria.second_generation.inputs import Settings, scatter_table, settings
from stability_wb.dynamics.roll.period import NaturalRoll
from stability_wb.dynamics.seas.scatter import ScatterTable, north_atlantic
from stability_wb.ship import LoadedShip, Project

PREFIX = "sgisc."
SOURCE = "IMO MSC.1/Circ.1627"
NOT_CHECKED = Text(
    "The formulas and constants come from secondary sources and have not been checked against "
    "MSC.1/Circ.1627 or its explanatory notes. No conformity is claimed."
)
NO_ROLL_PERIOD = Text("GM is not positive, so the ship has no roll period.")
CAPSIZES = Text("The ship capsizes in calm water.")

_NOTABLE_LIST = 2.0  # degrees

FirstLevel = Callable[[LoadedShip, Project], Check]
SecondLevel = Callable[[LoadedShip, Project, ScatterTable], Check]


@dataclass(frozen=True)
class Mode:
    """A failure mode, by the ending of its id and the number of its section in the Guidelines."""

    key: str
    title: str
    section: str

    def level_1(self, title: str, unit: str = "") -> Criterion:
        """The criterion of the first level."""
        return self._criterion(1, title, unit, "secondary", 3)

    def level_2(self, title: str, decimals: int = 4) -> Criterion:
        """The criterion of the second level."""
        return self._criterion(2, title, "", "unverified", decimals)

    def register(
        self,
        first: tuple[Criterion, FirstLevel],
        second: tuple[Criterion, SecondLevel],
        *,
        shortcut: SecondLevel | None = None,
        **more: Any,
    ) -> RuleSet:
        """Register the rule set that works out both levels. `more` are fields of `RuleSet`.

        A search over KG takes the `shortcut` to the verdict of level 2, where there is one.
        """

        def level_2(judge: SecondLevel, loaded: LoadedShip, project: Project) -> Check:
            table = scatter_table(project)
            return _in_these_seas(second[0].attempt(judge, loaded, project, table), table)

        def evaluate(loaded: LoadedShip, project: Project) -> tuple[Check, Check]:
            simple = first[0].attempt(first[1], loaded, project)
            return simple, self._compared(simple, level_2(second[1], loaded, project))

        def decide(loaded: LoadedShip, project: Project) -> Check:
            simple = first[0].attempt(first[1], loaded, project)
            if simple.status == "pass":
                return simple
            thorough = level_2(shortcut or second[1], loaded, project)
            return max(thorough, simple, key=lambda check: check.severity)

        fields: dict[str, Any] = {"sections": (Settings,), "monotonic": False} | more
        rule_set = RuleSet(
            id=PREFIX + self.key,
            title=Text("Second generation: {mode}", mode=self.title),
            source=SOURCE,
            criteria=(first[0], second[0]),
            evaluate=evaluate,
            decide=decide,
            needs="any",
            notes=(NOT_CHECKED,),
            order=60 + int(self.section[-1]),
            **fields,
        )
        return register(rule_set)

    def _criterion(
        self, level: int, title: str, unit: str, basis: Basis, decimals: int
    ) -> Criterion:
        named = Text("Level {level}: {title}", level=level, title=title)
        clause = f"{self.section}.{level + 1}"
        return Criterion(f"{PREFIX}{self.key}.level-{level}", named, clause, unit, basis, decimals)

    def _compared(self, simple: Check, thorough: Check) -> Check:
        if not inconsistent(simple, thorough):
            return thorough
        warning = Text(
            "Level 1 passes and level 2 fails for {mode}, though level 1 is meant to be the "
            "stricter. The mode counts as passed, but deserves a closer look.",
            mode=self.title,
        )
        return thorough.noting(warnings=[warning])


def inconsistent(level_1: Check, level_2: Check) -> bool:
    """Whether the two levels disagree the wrong way round."""
    return level_1.status == "pass" and level_2.status == "fail" and not level_2.unresolved


def overruled(check: Check, reason: str) -> Check:
    """`check` with its value, but failed on a further condition."""
    return replace(check, status="fail", reason=reason)


def taken_upright(check: Check, loaded: LoadedShip) -> Check:
    """`check`, which rests on the upright GM, with what a list or a capsize does to its pass."""
    if check.status != "pass":
        return check
    if loaded.heel is None:
        return overruled(check, CAPSIZES)
    warning = Text(
        "The ship lies at {heel:.1f}°, but level 1 of pure loss and parametric roll, and C1, take "
        "her as upright.",
        heel=abs(loaded.heel),
    )
    return check.noting(warnings=[warning] if abs(loaded.heel) > _NOTABLE_LIST else [])


def low_weather_deck(loaded: LoadedShip, project: Project) -> str | None:
    """The exemption of a ship with an extended low weather deck, if she has one."""
    reason = Text("The criterion does not cover a ship with an extended low weather deck.")
    return reason if settings(project).low_weather_deck else None


def froude_number(loaded: LoadedShip, speed: Any = None) -> Any:
    """At `speed` in knots, by default the service speed."""
    knots = loaded.service_speed if speed is None else speed
    return knots * KNOT / math.sqrt(GRAVITY * loaded.length)


def speed_steps(loaded: LoadedShip) -> tuple[Step, ...]:
    """The working of the Froude number."""
    return (
        Step("L", Text("Length"), loaded.length, "m"),
        Step("Vs", Text("Service speed"), loaded.service_speed, "kn", 2),
        Step("Fn", Text("Froude number, Vs/√(g L)"), froude_number(loaded)),
    )


def period_step(roll: NaturalRoll) -> Step:
    """The roll period, labelled by where it comes from."""
    labels = {
        "stated": Text("Roll period, as stated"),
        "gyradius": Text("Roll period, by radius of gyration"),
        "estimate": Text("Roll period, 2 C B/√GM"),
    }
    return Step("Tr", labels[roll.source], roll.period, "s", 2)


def _in_these_seas(check: Check, table: ScatterTable) -> Check:
    if check.value is None or table is north_atlantic():
        return check
    warning = Text(
        "Level 2 rests on the scatter table {name}. It holds only while the ship is limited to "
        "those seas.",
        name=table.name,
    )
    return check.noting(warnings=(warning, *table.notes))
