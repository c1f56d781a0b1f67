"""The intact stability of a high-speed monohull: 2000 HSC Code, annex 8."""

from dataclasses import dataclass, replace

from stability_wb.common.inputs import Record, entry, section
from stability_wb.common.text import Text
from stability_wb.criteria.is_code import weather
from stability_wb.criteria.measures.arms import arm, shared, wind_lever
from stability_wb.criteria.measures.curve import (
    ANGLE_OF_MAX_GZ,
    GM,
    PEAK,
    area,
    area_to_40,
    greatest_gz,
)
from stability_wb.criteria.measures.particulars import given, interpolated
from stability_wb.criteria.measures.quantity import least
from stability_wb.criteria.measures.table import Line, declare
from stability_wb.criteria.rule_set import not_checked
from stability_wb.ship import Project

REFERENCE_WIND = 26.0  # m/s
CLAUSE = Text("Annex 8")


@section("hsc", Text("High-speed craft"))
@dataclass(frozen=True, kw_only=True)
class HighSpeed(Record):
    """The weather to which the craft is limited."""

    wind_speed: float | None = entry(
        Text("Wind speed in the worst intended conditions"),
        "m/s",
        default=None,
        positive=True,
        hint=Text("If left out, 26 m/s"),
    )


def _service(project: Project) -> str:
    speed = (project.section(HighSpeed) or HighSpeed()).wind_speed or REFERENCE_WIND
    return Text("a wind of at most {speed:g} m/s", speed=speed)


_ASSUMED = Text("The wind in the worst intended conditions is taken as 26 m/s.")
VW = given(HighSpeed, "wind_speed", "Vw", otherwise=(REFERENCE_WIND, _ASSUMED))
PRESSURE = 500 * (VW / REFERENCE_WIND) ** 2  # Pa
shared("hsc.wind", Text("Wind of the HSC Code"), arm(wind_lever(PRESSURE)), "hsc.monohull")
LEAST_AREA = interpolated(PEAK, {15: 0.070, 30: 0.055})  # 0.055 + 0.001 (30 - the angle)

declare(
    "hsc.monohull",
    Text("HSC Code: monohulls"),
    Text("2000 HSC Code, resolution MSC.97(73)"),
    "confirmed",
    [
        *(replace(line, basis="secondary") for line in weather.weather_lines(CLAUSE, PRESSURE)),
        Line("area-to-max-gz", CLAUSE, area(0, least(PEAK, 30)) >= LEAST_AREA),
        Line("area-30-40", CLAUSE, area_to_40(30) >= 0.03),
        Line("gz-30", CLAUSE, greatest_gz(30) >= 0.20),
        Line("angle-of-max-gz", CLAUSE, ANGLE_OF_MAX_GZ >= 15),
        Line("gm", CLAUSE, GM >= 0.15),
    ],
    monohulls_only=True,
    sections=(HighSpeed,),
    service=_service,
    notes=(
        Text("Only the displacement mode is checked, and no heel from crowding or turning."),
        *weather.RULE_SET.notes,
    ),
    monotonic=False,
    unchecked=not_checked(
        "hsc.other-modes",
        Text(
            "The HSC Code also asks for stability at speed, and limits the heel from crowding and "
            "turning. That is not checked."
        ),
    ),
    order=57,
)
