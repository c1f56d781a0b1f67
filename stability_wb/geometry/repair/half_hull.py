"""Recognising half a hull, and making it whole."""

import numpy as np

from stability_wb.common.arrays import Floats, Mask
from stability_wb.common.text import Text
from stability_wb.geometry.findings import Finding, marks
from stability_wb.geometry.mesh.topology import Surface, joined
from stability_wb.geometry.repair.limits import KEEL, widest_slit

_ONE_SIDE = 0.85  # share of the area; the rest may be a keel or a deckhouse that is whole
_OPEN_LENGTH = 0.5  # share of the length over which an open half lies on its centreplane
_OPEN_SHARE = 0.25  # of the area; less is a loose sheet beside a whole hull
_WHOLE_PROFILE = 0.8
_TRIED_EDGES = 20
_MOST_ASKEW = np.tan(np.radians(12))  # a keel at a greater angle is plain to see


def centreplane(surface: Surface, tolerance: float) -> float | None:
    """The y about which `surface` must be mirrored, or None if it is whole."""
    low, high = surface.bounds
    area, open_area = surface.areas, _open_areas(surface)
    ends = surface.vertices[surface.sides[surface.free]]
    length = _OPEN_LENGTH * (high[0] - low[0])
    # Elsewhere than at y = 0, an open side of a hull that straddles that plane is a hole.
    others = [] if low[1] < tolerance and high[1] > -tolerance else [low[1], high[1]]
    for plane in (0.0, *others):
        aside = surface.triangles[..., 1].mean(axis=1) - plane
        if _on_one_side(area, aside, tolerance) or _on_one_side(open_area, aside, tolerance):
            on_plane = ends[(np.abs(ends[..., 1] - plane) < tolerance).all(axis=1)]
            if len(on_plane) and np.ptp(on_plane[..., 0]) > length:
                return float(np.median(on_plane[..., 1]) if plane else plane)
            if plane == 0 and _keel_line_length(surface, ends, tolerance) > length:
                return 0.0
        if plane == 0 and _closed_half(surface, tolerance):
            return 0.0
    return None


def askew_finding(surface: Surface, tolerance: float) -> Finding | None:
    """A warning if the surface is open along a straight keel that does not run along x."""
    ends = surface.vertices[surface.sides[surface.free]]
    keel = ends[(ends[..., 2] < surface.bounds[:, 2].mean()).all(axis=1), :, :2]
    run, length = keel[:, 1] - keel[:, 0], np.ptp(surface.bounds[:, 0])
    for edge in np.argsort(-np.abs(run[:, 0]))[:_TRIED_EDGES]:
        if abs(run[edge, 1]) >= _MOST_ASKEW * abs(run[edge, 0]):
            continue
        aside = (keel - keel[edge, 0]) @ [-run[edge, 1] / run[edge, 0], 1]
        on_line = (np.abs(aside) < tolerance).all(axis=1)
        if np.abs(run[on_line, 0]).sum() < _OPEN_LENGTH * length:
            continue
        slope, y = np.polyfit(keel[on_line, :, 0].ravel(), keel[on_line, :, 1].ravel(), 1)
        middles = surface.triangles.mean(axis=1) @ [-slope, 1, 0] - y
        if abs(slope) * length > tolerance and _on_one_side(surface.areas, middles, tolerance):
            message = Text(
                "The model seems to be half a hull that lies askew in plan, so it cannot be "
                "mirrored. Add {yaw:.3f}° to the turn in plan (--yaw) and {y:.3f} m to the "
                "origin's y, or turn the model.",
                yaw=-np.degrees(np.arctan(slope)),
                y=round(y, 3) + 0.0,
            )
            return Finding("askew", "warning", message, marks(ends))
    return None


def _keel_line_length(surface: Surface, ends: Floats, tolerance: float) -> float:
    """Of the low free edges that stop short of y = 0 by a slit, or at the side of a whole keel."""
    whole = np.abs(surface.triangles[_whole_faces(surface, tolerance), :, 1])
    keel = whole[whole < KEEL * np.abs(surface.bounds[:, 1]).max()].max(initial=0)
    reach = keel + max(tolerance, widest_slit(surface.bounds * [1, 2, 1]) / 2)
    beside = (np.abs(ends[..., 1]) < reach) & (ends[..., 2] < surface.bounds[:, 2].mean())
    x = ends[beside.all(axis=1), :, 0]
    return float(np.ptp(x)) if len(x) else 0.0


def _whole_faces(surface: Surface, tolerance: float) -> Mask:
    """The faces of parts that reach as far to port as to starboard, such as a keel or a house."""
    y, count = surface.triangles[..., 1], surface.patch.max() + 1
    port, starboard = np.zeros((2, count))
    np.maximum.at(port, surface.patch, y.max(axis=1))
    np.maximum.at(starboard, surface.patch, -y.min(axis=1))
    moment, area = (np.bincount(surface.patch, surface.areas * k) for k in (y.mean(axis=1), 1))
    alike = (np.abs(port - starboard) < tolerance) & (np.abs(moment) < tolerance * area)
    return (alike & (port > tolerance))[surface.patch]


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
    kept = ~on_plane[surface.faces].all(axis=1)
    whole = _whole_faces(surface, tolerance) & (plane == 0)
    whole &= ~np.isin(surface.patch, surface.patch[np.flatnonzero(surface.sharing != 2) // 3])
    images = Surface(image, surface.faces[kept & ~whole, ::-1])
    both = joined([Surface(vertices, surface.faces[kept]), images])
    own = np.arange(len(vertices), dtype=np.intp)
    shared = np.concatenate([own, np.where(on_plane, own, own + len(own))])
    return Surface(both.vertices, shared[both.faces])


def mirror_finding(plane: float) -> Finding:
    """The report that a half was mirrored about y = `plane`."""
    message = Text(
        "The model is half a hull, and was mirrored about its centreplane at y = {y:.3f} m.",
        y=plane,
    )
    return Finding("half", "warning", message)


def _closed_half(surface: Surface, tolerance: float) -> bool:
    """Whether the profile of one side is a face at y = 0, and the body is no barge beside it.

    A barge has a like face on its far side, and nothing that lies evenly across that plane.
    """
    whole = _whole_faces(surface, tolerance)
    area, y = surface.areas[~whole], surface.triangles[~whole, :, 1]
    if area.sum() < _OPEN_SHARE * surface.areas.sum():
        return False
    y = y * np.sign(area @ y.mean(axis=1))
    keel = max(-y.min(), 0.0)  # one that is fused with the half
    if keel > KEEL * y.max() or not _on_one_side(area, y.mean(axis=1), keel + tolerance):
        return False
    profile = np.abs(surface.normals[~whole, 1])
    near = profile[np.abs(y).max(axis=1) < tolerance].sum()
    far = profile[y.min(axis=1) > y.max() - tolerance].sum()
    side = profile[y.max(axis=1) > keel + tolerance].sum()
    astride = whole.any() or (keel > tolerance and (np.abs(y - keel) < tolerance).any())
    return bool(near > _WHOLE_PROFILE * side and (astride or far < 0.99 * near))
