"""Which inputs the rule sets at hand use. Nothing else is questioned."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from stability_wb.common.caching import lazy
from stability_wb.common.errors import ConvergenceError, InputError
from stability_wb.common.inputs import Record
from stability_wb.criteria.rule_set import RuleSet, left_out
from stability_wb.ship import LoadedShip, MissingInput, Project

UNKNOWN = (MissingInput, InputError, ConvergenceError)  # a check has reported that already


@dataclass(frozen=True, eq=False)
class Scope:
    """A project under some of its rule sets."""

    project: Project
    rule_sets: Sequence[RuleSet]

    @lazy
    def afloat(self) -> tuple[LoadedShip, ...]:
        """The conditions that float."""
        found = []
        for condition in self.project.conditions:
            with suppress(*UNKNOWN):
                found.append(self.project.load(condition))
        return tuple(found)

    @lazy
    def sections(self) -> frozenset[type[Record]]:
        """The tables that the rule sets read."""
        return frozenset(x for each in self.rule_sets for x in each.sections_read(self.project))

    def applied(self, loaded: LoadedShip) -> Iterator[RuleSet]:
        """Those that judge this condition, with any that an alternative gives way to."""
        exempt = left_out(loaded.condition)
        for rule_set in self.rule_sets:
            gives_way = rule_set.id in exempt
            if not gives_way:
                yield rule_set
                with suppress(*UNKNOWN):
                    gives_way = bool(rule_set.out_of_scope and rule_set.out_of_scope(loaded))
            if gives_way:
                yield from (each for each in rule_set.replaces if each.id not in exempt)

    def tests_stability(self, loaded: LoadedShip) -> bool:
        """Whether her stability is judged in this condition."""
        return any(each.tests_stability for each in self.applied(loaded))

    def uses_wind(self, loaded: LoadedShip) -> bool:
        """Whether the windage counts in this condition, for the wind or for the ice on it."""
        iced = loaded.condition.icing is not None and self.tests_stability(loaded)
        return iced or any(each.needs_wind(self.project) for each in self.applied(loaded))

    def uses_origin(self, loaded: LoadedShip) -> bool:
        """Whether a rule, or a limit on the draught, counts from the baseline or amidships."""
        limited = loaded.ship.full_draft is not None or loaded.ship.load_line is not None
        return limited or any(each.uses_origin for each in self.applied(loaded))
