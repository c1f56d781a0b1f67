"""46 CFR 170.170 and 170.173: the wind, and the righting curve of a vessel under 100 m."""

import math

from stability_wb.common.text import Text
from stability_wb.criteria.measures.arms import arm, shared
from stability_wb.criteria.measures.curve import (
    ANGLE_OF_MAX_GZ,
    DECK_EDGE,
    FOOT_DEGREE,
    GM,
    KNOWN_FLOODING,
    METRE_DEGREE,
    PEAK,
    VANISHING,
    area,
    area_to_40,
    greatest_gz,
    gz_at,
)
from stability_wb.criteria.measures.particulars import (
    BREADTH,
    DISPLACEMENT,
    FREEBOARD,
    LENGTH,
    WINDAGE_AREA,
    WINDAGE_LEVER,
    stated,
)
from stability_wb.criteria.measures.quantity import (
    Quantity,
    Subject,
    formula,
    greatest,
    least,
    sin,
    tan,
)
from stability_wb.criteria.measures.table import Either, Line, Where, declare
from stability_wb.criteria.national.cfr.inputs import SOURCE, USUAL_END, Cfr, by_waters, route
from stability_wb.ship import LoadedShip, Project

LONGEST = 100.0  # m, for 170.173
GZ_AT_T = Text("GZ at T, against the required GM × sin T")


def _sheltered(subject: Subject) -> bool:
    return stated(subject, Cfr, "waters") not in (None, "exposed")


def _too_long(loaded: LoadedShip, project: Project) -> str | None:
    return Text("170.173 is for vessels under 100 m long.") if loaded.length >= LONGEST else None


_HALF_FREEBOARD = formula(
    lambda ratio: math.degrees(math.atan(ratio)), greatest(FREEBOARD, 0) / BREADTH
).named("", Text("Heel that immerses half of it, atan(f/B)"), "deg")
_IMMERSING = Quantity(
    lambda each: (DECK_EDGE if each.loaded.ship.type == "sailing-boat" else _HALF_FREEBOARD)(each)
)
T = least(14, _IMMERSING).named("T", Text("Greatest heel allowed"), "deg")
P = (by_waters(0.055, 0.036, 0.028) + (LENGTH / 1309) ** 2).named(
    "P", Text("Wind pressure"), "t/m2", 4
)
WIND = P * WINDAGE_AREA * WINDAGE_LEVER / DISPLACEMENT
shared("cfr.wind", Text("Wind of 46 CFR 170.170"), arm(WIND), "cfr.170-170")
REQUIRED_GM = (WIND / tan(T)).named("", Text("Required GM, P A Z/(Δ tan T)"), "m")

WIND_LINES = (
    Line("gm", "170.170(a)", GM >= REQUIRED_GM, Text("GM against the wind")),
    Line("gz", "170.170", gz_at(T) >= REQUIRED_GM * sin(T), GZ_AT_T),
)
PARAGRAPH_B = (
    Line("b-gm", "170.173(b)(1)", GM >= 0.15),
    Line("b-gz-30", "170.173(b)(2)", greatest_gz(30) >= 0.20),
    Line("b-angle-of-max-gz", "170.173(b)(3)", ANGLE_OF_MAX_GZ >= 25),
    Line("b-area-0-30", "170.173(b)(4)", area(0, 30) >= 3.15 * METRE_DEGREE),
    Line("b-area-0-40", "170.173(b)(5)", area_to_40(0) >= 5.15 * METRE_DEGREE),
    Line("b-area-30-40", "170.173(b)(6)", area_to_40(30) >= 1.72 * METRE_DEGREE),
)
PARAGRAPH_C = (
    Line("c-gm", "170.173(c)(1)", GM >= 0.15),
    Line("c-angle-of-max-gz", "170.173(c)(2)", ANGLE_OF_MAX_GZ >= 15),
    Line("c-area-0-40", "170.173(c)(3)", area_to_40(0) >= 5.15 * METRE_DEGREE),
    Line("c-area-30-40", "170.173(c)(4)", area_to_40(30) >= 1.72 * METRE_DEGREE),
    Line(
        "c-area-to-max-gz",
        "170.173(c)(5)",
        area(0, PEAK) >= (3.15 + 0.057 * (30 - PEAK)) * METRE_DEGREE,
    ),
)
# These are never asked on exposed waters, which take the stricter figure.
PARAGRAPH_E = (
    Line("e-vanishing-angle", "170.173(e)", VANISHING >= by_waters(35, 35, 25)),
    Line("e-flooding-angle", "170.173(e)", KNOWN_FLOODING >= by_waters(20, 20, 15)),
    Line("e-area", "170.173(e)", area(0, USUAL_END) >= by_waters(15, 15, 10) * FOOT_DEGREE),
)
EARLY_PEAK = PEAK <= 30, Text("170.173(c) is for a greatest GZ at 30° or less.")
CURVE_ALTERNATIVES = (
    PARAGRAPH_B,
    [Where(*EARLY_PEAK, *PARAGRAPH_C)],
    [Where(_sheltered, Text("170.173(e) is not for exposed waters."), *PARAGRAPH_E)],
)

declare(
    "cfr.170-170",
    Text("46 CFR 170.170: wind"),
    SOURCE,
    "secondary",
    WIND_LINES,
    sections=(Cfr,),
    service=route,
    order=41,
)
declare(
    "cfr.170-173",
    Text("46 CFR 170.173: vessels under 100 m"),
    SOURCE,
    "secondary",
    [Either(*CURVE_ALTERNATIVES)],
    sections=(Cfr,),
    exemption=_too_long,
    service=route,
    monotonic=False,
    uses_wind=False,
    uses_origin=False,
    order=42,
)
