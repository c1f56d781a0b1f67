"""Where to cut: stations are Gauss points in panels that end at the body's discontinuities."""

import numpy as np

from stability_wb.common.arrays import Floats, Indices, ragged_range

STATION_COUNT = 240

_GAUSS_OFFSET = 0.5 / np.sqrt(3)  # two-point rule, from the middle of a panel of length 1
_CELLS = 512  # the grid on which the change of section is measured
_LEAST_STEP = 0.002  # a step below this share of the body's frontal area needs no panel edge
_MOST_STEPS = 120
_FEW_FRAMES = 24  # a body with vertices at so few x is a polyhedron, with a knuckle at each
_MANY_ENDS = 250_000
_SAME_X = 1e-6  # share of the length within which two panel edges are one


def gauss_stations(edges: Floats) -> tuple[Floats, Floats]:
    """x and weight of the two Gauss points in each panel between ascending `edges`."""
    length = np.diff(edges)
    middle = edges[:-1] + length / 2
    x = middle[:, None] + length[:, None] * np.array([-_GAUSS_OFFSET, _GAUSS_OFFSET])
    return x.ravel(), np.repeat(length / 2, 2)


def split_panels(edges: Floats, longest: float) -> Floats:
    """Divide each panel evenly so that none is longer than `longest` metres."""
    pieces = np.ceil(np.diff(edges) / longest).astype(np.intp)
    return np.interp(_divide(np.arange(len(edges), dtype=float), pieces), range(len(edges)), edges)


def panel_edges(vertices: Floats, faces: Indices, station_count: int = STATION_COUNT) -> Floats:
    """Ascending x of the panel edges for about `station_count` stations; steps add some.

    Panels end at every transom, step and bulkhead, and are short where the section changes fast.
    The faces need not be closed or oriented.
    """
    x, y, z = (axis.take(faces.T) for axis in np.ascontiguousarray(vertices.T))
    frontal = np.abs((y[1] - y[0]) * (z[2] - z[0]) - (z[1] - z[0]) * (y[2] - y[0])) / 2
    aft, forward = x.min(axis=0), x.max(axis=0)
    start, length = aft.min(), forward.max() - aft.min()
    aft, forward = (aft - start) / length, (forward - start) / length
    frontal /= max(frontal.sum() / 2, np.finfo(float).tiny)
    panels = max(station_count // 2, 1)

    breaks = _breaks(aft, forward, frontal, panels)
    grid = np.linspace(0, 1, _CELLS + 1)
    sloping = forward - aft > _SAME_X
    density = _density(aft[sloping], forward[sloping], frontal[sloping])
    effort = np.concatenate([[0], np.cumsum(density)]) * (panels / density.sum())
    at_breaks = np.interp(breaks, grid, effort)
    pieces = np.maximum(np.ceil(np.diff(at_breaks) - 0.25), 1).astype(np.intp)
    return start + length * np.interp(_divide(at_breaks, pieces), effort, grid)


def _divide(edges: Floats, pieces: Indices) -> Floats:
    step = np.repeat(np.diff(edges) / pieces, pieces)
    inner = np.repeat(edges[:-1], pieces) + step * ragged_range(np.zeros_like(pieces), pieces)
    return np.append(inner, edges[-1])


def _breaks(aft: Floats, forward: Floats, frontal: Floats, panels: int) -> Floats:
    """The ends, and the x at which faces too steep to be sampled begin and end; all from 0 to 1."""
    steep = (forward - aft < 0.25 / panels) & (frontal > 0)
    if len(aft) < 100 * _FEW_FRAMES:
        frames, _ = _clusters(np.concatenate([aft, forward]), np.zeros(2 * len(aft)))
        if len(frames) <= _FEW_FRAMES:
            return np.concatenate([[0], frames[1:-1], [1]])
    ends = np.concatenate([aft[steep], forward[steep]])
    at, step = _clusters(ends, np.tile(frontal[steep] / 2, 2))
    wanted = (step > _LEAST_STEP) & (at > _SAME_X) & (at < 1 - _SAME_X)
    largest = at[wanted][np.argsort(-step[wanted])[:_MOST_STEPS]]
    return np.concatenate([[0], np.sort(largest), [1]])


def _clusters(at: Floats, amount: Floats) -> tuple[Floats, Floats]:
    """Gather values that differ by rounding alone: their mean, and the sum of their `amount`."""
    if len(at) > _MANY_ENDS:  # binning first keeps the cost of a fine mesh in proportion
        bins = (at / _SAME_X).astype(np.intp)
        count = np.bincount(bins)
        used = np.flatnonzero(count)
        at = np.bincount(bins, at)[used] / count[used]
        amount = np.bincount(bins, amount)[used].astype(float)
    order = np.argsort(at)
    cluster = np.cumsum(np.diff(at[order], prepend=-1) > _SAME_X, dtype=np.intp) - 1
    mean = np.bincount(cluster, at[order]) / np.bincount(cluster)
    return mean, np.bincount(cluster, amount[order]).astype(float)


def _density(aft: Floats, forward: Floats, frontal: Floats) -> Floats:
    """Relative density of stations in each cell, from the frontal area that the cell holds.

    That area is the rate at which the section changes, and the rate jumps at a knuckle.
    """
    first = np.minimum(aft * _CELLS, _CELLS - 1).astype(np.intp)
    last = np.maximum(np.ceil(forward * _CELLS).astype(np.intp), first + 1)
    rate = frontal * _CELLS / (last - first)
    change = np.bincount(first, rate, _CELLS + 1) - np.bincount(last, rate, _CELLS + 1)
    rate = np.maximum(np.cumsum(change[:_CELLS]), 0)
    bend = np.convolve(np.diff(rate, prepend=rate[0]) ** 2, np.full(3, 1 / 3), mode="same")
    # The weights gave the least worst error on DTMB 5415 and DTC, at light draughts above all.
    return 1 + 0.3 * np.sqrt(rate) + 4 * bend**0.4
