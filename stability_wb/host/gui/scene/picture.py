"""The ship afloat as lines, sheets and marks, in the ship frame in metres."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby, pairwise
from typing import Any, Literal

import numpy as np
import shapely

from stability_wb.common.arrays import Floats
from stability_wb.common.text import Text
from stability_wb.geometry import Body
from stability_wb.host.shapes.frame import Frame
from stability_wb.hydrostatics import Flotation, Wave
from stability_wb.hydrostatics.section_table import to_ship
from stability_wb.report.exhibits.drawings import SECTIONS
from stability_wb.ship import LoadedShip, Project
from stability_wb.ship.flooding.flooded import FloodedShip
from stability_wb.ship.flooding.regions import Region
from stability_wb.ship.openings.clearances import opening_inlets
from stability_wb.ship.tanks.cavity import Cavity
from stability_wb.ship.tanks.joined import as_one, joined

LAYERS = {
    "stations": Text("Stations"),
    "water": Text("Water"),
    "centres": Text("B, G and M"),
    "tanks": Text("Tanks and holds"),
    "openings": Text("Openings"),
    "flooded": Text("Flooded spaces"),
}

_INK, _SEA, _DRY, _WET = "#30343a", "#1e88c8", "#1b7f3b", "#d81b1b"
_BUOYANCY, _GRAVITY, _METACENTRE, _LIQUID = "#0d5fb0", "#b34700", "#7b2fa8", "#e0a010"
_WALLS, _CARGO, _FLOOD = "#7a5a14", "#a8703a", "#e8483c"
_WATERLINE_STATIONS, _BEYOND_STATIONS, _TANK_STATIONS, _OUTLINE_STATIONS = 121, 8, 9, 25
_BEYOND = 0.06  # of the length, by which the water reaches past each end
_WIDE = 0.8  # of the hull's diagonal across, to each side
_FULLEST = 0.999  # of a tank, so that a full one has a surface to draw
_INSIDE = 1e-6  # of a body's length, since a cut at its very end finds nothing


@dataclass(frozen=True, eq=False)
class Figure:
    """`paths` are each (n, 3): polylines, the corners of flat faces, or a mark's points."""

    layer: str
    kind: Literal["lines", "walls", "faces", "dot", "square", "triangle"]
    paths: Sequence[Floats]
    colour: str
    label: str = ""  # of a mark, at its first point
    on_top: bool = True  # seen through the hull


@dataclass(frozen=True, eq=False)
class Inputs:
    """A ship as it was read from `document`, and where it lies in the model."""

    project: Project
    document: str
    frame: Frame


@dataclass(frozen=True)
class Attitude:
    """What to show. A `heel` of None is that of the ship at rest in calm water."""

    condition: str = ""
    heel: float | None = None
    wave: Wave | None = None
    damage: "Damaged | None" = None


@dataclass(frozen=True)
class Damaged:
    """A damage case at its final stage, among all the spaces of the ship."""

    name: str
    ship: FloodedShip
    regions: tuple[Region, ...]


@dataclass(frozen=True)
class Picture:
    """`gz` is corrected for free surface, and `flooded` names the openings under water."""

    figures: Sequence[Figure]
    perpendiculars: tuple[float, float]
    heel: float = 0.0
    gz: float | None = None
    trim: float = 0.0  # degrees by the stern
    flooded: Sequence[str] = ()
    wave: Wave | None = None
    capsizes: bool = False  # so that there is no position of rest to show
    damage: str = ""  # the name of the case. With no `gz`, she sinks


def picture_of(project: Project, attitude: Attitude) -> Picture:
    """The stations and tanks alone, or with the ship balanced in sinkage and trim."""
    built = project.built
    stations = _stations(built.hull, built.perpendiculars)
    walls = [line for space in built.spaces for line in tank_outline(space.cavity)]
    tanks = Figure("tanks", "walls", walls, _WALLS)
    if not attitude.condition:
        return Picture([stations, tanks], built.perpendiculars)
    if attitude.damage:
        return _damaged(attitude.damage, attitude.heel, [stations, tanks])
    loaded = project.load(project.condition(attitude.condition))
    heel = (loaded.heel or 0.0) if attitude.heel is None else attitude.heel
    waves = [attitude.wave] if attitude.wave else None
    afloat = loaded.flotation([heel], waves)
    gz = loaded.gz_in_waves(waves, [heel]) if waves else loaded.gz([heel])
    openings, flooded = _openings(loaded, afloat)
    figures = [stations, tanks, *_water(built.hull, afloat), *_liquids(loaded, afloat)]
    figures += [*_cargoes(loaded), *openings, *_centres(afloat)]
    position = heel, gz.item(), afloat.trim_angle.item()
    capsizes = attitude.heel is None and loaded.heel is None
    return Picture(figures, built.perpendiculars, *position, flooded, attitude.wave, capsizes)


