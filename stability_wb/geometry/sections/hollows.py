"""Which of the spaces within the sections the sea reaches: ducts, wells, the inside of plating."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress, pairwise
from typing import Any, Literal

import numpy as np
import shapely

from stability_wb.common.arrays import Floats
from stability_wb.common.progress import checkpoint
from stability_wb.geometry.mesh.topology import components
from stability_wb.geometry.repair.limits import SURELY_PLATING, THIN
from stability_wb.geometry.sections.outlines import Limits, Outline, pockets
from stability_wb.geometry.sections.passages import Passages

_SPECK = 1e-4  # share of a section, below which a space in it counts as its surroundings do
_LEAK = 0.01  # share of a space's own section, below which an opening from it is not sought
_LEAST_WELL = 0.005  # share of the hull's volume
_LEAST_INSIDE = 0.1  # the same, for the space within plating
_SILL = 0.02  # share of the lesser of breadth and depth by which a rim stands above a well's floor

Kind = Literal["sea", "sealed", "plating", "well"]


@dataclass(frozen=True, eq=False)
class Hollow:
    """A space in one section: a cell within other cells, or a pocket with a `mouth` (2, 2)."""

    station: int
    area: Any
    mouth: Floats | None = None


@dataclass(frozen=True, eq=False)
class Space:
    """Hollows that join up along the hull. All but the sea give buoyancy."""

    kind: Kind
    hollows: tuple[Hollow, ...]
    sills: Floats  # (n, 3): where it opens forward or aft
    volume: float


def pockets_of(outline: Outline) -> list[tuple[Any, Floats]]:
    """The pockets of a section that are large enough to matter."""
    return pockets(outline.solid, _SPECK * outline.solid.area)


def find_spaces(
    outlines: Sequence[Outline],
    weight: Floats,
    passages: Passages,
    limits: Limits,
    dry_wells: bool,
    solid: bool,
) -> list[Space]:
    """Every space, with what it is taken for. A `solid` hull is known not to be plating."""
    by_station = _hollows(outlines, passages)
    hollows = [hollow for found in by_station for hollow in found]
    if not hollows:
        return []
    number = {hollow: index for index, hollow in enumerate(hollows)}
    links = [(number[one], number[other]) for one, other in _links(by_station, passages)]
    group = components(len(hollows), *np.array(links, dtype=np.intp).reshape(-1, 2).T)
    members: dict[int, list[Hollow]] = {}
    for hollow, label in zip(hollows, group.tolist(), strict=True):
        members.setdefault(label, []).append(hollow)
    covers = [
        shapely.union_all([outline.solid, *(one.area for one in found if one.mouth is not None)])
        for outline, found in zip(outlines, by_station, strict=True)
    ]
    judge = _Judge(outlines, covers, weight, passages, limits, dry_wells)
    groups = list(members.values())
    thinness = [judge.thinness(found) for found in groups]
    inside = sum(
        judge.volume(one) for one, thin in zip(groups, thinness, strict=True) if thin <= THIN
    )
    plated = not solid and inside > _LEAST_INSIDE * judge.whole
    return [
        judge.space(found, thin if plated else np.inf)
        for found, thin in zip(groups, thinness, strict=True)
    ]


def _hollows(outlines: Sequence[Outline], passages: Passages) -> list[list[Hollow]]:
    """Those of each station."""
    found = [[Hollow(i, *pocket) for pocket in pockets_of(one)] for i, one in enumerate(outlines)]
    beside_the_sea = []
    for station, outline in enumerate(outlines):
        checkpoint()
        solid, area = outline.solid, shapely.area(outline.cells)
        if len(area) > 1:
            cells = outline.cells[area > _SPECK * solid.area]
            shores = shapely.length(shapely.intersection(shapely.boundary(cells), solid.boundary))
            for cell, shore in zip(cells, shores, strict=True):
                if not shore:
                    found[station].append(Hollow(station, cell))
                elif cell.area < 0.9 * solid.area:
                    beside_the_sea.append(Hollow(station, cell))
    # Such a cell is hull unless one can see through it, as between two hulls and a foil.
    through = passages.see_through([hollow.area for hollow in beside_the_sea])
    for hollow in compress(beside_the_sea, through):
        found[hollow.station].append(hollow)
    return found


def _links(by_station: list[list[Hollow]], passages: Passages) -> Iterator[tuple[Hollow, Hollow]]:
    for station, (here, ahead) in enumerate(pairwise(by_station)):
        checkpoint()
        if here and ahead:
            tree = shapely.STRtree([hollow.area for hollow in ahead])
            for one, other in tree.query([hollow.area for hollow in here], "intersects").T:
                both = shapely.intersection(here[one].area, ahead[other].area)
                wide = both.area > 0.1 * min(here[one].area.area, ahead[other].area.area)
                if wide and passages.clear_share(both, station, station + 1) > 0.05:
                    yield here[one], ahead[other]


@dataclass(frozen=True, eq=False)
class _Judge:
    outlines: Sequence[Outline]
    covers: Sequence[Any]  # each section with its pockets
    weight: Floats
    passages: Passages
    limits: Limits
    dry_wells: bool

    @cached_property
    def whole(self) -> float:
        return float(self.weight @ shapely.area(self.covers))

    def volume(self, hollows: list[Hollow]) -> float:
        return float(sum(self.weight[one.station] * one.area.area for one in hollows))

    def space(self, hollows: list[Hollow], thin: float) -> Space:
        checkpoint()
        volume, whole = self.volume(hollows), self.whole
        topless = any(one.mouth is not None for one in hollows)
        wanted = thin <= THIN or (self.dry_wells and volume > _LEAST_WELL * whole)
        if topless and not wanted:
            return Space("sea", tuple(hollows), np.empty((0, 3)), volume)
        # Plating may lack its transom, as a surface may. A dock is as open, but thicker.
        sills = self._sills(hollows, at_ends=thin > SURELY_PLATING)
        floor = min(one.area.bounds[1] for one in hollows)
        holds = sills[:, 2].min(initial=np.inf) > floor + _SILL * self.limits.least
        kind: Kind = "sea"
        if not topless and not len(sills):
            kind = "plating" if thin <= THIN else "sealed"
        elif holds and (topless or thin <= SURELY_PLATING):
            kind = "plating" if thin <= THIN else "well"
        return Space(kind, tuple(hollows), sills, volume)

    def thinness(self, hollows: list[Hollow]) -> float:
        """The mean thickness of the material round a space, over the hull's lesser side.

        It is infinite where the sections hold more material than space.
        """
        stations = sorted({one.station for one in hollows})
        solids = [self.outlines[station].solid for station in stations]
        area, girth = (self.weight[stations] @ of(solids) for of in (shapely.area, shapely.length))
        room = sum(
            self.weight[i] * (self.covers[i].area - solid.area)
            for i, solid in zip(stations, solids, strict=True)
        )
        for cell in (one for one in hollows if one.mouth is None):
            area -= self.weight[cell.station] * cell.area.area
            room += self.weight[cell.station] * cell.area.area
            girth += self.weight[cell.station] * cell.area.length
        return float(2 * area / girth / self.limits.least) if room > area else np.inf

    def _sills(self, hollows: list[Hollow], at_ends: bool) -> Floats:
        sills = [np.empty((0, 3))]
        for hollow in hollows:
            for to in (hollow.station - 1, hollow.station + 1):
                within = 0 <= to < len(self.covers)
                if not (within or at_ends):
                    continue
                bare = shapely.difference(hollow.area, self.covers[to]) if within else hollow.area
                for part in shapely.get_parts(bare):
                    if part.area > _LEAK * hollow.area.area:
                        sills.append(self.passages.sill(part, hollow.station, to))
        return np.concatenate(sills)
