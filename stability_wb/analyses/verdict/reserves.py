"""How wrong the inputs of a loading condition may be before it fails."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from stability_wb.common.caching import lazy
from stability_wb.common.progress import checkpoint
from stability_wb.common.text import Text, at_most
from stability_wb.criteria.rule_set import RuleSet, RuleSetResult
from stability_wb.ship import LoadedShip, Project
from stability_wb.ship.conditions.calculated import SHARED_CURVE_REACH, CalculatedCondition
from stability_wb.ship.results import Supposition

GREATEST_WIND_FACTOR = 10.0

_STEPS = 8  # tried in turn, since a rule may fail and then pass again further on
_KG_STEP, _ANGLE_STEP, _FACTOR_STEP = 0.001, 0.1, 0.01  # to which the reserves are found
_NEVER_FLOODS = 180.0
_TOO_SLOW = ("simulation",)

Passes = Callable[[RuleSet, float], bool]


@dataclass(frozen=True, eq=False)
class Reserves:
    """Each is found on first use, with the other inputs as they are, and rounded to be safe.

    It is None where no rule depends on it, or if the condition does not pass. `results` are those
    of the condition as it stands.
    """

    project: Project
    loaded: LoadedShip
    results: Sequence[RuleSetResult]
    passes: bool

    @lazy
    def kg(self) -> float | None:
        """The metres by which G may rise."""

        def passes(rule_set: RuleSet, rise: float) -> bool:
            raised = self.loaded.with_kg(self.loaded.kg + rise)
            if isinstance(raised, CalculatedCondition):
                reach = SHARED_CURVE_REACH * (raised.as_solved.upright.kml - raised.kg)
                raised = raised.with_loads() if rise > reach else raised  # solves her trims anew
            return _met(rule_set, raised, self.project)

        rule_sets = [each for each in self._rule_sets if each.limits_kg]
        return _furthest(rule_sets, passes, self.loaded.gm, _KG_STEP) if rule_sets else None

    @lazy
    def flooding_angle(self) -> float | None:
        """The least heel in degrees at which an unprotected opening may go under."""
        rule_sets = [x for x in self._rule_sets if not x.id.startswith("damage")]
        if not any(each.tests_stability for each in rule_sets):
            return None

        def passes(rule_set: RuleSet, earlier: float) -> bool:
            return self._met_if(rule_set, Supposition(flooding_angle=_NEVER_FLOODS - earlier))

        earlier = _furthest(rule_sets, passes, _NEVER_FLOODS - _ANGLE_STEP, _ANGLE_STEP)
        angle = round(_NEVER_FLOODS - earlier, 6)
        return angle if angle > 1.5 * _ANGLE_STEP else None

    @lazy
    def windage(self) -> float | None:
        """The factor by which the wind's heeling lever may grow; 10 stands for that or more."""
        rule_sets = [each for each in self._rule_sets if self._feels_wind(each)]

        def passes(rule_set: RuleSet, more: float) -> bool:
            return self._met_if(rule_set, Supposition(wind_factor=1 + more))

        if not rule_sets:
            return None
        return round(1 + _furthest(rule_sets, passes, GREATEST_WIND_FACTOR - 1, _FACTOR_STEP), 6)

    @property
    def data(self) -> dict[str, float | None]:
        """For JSON, by lasting keys."""
        return {"kg": self.kg, "flooding_angle": self.flooding_angle, "windage": self.windage}

    @lazy
    def _rule_sets(self) -> list[RuleSet]:
        judged = (each for each in self.results if each.status == "pass" and self.passes)
        return [each.rule_set for each in judged if each.rule_set.id not in _TOO_SLOW]

    def _met_if(self, rule_set: RuleSet, supposed: Supposition) -> bool:
        project = self.project.supposing(supposed)
        return _met(rule_set, project.load(self.loaded.condition), project)

    def _feels_wind(self, rule_set: RuleSet) -> bool:
        """Whether the wind changes a check. Some tests are made in other conditions only."""
        if not any(each.needs_wind(self.project) for each in (rule_set, *rule_set.replaces)):
            return False
        project = self.project.supposing(Supposition(wind_factor=GREATEST_WIND_FACTOR))
        stormy = rule_set.assess(project.load(self.loaded.condition), project)
        calm = next(each for each in self.results if each.rule_set.id == rule_set.id)
        return [(x.status, x.margin) for x in stormy.checks] != [
            (x.status, x.margin) for x in calm.checks
        ]


def sentence(reserve: str, value: float) -> str:
    """One reserve in words, by its key in `Reserves.data`."""
    if reserve == "kg":
        return Text("G may rise {rise:.3f} m.", rise=at_most(value))
    if reserve == "flooding_angle":
        return Text("An opening may flood from {angle:.1f}° of heel.", angle=value)
    if value >= GREATEST_WIND_FACTOR:
        return Text("The wind's lever may be ten times as great.")
    return Text("The wind's lever may be {more:.0f} % greater.", more=100 * (value - 1))


def _met(rule_set: RuleSet, loaded: LoadedShip, project: Project) -> bool:
    checkpoint()
    return rule_set.assess(loaded, project, briefly=True).status in ("pass", "not-applicable")


def _furthest(rule_sets: Sequence[RuleSet], passes: Passes, most: float, step: float) -> float:
    """The greatest multiple of `step`, up to `most`, as far as which every rule set passes.

    Each is tried only as far as those before it allow, and the slow ones come last.
    """
    good = max(math.floor(most / step + 1e-9), 0)
    for rule_set in sorted(rule_sets, key=lambda each: each.slow or each.needs == "any"):
        count = 1 if rule_set.monotonic or rule_set.slow else _STEPS
        low, high = 0, None
        for trial in (round(good * at / count) for at in range(1, count + 1)):
            if trial > low and not passes(rule_set, trial * step):
                high = trial
                break
            low = trial
        while high is not None and high - low > 1:
            middle = (low + high) // 2
            low, high = (middle, high) if passes(rule_set, middle * step) else (low, middle)
        good = low
    return round(good * step, 9)
