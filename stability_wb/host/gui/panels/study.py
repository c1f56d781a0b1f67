"""The panel of a design study: its parameters, its run in the background, and what it found."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import FreeCADGui

from stability_wb.analyses.design_study.results import Study
from stability_wb.common.errors import InputError, StabilityError
from stability_wb.common.inputs import Entry
from stability_wb.common.qt import QtCore, QtWidgets
from stability_wb.common.text import Text
from stability_wb.host import api
from stability_wb.host.design import drivers, studies
from stability_wb.host.document import tree
from stability_wb.host.gui import console, messages, selection
from stability_wb.host.gui.background import runner
from stability_wb.host.gui.background.changes import changes, find_object
from stability_wb.host.gui.background.main_thread import MainThread
from stability_wb.host.gui.background.worker import Task, worker
from stability_wb.host.gui.panels.base.panel import Panel
from stability_wb.host.gui.widgets import editors
from stability_wb.host.gui.widgets.form import Form, Line
from stability_wb.host.gui.widgets.icons import icon
from stability_wb.host.gui.widgets.parts import Banner, ShortList, label, stack
from stability_wb.host.gui.widgets.states import STATE_WORDS
from stability_wb.host.gui.widgets.words import tr
from stability_wb.host.results import calculation
from stability_wb.host.shapes.parameters import Driver

_PLACES = ("first", "second")
_TICK = 200  # ms

_running: set[tuple[str, str]] = set()  # document and name of each study, or of a new one's ship


class _Background:
    """A study under way. `ended` gets its object, or else None and why, if not for Cancel."""

    def __init__(
        self, ship: Any, wanted: Mapping[str, Any], kept: Any, ended: Callable[[Any, str], None]
    ) -> None:
        self._key, self._kept = (ship.Document.Name, ship.Name), kept and kept.Name
        self._place = ship.Document.Name, (kept or ship).Name
        if self._place in _running:
            raise InputError(Text("A study of this ship is under way. Wait for it, or cancel it."))
        self._run = studies.Run(ship, wanted, kept and kept.Title)
        self._line = console.source("study", ship, wanted, name=tr(self._run.name))
        self._run.name = tr(self._run.name)
        self._ended, self._main = ended, MainThread()
        work = partial(self._run.explore, self._main.call)
        self.task = Task(self, work, self._done, self._end, self._end, self._run.name, "slow", 9)
        _running.add(self._place)
        changes().closing.connect(self._closing)
        worker().submit(self.task)

    def cancel(self) -> None:
        worker().cancel(lambda task: task is self.task)

    def _closing(self, document: str) -> None:
        if document == self._key[0]:
            self.cancel()

    def _done(self, study: Study) -> None:
        changes().after(partial(self._keep, study))

    def _keep(self, study: Study) -> None:
        ship, kept = find_object(*self._key), None
        if ship is not None and runner.would_open_a_step(ship.Document):
            QtCore.QTimer.singleShot(_TICK, partial(self._done, study))
            return
        if ship is not None:
            with messages.telling():
                earlier = ship.Document.getObject(self._kept) if self._kept else None
                kept = self._run.finish(study, ship, earlier).analysis
                console.echo(self._line)
        self._end("", kept)

    def _end(self, problem: str = "", kept: Any = None) -> None:
        self._main.stopped.set()
        _running.remove(self._place)
        changes().closing.disconnect(self._closing)
        changes().after(self._run.close)
        self._ended(kept, problem)


class StudyPanel(Panel):
    """It stays open while the study runs, and then lists the designs that can be applied."""

    def __init__(self, ship: Any, kept: Any = None) -> None:
        super().__init__(ship.Document, Text("Design study"), "study")
        self.ship, self.kept, self.needed = ship, kept, [ship]
        self._background: _Background | None = None
        self._listed: list[Any] = []
        self._drivers = _offered(ship, studies.settings(kept) if kept else {})
        if not self._drivers:
            raise InputError(Text("This ship has no number that a study could vary."))
        self.inputs = self._form()
        self._start = _push("StabilityRunStudy", Text("Run the study"), self._run)
        self._stop = _push("StabilityStopStudy", Text("Cancel"), self._cancel)
        self._apply = _push("StabilityApplyDesign", Text("Apply to the model"), self._apply_design)
        self._bar, self._finding = QtWidgets.QProgressBar(), Banner("StabilityFinding")
        self._designs = ShortList(8)
        self._designs.setObjectName("StabilityStudyDesigns")
        self._designs.itemDoubleClicked.connect(lambda *_: self._apply_design())
        self._designs.currentRowChanged.connect(lambda row: self._apply.setEnabled(row >= 0))
        self._apply.setEnabled(False)
        self._clock = QtCore.QTimer(self.form, interval=_TICK)
        self._clock.timeout.connect(self._show_progress)
        hint = Text("List the values, or give a range as start:stop:step.")
        for widget in (self.inputs, label(hint, small=True), self._start):
            self.body.addWidget(widget)
        self.body.addLayout(stack(self._bar, self._stop, across=True))
        for widget in (self._designs, self._apply, self._finding):
            self.body.addWidget(widget)
        changes().changed.connect(self._show_results)
        self.tidy.callback(changes().changed.disconnect, self._show_results)
        self.tidy.callback(self._let_go)
        self._show_results()

    def apply(self) -> None:
        """Its own buttons do the work."""

    def getStandardButtons(self) -> Any:
        return QtWidgets.QDialogButtonBox.Close

    def deleted(self, obj: Any) -> None:
        if obj == self.kept:
            self.kept = None
        super().deleted(obj)

    def _form(self) -> Form:
        names = {key: drivers.title(each) for key, each in self._drivers.items()}
        titles = (Text("Driving parameter"), Text("Second parameter"))
        given = list(studies.settings(self.kept).items()) if self.kept else []
        lines = []
        none: dict[Any, str] = {None: Text("None")}
        for place, title in zip(_PLACES, titles, strict=True):
            options = names if place == "first" else none | names
            lines += [
                Line(Entry(title, key=place, default=None), editors.Choice(options)),
                Line(Entry(Text("Values"), key=f"{place}_values"), editors.Numbers(self.notation)),
            ]
        self.inputs = form = Form(lines)
        given = [pair for pair in given if pair[0] in names] or [(_likeliest(self._drivers), [])]
        for place, (key, values) in zip(_PLACES, [*given, (None, [])], strict=False):
            form[place].set_value(key)
            form[place].changed.connect(partial(self._propose, place))
            self._propose(place, values)
        return form

    def _propose(self, place: str, values: list[float] | None = None) -> None:
        """Values about the present one, in the parameter's unit."""
        driver = self._drivers.get(self.inputs[place].value())
        self.inputs.leave_out([] if self.inputs["second"].value() else ["second_values"])
        if driver is not None:
            editor = self.inputs[f"{place}_values"]
            editor.set_unit(driver.unit)
            editor.set_value(values or _about(driver))

    def _run(self) -> None:
        try:
            given = self.inputs.value()
            if given["first"] == given["second"]:
                raise InputError(Text("Choose two different parameters."))
            wanted = {given[each]: given[f"{each}_values"] for each in _PLACES if given[each]}
            same = self.kept and list(studies.settings(self.kept)) == list(wanted)
            _rebuild(self.ship)
            self._background = _Background(
                self.ship, wanted, self.kept if same else None, self._ended
            )
        except StabilityError as error:
            self.refuse(error)
            return
        self.mark_unchanged()
        self.banner.say()
        self._bar.setValue(0)
        self._clock.start()
        self._show_results()

    def _cancel(self) -> None:
        if self._background:
            self._background.cancel()

    def _let_go(self) -> None:
        """A study goes on without its panel, with progress and Cancel in the status bar."""
        self._background = self.ship = None

    def _ended(self, kept: Any, problem: str) -> None:
        if self.ship is None:
            _report(kept, problem)
            return
        self._background, self.kept = None, kept or self.kept
        self._clock.stop()
        self.banner.say(problem)
        self._show_results()
        _report(kept, "")

    def _show_progress(self) -> None:
        if self._background:
            self._bar.setValue(int(100 * self._background.task.fraction))

    def _show_results(self) -> None:
        busy = self._background is not None
        self.inputs.setEnabled(not busy)
        designs = studies.designs(self.kept) if self.kept and not busy else []
        shown = {self._start: not busy, self._bar: busy, self._stop: busy}
        for widget, visible in (
            shown | dict.fromkeys((self._designs, self._apply), designs)
        ).items():
            widget.setVisible(bool(visible))
        found = calculation.status(self.kept) if self.kept and not busy else None
        if found and found.state == "current":
            amber = any(status == "provisional" for _, status, _ in designs)
            self._finding.say(*studies.summary(self.kept), tone="provisional" if amber else "note")
        else:
            self._finding.say(found.message if found else "", tone="missing-input")
        if designs != self._listed:
            self._listed = designs
            self._designs.clear()
            for values, status, is_boundary in designs:
                amounts = [self._amount(key, value) for key, value in values.items()]
                verdict = Text("Boundary") if is_boundary else STATE_WORDS[status]
                if is_boundary and status == "provisional":
                    verdict = Text("Boundary, provisional")
                words = f"{'; '.join(amounts)} \N{EN DASH} {tr(verdict)}"
                QtWidgets.QListWidgetItem(icon(f"badge-{status}"), words, self._designs)
            passing = [status in ("pass", "provisional") for _, status, _ in designs]
            self._designs.setCurrentRow(passing.index(True) if any(passing) else -1)
            self._designs.updateGeometry()

    def _amount(self, key: str, value: float) -> str:
        unit = self._drivers[key].unit if key in self._drivers else ""
        return f"{self.notation.show(value, unit)} {self.notation.symbol(unit)}".strip()

    def _apply_design(self) -> None:
        self._show_results()  # a study that has gone out of date offers nothing
        if self._designs.currentRow() >= 0:
            with messages.telling():
                console.call("apply_design", self.ship, self._listed[self._designs.currentRow()][0])


