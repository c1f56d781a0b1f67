"""Guidance, operational limitations and simulation, each for one loading condition."""

import json
from collections.abc import Callable, Mapping
from dataclasses import fields, replace
from typing import Any

from stability_wb.analyses.advice import Advice
from stability_wb.analyses.verdict import jobs
from stability_wb.analyses.verdict.doubts import Doubts, doubts_of
from stability_wb.analyses.verdict.requested import REQUESTED
from stability_wb.common.inputs import section_of
from stability_wb.common.text import Text
from stability_wb.host.analyses.kind import AnalysisKind, Case, Output, Result

REPLAY = "replay"  # the value that holds a simulation's worst run, as JSON

_VERDICT = Output("Verdict", Text("Verdict"), kind=str)
_TIME_LOST = Output("TimeLost", Text("Time lost"), "%")


def _kind(
    job: jobs.Job, outputs: Mapping[Output, Callable[[Advice], Any]], *, slow: bool = True
) -> AnalysisKind:
    def run(case: Case) -> Result:
        loaded = case.project.load(case.condition)
        advice = job.run(loaded, case.project, case.settings)
        warnings = case.project.warnings + loaded.warnings + advice.warnings
        values = {output.name: value(advice) for output, value in outputs.items()}
        if advice.replay:
            values[REPLAY] = json.dumps(advice.replay, separators=(",", ":"))
        return Result(case.report(advice.exhibits, warnings), values)

    def doubts(case: Case) -> Doubts:
        """Its settings are questioned as if they were a table of the project file."""
        given = {each.name: getattr(case.settings, each.name) for each in fields(job.inputs)}
        table = job.section(**given, conditions=(case.condition.name,))
        sections = {**case.project.sections, section_of(job.section).key: (table,)}
        rule_set = REQUESTED[jobs.JOBS.index(job)]
        return doubts_of(replace(case.project, sections=sections), [rule_set])

    kind = AnalysisKind(job.title, run, "project", job.inputs, tuple(outputs), per_condition=True)
    return replace(kind, slow=slow, doubts=doubts)


def _time_lost(advice: Advice) -> float | None:
    share = advice.data["time_lost"]
    return None if share is None else 100 * share


def _greatest_roll(advice: Advice) -> float | None:
    return max((each["greatest_roll"] for each in advice.data["situations"]), default=None)


GUIDANCE = _kind(
    jobs.GUIDANCE,
    {Output("RollPeriod", Text("Roll period"), "s"): lambda advice: advice.data["roll_period"]},
    slow=False,
)
LIMITATIONS = _kind(
    jobs.LIMITATIONS,
    {
        _VERDICT: lambda advice: advice.status,
        Output("MaxWaveHeight", Text("Greatest significant wave height"), "m", is_limit=True): (
            lambda advice: advice.data["max_wave_height"]
        ),
        _TIME_LOST: _time_lost,
    },
)
SIMPLIFIED_GUIDANCE = _kind(
    jobs.SIMPLIFIED, {_VERDICT: lambda advice: advice.status, _TIME_LOST: _time_lost}
)
RAO = _kind(
    jobs.RAO,
    {
        Output("SignificantRoll", Text("Greatest significant roll"), "deg"): (
            lambda advice: max((sea["roll"] for sea in advice.data["seas"]), default=None)
        ),
        Output("PeakHeave", Text("Greatest heave over the wave's amplitude")): (
            lambda advice: max(row["heave"] for row in advice.data["rows"])
        ),
    },
)
SIMULATION = replace(
    _kind(
        jobs.SIMULATION,
        {
            _VERDICT: lambda advice: advice.status,
            Output("GreatestRoll", Text("Greatest roll"), "deg"): _greatest_roll,
        },
    ),
    live=False,
)
_LEFT: dict[Output, Callable[[Advice], Any]] = {
    Output("Reaction", Text("Reaction"), "t"): lambda advice: advice.data["reaction"],
    Output("GM", Text("GM that is left"), "m"): lambda advice: advice.data["gm"],
}
GROUNDING = _kind(jobs.GROUNDING, _LEFT, slow=False)
DOCKING = _kind(jobs.DOCKING, {_VERDICT: lambda advice: advice.status, **_LEFT}, slow=False)
