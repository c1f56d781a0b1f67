"""The dashboard in FreeCAD's window, and the commands that go with it."""

from functools import cache, partial
from typing import Any

import FreeCAD
import FreeCADGui

from stability_wb.common.qt import QtCore, QtWidgets
from stability_wb.common.text import Text
from stability_wb.host.document import tree
from stability_wb.host.gui import console, messages, selection, viewer
from stability_wb.host.gui.background import runner
from stability_wb.host.gui.background.changes import changes
from stability_wb.host.gui.background.command_work import work_out
from stability_wb.host.gui.dashboard.board import Board
from stability_wb.host.gui.dashboard.panel import Panel
from stability_wb.host.gui.dashboard.places import place_of
from stability_wb.host.gui.dashboard.tracker import Tracker
from stability_wb.host.gui.scene.overlay import Overlay
from stability_wb.host.gui.widgets.words import tr
from stability_wb.report.exhibits.drawings import body_plan, sectional_area_chart
from stability_wb.report.model import Report, Section
from stability_wb.ship import Project

_HEIGHT = 0.42  # of the window, at first
_SECTIONS = Text("Body plan and sectional areas")
_NO_SHIP = Board(state="", message=Text("There is no ship yet. Select a hull and press New ship."))


class _Dock(QtWidgets.QDockWidget):
    """While it is closed, it calculates and draws nothing."""

    def __init__(self) -> None:
        super().__init__(tr(Text("Stability")), objectName="StabilityDashboard")
        self.panel = panel = Panel()
        self.setWidget(panel)
        self._overlay = Overlay(panel.scene)
        self._trackers: dict[tuple[str, str], Tracker] = {}
        self._tracker: Tracker | None = None
        panel.ship_chosen.connect(_choose_ship)
        panel.live_toggled.connect(self._set_live)
        panel.matrix.toggled.connect(self._set_criteria)
        panel.update_wanted.connect(self._update_all)
        panel.keep_wanted.connect(lambda: messages.run("iterations:keep"))
        panel.compare_wanted.connect(lambda: messages.run("iterations:compare"))
        panel.input_wanted.connect(_enter)
        panel.detail.report_wanted.connect(self._open_check)
        panel.scene.sections_wanted.connect(self._open_sections)
        self.dockLocationChanged.connect(self._turn)
        self.visibilityChanged.connect(lambda _: changes().expect())
        changes().changed.connect(self.refresh)
        changes().closing.connect(self._close)
        FreeCADGui.Selection.addObserver(_SelectionObserver())

    def refresh(self, *, now: bool = False) -> None:
        """Show the current ship, and calculate what is due."""
        ship = None if self.isHidden() else selection.current_ship()
        ships = tree.ships(ship.Document) if ship else []
        self.panel.show_ships({each.Name: each.Label for each in ships}, ship.Name if ship else "")
        self._turn_to(ship and self._trackers.setdefault(_key(ship), Tracker(self._show)))
        if self._tracker:
            self._tracker.refresh(ship, now=now)

    def _turn_to(self, tracker: Tracker | None) -> None:
        if self._tracker and self._tracker is not tracker:
            self._tracker.stop()
            self._overlay.follow(None)
            self._overlay.unroll()
            self.panel.start_afresh()
        self._tracker = tracker
        if tracker is None:
            self.panel.show_board(_NO_SHIP)

    def _show(self, tracker: Tracker) -> None:
        if tracker is self._tracker:
            if tracker.board != self.panel.board:
                self.panel.show_board(tracker.board)
            self._overlay.follow(tracker.inputs)

    def _close(self, document: str) -> None:
        for key in [key for key in self._trackers if key[0] == document]:
            if self._trackers.pop(key) is self._tracker:
                self._turn_to(None)

    def _set_live(self, live: bool) -> None:
        self._edit(live=live)

    def _set_criteria(self, ids: list[str]) -> None:
        self._edit(criteria=list(ids))

    def _edit(self, **values: Any) -> None:
        with messages.telling():
            console.call("edit", selection.current_ship(), **values)
        self.panel.board = Board()  # so that a refused change is taken off the screen too
        changes().expect()

    def _update_all(self) -> None:
        with messages.telling():
            _update([selection.current_ship()])

    def _open_check(self, report: Report) -> None:
        place = self.panel.matrix.place()
        stale = bool(place and self.panel.board.lag(place[0].id))
        viewer.show_report(report, selection.current_ship(), stale=stale)

    def _open_sections(self) -> None:
        name = self.panel.scene.attitude().condition
        ship, work = selection.current_ship(), partial(_sections, condition=name)
        with messages.telling():
            work_out([ship], _SECTIONS, work, lambda report: viewer.show_report(report, ship))

    def _turn(self, area: Any) -> None:
        beside = area in (QtCore.Qt.LeftDockWidgetArea, QtCore.Qt.RightDockWidgetArea)
        self.panel.sides.setOrientation(QtCore.Qt.Vertical if beside else QtCore.Qt.Horizontal)


