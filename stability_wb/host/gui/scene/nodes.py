"""Figures as Coin nodes. They belong to the views, so the document neither saves nor picks them."""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import FreeCADGui
import numpy as np
from pivy import coin

from stability_wb.common.qt import QtCore, QtGui
from stability_wb.host.gui.scene.picture import Figure
from stability_wb.host.gui.widgets.words import tr
from stability_wb.host.shapes.frame import Frame

NAME = "StabilityScene"

_MARKERS = {
    "dot": "CIRCLE_FILLED_9_9",
    "square": "SQUARE_FILLED_7_7",
    "triangle": "TRIANGLE_FILLED_9_9",
}
_TRANSPARENCY = 0.55
_PADDING, _GAP = 3, 8  # pixels within a label, and between it and its mark
_ROUNDING = 1e-4  # radians, by which a camera's orientation may be out
_ON_THE_LEFT = ("G",)  # since M is often a few pixels away

_leave: list[Callable[[], None]] = []  # takes away the sea that is drawn


def claim_sea(leave: Callable[[], None]) -> None:
    """Only one sea is drawn at a time. `leave` is called when another takes the caller's place."""
    others = [each for each in _leave if each != leave]
    _leave[:] = [leave]
    for other in others:
        other()


class Drawing:
    """What is drawn in the 3D views of one document at a time."""

    def __init__(self) -> None:
        self._root = coin.SoType.fromName("SoSkipBoundingGroup").createInstance()  # not in Fit all
        self._root.ref()
        self._root.setName(NAME)
        self._scenes: list[Any] = []

    def show(self, document: str, figures: Iterable[Figure], frame: Frame) -> None:
        """Draw `figures` in place of the last ones."""
        self.clear()
        light, picking = coin.SoLightModel(), coin.SoPickStyle()
        light.model, picking.style = coin.SoLightModel.BASE_COLOR, coin.SoPickStyle.UNPICKABLE
        drawn = [_node(figure, frame) for figure in figures if sum(map(len, figure.paths))]
        self._root.addChild(grouped(coin.SoSeparator(), [light, picking, *drawn]))
        self._scenes = [view.getSceneGraph() for view in views_of(document)]
        for scene in self._scenes:
            scene.ref()  # a view may close first
            scene.addChild(self._root)

    def clear(self) -> None:
        """Leave the views as they were."""
        while self._scenes:
            scene = self._scenes.pop()
            if scene.findChild(self._root) >= 0:
                scene.removeChild(self._root)
            scene.unref()
        self._root.removeAllChildren()


class Tilt:
    """Turns each camera so that the ship seems to heel and trim by these degrees."""

    def __init__(self, document: str, frame: Frame, heel: float, trim: float) -> None:
        ahead, port, self._up = (
            coin.SbVec3f(*(axis / np.linalg.norm(axis)).tolist())
            for axis in frame.to_model(np.eye(3)) - frame.to_model(np.zeros(3))
        )
        heeling = coin.SbRotation(ahead, -math.radians(heel))
        self._document, self._tilt = document, coin.SbRotation(port, math.radians(trim)) * heeling
        self._left = [_turn(view.getCameraNode(), self._tilt) for view in views_of(document)]

    def take_back(self) -> None:
        """Turn the cameras back, but none that a standard view has set upright since."""
        for camera in (view.getCameraNode() for view in views_of(self._document)):
            now = camera.orientation.getValue()
            upright = abs(now.multVec(coin.SbVec3f(1, 0, 0)).dot(self._up)) < _ROUNDING
            if not upright or any(now.equals(left, _ROUNDING**2) for left in self._left):
                _turn(camera, self._tilt.inverse())


def _turn(camera: Any, turn: Any) -> Any:
    """About the point that it looks at. Gives its new orientation."""
    before = camera.orientation.getValue()
    after, away = before * turn, coin.SbVec3f(0, 0, camera.focalDistance.getValue())
    focus = camera.position.getValue() - before.multVec(away)
    camera.position.setValue(focus + after.multVec(away))
    camera.orientation.setValue(after)
    return after


def views_of(document: str) -> list[Any]:
    """The 3D views of the document of this name."""
    try:
        return list(FreeCADGui.getDocument(document).mdiViewsOfType("Gui::View3DInventor"))
    except NameError:  # FreeCAD's answer for a document that is closing
        return []


def grouped(group: Any, children: Iterable[Any]) -> Any:
    """`group`, with `children` added."""
    for child in children:
        group.addChild(child)
    return group


def _node(figure: Figure, frame: Frame) -> Any:
    points = frame.to_model(np.concatenate(figure.paths)).tolist()
    coordinates, paint, style = coin.SoCoordinate3(), coin.SoMaterial(), coin.SoDrawStyle()
    coordinates.point.setValues(0, len(points), points)
    paint.diffuseColor = QtGui.QColor(figure.colour).getRgbF()[:3]
    paint.transparency = _TRANSPARENCY if figure.kind == "faces" else 0.0
    style.lineWidth = 1.0 if figure.kind == "walls" else 1.5
    nodes = [
        coordinates,
        paint,
        style,
        _shape(figure),
        *label(figure.label, figure.colour, points[0]),
    ]
    group = grouped(coin.SoAnnotation() if figure.on_top else coin.SoSeparator(), nodes)
    group.setName(f"{figure.layer}_{figure.kind}")
    return group


def _shape(figure: Figure) -> Any:
    if figure.kind in _MARKERS:
        marks = coin.SoMarkerSet()
        marks.markerIndex = getattr(coin.SoMarkerSet, _MARKERS[figure.kind])
        return marks
    shape = coin.SoFaceSet() if figure.kind == "faces" else coin.SoLineSet()
    shape.numVertices.setValues(0, len(figure.paths), [len(path) for path in figure.paths])
    return shape


def label(text: str, colour: str, point: Iterable[float]) -> Iterator[Any]:
    """White letters on a plate, which read against any hull and any background."""
    if not text:
        return
    place, image, left = coin.SoTranslation(), coin.SoImage(), text in _ON_THE_LEFT
    place.translation.setValue(*point)
    plate = _plate(tr(text), colour, left)
    size = coin.SbVec2s(plate.width(), plate.height())
    image.image.setValue(size, 4, bytes(plate.constBits()))  # which does not keep its image alive
    image.vertAlignment = coin.SoImage.HALF
    image.horAlignment = coin.SoImage.RIGHT if left else coin.SoImage.LEFT
    yield from (place, image)


def _plate(text: str, colour: str, left: bool) -> Any:
    font = QtGui.QFont()
    font.setBold(True)
    letters = QtGui.QFontMetrics(font)
    width = letters.horizontalAdvance(text) + 2 * _PADDING
    plate = QtGui.QImage(width + _GAP, letters.height(), QtGui.QImage.Format_RGBA8888)
    plate.fill(QtGui.QColor(0, 0, 0, 0))
    box = QtCore.QRect(0 if left else _GAP, 0, width, plate.height())
    painter = QtGui.QPainter(plate)
    painter.fillRect(box, QtGui.QColor(colour))
    painter.setFont(font)
    painter.setPen(QtGui.QColor("white"))
    painter.drawText(box.left() + _PADDING, letters.ascent(), text)
    painter.end()
    return plate.transformed(QtGui.QTransform.fromScale(1, -1))  # Coin starts at the bottom row
