"""46 CFR 28.570, 174.145 and 174.185: fishing vessels, tugs and offshore supply vessels."""

from stability_wb.common.text import Text
from stability_wb.criteria.measures.curve import (
    ANGLE_OF_MAX_GZ,
    GM,
    KNOWN_FLOODING,
    METRE_DEGREE,
    VANISHING,
    area,
    area_to_40,
    greatest_gz,
)
from stability_wb.criteria.measures.particulars import LENGTH, STERN_FREEBOARD, by_choice, given
from stability_wb.criteria.measures.quantity import formula
from stability_wb.criteria.measures.table import Either, Line, Where, declare
from stability_wb.criteria.national.cfr import general
from stability_wb.criteria.national.cfr.inputs import SOURCE, USUAL_END, Cfr, hatches, route
from stability_wb.criteria.rule_set import not_checked

FISHING_RANGE = by_choice(Cfr, "hatches_flooded", {False: 60, True: 50})
# Only the two ends of table 174.185 are known, so every length between takes the greater.
LEAST_STERN_FREEBOARD = given(
    Cfr,
    "stern_freeboard",
    otherwise=(
        formula(lambda length: 0.30 if length < 20 else 0.66, LENGTH),
        Text("From 20 m of length, the greatest freeboard of table 174.185 is asked for."),
    ),
)

declare(
    "cfr.28-570",
    Text("46 CFR 28.570: fishing vessels"),
    SOURCE,
    "secondary",
    [
        Either(
            [
                Line("gm", "28.570(a)(1)", GM >= 0.35),
                Line("gz-30", "28.570(a)(2)", greatest_gz(30) >= 0.20),
                Line("angle-of-max-gz", "28.570(a)(3)", ANGLE_OF_MAX_GZ >= 25),
                Line("area-0-40", "28.570(a)(4)", area_to_40(0) >= 0.090),
                Line("area-0-30", "28.570(a)(5)", area(0, 30) >= 0.055),
                Line("area-30-40", "28.570(a)(6)", area_to_40(30) >= 0.030),
                Line("vanishing-angle", "28.570(a)(7)", VANISHING >= FISHING_RANGE),
            ],
            [
                Where(
                    *general.EARLY_PEAK,
                    *general.PARAGRAPH_C,
                    Line("c-vanishing-angle", "28.570(c)", VANISHING >= 50),
                )
            ],
        )
    ],
    sections=(Cfr,),
    service=hatches,
    notes=(Text("The other sections of 46 CFR 28, subpart E, are not checked."),),
    monotonic=False,
    uses_wind=False,
    uses_origin=False,
    unchecked=not_checked(
        "cfr.28-subpart-e",
        Text(
            "46 CFR 28, subpart E, also has sections on lifting gear, icing, water on deck, "
            "wind and freeing ports. They are not checked."
        ),
    ),
    order=45,
)
declare(
    "cfr.174-145",
    Text("46 CFR 174.145: tugs"),
    SOURCE,
    "secondary",
    [
        Line("area", "174.145(b)", area(0, USUAL_END) >= 5.15 * METRE_DEGREE),
        Line("area-30-40", "174.145(c)", area_to_40(30) >= 1.72 * METRE_DEGREE),
        Line("angle-of-max-gz", "174.145(d)", ANGLE_OF_MAX_GZ >= 25),
        Line("vanishing-angle", "174.145(e)", VANISHING >= 60),
    ],
    notes=(Text("The towline criterion of 173.095 is not checked."),),
    uses_wind=False,
    uses_origin=False,
    unchecked=not_checked(
        "cfr.173-095", Text("The towline criterion of 173.095 is not checked."), has_no="towline"
    ),
    order=46,
)
declare(
    "cfr.174-185",
    Text("46 CFR 174.185: offshore supply vessels"),
    SOURCE,
    "secondary",
    [
        *general.WIND_LINES,
        Either(
            [
                Line("area", "174.185(b)", area(0, USUAL_END) >= 0.08),
                Line("flooding-angle", "174.185(c)", KNOWN_FLOODING >= 20),
                Line("vanishing-angle", "174.185(d)", VANISHING >= 40),
                Line("stern-freeboard", "174.185(e)", STERN_FREEBOARD >= LEAST_STERN_FREEBOARD),
            ],
            *general.CURVE_ALTERNATIVES,
        ),
    ],
    sections=(Cfr,),
    service=route,
    monotonic=False,
    order=47,
)
