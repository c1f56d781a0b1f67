"""IS Code B 2.3: what a containership over 100 m may meet in place of A 2.2."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from stability_wb.common.inputs import Range, Record, entry, section
from stability_wb.common.text import Text
from stability_wb.criteria.check import Step
from stability_wb.criteria.is_code import general
from stability_wb.criteria.measures.curve import area, area_to_40, up_to
from stability_wb.criteria.measures.quantity import Quantity, Reading, Subject
from stability_wb.criteria.measures.table import Line, declare
from stability_wb.geometry import Body
from stability_wb.hydrostatics import hydrostatics_at
from stability_wb.ship import LoadedShip

SHORTEST = 100.0  # m


@section("hatch_coamings", Text("Hatch coamings"))
@dataclass(frozen=True, kw_only=True)
class HatchCoamings(Record):
    """The coamings within a quarter of the length from midships."""

    length: float = entry(Text("Total length"), "m", minimum=0)
    breadth: float = entry(
        Text("Mean breadth"), "m", positive=True, plausible=Range(high=1, of="breadth")
    )
    height: float = entry(
        Text("Mean height"), "m", minimum=0, plausible=Range(high=0.3, of="height")
    )


def _form_factor(subject: Subject) -> Reading:
    loaded, coamings = subject.loaded, subject.inputs.section(HatchCoamings)
    length, breadth, draft, depth = loaded.length, loaded.breadth, loaded.draft, loaded.depth
    assumptions = [*loaded.assumed("length", "breadth", "depth")]
    if coamings:
        within = min(coamings.length, length / 2)
        depth += coamings.height * (2 * coamings.breadth - breadth) / breadth * 2 * within / length
    else:
        assumptions.append(Text("No hatch coamings are given, so D′ is the moulded depth."))
    if loaded.has_hull:
        half_draft_breadth = _waterline_breadth(loaded.hull.moulded, draft / 2)
    else:
        half_draft_breadth = breadth
        assumptions.append(Text("With no hull, Bm is taken as the moulded breadth."))
    kg = max(loaded.kg, draft)
    fullness = loaded.block_coefficient / loaded.waterplane_coefficient
    value = (
        draft * depth / half_draft_breadth**2 * math.sqrt(draft / kg * 100 / length) * fullness**2
    )
    working = (
        Step("L", Text("Length"), length, "m"),
        Step("d", Text("Mean draught"), draft, "m"),
        Step("D′", Text("Depth, corrected for hatch coamings"), depth, "m"),
        Step("Bm", Text("Waterline breadth at half the draught"), half_draft_breadth, "m"),
        Step("KG", Text("KG, corrected, and not below d"), kg, "m"),
        Step("CB", Text("Block coefficient"), loaded.block_coefficient),
        Step("CW", Text("Waterplane coefficient"), loaded.waterplane_coefficient),
        Step("C", Text("Form factor, (d D′/Bm²) √(d/KG) (CB/CW)² √(100/L)"), value, decimals=4),
    )
    return Reading(value, working, {"form_factor": value}, assumptions=tuple(assumptions))


@lru_cache(maxsize=1)  # a search for the limiting KG asks again and again
def _waterline_breadth(hull: Body, draft: float) -> float:
    return hydrostatics_at(hull, draft).waterline_beam


def _total_area(subject: Subject) -> Reading:
    righting, free = subject.righting, subject.balance
    end = 0.0 if free.static_heel is None else max(free.end, 0.0)
    working = (righting.flooding_step(), Step("", Text("End of the area"), end, "deg", 2))
    return replace(up_to(righting, end, righting.area(0, end)), working=working)


def _out_of_scope(loaded: LoadedShip) -> str | None:
    if loaded.length <= SHORTEST:
        return Text("B 2.3 is for ships over 100 m long.")
    return general.not_of_type(loaded, "container", "timber", "grain")


C_IN_FULL = Quantity(_form_factor)  # its working is printed once, under the first check
C = Quantity(lambda each: replace(C_IN_FULL(each), working=C_IN_FULL(each).working[-1:]))
TOTAL_AREA = Quantity(_total_area, Text("Area under GZ, 0° to φf"), "m.rad")

declare(
    "is-code.containership",
    Text("IS Code: containerships over 100 m"),
    general.SOURCE,
    "unverified",
    [
        Line("area-0-30", "B 2.3.2.1", area(0, 30) >= 0.009 / C_IN_FULL),
        Line("area-0-40", "B 2.3.2.1", area_to_40(0) >= 0.016 / C),
        Line("area-30-40", "B 2.3.2.2", area_to_40(30) >= 0.006 / C),
        Line("gz-30", "B 2.3.2.3", general.GZ_FROM_30 >= 0.033 / C),
        Line("max-gz", "B 2.3.2.4", general.MAX_GZ >= 0.042 / C),
        Line("total-area", "B 2.3.2.5", TOTAL_AREA >= 0.029 / C),
    ],
    sections=(HatchCoamings,),
    replaces=(general.RULE_SET,),
    out_of_scope=_out_of_scope,
    notes=(
        Text(
            "These criteria replace A 2.2 only with the Administration's consent. The weather "
            "criterion still applies."
        ),
    ),
    uses_wind=False,
    order=26,
)
