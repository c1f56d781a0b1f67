"""The lightship and where it comes from."""

from collections.abc import Iterator

from stability_wb.common.exhibits import Column, Row, Table
from stability_wb.common.text import Text, in_turn
from stability_wb.report.booklet.loading.inclining import inclining_test
from stability_wb.report.booklet.loading.weights import weights_table
from stability_wb.report.booklet_inputs import BookletDetails
from stability_wb.report.exhibits.hydrostatics import decimals_for
from stability_wb.report.model import Block, Notice, Section
from stability_wb.ship import Load, Project
from stability_wb.ship.weights.centres import load_of, total


def not_inclined(project: Project) -> str | None:
    """The reservation on a lightship that no inclining test in the project bears out."""
    if project.ship.inclining or not project.built.estimated_lightship:
        return None
    if stated := (project.section(BookletDetails) or BookletDetails()).lightship_origin:
        attach = Text(
            "The lightship does not come from an inclining test in this booklet. Every result "
            "depends on the report of that test. Its origin is stated as:"
        )
        return in_turn([attach, stated])
    return Text(
        "The lightship does not come from an inclining test in this booklet. Every result "
        "rests on an estimate until a test confirms it."
    )


def lightship_blocks(project: Project) -> Iterator[Block]:
    """The inclining test, the estimate that it replaces, and the weights that conditions share."""
    yield from _origin(project)
    if shared := [load_of(weight) for weight in project.ship.shared_weights]:
        note = Text("They are no part of the lightship. Each condition lists what it carries.")
        yield project.built.frames.beside(weights_table(Text("Shared weights"), shared, [], [note]))


def _origin(project: Project) -> Iterator[Block]:
    built, test = project.built, project.ship.inclining
    estimate = built.estimated_lightship
    whole = total(estimate, Text("Lightship"))
    table = weights_table(Text("Lightship weights"), estimate, [whole])
    weights = [built.frames.beside(table)] if estimate else []
    if not (test and built.inclining):
        if reservation := not_inclined(project):
            yield Notice(reservation)
        yield from weights
        return
    report = list(inclining_test(test, built.inclining))
    yield Section("lightship.test", Text("Report of the inclining test"), report)
    if estimate:
        compared = _compared(built.inclining.lightship, whole)
        yield Section("lightship.estimate", Text("Estimate of weights"), [*weights, compared])


def _compared(found: Load, estimate: Load) -> Table:
    columns = [Column(""), Column(Text("Mass"), "t", decimals_for([found.mass]))]
    columns += [Column(axis, "m") for axis in ("LCG", "TCG", "VCG")]
    tested, estimated = ((load.mass, *load.cog) for load in (found, estimate))
    differences = [one - other for one, other in zip(tested, estimated, strict=True)]
    rows = [
        Row([Text("Inclining test"), *tested]),
        Row([Text("Estimate of weights"), *estimated]),
        Row([Text("Difference"), *differences], "subtotal"),
    ]
    note = Text("The inclining test takes the place of this estimate.")
    return Table(Text("The test against the estimate"), columns, rows, [note])
