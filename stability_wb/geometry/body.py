"""A watertight body, cut into stations."""

import hashlib
from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from stability_wb.common.arrays import Floats, Indices, finite
from stability_wb.common.text import Text
from stability_wb.geometry.findings import Finding, HullError, marks, position, refuse
from stability_wb.geometry.mesh.skin import Skin, any_touch, is_folded, outer_skin
from stability_wb.geometry.mesh.topology import (
    Part,
    Surface,
    areas,
    box_triangles,
    check_triangle_count,
    corners_of,
    extent,
    face_neighbours,
    is_connected,
    joined,
    weld,
)
from stability_wb.geometry.overlaps import Chords, probe, united
from stability_wb.geometry.repair import plating
from stability_wb.geometry.repair.half_hull import mirror_finding, mirrored
from stability_wb.geometry.repair.pipeline import GAP, Repaired, repair
from stability_wb.geometry.repair.recesses import recess_finding
from stability_wb.geometry.slicing import cut_closed
from stability_wb.geometry.station_spacing import STATION_COUNT, gauss_stations, panel_edges
from stability_wb.geometry.stations import Stations

_OVERLAP = 1e-5  # share of the volume below which an overlap is rounding
_MOST_INVERTED = 1e-3
_LARGEST = 1e9  # m


@dataclass(frozen=True, eq=False)
class Body:
    """A hull, tank or superstructure in the ship frame, in metres: closed, outward shells."""

    name: str
    vertices: Floats  # (n, 3)
    faces: Indices  # (m, 3)
    neighbours: Indices  # (m, 3)
    station_count: int = STATION_COUNT
    findings: tuple[Finding, ...] = ()
    # Points (n, 3) on the rim of a deck that was open: water enters there unless it is watertight.
    flooding_line: Floats = field(default_factory=lambda: np.empty((0, 3)))
    shell: Indices | None = None  # (m,): the shell of each face, where shells may overlap

    @classmethod
    def from_triangles(
        cls, triangles: Floats, *, name: str = "Hull", station_count: int = STATION_COUNT
    ) -> "Body":
        """From corners (n, 3, 3), as `from_parts`."""
        return cls.from_parts([triangles], name=name, station_count=station_count)

    @classmethod
    def from_parts(
        cls,
        parts: Sequence[Part],
        *,
        name: str = "Hull",
        tank: bool = False,
        station_count: int = STATION_COUNT,
    ) -> "Body":
        """From sets of triangles (n, 3, 3), repaired and united, or refused by `HullError`.

        A `tank`, or anything else but a whole hull, is never mirrored or taken for plating, and
        keeps the voids within a sound solid.
        """
        parts = _checked(parts, name)
        body = _if_clean(parts[0], name, tank, station_count) if len(parts) == 1 else None
        if body is None and tank:
            body = _if_hollow(parts, name, station_count)
        if body is None:
            found = repair([*map(corners_of, parts)], name, mirror=not tank)
            body = _repaired(found, name, station_count)
            body = body if tank else _without_inner_skin(body)
        return body if tank else _with_recesses_checked(body)

    @classmethod
    def box(
        cls, x0: float, x1: float, y0: float, y1: float, z0: float, z1: float, *, name: str = "Box"
    ) -> "Body":
        """A box between the given planes."""
        return cls.from_parts([box_triangles(x0, x1, y0, y1, z0, z1)], name=name, tank=True)

    def with_findings(self, findings: Sequence[Finding]) -> "Body":
        """The same body, with more findings."""
        twin = copy(self)  # which keeps the stations
        object.__setattr__(twin, "findings", (*self.findings, *findings))
        return twin

    def as_repaired(self, like: "Body") -> "Body":
        """The same body, with the findings and the flooding line of `like`."""
        twin = copy(self)
        object.__setattr__(twin, "findings", like.findings)
        object.__setattr__(twin, "flooding_line", like.flooding_line)
        return twin

    def cut(self, x: Floats, weight: Floats | None = None) -> Stations:
        """Sections at ascending `x`; without `weight` they serve for drawing only."""
        x = np.asarray(x, dtype=float)
        weight = np.zeros_like(x) if weight is None else weight
        stations = cut_closed(self.vertices, self.faces, self.neighbours, x, weight)
        return stations if self.shell is None else united(stations)

    @property
    def warnings(self) -> tuple[str, ...]:
        """The message of each finding."""
        return tuple(finding.message for finding in self.findings)

    @property
    def triangles(self) -> Floats:
        """The corners of every face of every shell, (m, 3, 3)."""
        return self.vertices.take(self.faces, axis=0)

    @cached_property
    def panel_edges(self) -> Floats:
        """Ascending x of the ends of the panels that hold the stations."""
        return panel_edges(self.vertices, self.faces, self.station_count)

    @cached_property
    def stations(self) -> Stations:
        """The sections on which buoyancy is integrated."""
        return self.cut(*gauss_stations(self.panel_edges))

    @cached_property
    def chords(self) -> Chords:
        """A sample of level lines across the stations."""
        return probe(self.stations)

    @cached_property
    def skin(self) -> Skin:
        """The surface that water can reach."""
        if self.shell is None:
            return Skin(self.triangles, np.ones(len(self.faces)))
        return outer_skin(self.triangles, self.shell)

    @cached_property
    def bounds(self) -> Floats:
        """Least and greatest x, y and z, (2, 3)."""
        return extent(self.vertices)

    @property
    def volume(self) -> float:
        """Enclosed volume in m3."""
        return self.stations.volume

    @property
    def centroid(self) -> Floats:
        """Centre of the enclosed volume, (3,)."""
        return self.stations.centroid

    @cached_property
    def fingerprint(self) -> str:
        """A digest of the geometry."""
        return hashlib.sha256(self.vertices.tobytes() + self.faces.tobytes()).hexdigest()


