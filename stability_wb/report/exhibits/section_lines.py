"""The sections of a body plan as lines, numbered where they stand clear of one another."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import shapely

from stability_wb.common.arrays import Floats
from stability_wb.common.exhibits import Line

_GAP = np.full((1, 2), np.nan)
_TRIED_POINTS = 80
_LEAST_CLEARANCE = 0.008  # of the drawing's size; closer lines cannot be told apart


def section_lines(sections: Mapping[int, Any], mirrored: bool, size: float) -> Iterator[Line]:
    """Shapely lines in y and z by their number, on a drawing about `size` metres across."""
    flip = np.array([-1 if mirrored else 1, 1])
    labelled = np.empty((0, 2))
    for number, lines in sections.items():
        y, z = (polylines(lines) * flip).T
        yield Line(y, z, style="thin" if number % 2 else "solid")
        others = [other for key, other in sections.items() if key != number]
        point = None if number % 2 else _clearest(lines, others, labelled, size)
        if point is not None:
            labelled = np.vstack([labelled, point])
            y, z = np.tile(point * flip, (2, 1)).T
            yield Line(y, z, str(number), "thin", inline=True)


def polylines(lines: Any) -> Floats:
    """The points (n, 2) of shapely lines, with a NaN between one line and the next."""
    parts = shapely.get_parts(lines)
    pieces = [piece for line in parts for piece in (shapely.get_coordinates(line), _GAP)]
    return np.concatenate(pieces[:-1] or [_GAP])


def _clearest(lines: Any, others: list[Any], labelled: Floats, size: float) -> Floats | None:
    """The point of the shell, not of the deck or the keel, that is furthest from `others`."""
    shares = np.linspace(0, 1, _TRIED_POINTS)
    points = shapely.line_interpolate_point(lines, shares, normalized=True)
    y, z = shapely.get_coordinates(points).T
    shell = (np.abs(y) > 0.015 * size) & (z < z.max() - 0.04 * size)
    shell &= (np.hypot(y - labelled[:, :1], z - labelled[:, 1:]) > 0.06 * size).all(axis=0)
    if not others or not shell.any():
        return None
    clearance = shapely.distance(points[shell], shapely.geometrycollections(others))
    best = int(np.argmax(clearance))
    return (
        np.column_stack([y, z])[shell][best] if clearance[best] > _LEAST_CLEARANCE * size else None
    )
