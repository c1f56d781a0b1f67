"""Mobile offshore drilling units: the MODU Code's righting and wind areas, as in 46 CFR 174.045."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from stability_wb.common.constants import GRAVITY
from stability_wb.common.inputs import Record, entry, section
from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Criterion, Step
from stability_wb.criteria.measures.arms import shared
from stability_wb.criteria.measures.curve import END, FLOODING, GM, VANISHING, area_ratio
from stability_wb.criteria.measures.particulars import (
    DISPLACEMENT,
    by_choice,
    given,
    is_set,
    stated,
)
from stability_wb.criteria.measures.quantity import Arm, Reading, Requirement, Subject, least
from stability_wb.criteria.measures.table import Line, Where, declare
from stability_wb.criteria.rule_set import not_checked
from stability_wb.criteria.special_craft.modu_wind import (
    HEELS,
    WindArea,
    further_moment,
    profile_moments,
)
from stability_wb.hydrostatics.lever_curve import Lever, LeverCurve
from stability_wb.ship import LoadedShip, Project

AIR_DENSITY = 1.222  # kg/m3
WIND_SPEEDS = {"storm": 51.5, "operating": 36.0}  # m/s
CLAUSE = "46 CFR 174.045"


@section("modu", Text("Drilling unit"))
@dataclass(frozen=True, kw_only=True)
class DrillingUnit(Record):
    """Her kind, and what the wind meets."""

    column_stabilised: bool = entry(Text("Column-stabilised"), default=False)
    shape_coefficient: float = entry(
        Text("Shape coefficient Cs of the model"),
        default=1.0,
        minimum=1,
        maximum=1.5,
        hint=Text("Hull and deckhouse 1.0, cluster of houses 1.1, underside with beams 1.3"),
    )
    areas: tuple[WindArea, ...] = entry(Text("Further wind areas"), default=())


@section("modu", Text("Wind on a drilling unit"), scope="condition")
@dataclass(frozen=True, kw_only=True)
class DrillingWind(Record):
    """The weather that one loading condition is for."""

    drilling_wind: Literal["storm", "operating"] | None = entry(
        Text("Wind"),
        default=None,
        hint=Text("51.5 m/s in a severe storm, which is the default, and 36 m/s in operation"),
    )


V = by_choice(
    DrillingWind, "drilling_wind", WIND_SPEEDS, Text("The wind is taken as that of a severe storm.")
).named("V", Text("Wind speed"), "m/s", 1)
PER_CUBIC_METRE = 0.5 * AIR_DENSITY * V**2 / (1000 * GRAVITY * DISPLACEMENT)  # of lever, in m
CS = given(DrillingUnit, "shape_coefficient", "Cs")


def _wind(subject: Subject) -> tuple[Lever, Reading]:
    loaded, scale, shape = subject.loaded, PER_CUBIC_METRE(subject), CS(subject)
    moments = shape.value * profile_moments(loaded, subject.righting.side)
    moments += further_moment(loaded, stated(subject, DrillingUnit, "areas"))
    curve = LeverCurve.through(HEELS, scale.value * moments)
    working = (
        Step("", Text("Sum of Ch Cs A h, upright"), moments[0], "m3", 0),
        Step("l", Text("Heeling lever, upright"), curve(0.0), "m", 4),
        Step("", Text("Heeling lever at 30°"), curve(30.0), "m", 4),
    )
    assumed = loaded.assumed("windage")
    if loaded.condition.windage:
        assumed += (Text("A stated windage does not grow with the surfaces that heel exposes."),)
    found = Reading(curve(0.0), working, {"lever": curve(0.0)}, assumptions=assumed)
    return lambda heels: curve(np.clip(heels, 0, HEELS[-1])), found.after(scale, shape)


def _in_a_calm(subject: Subject) -> Subject:
    return replace(subject, lever=None)


def _positive(subject: Subject, criterion: Criterion) -> Check:
    """The two angles always lie close together, so their difference is no margin."""
    check = (VANISHING >= SECOND_CROSSING).judge(subject, criterion)
    return replace(check, value=None, limit=None, relation="") if check.status == "pass" else check


def _storm_left_out(loaded: LoadedShip) -> str:
    wind = loaded.condition.section(DrillingWind)
    operating = wind and wind.drilling_wind == "operating"
    return Text("in operation only, and not in a severe storm") if operating else ""


def _shielded(loaded: LoadedShip, project: Project) -> str | None:
    unit = project.section(DrillingUnit)
    if unit and unit.column_stabilised and not unit.areas:
        return Text("The rule gives columns no shielding. Add the hidden ones as wind areas.")
    return None


WIND = shared("modu.wind", Text("Wind of the MODU Code"), Arm(_wind), "modu")
RATIO = area_ratio(0, END).under(WIND)
# The Code takes a column-stabilised unit to her flooding angle, even past the second crossing.
COLUMN_RATIO = least(RATIO, area_ratio(0, least(FLOODING, VANISHING.of(_in_a_calm))).under(WIND))
SECOND_CROSSING = VANISHING.under(WIND).named(
    "φc", Text("Second crossing of GZ and the lever"), "deg"
)
_COLUMNS = is_set(DrillingUnit, "column_stabilised")

declare(
    "modu",
    Text("MODU Code: drilling units"),
    Text("MODU Code, with the wind of 46 CFR 174.055"),
    "secondary",
    [
        Where(
            lambda subject: not _COLUMNS(subject),
            Text("She is column-stabilised."),
            Line("area-ratio", CLAUSE, RATIO >= 1.4, Text("Righting area over wind area")),
        ),
        Where(
            _COLUMNS,
            Text("She is not declared column-stabilised."),
            Line(
                "column-area-ratio",
                CLAUSE,
                COLUMN_RATIO >= 1.3,
                Text("Righting area over wind area, on columns"),
            ),
        ),
        # GZ is positive from upright to the second crossing.
        Line("gm", CLAUSE, GM > 0, basis="confirmed"),
        Line(
            "vanishing-angle",
            CLAUSE,
            Requirement(_positive, Text("GZ positive to the second crossing"), "deg", 2),
        ),
    ],
    doubt=_shielded,
    only=_storm_left_out,
    sections=(DrillingUnit, DrillingWind),
    notes=(Text("Only a beam wind is checked. Heel about another axis may be worse."),),
    unchecked=not_checked(
        "modu.other-axes",
        Text("The MODU Code asks for wind from every direction, and only a beam wind is checked."),
    ),
    order=58,
)