def _checked(parts: Sequence[Part], name: str) -> list[Part]:
    check_triangle_count(sum(map(len, parts)), name)
    parts = [
        part if isinstance(part, Surface) else finite(part, name).reshape(-1, 3, 3)
        for part in parts
        if len(part)
    ]
    if not parts:
        raise refuse("empty", Text("{name} has no faces with an area. Export it again.", name=name))
    points = [part.vertices if isinstance(part, Surface) else part for part in parts]
    if max(max(part.max(), -part.min()) for part in points) > _LARGEST:
        message = Text("{name} reaches beyond a million kilometres. Export it again.", name=name)
        raise refuse("size", message)
    return parts


def _if_clean(part: Part, name: str, tank: bool, station_count: int) -> Body | None:
    """The body, if it is one closed, outward shell that gives no ground for a closer look."""
    vertices, faces = weld(part)
    neighbours = face_neighbours(faces) if len(faces) == len(part) else None
    if neighbours is None or not is_connected(neighbours):
        return None
    body = Body(name, vertices, faces, neighbours, station_count)
    size = np.ptp(body.bounds, axis=0)
    if size.min() <= 1e-7 * size.max():
        return None
    chords = body.chords
    if chords.overlap > _OVERLAP:
        return None
    thick = np.median(chords.length[chords.winding == 1]) > 2 * plating.THIN * size.min()
    return body if tank or (thick and not _is_one_sided(body)) else None


def _if_hollow(parts: Sequence[Part], name: str, station_count: int) -> Body | None:
    """The union of sound solids, if one has several shells: a repair would fill its voids."""
    surfaces = [Surface(*weld(part)) for part in parts]
    neighbours = [face_neighbours(surface.faces) for surface in surfaces]
    closed = [found for found in neighbours if found is not None]
    if len(closed) < len(parts) or all(map(is_connected, closed)):
        return None
    solids = [_outward(surface) for surface in surfaces]
    if any(_closed_body(solid, name, station_count).chords.overlap > _OVERLAP for solid in solids):
        return None
    body = _closed_body(joined(solids), name, station_count)
    shell = np.repeat(np.arange(len(solids)), [len(solid) for solid in solids])
    return replace(body, shell=shell) if len(solids) > 1 else body


def _outward(closed: Surface) -> Surface:
    inside_out = np.linalg.det(closed.triangles - closed.vertices[0]).sum() < 0
    return Surface(closed.vertices, closed.faces[:, ::-1]) if inside_out else closed


def _closed_body(surface: Surface, name: str, station_count: int) -> Body:
    neighbours = face_neighbours(surface.faces, crowded=True)
    assert neighbours is not None  # every edge of a shell cancels
    return Body(name, surface.vertices, surface.faces, neighbours, station_count)


