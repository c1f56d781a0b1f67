"""Open questions and contradictions, in the report and the properties of an analysis."""

from dataclasses import replace
from typing import Any

from stability_wb.analyses.verdict.doubts import Doubts
from stability_wb.common.exhibits import Fact, Facts, Row, Shown, Table, Verdict
from stability_wb.common.text import Text
from stability_wb.host.analyses.kind import AnalysisKind, Case, Output, Result
from stability_wb.host.wording import worded
from stability_wb.report.model import Notice, Section

QUESTIONS = Output(
    "OpenQuestions", Text("Open questions. While there is one, a pass is provisional"), kind=list
)


def doubting(kind: AnalysisKind) -> AnalysisKind:
    """`kind` with its `doubts` in its result. A contradiction withdraws its pass and limits."""
    if (find := kind.doubts) is None:
        return kind
    limits = [each for each in kind.outputs if each.is_limit]

    def run(case: Case) -> Result:
        result, doubts = kind.run(case), find(case)
        values, report = {**result.values, QUESTIONS.name: listed(doubts)}, result.report
        if doubts.contradictions:
            values |= {each.name: "" if each.kind is str else None for each in limits}
            if values.get("Verdict") in ("pass", "not-applicable"):
                values["Verdict"] = "missing-input"
        if report:
            (section,), passed = report.sections, values.get("Verdict", "pass") == "pass"
            report = replace(report, sections=[with_doubts(section, doubts, passed=passed)])
        return Result(report, values)

    return replace(kind, run=run, outputs=(*kind.outputs, QUESTIONS))


def listed(doubts: Doubts) -> list[str]:
    """The value of the property `QUESTIONS`."""
    return [worded(each.message) for each in (*doubts.contradictions, *doubts.provisional)]


def with_doubts(section: Section, doubts: Doubts, *, passed: bool) -> Section:
    """`section` with the doubts at its head. While there is one, it shows no plain pass."""
    if not (doubts.contradictions or doubts.provisional):
        return section
    shown: Shown = "missing-input" if doubts.contradictions else "provisional"
    first, *later = doubts.paragraphs(passed=passed and not doubts.contradictions)
    for line in later:
        first = Text("{first}\n{then}", first=first, then=line)
    return replace(section, blocks=[Notice(first, shown), *_passes_as(shown, section.blocks)])


def _passes_as(shown: Shown, item: Any) -> Any:
    if isinstance(item, list | tuple):
        return [_passes_as(shown, each) for each in item]
    if isinstance(item, Verdict) and item.status == "pass":
        return replace(item, status=shown)
    if isinstance(item, Notice) and item.kind == "pass":
        return replace(item, kind=shown)
    parts = {Section: "blocks", Facts: "facts", Fact: "value", Table: "rows", Row: "cells"}
    if key := parts.get(type(item)):
        return replace(item, **{key: _passes_as(shown, getattr(item, key))})
    return item
