"""The dashboard in FreeCAD's window, and the commands that go with it."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, partial
from typing import Any

import FreeCAD
import FreeCADGui

from stability_wb.common.errors import InputError
from stability_wb.common.qt import QtCore, QtWidgets
from stability_wb.common.text import Text
from stability_wb.criteria.check import Question
from stability_wb.host.document import tree
from stability_wb.host.following import positions
from stability_wb.host.gui import console, messages, selection, viewer
from stability_wb.host.gui.background import runner
from stability_wb.host.gui.background.changes import changes
from stability_wb.host.gui.background.command_work import work_out
from stability_wb.host.gui.dashboard.board import Board
from stability_wb.host.gui.dashboard.panel import Panel
from stability_wb.host.gui.dashboard.places import Place, place_of, place_of_answer
from stability_wb.host.gui.dashboard.stale_figures import StaleFigures
from stability_wb.host.gui.dashboard.tracker import Tracker, Typing
from stability_wb.host.gui.panels.base.sheet import show_model, tab_area, tall_tab_in_front
from stability_wb.host.gui.panels.base.task_overlay import task_overlay
from stability_wb.host.gui.scene.overlay import Overlay
from stability_wb.host.gui.scene.picture import Damaged, Inputs
from stability_wb.host.gui.widgets.icons import marks_style
from stability_wb.host.gui.widgets.parts import Banner
from stability_wb.host.gui.widgets.words import tr
from stability_wb.report.exhibits.drawings import body_plan, sectional_area_chart
from stability_wb.report.model import Report, Section
from stability_wb.ship import Project

_HEIGHT = 0.45  # of the window, at first
_LOWEST_TAB, _LOWEST_PANEL = 30, 38  # lines of text
_SECTIONS = Text("Body plan and sectional areas")
_ACROSS = (QtCore.Qt.TopDockWidgetArea, QtCore.Qt.BottomDockWidgetArea)
_NO_SHIP = Board(state="", message=Text("There is no ship yet. Select a hull and press New ship."))

_typing: list[Typing] = []  # the open panel, if it is previewed


class _Dock(QtWidgets.QDockWidget):
    """While it is closed, it calculates and draws nothing."""

    def __init__(self) -> None:
        super().__init__(tr(Text("Stability")), objectName="StabilityDashboard")
        self.panel = panel = Panel()
        self.setWidget(panel)
        panel.setStyleSheet(marks_style())
        self._stale = StaleFigures()
        panel.show_below_verdict(self._stale)
        self._moved = Banner("StabilityOriginMoved")
        panel.show_below_verdict(self._moved)
        self._overlay = Overlay(panel.scene)
        self._trackers: dict[tuple[str, str], Tracker] = {}
        self._tracker: Tracker | None = None
        self._inputs: Inputs | None = None
        self._height = 0  # that it is to have again, while it gives way to a tab
        self._called = False  # by the user while it gave way, so that it does not for now
        self._layout_due = QtCore.QTimer(self, singleShot=True, interval=0)
        self._layout_due.timeout.connect(self._give_way)
        task_overlay().changed.connect(self._layout_due.start)
        panel.ship_chosen.connect(_choose_ship)
        panel.live_toggled.connect(self._set_live)
        panel.matrix.toggled.connect(self._set_criteria)
        panel.update_wanted.connect(self._update_all)
        panel.keep_wanted.connect(lambda: messages.run("iterations:keep"))
        panel.compare_wanted.connect(lambda: messages.run("iterations:compare"))
        panel.input_wanted.connect(_enter)
        panel.questions.input_wanted.connect(self._answer)
        panel.questions.declared.connect(lambda answer: self._edit("declare", **answer))
        panel.detail.report_wanted.connect(self._open_check)
        panel.scene.sections_wanted.connect(self._open_sections)
        panel.cases.chosen.connect(self._show_damage)
        self.dockLocationChanged.connect(self._turn)
        self.visibilityChanged.connect(lambda _: changes().expect())
        self.visibilityChanged.connect(lambda _: self._layout_due.start())
        changes().changed.connect(self.refresh)
        changes().units_changed.connect(panel.show_anew)
        changes().closing.connect(self._close)
        FreeCADGui.Selection.addObserver(_SelectionObserver(panel))

    def refresh(self, *, now: bool = False) -> None:
        """Show the current ship, and calculate what is due."""
        typing = next(iter(_typing), None)
        ship = None if self.isHidden() else typing.ship if typing else selection.current_ship()
        ships = tree.ships(ship.Document) if ship else []
        self.panel.show_ships({each.Name: each.Label for each in ships}, ship.Name if ship else "")
        self._moved.say(positions.notice(ship), tone="note")
        self._turn_to(ship and self._trackers.setdefault(_key(ship), Tracker(self._show)))
        if self._tracker:
            self._tracker.preview(typing)
            self._tracker.refresh(ship, now=now)

    def withdraw(self) -> None:
        """Take the verdict down at once, and refresh when the typing pauses."""
        if self._tracker:
            self._tracker.preview(next(iter(_typing), None))
            self._tracker.withdraw()
        changes().expect_later()

    def come_forward(self) -> None:
        """Show all of it, even if it has given way."""
        self._called = bool(self._height)
        self._layout_due.start()
        self.show()
        self.raise_()

    def _give_way(self) -> None:
        """Shrink while a table, a report or a task panel above it would else be too low."""
        window, line = messages.main_window(), self.fontMetrics().height()
        for tab in tab_area().subWindowList():
            tab.widget().setMinimumHeight(1)  # or a low 3D view is cut off, and not scaled
            if tab.isMaximized():
                tab.resize(tab_area().maximumViewportSize())
        across = window.dockWidgetArea(self) in _ACROSS and not self.isFloating()
        lowest = _LOWEST_PANEL if task_overlay().in_use() else _LOWEST_TAB * tall_tab_in_front()
        wanted = across and self.isVisible() and lowest > 0
        self._called &= wanted
        room = tab_area().height() + self.height() - lowest * line
        if wanted and not self._called and room < (self._height or self.height()):
            self._height = self._height or self.height()
            height = self.panel.y() + self.panel.shrink_to(room - self.panel.y())
        elif self._height:
            height, self._height = self._height, 0
            self.panel.shrink_to(None)
        else:
            return
        window.resizeDocks([self], [height], QtCore.Qt.Vertical)

    def _turn_to(self, tracker: Tracker | None) -> None:
        if self._tracker and self._tracker is not tracker:
            self._tracker.stop()
            self._follow(None)
            self._overlay.unroll()
            self.panel.start_afresh()
        self._tracker = tracker
        if tracker is None:
            self.panel.show_board(_NO_SHIP)
            self._stale.hide()

    def _show(self, tracker: Tracker) -> None:
        if tracker is self._tracker:
            if tracker.board != self.panel.board:
                self.panel.show_board(tracker.board)
                self._layout_due.start()  # the banner may need another line
            self._follow(tracker.inputs)
            saved = None if tracker.board.preview else tracker.inputs
            self._stale.show_warnings(saved.project.outdated if saved else ())

    def _follow(self, inputs: Inputs | None) -> None:
        if inputs is not self._inputs:
            self._inputs = inputs
            self.panel.scene.forget_damage()
        self._overlay.follow(inputs)
        self.panel.reserves.follow(inputs)
        self.panel.cases.follow(inputs if self.panel.board.has_damage_cases else None)

    def _show_damage(self, damage: Damaged | None, asked: bool) -> None:
        scene = self.panel.scene
        scene.choose_damage(damage)
        if asked:
            scene.rest()
            scene.shown.setChecked(damage is not None)  # the intact ship must not stand for it
            show_model()

    def _close(self, document: str) -> None:
        for key in [key for key in self._trackers if key[0] == document]:
            if self._trackers.pop(key) is self._tracker:
                self._turn_to(None)

    def _set_live(self, live: bool) -> None:
        self._edit(live=live)

    def _set_criteria(self, ids: list[str]) -> None:
        self._edit(criteria=list(ids))

    def _answer(self, question: Question) -> None:
        chosen = self.panel.scene.attitude().condition
        _open(place_of_answer(question, selection.current_ship(), chosen))

    def _edit(self, function: str = "edit", **values: Any) -> None:
        with messages.telling():
            console.call(function, selection.current_ship(), **values)
        self.panel.board = Board()  # so that a refused change is taken off the screen too
        changes().expect()

    def _update_all(self) -> None:
        with messages.telling():
            _update([selection.current_ship()])
        self.panel.cases.resume()
        self.panel.reserves.resume()

    def _open_check(self, report: Report) -> None:
        place = self.panel.matrix.place()
        board = self.panel.board
        stale = board.preview or bool(place and board.lag(place[0].id))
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
    def __init__(self, panel: Panel) -> None:
        self._panel = panel

    def addSelection(self, document: str, *_: Any) -> None:
        if self._panel.isVisible() and selection.current_condition():
            changes().after(self._follow)
        found = FreeCAD.listDocuments().get(document)
        if found and len(tree.ships(found)) > 1:
            changes().expect()

    def _follow(self) -> None:
        if condition := selection.current_condition():
            self._panel.choose_condition(condition.Title)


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
    dock.come_forward()
    dock.refresh()


def show_scene() -> None:
    """Draw the selected condition at rest in the 3D view, and bring up the controls."""
    show()
    panel = _dock().panel
    if condition := selection.current_condition():
        panel.choose_condition(condition.Title)
        panel.scene.rest()
    panel.tabs.setCurrentWidget(panel.scene)
    panel.scene.shown.setChecked(True)
    show_model()


def show_damage() -> None:
    """Bring up the table of damage cases."""
    show()
    panel = _dock().panel
    if not panel.board.has_damage_cases:
        raise InputError(
            Text("There is no damage to examine. Name a damage case, or switch on a damage rule.")
        )
    panel.tabs.setCurrentWidget(panel.cases)


@contextmanager
def previewing(typing: Typing) -> Iterator[None]:
    """Within, the dashboard shows the verdict of what is typed in a panel."""
    _typing.append(typing)
    retyped()
    try:
        yield
    finally:
        _typing.remove(typing)
        retyped()
        changes().expect()


def retyped() -> None:
    """Follow a change in what is typed."""
    if _dock.cache_info().currsize:
        _dock().withdraw()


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
    _open(place_of(key, selection.current_ship(), condition))


def _open(place: Place) -> None:
    if place.part_type:
        messages.run("actions:add", place.obj, place.part_type, place.field)
    else:
        messages.run("actions:edit", place.obj, place.field)


def _sections(project: Project, condition: str) -> Report:
    built, loaded = project.built, project.load(project.condition(condition)) if condition else None
    charts = [body_plan(built.hull, built.perpendiculars, loaded.draft if loaded else None)]
    charts += [sectional_area_chart(loaded)] if loaded else []
    return Report(_SECTIONS, project.ship.name, [Section("sections", _SECTIONS, charts)])
