"""Points whose x differs by a rounding: one station, or two whole ones that make a step."""

from itertools import pairwise

import numpy as np

from stability_wb.common.arrays import Floats, Indices
from stability_wb.common.text import Text
from stability_wb.tabular.columns import Table

_ROUNDING = 0.005  # m
_ROUNDING_SHARE = 1e-3  # of the length, if that is less
_NEAR = 0.01  # share of the length within which two halves of an outline are no two stations


def rows_by_x(points: Floats) -> list[Indices]:
    """The rows of `points` (n, 3) at each x, from aft to forward."""
    order = np.argsort(points[:, 0], kind="stable")
    return np.split(order, np.flatnonzero(np.diff(points[order, 0])) + 1)


def with_stations_joined(points: Floats, table: Table) -> tuple[Floats, tuple[str, ...]]:
    """The points (n, 3) with one x for each station, and a note on those that were moved."""
    groups, length = rows_by_x(points), np.ptp(points[:, 0])
    rounding = min(_ROUNDING, _ROUNDING_SHARE * length)
    runs = [[groups[0]]]
    for number, (aft, forward) in enumerate(pairwise(groups)):
        one, other = points[aft], points[forward]
        gap = other[0, 0] - one[0, 0]
        tip = (number == 0 and _is_tip(one, other)) or (
            number == len(groups) - 2 and _is_tip(other, one)
        )
        if gap <= rounding and not tip:
            runs[-1].append(forward)
            continue
        halves = _overlap(one, other) <= 0 and min(len(one), len(other)) > 1
        if halves and gap <= _NEAR * length and one[:, 1].any() and other[:, 1].any():
            raise _in_doubt(table, points, aft, forward)
        runs.append([forward])
    joined, moved = points.copy(), []
    for run in runs:
        if not all(_are_whole(points, *pair) for pair in pairwise(run)):
            rows = np.concatenate(run)
            if np.ptp(points[rows, 0]) > 2 * rounding:
                raise _in_doubt(table, points, run[0], run[-1])
            moved.append(float(points[max(run, key=len)[0], 0]))
            joined[rows, 0] = moved[-1]
    note = Text(
        "Points whose x differs only by a rounding were read as one station, at x = {x:g} m.",
        x=moved[:10],
    )
    return joined, (note,) if moved else ()


def _is_tip(end: Floats, beside: Floats) -> bool:
    """Whether the points at an end close the hull, and are not the keel of the next station."""
    return not end[:, 1].any() and len(beside) > 2 and not beside[beside[:, 2].argmin(), 1]


def _overlap(one: Floats, other: Floats) -> float:
    """The height that two sets of points have in common."""
    return float(min(one[:, 2].max(), other[:, 2].max()) - max(one[:, 2].min(), other[:, 2].min()))


def _are_whole(points: Floats, aft: Indices, forward: Indices) -> bool:
    """Whether the rows at two neighbouring x are each a station."""
    one, other = points[aft], points[forward]
    if aft.min() < forward.max() and forward.min() < aft.max():
        # Two stations are mingled only in a list that goes waterline by waterline.
        together = np.ptp(np.append(aft, forward)) < len(aft) + len(forward)
        if together or len(np.intersect1d(one[:, 2], other[:, 2])) < 2:
            return False
    low, high = sorted(np.ptp(part[:, 2]) for part in (one, other))
    same_way = (one[-1, 2] - one[0, 2]) * (other[-1, 2] - other[0, 2]) >= 0
    return bool(_overlap(one, other) > low / 2 and (same_way or low > high / 2))


def _in_doubt(table: Table, points: Floats, aft: Indices, forward: Indices) -> Exception:
    problem = Text(
        "the points at x = {first:g} and {second:g} m seem to be parts of one station. Give them "
        "the same x; or, for a step, give each station from keel to deck.",
        first=points[aft[0], 0],
        second=points[forward[0], 0],
    )
    return table.refusal(int(forward.min()), problem)
