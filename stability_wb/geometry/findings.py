"""What was found wrong with a hull, what was done about it, and where."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.geometry.mesh.topology import Tessellation, areas

Severity = Literal["note", "warning", "error"]

MESH_ERROR = 5e-4  # the share of its volume by which a mesh may miss a CAD surface

_MOST_MARKS = 500


@dataclass(frozen=True, eq=False)
class Finding:
    """A note is a sure repair, a warning rests on an assumption, and an error is a refusal.

    `places` mark it in the ship frame: each is a polyline (n, 3) in metres, or one point (1, 3).
    """

    kind: str
    severity: Severity
    message: str
    places: tuple[Floats, ...] = ()


class HullError(InputError):
    """The body cannot be repaired with confidence. `findings` ends with the cause and its place."""

    def __init__(self, message: str, findings: Sequence[Finding] = ()) -> None:
        super().__init__(message)
        self.findings = tuple(findings)


def refuse(kind: str, message: str, places: Sequence[Floats] = ()) -> HullError:
    """The error for one cause."""
    return HullError(message, [Finding(kind, "error", message, tuple(places))])


def coarse_mesh(name: str, meshes: Sequence[Tessellation]) -> tuple[Finding, ...]:
    """A warning, if the parts together miss their CAD surface by more than is promised."""
    if not any(mesh.error > MESH_ERROR for mesh in meshes):
        return ()
    sizes = [areas(mesh.triangles).sum() ** 1.5 for mesh in meshes]  # as their volumes, roughly
    error = float(np.average([mesh.error for mesh in meshes], weights=sizes))
    if error <= MESH_ERROR:
        return ()
    message = Text(
        "FreeCAD could not mesh {name} to within {promised:g} % of its volume, which may be out by "
        "{error:.2g} %. Mend it with Part > Check geometry, or export a fine mesh from the program "
        "that made it.",
        name=name,
        promised=100 * MESH_ERROR,
        error=100 * error,
    )
    return (Finding("coarse", "warning", message),)


def marks(places: Floats) -> tuple[Floats, ...]:
    """Points (n, 3) or lines (n, k, 3) as places, thinned to as many as a view can show."""
    shown = places[:: len(places) // _MOST_MARKS + 1]
    return tuple(shown[:, None] if shown.ndim == 2 else shown)


def position(points: Floats) -> Text:
    """The middle of `points` (..., 3), for a message."""
    flat = np.reshape(points, (-1, 3))
    x, y, z = (flat.min(axis=0) + flat.max(axis=0)) / 2
    return Text("x = {x:.2f}, y = {y:.2f}, z = {z:.2f} m", x=x, y=y, z=z)


def square_metres(area: float) -> Text:
    """An area to about three figures, for a message."""
    return Text("{area:.0f} m²", area=area) if area >= 100 else Text("{area:.3g} m²", area=area)
