"""46 CFR 171.050 and 171.052: the heel from passengers, on ordinary and on pontoon vessels."""

from stability_wb.common.text import Text
from stability_wb.criteria.measures.arms import arm
from stability_wb.criteria.measures.crowds import Crowd, crowd_mass, crowd_moment, crowd_rise
from stability_wb.criteria.measures.curve import (
    DECK_EDGE,
    FLOODING,
    FOOT_DEGREE,
    GM,
    HEEL,
    PEAK,
    RESIDUAL_PEAK,
    area,
    gz_at,
)
from stability_wb.criteria.measures.particulars import BREADTH, DISPLACEMENT, given
from stability_wb.criteria.measures.quantity import Quantity, least, sin, tan
from stability_wb.criteria.measures.table import Line, declare
from stability_wb.criteria.national.cfr.general import GZ_AT_T
from stability_wb.criteria.national.cfr.inputs import SOURCE, Cfr, by_waters, route
from stability_wb.criteria.rule_set import not_checked

PERSON = 185 * 0.45359237e-3  # t, by 170.090

W = crowd_mass(PERSON)
AS_THE_CROWDS = (
    crowd_moment(PERSON) / W,
    Text("The persons are taken as far out as the crowds move."),
)
AT_THE_SIDE = BREADTH / 2, Text("The packed crowd is taken at the ship's side.")

B = given(Cfr, "deck_centre", "b", otherwise=AS_THE_CROWDS)
T = least(14, DECK_EDGE).named("T", Text("Greatest heel allowed"), "deg")
REQUIRED_GM = (2 / 3 * W * B / (DISPLACEMENT * tan(T))).named(
    "", Text("Required GM, (2/3) W b/(Δ tan T)"), "m"
)


def _area_with(offset: Quantity) -> Quantity:
    crowded = arm(W * offset / DISPLACEMENT, power=1, rise=crowd_rise(PERSON))
    return area(HEEL, least(40, FLOODING, PEAK, RESIDUAL_PEAK)).under(crowded)


SPREAD = _area_with(given(Cfr, "spread_crowd", "b", otherwise=AS_THE_CROWDS))
PACKED = _area_with(given(Cfr, "packed_crowd", "b", otherwise=AT_THE_SIDE))

declare(
    "cfr.171-050",
    Text("46 CFR 171.050: passenger heel"),
    SOURCE,
    "secondary",
    [
        Line("gm", "171.050(a)", GM >= REQUIRED_GM, Text("GM against the passengers' heel")),
        Line("gz", "171.050(b)", gz_at(T) >= REQUIRED_GM * sin(T), GZ_AT_T),
    ],
    doubt=lambda loaded, project: (
        Text("A pontoon vessel is held to 171.052, and not to 171.050.")
        if loaded.ship.type == "pontoon"
        else None
    ),
    sections=(Cfr, Crowd),
    uses_wind=False,
    uses_origin=False,
    order=43,
)
declare(
    "cfr.171-052",
    Text("46 CFR 171.052: passenger pontoons"),
    SOURCE,
    "secondary",
    [
        Line(
            "area-spread",
            "171.052(a)",
            SPREAD >= by_waters(10, 10, 5) * FOOT_DEGREE,
            Text("Residual area, at 2.15 persons per m²"),
        ),
        Line(
            "area-packed",
            "171.052(a)",
            PACKED >= by_waters(7, 7, 2) * FOOT_DEGREE,
            Text("Residual area, at 5.38 persons per m²"),
        ),
    ],
    sections=(Cfr, Crowd),
    service=route,
    notes=(Text("Only crowding to one side is checked, and not that towards the ends."),),
    uses_wind=False,
    uses_origin=False,
    unchecked=not_checked(
        "cfr.171-052.ends",
        Text("46 CFR 171.052 also asks for crowding towards the ends, which is not checked."),
    ),
    order=44,
)
