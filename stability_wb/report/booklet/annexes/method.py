"""How the figures were found, what they rest on, and how good they are."""

from collections.abc import Iterator

from stability_wb.common.addon import VERSION
from stability_wb.common.exhibits import Column, Fact, Facts, Row, Table, Verdict
from stability_wb.common.text import Text
from stability_wb.report.booklet.annexes.accuracy import error_table
from stability_wb.report.booklet.sources import Sources
from stability_wb.report.booklet.verdicts.checks import has_chapter
from stability_wb.report.model import Block, Items, Notice, Paragraph, Section

FINGERPRINT_DIGITS = 16

_METHOD = (
    Text(
        "The hull is cut into stations, which end at every step and bulkhead. The immersed part of "
        "each section is found exactly, and integrated along the length by Gauss's rule."
    ),
    Text(
        "At every heel the ship is balanced in sinkage and trim. A position that does not "
        "converge is reported, and gives no figure."
    ),
    Text(
        "Criteria are judged on the worse side. Areas, maxima and crossings are solved for on a "
        "curve that is within 0.05 mm of the calculated levers."
    ),
)
_SLACK = Text(
    "A tank that is 98 % full or more has no free surface, unless it holds cargo or has an "
    "allowance of its own. But of each consumable liquid, the tank or pair with the greatest "
    "effect counts as slack even when full (IS Code B 3.1.4), unless the condition is marked as an "
    "actual one. Each table of weights shows the moments that were used."
)
_FREE_SURFACE = {
    "moment": Text("Free surfaces raise KG by their upright moments over the displacement."),
    "shift": Text(
        "GZ follows the true shift of each liquid in heel and trim, and GM is corrected by the "
        "upright moments. No liquid is counted in both ways."
    ),
}
_BASIS = Text(
    "The basis of each criterion says how its formulas and constants are sourced: confirmed by "
    "two sources, secondary with one, unverified with none. Check any that is not confirmed "
    "against the official text before relying on it."
)


def method(sources: Sources) -> Iterator[Block]:
    """The program and the inputs, every repair, default and warning, and the numerical error."""
    project, built, assessment = sources.project, sources.built, sources.assessment
    facts = [
        Fact(Text("Program"), f"Stability {VERSION}"),
        Fact(Text("Fingerprint of the inputs"), project.fingerprint[:FINGERPRINT_DIGITS]),
    ]
    if built.has_hull:
        facts += [
            Fact(Text("Fingerprint of the hull"), built.hull.fingerprint[:FINGERPRINT_DIGITS]),
            Fact(Text("Triangles"), len(built.hull.faces)),
            Fact(Text("Stations"), len(built.hull.stations.x)),
        ]
    changes = Text("A fingerprint changes with any change to what it stands for.")
    yield Facts("", facts, [changes], abreast=True)
    rules = [Row([each.rule_set.title, each.rule_set.source]) for each in assessment.outcomes]
    if rules and not sources.brief:
        columns = [Column(Text("Rule set")), Column(Text("Source"))]
        yield Table(Text("Rules applied"), columns, rules)
    if references := sources.details.references:
        yield Section("method.sources", Text("Source documents"), [Items(references)])
    calculated = (
        [*_METHOD, _SLACK, _FREE_SURFACE[project.ship.free_surface]] if built.has_hull else []
    )
    yield Section("method.calculation", Text("Calculation"), [Items([*calculated, _BASIS])])

    repairs = list(built.hull.warnings) if built.has_hull else []
    defaults = [text for each in assessment.conditions for text in each.loaded.assumptions]
    defaults += [
        text for each in assessment.conditions for c in each.checks for text in c.assumptions
    ]
    choices = [
        Text("{rule}: {complaint}", rule=outcome.rule_set.title, complaint=note)
        for outcome in assessment.outcomes
        if not any(map(has_chapter, outcome.results))
        for note in outcome.notes
    ]
    for name, title, items in (
        ("repairs", Text("Repairs to the hull"), repairs),
        ("defaults", Text("Defaults taken"), [*defaults, *choices]),
        ("warnings", Text("Warnings"), [w for w in assessment.warnings if w not in repairs]),
    ):
        if sources.brief and not items:
            continue
        listed = Items(list(dict.fromkeys(items))) if items else Paragraph(Text("None."))
        yield Section(f"method.{name}", title, [listed])
    if sources.modelled:
        errors = error_table(sources.modelled)
        if any(row.cells[-1] != Verdict("pass") for row in errors.rows):
            yield Notice(Text("The numerical error exceeds its tolerance."), "missing-input")
        elif sources.brief:
            yield Paragraph(
                Text("The numerical error is within the tolerances of MSC.1/Circ.1229.")
            )
            return
        yield Section("method.error", Text("Numerical error"), [errors])
