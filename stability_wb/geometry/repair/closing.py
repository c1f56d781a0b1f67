"""Closing the holes of a surface, and judging whether each lid can be trusted."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stability_wb.common.arrays import Floats, Indices, Mask, ragged_range
from stability_wb.common.text import Text
from stability_wb.geometry.findings import Finding, position, square_metres
from stability_wb.geometry.mesh.rays import clearance, winding
from stability_wb.geometry.mesh.skin import off_faces
from stability_wb.geometry.mesh.topology import Surface, area_vectors, areas, by_area, lengths
from stability_wb.geometry.repair.holes import Hole
from stability_wb.geometry.repair.limits import APPENDAGE, MOST_DOUBT, bulwark_height, widest_slit
from stability_wb.geometry.repair.shells import Shells, find_shells

PINHOLE = 2e-4  # share of the area of the hull
DECK_SLOPE = 0.7  # the least upward component of the normal of a deck

_SHEET = 0.8  # a small shell with so much lid for its own area is a loose sheet
_SMALL = 0.03  # share of the volume
_FLOODING_POINTS = 40  # at least so many over the length, so that a wave finds the rim


@dataclass(frozen=True, eq=False)
class Closure:
    """A surface with a lid on each of `holes`."""

    open_surface: Surface
    holes: list[Hole]
    tolerance: float

    @cached_property
    def hole_of(self) -> Indices:
        """For each face with the lids on, the hole that it closes, or -1."""
        counts = [len(self.open_surface.faces), *(len(hole.lid) for hole in self.holes)]
        return np.repeat(np.arange(-1, len(self.holes), dtype=np.intp), counts)

    @cached_property
    def shells(self) -> Shells:
        """What the surface and its lids enclose."""
        if not self.holes:
            return find_shells(self.open_surface)
        shells = find_shells(self.open_surface.adding(np.concatenate([h.lid for h in self.holes])))
        area, lid = shells.source.areas[shells.face], self.hole_of[shells.face] >= 0
        sheet = np.bincount(shells.shell, area * lid) > _SHEET * np.bincount(
            shells.shell, area * ~lid
        )
        return shells.keeping(~sheet | (shells.volumes > _SMALL * shells.volumes.sum()))

    @cached_property
    def lids(self) -> dict[int, Floats]:
        """By hole, the outward triangles of its lid that no other shell covers."""
        hole = self.hole_of[self.shells.face]
        chosen = np.flatnonzero(hole >= 0)
        triangles = self.shells.surface.triangles
        if len(chosen):
            chosen = chosen[winding(triangles, off_faces(triangles[chosen], self.tolerance)) == 0]
            chosen = chosen[np.unique(self.shells.face[chosen], return_index=True)[1]]
        chosen = chosen[np.argsort(hole[chosen], kind="stable")]
        holes, starts = np.unique(hole[chosen], return_index=True)
        return dict(zip(holes.tolist(), np.split(triangles[chosen], starts[1:]), strict=False))

    @cached_property
    def pinhole(self) -> float:
        """The area of the largest hole that is a mere pinhole."""
        return PINHOLE * float(self.open_surface.areas.sum())

    @cached_property
    def large(self) -> list[int]:
        """The holes to the outside that are more than a pinhole or a slit."""
        return [
            index
            for index, lid in self.lids.items()
            if self.holes[index].width > self.tolerance and areas(lid).sum() > self.pinhole
        ]

    @cached_property
    def decks(self) -> dict[int, Floats]:
        """By large hole, the triangles of its lid that face the sky."""
        upward = {i: self.lids[i][_upward(self.lids[i], self.tolerance)] for i in self.large}
        decks = {
            index: deck
            for index, deck in upward.items()
            if areas(deck).sum() > 0.05 * areas(self.lids[index]).sum()
            and not self._is_on_an_appendage(index, deck)
        }
        # The lid of a moonpool faces down, and takes its own area out of the deck that it lies in.
        for index in set(self.large) - set(decks) if decks else ():
            deck = np.concatenate([upward[other] for other in decks if len(upward[other])])
            gap = clearance(deck, self.lids[index].mean(axis=1), 2).min(axis=0)
            if (gap < 3 * self.tolerance).all():
                decks[index] = self.lids[index]
        return decks

    def without_bulwarks(self) -> "Closure":
        """Leave open the rims that stand a little above a deck of the model's own."""
        if not self.decks or len(self.shells.volumes) == 1:
            return self
        decked = self._leaving(list(self.decks)).shells.surface.triangles
        return self._leaving([i for i in self.decks if self._mostly_over(i, decked)])

    def has_loose_deck(self, sheets: Floats) -> bool:
        """Whether a deck lies loose between bulwarks, which the lid would give buoyancy."""
        return any(self._mostly_over(index, sheets, 3 * self.tolerance) for index in self.decks)

    def flooding_line(self) -> Floats:
        """Points (n, 3) along the rims of the decks that were closed."""
        spacing = np.ptp(self.open_surface.bounds[:, 0]) / _FLOODING_POINTS
        points = [np.empty((0, 3))]
        for index, deck in self.decks.items():
            rim = self.holes[index].rim
            lid = self.open_surface.vertices[self.holes[index].lid]
            # Points along a straight edge may be corners only of faces that have no area.
            rim = rim[:-1][_are_corners(rim[:-1], lid[areas(lid) > self.tolerance**2])]
            rim = np.vstack([rim, rim[:1]])
            on_deck = _are_corners(rim, deck)
            run = np.diff(rim, axis=0) * (on_deck[:-1] & on_deck[1:])[:, None]
            count = np.ceil(np.abs(run[:, 0]) / spacing).astype(np.intp).clip(1) * on_deck[:-1]
            edge = np.repeat(np.arange(len(run), dtype=np.intp), count)
            share = ragged_range(np.zeros_like(count), count) / count[edge]
            points.append(rim[edge] + share[:, None] * run[edge])
        return np.concatenate(points)

    def findings(self) -> list[Finding] | None:
        """What was closed; None if a lid would be a guess."""
        allowed = MOST_DOUBT * self.shells.volumes.max()
        ends = [index for index in self.large if areas(self._ends(index)).sum() > self.pinhole]
        spanning = {i for i in (*ends, *self.decks) if self.holes[i].ruled}
        doubts = {i: self.holes[i].twist if i in spanning else self._doubt(i) for i in self.lids}
        guessed = [i for i in self.large if self._doubt(i) > allowed and i not in self.decks]
        if (
            sum(doubts.values()) > allowed
            or any(map(self._is_underneath, guessed))
            or self._lids_flank_a_slit()
            or any(self._faces_another_end(index, ends) for index in ends)
        ):
            return None
        ends = [index for index in ends if index in spanning]
        others = [index for index in self.large if index not in (*ends, *self.decks)]
        used = np.flatnonzero(np.bincount(self.hole_of[self.shells.face] + 1)[1:]).tolist()
        small = sorted(set(used) - set(self.large))
        reports = (list(self.decks), _deck), (ends, _end), (others, _large), (small, _small)
        return [report([self.holes[i] for i in chosen]) for chosen, report in reports if chosen]

    def _leaving(self, left: list[int]) -> "Closure":
        holes = [hole for index, hole in enumerate(self.holes) if index not in left]
        return Closure(self.open_surface, holes, self.tolerance) if left else self

    def _mostly_over(self, index: int, triangles: Floats, least: float = 0.0) -> bool:
        """Whether most of a deck has `triangles` below it, by no more than a bulwark is high."""
        chosen, weight = by_area(self.decks[index], 200)
        drop = clearance(triangles, self.decks[index][chosen].mean(axis=1), 2)[0]
        near = (drop > least) & (drop <= bulwark_height(self.open_surface.bounds))
        return bool(weight @ near > 0.6 * weight.sum())

    def _is_on_an_appendage(self, index: int, lid: Floats) -> bool:
        """Whether `lid` closes a small shell, such as a rudder, that hangs beneath the hull."""
        shells = self.shells
        own = np.unique(shells.shell[self.hole_of[shells.face] == index])
        large = shells.volumes * APPENDAGE > shells.volumes[own].sum()
        hull = shells.surface.triangles[large[shells.shell]]
        if not len(hull) or lid[..., 2].max() > (hull[..., 2].min() + hull[..., 2].max()) / 2:
            return False
        chosen, weight = by_area(lid, 200)
        below, above = np.isfinite(clearance(hull, lid[chosen].mean(axis=1), 2))
        return bool(weight @ (above & ~below) > 0.6 * weight.sum())

    def _doubt(self, index: int) -> float:
        hole = self.holes[index]
        return hole.doubt * float(areas(self.lids[index]).sum()) / max(hole.area, 1e-150)

    def _ends(self, index: int) -> Floats:
        """The triangles of a lid that face aft or forward."""
        normals = area_vectors(self.lids[index])
        return self.lids[index][np.abs(normals[:, 0]) > DECK_SLOPE * lengths(normals)]

    def _is_underneath(self, index: int) -> bool:
        normals = area_vectors(self.lids[index])
        area = lengths(normals)
        return bool(area @ (normals[:, 2] < -0.9 * area) > 0.3 * area.sum())

    def _lids_flank_a_slit(self) -> bool:
        """Whether lids face each other closely, as when each side of a slit hull got its own."""
        if len(self.large) < 2:
            return False
        lids = np.concatenate([self.lids[index] for index in self.large])
        chosen, weight = by_area(lids, 400)
        points, slit = (
            off_faces(lids[chosen], self.tolerance / 10),
            widest_slit(self.open_surface.bounds),
        )
        normals, flanking = area_vectors(lids[chosen]), 0.0
        for axis in (1, 2):
            behind, ahead = clearance(lids, points, axis)
            facing = np.abs(normals[:, axis]) > DECK_SLOPE * lengths(normals)
            flanking += weight @ (facing & (np.where(normals[:, axis] > 0, ahead, behind) <= slit))
        return bool(flanking > self.pinhole)

    def _faces_another_end(self, index: int, ends: list[int]) -> bool:
        """Two open ends that face each other stand for a missing length of hull."""
        others, end = [self._ends(other) for other in ends], self._ends(index)
        frontal = area_vectors(end)[:, 0]
        ahead = clearance(np.concatenate(others), off_faces(end, self.tolerance / 10), 0)
        gap = np.where(frontal > 0, ahead[1], ahead[0])
        return bool(np.abs(frontal) @ np.isfinite(gap) > 0.3 * np.abs(frontal).sum())


