"""Signs that a figure in a table of offsets was mistyped."""

from collections.abc import Iterator, Sequence

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.text import Text

_STANDS_OUT = 3  # times each of its neighbours, or a third of each
_NOTABLE = 0.2  # share of the usual half-breadth
_MOST_REPORTED = 5


def order_doubts(x: Floats) -> tuple[str, ...]:
    """A warning if the stations, at `x` in metres as they are listed, do not run one way."""
    steps = np.sign(np.diff(x))
    against = np.flatnonzero(steps == (-1 if steps.sum() >= 0 else 1))
    if not len(against):
        return ()
    warning = Text(
        "The stations are not listed in order: x = {first:g} m is followed by {second:g} m. They "
        "were sorted. Check that neither is mistyped.",
        first=x[against[0]],
        second=x[against[0] + 1],
    )
    return (warning,)


def breadth_doubts(sections: Sequence[Floats]) -> tuple[str, ...]:
    """Warnings on half-breadths that are far from those above, below, ahead and astern."""
    return tuple(dict.fromkeys(_lone_breadths(sections)))[:_MOST_REPORTED]


def _lone_breadths(sections: Sequence[Floats]) -> Iterator[Text]:
    sides = [section[section[:, 1] > 0] for section in sections]
    usual = np.median([side[:, 1].max() for side in sides if len(side)] or [0])
    for index, side in enumerate(sides):
        beside = [sides[i] for i in (index - 1, index + 1) if 0 <= i < len(sides) and len(sides[i])]
        if len(side) < 2 or not beside:
            continue
        side = side[np.append(True, np.diff(side, axis=0).any(axis=1))]
        x, y, z = side.T
        rising = [one[np.argsort(one[:, 2], kind="stable")] for one in beside]
        around = np.array(
            [np.append(np.nan, y[:-1]), np.append(y[1:], np.nan)]
            + [np.interp(z, one[:, 2], one[:, 1]) for one in rising]
        )
        least, most = np.nanmin(around, axis=0), np.nanmax(around, axis=0)
        wide = (y > _STANDS_OUT * most) & (y - most > _NOTABLE * usual)
        # A section may well narrow at its keel, at its deck, or at an end of the hull.
        narrow = (_STANDS_OUT * y < least) & (least - y > _NOTABLE * usual)
        narrow &= ~np.isnan(around).any(axis=0) & (len(beside) == 2)
        for at in np.flatnonzero(wide | narrow)[:_MOST_REPORTED]:
            yield Text(
                "The half-breadth of {y:g} m at x = {x:g}, z = {z:g} m is far from all those "
                "round it. Check that it is not mistyped.",
                x=x[at],
                y=y[at],
                z=z[at],
            )
