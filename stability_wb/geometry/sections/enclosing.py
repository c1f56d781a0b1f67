"""From any surface to the hull that its sections enclose, or to a refusal at a station."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from stability_wb.common.arrays import Floats, Mask
from stability_wb.common.text import Text
from stability_wb.geometry.findings import Finding, marks, position, refuse, square_metres
from stability_wb.geometry.mesh.topology import Surface, areas, lengths
from stability_wb.geometry.repair.closing import deck_finding, end_finding
from stability_wb.geometry.repair.limits import APPENDAGE, MOST_DOUBT
from stability_wb.geometry.repair.sheets import ignored_sheets
from stability_wb.geometry.sections.covering import cap, reached_skin, strip_ends, strip_triangles
from stability_wb.geometry.sections.envelope import Envelope, filled, outlines_at
from stability_wb.geometry.sections.hollows import Space, find_spaces
from stability_wb.geometry.sections.outlines import Limits, Outline
from stability_wb.geometry.sections.passages import Passages
from stability_wb.geometry.station_spacing import gauss_stations, panel_edges
from stability_wb.geometry.stations import Stations

_FEW, _PLAIN_DOUBT = slice(8, None, 16), 1.0
_ENOUGH = 12  # such stations, to tell that a surface encloses nothing
_MANY_FACES = 24
_CHECKED = np.linspace(0.153, 0.851, 7)  # shares of the length
_UNLIKE = 0.02  # share of the largest section
_OPEN_END = 0.02  # share of the largest section
_HAIRLINE = 0.02  # share of the widest slit; a wider gap is a warning


@dataclass(frozen=True, eq=False)
class Enclosed:
    """What the sections gave."""

    envelope: Envelope
    triangles: Floats  # (n, 3, 3): the skin
    findings: tuple[Finding, ...]
    deck_rims: Floats  # (n, 3)
    well_rims: Floats  # (n, 3)


@dataclass(frozen=True, eq=False)
class _End:
    """An area of a section that no face closes on its aft (-1) or forward (+1) side."""

    station: int
    way: int
    area: Any


class Sections:
    """The sections of a surface at its own stations, closed. Doubt on them raises `HullError`."""

    def __init__(
        self,
        surface: Surface,
        name: str,
        station_count: int,
        dry_wells: bool,
        *,
        solid: bool = False,
    ) -> None:
        self._surface, self._name, self._limits = surface, name, Limits.of(surface.bounds)
        self._edges = panel_edges(surface.vertices, surface.faces, station_count)
        self._x, self._weight = gauss_stations(self._edges)
        self._reach = np.append(self._edges[0], self._edges[0] + np.cumsum(self._weight))
        self._passages = Passages(surface.triangles, self._x, self._limits.slit)
        if _is_a_heap(surface):
            raise self._nothing()
        # Most of what must be refused shows at a few stations.
        few = outlines_at(surface, self._x[_FEW], self._limits)
        self._check_doubt(few, _FEW, _PLAIN_DOUBT)
        if len(few) >= _ENOUGH and all(outline.solid.is_empty for outline in few):
            raise self._nothing()
        self._outlines = outlines_at(surface, self._x, self._limits)
        self._check_doubt(self._outlines, slice(None), MOST_DOUBT)
        self._spaces = find_spaces(
            self._outlines, self._weight, self._passages, self._limits, dry_wells, solid
        )

    def has(self, *kinds: str) -> bool:
        """Whether any space within the hull is of one of these kinds."""
        return any(space.kind in kinds for space in self._spaces)

    def enclosed(self) -> Enclosed:
        """The hull, with its skin and a report."""
        wet, dry = self._hollows("sea"), self._hollows("plating", "well")
        sections = [
            filled(
                outline.solid,
                [one.area for one in held if one.mouth is not None],
                [one.area for one in water if one.mouth is None],
            )
            for outline, held, water in zip(self._outlines, dry, wet, strict=True)
        ]
        stations = Stations.from_polygons(self._x, self._weight, sections)
        if not stations.volume > 0:
            raise self._nothing()
        ends = list(self._open_ends(sections))
        self._check_no_length_is_missing(ends)
        paired = [(one, _on_appendages(one, stations.centroid[2])) for one in self._outlines]
        decks = self._strips([one.lids[~under] for one, under in paired], self._mouths("plating"))
        wells = self._strips(self._mouths("well"))
        bridges = self._strips(
            [outline.bridges for outline in self._outlines],
            [one.lids[under] for one, under in paired],
        )
        caps = [cap(end.area, self._end_x(end)) for end in ends]

        lids = np.concatenate([decks, wells])
        added = [strip_triangles(lids), strip_triangles(bridges), *caps]
        triangles = np.concatenate([self._surface.triangles, *added])
        roofs = lids + np.array([[0, -1, 0], [0, 1, 0]]) * self._limits.slit / 4
        skin, sheets = reached_skin(triangles, strip_triangles(roofs), sections, self._x)
        self._check_ends_are_upright(ends, sections, sheets)
        wet_parts, dry_parts = (self._as_stations(found) for found in (wet, dry))
        envelope = Envelope(
            self._surface,
            self._limits,
            self._edges,
            stations,
            wet_parts,
            dry_parts,
        )
        deck_rims, well_rims = self._rims(decks, "plating"), self._rims(wells, "well")
        findings = [*self._gap_findings(bridges), *self._space_findings(well_rims)]
        findings += [deck_finding(_rim_lines(decks))] if len(decks) else []
        findings += [end_finding([self._rim_of(end) for end in ends])] if ends else []
        if areas(sheets).sum() > self._limits.slit**2:
            findings.append(ignored_sheets(sheets, areas(sheets).sum(), areas(skin).sum()))
        return Enclosed(envelope, skin, tuple(findings), deck_rims, well_rims)

    def _check_doubt(self, outlines: list[Outline], stations: slice, allowed: float) -> None:
        volume = self._weight[stations] @ shapely.area([outline.solid for outline in outlines])
        doubts = self._weight[stations] * [outline.doubt for outline in outlines]
        if doubts.sum() <= allowed * volume:
            return
        placed = sorted(
            zip(outlines, self._x[stations], strict=True), key=lambda one: -one[0].doubt
        )
        gaps = np.array(
            [np.insert(one.gap, 0, x, axis=1) for one, x in placed if one.gap is not None]
        )
        (x, y0, z0), (_, y1, z1) = gaps[0]
        message = Text(
            "The section of {name} at x = {x:.3f} m is open, from y = {y0:.3f}, z = {z0:.3f} to "
            "y = {y1:.3f}, z = {z1:.3f} m, and cannot be closed without guessing its shape. Close "
            "the gap in the model, or delete the surface there if it is rigging or outfit.",
            name=self._name,
            x=x,
            y0=y0,
            z0=z0,
            y1=y1,
            z1=z1,
        )
        if (
            len(gaps) > 0.7 * len(outlines)
            and gaps[..., 2].mean() < self._surface.bounds[:, 2].mean()
        ):
            hint = Text("If the hull is upside down, set the up axis (--up=-z).")
            message = Text("{first} {second}", first=message, second=hint)
        raise refuse("hole", message, marks(gaps))

    def _nothing(self) -> Exception:
        triangles = self._surface.triangles
        message = Text(
            "{name} has {area} of surface near {place} that encloses no volume and cannot be "
            "closed. Join it to the hull as a solid, or delete it if it is rigging or outfit.",
            name=self._name,
            area=square_metres(areas(triangles).sum()),
            place=position(triangles),
        )
        return refuse("not-closed", message, marks(triangles.mean(axis=1)))

    def _of_kind(self, *kinds: str) -> list[Space]:
        return [space for space in self._spaces if space.kind in kinds]

    def _hollows(self, *kinds: str) -> list[list[Any]]:
        found: list[list[Any]] = [[] for _ in self._x]
        for hollow in (hollow for space in self._of_kind(*kinds) for hollow in space.hollows):
            found[hollow.station].append(hollow)
        return found

    def _as_stations(self, hollows: list[list[Any]]) -> Stations:
        united = [shapely.union_all([one.area for one in found]) for found in hollows]
        return Stations.from_polygons(self._x, self._weight, united)

    def _mouths(self, kind: str) -> list[Floats]:
        return [
            np.reshape([one.mouth for one in found if one.mouth is not None], (-1, 2, 2))
            for found in self._hollows(kind)
        ]

    def _strips(self, *spans: list[Floats]) -> Floats:
        joined = [np.concatenate(found) for found in zip(*spans, strict=True)]
        by_y = [np.where((one[:, :1, :1] > one[:, 1:, :1]), one[:, ::-1], one) for one in joined]
        return strip_ends(by_y, self._x, self._reach)

    def _rims(self, strips: Floats, kind: str) -> Floats:
        sills = [space.sills for space in self._of_kind(kind)]
        return np.unique(np.concatenate([strips.reshape(-1, 3), *sills]), axis=0)

    def _open_ends(self, sections: Sequence[Any]) -> Iterator[_End]:
        least = _OPEN_END * shapely.area(sections).max()
        for station, section in enumerate(sections):
            for to in (station - 1, station + 1):
                within = 0 <= to < len(sections)
                bare = shapely.difference(section, sections[to]) if within else section
                for part in shapely.get_parts(bare) if bare.area > least else ():
                    thick = part.area > max(least, self._limits.slit * part.length / 2)
                    is_open = thick and self._passages.clear_share(part, station, to) > 0.5
                    if is_open and not (within and self._is_under_a_lid(part, station)):
                        yield _End(station, to - station, part)

    @cached_property
    def _lids(self) -> list[Floats]:
        own = [outline.lids for outline in self._outlines]
        found = zip(own, self._mouths("plating"), self._mouths("well"), strict=True)
        return [np.concatenate(lids) for lids in found]

    def _is_under_a_lid(self, part: Any, station: int) -> bool:
        """Whether `part` is only the rise of a lid from one station to the next."""
        lids = self._lids[station]
        upper = part.bounds[1] > self._outlines[station].solid.bounds[1] + self._limits.slit
        return bool(upper and len(lids) and part.bounds[3] > lids[..., 1].min() - self._limits.slit)

    def _check_no_length_is_missing(self, ends: list[_End]) -> None:
        for one in (end for end in ends if end.way > 0):
            for other in (end for end in ends if end.way < 0 and end.station > one.station):
                if shapely.intersection(one.area, other.area).area > 0.3 * one.area.area:
                    rims = [self._rim_of(one), self._rim_of(other)]
                    raise self._missing(self._end_x(one), self._end_x(other), rims)

    def _check_ends_are_upright(
        self, ends: list[_End], sections: list[Any], sheets: Floats
    ) -> None:
        """Sides that go on beyond the last closed section belong to a raked end with no lid."""
        for end in ends:
            to = end.station + end.way
            if 0 <= to < len(sections) and sections[to].area < end.area.area / 2:
                beyond = sheets[end.way * (sheets[..., 0].mean(axis=1) - self._end_x(end)) > 0]
                low = beyond[beyond[..., 2].mean(axis=1) < end.area.bounds[3]]
                if areas(low).sum() > _OPEN_END * end.area.area:
                    aft, forward = beyond[..., 0].min(), beyond[..., 0].max()
                    raise self._missing(aft, forward, [self._rim_of(end)])

    def _missing(self, aft: float, forward: float, rims: list[Floats]) -> Exception:
        message = Text(
            "The sections of {name} are missing or open from x = {aft:.3f} to {forward:.3f} m. "
            "Close the gap in the model.",
            name=self._name,
            aft=aft,
            forward=forward,
        )
        return refuse("hole", message, rims)

    def _end_x(self, end: _End) -> float:
        """That of the last free edge before the next station, or else the station's reach."""
        x = self._surface.vertices[self._surface.sides[self._surface.free], 0].ravel()
        here = self._x[end.station]
        beyond = np.concatenate([[-np.inf], self._x, [np.inf]])[end.station + 1 + end.way]
        x = x[(min(here, beyond) < x) & (x < max(here, beyond))]
        if not len(x):
            return float(self._reach[end.station + (end.way > 0)])
        return float(x[np.argmax(end.way * x)])

    def _rim_of(self, end: _End) -> Floats:
        ring = shapely.get_coordinates(end.area.exterior)
        return np.column_stack([np.full(len(ring), self._end_x(end)), ring])

    def _gap_findings(self, bridges: Floats) -> Iterator[Finding]:
        gaps = bridges.mean(axis=1)
        widths = lengths(gaps[:, 1] - gaps[:, 0])
        if len(gaps) and widths.max() > 100 * self._limits.grain:
            message = Text(
                "Gaps in the sections were bridged, and count as watertight. The widest is "
                "{width:.2f} mm, at {place}.",
                width=1000 * widths.max(),
                place=position(gaps[widths.argmax()]),
            )
            wide = widths.max() > _HAIRLINE * self._limits.slit
            yield Finding("slits", "warning" if wide else "note", message, marks(gaps))

    def _space_findings(self, well_rims: Floats) -> Iterator[Finding]:
        if self.has("plating"):
            message = Text(
                "The hull is modelled as thin plating. Its inner skin was ignored, and the "
                "outer envelope gives the buoyancy."
            )
            yield Finding("plating", "warning", message)
        if wells := self._of_kind("well"):
            message = Text(
                "Wells of {volume:.3g} m³ in all count as dry. Their rim is a flooding line, "
                "lowest at {place}; the figures hold only while it is above water.",
                volume=sum(well.volume for well in wells),
                place=position(well_rims[well_rims[:, 2].argmin()]),
            )
            yield Finding("dry-well", "warning", message, marks(well_rims))