def _damaged(damage: Damaged, held: float | None, bare: Sequence[Figure]) -> Picture:
    """B and M are left out, since the flotation has those of the whole hull."""
    ship, loaded = damage.ship, damage.ship.loaded
    holed = [space.region for space in ship.spaces if space.volume]
    walls, breach = (
        [x for each in some for x in tank_outline(each)] for some in (damage.regions, holed)
    )
    figures = [
        *bare,
        Figure("tanks", "walls", walls, _WALLS),
        Figure("flooded", "lines", breach, _WET),
    ]
    heel = (ship.heel or 0.0) if held is None else held
    gz = ship.gz([heel]).item()
    if np.isnan(gz) or (held is None and ship.outcome == "sinks"):
        return Picture(figures, loaded.perpendiculars, damage=damage.name)
    afloat = ship.held_at(heel)
    for region in holed:
        level, pivot = afloat.level.item(), afloat.stations.pivot
        faces, lines = _contents(region, pivot, level, afloat.heels, afloat.slope[0])
        figures += [
            Figure("flooded", "faces", [*faces, *_skin(region)], _FLOOD),
            Figure("flooded", "lines", lines, _BUOYANCY),
        ]
    flooded = []
    for way in ship.openings:
        wet = ship.freeboard(way.points, heel) <= 0
        if wet.any():
            figures.append(Figure("openings", "triangle", [way.points[wet]], _WET, way.name))
            flooded.append(way.name)
    breached = {space.name for space in ship.spaces}
    figures += [
        *_water(loaded.hull, afloat),
        *_liquids(loaded, afloat, breached),
        *_cargoes(loaded),
    ]
    position = heel, gz, afloat.trim_angle.item()
    capsizes = held is None and ship.outcome == "capsizes"
    return Picture(figures, loaded.perpendiculars, *position, flooded, None, capsizes, damage.name)


def _skin(region: Region) -> list[Floats]:
    """Faces between the four edges along a space, which tint it."""
    x, sections = _tank_sections(region)
    lines = _corner_lines(x, sections, np.zeros(1))
    sides = [(0, 1), (1, 3), (3, 2), (2, 0)] if lines else []
    return [face for a, b in sides for face in _strips(np.stack([lines[a], lines[b]], 1)[:, None])]


@lru_cache(maxsize=200)
def tank_outline(cavity: Cavity | Region) -> list[Floats]:
    """Polylines (n, 3) around each piece of a tank: its ends, and four edges along the ship."""
    x = _span(cavity.bounds, _OUTLINE_STATIONS)
    pieces = [[p for p in shapely.get_parts(cut) if p.area] for cut in cavity.sections(x)]
    lines: list[Floats] = []
    for count, run in groupby(zip(x, pieces, strict=True), key=lambda pair: len(pair[1])):
        places, cuts = zip(*run, strict=True)
        ordered = [sorted(cut, key=lambda piece: piece.centroid.coords[0]) for cut in cuts]
        for index in range(count):
            at, sections = np.array(places), np.array([cut[index] for cut in ordered], dtype=object)
            lines += _rings(at[[0, -1]], sections[[0, -1]])
            lines += _corner_lines(at, sections, np.zeros(1)) if len(at) > 1 else []
    return lines


@lru_cache(maxsize=2)
def _stations(hull: Body, perpendiculars: tuple[float, float]) -> Figure:
    (low, high), x = _span(hull.bounds, 2), np.linspace(*perpendiculars, SECTIONS + 1)
    x = np.unique(x[(x >= hull.bounds[0, 0]) & (x <= hull.bounds[1, 0])].clip(low, high))
    return Figure("stations", "lines", _rings(x, hull.cut(x).polygons()), _INK, on_top=False)


@lru_cache(maxsize=2)
def _hull_sections(hull: Body) -> tuple[Floats, Any]:
    x = _span(hull.bounds, _WATERLINE_STATIONS)
    return x, hull.cut(x).polygons()


