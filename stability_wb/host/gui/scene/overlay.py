"""Keeps the picture in the 3D view in step with the controls and the ship."""

from functools import partial
from typing import Any

import FreeCAD

from stability_wb.common.text import Text
from stability_wb.host.gui.background.worker import Task, worker
from stability_wb.host.gui.scene.controls import SceneControls
from stability_wb.host.gui.scene.nodes import Drawing, Tilt, claim_sea
from stability_wb.host.gui.scene.picture import Inputs, Picture, picture_of


class Overlay:
    """One picture is worked out at a time, so a slider that is dragged is followed, not queued."""

    def __init__(self, controls: SceneControls) -> None:
        self._controls, self._drawing = controls, Drawing()
        self._inputs: Inputs | None = None
        self._busy = self._behind = False
        self._drawn: tuple[Inputs, Picture] | None = None
        self._tilt: Tilt | None = None
        controls.changed.connect(self._redraw)
        FreeCAD.addDocumentObserver(_SaveObserver(self))

    def follow(self, inputs: Inputs | None) -> None:
        """Draw this ship from now on, or nothing."""
        if inputs is not self._inputs:
            self._inputs = inputs
            self._stop()
            self._redraw()

    def unroll(self) -> None:
        """Give the cameras back the roll that they had."""
        if self._tilt:
            self._tilt.take_back()
            self._tilt = None

    def roll(self) -> None:
        """Turn the cameras with the ship that is drawn, if a level view is wanted."""
        self.unroll()
        if self._drawn and self._controls.level.isChecked():
            inputs, picture = self._drawn
            self._tilt = Tilt(inputs.document, inputs.frame, picture.heel, picture.trim)

    def _hide(self) -> None:
        self._controls.shown.setChecked(False)

    def _clear(self) -> None:
        self._drawing.clear()
        self._drawn = None

    def _stop(self) -> None:
        worker().cancel(lambda task: task.key is self)
        self._busy = self._behind = False

    def _redraw(self) -> None:
        shown = self._controls.shown.isChecked()
        if not shown or self._inputs is None:
            self._stop()
            self._clear()
            if not shown:
                self.unroll()
            self._controls.say(
                Text("Nothing is drawn until the results are current.") if shown else ""
            )
        elif self._busy:
            self._behind = True
        else:
            self._busy = True
            claim_sea(self._hide)
            work = partial(picture_of, self._inputs.project, self._controls.attitude())
            draw = partial(self._draw, self._inputs)
            worker().submit(Task(self, work, draw, self._fail, lane="view", rank=-1))

    def _draw(self, inputs: Inputs, picture: Picture) -> None:
        layers = self._controls.layers()
        figures = [figure for figure in picture.figures if figure.layer in layers]
        self._drawing.show(inputs.document, figures, inputs.frame)
        self._drawn = inputs, picture
        self.roll()
        self._controls.show_picture(picture)
        self._go_on()

    def _fail(self, message: str) -> None:
        self._clear()
        self._controls.say(message)
        self._go_on()

    def _go_on(self) -> None:
        behind, self._busy, self._behind = self._behind, False, False
        if behind:
            self._redraw()


class _SaveObserver:
    """A file keeps its cameras, so they are upright while it is written."""

    def __init__(self, overlay: Overlay) -> None:
        self._overlay = overlay

    def slotStartSaveDocument(self, *_: Any) -> None:
        self._overlay.unroll()

    def slotFinishSaveDocument(self, *_: Any) -> None:
        self._overlay.roll()
