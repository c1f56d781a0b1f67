"""The table `[cfr]`, and the terms that several sections of 46 CFR share."""

from dataclasses import dataclass
from typing import Literal

from stability_wb.common.inputs import Range, Record, entry, section
from stability_wb.common.text import Text
from stability_wb.criteria.measures.curve import FLOODING, PEAK
from stability_wb.criteria.measures.particulars import by_choice
from stability_wb.criteria.measures.quantity import Quantity, Term, least
from stability_wb.ship import Project
from stability_wb.ship.inputs.labels import WATERS
from stability_wb.ship.inputs.plausibility import OFF_CENTRE

SOURCE = Text("US Code of Federal Regulations, title 46")
USUAL_END = least(40, FLOODING, PEAK)


@section("cfr", Text("46 CFR"))
@dataclass(frozen=True, kw_only=True)
class Cfr(Record):
    """What the sections ask beyond the ship herself. Each default is on the safe side."""

    waters: Literal["exposed", "partly-protected", "protected"] | None = entry(
        Text("Waters"), default=None, hint=Text("If left out, exposed")
    )
    deck_centre: float | None = entry(
        Text("Centre of half the passenger deck, off the centreline"),
        "m",
        default=None,
        positive=True,
        hint=Text("For 171.050. If left out, as far out as the crowds move"),
        plausible=(OFF_CENTRE, Range(low=0.4, of="crowd-distance")),
    )
    spread_crowd: float | None = entry(
        Text("Centre of the crowd at 2.15 per m², off the centreline"),
        "m",
        default=None,
        positive=True,
        hint=Text("For 171.052. If left out, as far out as the crowds move"),
        plausible=OFF_CENTRE,
    )
    packed_crowd: float | None = entry(
        Text("Centre of the crowd at 5.38 per m², off the centreline"),
        "m",
        default=None,
        positive=True,
        hint=Text("For 171.052. If left out, at the ship's side"),
        plausible=OFF_CENTRE,
    )
    hatches_flooded: bool = entry(
        Text("Spaces under hatches are taken as flooded"),
        default=False,
        hint=Text("For 28.570(b): the hatches stay shut, or cannot flood other spaces"),
    )
    stern_freeboard: float | None = entry(
        Text("Least freeboard at the stern"),
        "m",
        default=None,
        minimum=0.3,
        maximum=0.66,
        hint=Text("From table 174.185. If left out, 0.30 m under 20 m of length, or else 0.66 m"),
    )


def by_waters(exposed: Term, partly_protected: Term, protected: Term) -> Quantity:
    """The value for the waters of the ship's route."""
    values = {"exposed": exposed, "partly-protected": partly_protected, "protected": protected}
    return by_choice(Cfr, "waters", values, Text("The waters are taken as exposed."))


def route(project: Project) -> str | None:
    """The waters to which the limits of KG are confined, if they are."""
    waters = (project.section(Cfr) or Cfr()).waters or "exposed"
    if waters == "exposed":
        return None
    return Text("waters no worse than: {waters}", waters=WATERS[waters])


def hatches(project: Project) -> str | None:
    """What the lesser range of 28.570(b) asks of a condition, if it is claimed."""
    if not (project.section(Cfr) or Cfr()).hatches_flooded:
        return None
    return Text("the spaces under the hatches are counted as flooded")
