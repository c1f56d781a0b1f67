"""An assessment as plain data, fit for strict JSON."""

from typing import Any

import numpy as np

from stability_wb.analyses.dynamic_stability.capsizing import dynamic_stability
from stability_wb.analyses.dynamic_stability.exhibits import dynamic_data
from stability_wb.analyses.json_data import plain_data
from stability_wb.analyses.verdict.assessment import Assessment, ConditionResult
from stability_wb.criteria.check import Check
from stability_wb.criteria.measures.charts import last_heel
from stability_wb.criteria.measures.righting import known_flooding_angle
from stability_wb.ship import Project, Side

CURVE_STEP = 5.0  # degrees
CURVE_END = 90.0


def assessment_data(
    assessment: Assessment, language: str = "en", *, reserves: bool = False
) -> dict[str, Any]:
    """What `stability-wb check --json` prints. A number that is not finite becomes None."""
    outcomes = [
        {
            "id": outcome.rule_set.id,
            "title": outcome.rule_set.title,
            "status": outcome.status,
            "checks": [check_data(check) for check in outcome.summary.checks],
            "notes": outcome.notes,
            "details": outcome.summary.details,
        }
        for outcome in assessment.outcomes
    ]
    conditions = [_condition(each, assessment.project) for each in assessment.conditions]
    for condition in conditions if reserves else ():
        condition["reserves"] = assessment.reserves[condition["name"]].data
    data = {
        "status": assessment.status,
        **assessment.doubts.data,
        "restrictions": assessment.restrictions,
        "conditions": conditions,
        "rule_sets": outcomes,
        "overrulings": assessment.overrulings,
        "alarms": assessment.alarms,
        "warnings": assessment.warnings,
    }
    return dict(plain_data(data, language))


def _condition(result: ConditionResult, project: Project) -> dict[str, Any]:
    loaded = result.loaded
    end = max(CURVE_END, last_heel(loaded))
    curve = loaded.curve(Side.STARBOARD, hi=end)
    heels = np.arange(0, min(curve.high, end) + 1e-9, CURVE_STEP)
    return {
        "name": result.name,
        "status": result.status,
        "displacement": loaded.displacement,
        "draft": loaded.draft,
        "moulded_displacement": loaded.upright.moulded_displacement if loaded.has_hull else None,
        "extreme_draft": loaded.upright.extreme_draft if loaded.has_hull else None,
        "trim": loaded.trim,
        "kg": loaded.kg,
        "gm": loaded.gm,
        "heel": loaded.heel,
        "flooding_angle": known_flooding_angle(loaded),
        "curve": [
            {"heel": heel, "gz": gz, "dynamic_lever": area}
            for heel, gz, area in zip(heels, curve(heels), curve.area(0.0, heels), strict=True)
        ],
        "rule_sets": [{"id": each.rule_set.id, "status": each.status} for each in result.results],
        "checks": [check_data(check) for check in result.checks],
        "further_checks": [check_data(check) for each in result.further for check in each.checks],
        "dynamic_stability": dynamic_data(dynamic_stability(loaded, project)),
        "assumptions": loaded.assumptions,
    }


def check_data(check: Check) -> dict[str, Any]:
    """One check, under its lasting keys."""
    return {
        "id": check.id,
        "title": check.title,
        "clause": check.clause,
        "status": check.status,
        "value": check.value,
        "relation": check.relation or None,
        "limit": check.limit,
        "margin": check.margin,
        "unit": check.unit,
        "basis": check.basis,
        "side": check.side,
        "only": check.only or None,
        "reason": check.reason or None,
        "missing": check.missing or None,
        "details": check.details,
        "working": [
            {"symbol": step.symbol, "label": step.label, "value": step.value, "unit": step.unit}
            for step in check.working
        ],
        "notes": check.notes,
        "assumptions": check.assumptions,
        "warnings": check.warnings,
    }