class _SelectionObserver:
    def addSelection(self, document: str, *_: Any) -> None:
        found = FreeCAD.listDocuments().get(document)
        if found and len(tree.ships(found)) > 1:
            changes().expect()


@cache
def _dock() -> _Dock:
    window, dock = messages.main_window(), _Dock()
    # The tree and the task panel keep their full height, which a low screen cannot spare.
    window.setCorner(QtCore.Qt.BottomLeftCorner, QtCore.Qt.LeftDockWidgetArea)
    window.setCorner(QtCore.Qt.BottomRightCorner, QtCore.Qt.RightDockWidgetArea)
    window.addDockWidget(QtCore.Qt.BottomDockWidgetArea, dock)
    others = window.findChildren(QtWidgets.QDockWidget)
    for other in (each for each in others if each is not dock and each.isVisible()):
        if window.dockWidgetArea(other) == window.dockWidgetArea(dock) and not other.isFloating():
            window.tabifyDockWidget(other, dock)  # it needs the whole width
    window.resizeDocks([dock], [int(_HEIGHT * window.height())], QtCore.Qt.Vertical)
    return dock


def show() -> None:
    """Open the dashboard, or bring it to the front."""
    dock = _dock()
    dock.show()
    dock.raise_()
    dock.refresh()


def show_scene() -> None:
    """Draw the ship afloat in the 3D view, and bring up the controls."""
    show()
    panel = _dock().panel
    panel.tabs.setCurrentWidget(panel.scene)
    panel.scene.shown.setChecked(True)


def set_live(live: bool) -> None:
    """Switch the current ship between live and manual."""
    console.call("edit", selection.current_ship(), live=live)


def update() -> None:
    """Calculate what is out of date in the selected analyses, or else in the current ship."""
    _update(selection.selected(tree.ANALYSIS) or [selection.current_ship()])


def _update(objects: list[Any]) -> None:
    for obj in objects:
        runner.update(obj)
        console.echo(console.source("update", obj))
    if _dock.cache_info().currsize and tree.type_of(objects[0]) == "ship":
        _dock().refresh(now=True)


def _key(ship: Any) -> tuple[str, str]:
    return ship.Document.Name, ship.Name


def _choose_ship(name: str) -> None:
    FreeCADGui.Selection.clearSelection()
    selection.work_on(FreeCAD.ActiveDocument.getObject(name))
    changes().expect()


def _enter(key: str, condition: str) -> None:
    place = place_of(key, selection.current_ship(), condition)
    if place.part_type:
        messages.run("actions:add", place.obj, place.part_type, place.field)
    else:
        messages.run("actions:edit", place.obj, place.field)


def _sections(project: Project, condition: str) -> Report:
    built, loaded = project.built, project.load(project.condition(condition)) if condition else None
    charts = [body_plan(built.hull, built.perpendiculars, loaded.draft if loaded else None)]
    charts += [sectional_area_chart(loaded)] if loaded else []
    return Report(_SECTIONS, project.ship.name, [Section("sections", _SECTIONS, charts)])
