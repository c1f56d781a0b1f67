"""The inputs of a simulation: its failure mode, its seas, and its length."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

from stability_wb.analyses.advice import ForConditions, Named
from stability_wb.analyses.direct_assessment import design_situations as rule
from stability_wb.common.errors import InputError
from stability_wb.common.inputs import entries, entry, section
from stability_wb.common.text import Text
from stability_wb.dynamics.simulation.statistics import THREE_HOURS
from stability_wb.ship.inputs.plausibility import ANY

Mode = Literal["dead-ship", "acceleration", "pure-loss", "parametric-roll", "surf-riding"]
Seas = Literal[
    "deterministic",
    "probabilistic",
    "irregular",
    "regular",
    "full",
    "deterministic-guidance",
    "probabilistic-guidance",
]

CRESTS = {"short": Text("Short-crested"), "long": Text("Long-crested")}
RETIRED = ("background_roll", "added_mass", "added_inertia", "heave_damping", "pitch_damping")
USUAL_PITCH_GYRADIUS = 0.25


def _retired(label: str, unit: str = "", **more: Any) -> Any:
    return entry(label, unit, hint=Text("It no longer has an effect"), **more)


def no_effect(key: str) -> str:
    """The warning for one of the `RETIRED` keys."""
    return Text(
        "{key} no longer has an effect: strip theory and a short-crested sea have taken its "
        "place. Leave it out.",
        key=key,
    )


@dataclass(frozen=True, kw_only=True)
class SimulationInputs(Named):
    """The routes bring their own seas. The user's own take each height with each period."""

    mode: Mode | None = entry(
        Text("Failure mode"),
        default=None,
        hint=Text("It sets headings, speed and periods. If left out, parametric roll"),
    )
    seas: Seas = entry(
        Text("Seas"),
        default="deterministic",
        hint=Text(
            "The design situations of either route, your own irregular or regular waves, the "
            "full assessment, or operational guidance"
        ),
    )
    wave_heights: tuple[float, ...] = entry(
        Text("Wave heights"),
        "m",
        default=(),
        positive=True,
        maximum=40,
        hint=Text("Significant heights, for an irregular sea"),
    )
    wave_periods: tuple[float, ...] = entry(
        Text("Wave periods"),
        "s",
        default=(),
        minimum=1,
        maximum=60,
        hint=Text("Tz, for an irregular sea. With a design route, only these are run"),
    )
    waves_from: Literal["both", "ahead", "astern"] = entry(Text("Waves from"), default="both")
    speed: float = entry(
        Text("Speed"),
        "kn",
        default=0.0,
        minimum=0,
        maximum=60,
        hint=Text("0 leaves it to the mode"),
    )
    headings: tuple[float, ...] = entry(
        Text("Headings"),
        "deg",
        default=(),
        minimum=0,
        maximum=360,
        hint=Text("0 is a head sea, and 90 a sea from starboard. If left out, the usual ones"),
    )
    speeds: tuple[float, ...] = entry(
        Text("Speeds"),
        "kn",
        default=(),
        minimum=0,
        maximum=60,
        hint=Text("In place of one speed. If left out, the usual ones"),
    )
    crests: Literal["short", "long"] = entry(
        Text("Crests"), default="short", hint=Text("Of an irregular sea")
    )
    wind: bool = entry(
        Text("Wind"),
        default=False,
        hint=Text("Add the gusty wind that goes with the wave height. A dead ship always has it"),
    )
    hours: float = entry(
        Text("Hours in each situation"),
        default=rule.LEAST_HOURS,
        minimum=3,
        maximum=3000,
        hint=Text("Rounded up to a multiple of three"),
    )
    run_minutes: float = entry(
        Text("Minutes in each run"),
        default=30.0,
        minimum=1,
        maximum=180,
        hint=Text("A whole number of runs must make three hours"),
    )
    seed: int = entry(Text("Seed of the random numbers"), default=1, minimum=0, plausible=ANY)
    extrapolate_from: tuple[float, ...] = entry(
        Text("Extrapolate from seas higher by"),
        "m",
        default=(),
        positive=True,
        maximum=20,
        hint=Text("Three or more increases of Hs, over at least 2 m"),
    )
    every_situation: bool = entry(
        Text("Run every situation to its end"),
        default=False,
        hint=Text("Otherwise the runs stop when the verdict is settled"),
    )
    overrule_level_2: bool = entry(
        Text("A pass overrules a failed level 2"),
        default=False,
        hint=Text("The simulation is not validated for this, and the verdict will say so"),
    )
    pitch_gyradius: float = entry(
        Text("Radius of gyration in pitch, over L"),
        default=USUAL_PITCH_GYRADIUS,
        minimum=0.1,
        maximum=0.5,
        hint=Text("Any value but 0.25 takes the place of the loading condition's"),
    )
    background_roll: float = _retired(
        Text("Background roll"), "deg", default=1.0, minimum=0.01, maximum=10
    )
    added_mass: float = _retired(
        Text("Added mass in heave, over the ship's"), default=1.0, minimum=0, maximum=20
    )
    added_inertia: float = _retired(
        Text("Added inertia in pitch, over the ship's"), default=1.0, minimum=0, maximum=20
    )
    heave_damping: float = _retired(
        Text("Heave damping, over critical"), default=0.45, minimum=0, maximum=1
    )
    pitch_damping: float = _retired(
        Text("Pitch damping, over critical"), default=0.45, minimum=0, maximum=1
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if problem := next(self._contradictions(), None):
            raise InputError(problem)

    @property
    def route(self) -> rule.Route | None:
        """The design route, if the seas are those of one."""
        return self.seas if self.seas in ("deterministic", "probabilistic") else None

    @property
    def own_seas(self) -> bool:
        """Whether the seas are the user's, to which no standard applies."""
        return self.seas in ("irregular", "regular")

    @property
    def guidance(self) -> bool:
        """Whether it is operational guidance, of either kind."""
        return self.seas.endswith("guidance")

    @property
    def runs(self) -> int:
        """In each sea."""
        if self.seas == "regular":
            return 1
        return math.ceil(self.hours / 3) * round(THREE_HOURS / (60 * self.run_minutes))

    @property
    def idle_keys(self) -> list[str]:
        """A warning for each retired key that is not at its old default."""
        retired = (each for each in entries(SimulationInputs) if each.key in RETIRED)
        return [no_effect(each.key) for each in retired if getattr(self, each.key) != each.default]

    def _contradictions(self) -> Iterator[str]:
        more, runs = set(self.extrapolate_from), THREE_HOURS / (60 * self.run_minutes)
        if (self.route or self.seas == "full") and self.wave_heights:
            yield Text(
                "A design route has its own wave heights. Leave them out, or set seas to "
                '"irregular" or "regular".'
            )
        if self.own_seas and not (self.wave_heights and self.wave_periods):
            yield Text('With seas = "{seas}", give wave_heights and wave_periods.', seas=self.seas)
        if self.guidance and bool(self.wave_heights) != bool(self.wave_periods):
            yield Text("Give both wave_heights and wave_periods, or neither.")
        if self.headings and self.waves_from != "both":
            yield Text("Give waves_from or headings, and not both.")
        if self.speeds and self.speed:
            yield Text("Give speed or speeds, and not both.")
        if self.mode == "dead-ship" and (self.speed or any(self.speeds)):
            yield Text("A dead ship has no speed. Leave it out.")
        if self.mode and self.guidance:
            yield Text("Guidance covers every failure of a ship under way. Leave mode out.")
        if self.overrule_level_2 and (self.own_seas or self.guidance):
            yield Text(
                'Only a design route or "full" can overrule level 2. Leave overrule_level_2 out.'
            )
        if more and (self.guidance or self.seas == "full"):
            yield Text(
                'With seas = "{seas}", extrapolate_from is not used. Leave it out.',
                seas=self.seas,
            )
        if self.seas == "regular":
            yield from [Text("Regular waves have no failure rate to extrapolate.")] * bool(more)
        elif abs(runs - round(runs)) > 1e-6:
            yield Text(
                "run_minutes is {minutes:g}. Give a divisor of 180, such as 30.",
                minutes=self.run_minutes,
            )
        if more and (
            len(more) < rule.EXTRAPOLATION_HEIGHTS
            or max(more) - min(more) < rule.EXTRAPOLATION_SPAN - 1e-9
        ):
            yield Text("Give extrapolate_from three or more values that span at least 2 m.")


@section("simulation", Text("Simulation in the booklet"), many=True)
@dataclass(frozen=True, kw_only=True)
class SimulationSection(ForConditions, SimulationInputs):
    """`[[simulation]]`."""