@lru_cache(maxsize=200)
def _tank_sections(cavity: Cavity | Region) -> tuple[Floats, Any]:
    x = _span(cavity.bounds, _TANK_STATIONS)
    return x, cavity.sections(x)


def _water(hull: Body, afloat: Flotation) -> Iterator[Figure]:
    length, *sides = np.ptp(hull.bounds, axis=0)
    pivot, heel, reach = afloat.stations.pivot, afloat.heels, _WIDE * float(np.hypot(*sides))
    stations, sections = _hull_sections(hull)
    beyond = np.linspace(0, _BEYOND * length, _BEYOND_STATIONS)[1:]
    x = np.concatenate([stations[0] - beyond[::-1], stations, stations[-1] + beyond])
    sections = np.pad(sections, len(beyond), constant_values=shapely.Polygon())
    lines = _across(x, afloat.water_heights(x)[0, 0], reach, pivot, heel)
    chords = _chords(lines, sections)
    yield Figure("water", "faces", _around(lines, chords), _SEA, on_top=False)
    rim = np.concatenate([lines[:, 0], lines[::-1, 1], lines[:1, 0]])
    waterline = [face[side] for face in _strips(chords) for side in ([0, 3], [1, 2])]
    yield Figure("water", "lines", [rim, *waterline], _BUOYANCY, on_top=False)


def _around(lines: Floats, chords: Sequence[Floats]) -> list[Floats]:
    """Faces between `lines` that leave out the hull's `chords`, so that an open boat is dry."""
    outside = [
        np.concatenate([line[:1], inside.reshape(-1, 3), line[1:]]).reshape(-1, 2, 3)
        for line, inside in zip(lines, chords, strict=True)
    ]
    return [
        face
        for ends, pieces in zip(pairwise(lines[:, None]), pairwise(outside), strict=True)
        for face in _strips(pieces) or _strips(ends)  # the second where a waterline begins
    ]


def _liquids(
    loaded: LoadedShip, afloat: Flotation, breached: Container[str] = ()
) -> Iterator[Figure]:
    """Each surface lies parallel to the sea, and has the tank's own volume of liquid under it."""
    volumes = {
        row.space: row.volume or 0.0
        for row in loaded.loads
        if row.kind == "tank" and row.space not in breached
    }
    surfaces, outlines = [], []
    heel, slope = afloat.heels, afloat.slope[0]
    for group in joined(loaded.built.tanks):
        whole = as_one(group)
        if not (share := sum(volumes.get(space.name, 0.0) for space in group) / whole.capacity):
            continue
        stations = whole.cavity.stations
        volume = np.array([[min(share, _FULLEST) * stations.volume]])
        level = whole.cavity.spaces.heeled(heel).holding(volume, slope).level.item()
        for space in group:
            faces, lines = _contents(space.cavity, stations.pivot, level, heel, slope)
            surfaces += faces
            outlines += lines
    yield Figure("tanks", "faces", surfaces, _LIQUID)
    yield Figure("tanks", "lines", outlines, _LIQUID)


def _cargoes(loaded: LoadedShip) -> Iterator[Figure]:
    """Cargo heels with the ship. Where its centre is stated, it is drawn about that height."""
    rows = {row.space: row for row in loaded.loads if row.kind == "hold" and row.mass}
    for space in (each for each in loaded.built.holds if each.name in rows):
        row, pivot, bottom = rows[space.name], space.cavity.stations.pivot, space.bounds[0, 2]
        top = 2 * row.cog[2] - bottom if row.level is None else row.level
        level = min(top, bottom + _FULLEST * space.height) - pivot[2]
        faces, lines = _contents(space.cavity, pivot, level, np.zeros(1), np.zeros(1))
        yield Figure("tanks", "faces", faces, _CARGO)
        yield Figure("tanks", "lines", lines, _CARGO)


def _contents(
    cavity: Cavity | Region, pivot: Floats, level: float, heel: Floats, slope: Floats
) -> tuple[list[Floats], list[Floats]]:
    """The faces of a surface at `level` above `pivot`, and the outline of what lies under it."""
    x, sections = _tank_sections(cavity)
    reach = 2 * float(np.abs(cavity.bounds - pivot).max(axis=0).sum())
    heights = level + slope * (x - pivot[0])
    tops, bottoms = (_across(x, v, reach, pivot, heel) for v in (heights, heights - 2 * reach))
    below = shapely.polygons(np.concatenate([tops, bottoms[:, ::-1]], axis=1)[..., 1:])
    wet = shapely.intersection(sections, below)
    outline = [*_rings(x[[0, -1]], wet[[0, -1]]), *_corner_lines(x, wet, heel)]
    return _strips(_chords(tops, sections)), outline


