"""The worst run of a simulation, played in the 3D view with its time histories beside it."""

import json
import time
from contextlib import suppress
from typing import Any

import numpy as np

from stability_wb.analyses.direct_assessment.exhibits.running import worst_caption
from stability_wb.analyses.direct_assessment.replay import Replay
from stability_wb.common.errors import InputError
from stability_wb.common.qt import QtCore, QtWidgets
from stability_wb.common.text import Text
from stability_wb.host import api
from stability_wb.host.analyses.operation import REPLAY
from stability_wb.host.document import tree
from stability_wb.host.following.figures import frame_of
from stability_wb.host.gui import messages, selection
from stability_wb.host.gui.background.changes import changes, find_object
from stability_wb.host.gui.panels.base.sheet import show_model
from stability_wb.host.gui.scene.histories import Histories
from stability_wb.host.gui.scene.nodes import claim_sea
from stability_wb.host.gui.scene.stage import Stage
from stability_wb.host.gui.widgets.parts import button, label, stack
from stability_wb.host.gui.widgets.words import tr
from stability_wb.host.results import calculation

_SIMULATION = tree.ANALYSIS + "simulation"
_TICK = 40  # ms
_PACES = (1, 2, 5, 10)  # times as fast as at sea
_REACH = (0.9, 0.6)  # of the sea that is drawn, from G along and across, over the hull's length
_POINTS = (73, 49)

_open: list["_Player"] = []


class _Player(QtWidgets.QDockWidget):
    """It closes when its result no longer stands for the ship, and leaves the view as it was."""

    def __init__(self, analysis: Any, replay: Replay, caption: str) -> None:
        super().__init__(tr(Text("Replay")), objectName="StabilityReplay")
        self._key, self._outcome = (analysis.Document.Name, analysis.Name), analysis.Outcome
        self._replay, self._times = replay, replay.history.times
        length = float(np.ptp(api.project(analysis.Ship).built.hull.bounds[:, 0]))
        self._grid = [
            length * r * np.linspace(-1, 1, n) for r, n in zip(_REACH, _POINTS, strict=True)
        ]
        self._stage = Stage(analysis.Document.Name, frame_of(analysis.Ship))
        self._histories = Histories(self._times, replay.traces())
        self._slider = QtWidgets.QSlider(QtCore.Qt.Horizontal, objectName="StabilityReplayTime")
        self._slider.setRange(0, len(self._times) - 1)
        self._slider.valueChanged.connect(self._show)
        self._histories.picked.connect(self._slider.setValue)
        self._play = button("StabilityPlay", Text("Play"), self._toggle)
        self._pace = QtWidgets.QComboBox(objectName="StabilityPace")
        self._pace.addItems([f"× {pace}" for pace in _PACES])
        self._pace.setCurrentIndex(2)
        self._clock = QtCore.QTimer(self, interval=_TICK)
        self._clock.timeout.connect(self._advance)
        self._now = self._ticked = 0.0
        inner, row = QtWidgets.QWidget(), stack(self._play, self._slider, self._pace, across=True)
        stack(label(caption), row, self._histories, parent=inner).setContentsMargins(6, 4, 6, 4)
        self.setWidget(inner)
        self.setAttribute(QtCore.Qt.WA_DeleteOnClose)
        changes().changed.connect(self._follow)
        changes().closing.connect(self._close_with)
        _open.append(self)
        counted = self._times >= min(0, self._times[-1])
        self._slider.setValue(int((np.abs(replay.history.roll) * counted).argmax()))
        self._show(self._slider.value())

    def closeEvent(self, event: Any) -> None:
        if self in _open:
            _open.remove(self)
            self._clock.stop()
            self._stage.close()
            changes().changed.disconnect(self._follow)
            changes().closing.disconnect(self._close_with)
        super().closeEvent(event)

    def _show(self, instant: int) -> None:
        self._stage.show(*self._replay.moment(instant, *self._grid))
        self._histories.point_at(instant)
        if instant != self._instant():
            self._now = float(self._times[instant])

    def _instant(self) -> int:
        return max(int(self._times.searchsorted(self._now, "right")) - 1, 0)

    def _toggle(self) -> None:
        if self._clock.isActive():
            self._clock.stop()
        else:
            if self._slider.value() == self._slider.maximum():
                self._slider.setValue(0)
            self._ticked = time.monotonic()
            self._clock.start()
        self._play.setText(tr(Text("Pause") if self._clock.isActive() else Text("Play")))

    def _advance(self) -> None:
        before, self._ticked = self._ticked, time.monotonic()
        self._now += (self._ticked - before) * _PACES[self._pace.currentIndex()]
        self._slider.setValue(self._instant())
        if self._slider.value() == self._slider.maximum():
            self._toggle()

    def _follow(self) -> None:
        analysis = find_object(*self._key)
        if not analysis or analysis.Outcome != self._outcome or analysis.ResultState != "current":
            self.close()

    def _close_with(self, document: str) -> None:
        if document == self._key[0]:
            self.close()


def _close_all() -> None:
    for player in list(_open):
        player.close()


def show() -> None:
    """Replay the selected simulation, or else the ship's last."""
    found = selection.selected(_SIMULATION) or tree.followers(selection.current_ship(), _SIMULATION)
    analysis = found[-1]
    if (status := calculation.status(analysis)).state != "current":
        raise InputError(Text('"{name}": {problem}', name=analysis.Label, problem=status.message))
    kept: Any = None
    with suppress(TypeError, ValueError, RecursionError):
        kept = json.loads(calculation.kept_value(analysis, REPLAY))
    replay = Replay.from_data(kept)
    _close_all()
    claim_sea(_close_all)
    show_model()
    player = _Player(analysis, replay, worst_caption(replay))
    messages.main_window().addDockWidget(QtCore.Qt.RightDockWidgetArea, player)
    player.show()
