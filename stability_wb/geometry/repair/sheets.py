"""Faces that belong to no closed shell: interior decks, fins, sails, or a hull that leaks."""

import numpy as np

from stability_wb.common.arrays import Floats, Mask
from stability_wb.common.text import Text
from stability_wb.geometry.findings import Finding, Severity, marks, position, square_metres
from stability_wb.geometry.mesh.rays import winding
from stability_wb.geometry.mesh.skin import either_side
from stability_wb.geometry.mesh.topology import by_area, lengths
from stability_wb.geometry.repair.shells import Shells

_MOST_OUTSIDE = 0.35  # share of the area of the largest shell
_NEGLIGIBLE = 1e-3
_LOOSE_BORDER = 0.2  # a patch with less of its border free was meant to enclose something
_SAMPLES = 4000


def unused_faces(shells: Shells, count: int) -> Mask:
    """Which of the first `count` faces of the source are in no shell."""
    unused = np.ones(len(shells.source.faces), dtype=bool)
    unused[shells.face] = unused[count:] = False
    return unused


def sheet_findings(shells: Shells, unused: Mask, tolerance: float) -> list[Finding] | None:
    """What was left out; None if too much of it lies outside the shells."""
    findings = []
    inside, outside, weight = _sampled(shells, unused, tolerance)
    triangles = shells.source.triangles
    if len(inside) or shells.partitioned:
        message = Text(
            "Interior decks, bulkheads or other faces that water cannot reach were ignored: only "
            "the outer envelope gives buoyancy."
        )
        findings.append(Finding("interior", "note", message, marks(triangles[inside].mean(axis=1))))
    if len(outside):
        hull = np.bincount(shells.shell, shells.source.areas[shells.face]).max()
        leaking = weight @ _leaks(shells, unused)[shells.source.patch[outside]]
        if weight.sum() > _MOST_OUTSIDE * hull or leaking > _NEGLIGIBLE * hull:
            return None
        findings.append(ignored_sheets(triangles[outside], weight.sum(), hull))
    return findings


def ignored_sheets(triangles: Floats, area: float, hull_area: float) -> Finding:
    """The report on `area` of surface in the sea, for which `triangles` stand."""
    message = Text(
        "Surfaces with no thickness, such as bulwarks or fins, give no buoyancy and were "
        "ignored: {area} near {place}.",
        area=square_metres(area),
        place=position(triangles),
    )
    severity: Severity = "warning" if area > _NEGLIGIBLE * hull_area else "note"
    return Finding("sheets", severity, message, marks(triangles.mean(axis=1)))


def _sampled(
    shells: Shells, unused: Mask, tolerance: float
) -> tuple[np.ndarray, np.ndarray, Floats]:
    """Some unused faces within the shells, some outside, and the area that the latter stand for."""
    faces = np.flatnonzero(unused)
    chosen, weight = by_area(shells.source.triangles[faces], _SAMPLES)
    real = weight > tolerance**2
    faces, weight = faces[chosen[real]], weight[real]
    triangles = shells.source.triangles[faces]
    points = either_side(triangles, tolerance)
    held = (winding(shells.surface.triangles, points).reshape(2, -1) != 0).any(axis=0)
    return faces[held], faces[~held], weight[~held]


def _leaks(shells: Shells, unused: Mask) -> Mask:
    """For each patch, whether so little of its border is free that it should have closed."""
    source = shells.source
    side = np.flatnonzero((source.sharing != 2) & np.repeat(unused, 3))
    length = lengths(np.diff(source.vertices[source.sides[side]], axis=1))[:, 0]
    patch, count = shells.source.patch[side // 3], shells.source.patch.max() + 1
    free = np.bincount(patch, length * (source.sharing[side] == 1), count)
    return (free <= _LOOSE_BORDER * np.bincount(patch, length, count)) & ~_flat(shells, count)


def _flat(shells: Shells, count: int) -> Mask:
    """For each patch, whether its faces are nearly parallel."""
    normals = shells.source.normals
    unit = normals / lengths(normals).clip(1e-150)[:, None]
    spread = [
        np.bincount(shells.source.patch, normals[:, i] * unit[:, j], count)
        for i, j in np.ndindex(3, 3)
    ]
    moments = np.linalg.eigvalsh(np.transpose(spread).reshape(-1, 3, 3))
    return moments[:, 2] > 0.7 * moments.sum(axis=1)
