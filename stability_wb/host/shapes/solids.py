"""Model objects made for the user: from an example's lines, from offsets, and from files."""

from collections.abc import Iterable
from typing import Any

import FreeCAD
import Mesh
import numpy as np
import Part

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.examples.surfaces import Patch, Solid
from stability_wb.geometry.mesh.topology import areas
from stability_wb.host.document.tree import set_label
from stability_wb.host.shapes.frame import MM_PER_M

_SLIVER = 1e-7  # mm of height, under which a facet is a line
_MOST_FACETS = 20_000  # of a solid; the kernel takes minutes over more


def add_feature(document: Any, label: str, shape: Any) -> Any:
    """A plain Part feature."""
    feature = document.addObject("Part::Feature", "Solid")
    feature.Label, feature.Shape = label, shape
    return feature


def add_mesh(document: Any, label: str, triangles: Floats) -> Any:
    """A mesh of triangles (n, 3, 3) in metres."""
    feature = document.addObject("Mesh::Feature", "Mesh")
    feature.Label, feature.Mesh = label, Mesh.Mesh((triangles * MM_PER_M).reshape(-1, 3).tolist())
    return feature


def add_box(document: Any, label: str, box: Iterable[float]) -> Any:
    """A Part box between the least and greatest x, y and z, in metres."""
    low, high = np.reshape(box, (3, 2)).T * MM_PER_M  # type: ignore[call-overload]
    feature = document.addObject("Part::Box", "Box")
    set_label(feature, label)
    feature.Length, feature.Width, feature.Height = (high - low).tolist()
    feature.Placement = FreeCAD.Placement(FreeCAD.Vector(*low), FreeCAD.Rotation())
    feature.recompute()
    return feature


def spline_solid(lines: Solid) -> Any:
    """The solid that an example's patches enclose."""
    return _sewn([_face(patch) for patch in lines.patches])


def faceted_solid(triangles: Floats, name: str) -> Any:
    """The solid of flat facets (n, 3, 3), in metres, from the table of offsets called `name`."""
    triangles = triangles * MM_PER_M
    if len(triangles) > _MOST_FACETS:
        raise InputError(
            Text(
                "{path} gives {count} facets, and a solid may have {limit}. Use fewer offsets.",
                path=name,
                count=len(triangles),
                limit=_MOST_FACETS,
            )
        )
    # Sewing closes the seam where a facet without area is left out.
    facets = triangles[areas(triangles) > _SLIVER * np.ptp(triangles, axis=1).max(axis=1)]
    corners = [[FreeCAD.Vector(*point) for point in facet] for facet in facets]
    solid = _sewn([Part.Face(Part.makePolygon([a, b, c, a])) for a, b, c in corners])
    if not solid.isValid():
        raise InputError(
            Text(
                "The offsets of {path} give no valid solid. Look for stations that cross "
                "themselves, or for a hull that narrows to nothing between its ends.",
                path=name,
            )
        )
    return solid


def _sewn(faces: list[Any]) -> Any:
    sewn = Part.Compound(faces)
    sewn.sewShape()
    solids = [Part.Solid(shell) for shell in sewn.Shells]
    for solid in solids:
        if solid.Volume < 0:
            solid.reverse()
    return solids[0] if len(solids) == 1 else Part.Compound(solids)


def _face(patch: Patch) -> Any:
    poles = [[FreeCAD.Vector(*point) for point in row] for row in patch.poles * MM_PER_M]
    (u, u_counts), (v, v_counts) = (
        np.unique(basis.knots, return_counts=True) for basis in (patch.u, patch.v)
    )
    knots = [each.tolist() for each in (u_counts, v_counts, u, v)]
    surface = Part.BSplineSurface()
    surface.buildFromPolesMultsKnots(poles, *knots, False, False, patch.u.degree, patch.v.degree)
    return surface.toShape()
