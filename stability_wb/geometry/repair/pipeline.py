"""From triangles as people bring them to closed, outward shells, with a report of each repair."""

from collections.abc import Sequence
from contextlib import suppress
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
from stability_wb.geometry.mesh.topology import Surface, areas, face_neighbours, joined, weld
from stability_wb.geometry.repair.closing import Closure
from stability_wb.geometry.repair.half_hull import centreplane, mirror_finding, mirrored
from stability_wb.geometry.repair.holes import find_holes
from stability_wb.geometry.repair.sheets import not_closed, sheet_findings, unused_faces
from stability_wb.geometry.repair.shells import Shells
from stability_wb.geometry.repair.stitching import stitch

GAP = 5e-4  # the widest gap that is stitched, as a share of the length

_FINE_GAP = GAP / 100
_HAIRLINE = 0.2  # share of the widest; a wider gap is a warning
_MOST_LAYERS = 30  # the area over that of three faces of the box round the model
_MOST_FREE_EDGES = 100_000


@dataclass(frozen=True)
class Repaired:
    """Closed, outward shells, which may overlap."""

    surface: Surface
    shell: Indices  # (faces,)
    findings: tuple[Finding, ...]
    flooding_line: Floats  # (n, 3)
    partitioned: bool  # the shells share faces, as the spaces above and below a deck do


def repair(
    parts: Sequence[Floats], name: str, *, mirror: bool, widest_gap: float = np.inf
) -> Repaired:
    """Repair `parts` (n, 3, 3) together, or raise `HullError` with what was found so far."""
    try:
        return _attempt(parts, name, mirror, GAP, widest_gap)
    except HullError as error:
        if error.findings[-1].kind != "not-closed":
            raise
        # Stitching may have tangled slivers that lie close together, as at a fine stem.
        with suppress(HullError):
            return _attempt(parts, name, mirror, _FINE_GAP, widest_gap)
        raise


def _attempt(
    parts: Sequence[Floats], name: str, mirror: bool, gap: float, widest_gap: float
) -> Repaired:
    findings: list[Finding] = []
    try:
        surface = _without_redundant_faces(parts, name, findings)
        tolerance = min(gap * _length(surface, name), widest_gap)
        surface = _stitched(surface, tolerance, name, findings)
        if mirror:
            surface = _whole(surface, tolerance, findings)
        closure = Closure(name, surface, find_holes(surface, tolerance), tolerance)
        if not len(closure.shells.volumes):
            raise not_closed(name, closure.shells, surface.triangles)
        closure = closure.without_bulwarks()
        shells = closure.shells
        unused = unused_faces(shells, len(surface.faces))
        closure.check_deck_is_joined(shells.source.triangles[unused])
        findings += sheet_findings(name, shells, unused, tolerance)
        findings += closure.findings()
    except HullError as error:
        raise HullError(error.message, (*findings, *error.findings)) from None
    findings += _turned(shells, len(surface.faces), tolerance)
    line = closure.flooding_line()
    return Repaired(shells.surface, shells.shell, tuple(findings), line, shells.partitioned)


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
