"""Many runs in one sea, boiled down to failures and maxima."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.random import Generator

from stability_wb.analyses.direct_assessment import design_situations as rule
from stability_wb.analyses.direct_assessment.design_situations import RollLimit
from stability_wb.common.arrays import Floats
from stability_wb.common.progress import steps
from stability_wb.common.text import Text
from stability_wb.criteria.second_generation.acceleration import places
from stability_wb.dynamics.roll.parametric import INITIAL_HEEL, WINDOW_PERIODS
from stability_wb.dynamics.simulation.forces import HEAVE, PITCH, ROLL
from stability_wb.dynamics.simulation.runs import Motion, Passage, lateral_acceleration
from stability_wb.dynamics.simulation.sea import Sea
from stability_wb.dynamics.simulation.sections import GREATEST_HEEL
from stability_wb.dynamics.simulation.statistics import (
    Count,
    HeightFit,
    Rate,
    first_exceedance,
    three_hour_maxima,
)
from stability_wb.dynamics.simulation.vessel import Vessel

TRANSIENT_PERIODS = 20  # of roll, discarded at the start of each run in an irregular sea

_TRACE_PERIODS = (18, 6)  # of roll, kept before and after the greatest


@dataclass(frozen=True, eq=False)
class Trace:
    """A stretch of one run, in seconds, metres and degrees. Heave is from the position of rest."""

    times: Floats
    wave: Floats
    heave: Floats
    roll: Floats
    pitch: Floats


@dataclass(frozen=True, eq=False)
class Outcome:
    """What the ship did in one sea. Without crew positions, no acceleration is known.

    `roll` in degrees and `acceleration` in m/s2 are the mean three-hour maxima in an irregular sea,
    and the final maxima in a regular one. They are infinite if a run capsized.
    """

    sea: Sea
    count: Count  # of failures of either kind
    by_acceleration: int  # those that came before any failure in roll
    capsizes: int
    roll: float
    acceleration: float | None
    greatest_roll: float
    trace: Trace  # about the greatest roll
    higher: Sequence["Outcome"] = ()  # the same at greater wave heights
    extrapolated: Rate | None = None
    remark: str = ""  # why the higher seas gave no rate


@dataclass(frozen=True, eq=False)
class _Batch:
    """By run: the first failures in seconds, the maxima, and whether she capsized."""

    figures: Floats  # (5, runs)
    greatest_roll: float
    trace: Trace


@dataclass(frozen=True, eq=False)
class Trial:
    """`runs` runs, each counted for `duration` seconds. `background_roll` is in degrees."""

    vessel: Vessel
    runs: int
    duration: float
    seed: int
    background_roll: float

    @cached_property
    def limit(self) -> RollLimit:
        """The roll that is a failure."""
        return RollLimit.of(self.vessel.loaded)

    def outcome(self, sea: Sea) -> Outcome:
        """Run the ship in `sea`: once if it is regular."""
        if sea.regular:
            skipped, generators = 0.0, self._generators(sea, 1)
            passage = Passage(self.vessel, sea, self.duration, initial_heel=INITIAL_HEEL)
        else:
            skipped = TRANSIENT_PERIODS * self.vessel.roll.period
            generators = self._generators(sea, self.runs)
            passage = Passage(self.vessel, sea, skipped + self.duration, 0.0, self.background_roll)
        size = math.ceil(len(generators) / math.ceil(len(generators) / passage.runs_at_once))
        batches = [
            self._measure(passage.run(generators[first : first + size]), sea, skipped)
            for first in steps(range(0, len(generators), size))
        ]
        rolled, shaken, roll, acceleration, capsized = np.hstack([b.figures for b in batches])
        worst = max(batches, key=lambda batch: batch.greatest_roll)

        def mean(peaks: Floats) -> float:
            maxima = peaks if sea.regular else three_hour_maxima(peaks, self.duration)
            return math.inf if capsized.any() else float(maxima.mean())

        return Outcome(
            sea=sea,
            count=Count.of(np.minimum(rolled, shaken), self.duration),
            by_acceleration=int((shaken < rolled).sum()),
            capsizes=int(capsized.sum()),
            roll=mean(roll),
            acceleration=mean(acceleration) if self.vessel.loaded.ship.crew_positions else None,
            greatest_roll=worst.greatest_roll,
            trace=worst.trace,
        )

    def extrapolated(self, sea: Sea, increases: Sequence[float]) -> Outcome:
        """The `outcome`, with a rate found from seas that are higher by each of `increases`."""
        seas = [replace(sea, height=sea.height + more) for more in (0.0, *sorted(set(increases)))]
        own, *higher = (self.outcome(each) for each in steps(seas))
        if not higher:
            return own
        rate, remark = extrapolate(higher, sea.height, self.vessel.roll.period)
        return replace(own, higher=higher, extrapolated=rate, remark=remark)

    def _generators(self, sea: Sea, count: int) -> list[Generator]:
        """A run's numbers depend on its sea and the seed, and not on what else is simulated."""
        key = [round(1000 * each) for each in (sea.height, sea.period, sea.speed, sea.following)]
        return [np.random.default_rng([self.seed, *key, run]) for run in range(count)]

    def _measure(self, motion: Motion, sea: Sea, skipped: float) -> _Batch:
        history, step = motion.history, motion.history.step
        first = round(skipped / step)
        counted = slice(first, first + int(self.duration / step) + 1)
        roll = np.degrees(np.abs(history.position[counted, ROLL]))
        felt = self._acceleration(motion)[counted]
        last = 0
        if sea.regular:
            met = 2 * math.pi / max(sea.fastest_encounter(0.0), 1 / self.duration)
            last = -math.ceil(max(WINDOW_PERIODS * self.vessel.roll.period, met) / step)
        figures = (
            first_exceedance(roll, self.limit.angle, step),
            first_exceedance(felt, rule.FAILURE_ACCELERATION, step),
            *(roll[last:].max(axis=0), felt[last:].max(axis=0), history.stopped),
        )
        instant, run = map(int, np.unravel_index(roll.argmax(), roll.shape))
        trace = self._trace(motion, first + instant, run)
        return _Batch(np.array(figures), min(float(roll.max()), GREATEST_HEEL), trace)

    def _acceleration(self, motion: Motion) -> Floats:
        """The greatest at any crew position, (instants, runs)."""
        loaded, greatest = self.vessel.loaded, np.zeros(motion.wave.shape)
        crew = loaded.ship.crew_positions
        for position, place in zip(crew, places(loaded) if crew else (), strict=True):
            at = (position.at[0] - loaded.cog[0], position.at[1] - loaded.cog[1], place.height)
            greatest = np.maximum(greatest, np.abs(lateral_acceleration(motion.history, at)))
        return greatest

    def _trace(self, motion: Motion, instant: int, run: int) -> Trace:
        history, vessel = motion.history, self.vessel
        before, after = (round(n * vessel.roll.period / history.step) for n in _TRACE_PERIODS)
        if history.stopped[run]:  # perhaps before the counted time began
            instant = int(np.abs(history.position[:, ROLL, run]).argmax())
        start = max(instant - before, 0)
        kept = slice(start, instant + 1 if history.stopped[run] else start + before + after)
        position = history.position[kept, :, run].T
        return Trace(
            history.times[kept],
            motion.wave[kept, run].copy(),
            position[HEAVE] - vessel.rest[HEAVE],
            np.degrees(position[ROLL]),
            np.degrees(position[PITCH] - vessel.rest[PITCH]),
        )


def extrapolate(
    higher: Sequence[Outcome], height: float, roll_period: float
) -> tuple[Rate | None, str]:
    """The rate at a significant wave `height` from those in higher seas, or why there is none."""
    usable = [
        each for each in higher if 0 < each.count.rate.value < rule.EXTRAPOLATION_RATE / roll_period
    ]
    heights = [each.sea.height for each in usable]
    if len(usable) < rule.EXTRAPOLATION_HEIGHTS or np.ptp(heights) < rule.EXTRAPOLATION_SPAN - 1e-9:
        return None, Text(
            "Extrapolation needs three heights over 2 m, each with some failures but fewer than "
            "one in 20 roll periods."
        )
    fit = HeightFit.of(heights, [each.count for each in usable])
    if fit.coefficients[0] <= 0:
        return None, Text("The rate does not rise with the wave height, so it is not extrapolated.")
    return fit.rate(height), ""
