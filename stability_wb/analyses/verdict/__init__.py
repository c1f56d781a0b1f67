"""The one verdict on a project, which the dashboard, the booklet and the exit status show."""

from stability_wb.analyses.verdict.assessment import (
    INPUTS,
    Assessment,
    ConditionResult,
    RuleSetOutcome,
    assess,
    assess_condition,
    counted_rule_sets,
    further_rule_sets,
)
from stability_wb.analyses.verdict.data import assessment_data

__all__ = [
    "INPUTS",
    "Assessment",
    "ConditionResult",
    "RuleSetOutcome",
    "assess",
    "assess_condition",
    "assessment_data",
    "counted_rule_sets",
    "further_rule_sets",
]
