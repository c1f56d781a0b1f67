"""The rooms into which bulkheads and decks divide a hull.

All the planes together cut the hull into cells. Cells with no plating between them are one room.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from math import prod

import numpy as np
import shapely

from stability_wb.common.arrays import Floats, Indices, Mask
from stability_wb.common.caching import by_content
from stability_wb.common.errors import InputError
from stability_wb.common.inputs import Point
from stability_wb.common.text import Text
from stability_wb.geometry import Body
from stability_wb.geometry.station_spacing import gauss_stations
from stability_wb.ship.flooding.inputs import Bulkhead, Deck
from stability_wb.ship.flooding.regions import (
    TOUCHING,
    Region,
    boxed_region,
    distinct,
    hull_sections,
)
from stability_wb.ship.inputs.limits import check_counts

_ENDLESS = (-np.inf, np.inf)
_NO_AREA = 1e-6  # m2


@dataclass(frozen=True, eq=False)
class Plating:
    """A rectangle square to `axis`, by its least and greatest corner (2, 3)."""

    name: str
    axis: int
    corners: Floats


@dataclass(frozen=True, eq=False)
class Division:
    """The rooms from aft to forward, then from below and from starboard."""

    planes: tuple[Floats, ...]  # ascending x, y and z of the cells' faces
    room: Indices  # of each cell; -1 outside the hull
    regions: tuple[Region, ...]
    names: tuple[str, ...]  # "C3" is all of the third zone, and "C3.2" the second room in it
    idle: tuple[str, ...]  # the bulkheads and decks that separate nothing

    def room_at(self, point: Point) -> int | None:
        """The room around `point`; None outside the hull, or on plating."""
        beside = [
            planes.searchsorted([at - TOUCHING, at + TOUCHING]) - 1
            for planes, at in zip(self.planes, point, strict=True)
        ]
        if any(c[0] < 0 or c[1] >= n for c, n in zip(beside, self.room.shape, strict=True)):
            return None
        room, *others = np.unique(self.room[np.ix_(*beside)]).tolist()
        return None if others or room < 0 else room


def platings(bulkheads: Sequence[Bulkhead], decks: Sequence[Deck]) -> Iterator[Plating]:
    """Each bulkhead, its twin, and each deck."""
    for each in bulkheads:
        x = (each.extent or _ENDLESS) if each.x is None else (each.x, each.x)
        y = (each.across or _ENDLESS) if each.y is None else (each.y, each.y)
        z = (
            -np.inf if each.bottom is None else each.bottom,
            np.inf if each.top is None else each.top,
        )
        for across in (y, (-y[1], -y[0]))[: 1 + each.both_sides]:
            yield Plating(each.name, int(each.x is None), np.array([x, across, z]).T)
    for deck in decks:
        corners = [deck.extent or _ENDLESS, deck.across or _ENDLESS, (deck.z, deck.z)]
        yield Plating(deck.name, 2, np.array(corners).T)


@by_content(8)
def divide(hull: Body, bulkheads: tuple[Bulkhead, ...], decks: tuple[Deck, ...]) -> Division:
    """Divide `hull`. A bulkhead or a deck that lies outside it is an error."""
    plates = list(platings(bulkheads, decks))
    for plate in plates:
        _check_inside(plate, hull)
    corners = np.concatenate([hull.bounds, *(plate.corners for plate in plates)]).clip(*hull.bounds)
    planes = tuple(distinct(values) for values in corners.T)
    check_counts({"cell": prod(len(each) - 1 for each in planes)})
    inside = _cells_inside(hull, planes)
    faces = [_faces(plate, planes) for plate in plates]
    room = _rooms(inside, plates, faces)
    check_counts({"room": room.max() + 1})
    boxes = [_boxes(planes, room == index) for index in range(room.max() + 1)]
    parting = {
        plate.name
        for plate, (before, after) in zip(plates, faces, strict=True)
        if ((room[before] != room[after]) & inside[before] & inside[after]).any()
    }
    idle = tuple(dict.fromkeys(plate.name for plate in plates if plate.name not in parting))
    regions = tuple(boxed_region(hull, each) for each in boxes)
    return Division(planes, room, regions, _names(boxes), idle)


def _check_inside(plate: Plating, hull: Body) -> None:
    at, (least, most) = plate.corners[0, plate.axis], hull.bounds[:, plate.axis]
    if not least - TOUCHING <= at <= most + TOUCHING:
        raise InputError(
            Text(
                '"{name}" is at {axis} = {at:g} m, and the hull reaches from {least:.3f} m to '
                "{most:.3f} m. Move it inside.",
                name=plate.name,
                axis="xyz"[plate.axis],
                at=at,
                least=least,
                most=most,
            )
        )


def _cells_inside(hull: Body, planes: tuple[Floats, ...]) -> Mask:
    along, across, up = planes
    x, _ = gauss_stations(distinct(np.append(hull.panel_edges, along)))
    sections, slab = hull_sections(hull, x), along.searchsorted(x) - 1
    inside = np.zeros([len(each) - 1 for each in planes], dtype=bool)
    for j, k in product(*map(range, inside.shape[1:])):
        parts = shapely.clip_by_rect(sections, across[j], up[k], across[j + 1], up[k + 1])
        inside[slab[shapely.area(parts) > _NO_AREA].clip(0, len(inside) - 1), j, k] = True
    return inside


_Cells = tuple[slice, ...]


def _faces(plate: Plating, planes: tuple[Floats, ...]) -> tuple[_Cells, _Cells]:
    """The cells on either side of a plate."""
    ends = [
        np.abs(values - span.clip(values[0], values[-1])[:, None]).argmin(axis=1).tolist()
        for values, span in zip(planes, plate.corners.T, strict=True)
    ]
    before, after = ([slice(*span) for span in ends] for _ in range(2))
    at = ends[plate.axis][0]
    if 0 < at < len(planes[plate.axis]) - 1:
        before[plate.axis], after[plate.axis] = slice(at - 1, at), slice(at, at + 1)
    return tuple(before), tuple(after)


def _rooms(inside: Mask, plates: list[Plating], faces: list[tuple[_Cells, _Cells]]) -> Indices:
    """Every cell takes the least number among those that it is open to."""
    closed = np.zeros((3, *inside.shape), dtype=bool)  # towards the next cell along each axis
    for plate, (before, _) in zip(plates, faces, strict=True):
        closed[plate.axis][before] = True
    length, breadth, height = inside.shape
    room = np.arange(inside.size, dtype=np.intp).reshape(length, height, breadth).swapaxes(1, 2)
    room, last = room.copy(), None
    while last is None or (room != last).any():
        last = room.copy()
        for axis in range(3):
            number, wet, shut = (np.moveaxis(a, axis, 0) for a in (room, inside, closed[axis]))
            joined = wet[:-1] & wet[1:] & ~shut[:-1]
            least = np.minimum(number[:-1], number[1:])
            for side in (number[:-1], number[1:]):
                side[joined] = np.minimum(side, least)[joined]
    return np.where(inside, np.unique(room[inside]).searchsorted(room), -1)


def _boxes(planes: tuple[Floats, ...], cells: Mask) -> Floats:
    at = np.argwhere(cells).T
    corners = [[values[i + end] for values, i in zip(planes, at, strict=True)] for end in (0, 1)]
    return np.array(corners).transpose(2, 0, 1)


def _names(boxes: list[Floats]) -> tuple[str, ...]:
    zones = (
        np.unique([each[:, 0, 0].min() for each in boxes], return_inverse=True)[1] + 1
    ).tolist()
    count = Counter(zones)
    return tuple(
        f"C{zone}" if count[zone] == 1 else f"C{zone}.{index - zones.index(zone) + 1}"
        for index, zone in enumerate(zones)
    )
