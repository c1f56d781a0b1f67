"""From triangles as people bring them to closed, outward shells, with a report of each repair."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from stability_wb.common.arrays import Floats, Indices
from stability_wb.common.text import Text
from stability_wb.geometry.findings import (
    Finding,
    HullError,
    marks,
    position,
    refuse,
    square_metres,
)
from stability_wb.geometry.mesh.rays import clearance
from stability_wb.geometry.mesh.topology import (
    Surface,
    area_vectors,
    areas,
    face_neighbours,
    joined,
    lengths,
    weld,
)
from stability_wb.geometry.repair.closing import DECK_SLOPE, PINHOLE, Closure, end_finding
from stability_wb.geometry.repair.half_hull import centreplane, mirror_finding, mirrored
from stability_wb.geometry.repair.holes import Hole, find_holes
from stability_wb.geometry.repair.sheets import sheet_findings, unused_faces
from stability_wb.geometry.repair.shells import Shells
from stability_wb.geometry.repair.stitching import stitch

GAP = 5e-4  # the widest gap that is stitched, as a share of the length

_HAIRLINE = 0.2  # share of the widest; a wider gap is a warning
_END = 0.15  # share of the length within which an open end may be a transom
_MOST_LAYERS = 30  # the area over that of three faces of the box round the model
_MOST_FREE_EDGES = 100_000


@dataclass(frozen=True)
class Prepared:
    """A surface that is welded, stitched and whole, but may still be open or tangled."""

    surface: Surface
    holes: list[Hole]
    tolerance: float
    findings: tuple[Finding, ...]

    def with_ends_closed(self) -> tuple[Surface, tuple[Finding, ...]]:
        """With a lid on an open transom: a raked one leaves its sections open underneath."""
        aft, forward = self.surface.bounds[:, 0]
        lids, rims = [np.empty((0, 3), dtype=np.intp)], []
        for hole in (hole for hole in self.holes if hole.ruled):
            triangles = self.surface.vertices[hole.lid]
            normals, x = area_vectors(triangles), triangles[..., 0].mean(axis=1)
            end = np.abs(normals[:, 0]) > DECK_SLOPE * lengths(normals)
            end &= np.minimum(x - aft, forward - x) < _END * (forward - aft)
            area = lengths(normals) * end
            if area.sum() <= PINHOLE * self.surface.areas.sum():
                continue
            way = np.where(x - aft < forward - x, -1.0, 1.0)[:, None]
            within = triangles.mean(axis=1) - way * [self.tolerance, 0, 0]
            free = np.isinf(clearance(self.surface.triangles, within, 0))
            if area @ np.where(way[:, 0] < 0, *free) > area.sum() / 2:  # else it lies inside
                lids.append(hole.lid[end])
                rims.append(hole.rim)
        return self.surface.adding(np.concatenate(lids)), (end_finding(rims),) if rims else ()


@dataclass(frozen=True)
class Repaired:
    """Closed, outward shells, which may overlap."""

    surface: Surface
    shell: Indices  # (faces,)
    findings: tuple[Finding, ...]
    flooding_line: Floats  # (n, 3)
    partitioned: bool  # the shells share faces, as the spaces above and below a deck do


def prepare(parts: Sequence[Floats], name: str, *, mirror: bool) -> Prepared:
    """Join `parts` (n, 3, 3), or raise `HullError` with what was found so far."""
    findings: list[Finding] = []
    try:
        surface = _without_redundant_faces(parts, name, findings)
        tolerance = GAP * _length(surface, name)
        surface = _stitched(surface, tolerance, name, findings)
    except HullError as error:
        raise HullError(error.message, (*findings, *error.findings)) from None
    if mirror:
        surface = _whole(surface, tolerance, findings)
    return Prepared(surface, find_holes(surface, tolerance), tolerance, tuple(findings))


def mend(prepared: Prepared) -> Repaired | None:
    """The closed shells of a surface; None unless they are sure, and then its sections decide."""
    surface, tolerance = prepared.surface, prepared.tolerance
    closure = Closure(surface, prepared.holes, tolerance)
    if not len(closure.shells.volumes):
        return None
    closure = closure.without_bulwarks()
    shells = closure.shells
    unused = unused_faces(shells, len(surface.faces))
    if closure.has_loose_deck(shells.source.triangles[unused]):
        return None
    sheets = sheet_findings(shells, unused, tolerance)
    lids = None if sheets is None else closure.findings()
    if sheets is None or lids is None:
        return None
    findings = (*prepared.findings, *sheets, *lids, *_turned(shells, len(surface.faces), tolerance))
    line = closure.flooding_line()
    return Repaired(shells.surface, shells.shell, findings, line, shells.partitioned)


def _length(surface: Surface, name: str) -> float:
    """The length of the model, which a stray face far away must not stretch."""
    size, area = np.ptp(surface.bounds, axis=0), surface.areas.sum()
    if area > _MOST_LAYERS * size @ np.roll(size, 1):
        message = Text(
            "{name} is a tangle of faces, and not the surface of a hull. Export the hull alone.",
            name=name,
        )
        raise refuse("not-closed", message, marks(surface.triangles.mean(axis=1)))
    return float(min(size.max(), 4 * np.sqrt(area)))


def _without_redundant_faces(parts: Sequence[Floats], name: str, found: list[Finding]) -> Surface:
    """Parts that are closed keep vertices of their own, and the others are welded together."""
    surfaces = [Surface(*weld(part)) for part in parts]
    closed = [one for one in surfaces if len(parts) == 1 or face_neighbours(one.faces) is not None]
    if len(closed) < len(parts):
        loose = [part for part, one in zip(parts, surfaces, strict=True) if one not in closed]
        closed.append(Surface(*weld(np.concatenate(loose))))
    welded = joined(closed)
    distinct = welded.distinct()
    surface = welded.keeping(distinct)
    if len(surface.faces):
        size = np.ptp(surface.bounds, axis=0).max()
        stray = (surface.sharing == 1).reshape(-1, 3).any(axis=1)
        stray[stray] = areas(surface.triangles[stray]) <= 1e-13 * size**2
        surface = surface.keeping(~stray)
    if not len(surface.faces):
        raise refuse("empty", Text("{name} has no faces with an area. Export it again.", name=name))
    doubled = np.count_nonzero(~distinct)
    if doubled:
        message = Text("Doubled faces count once: {count}.", count=doubled)
        found.append(
            Finding("doubled", "note", message, marks(welded.triangles[~distinct].mean(1)))
        )
    degenerate = sum(map(len, parts)) - len(surface.faces) - doubled
    if degenerate:
        message = Text("Degenerate faces, with no area, were dropped: {count}.", count=degenerate)
        found.append(Finding("degenerate", "note", message))
    return surface


def _stitched(surface: Surface, tolerance: float, name: str, found: list[Finding]) -> Surface:
    stitched = stitch(surface, tolerance)
    surface, places, widths = stitched.surface, stitched.gaps, stitched.widths
    if len(stitched.doubled):
        message = Text(
            "Doubled patches count once: {area} near {place}.",
            area=square_metres(areas(stitched.doubled).sum()),
            place=position(stitched.doubled),
        )
        found.append(Finding("doubled", "note", message, marks(stitched.doubled.mean(axis=1))))
    if len(widths):
        message = Text(
            "Gaps and pinholes between faces or loose patches were stitched. The widest is "
            "{width:.2f} mm, at {place}.",
            width=1000 * widths.max(),
            place=position(places[widths.argmax()]),
        )
        wide = widths.max() > _HAIRLINE * tolerance
        found.append(Finding("gaps", "warning" if wide else "note", message, marks(places)))
    if not len(surface) or len(surface.free) > _MOST_FREE_EDGES:
        message = Text(
            "{name} is a heap of loose faces, with gaps wider than {width:.2f} mm. Sew the "
            "surfaces together, and export them again.",
            name=name,
            width=1000 * tolerance,
        )
        raise refuse("not-closed", message, marks(surface.vertices[surface.sides[surface.free]]))
    return surface


def _whole(surface: Surface, tolerance: float, found: list[Finding]) -> Surface:
    plane = centreplane(surface, tolerance)
    if plane is None:
        return surface
    found.append(mirror_finding(plane))
    return mirrored(surface, plane, tolerance)


def _turned(shells: Shells, count: int, tolerance: float) -> list[Finding]:
    """Report the model's own faces that every shell which uses them had to turn."""
    turned = np.zeros(len(shells.source.faces), dtype=bool)
    turned[shells.face] = True
    turned[shells.face[~shells.flipped]] = turned[count:] = False
    area = shells.source.areas
    faces = np.flatnonzero(turned & (area > tolerance**2 / 100))
    if not len(faces):
        return []
    message = Text(
        "Faces whose normals pointed inwards were flipped: {share:.3g} % of the surface.",
        share=100 * area[faces].sum() / area[:count].sum(),
    )
    return [
        Finding(
            "normals",
            "note",
            message,
            marks(shells.source.vertices[shells.source.faces[faces]].mean(axis=1)),
        )
    ]
