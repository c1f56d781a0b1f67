"""The cover: which ship this is, who issued the booklet, and the verdict."""

import datetime
from collections.abc import Iterator
from dataclasses import replace

from stability_wb.analyses.verdict import Assessment
from stability_wb.common.exhibits import Fact
from stability_wb.common.text import Text
from stability_wb.report.booklet.master.loading_limits import load_facts
from stability_wb.report.booklet.sources import Sources
from stability_wb.report.booklet.verdicts.summary import verdict
from stability_wb.report.booklet_inputs import imo_digits
from stability_wb.report.layout.logo import read_logo
from stability_wb.report.model import Cover, Signature
from stability_wb.ship.inputs.labels import SHIP_TYPES


def cover(sources: Sources, assessment: Assessment) -> Cover:
    """`assessment` is the final one, with any chapter that could not be worked out."""
    details = sources.details
    facts = [
        Fact(Text("Ship type"), SHIP_TYPES[sources.project.ship.type]),
        *_limits(sources, assessment),
        *_services(assessment),
        Fact(Text("IMO number"), details.imo_number and imo_digits(details.imo_number)),
        Fact(Text("Flag"), details.flag),
        Fact(Text("Class"), details.classification),
        Fact(Text("Yard"), details.yard),
        Fact(Text("Yard number"), details.yard_number),
        Fact(Text("Owner"), details.owner),
        Fact(Text("Designer"), details.designer),
        Fact(Text("Document number"), details.document),
        Fact(Text("Revision"), details.revision),
        Fact(Text("Date"), details.date or datetime.date.today().isoformat()),
    ]
    roles = Text("Prepared by"), Text("Checked by"), Text("Approved by")
    return Cover(
        facts=[fact for fact in facts if fact.value],
        banner=verdict(assessment),
        signatures=[Signature(role) for role in roles],
        logo=read_logo(details.logo) if details.logo else None,
        note=Text(
            "The program that prepared this booklet has no approval from any administration or "
            "class society. The booklet is valid on board only once it has been approved."
        ),
    )


def _services(assessment: Assessment) -> Iterator[Fact]:
    """The waters, weather or speed that the rule sets were checked for, where those are limited."""
    project, applied = assessment.project, (each.rule_set for each in assessment.outcomes)
    limits = dict.fromkeys(filter(None, (x.service(project) for x in applied if x.service)))
    if limits:
        yield Fact(Text("Checked only for"), Text("{items}", items=list(limits)))


def _limits(sources: Sources, assessment: Assessment) -> Iterator[Fact]:
    """A boat's skipper needs no more than these. In words, they line up with the other lines."""
    for fact in load_facts(sources) if sources.is_boat else ():
        if isinstance(fact.value, float):
            words = Text("{value:.3f} {unit}", value=fact.value, unit=fact.unit)
            if fact.note:
                words = Text("{rule}: {complaint}", rule=words, complaint=fact.note)
            fact = Fact(fact.label, words)
        if assessment.status != "pass" or assessment.provisional:
            fact = replace(fact, value=Text("{value} (NOT SHOWN TO BE SAFE)", value=fact.value))
        yield fact
