"""The intervals of KG in which a requirement is met, found by a scan and then root finding."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

TOLERANCE = 2.5e-4  # m between a limit, at which the requirement is met, and a KG where it is not

_CLOSER_LOOKS = 3


@dataclass(frozen=True)
class Trial:
    """The verdict at one KG. `margin` only guides the search; `check_id` is the deciding check."""

    kg: float
    met: bool
    margin: float | None
    check_id: str


@dataclass(frozen=True)
class Interval:
    """Permitted KG, ends included, with the id of the check that sets each end.

    An end is infinite, and has no check, where the search met no limit.
    """

    low: float = -math.inf
    high: float = math.inf
    low_check: str = ""
    high_check: str = ""


Judge = Callable[[float], Trial]


def permitted_intervals(judge: Judge, heights: Iterable[float]) -> tuple[Interval, ...]:
    """Every interval in which `judge` is met, lowest first, as far as a scan of `heights` shows."""
    trials = _look_closer(judge, [judge(kg) for kg in sorted(heights)])
    intervals, low, low_check = [], -math.inf, ""
    for below, above in pairwise(trials):
        if below.met != above.met:
            kg, check_id = _boundary(judge, below, above)
            if above.met:
                low, low_check = kg, check_id
            else:
                intervals.append(Interval(low, kg, low_check, check_id))
    if trials[-1].met:
        intervals.append(Interval(low, math.inf, low_check))
    return tuple(intervals)


def intersection(first: Sequence[Interval], second: Sequence[Interval]) -> tuple[Interval, ...]:
    """Where both are met. On a tie, the check of `first` is named."""
    common = []
    for one in first:
        for other in second:
            low = max(one, other, key=lambda each: each.low)
            high = min(one, other, key=lambda each: (each.high, not each.high_check))
            if low.low <= high.high:
                common.append(Interval(low.low, high.high, low.low_check, high.high_check))
    return tuple(common)


def _look_closer(judge: Judge, trials: list[Trial]) -> list[Trial]:
    """Add trials where the margin dips towards zero, and so may cross it between two of them."""
    for _ in range(_CLOSER_LOOKS):
        between = {
            (middle.kg + beside.kg) / 2
            for before, middle, after in zip(trials, trials[1:], trials[2:], strict=False)
            if _dips(before, middle, after)
            for beside in (before, after)
            if abs(beside.kg - middle.kg) > 4 * TOLERANCE
        }
        trials = sorted([*trials, *map(judge, between)], key=lambda trial: trial.kg)
    return trials


def _dips(*three: Trial) -> bool:
    sizes = [abs(trial.margin) for trial in three if trial.margin is not None]
    if len(sizes) < 3 or len({trial.met for trial in three}) > 1:
        return False
    return sizes[1] < min(sizes[0], sizes[2]) and 2 * sizes[1] < max(sizes)


def _boundary(judge: Judge, below: Trial, above: Trial) -> tuple[float, str]:
    """The KG on the permitted side of the change between two trials, and the check that sets it."""
    latest, widths = [below, above], [math.inf] * 3
    while (width := above.kg - below.kg) > TOLERANCE:
        middle = (below.kg + above.kg) / 2
        guess = _secant(*latest[-2:]) if width < widths[-3] / 2 else None
        if guess is None or not below.kg - TOLERANCE < guess < above.kg + TOLERANCE:
            guess = middle
        else:
            # Overshooting a little closes the bracket from its far end as well.
            guess = min(max(guess, below.kg), above.kg)
            guess += math.copysign(0.4 * TOLERANCE, middle - guess)
        trial = judge(guess)
        below, above = (trial, above) if trial.met == below.met else (below, trial)
        latest.append(trial)
        widths.append(width)
    inside, outside = (below, above) if below.met else (above, below)
    return inside.kg, inside.check_id or outside.check_id


def _secant(one: Trial, other: Trial) -> float | None:
    if one.margin is None or other.margin is None or one.margin == other.margin:
        return None
    guess = one.kg - one.margin * (other.kg - one.kg) / (other.margin - one.margin)
    return guess if math.isfinite(guess) else None
