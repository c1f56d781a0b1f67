"""Closing the holes of a surface, and judging whether each lid can be trusted."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stability_wb.common.arrays import Floats, Indices, Mask, ragged_range
from stability_wb.common.text import Text
from stability_wb.geometry.findings import Finding, position, refuse, square_metres
from stability_wb.geometry.mesh.rays import clearance, winding
from stability_wb.geometry.mesh.skin import off_faces
from stability_wb.geometry.mesh.topology import Surface, area_vectors, areas, by_area, lengths
from stability_wb.geometry.repair.holes import Hole
from stability_wb.geometry.repair.shells import Shells, find_shells

_MOST_DOUBT = 2e-4  # share of the volume, for all holes together: about a millimetre of GZ
_PINHOLE = 2e-4  # share of the area of the hull
_SHEET = 0.8  # a small shell with so much lid for its own area is a loose sheet
_SMALL = 0.03  # share of the volume
_DECK_SLOPE = 0.7  # the least upward component of the normal of a deck
_BULWARK_HEIGHT = 1.5  # m
_BULWARK_SHARE = 0.3  # of the depth
_FLOODING_POINTS = 40  # at least so many over the length, so that a wave finds the rim


@dataclass(frozen=True, eq=False)
class Closure:
    """A surface with a lid on each of `holes`."""

    name: str
    open_surface: Surface
    holes: list[Hole]
    tolerance: float

    @cached_property
    def hole_of(self) -> Indices:
        """For each face with the lids on, the hole that it closes, or -1."""
        counts = [len(self.open_surface.faces), *(len(hole.lid) for hole in self.holes)]
        return np.repeat(np.arange(-1, len(self.holes)), counts)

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
        return _PINHOLE * float(self.open_surface.areas.sum())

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

    def check_deck_is_joined(self, sheets: Floats) -> None:
        """Refuse a deck that lies loose between bulwarks, which would otherwise give buoyancy."""
        for index in self.decks:
            if self._mostly_over(index, sheets, 3 * self.tolerance):
                message = Text(
                    "The deck of {name} lies below the top of the sides and is not joined to "
                    "them, near {place}. Trim the sides at the deck, or delete the deck.",
                    name=self.name,
                    place=position(self.holes[index].rim),
                )
                raise refuse("hole", message, [self.holes[index].rim])

    def flooding_line(self) -> Floats:
        """Points (n, 3) along the rims of the decks that were closed."""
        spacing = np.ptp(self.open_surface.bounds[:, 0]) / _FLOODING_POINTS
        points = [np.empty((0, 3))]
        for index, deck in self.decks.items():
            rim = self.holes[index].rim
            corners = set(map(tuple, deck.reshape(-1, 3).tolist()))
            on_deck = np.array([tuple(point) in corners for point in rim.tolist()])
            run = np.diff(rim, axis=0) * (on_deck[:-1] & on_deck[1:])[:, None]
            count = np.ceil(np.abs(run[:, 0]) / spacing).astype(np.intp).clip(1) * on_deck[:-1]
            edge = np.repeat(np.arange(len(run)), count)
            share = ragged_range(np.zeros_like(count), count) / count[edge]
            points.append(rim[edge] + share[:, None] * run[edge])
        return np.concatenate(points)

    def findings(self) -> list[Finding]:
        """What was closed. A hole whose lid would be a guess is refused."""
        allowed = _MOST_DOUBT * self.shells.volumes.max()
        ends = [index for index in self.large if areas(self._ends(index)).sum() > self.pinhole]
        spanning = {i for i in (*ends, *self.decks) if self.holes[i].ruled}
        doubts = {i: self.holes[i].twist if i in spanning else self._doubt(i) for i in self.lids}
        for index in self.large:
            if self._doubt(index) > allowed and index not in self.decks:
                self._check_not_underneath(index)
        for index in ends:
            self._check_faces_open_water(index, ends)
        if sum(doubts.values()) > allowed:
            raise self._too_large(sorted(doubts, key=lambda index: -doubts[index]))
        ends = [index for index in ends if index in spanning]
        others = [index for index in self.large if index not in (*ends, *self.decks)]
        used = np.flatnonzero(np.bincount(self.hole_of[self.shells.face] + 1)[1:]).tolist()
        small = sorted(set(used) - set(self.large))
        reports = (list(self.decks), _deck), (ends, _end), (others, _large), (small, _small)
        return [report([self.holes[i] for i in chosen]) for chosen, report in reports if chosen]

    def _leaving(self, left: list[int]) -> "Closure":
        holes = [hole for index, hole in enumerate(self.holes) if index not in left]
        return Closure(self.name, self.open_surface, holes, self.tolerance) if left else self

    def _mostly_over(self, index: int, triangles: Floats, least: float = 0.0) -> bool:
        """Whether most of a deck has `triangles` below it, by no more than a bulwark is high."""
        chosen, weight = by_area(self.decks[index], 200)
        depth = np.ptp(self.open_surface.bounds[:, 2])
        drop = clearance(triangles, self.decks[index][chosen].mean(axis=1), 2)[0]
        near = (drop > least) & (drop <= min(_BULWARK_HEIGHT, _BULWARK_SHARE * depth))
        return bool(weight @ near > 0.6 * weight.sum())

    def _doubt(self, index: int) -> float:
        hole = self.holes[index]
        return hole.doubt * float(areas(self.lids[index]).sum()) / max(hole.area, 1e-150)

    def _ends(self, index: int) -> Floats:
        """The triangles of a lid that face aft or forward."""
        normals = area_vectors(self.lids[index])
        return self.lids[index][np.abs(normals[:, 0]) > _DECK_SLOPE * lengths(normals)]

    def _check_not_underneath(self, index: int) -> None:
        lid = self.lids[index]
        normals = area_vectors(lid)
        area = lengths(normals)
        if area @ (normals[:, 2] < -0.9 * area) > 0.3 * area.sum():
            message = Text(
                "{name} is open underneath, near {place}. If it is upside down, set the up axis "
                "(--up=-z); otherwise close the hole in the model.",
                name=self.name,
                place=position(lid),
            )
            raise refuse("hole", message, [self.holes[index].rim])

    def _check_faces_open_water(self, index: int, ends: list[int]) -> None:
        """Two open ends that face each other stand for a missing length of hull."""
        others = [self._ends(other) for other in ends if other != index]
        if others:
            end = self._ends(index)
            frontal = area_vectors(end)[:, 0]
            ahead = clearance(np.concatenate(others), end.mean(axis=1), 0)
            gap = np.where(frontal > 0, ahead[1], ahead[0])
            if np.abs(frontal) @ np.isfinite(gap) > 0.3 * np.abs(frontal).sum():
                raise self._too_large([index])

    def _too_large(self, indices: list[int]) -> Exception:
        worst = self.holes[indices[0]]
        message = Text(
            "{name} has a hole of {area} near {place}, too large to close without guessing "
            "the shape. Close it in the model, or sew the surfaces together.",
            name=self.name,
            area=square_metres(worst.area),
            place=position(worst.rim),
        )
        return refuse("hole", message, [self.holes[index].rim for index in indices])


def _upward(triangles: Floats, tolerance: float) -> Mask:
    normals = area_vectors(triangles)
    return normals[:, 2] > _DECK_SLOPE * lengths(normals) + tolerance**2


def _rims(holes: list[Hole]) -> tuple[Floats, ...]:
    return tuple(hole.rim for hole in holes)


def _deck(holes: list[Hole]) -> Finding:
    rims = np.concatenate(_rims(holes))
    message = Text(
        "The deck is open near {place}, and was closed with straight lines from side to side. "
        "Its edge is a flooding line until the deck is declared watertight.",
        place=position(rims),
    )
    return Finding("open-deck", "warning", message, _rims(holes))


def _end(holes: list[Hole]) -> Finding:
    message = Text(
        "The transom or another end is open, from x = {x:.2f} m, and was closed with straight "
        "lines from side to side.",
        x=[float(hole.rim[:, 0].min()) for hole in holes],
    )
    return Finding("open-end", "warning", message, _rims(holes))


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
