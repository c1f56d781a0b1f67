"""IS Code B 2.1: decked fishing vessels."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from stability_wb.common.inputs import Record, entry, section
from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Criterion, Step
from stability_wb.criteria.is_code import general, weather
from stability_wb.criteria.is_code.rolling import Lookup, WeatherRule, look_up
from stability_wb.criteria.measures.curve import GM
from stability_wb.criteria.measures.particulars import stated
from stability_wb.criteria.measures.quantity import Subject
from stability_wb.criteria.measures.table import Line, declare
from stability_wb.criteria.rule_set import RuleSet, register
from stability_wb.ship import LoadedShip, Project

LEAST_GM = 0.35  # m, for a single-deck vessel
FULL_PRESSURE_LENGTH = 45.0  # m
SHORTEST = 24.0  # m, for which the table of pressures was meant
PRESSURE: Lookup = ((1, 2, 3, 4, 5, 6), (316, 386, 429, 460, 485, 504))  # Pa, by height in m

ID = "is-code.fishing"
WEATHER_ID = "is-code.fishing-weather"
WEATHER = tuple(
    general.adopted(each, WEATHER_ID, "B 2.1.4", "secondary") for each in weather.CRITERIA
)


@section("fishing", Text("Fishing vessel"))
@dataclass(frozen=True, kw_only=True)
class FishingOptions(Record):
    """What the Administration has allowed."""

    least_gm: float = entry(
        Text("Least GM"),
        "m",
        default=LEAST_GM,
        minimum=0.15,
        hint=Text("May be lowered for a complete superstructure, or a length of 70 m or more"),
    )


def _least_gm(subject: Subject, criterion: Criterion) -> Check:
    least_gm = stated(subject, FishingOptions, "least_gm")
    lowered = Text(
        "A least GM under 0.35 m needs the Administration's consent, and a complete "
        "superstructure or a length of 70 m or more."
    )
    check = (GM >= least_gm).judge(subject, criterion)
    return check.doubting("fishing.least_gm", lowered if least_gm < LEAST_GM else None)


def _evaluate_weather(loaded: LoadedShip, project: Project) -> Iterator[Check]:
    if not SHORTEST <= loaded.length < FULL_PRESSURE_LENGTH:
        short = Text("The lower wind pressures of B 2.1.4 are for 24 m or more, so 504 Pa is used.")
        for check in weather.weather_checks(loaded, criteria=WEATHER):
            yield check.noting(warnings=[short] if loaded.length < SHORTEST else [])
        return
    height = loaded.windage.height
    rule = WeatherRule(pressure=look_up(PRESSURE, height or 0.0))
    step = Step("h", Text("Centre of windage above the waterline"), height, "m")
    for check in weather.weather_checks(loaded, rule, WEATHER):
        yield replace(check, working=(step, *check.working))


declare(
    ID,
    Text("IS Code: fishing vessels"),
    general.SOURCE,
    "secondary",
    [
        *(replace(line, clause="B 2.1.3") for line in general.LINES if line.name != "gm"),
        Line("gm", "B 2.1.3", replace(GM >= LEAST_GM, judge=_least_gm), basis="confirmed"),
    ],
    sections=(FishingOptions,),
    usual_for=("fishing",),
    uses_wind=False,
    uses_origin=False,
    order=23,
)
register(
    RuleSet(
        WEATHER_ID,
        Text("IS Code: weather criterion for fishing vessels"),
        general.SOURCE,
        WEATHER,
        _evaluate_weather,
        usual_for=("fishing",),
        replaces=(weather.RULE_SET,),
        out_of_scope=lambda loaded: general.not_of_type(loaded, "fishing"),
        notes=weather.RULE_SET.notes,
        monotonic=False,
        order=24,
    )
)