def _centres(afloat: Flotation) -> Iterator[Figure]:
    """M is the metacentre for this heel: above B by the waterplane's inertia over the volume."""
    buoyancy, gravity = afloat.buoyancy[0], afloat.cog[0]
    radius = (afloat.transverse_inertia / afloat.volume).item()
    metacentre = buoyancy + to_ship(np.array([[0, 0, radius]]), np.zeros(3), afloat.heels)
    yield Figure("centres", "lines", [np.concatenate([buoyancy, metacentre])], _BUOYANCY)
    yield Figure("centres", "dot", [buoyancy], _BUOYANCY, "B")
    yield Figure("centres", "dot", [gravity], _GRAVITY, "G")
    yield Figure("centres", "dot", [metacentre], _METACENTRE, "M")


def _openings(loaded: LoadedShip, afloat: Flotation) -> tuple[list[Figure], list[str]]:
    figures, flooded = [], []
    for inlet in opening_inlets(loaded.built):
        heights = afloat.freeboard(inlet.points)[0, 0]
        points, wet = inlet.points[heights.argsort()], np.sort(heights) <= 0
        if inlet.kind != "flooding-line":
            figures.append(Figure("openings", "square", [points[~wet]], _DRY))
        if wet.any():
            figures.append(Figure("openings", "triangle", [points[wet]], _WET, inlet.name))
            flooded.append(inlet.name)
    return figures, flooded


def _span(bounds: Floats, count: int) -> Floats:
    margin = _INSIDE * np.ptp(bounds[:, 0])
    return np.linspace(bounds[0, 0] + margin, bounds[1, 0] - margin, count)


def _rings(x: Floats, sections: Any) -> list[Floats]:
    return [
        np.insert(shapely.get_coordinates(ring), 0, at, axis=1)
        for at, section in zip(x, sections, strict=True)
        for ring in shapely.get_rings(shapely.get_parts(section))
    ]


def _corner_lines(x: Floats, sections: Any, heel: Floats) -> list[Floats]:
    """Four lines along a body, through the points of each section that lie furthest out aslant."""
    aslant = to_ship(np.array([[0.0, u, v] for u in (-1, 1) for v in (-1, 1)]), np.zeros(3), heel)
    rings = [np.concatenate(found) for found in map(_rings, x[:, None], sections[:, None]) if found]
    return (
        list(np.array([ring[(ring @ aslant.T).argmax(axis=0)] for ring in rings]).swapaxes(0, 1))
        if rings
        else []
    )


def _across(x: Floats, heights: Floats, reach: float, pivot: Floats, heel: Floats) -> Floats:
    """The ends (n, 2, 3) of a level line in each station, at heights of the heeled frame."""
    heeled = np.broadcast_arrays(x[:, None] - pivot[0], np.array([-reach, reach]), heights[:, None])
    return to_ship(np.stack(heeled, axis=-1), pivot, heel)


def _chords(lines: Floats, sections: Any) -> list[Floats]:
    """For each of `lines` (n, 2, 3), its pieces (k, 2, 3) within its section, from its start."""
    found = []
    inside = shapely.intersection(shapely.linestrings(lines[..., 1:]), sections)
    for line, pieces in zip(lines, inside, strict=True):
        parts = [part for part in shapely.get_parts(pieces) if part.length]
        ends = np.array([shapely.get_coordinates(part)[[0, -1]] for part in parts]).reshape(-1, 2)
        order = np.linalg.norm(ends - line[0, 1:], axis=1).argsort()
        found.append(np.insert(ends[order], 0, line[0, 0], axis=1).reshape(-1, 2, 3))
    return found


def _strips(chords: Any) -> list[Floats]:
    """Faces (4, 3) between the chords of neighbouring stations, where those pair off."""
    return [
        np.concatenate([aft, forward[::-1]])
        for one, other in pairwise(chords)
        if len(one) == len(other)
        for aft, forward in zip(one, other, strict=True)
    ]
