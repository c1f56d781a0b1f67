"""Rule sets, each a function from a loaded ship to checks."""

from stability_wb.common.services import provide
from stability_wb.criteria.check import (
    Basis,
    Check,
    Criterion,
    Question,
    Status,
    Step,
    overall,
    worst,
)
from stability_wb.criteria.registry import (
    enabled_rule_sets,
    find_rule_set,
    levers_of_rules,
    proposed_rule_sets,
    rule_sets,
    usual_rule_sets,
)
from stability_wb.criteria.rule_set import RuleSet, RuleSetResult, Summary, register

provide(registry="stability_wb.criteria.registry")  # for a rule set that needs the others loaded

__all__ = [
    "Basis",
    "Check",
    "Criterion",
    "Question",
    "RuleSet",
    "RuleSetResult",
    "Status",
    "Step",
    "Summary",
    "enabled_rule_sets",
    "find_rule_set",
    "levers_of_rules",
    "overall",
    "proposed_rule_sets",
    "register",
    "rule_sets",
    "usual_rule_sets",
    "worst",
]
