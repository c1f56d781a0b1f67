"""The inputs of a simulation: its seas, its length, and what stands in for the radiation forces."""

import math
from dataclasses import dataclass, fields
from typing import Literal

from stability_wb.analyses.advice import ForConditions, Named
from stability_wb.analyses.direct_assessment import design_situations as rule
from stability_wb.common.errors import InputError
from stability_wb.common.inputs import entry, section
from stability_wb.common.text import Text
from stability_wb.dynamics.simulation.statistics import THREE_HOURS
from stability_wb.dynamics.simulation.vessel import Coefficients

_USUAL = Coefficients()


@dataclass(frozen=True, kw_only=True)
class SimulationInputs(Named):
    """The two design routes bring their own seas. The others take each height with each period."""

    seas: Literal["deterministic", "probabilistic", "irregular", "regular"] = entry(
        Text("Seas"),
        default="deterministic",
        hint=Text("The design situations of either route, or your own irregular or regular waves"),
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
    speed: float = entry(Text("Speed"), "kn", default=0.0, minimum=0, maximum=60)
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
    seed: int = entry(Text("Seed of the random numbers"), default=1, minimum=0)
    extrapolate_from: tuple[float, ...] = entry(
        Text("Extrapolate from seas higher by"),
        "m",
        default=(),
        positive=True,
        maximum=20,
        hint=Text("Three or more increases of Hs, over at least 2 m"),
    )
    background_roll: float = entry(
        Text("Background roll"),
        "deg",
        default=1.0,
        minimum=0.01,
        maximum=10,
        hint=Text("Standard deviation of the roll that wind and cross seas keep up"),
    )
    added_mass: float = entry(
        Text("Added mass in heave, over the ship's"),
        default=_USUAL.added_mass,
        minimum=0,
        maximum=20,
    )
    added_inertia: float = entry(
        Text("Added inertia in pitch, over the ship's"),
        default=_USUAL.added_inertia,
        minimum=0,
        maximum=20,
    )
    pitch_gyradius: float = entry(
        Text("Radius of gyration in pitch, over L"),
        default=_USUAL.pitch_gyradius,
        minimum=0.1,
        maximum=0.5,
    )
    heave_damping: float = entry(
        Text("Heave damping, over critical"), default=_USUAL.heave_damping, minimum=0, maximum=1
    )
    pitch_damping: float = entry(
        Text("Pitch damping, over critical"), default=_USUAL.pitch_damping, minimum=0, maximum=1
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if problem := self._contradiction():
            raise InputError(problem)

    @property
    def route(self) -> rule.Route | None:
        """The design route, if the seas are those of one."""
        return self.seas if self.seas in ("deterministic", "probabilistic") else None

    @property
    def runs(self) -> int:
        """In each irregular sea."""
        return math.ceil(self.hours / 3) * round(THREE_HOURS / (60 * self.run_minutes))

    @property
    def coefficients(self) -> Coefficients:
        """For heave and pitch."""
        return Coefficients(
            **{each.name: getattr(self, each.name) for each in fields(Coefficients)}
        )

    def _contradiction(self) -> str | None:
        more, runs = set(self.extrapolate_from), THREE_HOURS / (60 * self.run_minutes)
        if self.route and self.wave_heights:
            return Text(
                "A design route has its own wave heights. Leave them out, or set seas to "
                '"irregular" or "regular".'
            )
        if not self.route and not (self.wave_heights and self.wave_periods):
            return Text('With seas = "{seas}", give wave_heights and wave_periods.', seas=self.seas)
        if self.seas == "regular":
            return Text("Regular waves have no failure rate to extrapolate.") if more else None
        if abs(runs - round(runs)) > 1e-6:
            return Text(
                "run_minutes is {minutes:g}. Give a divisor of 180, such as 30.",
                minutes=self.run_minutes,
            )
        if more and (
            len(more) < rule.EXTRAPOLATION_HEIGHTS
            or max(more) - min(more) < rule.EXTRAPOLATION_SPAN - 1e-9
        ):
            return Text("Give extrapolate_from three or more values that span at least 2 m.")
        return None


@section("simulation", Text("Simulation in the booklet"), many=True)
@dataclass(frozen=True, kw_only=True)
class SimulationSection(ForConditions, SimulationInputs):
    """`[[simulation]]`."""
