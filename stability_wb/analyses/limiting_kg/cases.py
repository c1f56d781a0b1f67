"""The loading conditions, sorted by what they need a table of their own for."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from stability_wb.analyses.verdict.heeling_levers import HEELING_LEVERS
from stability_wb.common.caching import fingerprint
from stability_wb.common.inputs import section_of
from stability_wb.criteria.check import Check
from stability_wb.criteria.damage.rule import NAMED_DAMAGES, DamageRuleSet
from stability_wb.criteria.is_code.cargoes.grain import GrainHold, with_grain_stated
from stability_wb.criteria.measures.at_rest import AT_REST
from stability_wb.criteria.measures.heeling_levers import heeling_levers
from stability_wb.criteria.rule_set import RuleSet, left_out
from stability_wb.ship import Condition, Damage, LoadedShip, Project
from stability_wb.ship.conditions.calculated import CalculatedCondition
from stability_wb.ship.tanks.free_surface import Slack

ON_CENTRE = 1e-4  # m of G from the upright centre of buoyancy, which is worth under 0.5 mm of KG
_SLIGHT_LIST = 0.001  # of the breadth: G so near the centreline shares the upright ship's table


@dataclass(frozen=True, eq=False)
class Case:
    """What one table of limits assumes. Masses and heights do not count: KG stands for them."""

    like: Condition  # whose deck cargo, stated windage, roll data and rule inputs it has
    conditions: tuple[LoadedShip, ...]
    rule_sets: tuple[RuleSet, ...]  # those that bear on it
    density: float  # t/m3
    # The greatest free-surface correction in metres, where that matters beside the corrected KG:
    # the roll damping of the second generation follows the solid KG.
    correction: float = 0.0

    @property
    def names(self) -> tuple[str, ...]:
        """Of its loading conditions."""
        return tuple(each.name for each in self.conditions)

    @property
    def uses_wind(self) -> bool:
        """Whether windage may bear on the limits."""
        return any(each.uses_wind for each in self.rule_sets)

    @property
    def grain_moment(self) -> float | None:
        """In t.m; None unless a rule set reads it."""
        if not any(GrainHold in each.sections for each in self.rule_sets):
            return None
        return grain_moment(self.like)

    @property
    def off_centre(self) -> tuple[float, float]:
        """How far G may lie to starboard and to port of where she floats upright, in metres."""
        found = [0.0, *map(off_centre, self.conditions)]
        starboard, port = (math.ceil(1000 * far - 1e-6) / 1000 for far in (-min(found), max(found)))
        return starboard, port

    @property
    def liquids(self) -> tuple[tuple[Slack, ...], ...]:
        """Each different set of liquids that shift, beginning with none."""
        found = {fingerprint(each): each for each in ((), *map(shifting, self.conditions))}
        return tuple(found.values())

    @property
    def floods(self) -> bool:
        """Whether damage cases bear on the limits."""
        return any(map(floods, self.rule_sets))

    @property
    def fillings(self) -> dict[str, LoadedShip]:
        """A condition for each different filling of the tanks and holds, by a digest of that."""
        return {_filling(each): each for each in self.conditions if each.has_hull}

    def inputs(self, rule_set: RuleSet) -> str:
        """A digest of all that `rule_set` reads of `like`. Cases alike in it share a search."""
        like, records = self.like, {}
        for key in (section_of(record_type).key for record_type in rule_set.sections):
            if key in like.sections and not getattr(like.sections[key], "is_label", False):
                records[key] = like.sections[key]
        if GrainHold in rule_set.sections:
            records.pop(section_of(GrainHold).key, None)
        grain = GrainHold in rule_set.sections and self.grain_moment
        # A stated windage or roll period belongs to its own draught, so no two are alike.
        wind = rule_set.uses_wind and (like.deck_cargo, like.windage and like.name)
        roll = like.roll_period and like.name, like.roll_gyradius, like.roll_damping
        waived = [each.id in left_out(like) for each in (rule_set, *rule_set.replaces)]
        loads = rule_set.id == AT_REST.id and sorted(left_out(like))  # each may bring a state
        return fingerprint(rule_set.id, loads, self.density, records, grain, wind, roll, waived)


def cases_of(
    project: Project, conditions: Sequence[Condition], rule_sets: Sequence[RuleSet]
) -> tuple[Case, ...]:
    """One for each group of `conditions` that are alike; without any, that of the bare ship."""
    cases: dict[str, Case] = {}
    rule_sets = [
        replace(each, sections=each.sections_read(project), uses_wind=_in_wind(each, project))
        for each in (*rule_sets, *_always(project))
    ]
    for condition in conditions:
        loaded = project.load(condition)
        # An alternative that is left out gives way to the rule sets that it replaces.
        applied = tuple(
            each for each in rule_sets if each.replaces or each.id not in left_out(condition)
        )
        reads_grain = any(GrainHold in each.sections for each in applied)
        like = with_grain_stated(project.built, condition) if reads_grain else condition
        case = Case(like, (), applied, loaded.density)
        if loaded.has_hull and any(costly(each) and not floods(each) for each in applied):
            case = replace(case, correction=_greatest_correction(project, conditions))
        listed = loaded.has_hull and abs(off_centre(loaded)) > _SLIGHT_LIST * loaded.breadth
        cargo = _slack_cargo(loaded), case.floods and _liquid_cargo(loaded)
        key = fingerprint(case.density, [*map(case.inputs, applied)], listed, cargo)
        case = cases.get(key, case)
        cases[key] = replace(case, conditions=(*case.conditions, loaded))
    bare = Case(Condition(name=""), (), tuple(rule_sets), project.ship.density)
    return tuple(cases.values()) or (bare,)


def costly(rule_set: RuleSet) -> bool:
    """Whether it is followed only as high as the others permit, and at fewer waterlines."""
    return rule_set.slow or rule_set.needs == "any"


def floods(rule_set: RuleSet) -> bool:
    """Whether it judges damage cases in the loading at hand, so that run-off bears on it."""
    return isinstance(rule_set, DamageRuleSet)


def grain_moment(condition: Condition) -> float | None:
    """The heeling moment of all holds in t.m, if any is given."""
    holds = condition.section(GrainHold)
    return float(sum(hold.moment for hold in holds)) if holds else None


def off_centre(loaded: LoadedShip) -> float:
    """How far G lies to port of the upright centre of buoyancy, in metres."""
    if not loaded.has_hull:
        return 0.0
    offset = loaded.cog[1] - loaded.upright.tcb
    return offset if abs(offset) > ON_CENTRE else 0.0


def shifting(loaded: LoadedShip) -> tuple[Slack, ...]:
    """The liquids whose true shift is followed."""
    return loaded.shifting if isinstance(loaded, CalculatedCondition) else ()


def _in_wind(rule_set: RuleSet, project: Project) -> bool:
    return any(each.needs_wind(project) for each in (rule_set, *rule_set.replaces))


def _always(project: Project) -> Iterator[RuleSet]:
    """What `check` asks whichever rule sets are on, as far as it depends on KG."""

    def at_rest(loaded: LoadedShip, project: Project) -> list[Check]:
        return [
            check for check in AT_REST.evaluate(loaded, project) if not check.id.endswith(".draft")
        ]

    yield replace(AT_REST, evaluate=at_rest)
    if heeling_levers(project):
        yield HEELING_LEVERS
    if project.section(Damage):
        yield replace(NAMED_DAMAGES, slow=True)


def _greatest_correction(project: Project, conditions: Sequence[Condition]) -> float:
    """Twice that of any condition, to the centimetre, which leaves room for new ones."""
    afloat = (each for each in map(project.load, conditions) if each.has_hull)
    return math.ceil(200 * max(each.free_surface_correction for each in afloat) - 1e-6) / 100


def _slack_cargo(loaded: LoadedShip) -> list[str]:
    """The cargo tanks that shift. They would cost a tanker in ballast too much of her limit."""
    moving = {name for each in shifting(loaded) for name in each.tanks}
    return [
        tank.name for tank in loaded.ship.tanks if tank.contents == "cargo" and tank.name in moving
    ]


def _liquid_cargo(loaded: LoadedShip) -> list[str]:
    """The cargo tanks in use. Holed, a laden tanker rises, and one in ballast goes deeper."""
    used = {row.space for row in loaded.loads if row.kind == "tank" and row.mass}
    return [
        tank.name for tank in loaded.ship.tanks if tank.contents == "cargo" and tank.name in used
    ]


def _filling(loaded: LoadedShip) -> str:
    tanks = [(row.space, row.mass, row.cog, row.fsm) for row in loaded.loads if row.kind == "tank"]
    holds = [(row.space, row.percent) for row in loaded.loads if row.kind == "hold"]
    return fingerprint(tanks, holds)