def _is_one_sided(body: Body) -> bool:
    return bool(np.abs(body.bounds[:, 1]).min() < GAP * np.ptp(body.bounds, axis=0).max())


def _both_sides(half: Body) -> Body:
    """Half of a hull's plating, which is closed on the centreplane, with its image."""
    tolerance = GAP * np.ptp(half.bounds, axis=0).max()
    both = mirrored(Surface(half.vertices, half.faces), 0.0, tolerance)
    found = repair([both.triangles], half.name, mirror=False)
    found = replace(found, findings=(*half.findings, mirror_finding(0.0), *found.findings))
    return _repaired(found, half.name, half.station_count)


def _repaired(found: Repaired, name: str, station_count: int) -> Body:
    surface = found.surface
    body = _closed_body(surface, name, station_count)
    body = replace(body, findings=found.findings, flooding_line=found.flooding_line)
    _check_not_inverted(body)
    several = bool(found.shell.any()) and any_touch(surface.triangles, found.shell)
    folded = bool(found.findings) and is_folded(surface.triangles, body.neighbours)
    if not several and not folded and body.chords.overlap <= _OVERLAP:
        return body
    whole = replace(body, shell=found.shell)
    excess = abs(body.volume - whole.volume)
    if excess <= _OVERLAP * whole.volume or found.partitioned:
        return whole
    message = Text(
        "Parts of the model overlap or are nested. Their outer envelope is used, so that "
        "{volume:.3f} m³ count only once.",
        volume=excess,
    )
    return whole.with_findings([Finding("overlap", "note", message)])


def _check_not_inverted(body: Body) -> None:
    """Where a shell is partly inside out, its two parts may cancel and leave a false void."""
    chords = body.chords
    inverted = chords.winding < 0
    if chords.volume @ inverted > _MOST_INVERTED * chords.volume @ (chords.winding != 0):
        message = Text(
            "The surface of {name} passes through itself near {place}, so that part of it is "
            "inside out. Mend it there, or give the parts as separate closed bodies.",
            name=body.name,
            place=position(chords.middle[inverted]),
        )
        found = Finding("crossed", "error", message, marks(chords.middle[inverted]))
        raise HullError(message, (*body.findings, found))


def _with_recesses_checked(body: Body) -> Body:
    found = recess_finding(body.name, Surface(body.vertices, body.faces), body.chords)
    if found and found.severity == "error":
        raise HullError(found.message, (*body.findings, found))
    return body.with_findings([found]) if found else body


def _without_inner_skin(body: Body, *, mirror: bool = True) -> Body:
    """For plating, the hull that it bounds; any other body as it is."""
    thinness = plating.thinness(body.volume, areas(body.triangles).sum(), body.bounds)
    if thinness > plating.THIN:
        return body
    outer = plating.outer_plating(body.skin, body.volume)
    if outer is None and mirror and thinness < plating.SURELY_PLATING and _is_one_sided(body):
        return _without_inner_skin(_both_sides(body), mirror=False)
    cause: tuple[Finding, ...] = ()
    if outer is not None:
        try:
            gap = 0.2 * thinness * np.ptp(body.bounds, axis=0).min()  # well within a plate
            repaired = repair([outer], body.name, mirror=False, widest_gap=gap)
            hull = _repaired(repaired, body.name, body.station_count)
        except HullError as error:
            cause = error.findings[-1:]
        else:
            if hull.volume > 1.5 * body.volume:
                message = Text(
                    "The hull is modelled as thin plating. Its inner skin was ignored, and the "
                    "outer envelope gives the buoyancy."
                )
                closed = [found for found in hull.findings if found.kind.startswith("open-")]
                findings = *body.findings, Finding("plating", "warning", message), *closed
                return replace(hull, findings=findings)
    elif plating.thinness(body.volume, body.skin.area, body.bounds) > plating.SURELY_PLATING:
        return body
    message = Text(
        "{name} seems to be thin plating, near {place}, and the hull that it bounds cannot be "
        "found. Check the up axis (--up), or give the outer surface alone, or a solid.",
        name=body.name,
        place=position(body.bounds),
    )
    places = tuple(place for found in cause for place in found.places)
    raise HullError(message, (*body.findings, Finding("plating", "error", message, places)))
