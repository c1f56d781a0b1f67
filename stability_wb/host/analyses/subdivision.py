"""The subdivision index of SOLAS II-1 part B-1."""

from stability_wb.analyses.damage.subdivision import assess_subdivision
from stability_wb.analyses.verdict.doubts import doubts_of
from stability_wb.common.text import Text
from stability_wb.criteria.registry import find_rule_set
from stability_wb.host.analyses.kind import AnalysisKind, Case, Output, Result


def _subdivision(case: Case) -> Result:
    found = assess_subdivision(case.project)
    index = found.index
    values = {"Verdict": found.status, "Required": index.required, "Attained": index.attained}
    return Result(case.report([*found.summary(), *found.working()], found.warnings), values)


SUBDIVISION = AnalysisKind(
    Text("Subdivision index"),
    _subdivision,
    "project",
    outputs=(
        Output("Verdict", Text("Verdict"), kind=str),
        Output("Required", Text("Required index")),
        Output("Attained", Text("Attained index")),
    ),
    slow=True,
    doubts=lambda case: doubts_of(case.project, [find_rule_set("damage.solas")]),
)
