"""Lines and labels drawn over the model while a panel is open. They are no part of the document."""

from typing import Any

import FreeCADGui
from pivy import coin

from stability_wb.common.qt import QtGui
from stability_wb.host.gui.scene.nodes import label

Colour = tuple[float, float, float]
ORANGE, BLUE, RED = (1.0, 0.55, 0.0), (0.0, 0.75, 1.0), (1.0, 0.1, 0.1)


class Sketch:
    """Points are global model coordinates in millimetres."""

    def __init__(self, document: Any) -> None:
        self.root = coin.SoAnnotation()  # drawn last, so that the hull hides none of it
        self.root.setName("StabilitySketch")
        views = FreeCADGui.getDocument(document.Name).mdiViewsOfType("Gui::View3DInventor")
        self._scenes = [view.getSceneGraph() for view in views]
        for scene in self._scenes:
            scene.addChild(self.root)

    def clear(self) -> None:
        self.root.removeAllChildren()

    def close(self) -> None:
        """Take the sketch out of the views."""
        while self._scenes:
            self._scenes.pop().removeChild(self.root)

    def line(self, points: Any, colour: Colour = ORANGE) -> None:
        """A line through points (n, 3); a dot if there is only one."""
        coordinates = coin.SoCoordinate3()
        coordinates.point.setValues(0, len(points), [tuple(map(float, at)) for at in points])
        self._add(colour, coordinates, coin.SoLineSet() if len(points) > 1 else coin.SoPointSet())

    def label(self, point: Any, text: str, colour: Colour = ORANGE) -> None:
        """Text that starts at a point, and keeps its size on the screen."""
        plate = QtGui.QColor.fromRgbF(*colour).darker(150).name()
        self._add(colour, *label(text, plate, map(float, point)))

    def _add(self, colour: Colour, *nodes: Any) -> None:
        group, style, paint = coin.SoSeparator(), coin.SoDrawStyle(), coin.SoBaseColor()
        light, picking = coin.SoLightModel(), coin.SoPickStyle()
        style.lineWidth, style.pointSize = 2.5, 10
        paint.rgb = colour
        light.model, picking.style = coin.SoLightModel.BASE_COLOR, coin.SoPickStyle.UNPICKABLE
        for node in (picking, light, style, paint, *nodes):
            group.addChild(node)
        self.root.addChild(group)
