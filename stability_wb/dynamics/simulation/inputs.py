"""What a simulation needs to know of steering and wind, beside the propeller and the resistance."""

from dataclasses import dataclass
from typing import Any, Literal

from stability_wb.common.errors import InputError
from stability_wb.common.inputs import Record, entries, entry, section
from stability_wb.common.text import Text

WindType = Literal[
    "car-carrier",
    "cargo-loaded",
    "cargo-containers-on-deck",
    "container-ship",
    "destroyer",
    "diving-support",
    "drilling",
    "ferry",
    "fishing",
    "gas-tanker",
    "offshore-supply",
    "passenger-liner",
    "research",
    "speed-boat",
    "tanker-loaded",
    "tanker-in-ballast",
    "tender",
]

RUDDER_COEFFICIENTS = (
    *("lift_slope", "drag_deduction", "hull_force", "hull_force_position", "position"),
    *("flow_position", "flow_straightening", "wake_ratio", "race_factor"),
)
LINEAR_DERIVATIVES: tuple[str, ...] = ("yv", "yr", "nv", "nr")
HIGHER_DERIVATIVES = (
    *("xvv", "xvr", "xrr", "xvvvv"),
    *("yvvv", "yvvr", "yvrr", "yrrr"),
    *("nvvv", "nvvr", "nvrr", "nrrr"),
)


def _coefficient(label: str, least: float, most: float) -> Any:
    hint = Text("Of the MMG model. If left out, it is estimated")
    return entry(label, default=None, minimum=least, maximum=most, hint=hint)


@section("rudder", Text("Rudder"))
@dataclass(frozen=True, kw_only=True)
class Rudder(Record):
    """One of `count` equal rudders, its steering gear, and how it works with hull and propeller."""

    area: float = entry(Text("Rudder area"), "m2", positive=True, hint=Text("Of one rudder"))
    span: float = entry(Text("Rudder span"), "m", positive=True, maximum=30)
    count: int = entry(Text("Number of rudders"), default=1, minimum=1, maximum=8)
    height: float | None = entry(
        Text("Middle of the rudder above the baseline"),
        "m",
        default=None,
        hint=Text("If left out, half the span"),
        axes="z",
    )
    shaft_height: float | None = entry(
        Text("Propeller shaft above the baseline"),
        "m",
        default=None,
        hint=Text("If left out, half the diameter"),
        axes="z",
    )
    greatest_angle: float | None = entry(
        Text("Greatest rudder angle"),
        "deg",
        default=None,
        positive=True,
        maximum=45,
        hint=Text("If left out, 35°"),
    )
    rate: float | None = entry(
        Text("Rudder rate, in degrees a second"),
        default=None,
        positive=True,
        maximum=180,
        hint=Text("If left out, 2.3"),
    )
    lift_slope: float | None = _coefficient(Text("Lift slope fα"), 0.1, 6.3)
    drag_deduction: float | None = _coefficient(Text("Steering resistance deduction tR"), 0, 1)
    hull_force: float | None = _coefficient(Text("Rudder force increase aH"), 0, 1.5)
    hull_force_position: float | None = _coefficient(Text("Its position xH, over L"), -1, 0)
    position: float | None = _coefficient(Text("Rudder position xR, over L"), -0.7, -0.2)
    flow_position: float | None = _coefficient(Text("Effective position lR, over L"), -2, 0)
    flow_straightening: float | None = _coefficient(Text("Flow straightening γ"), 0, 1.5)
    wake_ratio: float | None = _coefficient(Text("Wake ratio ε"), 0.3, 2)
    race_factor: float | None = _coefficient(Text("Propeller race factor κ"), 0, 1.5)


@section("autopilot", Text("Autopilot"))
@dataclass(frozen=True, kw_only=True)
class Autopilot(Record):
    """The rudder is ordered to `gain` times the course error plus `derivative_time` of its rate."""

    gain: float | None = entry(
        Text("Autopilot gain"),
        default=None,
        positive=True,
        maximum=20,
        hint=Text("Degrees of rudder for each degree off course. If left out, 1"),
    )
    derivative_time: float | None = entry(
        Text("Autopilot derivative time"),
        "s",
        default=None,
        minimum=0,
        maximum=1000,
        hint=Text("If left out, the time in which she runs her own length"),
    )


def _derivative(label: str) -> Any:
    return entry(label, default=None, minimum=-20, maximum=20)


@section("manoeuvring", Text("Manoeuvring derivatives"))
@dataclass(frozen=True, kw_only=True)
class Manoeuvring(Record):
    """Of the bare hull about midships, with y to starboard and z down. They hold no rigid-body
    terms. With `form = "mmg"` they are over rho L d U^2 / 2, else over rho L^2 U^2 / 2."""

    form: Literal["mmg", "linear"] = entry(
        Text("Form of the derivatives"),
        hint=Text("mmg: over L d, with all higher terms. linear: over L², with cross-flow drag"),
    )
    yv: float | None = entry(Text("Y′v"), default=None, minimum=-20, maximum=0)
    yr: float | None = _derivative(Text("Y′r"))
    nv: float | None = _derivative(Text("N′v"))
    nr: float | None = entry(Text("N′r"), default=None, minimum=-20, maximum=0)
    y_heel: float | None = _derivative(Text("Y′φ, for each radian of heel"))
    n_heel: float | None = _derivative(Text("N′φ, for each radian of heel"))
    xvv: float | None = _derivative(Text("X′vv"))
    xvr: float | None = _derivative(Text("X′vr"))
    xrr: float | None = _derivative(Text("X′rr"))
    xvvvv: float | None = _derivative(Text("X′vvvv"))
    yvvv: float | None = _derivative(Text("Y′vvv"))
    yvvr: float | None = _derivative(Text("Y′vvr"))
    yvrr: float | None = _derivative(Text("Y′vrr"))
    yrrr: float | None = _derivative(Text("Y′rrr"))
    nvvv: float | None = _derivative(Text("N′vvv"))
    nvvr: float | None = _derivative(Text("N′vvr"))
    nvrr: float | None = _derivative(Text("N′vrr"))
    nrrr: float | None = _derivative(Text("N′rrr"))

    def __post_init__(self) -> None:
        super().__post_init__()
        named = {each.key: each.named for each in entries(Manoeuvring)}
        given = {key for key in named if getattr(self, key) is not None}
        needed = LINEAR_DERIVATIVES if given.intersection(LINEAR_DERIVATIVES) else ()
        if self.form == "mmg":
            needed = (*LINEAR_DERIVATIVES, *HIGHER_DERIVATIVES)
        elif extra := [named[key] for key in HIGHER_DERIVATIVES if key in given]:
            raise InputError(
                Text('The linear form has no {keys}. Leave them out, or choose "mmg".', keys=extra)
            )
        if lacking := [named[key] for key in needed if key not in given]:
            raise InputError(Text("The derivatives are not complete. Give: {keys}.", keys=lacking))


@section("manoeuvring", Text("Manoeuvring derivatives in this condition"), scope="condition")
@dataclass(frozen=True, kw_only=True)
class ConditionManoeuvring(Manoeuvring):
    """Derivatives that take the place of the ship's in one loading condition."""


@section("wind_loads", Text("Wind loads in a simulation"))
@dataclass(frozen=True, kw_only=True)
class WindLoads(Record):
    """Which of Blendermann's ships she is most like."""

    type: WindType = entry(Text("Type of ship, for wind loads"))
    frontal_area: float | None = entry(
        Text("Frontal area above water"),
        "m2",
        default=None,
        positive=True,
        hint=Text("If left out, that of hull, superstructure and deck cargo"),
    )
