"""Roll excited only by the change of GZ in regular longitudinal waves, integrated in time.

Every speed and wave height is one element of an array. Each has a time step of its own, and
leaves the array once its amplitude has settled.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from stability_wb.common.arrays import Floats, Indices, Mask
from stability_wb.common.progress import steps
from stability_wb.common.text import Text
from stability_wb.dynamics.roll.damping import RollDamping
from stability_wb.dynamics.roll.period import NaturalRoll
from stability_wb.dynamics.wave_levers import WaveLevers, between_crests

INITIAL_HEEL = 5.0  # degrees, at rest, with the crest amidships
CAPSIZED = 180.0  # degrees: the amplitude recorded for a roll past the end of the GZ table
STEPS_PER_ROLL = 60
STEPS_PER_ENCOUNTER = 30
MOST_PERIODS = 200
WINDOW_PERIODS = 5  # the amplitude is the greatest heel within so many roll periods
STEADY = 0.001  # relative change of the amplitude, in each of two successive windows

_STEPS_PER_STIFFEST_ROLL = 16  # where GZ is steepest; governs only if GM is very small
_LONGEST_PERIOD = 40.0  # s: what a period counts for at most, in the length of the run
_DIED_OUT = 0.02  # degrees
_CREST_POSITIONS = 480
_BLOCK = 60  # steps between looks at the amplitude
_FEW_RUNS = 16  # so few are quicker one by one, in plain floats


def steady_amplitudes(
    levers: WaveLevers,
    roll: NaturalRoll,
    crest_rates: Floats,
    dampings: Sequence[RollDamping],
    *,
    refinement: int = 1,
    periods: int = MOST_PERIODS,
    enough: Callable[[Floats], bool] | None = None,
) -> Floats:
    """The greatest steady heel in degrees, (speeds, heights), by fourth-order Runge-Kutta.

    Each speed has its damping and its crest rate: the encounter frequency in rad/s, positive if the
    crests move forward along the ship. `refinement` divides the steps in time, heel and crest.
    It stops once the amplitudes so far are `enough`; those that have not settled are NaN.
    """
    table = _Restoring.of(levers, roll, refinement)
    runs = _start(table, roll, np.asarray(crest_rates, float), dampings, refinement, periods)
    amplitudes = np.full(len(runs.case), np.nan)
    for _ in steps(range(int(runs.blocks_left.max())), Text("Rolling in waves")):
        with np.errstate(over="ignore", invalid="ignore"):  # a capsized run may leave the table
            done = runs.observe(_advance(runs, table), table.greatest_heel)
        if done.any():
            amplitudes[runs.case[done]] = runs.amplitude[done]
            runs = runs.only(~done)
            if enough and enough(amplitudes.reshape(len(dampings), -1)):
                break
        if not len(runs.case):
            break
    return np.where(amplitudes < _DIED_OUT, 0.0, amplitudes).reshape(len(dampings), -1)


@dataclass(frozen=True)
class _Restoring:
    """The restoring acceleration as straight pieces, flat by wave height, crest and heel.

    Heel is counted in pieces from the port end of the table, so that it is its own index.
    """

    intercept: Floats
    slope: Floats  # 1/s2
    heights: int
    crests: int
    pieces: int
    piece: float  # degrees

    @classmethod
    def of(cls, levers: WaveLevers, roll: NaturalRoll, refinement: int) -> "_Restoring":
        end = levers.heels[-1]
        pieces = 2 * round(end) * refinement
        heels, piece = np.linspace(-end, end, pieces + 1, retstep=True)
        values = levers.at(heels) * (roll.frequency**2 / roll.gm / np.radians(piece))
        slope = np.diff(values)
        intercept = values[..., :-1] - slope * np.arange(pieces, dtype=np.intp)
        crests = _CREST_POSITIONS * refinement
        dense = (between_crests(part, crests).ravel() for part in (intercept, slope))
        return cls(next(dense), next(dense), len(values), crests, pieces, float(piece))

    @property
    def greatest_heel(self) -> float:
        return self.piece * self.pieces / 2


@dataclass
class _Runs:
    """The runs still going; arrays are (runs,). Time is in steps and heel in table pieces."""

    case: Indices
    first_row: Indices
    step_squared: Floats  # s2
    crest_step: Floats  # table rows per half step
    linear: Floats
    quadratic: Floats
    cubic: Floats
    window: Indices  # blocks
    blocks_left: Indices
    heel: Floats
    rate: Floats
    crest: Floats
    peak: Floats  # degrees, in the window under way
    amplitude: Floats  # degrees, in the last whole window
    steady_windows: Indices

    def only(self, kept: Mask) -> "_Runs":
        return _Runs(*(getattr(self, field.name)[kept] for field in fields(self)))

    def observe(self, heels: Floats, greatest: float) -> Mask:
        """Take in the heels (steps, runs) of one block, and tell which runs have ended."""
        self.peak = np.maximum(self.peak, _greatest(np.abs(heels)))
        self.blocks_left -= 1
        capsized = ~(self.peak < greatest)
        closed = self.blocks_left % self.window == 0
        steady = np.abs(self.peak - self.amplitude) < STEADY * self.peak
        self.steady_windows[closed] = ((self.steady_windows + 1) * steady)[closed]
        self.amplitude[closed], self.peak[closed] = self.peak[closed], 0.0
        self.amplitude[capsized] = CAPSIZED
        settled = (self.steady_windows >= 2) | (self.amplitude < _DIED_OUT)
        return capsized | settled | (self.blocks_left == 0)


def _start(
    table: _Restoring,
    roll: NaturalRoll,
    crest_rates: Floats,
    dampings: Sequence[RollDamping],
    refinement: int,
    periods: int,
) -> _Runs:
    speed, height = np.indices((len(dampings), table.heights), dtype=np.intp).reshape(2, -1)
    rate, count = crest_rates[speed], len(speed)
    stiffest = np.sqrt(np.abs(table.slope).reshape(table.heights, -1).max(axis=1))[height]
    steps_per_radian = np.maximum(
        np.maximum(STEPS_PER_ENCOUNTER * np.abs(rate), _STEPS_PER_STIFFEST_ROLL * stiffest),
        STEPS_PER_ROLL * roll.frequency,
    )
    step = 2 * np.pi / (steps_per_radian * refinement)
    period = min(roll.period, _LONGEST_PERIOD)
    duration = periods * period
    # In slow following seas a window must hold a whole encounter, or it could miss the crest.
    encounter = 2 * np.pi / np.maximum(np.abs(rate), 2 * np.pi / duration)
    span = np.maximum(encounter, max(WINDOW_PERIODS * period, roll.period))
    window = np.ceil(span / (step * _BLOCK) - 1e-9).astype(np.intp)
    windows = np.ceil(duration / (window * step * _BLOCK) - 1e-9).astype(np.intp)
    linear, quadratic, cubic = np.array([(d.linear, d.quadratic, d.cubic) for d in dampings]).T
    piece = np.radians(table.piece)
    return _Runs(
        case=np.arange(count, dtype=np.intp),
        first_row=height * table.crests,
        step_squared=step**2,
        crest_step=rate * step / (4 * np.pi) * table.crests,
        linear=2 * linear[speed] * step,
        quadratic=quadratic[speed] * piece,
        cubic=cubic[speed] * piece**2 / step,
        window=window,
        blocks_left=windows * window,
        heel=np.full(count, table.pieces / 2 + INITIAL_HEEL / table.piece),
        rate=np.zeros(count),
        crest=np.zeros(count),
        peak=np.zeros(count),
        amplitude=np.full(count, np.inf),
        steady_windows=np.zeros(count, dtype=np.intp),
    )


def _advance(runs: _Runs, table: _Restoring) -> Floats:
    """Integrate one block of steps, and return the heels in degrees, (steps + 1, runs)."""
    crests = runs.crest + np.arange(2 * _BLOCK + 1, dtype=np.intp)[:, None] * runs.crest_step
    rows = (runs.first_row + np.rint(crests).astype(np.intp) % table.crests) * table.pieces
    if len(runs.case) > _FEW_RUNS:
        # Arrays multiply faster than floats.
        half, sixth = np.full((2, len(runs.case)), [[1 / 2], [1 / 6]])
        braking = _braking_of_all(runs, table)
        found, rate = _runge_kutta(braking, list(rows), runs.heel, runs.rate, half, sixth)
        heels = np.array(found)
    else:
        starts = zip(rows.T.tolist(), runs.heel.tolist(), runs.rate.tolist(), strict=True)
        each = [
            _runge_kutta(_braking_of_one(runs, table, run), *start, 1 / 2, 1 / 6)
            for run, start in enumerate(starts)
        ]
        heels, rate = (np.array(part).T for part in zip(*each, strict=True))
    runs.heel, runs.rate, runs.crest = heels[-1], rate, crests[-1]
    return (heels - table.pieces / 2) * table.piece


def _braking_of_all(runs: _Runs, table: _Restoring) -> Callable[[Indices, Floats, Floats], Floats]:
    intercept, slope, step_squared = table.intercept.take, table.slope.take, runs.step_squared
    linear, quadratic, cubic = runs.linear, runs.quadratic, runs.cubic
    has_quadratic = quadratic.any()

    def braking(row: Indices, heel: Floats, rate: Floats) -> Floats:
        at = row + heel.astype(np.intp)
        restoring = intercept(at, mode="clip") + slope(at, mode="clip") * heel
        damping = linear + cubic * rate * rate
        if has_quadratic:
            damping += quadratic * np.abs(rate)
        return restoring * step_squared + damping * rate

    return braking


def _braking_of_one(
    runs: _Runs, table: _Restoring, run: int
) -> Callable[[int, float, float], float]:
    intercept, slope, pieces = table.intercept.data, table.slope.data, float(table.pieces)
    step_squared, linear, quadratic, cubic = (
        float(part[run]) for part in (runs.step_squared, runs.linear, runs.quadratic, runs.cubic)
    )
    last = table.pieces - 1

    def braking(row: int, heel: float, rate: float) -> float:
        at = row + (int(heel) if 0.0 <= heel < pieces else last * (heel > 0))
        damping = linear + cubic * rate * rate + quadratic * abs(rate)
        return (intercept[at] + slope[at] * heel) * step_squared + damping * rate

    return braking


def _runge_kutta(
    braking: Callable[..., Any], rows: list[Any], heel: Any, rate: Any, half: Any, sixth: Any
) -> tuple[list[Any], Any]:
    """The heel at every step and the last rate, for the table's `rows` at every half step."""
    heels = [heel]
    for start, middle, end in zip(rows[:-1:2], rows[1::2], rows[2::2], strict=True):
        midway, onward = heel + half * rate, heel + rate
        first = braking(start, heel, rate)
        slowed = half * first
        second = braking(middle, midway, rate - slowed)
        third = braking(middle, midway - half * slowed, rate - (slowed := half * second))
        fourth = braking(end, onward - slowed, rate - third)
        inner = second + third
        leading = first + inner
        heel, rate = onward - sixth * leading, rate - sixth * (leading + inner + fourth)
        heels.append(heel)
    return heels, rate


def _greatest(heels: Floats) -> Floats:
    """The greatest of each column, with a parabola through a peak that falls between steps."""
    middle = np.clip(heels.argmax(axis=0), 1, len(heels) - 2)
    before, at, after = np.take_along_axis(heels, middle + np.array([[-1], [0], [1]]), axis=0)
    bend, lean = 2 * at - before - after, after - before
    turns = np.abs(lean) < 2 * bend
    return np.maximum(heels.max(axis=0), at + turns * lean**2 / (8 * np.where(turns, bend, 1.0)))