def _are_corners(points: Floats, triangles: Floats) -> Mask:
    corners = set(map(tuple, triangles.reshape(-1, 3).tolist()))
    return np.array([tuple(point) in corners for point in points.tolist()], dtype=bool)


def _upward(triangles: Floats, tolerance: float) -> Mask:
    normals = area_vectors(triangles)
    return normals[:, 2] > DECK_SLOPE * lengths(normals) + tolerance**2


def _rims(holes: list[Hole]) -> tuple[Floats, ...]:
    return tuple(hole.rim for hole in holes)


def _deck(holes: list[Hole]) -> Finding:
    return deck_finding(_rims(holes))


def _end(holes: list[Hole]) -> Finding:
    return end_finding(_rims(holes))


def deck_finding(rims: Sequence[Floats]) -> Finding:
    """The report that a deck was closed between these lines (n, 3)."""
    message = Text(
        "The deck is open near {place}, and was closed with straight lines from side to side. "
        "Its edge is a flooding line until the deck is declared watertight.",
        place=position(np.concatenate(rims)),
    )
    return Finding("open-deck", "warning", message, tuple(rims))


def end_finding(rims: Sequence[Floats]) -> Finding:
    """The report that ends with these rims (n, 3) were closed."""
    message = Text(
        "The transom or another end is open, from x = {x:.2f} m, and was closed with straight "
        "lines from side to side.",
        x=[float(rim[:, 0].min()) for rim in rims],
    )
    return Finding("open-end", "warning", message, tuple(rims))


def _large(holes: list[Hole]) -> Finding:
    largest = max(holes, key=lambda hole: hole.area)
    message = Text(
        "Holes were closed and count as watertight: {count}, the largest of {area} near "
        "{place}. Enter any that is real as an opening.",
        count=len(holes),
        area=square_metres(largest.area),
        place=position(largest.rim),
    )
    return Finding("holes", "warning", message, _rims(holes))


def _small(holes: list[Hole]) -> Finding:
    message = Text(
        "Pinholes, slits or holes inside another part were closed: {count}, the largest near "
        "{place}.",
        count=len(holes),
        place=position(max(holes, key=lambda hole: hole.area).rim),
    )
    return Finding("pinholes", "note", message, _rims(holes))
