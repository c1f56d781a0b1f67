"""A point that keeps its place on a face, an edge or a vertex while the model changes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import FreeCAD
import numpy as np
import Part

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.host.shapes import model
from stability_wb.host.shapes.frame import Frame, transformed

_FLAT = 1e-6  # of the diagonal: a face has no extent that way
_LEAST_LIKENESS = 0.7  # cosine of the turn beyond which a face is taken to be another
_FURTHEST_ASIDE = 0.5  # m; a point may stand high above its face, but not across the ship from it
_FURTHEST_JUMP = 0.1  # of the whole shape, where its faces have been numbered anew


@dataclass(frozen=True)
class Spot:
    """FreeCAD may give a name such as Face6 to another face. The last three fields show that."""

    shares: Sequence[float]  # of the element's own extent, along each axis
    offset: Sequence[float]  # from there to the point, in the ship frame in metres
    direction: Sequence[float]  # a face's normal, or an edge's tangent
    within: Sequence[float]  # as `shares`, of the whole shape
    faces: int

    @classmethod
    def of(cls, obj: Any, sub: str, point: Sequence[float], frame: Frame) -> "Spot":
        """The spot of a `point` of the ship frame, which lies on or near the element `sub`."""
        piece, element = element_of(obj, sub)
        matrix, whole = frame.matrix @ piece.matrix, piece.form.shape
        foot = _nearest(element, transformed(np.array(point), np.linalg.inv(matrix).astype(float)))
        offset = point - transformed(foot, matrix)
        if (aside := float(np.hypot(*offset[:2]))) > _FURTHEST_ASIDE:
            raise InputError(
                Text(
                    'The point lies {aside:.2f} m to the side of "{name}", on which it is to stay. '
                    "Pick it again, or let it stay on nothing.",
                    aside=aside,
                    name=f"{obj.Label}.{sub}",
                )
            )
        return cls(
            _shares(element, foot).tolist(),
            offset.tolist(),
            _direction(element, foot).tolist(),
            _shares(whole, foot).tolist(),
            whole.countElement("Face"),
        )

    def point(self, obj: Any, sub: str, frame: Frame) -> list[float]:
        """Where it is now, in the ship frame."""
        piece, element = element_of(obj, sub)
        whole, (low, size) = piece.form.shape, _extent(element)
        foot = _nearest(element, low + size * self.shares)
        likeness = float(_direction(element, foot) @ self.direction)
        turned = (abs(likeness) if element.ShapeType == "Edge" else likeness) < _LEAST_LIKENESS
        renumbered = whole.countElement("Face") != self.faces
        jumped = renumbered and np.abs(_shares(whole, foot) - self.within).max() > _FURTHEST_JUMP
        if turned or jumped:
            raise _lost(obj, sub)
        found = transformed(foot, frame.matrix @ piece.matrix) + self.offset
        return [round(value, 6) + 0.0 for value in found.tolist()]


def element_of(obj: Any, sub: str) -> tuple[model.Piece, Any]:
    """The shape that holds an element such as "Body.Face3", and that element within it."""
    path, dot, name = sub.rpartition(".")
    pieces = model.pieces(obj, [path + dot])
    if len(pieces) != 1 or not name.startswith(("Face", "Edge", "Vertex")):
        raise _lost(obj, sub)
    try:
        return pieces[0], pieces[0].form.shape.getElement(name)
    except (AttributeError, *model.SHAPE_ERRORS):  # a mesh has no elements
        raise _lost(obj, sub) from None


def _lost(obj: Any, sub: str) -> InputError:
    return InputError(
        Text(
            '"{name}" no longer has the face, edge or corner that was picked. Pick it again.',
            name=f"{obj.Label}.{sub}",
        )
    )


def _extent(shape: Any) -> tuple[Floats, Floats]:
    box = shape.optimalBoundingBox(False)  # the plain one takes in all of a trimmed surface
    low, size = (box.XMin, box.YMin, box.ZMin), (box.XLength, box.YLength, box.ZLength)
    return np.array(low), np.array(size)


def _shares(shape: Any, point: Floats) -> Floats:
    low, size = _extent(shape)
    flat = size <= _FLAT * max(float(np.linalg.norm(size)), 1.0)
    return np.where(flat, 0.5, (point - low) / np.where(flat, 1.0, size))


def _nearest(element: Any, point: Floats) -> Floats:
    _, pairs, _ = element.distToShape(Part.Vertex(FreeCAD.Vector(*point.tolist())))
    return np.array(tuple(pairs[0][0]))


def _direction(element: Any, point: Floats) -> Floats:
    at = FreeCAD.Vector(*point.tolist())
    if element.ShapeType == "Face":
        return np.array(tuple(element.normalAt(*element.Surface.parameter(at))))
    if element.ShapeType == "Edge":
        return np.array(tuple(element.tangentAt(element.Curve.parameter(at))))
    return np.array([0.0, 0.0, 1.0])
