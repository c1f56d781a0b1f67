"""Recognising half a hull, and making it whole."""

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.text import Text
from stability_wb.geometry.findings import Finding
from stability_wb.geometry.mesh.topology import Surface, joined

_ONE_SIDE = 0.85  # share of the area; the rest may be a keel or a deckhouse that is whole
_OPEN_LENGTH = 0.5  # share of the length over which an open half lies on its centreplane
_OPEN_SHARE = 0.25  # of the area; less is a loose sheet beside a whole hull
_WHOLE_PROFILE = 0.9


def centreplane(surface: Surface, tolerance: float) -> float | None:
    """The y about which `surface` must be mirrored, or None if it is whole."""
    low, high = surface.bounds
    normals, area = surface.normals, surface.areas
    open_area = _open_areas(surface)
    # Elsewhere than at y = 0, an open side of a hull that straddles that plane is a hole.
    others = [] if low[1] < tolerance and high[1] > -tolerance else [low[1], high[1]]
    for plane in (0.0, *others):
        aside = surface.triangles[..., 1].mean(axis=1) - plane
        one_sided = _on_one_side(area, aside, tolerance)
        if not one_sided and not _on_one_side(open_area, aside, tolerance):
            continue
        ends = surface.vertices[surface.sides[surface.free]]
        on_plane = ends[(np.abs(ends[..., 1] - plane) < tolerance).all(axis=1)]
        if len(on_plane) and np.ptp(on_plane[..., 0]) > _OPEN_LENGTH * (high[0] - low[0]):
            return float(np.median(on_plane[..., 1]) if plane else plane)
        if plane == 0 and one_sided and _closed_half(surface, np.abs(normals[:, 1]), tolerance):
            return 0.0
    return None


def _on_one_side(area: Floats, aside: Floats, tolerance: float) -> bool:
    port, starboard = area[aside > tolerance].sum(), area[aside < -tolerance].sum()
    return bool(max(port, starboard) > _ONE_SIDE * (port + starboard))


def _open_areas(surface: Surface) -> Floats:
    """The area of each face, without closed parts such as a whole superstructure on a half hull."""
    area = surface.areas * np.isin(surface.patch, surface.patch[surface.free // 3])
    return area if area.sum() > _OPEN_SHARE * surface.areas.sum() else surface.areas


def mirrored(surface: Surface, plane: float, tolerance: float) -> Surface:
    """Both sides, sharing the vertices on the centreplane and without the faces that lie in it."""
    vertices = surface.vertices.copy()
    aside = vertices[:, 1] - plane
    on_plane = np.abs(aside) < 1e-3 * tolerance
    rim = surface.sides[surface.free].ravel()
    on_plane[rim] = np.abs(aside[rim]) < tolerance
    vertices[on_plane, 1] = plane
    image = vertices.copy()
    image[:, 1] = 2 * plane - vertices[:, 1]
    faces = surface.faces[~on_plane[surface.faces].all(axis=1)]
    both = joined([Surface(vertices, faces), Surface(image, faces[:, ::-1])])
    own = np.arange(len(vertices))
    shared = np.concatenate([own, np.where(on_plane, own, own + len(own))])
    return Surface(both.vertices, shared[both.faces])


def mirror_finding(plane: float) -> Finding:
    """The report that a half was mirrored about y = `plane`."""
    message = Text(
        "The model is half a hull, and was mirrored about its centreplane at y = {y:.3f} m.",
        y=plane,
    )
    return Finding("half", "warning", message)


def _closed_half(surface: Surface, profile: np.ndarray, tolerance: float) -> bool:
    """Whether the whole profile is a face at y = 0, with no like face on the far side."""
    aside = np.abs(surface.triangles[..., 1])
    near = profile[aside.max(axis=1) < tolerance].sum()
    far = profile[aside.min(axis=1) > aside.max() - tolerance].sum()
    return bool(near > _WHOLE_PROFILE * profile.sum() / 2 and far < 0.99 * near)
