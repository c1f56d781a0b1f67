"""The Large Commercial Yacht Code for motor yachts, and with MGN 280 for sailing monohulls."""

from stability_wb.common.text import Text
from stability_wb.criteria.measures.arms import arm, shared
from stability_wb.criteria.measures.curve import (
    ANGLE_OF_MAX_GZ,
    FLOODING,
    GM,
    HEEL,
    KNOWN_FLOODING,
    PEAK,
    RANGE,
    area,
    area_to_40,
    greatest_gz,
    gz_at,
    past_flooding,
)
from stability_wb.criteria.measures.particulars import given, is_set
from stability_wb.criteria.measures.quantity import cos, formula, least
from stability_wb.criteria.measures.table import Either, Line, Where, declare
from stability_wb.criteria.national.uk.inputs import SMALL_VESSEL, Uk
from stability_wb.ship import LoadedShip, Project

# The code's line between its two figures is not known, so the greater holds up to 30 degrees.
SHORT_RANGE_AREA = formula(lambda peak: 0.055 if peak >= 30 else 0.07, PEAK)

PHI_X = least(FLOODING, 60).named("φx", Text("The flooding angle, or 60° if less"), "deg")
GZ_X = gz_at(PHI_X).named("GZx", Text("GZ at φx"), "m")
WLO = (GZ_X / cos(PHI_X) ** 1.3).named(
    "WLO", Text("Upright lever of the gust that heels her to φx"), "m", 4
)
DERIVED_WIND = shared(
    "uk.sailing",
    Text("Derived wind of the UK sailing codes"),
    arm(0.5 * WLO, power=1.3),
    "uk.sailing",
)


def _not_a_large_motor_yacht(loaded: LoadedShip, project: Project) -> str | None:
    if loaded.ship.type == "sailing-boat":
        return Text('A sailing yacht is held to "uk.sailing".')
    doubt = Text('The large yacht code is for 24 m or more. A smaller one takes "uk.workboat".')
    return doubt if loaded.length < SMALL_VESSEL else None


def _short_range(project: Project) -> str | None:
    return Text("short-range service only") if (project.section(Uk) or Uk()).short_range else None


def _may_need_more_range(loaded: LoadedShip, project: Project) -> str | None:
    if loaded.length >= SMALL_VESSEL or (project.section(Uk) or Uk()).least_range > 90:
        return None
    return Text(
        "Under 24 m, MGN 280 may ask for a range of more than 90°. Take it from the table in its "
        "section 11.9.5, and give uk.least_range."
    )


declare(
    "uk.large-yacht",
    Text("UK: large motor yachts"),
    Text("MCA Large Commercial Yacht Code, LY2"),
    "secondary",
    [
        Either(
            [
                Line("area-0-30", "11.2.1", area(0, 30) >= 0.055),
                Line("angle-of-max-gz", "11.2.1", ANGLE_OF_MAX_GZ >= 25),
            ],
            [
                Where(
                    is_set(Uk, "short_range"),
                    Text("She is not declared a short-range yacht."),
                    Line(
                        "short-area-to-max-gz",
                        "11.2.1",
                        area(0, least(PEAK, 30)) >= SHORT_RANGE_AREA,
                    ),
                    Line("short-angle-of-max-gz", "11.2.1", ANGLE_OF_MAX_GZ >= 15),
                )
            ],
        ),
        Line("area-0-40", "11.2.1", area_to_40(0) >= 0.09),
        Line("area-30-40", "11.2.1", area_to_40(30) >= 0.03),
        Line("gz-30", "11.2.1", greatest_gz(30) >= 0.20),
        Line("gm", "11.2.1", GM >= 0.15),
    ],
    doubt=_not_a_large_motor_yacht,
    service=_short_range,
    sections=(Uk,),
    monotonic=False,
    uses_wind=False,
    uses_origin=False,
    order=51,
)
declare(
    "uk.sailing",
    Text("UK: sailing monohulls"),
    Text("MCA Large Commercial Yacht Code, LY2 and LY3, and MGN 280, 11.8"),
    "confirmed",
    [
        Line("range", "11.2.2.1", RANGE.of(past_flooding) >= given(Uk, "least_range")),
        Line(
            "steady-heel", "11.2.2.1", HEEL.under(DERIVED_WIND) > 15, Text("Angle of steady heel")
        ),
        Line("flooding-angle", "11.2.2.1", KNOWN_FLOODING >= 40, basis="secondary"),
    ],
    monohulls_only=True,
    doubt=_may_need_more_range,
    sections=(Uk,),
    notes=(
        Text("The first unprotected opening sets the flooding angle, however small it is."),
        Text("The curves of greatest steady heel in squalls are not drawn."),
    ),
    monotonic=False,  # a stiffer yacht may have less steady heel
    uses_wind=False,
    uses_origin=False,
    order=52,
)
