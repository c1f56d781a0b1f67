"""How far a limit can sag between the places where it was solved.

The least of several criteria has corners, but those only bulge to the safe side. So each criterion
is looked at alone. Where its slope grows by a and b at the two ends of a step of length h, it sags
by at most h (a + b) / 4: that is reached by one sharp corner, and is four times a parabola's sag.
In the first and the last step it lies above the line of the step beside it, produced.
"""

import numpy as np

from stability_wb.common.arrays import Floats


def sags(places: Floats, values: Floats, large: float) -> tuple[Floats, Floats]:
    """What to take from the start and the end of each step, so that its chord is safe.

    `values` are (n, ..., criteria, quantities), and each result has n - 1 for n. An infinite value
    is no limit and NaN is unknown; a step with either has no sag of its own. A bend or a gap of
    `large` metres is more than a smooth criterion makes in one step.
    """
    known = np.where(np.isfinite(values), values, np.nan)
    lengths = np.diff(places).reshape(-1, *[1] * (values.ndim - 1))
    bends = np.diff(np.diff(known, axis=0) / lengths, axis=0, prepend=np.nan, append=np.nan)
    before, after = bends[:-1] * lengths, bends[1:] * lengths
    corner = (np.maximum(before, 0) + np.maximum(after, 0)) / 4
    jump = np.where(before * after < 0, np.minimum(np.abs(before), np.abs(after)), 0)
    inner = np.maximum(corner, jump)
    # With one bend known, a sharp turn downwards may be a jump, which a slight one is not.
    only = np.nan_to_num(np.where(np.isnan(before), after, before))
    outer, fall = np.maximum(only, 0), np.maximum(-only, 0)
    fall = fall * np.minimum(fall / (2 * large), 1)
    start = np.where(np.isnan(before), outer, np.where(np.isnan(after), fall, inner))
    end = np.where(np.isnan(after), outer, np.where(np.isnan(before), fall, inner))
    # The angle of maximum GZ jumps as a hump comes and goes. Far above the envelope, such a
    # criterion is taken to fall no lower than the lower end of its step.
    gaps = known - np.where(np.isnan(values), np.inf, values).min(axis=-2, keepdims=True)
    clear = np.minimum(gaps[:-1], gaps[1:]) > np.maximum(large, np.maximum(start, end) / 8)
    lowest = np.minimum(known[:-1], known[1:])
    return (
        np.where(clear, np.minimum(start, known[:-1] - lowest), start),
        np.where(clear, np.minimum(end, known[1:] - lowest), end),
    )


def allowances(places: Floats, values: Floats, large: float) -> Floats:
    """What to take from `values`, as in `sags`, so that straight lines between them are safe."""
    edge = np.zeros((1, *values.shape[1:]))
    if len(places) < 2:
        return edge
    start, end = sags(places, values, large)
    return np.maximum(np.concatenate([edge, end]), np.concatenate([start, edge]))


def spread(values: Floats) -> Floats:
    """`values` (n, ...), where a criterion that sets in between two places holds at both."""
    known = np.where(np.isnan(values), np.inf, values)
    edge = np.full((1, *values.shape[1:]), np.inf)
    beside = np.minimum(np.concatenate([edge, known[:-1]]), np.concatenate([known[1:], edge]))
    return np.where(np.isposinf(values), beside, values)


def under(places: Floats, values: Floats, wanted: Floats) -> Floats:
    """Values at `wanted`, between which straight lines pass under those through `values` (n, ...).

    `wanted` ascends within `places`. Beside an unknown value, nothing can be read.
    """
    found = np.array([_read(places, values, at) for at in wanted])
    excess = np.zeros((len(wanted) + 1, *values.shape[1:]))
    blank = np.zeros(found.shape, bool)
    for step in range(len(wanted) - 1):
        ends = slice(step, step + 2)
        for index in np.flatnonzero((places > wanted[step]) & (places < wanted[step + 1])):
            chord = _read(wanted[ends], found[ends], places[index])
            with np.errstate(invalid="ignore"):
                over = np.where(np.isfinite(chord), chord - values[index], 0.0)
            excess[step + 1] = np.fmax(excess[step + 1], over)
            lost = np.isnan(values[index]) | (np.isposinf(chord) & np.isfinite(values[index]))
            blank[step + 1] |= lost & ~np.isnan(chord)
    return np.where(blank, np.nan, found - np.maximum(excess[:-1], excess[1:]))


def _read(places: Floats, values: Floats, at: float) -> Floats:
    above = int(np.searchsorted(places, at))
    if places[above] == at:
        return np.asarray(values[above])
    share = (at - places[above - 1]) / (places[above] - places[above - 1])
    low, high = values[above - 1], values[above]
    one_sided = np.isposinf(low) | np.isposinf(high)
    return np.where(one_sided, np.minimum(low, high), (1 - share) * low + share * high)