def contradicts(surface: Surface, cut: Callable[[Floats], Stations]) -> bool:
    """Whether some plain sections of `surface` differ from those that `cut` gives of it, mended."""
    aft, forward = surface.bounds[:, 0]
    x = aft + (forward - aft) * _CHECKED
    outlines = outlines_at(surface, x, Limits.of(surface.bounds))
    own = shapely.area([outline.solid for outline in outlines])
    plain = np.array([not (one.doubt or one.solid.is_empty) for one in outlines])
    mended = cut(x)
    whole = np.bincount(mended.loop_station, mended.loop_moments[0].clip(0), len(x))
    return bool(np.count_nonzero(plain & (np.abs(whole - own) > _UNLIKE * own.max())) > 1)


def _on_appendages(outline: Outline, middle: float) -> Mask:
    """Which lids close a small part that hangs beneath the hull, lower than its `middle`."""
    parts, found = shapely.get_parts(outline.solid), np.zeros(len(outline.lids), dtype=bool)
    for index, (y, z) in enumerate(outline.lids.mean(axis=1) if len(parts) > 1 else ()):
        own = parts[shapely.distance(parts, shapely.Point(y, z)).argmin()]
        plumb = shapely.LineString([(y, z), (y, outline.solid.bounds[3])])
        overhead = shapely.area(parts[shapely.intersects(parts, plumb)]).max(initial=0)
        found[index] = z < middle and own.area < APPENDAGE * overhead
    return found


def _is_a_heap(surface: Surface) -> bool:
    """Whether most of a surface is faces that join no other, whose sections are mere scribbles."""
    alone = (surface.sharing == 1).reshape(-1, 3).all(axis=1)
    return bool(alone.sum() > _MANY_FACES and surface.areas @ alone > surface.areas.sum() / 2)


def _rim_lines(strips: Floats) -> tuple[Floats, ...]:
    """The edges of the strips that run fore and aft."""
    return marks(strips.swapaxes(1, 2).reshape(-1, 2, 3))