def new() -> None:
    """Open the panel for the selected study, or for a new one."""
    chosen = selection.selected(tree.STUDY)
    edit(chosen[0]) if chosen else StudyPanel(selection.current_ship()).show()


def edit(kept: Any) -> None:
    """Open the panel of a kept study."""
    if tree.ship_of(kept) is None:
        raise InputError(api.status(kept).message)
    StudyPanel(kept.Ship, kept).show()


def renew(kept: Any) -> None:
    """Run a kept study again in the background, unless it is under way."""
    if (kept.Document.Name, kept.Name) not in _running:
        _Background(kept.Ship, studies.settings(kept), kept, lambda _, why: _report(None, why))


def _report(kept: Any, problem: str) -> None:
    if problem:
        messages.tell(problem)
    elif kept is not None:
        messages.run("viewer:show", kept)


def _rebuild(ship: Any) -> None:
    if calculation.model_status(ship).state == "out-of-date":
        ship.Document.recompute()


def _push(name: str, text: str, action: Callable[[], None]) -> Any:
    button = QtWidgets.QPushButton(tr(text), objectName=name, autoDefault=False)
    button.clicked.connect(lambda *_: action())
    return button


def _offered(ship: Any, used: Mapping[str, Any]) -> dict[str, Driver]:
    """Aliases and constraints first, then sizes and masses, and placements last."""

    def rank(driver: Driver) -> int:
        if tree.is_ours(driver.obj):
            return 2 if driver.path == "Mass" else 3
        if driver.path.startswith(("Placement.", "AttachmentOffset.")):
            return 4
        return 1 if driver.obj.isDerivedFrom("Part::Feature") and "." not in driver.path else 0

    ranked = sorted(drivers.drivers(ship), key=rank)
    keyed = {drivers.key_of(each): each for each in ranked}
    return {key: each for key, each in keyed.items() if each.named or key in used}


def _likeliest(offered: Mapping[str, Driver]) -> str:
    """One of the selected object, and a beam if there is one."""
    chosen = [obj for obj in FreeCADGui.Selection.getSelection() if tree.type_of(obj) != "ship"]
    own = [key for key, each in offered.items() if each.obj in chosen]
    keys = own or list(offered)
    beams = (key for key in keys if key.lower().endswith(("beam", "breadth", "width", "manga")))
    return next(beams, keys[0])


def _about(driver: Driver) -> list[float]:
    """Seven round values, about a tenth of the present one apart."""
    present = driver.get()
    step = float(f"{abs(present) / 12 or 0.5:.0e}")
    step = max(step, 1.0) if driver.whole else step
    middle = round(present / step)
    return [float(f"{step * (middle + count):.12g}") for count in range(-3, 4)]
