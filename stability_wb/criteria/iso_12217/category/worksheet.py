"""What either part says of the boat as a whole: her particulars, verdicts and category."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from stability_wb.common.errors import StabilityError
from stability_wb.common.exhibits import Cell, Column, Exhibit, Fact, Facts, Row, Table, Verdict
from stability_wb.common.inputs import entries
from stability_wb.common.text import Text, in_turn
from stability_wb.criteria.check import Criterion, overall
from stability_wb.criteria.iso_12217.category.assignment import Assignment, assign
from stability_wb.criteria.iso_12217.craft import out_of_scope
from stability_wb.criteria.iso_12217.inputs import CraftInputs, Role
from stability_wb.criteria.iso_12217.roles import ROLE_LABELS, coverage, role_of
from stability_wb.criteria.rule_set import RuleSetResult, Summary
from stability_wb.ship import Project

_PARTICULARS = (
    "hull_length",
    "hull_beam",
    "option",
    "crew_limit",
    "crew_area",
    "crew_breadth",
    "sail_area",
    "sail_height",
)
_CHECKLIST = Text("ISO 12217 checklist")
_ANSWERS = {True: Text("Declared as met"), False: Text("NOT MET"), None: Text("NOT DECLARED")}


def summary(
    project: Project,
    results: Sequence[RuleSetResult],
    inputs: CraftInputs,
    plan: Mapping[Criterion, tuple[Role, ...] | str],
    conditions: Criterion,
) -> Summary:
    """`plan` has each test's conditions, or why it is waived; `conditions` reports any absent."""
    if results and out_of_scope(type(inputs), results[0].loaded, project):
        return Summary()
    needed = [role for roles in plan.values() if isinstance(roles, tuple) for role in roles]
    checks = coverage(conditions, needed, project)
    status = overall([*(result.status for result in results), *(check.status for check in checks)])
    if status == "pass":
        finding = Text(
            "The tests that were calculated meet category {category}.", category=inputs.category
        )
    elif status == "fail":
        finding = Text("The boat fails a test of category {category}.", category=inputs.category)
    else:
        finding = Text("The tests of category {category} lack input.", category=inputs.category)
    found = assign(project, inputs, results, needed, status)
    if found.category:
        notes: list[str] = [
            Text("Design category {category} rests on the following.", category=found.category)
        ]
        notes += found.rests_on
    else:
        notes = [finding, in_turn([Text("No design category is assigned."), *found.lacking])]
    if denied := [item.label for item, answer in found.answers if answer is False]:
        reason = Text("These items are declared as not met: {items}.", items=denied)
        part = conditions.id.partition(".")[0]
        declarations = replace(conditions, id=f"{part}.checklist", title=_CHECKLIST)
        checks += (declarations.failed(reason),)
    if found.unneeded:
        labels = [item.label for item in found.unneeded]
        notes.append(Text("These answers do not apply to this boat: {items}.", items=labels))
    draw = partial(_exhibits, project, results, inputs, found)
    questions = found.questions if status == "pass" else ()
    return Summary(checks, tuple(notes), draw, found.data, questions)


def _exhibits(
    project: Project, results: Sequence[RuleSetResult], inputs: CraftInputs, found: Assignment
) -> list[Exhibit]:
    columns = [Column(Text("Requirement")), Column(Text("Declaration")), Column(Text("Answer"))]
    rows = [Row([item.label, item.hint, _ANSWERS[answer]]) for item, answer in found.answers]
    return [
        _particulars(inputs, found),
        _conditions(project, results),
        *([_verdicts(results)] if results else []),
        Table(_CHECKLIST, columns, rows, [Text("None of these is calculated.")]),
    ]


def _particulars(inputs: CraftInputs, found: Assignment) -> Facts:
    edition = Text("current") if inputs.edition is None else str(inputs.edition)
    facts = [
        Fact(Text("Design category sought"), inputs.category),
        Fact(Text("Design category assigned"), found.category or Text("none")),
        Fact(Text("Edition of the standard"), edition),
    ]
    record_type: type = type(inputs)
    facts += [
        Fact(declared.label, value, declared.unit, 2)
        for declared in entries(record_type)
        if declared.key in _PARTICULARS and (value := getattr(inputs, declared.key)) is not None
    ]
    return Facts(Text("Particulars for ISO 12217"), facts)


def _conditions(project: Project, results: Sequence[RuleSetResult]) -> Table:
    columns = [
        Column(Text("Loading condition")),
        Column(Text("Condition of ISO 12217")),
        Column(Text("Mass"), "kg", 0),
        Column(Text("KG, corrected"), "m"),
        Column(Text("Verdict")),
    ]
    rows = []
    for result in results:
        loaded = result.loaded
        figures: list[Cell] = [None, None]
        with suppress(StabilityError):  # the checks have already said what is wrong
            figures = [1000.0 * loaded.displacement, loaded.kg]
        role = ROLE_LABELS[role_of(loaded.condition, project)]
        rows.append(Row([loaded.condition.name, role, *figures, Verdict(result.status)]))
    return Table(Text("Loading conditions for ISO 12217"), columns, rows)


def _verdicts(results: Sequence[RuleSetResult]) -> Table:
    columns = [
        Column(Text("Requirement")),
        Column(Text("Clause")),
        *(Column(result.loaded.condition.name) for result in results),
    ]
    rows = [
        Row(
            [
                each.title,
                each.clause,
                *(Verdict(result.check(each.id).status) for result in results),
            ]
        )
        for each in results[0].rule_set.criteria
    ]
    return Table(Text("Tests of ISO 12217 by loading condition"), columns, rows)
